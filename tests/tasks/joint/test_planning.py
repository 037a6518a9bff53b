"""What a joint plan promises: beside the plain result, at the time limit, and where none exists."""

from dataclasses import replace
from itertools import pairwise

import pandas as pd
import pytest

import synth
from models.joint import Joint
from synth.tasks.joint import planning
from synth.tasks.joint.stages import Clock
from tests.support.brute_force import every_drive
from tests.tasks.joint.exhaustive import assert_sound, optimum, plant

EXAMPLE = "scenarios/plant.csv"


@pytest.fixture(scope="module")
def plain():
    return synth.retrofit(EXAMPLE)


def test_a_part_cost_of_zero_gives_the_plain_result(plain):
    free = synth.retrofit(EXAMPLE, part_cost=0)
    assert replace(free, sharing=None).to_dict() == plain.to_dict()
    assert free.sharing.plan == free.sharing.alone


def test_a_higher_part_cost_never_gives_more_part_numbers(plain):
    plans = {charge: synth.retrofit(EXAMPLE, part_cost=charge) for charge in (5, 60, 2000)}
    for before, after in pairwise(result.totals for result in (plain, *plans.values())):
        assert after.belt_parts <= before.belt_parts
        assert after.cost >= before.cost - 1e-6
    assert plans[2000].totals.belt_parts < plain.totals.belt_parts
    for charge, result in plans.items():
        assert result.status == "optimal"
        for shown, totals in (
            (result.sharing.alone, plain.totals),
            (result.sharing.plan, result.totals),
        ):
            total = totals.cost + charge * totals.belt_parts
            assert shown == pytest.approx((totals.belt_parts, totals.cost, total))


def test_a_budget_copied_from_a_total_buys_that_plan():
    small = plant(0)
    total = small.retrofit().to_dict()["totals"]["cost"]
    assert small.retrofit(budget=total).totals.converted == 3
    assert small.retrofit(budget=total - 0.01).totals.converted == 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"budget": 0}, "Over the budget:"),
        ({"max_payback": 0.01}, "It does not pay back in time:"),
        ({"budget": 1000, "belt_efficiency": 99}, "No saving:"),
        ({"budget": 1, "max_belt_parts": 1}, "Over the budget or the limit on belt parts:"),
    ],
)
def test_a_deferred_row_says_why(options, cause):
    result = plant(0).retrofit(**options)
    assert (result.status, result.complete, result.totals.cost) == ("optimal", True, 0)
    assert all(row.status == "deferred" and row.reason.startswith(cause) for row in result.rows)


def test_too_few_belt_parts_is_a_result_that_says_how_many_are_needed(monkeypatch):
    duty = plant(0).duties[0]
    duties = [duty | {"space.center": [low, low + 100]} for low in (300, 310, 800)]
    family = synth.solve(duties, max_belt_parts=1)
    assert (family.status, family.gap, family.complete) == ("infeasible", None, False)
    assert family.sharing.reason == "These drives cannot share 1 belt part number: 2 are needed."
    assert synth.solve(duties, max_belt_parts=2).status == "optimal"
    monkeypatch.setattr(Clock, "left", lambda *_: 0.0)
    hurried = synth.solve(duties, max_belt_parts=1)
    assert (hurried.status, hurried.gap, hurried.complete) == ("infeasible", None, False)
    assert "One may exist: raise --time-limit" in hurried.sharing.reason


def test_too_few_profiles_is_a_result_that_names_the_limit_at_fault():
    duty = plant(0).duties[0]
    duties = [duty, duty | {"search.sections": ["pibelt/XPZ"]}, duty | {"space.center": [800, 900]}]
    for options in ({}, {"max_belt_parts": 3}):
        family = synth.solve(duties, max_sections=1, **options)
        assert family.status == "infeasible"
        assert family.sharing.reason == "These drives cannot share 1 profile: 2 are needed."
    reason = synth.solve(duties, max_sections=2, max_belt_parts=2).sharing.reason
    assert reason == "These drives cannot share 2 belt part numbers in 2 profiles: 3 are needed."


def test_a_belt_counts_once_whoever_makes_it():
    duty = plant(0).duties[0] | {"drive.length": 1200, "drive.width": 30}
    duty |= {"space.center": [300, 600], "driver.power": 3}
    duties = [duty | {"search.sections": [name]} for name in ("sit/8M", "pibelt/8M")]
    family = synth.solve(duties, max_sections=1, max_belt_parts=1)
    assert [r.drives[0].belt.part for r in family.results] == ["HTD 1200-8M-30", "1200-8M-30"]
    assert (family.totals["sections"], family.totals["belt_parts"]) == (1, 1)


def test_a_scenario_without_a_drive_does_not_stop_the_family():
    first, second, _ = plant(0).duties
    family = synth.solve([first, second | {"space.max_width": 2}, first], part_cost=60)
    assert [result.status for result in family.results] == ["optimal", "infeasible", "optimal"]
    assert (family.status, family.totals["belt_parts"]) == ("infeasible", 1)


def test_another_objective_is_kept_and_its_ties_are_shared():
    duty = plant(0).duties[0] | {"search.objective": "width"}
    duties = [duty | {"space.center": [low, low + 250]} for low in (400, 450, 500)]
    ties = []
    for drives in map(every_drive, duties):
        ties.append([d for d in drives if d.width == min(other.width for other in drives)])
    least = min(
        a.cost + b.cost + c.cost + 500 * len({a.belt, b.belt, c.belt})
        for a in ties[0]
        for b in ties[1]
        for c in ties[2]
    )
    family = synth.solve(duties, part_cost=500)
    assert family.sharing.plan.total == pytest.approx(least)
    assert family.sharing.plan.total < family.sharing.alone.total
    assert [r.drives[0].width_mm for r in family.results] == [tied[0].width for tied in ties]
    assert any("objective is not cost" in text for text in family.results[0].assumptions)


def test_equal_drives_do_not_each_get_all_that_is_on_hand():
    small = plant(0)
    rows = pd.DataFrame([small.rows[0]] * 3)
    drive = synth.retrofit(rows, overrides=small.overrides).rows[0].drive
    bush = drive.driver.bush
    on_hand = pd.DataFrame({"part": [drive.belt.part, bush], "on_hand": [2, 1]})
    result = synth.retrofit(rows, overrides=small.overrides, prices=on_hand)
    free = 2 * drive.parts[0].unit_price + drive.parts[2].unit_price
    assert result.totals.cost == pytest.approx(3 * drive.cost - free)
    assert result.sharing.from_stock == pytest.approx(free)
    assert {p.part: p.on_hand for p in result.parts if p.on_hand} == {drive.belt.part: 2, bush: 1}
    assert any("check the bore" in text for text in result.assumptions)


LIMITED = [
    {"part_cost": 25},
    {"with_on_hand": True},
    {"max_belt_parts": 2},
    {"max_sections": 1, "max_belt_parts": 2},
    {"budget": 290},
    {"max_payback": 2.5},
    {"with_on_hand": True, "part_cost": 25, "max_belt_parts": 2, "budget": 220, "max_payback": 3},
]


def assert_honest_gap(small, options, result):
    """The true optimum lies within the gap, and the terms hold."""
    best, totals = optimum(small, **options), result.totals
    assert result.status == ("feasible" if result.gap else "optimal")
    found, most = totals.converted, best.converted
    if "budget" in options:
        found, most = totals.saving_per_year, best.saving
        assert totals.cost <= options["budget"] + 1e-9
    assert found >= most * (1 - result.gap) - 1e-6
    if not {"budget", "max_payback"} & options.keys() or not result.gap:
        assert result.sharing.plan.total * (1 - result.gap) <= best.expense + 1e-6
    if options.keys() <= {"part_cost", "with_on_hand"}:
        assert result.sharing.plan.total <= result.sharing.alone.total + 1e-6
    assert totals.belt_parts <= options.get("max_belt_parts", len(small.rows))
    assert_sound(small, [row.drive for row in result.rows], options.get("with_on_hand"))


@pytest.mark.parametrize("options", LIMITED, ids=" ".join)
def test_with_no_time_left_the_plan_is_feasible_within_its_gap(monkeypatch, options):
    monkeypatch.setattr(Clock, "left", lambda *_: 0.0)
    plants = [small for small in map(plant, range(4)) if optimum(small, **options)]
    results = [small.retrofit(**options) for small in plants]
    for small, result in zip(plants, results, strict=True):
        assert_honest_gap(small, options, result)
    assert "feasible" in [result.status for result in results]


@pytest.fixture
def half_listed(monkeypatch):
    """The time runs out for every other drive."""
    whole = planning.list_variants

    def half(*given, **named):
        return [own * (at % 2) for at, own in enumerate(whole(*given, **named))]

    monkeypatch.setattr(planning, "list_variants", half)


def test_a_listing_cut_short_claims_no_more_than_is_proven(request, plain):
    best = synth.retrofit(EXAMPLE, part_cost=2000).sharing.plan.total
    request.getfixturevalue("half_listed")
    result = synth.retrofit(EXAMPLE, part_cost=2000)
    total = result.sharing.plan.total
    assert (result.status, result.totals.converted) == ("feasible", plain.totals.converted)
    assert total * (1 - result.gap) <= best < total < result.sharing.alone.total
    assert any("without alternatives" in text for text in result.warnings)


def test_a_listing_cut_short_proves_no_bound_on_savings_and_no_infeasibility(half_listed):
    result = synth.retrofit(EXAMPLE, budget=5000)
    assert (result.status, result.gap) == ("feasible", None)
    assert 0 < result.totals.cost <= 5000
    assert "not proven optimal" in result.to_text()
    result = synth.retrofit(EXAMPLE, max_belt_parts=2)
    assert (result.status, result.gap, result.complete) == ("infeasible", None, False)
    text = " ".join(result.to_text().split())
    assert "no conversion plan was found in time" in text and "cannot share" not in text
    assert "One may exist: raise --time-limit, or --max-belt-parts." in text


def test_the_listing_stops_at_the_time_limit(monkeypatch, plain):
    monkeypatch.setattr(planning, "_FEW", 0)
    monkeypatch.setattr(planning, "_FOR_LISTING", -1)
    result = synth.retrofit(EXAMPLE, part_cost=60)
    assert result.status == "feasible"
    assert [row.drive for row in result.rows] == [row.drive for row in plain.rows]


def test_a_solver_stopped_by_its_time_limit_leaves_an_honest_gap(monkeypatch, plain):
    best = synth.retrofit(EXAMPLE, part_cost=2000).sharing.plan.total
    minimize = Joint.minimize
    monkeypatch.setattr(Joint, "minimize", lambda f, x, start, *_: minimize(f, x, start, 1e-9))
    result = synth.retrofit(EXAMPLE, part_cost=2000)
    total = result.sharing.plan.total
    assert (result.status, result.totals.converted) == ("feasible", plain.totals.converted)
    assert total * (1 - result.gap) <= best < total <= result.sharing.alone.total


@pytest.mark.parametrize(
    "options",
    [{"part_cost": -1}, {"max_belt_parts": 1.5}, {"budget": float("nan")}, {"time_limit": 0}],
)
def test_a_bad_option_is_refused_by_its_name(options):
    with pytest.raises(synth.InputError, match=f"--{next(iter(options)).replace('_', '-')} "):
        synth.retrofit(EXAMPLE, **options)
