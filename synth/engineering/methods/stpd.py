"""SIT's procedure for Super Torque STPD belts."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from catalog.schema import Section, Width
from catalog.tables import Floats
from synth.engineering.methods import base
from synth.engineering.methods.base import (
    Forces,
    Load,
    Method,
    Mounted,
    Point,
    Rating,
    Setting,
    Tension,
)
from synth.units import KGF

_ALIGNMENT = ((10, 200, 17), (20, 400, 9), (np.inf, 600, 6))  # up to width: 1 in, minutes of arc


def rate(section: Section, point: Point) -> Rating:
    """Pb × F (teeth in mesh); the width's factor is Wf."""
    return Rating(
        base=base.base_rating(section, point),
        length=base.length_factor(section, point),
        mesh=base.mesh_factor(section, point),
    )


def _table_25(
    section: Section, column: Callable[[Width], float | None], width: base.Factor
) -> Floats:
    """A figure of the tension table, in N."""
    widths = [row.width for row in section.rated_widths]
    figures = np.array([column(row) for row in section.rated_widths], float)
    return KGF * np.interp(width, widths, figures, left=np.nan, right=np.nan)


def tension(section: Section, load: Load) -> Tension:
    """To by width alone: the least once run in, the most when new."""
    return Tension(
        _table_25(section, lambda w: w.tension_min, load.width),
        _table_25(section, lambda w: w.tension_max, load.width),
    )


@lru_cache(maxsize=256)
def _y(section: Section, width: float) -> float:
    return float(_table_25(section, lambda w: w.y, width))


def setting(section: Section, drive: Mounted) -> Setting:
    """R = (To + t Y / L) / 16 deflects the span t by 1.6 %."""
    stretch = drive.span / drive.length * _y(section, drive.width)
    _, slope, minutes = next(row for row in _ALIGNMENT if drive.width <= row[0])
    return Setting(
        deflection=0.016 * drive.span,
        test_force=Forces(*((strand + stretch) / 16 for strand in drive.tension)),
        offset=drive.center / slope,
        angle=minutes / 60,
        idler_inside=drive.small_diameter,
        idler_outside=1.25 * drive.small_diameter,
        idler_place="toothed, inside the slack strand near the large pulley; or flat, outside,"
        " close to the small pulley",
    )


def lacks(section: Section) -> str | None:
    whole = all(None not in (w.tension_min, w.tension_max, w.y) for w in section.rated_widths)
    return None if whole else "tension_min, tension_max and y in widths.csv"


METHOD = Method(
    rate,
    tension,
    setting,
    lacks,
    toothed=True,
    assumed=("Of the manual's tension range, the top is taken as new and the bottom as run in.",),
)
