"""`solve` against a brute force that shares no code with it."""

import random

import pytest
from pytest import approx

import synth
from tests.support import brute_force
from tests.support.brute_force import CATALOG, alternatives, every_drive, parts_of
from tests.support.duties import limited_duty, loaded_duty, motor_duty, plain_duty

OBJECTIVES = ("cost", "size", "width", "mass", "shaft_load", "speed_error")
PRACTICES = ("sound", "manuals")


def agree(duty, drives, objective, top=3, **options):
    """The same ranking as the brute force's, and the same figures for each drive."""
    result = synth.solve(duty | {"search.objective": objective, "search.top": top}, **options)
    assert (result.status, result.gap) == ("optimal", 0)
    by_parts = {found.parts: found for found in drives}
    same = [by_parts[parts_of(drive)] for drive in result.drives]
    wanted = alternatives(drives, objective, top)
    ranks = ([brute_force.rank(found, objective) for found in each] for each in (same, wanted))
    assert next(ranks) == next(ranks)
    assert len(alternatives(same, objective, top)) == len(same)
    for drive, found in zip(result.drives, same, strict=True):
        figures = drive.center_mm, drive.service_factor, drive.rated_power_kw
        assert figures == approx((found.center, found.service_factor, found.rated))
        assert drive.margin_percent == approx(found.margin, abs=1e-6)
        assert duty.get("search.practice") == "manuals" or set(drive.missed) == found.missed
        assert [drive.objective(name) for name in OBJECTIVES] == approx(
            [getattr(found, name) for name in OBJECTIVES], rel=1e-7, abs=1e-6
        )
    return result


@pytest.mark.parametrize("seed", [0, 3, 5, 6, 9, 10, 12, 15])
def test_cost_size_and_one_more_objective(seed):
    duty = plain_duty(seed, power=(0.05, 30), ratio=(0.35, 0.9) if seed % 2 else (1, 4))
    duty["search.practice"] = PRACTICES[seed // 8]
    drives = every_drive(duty)
    for objective in ("cost", "size", OBJECTIVES[2 + seed // 2 % 4]):
        agree(duty, drives, objective)


@pytest.mark.parametrize("seed", [0, 1, 4, 5])
def test_without_presolve(seed):
    duty = plain_duty(seed, power=(0.5, 20), ratio=(0.35, 0.6) if seed % 2 else (2, 4))
    low = duty["space.center"][0]
    duty |= {"space.center": [low, 1.03 * low], "driven.tolerance": 1}
    duty["search.practice"] = PRACTICES[seed // 4]
    drives = every_drive(duty)
    for objective in ("cost", "size"):
        agree(duty, drives, objective, top=2, presolve=False)


@pytest.mark.parametrize("seed", range(100, 112))
def test_with_the_users_limits(seed):
    duty = limited_duty(seed, chance=0.25)
    if drives := every_drive(duty):
        agree(duty, drives, OBJECTIVES[seed % 6])
    else:
        assert synth.sweep(duty, {"search.top": [1]}).status == "infeasible"


@pytest.mark.parametrize("seed", range(4))
def test_on_a_standard_motor(seed):
    duty = motor_duty(seed) | {"driven.tolerance": 1}
    drives = every_drive(duty)
    for objective in ("cost", "size"):
        agree(duty, drives, objective)


@pytest.mark.parametrize("seed", [0, 1, 3, 4, 5, 6, 7, 8])
def test_with_a_peak_or_a_speed_range(seed):
    duty = loaded_duty(seed) | {"driven.tolerance": 1, "search.practice": PRACTICES[seed // 7]}
    duty["search.families"] = ["synchronous"] if seed % 2 else ["narrow", "poly-v", "htd"]
    drives = every_drive(duty)
    agree(duty, drives, "cost")
    agree(duty, drives, ("size", "shaft_load")[seed // 3 % 2], presolve=seed > 2)


@pytest.mark.parametrize(
    "keys",
    [
        {"search.makers": ["sit"]},
        {"search.makers": ["megadyne"]},
        {"search.makers": ["sit", "optibelt"]},
        {"search.sections": ["sit/8M", "SPZ"]},
        {"search.premium": True},
        {"search.min_margin": 30},
        {"search.sections": ["SPZ"], "duty.temperature": -30},
        {"search.sections": ["SPZ", "8M"], "duty.antistatic": True},
    ],
    ids=str,
)
def test_makers(duty, keys):
    del duty["search.sections"]
    duty |= keys | {"driven.tolerance": 0.5, "space.center": [300, 320]}
    agree(duty, every_drive(duty), "size", top=5)


@pytest.mark.parametrize(
    ("keys", "fewest"),
    [
        ({"space.max_driver_diameter": 105}, 1),
        ({"space.max_driver_diameter": 105, "driven.shaft": 12}, 2),
    ],
)
def test_where_no_drive_is_sound_those_that_miss_the_fewest_rules(duty, keys, fewest):
    duty |= keys | {"search.sections": ["XPZ", "PK", "8M"], "driver.power": 7.5}
    drives = every_drive(duty)
    assert len({len(found.missed) for found in drives}) > 1
    for presolve in (True, False):
        result = agree(duty, drives, "cost", presolve=presolve)
        assert {len(drive.missed) for drive in result.drives} == {fewest}


def test_many_alternatives(duty):
    del duty["search.sections"]
    assert len(agree(duty, every_drive(duty), "cost", top=40).drives) == 40


def test_fewer_alternatives_than_asked_for(duty):
    drives = every_drive(duty)
    pairs = {found.sizes for found in brute_force.soundest(drives)}
    assert len(agree(duty, drives, "cost", top=1000).drives) == len(pairs)


@pytest.mark.parametrize(
    "pin",
    [
        {"drive.section": "8M"},
        {"drive.section": "sit/PK", "drive.ribs": 12},
        {"drive.section": "pibelt/SPA", "drive.driver": 140},
        {"drive.driven": 280},
        {"drive.length": 1400},
        {"drive.belts": 4},
        {"drive.width": 50},
    ],
    ids=str,
)
def test_pins(duty, pin):
    del duty["search.sections"]
    agree(duty | pin, every_drive(duty | pin), "cost")


@pytest.mark.parametrize("section", ["megadyne/T10", "sit/S4.5M"])
def test_made_to_order(duty, section):
    duty |= {"search.sections": [section], "driver.power": 0.1, "driven.speed": 1450 * 17 / 37}
    duty |= {"driven.tolerance": 0.01, "space.center": [150, 250]}
    assert synth.solve(duty).status == "infeasible"
    duty["search.made_to_order"] = True
    best = agree(duty, every_drive(duty), "cost").drives[0]
    assert best.driver.made_to_order and best.driven.made_to_order


def test_sections_whose_pulleys_are_all_made_to_order(duty):
    duty |= {"driver.power": 110, "space.center": [1200, 1400], "search.made_to_order": True}
    duty["search.sections"] = ["D", "PM", "XH", "14M"]
    agree(duty, every_drive(duty), "cost", top=20)


def test_double_sided(duty):
    del duty["search.sections"]
    duty["search.double_sided"] = True
    result = agree(duty, every_drive(duty), "cost", top=8)
    assert all(drive.belt.double_sided for drive in result.drives)


@pytest.mark.parametrize("seed", [1, 4, 5])
def test_strict(seed):
    duty = plain_duty(seed) | {"search.strict": True}
    result = agree(duty, every_drive(duty), "size")
    assert all(rule.ok for drive in result.drives for rule in drive.rules)


def erratic_prices(drives, seed):
    """Half of the parts, at prices that have nothing to do with their size."""
    rng = random.Random(seed)
    parts = sorted({name for found in drives for name in (found.driver, found.driven, found.belt)})
    bushes = [bush.name for bush in CATALOG.bushes.values() if bush.system == "taper"]
    return {part: rng.randint(1, 120) for part in parts + bushes if rng.random() < 0.5}


@pytest.mark.parametrize("seed", range(3))
def test_prices_that_do_not_rise_with_size(duty, seed):
    duty |= {"search.sections": ["SPZ", "SPA", "PK", "sit/8M"], "space.center": [300, 420]}
    prices = erratic_prices(every_drive(duty), seed)
    agree(duty, every_drive(duty, prices), "cost", top=5, prices=prices)


def test_priced_only(duty):
    duty["space.center"] = [300, 500]
    prices = erratic_prices(every_drive(duty), 0) | {"1610": 9, "2012": 8, "2517": 7, "1210": 6}
    drives = every_drive(duty, prices)
    listed = [found for found in drives if {found.driver, found.driven, found.belt} <= set(prices)]
    result = agree(duty, listed, "cost", prices=prices, priced_only=True)
    assert {drive.cost_basis for drive in result.drives} == {"listed"}


def test_a_full_tie_goes_to_the_part_names(duty):
    duty |= {"search.sections": ["XPZ", "SPZ"], "driver.power": 0.5, "search.top": 2}
    duty |= {"drive.driver": 100, "drive.driven": 200, "drive.length": 1337, "drive.belts": 1}
    for presolve in (True, False):
        result = synth.solve(duty, prices={"XPZ 1337": 9, "SPZ 1337": 9}, presolve=presolve)
        assert [drive.belt.part for drive in result.drives] == ["SPZ 1337", "XPZ 1337"]
