"""`drive.keep`: a part that the user owns, of any size and at no cost."""

import pytest
from pytest import approx

import synth

INCH = 25.4
FAN = """
[driver]
power = "3/4 hp"
speed = 1750
[driven]
machine = "fan"
speed = 950
[space]
center = "14 in"
[search]
market = "north-america"
[drive]
section = "A"
driver = "3 in"
keep = ["driver"]
"""
DUTY = {
    "driver.power": 4,
    "driver.speed": 1450,
    "driven.speed": 725,
    "duty.service_factor": 1.3,
    "space.center": [350, 480],
}
KEPT = [
    {"section": "SPZ", "driver": 103, "keep": "driver"},
    {"driven": "SPA 250-3", "keep": "driven"},
    {"section": "8M", "driven": "61T", "keep": "driven"},
    {"belt": "2 x SPZ 1333", "keep": "belt"},
    {"belt": "1208-8M-25", "driver": "35T", "keep": ["belt", "driver"]},
    {"belt": "7PK1300", "keep": "belt"},
]


@pytest.fixture
def fan(tmp_path):
    path = tmp_path / "fan.toml"
    path.write_text(FAN)
    return path


def line(drive, role):
    return next(each for each in drive.parts if each.role == role)


def test_a_fan_is_slowed_with_one_new_sheave(fan):
    result = synth.solve(fan)
    drive = result.drives[0]
    assert drive.driver.diameter_mm == approx(3 * INCH)
    assert drive.driven.diameter_mm == approx(3 * INCH * 1750 / 950, rel=0.03)
    assert not drive.driven.made_to_order
    own = line(drive, "driver pulley")
    assert (own.cost, own.basis, own.bore) == (0, "kept", None)
    assert drive.cost == approx(sum(each.cost for each in drive.parts if each is not own))
    assert drive.cost_basis == "estimated" and "do not order" in result.to_text()
    assert "must have 1 groove for section A" in str(drive.notes)
    assert synth.solve(fan, overrides={"drive.keep": None}).drives[0].cost > drive.cost
    assert not synth.solve(fan, overrides={"drive.keep": None, "drive.driver": "3.03 in"}).drives


@pytest.mark.parametrize("drive", KEPT, ids=str)
def test_presolve_keeps_the_best_and_check_agrees(drive):
    stated = DUTY | {"drive": drive, "search.top": 3}
    drives = synth.solve(stated).drives
    assert drives and drives == synth.solve(stated, presolve=False).drives
    best = drives[0]
    kept = {each.role.split()[0] for each in best.parts if each.basis == "kept" and not each.cost}
    assert kept == set([drive["keep"]] if isinstance(drive["keep"], str) else drive["keep"])
    belt = f"{best.belt.count} x {best.belt.part}"
    typed = {"belt": belt, "driver": best.driver.part, "driven": best.driven.part}
    [checked] = synth.check(DUTY | {"drive": typed | {"keep": drive["keep"]}}).drives
    assert checked.passes and (checked.center_mm, checked.cost) == (best.center_mm, best.cost)


def test_the_cheapest_is_the_cheapest_of_all_that_check():
    """Every SPZ pulley and belt near the duty, put through `check` one by one."""
    duty = DUTY | {"space.center": [400, 420], "search.makers": "pibelt"}
    own = {"driver": 103, "keep": "driver"}
    costs = [
        result.drives[0].cost
        for belts in (1, 2, 3)
        for length in (1280, 1287, 1300, 1312, 1320)
        for parts in [{"belt": f"{belts} x SPZ {length}", "driven": f"SPZ 200-{belts}"}]
        if (result := synth.check(duty | {"drive": own | parts})).status == "pass"
        and not result.drives[0].missed
        and "stock length" not in str(result.drives[0].notes)
    ]
    best = synth.solve(
        duty | {"drive": own | {"section": "SPZ", "driven": 200}, "driven.tolerance": 4}
    )
    assert best.drives[0].cost == approx(min(costs))


def test_a_kept_bore_is_doubted_only_where_it_is_stated():
    stated = DUTY | {"driver.power": 7.5, "search.sections": "SPZ"}
    stated["drive"] = {"driver": "SPZ 71-3", "driven": 140, "belt": "3 x SPZ 1137"}

    def broken(**changes):
        drive = synth.check(stated, overrides=changes).drives[0]
        return {rule.name for rule in drive.rules if not rule.ok} & {"bore", "motor_shaft"}

    assert "motor_shaft" in broken()  # a 38 mm shaft, and a bush that ends at 28 mm
    assert not broken(**{"drive.keep": "driver"})
    assert "bore" in broken(**{"drive.keep": "driver", "driver.shaft": 38})


def test_a_kept_part_needs_no_price_and_takes_nothing_from_the_shelf(tmp_path):
    prices = tmp_path / "prices.csv"
    prices.write_text("part,price,on_hand\nSPZ 1312,5,\nSPZ 200-2,30,\n2012,9,\nSPZ 100-2,,1\n")
    drive = {"driver": "SPZ 100-2", "keep": "driver"}
    duty = DUTY | {"driver.power": 2.2}
    best = synth.solve(duty | {"drive": drive}, prices=prices, priced_only=True).drives[0]
    assert (best.cost, best.cost_basis) == (2 * 5 + 30 + 9, "listed")


@pytest.mark.parametrize("ending", ["html", "svg", "dxf", "xlsx"])
def test_a_drive_of_kept_parts_is_saved(tmp_path, ending):
    drive = {"belt": "SPZ 1333", "driver": 103, "driven": 207, "keep": "driver, driven, belt"}
    result = synth.solve(DUTY | {"driver.power": 1, "drive": drive})
    result.save(path := tmp_path / f"own.{ending}")
    assert result.drives[0].cost == 0
    assert ending == "xlsx" or "kept" in path.read_text(errors="replace")


def test_sweeps_and_tradeoffs_keep_it(fan):
    speeds = [700, 950, 1200]
    points = synth.sweep(fan, vary={"driven.speed": speeds}, jobs=1).points
    alone = [synth.solve(fan, overrides={"driven.speed": speed}).drives[0] for speed in speeds]
    assert [point.drive for point in points] == alone
    front = synth.tradeoff(fan, objectives="cost,speed_error").drives
    assert front[0].cost == alone[1].cost
    assert {line(drive, "driver pulley").basis for drive in front} == {"kept"}


@pytest.mark.parametrize(
    "drive",
    [
        {"driver": "SPZ 50-1", "keep": "driver"},
        {"belt": "SPZ 630", "keep": "belt"},
        {"driver": "SPZ 63-1", "driven": "SPZ 200-1", "keep": ["driver", "driven"]},
        {"belt": "2 x SPZ 3000", "driver": "SPZ 100-2"},
    ],
    ids=str,
)
def test_where_the_part_is_in_the_way_each_remedy_solves(drive):
    stated = DUTY | {"driver.power": 2.2, "drive": drive}
    result = synth.solve(stated)
    assert result.status == "infeasible" and result.remedies
    for remedy in result.remedies:
        assert synth.solve(stated, overrides=remedy.set).drives, remedy


@pytest.mark.parametrize(
    ("drive", "words"),
    [
        ({"section": "A", "keep": "driver"}, "does not state"),
        ({"driver": 100, "keep": "driver"}, "Add drive.section"),
        ({"belt": "1200-8M", "keep": "belt"}, "Add drive.width"),
        ({"section": "8M", "driver": "4 in", "keep": "driver"}, "Give the teeth"),
        ({"section": "A", "driver": 100, "keep": "motor"}, "Choose from driver, driven, belt"),
    ],
)
def test_a_kept_part_must_be_known_well_enough(drive, words):
    with pytest.raises(synth.InputError, match=words):
        synth.solve(DUTY | {"drive": drive})
