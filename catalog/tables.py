"""The manuals' tables, and how a point is read from them. Nothing here extrapolates."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from catalog.postponed import Postponable

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


class Correction(NamedTuple):
    """A cell that differs from the print. `value` is in the table's printed unit."""

    table: str
    rpm: float
    size: float | None
    printed: str
    value: float | None
    reason: str

    @property
    def raises(self) -> bool:
        """Whether it restores a lost cell, or lies above the print. A slash is a decimal point."""
        try:
            printed = float(self.printed.replace(",", ".").replace("/", "."))
        except ValueError:
            printed = 0.0
        return self.value is not None and self.value > printed


class Kept(NamedTuple):
    """A cell that the audit flags and that stays as printed."""

    table: str
    rpm: float | None
    size: float | None
    reason: str


@dataclass(frozen=True, eq=False)
class Grid(Postponable):
    """Power by speed (rows) and by pulley size or ratio band (columns)."""

    file: str
    rpm: Floats
    sizes: Floats | None  # None where the table does not go by size
    values: Floats  # corrected, in kW; NaN where empty
    printed: tuple[tuple[str, ...], ...]  # the cells' text before corrections
    scale: float  # printed unit to kW

    def cell(self, rpm: float, size: float | None) -> float:
        """The corrected value of one cell, by its headers."""
        column = 0 if self.sizes is None else self.sizes.tolist().index(size)
        return float(self.values[self.rpm.tolist().index(rpm), column])

    def at(self, rpm: Floats, size: Floats) -> Floats:
        """Linear in speed and size between printed cells; NaN past them or beside an empty one."""
        if self.sizes is None:
            return self._read(rpm, np.zeros(len(rpm), np.intp))
        left, right, share = _between(self.sizes, size)
        both = self._read(rpm, np.array((left, right)))
        return both[0] + share * (both[1] - both[0])

    def in_band(self, rpm: Floats, ratio: Floats) -> Floats:
        """Added power: linear in speed, in the ratio's band; nothing where the table is silent."""
        assert self.sizes is not None
        band = self.sizes.searchsorted(ratio, side="right") - 1
        added = self._read(rpm, band)
        return np.where((band >= 0) & np.isfinite(added), added, 0.0)

    def cells_at(self, rpm: float, size: float) -> list[tuple[float, float | None]]:
        """The headers of the cells that `at` reads for one point."""
        sizes = [None] if self.sizes is None else _either_side(self.sizes, size)
        return [(n, each) for each in sizes for n in _either_side(self.rpm, max(rpm, self.rpm[0]))]

    def cells_in_band(self, rpm: float, ratio: float) -> list[tuple[float, float | None]]:
        """The same for `in_band`."""
        assert self.sizes is not None
        begun = self.sizes[self.sizes <= ratio]
        return self.cells_at(rpm, begun[-1]) if len(begun) else []

    def _read(self, rpm: Floats, column: Ints) -> Floats:
        """Below the first speed, the first row's torque holds."""
        below, above, share = _between(self.rpm, np.maximum(rpm, self.rpm[0]))
        slow, fast = self.values[below, column], self.values[above, column]
        return (slow + share * (fast - slow)) * np.minimum(rpm / self.rpm[0], 1.0)


def _between(axis: Floats, x: Floats) -> tuple[Ints, Ints, Floats]:
    """The entries on either side of x (the same one on a hit) and x's share of the way."""
    place = np.interp(x.round(7), axis, np.arange(len(axis), dtype=float), np.nan, np.nan)
    low = np.fmax(place, 0.0).astype(np.intp)
    share = place - low
    return low, low + (share > 0), share


def _either_side(axis: Floats, x: float) -> list[float]:
    """As `_between`, for one value."""
    entries, x = axis.tolist(), round(x * 1e7) / 1e7 if math.isfinite(x) else math.nan
    if not entries[0] <= x <= entries[-1]:
        return []
    high = bisect_left(entries, x)
    return entries[high - (entries[high] != x) : high + 1]


def band_factor(bands: Floats, x: Floats) -> Floats:
    """The factor of [from, to, factor] rows: the lower one where two bands or none name x.

    Rows of [x, factor] are points, and are read linearly. Past the last row its factor holds;
    before the first there is none.

    >>> bands = np.array([[600, 800, 0.8], [800, 950, 0.85], [1000, 1250, 0.9]])
    >>> band_factor(bands, np.array([500, 800, 975, 1000, 2000.0])).tolist()
    [nan, 0.8, 0.85, 0.9, 0.9]
    """
    if bands.shape[1] == 2:
        return np.interp(x, bands[:, 0], bands[:, 1], left=np.nan)
    begun = bands[:, 0].searchsorted(x, side="right") - 1
    unfinished = np.minimum(bands[:, 1].searchsorted(x), len(bands) - 1)
    return np.where(begun >= 0, np.minimum(bands[begun, 2], bands[unfinished, 2]), np.nan)


def curve(points: Floats, x: Floats) -> Floats:
    """Linear between [x, y] rows; NaN outside them."""
    return np.interp(x, points[:, 0], points[:, 1], left=np.nan, right=np.nan)


def row_up_to(rows: Floats, x: Floats) -> Floats:
    """The rest of the first [up to, ...] row that reaches x; past the last row, the last."""
    return rows[np.minimum(np.searchsorted(rows[:, 0], x), len(rows) - 1), 1:]
