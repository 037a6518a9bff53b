"""Optibelt's toothed belts, against its Technical Manual Rubber Timing Belt Drives."""

import math

import pytest
from pytest import approx

import synth
from catalog.loader import load
from tests.support.examples import checked, failed

EXAMPLE = {  # pages 42 to 45: a textile machine, 12 hours a day
    "driver.power": 18.5,
    "driver.speed": 2850,
    "driver.starting": "soft",
    "driven.speed": 1830,
    "driven.machine": "textile machine",
    "duty.hours_per_day": 12,
    "space.center": [400, 450],
    "drive.section": "optibelt/HP-8M",
    "drive.driver": 36,
    "drive.driven": 56,
    "drive.length": 1200,
    "drive.width": 30,
}


def test_the_manuals_example():
    [drive] = synth.check(EXAMPLE).drives
    assert not failed(drive)
    assert "Optibelt" in drive.parts[0].part
    figures = drive.design_power_kw, drive.center_mm, drive.rated_power_kw, drive.belt_speed_m_s
    assert figures == approx((29.6, 415.22, 31.09, 13.68), rel=5e-4)
    fit = drive.install
    assert (fit.tension_n, fit.test_force_n) == approx((743.6, 67.6), rel=5e-4)
    assert (fit.deflection_mm, fit.frequency_hz) == approx((8.3, 78.9), rel=2e-3)
    assert fit.shaft_load_n == approx(1487.2, rel=3e-3)  # the manual adds the strands as parallel
    assert fit.take_up_mm == approx(0.004 * 415.22, rel=1e-3)
    assert any("19.68" in sentence for sentence in drive.assumptions)


@pytest.mark.parametrize(
    ("name", "rpm", "teeth", "kw"),
    [
        ("2M", 14000, 10, 0.230),
        ("2M", 40, 80, 0.00764),
        ("3M", 400, 40, 0.116),
        ("3M", 14000, 56, 1.010),
        ("5M", 400, 80, 0.623),
        ("5M", 14000, 32, 1.403),
        ("8M", 400, 22, 0.652),
        ("8M", 6000, 44, 19.65),
        ("14M", 300, 80, 21.3),
        ("14M", 3000, 28, 24.1),
        ("HP-3M", 14000, 40, 1.856),
        ("HP-5M", 400, 80, 1.94),
        ("HP-8M", 2800, 36, 22.70 * 19.68 / 22.92),
        ("HP-14M", 6000, 29, 111.3),
        ("XXH", 100, 40, 2.2),
        ("XXH", 200, 19, 2.09),
    ],
)
def test_cells_are_the_manuals(sections, name, rpm, teeth, kw):
    assert sections[f"optibelt/{name}"].ratings.cell(rpm, teeth) == approx(kw, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "fitting"),
    [("2M", [6, 12]), ("3M", [8, 14]), ("5M", [14, 19]), ("8M", [22, 33]), ("14M", [36, 58])],
)
def test_fitting_travel_with_one_flanged_pulley_and_with_two(sections, name, fitting):
    assert sections[f"optibelt/{name}"].install.travel[:, 1:3].tolist() == [fitting]


@pytest.mark.parametrize("pitch", ["3M", "5M", "8M", "14M"])
def test_a_premium_belt_is_its_own_kind_at_a_higher_price(sections, pitch):
    premium, standard = sections[f"optibelt/HP-{pitch}"], sections[f"optibelt/{pitch}"]
    assert premium.premium
    assert not load().peers(premium)
    assert premium.pulleys == standard.pulleys
    assert premium.price == approx([1.4 * figure for figure in standard.price])


def test_only_the_narrowest_3m_and_5m_belts_have_a_single_source():
    alone = {
        (standard, width.width)
        for standard in ("3M", "5M", "8M", "14M")
        for group in [load().standards[standard]]
        for section in group
        for width in section.widths
        if sum(math.isfinite(each.width_of(width.width).factor) for each in group) < 2
    }
    assert alone == {("3M", 6), ("5M", 9)}


SMALL = {"driver.power": 0.05, "driver.speed": 400, "driven.speed": 400, "space.center": [50, 900]}


def test_5m_is_rated_at_9_mm_whoever_is_asked():
    """Table 22 gives 286 W at 400 rpm and 40 teeth, and c7 is 1 from 555 to 800 mm."""
    pins = {"drive.driver": 40, "drive.driven": 40, "drive.length": 635, "drive.width": 9}
    drive = checked("blower", SMALL | pins | {"drive.section": "5M"})
    assert not failed(drive)
    assert (drive.section, drive.rated_power_kw) == ("optibelt/5M", approx(0.286))


def test_a_belt_wider_than_its_small_pulley_gets_a_note():
    def notes(teeth):
        pins = {"drive.driver": teeth, "drive.driven": teeth, "drive.width": 85}
        return " ".join(checked("blower", pins | {"drive.section": "optibelt/8M"}).notes)

    assert "wider than the small pulley's 81 mm" in notes(32)
    assert "wider than" not in notes(34)


def test_a_belt_too_short_for_its_pulleys_still_gives_json():
    result = synth.check(EXAMPLE | {"drive.length": 288})
    assert result.status == "fail"
    assert result.to_dict()["drives"][0]["install"]["take_up_mm"] == 0
