"""Lists the buildable drives for duties: pairs of pulleys by ratio, then belts by length."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from catalog.schema import LENGTH_MATCH, METRIC, WIDTH_MATCH, Catalog
from catalog.tables import Bools, Floats
from synth.engineering import geometry
from synth.inputs.scenario.model import Scenario
from synth.search.ceilings import able_drivers
from synth.search.combos import Combos, Index
from synth.search.duties import Duties
from synth.search.market import in_stock, market_reached
from synth.search.offer import Offer
from synth.search.part_tables import KEY_STEP, PartTables, Scope
from synth.search.pinned import PinnedTables

SIZE_MATCH = 0.06  # within which a stated size is the catalog's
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

    def with_belts(self) -> Combos:
        pair, belt = spread(self.rows[3], self.rows[4])
        combos = Combos(self.tables, self.duties, np.vstack((self.rows[:3, pair], belt)))
        return combos.take(combos.belt.offered) if self.tables.prices.listed_only else combos


def tables_for(offer: Offer, scenario: Scenario) -> PartTables:
    special = scenario.search.made_to_order or _pins_pulleys(scenario)
    premium, pooled = _reach_of_sections(offer.catalog, scenario.sections)
    pooled = pooled or bool(scenario.pins.lengths)
    scope = Scope(bool(special), scenario.double_sided, premium, pooled, market_reached(scenario))
    if scenario.pins.adds_parts:
        return _pinned_tables(offer, scope, _ByKey(scenario.pins.key, scenario))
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


def pairs_by_ratio(
    tables: PartTables, duties: Duties, reach: float, able_only: bool = False
) -> tuple[Index, Index, Index]:
    """The duty, driver and driven pulley of every pair that gives the speed, by section."""
    pulley = tables.pulley
    drivers, drivens = choosable(tables, duties.scenarios)
    play = reach * duties.target
    least = duties.speed / (duties.fastest + play)
    most = duties.speed / np.maximum(duties.slowest - play, duties.target / 100)
    if able_only and (least >= 1).any():
        drivers &= able_drivers(tables, duties) | (least < 1)[:, None]
    duty, driver = np.nonzero(drivers)
    ranges, size = pulley.range[driver], pulley.ratio_size[driver]
    pair, driven = spread(*window(pulley.key, ranges, size * least[duty], size * most[duty]))
    duty, driver = duty[pair], driver[pair]
    kept = np.flatnonzero(drivens[duty, driven])
    kept = kept[np.argsort(pulley.section[driver[kept]].astype(np.int16), kind="stable")]
    return duty[kept], driver[kept], driven[kept]


def list_pairs(
    tables: PartTables, scenarios: Sequence[Scenario], reach: Reach, able_only: bool = False
) -> Pairs:
    """Every pair that gives the speed, and that some belt spans at an allowed center.

    `able_only` leaves out drivers that are too weak, which pays for many duties.
    """
    duties, pulley = Duties(scenarios, tables.catalog), tables.pulley
    duty, driver, driven = pairs_by_ratio(tables, duties, reach.speed, able_only)
    d1, d2 = pulley.diameter[driver], pulley.diameter[driven]
    touching, play = (d1 + d2) / 2, reach.center * duties.center_max
    closest = np.maximum((duties.center_min - play)[duty], touching)
    farthest = np.maximum((duties.center_max + play)[duty], touching)
    shortest, longest = (geometry.belt_length(d1, d2, center) for center in (closest, farthest))
    if not np.isnan(duties.pinned_length).all():
        shortest = np.fmax(shortest, duties.pinned_length[duty] - LENGTH_MATCH)
        longest = np.fmin(longest, duties.pinned_length[duty] + LENGTH_MATCH)
    first, end = window(tables.belt.key, pulley.range[driver], shortest, longest)
    return Pairs(tables, duties, np.stack((duty, driver, driven, first, end))).take(first < end)


def window(keys: Floats, ranges: Index, low: Floats, high: Floats) -> tuple[Index, Index]:
    """The rows of one range whose size or length lies from low to high."""
    start = ranges * KEY_STEP
    low, high = np.minimum(low, KEY_STEP / 2), np.minimum(high, KEY_STEP / 2)
    return keys.searchsorted(start + low - _ROUNDING), keys.searchsorted(start + high + _ROUNDING)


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
