"""From the entries of an inventory to their rows, before any action is advised."""

from collections.abc import Callable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from synth.drives.inspection import confirm
from synth.drives.records import Drive
from synth.errors import InputError
from synth.inputs.inventory.records import Entry
from synth.inputs.scenario.model import Scenario
from synth.search.combos import TIE_BREAKS
from synth.search.offer import Offer
from synth.search.workers import Workers
from synth.tasks.bulk import Answer
from synth.tasks.joint.coupling import Coupling
from synth.tasks.joint.planning import Planned, plan
from synth.tasks.joint.variants import Demand
from synth.tasks.retrofit.comparison import Rated, new_notes, old_drive, old_notes, old_ratings
from synth.tasks.retrofit.duty import Duty, Terms, columns_of
from synth.tasks.retrofit.region import Region
from synth.tasks.retrofit.rows import GAVE_WAY, OldDrive, Row
from synth.tasks.retrofit.swaps import Swapping, swaps

NEVER_RELAXED = ("min_driver_diameter",)  # it guards the motor's bearings

Found = Mapping[int, tuple[int, Answer]]  # by row: which of its scenarios answered, and how
Ask = Callable[[list[Scenario]], Sequence[Answer | None]]


class Redesigned(NamedTuple):
    rows: list[Row]
    planned: Planned
    found: Found


def redesign(
    offer: Offer,
    entries: Sequence[Entry],
    terms: Terms,
    region: Region,
    coupling: Coupling,
    workers: Workers,
    source: Ask | Found,
) -> Redesigned:
    """`source` answers scenarios; or it is what an earlier run found for the same entries, whose
    drives are then described in full without a search. Outlines cannot be chosen together."""
    rows = list(map(_as_read, entries))
    duties: dict[int, Duty] = {}
    for at, entry in enumerate(entries):
        try:
            if entry.status == "ready":
                duties[at] = terms.duty(entry, region)
        except InputError as error:
            rows[at] = rows[at]._replace(status="invalid", reason=" ".join(error.faults))
    ready, wanted = [entries[at] for at in duties], list(duties.values())
    ratings = old_ratings(offer, ready, wanted)
    cogged = swaps(offer, ready, wanted, {n: old.opinions for n, old in ratings.items()})
    if isinstance(source, Mapping):
        found = _described(offer, duties, source)
    else:
        found = dict(zip(duties, _alone(wanted, source), strict=True))
    alone = {at: answer.drive for at, (_, answer) in found.items() if answer.drive}
    demands = [Demand(duties[at].scenarios, duties[at].usage) for at in alone]
    planned = plan(offer, demands, list(alone.values()), coupling, workers)
    drives = dict(zip(alone, planned.drives, strict=True))
    for n, (at, duty) in enumerate(duties.items()):
        row = _with_old(rows[at], duty, old_drive(ready[n], ratings.get(n)), cogged[n])
        row = _with_factor(row, duty, drives.get(at) or alone.get(at), ratings.get(n))
        if drive := drives.get(at):
            rows[at] = _converted(row, ready[n], duty, drive, coupling.labor)
        else:
            rows[at] = _left(row, duty, found[at][1], planned, coupling)
    return Redesigned(rows, planned, found)


def _described(
    offer: Offer, duties: dict[int, Duty], known: Found
) -> dict[int, tuple[int, Answer]]:
    parts = {at: answer.parts for at, (_, answer) in known.items() if answer.parts}
    scenarios = [duties[at].scenarios[known[at][0]] for at in parts]
    drives = dict(zip(parts, confirm(offer, scenarios, list(parts.values())), strict=True))
    return {at: (n, answer._replace(drive=drives.get(at))) for at, (n, answer) in known.items()}


def _alone(duties: list[Duty], ask: Ask) -> list[tuple[int, Answer]]:
    """Each duty's best drive and the scenario that gave it, else the reason for none."""
    scenarios = [scenario for duty in duties for scenario in duty.scenarios]
    found = (answer or Answer(None) for answer in ask(scenarios))

    def best(duty: Duty) -> tuple[int, Answer]:
        own = list(islice(found, len(duty.scenarios)))
        if len(own) == 1:
            return 0, own[0]
        objectives = duty.scenarios[0].search.objective, *TIE_BREAKS
        sound = duty.scenarios[0].search.practice == "sound"
        first = min(
            own,
            key=lambda a: (
                (0, sound * len(a.drive.missed), *map(a.drive.objective, objectives))
                if a.drive
                else (1, not a.remedy)
            ),
        )
        return own.index(first), first

    return list(map(best, duties))


def _as_ordered(drive: Drive, duty: Duty) -> Drive:
    """Marks the bores that rest on a standard motor's shaft."""
    if not duty.standard_motor_shaft:
        return drive
    lines = (
        line._replace(description=f"{line.description} (assumed)", bore=f"{line.bore} (assumed)")
        if line.role in ("driver pulley", "driver bush") and line.bore_mm is not None
        else line
        for line in drive.parts
    )
    return drive._replace(parts=tuple(lines))


def _as_read(entry: Entry) -> Row:
    return Row(
        entry.id,
        entry.line,
        entry.status,
        entry.reason,
        machine=entry.text("machine") or entry.text("machine_text"),
        power_kw=entry.number("power"),
        motor_speed_rpm=entry.number("motor_speed"),
        notes=entry.notes,
        extra=entry.extra,
    )


def _with_old(row: Row, duty: Duty, old: OldDrive, cogged: Swapping) -> Row:
    notes = (*row.notes, *old_notes(old), *filter(None, [cogged.note]))
    return row._replace(
        legacy=old, notes=notes, assumptions=duty.assumptions, cogged_swap=cogged.swap
    )


def _with_factor(row: Row, duty: Duty, new: Drive | None, old: Rated | None) -> Row:
    """Says so where the row's service factor gave way, for the new drive or for the old."""
    stated = duty.scenarios[0].plant.least_factor
    if stated and any(each and each.service_factor > stated for each in (new, old)):
        note = f"{GAVE_WAY} of {stated:g} gave way to the manual's, which is higher."
        return row._replace(assumptions=(note, *row.assumptions))
    return row


def _converted(row: Row, entry: Entry, duty: Duty, drive: Drive, labor: float) -> Row:
    assert entry.legacy and row.legacy
    drive = _as_ordered(drive, duty)
    return row._replace(
        status="converted",
        drive=drive,
        energy=duty.usage.energy(drive.family, drive.driven_speed_rpm, drive.cost + labor),
        notes=(*row.notes, *new_notes(entry.legacy, row.legacy, duty, drive)),
    )


def _left(row: Row, duty: Duty, answer: Answer, planned: Planned, coupling: Coupling) -> Row:
    """A row that gets no drive: none fits, or the plan leaves it for later."""
    best = answer.drive
    if best is None:
        columns = ", ".join(columns_of(answer.remedy.set)) if answer.remedy else ""
        reason = f"{answer.reason} (in the inventory: {columns})" if columns else answer.reason
        return row._replace(status="infeasible", reason=reason, remedy=answer.remedy)
    if planned.sharing and planned.sharing.reason:
        return row._replace(status="infeasible", reason=planned.sharing.reason)
    cost = best.cost + coupling.labor
    years = duty.usage.energy(best.family, best.driven_speed_rpm, cost).payback_years
    payback = "saves nothing" if years is None else f"pays back in {years:.1f} years"
    limits = {
        "the budget": coupling.budget,
        "the limit on belt parts": coupling.max_belt_parts,
        "the limit on profiles": coupling.max_sections,
    }
    over = " or ".join(name for name, limit in limits.items() if limit is not None)
    if years is None:
        cause = "No saving"
    elif years > (coupling.max_payback or years):
        cause = "It does not pay back in time"
    else:
        cause = f"Over {over}" if over else "Left out at the time limit"
    costs = f"costs {cost:.0f}{' with labor' * bool(coupling.labor)}"
    reason = f"{cause}: its cheapest drive ({best.belt.part}) {costs} and {payback}."
    return row._replace(status="deferred", reason=reason)
