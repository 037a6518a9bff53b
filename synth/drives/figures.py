"""Computes drives from their parts alone, and hands each one's figures over as plain numbers."""

from collections.abc import Iterator, Sequence
from operator import attrgetter
from types import SimpleNamespace

import numpy as np

from synth.drives.records import RuleCheck, known
from synth.engineering.motors import least_shaft
from synth.inputs.scenario.model import Scenario
from synth.search.combos import Combos
from synth.search.duties import Duties
from synth.search.offer import Offer
from synth.search.part_tables import Parts, PartTables, Range
from synth.search.rules import RULES, Rule, largest_bore
from synth.units import Display

_OF_THE_DRIVE = (
    *("center", "driven_speed", "speed_error", "small_speed", "wrap", "teeth_in_mesh"),
    *("belt_speed", "service_factor", "design_power", "rated_power", "cost", "size", "face"),
    *("mass", "shaft_load", "small.size", "small.diameter", "belt.unit_price", "duty.load_class"),
    *("tension.run_in", "tension.new", "rating.base", "rating.added", "rating.wrap"),
    *("rating.length", "rating.mesh"),
)
_OF_A_PULLEY = ("diameter", "outside", "outer", "bare_price", "bush_price")


def combine(offer: Offer, scenarios: Sequence[Scenario], drives: Sequence[Parts]) -> Combos:
    """One row per drive, in a stock that holds nothing but these parts."""
    ranges = [
        Range(p.section, p.width, (p.driver, p.driven), (p.length,), p.double_sided) for p in drives
    ]
    at = np.arange(len(drives))
    tables, duties = (
        PartTables(offer.catalog, offer.prices, ranges),
        Duties(scenarios, offer.catalog),
    )
    return Combos(tables, duties, np.stack((at, 2 * at, 2 * at + 1, at)))


def figures(combos: Combos) -> Iterator[SimpleNamespace]:
    """Each row's figures under the names that Combos gives them, with `_` for a dot."""
    columns = {name.replace(".", "_"): attrgetter(name)(combos).tolist() for name in _OF_THE_DRIVE}
    columns["fitting"], columns["take_up"] = combos.travel.tolist()
    speeds = combos.duty.speed, combos.driven_speed
    for side, shaft, speed in zip(("driver", "driven"), combos.shafts, speeds, strict=True):
        pulley = getattr(combos, side)
        lines = {name: getattr(pulley, name) for name in _OF_A_PULLEY}
        lines["max_bore"] = largest_bore(pulley, getattr(combos.duty, f"{side}_shaft"))
        lines["shaft"], lines["least_shaft"] = shaft, least_shaft(combos.design_power, speed)
        rows = zip(*(line.tolist() for line in lines.values()), strict=True)
        columns[side] = [SimpleNamespace(**dict(zip(lines, row, strict=True))) for row in rows]
    services, table = combos.duties.services, combos.section.service.tolist()
    columns["service"] = [row[at] for row, at in zip(services, table, strict=True)]
    columns["rules"] = [[] for _ in range(len(combos))]
    for rule in RULES:
        for row, check in _checks(rule, combos):
            columns["rules"][row].append(check)
    for values in zip(*columns.values(), strict=True):
        yield SimpleNamespace(**dict(zip(columns, values, strict=True)))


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
