"""Several scenarios as columns, so that one pass over the arrays serves them all."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from catalog.schema import LOADS, METRIC, Catalog
from catalog.tables import Bools, Floats, Ints
from synth.engineering.loading import Loading
from synth.engineering.motors import Motor
from synth.engineering.service import Service, Usage, service
from synth.inputs.scenario.keys import Search, Space
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.starting import start_of
from synth.search.columns import Columns, bools, floats, ints
from synth.search.market import market_reached
from synth.units import RPM_NM_PER_KW


class DutyColumns(Columns):
    power: Floats
    speed: Floats
    low_share: Floats  # of the speed, at the two ends of its range
    top_share: Floats
    fan_law: Bools
    torque_share: Floats  # the greatest running torque, over the rated one
    peak_share: Floats  # 0 without a peak
    peak_torque: Floats
    target: Floats  # the driven speed wanted, and its two ends
    slowest: Floats
    fastest: Floats
    center_min: Floats
    center_max: Floats
    asks_speed: Bools  # False where the pinned parts fix it, and none is stated
    asks_center: Bools
    is_path: Bools  # more than two pulleys on an adjustable center
    driver_shaft: Floats  # NaN where not stated
    driven_shaft: Floats
    temperature: Floats
    pinned_length: Floats
    min_driver_diameter: Floats  # infinite where not stated
    max_driver_diameter: Floats
    max_driven_diameter: Floats
    max_width: Floats
    max_shaft_load: Floats
    max_travel: Floats
    min_teeth_in_mesh: Floats
    min_margin: Floats
    motor_shaft: Floats  # of the assumed standard motor; else NaN
    inch_motor: Bools
    inch_shafts: Bools  # whether unstated shafts come in inches
    inch_parts: Bools  # whether it may have North American parts
    classical_diameter: Floats  # the motor's PulleyLimits
    narrow_diameter: Floats
    toothed_diameter: Floats
    classical_width: Floats
    narrow_width: Floats
    load_class: Ints
    no_slip: Bools
    antistatic: Bools
    vertical_shafts: Bools
    idler: Bools  # `duty.idler`: one that the geometry leaves out
    center_includes_travel: Bools
    allow_integer_ratio: Bools
    strict: Bools
    sound: Bools  # whether the search keeps the rules of practice
    industrial: Bools
    searched: Bools  # a column for each section of the catalog
    by_tables: Bools  # whether the manuals' tables give its service factors


class Duties(DutyColumns):
    """One row per scenario. The service factors have a column for each manual's table."""

    def __init__(self, scenarios: Sequence[Scenario], catalog: Catalog) -> None:
        self.scenarios = rows = scenarios
        self.power = floats(rows, lambda s: s.power)
        self.speed = floats(rows, lambda s: s.driver.speed)
        self.target = floats(rows, lambda s: s.driven_speed)
        slowest, fastest = np.array([s.tolerance for s in rows]).T
        self.slowest, self.fastest = (self.target * (1 + t / 100) for t in (slowest, fastest))
        self.center_min, self.center_max = np.array([s.center for s in rows]).T
        self.driver_shaft = floats(rows, lambda s: s.motor.stated_shaft or np.nan)
        self.driven_shaft = floats(rows, lambda s: s.driven.shaft or np.nan)
        self.temperature = np.array([s.duty.temperature for s in rows], float)
        self.pinned_length = floats(rows, lambda s: s.pins.length or np.nan)
        self.asks_speed = bools(rows, lambda s: not s.any_speed)
        self.asks_center = bools(rows, lambda s: not s.any_center)
        self.is_path = np.zeros(len(rows), bool)
        self.inch_shafts = bools(rows, lambda s: s.inch_shafts)
        self.inch_parts = bools(rows, lambda s: market_reached(s) != METRIC)
        self._read_motors([s.motor for s in rows])
        self.load_class = ints(rows, lambda s: LOADS.index(s.machine.load) if s.machine else 0)
        self.industrial = bools(rows, lambda s: s.plant.industrial)
        self.no_slip = bools(rows, lambda s: s.no_slip)
        self.antistatic = bools(rows, lambda s: s.duty.antistatic)
        self.vertical_shafts = bools(rows, lambda s: s.duty.vertical_shafts)
        self.idler = bools(rows, lambda s: bool(s.duty.idler))
        self._read_space([s.space for s in rows])
        self._read_search([s.search for s in rows])
        self.searched = np.array([_searched(catalog, s.sections) for s in rows])
        self._read_loads([s.loading for s in rows])
        self._read_services(catalog)

    def _read_loads(self, rows: Sequence[Loading]) -> None:
        self.low_share, self.top_share, fan_law, self.peak_share = np.array(rows, float).T
        self.fan_law = fan_law > 0
        self.torque_share = np.where(self.fan_law, self.top_share**2, 1.0)
        self.peak_torque = self.peak_share * RPM_NM_PER_KW * self.power / self.speed
        self.any_range = bool((self.low_share < self.top_share).any())
        self.any_peak = bool(self.peak_share.any())

    def _read_motors(self, rows: Sequence[Motor]) -> None:
        self.motor_shaft = floats(rows, lambda m: m.shaft if m.assumed and m.shaft else np.nan)
        self.inch_motor = bools(rows, lambda m: m.kind == "nema")
        limits = np.array([motor.limits for motor in rows]).T
        self.classical_diameter, self.narrow_diameter, self.toothed_diameter = limits[:3]
        self.classical_width, self.narrow_width = limits[3:]

    def _read_space(self, rows: Sequence[Space]) -> None:
        self.min_driver_diameter = floats(rows, lambda s: s.min_driver_diameter or -np.inf)
        self.max_driver_diameter = floats(rows, lambda s: s.max_driver_diameter or np.inf)
        self.max_driven_diameter = floats(rows, lambda s: s.max_driven_diameter or np.inf)
        self.max_width = floats(rows, lambda s: s.max_width or np.inf)
        self.max_shaft_load = floats(rows, lambda s: s.max_shaft_load or np.inf)
        self.max_travel = floats(rows, lambda s: s.max_travel or np.inf)
        self.center_includes_travel = bools(rows, lambda s: s.center_includes_travel)

    def _read_search(self, rows: Sequence[Search]) -> None:
        self.min_teeth_in_mesh = floats(rows, lambda s: s.min_teeth_in_mesh)
        self.allow_integer_ratio = bools(rows, lambda s: s.allow_integer_ratio)
        self.strict = bools(rows, lambda s: s.strict)
        self.sound = bools(rows, lambda s: s.practice == "sound")
        self.min_margin = floats(rows, lambda s: s.min_margin)

    def _read_services(self, catalog: Catalog) -> None:
        rows = (
            _services(catalog, s.machine.name if s.machine else None, _usage(s))
            for s in self.scenarios
        )
        self.services, factors = zip(*rows, strict=True)
        self.service_factor, self.least_factor = np.array(factors).transpose(1, 0, 2)
        self.by_tables = bools(self.services, lambda row: row[0].row is not None)

    def __len__(self) -> int:
        return len(self.scenarios)


@lru_cache(maxsize=256)
def _searched(catalog: Catalog, ids: tuple[str, ...] | None) -> Bools:
    return bools(catalog.sections.values(), lambda s: not s.premium if ids is None else s.id in ids)


@lru_cache(maxsize=2048)
def _services(catalog: Catalog, machine: str | None, usage: Usage) -> tuple[list[Service], Floats]:
    """By each manual's table; and two lines, of their factors and their floors."""
    usage = usage._replace(machine=catalog.machines[machine] if machine else None)
    each = [service(usage, name, table) for name, table in catalog.services.items()]
    return each, np.array([[one.factor for one in each], [one.least for one in each]])


def _usage(s: Scenario) -> Usage:
    """Without its machine, which goes by name in the cache."""
    duty = s.duty
    return Usage(
        None,
        duty.service_factor,
        s.power * s.loading.most_power_share,
        start_of(s),
        duty.hours_per_day,
        bool(duty.idler),
        s.plant.least_factor,
    )
