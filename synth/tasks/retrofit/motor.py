"""What a row's motor adds to its scenario. `said` gathers what was assumed."""

from collections.abc import Mapping

from catalog.schema import Catalog
from synth.engineering.motors import iec_shaft, least_motor_pulley, rated_motor, winding_above
from synth.engineering.shafts import shaft_text
from synth.errors import InputError
from synth.inputs.inventory.records import Entry, Legacy
from synth.inputs.scenario import keys
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.motor import read_motor
from synth.inputs.scenario.stating import read_values, shown

_LOADING = ("peak_torque", "speed_max")


def known_frame(catalog: Catalog, entry: Entry, values: dict[str, object], said: list[str]) -> None:
    """A frame that is not known, or that does not suit the kind of motor, voids no row."""
    faults: list[str] = []
    if "frame" in entry.values:
        read_motor(values, None, catalog, faults)
    if faults:
        said.append(
            f"The frame {shown(values.pop('driver.frame'))} is not known for this kind of"
            " motor, and was not used. Check it, or state driver_shaft."
        )


def nearest_motor(
    catalog: Catalog, values: dict[str, object], old: Legacy, scenario: Scenario, said: list[str]
) -> bool:
    """Where the rules of practice assume no motor, the nearest one's figures become limits.

    Sets the least motor pulley and the shaft; True where the shaft is a standard motor's.
    """
    driver = keys.Driver(values)
    assert driver.power is not None
    motor = catalog, driver.power, driver.speed
    least = min(least_motor_pulley(*motor, always=True), old.driver_outside_mm or float("inf"))
    values.setdefault("space.min_driver_diameter", least)
    if driver.shaft or driver.frame:
        return False
    system, shaft = "IEC", iec_shaft(*motor)
    if driver.motor == "nema" or (driver.motor is None and scenario.inch_shafts):
        tables, winding = catalog.motors, winding_above(driver.speed)
        rated = rated_motor(tables, "nema", driver.power, winding)
        system, shaft = "NEMA", rated.frame.shaft if rated and rated.frame else None
    if shaft:
        values["driver.shaft"] = shaft
        said.append(f"The motor shaft is taken as the {system} motor's, {shaft_text(shaft)}.")
    return shaft is not None


def loading(
    entry: Entry, values: Mapping[str, object], cube_law: bool, said: list[str]
) -> dict[str, object]:
    """The keys for the row's peak torque and range of speeds."""
    if entry.values.keys().isdisjoint(_LOADING) and "driver.speed_range" not in values:
        return {}
    stated: dict[str, object] = {"driver.peak_torque": entry.text("peak_torque")}
    if "speed_max" in entry.values:
        stated["driver.speed_range"] = entry.values["speed_min"], entry.values["speed_max"]
    if "driver.speed_range" in {*stated, *values}:
        stated["driver.torque_law"] = entry.text("torque_law")
        if cube_law and not (entry.text("torque_law") or "driver.torque_law" in values):
            stated["driver.torque_law"] = "fan"
            said.append("Over the speed range, the torque is taken to go with the square of speed.")
    faults: list[str] = []
    read = read_values({key: value for key, value in stated.items() if value}, "", faults)
    if faults:
        raise InputError(*faults)
    return dict(read)
