"""The limits of the manuals and of the user, and the manuals' advisories."""

from collections.abc import Callable, Sequence

import numpy as np

from catalog.tables import Bools, Floats
from synth.engineering.shafts import BORE_MATCH
from synth.search.columns import PulleyColumns
from synth.search.combos import Combos
from synth.search.duties import DutyColumns
from synth.search.rule import Rule, Term, always, manual

LEAST_GAP = 5.0
IRON_SPEED = 35.0
BALANCING_SPEED = 30.0
_IRON_SOURCE = "Optibelt, Technical Manual V-Belt Drives"


def _center(c: Combos) -> Sequence[Term]:
    low, high = c.duty.center_min, c.duty.center_max
    if c.duties.center_includes_travel.any():
        fitting, take_up = c.travel * c.duty.center_includes_travel
        low, high = low + fitting, high - take_up
    return [Term(c.center, low, high)]


def _belt_speed(c: Combos) -> Sequence[Term]:
    iron = np.where(c.driver.standard_iron | c.driven.standard_iron, IRON_SPEED, np.inf)
    return [
        Term(c.top_belt_speed, high=c.section.max_speed),
        Term(c.top_belt_speed, high=iron, label="stock iron pulley", source=_IRON_SOURCE),
    ]


def _tooth_ratio(c: Combos) -> Sequence[Term]:
    """The belt's teeth, divided by each pulley's, must leave a remainder."""
    return [
        Term(c.belt.teeth % pulley.size, low=1, label=f"belt mod {name} teeth")
        for name, pulley in zip(c.sides, c.pulleys, strict=False)
    ]


def largest_bore(pulley: PulleyColumns, stated_shaft: Floats) -> Floats:
    """A bush's largest metric bore, or its largest inch bore where the shaft is that."""
    in_inches = np.abs(stated_shaft - pulley.inch_bore) < BORE_MATCH
    return np.where(in_inches, np.maximum(stated_shaft, pulley.max_bore), pulley.max_bore)


def _bore(c: Combos) -> Sequence[Term]:
    """A shaft that is not stated may be made thicker, so only the largest bore limits it."""
    shafts = c.duties.driver_shaft, c.duties.driven_shaft
    terms = []
    for name, pulley, stated, shaft in zip(c.sides, c.pulleys, shafts, c.shafts, strict=False):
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
    return np.pi / 60_000 * faster * c.duty.top_share


def _toothed(c: Combos) -> Bools:
    return c.section.toothed


def _own_limit(
    name: str,
    unit: str,
    value: Callable[[Combos], Floats],
    most: Callable[[DutyColumns], Floats],
    screens: int = 0,
    whole: bool = False,
) -> Rule:
    """The user's `space.max_NAME`."""
    return Rule(
        name,
        unit,
        lambda c: [Term(value(c), high=most(c.duty))],
        always(f"space.max_{name}"),
        asked=lambda duties: most(duties) < np.inf,
        screens=screens,
        whole=whole,
    )


LIMITS = (
    Rule(
        "speed",
        "speed",
        lambda c: [Term(c.driven_speed, c.duty.slowest, c.duty.fastest)],
        always("driven.speed and driven.tolerance"),
        asked=lambda duties: duties.asks_speed,
        screens=1,
    ),
    Rule(
        "center", "length", _center, always("space.center"), asked=lambda duties: duties.asks_center
    ),
    Rule(
        "clearance",
        "length",
        lambda c: [Term(gap, low=LEAST_GAP, label=name) for name, gap in c.gaps()],
        always("gap between the pulleys, flanges included"),
        screens=2,
        whole=True,
    ),
    Rule(
        "rated",
        "number",
        lambda c: [Term(np.isfinite(c.rated_power) * 1.0, low=1)],
        manual("ratings"),
        screens=2,
    ),
    Rule(
        "capacity",
        "power",
        lambda c: [Term(c.rated_power, low=c.design_power)],
        manual("ratings"),
        screens=2,
    ),
    Rule(
        "min_margin",
        "percent",
        lambda c: [Term(c.margin, low=c.duty.min_margin)],
        always("search.min_margin"),
        asked=lambda duties: duties.min_margin > 0,
        screens=2,
    ),
    Rule(
        "min_diameter",
        "size",
        lambda c: [Term(c.small.size, low=c.min_size)],
        manual("min_size"),
        screens=2,
    ),
    Rule("belt_speed", "velocity", _belt_speed, manual("max_speed"), screens=1),
    Rule(
        "teeth_in_mesh",
        "number",
        lambda c: [Term(c.teeth_in_mesh, low=c.duty.min_teeth_in_mesh)],
        always("search.min_teeth_in_mesh; the manuals ask for 6"),
        concerns=_toothed,
        screens=2,
    ),
    Rule(
        "tooth_ratio",
        "number",
        _tooth_ratio,
        always("Megapower, Calcolo trasmissione"),
        asked=lambda duties: ~duties.allow_integer_ratio,
        concerns=_toothed,
    ),
    Rule(
        "belt_pull",
        "force",
        lambda c: [Term(c.pull, high=c.range.max_pull)],
        manual("max_pull"),
        concerns=lambda c: c.range.max_pull < np.inf,
        screens=2,
    ),
    Rule(
        "flange",
        "number",
        lambda c: [Term(c.flanges, low=1)],
        always("HTD note 22062; SIT STPD, Pulegge flangiate"),
        concerns=_toothed,
        screens=2,
        whole=True,
    ),
    Rule("bore", "length", _bore, always("the pulley's or the bush's bores"), screens=1),
    Rule(
        "temperature",
        "temperature",
        lambda c: [Term(c.duty.temperature, c.section.coldest, c.section.hottest)],
        manual("temperature"),
        asked=lambda duties: ~np.isnan(duties.temperature),
        screens=1,
        whole=True,
    ),
    Rule(
        "no_slip",
        "number",
        lambda c: [Term(c.section.toothed.astype(float), low=1)],
        always("driven.no_slip, or a positioning machine: only a toothed belt cannot slip"),
        asked=lambda duties: duties.no_slip,
        screens=1,
        whole=True,
    ),
    Rule(
        "antistatic",
        "number",
        lambda c: [Term(c.section.antistatic.astype(float), low=1)],
        manual("antistatic"),
        asked=lambda duties: duties.antistatic,
        screens=1,
        whole=True,
    ),
    Rule(
        "min_driver_diameter",
        "length",
        lambda c: [Term(c.driver.outside, low=c.duty.min_driver_diameter)],
        always("space.min_driver_diameter"),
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
    _own_limit("width", "length", lambda c: c.face, lambda d: d.max_width, screens=1, whole=True),
    _own_limit("shaft_load", "force", lambda c: c.shaft_load, lambda d: d.max_shaft_load),
    _own_limit(
        "travel", "length", lambda c: c.travel.sum(axis=0), lambda d: d.max_travel, whole=True
    ),
)
ADVISORIES = (
    Rule(
        "recommended_center",
        "length",
        _recommended_center,
        always("PI BELT, Calcolo della trasmissione"),
        advisory=True,
        asked=lambda duties: ~duties.is_path,
        concerns=lambda c: c.section.v_belt,
    ),
    Rule(
        "both_flanged",
        "number",
        lambda c: [Term(c.flanges, low=2)],
        always("SIT STPD, Pulegge flangiate"),
        advisory=True,
        concerns=_needs_both_flanges,
        whole=True,
    ),
    Rule(
        "balancing",
        "velocity",
        lambda c: [Term(_rim_speed(c), high=BALANCING_SPEED)],
        always(_IRON_SOURCE),
        advisory=True,
        screens=1,
    ),
)
