"""Solves the joint model in stages, against the clock, and keeps the best plan known."""

import math
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from catalog.tables import Bools, Floats, Ints
from models.cover import Cover
from models.joint import Joint, Plan, Terms, Variants
from synth.search.workers import Progress
from synth.tasks.joint.starts import cheapest_variants, different, plan_from, simple_plans

OUT_OF_TIME = "The time limit ended the search"
_FIRST_STAGE = 0.7  # of the time left, where there are two
_FOR_A_START = 0.5  # of the time left, for each way to find one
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

    def left(self) -> float:
        return self.start + self.limit - time.monotonic()

    def is_up(self) -> bool:
        return self.left() <= 0

    def share_is_up(self, share: float) -> Callable[[], bool]:
        """Tells whether that share of the time that is left now has passed."""
        rest = (1 - share) * max(self.left(), 0)
        return lambda: self.left() <= rest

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
        plan, seconds = start, share * self.clock.left() - self.handover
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


def best_plan(variants: Variants, terms: Terms, clock: Clock, whole: bool = True) -> Best:
    """Where drives may be deferred, first the most saving (with a budget) or the most drives;
    then the least expense.

    Unless the variants are `whole`, some duties have only their cheapest, and what the solver
    proves does not hold for the plant.
    """
    worth = variants.saving if terms.budget is not None else np.ones(len(variants.duty))

    def expense(plan: Plan) -> float:
        free = sum(terms.price[part] * count for (_, part), count in plan.free.items())
        outlay = float(variants.cost[plan.chosen].sum()) - free
        return outlay + terms.part_cost * different(variants.belt, plan.chosen)

    def loss(plan: Plan) -> float:
        return -float(worth[plan.chosen].sum()) if terms.may_defer else 0.0

    starts = list(simple_plans(variants, terms, clock.share_is_up(_FOR_A_START)))
    if not starts:
        belts = _few_belts(variants, terms, clock, whole)
        if isinstance(belts, str):
            return Best(None, not belts.startswith(OUT_OF_TIME), None, belts)
        starts = [plan_from(variants, terms, belts, clock.share_is_up(_FOR_A_START))]
    first = Best(min(starts, key=lambda plan: (loss(plan), expense(plan))), True, 0.0)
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
    assert second.plan is not None
    if not whole:
        return Best(
            second.plan, False, None if terms.may_defer else _gap(expense(second.plan), least)
        )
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


class _Fewest(NamedTuple):
    kept: Ints  # the kinds
    least: int  # as far as is proven

    @property
    def in_words(self) -> str:
        return f"{len(self.kept)} are {'needed' if len(self.kept) <= self.least else 'enough'}"


def _fewest(
    variants: Variants, kinds: Ints, among: Bools, sections: int | None, clock: Clock
) -> _Fewest:
    """The variants `among` serve every duty in no more than `sections` profiles."""
    kept, least = np.unique(kinds[cheapest_variants(variants, among)]), 1.0
    if not clock.is_up():
        cover = Cover(variants.duty, kinds, variants.section, sections)
        if (seconds := _FOR_A_START * clock.left()) > 0:
            found, outcome = cover.fewest(seconds, lambda *_: clock.watch(np.inf, 0))
            kept = found if found is not None and len(found) < len(kept) else kept
            least = len(kept) if outcome.proven else max(outcome.bound, least)
    return _Fewest(kept, math.ceil(least - 1e-6))


def _few_belts(variants: Variants, terms: Terms, clock: Clock, whole: bool) -> Ints | str:
    """Belts that serve every drive within the limits. Else why there are none: the limit that
    cannot be kept (that on profiles, or that on belts within it), or the time limit."""
    belts, sections = terms.max_belt_parts, terms.max_sections
    allowed = {
        "--max-sections": sections and f"{sections} profile{'s' * (sections != 1)}",
        "--max-belt-parts": belts and f"{belts} belt part number{'s' * (belts != 1)}",
    }
    limits = {flag: text for flag, text in allowed.items() if text}
    among, within = np.ones(len(variants.duty), bool), ""
    steps = zip(
        allowed, (variants.section, variants.belt), (sections, belts), (None, sections), strict=True
    )
    for flag, kinds, most, profiles in steps:
        if most is None:
            continue
        fewest = _fewest(variants, kinds, among, profiles, clock)
        if fewest.least > most and whole:
            return f"These drives cannot share {limits[flag]}{within}: {fewest.in_words}."
        if len(fewest.kept) > most:
            return (
                f"{OUT_OF_TIME} before a plan with {' and '.join(limits.values())} was found."
                f" One may exist: raise --time-limit, or {' or '.join(limits)}."
            )
        among, within = np.isin(kinds, fewest.kept), f" in {limits[flag]}"
    return np.unique(variants.belt[among])
