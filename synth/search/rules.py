"""The one table of rules.

One entry of RULES is the presolve mask, the model's row, the line in `check`, and the slack in the
search for remedies.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from catalog.tables import Bools, Ints
from synth.search.combos import Combos
from synth.search.limits import ADVISORIES, LIMITS
from synth.search.mounting import MOUNTING
from synth.search.paths.rules import OF_THE_IDLER, OF_THE_PATH
from synth.search.practice import ANY_MAKER, INDUSTRIAL_PROFILE, SLACK_STRAND
from synth.search.rule import Rule
from synth.search.sheaves import SHEAVES

PATH_RULES = (*OF_THE_PATH, *OF_THE_IDLER)
RULES = (
    *LIMITS,
    *PATH_RULES,
    ANY_MAKER,
    *MOUNTING,
    *SHEAVES,
    SLACK_STRAND,
    INDUSTRIAL_PROFILE,
    *ADVISORIES,
)
RULE = {rule.name: rule for rule in RULES}
PRACTICE = tuple(rule for rule in RULES if rule.practice)


def passing(combos: Combos, rules: Iterable[Rule] = RULES) -> Bools:
    """Which combinations none of the rules excludes."""
    excluded = np.zeros(len(combos), bool)
    for rule in rules:
        excluded |= rule.excludes(combos)
    return ~excluded


def misses(combos: Combos, rules: Iterable[Rule] = PRACTICE) -> Ints:
    """How many of these rules of practice each combination misses, where the search minds them."""
    count = np.zeros(len(combos), np.intp)
    for rule in rules if combos.duties.sound.any() else ():
        count += rule.broken(combos)
    return count * combos.duty.sound


def repeated(combos: Combos, rules: Sequence[Rule] = RULES) -> Bools:
    """Which combinations are also on offer from a maker who passes them with less margin.

    A standard belt is ordered by its size, so only that maker's entry stands for the drive.
    """
    tables, found = combos.tables, np.zeros(len(combos), bool)
    for rows, theirs in combos.peers:
        ranges, own = theirs.range.at, combos.margin[rows].round(7)
        belt, twin = tables.belt_in(ranges, theirs.length)
        for pulley in theirs.pulleys:
            twin &= tables.has_pulley(ranges, pulley.part)
        twin &= tables.belt.offered[belt] & (tables.belt.on_hand[belt] >= theirs.belt.on_hand)
        twin &= tables.belt.unit_price[belt] <= theirs.belt.unit_price + 1e-9
        other, earlier = theirs.margin.round(7), theirs.section.number < combos.section.number[rows]
        twin &= (other < own) | ((other == own) & earlier)
        if twin.any():
            found[rows] |= twin & passing(theirs, rules)
    return found
