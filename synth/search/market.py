"""Which market's pulleys a scenario may take. What it pins is never overruled."""

import numpy as np

from catalog.schema import ANY_MARKET, METRIC
from catalog.tables import Bools
from synth.engineering.shafts import BORE_MATCH
from synth.inputs.scenario.model import Scenario
from synth.search.columns import PulleyColumns
from synth.search.part_tables import PartTables


def market_reached(scenario: Scenario) -> str:
    """The market whose parts its tables must hold: both, where it may name the other's."""
    pins, market = scenario.pins, scenario.market
    if market != METRIC:
        return ANY_MARKET if pins.driver or pins.driven or _names_its_belts(scenario) else market
    sizes = (size for pin in (pins.driver, pins.driven) if pin for size in pin.sizes.values())
    return ANY_MARKET if pins.inch or any(size % 1 for size in sizes) else METRIC


def _names_its_belts(scenario: Scenario) -> bool:
    """A filter of the search also goes before a market that is only implied."""
    filtered = scenario.sections is not None and "search.market" not in scenario.values
    return scenario.pins.names_section or scenario.pins.inch or filtered


def sold_in(pulley: PulleyColumns, market: str) -> Bools:
    if market == ANY_MARKET:
        return np.ones(len(pulley.size), bool)
    return ~pulley.inch if market == METRIC else pulley.in_america


def comes_in(finished: tuple[float, ...], shaft: float) -> bool:
    """Whether a pulley with these finished bores, if it has any, is stocked for the shaft."""
    return not finished or any(abs(bore - shaft) < BORE_MATCH for bore in finished)


def in_stock(tables: PartTables, scenario: Scenario, side: int, allowed: Bools) -> Bools:
    """Of the pulleys allowed on one side, those of the market that come in the shaft's bore.

    Where that leaves none of what the scenario names, what it names stands.
    """
    pin = (scenario.pins.driver, scenario.pins.driven)[side]
    if scenario.market != tables.market:
        sold = allowed & sold_in(tables.pulley, scenario.market)
        allowed = sold if sold.any() or not (pin or _names_its_belts(scenario)) else allowed
    shaft = (scenario.motor.shaft, scenario.driven.shaft)[side]
    if not (shaft and tables.finished_bores):
        return allowed
    fits = [comes_in(each, shaft) for each in tables.finished_bores]
    bored = allowed & np.array([True, *fits])[tables.pulley.finished]
    return bored if bored.any() or not pin else allowed
