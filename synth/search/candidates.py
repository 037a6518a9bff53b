"""Lists the buildable drives for duties: pairs of pulleys by ratio, then belts by length."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from catalog.schema import LENGTH_MATCH, METRIC, WIDTH_MATCH, Catalog
from catalog.tables import Bools, Floats
from synth.engineering import geometry
from synth.inputs.scenario.model import Scenario
from synth.search import steps
from synth.search.ceilings import least_sizes
from synth.search.combos import Combos, Index
from synth.search.duties import Duties
from synth.search.market import in_stock, market_reached
from synth.search.offer import Offer
from synth.search.part_tables import KEY_STEP, PartTables
from synth.search.parts import Scope
from synth.search.pinned import PinnedTables

SIZE_MATCH = 0.06  # within which a stated size is the catalog's
BELTS_AT_ONCE = 40_000  # combinations in one pass over the rules, which bounds the memory
_PAIRS_AT_ONCE = 200_000
_ROWS_AT_ONCE = 12_000
_ROUNDING = 1e-5  # the windows err on the wide side; the rules decide


class Reach(NamedTuple):
    """How far past the duty's own ranges to look, as shares of its speed and longest center."""

    speed: float = 0.0
    center: float = 0.0


class Pairs(Combos):
    """Pairs of pulleys, each standing for all the belts in its window, `rows[3]` to `rows[4]`.

    A rule sees the longest belt, which has the most wrap, rating and room. An objective sees a
    bound that none of the belts can beat.
    """

    @cached_property
    def length(self) -> Floats:
        return self.tables.belt.length[self.rows[4] - 1]

    @cached_property
    def cost(self) -> Floats:
        return self.driver.price + self.driven.price + self.belt.least_price_onward

    @cached_property
    def size(self) -> Floats:
        d1, d2 = self.driver.diameter, self.driven.diameter
        return self.box(np.fmax(geometry.center_distance(d1, d2, self.belt.length), 0))

    @cached_property
    def shaft_load(self) -> Floats:
        return np.zeros(len(self))

    def pieces(self) -> Iterator[Self]:
        """The same pairs, so many at a time that their belts fit one pass."""
        for rows in in_pieces(self.rows[4] - self.rows[3], BELTS_AT_ONCE):
            yield type(self)(self.tables, self.duties, self.rows[:, rows])

    def with_belts(self) -> Combos:
        pair, belt = spread(self.rows[3], self.rows[4])
        combos = Combos(self.tables, self.duties, np.vstack((self.rows[:3, pair], belt)))
        return combos.take(combos.belt.offered) if self.tables.prices.listed_only else combos


def tables_for(offer: Offer, scenario: Scenario, shared: bool = False) -> PartTables:
    """With `shared`, one table serves made-to-order pulleys, premium belts and both.

    It then holds parts that the scenario may not take, so read it only through `choosable`.
    """
    special = scenario.search.made_to_order or _pins_pulleys(scenario)
    premium, pooled = _reach_of_sections(offer.catalog, scenario.sections)
    pooled = pooled or bool(scenario.pins.lengths)
    scope = Scope(bool(special), scenario.double_sided, premium, pooled, market_reached(scenario))
    if scenario.pins.adds_parts:
        return _pinned_tables(offer, scope, _ByKey(scenario.pins.key, scenario))
    if shared and (special or premium):
        scope = scope._replace(made_to_order=True, premium=True)
    return offer.tables(scope)


@dataclass(frozen=True)
class _ByKey:
    key: Hashable
    scenario: Scenario = field(compare=False)


@lru_cache(maxsize=64)
def _pinned_tables(offer: Offer, scope: Scope, pinned: _ByKey) -> PartTables:
    """Scenarios with the same pins share their tables, and so are searched in one pass."""
    scenario = pinned.scenario
    return PinnedTables(offer.catalog, offer.prices, scope, scenario.pins, scenario.sections or ())


@lru_cache(maxsize=256)
def _reach_of_sections(catalog: Catalog, ids: tuple[str, ...] | None) -> tuple[bool, bool]:
    """Whether they hold a premium belt, and whether they hold every maker of their belts."""
    sections = [catalog.sections[name] for name in ids or ()]
    peers = {peer for section in sections for peer in catalog.peers(section) if peer.orderable}
    return any(section.premium for section in sections), peers.issubset(sections)


def _pins_pulleys(scenario: Scenario) -> bool:
    pins = scenario.pins
    return pins.names_section and bool(pins.driver or pins.driven)


class Listing:
    """Finds the mates and belts of any driver pulleys, for some duties.

    A `snug` one leaves out belts that lack room for their travel, for a search that does not count
    what each rule removes. `most_speed` lowers the reach in speed for each duty.
    """

    def __init__(
        self,
        tables: PartTables,
        duties: Duties,
        reach: Reach,
        snug: bool = False,
        most_speed: Floats | float = np.inf,
    ) -> None:
        self.tables, self.duties, self.reach = tables, duties, reach
        self._with_travel = duties.center_includes_travel & duties.asks_center
        self._with_travel &= snug and not reach.center
        self.drivers, self.drivens = choosable(tables, duties.scenarios)
        play = np.minimum(reach.speed, most_speed) * duties.target
        self.least_ratio = duties.speed / (duties.fastest + play)
        self.most_ratio = duties.speed / np.maximum(duties.slowest - play, duties.target / 100)

    def least_sizes(self) -> Floats:
        """For each duty and range: a smaller pulley is too weak."""
        fastest = self.duties.speed / np.minimum(self.least_ratio, 1)
        return least_sizes(self.tables, self.duties, fastest * (1 + _ROUNDING))

    def first_drivers(self, duty: Index, ranges: Index, small: Floats) -> Index:
        """The first row of each range whose pairs can have a small pulley of this size."""
        section = self.tables.range.section[ranges]
        offset = np.where(self.tables.section.toothed, 0, self.tables.section.pitch_offset)
        size = (small + offset[section]) / np.minimum(self.most_ratio, 1)[duty]
        return first_from(self.tables.pulley.key, ranges, size * (1 - _ROUNDING))

    def ranges_allowed(self, among: Bools) -> tuple[Index, Index]:
        """Each duty with each range of these in which it may take some driver."""
        counts = self.tables.range.pulleys
        stocked = np.flatnonzero(counts)
        starts = (np.cumsum(counts) - counts)[stocked]
        drivers = self.drivers if self.drivers.strides[0] else self.drivers[:1]  # one for all
        duty, at = np.nonzero(np.logical_or.reduceat(drivers, starts, axis=1) & among[:, stocked])
        return duty, stocked[at]

    def able_drivers(self) -> tuple[Index, Index]:
        """The duty and row of every driver that is allowed, and not known to be too weak."""
        if not self.drivers.any():
            return np.empty(0, np.intp), np.empty(0, np.intp)
        small = self.least_sizes()
        duty, ranges = self.ranges_allowed(small < np.inf)
        first = self.first_drivers(duty, ranges, small[duty, ranges])
        span, driver = spread(first, np.cumsum(self.tables.range.pulleys)[ranges])
        allowed = self.drivers[duty[span], driver]
        return duty[span[allowed]], driver[allowed]

    def by_ratio(self, duty: Index, driver: Index) -> tuple[Index, Index, Index]:
        """The duty, driver and driven pulley of every pair that gives the speed, by section."""
        return self._paired(*self._mates(duty, driver))

    def pairs(self, duty: Index, driver: Index) -> Pairs:
        """Those pairs that some belt spans at an allowed center."""
        return self._spanned(*self.by_ratio(duty, driver))

    def pieces(self, duty: Index, driver: Index) -> Iterator[Pairs]:
        """The same, some at a time."""
        mates = self._mates(duty, driver)
        for rows in in_pieces(mates[3] - mates[2], _PAIRS_AT_ONCE):
            yield self._spanned(*self._paired(*(line[rows] for line in mates)))

    def _mates(self, duty: Index, driver: Index) -> tuple[Index, Index, Index, Index]:
        """The drivers again, each with its window of driven pulleys."""
        pulley = self.tables.pulley
        ranges, size = pulley.range[driver], pulley.ratio_size[driver]
        low, high = size * self.least_ratio[duty], size * self.most_ratio[duty]
        return duty, driver, *window(pulley.key, ranges, low, high)

    def _paired(
        self, duty: Index, driver: Index, first: Index, end: Index
    ) -> tuple[Index, Index, Index]:
        pair, driven = spread(first, end)
        duty, driver = duty[pair], driver[pair]
        kept = np.flatnonzero(self.drivens[duty, driven])
        section = self.tables.pulley.section[driver[kept]]
        kept = kept[np.argsort(section.astype(np.int16), kind="stable")]
        return duty[kept], driver[kept], driven[kept]

    def _spanned(self, duty: Index, driver: Index, driven: Index) -> Pairs:
        rows = [self._windows(duty[at], driver[at], driven[at]) for at in slices(len(duty))]
        return Pairs(self.tables, self.duties, np.hstack(rows))

    def _windows(self, duty: Index, driver: Index, driven: Index) -> Index:
        tables, duties, pulley = self.tables, self.duties, self.tables.pulley
        d1, d2 = pulley.diameter[driver], pulley.diameter[driven]
        touching, play = (d1 + d2) / 2, self.reach.center * duties.center_max
        closest, farthest = (duties.center_min - play)[duty], (duties.center_max + play)[duty]
        if self._with_travel.any():
            length, both = 2 * closest + np.pi * touching, pulley.flanged[driver]
            belts = pulley.section[driver], length, closest, both & pulley.flanged[driven]
            travel = steps.travel(tables.sections, *belts, onward=True) * self._with_travel[duty]
            closest, farthest = closest + travel[0], farthest - travel[1]
        closest, farthest = np.maximum(closest, touching), np.maximum(farthest, touching)
        shortest, longest = (geometry.belt_length(d1, d2, center) for center in (closest, farthest))
        if not np.isnan(duties.pinned_length).all():
            shortest = np.fmax(shortest, duties.pinned_length[duty] - LENGTH_MATCH)
            longest = np.fmin(longest, duties.pinned_length[duty] + LENGTH_MATCH)
        first, end = window(tables.belt.key, pulley.range[driver], shortest, longest)
        return np.stack((duty, driver, driven, first, end)).compress(first < end, axis=1)


def pairs_by_ratio(tables: PartTables, duties: Duties, reach: float) -> tuple[Index, Index, Index]:
    """The duty, driver and driven pulley of every pair that gives the speed, by section."""
    listing = Listing(tables, duties, Reach(speed=reach))
    return listing.by_ratio(*np.nonzero(listing.drivers))


def list_pairs(tables: PartTables, scenarios: Sequence[Scenario], reach: Reach) -> Pairs:
    """Every pair that gives the speed, and that some belt spans at an allowed center."""
    listing = Listing(tables, Duties(scenarios, tables.catalog), reach)
    return listing.pairs(*np.nonzero(listing.drivers))


def slices(count: int) -> list[slice]:
    """Runs of rows whose arrays are small, and stay in the processor's cache; at least one."""
    return [slice(start, start + _ROWS_AT_ONCE) for start in range(0, count or 1, _ROWS_AT_ONCE)]


def in_pieces(counts: Index, most: int) -> list[slice]:
    """Runs of rows whose counts add up to about `most`; at least one.

    >>> in_pieces(np.array([4, 4, 4, 1, 9]), 10)
    [slice(0, 2, None), slice(2, 4, None), slice(4, 5, None)]
    """
    piece = np.cumsum(np.maximum(counts, 0)) // most
    starts = np.flatnonzero(piece[1:] != piece[:-1]) + 1
    return [slice(*ends) for ends in pairwise((0, *starts.tolist(), len(counts)))]


def first_from(keys: Floats, ranges: Index, low: Floats) -> Index:
    """The first row of each range whose size or length is at least `low`, or the row after it."""
    return keys.searchsorted(ranges * KEY_STEP + np.minimum(low, KEY_STEP / 2) - _ROUNDING)


def window(keys: Floats, ranges: Index, low: Floats, high: Floats) -> tuple[Index, Index]:
    """The rows of one range whose size or length lies from low to high."""
    last = ranges * KEY_STEP + np.minimum(high, KEY_STEP / 2)
    return first_from(keys, ranges, low), keys.searchsorted(last + _ROUNDING)


def spread(first: Index, end: Index) -> tuple[Index, Index]:
    """Each window's number once for each of its rows, and those rows.

    >>> [part.tolist() for part in spread(np.array([3, 9, 7]), np.array([5, 9, 8]))]
    [[0, 0, 2], [3, 4, 7]]
    """
    counts = np.maximum(end - first, 0)
    window = np.repeat(np.arange(len(first)), counts)
    return window, np.arange(len(window)) + (first - counts.cumsum() + counts)[window]


def choosable(tables: PartTables, scenarios: Sequence[Scenario]) -> tuple[Bools, Bools]:
    """For each duty, the pulleys that its search and its pins allow as driver, and as driven."""
    masks: dict[tuple[object, ...], tuple[Bools, Bools]] = {}
    rows = []
    for scenario in scenarios:
        filters: tuple[object, ...]
        filters = scenario.sections, scenario.search.made_to_order, scenario.pins.key
        if tables.market != METRIC:
            filters += scenario.market, "search.market" in scenario.values
            filters += scenario.motor.shaft, scenario.driven.shaft
        if filters not in masks:
            masks[filters] = _allowed(tables, scenario, 0), _allowed(tables, scenario, 1)
        rows.append(masks[filters])
    if len(masks) == 1:
        shape = len(rows), len(tables.pulleys)
        return np.broadcast_to(rows[0][0], shape), np.broadcast_to(rows[0][1], shape)
    return np.array([row[0] for row in rows]), np.array([row[1] for row in rows])


def _allowed(tables: PartTables, scenario: Scenario, side: int) -> Bools:
    """As the driver, on side 0, or as the driven pulley."""
    pulley, pins = tables.pulley, scenario.pins
    pin = (pins.driver, pins.driven)[side]
    allowed = pulley.offered & tables.among(scenario.sections)[pulley.section]
    if pins.width:
        key, width = pins.width
        matches = np.abs(tables.range.width - width) < WIDTH_MATCH
        allowed &= (tables.counted_by(key)[tables.range.section] & matches)[pulley.range]
    if isinstance(tables, PinnedTables):
        allowed &= tables.roles[side]
    if pin:
        sizes = np.array([pin.sizes.get(section.id, np.nan) for section in tables.sections])
        allowed &= np.abs(pulley.size - sizes[pulley.section]) < SIZE_MATCH
        low, high = pin.outside
        allowed &= pulley.made_to_order | ((low <= pulley.outside) & (pulley.outside <= high))
    if tables.market != METRIC:
        allowed = in_stock(tables, scenario, side, allowed)
    if scenario.search.made_to_order or (pin and pin.parts):
        return allowed
    standard = allowed & ~pulley.made_to_order
    return allowed if pin and pins.names_section and not standard.any() else standard
