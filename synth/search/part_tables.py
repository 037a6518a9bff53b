"""The parts on offer, as flat arrays that serve all sections at once."""

import math
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from operator import attrgetter
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from catalog.schema import METRIC, Catalog, Pulley, Section
from catalog.tables import Bools, Floats, Ints
from synth.search.bores import StandardBores, standard_bores
from synth.search.columns import (
    BeltColumns,
    PulleyColumns,
    RangeColumns,
    SectionColumns,
    bools,
    floats,
    ints,
)
from synth.search.parts import (
    Parts,
    Range,
)
from synth.search.pricing import Prices, pulley_estimate, pulley_mass
from synth.units import INCH

Part = TypeVar("Part")
KEY_STEP = 1e6  # a sort key is range × KEY_STEP + size or length
_COGGED_CLASSICAL = ("ZX", "AX", "BX", "CX")
_LEAST_SHEAVES = {  # inches of datum diameter; 2.65, 7.1 and 4.4 outside for 3V, 5V and 5VX
    "A": 3.0,
    "B": 5.4,
    "C": 9.0,
    "AX": 2.2,
    "BX": 4.0,
    "CX": 6.8,
    "3V": 2.59,
    "5V": 6.96,
    "5VX": 4.26,
}


class PartTables:
    """Four tables of columns: `section`, `range`, `pulley` and `belt`.

    A pulley has one row for each range that it serves; a belt's row is one length in one range.
    A maker that rates a belt which the ranges lack gets a range without parts, for its opinion.
    """

    def __init__(
        self, catalog: Catalog, prices: Prices, ranges: Sequence[Range], market: str = METRIC
    ) -> None:
        self.catalog, self.prices, self.ranges = catalog, prices, list(ranges)
        self.market = market
        peers = self._add_peers()
        self.sections = list(dict.fromkeys(r.section for r in self.ranges))
        self.pulleys = list(chain.from_iterable(r.pulleys for r in ranges))
        self.lengths = list(chain.from_iterable(r.lengths for r in ranges))
        self.section = self._section_table()
        self.range = self._range_table()
        self.range.peers = peers
        self.pulley = self._pulley_table()
        self.belt = self._belt_table()

    @property
    def bores(self) -> StandardBores:
        return standard_bores(self.catalog, self.finished_bores)

    def parts(self, driver: int, driven: int, belt: int) -> Parts:
        r = self.ranges[self.belt.range[belt]]
        pulleys = self.pulleys[driver], self.pulleys[driven]
        return Parts(r.section, r.width, *pulleys, self.lengths[belt], r.double_sided)

    def belt_name(self, belt: int) -> str:
        r = self.ranges[self.belt.range[belt]]
        return r.section.belt_name(self.lengths[belt], r.width, r.double_sided)

    def among(self, ids: tuple[str, ...] | None) -> Bools:
        """For each section, whether it is one of these; None stands for all but premium."""
        return searched(self.catalog, ids)[self.section.number]

    def has_pulley(self, ranges: Ints, part: Ints) -> Bools:
        """Whether each range has that pulley."""
        return _found(self._pulleys_by_range, ranges * KEY_STEP + part)[1]

    def belt_in(self, ranges: Ints, length: Floats) -> tuple[Ints, Bools]:
        """The row of that length in each range, and whether there is one."""
        return _found(self.belt.key, ranges * KEY_STEP + length)

    @cached_property
    def _pulleys_by_range(self) -> Floats:
        return np.sort(self.pulley.range * KEY_STEP + self.pulley.part).astype(float)

    def _add_peers(self) -> Ints:
        place = {(r.section, r.width.width): at for at, r in enumerate(self.ranges)}
        found: dict[tuple[Section, float], list[int]] = {}
        for section, width in list(place):
            found[section, width] = []
            for peer in self.catalog.peers(section):
                its = peer.width_of(width)
                if math.isnan(its.factor):
                    continue
                if (peer, its.width) not in place:
                    place[peer, its.width] = len(self.ranges)
                    self.ranges.append(Range(peer, its, (), (), False))
                found[section, width].append(place[peer, its.width])
        most = max(map(len, found.values()), default=0)
        rows = (found.get((r.section, r.width.width), []) for r in self.ranges)
        table = [row + [-1] * (most - len(row)) for row in rows]
        return np.array(table, np.intp).reshape(len(self.ranges), most)

    def counted_by(self, key: str) -> Bools:
        """For each section, whether this scenario key states its width, belts or ribs."""
        return np.array([f"drive.{s.width_key}" == key for s in self.sections], bool)

    def _section_table(self) -> SectionColumns:
        t, rows, services = SectionColumns(), self.sections, list(self.catalog.services)
        t.pitch = floats(rows, lambda s: s.pitch or np.nan)
        t.pitch_offset = floats(rows, lambda s: s.pitch_offset)
        t.outside_offset = floats(rows, lambda s: s.outside_offset)
        t.max_speed = floats(rows, lambda s: s.max_speed)
        t.coldest = floats(rows, lambda s: s.temperature[0])
        t.hottest = floats(rows, lambda s: s.temperature[1])
        t.mass = floats(rows, lambda s: s.mass)
        t.price_a = floats(rows, lambda s: s.price[0])
        t.price_b = floats(rows, lambda s: s.price[1])
        t.antistatic = bools(rows, lambda s: s.antistatic)
        t.toothed = bools(rows, lambda s: s.toothed)
        t.v_belt = bools(rows, lambda s: s.width_key == "belts")
        t.poly_v = bools(rows, lambda s: s.width_key == "ribs")
        t.classical = bools(rows, lambda s: s.family == "classical" or s.name in _COGGED_CLASSICAL)
        t.industrial = bools(rows, lambda s: s.family in ("htd", "stpd"))
        t.premium = bools(rows, lambda s: s.premium)
        t.light_duty = bools(rows, lambda s: s.light_duty)
        t.least_sheave = floats(rows, lambda s: round(_LEAST_SHEAVES.get(s.profile, 0) * INCH, 3))
        number = {section: at for at, section in enumerate(self.catalog.sections.values())}
        t.number = ints(rows, number.__getitem__)
        t.kind = ints(rows, lambda s: min(number[each] for each in (s, *self.catalog.peers(s))))
        t.service = ints(rows, lambda s: services.index(s.service))
        return t

    def _range_table(self) -> RangeColumns:
        t, rows = RangeColumns(), self.ranges
        place = {section: at for at, section in enumerate(self.sections)}
        t.section = ints(rows, lambda r: place[r.section])
        t.width = floats(rows, lambda r: r.width.width)
        t.factor = floats(rows, lambda r: r.width.factor)
        t.max_pull = floats(rows, lambda r: r.width.max_pull or np.inf)
        t.belts = np.where(self.section.v_belt[t.section], t.width, 1.0)
        t.pulleys = ints(rows, lambda r: len(r.pulleys))
        t.lengths = ints(rows, lambda r: len(r.lengths))
        return t

    def _pulley_table(self) -> PulleyColumns:
        t, (once, rows) = PulleyColumns(), _distinct([r.pulleys for r in self.ranges])
        kinds, bushes = _numbered(self.catalog.pulley_kinds), _numbered(["", *self.catalog.bushes])
        parts: dict[Pulley, int] = {}
        t.part = ints(once, lambda p: parts.setdefault(p, len(parts)))[rows]
        t.size = floats(once, attrgetter("size"))[rows]
        t.face = floats(once, attrgetter("face"))[rows]
        t.max_bore = floats(once, attrgetter("max_bore"))[rows]
        t.min_bore = floats(once, attrgetter("min_bore"))[rows]
        t.made_to_order = bools(once, attrgetter("made_to_order"))[rows]
        t.kept = bools(once, attrgetter("kept"))[rows]
        t.bush = ints(once, lambda p: bushes[p.bush or ""])[rows]
        flange = floats(once, lambda p: p.flange or 0)[rows]
        t.range = np.repeat(np.arange(len(self.ranges)), self.range.pulleys)
        t.section = self.range.section[t.range]
        toothed, pitch = self.section.toothed[t.section], self.section.pitch[t.section]
        t.diameter = np.where(toothed, t.size * pitch / np.pi, t.size)
        t.pitch_diameter = t.diameter + self.section.pitch_offset[t.section]
        t.ratio_size = np.where(toothed, t.size, t.pitch_diameter)
        outside = floats(once, lambda p: p.outside or 0)[rows]
        t.outside = np.where(outside, outside, t.diameter + self.section.outside_offset[t.section])
        t.outer = np.maximum(t.outside, flange)
        t.flanged = flange > 0
        t.key = t.range * KEY_STEP + t.ratio_size
        self._add_bores(t)
        self._add_market(t, once, rows)
        self._add_prices(t, ints(once, lambda p: kinds[p.kind])[rows])
        return t

    def _add_market(self, t: PulleyColumns, once: Collection[Pulley], rows: Ints) -> None:
        lists: dict[tuple[float, ...], int] = {(): 0}
        t.finished = ints(once, lambda p: lists.setdefault(p.inch_bores, len(lists)))[rows]
        self.finished_bores = tuple(lists)[1:]
        t.light_duty = bools(once, lambda p: p.kind == "light-duty")[rows]
        t.inch = t.in_america = bools(once, attrgetter("inch"))[rows]
        if self.market != METRIC:
            sold = [r.section.in_america(pulley) for r in self.ranges for pulley in r.pulleys]
            t.in_america = np.array(sold, bool)

    def _add_bores(self, t: PulleyColumns) -> None:
        """A bush's inch bores may lie just outside its metric ones: 1-1/8 in over 28 mm."""
        inches = [[0.0], *(list(b.inch_bores.values()) for b in self.catalog.bushes.values())]
        t.inch_bore = np.array([max(bores, default=0.0) for bores in inches])[t.bush]
        least = np.array([min(bores, default=0.0) or np.inf for bores in inches])[t.bush]
        t.metric_min_bore, t.min_bore = t.min_bore, np.minimum(t.min_bore, least)
        torques = [bush.torque or np.inf for bush in self.catalog.bushes.values()]
        t.bush_torque = np.array([np.inf, *torques])[t.bush]

    def _add_prices(self, t: PulleyColumns, kind: Ints) -> None:
        fits = np.array(list(self.catalog.pulley_kinds.values()), float)[kind]
        toothed = self.section.toothed[t.section]
        t.standard_iron = (fits[:, 0] > 0) & ~t.made_to_order
        t.mass = pulley_mass(fits, np.where(t.inch & ~toothed, t.outside, t.diameter), t.face)
        to_bore = t.max_bore * (t.bush == 0) * (t.finished == 0)
        estimate = pulley_estimate(fits, t.mass, t.made_to_order, to_bore)
        names = [pulley.part for pulley in self.pulleys] if self.prices.names_parts else []
        t.bare_price, offered, t.on_hand = self.prices.of(names, estimate)
        bushes = self.catalog.bushes.values()
        bush_price, bush_offered, bushes_on_hand = self.prices.of_bushes(bushes)
        t.bush_price = np.append(0.0, bush_price)[t.bush]
        t.bushes_on_hand = np.append(0, bushes_on_hand)[t.bush]
        for column in (t.bare_price, t.bush_price, t.on_hand, t.bushes_on_hand):
            column[t.kept] = 0
        t.price = t.bare_price + t.bush_price
        t.offered = t.kept | (offered & np.append(True, bush_offered)[t.bush])

    def _belt_table(self) -> BeltColumns:
        t, (once, rows) = BeltColumns(), _distinct([r.lengths for r in self.ranges])
        t.length = floats(once, attrgetter("length"))[rows]
        t.range = np.repeat(np.arange(len(self.ranges)), self.range.lengths)
        section, meters = self.range.section[t.range], t.length / 1000
        width, belts = self.range.width[t.range], self.range.belts[t.range]
        t.teeth = floats(once, lambda each: each.teeth or np.nan)[rows]
        t.exists = ~(self.section.toothed[section] & np.isnan(t.teeth))
        t.key = t.range * KEY_STEP + t.length
        t.mass = self.section.mass[section] * meters * width
        estimate = (self.section.price_a[section] + self.section.price_b[section] * meters) * width
        listed = self.prices.names_parts
        names = [name for r in self.ranges for name in r.belt_names()] if listed else []
        t.unit_price, t.offered, t.on_hand = self.prices.of(names, estimate / belts)
        kept = bools(once, attrgetter("kept"))[rows]
        t.unit_price[kept], t.offered[kept], t.on_hand[kept] = 0, True, 0
        t.price = t.unit_price * belts
        t.least_price_onward = t.price.copy()
        if listed:
            for prices in np.split(t.least_price_onward, np.cumsum(self.range.lengths)):
                prices[::-1] = np.minimum.accumulate(prices[::-1])
        return t


@lru_cache(maxsize=256)
def searched(catalog: Catalog, ids: tuple[str, ...] | None) -> Bools:
    """As `PartTables.among`, for each section of the catalog."""
    return bools(catalog.sections.values(), lambda s: not s.premium if ids is None else s.id in ids)


def _numbered(names: Iterable[str]) -> dict[str, int]:
    return {name: at for at, name in enumerate(names)}


def _distinct(lists: Sequence[Sequence[Part]]) -> tuple[list[Part], Ints]:
    """The parts of each list once, though many ranges share it; and each row's place among them."""
    once: list[Part] = []
    starts: dict[int, int] = {}
    for parts in lists:
        if id(parts) not in starts:
            starts[id(parts)] = len(once)
            once += parts
    counts = ints(lists, len)
    shifts = ints(map(id, lists), starts.__getitem__) - (counts.cumsum() - counts)
    return once, np.arange(counts.sum()) + np.repeat(shifts, counts)


def _found(keys: Floats, wanted: NDArray[np.floating]) -> tuple[Ints, Bools]:
    at = np.minimum(keys.searchsorted(wanted - 1e-4), len(keys) - 1)
    return at, np.abs(keys[at] - wanted) < 1e-4
