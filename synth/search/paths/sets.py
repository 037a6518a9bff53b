"""Sets of pulleys that have no belt or idler yet: each stands for the best that it could be."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from catalog.tables import Floats
from synth.engineering.methods.base import Tension
from synth.engineering.paths import Path
from synth.search.candidates import LENGTH_MATCH, window
from synth.search.combos import Index
from synth.search.paths.course import bare_path
from synth.search.paths.paths import BELT, IDLER, LINE, Paths, box_around
from synth.search.paths.rules import LEAST_WRAP, MOST_WRAP
from synth.search.paths.seats import Seat

LONGEST = 1.25  # belt, over the path without its idler, where the model places the idler
_LONGEST_IF_PLACED = 2.0
_RIGID_PLAY = 5.0  # mm: more than any manual's tolerance


class Sets(Paths):
    """Each stands for the belts from `rows[BELT]` up to `rows[LINE]`, with any idler at any place.

    A rule that screens sees the longest belt, the most wrap and the least forces. An objective
    sees a bound that none of its drives can beat.
    """

    @cached_property
    def length(self) -> Floats:
        return self.tables.belt.length[self.rows[LINE] - 1]

    @cached_property
    def path(self) -> Path:
        """Without the idler; the driver stands in the middle of its slide."""
        layout = self.layout
        path = bare_path(layout, self.loaded_radius, layout.sense)
        if layout.slide is None:
            return path
        return path.moved(0, (path.at[0] + layout.slide) / 2)

    @property
    def _reach(self) -> float:
        layout = self.layout
        return 0.0 if layout.slide is None else abs(layout.slide - layout.places[0]) / 2

    def with_windows(self) -> "Sets":
        """Those that some belt may fit, each with its shortest and longest."""
        layout, bare = self.layout, self.path.length
        play = _RIGID_PLAY if layout.mover is None else 2 * self._reach
        shortest, longest = bare - play, bare + play
        pinned = self.duty.pinned_length
        if layout.has_idler:
            placed = len(layout.lines.origin) < 3 or not np.isnan(pinned).all()
            longest = longest * (_LONGEST_IF_PLACED if placed else LONGEST)
        shortest = np.maximum(shortest, np.nan_to_num(pinned - LENGTH_MATCH))
        longest = np.minimum(longest, np.nan_to_num(pinned + LENGTH_MATCH, nan=np.inf))
        rows = self.rows.copy()
        rows[BELT], rows[LINE] = window(self.tables.belt.key, self.range.at, shortest, longest)
        return Sets(self.stock, layout, rows[:, (rows[BELT] < rows[LINE]) & np.isfinite(bare)])

    @cached_property
    def _wrap_range(self) -> tuple[Floats, Floats]:
        """For each loaded pulley: the least and the most."""
        layout, wrap = self.layout, self.path.wrap
        turns = np.zeros_like(wrap)
        if layout.slide is not None:
            turns[[0, -1]] = [self._turn(neighbor, layout.slide) for neighbor in (1, -1)]
        if layout.has_idler:
            turns[0] = 360
        play = turns + np.roll(turns, 1, axis=0)
        return np.maximum(wrap - play, LEAST_WRAP), np.minimum(wrap + play, MOST_WRAP)

    def _turn(self, neighbor: int, slide: complex) -> Floats:
        """The most degrees that the slide turns the span between the driver and this pulley.

        The line of centers turns one way along the slide, and the span leans against that line by
        an angle that falls with the center distance.
        """
        places, radius = self.layout.places, self.loaded_radius
        ends = places[neighbor] - np.array([places[0], slide])
        middle = ends.mean()
        nearest = max(abs(middle) - self._reach, 1e-9)
        centers = np.array([[abs(middle)], [nearest], [np.abs(ends).max()]])
        with np.errstate(invalid="ignore", divide="ignore"):
            lean = np.arcsin(np.minimum(np.abs(radius[neighbor] - radius[0]) / centers, 1))
        swing = np.abs(np.angle(ends * middle.conjugate())).max()
        turn: Floats = np.degrees(swing + np.abs(lean[1:] - lean[0]).max(axis=0))
        return turn + 1e-6

    @cached_property
    def wraps(self) -> Floats:
        most = self._wrap_range[1]
        return np.insert(most, 1, 90.0, axis=0) if self.layout.has_idler else most

    def _nodes(self, loaded: Sequence[Floats], idler: str) -> Floats:
        return np.array(loaded)

    def gaps(self) -> Iterator[tuple[str, Floats]]:
        names = self.layout.names
        for i, j, gap in self.path.pulley_gaps(self.outers):
            yield f"{names[i]} to {names[j]}", gap + self._reach * (i == 0)

    @cached_property
    def tension(self) -> Tension:
        """A belt's reserve only raises its tension, so the least is that with none."""
        seats = [self._seat(number) for number in range(len(self.pulleys))]
        for seat in seats:
            seat.range = self.tables.range.rows(self.range.at)
            seat.range.factor = np.zeros(len(self))
            seat.duty.max_shaft_load = seat.duty.max_shaft_load / 2  # sin(wrap / 2) is 0.5 or more
        return Tension(*np.max([seat.asked_tension() for seat in seats], axis=0))

    @cached_property
    def bearing_loads(self) -> Floats:
        share = np.sin(np.radians(self._wrap_range) / 2).min(axis=0)
        loads: Floats = 2 * self.range.belts * self.tension.run_in * share
        return loads

    @cached_property
    def shaft_load(self) -> Floats:
        load: Floats = self.bearing_loads.max(axis=0)
        return load

    @cached_property
    def cost(self) -> Floats:
        pulleys: Floats = np.sum([pulley.price for pulley in self.pulleys], axis=0)
        return pulleys + self.belt.least_price_onward + self.stock.idlers.least_price[self.range.at]

    @cached_property
    def size(self) -> Floats:
        """A driver on a slide stands as near the others as its ends allow, along each axis."""
        places, slide = self.layout.places.copy(), self.layout.slide
        area = box_around(places[:, None], self.outers)
        if slide is not None:
            at = np.repeat(places[:, None], len(self), axis=1)
            for axis, ends in (
                (at.real, [places[0].real, slide.real]),
                (at.imag, [places[0].imag, slide.imag]),
            ):
                low, high = (
                    (axis[1:] - self.outers[1:]).min(axis=0),
                    (axis[1:] + self.outers[1:]).max(axis=0),
                )
                axis[0] = np.clip((low + high) / 2, min(ends), max(ends))
            area = box_around(at, self.outers)
        return area * self.face / 1e6


class Options(Sets):
    """One shaft's pulley and its driver, between the pulleys that leave both the most wrap.

    `rows[IDLER]` holds that shaft's number.
    """

    @property
    def number(self) -> int:
        return int(self.rows[IDLER].max(initial=1))

    @cached_property
    def service_factor(self) -> Floats:
        return self._factors[self.number - 1]

    def seats(self) -> Sequence[Seat]:
        return self._two

    @cached_property
    def _two(self) -> list[Seat]:
        return [self._seat(0), self._seat(self.number)]


def longest_belts(sets: Paths) -> Index:
    """One past the last belt of each row's range."""
    ends: Index = np.cumsum(sets.tables.range.lengths)[sets.range.at]
    return ends
