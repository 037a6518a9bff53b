"""How a choice that [drive] pins may give."""

from collections.abc import Callable

import numpy as np

from catalog.tables import Bools, Floats
from synth.drives.advice import Remedy
from synth.inputs.scenario.keys import WIDTH_KEYS
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.sections import FILTER_KEYS
from synth.inputs.scenario.stating import shown
from synth.search.candidates import Pairs
from synth.search.combos import Combos
from synth.tasks.advice.relaxation import Originals, Relaxation, tidy


class Pin(Relaxation):
    """A choice that [drive] fixes, moved to the nearest one that works."""

    def __init__(self, key: str, chosen: Callable[[Combos], Floats], match: float) -> None:
        self.name, self.chosen, self.match = key, chosen, match

    def limits(self, scenario: Scenario) -> bool:
        return _is_plain_pin(scenario, self.name)

    def opens(self, scenario: Scenario) -> dict[str, object]:
        return {self.name: None} if self.limits(scenario) else {}

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        pinned = np.array([scenario[self.name] for scenario in originals])[combos.duty.at]
        off = np.abs(self.chosen(combos) - pinned)
        return np.where(off < self.match, 0.0, off / pinned)

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        value = tidy(self.chosen(one)[0])
        return Remedy(f"pin {self.name} to {shown(value)}", {self.name: value})


class LengthPin(Pin):
    """Pairs have no belt yet."""

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        if isinstance(combos, Pairs):
            return np.zeros(len(combos))
        return super().amount(combos, originals)


class WidthPin(Pin):
    """A width, or a number of belts or ribs. For a belt that is counted otherwise, it goes."""

    def _counted(self, combos: Combos) -> Bools:
        return combos.tables.counted_by(self.name)[combos.section.at]

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        return np.where(self._counted(combos), super().amount(combos, originals), 100.0)

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        if self._counted(one)[0]:
            return super().remedy(one, original)
        return Remedy(f"remove {self.name}", self.opens(original))


class NamedPart(Relaxation):
    """A pulley or belt that [drive] names or keeps, exchanged for another of its section."""

    def __init__(self, part: str) -> None:
        self.part, self.name = part, f"{part}_part"

    def _key(self, scenario: Scenario) -> str:
        by_length = self.part == "belt" and "drive.length" in scenario.values
        return "drive.length" if by_length else f"drive.{self.part}"

    def limits(self, scenario: Scenario) -> bool:
        key = self._key(scenario)
        return _may_move(scenario, key) and not _is_plain_pin(scenario, key)

    def opens(self, scenario: Scenario) -> dict[str, object]:
        if not self.limits(scenario):
            return {}
        opened: dict[str, object] = {self._key(scenario): None, "search.market": scenario.market}
        if "drive.section" not in scenario.values:
            opened |= {**dict.fromkeys(FILTER_KEYS), "search.sections": scenario.sections}
        return opened | ({"search.double_sided": True} if scenario.double_sided else {})

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        """Any exchange counts for something, since the same size may come as another part."""
        if self.part == "belt":
            if isinstance(combos, Pairs):
                return np.zeros(len(combos))
            pinned = np.array([each.pins.length for each in originals])[combos.duty.at]
            return 0.1 + np.abs(combos.belt.length / pinned - 1)
        pins = (getattr(each.pins, self.part) for each in originals)
        pinned = np.array([next(iter(pin.sizes.values())) for pin in pins])[combos.duty.at]
        return 0.1 + np.abs(getattr(combos, self.part).size / pinned - 1)

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        parts, key = one.tables.parts(*one.rows[1:, 0].tolist()), self._key(original)
        changes: dict[str, object] = {}
        if self.part == "belt":
            name, width = parts.belt_name, f"drive.{parts.section.width_key}"
            if width == "drive.belts" and width not in original.values:
                name = f"{parts.width.width:g} x {name}"
            if key == "drive.belt":  # a new name replaces these keys
                same = ("drive.section", width)
                changes = {k: original[k] for k in same if k in original.values}
        else:
            name = getattr(parts, self.part).part
        if self.part not in (original.drive.keep or ()):
            return Remedy(f"pin {key} to {shown(name)}", {key: name} | changes)
        kept = {"driver": parts.driver.kept, "driven": parts.driven.kept, "belt": parts.length.kept}
        changes["drive.keep"] = [each for each in kept if kept[each]] or None
        what = "belt" if self.part == "belt" else f"{self.part} pulley"
        return Remedy(f"replace your {what} with {name}", {key: name} | changes)


def _may_move(scenario: Scenario, key: str) -> bool:
    """Not where the pin is all that states the speed or the center."""
    if key in WIDTH_KEYS:
        return key in scenario.values
    fixes = scenario.any_center or (scenario.any_speed and key in ("drive.driver", "drive.driven"))
    return key in scenario.values and not fixes


def _is_plain_pin(scenario: Scenario, key: str) -> bool:
    """A number, of a part that is to be bought. A kept part holds the width."""
    if not _may_move(scenario, key) or isinstance(scenario[key], str) or key == "drive.belt":
        return False
    if key in WIDTH_KEYS:
        return not scenario.pins.keeps
    return key.removeprefix("drive.").replace("length", "belt") not in (scenario.drive.keep or ())
