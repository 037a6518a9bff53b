"""The Synchroflex catalog's rating of polyurethane belts. The rest is Megapower's procedure."""

import numpy as np

from catalog.schema import Section
from synth.engineering.methods import megapower
from synth.engineering.methods.base import Point, Rating

MOST_TEETH_COUNTED = 12


def rate(section: Section, point: Point) -> Rating:
    """Pspec × z1 × ze for each cm of width."""
    counted = np.minimum(point.teeth_in_mesh, MOST_TEETH_COUNTED)
    return megapower.rate(section, point._replace(teeth_in_mesh=counted))


METHOD = megapower.METHOD._replace(rate=rate)
