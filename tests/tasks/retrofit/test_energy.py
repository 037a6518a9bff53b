"""Energy and payback, against arithmetic written out."""

import pandas as pd
import pytest

import synth

# 100,000 kWh a year reach the machine: 40 kW × 50 % × 5376.344 h × 93 %.
HUNDRED_THOUSAND = {
    "power": 40,
    "load": 50,
    "hours_per_year": 100_000 / (20 * 0.93),
    "motor_efficiency": 100,
    "belt_efficiency": 93,
    "motor_speed": 1470,
    "driven_speed": 735,
    "center_min": 800,
    "center_max": 1100,
    "machine": "belt conveyor",
}
FAN = {
    "power": 7.5,
    "motor_speed": 1750,
    "belt": "2x SPA 1600",
    "driver_pulley": 125,
    "driven_pulley": 250,
    "machine": "centrifugal fan",
    "hours_per_year": 6000,
}
TWO_TO_ONE = {"drive.section": "pibelt/H", "drive.driver": 36, "drive.driven": 72}
ROOMY = {"center_min": 450, "center_max": 900, "service_factor": 1.5}
FAN_INPUT = 7.5 * 0.75 * 6000 / 0.92  # kWh, at the default load and motor efficiency


def only_row(row, **options):
    [result] = synth.retrofit(pd.DataFrame([row]), **options).rows
    assert result.status == "converted", result.reason
    return result


def at_875(row):
    """The row on pulleys of 2:1, whatever it ran at before."""
    return only_row(row | ROOMY, overrides=TWO_TO_ONE | {"driven.tolerance": 5})


def test_100000_kwh_cost_107527_at_93_percent_and_102041_at_98():
    row = only_row(HUNDRED_THOUSAND, energy_price=0.2)
    energy = row.energy
    assert round(energy.old_input_kwh) == 107_527
    assert round(energy.old_input_kwh - energy.belt_saving_kwh) == 102_041
    assert energy.saving_per_year == pytest.approx(0.2 * 5486.07, abs=0.01)
    assert energy.payback_years == pytest.approx(row.drive.cost / 1097.21, rel=1e-5)


def test_the_motors_losses_scale_the_saving():
    energy = only_row(HUNDRED_THOUSAND | {"motor_efficiency": 80}).energy
    assert energy.belt_saving_kwh == pytest.approx(5486.07 / 0.8, abs=0.01)


@pytest.mark.parametrize(("belt", "old"), [("2x SPA 1600", 95), ("2x XPA 1600", 97)])
def test_load_is_the_motors_and_the_old_efficiency_goes_by_the_belt(belt, old):
    energy = only_row(FAN | {"belt": belt}).energy
    assert energy.old_input_kwh == pytest.approx(FAN_INPUT)
    assert energy.belt_saving_kwh == pytest.approx(FAN_INPUT * (1 - old / 98))


def test_a_row_comes_before_an_option_and_an_option_before_the_default():
    options = {"load": 60, "motor_efficiency": 90, "belt_efficiency": 93, "hours_per_year": 1000}
    silent = only_row(FAN | {"hours_per_year": None}, **options).energy
    assert silent.belt_saving_kwh == pytest.approx(7.5 * 0.6 * 1000 / 0.9 * 5 / 98)
    own = {"load": 80, "motor_efficiency": 95, "belt_efficiency": 96}
    stated = only_row(FAN | own, **options).energy
    assert stated.belt_saving_kwh == pytest.approx(7.5 * 0.8 * 6000 / 0.95 * 2 / 98)


@pytest.mark.parametrize(("daily", "yearly"), [(None, 4000), (8, 2000), (24, 8760)])
def test_unstated_hours_are_assumed_and_said(daily, yearly):
    row = only_row(FAN | {"hours_per_year": None, "hours_per_day": daily})
    assert row.energy.hours_per_year == yearly
    assert f"Taken to run {yearly} hours a year." in row.assumptions


def test_a_fan_measured_at_850_does_not_come_out_at_875():
    assert 850 * 0.97 <= only_row(FAN | {"driven_speed": 850}).drive.driven_speed_rpm <= 850 * 1.005


def test_an_unmeasured_fan_is_taken_to_slip():
    row = only_row(FAN)
    assert row.legacy.driven_speed_rpm == pytest.approx(875 * 0.985)
    assert row.drive.driven_speed_rpm <= 875 * 0.985 * 1.005


def test_more_speed_cancels_the_gain_from_93_to_98_percent():
    energy = at_875(FAN | {"driven_speed": 875 / 1.0176, "belt_efficiency": 93}).energy
    assert energy.belt_saving_kwh == pytest.approx(FAN_INPUT * 5 / 98)
    assert energy.speed_effect_kwh == pytest.approx(-energy.belt_saving_kwh, rel=1e-3)
    assert energy.speed_change_percent == pytest.approx(1.76)


def test_no_saving_is_no_payback_and_no_error():
    frame = pd.DataFrame([FAN | ROOMY | {"driven_speed": 850}])
    result = synth.retrofit(frame, overrides=TWO_TO_ONE | {"driven.tolerance": 5})
    energy = result.rows[0].energy
    after = FAN_INPUT * 95 / 98 * (875 / 850) ** 3
    assert energy.saving_per_year == pytest.approx(0.15 * (FAN_INPUT - after))
    assert energy.saving_per_year < 0
    assert (energy.payback_years, result.totals.payback_years) == (None, None)
    assert result.complete


def test_free_energy_is_no_payback():
    assert only_row(FAN, energy_price=0).energy.payback_years is None


def test_less_air_is_reported_but_is_not_a_saving():
    energy = at_875(FAN | {"driven_speed": 890}).energy
    assert energy.speed_effect_kwh == pytest.approx(FAN_INPUT * 95 / 98 * (1 - (875 / 890) ** 3))
    assert energy.saving_per_year == pytest.approx(0.15 * FAN_INPUT * 3 / 98)


@pytest.mark.parametrize(
    ("machine", "cube_law"),
    [("axial fan", True), ("centrifugal pump", True), ("piston pump", False), ("lathe", False)],
)
def test_only_fans_and_centrifugal_pumps_follow_the_cube_law(machine, cube_law):
    energy = at_875(FAN | {"driven_speed": 860, "machine": machine}).energy
    effect = FAN_INPUT * 95 / 98 * (1 - (875 / 860) ** 3)
    assert energy.speed_effect_kwh == pytest.approx(effect if cube_law else 0)


def test_a_cogged_belt_slips_as_the_old_one_did_and_saves_two_points():
    same_pulleys = {"drive.section": "XPA", "drive.driver": 125, "drive.driven": 250}
    energy = only_row(FAN, overrides=same_pulleys).energy
    assert energy.belt_saving_kwh == pytest.approx(FAN_INPUT * 2 / 97)
    assert (energy.speed_change_percent, energy.speed_effect_kwh) == pytest.approx((0, 0), abs=1e-6)
