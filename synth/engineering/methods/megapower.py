"""Megadyne's procedure for Megapower polyurethane belts: Calcolo trasmissione."""

import numpy as np

from catalog.schema import Section
from synth.engineering.methods import base, htd_note
from synth.engineering.methods.base import Load, Method, Mounted, Point, Rating, Setting, Tension

MOST_TEETH_COUNTED = 15


def rate(section: Section, point: Point) -> Rating:
    """Psp × zs × zm for each cm of width."""
    return Rating(
        base=base.base_rating(section, point) * point.size,
        length=base.length_factor(section, point),
        mesh=np.minimum(point.teeth_in_mesh, MOST_TEETH_COUNTED),
    )


def tension(section: Section, load: Load) -> Tension:
    """F = Fv / (2 sin(β / 2)) with Fv = Fu sin(β / 2): half the pull."""
    strand = 500 * load.power / load.belt_speed
    return Tension(strand, strand)


def setting(section: Section, drive: Mounted) -> Setting:
    """The HTD note's, with Megapower's own least flat idlers."""
    return htd_note.setting(section, drive)._replace(
        idler_outside=section.install.idler_outside, idler_place=None
    )


METHOD = Method(
    rate,
    tension,
    setting,
    base.lacks_nothing,
    toothed=True,
    assumed=(
        "Megapower gives no alignment limit: HTD note 22062's is used.",
        htd_note.DEFLECTION_ASSUMED,
    ),
)
