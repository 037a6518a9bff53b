"""What a standard motor asks of its pulley, and the shaft that it has."""

import math

import numpy as np

from catalog.schema import Catalog
from catalog.tables import Floats, row_up_to
from synth.units import HP, INCH, RPM_NM_PER_KW

SHAFT_SHEAR = 40.0  # MPa
_ROUNDING = 0.999  # 14.914 kW is 20 hp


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


def least_shaft(power: Floats, rpm: Floats) -> Floats:
    """The solid steel shaft, in mm, that carries the torque at 40 MPa: d³ = 16 T / (π τ).

    >>> least_shaft(np.array([27.0]), np.array([1430.0])).round(1).tolist()
    [28.4]
    """
    return np.cbrt(16_000 * RPM_NM_PER_KW / (np.pi * SHAFT_SHEAR) * power / rpm)
