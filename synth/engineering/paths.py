"""Exact geometry of a belt over any pulleys and idlers. Lengths are in mm. See docs/layouts.md.

Every array has a line for each pulley, in the order that the belt meets them, and a column for
each path. A point is a complex number. Span i runs from pulley i to the next.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from catalog.tables import Floats

Points = NDArray[np.complex128]
_SETTLED = 1e-7  # mm of length
_MOST_STEPS = 40


def sense_of(points: Points) -> float:
    """1 where these points follow each other counterclockwise, else -1.

    >>> sense_of(np.array([0, 400, 300j])), sense_of(np.array([0, 300j, 400]))
    (1.0, -1.0)
    """
    return 1.0 if (points.conj() * np.roll(points, -1)).imag.sum() > 0 else -1.0


class Path:
    """`radius` is negative for a pulley outside the loop, which the belt's back runs on.

    >>> path = Path(np.array([[0], [400], [300j]]), np.full((3, 1), 50.0), sense=1)
    >>> path.length.round(2).tolist(), path.wrap.round(1).ravel().tolist()
    ([1514.16], [90.0, 143.1, 126.9])
    """

    def __init__(self, at: Points, radius: Floats, sense: Floats | float) -> None:
        """`sense` is 1 where the belt runs counterclockwise, and -1 where it runs clockwise."""
        self.at, self.radius, self.sense = at, radius, sense

    @cached_property
    def _spans(self) -> tuple[Floats, Points]:
        return _tangent(
            np.roll(self.at, -1, axis=0) - self.at,
            self.sense * (np.roll(self.radius, -1, axis=0) - self.radius),
        )

    @property
    def span(self) -> Floats:
        """Each span's free length; NaN where no tangent joins its pulleys."""
        return self._spans[0]

    @property
    def heading(self) -> Points:
        """Each span's direction, of length 1."""
        return self._spans[1]

    @cached_property
    def leaves(self) -> Points:
        """Where each span starts."""
        return self.at - 1j * self.sense * self.radius * self.heading

    @cached_property
    def wrap(self) -> Floats:
        """Degrees. Negative where the belt would have to bend away from a pulley to reach it.

        A turn is known only up to whole circles. It is measured from the corner that the shafts
        make at the pulley, which each span leaves by less than a right angle.
        """
        side = np.sign(self.radius)
        chord = np.roll(self.at, -1, axis=0) - self.at
        corner = self.sense * np.angle(chord * np.roll(chord, 1, axis=0).conj())
        corner = np.where(np.abs(corner) > np.pi - 1e-9, np.pi, corner)  # the belt turns back
        over = corner.sum(axis=0) < np.pi  # an idler has passed the line between two shafts
        corner = corner + 2 * np.pi * (over & (side > 0) & (corner < -np.pi / 2))
        lean = self.sense * np.angle(self.heading * chord.conj())
        wrap: Floats = np.degrees(side * (corner + lean - np.roll(lean, 1, axis=0)))
        return wrap

    @cached_property
    def length(self) -> Floats:
        length: Floats = (self.span + np.abs(self.radius) * np.radians(self.wrap)).sum(axis=0)
        return length

    @cached_property
    def crossings(self) -> Floats:
        """How many pairs of spans cross. A loop that turns other than once counts as one."""
        count = np.zeros(self.at.shape[1])
        for i, j in combinations(range(len(self.at)), 2):
            apart = self.leaves[j] - self.leaves[i]
            slant = (self.heading[i].conj() * self.heading[j]).imag
            with np.errstate(invalid="ignore", divide="ignore"):
                on_i = (apart.conj() * self.heading[j]).imag / slant
                on_j = (apart.conj() * self.heading[i]).imag / slant
            count += (on_i > 0) & (on_i < self.span[i]) & (on_j > 0) & (on_j < self.span[j])
        turns = (self.wrap * np.sign(self.radius)).sum(axis=0)
        return np.maximum(count, np.abs(turns - 360) > 1)

    def pulley_gaps(self, outer: Floats) -> Iterator[tuple[int, int, Floats]]:
        """Each two pulleys, and the gap between them at their `outer` radii."""
        for i, j in combinations(range(len(self.at)), 2):
            yield i, j, np.abs(self.at[j] - self.at[i]) - outer[i] - outer[j]

    def span_gaps(self, outer: Floats) -> Iterator[tuple[int, int, Floats]]:
        """Each pulley and each span that does not end on it, and the gap between them."""
        count = len(self.at)
        for pulley in range(count):
            for span in (s for s in range(count) if pulley not in (s, (s + 1) % count)):
                gap = distance(
                    self.at[pulley], self.leaves[span], self.heading[span], self.span[span]
                )
                yield pulley, span, gap - outer[pulley]

    def loads(self, tension: Floats) -> Points:
        """The force on each shaft: the vector sum of its two spans' tensions."""
        pull: Points = tension * self.heading
        return pull - np.roll(pull, 1, axis=0)

    def moved(self, pulley: int, to: Points) -> "Path":
        at = self.at.copy()
        at[pulley] = to
        return Path(at, self.radius, self.sense)

    def advance(self, pulley: int, direction: Points, lengths: Floats, guess: Floats) -> Floats:
        """How far one pulley must move along `direction` to give the path each line of `lengths`.

        The path must grow along `direction` at each `guess`. Its length is convex in a pulley's
        place, so Newton's method closes in from the long side. NaN: no place gives that length.
        """
        before, after = pulley - 1, (pulley + 1) % len(self.at)
        own = self.sense * self.radius[pulley]
        steps = own - self.sense * self.radius[before], self.sense * self.radius[after] - own
        first = self.heading[before], self.heading[pulley]
        rest = self.length - self.span[before] - self.span[pulley]
        columns = self.at[pulley] - self.at[before], self.at[after] - self.at[pulley]
        whole = np.broadcast_arrays(lengths - rest, direction, *columns, *steps, *first)
        wanted, along, *others = (each.ravel() for each in whole)
        moves, open_ = guess.flatten(), np.flatnonzero(np.isfinite(wanted))
        found = np.full(len(wanted), np.nan)
        for _ in range(_MOST_STEPS):
            to, on, step_in, step_out, was_in, was_out = (each[open_] for each in others)
            unit = along[open_]
            span_in, coming = _tangent(to + moves[open_] * unit, step_in)
            span_out, going = _tangent(on - moves[open_] * unit, step_out)
            arcs = step_in * np.angle(coming * was_in.conj()) + step_out * np.angle(
                going * was_out.conj()
            )
            error = span_in + span_out - arcs - wanted[open_]
            slope = ((coming - going) * unit.conj()).real
            settled = np.abs(error) < _SETTLED
            found[open_[settled]] = moves[open_[settled]]
            going_on = ~settled & (slope > 1e-9)
            open_ = open_[going_on]
            moves[open_] -= error[going_on] / slope[going_on]
            if not len(open_):
                break
        return found.reshape(whole[0].shape)


def _tangent(apart: Points, step: Floats) -> tuple[Floats, Points]:
    """The length and direction of a span, from its pulleys' offset and their step in radius."""
    square = apart.real**2 + apart.imag**2
    with np.errstate(invalid="ignore", divide="ignore"):
        span = np.sqrt(square - step * step)
        return span, apart * (span - 1j * step) / square


def distance(point: Points, start: Points, heading: Points | complex, length: Floats) -> Floats:
    """From a point to a straight piece.

    >>> distance(np.array([3 + 4j, -3 + 4j]), np.zeros(2, complex), 1, np.full(2, 10.0)).tolist()
    [4.0, 5.0]
    """
    seen = (point - start) * np.conj(heading)
    return np.abs(seen - np.clip(seen.real, 0, length))
