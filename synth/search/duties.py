"""Several scenarios as columns, so that one pass over the arrays serves them all."""

from collections.abc import Sequence
from types import SimpleNamespace

import numpy as np

from catalog.schema import LOADS, Catalog
from synth.engineering.motors import least_motor_pulley
from synth.engineering.service import Usage, service
from synth.inputs.scenario.keys import DEFAULTS
from synth.inputs.scenario.model import Scenario

_NUMBERS = {  # column: key, and the value that stands for "not stated"
    "speed": ("driver.speed", np.nan),
    "driver_shaft": ("driver.shaft", np.nan),
    "driven_shaft": ("driven.shaft", np.nan),
    "temperature": ("duty.temperature", np.nan),
    "min_driver_diameter": ("space.min_driver_diameter", -np.inf),
    "max_driver_diameter": ("space.max_driver_diameter", np.inf),
    "max_driven_diameter": ("space.max_driven_diameter", np.inf),
    "max_width": ("space.max_width", np.inf),
    "max_shaft_load": ("space.max_shaft_load", np.inf),
    "max_travel": ("space.max_travel", np.inf),
    "min_teeth_in_mesh": ("search.min_teeth_in_mesh", np.nan),
    "pinned_length": ("drive.length", np.nan),
}
_FLAGS = {
    "antistatic": "duty.antistatic",
    "vertical_shafts": "duty.vertical_shafts",
    "center_includes_travel": "space.center_includes_travel",
    "allow_integer_ratio": "search.allow_integer_ratio",
    "strict": "search.strict",
}


class Duties(SimpleNamespace):
    """One row per scenario."""

    def __init__(self, scenarios: Sequence[Scenario], catalog: Catalog) -> None:
        self.scenarios, stated = scenarios, [scenario.values for scenario in scenarios]
        for column, (key, unstated) in _NUMBERS.items():
            default = DEFAULTS.get(key, unstated)
            setattr(self, column, np.array([values.get(key, default) for values in stated], float))
        for column, key in _FLAGS.items():
            setattr(self, column, np.array([values.get(key, False) for values in stated], bool))
        self.power = np.array([s.power for s in scenarios])
        self.target = np.array([s.driven_speed for s in scenarios])
        slowest, fastest = np.array([s.tolerance for s in scenarios]).T
        self.slowest, self.fastest = (self.target * (1 + t / 100) for t in (slowest, fastest))
        self.center_min, self.center_max = np.array([s.center for s in scenarios]).T
        self.load_class = np.array(
            [LOADS.index(s.machine.load) if s.machine else 0 for s in scenarios]
        )
        self.motor_pulley = np.array(
            [least_motor_pulley(catalog, s.power, s.driver.speed) for s in scenarios]
        )
        self.services = [
            [service(usage, name, table) for name, table in catalog.services.items()]
            for usage in map(_usage, scenarios)
        ]
        self.service_factor = np.array([[each.factor for each in row] for row in self.services])
        self.least_factor = np.array([[each.least for each in row] for row in self.services])
        self.by_tables = np.array([row[0].row is not None for row in self.services])

    def __len__(self) -> int:
        return len(self.scenarios)


def _usage(s: Scenario) -> Usage:
    duty = s.duty
    return Usage(
        s.machine,
        duty.service_factor,
        s.power,
        s.driver.starting,
        duty.hours_per_day,
        bool(duty.idler),
    )
