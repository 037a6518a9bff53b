"""The manuals' examples. Where a manual slips, the right figure stands beside the printed one."""

import pytest
from pytest import approx

import synth
from tests.support.examples import SCENARIOS, checked, failed, rule, step


def test_blower_of_the_htd_note():
    drive = checked("blower")
    assert not failed(drive)
    assert drive.service_factor == approx(1.6 + 0.2)
    assert drive.center_mm == approx((2800 - 56 * 8) / 2)  # 1176; printed 1178
    assert drive.rated_power_kw == approx((32.6 + (38.4 - 32.6) * 230 / 250) * 1.2)
    assert round(drive.rated_power_kw, 1) == 45.5  # printed 41.28, a slip for 38.4 × 1.2
    assert round(rule(drive, "belt_pull").value) == 1405
    assert round(drive.install.tension_n) == 913
    assert round(drive.install.frequency_hz, 1) == 24.5  # printed 22.5, from the span's mass


def test_blower_fails_on_a_30_mm_belt():
    drive = checked("blower", {"drive.width": 30})
    assert round(drive.rated_power_kw, 1) == 26.3
    assert failed(drive) == {"capacity"}


def test_pump_of_the_stpd_manual():
    drive = checked("pump")
    assert not failed(drive)
    assert drive.service_factor == approx(1.9)
    assert round(drive.center_mm, 2) == 495.58
    assert drive.teeth_in_mesh == 13
    assert round(step(drive, "base"), 2) == 14.33
    assert round(drive.rated_power_kw, 3) == 4.155


def test_woodworking_machine_of_megapower():
    drive = checked("woodworking")
    assert not failed(drive)
    assert round(drive.center_mm, 2) == 312.25
    assert round(drive.wrap_deg, 2) == 164.77
    assert drive.teeth_in_mesh == 5
    assert round(drive.rated_power_kw, 3) == 3.175


def test_woodworking_machine_fails_by_default():
    drive = checked("woodworking", {"search.min_teeth_in_mesh": None})
    assert failed(drive) == {"teeth_in_mesh"}


def test_woodworking_machine_on_the_840_belt():
    drive = checked("woodworking", {"search.min_teeth_in_mesh": None, "drive.length": 840})
    assert round(drive.center_mm, 2) == 292.06
    assert failed(drive) == {"teeth_in_mesh", "tooth_ratio"}


def test_v_belts_by_the_pibelt_method():
    drive = checked("compressor")
    assert not failed(drive)
    assert round(drive.center_mm, 2) == 772.28
    factors = [step(drive, name) for name in ("base", "+ added", "× wrap", "× length")]
    assert factors == approx([11.95, 1.15, 0.968, 0.95], abs=5e-4)
    assert round(drive.rated_power_kw, 1) == 36.1
    assert round(drive.install.tension_n) == 428


def test_poly_v_by_the_sit_method():
    drive = checked("lathe")
    assert not failed(drive)
    assert round(drive.center_mm, 2) == 424.62
    assert drive.driven_speed_rpm == approx(2880 * 83.2 / 163.2)
    factors = [step(drive, name) for name in ("base", "+ added", "× length", "× wrap")]
    assert factors == approx([1.248, 0.18, 0.95, 0.968], abs=5e-4)
    assert round(drive.rated_power_kw, 1) == 10.5


@pytest.mark.parametrize("name", ["blower", "pump", "woodworking", "compressor", "lathe"])
def test_the_optimum_is_no_dearer_than_the_example(name):
    example = checked(name)
    unpinned = dict.fromkeys(
        f"drive.{key}" for key in ("driver", "driven", "length", "width", "belts", "ribs")
    )
    overrides = unpinned | {"search.made_to_order": True, "search.top": 1}
    overrides["search.practice"] = "manuals"  # SIT's lathe has a smaller pulley than NEMA allows
    result = synth.solve(SCENARIOS / "check" / f"{name}.toml", overrides=overrides)
    assert result.drives[0].cost <= example.cost
