"""The procedure of technical note 22062, for SIT's HTD belts."""

import numpy as np

from catalog.schema import Section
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

K1 = np.array([1.0, 1.25, 1.4])  # steady, variable and shock loads
DEFLECTION = 0.016
DEFLECTION_ASSUMED = (
    "The manual has no deflection test: its force follows from the tension by statics."
    " Prefer the span frequency."
)


def rate(section: Section, point: Point) -> Rating:
    """The table's value × c1 (teeth in mesh) × c5 (length)."""
    return Rating(
        base=base.base_rating(section, point),
        length=base.length_factor(section, point),
        mesh=base.mesh_factor(section, point),
    )


def k2(reserve: Floats) -> Floats:
    """By rated over nominal power. Above 2 the note allows 1.2 to 1.6; its example takes 1.3.

    >>> k2(np.array([1.4, 1.5, 1.75, 2.0, 2.1])).round(3).tolist()
    [1.12, 1.13, 1.17, 1.2, 1.3]
    """
    low = np.interp(reserve, (1.5, 1.75), (1.13, 1.16))
    high = np.interp(reserve, (1.75, 2.0), (1.17, 1.2))
    return np.select(
        (reserve < 1.5, reserve < 1.75, reserve <= 2, reserve > 2), (1.12, low, high, 1.3), np.nan
    )


def tension(section: Section, load: Load) -> Tension:
    """Fstat = k1 k2 Fu / 2, with Fu = 1000 P / v."""
    k1 = K1[load.load_class.astype(int)]
    strand = k1 * k2(load.rated_power / load.power) * 500 * load.power / load.belt_speed
    return Tension(strand, strand)


def setting(section: Section, drive: Mounted) -> Setting:
    """Offset within 0.5 % of the center; angle within 0.25° per meter of it."""
    force = 4 * DEFLECTION * drive.tension.run_in
    least = section.install.idler_outside or section.install.idler_inside or 0.0
    return Setting(
        deflection=DEFLECTION * drive.span,
        test_force=Forces(force, force),
        offset=0.005 * drive.center,
        angle=0.25 * drive.center / 1000,
        idler_inside=section.install.idler_inside,
        idler_outside=max(1.25 * drive.small_diameter, least),
        idler_place="toothed, in the slack strand; or flat, outside, close to the small pulley",
    )


METHOD = Method(rate, tension, setting, base.lacks_nothing, True, (DEFLECTION_ASSUMED,))
