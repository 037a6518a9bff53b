"""Settles a row's pulley diameters and center together, by what can be built."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from synth.engineering.geometry import belt_length, center_distance
from synth.inputs.inventory.cells import Option, Reader
from synth.inputs.names.belts import Belt
from synth.inputs.names.profiles import Profile
from synth.inputs.tables.grid import Cell

TRAVEL = (-0.015, 0.03)  # a belt's fitting and take-up, as shares of its length
SPEED_BAND = (0.92, 1.04)  # a measured speed over the nominal: worn grooves, a lightly loaded motor
_PLACES = ("driver_pulley", "driven_pulley", "center")

Choice = Mapping[str, Option]


class Known(NamedTuple):
    """What the rest of the row says."""

    belt: Belt
    sizes: Mapping[str, float]  # of the pulleys that are named by their part
    ratio: float | None  # motor speed over measured speed


@lru_cache(maxsize=8192)
def center_for(driver: float, driven: float, length: float) -> float | None:
    center = float(center_distance(driver, driven, length))
    return None if math.isnan(center) else center


@lru_cache(maxsize=8192)
def stretch(driver: float, driven: float, length: float, center: float) -> float:
    """How much longer than it is the belt would have to be for this center, as a share."""
    needed = float(belt_length(driver, driven, center))
    return math.inf if math.isnan(needed) else needed / length - 1


def can_have(driver: float, driven: float, length: float, center: float) -> bool:
    return TRAVEL[0] <= stretch(driver, driven, length, center) <= TRAVEL[1]


def size_of(option: Option, profile: Profile | None) -> float:
    """A stated diameter as the catalog names it."""
    if profile is None:
        return option.value
    if option.basis == "outside" or (option.basis is None and profile.by_outside):
        return option.value - (profile.rim or 0)
    return option.value - profile.pitch_offset


def settle(cells: Mapping[str, tuple[Reader, Cell]], known: Known, notes: list[str]) -> Choice:
    """One reading for each of these cells. Raises ValueError where two remain."""
    options = {name: reader.options(cell) for name, (reader, cell) in cells.items()}
    if all(len(each) == 1 for each in options.values()):
        for name, (reader, cell) in cells.items():
            reader.record(cell, options[name][0], "", notes)
        return {name: each[0] for name, each in options.items()}
    choices = [
        dict(zip(options, each, strict=True)) for each in itertools.product(*options.values())
    ]
    reasons: dict[str, str] = {}
    for test, why in _tests(cells, known):
        choices = list(filter(test, choices)) or choices
        for name in options:
            if len(options[name]) > 1 and len({choice[name] for choice in choices}) == 1:
                reasons.setdefault(name, why)
    for name, (reader, cell) in cells.items():
        if len(options[name]) > 1 and name not in reasons:
            raise ValueError(reader.undecided(cell, [choice[name] for choice in choices]))
    for name, (reader, cell) in cells.items():
        reader.record(cell, choices[0][name], reasons.get(name, ""), notes)
    return choices[0]


def _tests(
    cells: Mapping[str, tuple[Reader, Cell]], known: Known
) -> Iterable[tuple[Callable[[Choice], bool], str]]:
    """From the surest down. A test that no reading passes decides nothing."""
    profile, lengths = known.belt.profile, [length.mm for length in known.belt.lengths]

    def sizes(choice: Choice) -> list[float]:
        stated = {name: size_of(choice[name], profile) for name in _PLACES[:2] if name in choice}
        return [size for name in _PLACES[:2] if (size := stated.get(name, known.sizes.get(name)))]

    def buildable(choice: Choice) -> bool:
        pulleys = sizes(choice)
        if profile and any(size < profile.least for size in pulleys):
            return False
        if "center" in choice and choice["center"].value <= sum(pulleys) / 2:
            return False
        if len(pulleys) < 2:
            return not lengths or all(math.pi * size < lengths[0] for size in pulleys)
        return not lengths or center_for(pulleys[0], pulleys[1], lengths[0]) is not None

    def fits_center(choice: Choice) -> bool:
        if "center" not in choice or not lengths:
            return True
        pulleys, center = sizes(choice), choice["center"].value
        if len(pulleys) < 2:
            return lengths[0] / 8 < center < lengths[0] / 2
        return any(can_have(pulleys[0], pulleys[1], length, center) for length in lengths)

    def fits_speed(choice: Choice) -> bool:
        pulleys = sizes(choice)
        if len(pulleys) < 2 or not known.ratio:
            return True
        return 0.7 < pulleys[1] / pulleys[0] / known.ratio < 1.4

    def one_unit(choice: Choice) -> bool:
        return len({option.unit for option in choice.values()}) == 1

    def like_column(choice: Choice) -> bool:
        return all(
            not choice[name].bare or reader.bare_unit in (None, choice[name].unit)
            for name, (reader, _) in cells.items()
            if len({option.unit for option in reader.options(cells[name][1])}) > 1
        )

    def like_marks(choice: Choice) -> bool:
        return all(choice[name].mark in (None, reader.mark) for name, (reader, _) in cells.items())

    return (
        (buildable, "since the drive could not be built otherwise"),
        (fits_center, "since that fits the belt's length"),
        (fits_speed, "since that fits the measured speed"),
        (one_unit, "like the row's other lengths"),
        (like_column, "like the rest of its column"),
        (like_marks, "going by the decimal mark of the other numbers"),
    )
