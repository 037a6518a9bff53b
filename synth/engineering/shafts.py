"""Shafts: their stresses, their standard sizes and their keyways."""

import math
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np

from catalog.motors import MotorTables
from catalog.tables import Floats
from synth.units import INCH

SHAFT_SHEAR = 40.0  # MPa
SHAFT_BENDING = 100.0  # MPa: about the fatigue limit of a keyed steel shaft (assumed)
BORE_MATCH = 0.03  # mm within which a shaft is that bore
METRIC_SHAFTS = (
    *(3, 4, 5, 6, 8, 9, 10, 11, 12, 14, 15, 16, 18, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40),
    *(42, 45, 48, *range(50, 101, 5), 110, 120, 125, *range(130, 501, 10)),
)
_SIXTEENTHS = (
    *(2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 19, 20, 22, 23, 24, 26, 27, 28, 30, 31, 32, 34, 35),
    *(36, 38, 39, 40, 42, 43, 44, 46, 47, 48, 52, 54, 55, 56, 60, 63, 64, 71, 72, 79),
    *range(80, 321, 8),
)
INCH_SHAFTS = tuple(round(each * INCH / 16, 4) for each in _SIXTEENTHS)

Figure = TypeVar("Figure", float, Floats)


class Keyway(NamedTuple):
    """The groove in a hub or a bush."""

    width_mm: float
    depth_mm: float
    shallow: bool  # less deep than the standard, so that it needs a low key


def torsion_shaft(torque: Floats) -> Floats:
    """The solid steel shaft, in mm, that carries a torque in Nm at 40 MPa: d³ = 16 T / (π τ).

    >>> torsion_shaft(np.array([180.3])).round(1).tolist()
    [28.4]
    """
    return np.cbrt(16_000 / (np.pi * SHAFT_SHEAR) * torque)


def bending(load: Figure, face: Figure, shaft: Figure) -> Figure:
    """σ = 32 F (face / 2 + d) / (π d³) in MPa, with the pulley one diameter clear of its bearing.

    >>> round(bending(2000.0, 40.0, 20.0), 1)
    101.9
    """
    return 32 / np.pi * load * (face / 2 + shaft) / (shaft * shaft * shaft)


def bending_shaft(load: Floats, face: Floats) -> Floats:
    """The shaft that the load bends with 100 MPa: the root of d³ = k (face / 2 + d), by Newton.

    >>> bending_shaft(np.array([2000.0]), np.array([40.0])).round(2).tolist()
    [20.15]
    """
    k = 32 / (np.pi * SHAFT_BENDING) * np.fmax(load, 1e-9)
    moment = k * face / 2
    d = np.cbrt(moment) + np.sqrt(k)  # above the root, as every step is
    for _ in range(5):
        square = d * d
        d = (2 * square * d + moment) / (3 * square - k)
    return d


def inches(mm: float, steps: int = 16) -> str | None:
    """A size as the trade writes it, if it is a fraction of an inch and no whole mm.

    >>> inches(42), inches(36.5125), inches(15.875), inches(50.8)
    (None, '1-7/16', '5/8', '2')
    """
    count = round(steps * mm / INCH)
    if mm == round(mm) or abs(count * INCH / steps - mm) > BORE_MATCH:
        return None
    whole, rest = divmod(count, steps)
    shared = math.gcd(rest, steps)
    fraction = rest and f"{rest // shared}/{steps // shared}"
    return "-".join(str(part) for part in (whole, fraction) if part)


@lru_cache(maxsize=1024)
def shaft_text(mm: float) -> str:
    """
    >>> shaft_text(42), shaft_text(34.925)
    ('42 mm', '1-3/8 in')
    """
    return f"{fraction} in" if (fraction := inches(mm)) else f"{round(mm, 2):g} mm"


@lru_cache(maxsize=1024)
def keyway(tables: MotorTables, bore: float, bush: str | None = None) -> Keyway | None:
    """DIN 6885 for a metric bore and ANSI B17.1 for an inch one; None outside their tables."""
    sizes, bore = "inch" if inches(bore) else "metric", bore - BORE_MATCH
    row = next((row for row in tables.keyways[sizes] if row.over < bore <= row.to), None)
    if row is None:
        return None
    depths = tables.shallow.get((bush or "", sizes), {})
    over = max((over for over in depths if over < bore), default=None)
    if over is None:
        return Keyway(row.width, row.depth, False)
    return Keyway(row.width, depths[over] or row.shallow_depth or row.depth, True)


@lru_cache(maxsize=1024)
def keyway_text(keyway: Keyway | None, bore: float) -> str:
    """Width × depth, in the bore's own unit.

    >>> keyway_text(Keyway(12, 2.3, True), 42), keyway_text(Keyway(6.35, 3.175, False), 25.4)
    ('shallow keyway 12 × 2.3 mm', 'keyway 1/4 × 1/8 in')
    """
    if keyway is None:
        return "no keyway"
    width, depth, shallow = keyway
    size = f"{width:g} × {depth:g} mm"
    if inches(bore) and inches(width, 64) and inches(depth, 64):
        size = f"{inches(width, 64)} × {inches(depth, 64)} in"
    return f"{'shallow ' * shallow}keyway {size}"
