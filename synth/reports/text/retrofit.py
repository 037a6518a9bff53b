"""The text of `retrofit`: what we would do, what needs attention, and the totals."""

from collections.abc import Iterator, Sequence

from synth.reports import labels, plan
from synth.reports.text.drive import write_sharing
from synth.reports.text.layout import Page
from synth.tasks.retrofit.energy import payback
from synth.tasks.retrofit.outcome import Retrofit
from synth.tasks.retrofit.rows import Gist, Row

_SHOWN, _NAMED = 8, 24  # the most rows in a list, and the most ids in a line


def write_retrofit(page: Page, report: Retrofit) -> None:
    page.heading(f"{report.name}: {plan.verdict(report)}")
    if report.actions[-1].drives:
        page.table(plan.ACTION_HEADINGS, plan.action_table(report))
        page.say(report.action_rule)
    page.bullets("Warnings", report.warnings_in_text)
    page.bullets("Rows without a drive", _first(_without_a_drive(report)))
    page.bullets("Worth a look", _first(list(_flags(report))))
    _actions(page, report)
    _totals(page, report)
    write_sharing(page, report.sharing)
    _background(page, report)


def _background(page: Page, report: Retrofit) -> None:
    said = report.warnings_in_text
    reading, assumed = (
        page.in_view(text for text in texts if text not in said)
        for texts in (report.reading, report.assumptions)
    )
    page.bullets("How the file was read", reading if page.verbose else _first(reading))
    page.bullets("Assumptions", assumed if page.verbose else [report.in_short, *assumed])
    page.see = "--verbose. Every row and note: --output plan.xlsx"
    if page.verbose:
        page.heading("Every row and note, and the order list: --output plan.xlsx")


def _without_a_drive(report: Retrofit) -> list[str]:
    """Where the plan as a whole has no solution, its reason stands once for all its rows."""
    no_plan = report.sharing.reason if report.sharing else None
    remedy = "Raise the limit, or add --max-payback 5 to leave out the drives that cannot share."
    said = no_plan if plan.ran_out_of_time(report) else f"{no_plan} {remedy}"
    return ([said] if no_plan and said else []) + [
        f"{row.id} (line {row.line}), {row.status}: {row.reason}"
        for row in report.gists
        if row.status in ("invalid", "infeasible") and row.reason != no_plan
    ]


def _flags(report: Retrofit) -> Iterator[str]:
    missing: dict[str, list[Gist]] = {}
    for row in report.gists:
        for name in row.new.missed if row.new else ():
            missing.setdefault(name, []).append(row)
    for name, rows in missing.items():
        yield f"The new drive misses {name}: {_ids(rows)}."
    if loaded := [row for row in report.gists if row.new and row.new.loads_the_motor]:
        yield f"Ask the motor's maker about the new drive's shaft load: {_ids(loaded)}."
    advised = (row for row in report.gists if row.action == "convert")
    if alone := [row for row in advised if row.new and row.new.one_source]:
        yield f"The new belt's rating has one source: {_ids(alone)}."
    for row in report.gists:
        yield from (f"{row.id}: {note}" for note in row.warnings)


def _actions(page: Page, report: Retrofit) -> None:
    ordered = plan.gists_in_order(report)
    some = {name: [row for row in ordered if row.action == name] for name in plan.ACTION_NAMES}
    acting = [*some["convert"], *some["swap"]]
    if not ordered:
        return
    page.heading("Drive by drive, the quickest payback first")
    if acting:
        header = ("Drive", "Action", "Old belt", "New belt", "Pulleys", "Cost", "Saves", "Payback")
        lines = [_line(report, row) for row in report.rows_of(acting[:_SHOWN])]
        page.table(header, lines, spare=("Pulleys", "Old belt"))
    rest = {name: [row for row in acting[_SHOWN:] if row.action == name] for name in some}
    rest["leave"] = some["leave"]
    page.labeled(
        (name.capitalize() if rows == some[name] else f"Also {name}", _ids(rows))
        for name, rows in rest.items()
        if rows
    )
    if some["convert"]:
        page.say(f"The conversions need {plan.spares(some['convert'])}.")


def _line(report: Retrofit, row: Row) -> tuple[str, ...]:
    cost, saving = report.outlay(row)
    return (
        row.id,
        row.action or "",
        (row.legacy and row.legacy.belt) or "-",
        plan.new_belt(row),
        labels.pulley_sizes(row.drive) if row.drive and row.action == "convert" else "kept",
        labels.money(cost),
        labels.money(saving),
        labels.years(payback(cost, saving)),
    )


def _totals(page: Page, report: Retrofit) -> None:
    totals = report.totals
    converted = f"{totals.converted:,} of {totals.rows:,} drives converted"
    page.heading(f"With {converted}, {labels.proof(report.status, report.gap)}")
    labor = f", and labor {labels.money(totals.labor)}" * bool(totals.labor)
    saving = f"{labels.money(totals.saving_per_year)} a year, {totals.belt_saving_kwh:,.0f} kWh"
    fewer = " (--max-sections limits these)" * (totals.sections > 2 and not report.sharing)
    lines = [
        ("Rows", plan.rows_in_words(report)),
        ("Hardware", plan.hardware(report) + labor),
        ("Saving", f"{saving} in the belts; payback {labels.years(totals.payback_years)}"),
        ("Spares", plan.spares(report.gists) + fewer),
    ]
    page.labeled(lines if totals.converted else lines[:1])


def _ids(rows: Sequence[Gist]) -> str:
    more = len(rows) - _NAMED
    return ", ".join(row.id for row in rows[:_NAMED]) + f" and {more:,} more" * (more > 0)


def _first(items: Sequence[str]) -> list[str]:
    more = len(items) - _SHOWN
    return [*items[:_SHOWN], *[f"and {more:,} more."] * (more > 0)]
