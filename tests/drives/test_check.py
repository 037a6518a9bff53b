"""`check` on drives that no search would offer."""

import json

import pytest
from pytest import approx

import synth
from tests.support.examples import SCENARIOS, checked, failed, rule, step


def test_each_rule_shows_its_value_limit_margin_and_source():
    drive = checked("pump")
    center = rule(drive, "center")
    assert (center.min, center.max, center.unit) == (475, 515, "mm")
    assert (center.value, center.margin) == approx((495.58, 515 - 495.58), abs=0.005)
    assert rule(drive, "capacity").margin == approx(4.155 - 3.8, abs=0.001)
    assert (rule(drive, "min_diameter").min, rule(drive, "belt_speed").max) == (26, 33)
    assert all(each.source for each in drive.rules)


def test_exact_geometry_where_the_manuals_formulas_are_off():
    drive = checked("compressor", {"drive.driver": 63, "drive.driven": 500, "drive.length": 1900})
    assert round(drive.center_mm, 2) == 454.17


def test_a_pulley_that_is_not_in_stock():
    drive = checked("compressor", {"drive.driver": 206, "drive.driven": 412})
    assert not failed(drive)
    assert step(drive, "base") == approx((11.95 + 13.15) / 2)
    assert drive.driver.made_to_order
    assert any("not in stock" in note for note in drive.notes)


def test_a_length_that_is_not_in_stock():
    drive = checked("blower", {"drive.length": 2792})
    assert not failed(drive)
    assert (drive.belt.teeth, drive.center_mm) == (349, approx((2792 - 448) / 2))
    assert any("not a stock length" in note for note in drive.notes)


def test_a_width_that_is_not_in_stock_is_rated_no_higher_than_between_its_neighbors():
    drive = checked("blower", {"drive.width": 40})
    assert 26.3 < drive.rated_power_kw <= (26.3 + 45.5) / 2
    assert any("not a stock width" in note for note in drive.notes)


@pytest.mark.parametrize("length", [10, 700, 1250, 1300, 1500])
def test_a_belt_too_short_for_its_pulleys(length):
    path = SCENARIOS / "check" / "compressor.toml"
    result = synth.check(path, overrides={"drive.length": length})
    assert result.status == "fail"
    assert "clearance" in failed(result.drives[0])
    data = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert data["drives"][0]["center_mm"] is None
    assert data["drives"][0]["rated_power_kw"] is None


def test_flanges_count_in_the_clearance():
    """56 teeth are 142.6 mm, and 149.2 mm over the flanges; a 752 mm belt holds them 152 apart."""
    drive = checked("blower", {"drive.length": 752})
    assert rule(drive, "clearance").value == approx(152 - 149.23, abs=0.01)
    assert "clearance" in failed(drive)


@pytest.mark.parametrize(
    ("example", "changes", "cause"),
    [
        ("blower", {"driver.speed": 6001, "drive.driver": 30}, "rating table"),
        ("blower", {"driver.speed": 5001}, "rating table"),
        ("blower", {"drive.driver": 73, "drive.driven": 73}, "rating table"),
        ("blower", {"drive.driver": 21}, "rating table"),
        ("blower", {"drive.width": 85}, "width"),
        ("blower", {"drive.width": 10}, "width"),
        ("blower", {"drive.length": 2803}, "whole number"),
        ("compressor", {"driver.speed": 2880, "drive.driver": 191}, "rating table"),
        ("compressor", {"drive.driver": 316}, "rating table"),
        ("compressor", {"drive.driver": 160, "drive.driven": 160, "drive.length": 990}, "length"),
        ("lathe", {"drive.driver": 50, "drive.driven": 630, "drive.length": 2100}, "wrap"),
        ("woodworking", {"driver.speed": 50_000}, "rating table"),
    ],
)
def test_a_point_outside_a_table_has_no_rating(example, changes, cause):
    drive = checked(example, changes)
    assert drive.rated_power_kw is None
    assert {"rated", "capacity"} <= failed(drive)
    assert cause in rule(drive, "rated").detail
    assert json.dumps(drive.to_dict(), allow_nan=False)


def test_the_last_printed_cell_has_its_rating():
    drive = checked("blower", {"driver.speed": 5000, "drive.width": 20})
    assert drive.rated_power_kw == approx(35.8 * 1.2)


@pytest.mark.parametrize(
    ("shaft", "fits"), [(65, True), (65.1, False), (18, True), (17, False), ("2-1/2 in", True)]
)
def test_a_bush_takes_shafts_between_its_least_and_largest_bore(shaft, fits):
    drive = checked("compressor", {"driver.shaft": shaft})
    assert drive.driver.bush == "2517"
    assert rule(drive, "bore").ok is fits


def test_an_unstated_shaft_is_the_least_for_the_design_torque():
    drive = checked("compressor", {"search.practice": "manuals"})
    torque = 22 * 1.3 * 9549.3 / 720 * 1000  # N mm
    assert drive.driven.shaft_mm == approx((16 * torque / (3.14159 * 40)) ** (1 / 3), rel=1e-4)
    assert any("40 MPa" in sentence for sentence in drive.assumptions)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"drive.length": None}, "drive.length is missing"),
        ({"drive.section": "L"}, "megadyne/L, pibelt/L"),
        ({"drive.section": "S5M"}, "unrated"),
        ({"drive.driver": 56.5}, "whole number"),
        ({"drive.belts": 2}, "drive.width"),
    ],
)
def test_a_drive_that_is_not_fully_named_is_bad_input(changes, said):
    with pytest.raises(synth.InputError, match=said):
        checked("blower", changes)


def test_a_belt_named_without_its_maker_is_checked_under_the_strictest_who_passes_it():
    drive = checked("blower", {"drive.section": "8M", "driver.power": 10})
    margins = {each.section: each.margin_percent for each in drive.opinions}
    assert len(margins) == 3 and drive.section == min(margins, key=margins.get)


def test_past_35_m_s_a_stock_iron_pulley_fails_and_one_made_to_order_must_be_steel():
    fast = {"driver.speed": 4900, "driven.speed": 4900}
    assert failed(checked("blower", fast | {"drive.length": 2792})) == {"belt_speed"}
    special = checked("blower", fast | {"drive.driver": 55, "drive.driven": 55})
    assert not failed(special)
    assert any("cast iron" in note for note in special.notes)
    slow = checked("blower", {"drive.driver": 55, "drive.driven": 55})
    assert not any("cast iron" in note for note in slow.notes)
