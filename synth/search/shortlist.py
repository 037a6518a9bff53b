"""Each duty's few best drives, found without giving most pairs of pulleys a belt."""

from collections.abc import Sequence

import numpy as np

from catalog.tables import Bools, Floats, Ints
from synth.search.candidates import BELTS_AT_ONCE, Pairs, slices
from synth.search.combos import Combos, Index
from synth.search.duties import Duties
from synth.search.noise import NOISE
from synth.search.part_tables import PartTables
from synth.search.presolve import (
    NO_DRIVE,
    Measure,
    alternatives,
    first_of_each,
    ordered,
    pass_screen,
    places,
)
from synth.search.rule import Rule
from synth.search.rules import PRACTICE, RULES, misses, passing, repeated

_FIRST_WAVE = 4  # pairs that get belts, per duty and sure drive; each wave is four times the last
_SCREENED = 4  # pairs that a wave screens for each that it gives belts
# Fewer pairs than these would take no less time: for one duty, and for all together.
_LEAST_WAVE, _LEAST_SCREENED = (40, 400), (700, 5000)


class Shortlist:
    """For each duty, the best drive of each of `keep` alternatives, among the pairs added so far.

    Only drives that miss the fewest rules of practice count. The first `sure` are the best that
    there are; the others are the best that were met on the way. Without `once`, a drive may stand
    under any maker who passes it.
    """

    def __init__(
        self,
        tables: PartTables,
        duties: Duties,
        measure: Measure,
        keep: int,
        sure: int,
        rules: Sequence[Rule] = RULES,
        once: bool = True,
    ) -> None:
        self._measure, self._keep, self._sure = measure, keep, sure
        self._rules, self._once = rules, once
        self.best = Combos(tables, duties, np.empty((4, 0), np.intp))
        self.fewest = np.full(len(duties), len(PRACTICE))  # rules missed
        self.cutoff = np.full(len(duties), np.inf)  # the value of the last sure drive
        self._cost = np.full(len(duties), np.inf)  # and its cost, which breaks ties
        self._most = self.cutoff

    def must_reach(self, values: Floats) -> None:
        """Where a value is finite, only drives that miss nothing and are as good may enter."""
        self._most = self.cutoff = values
        self.fewest[values < np.inf] = 0

    def add(self, pairs: Pairs) -> None:
        """Pairs are rated and get their belts in waves, soundest and lowest bound first.

        A pair that is bound to be worse than the last sure drive cannot enter the list.
        """
        if not len(pairs):
            return
        pieces = (Pairs(pairs.tables, pairs.duties, pairs.rows[:, at]) for at in slices(len(pairs)))
        left, least, bound, cost = np.hstack(list(map(self._bounds, pieces)))
        duty, belts = pairs.rows[0], pairs.rows[4] - pairs.rows[3]
        left, screened = left > 0, np.zeros(len(pairs), bool)
        waiting = np.flatnonzero(left & self._may_enter(duty, least, bound, cost))
        waiting = waiting[np.lexsort([key[waiting] for key in (cost, bound, least, duty)])]
        size = max(_FIRST_WAVE * self._sure, self._each(*_LEAST_WAVE))
        while len(waiting):
            ahead = max(_SCREENED * size, self._each(*_LEAST_SCREENED))
            wave = waiting[places(duty[waiting]) < ahead][:BELTS_AT_ONCE]
            if len(new := np.sort(wave[~screened[wave]])):
                left[new], screened[new] = pass_screen(pairs.take(new), self._rules, 2), True
            wave = wave[left[wave]]
            wave = wave[places(duty[wave]) < size]
            wave = wave[np.cumsum(belts[wave]) - belts[wave] < BELTS_AT_ONCE]
            self._enter(pairs.take(np.sort(wave)).with_belts())
            left[wave], size = False, min(4 * size, BELTS_AT_ONCE)
            hopeful = self._may_enter(*(key[waiting] for key in (duty, least, bound, cost)))
            waiting = waiting[left[waiting] & hopeful]

    def _each(self, for_one: int, for_all: int) -> int:
        return min(for_one, for_all // len(self.fewest))

    def _bounds(self, pairs: Pairs) -> Floats:
        """Four lines: whether the cheap rules pass, and the least misses, value and cost."""
        least = misses(pairs, (rule for rule in PRACTICE if rule.screens))
        passed = pass_screen(pairs, self._rules, 1)
        return np.array((passed, least, self._measure(pairs), pairs.objective("cost")))

    def _may_enter(self, duty: Index, least: Floats | Ints, bound: Floats, cost: Floats) -> Bools:
        cutoff, fewest = self.cutoff[duty], self.fewest[duty]
        dearer = (bound >= cutoff) & (cost > self._cost[duty] + NOISE)
        as_good = (least == fewest) & (bound <= cutoff + NOISE) & ~dearer
        return (as_good | (least < fewest)) & (bound != np.inf)

    def _enter(self, combos: Combos) -> None:
        if not len(combos):
            return
        value, cost = self._measure(combos), combos.objective("cost")
        hopeful = self._may_enter(combos.duty.at, np.zeros(len(combos)), value, cost)
        combos = combos.take((value < np.inf) & hopeful)
        if not (len(combos) and (fit := passing(combos, self._rules)).any()):
            return
        if self._once:
            fit &= ~repeated(combos, self._rules)
        missed, before = np.where(fit, misses(combos), NO_DRIVE), self.fewest.copy()
        np.minimum.at(self.fewest, combos.duty.at, missed)
        standing = self.best.rows[:, (self.fewest == before)[self.best.duty.at]]
        rows = np.hstack((standing, combos.rows[:, missed == self.fewest[combos.duty.at]]))
        rows = rows[:, np.argsort(rows[1], kind="stable")]
        self._cut(Combos(combos.tables, combos.duties, rows))

    def _cut(self, combos: Combos) -> None:
        """Keeps the best of these, and sets the cutoffs."""
        value, cost, duty = self._measure(combos), combos.objective("cost"), combos.duty.at
        leaders = first_of_each(alternatives(combos), np.lexsort((cost, value, duty)))
        place = places(duty[leaders])

        def of_place(number: int, column: Floats) -> Floats:
            line, rows = np.full(len(self.fewest), np.inf), leaders[place == number - 1]
            line[duty[rows]] = column[rows]
            return line

        last = of_place(self._sure, value)
        self.cutoff = np.minimum(last, self._most)
        self._cost = np.where(last == self.cutoff, of_place(self._sure, cost), np.inf)
        near = np.flatnonzero(value <= of_place(self._keep, value)[duty])
        combos = combos.take(near)
        leaders = first_of_each(alternatives(combos), ordered(combos, value[near]))
        self.best = combos.take(np.sort(leaders[places(combos.duty.at[leaders]) < self._keep]))
