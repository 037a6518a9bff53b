"""Duties over the whole range of the catalog, by the bulk path."""

import pytest
from pytest import approx

import synth
from synth.search.workers import Workers
from synth.tasks.bulk import answers
from tests.support import brute_force, formulas, supply
from tests.support.bulk import SHOP, first_picks, scenarios
from tests.support.duties import FAMILIES, limited_duty, motor_duty, pins, plain_duty
from tests.support.opinions import Loading, Opinion


def order(drive):
    """`check` is given the maker, so it adds "no substitute" to the belt's description."""
    belt, *others = drive.parts
    return belt._replace(description=""), others


@pytest.fixture(scope="module")
def answered():
    duties = [
        plain_duty(seed, power=(0.02, 300), speed=(100, 6000), ratio=(1 / 3, 6))
        for seed in range(1000)
    ]
    return list(zip(duties, answers(SHOP, scenarios(duties), Workers()), strict=True))


def test_every_drive_of_1000_duties_passes_check(answered):
    winners = []
    for duty, answer in answered:
        if answer.drive is None:
            assert answer.reason, duty
            continue
        result = synth.check(duty | pins(answer.drive))
        assert result.status == "pass", duty
        assert order(result.drives[0]) == order(answer.drive), duty
        assert result.drives[0].rated_power_kw >= answer.drive.design_power_kw, duty
        winners.append(answer.drive.family)
    assert len(winners) > 700
    assert len(set(winners)) > len(FAMILIES) / 2


def margins_by_separate_arithmetic(duty, drive):
    """Each maker's margin, or None where it has no rating or objects to the pulleys."""
    section, pinned = supply.CATALOG.sections[drive.section], pins(drive)
    [width] = supply.widths_for(section, pinned)
    on_offer = {wheel.pulley.part: wheel for wheel in supply.wheels(section, width, False)}
    wheels, length = [on_offer[p.part] for p in (drive.driver, drive.driven)], drive.belt.length_mm
    center = formulas.center_distance(*sorted(wheel.diameter for wheel in wheels), length)
    margins = {}
    for maker, its_width in supply.makers_of(section, width):
        opinion = Opinion(Loading(duty), maker, its_width, *wheels)
        verdict = None if any(opinion.objections()) else opinion.verdict(length, center)
        margins[maker.id] = verdict and verdict.margin
    return margins


def test_a_first_pick_that_misses_nothing_holds_by_each_maker_of_its_belt(answered):
    sound = [(duty, each.drive) for duty, each in answered if each.drive and not each.drive.missed]
    assert len(sound) > 700
    for duty, drive in sound:
        margins = margins_by_separate_arithmetic(duty, drive)
        assert all(each is not None and each > -1e-6 for each in margins.values()), duty
        assert {o.section: o.margin_percent for o in drive.opinions} == approx(margins, abs=1e-6)
    assert sum(len(drive.opinions) > 1 for _, drive in sound) > len(sound) / 2


@pytest.mark.parametrize("objective", ["cost", "size"])
def test_first_picks_for_standard_motors_miss_no_rule_of_practice(objective):
    duties = [motor_duty(seed) | {"search.objective": objective} for seed in range(200)]
    drives = [drive for drive in first_picks(duties) if drive]
    assert len(drives) >= 190
    assert sum(not drive.missed for drive in drives) >= 0.95 * len(drives)
    for drive in drives:
        assert set(drive.missed) == {r.name for r in drive.rules if r.practice and not r.ok}


def test_a_mixed_batch_reaches_each_optimum_of_the_brute_force():
    duties = [
        limited_duty(seed) | {"search.objective": ("cost", "size", "width")[seed % 3]}
        for seed in range(200, 224)
    ]
    for duty, answer in zip(duties, answers(SHOP, scenarios(duties), Workers()), strict=True):
        best = brute_force.best(duty)
        assert (answer.drive is None) == (best is None), duty
        if best:
            assert (answer.drive.cost, answer.drive.size_l) == approx((best.cost, best.size)), duty
