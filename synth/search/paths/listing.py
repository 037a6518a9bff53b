"""Lists a layout's combinations: drivers, their sets of pulleys, then idlers, belts and places."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from catalog.tables import Floats
from synth.inputs.scenario.model import Scenario
from synth.search.candidates import pairs_by_ratio, spread, tables_for
from synth.search.combos import Index
from synth.search.offer import Offer
from synth.search.part_tables import KEY_STEP, PartTables
from synth.search.paths.idlers import Idlers, idlers_of
from synth.search.paths.layout import Layout
from synth.search.paths.paths import BELT, IDLER, LINE, Paths, Stock, rows_of
from synth.search.paths.rules import OF_THE_IDLER
from synth.search.paths.sets import Options, Sets, longest_belts
from synth.search.presolve import group_numbers, places, undominated
from synth.search.rule import Rule
from synth.search.rules import PRACTICE, RULE, RULES, misses

SIZES_A_SIDE = 3
Some = TypeVar("Some", bound=Paths)
_OF_A_PULLEY = [rule for rule in RULES if rule.screens and not rule.whole]
_WEIGHTS = {"cost": "price", "mass": "mass", "width": "face", "size": "outer"}


def tables_of(offer: Offer, scenario: Scenario) -> PartTables:
    """Of several shafts, each pins a size at most, and finds it among all the pulleys."""
    pins = scenario.pins
    if scenario.legs:
        sized = next((leg.pins.driven for leg in scenario.legs if leg.pins.driven), None)
        special = {"search.made_to_order": True} if sized and pins.names_section else {}
        own = pins._replace(driven=None, key=(pins.key, "shafts"))
        scenario = replace(scenario, values={**scenario.values, **special}, pins=own)
    return tables_for(offer, scenario)


class Tally:
    """How many combinations each rule was the first to remove, and at which pulley."""

    def __init__(self) -> None:
        self.removed: Counter[str] = Counter()
        self.last: tuple[int, Rule, Paths] | None = None  # the latest step that removed any

    def sift(self, combos: Some, rules: Iterable[Rule], stage: int) -> Some:
        kept = np.ones(len(combos), bool)
        for place, rule in enumerate(rules if len(combos) else ()):
            out = rule.excludes(combos) & kept
            if count := int(out.sum()):
                self.removed[rule.name] += count
                kept &= ~out
                if self.last is None or self.last[0] < 100 * stage + place:
                    self.last = 100 * stage + place, rule, combos.take(np.flatnonzero(out)[:2000])
        return combos if kept.all() else combos.take(kept)


class Listing:
    """For each driver, the pulleys that each shaft can take. A set takes one for each shaft."""

    def __init__(self, tables: PartTables, layout: Layout, tally: Tally) -> None:
        self.tables, self.layout, self.tally = tables, layout, tally
        self.stock = Stock(tables, Idlers([[]] * len(tables.ranges)))
        leg, driver, driven = pairs_by_ratio(tables, layout.legs, 0.0)
        if layout.mover is None:
            toothed = tables.section.toothed[tables.pulley.section[driver]]
            leg, driver, driven = leg[toothed], driver[toothed], driven[toothed]
        order = np.lexsort((driven, driver))
        leg, driver, driven = leg[order], driver[order], driven[order]
        self.options = [np.stack((driver, driven))[:, leg == k] for k in range(len(layout.legs))]
        self.unmatched = [k + 1 for k, pairs in enumerate(self.options) if not pairs.size]
        self.missed = np.zeros(len(tables.pulleys), np.intp)  # the fewest, by the driver's row
        self._keep_shared_drivers()
        self.matched = len(self.drivers)
        self.sample = self.numbered(np.arange(self.matched), np.zeros(self.matched, np.intp))
        for number in range(1, len(layout)):
            self._screen(number)
        if layout.has_idler:
            ranges = np.unique(tables.pulley.range[self.drivers]).tolist()
            self.stock = Stock(tables, idlers_of(tables, ranges, layout.scenario))

    def _keep_shared_drivers(self) -> None:
        drivers = np.unique(self.options[0][0])
        for pairs in self.options[1:]:
            drivers = np.intersect1d(drivers, pairs[0])
        self.drivers: Index = drivers
        self.options = [pairs[:, np.isin(pairs[0], drivers)] for pairs in self.options]
        self.first = np.array([pairs[0].searchsorted(drivers) for pairs in self.options])
        ends = np.array([pairs[0].searchsorted(drivers, "right") for pairs in self.options])
        self.counts = ends - self.first

    def _least(self, weights: Sequence[Floats]) -> list[Index]:
        """For each shaft and driver, the pulley of least weight."""
        return [
            pairs[1, np.lexsort((weight, pairs[0]))[first]]
            for pairs, weight, first in zip(self.options, weights, self.first, strict=True)
        ]

    def _screen(self, number: int) -> None:
        if not len(self.drivers):
            return
        diameter, sides = self.tables.pulley.diameter, self.layout.sides[1:]
        smallest = self._least(
            [s * diameter[p[1]] for p, s in zip(self.options, sides, strict=True)]
        )
        driver, driven = self.options[number - 1]
        pulleys = [driver, *(each[self.drivers.searchsorted(driver)] for each in smallest)]
        pulleys[number] = driven
        ends = longest_belts(Sets(self.stock, self.layout, rows_of(pulleys, 0 * driver)))
        options = Options(self.stock, self.layout, rows_of(pulleys, ends - 1, number, ends))
        for stage in (1, 2):
            options = self.tally.sift(
                options, [r for r in _OF_A_PULLEY if r.screens == stage], stage
            )
        self.options[number - 1] = np.stack((options.driver.at, options.pulleys[number].at))
        fewest = np.full(len(self.missed), len(PRACTICE))
        np.minimum.at(
            fewest, options.driver.at, misses(options, (r for r in _OF_A_PULLEY if r.practice))
        )
        self.missed = np.maximum(self.missed, fewest)
        self._keep_shared_drivers()

    @property
    def has_idlers(self) -> bool:
        """Whether any is on offer for the belts of these drivers."""
        return bool(np.diff(self.stock.idlers.first)[self.tables.pulley.range[self.drivers]].any())

    def sets(self, pulleys: Sequence[Index]) -> Sets:
        """Each with the shortest belt that could go round the shafts themselves."""
        layout, ranges = self.layout, self.tables.pulley.range[pulleys[0]]
        places = layout.places[layout.sides > 0]
        slide = 0 if layout.slide is None else abs(layout.slide - places[0])
        shortest = max(np.abs(places - np.roll(places, 1)).sum() - 2 * slide, 0)
        ends = np.cumsum(self.tables.range.lengths)[ranges]
        first = np.minimum(
            self.tables.belt.key.searchsorted(ranges * KEY_STEP + shortest), ends - 1
        )
        return Sets(self.stock, layout, rows_of(pulleys, first, 0, ends))

    def floor(self, objective: str) -> Floats:
        """For each driver, a value that none of its drives can beat."""
        pulley = self.tables.pulley
        if objective == "shaft_load":
            return np.zeros(len(self.drivers))
        if objective == "speed_error":
            ratios = (pulley.ratio_size[p[0]] / pulley.ratio_size[p[1]] for p in self.options)
            wanted = self.layout.target[1:] / self.layout.speed[0]
            weights = [np.abs(ratio - each) for ratio, each in zip(ratios, wanted, strict=True)]
        else:
            weights = [getattr(pulley, _WEIGHTS[objective])[pairs[1]] for pairs in self.options]
        sets = self.sets([self.drivers, *self._least(weights)])
        return sets.objective(objective) * (
            sets.driver.face / sets.face if objective == "size" else 1
        )

    def numbered(self, drivers: Index, numbers: Index) -> Sets:
        """Each driver's set of that number. `drivers` are places in `self.drivers`."""
        pulleys = [self.drivers[drivers]]
        for pairs, first, counts in zip(self.options, self.first, self.counts, strict=True):
            numbers, own = np.divmod(numbers, counts[drivers])
            pulleys.append(pairs[1, first[drivers] + own])
        return self.sets(pulleys)

    def with_idlers(self, sets: Sets) -> Paths:
        """Where the model places it: the smallest sizes of each side, and any that is cheaper."""
        if not self.layout.has_idler:
            return Paths(self.stock, self.layout, sets.rows)
        first = self.stock.idlers.first
        of, idler = spread(first[sets.range.at], first[sets.range.at + 1])
        rows = sets.rows[:, of]
        rows[IDLER] = idler
        paths = self.tally.sift(Paths(self.stock, self.layout, rows), OF_THE_IDLER, 5)
        if not len(paths) or len(self.layout.lines.origin) < 3:
            return paths
        side = group_numbers(*(pulley.at for pulley in paths.pulleys), paths.idler.outside * 1)
        size = group_numbers(side, paths.idler.diameter)
        sizes, at = np.unique(size, return_index=True)
        kept = places(side[at])[sizes.searchsorted(size)] < SIZES_A_SIDE
        kept[undominated(side, np.arange(len(paths)), paths.idler.price)] = True
        return paths.take(kept)

    def with_belts(self, paths: Paths) -> Paths:
        of, belt = spread(paths.rows[BELT], paths.rows[LINE])
        rows = paths.rows[:, of]
        rows[BELT], rows[LINE] = belt, 0
        paths = Paths(self.stock, self.layout, rows[:, self.tables.belt.offered[belt]])
        return self.tally.sift(paths, [RULE["flex_rate"]], 6)

    def with_places(self, paths: Paths) -> Paths:
        count = len(self.layout.lines.origin)
        rows = np.repeat(paths.rows, count, axis=1)
        rows[LINE] = np.tile(np.arange(count), len(paths))
        return Paths(self.stock, self.layout, rows)
