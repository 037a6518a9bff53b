"""Standard motors: which one a duty has, its shaft, and what it asks of its pulley."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from catalog.motors import Frame, MotorTables, Rated, SheaveLimits
from catalog.schema import Catalog
from catalog.tables import row_up_to
from synth.engineering.shafts import BORE_MATCH
from synth.units import HP, INCH

TOOTHED_SHARE = 0.9  # of the least narrow sheave, for a toothed pulley
_LEAST_SPEED = 0.85  # of the synchronous speed
_LAST_SOURCED_HP = 100  # the assumed rows above it hold for NEMA frames alone
_ROUNDING = 0.999  # 14.914 kW is 20 hp
_TRADE_ROUNDING = 0.99  # and so is 15 kW, as a NEMA rating


class Winding(NamedTuple):
    rpm: int  # synchronous
    poles: int
    hertz: int


WINDINGS = sorted(
    Winding(120 * hz // poles, poles, hz) for poles in (2, 4, 6, 8) for hz in (50, 60)
)


class PulleyLimits(NamedTuple):
    """What spares a motor's bearings and shaft, in mm; 0 and infinite where nothing is asked."""

    classical_diameter: float = 0.0  # datum
    narrow_diameter: float = 0.0  # outside, as is the next
    toothed_diameter: float = 0.0
    classical_width: float = math.inf
    narrow_width: float = math.inf  # also of Poly-V and toothed pulleys


class Motor(NamedTuple):
    """The driver, as far as it is stated or can be assumed."""

    kind: str | None  # as stated or implied; of a standard motor, iec or nema
    shaft: float | None = None  # None where it is to be sized
    assumed: bool = False  # the shaft is a standard motor's, and the user has not confirmed it
    standard: bool = False
    frame: Frame | None = None
    rating: str = ""  # of a motor taken from the tables, as in "7.5 kW, 4 poles"
    limits: PulleyLimits = PulleyLimits()

    @property
    def stated_shaft(self) -> float | None:
        """By `driver.shaft` or `driver.frame`."""
        return None if self.assumed else self.shaft


@lru_cache(maxsize=1024)
def winding_above(rpm: float) -> Winding:
    """The nearest synchronous speed above; past them all, the highest."""
    return next((each for each in WINDINGS if each.rpm >= rpm), WINDINGS[-1])


def is_motor_speed(rpm: float) -> bool:
    """
    >>> [is_motor_speed(rpm) for rpm in (1275, 1500, 1510, 2000, 3601)]
    [True, True, False, False, False]
    """
    synchronous = winding_above(rpm).rpm
    return _LEAST_SPEED * synchronous <= rpm <= synchronous


@lru_cache(maxsize=1024)
def rated_motor(tables: MotorTables, system: str, power: float, winding: Winding) -> Rated | None:
    """The next rating up; None outside the table."""
    ratings = tables.ratings.get((system, winding.poles), ())
    power, rounding = (power, _ROUNDING) if system == "iec" else _as_nema(power, winding)
    if not ratings or power < ratings[0].power * rounding:
        return None
    return next((each for each in ratings if each.power >= power * rounding), None)


def _as_nema(power: float, winding: Winding) -> tuple[float, float]:
    """The hp that give the same torque at 60 Hz, and how the trade rounds them."""
    return power / HP * 60 / winding.hertz, _TRADE_ROUNDING


def frame_with_shaft(tables: MotorTables, shaft: float, poles: int) -> Frame | None:
    """The first frame that has this shaft."""
    frames = (frame for frame in tables.frames if frame.poles in (0, poles))
    return next((frame for frame in frames if abs(frame.shaft - shaft) < BORE_MATCH), None)


@lru_cache(maxsize=64)
def _nema_rows(catalog: Catalog, poles: int, whole: bool) -> list[tuple[float, SheaveLimits]]:
    ratings = catalog.motors.ratings.get(("nema", poles), ())
    last = math.inf if whole else _LAST_SOURCED_HP
    return [(each.power, each.limits) for each in ratings if each.limits and each.power <= last]


def nema_limits(catalog: Catalog, power: float, rpm: float, frame: Frame | None) -> PulleyLimits:
    """NEMA MG 1, table 14-1, for the motor of the same poles and torque, next row up.

    Below the table there is no least diameter. Past it, the last row or Bestorq's table holds,
    whichever asks for more.
    """
    winding = winding_above(rpm)
    hp, rounding = _as_nema(power, winding)
    rows = _nema_rows(catalog, winding.poles, bool(frame and frame.system == "nema"))
    if not rows:
        return PulleyLimits()
    most, limits = next((row for row in rows if row[0] >= hp * rounding), rows[-1])
    classical, narrow = limits.classical_diameter, limits.narrow_diameter
    if hp < rows[0][0] * rounding:
        classical = narrow = 0.0
    elif hp * rounding > most:
        beyond = least_motor_pulley(catalog, power, rpm)
        classical, narrow = max(classical, beyond), max(narrow, beyond)
    length = frame.length if frame else math.inf
    widths = limits.classical_width * length, limits.narrow_width * length
    return PulleyLimits(classical, narrow, TOOTHED_SHARE * narrow, *widths)


def least_motor_pulley(catalog: Catalog, power: float, rpm: float, always: bool = False) -> float:
    """The least outside diameter in mm that spares a general-purpose motor's bearings.

    Read in the nearest speed column, at the power that gives the same torque, next row up.
    Past the table its last row holds. Below it there is no limit, or its first row if `always`.
    """
    column = min(catalog.motor_pulleys, key=lambda speed: abs(speed - rpm))
    table = catalog.motor_pulleys[column]
    hp = power / HP * column / rpm
    if hp < table[0, 0] * _ROUNDING and not always:
        return 0.0
    return float(row_up_to(table, np.array([hp * _ROUNDING]))[0, 0]) * INCH


def iec_shaft(catalog: Catalog, power: float, rpm: float) -> float | None:
    """Of the IEC motor with the nearest pole count at 50 or 60 Hz; None past the table."""

    def slip(poles: int) -> float:
        return min(abs(math.log(rpm / (0.97 * 120 * hertz / poles))) for hertz in (50, 60))

    table = catalog.motor_shafts[min(catalog.motor_shafts, key=slip)]
    row = table[:, 0].searchsorted(power * _ROUNDING)
    return float(table[row, 1]) if row < len(table) else None
