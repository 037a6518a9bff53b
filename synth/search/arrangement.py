"""Parts put together for duties: their speeds and geometry, each computed on first use."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise, starmap
from typing import Self

import numpy as np

from catalog.schema import Section
from catalog.tables import Bools, Floats, Ints
from synth.engineering import geometry
from synth.search import steps
from synth.search.columns import PulleyColumns, RangeColumns, SectionColumns
from synth.search.duties import Duties, DutyColumns
from synth.search.part_tables import PartTables
from synth.search.parts import Parts

# On two pulleys, these figures are the same by every maker's tables.
_OF_THE_PARTS = ("speed_up", "driven_speed", "small_speed", "center", "wrap", "teeth_in_mesh")


class Arrangement:
    """Row i is the duty `duty.at[i]` with one driver pulley, driven pulley and belt.

    A figure that does not exist, such as the center of a belt that is too short, is NaN.
    Rows sorted by section are fastest.
    """

    sides: tuple[str, ...] = ("driver", "driven")  # the pulleys that a rule names

    def __init__(self, tables: PartTables, duties: Duties, rows: Ints) -> None:
        """`rows` has four lines: the duty, the driver, the driven pulley and the belt."""
        self.tables, self.duties, self.rows = tables, duties, rows
        self.duty: DutyColumns = duties.rows(rows[0])
        self.driver, self.driven = tables.pulley.rows(rows[1]), tables.pulley.rows(rows[2])
        self.belt = tables.belt.rows(rows[3])

    def __len__(self) -> int:
        return self.rows.shape[1]

    def take(self, which: Ints | Bools) -> Self:
        """The rows that a mask or a list of row numbers names."""
        at = np.flatnonzero(which) if which.dtype == bool else which.astype(np.intp, copy=False)
        return type(self)(self.tables, self.duties, self.rows.take(at, axis=1))

    def under(self, rows: Ints, ranges: Ints) -> Self:
        """The drives of these rows, as the sections of other ranges would rate them."""
        view = self.take(rows)
        known = {} if self.duties.is_path.any() else vars(self)
        vars(view).update({name: known[name][rows] for name in _OF_THE_PARTS if name in known})
        view.range = self.tables.range.rows(ranges)
        view.section = self.tables.section.rows(view.range.section)
        return view

    def parts(self, row: int) -> Parts:
        return self.tables.parts(*self.rows[1:4, row].tolist())

    @cached_property
    def pulleys(self) -> tuple[PulleyColumns, ...]:
        """The loaded ones, in the belt's order."""
        return self.driver, self.driven

    def by_section(
        self, figures: Callable[[Section, slice], Sequence[Floats | float]], count: int
    ) -> Floats:
        """`count` lines of figures, which each section's own tables and method give."""
        lines, section = np.empty((count, len(self))), self.section.at
        starts = ((section[1:] != section[:-1]).nonzero()[0] + 1).tolist()
        for rows in starmap(slice, pairwise((0, *starts, len(self)))) if len(self) else ():
            values = figures(self.tables.sections[section[rows.start]], rows)
            for line, value in zip(lines, values, strict=True):
                line[rows] = value
        return lines

    @cached_property
    def range(self) -> RangeColumns:
        return self.tables.range.rows(self.driver.range)

    @cached_property
    def section(self) -> SectionColumns:
        return self.tables.section.rows(self.driver.section)

    # Speeds

    @cached_property
    def speed_up(self) -> Floats:
        return self.driver.ratio_size / self.driven.ratio_size

    @cached_property
    def driven_speed(self) -> Floats:
        return self.duty.speed * self.speed_up

    @cached_property
    def speed_error(self) -> Floats:
        """Percent, signed."""
        return 100 * (self.driven_speed / self.duty.target - 1) * self.duty.asks_speed

    @cached_property
    def small(self) -> PulleyColumns:
        return self.tables.pulley.rows(np.where(self.speed_up > 1, self.driven.at, self.driver.at))

    @cached_property
    def small_speed(self) -> Floats:
        return np.maximum(self.duty.speed, self.driven_speed)

    @cached_property
    def belt_speed(self) -> Floats:
        return np.pi / 60_000 * self.driver.pitch_diameter * self.duty.speed

    @cached_property
    def top_belt_speed(self) -> Floats:
        return self.belt_speed * self.duty.top_share if self.duties.any_range else self.belt_speed

    # Geometry

    @cached_property
    def length(self) -> Floats:
        return self.belt.length

    @cached_property
    def center(self) -> Floats:
        return geometry.center_distance(self.driver.diameter, self.driven.diameter, self.length)

    @cached_property
    def wrap(self) -> Floats:
        with np.errstate(invalid="ignore"):
            return geometry.wrap_angle(self.driver.diameter, self.driven.diameter, self.center)

    @cached_property
    def teeth_in_mesh(self) -> Floats:
        return np.floor(self.small.size * self.wrap / 360 + 1e-9)

    @cached_property
    def outer_radii(self) -> Floats:
        return (self.driver.outer + self.driven.outer) / 2

    def gaps(self) -> Iterator[tuple[str, Floats]]:
        """Between things that must not touch, each with its name."""
        yield "", self.center - self.outer_radii

    @cached_property
    def face(self) -> Floats:
        return np.maximum(self.driver.face, self.driven.face)

    @cached_property
    def flanges(self) -> Floats:
        """How many of the two pulleys are flanged."""
        return self.driver.flanged.astype(float) + self.driven.flanged

    @cached_property
    def travel(self) -> Floats:
        """Two lines: how far the center must close for fitting, and open for take-up."""
        return self.travel_at(self.center)

    def travel_at(self, center: Floats) -> Floats:
        sections, both_flanged = self.tables.sections, self.flanges == 2
        return steps.travel(sections, self.section.at, self.length, center, both_flanged)
