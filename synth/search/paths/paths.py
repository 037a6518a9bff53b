"""Combinations of parts for a belt path: the figures in which it differs from two pulleys."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Self

import numpy as np

from catalog.schema import Section
from catalog.tables import Bools, Floats
from synth.engineering.methods.base import Rating, Tension
from synth.engineering.paths import Path, Points
from synth.search.columns import PulleyColumns
from synth.search.combos import Combos, Index
from synth.search.part_tables import PartTables
from synth.search.parts import Parts
from synth.search.paths.course import Course, course_of, gaps
from synth.search.paths.idlers import BeltRules, IdlerColumns, Idlers
from synth.search.paths.layout import Layout
from synth.search.paths.seats import Seat, Seating, ratings_of

DRIVER, BELT, IDLER, LINE = 1, 3, 4, 5  # lines of `rows`; the driven pulleys are 2, 6, 7 …
LEAST_SLACK = 0.05  # of the pull, left on a toothed belt's slack strand: as Optibelt's tension does


class Stock:
    """The parts that paths are made of."""

    def __init__(self, tables: PartTables, idlers: Idlers) -> None:
        self.tables, self.idlers, self.rules = tables, idlers, BeltRules(tables)


def rows_of(
    pulleys: Sequence[Index], belt: Index, idler: Index | int = 0, line: Index | int = 0
) -> Index:
    return np.stack(np.broadcast_arrays(0, *pulleys[:2], belt, idler, line, *pulleys[2:]))


class Paths(Combos):
    """A row also has an idler, the line that it stands on, and a pulley for each further shaft.

    `driven` is the first shaft's. Each loaded pulley is one of `seats`, and the worst governs.
    """

    def __init__(self, stock: Stock, layout: Layout, rows: Index) -> None:
        super().__init__(stock.tables, layout, rows)
        self.stock, self.layout = stock, layout
        self.idler: IdlerColumns = stock.idlers.rows(rows[IDLER])
        self._ratings: dict[int, Rating] = {}

    def take(self, which: Index | Bools) -> Self:
        """The course and the ratings are dear, so they are handed on."""
        at = np.flatnonzero(which) if which.dtype == bool else which.astype(np.intp, copy=False)
        some = type(self)(self.stock, self.layout, self.rows[:, at])
        if "course" in vars(self):
            some.course = self.course.take(at)
        for number, rating in self._ratings.items():
            some._ratings[number] = Rating._make(np.take(line, at) for line in rating)
        return some

    def under(self, rows: Index, ranges: Index) -> Self:
        """Another maker asks for another travel, and has other ratings."""
        view = super().under(rows, ranges)
        vars(view).pop("course", None)
        view._ratings = {}
        return view

    def parts(self, row: int) -> Parts:
        _, driver, driven, belt, idler, line, *others = self.rows[:, row].tolist()
        return self.tables.parts(driver, driven, belt)._replace(
            others=tuple(self.tables.pulleys[at] for at in others),
            idler=self.stock.idlers.parts[idler] if self.layout.has_idler else None,
            line=line,
        )

    @cached_property
    def pulleys(self) -> tuple[PulleyColumns, ...]:
        return self.driver, self.driven, *map(self.tables.pulley.rows, self.rows[LINE + 1 :])

    @cached_property
    def asks(self) -> BeltRules:
        return self.stock.rules.rows(self.section.at)

    def _nodes(self, loaded: Sequence[Floats], idler: str) -> Floats:
        """A line for each node: the loaded pulleys' figures, and this column of the idler."""
        own = [getattr(self.idler, idler)] if self.layout.has_idler else []
        return np.array([loaded[0], *own, *loaded[1:]])

    # Speeds

    @cached_property
    def speeds(self) -> Floats:
        return np.array(
            [self.duty.speed * self.driver.ratio_size / p.ratio_size for p in self.pulleys]
        )

    @cached_property
    def speed_errors(self) -> Floats:
        errors: Floats = 100 * (self.speeds / self.layout.target[:, None] - 1)
        return errors * self.layout.asks_speed[:, None]

    @cached_property
    def speed_error(self) -> Floats:
        """Of the shaft that is farthest off."""
        return _pick(self.speed_errors, np.abs(self.speed_errors).argmax(axis=0))

    @cached_property
    def small(self) -> PulleyColumns:
        rows = np.array([pulley.at for pulley in self.pulleys])
        return self.tables.pulley.rows(rows[self.speeds.argmax(axis=0), np.arange(len(self))])

    @cached_property
    def idler_speed(self) -> Floats:
        return self.belt_speed * 60_000 / np.pi / self.idler.pitch_diameter

    # Geometry

    @cached_property
    def loaded_radius(self) -> Floats:
        return np.array([p.diameter / 2 for p in self.pulleys]) * self.layout.sides[:, None]

    @cached_property
    def allowances(self) -> Floats:
        """Two lines: the belt's slack for fitting, and its stretch; twice those of the center."""
        places = self.layout.places
        return 2 * self.travel_at(np.full(len(self), np.abs(places - np.roll(places, 1)).sum() / 2))

    @cached_property
    def course(self) -> Course:
        radius = self.loaded_radius
        if self.layout.has_idler:
            own = np.where(self.idler.outside, -0.5, 0.5) * self.idler.path_diameter
            radius = np.insert(radius, 1, own, axis=0)
        slack, stretch = self.allowances
        lengths = np.array([self.length, self.length - slack, self.length + stretch])
        return course_of(self.layout, radius, self.rows[LINE], lengths)

    @cached_property
    def path(self) -> Path:
        return Path(self.course.at, self.course.radius, self.course.sense)

    @cached_property
    def stops(self) -> list[Path]:
        """The path as it runs; and where something moves, for fitting and at full take-up."""
        if self.layout.mover is None:
            return [self.path]
        mover, course = int(self.layout.mover == "idler"), self.course
        moves = np.nan_to_num(course.moves)  # `take_up` fails where there is no such place
        ends = course.at[mover] + moves * course.direction
        return [self.path, *(self.path.moved(mover, end) for end in ends)]

    @cached_property
    def wraps(self) -> Floats:
        """For each node, the least from a new belt to a stretched one."""
        return np.minimum(self.path.wrap, self.stops[-1].wrap)

    @cached_property
    def outers(self) -> Floats:
        return self._nodes([p.outer for p in self.pulleys], "outer") / 2

    def gaps(self) -> Iterator[tuple[str, Floats]]:
        return gaps(self.layout.nodes, self.stops, self.outers, self.asks.depth)

    @cached_property
    def center(self) -> Floats:
        """From the driver to the first shaft."""
        return np.abs(self.layout.places[1] - self.course.at[0])

    @cached_property
    def travel(self) -> Floats:
        """Of the idler or the driver, along its line."""
        return np.abs(self.course.moves)

    @cached_property
    def length_tolerance(self) -> Floats:
        """The manual's, where it has one."""

        def tolerance(section: Section, rows: slice) -> Sequence[Floats | float]:
            table = section.install.length_tolerance
            if table is None or not section.toothed:
                return [np.nan]
            return [np.append(table[:, 1], np.nan)[table[:, 0].searchsorted(self.length[rows])]]

        return self.by_section(tolerance, 1)[0]

    @cached_property
    def face(self) -> Floats:
        face: Floats = self._nodes([p.face for p in self.pulleys], "face").max(axis=0)
        return face

    @cached_property
    def flanges(self) -> Floats:
        return np.minimum(np.sum([p.flanged for p in self.pulleys], axis=0), 2.0)

    # Power

    @cached_property
    def _factors(self) -> Floats:
        """For each shaft, as if it alone were driven."""
        factors = []
        for number, pulley in enumerate(self.pulleys[1:]):
            rows = np.stack(np.broadcast_arrays(number, self.driver.at, pulley.at, self.belt.at))
            leg = Combos(self.tables, self.layout.legs, rows)
            leg.range, leg.section = self.range, self.section
            factors.append(leg.service_factor)
        return np.array(factors)

    @cached_property
    def service_factor(self) -> Floats:
        """One belt takes every machine's shocks, so the heaviest shaft's serves all."""
        factor: Floats = self._factors.max(axis=0)
        return factor

    @cached_property
    def heaviest(self) -> Index:
        at: Index = self._factors.argmax(axis=0)
        return at

    def forces_on(self, number: int) -> tuple[Tension, Floats]:
        return self.tension, self.bearing_loads[number]

    def rating_of(self, number: int) -> Rating:
        if number not in self._ratings:
            self._ratings = ratings_of(self, self.seats())
        return self._ratings[number]

    def _seat(self, number: int) -> Seat:
        one, layout = np.ones(len(self)), self.layout
        ratio = np.maximum(self.speed_up, 1 / self.speed_up) if len(self.pulleys) == 2 else one
        factor = self.asks.factor if layout.has_idler else one
        larger = self.pulleys[number].size > self.small.size
        wrap = self.wraps[layout.loaded[number]]
        seating = Seating(self.speeds[number], wrap, ratio, self.service_factor, factor, larger)
        return Seat(self, number, layout.names[number], seating, self)

    @cached_property
    def _seats(self) -> list[Seat]:
        return [self._seat(number) for number in range(len(self.pulleys))]

    def seats(self) -> Sequence[Seat]:
        return self._seats

    @cached_property
    def governing(self) -> Index:
        """The seat with the least margin; one without a rating goes first."""
        margins = np.array([seat.margin for seat in self._seats]).round(7)
        at: Index = np.nan_to_num(margins, nan=-np.inf).argmin(axis=0)
        return at

    @cached_property
    def rated_power(self) -> Floats:
        return _pick(np.array([seat.rated_power for seat in self._seats]), self.governing)

    @cached_property
    def design_power(self) -> Floats:
        return _pick(np.array([seat.design_power for seat in self._seats]), self.governing)

    # Forces

    @cached_property
    def pull_shares(self) -> Floats:
        """For each span, its tension over the slack strand's, as a share of the driver's pull."""
        taken = np.cumsum([0, *self.layout.power[1:]]) / self.layout.power[0]
        return np.insert(taken, 0, 0.0)[1 - self.layout.has_idler :, None]

    @cached_property
    def _mean_share(self) -> Floats:
        """The belt keeps its length, so the spans' mean tension stays the static one."""
        mean: Floats = (self.pull_shares * self.path.span).sum(axis=0) / self.path.span.sum(axis=0)
        return mean

    @cached_property
    def _slackening(self) -> Floats:
        """How much more the slack strand loses than the half pull that it does on two pulleys."""
        return np.fmax(2 * self._mean_share / self.pull_shares[-1], 1.0)

    @cached_property
    def pull(self) -> Floats:
        """That of a two-pulley drive whose slack strand would lose as much."""
        return self._seats[0].pull * self._slackening

    @cached_property
    def tension(self) -> Tension:
        """The most that any pulley asks for. A toothed belt's slack strand must stay taut."""
        seats = [*self._seats]
        if (self._slackening > 1).any():
            seats.append(self._seat(0))
            seats[-1].duty.power = self.duty.power * self._slackening
        asked = np.max([seat.asked_tension() for seat in seats], axis=0)
        taut = np.nan_to_num(self._mean_share + LEAST_SLACK) * seats[0].pull
        return Tension(*np.maximum(asked, np.where(self.section.toothed, taut, 0.0)))

    @cached_property
    def static_loads(self) -> Floats:
        """For each node, run in."""
        return np.abs(self.path.loads(self.range.belts * self.tension.run_in))

    @cached_property
    def span_tensions(self) -> Floats:
        """Running at the stated powers, of all belts together. A span cannot push."""
        pull = 1000 * self.duty.power * self.duty.torque_share / self.belt_speed
        slack = self.range.belts * self.tension.run_in - self._mean_share * pull
        return np.maximum(slack, 0) + self.pull_shares * pull

    @cached_property
    def running_loads(self) -> Floats:
        return np.abs(self.path.loads(self.span_tensions))

    @cached_property
    def bearing_loads(self) -> Floats:
        """For each loaded pulley. Between two taut spans, it bears more running than at rest."""
        loads = self.static_loads
        if len(self.pulleys) > 2:
            loads = np.maximum(loads, self.running_loads)
        return loads[self.layout.loaded]

    @cached_property
    def shaft_load(self) -> Floats:
        load: Floats = self.static_loads[self.layout.loaded].max(axis=0)
        return load

    # Objectives

    @cached_property
    def cost(self) -> Floats:
        cost: Floats = self._nodes([p.price for p in self.pulleys], "price").sum(axis=0)
        return cost + self.belt.price

    @cached_property
    def mass(self) -> Floats:
        mass: Floats = self._nodes([p.mass for p in self.pulleys], "mass").sum(axis=0)
        return mass + self.belt.mass

    @cached_property
    def size(self) -> Floats:
        return box_around(self.course.at, self.outers) * self.face / 1e6

    def tie_breaks(self) -> list[Floats]:
        """Of equal drives, the one with the most wrap: that is where the manuals put an idler."""
        cost, *others = super().tie_breaks()
        return [cost, -self.wraps[self.layout.loaded].min(axis=0).round(7), *others]


def box_around(at: Points, outer: Floats) -> Floats:
    """The area of the upright rectangle round these circles."""
    width, height = ((x + outer).max(axis=0) - (x - outer).min(axis=0) for x in (at.real, at.imag))
    area: Floats = width * height
    return area


def _pick(lines: Floats, line: Index) -> Floats:
    return lines[line, np.arange(lines.shape[1])]
