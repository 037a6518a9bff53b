"""The rules of practice for North American sheaves and light-duty belts."""

from collections.abc import Sequence

import numpy as np

from catalog.tables import Bools, Floats
from synth.search.columns import PulleyColumns
from synth.search.combos import Combos
from synth.search.rule import Rule, Term, always
from synth.units import HP

_FEET_PER_MINUTE = 0.00508  # m/s
STOCK_RIM_SPEED, LIGHT_RIM_SPEED = 6500 * _FEET_PER_MINUTE, 5000 * _FEET_PER_MINUTE
LIGHT_GROOVE_POWER, LIGHT_BELT_POWER = 5 * HP, 1 * HP
_NAMEPLATE = 1.01  # 0.75 kW is a motor of 1 hp
_USUAL = "the North American trade's usual figures (assumed)"


def _sheave(c: Combos, pulley: PulleyColumns) -> Bools:
    """8V's sheaves are in every market, and count where the shafts are in inches."""
    shared = pulley.in_america & c.duty.inch_shafts & ~pulley.made_to_order
    return c.section.v_belt & (pulley.inch | shared)


def _light_duty(c: Combos) -> Sequence[Term]:
    power = c.duty.power * c.duty.torque_share
    of_belts = np.where(c.section.light_duty, LIGHT_BELT_POWER * _NAMEPLATE, np.inf)
    light = c.driver.light_duty | c.driven.light_duty
    of_sheaves = np.where(light, LIGHT_GROOVE_POWER * _NAMEPLATE * c.range.belts, np.inf)
    return [Term(power, high=of_belts, label="belt"), Term(power, high=of_sheaves, label="sheave")]


def _rim_speed(c: Combos) -> Sequence[Term]:
    def term(side: str, pulley: PulleyColumns, rpm: Floats) -> Term:
        most = np.where(pulley.light_duty, LIGHT_RIM_SPEED, STOCK_RIM_SPEED)
        speed = np.pi / 60_000 * pulley.outside * rpm * c.duty.top_share
        return Term(speed, high=np.where(_sheave(c, pulley), most, np.inf), label=f"{side} sheave")

    return list(map(term, c.sides, c.pulleys, (c.duty.speed, c.driven_speed)))


def _any_sheave(c: Combos) -> Bools:
    return _sheave(c, c.driver) | _sheave(c, c.driven)


SHEAVES = (
    Rule(
        "light_duty",
        "power",
        _light_duty,
        always(_USUAL),
        advisory=True,
        asked=lambda duties: duties.inch_parts,
        concerns=lambda c: c.section.light_duty | c.driver.light_duty | c.driven.light_duty,
        screens=1,
        practice=True,
    ),
    Rule(
        "rim_speed",
        "velocity",
        _rim_speed,
        always(_USUAL),
        advisory=True,
        asked=lambda duties: duties.inch_parts,
        concerns=_any_sheave,
        screens=1,
        practice=True,
    ),
    Rule(
        "least_sheave",
        "length",
        lambda c: [Term(c.small.size, low=c.section.least_sheave)],
        always(_USUAL),
        advisory=True,
        asked=lambda duties: duties.inch_parts,
        concerns=lambda c: c.small.inch & (c.section.least_sheave > 0),
        screens=1,
        practice=True,
    ),
)
