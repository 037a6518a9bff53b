"""The ways to build each drive that could be part of the best plan. Every reduction is exact."""

import math
import time
from collections.abc import Hashable, Iterator
from typing import NamedTuple, Protocol

import numpy as np

from catalog.tables import Floats, Ints
from synth.drives.records import Drive, Spare
from synth.inputs.scenario.model import Scenario
from synth.search.candidates import Reach, list_pairs
from synth.search.choice import batches, parts_of
from synth.search.combos import Combos
from synth.search.offer import Offer
from synth.search.parts import Parts
from synth.search.presolve import eligible, first_of_each, group_numbers, ordered, undominated
from synth.search.rules import misses
from synth.tasks.joint.coupling import Coupling
from synth.tasks.joint.on_hand import cost_after_on_hand, held_parts

_AT_ONCE = 20


class Savings(Hashable, Protocol):
    def yearly(self, family: str, driven_speed: Floats) -> Floats:
        """The money that a drive of this family and speed saves in a year."""


class Demand(NamedTuple):
    """One drive is wanted, under any one of the scenarios."""

    scenarios: tuple[Scenario, ...]
    savings: Savings | None = None

    @property
    def objective(self) -> str:
        return self.scenarios[0].search.objective

    def key(self) -> Hashable:
        return *map(Scenario.key, self.scenarios), self.savings


class Variant(NamedTuple):
    scenario: int  # which of the demand's
    rows: tuple[int, ...]  # the driver, driven pulley and belt, in the scenario's part tables
    cost: float
    saving: float
    belt: Spare
    held: dict[str, tuple[int, float]]  # its parts that are on hand: quantity and unit price


def as_it_is(drive: Drive, demand: Demand) -> Variant:
    """A demand's own best drive, where there was no time to list the others. It has no rows."""
    speed, savings = np.array([drive.driven_speed_rpm]), demand.savings
    saving = float(savings.yearly(drive.family, speed)[0]) if savings else 0.0
    return Variant(0, (), drive.cost, saving, drive.spare, {})


def list_variants(
    offer: Offer, demands: list[Demand], coupling: Coupling, until: float = math.inf
) -> list[list[Variant]]:
    """Each demand's variants, cheapest first. Those not reached `until` that time get none."""
    listed: list[list[Variant]] = []
    while len(listed) < len(demands) and time.time() < until:
        listed += _list_variants(offer, demands[len(listed) : len(listed) + _AT_ONCE], coupling)
    return listed + [[] for _ in demands[len(listed) :]]


def _list_variants(offer: Offer, demands: list[Demand], coupling: Coupling) -> list[list[Variant]]:
    """Each has at least one.

    Only drives that miss the fewest rules of practice count, so no coupling can buy a miss.
    Under another objective than cost, only the drives that tie for its best value are listed.
    """
    variants: list[dict[tuple[int, float], list[Variant]]] = [
        {} for _ in demands
    ]  # by misses and that value
    owners = [(at, n) for at, demand in enumerate(demands) for n in range(len(demand.scenarios))]
    scenarios = [demands[at].scenarios[n] for at, n in owners]
    for tables, group in batches(offer, scenarios, crowding=2):
        combos = eligible(list_pairs(tables, [scenarios[place] for place in group], Reach()))
        for duty, (at, n) in enumerate(owners[place] for place in group):
            own, demand, best = combos.take(combos.duty.at == duty), demands[at], 0.0
            if not len(own):
                continue
            if demand.objective != "cost":
                value = np.nan_to_num(own.objective(demand.objective), nan=np.inf)
                own = own.take(value == (best := value.min()))
            variants[at].setdefault((int(misses(own.take(np.arange(1)))[0]), best), []).extend(
                _variants(offer, own, n, demand.savings, coupling)
            )
    return [
        sorted(each[min(each)], key=lambda variant: round(variant.cost, 7)) for each in variants
    ]


def _variants(
    offer: Offer, combos: Combos, scenario: int, savings: Savings | None, coupling: Coupling
) -> Iterator[Variant]:
    saving, speed = np.zeros(len(combos)), combos.driven_speed
    if coupling.weighs_savings and savings:
        [saving] = combos.by_section(lambda s, rows: [savings.yearly(s.family, speed[rows])], 1)
    for row in _worth_keeping(combos, saving.round(9), coupling).tolist():
        parts = parts_of(combos, row)
        held = held_parts(offer, combos, row, parts) if offer.prices.on_hand else {}
        rows, cost = tuple(combos.rows[1:, row].tolist()), float(combos.cost[row])
        yield Variant(scenario, rows, cost, float(saving[row]), _spare(parts), held)


def _spare(parts: Parts) -> Spare:
    """As the finished drive will give it."""
    section = parts.section
    profile = (None if section.premium else section.standard) or section.id
    width = 0 if section.width_key == "belts" else parts.width.width
    return Spare(profile, parts.length.length, width, parts.double_sided)


def _worth_keeping(combos: Combos, saving: Floats, coupling: Coupling) -> Ints:
    """The rows that no other can stand in for, cheapest first.

    Another stands in where it saves as much, and either costs no more with the same belt and the
    same parts on hand, or is cheaper by more than a belt's charge and what is on hand could give.
    Where profiles are counted, it must have the same profile.
    """
    cost = combos.objective("cost")
    profile = combos.section.kind * (coupling.max_sections is not None)
    rows = np.arange(len(combos))
    if coupling.max_belt_parts is None:
        rival = np.empty(len(combos))
        for same in (profile == each for each in np.unique(profile)):
            rival[same] = _cheapest_that_saves_as_much(cost[same], saving[same])
        charge = coupling.part_cost or 0
        rows = np.flatnonzero(cost_after_on_hand(combos) <= rival + charge + 1e-6)
    near = combos.take(rows)
    order = ordered(near, cost[rows])
    belt = near.belt.at
    likeness = [profile[rows], np.where((near.belt.on_hand > 0) | coupling.counts_belts, belt, -1)]
    for pulley in (near.driver, near.driven):
        likeness.append(np.where(pulley.on_hand > 0, pulley.at, -1))
        likeness.append(np.where(pulley.bushes_on_hand > 0, pulley.bush, -1))
    alike = group_numbers(*likeness)
    kept = undominated(alike, order, -saving[rows]) if saving.any() else first_of_each(alike, order)
    return rows[kept]


def _cheapest_that_saves_as_much(cost: Floats, saving: Floats) -> Floats:
    by_saving = np.argsort(-saving, kind="stable")
    cheapest = np.minimum.accumulate(cost[by_saving])
    return cheapest[np.searchsorted(-saving[by_saving], -saving, side="right") - 1]
