"""Several scenarios as columns, so that one pass over the arrays serves them all."""

from array import array
from collections.abc import Sequence
from functools import lru_cache
from math import inf, nan
from typing import NamedTuple

import numpy as np

from catalog.schema import LOADS, METRIC, Catalog
from catalog.tables import Bools, Floats, Ints
from synth.engineering.service import Service, Usage, service
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.starting import start_of
from synth.search.columns import Columns
from synth.search.market import market_reached
from synth.search.part_tables import searched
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


_TYPES = {Floats: float, Ints: np.intp, Bools: bool}


def _stated(s: Scenario) -> dict[str, float]:
    """One scenario's entry in each of the plain columns."""
    duty, space, search, motor, limits = s.duty, s.space, s.search, s.motor, s.motor.limits
    temperature, loading = duty.temperature, s.loading
    return {
        "power": s.power,
        "speed": s.driver.speed,
        "low_share": loading.low_share,
        "top_share": loading.top_share,
        "fan_law": loading.fan_law,
        "peak_share": loading.peak_share,
        "target": s.driven_speed,
        "slowest": s.driven_speed * (1 + s.tolerance[0] / 100),
        "fastest": s.driven_speed * (1 + s.tolerance[1] / 100),
        "center_min": s.center[0],
        "center_max": s.center[1],
        "asks_speed": not s.any_speed,
        "asks_center": not s.any_center,
        "driver_shaft": motor.stated_shaft or nan,
        "driven_shaft": s.driven.shaft or nan,
        "temperature": nan if temperature is None else temperature,
        "pinned_length": s.pins.length or nan,
        "min_driver_diameter": space.min_driver_diameter or -inf,
        "max_driver_diameter": space.max_driver_diameter or inf,
        "max_driven_diameter": space.max_driven_diameter or inf,
        "max_width": space.max_width or inf,
        "max_shaft_load": space.max_shaft_load or inf,
        "max_travel": space.max_travel or inf,
        "min_teeth_in_mesh": search.min_teeth_in_mesh,
        "min_margin": search.min_margin,
        "motor_shaft": motor.shaft if motor.assumed and motor.shaft else nan,
        "inch_motor": motor.kind == "nema",
        "inch_shafts": s.inch_shafts,
        "inch_parts": market_reached(s) != METRIC,
        "classical_diameter": limits[0],
        "narrow_diameter": limits[1],
        "toothed_diameter": limits[2],
        "classical_width": limits[3],
        "narrow_width": limits[4],
        "load_class": LOADS.index(s.machine.load) if s.machine else 0,
        "no_slip": bool(s.no_slip),
        "antistatic": bool(duty.antistatic),
        "vertical_shafts": bool(duty.vertical_shafts),
        "idler": bool(duty.idler),
        "center_includes_travel": bool(space.center_includes_travel),
        "allow_integer_ratio": bool(search.allow_integer_ratio),
        "strict": bool(search.strict),
        "sound": search.practice == "sound",
        "industrial": s.plant.industrial,
    }


class _Line(NamedTuple):
    """What is read from one scenario. A retrofit asks for it several times, so it is kept."""

    names: tuple[str, ...]
    figures: bytes  # a float for each name
    machine: str | None
    usage: Usage


_shared = lru_cache(maxsize=1)(lambda names: names)


def _line(s: Scenario) -> _Line:
    if (line := s.worked_out.get(__name__)) is None:
        stated, machine = _stated(s), s.machine.name if s.machine else None
        figures = array("d", [*stated.values()]).tobytes()
        line = s.worked_out[__name__] = _Line(_shared(tuple(stated)), figures, machine, _usage(s))
    return line


class Duties(DutyColumns):
    """One row per scenario. The service factors have a column for each manual's table."""

    def __init__(self, scenarios: Sequence[Scenario], catalog: Catalog) -> None:
        self.scenarios, lines = scenarios, list(map(_line, scenarios))
        table = np.frombuffer(b"".join([line.figures for line in lines])).reshape(len(lines), -1)
        for name, column in zip(lines[0].names, table.T, strict=True):
            setattr(self, name, column.astype(_TYPES[DutyColumns.__annotations__[name]]))
        self.is_path = np.zeros(len(lines), bool)
        self.searched = np.array([searched(catalog, s.sections) for s in scenarios])
        self.torque_share = np.where(self.fan_law, self.top_share**2, 1.0)
        self.peak_torque = self.peak_share * RPM_NM_PER_KW * self.power / self.speed
        self.any_range = bool((self.low_share < self.top_share).any())
        self.any_peak = bool(self.peak_share.any())
        rows = [_services(catalog, line.machine, line.usage) for line in lines]
        self.services, factors = zip(*rows, strict=True)
        self.service_factor, self.least_factor = np.array(factors).transpose(1, 0, 2)
        self.by_tables = np.array([row[0].row is not None for row in self.services], bool)

    def __len__(self) -> int:
        return len(self.scenarios)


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
