"""The motor that a scenario states or implies. Figures are Motive's and NEMA's."""

import pytest

from catalog.loader import load
from synth.errors import InputError
from synth.inputs.scenario.assumptions import assumptions
from synth.inputs.scenario.reading import read

DUTY = {
    "driver.power": 7.5,
    "driver.speed": 1450,
    "driven.ratio": 2,
    "driven.machine": "centrifugal fan",
    "space.center": 500,
}
US = {"search.market": "north-america"}


def scenario(changes, folder=None):
    return read(DUTY, changes).scenario(load(folder))


def at(power, speed):
    return {"driver.power": power, "driver.speed": speed}


@pytest.mark.parametrize(
    ("changes", "frame", "shaft"),
    [
        ({}, "132M", 38),
        (at(4.1, 1450), "132S", 38),  # the next rating up
        (at(11, 1275), "160M", 42),  # its largest frame, at 85 % of 1500 rpm
        (at(55, 2970), "250M", 60),
        (at(55, 1480), "250M", 65),
        (at(4, 890), "160M", 42),  # 8 poles at 60 Hz
        (at(4, 910), "132M", 38),  # 6 poles at 50 Hz
        (at("10 hp", 1745), "132M", 38),
        (at("10 hp", 1745) | US, "215T", 34.925),
        (at(7.5, 1760) | {"driver.motor": "nema"}, "215T", 34.925),
        (at("3 hp", 3500) | US, "182T", 28.575),
        (at("10 hp", 1745) | {"search.market": "any"}, "215T", 34.925),
        ({"search.market": "any"}, "132M", 38),
        ({"driver.motor": "VFD"}, "132M", 38),
        ({"driver.motor": "electric motor", "driven.machine": "ballscrew"}, "132M", 38),
    ],
)
def test_a_standard_motor_is_assumed_and_said(changes, frame, shaft):
    duty = scenario(changes)
    assert (duty.motor.frame.name, duty.motor.shaft, duty.motor.assumed) == (frame, shaft, True)
    assert any(f"frame {frame}, shaft" in text for text in assumptions(duty))


@pytest.mark.parametrize(
    "changes",
    [
        at(7.5, 1270),
        at(7.5, 1510),
        at(7.5, 3700),
        at(400, 1480),
        at(0.02, 1400),
        {"search.practice": "manuals"},
        {"driver.motor": "diesel engine"},
        {"driver.motor": "Servo Motor"},
        {"driver.cylinders": 2},
        {"driven.machine": "ballscrew"},
    ],
)
def test_no_motor_is_assumed(changes):
    duty = scenario(changes)
    assert (duty.motor.standard, duty.motor.shaft) == (False, None)
    assert not any("standard motor" in text for text in assumptions(duty))


@pytest.mark.parametrize(
    ("frame", "shaft", "length", "market"),
    [
        ("132M", 38, 80, "metric"),
        ("iec 112 m", 28, 60, "metric"),
        (132, 38, 80, "metric"),
        ("160MA", 42, 110, "metric"),
        ("184T", 28.575, 69.85, "north-america"),
        ("NEMA 215TC", 34.925, 85.852, "north-america"),
        ("56", 15.875, 47.752, "north-america"),
    ],
)
def test_a_frame_gives_the_shaft_and_the_market(frame, shaft, length, market):
    duty = scenario({"driver.frame": frame})
    assert (duty.motor.stated_shaft, duty.motor.frame.length) == (shaft, length)
    assert duty.market == market


def test_frame_56_is_iec_for_a_motor_too_small_for_nema():
    assert scenario({"driver.frame": 56, "driver.power": 0.09}).motor.shaft == 9


def test_a_stated_shaft_keeps_the_rules_with_the_length_of_its_own_frame():
    motor = scenario({"driver.shaft": 28}).motor
    assert (motor.standard, motor.assumed, motor.limits.narrow_width) == (True, False, 60)


def test_the_limits_are_nemas_at_equal_torque():
    limits = scenario(at("25 hp", 1750) | US).motor.limits
    assert [mm / 25.4 for mm in limits] == pytest.approx([5.0, 4.4, 0.9 * 4.4, 9, 4.62])
    # 7.5 kW at 50 Hz has the torque of 12.1 hp at 60 Hz, so the row of 15 hp holds: 254T.
    expected = [4.4 * 25.4, 4.4 * 25.4, 0.9 * 4.4 * 25.4, 80 * 7.75 / 4, 80]
    assert list(scenario({}).motor.limits) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"driver.frame": "133M"}, "is not known"),
        ({"driver.frame": "184T", "driver.motor": "iec"}, "is no frame of"),
        ({"driver.frame": "132M", "driver.motor": "gearmotor"}, "Give driver.shaft"),
        ({"driver.cylinders": 4, "driver.motor": "servo"}, "Only an engine"),
        ({"driver.motor": "donkey"}, "Choose from"),
    ],
)
def test_keys_that_disagree_are_refused(changes, words):
    with pytest.raises(InputError, match=words):
        scenario(changes)


def test_a_users_shafts_hold_though_the_file_names_no_frames(tmp_path):
    (tmp_path / "motor_shafts.csv").write_text("poles,kw,shaft\n4,5.5,30\n4,7.5,32\n")
    (tmp_path / "bushes.csv").write_text("bush,system,max_bore,price\n1610,taper,42,9\n")
    motor = scenario({}, tmp_path).motor
    assert (motor.shaft, motor.frame.length) == (32, 80)
    assert load(tmp_path).bushes["1610"].torque == 486
