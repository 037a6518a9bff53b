"""Combinations of parts for duties: what each carries, its forces, and the objectives."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from catalog.schema import Section
from catalog.tables import Bools, Floats, Ints
from synth.engineering.loading import PEAK_PER_SERVICE_FACTOR, power_share
from synth.engineering.methods import METHODS
from synth.engineering.methods.base import Load, Point, Rating, Tension, turning_speeds
from synth.engineering.service import speed_up_surcharge
from synth.engineering.shafts import bending_shaft, torsion_shaft
from synth.search.arrangement import Arrangement
from synth.search.steps import least_size
from synth.units import RPM_NM_PER_KW

Index = Ints  # row numbers
TIE_BREAKS = ("cost", "size", "speed_error")
MOST_PULL_SHARE = 0.67  # of both strands' tension: what PI BELT's V formula keeps
_CREEP = 1.0  # rpm: below any table's first row, whose torque then holds


class Case(NamedTuple):
    """An operating point for each row."""

    share: Floats  # of the rated speed
    peak: Bools  # the peak torque, as a power at the rated speed


class Combos(Arrangement):
    """Design and rated power are those of the case that leaves the least margin."""

    def seats(self) -> Sequence["Combos"]:
        """What a rule for pulleys is held against. A belt path has one for each loaded pulley."""
        return (self,)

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
        if self.duties.any_peak:
            for_peak = self.duty.peak_share / PEAK_PER_SERVICE_FACTOR
            factor = np.where(self.section.toothed, factor, np.maximum(factor, for_peak))
        return factor

    @cached_property
    def case(self) -> Case:
        """The case that governs. It depends on the pulleys and the width, not on the length."""
        share, peak = np.ones(len(self)), np.zeros(len(self), bool)
        if self.duties.any_range:
            [share] = self.by_section(self._worst_speed, 1)
        if self.duties.any_peak:
            running, at_peak = Case(share, peak), Case(np.ones(len(self)), self._peaked)
            left = [self._reserve(case) for case in (running, at_peak)]
            peak = self._peaked & np.isfinite(left[0]) & ~(left[1] >= left[0])
        return Case(np.where(peak, 1.0, share), peak)

    @cached_property
    def _peaked(self) -> Bools:
        """A friction belt takes its peak in the service factor."""
        return self.section.toothed & (self.duty.peak_share > 0)

    def _reserve(self, case: Case) -> Floats:
        rating = self.rating_in(case)
        return (rating.base + rating.added) / self.design_power_in(case)

    def _worst_speed(self, section: Section, rows: slice) -> Sequence[Floats]:
        """Ratings are linear between a table's speeds, so the worst is at one of them or an end."""
        worst = np.ones(rows.stop - rows.start)
        ranged = np.flatnonzero(self.duty.low_share[rows] < self.duty.top_share[rows])
        if not len(ranged):
            return [worst]
        at = ranged + rows.start
        low, top = self.duty.low_share[at, None], self.duty.top_share[at, None]
        rpm, speeds = self.small_speed[at, None], turning_speeds(section)
        speeds = speeds[(speeds > (rpm * low).min()) & (speeds < (rpm * top).max())]
        shares = np.hstack((np.ones_like(low), low, top, np.clip(speeds / rpm, low, top)))
        others = (np.repeat(column[at], shares.shape[1]) for column in self._point[1:])
        rating = METHODS[section.method].rate(section, Point((shares * rpm).ravel(), *others))
        carried = (rating.base + rating.added).reshape(shares.shape)
        left = carried / carried[:, :1] / power_share(shares, self.duty.fan_law[at, None])
        worst[ranged] = shares[np.arange(len(at)), left.round(9).argmin(axis=1)]
        return [worst]

    @cached_property
    def _point(self) -> Point:
        ratio = np.maximum(self.speed_up, 1 / self.speed_up)
        pulley = self.small_speed, self.small.size, ratio
        return Point(*pulley, self.length, self.wrap, self.teeth_in_mesh, self.range.width)

    def power_in(self, case: Case) -> Floats:
        """Without a service factor."""
        if not (self.duties.any_range or self.duties.any_peak):
            return self.duty.power
        running = power_share(case.share, self.duty.fan_law)
        return self.duty.power * np.where(case.peak, self.duty.peak_share, running)

    def design_power_in(self, case: Case) -> Floats:
        return self.power_in(case) * np.where(case.peak, 1.0, self.service_factor)

    def rating_in(self, case: Case) -> Rating:
        point = self._point._replace(rpm=np.where(case.peak, _CREEP, self.small_speed * case.share))

        def rate(section: Section, rows: slice) -> Rating:
            return METHODS[section.method].rate(section, Point(*(c[rows] for c in point)))

        lines = self.by_section(rate, len(Rating._fields))
        if self.duties.any_peak:
            lines[:2] *= np.where(case.peak, self.small_speed / _CREEP, 1.0)
        lines[-1] *= self.idler_factor()
        return Rating(*lines)

    def idler_factor(self) -> Floats | float:
        """It stands where a toothed belt has the factor of its teeth in mesh."""

        def factor(section: Section, rows: slice) -> Sequence[Floats | float]:
            if not METHODS[section.method].derates_for_idler:
                return [1.0]
            rules = self.tables.catalog.idlers.rules_of(section.name, section.family)
            return [np.where(self.duty.idler[rows], rules.factor, 1.0)]

        return self.by_section(factor, 1)[0] if self.duties.idler.any() else 1.0

    def _product(self, r: Rating) -> Floats:
        rated = (r.base + r.added) * r.wrap * r.length * r.mesh * self.range.factor
        return np.where(np.isnan(self.wrap) | ~self.belt.exists, np.nan, rated)

    @cached_property
    def design_power(self) -> Floats:
        return self.design_power_in(self.case)

    @cached_property
    def rating(self) -> Rating:
        return self.rating_in(self.case)

    @cached_property
    def rated_power(self) -> Floats:
        return self._product(self.rating)

    @cached_property
    def margin(self) -> Floats:
        """Percent, rated over design power."""
        return 100 * (self.rated_power / self.design_power - 1)

    @cached_property
    def min_size(self) -> Floats:
        rpm = (self.small_speed * self.duty.top_share).round(7)
        return least_size(self.tables.sections, self.section.at, rpm)

    # Other makers

    @cached_property
    def peers(self) -> list[tuple[Index, Self]]:
        """The rows whose belt another searched maker rates, and those drives by that maker."""
        return self.opinions(searched_only=True)

    def opinions(self, searched_only: bool = False) -> list[tuple[Index, Self]]:
        found = []
        for ranges in self.range.peers.T:
            rates = ranges >= 0
            if searched_only:
                number = self.tables.section.number[self.tables.range.section[ranges]]
                rates &= self.duties.searched[self.duty.at, number]
            if len(rows := np.flatnonzero(rates)):
                found.append((rows, self.under(rows, ranges[rows])))
        return found

    # Forces

    @cached_property
    def shaft_power(self) -> Floats:
        """The greatest design torque of the speed range, as a power at the rated speed."""
        return self.duty.power * self.duty.torque_share * self.service_factor

    @cached_property
    def design_torque(self) -> Floats:
        """Nm at the driver."""
        return RPM_NM_PER_KW * self.shaft_power / self.duty.speed

    @cached_property
    def pull(self) -> Floats:
        """The greatest difference between the strands: running, or at a toothed belt's peak."""
        share = np.maximum(self.duty.torque_share, self.duty.peak_share * self.section.toothed)
        return 1000 * self.duty.power * share / self.belt_speed

    @cached_property
    def tension(self) -> Tension:
        return self.asked_tension()

    def asked_tension(self) -> Tension:
        """The most that any case asks for."""
        if not (self.duties.any_range or self.duties.any_peak):
            return self._keeping_a_slack_strand(*self._tension_in(self.case, self.rating))
        rated, running = np.ones(len(self)), np.zeros(len(self), bool)
        ends = (self.duty.low_share, self.duty.top_share) * self.duties.any_range
        cases = [Case(share, running) for share in (rated, *ends)]
        cases += [Case(rated, self._peaked)] * self.duties.any_peak
        most = np.max([self._tension_in(case, self.rating_in(case)) for case in cases], axis=0)
        return self._keeping_a_slack_strand(*np.maximum(most, self._peaked * self.pull / 2))

    def _tension_in(self, case: Case, rating: Rating) -> Floats:
        load = Load(
            power=self.power_in(case),
            rated_power=self._product(rating),
            belt_speed=self.belt_speed * case.share,
            wrap_factor=np.asarray(rating.wrap),
            width=self.range.width,
            load_class=self.duty.load_class.astype(float),
            design_power=self.design_power_in(case),
        )

        def tension(section: Section, rows: slice) -> Tension:
            return METHODS[section.method].tension(section, Load(*(c[rows] for c in load)))

        return self.by_section(tension, 2)

    def _keeping_a_slack_strand(self, run_in: Floats, new: Floats) -> Tension:
        """Poly-V and STPD go by width alone: rise in the manual's range as the pull needs."""
        raised = (self.section.poly_v | (self.section.toothed & (run_in < new))) & self.duty.sound
        if not raised.any():
            return Tension(run_in, new)
        allowed = self.duty.max_shaft_load / (2 * np.sin(np.radians(self.wrap / 2)))
        share = np.where(self.section.toothed, 1.0, MOST_PULL_SHARE)
        needed = np.minimum(self.pull / (2 * share), allowed)
        return Tension(np.where(raised, np.clip(needed, run_in, new), run_in), new)

    @cached_property
    def shaft_load(self) -> Floats:
        """Static, run in: both strands of every belt."""
        return 2 * self.range.belts * self.tension.run_in * np.sin(np.radians(self.wrap / 2))

    # Shafts: each figure has the driver's first, and then the driven shaft's

    @cached_property
    def torques(self) -> tuple[Floats, Floats]:
        """The design torque, or the peak where that is greater."""
        torque = np.maximum(self.design_torque, self.duty.peak_torque)
        return torque, torque / self.speed_up

    @cached_property
    def least_shafts(self) -> tuple[Floats, Floats]:
        """For the design torque alone."""
        return torsion_shaft(self.design_torque), torsion_shaft(self.design_torque / self.speed_up)

    @cached_property
    def torsion_shafts(self) -> tuple[Floats, Floats]:
        """For the peak too."""
        if not self.duties.any_peak:
            return self.least_shafts
        return torsion_shaft(self.torques[0]), torsion_shaft(self.torques[1])

    @cached_property
    def shafts(self) -> tuple[Floats, Floats]:
        """What the pulleys must take at the least. An assumed motor never adds to it."""
        least = np.fmin(self.least_shafts[0], self.duty.motor_shaft), self.least_shafts[1]
        driver, driven = self.duty.driver_shaft, self.duty.driven_shaft
        return _or_else(driver, least[0]), _or_else(driven, least[1])

    @cached_property
    def given_shafts(self) -> tuple[Floats, Floats]:
        """As stated, or the assumed motor's; else NaN."""
        return _or_else(self.duty.driver_shaft, self.duty.motor_shaft), self.duty.driven_shaft

    @cached_property
    def fitted_shafts(self) -> tuple[Floats, Floats]:
        """As given, or a standard size for torque and bending; by the manuals, the least."""

        def shaft(side: int) -> Floats:
            given, pulley = self.given_shafts[side], (self.driver, self.driven)[side]
            if not np.isnan(given).any():
                return given
            needed = np.fmax(self.torsion_shafts[side], bending_shaft(self.shaft_load, pulley.face))
            sized = self.tables.bores.fitting(pulley, self.duty.inch_shafts, needed)
            return _or_else(given, np.where(self.duty.sound, sized, self.least_shafts[side]))

        return shaft(0), shaft(1)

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

    def tie_breaks(self) -> list[Floats]:
        return [self.objective(name) for name in TIE_BREAKS]

    def objective(self, name: str) -> Floats:
        """Rounded, so that equal drives tie exactly."""
        return np.abs(_OBJECTIVES[name](self)).round(7)


def _or_else(values: Floats, others: Floats) -> Floats:
    return np.where(np.isnan(values), others, values)


_OBJECTIVES: dict[str, Callable[[Combos], Floats]] = {
    "cost": lambda c: c.cost,
    "size": lambda c: c.size,
    "width": lambda c: c.face,
    "mass": lambda c: c.mass,
    "shaft_load": lambda c: c.shaft_load,
    "speed_error": lambda c: c.speed_error,
}
