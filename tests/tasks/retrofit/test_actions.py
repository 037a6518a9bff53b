"""Cogged swaps, what we would do with each drive, and labor."""

import json

import pandas as pd
import pytest

import synth
from synth.drives.records import Opinion
from synth.search.offer import open_catalog
from synth.tasks.retrofit.swaps import _fault

FAN = {
    "power": 7.5,
    "motor_speed": 1450,
    "belt": "2x SPA 1600",
    "driver_pulley": 140,
    "driven_pulley": 250,
    "machine": "centrifugal fan",
    "hours_per_day": 16,
    "hours_per_year": 5000,
}
FAN_INPUT = 7.5 * 0.75 * 5000 / 0.92  # kWh, at the default load and motor efficiency
BY_HOURS = [
    FAN | {"id": "busy", "power": 15, "belt": "4x SPA 1600", "hours_per_year": 8760},
    FAN | {"id": "usual", "hours_per_year": 3000},
    FAN | {"id": "standby", "hours_per_year": 100},
    FAN | {"id": "toothed", "belt": "1600-8M-30"},
]


def plan_of(*rows, **options):
    return synth.retrofit(pd.DataFrame(rows), **options)


@pytest.fixture(scope="module")
def plan():
    return plan_of(*BY_HOURS, energy_price=0.25)


def test_a_swap_costs_its_belts_and_saves_two_points():
    result = plan_of(FAN, prices={"XPA 1600": 21.0}, labor=500)
    saving = 0.15 * FAN_INPUT * 2 / 97
    assert result.to_dict()["rows"][0]["cogged_swap"] == {
        "part": "XPA 1600",
        "count": 2,
        "cost": 42,
        "saving_per_year": pytest.approx(saving),
        "payback_years": pytest.approx(42 / saving),
    }
    [line] = result.recommended_parts
    assert (line.part, line.quantity, line.cost, line.basis) == ("XPA 1600", 2, 42, "listed")
    assert result.to_frame()["cogged_swap_cost"][0] == 42


def test_a_swap_is_offered_only_where_it_exists_and_holds():
    cases = {
        "3x B75": "BX75",
        "4x 17x1473 Li": "BX58",
        "3x 3V630": "3VX630",
        "2x XPA 1600": None,
        "10PK1500": None,
        "1x SPA 1600": "carries",
        "2x SPA 1611": "no XPA belt of this length",
        "SPA 1600": "number of belts",
        "3/3V630": "banded",
    }
    rows = plan_of(*(FAN | {"belt": belt} for belt in cases)).rows
    for row, expected in zip(rows, cases.values(), strict=True):
        refusals = [note for note in row.notes if note.startswith("No cogged swap")]
        if row.cogged_swap:
            assert (row.cogged_swap.part, refusals) == (expected, [])
        else:
            assert expected in refusals[0] if expected else not refusals
    for row in rows[:3]:
        swap, old = row.cogged_swap, row.legacy
        pins = {"belt": f"{swap.count} x {swap.part}"}
        pins |= {"driver": old.driver_mm, "driven": old.driven_mm}
        duty = {"driver.power": 7.5, "driver.speed": 1450, "driven.machine": "centrifugal fan"}
        [drive] = synth.check(duty | {"drive": pins, "duty.hours_per_day": 16}).drives
        assert drive.passes and "any_maker" not in drive.missed
        assert drive.center_mm == pytest.approx(old.center_mm, abs=0.5)


@pytest.mark.parametrize(
    ("power", "short", "fault"),
    [(12, (), None), (10, (), "weaker"), (None, (), "not this one"), (12, ("belt_speed",), "fast")],
)
def test_a_cogged_belt_is_never_weaker_than_the_same_makers_old_one(power, short, fault):
    wrapped = [Opinion("pibelt/SPA", 11, 9, 0, ()), Opinion("optibelt/SPA", 14, 9, 0, ())]
    found = _fault(open_catalog(), [Opinion("pibelt/XPA", power, 9, 0, short)], wrapped)
    assert fault in found if fault else found is None


def test_a_swap_on_unknown_pulleys_says_that_it_is_unrated():
    row = {key: value for key, value in FAN.items() if "pulley" not in key}
    [result] = plan_of(row | {"driven_speed": 800, "center": 490}).rows
    assert result.cogged_swap.part == "XPA 1600"
    assert any("as unrated as the old belt" in note for note in result.notes)


def test_each_drive_gets_what_gains_most_in_five_years(plan):
    assert [row.action for row in plan.rows] == ["convert", "swap", "leave", None]
    assert [row.status for row in plan.rows] == ["converted"] * 3 + ["skipped"]
    for row in plan.rows[:3]:
        gains = {
            "convert": 5 * row.energy.saving_per_year - row.drive.cost,
            "swap": 5 * row.cogged_swap.saving_per_year - row.cogged_swap.cost,
            "leave": 0,
        }
        assert row.action == max(gains, key=gains.get)
        assert f"{abs(gains['convert']):,.0f}" in row.action_reason
    assert "5 years" in plan.action_rule


def test_the_totals_of_each_action_and_their_order(plan):
    busy, usual, *_ = plan.rows
    costs = busy.drive.cost, usual.cogged_swap.cost
    savings = busy.energy.saving_per_year, usual.cogged_swap.saving_per_year
    assert [total[:4] for total in plan.actions] == [
        ("convert", 1, costs[0], savings[0]),
        ("swap", 1, costs[1], savings[1]),
        ("leave", 1, 0, 0),
        ("all", 3, sum(costs), sum(savings)),
    ]
    assert sum(line.cost for line in plan.recommended_parts) == pytest.approx(sum(costs))
    data = json.loads(json.dumps(plan.to_dict(), allow_nan=False))
    assert data["actions"][3]["payback_years"] == pytest.approx(sum(costs) / sum(savings))


def test_the_order_says_what_each_line_is_for(plan):
    lines = {(x.part, x.bore_mm, x.role) for r in plan.rows[:3] for x in r.drive.parts}
    for total in plan.parts:
        roles = {role for *key, role in lines if key == [total.part, total.bore_mm]}
        assert total.role == (roles.pop() if len(roles) == 1 else total.kind)
    assert {42, 38} <= {total.bore_mm for total in plan.parts if total.role == "driver bush"}


def test_labor_enters_the_paybacks_and_the_advice_but_not_the_hardware(plan):
    paid = plan_of(*BY_HOURS, energy_price=0.25, labor=2000)
    row, totals = paid.rows[0], paid.totals
    assert (row.drive, totals.cost, totals.labor) == (plan.rows[0].drive, plan.totals.cost, 6000)
    years = (row.drive.cost + 2000) / row.energy.saving_per_year
    assert row.energy.payback_years == pytest.approx(years)
    assert totals.payback_years == pytest.approx((totals.cost + 6000) / totals.saving_per_year)
    assert row.action == "swap"


@pytest.mark.parametrize("budget", [0, 60, 200, 900])
def test_what_we_would_do_keeps_to_the_budget(budget):
    result = plan_of(*BY_HOURS, energy_price=0.25, budget=budget, labor=50)
    every = result.actions[-1]
    assert every.cost <= budget
    assert (every.saving_per_year > 0) == (budget > 0)
    assert all(row.status == "converted" for row in result.rows if row.action == "convert")


def test_the_text_leads_with_the_answer_and_fits_a_screen():
    result = synth.retrofit("scenarios/plant.csv")
    lines = result.to_text().splitlines()
    convert, swap, leave = (
        sum(r.action == a for r in result.rows) for a in ("convert", "swap", "leave")
    )
    assert lines[0] == f"plant: convert {convert} drives, swap the belts of {swap}, leave {leave}"
    assert len(lines) <= 45 and any("P-6: The old drive is overloaded" in line for line in lines)
    assert {row.drive.family for row in result.rows if row.drive} <= {"htd", "stpd"}
    assert all(row.id in " ".join(lines) for row in result.rows if row.action)
