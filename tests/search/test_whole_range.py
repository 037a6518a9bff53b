"""Duties over the whole range of the catalog, by the bulk path."""

from pytest import approx

import synth
from synth.search.workers import Workers
from synth.tasks.bulk import answers
from tests.support import brute_force
from tests.support.bulk import SHOP, scenarios
from tests.support.duties import FAMILIES, limited_duty, pins, plain_duty


def test_every_drive_of_1000_duties_passes_check():
    duties = [
        plain_duty(seed, power=(0.02, 300), speed=(100, 6000), ratio=(1 / 3, 6))
        for seed in range(1000)
    ]
    found = answers(SHOP, scenarios(duties), Workers())
    winners = []
    for duty, answer in zip(duties, found, strict=True):
        if answer.drive is None:
            assert answer.reason, duty
            continue
        result = synth.check(duty | pins(answer.drive))
        assert result.status == "pass", duty
        assert result.drives[0].parts == answer.drive.parts, duty
        assert result.drives[0].rated_power_kw >= answer.drive.design_power_kw, duty
        winners.append(answer.drive.family)
    assert len(winners) > 700
    assert len(set(winners)) > len(FAMILIES) / 2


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
