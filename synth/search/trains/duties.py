"""The duty of each stage: open, for the search, and settled, for the check."""

from copy import copy
from dataclasses import replace

import numpy as np

from catalog.schema import Catalog, Section
from catalog.tables import Floats
from synth.engineering.motors import Motor
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.stages import OF_THE_FIRST_STAGE
from synth.inputs.scenario.starting import start_of
from synth.search.duties import Duties

_ONE_STAGE: dict[str, object] = dict.fromkeys(("search.stages", "space.second_center"))


def speeds_wanted(train: Scenario) -> tuple[float, float]:
    slowest, fastest = (train.driven_speed * (1 + each / 100) for each in train.tolerance)
    return slowest, fastest


def giving(stage: Scenario, slowest: float, fastest: float) -> Scenario:
    """The stage with any driven speed in this range."""
    return replace(stage, driven_speed=slowest, tolerance=(0.0, 100 * (fastest / slowest - 1)))


def open_first(train: Scenario, catalog: Catalog) -> Scenario:
    """It may give any speed from the driver's to the machine's."""
    speeds = train.driver.speed, *speeds_wanted(train)
    stage = train.changed(_ONE_STAGE | {"driven.shaft": None}, catalog)
    return giving(stage, min(speeds), max(speeds))


def open_second(train: Scenario, catalog: Catalog) -> Scenario:
    """It keeps the driver's kind and speed, which decide the service factor: see `at_speeds`."""
    return replace(train.changed(_of_the_second(train), catalog), motor=Motor(train.motor.kind))


def _of_the_second(train: Scenario) -> dict[str, object]:
    center = train.space.second_center or train.space.center
    return _ONE_STAGE | dict.fromkeys(OF_THE_FIRST_STAGE) | {"space.center": center}


def at_speeds(one: Duties, speeds: Floats) -> Duties:
    """One duty, once for each speed of its driver. The power and the service factors stay."""
    duties = copy(one)
    for name, column in vars(one).items():
        if isinstance(column, np.ndarray):
            setattr(duties, name, np.repeat(column, len(speeds), axis=0))
        elif isinstance(column, list):
            setattr(duties, name, column * len(speeds))
    duties.speed, duties.peak_torque = speeds, one.peak_torque * one.speed / speeds
    return duties


def settled(
    train: Scenario, catalog: Catalog, speed: float, shaft: float, second: Section
) -> tuple[Scenario, Scenario]:
    """Two ordinary scenarios, with the intermediate speed and shaft stated."""
    driver, share = train.driver, speed / train.driver.speed
    first = _ONE_STAGE | {"driven.speed": speed, "driven.tolerance": None, "driven.shaft": shaft}
    peak, ends = train.loading.peak_share, driver.speed_range
    last = _of_the_second(train) | {
        "driver.power": train.power,
        "driver.speed": speed,
        "driver.shaft": shaft,
        "driver.motor": "other",
        "driver.frame": None,
        "driver.cylinders": None,
        "driver.starting": start_of(train).by(catalog.services[second.service].engines),
        "driver.peak_torque": f"{100 * peak:.12g} %" if peak else None,
        "driver.speed_range": ends and (ends[0] * share, ends[1] * share),
        "driven.speed": train.driven_speed,
        "driven.tolerance": train.tolerance,
        "search.market": train.market,
    }
    return (
        train.changed(first | {"name": f"{train.name}, stage 1"}, catalog),
        train.changed(last | {"name": f"{train.name}, stage 2"}, catalog),
    )
