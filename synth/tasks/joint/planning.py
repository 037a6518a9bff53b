"""Chooses several drives together, and compares that with choosing each alone."""

import math
import time
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from catalog.tables import Ints
from models.joint import Plan, Terms, Variants
from synth.drives.inspection import confirm
from synth.drives.records import Drive, Spare
from synth.drives.sharing import PlanTotals, Sharing, profiles
from synth.errors import Caution
from synth.search.candidates import tables_for
from synth.search.offer import Offer
from synth.search.workers import Workers
from synth.tasks.joint.coupling import Coupling
from synth.tasks.joint.on_hand import take_on_hand
from synth.tasks.joint.stages import Best, Clock, best_plan
from synth.tasks.joint.variants import Demand, Variant, as_it_is, list_variants

_Kind = TypeVar("_Kind", Spare, str)
_FOR_LISTING = 0.8  # of the time limit, at most
_FEW = 50  # demands, which are listed in a moment, whatever the limit
_PRINTED_DIGITS = 5e-9  # a budget copied from a result's total must buy that result


class Planned(NamedTuple):
    status: str  # optimal, feasible or infeasible
    gap: float | None
    drives: list[Drive | None]  # None where deferred
    sharing: Sharing | None
    assumptions: tuple[str, ...] = ()


def plan(
    offer: Offer,
    demands: Sequence[Demand],
    alone: Sequence[Drive],
    coupling: Coupling,
    workers: Workers,
) -> Planned:
    """`alone` holds each demand's own best drive, which stands where nothing ties them together."""
    if not coupling.asked and not offer.prices.on_hand:
        return Planned("optimal", 0.0, list(alone), None)
    drives: list[Drive | None] = list(alone)
    best, unlisted = Best(None, True, 0.0), 0
    if demands and (coupling.shares or coupling.weighs_savings or offer.prices.on_hand):
        clock = Clock(coupling.time_limit, workers.progress)
        until = time.time() + _FOR_LISTING * clock.limit if len(demands) > _FEW else math.inf
        work = partial(list_variants, coupling=coupling, until=until)
        listed = workers.map("Listing offers", work, offer, demands, Demand.key)
        unlisted = listed.count([])
        entries = [
            (duty, variant)
            for duty, variants in enumerate(listed)
            for variant in variants or [as_it_is(alone[duty], demands[duty])]
            if variant.saving > 0 or not coupling.weighs_savings
        ]
        best, drives = Best(None, not unlisted, None if unlisted else 0.0), [None] * len(demands)
        if entries:
            best, drives = _solve(offer, demands, alone, entries, coupling, clock, not unlisted)
    status = "infeasible" if best.reason else "optimal" if best.proven else "feasible"
    built = [(before, drive) for before, drive in zip(alone, drives, strict=True) if drive]
    compared = alone if best.reason else [before for before, _ in built]
    sharing = Sharing(
        coupling.part_cost,
        coupling.max_belt_parts,
        coupling.budget,
        coupling.max_payback,
        alone=PlanTotals.of(compared, coupling.part_cost),
        plan=PlanTotals.of((drive for _, drive in built), coupling.part_cost),
        from_stock=sum(line.unit_price * line.on_hand for _, d in built for line in d.parts),
        reason=best.reason,
        max_sections=coupling.max_sections,
        sections_alone=len(profiles(compared)),
        sections=len(profiles(drive for _, drive in built)),
    )
    return Planned(status, best.gap, drives, sharing, tuple(_assumptions(demands, built, unlisted)))


def _assumptions(
    demands: Sequence[Demand], built: list[tuple[Drive, Drive]], unlisted: int
) -> Iterator[str]:
    if unlisted:
        yield Caution(
            f"The time limit left {unlisted:,} of {len(demands):,} drives without alternatives:"
            " each of them is as if chosen alone, so a better plan may exist. Raise --time-limit."
        )
    if any(demand.objective != "cost" for demand in demands):
        yield (
            "A drive whose objective is not cost keeps the best value of that objective: the plan"
            " chooses only among the drives that tie in it."
        )
    lines = (line for _, drive in built for line in drive.parts)
    if any(line.on_hand and line.bore_mm is not None for line in lines):
        yield "Stock is matched by part name: check the bore of each bush and pulley taken from it."


def _solve(
    offer: Offer,
    demands: Sequence[Demand],
    alone: Sequence[Drive],
    entries: list[tuple[int, Variant]],
    coupling: Coupling,
    clock: Clock,
    whole: bool,
) -> tuple[Best, list[Drive | None]]:
    price = {key: each for _, variant in entries for key, (_, each) in variant.held.items()}
    number = {key: at for at, key in enumerate(price)}
    variants = Variants(
        duty=np.array([duty for duty, _ in entries]),
        cost=np.array([variant.cost for _, variant in entries]) + coupling.labor,
        saving=np.array([variant.saving for _, variant in entries]),
        belt=_numbered([variant.belt for _, variant in entries]),
        uses=[{number[key]: n for key, (n, _) in variant.held.items()} for _, variant in entries],
        section=_numbered([variant.belt.profile for _, variant in entries]),
    )
    terms = Terms(
        coupling.part_cost or 0.0,
        coupling.max_belt_parts,
        None if coupling.budget is None else coupling.budget * (1 + _PRINTED_DIGITS),
        coupling.max_payback,
        on_hand=[offer.prices.on_hand[key] for key in price],
        price=list(price.values()),
        max_sections=coupling.max_sections,
    )
    best = best_plan(variants, terms, clock, whole)
    built = _drives(offer, demands, alone, entries, best.plan, list(price)) if best.plan else {}
    return best, [built.get(duty) for duty in range(len(demands))]


def _numbered(kinds: Sequence[_Kind]) -> Ints:
    number = {kind: at for at, kind in enumerate(sorted(set(kinds)))}
    return np.array([number[kind] for kind in kinds])


def _drives(
    offer: Offer,
    demands: Sequence[Demand],
    alone: Sequence[Drive],
    entries: list[tuple[int, Variant]],
    plan: Plan,
    keys: list[str],
) -> dict[int, Drive]:
    """Each drive takes its share of the parts on hand; the rest go to the first in need."""
    chosen = dict(entries[entry] for entry in plan.chosen.tolist())
    listed = {duty: variant for duty, variant in chosen.items() if variant.rows}
    scenarios = [demands[duty].scenarios[variant.scenario] for duty, variant in listed.items()]
    variants = zip(scenarios, listed.values(), strict=True)
    parts = [tables_for(offer, scenario).parts(*variant.rows) for scenario, variant in variants]
    drives = {duty: alone[duty] for duty in chosen}
    drives |= dict(zip(listed, confirm(offer, scenarios, parts), strict=True))
    shelf = dict(offer.prices.on_hand)
    for (duty, part), count in plan.free.items():
        drives[duty] = take_on_hand(drives[duty], {keys[part]: count})
        shelf[keys[part]] -= count
    return {duty: take_on_hand(drive, shelf) for duty, drive in drives.items()} if shelf else drives
