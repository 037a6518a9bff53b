"""Drops the combinations that break a rule, or that others beat in all that the model uses."""

from collections.abc import Callable, Sequence

import numpy as np

from catalog.tables import Bools, Floats
from synth.search.candidates import Pairs
from synth.search.combos import Combos, Index
from synth.search.rule import Rule
from synth.search.rules import PRACTICE, RULES, misses, passing, repeated

Measure = Callable[[Combos], Floats]
Narrowing = Callable[[Combos], Combos]
NO_DRIVE = len(PRACTICE) + 1  # more than any drive misses


def by_objective(name: str) -> Measure:
    return lambda combos: combos.objective(name)


def screened(pairs: Pairs, rules: Sequence[Rule] = RULES) -> Pairs:
    """The pairs that some belt might make into a drive; the cheap rules go first."""
    for stage in (1, 2):
        pairs = pairs.take(pass_screen(pairs, rules, stage))
    return pairs


def pass_screen(pairs: Pairs, rules: Sequence[Rule], stage: int) -> Bools:
    return passing(pairs, (rule for rule in rules if rule.screens == stage))


def feasible(pairs: Pairs, narrowed: Narrowing = lambda combos: combos) -> Combos:
    """Every combination that breaks no rule, under each maker who passes it.

    They are worked out a piece at a time, and of each piece only what `narrowed` leaves is held.
    """
    rows = []
    for piece in screened(pairs).pieces():
        combos = piece.with_belts()
        rows.append(narrowed(combos.take(passing(combos))).rows)
    return Combos(pairs.tables, pairs.duties, np.hstack(rows))


def eligible(pairs: Pairs, narrowed: Narrowing = lambda combos: combos) -> Combos:
    """Every drive that a search may return: each once, and none that misses more than it must."""
    combos = feasible(pairs, lambda some: narrowed(soundest(some, some.duty.at, ~repeated(some))))
    return soundest(combos, combos.duty.at)


def soundest(combos: Combos, groups: Index, among: Bools | bool = True) -> Combos:
    """The rows that miss the fewest rules of practice in their group."""
    missed = np.where(among, misses(combos), NO_DRIVE)
    fewest = np.full(groups.max(initial=0) + 1, len(PRACTICE))
    np.minimum.at(fewest, groups, missed)
    return combos.take(missed == fewest[groups])


def alternatives(combos: Combos) -> Index:
    """A number that two combinations share where duty, belt and all pulley sizes are equal."""
    return group_numbers(combos.duty.at, combos.section.kind, *(p.size for p in combos.pulleys))


def group_numbers(*columns: Floats | Index) -> Index:
    """A number for each distinct row of the columns."""
    order = np.lexsort(columns[::-1])
    numbers = np.empty(len(order), int)
    numbers[order] = np.cumsum(~_same_as_before([column[order] for column in columns])) - 1
    return numbers


def first_of_each(groups: Index, order: Index) -> Index:
    """The first row of each group, taking the rows in `order` and keeping that order."""
    by_group = np.argsort(groups[order], kind="stable")
    return order[np.sort(by_group[~_same_as_before([groups[order[by_group]]])])]


def undominated(groups: Index, order: Index, second: Floats) -> Index:
    """The rows whose `second` is lower than that of every row before them in their group.

    >>> undominated(np.array([0, 0, 0, 1]), np.arange(4), np.array([5.0, 6, 4, 9])).tolist()
    [0, 2, 3]
    """
    by_group = np.argsort(groups[order], kind="stable")
    rows = order[by_group]
    level = group_numbers(second)[rows] - groups[rows] * len(rows)  # each group starts lower
    lowest_before = np.minimum.accumulate(np.append(level[:1] + 1, level[:-1]))
    return order[np.sort(by_group[level < lowest_before])]


def places(sorted_groups: Index) -> Index:
    """Each row's place in its group, from 0.

    >>> places(np.array([4, 4, 4, 7, 9, 9])).tolist()
    [0, 1, 2, 0, 0, 1]
    """
    return np.arange(len(sorted_groups)) - sorted_groups.searchsorted(sorted_groups)


def ordered(combos: Combos, value: Floats | Index) -> Index:
    """The rows by duty, then best first: by value, cost, size, speed error and part names."""
    keys: list[Floats | Index] = [combos.duty.at, value, *combos.tie_breaks()]
    order = np.lexsort(keys[::-1])
    tied = np.append(_same_as_before([key[order] for key in keys]), False)

    def names(row: int) -> tuple[str, ...]:
        parts = combos.parts(row)
        return parts.belt_name, *(each.part for each in (*parts.pulleys, parts.idler) if each)

    edges = np.flatnonzero(tied[1:] != tied[:-1]).tolist()
    for first, last in zip(edges[::2], edges[1::2], strict=True):
        order[first : last + 1] = sorted(order[first : last + 1].tolist(), key=names)
    return order


def ranks(combos: Combos, value: Floats | Index) -> Index:
    """Each combination's place among those of its duty, from 0 for the best."""
    order = ordered(combos, value)
    rank = np.empty(len(order), int)
    rank[order] = places(combos.duty.at[order])
    return rank


def _same_as_before(columns: Sequence[Floats | Index]) -> Bools:
    same = np.zeros(len(columns[0]), bool)
    same[1:] = np.all([column[1:] == column[:-1] for column in columns], axis=0)
    return same
