"""The idlers on offer for each range of belts, and what the belt asks of one."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from catalog.idlers import IdlerRules
from catalog.schema import Catalog, Pulley, Section
from catalog.tables import Bools, Floats, Ints
from synth.inputs.scenario.model import Scenario
from synth.search.columns import Columns, bools, floats
from synth.search.market import market_reached
from synth.search.part_tables import PartTables
from synth.search.parts import Idler, Range, Scope, offered_pulleys
from synth.search.pricing import (
    IDLER_ARM,
    IDLER_ARM_PRICE,
    MADE_TO_ORDER_SURCHARGE,
    Prices,
    idler_estimate,
)

BEARING_RPM = 6000.0  # of an idler whose maker gives no speed (assumed)
DIAMETER_MATCH = 0.3
ROLLERS: tuple[int, ...] = (
    20,
    25,
    32,
    40,
    50,
    63,
    80,
    100,
    112,
    125,
    140,
    160,
    180,
    200,
    224,
    250,
    280,
    315,
)
ROLLERS += (355, 400, 450, 500, 560, 630, 710, 800, 900, 1000)  # made to order
_ROLLER_KIND = "poly-v-steel"  # a plain rim: the nearest of the kinds that have a mass formula


@lru_cache(maxsize=512)
def rules_for(catalog: Catalog, section: Section) -> IdlerRules:
    """By its profile, else by its family."""
    row = catalog.idlers.rules_of(section.name, section.family)
    own = [each.install.idler_outside or 0.0 for each in (section, *catalog.peers(section))]
    return row._replace(least_outside=max(row.least_outside, *own))


def _least_inside(catalog: Catalog, section: Section) -> float:
    """A toothed belt's `idler_inside` is for a flat one; ours has teeth, and goes by them."""
    own = [each.install.idler_inside or 0.0 for each in (section, *catalog.peers(section))]
    return 0.0 if section.toothed else max(own)


class BeltRules(Columns):
    """`IdlerRules`, with a row for each section of some tables."""

    inside: Floats
    outside: Floats
    least_inside: Floats
    least_outside: Floats
    flex_rate: Floats
    factor: Floats
    least_teeth: Floats
    depth: Floats

    def __init__(self, tables: PartTables) -> None:
        rows = [rules_for(tables.catalog, section) for section in tables.sections]
        self.inside = floats(rows, lambda r: r.inside)
        self.outside = floats(rows, lambda r: r.outside)
        self.least_inside = floats(tables.sections, lambda s: _least_inside(tables.catalog, s))
        self.least_outside = floats(rows, lambda r: r.least_outside)
        self.flex_rate = floats(rows, lambda r: r.flex_rate)
        self.factor = floats(rows, lambda r: r.factor)
        self.least_teeth = floats(rows, lambda r: r.least_teeth)
        self.depth = floats(rows, lambda r: r.depth)


class IdlerColumns(Columns):
    outside: Bools
    size: Floats  # teeth or diameter
    diameter: Floats
    path_diameter: Floats
    pitch_diameter: Floats
    outer: Floats
    face: Floats
    max_rpm: Floats
    mass: Floats
    price: Floats  # with its bush, bearing and arm
    made_to_order: Bools


class Idlers(IdlerColumns):
    """Those of range r are the rows `first[r]` to `first[r + 1]`."""

    def __init__(self, by_range: Sequence[Sequence[Idler]]) -> None:
        self.parts = rows = [idler for idlers in by_range for idler in idlers]
        self.first: Ints = np.cumsum([0, *map(len, by_range)])
        prices = [[i.price + i.bush_price + i.arm_price for i in idlers] for idlers in by_range]
        self.least_price = floats(prices, lambda each: min(each, default=0.0))  # of each range
        self.outside = bools(rows, lambda i: i.outside)
        self.size = floats(rows, lambda i: i.pulley.size if i.pulley else i.diameter)
        self.diameter = floats(rows, lambda i: i.diameter)
        self.path_diameter = floats(rows, lambda i: i.path_diameter)
        self.pitch_diameter = floats(rows, lambda i: i.pitch_diameter)
        self.outer = floats(rows, lambda i: i.outer)
        self.face = floats(rows, lambda i: i.face)
        self.max_rpm = floats(rows, lambda i: i.max_rpm)
        self.mass = floats(rows, lambda i: i.mass)
        self.price = np.array([price for each in prices for price in each], float)
        self.made_to_order = bools(rows, lambda i: i.made_to_order)


class Wanted(NamedTuple):
    """All that a scenario says of which idlers are on offer."""

    side: str | None
    diameter: float | None
    made_to_order: bool
    markets: tuple[str, str]  # its own, and the one that it falls back on
    names_section: bool

    @classmethod
    def of(cls, scenario: Scenario) -> "Wanted":
        idler, special = scenario.idler, bool(scenario.search.made_to_order)
        markets = scenario.market, market_reached(scenario)
        return cls(idler.side, idler.diameter, special, markets, scenario.pins.names_section)


class _Shelf:
    """The idlers of those ranges of some tables that a search has asked for so far."""

    def __init__(self, tables: PartTables, wanted: Wanted) -> None:
        self.tables, self.wanted = tables, wanted
        self._found: tuple[dict[int, list[Idler]], Idlers] = {}, Idlers([[]] * len(tables.ranges))

    def holding(self, ranges: Sequence[int]) -> Idlers:
        tables, (known, idlers) = self.tables, self._found
        if new := [at for at in ranges if at not in known]:
            own = [tables.ranges[at] for at in new]
            found = idlers_for(tables.catalog, tables.prices, own, self.wanted)
            known = known | dict(zip(new, found, strict=True))
            idlers = Idlers([known.get(at, []) for at in range(len(tables.ranges))])
            self._found = known, idlers
        return idlers


_shelf = lru_cache(maxsize=4)(_Shelf)


def idlers_of(tables: PartTables, ranges: Sequence[int], scenario: Scenario) -> Idlers:
    """Those of these ranges at the least. They are kept for the next search."""
    return _shelf(tables, Wanted.of(scenario)).holding(ranges)


def idlers_for(
    catalog: Catalog, prices: Prices, ranges: Sequence[Range], wanted: Wanted
) -> list[list[Idler]]:
    """For each range: inside, then outside, each by diameter.

    A stated diameter may be the idler's own, or that of the belt's path round it.
    """
    size = wanted.diameter
    arm = float(prices.of([IDLER_ARM], np.array([IDLER_ARM_PRICE]))[0][0])
    by_range = []
    for r, pulleys in zip(ranges, _pulleys(catalog, prices, ranges, wanted), strict=True):
        found: list[Idler] = []
        for side in (wanted.side,) if wanted.side else ("inside", "outside"):
            if side == "inside":
                idlers = [*_priced(prices, [*_grooved(catalog, r)]), *pulleys]
            elif r.double_sided:  # its back has teeth too
                idlers = [idler._replace(outside=True) for idler in pulleys]
            else:
                idlers = _priced(prices, [*_flat(catalog, r, size)])
            if size:
                own = [idler for idler in idlers if _is(idler.diameter, size)]
                idlers = own or [idler for idler in idlers if _is(idler.path_diameter, size)]
            found += sorted(idlers, key=lambda i: (i.diameter, i.price + i.bush_price, i.part))
        by_range.append([idler._replace(arm_price=arm) for idler in found])
    return by_range


def _is(diameter: float, stated: float) -> bool:
    return abs(diameter - stated) < DIAMETER_MATCH


def _pulleys(
    catalog: Catalog, prices: Prices, ranges: Sequence[Range], wanted: Wanted
) -> list[list[Idler]]:
    """Each range's own pulleys, on an idler shaft. A stated size is made if none is listed."""
    size, scope = wanted.diameter, Scope(wanted.made_to_order)

    def of(r: Range) -> Range:
        scopes = (scope._replace(market=market) for market in wanted.markets)
        offered = (offered_pulleys(r.section, r.width, each) for each in scopes)
        section, pulleys = r.section, next(filter(None, offered), list[Pulley]())
        if size and wanted.names_section:
            made = round(size / section.diameter(1.0)) if section.toothed else size
            listed = [p for p in pulleys if _is(section.diameter(p.size), size)]
            pulleys = listed or [section.special_pulley(max(made, 1), r.width)]
        return r._replace(pulleys=pulleys, lengths=())

    found: list[list[Idler]] = [[] for _ in ranges]
    own = [*map(of, ranges)]
    if not any(r.pulleys for r in own):
        return found
    tables = PartTables(catalog, prices, own)
    t = tables.pulley
    columns = t.diameter, t.pitch_diameter, t.outer, t.mass, t.bare_price, t.bush_price
    for p, at, offered, (diameter, pitch, outer, mass, price, bush) in zip(
        tables.pulleys,
        t.range.tolist(),
        t.offered.tolist(),
        np.transpose(columns).tolist(),
        strict=True,
    ):
        if offered:
            sizes = diameter, diameter, pitch, outer, p.face
            found[at].append(
                Idler(
                    p.part,
                    "pulley",
                    False,
                    *sizes,
                    BEARING_RPM,
                    mass,
                    p.made_to_order,
                    p,
                    price,
                    bush,
                )
            )
    return found


def _grooved(catalog: Catalog, r: Range) -> Iterator[Idler]:
    section = r.section
    profile = section.name.rpartition("-")[2]
    for each in catalog.idlers.stock:
        if profile in each.profiles and each.width == r.width.width:
            d, face = each.diameter, section.special_pulley(each.diameter, r.width).face
            sizes = d, d, d + section.pitch_offset, d + section.outside_offset, face
            yield Idler(each.part, each.form, False, *sizes, each.max_rpm or BEARING_RPM, each.mass)


def _flat(catalog: Catalog, r: Range, stated: float | None) -> Iterator[Idler]:
    """Those in stock that are wide enough, and steel rollers made to order."""
    section, rules = r.section, rules_for(catalog, r.section)
    grooves = section.special_pulley(100, r.width).face
    face = math.ceil((r.width.width if section.toothed else grooves) + rules.face)
    stock = [i for i in catalog.idlers.stock if i.form != "grooved" and i.width >= face]

    def sizes(d: float, face: float) -> tuple[float, float, float, float, float]:
        return d, d + 2 * rules.back, d + 2 * rules.back, d, face

    for i in stock:
        yield Idler(
            i.part, i.form, True, *sizes(i.diameter, i.width), i.max_rpm or BEARING_RPM, i.mass
        )
    diameters: list[float] = [*ROLLERS]
    listed = (*ROLLERS, *(i.diameter for i in stock))
    as_a_path = stated and any(_is(d + 2 * rules.back, stated) for d in listed)
    if stated and (not as_a_path or any(_is(d, stated) for d in listed)):
        diameters = [stated]
    kind = catalog.pulley_kinds[_ROLLER_KIND]
    for d in diameters:
        mass = kind.mass_k * (d / 100) ** kind.mass_a * (face / 25) ** kind.mass_b
        name = f"flat idler {d:g} x {face}"
        yield Idler(name, "flat steel", True, *sizes(d, face), BEARING_RPM, mass, True)


def _priced(prices: Prices, idlers: list[Idler]) -> list[Idler]:
    surcharge = np.where(bools(idlers, lambda i: i.made_to_order), MADE_TO_ORDER_SURCHARGE, 1.0)
    estimates = idler_estimate(floats(idlers, lambda i: i.mass)) * surcharge
    price, offered, _ = prices.of([idler.part for idler in idlers], estimates)
    listed = zip(idlers, price.tolist(), offered, strict=True)
    return [idler._replace(price=each) for idler, each, on_offer in listed if on_offer]
