"""Exact tangent-and-arc geometry of an open belt on two pulleys. Lengths are in mm.

Every function takes numbers or arrays, and the two diameters in either order.
"""

import numpy as np

from catalog.tables import Floats

Numbers = Floats | float


def belt_length(d1: Numbers, d2: Numbers, center: Numbers) -> Floats:
    """Two spans and two arcs; NaN where one pulley lies inside the other.

    >>> round(float(belt_length(100, 100, 500)), 2)
    1314.16
    """
    step = np.abs(np.subtract(d1, d2))
    with np.errstate(invalid="ignore", divide="ignore"):
        lean = np.arcsin(step / np.multiply(2, center))
    return np.multiply(2, center) * np.cos(lean) + np.pi / 2 * np.add(d1, d2) + lean * step


def center_distance(d1: Numbers, d2: Numbers, length: Numbers) -> Floats:
    """The inverse of `belt_length`; NaN where the belt is too short to keep the pulleys apart.

    >>> round(float(center_distance(63, 500, 1900)), 2)
    454.17
    """
    step = np.abs(np.subtract(d1, d2))
    free = np.subtract(length, np.pi / 2 * np.add(d1, d2))
    with np.errstate(invalid="ignore", divide="ignore"):
        center = (free + np.sqrt(free * free - 2 * step * step)) / 4  # the manuals' approximation
        for _ in range(4):  # Newton's method: the length grows by 2 cos(lean) per mm of center
            sine = step / (2 * center)
            center = (free - step * np.arcsin(sine)) / (2 * np.sqrt(1 - sine * sine))
        return np.where(center > np.add(d1, d2) / 2, center, np.nan)[()]


def wrap_angle(d1: Numbers, d2: Numbers, center: Numbers) -> Floats:
    """The arc of contact on the small pulley, in degrees.

    >>> round(float(wrap_angle(100, 300, 200)), 6)
    120.0
    """
    return 180 - 2 * np.degrees(np.arcsin(np.abs(np.subtract(d1, d2)) / np.multiply(2, center)))


def span_length(d1: Numbers, d2: Numbers, center: Numbers) -> Floats:
    """The free length of one strand.

    >>> float(span_length(100, 700, 500))
    400.0
    """
    return np.sqrt(np.square(center) - np.square(np.subtract(d1, d2)) / 4)
