"""What is offered where no drive is feasible."""

import math

import pytest

import synth
from synth.tasks.advice.remedies import remedies
from tests.support import brute_force, formulas
from tests.support.bulk import SHOP, first_picks, scenarios, solvable
from tests.support.duties import hard_duty

USERS_OWN = {
    *("space.center", "driven.tolerance", "space.min_driver_diameter", "space.max_width"),
    *("space.max_driver_diameter", "space.max_driven_diameter", "space.max_shaft_load"),
    *("space.max_travel", "search.min_teeth_in_mesh", "search.made_to_order", "search.strict"),
    *("search.families", "search.sections", "search.double_sided", "drive.section"),
    *("drive.driver", "drive.driven", "drive.length", "drive.width", "drive.belts", "drive.ribs"),
    *("search.premium", "search.market"),
}


@pytest.fixture(scope="module")
def offered():
    """Seeded infeasible duties, each with its remedies."""
    duties = [hard_duty(seed) for seed in range(125)]
    duties = [duty for duty, solved in zip(duties, solvable(duties), strict=True) if not solved]
    return list(zip(duties, remedies(SHOP, scenarios(duties)), strict=True))


def changes(offered):
    return [(duty, remedy.set) for duty, cures in offered for remedy in cures]


def last_digit(value):
    return 0.1 if abs(value) <= 100 else 1


def a_digit_less(key, old, new):
    """A numeric change with its last printed digit taken back; None for any other change."""
    if isinstance(new, list) and key in ("space.center", "driven.tolerance"):
        return [min(new[0] + last_digit(new[0]), old[0]), max(new[1] - last_digit(new[1]), old[1])]
    if key == "search.min_teeth_in_mesh":
        return new + 1
    if key.startswith("space.") or key == "driven.tolerance":
        return max(new - math.copysign(last_digit(new), new - old), 0)
    return None


def test_the_duties_are_many_and_of_varied_causes(offered):
    assert sum(bool(cures) for _, cures in offered) >= 100
    assert len({key for _, change in changes(offered) for key in change}) >= 16


def test_every_remedy_solves(offered):
    mended = [duty | change for duty, change in changes(offered)]
    assert [d for d, solved in zip(mended, solvable(mended), strict=True) if not solved] == []


def test_a_numeric_remedy_is_the_least_change(offered):
    """A digit less gives no drive, or only one that misses more rules of practice."""
    pairs = [
        (duty | change, duty | change | {key: less})
        for duty, change in changes(offered)
        for key, new in change.items()
        if (less := a_digit_less(key, duty.get(key), new)) is not None
    ]
    assert len(pairs) >= 100
    shorts = first_picks([short for _, short in pairs])
    solved = [(whole, drive) for (whole, _), drive in zip(pairs, shorts, strict=True) if drive]
    wholes = first_picks([whole for whole, _ in solved])
    for (duty, short), whole in zip(solved, wholes, strict=True):
        assert len(short.missed) > len(whole.missed), duty


def test_no_remedy_touches_a_limit_of_a_manual(offered):
    for _, change in changes(offered):
        assert change and set(change) <= USERS_OWN
        assert change.get("search.min_teeth_in_mesh", 6) >= 6


def test_no_limit_that_alone_stands_in_the_way_is_left_out(offered):
    freed = [
        {k: v for k, v in duty.items() if k != key}
        for duty, cures in offered
        for key in duty
        if key.startswith("space.m") and not any(list(cure.set) == [key] for cure in cures)
    ]
    assert freed and not any(solvable(freed))


def test_the_json_of_a_remedy_solves_as_given(offered):
    for duty, cures in offered[:8]:
        result = synth.solve(duty).to_dict()
        assert (result["status"], result["drives"]) == ("infeasible", [])
        assert [remedy["text"] for remedy in result["remedies"]] == [cure.text for cure in cures]
        for remedy in result["remedies"]:
            overrides = remedy["set"] | {"search.top": 1}
            assert synth.solve(duty, overrides=overrides).status == "optimal"


def by_key(duty, **options):
    result = synth.solve(duty, **options)
    return {key: value for remedy in result.remedies for key, value in remedy.set.items()}


def test_the_center_widens_to_the_nearest_drive_on_either_side(duty):
    for low in (40, 2500):
        duty["space.center"] = [low, low + 10]
        centers = [found.center for found in brute_force.every_drive(duty, without="center")]
        nearest = [low, math.ceil(min(centers))] if low == 40 else [int(max(centers)), low + 10]
        assert by_key(duty)["space.center"] == nearest


def test_the_tolerance_opens_to_the_nearest_speed(duty):
    duty |= {"driven.speed": 1410, "driven.tolerance": 0.5}
    least = min(found.speed_error for found in brute_force.every_drive(duty, without="speed"))
    assert by_key(duty)["driven.tolerance"] == math.ceil(10 * least) / 10


def test_five_teeth_in_mesh_are_never_offered(duty):
    duty |= {"driver.power": 0.25, "drive.section": "megadyne/T10", "drive.driver": 12}
    assert synth.solve(duty | {"search.min_teeth_in_mesh": 5}).status == "optimal"
    cures = by_key(duty)
    assert cures and "search.min_teeth_in_mesh" not in cures


def test_a_remedy_keeps_to_the_priced_parts(duty):
    prices = dict.fromkeys(["SPZ 112-2", "SPZ 224-2", "SPZ 1600", "1610", "2012"], 10)
    center = formulas.center_distance(112, 224, 1600)
    assert by_key(duty, prices=prices, priced_only=True) == {
        "space.center": [400, math.ceil(center)]
    }


@pytest.mark.parametrize("center", [5, 50_000])
def test_a_single_center_at_the_end_of_its_range_gets_a_remedy_that_is_accepted(duty, center):
    duty["space.center"] = center
    assert synth.solve(duty, overrides=by_key(duty)).status == "optimal"


def test_the_change_is_the_least_where_a_limit_is_more_than_tenfold_off():
    duty = {"driver.power": 22.6, "driver.speed": 744, "driven.speed": 363}
    duty |= {"driven.tolerance": [-3, 0.5], "duty.service_factor": 1.3}
    duty |= {"space.center": [957, 1180], "space.max_driven_diameter": 396}
    least = min(found.shaft_load for found in brute_force.every_drive(duty))
    assert by_key(duty | {"space.max_shaft_load": 343}) == {
        "space.max_shaft_load": math.ceil(least)
    }
