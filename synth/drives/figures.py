"""Computes drives from their parts alone, and hands each one's figures over as plain numbers."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from catalog.tables import Floats, Ints
from synth.drives.records import RuleCheck, known
from synth.engineering.methods.base import Forces
from synth.engineering.motors import least_shaft
from synth.engineering.service import Service
from synth.inputs.scenario.model import Scenario
from synth.search.columns import PulleyColumns
from synth.search.combos import Combos
from synth.search.duties import Duties
from synth.search.offer import Offer
from synth.search.part_tables import Parts, PartTables, Range
from synth.search.rules import RULES, Rule, largest_bore
from synth.units import Display


class PulleyFigures(NamedTuple):
    diameter: float
    outside: float
    outer: float
    bare_price: float
    bush_price: float
    max_bore: float
    shaft: float
    least_shaft: float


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
    tension: Forces
    rating: RatingFigures
    driver: PulleyFigures
    driven: PulleyFigures
    service: Service
    rules: list[RuleCheck]


def combine(offer: Offer, scenarios: Sequence[Scenario], drives: Sequence[Parts]) -> Combos:
    """One row per drive, in tables that hold nothing but these parts."""
    ranges = [
        Range(p.section, p.width, (p.driver, p.driven), (p.length,), p.double_sided) for p in drives
    ]
    at = np.arange(len(drives))
    tables, duties = (
        PartTables(offer.catalog, offer.prices, ranges),
        Duties(scenarios, offer.catalog),
    )
    return Combos(tables, duties, np.stack((at, 2 * at, 2 * at + 1, at)))


def figures(c: Combos) -> Iterator[Figures]:
    rules: list[list[RuleCheck]] = [[] for _ in range(len(c))]
    for rule in RULES:
        for row, check in _checks(rule, c):
            rules[row].append(check)
    services = zip(c.duties.services, c.section.service.tolist(), strict=True)
    numbers = _lists(
        *(c.center, c.driven_speed, c.speed_error, c.small_speed, c.small.size, c.small.diameter),
        *(c.wrap, c.teeth_in_mesh, c.belt_speed, c.service_factor, c.design_power, c.rated_power),
        *(c.cost, c.size, c.face, c.mass, c.shaft_load, c.belt.unit_price, c.duty.load_class),
        *c.travel,
    )
    columns: list[Iterable[object]] = [
        *numbers,
        map(Forces, *_lists(*c.tension)),
        map(RatingFigures, *_lists(*c.rating)),
        _of_pulleys(c, c.driver, c.duty.driver_shaft, c.shafts[0], c.duty.speed),
        _of_pulleys(c, c.driven, c.duty.driven_shaft, c.shafts[1], c.driven_speed),
        (row[at] for row, at in services),
        rules,
    ]
    return map(Figures._make, zip(*columns, strict=True))


def _of_pulleys(
    c: Combos, p: PulleyColumns, stated: Floats, shaft: Floats, speed: Floats
) -> Iterator[PulleyFigures]:
    bores = largest_bore(p, stated), shaft, least_shaft(c.design_power, speed)
    return map(
        PulleyFigures, *_lists(p.diameter, p.outside, p.outer, p.bare_price, p.bush_price, *bores)
    )


def _lists(*columns: Floats | Ints | float) -> list[list[float]]:
    return [np.asarray(column).tolist() for column in columns]


def _checks(rule: Rule, combos: Combos) -> Iterator[tuple[int, RuleCheck]]:
    """The rule's tightest term, for each row that it applies to."""
    rows = np.flatnonzero(rule.applies(combos))
    if not len(rows):
        return
    terms = rule.terms(combos)
    table = np.array([np.broadcast_arrays(t.value, t.low, t.high, t.excess()) for t in terms])
    tightest = np.nan_to_num(table[:, 3, rows], nan=np.inf).argmax(axis=0)
    holds = np.all([term.holds() for term in terms], axis=0)[rows].tolist()
    binding = (combos.duty.strict | (not rule.advisory))[rows].tolist()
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
        yield row, RuleCheck(rule.name, value, low, high, ok, source, kind, unit, margin, detail)
