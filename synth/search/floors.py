"""The best drive of many duties, found without listing most of their pairs of pulleys.

A *span* is a duty with one range's drivers, from some row on. Its *floor* is a value of the
objective that none of its drives can beat.
"""

from collections.abc import Hashable
from itertools import pairwise
from weakref import WeakKeyDictionary

import numpy as np

from catalog.tables import Bools, Floats
from synth.search.candidates import Listing, Reach, first_from, in_pieces, slices, spread
from synth.search.combos import Combos, Index
from synth.search.duties import Duties
from synth.search.mounting import OF_THE_MOTOR
from synth.search.noise import NOISE
from synth.search.part_tables import PartTables
from synth.search.practice import INDUSTRIAL_PROFILE
from synth.search.presolve import by_objective, places
from synth.search.rules import misses
from synth.search.shortlist import Shortlist

_OF_THE_DRIVER = (*OF_THE_MOTOR, INDUSTRIAL_PROFILE)  # these need no driven pulley and no belt
_FIRST_SPANS, _FIRST_DRIVERS = 12, 6  # for each duty, and in each of those spans
_DRIVERS_AT_ONCE = 300_000  # keeps the arrays small
_MOTORS_REMEMBERED = 200


class _Onward:
    """Of each row and the later ones of its range, the least price, mass and so on."""

    def __init__(self, tables: PartTables) -> None:
        pulley, belt = tables.pulley, tables.belt
        self.pulley_ends = np.cumsum(tables.range.pulleys)
        self.belt_ends = np.cumsum(tables.range.lengths)
        lines = np.array((pulley.price, pulley.mass, pulley.outer, pulley.face))
        for start, end in pairwise((0, *self.pulley_ends.tolist())):
            falling = lines[:, start:end][:, ::-1]
            falling[:] = np.minimum.accumulate(falling, axis=1)
        self.price, self.mass, self.outer, self.face = lines
        self.belt_price, self.belt_mass = belt.least_price_onward, belt.mass
        self.suiting: dict[Hashable, Index] = {}  # by motor: each row's next driver that suits it


_ONWARD: WeakKeyDictionary[PartTables, _Onward] = WeakKeyDictionary()


class _Spans:
    """Every duty with every range that it may take and that could carry it."""

    def __init__(self, listing: Listing, objective: str) -> None:
        self._listing, self._objective, tables = listing, objective, listing.tables
        if tables not in _ONWARD:
            _ONWARD[tables] = _Onward(tables)
        self._onward, self._small = _ONWARD[tables], listing.least_sizes()
        self.duty, self._ranges = listing.ranges_allowed(self._small < np.inf)
        self.end = self._onward.pulley_ends[self._ranges]

    def first_able(self, spans: Index) -> Index:
        duty, ranges = self.duty[spans], self._ranges[spans]
        return self._listing.first_drivers(duty, ranges, self._small[duty, ranges])

    def first_sound(self) -> Index:
        """Before this row, a drive is too weak by some maker, or does not suit the motor."""
        tables, duties = self._listing.tables, self._listing.duties
        duty, ranges = self.duty, self._ranges
        small = self._small[duty, ranges]
        heeded = duties.searched[:, tables.section.number] & duties.sound[:, None]
        theirs = np.where(heeded[:, tables.range.section], self._small, 0.0)
        for peer in tables.range.peers[ranges].T:
            small = np.maximum(small, np.where(peer >= 0, theirs[duty, peer], 0.0))
        first = self._listing.first_drivers(duty, ranges, small)
        starts = duty.searchsorted(np.arange(len(duties) + 1)).tolist()
        for at, (start, end) in enumerate(pairwise(starts)):
            first[start:end] = self._suiting(at)[first[start:end]]
        return first

    def _suiting(self, duty: int) -> Index:
        tables, duties, known = self._listing.tables, self._listing.duties, self._onward.suiting
        motor = duties.scenarios[duty].motor
        asked = bool(duties.sound[duty]), bool(duties.industrial[duty])
        key = motor.kind, motor.assumed, motor.shaft, motor.limits, asked
        if (found := known.get(key)) is None:
            if len(known) >= _MOTORS_REMEMBERED:
                known.clear()
            rows = np.arange(len(tables.pulleys))
            alone = Combos(tables, duties, np.stack((rows * 0 + duty, rows, rows, rows * 0)))
            suits = np.append(np.where(misses(alone, _OF_THE_DRIVER), len(rows), rows), len(rows))
            found = known[key] = np.minimum.accumulate(suits[::-1])[::-1].astype(np.int32)
        return found

    def floors(self, spans: Index, driver: Index) -> Floats:
        """With the drivers from this row on. Infinite where they have no mate or no belt."""
        return np.hstack([self._floors(spans[at], driver[at]) for at in slices(len(spans))])

    def _floors(self, spans: Index, driver: Index) -> Floats:
        listing, onward, pulley = self._listing, self._onward, self._listing.tables.pulley
        duty, ranges = self.duty[spans], self._ranges[spans]
        center, belts = listing.duties.center_min[duty], listing.tables.belt.key
        mate = first_from(pulley.key, ranges, pulley.ratio_size[driver] * listing.least_ratio[duty])
        driven = np.minimum(mate, self.end[spans] - 1)
        length = 2 * center + np.pi / 2 * (pulley.diameter[driver] + pulley.diameter[driven])
        belt = first_from(belts, ranges, length - NOISE)
        exists = (mate == driven) & (belt < onward.belt_ends[ranges])
        belt = np.minimum(belt, len(belts) - 1)
        floor = np.zeros(len(spans))
        if self._objective == "cost":
            floor = onward.price[driver] + onward.price[driven] + onward.belt_price[belt]
        elif self._objective == "mass":
            floor = onward.mass[driver] + onward.mass[driven] + onward.belt_mass[belt]
        elif self._objective in ("width", "size"):
            floor = np.maximum(onward.face[driver], onward.face[driven])
        if self._objective == "size":
            d1, d2 = onward.outer[driver], onward.outer[driven]
            floor *= (center + (d1 + d2) / 2) * np.maximum(d1, d2) / 1e6
        return np.where(exists, floor * (1 - NOISE) - NOISE, np.inf)

    def end_below(self, spans: Index, first: Index, most: Floats) -> Index:
        """The first row whose floor is not below `most`, by bisection: floors only rise."""
        low, high = first.copy(), self.end[spans]
        while len(left := np.flatnonzero(low < high)):
            middle = (low[left] + high[left]) // 2
            below = self.floors(spans[left], middle) < most[left]
            low[left[below]], high[left[~below]] = middle[below] + 1, middle[~below]
        return low


def leaders(tables: PartTables, duties: Duties, objective: str, keep: int) -> Combos:
    """Each duty's best drive, and runners-up to make `keep`.

    The first drivers of the spans with the lowest floors most often hold a drive that misses no
    rule of practice. Then only floors below its value are left to try. Otherwise all is listed.
    """
    found = Shortlist(tables, duties, by_objective(objective), keep, sure=1)
    listing = Listing(tables, duties, Reach(), snug=True)
    if not listing.drivers.any():
        return found.best
    spans = _Spans(listing, objective)

    def add(some: Index, end: Index) -> None:
        for at in in_pieces(end - first[some], _DRIVERS_AT_ONCE):
            place, driver = spread(first[some[at]], end[at])
            duty = spans.duty[some[at]][place]
            allowed = listing.drivers[duty, driver]
            for pairs in listing.pieces(duty[allowed], driver[allowed]):
                found.add(pairs)

    first, floor = spans.first_sound(), np.full(len(spans.duty), np.inf)
    some = np.flatnonzero(first < spans.end)
    floor[some] = spans.floors(some, first[some])
    some = _lowest(spans.duty, floor, _FIRST_SPANS)
    end = np.minimum(first[some] + _FIRST_DRIVERS, spans.end[some])
    add(some, end)
    first[some] = end
    most = np.where(found.fewest == 0, found.cutoff, np.inf)
    unsound: Bools = found.fewest[spans.duty] > 0
    first[unsound] = spans.first_able(np.flatnonzero(unsound))
    some = np.flatnonzero(unsound | (floor < most[spans.duty]))
    add(some, spans.end_below(some, first[some], most[spans.duty[some]]))
    return found.best


def _lowest(duty: Index, floor: Floats, count: int) -> Index:
    """Of each duty, that many rows with the lowest finite floors."""
    rows = np.flatnonzero(floor < np.inf)
    rows = rows[np.argsort(duty[rows] + floor[rows] / (1 + floor[rows].max(initial=0)))]
    return rows[places(duty[rows]) < count]
