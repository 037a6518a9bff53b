"""The sections' tables of least pulleys and of travel, stacked so that one search reads all."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from catalog.schema import Section
from catalog.tables import Bools, Floats, Ints

_STEP = 1e6  # a sort key is section × step + "up to"


class Steps:
    """One table of [up to, ...] rows for each section. Past its last row, that row holds.

    >>> steps = Steps([np.array([[10, 1.0], [20, 2]]), np.array([[15, 7.0]])])
    >>> steps.lines[0, steps.rows(np.array([0, 0, 0, 1]), np.array([10.0, 11, 99, 3]))].tolist()
    [1.0, 2.0, 2.0, 7.0]
    """

    def __init__(self, tables: Sequence[Floats]) -> None:
        counts, stacked = list(map(len, tables)), np.vstack(tables)
        up_to = np.minimum(stacked[:, 0], _STEP / 2)
        up_to[np.cumsum(counts) - 1] = _STEP / 2
        self._keys = np.repeat(np.arange(len(tables)), counts) * _STEP + up_to
        self.lines = np.ascontiguousarray(stacked[:, 1:].T)

    def rows(self, section: Ints, x: Floats) -> Ints:
        return self._keys.searchsorted(section * _STEP + np.fmin(x, _STEP / 2))


@lru_cache(maxsize=64)
def _least_sizes(*sections: Section) -> Steps:
    return Steps([np.append(each.min_size, [[np.inf, np.nan]], axis=0) for each in sections])


def least_size(sections: Sequence[Section], at: Ints, rpm: Floats) -> Floats:
    """Of the small pulley; NaN past the table's speeds."""
    steps = _least_sizes(*sections)
    return steps.lines[0, steps.rows(at, rpm)]


def _travel_rows(section: Section) -> Floats:
    """Up to a length: fitting with one and with two flanged pulleys, and take-up, in mm; fitting
    and take-up as shares of the length; and take-up as a share of the center."""
    data = section.install
    if data.travel is None:
        return np.array([[np.inf, 0, 0, 0, *(data.travel_share or ()), 0]])
    return np.hstack((data.travel, np.tile([0, 0, data.take_up_of_center], (len(data.travel), 1))))


@lru_cache(maxsize=64)
def _travels(onward: bool, *sections: Section) -> Steps:
    tables = list(map(_travel_rows, sections))
    return Steps([np.minimum.accumulate(t[::-1])[::-1] for t in tables] if onward else tables)


def travel(
    sections: Sequence[Section],
    at: Ints,
    length: Floats,
    center: Floats,
    both_flanged: Bools,
    onward: bool = False,
) -> Floats:
    """Two lines: how far the center must close for fitting, and open for take-up.

    `onward` gives figures that no longer belt, on no wider center, falls below.
    """
    steps = _travels(onward, *sections)
    one, both, take_up, *shares = steps.lines.take(steps.rows(at, length), axis=1)
    fitting = np.where(both_flanged, both, one) + shares[0] * length
    center = np.where(np.isnan(center), 0.0, center)
    return np.array((fitting, take_up + shares[1] * length + shares[2] * center))
