"""The joint plan against an exhaustive search."""

import pytest

import synth
from tests.tasks.joint.exhaustive import assert_sound, optimum, plant

SEEDS = range(4)
ONE_SECTION = (0, 1)
FAMILY_OPTIONS = [
    {"part_cost": 25},
    {"max_belt_parts": 1},
    {"max_belt_parts": 2},
    {"with_on_hand": True},
    {"with_on_hand": True, "part_cost": 25, "max_belt_parts": 2},
]
PLANT_OPTIONS = [
    *FAMILY_OPTIONS,
    {"budget": 290},
    {"budget": 150, "with_on_hand": True},
    {"max_payback": 2.5},
    {"max_payback": 1.5, "with_on_hand": True},
    {"max_payback": 5, "max_belt_parts": 1},
    {"with_on_hand": True, "part_cost": 25, "max_belt_parts": 2, "budget": 220, "max_payback": 3},
]
MIXED = (4, 7, 9)  # the plants with two profiles
PROFILE_OPTIONS = [
    {"max_sections": 1},
    {"max_sections": 1, "part_cost": 25, "with_on_hand": True},
    {"max_sections": 1, "max_belt_parts": 2},
]
LABOR_OPTIONS = [
    {"labor": 60, "budget": 330},
    {"labor": 120, "max_payback": 3},
    {"labor": 40, "budget": 330, "max_sections": 1},
    {
        "labor": 40,
        "budget": 300,
        "max_payback": 4,
        "max_sections": 1,
        "max_belt_parts": 2,
        "part_cost": 25,
        "with_on_hand": True,
    },
]


def named(options):
    return ",".join(f"{name}={value}" for name, value in options.items())


def assert_optimal_retrofit(small, options):
    best, result = optimum(small, **options), small.retrofit(**options)
    if best is None:
        assert (result.status, result.totals.converted) == ("infeasible", 0)
        return
    totals = result.totals
    assert (result.status, result.gap) == ("optimal", 0)
    outlay = totals.cost + options.get("labor", 0) * totals.converted
    expense = outlay + options.get("part_cost", 0) * totals.belt_parts
    assert expense == pytest.approx(best.expense)
    if "budget" in options:
        assert totals.saving_per_year == pytest.approx(best.saving)
        assert outlay <= options["budget"] + 1e-9
    else:
        assert totals.converted == best.converted
    assert totals.converted + totals.deferred == len(small.rows)
    assert totals.belt_parts <= options.get("max_belt_parts", len(small.rows))
    used = {row.drive.section for row in result.rows if row.drive}
    assert totals.sections == len(used) <= options.get("max_sections", 2)
    if "max_payback" in options:
        years = [row.energy.payback_years for row in result.rows if row.drive]
        assert max(years, default=0) <= options["max_payback"]
    assert_sound(small, [row.drive for row in result.rows], options.get("with_on_hand"))


def assert_optimal_family(small, options):
    best, family = optimum(small, **options), small.solve(**options)
    if best is None:
        assert family.status == "infeasible"
        assert not any(result.drives for result in family.results)
        return
    assert (family.status, family.gap) == ("optimal", 0)
    expense = family.totals["cost"] + options.get("part_cost", 0) * family.totals["belt_parts"]
    assert expense == pytest.approx(best.expense)
    assert family.totals["sections"] <= options.get("max_sections", 2)
    assert family.totals["belt_parts"] <= options.get("max_belt_parts", len(small.rows))
    assert_sound(
        small, [result.drives[0] for result in family.results], options.get("with_on_hand")
    )


@pytest.mark.parametrize("options", PLANT_OPTIONS, ids=named)
@pytest.mark.parametrize("seed", SEEDS)
def test_retrofit_finds_the_exhaustive_optimum(seed, options):
    assert_optimal_retrofit(plant(seed), options)


@pytest.mark.parametrize("options", FAMILY_OPTIONS, ids=named)
@pytest.mark.parametrize("seed", ONE_SECTION)
def test_a_product_family_finds_the_exhaustive_optimum(seed, options):
    assert_optimal_family(plant(seed), options)


@pytest.mark.parametrize("options", PROFILE_OPTIONS + LABOR_OPTIONS, ids=named)
@pytest.mark.parametrize("seed", MIXED)
def test_profiles_and_labor_give_the_exhaustive_optimum(seed, options):
    assert_optimal_retrofit(plant(seed), options)


@pytest.mark.parametrize("options", PROFILE_OPTIONS, ids=named)
@pytest.mark.parametrize("seed", MIXED[1:])
def test_a_product_family_on_few_profiles_is_the_exhaustive_optimum(seed, options):
    assert_optimal_family(plant(seed), options)


@pytest.mark.parametrize(
    ("option", "options"),
    [("max_sections", each) for each in PROFILE_OPTIONS] + [("labor", e) for e in LABOR_OPTIONS],
)
def test_the_limit_on_profiles_and_the_labor_each_change_some_plant(option, options):
    def outcome(small, options):
        best = optimum(small, **options)
        return best and round(best.hardware - options.get("labor", 0) * best.converted, 6)

    without = {name: value for name, value in options.items() if name != option}
    assert any(outcome(each, options) != outcome(each, without) for each in map(plant, MIXED))


@pytest.mark.parametrize("options", PLANT_OPTIONS, ids=named)
def test_each_option_changes_some_plant(options):
    """Else the comparisons above would hold without the option's constraint."""
    changed = []
    for small in map(plant, SEEDS):
        best, plain = optimum(small, **options), optimum(small)
        if best and best.converted:
            changed.append(best.hardware != pytest.approx(plain.hardware))
    assert any(changed)


@pytest.mark.parametrize("seed", ONE_SECTION)
def test_a_single_solve_uses_the_parts_on_hand_best(seed):
    small = plant(seed)
    for row, duty, options in zip(small.rows, small.duties, small.options, strict=True):
        one = small._replace(rows=[row], options=[options])
        best = synth.solve(duty, prices=small.price_list(with_on_hand=True)).drives[0]
        assert best.cost == pytest.approx(optimum(one, with_on_hand=True).expense)
        assert_sound(one, [best], with_on_hand=True)


@pytest.mark.parametrize("count", [1, 2, 3])
@pytest.mark.parametrize("role", ["belt", "driver pulley", "driver bush"])
def test_a_part_needed_twice_is_free_only_as_often_as_it_is_held(role, count):
    small = plant(1)
    duty, options = small.duties[0], small.options[0]
    best = synth.solve(duty, prices=small.price_list(with_on_hand=False)).drives[0]
    [part] = [line.part for line in best.parts if line.role == role]
    assert sum(line.quantity for line in best.parts if line.part == part) >= 2
    twins = small._replace(rows=small.rows[:1] * 2, duties=[duty] * 2, options=[options] * 2)
    twins = twins._replace(on_hand={part: count})
    assert_optimal_family(twins, {"with_on_hand": True})
