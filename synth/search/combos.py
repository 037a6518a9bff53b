"""Combinations of parts for duties, with each figure computed on first use, as an array."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np

from catalog.schema import Section
from catalog.tables import Bools, Floats, Ints, row_up_to
from synth.engineering import geometry
from synth.engineering.methods import METHODS
from synth.engineering.methods.base import Load, Point, Rating, Tension
from synth.engineering.motors import least_shaft
from synth.engineering.service import speed_up_surcharge
from synth.search.columns import PulleyColumns, RangeColumns, SectionColumns
from synth.search.duties import Duties, DutyColumns
from synth.search.part_tables import PartTables

Index = Ints  # row numbers


class Combos:
    """Row i is the duty `duty.at[i]` with one driver pulley, driven pulley and belt.

    A figure that does not exist, such as the center of a belt that is too short, is NaN.
    Rows sorted by section are fastest.
    """

    def __init__(self, tables: PartTables, duties: Duties, rows: Index) -> None:
        """`rows` has four lines: the duty, the driver, the driven pulley and the belt."""
        self.tables, self.duties, self.rows = tables, duties, rows
        self.duty: DutyColumns = duties.rows(rows[0])
        self.driver, self.driven = tables.pulley.rows(rows[1]), tables.pulley.rows(rows[2])
        self.belt = tables.belt.rows(rows[3])

    def __len__(self) -> int:
        return self.rows.shape[1]

    def take(self, which: Index | Bools) -> Self:
        """The rows that a mask or a list of row numbers names."""
        at = np.flatnonzero(which) if which.dtype == bool else which.astype(np.intp, copy=False)
        return type(self)(self.tables, self.duties, self.rows.take(at, axis=1))

    def by_section(
        self, figures: Callable[[Section, slice], Sequence[Floats | float]], count: int
    ) -> Floats:
        """`count` lines of figures, which each section's own tables and method give."""
        lines, section = np.empty((count, len(self))), self.section.at
        starts = np.flatnonzero(np.diff(section, prepend=-1, append=-1)).tolist()
        for rows in (slice(*ends) for ends in pairwise(starts)):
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
        return 100 * (self.driven_speed / self.duty.target - 1)

    @cached_property
    def small(self) -> PulleyColumns:
        return self.tables.pulley.rows(np.where(self.speed_up > 1, self.driven.at, self.driver.at))

    @cached_property
    def small_speed(self) -> Floats:
        return np.maximum(self.duty.speed, self.driven_speed)

    @cached_property
    def belt_speed(self) -> Floats:
        return np.pi / 60_000 * self.driver.pitch_diameter * self.duty.speed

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

        def allowances(section: Section, rows: slice) -> Sequence[Floats]:
            data, length = section.install, self.length[rows]
            if data.travel is None:
                return [share * length for share in data.travel_share or ()]
            one_flanged, both_flanged, take_up = row_up_to(data.travel, length).T
            return np.where(self.flanges[rows] == 2, both_flanged, one_flanged), take_up

        return self.by_section(allowances, 2)

    # Power

    @cached_property
    def service_factor(self) -> Floats:
        place = self.duty.at, self.section.service
        factor = self.duties.service_factor[place]
        faster = np.flatnonzero((self.speed_up > 1) & self.duty.by_tables)
        for at, table in enumerate(self.tables.catalog.services.values() if len(faster) else ()):
            rows = faster[self.section.service[faster] == at]
            factor[rows] += speed_up_surcharge(table, self.speed_up[rows])
        if self.duties.least_factor.any():
            factor = np.maximum(factor, self.duties.least_factor[place])
        return factor

    @cached_property
    def design_power(self) -> Floats:
        return self.duty.power * self.service_factor

    @cached_property
    def rating(self) -> Rating:
        ratio = np.maximum(self.speed_up, 1 / self.speed_up)
        pulley = self.small_speed, self.small.size, ratio
        point = *pulley, self.length, self.wrap, self.teeth_in_mesh, self.range.width

        def rate(section: Section, rows: slice) -> Rating:
            return METHODS[section.method].rate(section, Point(*(c[rows] for c in point)))

        return Rating(*self.by_section(rate, len(Rating._fields)))

    @cached_property
    def rated_power(self) -> Floats:
        r = self.rating
        rated = (r.base + r.added) * r.wrap * r.length * r.mesh * self.range.factor
        return np.where(np.isnan(self.wrap) | ~self.belt.exists, np.nan, rated)

    @cached_property
    def min_size(self) -> Floats:
        def least(section: Section, rows: slice) -> Sequence[Floats]:
            speeds, sizes = section.min_size.T
            return [np.append(sizes, np.nan)[speeds.searchsorted(self.small_speed[rows].round(7))]]

        return self.by_section(least, 1)[0]

    # Forces

    @cached_property
    def tension(self) -> Tension:
        power, width, load_class = self.duty.power, self.range.width, self.duty.load_class
        load = (
            power,
            self.rated_power,
            self.belt_speed,
            np.asarray(self.rating.wrap),
            width,
            load_class.astype(float),
            self.design_power,
        )

        def tension(section: Section, rows: slice) -> Tension:
            return METHODS[section.method].tension(section, Load(*(c[rows] for c in load)))

        return Tension(*self.by_section(tension, 2))

    @cached_property
    def shaft_load(self) -> Floats:
        """Static, run in: both strands of every belt."""
        return 2 * self.range.belts * self.tension.run_in * np.sin(np.radians(self.wrap / 2))

    @cached_property
    def shafts(self) -> tuple[Floats, Floats]:
        """The driver's and the driven shaft: as stated, or the least for the design torque."""

        def shaft(stated: Floats, speed: Floats) -> Floats:
            unstated = np.isnan(stated)
            if not unstated.any():
                return stated
            return np.where(unstated, least_shaft(self.design_power, speed), stated)

        return (
            shaft(self.duty.driver_shaft, self.duty.speed),
            shaft(self.duty.driven_shaft, self.driven_speed),
        )

    # Objectives

    @cached_property
    def cost(self) -> Floats:
        return self.driver.price + self.driven.price + self.belt.price

    @cached_property
    def size(self) -> Floats:
        return self.box(self.center)

    @cached_property
    def mass(self) -> Floats:
        return self.driver.mass + self.driven.mass + self.belt.mass

    def box(self, center: Floats) -> Floats:
        """The box around the drive, in liters."""
        height = np.maximum(self.driver.outer, self.driven.outer)
        return (center + self.outer_radii) * height * self.face / 1e6

    def objective(self, name: str) -> Floats:
        """Rounded, so that equal drives tie exactly."""
        return np.abs(_OBJECTIVES[name](self)).round(7)


_OBJECTIVES: dict[str, Callable[[Combos], Floats]] = {
    "cost": lambda c: c.cost,
    "size": lambda c: c.size,
    "width": lambda c: c.face,
    "mass": lambda c: c.mass,
    "shaft_load": lambda c: c.shaft_load,
    "speed_error": lambda c: c.speed_error,
}
