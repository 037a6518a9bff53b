"""How hard a scenario's driver starts: as stated, or as its kind does."""

from collections.abc import Iterator

from synth.engineering.service import Engine, Start
from synth.errors import Standing
from synth.inputs.scenario.model import Scenario

_OTHERWISE = "state driver.starting if yours is gentler"
_ON_LINE = "direct", "The motor starts direct on line."
_BYPASSED = "direct", f"The motor may start direct on line, as on a bypass; {_OTHERWISE}."
_UNLESS_STATED = {
    "inverter": ("soft", "The inverter starts the motor softly, and is never bypassed."),
    "servo": ("heavy", f"A servo motor starts and brakes hard, as the heavy class; {_OTHERWISE}."),
    "stepper": ("direct", "A stepper motor starts in the class of a motor direct on line."),
    "dc": ("heavy", f"A DC motor is taken to start heavily, as a series motor does; {_OTHERWISE}."),
    "other": ("heavy", f"The driver is taken to start heavily; {_OTHERWISE}."),
}
_POSITIONING = "heavy", f"A positioning drive is taken to start and brake hard; {_OTHERWISE}."


def start_of(scenario: Scenario) -> Start:
    """The manuals class an engine or a hydraulic motor by its running, which no starter eases."""
    driver, kind = scenario.driver, scenario.motor.kind
    stated = driver.starting if "driver.starting" in scenario.values else None
    if kind == "engine" and driver.cylinders:
        slowest = min(driver.speed, *driver.speed_range or (driver.speed,))
        return Start(stated or "soft", Engine(driver.cylinders, slowest))
    return Start("heavy" if kind in ("engine", "hydraulic") else stated or _unstated(scenario)[0])


def _unstated(scenario: Scenario) -> tuple[str, str]:
    driver, machine = scenario.driver, scenario.machine
    if driver.motor is None and machine and machine.positioning:
        return _POSITIONING
    return _UNLESS_STATED.get(driver.motor or "", _BYPASSED if driver.speed_range else _ON_LINE)


def starting_assumptions(scenario: Scenario) -> Iterator[str]:
    driver, kind = scenario.driver, scenario.motor.kind
    stated = "driver.starting" in scenario.values
    if stated and driver.starting == "heavy":
        return
    unheeded = "; driver.starting cannot lower that" * stated
    if kind == "hydraulic":
        yield f"A hydraulic motor takes each manual's heaviest starting class{unheeded}."
    elif kind == "engine" and driver.cylinders is None:
        yield (
            "The engine is taken to have one cylinder, and each manual's heaviest starting"
            f" class{unheeded}. State driver.cylinders for the manuals' own classes."
        )
    elif kind == "engine":
        yield Standing(f"Each manual classes the engine by its cylinders and speed{unheeded}.")
        if not stated:
            yield 'No clutch snatches the belt; if one does, state driver.starting = "heavy".'
    elif not stated:
        yield _unstated(scenario)[1]
