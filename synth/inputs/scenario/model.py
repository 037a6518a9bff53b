"""The validated scenario, and the rules between its keys."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from catalog.schema import Catalog, Machine
from synth.engineering.loading import Loading
from synth.engineering.motors import Motor
from synth.errors import InputError, suggestion
from synth.inputs.scenario import keys, layout
from synth.inputs.scenario.keys import DEFAULTS, KEYS, RIVALS
from synth.inputs.scenario.loading import loading_of, weak_peak
from synth.inputs.scenario.motor import read_motor
from synth.inputs.scenario.pins import NO_PINS, Pins, is_stated, read_pins
from synth.inputs.scenario.positioning import exact_ratio, no_slip, slip_faults
from synth.inputs.scenario.sections import searched_sections
from synth.inputs.scenario.stages import stage_faults
from synth.inputs.scenario.stating import Values, overlay, read_values, shown
from synth.units import RPM_NM_PER_KW

CENTER_PLAY = 0.05
_ANY_CENTER, _ANY_SPEED = (0.0, 50_000.0), (-50.0, 50.0)  # where the parts fix them
REQUIRED = (
    (("driver.power", "driver.torque"), '"15 kW"'),
    (("driver.speed",), "1450"),
    (("driven.speed", "driven.ratio"), "725"),
    (("space.center",), "[450, 550]"),
    (("driven.machine", "duty.service_factor"), '"centrifugal fan"'),
)


class OfAPlant(NamedTuple):
    """What a retrofit asks of a drive, and no key of a scenario states."""

    industrial: bool = False  # whether the rule `industrial_profile` holds
    least_factor: float = 0.0  # the row's own service factor, where a manual's may exceed it


_ON_ITS_OWN = OfAPlant()


@dataclass(frozen=True)
class Scenario:
    """A duty in kW, rpm, mm, N, °C and percent.

    `scenario.driver.speed` gives a value or its default.
    `scenario["driver.speed"]` does the same without a type, for a key that is itself a variable.
    """

    values: Values
    power: float
    driven_speed: float
    tolerance: tuple[float, float]
    center: tuple[float, float]
    machine: Machine | None
    sections: tuple[str, ...] | None  # the ids to search; None for all but the premium ones
    loading: Loading
    motor: Motor
    legs: tuple["Scenario", ...] = ()  # with [[shafts]]: the driver with each shaft alone
    pins: Pins = NO_PINS
    typed_in_inches: bool = False  # its power was typed in hp, and a length in inches
    plant: OfAPlant = _ON_ITS_OWN

    def __getitem__(self, key: str) -> Any:
        return self.values.get(key, DEFAULTS.get(key))

    @property
    def name(self) -> str:
        return str(self["name"])

    @cached_property
    def worked_out(self) -> dict[str, Any]:
        """Where the search keeps what it derives from this scenario alone."""
        return {}

    @cached_property
    def market(self) -> str:
        """The stated market, or the one that the motor or an inch sheave implies."""
        nema = self.motor.kind == "nema" and (self.driver.frame or self.driver.motor == "nema")
        implied = (nema or self.pins.inch) and "search.market" not in self.values
        return "north-america" if implied else self.search.market

    @property
    def inch_shafts(self) -> bool:
        """Whether unstated shafts come in inches. With either market's parts, as the motor's."""
        market = self.market
        return market == "north-america" or (market == "any" and self.motor.kind == "nema")

    @property
    def no_slip(self) -> bool:
        return no_slip(self.driven, self.machine)

    @property
    def double_sided(self) -> bool:
        return bool(self.search.double_sided or self.pins.double_sided)

    @property
    def any_speed(self) -> bool:
        """No driven speed is asked for: `driven_speed` is what the pinned pulleys give."""
        return (
            "driven.speed" not in self.values
            and "driven.ratio" not in self.values
            and not self.legs
        )

    @property
    def any_center(self) -> bool:
        """No center is asked for, since the pinned parts fix it."""
        return self.center == _ANY_CENTER

    @cached_property
    def driver(self) -> keys.Driver:
        return keys.Driver(self.values)

    @cached_property
    def driven(self) -> keys.Driven:
        return keys.Driven(self.values)

    @cached_property
    def duty(self) -> keys.Duty:
        return keys.Duty(self.values)

    @cached_property
    def space(self) -> keys.Space:
        return keys.Space(self.values)

    @property
    def idler(self) -> keys.Idler:
        return keys.Idler(self.values)

    @property
    def shafts(self) -> list[keys.Shafts]:
        return [keys.Shafts(shaft) for shaft in layout.shafts_of(self.values)]

    @property
    def layout(self) -> str | None:
        """The key that makes it more than two pulleys on an adjustable center."""
        fixed = self.values.get("space.fixed")
        return "[[shafts]]" if self.legs else "space.fixed" if fixed else None

    @property
    def two_stages(self) -> bool:
        return self.values.get("search.stages") == 2

    @cached_property
    def search(self) -> keys.Search:
        return keys.Search(self.values)

    @property
    def drive(self) -> keys.Drive:
        return keys.Drive(self.values)

    def not_served(self, command: str) -> InputError:
        """For a command that knows only two pulleys on an adjustable center."""
        if self.two_stages:
            return InputError(
                f"{self.name}: {command} does not serve search.stages = 2. Solve or sweep it alone;"
                " to check a stage, take its own scenario from the sheet or the JSON of solve."
            )
        return InputError(
            f"{self.name}: {command} does not serve a drive with {self.layout}."
            " Use solve, check or sweep."
        )

    def changed(self, values: Values, catalog: Catalog) -> "Scenario":
        """With other values, already in the product's units; None removes a key."""
        industrial = self.plant.industrial and "search.families" not in values
        plant = self.plant._replace(industrial=industrial)
        return build(overlay(self.values, values), catalog, typed=False, plant=plant)

    def overridden(self, overrides: Values, catalog: Catalog) -> "Scenario":
        """With other values as a user would state them."""
        faults: list[str] = []
        values = overlay(self.values, read_values(overrides, "--set ", faults))
        return build(values, catalog, found=tuple(faults))

    def key(self) -> Hashable:
        """Equal for scenarios that differ in nothing but their name."""
        return *sorted(item for item in self.values.items() if item[0] != "name"), self.plant

    def to_toml(self) -> str:
        """A scenario file that gives this scenario."""
        lines, table = [], ""
        for key in (key for key in KEYS if key in self.values):
            head, _, name = key.rpartition(".")
            if head != table:
                lines += ["", f"[{head}]"]
            table = head
            lines.append(f"{name} = {shown(self.values[key])}")
        return "\n".join((*lines, *layout.shafts_as_toml(self.values))).strip() + "\n"


def build(
    values: Values,
    catalog: Catalog,
    place: str = "",
    found: tuple[str, ...] = (),
    typed: bool = True,
    checked: bool = False,
    plant: OfAPlant = _ON_ITS_OWN,
) -> Scenario:
    """Raises InputError with the faults `found` so far and those between keys, all at once.

    Values that were not `typed` by a user are spared the checks that only catch a slip.
    A drive that is to be `checked` is never asked for a speed or a center, but for its parts.
    """
    if "search.stages" in values:
        found += tuple(place + fault for fault in stage_faults(values))
    laid_out = layout.has_a_layout(values)
    if laid_out and any(key.startswith("shafts.") for key in values):
        return replace(_with_shafts(values, catalog, place, found, typed), plant=plant)
    faults = _missing_or_twice(values, checked)
    faults += layout.layout_faults(values) if laid_out else ()
    sound = {key: value for key, value in values.items() if value is not ...}
    machine = _machine(sound.get("driven.machine"), catalog, faults)
    sections = searched_sections(sound, catalog, faults)
    faults += slip_faults(sound, machine, sections, catalog) if typed else ()
    pins, sections = read_pins(sound, catalog, sections, faults, typed)
    if sections and all(catalog.sections[name].light_duty for name in sections):
        pins = pins._replace(inch=True)
    implied = {"search.market": "north-america"} if pins.inch else {}
    motor = read_motor(implied | sound, machine, catalog, faults)
    if found or faults:
        raise InputError(*found, *(place + fault for fault in faults))
    speed, driven = values["driver.speed"], keys.Driven(values)
    tolerance = (0.0, 0.0) if exact_ratio(driven, machine) else driven.tolerance
    center = values.get("space.center", _ANY_CENTER)
    wanted = values.get("driven.speed") or speed / values.get("driven.ratio", math.inf)
    if not wanted:
        wanted, tolerance = speed * (pins.speed_up(catalog) or 1.0), _ANY_SPEED
    if not isinstance(center, tuple):
        play = 0.0 if values.get("space.fixed") else CENTER_PLAY
        center = center * (1 - play), center * (1 + play)
    power = values.get("driver.power") or values["driver.torque"] * speed / RPM_NM_PER_KW
    loading = loading_of(keys.Driver(values), power)
    if typed and 0 < loading.peak_share < 1 - 1e-9:
        raise InputError(place + weak_peak(keys.Driver(values), power))
    return Scenario(
        values=values,
        power=power,
        driven_speed=wanted,
        tolerance=tolerance if isinstance(tolerance, tuple) else (-tolerance, tolerance),
        center=center,
        machine=machine,
        sections=sections,
        loading=loading,
        motor=motor,
        pins=pins,
        plant=plant,
    )


def _with_shafts(
    values: Values, catalog: Catalog, place: str, found: tuple[str, ...], typed: bool
) -> Scenario:
    """Its own driven speed, center and machine are those of the first shaft."""
    faults, legs = _twice(values) + layout.layout_faults(values), []
    for number, leg in enumerate(() if found or faults else layout.legs_of(values), 1):
        own = f"shafts.{number}.machine"
        try:
            legs.append(build(leg, catalog, typed=typed))
        except InputError as error:
            faults += [
                f.replace("driven.machine", own) if own in values else f for f in error.faults
            ]
    if legs and not faults:
        faults = layout.overloaded(values, legs[0].power)
    if found or faults:
        raise InputError(*found, *(place + fault for fault in dict.fromkeys(faults)))
    return replace(legs[0], values=values, legs=tuple(legs))


def _missing_or_twice(values: Values, checked: bool) -> list[str]:
    """Two pulleys fix the speed, and with a belt the center, unless an idler takes it up."""
    pulleys = checked or (is_stated("driver", values) and is_stated("driven", values))
    whole = (checked or (pulleys and is_stated("belt", values))) and not values.get("space.fixed")
    faults, fixed = [], {"driven.speed": pulleys, "space.center": whole}
    for names, example in REQUIRED:
        if values.keys().isdisjoint(names) and not fixed.get(names[0]):
            table, name = names[0].split(".")
            other = f", or give {names[1]}" if len(names) > 1 else ""
            faults.append(f"{names[0]} is missing. Under [{table}], add {name} = {example}{other}.")
    return faults + _twice(values)


def _twice(values: Values) -> list[str]:
    faults = []
    for rivals in (each for each in RIVALS if len(values.keys() & each) > 1):
        stated = [key for key in rivals if values.get(key, ...) is not ...]
        if len(stated) > 1:
            both = " and ".join(f"{key} = {shown(values[key])}" for key in stated)
            faults.append(f"{both} state the same thing. Keep one.")
    return faults


def _machine(name: str | None, catalog: Catalog, faults: list[str]) -> Machine | None:
    machine = None if name is None else catalog.machine(name)
    if name is not None and machine is None:
        faults.append(
            f"driven.machine = {shown(name)} is not known.{suggestion(name, catalog.machine_names)}"
            " `beltsynth catalog machines` lists them; or give duty.service_factor instead."
        )
    return machine
