"""The user's own limits, and how each may give. No limit of a manual is among them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import SupportsFloat

import numpy as np

from catalog.schema import WIDTH_MATCH
from catalog.tables import Bools, Floats, Ints
from synth.drives.advice import Remedy
from synth.inputs.scenario.keys import WIDTH_KEYS
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.sections import FILTER_KEYS, Filters, filtered
from synth.inputs.scenario.stating import shown
from synth.search.candidates import LENGTH_MATCH, SIZE_MATCH, Pairs
from synth.search.combos import Combos
from synth.search.rule import Term
from synth.search.rules import RULE, RULES

SPEED_WEIGHT = 3.0  # 1 % of speed counts as much as 3 % of a dimension
Originals = Sequence[Scenario]  # the duties of some combinations, before any was opened
_Stated = tuple[Floats | float, Floats | float, Floats | float, Floats | float]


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


def _up(value: Floats, steps: Ints | int) -> Floats:
    """Rounded up to a whole number of 1 / steps."""
    return np.ceil((value * steps).round(7)) / steps


class Bound(Relaxation):
    """A rule whose range the user states. The new end is rounded outward, as it is printed."""

    weight, floor, ceiling = 1.0, 1.0, 50_000.0

    def __init__(self, name: str, key: str, unit: str = " mm") -> None:
        self.name, self.key, self.unit, self.waives = name, key, unit, (name,)
        self.rule = RULE[name]

    def limits(self, scenario: Scenario) -> bool:
        return self.key in scenario.values

    def stated(self, combos: Combos) -> _Stated:
        """The low and high end, the key's units per unit of the rule, and the size of the range."""
        term = self.rule.terms(combos)[0]
        return term.low, term.high, 1.0, np.where(np.isinf(term.high), term.low, term.high)

    def steps(self, value: Floats) -> Ints:
        return np.where(value < 100, 10, 1)

    def needed(self, combos: Combos) -> tuple[Floats, Floats, Floats]:
        """The new low end, the new high end, and the relative change."""
        rule = self.rule
        term, broken = rule.terms(combos)[0], rule.excludes(combos)
        low, high, per, size = self.stated(combos)
        with np.errstate(invalid="ignore"):
            lower, higher = (
                low - (term.low - term.value) * per,
                high + (term.value - term.high) * per,
            )
            under, over = broken & (term.value < term.low), broken & (term.value > term.high)
            new_low = np.where(under, -_up(-lower, self.steps(lower)), low)
            new_high = np.where(over, _up(higher, self.steps(higher)), high)
            change = np.where(under, low - new_low, 0) + np.where(over, new_high - high, 0)
        beyond = (under & (new_low < self.floor)) | (over & (new_high > self.ceiling))
        impossible = beyond | (broken & np.isnan(term.value))
        return new_low, new_high, np.where(impossible, np.inf, self.weight * change / size)

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        unknown = isinstance(combos, Pairs) and not self.rule.screens
        return np.zeros(len(combos)) if unknown else self.needed(combos)[2]

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        low, high = (_tidy(end[0]) for end in self.needed(one)[:2])
        return self.wording(low, high, original)

    def wording(self, low: float, high: float, original: Scenario) -> Remedy:
        verb, value = ("lower", low) if high == np.inf else ("raise", high)
        return Remedy(f"{verb} {self.key} to {shown(value)}{self.unit}", {self.key: value})


def _tidy(value: SupportsFloat) -> float:
    number = round(float(value), 9)
    return int(number) if number.is_integer() else number


class Speed(Bound):
    weight, floor, ceiling = SPEED_WEIGHT, -50.0, 50.0

    def limits(self, scenario: Scenario) -> bool:
        return not scenario.any_speed

    def stated(self, combos: Combos) -> _Stated:
        per = 100 / combos.duty.target
        return combos.duty.slowest * per - 100, combos.duty.fastest * per - 100, per, 100.0

    def wording(self, low: float, high: float, original: Scenario) -> Remedy:
        if isinstance(original[self.key], tuple):
            return Remedy(f"allow {low:+.9g} to {high:+.9g} % on speed", {self.key: [low, high]})
        return Remedy(f"allow {max(-low, high):.9g} % on speed", {self.key: max(-low, high)})


class Center(Bound):
    floor = 5.0

    def stated(self, combos: Combos) -> _Stated:
        return combos.duty.center_min, combos.duty.center_max, 1.0, combos.duty.center_max

    def wording(self, low: float, high: float, original: Scenario) -> Remedy:
        low, high = max(low, self.floor), min(high, self.ceiling)  # a single center's ± 5 %
        low, high = _tidy(-_up(-np.array(low), 100)), _tidy(_up(np.array(high), 100))
        return Remedy(f"widen {self.key} to {shown([low, high])}", {self.key: [low, high]})


class TeethInMesh(Bound):
    """Only down to the manuals' six."""

    floor = 6.0

    def limits(self, scenario: Scenario) -> bool:
        return scenario[self.key] > self.floor


class ShaftLoad(Bound):
    ceiling = 1e7


class MinMargin(Bound):
    """Down to the margin that every maker leaves, if they all pass the drive."""

    floor = 0.0

    def __init__(self) -> None:
        super().__init__("min_margin", "search.min_margin", " %")
        self.rule = self.rule._replace(terms=self._terms, screens=0)

    @staticmethod
    def _terms(combos: Combos) -> Sequence[Term]:
        least = combos.margin.copy()
        for rows, theirs in combos.peers:
            least[rows] = np.minimum(least[rows], theirs.margin)
        agreed = combos.duty.sound & (least >= 0)
        return [Term(np.where(agreed, least, combos.margin), low=combos.duty.min_margin)]

    def limits(self, scenario: Scenario) -> bool:
        return scenario.search.min_margin > 0

    def stated(self, combos: Combos) -> _Stated:
        return combos.duty.min_margin, np.inf, 1.0, 100 + combos.duty.min_margin


class Premium(Relaxation):
    name, key, smallest = "premium", "search.premium", 0.2

    def limits(self, scenario: Scenario) -> bool:
        return not (scenario.search.premium or scenario.drive.section)

    def opens(self, scenario: Scenario) -> dict[str, object]:
        return {self.key: True}

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        searched = np.array([combos.tables.among(scenario.sections) for scenario in originals])
        return np.where(
            combos.section.premium & ~searched[combos.duty.at, combos.section.at],
            self.smallest,
            0.0,
        )

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        return Remedy("allow premium belts", self.opens(original))


class MadeToOrder(Relaxation):
    name, key, smallest = "made_to_order", "search.made_to_order", 0.1

    def limits(self, scenario: Scenario) -> bool:
        return not scenario[self.key]

    def opens(self, scenario: Scenario) -> dict[str, object]:
        return {self.key: True}

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        return np.where(
            combos.driver.made_to_order | combos.driven.made_to_order, self.smallest, 0.0
        )

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        return Remedy("allow made-to-order pulleys", self.opens(original))


class Strict(Relaxation):
    name = "strict"
    waives = tuple(rule.name for rule in RULES if rule.advisory)

    def limits(self, scenario: Scenario) -> bool:
        return bool(scenario.search.strict)

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        rules = [RULE[name] for name in self.waives]
        known = [rule for rule in rules if rule.screens or not isinstance(combos, Pairs)]
        return 0.1 * np.any([rule.excludes(combos) for rule in known], axis=0)

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        missed = ", ".join(name for name in self.waives if RULE[name].excludes(one)[0])
        return Remedy(f"turn search.strict off (advisory: {missed})", {"search.strict": False})


class DoubleSided(Relaxation):
    name, key = "double_sided", "search.double_sided"

    def limits(self, scenario: Scenario) -> bool:
        return bool(scenario[self.key])

    def opens(self, scenario: Scenario) -> dict[str, object]:
        return {self.key: False}

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        return np.full(len(combos), 1.0)

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        return Remedy("take a single-sided belt", self.opens(original))


class Sections(Relaxation):
    name, smallest = "sections", 0.3

    def limits(self, scenario: Scenario) -> bool:
        """A kept part, or a belt's name or teeth, holds only for its own section."""
        belt = scenario.drive.belt or scenario.drive.length
        bound = scenario.pins.keeps or isinstance(belt, str)
        return not bound and not scenario.values.keys().isdisjoint(FILTER_KEYS)

    def opens(self, scenario: Scenario) -> dict[str, object]:
        return dict.fromkeys(FILTER_KEYS) if self.limits(scenario) else {}

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        """A premium belt that the filters let through is the business of `Premium`."""
        tables = combos.tables
        filters = (Filters.of(scenario.values)._replace(premium=True) for scenario in originals)
        outside = ~np.array([tables.among(filtered(tables.catalog, each)[0]) for each in filters])
        return self.smallest * outside[combos.duty.at, combos.section.at]

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        """A belt that several makers rate is named without its maker, so that all are asked."""
        section, catalog, stated = (
            one.tables.sections[one.section.at[0]],
            one.tables.catalog,
            original.values,
        )
        makers = {section, *catalog.peers(section)}
        bare = len(makers) > 1 and set(catalog.sections_named(section.name)) == makers
        name = section.name if bare else section.id
        if "drive.section" in stated:
            return Remedy(f"pin drive.section to {name}", {"drive.section": name})
        added = {
            "search.sections": (name, name),
            "search.families": (section.family, f"the {section.family} family"),
            "search.makers": (section.maker, f"{section.maker_name}'s belts"),
        }
        new = {key: each for key, each in added.items() if each[0] not in stated.get(key, each)}
        wider: dict[str, object] = {key: [*stated[key], each[0]] for key, each in new.items()}
        what = name if "search.sections" in new else " and ".join(text for _, text in new.values())
        return Remedy(f"also search {what}", wider)


class Pin(Relaxation):
    """A choice that [drive] fixes, moved to the nearest one that works."""

    def __init__(self, key: str, chosen: Callable[[Combos], Floats], match: float) -> None:
        self.name, self.chosen, self.match = key, chosen, match

    def limits(self, scenario: Scenario) -> bool:
        return is_plain_pin(scenario, self.name)

    def opens(self, scenario: Scenario) -> dict[str, object]:
        return {self.name: None} if self.limits(scenario) else {}

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        pinned = np.array([scenario[self.name] for scenario in originals])[combos.duty.at]
        off = np.abs(self.chosen(combos) - pinned)
        return np.where(off < self.match, 0.0, off / pinned)

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        value = _tidy(self.chosen(one)[0])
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
        return _may_move(scenario, key) and not is_plain_pin(scenario, key)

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


def is_plain_pin(scenario: Scenario, key: str) -> bool:
    """A number, of a part that is to be bought. A kept part holds the width."""
    if not _may_move(scenario, key) or isinstance(scenario[key], str) or key == "drive.belt":
        return False
    if key in WIDTH_KEYS:
        return not scenario.pins.keeps
    return key.removeprefix("drive.").replace("length", "belt") not in (scenario.drive.keep or ())


RELAXATIONS: tuple[Relaxation, ...] = (
    Center("center", "space.center"),
    Speed("speed", "driven.tolerance"),
    Bound("driver_diameter", "space.max_driver_diameter"),
    Bound("driven_diameter", "space.max_driven_diameter"),
    Bound("min_driver_diameter", "space.min_driver_diameter"),
    Bound("width", "space.max_width"),
    Bound("travel", "space.max_travel"),
    ShaftLoad("shaft_load", "space.max_shaft_load", " N"),
    TeethInMesh("teeth_in_mesh", "search.min_teeth_in_mesh", ""),
    MinMargin(),
    MadeToOrder(),
    Premium(),
    Strict(),
    Sections(),
    DoubleSided(),
    Pin("drive.driver", lambda combos: combos.driver.size, SIZE_MATCH),
    Pin("drive.driven", lambda combos: combos.driven.size, SIZE_MATCH),
    LengthPin("drive.length", lambda combos: combos.belt.length, LENGTH_MATCH),
    *(WidthPin(key, lambda combos: combos.range.width, WIDTH_MATCH) for key in WIDTH_KEYS),
    *map(NamedPart, ("driver", "driven", "belt")),
)
