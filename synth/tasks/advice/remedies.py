"""The smallest changes to the user's own limits that give a drive, by the elastic model.

Each limit is first let go alone. Only where none suffices are they let go together. The search
looks a little past the duty's ranges at first and farther only while a smaller change could still
lie outside, so the least change is exact. A change that gives a sounder drive comes before a
smaller one.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from catalog.tables import Floats, Ints
from models.selection import Choices, Selection
from synth.drives.advice import Remedy
from synth.inputs.scenario.model import Scenario
from synth.search.candidates import Reach
from synth.search.combos import Combos
from synth.search.noise import NOISE
from synth.search.offer import Offer
from synth.search.presolve import ranks
from synth.search.rules import PRACTICE
from synth.tasks.advice.attempts import Attempt
from synth.tasks.advice.other_market import OTHER_MARKET
from synth.tasks.advice.relaxation import Relaxation
from synth.tasks.advice.relaxations import RELAXATIONS, SPEED_WEIGHT

MOST_SPEED_CHANGE = 0.2
_LEVELS = (0.1, 0.6, 1000.0)  # the size of change that each round is sure to see
_PER_MILLION = 1e6  # keeps small changes above HiGHS's tolerances


class _Found(NamedTuple):
    """Combinations that one attempt found for some of the scenarios."""

    attempt: Attempt
    combos: Combos
    originals: list[Scenario]
    places: list[int]  # of the originals among all the scenarios
    amounts: dict[str, Floats]
    missed: Ints


def reach_of(level: float) -> Reach:
    return Reach(min(round(level / SPEED_WEIGHT, 12), MOST_SPEED_CHANGE), level)


def remedies(
    offer: Offer, scenarios: Sequence[Scenario], first_only: bool = False, fixed: Sequence[str] = ()
) -> list[list[Remedy]]:
    """For each infeasible scenario, smallest change first. The limits in `fixed` do not give."""
    giving = [relaxation for relaxation in RELAXATIONS if relaxation.name not in fixed]
    limits = [tuple(r for r in giving if r.limits(scenario)) for scenario in scenarios]
    alone = {Attempt((r,)): [at for at, own in enumerate(limits) if r in own] for r in giving}
    least = np.full(len(scenarios), np.inf)
    found = _search(offer, scenarios, alone, first_only, least)
    helped = {each.places[duty] for each in found for duty in each.combos.duty.at.tolist()}
    if OTHER_MARKET.name not in fixed:
        bound = [at for at, scenario in enumerate(scenarios) if OTHER_MARKET.limits(scenario)]
        found += _search(offer, scenarios, {Attempt((OTHER_MARKET,)): bound}, first_only, least)
    together: dict[Attempt, list[int]] = {}
    for at in sorted(set(range(len(scenarios))) - helped):
        together.setdefault(Attempt(limits[at]), []).append(at)
    hopeful = {a: _with_hope(offer, scenarios, a, places) for a, places in together.items()}
    found += _search(offer, scenarios, hopeful, True, np.full(len(scenarios), np.inf))
    return _choose(found, len(scenarios), first_only)


def _with_hope(
    offer: Offer, scenarios: Sequence[Scenario], attempt: Attempt, places: list[int]
) -> list[int]:
    """The scenarios for which any pair of pulleys survives the rules that never give."""
    hopeful = attempt.hopeful(offer, [scenarios[at] for at in places], reach_of(_LEVELS[-1]))
    return sorted(places[at] for at in hopeful)


def _search(
    offer: Offer,
    scenarios: Sequence[Scenario],
    waiting: dict[Attempt, list[int]],
    first_only: bool,
    least: Floats,
) -> list[_Found]:
    """With `first_only`, a scenario stops at its smallest change; else each attempt goes on.

    `least` is each scenario's smallest change so far whose drive misses nothing; it is kept up.
    """
    found, waiting = [], dict(waiting)
    for level, further in zip(_LEVELS, (*_LEVELS[1:], _LEVELS[-1]), strict=True):
        for attempt, all_places in waiting.items():
            own = np.full(len(scenarios), np.inf)
            most = least.copy() if first_only else own.copy()
            places = [at for at in all_places if most[at] >= attempt.smallest]
            for each in _shortlists(offer, scenarios, attempt, places, reach_of(level), most):
                at = np.array(each.places)[each.combos.duty.at]
                np.minimum.at(own, at, np.where(each.missed, np.inf, sum(each.amounts.values())))
                found.append(each)
            np.minimum(least, own, out=least)
            seen_all = attempt.reach(reach_of(level)) == attempt.reach(reach_of(further))
            waiting[attempt] = [] if seen_all else [at for at in places if own[at] > level]
        if first_only:
            waiting = {
                a: [at for at in places if least[at] > level] for a, places in waiting.items()
            }
    return found


def _shortlists(
    offer: Offer,
    scenarios: Sequence[Scenario],
    attempt: Attempt,
    places: list[int],
    reach: Reach,
    most: Floats,
) -> list[_Found]:
    found, some = [], [scenarios[at] for at in places]
    for group, listing in attempt.listings(offer, some, reach, most[places] / SPEED_WEIGHT + NOISE):
        own = [places[at] for at in group]
        originals = [scenarios[at] for at in own]

        def amounts(combos: Combos, originals: list[Scenario] = originals) -> dict[str, Floats]:
            relaxations: Sequence[Relaxation] = attempt.relaxations
            return {r.name: r.amount(combos, originals).round(9) for r in relaxations}

        def change(combos: Combos) -> Floats:
            return np.sum(list(amounts(combos).values()), axis=0)

        leaders = attempt.leaders(listing, change, once=False, most=most[own])
        if len(combos := leaders.best):
            missed = leaders.fewest[combos.duty.at]
            found.append(_Found(attempt, combos, originals, own, amounts(combos), missed))
    return found


def _choose(found: list[_Found], count: int, first_only: bool) -> list[list[Remedy]]:
    """One elastic model, with a block for each scenario, or for each of its attempts."""
    answers: list[list[Remedy]] = [[] for _ in range(count)]
    rows = [(each, row) for each in found for row in range(len(each.combos))]
    if not rows:
        return answers
    attempts = list(dict.fromkeys(each.attempt for each in found))
    place = np.array([each.places[each.combos.duty.at[row]] for each, row in rows])
    turn = np.array([attempts.index(each.attempt) for each, _ in rows])
    shortfalls = {
        name: np.concatenate([f.amounts.get(name, np.zeros(len(f.combos))) for f in found])
        for name in dict.fromkeys(name for each in found for name in each.amounts)
    }
    value = np.sum(list(shortfalls.values()), axis=0)
    within = np.concatenate([ranks(f.combos, np.sum([*f.amounts.values()], axis=0)) for f in found])
    missed = np.concatenate([each.missed for each in found])
    rank = np.lexsort((within, turn, value, missed, place)).argsort()
    block = place if first_only else place * len(attempts) + turn
    largest = np.ones(block.max() + 1)
    np.maximum.at(largest, block, value)
    scale = _PER_MILLION / largest[block]  # the model caps a shortfall, which would make ties
    scaled = {name: scale * amount for name, amount in shortfalls.items()}
    model = Selection(Choices(block, scale * value, rank, {}, scaled))
    fewest = np.full(block.max() + 1, len(PRACTICE))
    np.minimum.at(fewest, block, missed)
    model.bound("fewest_missed", missed - fewest[block], 0)
    model.make_elastic()
    best = model.best()
    assert best is not None  # every rule gives
    for chosen in sorted(best, key=rank.__getitem__):
        each, row = rows[chosen]
        one, sound = each.combos.take(np.array([row])), not each.missed[row]
        amounts = (amount[row] for amount in each.amounts.values())
        remedy = each.attempt.remedy(one, each.originals[one.duty.at[0]], amounts, sound)
        answers[place[chosen]].append(remedy)
    return answers
