"""Peaks, speed ranges, and the slack strand of a Poly-V belt."""

import math

import numpy as np
import pytest
from pytest import approx

import synth
from catalog.loader import load
from tests.support.duties import pins, plain_duty

ROLLER_TABLE = {
    "driver.power": 10,
    "driver.speed": 800,
    "driver.motor": "gearmotor",
    "driven.ratio": 1,
    "duty.service_factor": 1,
    "space.center": 625,
    "search.families": "synchronous",
}
AT10 = {"drive.section": "megadyne/AT10", "drive.driver": 25, "drive.driven": 25}


def test_a_toothed_belt_carries_its_peak_at_the_first_rows_torque():
    duty = ROLLER_TABLE | AT10 | {"drive.length": 1500, "drive.width": 75}
    [drive] = synth.check(duty | {"driver.starting_torque": "300 Nm"}).drives
    watts = 0.922 * 25 * 12 * 7.5  # Megapower at 100 rpm: per tooth, tooth in mesh and cm
    assert drive.margin_percent == approx(100 * (watts / (100 * math.pi / 30) / 300 - 1))
    assert drive.governing.case == "peak" and not drive.passes
    assert any("peak" in step.name for step in drive.calculation)
    assert drive.install.tension_n == approx(300 / (0.25 / (2 * math.pi)) / 2)  # half the pull


@pytest.mark.parametrize(
    ("keys", "published", "off"), [({}, 48, 0.005), ({"driver.peak_torque": 300}, 85, 0.025)]
)
def test_contis_roller_table_needs_the_published_width_by_synchroflex(keys, published, off):
    duty = ROLLER_TABLE | AT10 | {"drive.length": 1500, "drive.width": 50} | keys
    needed = {
        each.section: 50 * each.design_power_kw / each.rated_power_kw
        for each in synth.check(duty).drives[0].opinions
    }
    assert needed["synchroflex/AT10"] == approx(published, rel=off)
    assert needed["megadyne/AT10"] > 1.25 * published


def test_the_pull_at_the_peak_is_within_the_belts_limit():
    duty = ROLLER_TABLE | {"search.sections": "sit/8M", "driver.peak_torque": "250 %"}
    drive = synth.solve(duty).drives[0]
    [pull] = [rule for rule in drive.rules if rule.name == "belt_pull"]
    assert pull.value == approx(2.5 * 10_000 / drive.belt_speed_m_s) and pull.ok


def test_a_friction_belt_takes_its_peak_in_the_service_factor(duty):
    assert synth.solve(duty | {"driver.peak_torque": "300 %"}).drives[0].service_factor == 2
    assert synth.solve(duty | {"driver.peak_torque": "150 %"}).drives[0].service_factor == 1.3


def test_a_peak_below_the_rated_torque_is_a_slip():
    with pytest.raises(synth.InputError, match=r"2\.5 is below the rated torque of 119\.4 Nm"):
        synth.solve(ROLLER_TABLE | {"driver.peak_torque": 2.5})


@pytest.mark.parametrize("seed", range(8))
def test_a_drive_chosen_for_a_range_passes_at_twenty_speeds(seed):
    duty = plain_duty(seed, power=(0.3, 15), speed=(900, 1800), ratio=(0.7, 3))
    power, speed, law = duty["driver.power"], duty["driver.speed"], ("constant", "fan")[seed % 2]
    low, top = 0.1 * speed, (1.7, 1.25)[seed % 2] * speed
    ranged = duty | {"driver.speed_range": [low, top], "driver.torque_law": law}
    drive = synth.solve(ranged | {"search.top": 1}).drives[0]
    margins = []
    for rpm in np.linspace(low, top, 20).tolist():
        share = rpm / speed
        point = {"driver.speed": rpm, "driven.speed": duty["driven.speed"] * share}
        point["driver.power"] = power * (share**3 if law == "fan" else min(share, 1))
        checked = synth.check(duty | point | pins(drive))
        assert checked.status == "pass"
        margins.append(checked.drives[0].margin_percent)
    assert drive.margin_percent <= min(margins) + 1e-6
    assert low <= drive.governing.speed_rpm <= top * (1 + 1e-9)


def test_a_fan_run_faster_is_governed_by_its_top_speed(duty):
    keys = {"driver.speed_range": [700, 1740], "driver.torque_law": "fan"}
    drive = synth.solve(duty | keys).drives[0]
    assert drive.governing[:2] == ("speed", approx(1740))
    assert drive.design_power_kw == approx(4 * 1.2**3 * 1.3)


@pytest.mark.parametrize(("power", "missed"), [(1.0, False), (1.7, False), (2.2, True)])
def test_poly_v_tension_rises_with_the_pull_up_to_the_manuals_most(power, missed):
    length = next(n.length for n in load().sections["sit/PK"].lengths if n.length > 1400)
    duty = {"driver.power": power, "driver.speed": 600, "duty.service_factor": 1}
    duty |= {"driven.ratio": 1, "space.center": [300, 900], "drive.section": "PK"}
    duty |= {"drive.driver": 100, "drive.driven": 100, "drive.ribs": 4, "drive.length": length}
    [drive] = synth.check(duty).drives
    pull = 1000 * power / (math.pi * 0.1032 * 10)
    assert drive.install.tension_n == approx(min(max(pull / 1.34, 4 * 90), 4 * 110))
    assert ("slack_strand" in drive.missed) == missed
    assert synth.check(duty | {"search.practice": "manuals"}).drives[0].install.tension_n == 360


@pytest.mark.parametrize(
    ("power", "strand"), [(5, 48 * 9.80665), (8, 8000 / 7.2 / 2), (10, 64 * 9.80665)]
)
def test_stpd_tension_rises_to_half_the_pull_within_the_manuals_range(power, strand):
    """Table 25 gives 48 to 64 kgf for 30 mm of S8M; 36 teeth at 1500 rpm run at 7.2 m/s."""
    duty = {"driver.power": power, "driver.speed": 1500, "duty.service_factor": 1}
    duty |= {"drive.section": "S8M", "drive.driver": 36, "drive.driven": 36}
    [drive] = synth.check(duty | {"drive.width": 30, "drive.length": 1200}).drives
    assert drive.install.tension_n == approx(strand)


def test_a_range_with_a_dash_is_told_how_to_write_it():
    with pytest.raises(synth.InputError, match=r"is not a range\. Give \[least, most\]"):
        synth.solve(ROLLER_TABLE | {"driver.speed_range": "600-2400"})
