"""Puts drives through every rule, from their parts alone, and describes them."""

from collections.abc import Sequence

from synth.drives.description import described
from synth.drives.figures import combine, figures
from synth.drives.records import Drive
from synth.errors import SolverError
from synth.inputs.scenario.model import Scenario
from synth.search.offer import Offer
from synth.search.parts import Parts


def inspect(
    offer: Offer, scenarios: Sequence[Scenario], drives: Sequence[Parts], outline: bool = False
) -> list[Drive]:
    """Each drive under the scenario at its place. Drives on a belt path share one scenario.

    An `outline` goes through every rule too, but lists only those that it misses, and has no
    calculation and no path. It is enough for a row of a table, and is never handed to a user.
    """
    if not drives:
        return []
    if scenarios[0].layout:
        from synth.drives.path_inspection import on_paths

        return on_paths(offer, scenarios[0], drives)
    order = sorted(range(len(drives)), key=lambda at: drives[at].section.id)
    combos = combine(offer, [scenarios[at] for at in order], [drives[at] for at in order])
    rows = dict(zip(order, figures(combos, only_missed=outline), strict=True))
    return [
        described(offer, scenarios[at], parts, rows[at], outline) for at, parts in enumerate(drives)
    ]


def confirm(
    offer: Offer, scenarios: Sequence[Scenario], drives: Sequence[Parts], outline: bool = False
) -> list[Drive]:
    """As `inspect`, for drives that the solver chose: none may fail."""
    inspected = inspect(offer, scenarios, drives, outline)
    for drive in inspected:
        if not drive.passes:
            broken = ", ".join(rule.name for rule in drive.rules if not rule.ok)
            raise SolverError(
                f"The solver chose {drive.belt.part}, which fails the check: {broken}."
            )
    return inspected
