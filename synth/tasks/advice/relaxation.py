"""What it means for one of the user's limits to give."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import SupportsFloat

from catalog.tables import Floats
from synth.drives.advice import Remedy
from synth.inputs.scenario.model import Scenario
from synth.search.combos import Combos

Originals = Sequence[Scenario]  # the duties of some combinations, before any was opened


class Relaxation(ABC):
    name: str
    waives: tuple[str, ...] = ()  # the rules that stop excluding
    smallest = 0.0  # of the amounts above zero

    @abstractmethod
    def limits(self, scenario: Scenario) -> bool:
        """Whether the scenario has this limit."""

    def opens(self, scenario: Scenario) -> dict[str, object]:
        """The keys to change, so that the search lists what the limit keeps out."""
        return {}

    @abstractmethod
    def amount(self, combos: Combos, originals: Originals) -> Floats:
        """The relative size of the change that each combination needs; a lower bound on Pairs."""

    @abstractmethod
    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        """The change that lets one combination through."""


def tidy(value: SupportsFloat) -> float:
    number = round(float(value), 9)
    return int(number) if number.is_integer() else number
