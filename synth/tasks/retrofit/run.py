"""`retrofit`: a plant's V-belt drives in, new drives and their payback out."""

import os
from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from itertools import islice
from pathlib import Path

from synth.drives.records import Drive
from synth.drives.results import price_assumptions
from synth.errors import Caution, InputError, Standing
from synth.inputs.inventory.reading import read_inventory
from synth.inputs.inventory.records import Entry
from synth.inputs.tables.source import Source
from synth.search.combos import TIE_BREAKS
from synth.search.offer import Folder, Offer, PriceSource, open_offer
from synth.search.workers import Progress, Workers, no_progress
from synth.tasks.bulk import Answer, answers
from synth.tasks.joint.coupling import Coupling
from synth.tasks.joint.planning import Planned, plan
from synth.tasks.joint.variants import Demand
from synth.tasks.retrofit.actions import Adviser
from synth.tasks.retrofit.comparison import Rated, new_notes, old_drive, old_notes, old_ratings
from synth.tasks.retrofit.duty import NAMEPLATE_FACTOR, Defaults, Duty, Terms, columns_of
from synth.tasks.retrofit.outcome import OldDrive, Retrofit, Row
from synth.tasks.retrofit.region import NORTH_AMERICAN, region_of
from synth.tasks.retrofit.swaps import Swapping, swaps

_NEVER_RELAXED = ("min_driver_diameter",)  # it guards the motor's bearings
_GAVE_WAY = "The row's service factor"


def retrofit(
    inventory: Source,
    *,
    sheet: str | int | None = None,
    columns: Mapping[str, str] | None = None,
    overrides: Mapping[str, object] | None = None,
    energy_price: float = 0.15,
    load: float = 75.0,
    motor_efficiency: float = 92.0,
    belt_efficiency: float | None = None,
    hours_per_year: float | None = None,
    part_cost: float | None = None,
    max_belt_parts: int | None = None,
    budget: float | None = None,
    max_payback: float | None = None,
    time_limit: float = 60.0,
    prices: PriceSource = None,
    priced_only: bool = False,
    price_scale: float = 1.0,
    catalog: Folder | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Progress = no_progress,
    max_sections: int | None = None,
    labor: float = 0.0,
) -> Retrofit:
    """Redesign every drive of an inventory: a CSV or xlsx path, or a DataFrame.

    `sheet` is a name, a number from 1, or "all". `columns` maps our column names to the file's.
    `overrides` are scenario keys for every row; what a row states itself comes first. A bad row
    gets its reason and stops nothing. `labor` is the cost of fitting one new drive.
    """
    coupling = Coupling(
        part_cost, max_belt_parts, budget, max_payback, time_limit, max_sections, labor
    )
    defaults = Defaults(energy_price, load, motor_efficiency, belt_efficiency, hours_per_year)
    workers = Workers(jobs, executor, progress)
    offer = open_offer(catalog, prices, priced_only, price_scale)
    terms = Terms(offer.catalog, defaults, overrides or {})
    read = read_inventory(inventory, offer.catalog, sheet=sheet, columns=columns)
    region = region_of(read.entries, offer.catalog)

    rows = dict(enumerate(map(_as_read, read.entries)))
    duties: dict[int, Duty] = {}
    for at, entry in enumerate(read.entries):
        try:
            if entry.status == "ready":
                duties[at] = terms.duty(entry, region)
        except InputError as error:
            rows[at] = rows[at]._replace(status="invalid", reason=" ".join(error.faults))
    entries, wanted = [read.entries[at] for at in duties], list(duties.values())
    ratings = old_ratings(offer, entries, wanted)
    cogged = swaps(offer, entries, wanted, {n: old.opinions for n, old in ratings.items()})
    found = _alone(offer, wanted, workers)
    alone = {at: answer.drive for at, answer in zip(duties, found, strict=True) if answer.drive}
    demands = [Demand(duties[at].scenarios, duties[at].usage) for at in alone]
    planned = plan(offer, demands, list(alone.values()), coupling, workers)
    drives = dict(zip(alone, planned.drives, strict=True))
    for n, (at, duty) in enumerate(duties.items()):
        row = _with_old(rows[at], duty, old_drive(entries[n], ratings.get(n)), cogged[n])
        row = _with_factor(row, duty, drives.get(at) or found[n].drive, ratings.get(n))
        if drive := drives.get(at):
            rows[at] = _converted(row, entries[n], duty, drive, coupling.labor)
        else:
            rows[at] = _left(row, duty, found[n], planned, coupling)
    adviser = Adviser(coupling, terms.sound)
    rows |= adviser.advised(rows)

    swapped = {row.cogged_swap.part for row in rows.values() if row.cogged_swap}
    built = [drive for drive in planned.drives if drive]
    return Retrofit(
        status="infeasible" if duties and not alone else planned.status,
        gap=None if duties and not alone else planned.gap,
        name=Path(inventory).stem if isinstance(inventory, str | os.PathLike) else "Plant",
        rows=tuple(rows.values()),
        reading=read.reading,
        assumptions=(
            *[NORTH_AMERICAN] * terms.buys_in_america(region),
            *_factors_raised(rows),
            *map(Standing, terms.assumptions(coupling.labor)),  # `in_short` stays in view
            *price_assumptions(offer, built),
            *planned.assumptions,
        ),
        extra_columns=read.extra_columns,
        sharing=planned.sharing,
        labor=coupling.labor,
        action_rule=adviser.rule,
        in_short=terms.in_short(coupling.labor),
        listed_swaps=frozenset(part for part in swapped if offer.prices.basis(part) == "listed"),
    )


def _alone(offer: Offer, duties: list[Duty], workers: Workers) -> list[Answer]:
    """Each duty's best drive under any of its scenarios, else the reason for none."""
    scenarios = [scenario for duty in duties for scenario in duty.scenarios]
    found = iter(answers(offer, scenarios, workers, _NEVER_RELAXED))

    def best(duty: Duty) -> Answer:
        objectives = duty.scenarios[0].search.objective, *TIE_BREAKS
        sound = duty.scenarios[0].search.practice == "sound"
        return min(
            islice(found, len(duty.scenarios)),
            key=lambda a: (
                (0, sound * len(a.drive.missed), *map(a.drive.objective, objectives))
                if a.drive
                else (1, not a.remedy)
            ),
        )

    return list(map(best, duties))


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
        note = f"{_GAVE_WAY} of {stated:g} gave way to the manual's, which is higher."
        return row._replace(assumptions=(note, *row.assumptions))
    return row


def _factors_raised(rows: Mapping[int, Row]) -> Iterator[str]:
    count = sum(text.startswith(_GAVE_WAY) for row in rows.values() for text in row.assumptions)
    if count:
        yield Caution(
            f"In {count:,} row{'s' * (count > 1)}, a service factor of {NAMEPLATE_FACTOR:g} or less"
            " gave way to the manual's, which is higher: so low a figure is usually the motor's"
            " nameplate factor. To use it as stated, add --set search.practice=manuals."
        )


def _converted(row: Row, entry: Entry, duty: Duty, drive: Drive, labor: float) -> Row:
    assert entry.legacy and row.legacy
    if duty.standard_motor_shaft:
        lines = (
            line._replace(
                description=f"{line.description} (assumed)", bore=f"{line.bore} (assumed)"
            )
            if line.role in ("driver pulley", "driver bush") and line.bore_mm is not None
            else line
            for line in drive.parts
        )
        drive = drive._replace(parts=tuple(lines))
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
