"""The bulk path of `retrofit` and `sweep`: each duty's best drive, or the reason for none."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from synth.drives.advice import Remedy
from synth.drives.inspection import confirm
from synth.drives.records import Drive, Train
from synth.inputs.scenario.model import Scenario
from synth.search.choice import best_of_each
from synth.search.offer import Offer
from synth.search.parts import Parts
from synth.search.workers import Workers
from synth.tasks.advice.diagnosis import beyond_catalog, last_rule, removed
from synth.tasks.advice.remedies import remedies


class Answer(NamedTuple):
    drive: Drive | None
    reason: str | None = None
    remedy: Remedy | None = None
    train: Train | None = None  # `drive` is then its first stage
    parts: Parts | None = None  # of an outline
    gap: float | None = None  # where the time limit left the answer unproven


def answers(
    offer: Offer, scenarios: Sequence[Scenario], workers: Workers, fixed: Sequence[str] = ()
) -> list[Answer]:
    then = partial(reasons, fixed=fixed)
    return workers.map("Solving", best_drives, offer, scenarios, Scenario.key, then)


def best_drives(
    offer: Offer, scenarios: Sequence[Scenario], outline: bool = False
) -> list[Answer | None]:
    """None where two pulleys give no drive: `reasons` says why. See `inspect` for an `outline`."""
    plain = iter(_of_two_pulleys(offer, [*filter(_is_plain, scenarios)], outline))
    return [
        next(plain) if _is_plain(s) else (_of_a_path if s.layout else _of_a_train)(offer, s)
        for s in scenarios
    ]


def _is_plain(scenario: Scenario) -> bool:
    return not (scenario.layout or scenario.two_stages)


def _of_a_train(offer: Offer, scenario: Scenario) -> Answer:
    from synth.tasks.trains import solve_train

    result = solve_train(offer, scenario, brief=True)
    if not result.trains:
        return Answer(None, result.reason, next(iter(result.remedies), None))
    return Answer(result.drives[0], train=result.trains[0])


def _of_a_path(offer: Offer, scenario: Scenario) -> Answer:
    from synth.tasks.layouts import solve_layout

    result = solve_layout(offer, scenario, top=1)
    drive, remedy = next(iter(result.drives), None), next(iter(result.remedies), None)
    return Answer(drive, result.reason, remedy, gap=result.gap or None)


def _of_two_pulleys(offer: Offer, scenarios: list[Scenario], outline: bool) -> list[Answer | None]:
    best = best_of_each(offer, scenarios)
    solved = {at: parts for at, parts in enumerate(best) if parts}
    drives = iter(confirm(offer, [scenarios[at] for at in solved], [*solved.values()], outline))
    return [Answer(next(drives), parts=p if outline else None) if p else None for p in best]


def reasons(offer: Offer, scenarios: Sequence[Scenario], fixed: Sequence[str]) -> list[Answer]:
    """For scenarios that have no drive. No remedy touches the limits named in `fixed`."""
    found: dict[int, Answer] = {}

    def unanswered() -> dict[int, Scenario]:
        return {at: scenario for at, scenario in enumerate(scenarios) if at not in found}

    left = unanswered()
    for at, cures in zip(left, remedies(offer, [*left.values()], True, fixed), strict=True):
        if cures:
            found[at] = Answer(None, cures[0].text, cures[0])
    left = unanswered()
    for at, reason in zip(left, beyond_catalog(offer, [*left.values()]), strict=True):
        if reason:
            found[at] = Answer(None, reason)
    left = unanswered()
    for at, removals in zip(left, removed(offer, [*left.values()]), strict=True):
        found[at] = Answer(None, last_rule(offer, scenarios[at], removals))
    return [found[at] for at in range(len(scenarios))]
