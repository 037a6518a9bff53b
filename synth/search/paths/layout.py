"""What a scenario fixes of a belt path: each loaded pulley's duty and place, and what moves."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from catalog.schema import Catalog
from catalog.tables import Floats
from synth.engineering.motors import Motor
from synth.engineering.paths import Points, sense_of
from synth.inputs.scenario.layout import point, shaft_names
from synth.inputs.scenario.model import Scenario
from synth.search.duties import Duties

STATIONS = (0.2, 0.35, 0.5, 0.65, 0.8)  # of the way from the driver to the first shaft
IDLER_SURCHARGE = 0.2  # on a toothed belt's service factor: HTD note 22062, SIT STPD and Optibelt
_OF_THE_DRIVER = ("space.min_driver_diameter", "space.max_driver_diameter", "driver.shaft")
_OF_THE_DRIVEN = ("space.max_driven_diameter", "driven.shaft")


class Lines(NamedTuple):
    """The lines on which the idler may stand. The model takes one."""

    origin: Points
    direction: Points
    length: Floats  # infinite where it has no ends
    sense: Floats  # which way the belt then runs


class Layout(Duties):
    """One duty for each loaded pulley, the driver first, as if it alone carried its power.

    `mover` takes up the belt: the idler, the driver on its slide, or nothing.
    """

    def __init__(self, scenario: Scenario, catalog: Catalog, rigid: bool = False) -> None:
        legs, shafts = scenario.legs or (scenario,), scenario.shafts
        powers = [shaft.power or 0.0 for shaft in shafts] or [scenario.power]
        super().__init__([_driver(legs[0]), *map(_driven, legs, powers)], catalog)
        self.scenario, self.legs = scenario, Duties(legs, catalog)
        self.is_path, self.asks_center = np.ones(len(self), bool), np.zeros(len(self), bool)
        self.load_class[:] = self.load_class.max()
        self.names = ["driver", *(shaft_names(scenario.values) or ["driven"])]
        places = [point(shaft.position) for shaft in shafts] or [scenario.center[0]]
        self.places: Points = np.array([point(scenario.driver.position), *places], complex)
        self.sides = np.array([1, *([-1 if s.side == "outside" else 1 for s in shafts] or [1])])
        inside = self.places[self.sides > 0]
        self.sense = sense_of(inside if len(inside) > 2 else self.places)
        self.slide = None if scenario.driver.slide is None else point(scenario.driver.slide)
        self.mover = None if rigid else "idler" if self.slide is None else "driver"
        self.pinned = scenario.idler.position is not None
        self.has_idler = self.mover == "idler" or (self.pinned and not rigid)
        self.lines = self._lines()
        if self.has_idler:
            self._add_surcharge(catalog)

    @property
    def nodes(self) -> list[str]:
        """The names of all pulleys in the belt's order. The idler follows the driver."""
        return [self.names[0], *["idler"] * self.has_idler, *self.names[1:]]

    @property
    def loaded(self) -> list[int]:
        """Where the loaded pulleys stand among the nodes."""
        return [0, *range(1 + self.has_idler, len(self.nodes))]

    def _lines(self) -> Lines:
        idler, start, chord = self.scenario.idler, self.places[0], self.places[1] - self.places[0]
        direction, length = 1j * chord / abs(chord), np.inf
        origins = [start + chord / abs(chord) * round(abs(chord) * share) for share in STATIONS]
        senses = [self.sense]
        if not self.has_idler:
            origins = origins[:1]
        elif idler.position or idler.path:
            origins = [point(idler.path[0] if idler.path else idler.position)]
            senses += [-self.sense] * (len(self.places) == 2)  # it may be on either strand
            if idler.path:
                along = point(idler.path[1]) - origins[0]
                direction, length = along / abs(along), abs(along)
        return Lines(*np.broadcast_arrays(origins, direction, length, senses))

    def _add_surcharge(self, catalog: Catalog) -> None:
        """`duty.idler` may have added a manual's own already. A stated factor stands as it is."""
        toothed = {section.service for section in catalog.sections.values() if section.toothed}
        for at, (name, table) in enumerate(catalog.services.items()):
            if name in toothed:
                added = table.idler * bool(self.scenario.duty.idler)
                more = (table.idler or IDLER_SURCHARGE) - added
                self.legs.service_factor[:, at] += more * self.legs.by_tables


def _driver(leg: Scenario) -> Scenario:
    values = {key: value for key, value in leg.values.items() if key not in _OF_THE_DRIVEN}
    return replace(leg, values=values, driven_speed=leg.driver.speed, tolerance=(-100.0, 100.0))


def _driven(leg: Scenario, power: float) -> Scenario:
    """Its pulley stands in the driver's place, on its own shaft and with no motor."""
    values = {key: value for key, value in leg.values.items() if key not in _OF_THE_DRIVER}
    values["driver.speed"] = leg.driven_speed
    if leg.driven.shaft:
        values["driver.shaft"] = leg.driven.shaft
    return replace(leg, values=values, power=power, motor=Motor("other", leg.driven.shaft))
