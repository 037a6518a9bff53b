"""The rules of practice that concern the motor, the shafts and the bushes."""

from collections.abc import Sequence

import numpy as np

from catalog.tables import Bools
from synth.engineering.shafts import SHAFT_BENDING, SHAFT_SHEAR, bending
from synth.search.combos import Combos
from synth.search.duties import DutyColumns
from synth.search.limits import largest_bore
from synth.search.rule import Rule, Term, always

_NEMA = "NEMA MG 1, table 14-1"


def _motor_shaft(c: Combos) -> Sequence[Term]:
    shaft, pulley = c.duty.motor_shaft, c.driver
    least = np.where(c.duty.inch_motor, pulley.min_bore, pulley.metric_min_bore)
    return [Term(shaft, least, largest_bore(pulley, shaft))]


def _motor_pulley(c: Combos) -> Sequence[Term]:
    """NEMA gives a classical sheave's datum diameter; the term is the outside one for all."""
    duty, section = c.duty, c.section
    classical = duty.classical_diameter + (c.driver.outside - c.driver.diameter) * duty.sound
    others = np.where(section.toothed, duty.toothed_diameter, duty.narrow_diameter)
    return [Term(c.driver.outside, low=np.where(section.classical, classical, others))]


def _motor_width(c: Combos) -> Sequence[Term]:
    most = np.where(c.section.classical, c.duty.classical_width, c.duty.narrow_width)
    return [Term(c.driver.face, high=most)]


def _shaft_bending(c: Combos) -> Sequence[Term]:
    """A shaft that is sized must also carry the torque; that term shows only where it fails."""
    terms = []
    for side, pulley, shaft, given, twisted in zip(
        c.sides, c.pulleys, c.fitted_shafts, c.given_shafts, c.torsion_shafts, strict=False
    ):
        sized = np.isnan(given) & c.duty.sound
        stress = bending(c.shaft_load, pulley.face, shaft) * (sized | ~np.isnan(given))
        terms.append(Term(stress, high=SHAFT_BENDING, label=f"{side} shaft"))
        if (thin := sized & (shaft < twisted)).any():
            shear, most = SHAFT_SHEAR * (twisted / shaft) ** 3, np.where(thin, SHAFT_SHEAR, np.inf)
            terms.append(Term(shear, high=most, label=f"{side} shaft, in torsion"))
    return terms


def _has_a_shaft(duties: DutyColumns) -> Bools:
    return duties.sound | ~np.isnan(duties.driver_shaft) | ~np.isnan(duties.driven_shaft)


def _bush_torque(c: Combos) -> Sequence[Term]:
    return [
        Term(torque, high=pulley.bush_torque, label=f"{side} bush")
        for side, pulley, torque in zip(c.sides, c.pulleys, c.torques, strict=False)
    ]


MOUNTING = (
    Rule(
        "motor_shaft",
        "length",
        _motor_shaft,
        always("the assumed standard motor; the pulley's or the bush's bores"),
        advisory=True,
        asked=lambda duties: ~np.isnan(duties.motor_shaft),
        screens=1,
        practice=True,
    ),
    Rule(
        "motor_pulley",
        "length",
        _motor_pulley,
        always(f"{_NEMA}; Bestorq's table after it"),
        advisory=True,
        asked=lambda duties: duties.narrow_diameter > 0,
        screens=1,
        practice=True,
        manuals_advise=True,
    ),
    Rule(
        "motor_width",
        "length",
        _motor_width,
        always(f"{_NEMA}, in proportion to the shaft's length"),
        advisory=True,
        asked=lambda duties: duties.narrow_width < np.inf,
        screens=1,
        practice=True,
    ),
    Rule(
        "shaft_bending",
        "stress",
        _shaft_bending,
        always("an overhung, keyed steel shaft (assumed)"),
        advisory=True,
        asked=_has_a_shaft,
        concerns=lambda c: np.isfinite(c.shaft_load),
        practice=True,
    ),
    Rule(
        "bush_torque",
        "torque",
        _bush_torque,
        always("SATI, General Catalogue 2016; assumed for 1310 and QD bushes"),
        advisory=True,
        concerns=lambda c: np.minimum(c.driver.bush_torque, c.driven.bush_torque) < np.inf,
        screens=1,
        practice=True,
    ),
)
# These read nothing but the motor and the driver pulley.
OF_THE_MOTOR = tuple(rule for rule in MOUNTING if rule.name.startswith("motor_"))
