"""One loaded pulley of a belt path, as combinations of their own."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple, Protocol
from weakref import proxy

import numpy as np

from catalog.schema import Section
from catalog.tables import Bools, Floats, Ints
from synth.engineering.methods import METHODS
from synth.engineering.methods.base import Point, Rating, Tension
from synth.search.combos import Case, Combos

_STRAIGHT = 180.0


class Whole(Protocol):
    """What a seat asks of its belt path."""

    def forces_on(self, number: int) -> tuple[Tension, Floats]: ...
    def rating_of(self, number: int) -> Rating: ...


class Seating(NamedTuple):
    """What the whole path decides for one of its pulleys."""

    speed: Floats
    wrap: Floats
    ratio: Floats  # that earns added power
    service_factor: Floats
    idler_factor: Floats
    larger: Bools  # than the smallest pulley, which must lie inside the rating table


class _Seated(Combos):
    """Pulleys that stand as the drivers of 1:1 drives, with their own power, speed and wrap."""

    def __init__(self, path: Combos, of: Ints | slice, rows: Ints, seating: Seating) -> None:
        """`of` names each row's belt among those of the path."""
        super().__init__(path.tables, path.duties, rows)
        self.range = path.tables.range.rows(path.range.at[of])
        self.section = path.tables.section.rows(path.section.at[of])
        self.seating, self.length = seating, path.length[of]
        self.duty.peak_torque = self.duty.peak_torque * self.duty.speed / seating.speed
        self.duty.speed, self.wrap = seating.speed, seating.wrap
        self.service_factor = seating.service_factor

    @cached_property
    def _table(self) -> Floats:
        """Two lines: the size at which it is rated, and the least wrap that its manual rates."""

        def ends(section: Section, rows: slice) -> Sequence[Floats | float]:
            assert section.ratings is not None
            largest = np.inf if section.ratings.sizes is None else section.ratings.sizes[-1]
            most = np.where(self.seating.larger[rows], largest, np.inf)
            return np.minimum(self.driver.size[rows], most), _least_wrap(section)

        return self.by_section(ends, 2)

    @cached_property
    def small_speed(self) -> Floats:
        """A large pulley past the table is rated as its largest, at the same belt speed."""
        speed: Floats = self.duty.speed * self.driver.size / self._table[0]
        return speed

    @cached_property
    def _point(self) -> Point:
        size, least_wrap = self._table
        wrap = np.clip(self.wrap, least_wrap, _STRAIGHT)
        pulley = self.small_speed, size, self.seating.ratio
        return Point(*pulley, self.length, wrap, self.teeth_in_mesh, self.range.width)

    @cached_property
    def rated_size(self) -> Floats:
        return self._point.size

    def rating_in(self, case: Case) -> Rating:
        """A friction belt takes the lower of its manual's wrap factor and Optibelt's.

        Past the ends of the manual's table, its factor goes on in proportion to Optibelt's.
        """
        rating, table = super().rating_in(case), self.tables.catalog.idlers.wrap_factors.T
        general, at_end = (
            np.interp(w, table[0], table[1], left=np.nan) for w in (self.wrap, self._point.wrap)
        )
        friction = np.minimum(rating.wrap * general / at_end, general)
        wrap = np.where(self.section.toothed, rating.wrap, friction)
        return rating._replace(wrap=wrap)

    def idler_factor(self) -> Floats:
        return np.minimum(super().idler_factor(), self.seating.idler_factor)


class Seat(_Seated):
    """Every rule that is written for a pulley holds for it as it is."""

    def __init__(
        self, path: Combos, number: int, name: str, seating: Seating, whole: Whole
    ) -> None:
        """The whole is held weakly, so that its arrays are freed at once."""
        at = path.pulleys[number].at
        rows = np.stack((np.full(len(path), number), at, at, path.belt.at))
        super().__init__(path, slice(None), rows, seating)
        self.number, self.sides = number, (name,)
        self._whole: Whole = proxy(whole)

    @cached_property
    def tension(self) -> Tension:
        return self._whole.forces_on(self.number)[0]

    @cached_property
    def shaft_load(self) -> Floats:
        return self._whole.forces_on(self.number)[1]

    @cached_property
    def rating(self) -> Rating:
        return self._whole.rating_of(self.number)


def ratings_of(path: Combos, seats: Sequence[Seat]) -> dict[int, Rating]:
    """By the seat's number. One pass over the sections rates them all, side by side."""
    count, rows = len(seats), np.stack([seat.rows for seat in seats], axis=-1).reshape(4, -1)
    columns = zip(*(seat.seating for seat in seats), strict=True)
    seating = Seating._make(np.stack(each, axis=-1).ravel() for each in columns)
    rating = _Seated(path, np.repeat(np.arange(len(path)), count), rows, seating).rating
    lines = np.array(rating).reshape(len(rating), len(path), count)
    return {seat.number: Rating(*lines[..., at]) for at, seat in enumerate(seats)}


@lru_cache(maxsize=512)
def _least_wrap(section: Section) -> float:
    wraps = np.arange(0.0, _STRAIGHT + 1)
    some = np.ones(len(wraps))
    point = Point(some, some, some, some, wraps, some, some)
    factor = METHODS[section.method].rate(section, point).wrap * some
    return float(wraps[np.isfinite(factor).argmax()])
