"""Service factors, each by its own manual's table."""

from typing import NamedTuple

import numpy as np

from catalog.schema import STARTING, EngineClasses, Machine, ServiceTable
from catalog.tables import Floats


class Service(NamedTuple):
    """A factor before the speed-up surcharge, and where it was read."""

    factor: float
    least: float  # the manual's or the user's floor on the whole factor
    row: str | None  # None where the user gave the factor
    nearest: bool


class Engine(NamedTuple):
    cylinders: int
    rpm: float  # the least at which it drives


class Start(NamedTuple):
    """A starting class, which a manual may raise for an engine."""

    least: str
    engine: Engine | None = None

    def by(self, classes: EngineClasses) -> str:
        """The class in one manual.

        >>> Start("soft", Engine(6, 1800)).by(EngineClasses(soft=8, direct=5))
        'direct'
        """
        if self.engine is None:
            return self.least
        cylinders = self.engine.cylinders if self.engine.rpm > classes.above_rpm else 0
        own = "direct" if cylinders >= classes.direct else "heavy"
        return max(self.least, "soft" if cylinders >= classes.soft else own, key=STARTING.index)


class Usage(NamedTuple):
    """What a service factor goes by."""

    machine: Machine | None
    stated: float | None
    power: float
    start: Start
    hours: float
    idler: bool
    least: float = 0.0  # the user's floor on the manual's factor


def service(usage: Usage, name: str, table: ServiceTable) -> Service:
    """The machine's row, in the column of its starting and hours, with hours and idler added."""
    machine, stated = usage.machine, usage.stated
    if stated is not None or machine is None:
        return Service(stated or 1.0, 0.0, None, False)
    hours, band = usage.hours, table.hours[0]
    for later in table.hours[1:]:
        if hours > later.start or (hours == later.start and later.includes_start):
            band = later
    place = machine.rows[name]
    row = place.at(usage.power)
    column = f"{table.starting[usage.start.by(table.engines)]}_{band.column}".rstrip("_")
    factor = table.factors[row][column] + band.add + table.idler * usage.idler
    least = max(table.shock_minimum * (machine.load == "shock"), usage.least)
    return Service(factor, least, row, place.nearest and not place.derived)


def speed_up_surcharge(table: ServiceTable, speed_up: Floats) -> Floats:
    """What a manual adds where the driven shaft turns `speed_up` times as fast as the driver."""
    if table.speed_up is None:
        return np.zeros(len(speed_up))
    above, add = table.speed_up.T
    return np.concatenate(([0.0], add))[np.searchsorted(above, speed_up.round(9))]
