"""The rules, each defined once.

One entry of RULES is the presolve mask, the model's row, the line in `check`, and the slack in the
search for remedies.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from catalog.schema import Section
from catalog.tables import Bools, Floats
from synth.search.columns import PulleyColumns
from synth.search.combos import Combos
from synth.search.duties import DutyColumns

LEAST_GAP = 5.0
IRON_SPEED = 35.0
BALANCING_SPEED = 30.0
_IRON_SOURCE = "Optibelt, Technical Manual V-Belt Drives"
BORE_MATCH = 0.03  # mm within which a shaft is that bore
_NOISE = 1e-9  # of floating point, relative to the bound


class Term(NamedTuple):
    """low ≤ value ≤ high. A NaN breaks it."""

    value: Floats
    low: Floats | float = -np.inf
    high: Floats | float = np.inf
    label: str = ""
    source: str = ""  # where it is not the rule's

    def excess(self) -> Floats:
        """How far the value lies outside, in its own unit; negative inside."""
        return np.maximum(self.low - self.value, self.value - self.high)

    def holds(self) -> Bools:
        return self.excess() <= _NOISE * (1 + np.abs(self.value))


class Rule(NamedTuple):
    name: str
    unit: str  # a kind of quantity of synth.units; `size` is teeth or a diameter
    terms: Callable[[Combos], Sequence[Term]]
    source: Callable[[Section], str]
    advisory: bool = False
    asked: Callable[[DutyColumns], Bools] | None = None  # which duties it applies to
    concerns: Callable[[Combos], Bools] | None = None  # which drives it applies to
    screens: int = 0  # 1 or 2: where the longest belt breaks it, all do; 2 needs a rating

    def applies(self, combos: Combos) -> Bools:
        asked = (
            np.ones(len(combos.duties), bool) if self.asked is None else self.asked(combos.duties)
        )
        rows = asked[combos.duty.at]
        return rows if self.concerns is None else rows & self.concerns(combos)

    def excludes(self, combos: Combos) -> Bools:
        """Which combinations it removes. An advisory removes none unless the search is strict."""
        if (self.advisory and not combos.duties.strict.any()) or not self.is_asked(combos.duties):
            return np.zeros(len(combos), bool)
        first, *others = self.terms(combos)
        broken = ~first.holds()
        for term in others:
            broken |= ~term.holds()
        if self.asked or self.concerns:
            broken &= self.applies(combos)
        return broken & combos.duty.strict if self.advisory else broken

    def is_asked(self, duties: DutyColumns) -> bool:
        return self.asked is None or bool(self.asked(duties).any())

    def shortfall(self, combos: Combos) -> Floats:
        """Zero where it excludes nothing; else the distance to its bound, infinite if unknown."""
        broken = self.excludes(combos)
        if not broken.any():
            return np.zeros(len(combos))
        excess = np.max([term.excess() for term in self.terms(combos)], axis=0)
        return np.where(broken, np.nan_to_num(excess, nan=np.inf, posinf=np.inf), 0.0)


def _center(c: Combos) -> Sequence[Term]:
    low, high = c.duty.center_min, c.duty.center_max
    if c.duties.center_includes_travel.any():
        fitting, take_up = c.travel * c.duty.center_includes_travel
        low, high = low + fitting, high - take_up
    return [Term(c.center, low, high)]


def _belt_speed(c: Combos) -> Sequence[Term]:
    iron = np.where(c.driver.standard_iron | c.driven.standard_iron, IRON_SPEED, np.inf)
    return [
        Term(c.belt_speed, high=c.section.max_speed),
        Term(c.belt_speed, high=iron, label="stock iron pulley", source=_IRON_SOURCE),
    ]


def _tooth_ratio(c: Combos) -> Sequence[Term]:
    """The belt's teeth, divided by each pulley's, must leave a remainder."""
    return [
        Term(c.belt.teeth % pulley.size, low=1, label=f"belt mod {name} teeth")
        for name, pulley in (("driver", c.driver), ("driven", c.driven))
    ]


def largest_bore(pulley: PulleyColumns, stated_shaft: Floats) -> Floats:
    """A bush's largest metric bore, or its largest inch bore where the shaft is that."""
    in_inches = np.abs(stated_shaft - pulley.inch_bore) < BORE_MATCH
    return np.where(in_inches, np.maximum(stated_shaft, pulley.max_bore), pulley.max_bore)


def _bore(c: Combos) -> Sequence[Term]:
    """A shaft that is not stated may be made thicker, so only the largest bore limits it."""
    sides = ("driver", c.driver, c.duties.driver_shaft), ("driven", c.driven, c.duties.driven_shaft)
    terms = []
    for (name, pulley, stated), shaft in zip(sides, c.shafts, strict=True):
        least: Floats | float = -np.inf
        most = pulley.max_bore
        if not np.isnan(stated).all():
            least = np.where(np.isnan(stated[c.duty.at]), -np.inf, pulley.min_bore)
            most = largest_bore(pulley, stated[c.duty.at])
        terms.append(Term(shaft, least, most, f"{name} shaft"))
    return terms


def _recommended_center(c: Combos) -> Sequence[Term]:
    diameters = c.driver.diameter + c.driven.diameter
    return [Term(c.center, 0.7 * diameters, 2 * diameters)]


def _needs_both_flanges(c: Combos) -> Bools:
    return c.section.toothed & ((c.center > 8 * c.small.diameter) | c.duty.vertical_shafts)


def _rim_speed(c: Combos) -> Floats:
    faster = np.maximum(c.driver.outside * c.duty.speed, c.driven.outside * c.driven_speed)
    return np.pi / 60_000 * faster


def _toothed(c: Combos) -> Bools:
    return c.section.toothed


def _manual(key: str) -> Callable[[Section], str]:
    return lambda section: section.source(key)


def _always(text: str) -> Callable[[Section], str]:
    return lambda section: text


def _own_limit(
    name: str,
    unit: str,
    value: Callable[[Combos], Floats],
    most: Callable[[DutyColumns], Floats],
    screens: int = 0,
) -> Rule:
    """The user's `space.max_NAME`."""
    return Rule(
        name,
        unit,
        lambda c: [Term(value(c), high=most(c.duty))],
        _always(f"space.max_{name}"),
        asked=lambda duties: most(duties) < np.inf,
        screens=screens,
    )


RULES = (
    Rule(
        "speed",
        "speed",
        lambda c: [Term(c.driven_speed, c.duty.slowest, c.duty.fastest)],
        _always("driven.speed and driven.tolerance"),
        screens=1,
    ),
    Rule("center", "length", _center, _always("space.center")),
    Rule(
        "clearance",
        "length",
        lambda c: [Term(c.center - c.outer_radii, low=LEAST_GAP)],
        _always("gap between the pulleys, flanges included"),
        screens=2,
    ),
    Rule(
        "rated",
        "number",
        lambda c: [Term(np.isfinite(c.rated_power) * 1.0, low=1)],
        _manual("ratings"),
        screens=2,
    ),
    Rule(
        "capacity",
        "power",
        lambda c: [Term(c.rated_power, low=c.design_power)],
        _manual("ratings"),
        screens=2,
    ),
    Rule(
        "min_diameter",
        "size",
        lambda c: [Term(c.small.size, low=c.min_size)],
        _manual("min_size"),
        screens=2,
    ),
    Rule("belt_speed", "velocity", _belt_speed, _manual("max_speed"), screens=1),
    Rule(
        "teeth_in_mesh",
        "number",
        lambda c: [Term(c.teeth_in_mesh, low=c.duty.min_teeth_in_mesh)],
        _always("search.min_teeth_in_mesh; the manuals ask for 6"),
        concerns=_toothed,
        screens=2,
    ),
    Rule(
        "tooth_ratio",
        "number",
        _tooth_ratio,
        _always("Megapower, Calcolo trasmissione"),
        asked=lambda duties: ~duties.allow_integer_ratio,
        concerns=_toothed,
    ),
    Rule(
        "belt_pull",
        "force",
        lambda c: [Term(1000 * c.duty.power / c.belt_speed, high=c.range.max_pull)],
        _manual("max_pull"),
        concerns=lambda c: c.range.max_pull < np.inf,
        screens=2,
    ),
    Rule(
        "flange",
        "number",
        lambda c: [Term(c.flanges, low=1)],
        _always("HTD note 22062; SIT STPD, Pulegge flangiate"),
        concerns=_toothed,
        screens=2,
    ),
    Rule("bore", "length", _bore, _always("the pulley's or the bush's bores"), screens=1),
    Rule(
        "temperature",
        "temperature",
        lambda c: [Term(c.duty.temperature, c.section.coldest, c.section.hottest)],
        _manual("temperature"),
        asked=lambda duties: ~np.isnan(duties.temperature),
        screens=1,
    ),
    Rule(
        "antistatic",
        "number",
        lambda c: [Term(c.section.antistatic.astype(float), low=1)],
        _manual("antistatic"),
        asked=lambda duties: duties.antistatic,
        screens=1,
    ),
    Rule(
        "min_driver_diameter",
        "length",
        lambda c: [Term(c.driver.outside, low=c.duty.min_driver_diameter)],
        _always("space.min_driver_diameter"),
        asked=lambda duties: duties.min_driver_diameter > 0,
        screens=1,
    ),
    _own_limit(
        "driver_diameter",
        "length",
        lambda c: c.driver.outer,
        lambda d: d.max_driver_diameter,
        screens=1,
    ),
    _own_limit(
        "driven_diameter",
        "length",
        lambda c: c.driven.outer,
        lambda d: d.max_driven_diameter,
        screens=1,
    ),
    _own_limit("width", "length", lambda c: c.face, lambda d: d.max_width, screens=1),
    _own_limit("shaft_load", "force", lambda c: c.shaft_load, lambda d: d.max_shaft_load),
    _own_limit("travel", "length", lambda c: c.travel.sum(axis=0), lambda d: d.max_travel),
    Rule(
        "recommended_center",
        "length",
        _recommended_center,
        _always("PI BELT, Calcolo della trasmissione"),
        advisory=True,
        concerns=lambda c: c.section.v_belt,
    ),
    Rule(
        "motor_pulley",
        "length",
        lambda c: [Term(c.driver.outside, low=c.duty.motor_pulley)],
        _always("Bestorq's table after NEMA MG 1"),
        advisory=True,
        asked=lambda duties: duties.motor_pulley > 0,
        screens=1,
    ),
    Rule(
        "both_flanged",
        "number",
        lambda c: [Term(c.flanges, low=2)],
        _always("SIT STPD, Pulegge flangiate"),
        advisory=True,
        concerns=_needs_both_flanges,
    ),
    Rule(
        "balancing",
        "velocity",
        lambda c: [Term(_rim_speed(c), high=BALANCING_SPEED)],
        _always(_IRON_SOURCE),
        advisory=True,
        screens=1,
    ),
)
RULE = {rule.name: rule for rule in RULES}


def passing(combos: Combos, rules: Iterable[Rule] = RULES) -> Bools:
    """Which combinations none of the rules excludes."""
    excluded = np.zeros(len(combos), bool)
    for rule in rules:
        excluded |= rule.excludes(combos)
    return ~excluded
