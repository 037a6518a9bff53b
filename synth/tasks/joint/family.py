"""A product family: the results of several scenarios, with their drives chosen together."""

from collections.abc import Sequence
from dataclasses import replace

from synth.drives.results import Result, Results, all_assumptions
from synth.search.offer import Offer
from synth.search.workers import Progress, Workers, no_progress
from synth.tasks.joint.coupling import Coupling
from synth.tasks.joint.planning import plan
from synth.tasks.joint.variants import Demand


def together(
    offer: Offer, alone: Sequence[Result], coupling: Coupling, progress: Progress | None
) -> Results:
    """Where the drives are tied together, each result holds the one drive of the joint plan."""
    solved = {at: result for at, result in enumerate(alone) if result.drives}
    demands = [Demand((result.scenario,)) for result in solved.values()]
    best = [result.drives[0] for result in solved.values()]
    planned = plan(offer, demands, best, coupling, Workers(progress=progress or no_progress))
    results = list(alone)
    if planned.sharing and (coupling.shares or offer.prices.on_hand):
        for (at, result), drive in zip(solved.items(), planned.drives, strict=True):
            drives = (drive,) if drive else ()
            results[at] = replace(
                result,
                status=planned.status,
                gap=planned.gap,
                drives=drives,
                reason=planned.sharing.reason,
                assumptions=(
                    *all_assumptions(offer, result.scenario, drives),
                    *planned.assumptions,
                ),
            )
    status, gap = planned.status, planned.gap
    if unproven := [result.gap for result in solved.values() if result.gap]:
        status, gap = "feasible", max(gap or 0.0, *unproven)
    status = status if len(solved) == len(alone) else "infeasible"
    return Results(status, gap, tuple(results), planned.sharing)
