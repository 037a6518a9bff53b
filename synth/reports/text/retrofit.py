"""The text of `retrofit`: totals, the best paybacks and the problems."""

from collections.abc import Sequence

from synth.reports import labels
from synth.reports.text.drive import write_sharing
from synth.reports.text.layout import Page
from synth.tasks.retrofit.outcome import Retrofit

_SHOWN = 10


def write_retrofit(page: Page, report: Retrofit) -> None:
    totals = report.totals
    converted = f"{totals.converted:,} of {totals.rows:,} drives converted"
    page.heading(f"{report.name}: {converted}, {labels.proof(report.status, report.gap)}")
    page.labeled(labels.retrofit_totals(report))
    write_sharing(page, report.sharing)
    _paybacks(page, report)
    problems = [row for row in report.rows if row.status in ("invalid", "infeasible")]
    reasons = [f"{row.id} (line {row.line}), {row.status}: {row.reason}" for row in problems]
    page.bullets("Rows without a drive", _first(reasons))
    flags = [f"{row.id}: {note}" for row in report.rows for note in row.warnings]
    page.bullets("Worth a look", _first(flags))
    page.bullets("How the file was read", report.reading)
    page.bullets("Assumptions", report.assumptions)
    page.heading("Every row, with its notes, and the order list: --output plan.xlsx")


def _paybacks(page: Page, report: Retrofit) -> None:
    paying = [
        (row.energy.payback_years, row.line, row.id, row.legacy, row.drive, row.energy)
        for row in report.rows
        if row.drive and row.legacy and row.energy and row.energy.payback_years is not None
    ]
    rows = [
        (
            name,
            old.belt or "-",
            labels.belt_text(drive),
            labels.pulley_sizes(drive),
            labels.money(drive.cost),
            labels.money(energy.saving_per_year),
            labels.years(years),
        )
        for years, _, name, old, drive, energy in sorted(paying, key=lambda p: p[:2])[:_SHOWN]
    ]
    if rows:
        page.heading("Best paybacks")
        header = ("Drive", "Old belt", "New belt", "Pulleys", "Cost", "Saves a year", "Payback")
        page.table(header, rows, spare=("Pulleys", "Old belt"))


def _first(items: Sequence[str]) -> list[str]:
    more = len(items) - _SHOWN
    return [*items[:_SHOWN], *[f"and {more:,} more."] * (more > 0)]
