"""The text of `solve` and `check`. It leads with the answer."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from synth.drives.records import Drive
from synth.drives.results import Result, Results
from synth.drives.sharing import Sharing
from synth.reports import labels, path_labels
from synth.reports.text.layout import Page

if TYPE_CHECKING:
    from synth.drives.advice import Explanation, Verdict


def write_result(page: Page, result: Result) -> None:
    page.heading(f"{result.name}: {labels.verdict(result)}")
    if not result.drives:
        write_no_drive(page, result)
    else:
        drive, *others = result.drives
        said = write_missed(page, result)
        # A check is of a drive that is about to be fitted, so it keeps its figures.
        detail = ("belt path, " if page.cuts.tight else "spans, ") * bool(drive.layout)
        in_short = result.status not in ("pass", "fail") and not page.shows(f"{detail}installation")
        write_order(page, drive, with_movement=in_short)
        if drive.layout and not page.cuts.tight:
            page.heading("Belt path")
            page.table(*path_labels.pulleys(drive, page.display), spare=("Part", "Running"))
        if drive.layout and not in_short:
            page.gap()
            page.table(*path_labels.spans(drive, page.display))
        if result.status in ("pass", "fail"):
            _rules(page, drive)
        if others or result.without_idler:
            shown = page.alternatives(others)
            write_drives(page, shown, [result.objective], 2, result.without_idler)
        if result.status != "fail" and not in_short:
            page.heading(f"Installation ({drive.install.source})")
            page.labeled(labels.installation(drive, page.display))
        page.bullets("Notes", [n for n in drive.notes if n not in said])
    if result.without_idler and not result.drives:
        page.heading("Alternative with no idler")
        write_drives(page, [result.without_idler], [result.objective], first=1)
    if result.explanation:
        _explanation(page, result.explanation, result.objective)
    page.assumptions(result.assumptions)


def write_missed(page: Page, result: Result) -> list[str]:
    """Returns the advice that it gave."""
    missed = labels.missed_rules(result)
    for name, advice in missed:
        page.say(f"Misses {name}: {advice}")
    return [advice for _, advice in missed]


def write_order(page: Page, drive: Drive, with_movement: bool) -> None:
    page.gap()
    write_parts(page, drive)
    page.gap()
    movement = labels.movement(drive, page.display) if with_movement else ()
    path = path_labels.in_brief(drive, page.display) if page.cuts.tight else ()
    page.labeled((*labels.headline(drive, page.display), *movement, *path))


def write_parts(page: Page, drive: Drive) -> None:
    mixed = drive.cost_basis == "mixed" or any(line.on_hand for line in drive.parts)
    rows = [
        (
            str(line.quantity),
            line.part,
            f"{drive.section}: {line.description}"
            if at == 0
            else f"{line.role}: {line.description}",
            labels.money(line.cost),
            *[labels.price_basis(line)] * mixed,
        )
        for at, line in enumerate(drive.parts)
    ]
    page.table(("Qty", "Order", "", "Price", *["Basis"] * mixed), rows)


def _rules(page: Page, drive: Drive) -> None:
    page.heading("Rules")
    display = page.display
    rows = [
        (
            labels.rule_state(rule),
            rule.name,
            labels.rule_value(rule, display),
            labels.rule_limit(rule, display),
            labels.rule_margin(rule, display),
            f"{rule.detail}; {rule.source}" if rule.detail else rule.source,
        )
        for rule in drive.rules
    ]
    page.table(("", "Rule", "Value", "Limit", "Margin", "Source"), rows)


def write_drives(
    page: Page,
    drives: Sequence[Drive],
    objectives: Sequence[str],
    first: int,
    without_idler: Drive | None = None,
) -> None:
    """The drive `without_idler` comes last, and has no rank."""
    ranked = [(str(place), drive) for place, drive in enumerate(drives, first)]
    ranked += [("", without_idler)] if without_idler else []
    display = page.display
    columns = [name for name in dict.fromkeys((*objectives, "cost")) if name != "speed_error"]
    idlers = without_idler or any(drive.idler for drive in drives)
    header = ("#", "Section", "Belt", "Pulleys", "Idler" if idlers else "Center", "Speed", "Margin")
    rows = [
        (
            place,
            drive.section,
            labels.belt_text(drive),
            labels.pulley_sizes(drive),
            labels.idler_text(drive, display) if idlers else display(drive.center_mm, "length"),
            labels.percent(drive.speed_error_percent),
            labels.percent(drive.margin_percent),
            *(labels.objective_text(name, drive.objective(name), display) for name in columns),
        )
        for place, drive in ranked
    ]
    names = [labels.OBJECTIVES[name].label for name in columns]
    page.table((*header, *names), rows, spare=("Margin", "Speed", "Center", "#"))


def write_no_drive(page: Page, result: Result) -> None:
    page.say(result.reason or "")
    page.bullets(
        "What would give a drive", (f"{r.text}: {labels.set_options(r)}" for r in result.remedies)
    )
    if result.removed:
        page.heading("Combinations that each rule removed, in turn")
        page.table(("Rule", "Removed"), ((rule, f"{count:,}") for rule, count in result.removed))


def _explanation(page: Page, explanation: "Explanation", objective: str) -> None:
    display, label = page.display, labels.OBJECTIVES[objective].label

    def row(verdict: "Verdict") -> tuple[str, ...]:
        drive = verdict.drive
        if drive is None:
            return verdict.name, f"shut out: {verdict.shut_out_by}", "", ""
        value = labels.objective_text(objective, drive.objective(objective), display)
        return (
            verdict.name,
            labels.belt_text(drive) + labels.misses(drive),
            labels.pulley_sizes(drive),
            value,
        )

    for title, verdicts in (("Family", explanation.families), ("Section", explanation.sections)):
        page.heading(f"The best of each {title.lower()}")
        page.table((title, "Belt", "Pulleys", label), map(row, verdicts))
    if explanation.headroom:
        binding = [labels.binding_text(each, objective, display) for each in explanation.binding]
        page.bullets("What your limits cost", binding or ["Relaxing any one would save nothing."])
        page.heading("Headroom of the chosen drive")
        page.labeled(labels.headroom_lines(explanation.headroom, display))


def write_results(page: Page, results: Results) -> None:
    totals = results.totals
    page.heading(f"{len(results.results)} scenarios: {labels.proof(results.status, results.gap)}")
    rows = [
        (r.name, d.section, labels.belt_text(d), labels.pulley_sizes(d), labels.money(d.cost))
        if (d := next(iter(r.drives), None))
        else (r.name, "", "no drive", "", "")
        for r in results.results
    ]
    total = "Total", "", f"{totals['belt_parts']} part numbers", "", labels.money(totals["cost"])
    page.table(
        ("Scenario", "Section", "Belt", "Pulleys", "Cost"), [*rows, total], spare=["Section"]
    )
    write_sharing(page, results.sharing)
    for result in results.results:
        write_result(page, result)


def write_sharing(page: Page, sharing: Sharing | None) -> None:
    if sharing:
        page.heading("Chosen together")
        page.table(*labels.sharing_table(sharing))
        page.labeled(labels.sharing_terms(sharing))
