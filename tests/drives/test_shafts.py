"""Motors, shafts and bushes in a drive, by hand arithmetic."""

import math

import pytest

import synth
from catalog.loader import load
from synth.engineering.shafts import keyway
from tests.support.examples import rule

DUTY = {
    "driver.power": 7.5,
    "driver.speed": 1450,
    "driven.speed": 725,
    "duty.service_factor": 1.2,
    "space.center": [400, 600],
    "search.top": 1,
}
MANUALS = {"search.practice": "manuals"}


def pins(section, driver, driven, length, belts):
    names = ("section", "driver", "driven", "length", "belts")
    values = f"pibelt/{section}", driver, driven, length, belts
    return {f"drive.{name}": value for name, value in zip(names, values, strict=True)}


SOUND = pins("SPZ", 125, 250, 1600, 3)
SMALL = pins("SPZ", 80, 160, 1400, 3) | {"driver.power": 5.5, "duty.service_factor": 0.5}


def checked(changes):
    return synth.check(DUTY | changes).drives[0]


def stress(drive, pulley, shaft):
    return 32 * drive.install.shaft_load_n * (pulley.face_mm / 2 + shaft) / (math.pi * shaft**3)


@pytest.mark.parametrize("objective", ["cost", "size"])
def test_the_first_pick_fits_the_standard_motor(objective):
    [drive] = synth.solve(DUTY | {"search.objective": objective}).drives
    assert not drive.missed
    assert drive.driver.bore_mm == 38 <= drive.driver.max_bore_mm
    assert drive.driver.keyway[:2] == (10, 3.3)
    assert drive.driver.outside_mm >= 0.9 * 4.4 * 25.4
    assert stress(drive, drive.driven, drive.driven.bore_mm) <= 100
    assert drive.driven.bore_mm <= drive.driven.max_bore_mm


def test_a_small_pulley_misses_the_motor_and_still_passes():
    drive = checked(SMALL)
    assert drive.passes and {"motor_shaft", "motor_pulley"} <= set(drive.missed)
    assert (drive.driver.shaft_mm, drive.driver.bore_mm) == (38, 32)  # bush 1210
    assert any("standard motor's shaft of 38 mm" in note for note in drive.notes)


@pytest.mark.parametrize("stated", [{"driver.frame": "132S"}, {"driver.shaft": 38}])
def test_a_stated_frame_or_shaft_is_a_limit(stated):
    drive = checked(SMALL | stated)
    assert not rule(drive, "bore").ok and "motor_shaft" not in drive.missed


def test_the_manuals_alone_size_shafts_for_torque():
    # 9 kW at 1450 rpm is 59.3 Nm, and (16 × 59 270 / (π × 40))^(1/3) = 19.6 mm; 24.7 at 725 rpm.
    drive = checked(SOUND | MANUALS)
    assert (drive.driver.bore_mm, drive.driven.bore_mm) == (20, 25)
    assert drive.driver.shaft_mm == pytest.approx(19.6, abs=0.05)


def test_a_classical_sheave_is_measured_at_its_datum_and_may_be_wider():
    us = {"driver.power": "25 hp", "driver.speed": 1750, "driver.motor": "nema"}
    classical, narrow = (checked(us | pins(name, 140, 280, 2000, 3)) for name in ("B", "SPB"))
    rim = classical.driver.outside_mm - 140
    assert rule(classical, "motor_pulley").min == pytest.approx(5.0 * 25.4 + rim)
    assert rule(narrow, "motor_pulley").min == pytest.approx(4.4 * 25.4)
    assert rule(classical, "motor_width").max == pytest.approx(9 * 25.4)
    assert rule(narrow, "motor_width").max == pytest.approx(4.62 * 25.4)


@pytest.mark.parametrize(("belts", "face"), [(3, 63), (4, 82)])
def test_a_narrow_pulley_is_no_wider_than_the_motors_shaft_is_long(belts, face):
    drive = checked(pins("SPB", 160, 315, 1800, belts))
    assert (rule(drive, "motor_width").value, rule(drive, "motor_width").max) == (face, 80)
    assert ("motor_width" in drive.missed) == (face > 80)


def test_an_unstated_shaft_is_the_least_standard_one_for_torque_and_bending():
    # 1.5 kW needs 11.5 mm for its torque; the belts' pull needs more.
    duty = {"driver.motor": "servo", "driver.power": 1.5, "driven.speed": 1450}
    ribs = {"drive.section": "PJ", "drive.driver": 50, "drive.driven": 50, "drive.ribs": 12}
    drive = checked(duty | ribs | {"drive.length": 1092})
    sizes = (12, 14, 15, 16, 18, 19, 20, 22, 24, 25)
    least = next(size for size in sizes if stress(drive, drive.driver, size) <= 100)
    assert drive.driver.bore_mm == drive.driven.bore_mm == least > 12
    assert rule(drive, "shaft_bending").value == pytest.approx(stress(drive, drive.driver, least))


def test_shafts_come_in_inches_in_north_america():
    # 24.7 mm carry the torque, so 7/8 in is too thin.
    drive = checked(SOUND | {"driver.frame": "215T"})
    bushes = [line.description for line in drive.parts if line.bore]
    assert bushes == [
        "taper bush, keyway 5/16 × 5/32 in, bore 1-3/8 in",
        "taper bush, keyway 1/4 × 1/8 in, bore 1 in (assumed)",
    ]


def test_a_stated_shaft_that_bends_is_a_missed_rule():
    drive = checked(SOUND | {"driven.shaft": 15})
    assert drive.missed == ("shaft_bending",)
    assert rule(drive, "shaft_bending").value == pytest.approx(stress(drive, drive.driven, 15))


@pytest.mark.parametrize(("peak", "ok"), [(None, True), (400, True), (410, False)])
def test_a_bush_carries_the_design_and_the_peak_torque(peak, ok):
    # Both bushes are 2012, for 808 Nm. The driven one sees twice the driver's 59.3 Nm, or peak.
    drive = checked(SOUND | {"driver.peak_torque": peak})
    torque = rule(drive, "bush_torque")
    assert (drive.driven.bush, torque.max, torque.ok) == ("2012", 808, ok)
    assert torque.value == pytest.approx(2 * (peak or 59.27), abs=0.05)


def test_a_shallow_keyway_is_marked_on_the_order_line():
    drive = checked(pins("SPZ", 125, 250, 1600, 2) | {"driver.shaft": 42})
    assert drive.parts[2].part == "1610"
    assert drive.parts[2].description == "taper bush, shallow keyway 12 × 2.3 mm, bore 42 mm"
    assert drive.to_dict()["driver"]["keyway"] == {"width_mm": 12, "depth_mm": 2.3, "shallow": True}


@pytest.mark.parametrize(
    ("bore", "bush", "expected"),
    [
        (38, "1610", (10, 3.3, False)),
        (42, "2012", (12, 3.3, False)),
        (22, "1008", (6, 2.8, False)),
        (24, "1008", (8, 1.3, True)),
        (22.225, None, (4.7625, 2.38125, False)),
        (34.925, "SH", (7.9375, 3.96875, False)),
        (41.275, "SH", (9.525, 3.175, True)),
        (5, None, None),
    ],
)
def test_keyways_are_those_of_din_ansi_and_the_bush(bore, bush, expected):
    assert keyway(load().motors, bore, bush) == expected


def test_a_load_beyond_every_makers_gets_a_note():
    """Frame 100 with four poles takes 950 N by ABM, and 1290 N by the gearmotor manual."""
    for frame, said in (("100L", True), ("160M", False)):
        drive = checked(SOUND | {"driver.frame": frame})
        assert 1290 < drive.install.shaft_load_new_n < 3090
        assert any(f"N on frame {frame}" in note for note in drive.notes) == said
