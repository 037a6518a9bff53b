"""Trains of two stages against a brute force that shares no code with the product."""

from functools import cache

import pytest

import synth
from synth.search.trains import presolve
from tests.support import trains
from tests.support.brute_force import parts_of

_SMALL = {
    "search.stages": 2,
    "driver.power": 2.2,
    "driver.speed": 1440,
    "driven.speed": 400,
    "driven.tolerance": 0.5,
    "duty.service_factor": 1.3,
    "space.center": [250, 258],
    "space.second_center": [300, 310],
    "space.max_width": 30,
    "space.max_driven_diameter": 210,
    "search.sections": ["pibelt/XPZ"],
}
_SMALLEST = {"search.objective": "size", "driver.motor": "other", "space.max_width": 60}
_LIGHT = _SMALL | _SMALLEST | {"driver.power": 0.4, "driven.speed": 200}
DUTIES = {
    "cost": _SMALL,
    "two families, with a peak": _LIGHT
    | {"driver.peak_torque": 5, "search.sections": ["PJ", "megadyne/T10"]},
    "two makers, over a range": _SMALL
    | {
        "search.sections": ["XPZ"],
        "driver.speed_range": [700, 1800],
        "space.max_driven_diameter": 190,
    },
    "a rule missed": _SMALL | {"space.max_driver_diameter": 76, "driven.tolerance": 2},
    "faster": _SMALL | {"driver.speed": 800, "driven.speed": 3000},
    "a tight shaft": _LIGHT | {"search.sections": ["optibelt/5M"]},
}


@cache
def _pairs_of_stages(name):
    return trains.every_pair_of_stages(DUTIES[name])


@pytest.mark.parametrize("name", DUTIES)
def test_the_best_trains_are_those_of_the_brute_force(name, monkeypatch):
    monkeypatch.setattr(presolve, "_FIRST_WAVE", 40)  # so that the bounds have work to do
    monkeypatch.setattr(presolve, "_FIRST_ROUND", 1)
    duty = DUTIES[name]
    result, expected = synth.solve(duty), trains.alternatives(duty, _pairs_of_stages(name), 5)
    assert len(expected) == 5
    assert [t.objective(result.objective) for t in result.trains] == pytest.approx(
        [t.value for t in expected]
    )
    assert [len(t.missed) for t in result.trains] == [t.missed for t in expected]
    assert bool(expected[0].missed) == (name == "a rule missed")
    for train in result.trains:
        parts = list(map(parts_of, train.stages))
        same = next(t for t in _pairs_of_stages(name) if [s.parts for s in t.stages] == parts)
        assert train.intermediate_shaft_mm == trains.least_shaft(duty, same)
        assert train.intermediate_speed_rpm == pytest.approx(same.speed)


def test_the_shaft_rules_out_stages_that_would_each_do_alone():
    duty, best = DUTIES["a tight shaft"], _pairs_of_stages("a tight shaft")[0]
    assert trains.least_shaft(duty, best) is None
    assert synth.solve(duty).trains[0].size_l > best.value + 0.01


@pytest.mark.parametrize("name", ["a rule missed", "a tight shaft"])
def test_highs_alone_reaches_the_same_optimum(name):
    duty = DUTIES[name]
    result = synth.solve(duty | {"search.top": 2}, presolve=False)
    expected = trains.alternatives(duty, _pairs_of_stages(name), 2)
    values = [train.objective(result.objective) for train in result.trains]
    assert values == pytest.approx([train.value for train in expected])
