"""The words and figures of a retrofit that its text, its page and its workbook share."""

from collections import Counter
from collections.abc import Iterable, Iterator

from synth.drives.order import cost_basis_of
from synth.reports import labels
from synth.reports.labels import Line
from synth.tasks.joint.stages import OUT_OF_TIME
from synth.tasks.retrofit.energy import payback
from synth.tasks.retrofit.outcome import STATUSES, Retrofit
from synth.tasks.retrofit.rows import Gist, Row

ACTION_NAMES = {
    "convert": "Convert",
    "swap": "Swap to cogged belts",
    "leave": "Leave",
    "all": "All",
}
ACTION_HEADINGS = ("We would", "Drives", "Cost", "Saves a year", "Payback")


def ran_out_of_time(report: Retrofit) -> bool:
    """No plan was found, though one may exist."""
    return bool(report.sharing and (report.sharing.reason or "").startswith(OUT_OF_TIME))


def verdict(report: Retrofit) -> str:
    convert, swap, leave, every = (total.drives for total in report.actions)
    if not every:
        return "no V-belt drive to advise on"
    drives = f"{convert:,} drive{'s' * (convert != 1)}"
    if report.sharing and report.sharing.reason:
        none = "was found in time" if ran_out_of_time(report) else "keeps the limits"
        return f"no conversion plan {none}; swap the belts of {swap:,}, leave {leave:,}"
    return f"convert {drives}, swap the belts of {swap:,}, leave {leave:,}"


def action_table(report: Retrofit) -> list[tuple[str, ...]]:
    return [
        (
            ACTION_NAMES[total.action],
            f"{total.drives:,}",
            labels.money(total.cost),
            labels.money(total.saving_per_year),
            "-" if total.payback_years is None else labels.years(total.payback_years),
        )
        for total in report.actions
    ]


def spares(gists: Iterable[Gist]) -> str:
    """What the store must keep for these rows' new drives."""
    drives = [gist.new.spare for gist in gists if gist.new]
    used, belts = Counter(spare.profile for spare in drives), len(set(drives))
    named = ", ".join(f"{name} on {count:,}" for name, count in used.most_common())
    return f"{belts:,} belt part number{'s' * (belts != 1)}; {named}" if drives else "none"


def rows_in_words(report: Retrofit) -> str:
    totals = report.totals
    counts = [f"{count:,} {status}" for status in STATUSES if (count := getattr(totals, status))]
    return f"{totals.rows:,}: {', '.join(counts)}" if counts else "0"


def hardware(report: Retrofit) -> str:
    basis = cost_basis_of(basis for gist in report.gists if gist.new for basis in gist.new.bases)
    return f"{labels.money(report.totals.cost)} ({labels.BASES[basis]})"


def totals(report: Retrofit) -> list[Line]:
    """Of every converted drive, whatever we would do with it."""
    sums = report.totals
    return [
        ("Rows", rows_in_words(report)),
        ("Hardware", hardware(report)),
        *[("Labor", labels.money(sums.labor))] * bool(sums.labor),
        ("Spares", spares(report.gists)),
        ("Belt saving", f"{sums.belt_saving_kwh:,.0f} kWh a year"),
        ("Speed effect", f"{sums.speed_effect_kwh:+,.0f} kWh a year; only its losses count below"),
        ("Saving", f"{labels.money(sums.saving_per_year)} a year"),
        ("Payback", labels.years(sums.payback_years)),
    ]


def gists_in_order(report: Retrofit) -> list[Gist]:
    """The rows with an action: conversions, swaps and the rest, each the quickest payback first."""
    return [
        gist
        for name in ACTION_NAMES
        for gist in sorted(
            (gist for gist in report.gists if gist.action == name),
            key=lambda gist: payback(*report.outlay(gist)) or 0,
        )
    ]


def in_order(report: Retrofit) -> list[Row]:
    return report.rows_of(gists_in_order(report))


def swap_text(row: Row) -> str:
    swap = row.cogged_swap
    return "" if swap is None else f"{swap.count} × " * (swap.count > 1) + swap.part


def new_belt(row: Row) -> str:
    """The belt that we would fit."""
    if row.action == "convert" and row.drive:
        return labels.belt_text(row.drive)
    return swap_text(row) if row.action == "swap" else ""


def doubts(row: Row) -> Iterator[str]:
    """What speaks against its new drive."""
    for rule in row.drive.rules if row.drive else ():
        if rule.practice and not rule.ok:
            yield f"The new drive misses {rule.name}. {rule.advice}".strip()
    if row.bearing_note:
        yield row.bearing_note
