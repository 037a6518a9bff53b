"""What holds only in a plant: industrial profiles, NEMA motors and parts, nameplate factors."""

import pandas as pd
import pytest
from click.testing import CliRunner

import synth
from synth.cli import main

FAN = {"power": 0.75, "motor_speed": 1440, "driven_speed": 720, "machine": "centrifugal fan"}
SMALL = FAN | {"center_min": 350, "center_max": 600}
UNIT = {"HP": 10, "RPM": 1750, "Belt": "2x B75", "Motor sheave (in)": 6, "Fan sheave (in)": 12}
CRUSHER = {"power": 15, "motor_speed": 1460, "driven_speed": 730, "machine": "crusher"}
CRUSHER |= {"center_min": 600, "center_max": 1000, "hours_per_day": 16}
MANUALS = {"search.practice": "manuals"}


def plan_of(*rows, **options):
    return synth.retrofit(pd.DataFrame(rows), **options)


def names(drive):
    return [rule.name for rule in drive.rules]


@pytest.mark.parametrize("overrides", [MANUALS, {"search.families": "synchronous"}])
def test_industrial_profile_changes_the_answer(overrides):
    sound, tempting = (plan_of(SMALL, overrides=each).rows[0].drive for each in ({}, overrides))
    assert sound.family in ("htd", "stpd") and not sound.missed
    assert tempting.family in ("trapezoidal", "polyurethane") and tempting.cost < sound.cost
    assert ("industrial_profile" in names(tempting)) == (overrides is MANUALS)


def test_it_is_no_rule_outside_a_retrofit():
    duty = {"driver.power": 0.75, "driver.speed": 1440, "driven.speed": 720, "space.center": 500}
    [drive, *_] = synth.solve(duty | {"driven.machine": "centrifugal fan"}).drives
    assert "industrial_profile" not in names(drive)


def test_a_drive_that_must_miss_it_is_shown_and_not_advised():
    only_inch = {"search.makers": "megadyne"}
    plan = plan_of(SMALL, overrides=only_inch, energy_price=50)
    [row] = plan.rows
    assert (row.status, row.action) == ("converted", "leave")
    assert "industrial_profile" in row.drive.missed and "industrial_profile" in row.action_reason
    assert "misses industrial_profile: row" in plan.to_text()
    assert not plan_of(SMALL, overrides=only_inch | {"search.strict": True}).rows[0].drive


def test_a_limit_on_profiles_never_buys_a_missed_rule():
    """Only a belt that is not industrial is narrow enough for the first; it would serve both."""
    tiny = {"power": 0.05, "motor_speed": 1440, "driven_speed": 720, "motor": "servo"}
    fussy = tiny | {"center_min": 200, "center_max": 400, "max_width (mm)": 10}
    easy = fussy | {"max_width (mm)": 100}
    first, second = (row.drive for row in plan_of(fussy, easy).rows)
    assert "industrial_profile" in first.missed and not second.missed
    limited = plan_of(fussy, easy, max_sections=1)
    assert limited.status == "infeasible"
    assert "no conversion plan" in limited.to_text().splitlines()[0]


def american(plan):
    said = any("North American parts" in text for text in plan.warnings)
    assert said == all(part.part.startswith("QD") for part in plan.parts if part.kind == "bush")
    return said


@pytest.mark.parametrize(
    ("change", "overrides", "shaft", "parts"),
    [
        ({}, {}, 34.925, True),  # 215T
        ({}, MANUALS, 34.925, True),
        ({}, {"search.market": "metric"}, 34.925, False),
        ({}, {"search.sections": "S8M"}, 34.925, False),
        ({}, {"driver.motor": "iec"}, 38, True),
        ({"Belt": "2x SPB 2000"}, {}, 34.925, False),
        ({"RPM": 1450}, {}, 38, False),  # 132M
        ({"Frame": "132M"}, {}, 38, False),
    ],
)
def test_hp_at_60_hz_is_a_nema_motor_and_inch_belts_give_its_parts(change, overrides, shaft, parts):
    plan = plan_of(UNIT | change, overrides=overrides)
    assert plan.rows[0].drive.driver.shaft_mm == pytest.approx(shaft)
    assert american(plan) == parts


def test_a_column_of_nema_frames_speaks_for_the_rows_without_one():
    row = {"kW": 7.5} | {key: value for key, value in UNIT.items() if key != "HP"}
    plan = plan_of(row | {"Frame": "254T"}, row)
    assert [r.drive.driver.shaft_mm for r in plan.rows] == pytest.approx([41.275, 34.925])
    assert american(plan)
    assert plan_of(row).rows[0].drive.driver.shaft_mm == 38


def test_a_low_service_factor_gives_way_to_each_makers_own():
    rows = [CRUSHER | {"service_factor": factor} for factor in (None, 1.15, 1.4, 1.45)]
    plan = plan_of(*rows)
    silent, nameplate, edge, stated = (row.drive for row in plan.rows)
    assert silent == nameplate == edge and silent.service_factor > 1.45
    assert stated.service_factor == 1.45
    [warning] = plan.warnings
    assert warning.startswith("In 2 rows")
    as_stated = plan_of(rows[1], overrides=MANUALS)
    assert (as_stated.rows[0].drive.service_factor, as_stated.warnings) == (1.15, ())
    assert any("nameplate" in text for text in as_stated.rows[0].assumptions)


def test_a_low_service_factor_still_raises_a_lower_one():
    light = SMALL | {"hours_per_day": 4, "starting": "soft"}
    cogged = {"search.sections": "XPZ"}
    plan = plan_of(light, light | {"service_factor": 1.4}, overrides=cogged)
    silent, stated = (row.drive for row in plan.rows)
    assert silent.service_factor < 1.4 and not plan.warnings
    assert [each.design_power_kw for each in stated.opinions] == pytest.approx([1.4 * 0.75] * 2)


@pytest.mark.parametrize(("form", "stream"), [("text", "stdout"), ("csv", "stderr")])
def test_the_terminal_says_so_once(tmp_path, form, stream):
    rows = [CRUSHER | {"SF": factor} for factor in (1.15, 1.15, 1.8)]
    pd.DataFrame(rows).to_csv(path := tmp_path / "plant.csv", index=False)
    run = CliRunner().invoke(main, ["retrofit", str(path), "--format", form, "-j", "1"])
    assert run.output.count("In 2 rows") == getattr(run, stream).count("In 2 rows") == 1
