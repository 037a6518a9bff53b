"""Optibelt's procedure for V-belts: Technical Manual V-Belt Drives, pages 67 to 81 and 122 to 127.

Its rating has the form of PI BELT's, with its own tables. Its tension goes by the design power.
"""

import numpy as np

from catalog.schema import Section
from synth.engineering.methods import pibelt_v
from synth.engineering.methods.base import Load, Method, Point, Rating, Tension

NEW_BELT = 1.3  # first fitting over run in


def most_flex_rate(section: Section) -> float:
    """How often a belt may bend round a pulley, per second (pages 6 to 9)."""
    return 80.0 if section.family == "classical" else 100.0


def rate(section: Section, point: Point) -> Rating:
    """PN × c1 × c3 for one belt. A belt too short for its flex rate, 2 v / L, has no rating."""
    rating = pibelt_v.rate(section, point)
    flex_rate = 2 * np.pi * point.size * point.rpm / (60 * point.length)
    allowed = flex_rate <= most_flex_rate(section)
    return rating._replace(length=np.where(allowed, rating.length, np.nan))


def tension(section: Section, load: Load) -> Tension:
    """T = 500 (2.02 − c1) PB / (c1 z v) + k v², in N."""
    assert section.install.tension_k is not None
    c1, v = load.wrap_factor, load.belt_speed
    working = 500 * (2.02 - c1) * load.design_power / (c1 * load.width * v)
    run_in = working + section.install.tension_k * v**2
    return Tension(run_in, NEW_BELT * run_in)


METHOD = Method(
    rate,
    tension,
    pibelt_v.setting,
    pibelt_v.lacks,
    toothed=False,
    derates_for_idler=True,
    assumed=(
        "Optibelt's graphs of deflection are not available, so the test force follows from"
        " statics. The alignment is PI BELT's.",
    ),
)
