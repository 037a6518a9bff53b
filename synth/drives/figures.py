"""Computes drives from their parts alone, and hands each one's figures over as plain numbers."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import repeat
from typing import NamedTuple

import numpy as np

from catalog.schema import ANY_MARKET, METRIC
from catalog.tables import Bools, Floats, Ints
from synth.drives.records import Opinion, RuleCheck, known
from synth.engineering.geometry import span_length
from synth.engineering.methods.base import Forces
from synth.engineering.service import Service
from synth.inputs.scenario.model import Scenario
from synth.search.combos import Combos
from synth.search.duties import Duties
from synth.search.limits import largest_bore
from synth.search.offer import Offer
from synth.search.part_tables import PartTables
from synth.search.parts import Parts, Range
from synth.search.practice import MAKERS_LIMITS
from synth.search.rule import Rule
from synth.search.rules import RULES
from synth.units import Display


class PulleyFigures(NamedTuple):
    name: str
    diameter: float
    outside: float
    outer: float
    bare_price: float
    bush_price: float
    max_bore: float
    shaft: float  # as stated, assumed or sized
    least_shaft: float  # for the design torque
    torsion_shaft: float  # for the peak too
    nearest_bore: float  # of the standard ones, to a shaft that the pulley may not take
    load: float


class RatingFigures(NamedTuple):
    base: float
    added: float
    wrap: float
    length: float
    mesh: float


class Figures(NamedTuple):
    """One drive's figures, under the names that Combos gives them."""

    center: float
    driven_speed: float
    speed_error: float
    small_speed: float
    small_size: float
    small_diameter: float
    wrap: float
    teeth_in_mesh: float
    belt_speed: float
    service_factor: float
    design_power: float
    rated_power: float
    cost: float
    size: float
    face: float
    mass: float
    shaft_load: float
    belt_unit_price: float
    load_class: int
    fitting: float
    take_up: float
    case_share: float
    case_peak: bool
    case_power: float
    top_belt_speed: float
    span: float  # the longest
    tension: Forces
    rating: RatingFigures
    pulleys: tuple[PulleyFigures, ...]
    service: Service
    rules: list[RuleCheck]
    opinions: list[Opinion]
    governs: str  # on a belt path, the pulley whose rating this is

    def breaks(self, name: str) -> bool:
        return bool(self.rules) and any(rule.name == name and not rule.ok for rule in self.rules)


def combine(offer: Offer, scenarios: Sequence[Scenario], drives: Sequence[Parts]) -> Combos:
    """One row per drive, in tables that hold nothing but these parts."""
    ranges = [
        Range(p.section, p.width, (p.driver, p.driven), (p.length,), p.double_sided) for p in drives
    ]
    at = np.arange(len(drives))
    duties = Duties(scenarios, offer.catalog)
    market = ANY_MARKET if duties.inch_shafts.any() else METRIC
    tables = PartTables(offer.catalog, offer.prices, ranges, market)
    return Combos(tables, duties, np.stack((at, 2 * at, 2 * at + 1, at)))


def judged(
    c: Combos, only_missed: bool = False
) -> tuple[list[list[RuleCheck]], list[list[Opinion]]]:
    rules: list[list[RuleCheck]] = [[] for _ in range(len(c))]
    for rule in RULES:
        for row, check in _checks(rule, c, only_missed):
            rules[row].append(check)
    return rules, opinions_of(c)


def figures(c: Combos, with_rules: bool = True, only_missed: bool = False) -> Iterator[Figures]:
    services = zip(c.duty.at.tolist(), c.section.service.tolist(), strict=True)
    with np.errstate(invalid="ignore"):
        span = span_length(c.driver.diameter, c.driven.diameter, c.center)
    numbers = _lists(
        *(c.center, c.driven_speed, c.speed_error, c.small_speed, c.small.size, c.small.diameter),
        *(c.wrap, c.teeth_in_mesh, c.belt_speed, c.service_factor, c.design_power, c.rated_power),
        *(c.cost, c.size, c.face, c.mass, c.shaft_load, c.belt.unit_price, c.duty.load_class),
        *c.travel,
        *(*c.case, c.power_in(c.case), c.top_belt_speed, span),
    )
    columns: list[Iterable[object]] = [
        *numbers,
        map(Forces, *_lists(*c.tension)),
        map(RatingFigures, *_lists(*c.rating)),
        zip(*(_of_pulleys(c, side) for side in range(len(c.sides))), strict=True),
        (c.duties.services[duty][at] for duty, at in services),
        *(judged(c, only_missed) if with_rules else [[()] * len(c)] * 2),
        [""] * len(c),
    ]
    return map(Figures._make, zip(*columns, strict=True))


def opinions_of(combos: Combos) -> list[list[Opinion]]:
    """For each drive, least margin first; a maker without a rating has the least."""
    views = [(np.arange(len(combos)), combos), *combos.opinions()]
    lines = [
        (rows, c.section.at, c.rated_power, c.design_power, c.margin, _limits_broken(c))
        for rows, c in views
    ]
    columns = list(map(np.concatenate, zip(*lines, strict=True)))
    order = np.where(np.isfinite(columns[4]), columns[4], -np.inf).argsort(kind="stable")
    found: list[list[Opinion]] = [[] for _ in range(len(combos))]
    ids = [section.id for section in combos.tables.sections]
    for row, section, rated, design, margin, broken in zip(
        *(column[order].tolist() for column in columns), strict=True
    ):
        found[row].append(
            Opinion(ids[section], known(rated), design, known(margin), _named(broken))
        )
    return found


def _limits_broken(c: Combos) -> Ints:
    """A bit for each of MAKERS_LIMITS."""
    return np.sum([rule.broken(c) * 2**bit for bit, rule in enumerate(MAKERS_LIMITS)], axis=0)


@cache
def _named(broken: int) -> tuple[str, ...]:
    return tuple(rule.name for bit, rule in enumerate(MAKERS_LIMITS) if broken >> bit & 1)


def _of_pulleys(c: Combos, side: int) -> Iterator[PulleyFigures]:
    p, shaft = (c.driver, c.driven)[side], c.fitted_shafts[side]
    shafts = shaft, c.least_shafts[side], c.torsion_shafts[side]
    nearest = c.tables.bores.fitting(p, c.duty.inch_shafts, shaft)
    bores = largest_bore(p, c.given_shafts[side]), *shafts, nearest, c.shaft_load
    return map(
        PulleyFigures,
        repeat(c.sides[side]),
        *_lists(p.diameter, p.outside, p.outer, p.bare_price, p.bush_price, *bores),
    )


def _lists(*columns: Floats | Ints | Bools | float) -> list[list[float]]:
    return [np.asarray(column).tolist() for column in columns]


def _checks(rule: Rule, combos: Combos, only_missed: bool) -> Iterator[tuple[int, RuleCheck]]:
    """The rule's tightest term, for each row that it applies to."""
    if not rule.is_asked(combos.duties):
        return
    views = [(view, on) for view in rule.views(combos) if (on := rule.applies(view)).any()]
    if not views:
        return
    found = [(t._replace(label=rule.label(t, v)), on) for v, on in views for t in rule.terms(v)]
    terms, applies = [term for term, _ in found], np.array([on for _, on in found])
    kept = np.all(~applies | [term.holds() for term in terms], axis=0)
    rows = np.flatnonzero(~kept if only_missed else applies.any(axis=0))
    if not len(rows):
        return
    table = np.array([np.broadcast_arrays(t.value, t.low, t.high, t.excess()) for t in terms])
    worst = np.where(applies, np.nan_to_num(table[:, 3], nan=np.inf), -np.inf)
    tightest = worst[:, rows].argmax(axis=0)
    holds, binding = kept[rows].tolist(), rule.binds(combos.duty)[rows].tolist()
    sections = combos.tables.sections
    sources = [rule.source(section) for section in sections]
    units = [
        ("teeth" if section.toothed else "mm") if rule.unit == "size" else Display().unit(rule.unit)
        for section in sections
    ]
    lines = table[tightest, :, rows].tolist(), tightest.tolist(), combos.section.at[rows].tolist()
    for row, line, term, section, ok, limit in zip(
        rows.tolist(), *lines, holds, binding, strict=True
    ):
        value, low, high, excess = map(known, line)
        kind, margin = "limit" if limit else "advisory", excess and -round(excess, 9)
        source = terms[term].source or sources[section]
        unit, detail = units[section], terms[term].label
        yield (
            row,
            RuleCheck(
                rule.name, value, low, high, ok, source, kind, unit, margin, detail, rule.practice
            ),
        )
