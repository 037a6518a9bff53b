"""A duty's load away from its rated point: over a range of speeds, and at its peak."""

from typing import NamedTuple

import numpy as np

from catalog.tables import Bools, Floats

PEAK_PER_SERVICE_FACTOR = 1.5  # Optibelt: a friction belt's factor is at least peak / rated / 1.5


class Loading(NamedTuple):
    """Speeds and the peak are shares of the rated speed and torque."""

    low_share: float = 1.0
    top_share: float = 1.0
    fan_law: bool = False
    peak_share: float = 0.0

    @property
    def most_power_share(self) -> float:
        return self.top_share**3 if self.fan_law else 1.0


def power_share(speed_share: Floats, fan_law: Bools) -> Floats:
    """Full torque up to the rated speed and full power above; a fan's goes with the cube.

    >>> power_share(np.array([0.5, 2, 0.5, 2]), np.array([False, False, True, True])).tolist()
    [0.5, 1.0, 0.125, 8.0]
    """
    return np.where(fan_law, speed_share**3, np.minimum(speed_share, 1.0))
