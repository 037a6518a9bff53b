"""Turns a row of the inventory into a scenario that the new drive must meet."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from catalog.schema import Catalog
from synth.errors import InputError
from synth.inputs.inventory.legacy import SLIP
from synth.inputs.inventory.records import Entry, Legacy
from synth.inputs.inventory.settle import TRAVEL
from synth.inputs.scenario import keys
from synth.inputs.scenario.drivers import STANDARD_MOTORS
from synth.inputs.scenario.layout import is_of_paths
from synth.inputs.scenario.model import CENTER_PLAY, OfAPlant, Scenario, build
from synth.inputs.scenario.motor import motor_assumption
from synth.inputs.scenario.starting import start_of
from synth.inputs.scenario.stating import read_values, shown
from synth.inputs.scenario.values import Number, read_options
from synth.tasks.retrofit.energy import BELT_EFFICIENCY, Usage
from synth.tasks.retrofit.motor import known_frame, loading, nearest_motor
from synth.tasks.retrofit.region import Region

CUBE_LAW_TOLERANCE = (-3.0, 0.5)
OTHER_TOLERANCE = (-3.0, 3.0)
WORKING_DAYS = 250
NAMEPLATE_FACTOR = 1.4  # the greatest service factor that a motor's nameplate shows
_ELSEWHERE = Region()
_FROM_THE_ROW = {
    "power": "driver.power",
    "motor_speed": "driver.speed",
    "starting": "driver.starting",
    "driver_shaft": "driver.shaft",
    "motor": "driver.motor",
    "frame": "driver.frame",
    "machine": "driven.machine",
    "driven_shaft": "driven.shaft",
    "hours_per_day": "duty.hours_per_day",
    "service_factor": "duty.service_factor",
} | {
    f"max_{limit}": f"space.max_{limit}"
    for limit in ("driver_diameter", "driven_diameter", "width", "shaft_load", "travel")
}
_EACH_ROWS_OWN = (
    *("driver.power", "driver.torque", "driver.speed", "driven.speed", "driven.ratio"),
    "space.center",
)
_NAMES_THE_MOTOR = ("driver.motor", "driver.frame", "driver.cylinders")
_ANY_DUTY = {"driver.power": 1.0, "driver.speed": 1.0, "driven.speed": 1.0, "space.center": 1.0}


@dataclass(frozen=True)
class Defaults:
    """What is taken where a row is silent. Load and efficiencies are percent."""

    energy_price: float
    load: float
    motor_efficiency: float
    belt_efficiency: float | None  # None: by the old belt's family
    hours_per_year: float | None  # None: from the hours a day, else 4000

    def __post_init__(self) -> None:
        efficiency = Number("percent", 30, 100)
        readers = {
            "energy_price": Number("number", 0, 1e6),
            "load": Number("percent", 2, 150),
            "motor_efficiency": efficiency,
            "belt_efficiency": efficiency,
            "hours_per_year": Number("hours", 1, 8784),
        }
        read_options(self, readers)


class Duty(NamedTuple):
    scenarios: tuple[Scenario, ...]  # two where both toothed and friction belts are searched
    usage: Usage
    assumptions: tuple[str, ...]
    standard_motor_shaft: bool


class Terms:
    """What holds for every row: the defaults, and the scenario keys of `--set`."""

    def __init__(
        self, catalog: Catalog, defaults: Defaults, overrides: Mapping[str, object]
    ) -> None:
        self.catalog, self.defaults, self.overrides = catalog, defaults, dict(overrides)
        faults: list[str] = []
        stated = {
            k: v for k, v in read_values(overrides, "--set ", faults).items() if v is not None
        }
        faults += [
            f"--set {key} = {shown(stated.pop(key))} differs from row to row. State it in the file."
            for key in _EACH_ROWS_OWN
            if key in stated
        ]
        if path := next(filter(is_of_paths, stated), None):
            raise InputError(
                f"--set {path}: retrofit serves two pulleys on an adjustable center. Use solve."
            )
        self.values: dict[str, object] = {"driven.machine": "centrifugal fan"}
        self.values["space.center_includes_travel"] = True
        filters = "search.families", "search.sections", "drive.section", "drive.belt"
        self.industrial = stated.keys().isdisjoint(filters)
        if self.industrial:
            self.values["search.families"] = ("synchronous",)
        self.values |= stated
        self.sample = build(self.values | _ANY_DUTY, catalog, "--set ", tuple(faults))
        self.sound = self.sample.search.practice == "sound"
        if self.sample.layout or self.sample.two_stages:
            raise self.sample.not_served("retrofit")
        self.leaves_the_market_open = (
            "search.market" not in self.values and self.sample.market == "metric"
        )
        self.kinds: dict[bool, set[str]] = {}  # the families to search, by toothed or not
        for section in (catalog.sections[name] for name in self.sample.sections or ()):
            if section.orderable:
                self.kinds.setdefault(section.toothed, set()).add(section.family)

    def duty(self, entry: Entry, region: Region = _ELSEWHERE) -> Duty:
        """Raises InputError where the row's figures make no scenario."""
        row, old, said = entry.values, entry.legacy, list[str]()
        assert old is not None
        stated = {key: row[column] for column, key in _FROM_THE_ROW.items() if column in row}
        values = self.values | stated | {"name": entry.id}
        if "machine" not in row:
            unknown = "The machine is not known" if "machine_text" in row else "No machine is named"
            said.append(f"{unknown}: taken as a {values['driven.machine']}.")
        machine = self.catalog.machine(str(values["driven.machine"]))
        cube_law = bool(machine and machine.flow)
        known_frame(self.catalog, entry, values, said)
        self._in_region(entry, region, values)
        plant = OfAPlant(self.industrial, self._least_factor(entry, values, said))
        values |= loading(entry, values, cube_law, said)
        hours = self._hours(entry, values, said)
        values.setdefault("driven.tolerance", CUBE_LAW_TOLERANCE if cube_law else OTHER_TOLERANCE)
        values["space.center"] = _center(entry, old, said)
        scenarios = tuple(self._scenarios(values, old.driven_speed_rpm, plant))
        motor, standard_shaft = scenarios[0].motor, False
        if motor.kind is None or (not self.sound and motor.kind in STANDARD_MOTORS):
            standard_shaft = nearest_motor(self.catalog, values, old, scenarios[0], said)
            scenarios = tuple(self._scenarios(values, old.driven_speed_rpm, plant))
        said += filter(None, [motor_assumption(motor, "driver.frame" in values)])
        by_family = BELT_EFFICIENCY[old.family or "classical"]
        usage = Usage(
            power=scenarios[0].power,
            hours=hours,
            load=_stated(entry, "load", self.defaults.load),
            motor_efficiency=_stated(entry, "motor_efficiency", self.defaults.motor_efficiency),
            belt_efficiency=_stated(
                entry, "belt_efficiency", self.defaults.belt_efficiency or by_family
            ),
            speed=old.driven_speed_rpm,
            cube_law=cube_law,
            price=self.defaults.energy_price,
            slip=SLIP,
        )
        return Duty(scenarios, usage, tuple(said), standard_shaft)

    def buys_in_america(self, region: Region) -> bool:
        """A stated market goes first, and so do stated belts that this one does not have."""
        wanted, sections = region.north_american, self.catalog.sections
        return (
            wanted
            and self.leaves_the_market_open
            and any(sections[name].inch_range for name in self.sample.sections or ())
        )

    def _in_region(self, entry: Entry, region: Region, values: dict[str, object]) -> None:
        """A motor is its row's own, but the whole plant buys in one market."""
        if region.has_nema_motor(entry) and values.keys().isdisjoint(_NAMES_THE_MOTOR):
            values["driver.motor"] = "nema"
        if self.leaves_the_market_open:
            values["search.market"] = "north-america" if self.buys_in_america(region) else "metric"

    def _least_factor(self, entry: Entry, values: dict[str, object], said: list[str]) -> float:
        """A row's factor that could be the nameplate's only ever raises a manual's."""
        factor = entry.number("service_factor")
        if factor is None or factor > NAMEPLATE_FACTOR:
            return 0.0
        if self.sound:
            del values["duty.service_factor"]
            return factor
        said.append(
            f"service_factor {factor:g} replaces the manuals' factor. If it is from the motor's"
            " nameplate, leave the cell empty."
        )
        return 0.0

    def _hours(self, entry: Entry, values: dict[str, object], said: list[str]) -> float:
        """The hours a year. Sets the hours a day, on the safe side, where they are not stated."""
        daily = keys.Duty(values).hours_per_day if "duty.hours_per_day" in values else None
        yearly = entry.number("hours_per_year")
        if yearly is None:
            days = 365 if daily == 24 else WORKING_DAYS
            yearly = self.defaults.hours_per_year or (daily * days if daily else 4000.0)
            said.append(f"Taken to run {yearly:g} hours a year.")
        outrun = daily and "hours_per_day" not in entry.values and yearly > 366 * daily
        if daily is None or outrun:
            values["duty.hours_per_day"] = daily = min(yearly / WORKING_DAYS, 24.0)
            said.append(f"Taken to run {daily:.3g} hours a day.")
        return yearly

    def _scenarios(
        self, values: dict[str, object], speed: float, plant: OfAPlant
    ) -> Iterator[Scenario]:
        """`speed` is the real one; a friction belt's nominal speed lies higher by its slip."""
        for toothed, families in self.kinds.items():
            own = values | {"driven.speed": speed if toothed else speed / (1 - SLIP)}
            if len(self.kinds) > 1:
                own["search.families"] = tuple(sorted(families))
            yield build(own, self.catalog, plant=plant)

    def in_short(self, labor: float) -> str:
        defaults = self.defaults
        return (
            f"Energy costs {defaults.energy_price:g} per kWh, and labor {labor:g} a drive. Where a"
            f" row is silent, its motor starts {self._starts}, runs"
            f" {defaults.hours_per_year or 4000:g} hours a year at {defaults.load:g} % load, and"
            f" drives a {self.sample.driven.machine}. Measure assumed shafts before you order."
        )

    @property
    def _starts(self) -> str:
        start = start_of(self.sample)
        return "as its engine's class" if start.engine else start.least

    def assumptions(self, labor: float) -> Iterator[str]:
        defaults, starts = self.defaults, self._starts
        yield f"Energy costs {defaults.energy_price:g} per kWh (--energy-price)."
        yield (
            f"Where a row is silent: the motor runs at {defaults.load:g} % load (--load) and"
            f" {defaults.motor_efficiency:g} % efficiency (--motor-efficiency), starts"
            f" {starts} (--set driver.starting=…), and drives a"
            f" {self.sample.driven.machine} (--set driven.machine=…)."
        )
        yearly = defaults.hours_per_year
        yield (
            f"Unstated hours a year are {yearly:g} (--hours-per-year)."
            if yearly
            else f"Unstated hours a year are the hours a day × {WORKING_DAYS} (× 365 at 24 hours),"
            " else 4000 (--hours-per-year)."
        ) + f" Unstated hours a day are the year's over {WORKING_DAYS} days."
        old = defaults.belt_efficiency
        yield (
            f"Belts are 95 % efficient if wrapped or unknown, 97 % if cogged or Poly-V, and 98 % if"
            f" synchronous{f'; old belts {old:g} %' if old else ''} (--belt-efficiency, for the old"
            f" ones). Where no speed was measured, a friction belt slips {100 * SLIP:g} %."
        )
        yield (
            "The power of fans and centrifugal pumps goes with the cube of speed; other machines do"
            " the same work at either speed. Payback counts the speed's effect only where it costs"
            " energy."
        )
        yield (
            f"A conversion takes {f'{labor:g} of' if labor else 'no'} labor (--labor), and no"
            " downtime. Cogged belts go on at the next belt change, for the price of the belts."
        )
        yield (
            "An unstated motor shaft is the standard motor's: NEMA's for hp at a 60 Hz speed. An"
            " unstated driven shaft is the least steel shaft for its load."
            " Measure both before you order."
        )


def columns_of(wanted: Collection[str]) -> list[str]:
    """The inventory's columns that state these scenario keys.

    >>> columns_of(["space.center", "space.max_width", "search.made_to_order"])
    ['center_min', 'center_max', 'max_width']
    """
    center = dict.fromkeys(("center_min", "center_max"), "space.center")
    return [column for column, key in (center | _FROM_THE_ROW).items() if key in wanted]


def _stated(entry: Entry, column: str, default: float) -> float:
    number = entry.number(column)
    return default if number is None else number


def _center(entry: Entry, old: Legacy, said: list[str]) -> tuple[float, float]:
    """The range that the base allows: as stated, else the old belt's travel, else ±5 %."""
    if old.length_mm:
        closer, farther = (abs(share) * old.length_mm for share in TRAVEL)
        basis = "the old belt's travel"
    else:
        closer = farther = CENTER_PLAY * old.center_mm
        basis = f"±{100 * CENTER_PLAY:g} % of the center"
    low = _stated(entry, "center_min", old.center_mm - closer)
    high = _stated(entry, "center_max", old.center_mm + farther)
    if low > high:
        raise InputError(
            f"The center may run from {low:.0f} to {high:.0f} mm, which is backward."
            " State both center_min and center_max."
        )
    if "center_min" not in entry.values or "center_max" not in entry.values:
        said.append(f"The base is taken to allow {low:.0f} mm to {high:.0f} mm, from {basis}.")
    return low, high
