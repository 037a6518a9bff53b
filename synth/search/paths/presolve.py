"""Drops the belt paths that break a rule, or that cannot be among the best."""

import time
from collections.abc import Iterator

import numpy as np

from catalog.tables import Bools, Floats
from synth.search.combos import Index
from synth.search.noise import NOISE
from synth.search.part_tables import PartTables
from synth.search.paths.layout import Layout
from synth.search.paths.listing import Listing, Tally
from synth.search.paths.paths import BELT, DRIVER, LINE, Paths
from synth.search.paths.sets import Sets
from synth.search.presolve import alternatives, first_of_each, ordered
from synth.search.rules import PRACTICE, RULE, RULES, misses, repeated

_FIRST_SETS, _MOST_SETS = 1000, 30_000  # screened at once; each batch is twice the last
_FIRST_BELTS, _MOST_BELTS = 100, 6000  # the same for the belts that get idlers and places
_FIRST_ROWS = 200  # belts with an idler that get their places at once; then twice as many
_MOST_COMPARED = 30
_BY_PLACE = ("size", "shaft_load")  # the objectives that the parts alone do not give
# With the least forces, these too break for a set only where they break for all its drives.
_BY_FORCES = ("shaft_load", "shaft_bending", "any_maker")
_SCREENS = [rule for rule in RULES if rule.screens or rule.name in _BY_FORCES]
_IN_TURN = [
    [RULE[name] for name in ("path_length", "take_up")],
    [RULE[name] for name in ("wrap", "crossed_spans", "clearance")],
]
_IN_TURN += [[rule for rule in RULES if not any(rule in rules for rules in _IN_TURN)]]


def _no_worse(value: Floats, cost: Floats, most: float, dearest: float) -> Bools:
    return (value < most - NOISE) | ((value <= most + NOISE) & (cost <= dearest + NOISE))


class Shortlist:
    """The best drive of each of the `keep` best alternatives, found by branch and bound.

    Drives go by the rules of practice missed, then by the objective, then by cost. Drivers, sets
    and belts are taken best bound first, and skipped where the bound is behind the last one kept.
    """

    def __init__(
        self, tables: PartTables, layout: Layout, keep: int, seconds: float, bounded: bool = True
    ) -> None:
        self.objective, self.keep, self.bounded = layout.scenario.search.objective, keep, bounded
        self.deadline, self.tally = time.monotonic() + seconds, Tally()
        self.listing = Listing(tables, layout, self.tally)
        self.best = Paths(self.listing.stock, layout, np.zeros((len(layout) + 4, 0), np.intp))
        self.fewest, self.cutoff = len(PRACTICE), (np.inf, np.inf)
        self.open_bound = np.inf  # of what the time limit left; -inf if that may be sounder
        self._belts_at_once = _FIRST_BELTS
        for sets in self._sets() if len(self.listing.drivers) else ():
            self._search(sets)

    @property
    def finished(self) -> bool:
        return self.open_bound == np.inf

    def gap(self, value: float) -> float:
        """The share by which a drive that was left unsearched may beat this value."""
        if self.open_bound >= value - NOISE:
            return 0.0
        return 1 - self.open_bound / value if self.open_bound > 0 else 1.0

    def _hopeful(self, missed: Index | int, value: Floats, cost: Floats) -> Bools:
        better = _no_worse(value, cost, *self.cutoff)
        hopeful: Bools = (missed < self.fewest) | ((missed == self.fewest) & better)
        return hopeful | (not self.bounded)

    def _worth_it(self, some: Paths, missed: Index | int, value: Floats) -> Bools:
        """Hopeful, and not behind the drive that is kept for the same belt and pulley sizes."""
        hopeful = self._hopeful(missed, value, some.cost)
        if not (self.bounded and len(self.best)):
            return hopeful
        best, level = self.best, missed >= self.fewest
        sizes = [[c.section.kind, *(pulley.size for pulley in c.pulleys)] for c in (best, some)]
        kept = zip(np.transpose(sizes[0]), best.objective(self.objective), best.cost, strict=True)
        for own, most, dearest in kept if len(best) < _MOST_COMPARED else ():
            same = (np.array(sizes[1]) == own[:, None]).all(axis=0)
            hopeful &= ~(same & level) | _no_worse(value, some.cost, most, dearest)
        return hopeful

    def _late(self, missed: Index, bounds: Floats) -> bool:
        if late := time.monotonic() > self.deadline:
            least = np.where(missed < self.fewest, -np.inf, bounds).min()
            self.open_bound = min(self.open_bound, float(least))
        return late

    def _sets(self) -> Iterator[Sets]:
        listing, size = self.listing, _FIRST_SETS
        missed = listing.missed[listing.drivers]
        value, cost = listing.floor(self.objective), listing.floor("cost")
        waiting, done = np.lexsort((cost, value, missed)), np.zeros(len(value), np.intp)
        total = listing.counts.prod(axis=0)
        while True:
            waiting = waiting[(done < total)[waiting] & self._hopeful(missed, value, cost)[waiting]]
            if not len(waiting) or self._late(missed[waiting], value[waiting]):
                return
            left = (total - done)[waiting]
            taken = np.clip(size - (left.cumsum() - left), 0, left)
            drivers = np.repeat(waiting, taken)
            numbers = np.arange(len(drivers)) + np.repeat(
                done[waiting] - taken.cumsum() + taken, taken
            )
            done[waiting] += taken
            order = np.argsort(drivers, kind="stable")
            yield listing.numbered(drivers[order], numbers[order])
            size = min(2 * size, _MOST_SETS)

    def _within_reach(self, sets: Sets) -> Sets:
        missed = self.listing.missed[sets.driver.at]
        by_parts = self.objective != "shaft_load"
        value = sets.objective(self.objective) if by_parts else np.zeros(len(sets))
        return sets.take(self._worth_it(sets, missed, value))

    def _search(self, sets: Sets) -> None:
        sets = self._within_reach(self._within_reach(sets).with_windows())
        sets = self.tally.sift(sets, [rule for rule in _SCREENS if rule.screens == 1], 3)
        sets = self.tally.sift(sets, [rule for rule in _SCREENS if rule.screens != 1], 4)
        if not len(sets):
            return
        missed = misses(sets, (rule for rule in _SCREENS if rule.practice))
        value, cost = np.nan_to_num(sets.objective(self.objective)), sets.cost
        waiting, belts = np.lexsort((cost, value, missed)), sets.rows[LINE] - sets.rows[BELT]
        while len(waiting := waiting[self._worth_it(sets, missed, value)[waiting]]):
            if self._late(missed[waiting], value[waiting]):
                return
            alike = missed[waiting] == missed[waiting[0]]
            count = min(belts[waiting].cumsum().searchsorted(self._belts_at_once) + 1, alike.sum())
            self._judge(sets.take(np.sort(waiting[:count])), int(missed[waiting[0]]))
            waiting = waiting[count:]
            growth = 4 if self._sorts else 2
            self._belts_at_once = min(growth * self._belts_at_once, _MOST_BELTS * self._room)

    @property
    def _room(self) -> int:
        return 1 if self.listing.layout.has_idler else 5

    @property
    def _sorts(self) -> bool:
        """Whether belts and idlers wait their turn: by the parts alone, once a drive is known."""
        idlers = self.listing.layout.has_idler
        return self.bounded and idlers and len(self.best) > 0 and self.objective not in _BY_PLACE

    def _judge(self, sets: Sets, least_missed: int) -> None:
        paths = self.listing.with_belts(self.listing.with_idlers(sets))
        if self.objective in _BY_PLACE:
            self._place(paths, least_missed)
            return
        value = paths.objective(self.objective)
        waiting, size = np.lexsort((paths.cost, value)), _FIRST_ROWS if self._sorts else len(paths)
        while len(waiting := waiting[self._worth_it(paths, least_missed, value)[waiting]]):
            self._place(paths.take(np.sort(waiting[:size])), least_missed)
            waiting, size = waiting[size:], 2 * size

    def _place(self, paths: Paths, least_missed: int) -> None:
        paths = self.listing.with_places(paths)
        for stage, rules in enumerate(_IN_TURN, 7):
            if not len(paths := self.tally.sift(paths, rules, stage)):
                return
            if stage == 7 and self.objective == "size":
                paths = paths.take(self._hopeful(least_missed, paths.objective("size"), paths.cost))
        value = paths.objective(self.objective)
        paths = paths.take(self._worth_it(paths, least_missed, value) & (value < np.inf))
        if len(paths):
            self._keep_the_best(paths)

    def _keep_the_best(self, paths: Paths) -> None:
        missed = np.where(repeated(paths), len(PRACTICE) + 1, misses(paths))
        fewest = min(self.fewest, int(missed.min()))
        rows = paths.rows[:, missed == fewest]
        if not rows.size:
            return
        rows = np.hstack((self.best.rows, rows)) if fewest == self.fewest else rows
        paths = Paths(paths.stock, paths.layout, rows[:, np.argsort(rows[DRIVER], kind="stable")])
        value, cost = paths.objective(self.objective), paths.objective("cost")
        leaders = first_of_each(alternatives(paths), np.lexsort((cost, value)))[: self.keep]
        full = len(leaders) == self.keep
        self.fewest = fewest
        self.cutoff = (value[leaders[-1]], cost[leaders[-1]]) if full else (np.inf, np.inf)
        near = np.flatnonzero(self._hopeful(fewest, value, cost))
        paths = paths.take(near)
        leaders = first_of_each(alternatives(paths), ordered(paths, value[near]))[: self.keep]
        self.best = paths.take(np.sort(leaders))
