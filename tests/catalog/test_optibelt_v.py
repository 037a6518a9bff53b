"""Optibelt's V-belt sections, against the manual's cells and its two worked examples."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import synth
from catalog.audit.standards import check_standards
from catalog.loader import load
from synth.engineering.methods import METHODS
from synth.engineering.methods.base import Point
from tests.support.examples import failed, step

IDS = [s.id for s in load().sections.values() if s.method == "optibelt-v"]

# The usual formula of a V-belt's rating, kW = x (C1 - C2 / d - C3 x² - C4 log10(d n)) with
# x = d n / 10⁶, fitted to each printed table.
FORMULAS = {
    "Z": (31.637, 434.25, 3.8901, 3.6478),
    "A": (75.302, 1953.1, 13.211, 7.939),
    "B": (118.28, 4360.3, 21.782, 12.313),
    "C": (193.27, 10219, 36.994, 19.625),
    "D": (352.55, 29340, 71.349, 34.913),
    "E": (450.96, 49450, 99.773, 44.962),
    "ZX": (39.055, 330.33, 2.9697, 5.147),
    "AX": (94.14, 1481.2, 10.011, 11.909),
    "BX": (130.02, 2274.6, 14.1, 16.199),
    "CX": (203.06, 4279.1, 24.11, 24.672),
    "SPZ": (60.254, 1506.3, 9.8133, 5.3907),
    "SPA": (99.805, 3500.9, 16.623, 8.798),
    "SPB": (159.99, 7705.5, 27.173, 13.907),
    "SPC": (290.22, 20921, 50.281, 24.808),
    "8V": (442, 42518, 79.024, 37.48),
    "XPZ": (75.455, 1301, 7.098, 7.8618),
    "XPA": (100.54, 3081, 13.017, 7.9839),
    "XPB": (129.98, 6654.7, 19.655, 6.9131),
    "XPC": (165.83, 11416, 36.37, 5.3622),
    "RP-SPZ": (62.568, 1506.4, 9.8174, 5.3859),
    "RP-SPA": (102.4, 3500.8, 11.041, 8.7867),
    "RP-SPB": (165.49, 7704.9, 14.511, 13.891),
    "RP-SPC": (293.76, 20921, 26.406, 24.828),
    "RP-8V": (452.61, 42519, 74.547, 37.484),
}


def checked(section, power, rpm, small, large, length, belts, **more):
    duty = {"driver.power": power, "driver.speed": rpm, "driven.speed": rpm * small / large}
    duty |= {"space.center": [50, 5000], "drive.section": f"optibelt/{section}"}
    duty |= {"drive.driver": small, "drive.driven": large, "drive.length": length}
    duty |= {key.replace("__", "."): value for key, value in more.items()}
    if "driven.machine" not in duty:
        duty.setdefault("duty.service_factor", 1.0)
    [drive] = synth.check(duty | {"drive.belts": belts}).drives
    return drive


def fan_of_132_kw(belts=8):
    duty = {"driven__machine": "centrifugal fan", "duty__hours_per_day": 18}
    return checked("SPB", 132, 1485, 280, 500, 4000, belts, driver__starting="soft", **duty)


def test_the_manuals_fan_of_132_kw():
    drive = fan_of_132_kw()
    assert (drive.service_factor, drive.design_power_kw) == approx((1.3, 171.6))
    assert drive.center_mm == approx(1383.5, abs=0.6)  # printed from an approximate formula
    assert step(drive, "base") == approx(20.63, abs=0.02)
    factors = [step(drive, name) for name in ("+ added", "× wrap", "× length")]
    assert factors == approx([1.23, 1.0, 1.02], abs=0.005)
    assert 8 * 171.6 / drive.rated_power_kw == approx(7.70, abs=0.02)  # belts needed
    install = drive.install
    assert (install.tension_n, install.tension_new_n) == approx((593, 771), rel=0.004)
    assert (install.shaft_load_n, install.shaft_load_new_n) == approx((9452, 12288), rel=0.004)
    assert (install.fitting_mm, install.take_up_mm) == (20, 45)
    assert "capacity" not in failed(drive)


def test_the_fan_of_132_kw_fails_on_seven_belts():
    assert "capacity" in failed(fan_of_132_kw(belts=7))


def test_the_manuals_fan_of_224_kw():
    drive = checked("SPC", 224, 1775, 400, 800, 6300, 8, duty__service_factor=373.33 / 224)
    assert drive.center_mm == approx(2198.4, abs=0.1)
    assert step(drive, "base") + step(drive, "+ added") == approx(51.84, abs=0.02)
    assert [step(drive, "× wrap"), step(drive, "× length")] == approx([0.99, 1.02], abs=0.005)
    assert 8 * 373.33 / drive.rated_power_kw == approx(7.11, abs=0.01)
    install = drive.install
    assert (install.tension_n, install.tension_new_n) == approx((1158, 1505), rel=0.003)
    assert (install.shaft_load_n, install.shaft_load_new_n) == approx((18452, 23988), rel=0.003)
    assert (install.frequency_hz, install.frequency_new_hz) == approx((12.7, 14.4), abs=0.06)


@pytest.mark.parametrize("name", FORMULAS)
def test_every_cell_lies_on_the_rating_formula(sections, name):
    grid, (c1, c2, c3, c4) = sections[f"optibelt/{name}"].ratings, FORMULAS[name]
    x = np.outer(grid.rpm, grid.sizes) / 1e6
    formula = x * (c1 - c2 / grid.sizes - c3 * x**2 - c4 * np.log10(x * 1e6))
    assert np.nanmax(np.abs(grid.values - formula)) < 0.02


@pytest.mark.parametrize(
    ("length", "factor"), [(2500, 0.94), (2575, 0.945), (10000, 1.17), (12000, 1.17)]
)
def test_length_factors_are_read_between_points_and_hold_past_the_last(length, factor):
    assert step(checked("SPB", 5, 960, 200, 200, length, 2), "× length") == approx(factor)


def test_a_belt_under_the_length_table_has_no_rating():
    assert "rated" in failed(checked("SPB", 5, 960, 140, 140, 1200, 2))


def test_an_inch_belt_takes_the_factor_of_its_outside_length():
    drive = checked("5V", 5, 960, 200, 200, 2540 - 11, 2)
    assert drive.belt.part == "5V1000"
    assert step(drive, "× length") == approx(0.95)


def test_a_belt_that_flexes_too_often_has_no_rating():
    # 2 × 26.2 m/s is 83.8 bends a second on 625 mm and 74.8 on 700 mm; classical belts take 80.
    assert "rated" in failed(checked("Z", 1, 5000, 100, 100, 625, 1))
    assert "rated" not in failed(checked("Z", 1, 5000, 100, 100, 700, 1))


@pytest.mark.parametrize("section_id", IDS)
@pytest.mark.parametrize("grows", ["ratio", "wrap", "length"])
def test_a_rating_never_falls(sections, section_id, grows):
    section = sections[section_id]
    axes = {"ratio": (1, 3), "wrap": (80, 180), "length": (300, 18_000)}
    for rpm in section.ratings.rpm[::5]:
        point = {"rpm": rpm, "size": section.ratings.sizes[0], "ratio": 2, "wrap": 160}
        point |= {"length": section.lengths[-1].length, "teeth_in_mesh": 0, "width": 1}
        point = {key: np.full(300, float(value)) for key, value in point.items()}
        point[grows] = np.linspace(*axes[grows], 300)
        rating = METHODS[section.method].rate(section, Point(**point))
        power = np.nan_to_num((rating.base + rating.added) * rating.wrap * rating.length)
        assert (np.diff(power) >= -1e-12).all()


def test_a_premium_belt_is_named_by_its_brand_and_costs_more():
    standard, premium = (checked(name, 10, 960, 200, 400, 2500, 2) for name in ("SPB", "RP-SPB"))
    assert (standard.belt.part, premium.belt.part) == ("SPB 2500", "SPB 2500 Red Power II")
    assert premium.cost - standard.cost == approx(2 * 0.4 * (0.2 + 20.6 * 2.5))


@pytest.mark.parametrize(
    ("key", "change"),
    [
        ("price", {"price": (0.2, 20.0)}),
        ("belt_part", {"belt_part": "SPB-{code}"}),
        ("outside_offset", {"outside_offset": 0.0}),
        ("pulleys", {"pulley_files": ("SPA",)}),
    ],
)
def test_the_audit_finds_sections_of_one_standard_that_differ(sections, key, change):
    assert differences(sections, **change) == [key]


def test_the_audit_finds_other_counts_and_another_length_for_a_code(sections):
    own = sections["optibelt/SPB"]
    outside = tuple(each._replace(length=each.length + 22) for each in own.lengths)
    assert differences(sections, widths=own.widths[1:], lengths=outside) == ["counts", "lengths"]
    assert differences(sections, lengths=own.lengths[5:]) == []


def differences(sections, **change):
    changed = {"optibelt/SPB": replace(sections["optibelt/SPB"], **change)}
    return [f.table for f in check_standards(replace(load(), sections=sections | changed))]


@pytest.mark.parametrize(
    ("belt", "section", "length"),
    [("AX48", "optibelt/AX", 48 * 25.4 + 30), ("BX62", "optibelt/BX", 62 * 25.4 + 42)],
)
def test_a_cogged_belts_length_is_that_of_its_wrapped_twin(sections, belt, section, length):
    own = sections[section]
    lengths = {own.belt_name(each, own.widths[0]): each.length for each in own.lengths}
    assert math.isclose(lengths[belt], length)
