"""Solves the joint model in stages, against the clock, and keeps the best plan known."""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from catalog.tables import Floats, Ints
from models.joint import Joint, Plan, Terms, Variants
from synth.errors import SolverError
from synth.search.workers import Progress
from synth.tasks.joint.starts import cheapest_variants, different, simple_plans, with_on_hand

_FIRST_STAGE = 0.7  # of the time, where there are two
_EQUAL = 1e-9  # relative
# HiGHS's own limit starts once it has the model. Handing it over takes up to this many times as
# long as building it did.
_HANDOVER = 3


class Best(NamedTuple):
    plan: Plan | None
    proven: bool
    gap: float | None
    reason: str | None = None


class Clock:
    """Runs from the moment it is made."""

    def __init__(self, limit: float, progress: Progress) -> None:
        self.limit, self.progress, self.start = limit, progress, time.monotonic()

    def left(self, share: float = 1.0) -> float:
        return self.start + share * self.limit - time.monotonic()

    def is_up(self) -> bool:
        return self.left() <= 0

    def watch(self, value: float, bound: float) -> None:
        gap = f", within {_gap(value, bound):.2%}" if np.isfinite(value - bound) else ""
        self.progress(f"Optimizing together{gap}", self.limit - max(self.left(), 0), self.limit)


class _Stages:
    """The model, where there is time to build it, and its solves."""

    def __init__(self, variants: Variants, terms: Terms, clock: Clock) -> None:
        before = clock.left()
        self.clock, self.joint = clock, Joint(variants, terms) if before > 0 else None
        self.handover = _HANDOVER * (before - clock.left())

    def minimize(
        self,
        objective: Callable[[Joint], object],
        value: Callable[[Plan], float],
        start: Plan | None,
        floor: float,
        share: float = 1.0,
    ) -> Best:
        """`start` stays unless the solver beats it. `floor` is a bound known without the solver."""
        plan, seconds = start, self.clock.left(share) - self.handover
        if self.joint and seconds > 0:
            watch = self.clock.watch
            found, outcome = self.joint.minimize(objective(self.joint), start, seconds, watch)
            if found and (not start or value(found) < value(start) - _EQUAL * abs(value(start))):
                plan = found
            if outcome.proven and (found or not start):
                return Best(plan, True, 0.0 if plan else None)
            floor = floor if outcome.proven else max(outcome.bound, floor)
        if plan is None:
            return Best(None, False, None)
        gap = _gap(value(plan), floor)
        return Best(plan, True, 0.0) if gap <= _EQUAL else Best(plan, False, gap)


def best_plan(variants: Variants, terms: Terms, clock: Clock) -> Best:
    """Where drives may be deferred, first the most saving (with a budget) or the most drives;
    then the least expense."""
    worth = variants.saving if terms.budget is not None else np.ones(len(variants.duty))

    def expense(plan: Plan) -> float:
        free = sum(terms.price[part] * count for (_, part), count in plan.free.items())
        outlay = float(variants.cost[plan.chosen].sum()) - free
        return outlay + terms.part_cost * different(variants.belt, plan.chosen)

    def loss(plan: Plan) -> float:
        return -float(worth[plan.chosen].sum()) if terms.may_defer else 0.0

    starts = simple_plans(variants, terms, clock.is_up)
    first = Best(min(starts, key=lambda plan: (loss(plan), expense(plan)), default=None), True, 0.0)
    stages = _Stages(variants, terms, clock)
    spent, gained = _frontier(variants, worth)
    on_hand, reached = float(np.dot(terms.on_hand, terms.price)), gained[-1]
    if terms.may_defer:
        most = (
            gained[-1] if terms.budget is None else np.interp(terms.budget + on_hand, spent, gained)
        )
        first = stages.minimize(lambda f: -f.worth(worth), loss, first.plan, -most, _FIRST_STAGE)
        assert first.plan is not None  # deferring every drive is a plan
        reached = -loss(first.plan)
        if stages.joint:
            stages.joint.hold(stages.joint.worth(worth), reached - _EQUAL * (1 + reached))
    least = max(np.interp(reached, gained, spent) - on_hand, 0) + terms.part_cost * (reached > 0)
    second = stages.minimize(Joint.expense, expense, first.plan, least)
    if second.plan is None:
        return _no_plan(variants, terms, second.proven, clock)
    return second if first.proven else second._replace(proven=False, gap=first.gap)


def _frontier(variants: Variants, worth: Floats) -> tuple[Floats, Floats]:
    """A curve of money spent and worth gained that no plan can beat: each duty gives its greatest
    worth at its least cost, and may be bought in part."""
    firsts = cheapest_variants(variants)
    cost, most = variants.cost[firsts], np.maximum.reduceat(worth, firsts)
    order = np.argsort(cost / most)
    return np.append(0, cost[order].cumsum()), np.append(0, most[order].cumsum())


def _gap(value: float, bound: float) -> float:
    return float(max(value - bound, 0.0) / max(abs(value), abs(bound), 1e-9))


def _no_plan(variants: Variants, terms: Terms, proven: bool, clock: Clock) -> Best:
    """Names the limit that cannot be kept: that on profiles, else that on belts within it."""
    belts, sections = terms.max_belt_parts, terms.max_sections
    allowed = {
        "--max-sections": sections and f"{sections} profile{'s' * (sections != 1)}",
        "--max-belt-parts": belts and f"{belts} belt part number{'s' * (belts != 1)}",
    }
    limits = {flag: text for flag, text in allowed.items() if text}
    if not proven:
        raise SolverError(
            f"No plan with {' and '.join(limits.values())} was found within the time limit."
            f" Raise --time-limit or {' or '.join(limits)}."
        )
    start = with_on_hand(variants, terms, cheapest_variants(variants))

    def fewest(
        kinds: Ints, objective: Callable[[Joint], object], opened: Terms, floor: int
    ) -> tuple[Plan, int, str]:
        stages = _Stages(variants, opened, clock)
        best = stages.minimize(objective, lambda p: different(kinds, p.chosen), start, floor)
        plan = best.plan or start
        count = different(kinds, plan.chosen)
        return plan, count, f"{count} are {'needed' if best.proven else 'enough'}"

    any_number, within = len(variants.duty), ""
    if sections:
        opened = terms._replace(max_belt_parts=None, max_sections=any_number)
        floor = 1 if belts else sections + 1
        start, count, needed = fewest(variants.section, Joint.sections, opened, floor)
        if count > sections or not belts:
            return _cannot_share(f"{limits['--max-sections']}: {needed}")
        within = f" in {limits['--max-sections']}"
    opened = terms._replace(max_belt_parts=any_number)
    *_, needed = fewest(variants.belt, Joint.belt_parts, opened, (belts or 0) + 1)
    return _cannot_share(f"{limits['--max-belt-parts']}{within}: {needed}")


def _cannot_share(what: str) -> Best:
    return Best(None, True, None, f"These drives cannot share {what}.")
