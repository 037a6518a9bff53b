"""One loaded pulley of a belt path, as combinations of their own."""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple
from weakref import WeakMethod

import numpy as np

from catalog.schema import Section
from catalog.tables import Bools, Floats
from synth.engineering.methods import METHODS
from synth.engineering.methods.base import Point, Rating, Tension
from synth.search.combos import Case, Combos

_STRAIGHT = 180.0
Forces = Callable[[int], tuple[Tension, Floats]]


class Seating(NamedTuple):
    """What the whole path decides for one of its pulleys."""

    speed: Floats
    wrap: Floats
    ratio: Floats  # that earns added power
    service_factor: Floats
    idler_factor: Floats
    larger: Bools  # than the smallest pulley, which must lie inside the rating table


class Seat(Combos):
    """The pulley stands as the driver of a 1:1 drive with its own power, speed and wrap.

    So every rule that is written for a pulley holds for it as it is.
    """

    def __init__(
        self,
        whole: Combos,
        number: int,
        name: str,
        seating: Seating,
        forces: Forces,
        ratings: dict[int, Rating],
    ) -> None:
        """`forces` is a method of the whole, held weakly so that the arrays are freed at once.

        `ratings` are the whole's, by seat: all seats of one pulley are rated once.
        """
        self.number, self._forces, self._ratings = number, WeakMethod(forces), ratings
        at = whole.pulleys[number].at
        rows = np.stack((np.full(len(whole), number), at, at, whole.belt.at))
        super().__init__(whole.tables, whole.duties, rows)
        self.sides, self.seating = (name,), seating
        self.range, self.section, self.length = whole.range, whole.section, whole.length
        self.duty.peak_torque = self.duty.peak_torque * self.duty.speed / seating.speed
        self.duty.speed, self.wrap = seating.speed, seating.wrap
        self.service_factor = seating.service_factor

    @cached_property
    def tension(self) -> Tension:
        return self._of_the_whole[0]

    @cached_property
    def shaft_load(self) -> Floats:
        return self._of_the_whole[1]

    @property
    def _of_the_whole(self) -> tuple[Tension, Floats]:
        forces = self._forces()
        assert forces is not None
        return forces(self.number)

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

    @cached_property
    def rating(self) -> Rating:
        if self.number not in self._ratings:
            self._ratings[self.number] = self.rating_in(self.case)
        return self._ratings[self.number]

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


@lru_cache(maxsize=512)
def _least_wrap(section: Section) -> float:
    wraps = np.arange(0.0, _STRAIGHT + 1)
    some = np.ones(len(wraps))
    point = Point(some, some, some, some, wraps, some, some)
    factor = METHODS[section.method].rate(section, point).wrap * some
    return float(wraps[np.isfinite(factor).argmax()])
