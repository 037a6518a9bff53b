"""Two duties whose peak decides the belt, from their files."""

import math

from pytest import approx

import synth
from tests.support import brute_force

ROLLER_TABLE = """
driver = { power = "10 kW", speed = 800, motor = "gearmotor", peak_torque = "300 Nm" }
driven = { machine = "roller table", ratio = 1 }
space = { center = 625 }
search = { families = ["synchronous"] }
"""
FEED_AXIS = """
driver = { torque = "130 Ncm", peak_torque = "300 %", speed = 3000, motor = "servo", shaft = 14 }
driven = { machine = "ballscrew", ratio = "2:1", shaft = 12 }
space = { center = [90, 130] }
"""


def solved(text, folder, same_duty):
    """The first pick, which must be the brute force's for the same duty in bare numbers."""
    (folder / "duty.toml").write_text(text)
    drive, best = synth.solve(folder / "duty.toml").drives[0], brute_force.best(same_duty)
    assert brute_force.parts_of(drive) == best.parts and not drive.missed
    assert drive.margin_percent == approx(best.margin)
    assert drive.governing.case == "peak" and len(drive.opinions) > 1
    return drive


def test_a_roller_table_carries_its_starting_torque(tmp_path):
    duty = {"driver.power": 10, "driver.speed": 800, "driver.peak_torque": 300}
    duty |= {"driver.motor": "gearmotor", "driven.machine": "roller conveyor", "driven.speed": 800}
    duty |= {"space.center": [593.75, 656.25], "search.families": ["synchronous"]}
    drive = solved(ROLLER_TABLE, tmp_path, duty)
    assert all(each.rated_power_kw >= 300 * 800 * math.pi / 30_000 for each in drive.opinions)


def test_a_feed_axis_gets_teeth_at_exactly_its_ratio(tmp_path):
    duty = {"driver.power": 1.3 * math.pi / 10, "driver.speed": 3000, "driver.peak_torque": 3.9}
    duty |= {"driver.motor": "servo", "driver.starting": "heavy", "driver.shaft": 14}
    duty |= {"driven.machine": "ballscrew", "driven.speed": 1500, "driven.tolerance": 0}
    drive = solved(FEED_AXIS, tmp_path, duty | {"driven.shaft": 12, "space.center": [90, 130]})
    assert drive.driven.teeth == 2 * drive.driver.teeth
    assert (drive.driver.shaft_mm, drive.driven.shaft_mm) == (14, 12)
