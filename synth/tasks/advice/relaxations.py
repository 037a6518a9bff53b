"""The user's own limits, and how each may give. No limit of a manual is among them."""

from collections.abc import Sequence

import numpy as np

from catalog.schema import WIDTH_MATCH
from catalog.tables import Floats, Ints
from synth.drives.advice import Remedy
from synth.inputs.scenario.keys import WIDTH_KEYS
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.sections import FILTER_KEYS, Filters, filtered
from synth.inputs.scenario.stating import shown
from synth.search.candidates import LENGTH_MATCH, SIZE_MATCH, Pairs
from synth.search.combos import Combos
from synth.search.rule import Term
from synth.search.rules import RULE, RULES
from synth.tasks.advice.pins import LengthPin, NamedPart, Pin, WidthPin
from synth.tasks.advice.relaxation import Originals, Relaxation, tidy

SPEED_WEIGHT = 3.0  # 1 % of speed counts as much as 3 % of a dimension
_Stated = tuple[Floats | float, Floats | float, Floats | float, Floats | float]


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
        low, high = (tidy(end[0]) for end in self.needed(one)[:2])
        return self.wording(low, high, original)

    def wording(self, low: float, high: float, original: Scenario) -> Remedy:
        verb, value = ("lower", low) if high == np.inf else ("raise", high)
        return Remedy(f"{verb} {self.key} to {shown(value)}{self.unit}", {self.key: value})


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
        low, high = tidy(-_up(-np.array(low), 100)), tidy(_up(np.array(high), 100))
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
