"""Why a duty has no drive: what each rule removed, and whether the catalog is the limit."""

from collections.abc import Sequence

import numpy as np

from catalog.tables import Ints
from synth.drives.advice import Removal
from synth.inputs.scenario.keys import KEYS
from synth.inputs.scenario.model import Scenario
from synth.search.candidates import (
    LENGTH_MATCH,
    Reach,
    choosable,
    list_pairs,
    pairs_by_ratio,
    tables_for,
)
from synth.search.choice import batches
from synth.search.duties import Duties
from synth.search.offer import Offer
from synth.search.part_tables import PartTables
from synth.search.rules import RULES
from synth.tasks.advice.attempts import Attempt
from synth.tasks.advice.other_market import OTHER_MARKET
from synth.tasks.advice.relaxations import RELAXATIONS

STEEP_RATIO = 5.0  # from here on, a second stage is the usual answer
TWO_STAGES = ": use two stages, or a gearbox."
_NAMES = [rule.name for rule in RULES]


def funnel(tables: PartTables, scenarios: Sequence[Scenario]) -> Ints:
    """Counts by scenario, section and rule, of the combinations which that rule is first to remove.

    A last column counts those that pass.
    """
    counts = np.zeros((len(scenarios), len(tables.sections), len(RULES) + 1), int)
    ranges, speed, center = tables.range, _NAMES.index("speed"), _NAMES.index("center")
    duties = Duties(scenarios, tables.catalog)
    lengths = np.bincount(tables.belt.range, tables.belt.offered, len(ranges.width)).astype(int)
    for at, masks in enumerate(zip(*choosable(tables, scenarios), strict=True)):
        drivers, drivens = (
            np.bincount(tables.pulley.range[m], minlength=len(lengths)) for m in masks
        )
        np.add.at(counts[at, :, speed], ranges.section, drivers * drivens * lengths)

    def move(
        duty: Ints, section: Ints, amount: Ints | int, source: int, target: Ints | int
    ) -> None:
        np.subtract.at(counts, (duty, section, np.asarray(source)), amount)
        np.add.at(counts, (duty, section, np.asarray(target)), amount)

    duty, driver, _ = pairs_by_ratio(tables, duties, 0.0)
    move(duty, tables.pulley.section[driver], lengths[tables.pulley.range[driver]], speed, center)
    for piece in list_pairs(tables, scenarios, Reach()).pieces():
        combos = piece.with_belts()
        broken = np.array([*(rule.excludes(combos) for rule in RULES), np.ones(len(combos), bool)])
        move(combos.duty.at, combos.section.at, 1, center, broken.argmax(axis=0))
    return counts


def removals(counts: Ints) -> tuple[Removal, ...]:
    """From one line of the funnel."""
    return tuple(Removal(name, n) for name, n in zip(_NAMES, counts.tolist(), strict=False) if n)


def removed(offer: Offer, scenarios: Sequence[Scenario]) -> list[tuple[Removal, ...]]:
    found: dict[int, tuple[Removal, ...]] = {}
    for tables, group in batches(offer, scenarios, crowding=4):
        counts = funnel(tables, [scenarios[at] for at in group]).sum(axis=1)
        found |= dict(zip(group, map(removals, counts), strict=True))
    return [found[at] for at in range(len(scenarios))]


def last_rule(offer: Offer, scenario: Scenario, removals: Sequence[Removal]) -> str:
    tables, length = tables_for(offer, scenario), scenario.pins.length
    searched = tables.among(scenario.sections) & (
        np.bincount(tables.range.section, tables.range.pulleys) > 0
    )
    if not searched.any():
        lacking = "double-sided belts" if scenario.double_sided else "stock pulleys"
        where = " in the North American market" * (scenario.market == "north-america")
        return f"The sections searched have no {lacking}{where}."
    lengths = tables.belt.length[searched[tables.range.section[tables.belt.range]]]
    if length is not None and np.abs(lengths - length).min() > LENGTH_MATCH:
        return f"No section searched has a standard belt of {length:g} mm."
    if removals:
        return f"The {removals[-1].rule} rule removes the last combinations."
    if offer.prices.listed_only:
        return "The price list holds no belt with two pulleys, and their bushes, to go with it."
    return (
        "No stock parts match the choices that [drive] pins. List any that you own in drive.keep."
    )


def beyond_catalog(offer: Offer, scenarios: Sequence[Scenario]) -> list[str | None]:
    """Says so where the ratio or the power defeats every section, whatever the space."""
    said: list[str | None] = [None] * len(scenarios)
    possible = _possible(offer, scenarios)
    places = [at for at in range(len(scenarios)) if not possible[at]]
    stuck = [scenarios[at] for at in places]
    with_no_power = _possible(
        offer,
        [
            s.changed({"driver.power": 1e-4, "driver.peak_torque": None}, offer.catalog)
            for s in stuck
        ],
    )
    at_one_to_one = _possible(offer, [_one_to_one(offer, scenario) for scenario in stuck])
    for at, s, light, level in zip(places, stuck, with_no_power, at_one_to_one, strict=True):
        slow, fast = sorted((s.driver.speed, s.driven_speed))
        if fast / slow >= STEEP_RATIO and (level or not light):
            said[at] = (
                f"The ratio of {fast / slow:.3g}:1 is beyond one stage"
                f"{' at this power' if light else ''}{TWO_STAGES}"
            )
        elif light:
            said[at] = (
                f"The power of {s.power:.5g} kW at {fast:.0f} rpm is beyond the catalog:"
                " no belt and pulleys carry it."
            )
    return said


def _one_to_one(offer: Offer, scenario: Scenario) -> Scenario:
    fast = max(scenario.driver.speed, scenario.driven_speed)
    values = {"driver.power": scenario.power, "driver.speed": fast, "driven.ratio": 1.0}
    return scenario.changed(values | {"driven.tolerance": 3.0}, offer.catalog)


def _asked_of(scenario: Scenario) -> dict[str, object]:
    """The speed and the center, also where only the pinned parts gave them."""
    off = 3.0 if scenario.any_speed else max(3.0, *map(abs, scenario.tolerance))
    center = {"space.center": (5.0, scenario.center[1])} if scenario.any_center else {}
    return {"driven.speed": scenario.driven_speed, "driven.tolerance": off, **center}


def _possible(offer: Offer, scenarios: Sequence[Scenario]) -> list[bool]:
    """Whether any pulleys give the speed and carry the power, with all else let go."""
    attempt = Attempt(
        tuple(r for r in (*RELAXATIONS, OTHER_MARKET) if r.name not in ("speed", "teeth_in_mesh"))
    )
    facts = ("driver.shaft", "driver.frame", "driven.shaft", "duty.temperature", "duty.antistatic")
    pinned = (key for key in KEYS if key.startswith("drive."))
    loose: dict[str, object] = dict.fromkeys(
        (*pinned, *facts, "search.min_teeth_in_mesh", "search.min_margin")
    )
    loose["driven.no_slip"] = False
    wide = [s.changed({**loose, **_asked_of(s)}, offer.catalog) for s in scenarios]
    hopeful = attempt.hopeful(offer.unrestricted, wide, Reach(center=1000))
    return [at in hopeful for at in range(len(scenarios))]
