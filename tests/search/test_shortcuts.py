"""Ceilings, floors and pieces save time and memory, and may never change an answer."""

from dataclasses import replace

import numpy as np
import pytest

import synth
from synth.inputs.scenario.reading import read
from synth.search import candidates, floors, shortlist, steps
from synth.search.candidates import Listing, Reach, list_pairs, tables_for
from synth.search.choice import best_of_each
from synth.search.duties import Duties
from synth.search.offer import open_offer
from synth.search.presolve import eligible, ordered
from synth.search.rules import RULE
from synth.tasks.advice.remedies import remedies
from tests.support.duties import hard_duty, limited_duty, loaded_duty, motor_duty, plain_duty

OBJECTIVES = ("cost", "size", "mass", "width", "shaft_load", "speed_error")


def scenario_of(duty):
    return read(duty).scenario(open_offer().catalog)


@pytest.mark.parametrize("seed", range(6))
def test_no_pulley_below_the_least_size_carries_the_duty(seed):
    duty = (plain_duty, loaded_duty)[seed % 2](seed) | {"search.premium": True}
    if seed >= 4:
        duty["driven.speed"] = 1.7 * duty["driver.speed"]
    scenario = scenario_of(duty)
    tables = tables_for(open_offer(), scenario)
    listing = Listing(tables, Duties([scenario], tables.catalog), Reach(center=2))
    pairs = listing.pairs(*np.nonzero(listing.drivers))
    too_small = pairs.small.size < listing.least_sizes()[0, pairs.range.at]
    too_weak = RULE["capacity"].broken(pairs)
    assert too_small.any()
    assert not too_weak.all()
    assert too_weak[too_small].all()


@pytest.mark.parametrize("seed", range(4))
def test_a_snug_listing_loses_only_belts_without_room_for_their_travel(seed):
    scenario = scenario_of(plain_duty(seed) | {"space.center_includes_travel": True})
    tables = tables_for(open_offer(), scenario)
    listed, fitting = [], []
    for snug in (False, True):
        listing = Listing(tables, Duties([scenario], tables.catalog), Reach(), snug)
        combos = listing.pairs(*np.nonzero(listing.drivers)).with_belts()
        listed.append(len(combos))
        fitting.append(combos.rows[:, ~RULE["center"].broken(combos)].tolist())
    assert listed[1] < listed[0]
    assert fitting[0] == fitting[1] and fitting[0][0]


def test_the_least_travel_onward_heeds_a_table_that_falls():
    section = open_offer().catalog.sections["pibelt/SPB"]
    table = np.array([[1000, 30, 30, 20], [2000, 10, 10, 40], [3000, 25, 25, 35.0]])
    odd = replace(section, install=section.install._replace(travel=table))
    belts = np.zeros(3, int), np.array([900, 1500, 9000.0]), np.zeros(3), np.zeros(3, bool)
    assert steps.travel([odd], *belts).tolist() == [[30, 10, 25], [20, 40, 35]]
    assert steps.travel([odd], *belts, onward=True).tolist() == [[10, 10, 25], [20, 35, 35]]


def test_the_floors_keep_the_best_of_all_eligible_drives(monkeypatch):
    monkeypatch.setattr(floors, "_FIRST_SPANS", 3)  # so that the second round has work to do
    monkeypatch.setattr(floors, "_DRIVERS_AT_ONCE", 5000)
    offer, scenarios = open_offer(), []
    for seed in range(20):
        duty = (motor_duty, limited_duty, motor_duty, loaded_duty, hard_duty)[seed % 5](seed)
        duty["search.objective"] = OBJECTIVES[seed % 6]
        scenarios.append(scenario_of(duty | {"search.market": "any"} if seed % 7 == 0 else duty))
    found = best_of_each(offer, scenarios)
    for scenario, parts in zip(scenarios, found, strict=True):
        every = eligible(list_pairs(tables_for(offer, scenario), [scenario], Reach()))
        rows = ordered(every, every.objective(scenario.search.objective))
        assert parts == (every.parts(rows[0]) if len(rows) else None)
    assert sum(parts is not None for parts in found) > 12


def test_small_pieces_give_the_same_answers(monkeypatch):
    duty = motor_duty(3) | {"search.families": ["narrow", "htd"]}

    def answers():
        return synth.solve(duty, explain=True).to_dict(), synth.tradeoff(duty).to_dict()

    whole = answers()
    assert whole[0]["status"] == "optimal"
    for module in (candidates, shortlist):
        monkeypatch.setattr(module, "BELTS_AT_ONCE", 400)
    monkeypatch.setattr(candidates, "_PAIRS_AT_ONCE", 3000)
    assert answers() == whole


def test_the_only_remedy_of_the_bulk_path_is_the_first_of_all():
    tight = {"search.sections": ["SPZ"], "driven.tolerance": 0.05}
    duties = [plain_duty(seed, power=(1, 8)) | tight for seed in range(6)]
    offer, scenarios = open_offer(), list(map(scenario_of, duties))
    found = best_of_each(offer, scenarios)
    stuck = [scenario for scenario, best in zip(scenarios, found, strict=True) if not best]
    every = remedies(offer, stuck)
    assert any(len(cures) > 1 for cures in every)
    assert remedies(offer, stuck, first_only=True) == [cures[:1] for cures in every]
