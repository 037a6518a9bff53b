"""Any result as an Excel workbook."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import methodcaller
from pathlib import Path

from synth.drives.records import Drive, OrderLine, RuleCheck
from synth.drives.results import Report, Result, Results
from synth.drives.sharing import Sharing
from synth.inputs.scenario.keys import key_kind, key_of
from synth.reports import labels, plan
from synth.reports.varied import key_title
from synth.reports.workbook import retrofit
from synth.reports.workbook.columns import MONEY, Field, Record, tabulate
from synth.reports.workbook.xlsx import Block, Column, Figure, Page, Table, write_sheets
from synth.tasks.retrofit.outcome import Retrofit
from synth.tasks.studies.records import Front, Sweep
from synth.tasks.troubleshooting.records import Troubleshooting
from synth.units import KIND_OF_UNIT, Display

_KIND_OF_ENDING = {
    "_mm": "length",
    "_kw": "power",
    "_rpm": "speed",
    "_n": "force",
    "_m_s": "velocity",
    "_l": "volume",
    "_kg": "mass",
    "_hz": "frequency",
    "_percent": "percent",
}
_FORMATS = {"cost": MONEY, "second_service_factor": "0.00", "service_factor": "0.00"}


def write_workbook(report: Report, path: Path, display: Display) -> None:
    """Writes straight to `path`. A fault of the file system raises OSError."""
    sheets = _retrofit(report, display) if isinstance(report, Retrofit) else _other(report, display)
    write_sheets(path, sheets, "Letter" if display.system == "us" else "A4")


def _retrofit(report: Retrofit, display: Display) -> Iterator[Table | Page]:
    yield _summary(report, display)
    yield from retrofit.tables(report, display)


def _summary(report: Retrofit, display: Display) -> Page:
    formats = "#,##0", MONEY, MONEY, '0.0 "years"'
    actions = [
        (plan.ACTION_NAMES[total.action], *map(Figure, total[1:5], formats))
        for total in report.actions
    ]
    converting = [gist for gist in report.gists if gist.action == "convert"]
    spares = [(f"The conversions need {plan.spares(converting)}.",)] * bool(converting)
    attention = retrofit.attention(report)
    totals = [*plan.totals(report), ("Plan", labels.proof(report.status, report.gap))]
    assumptions = (text for text in report.assumptions if text not in attention)
    blocks = [
        Block(plan.ACTION_HEADINGS, [*actions, (report.action_rule,), *spares]),
        _paragraphs("Needs attention", map(display.words, attention)),
        Block(["With every new drive fitted"], totals),
        *_sharing(report.sharing),
        _paragraphs("Assumptions", map(display.words, assumptions)),
        _paragraphs("The other sheets", [retrofit.CONTENTS]),
    ]
    title = f"Retrofit of {report.name}: {plan.verdict(report)}"
    return Page("Summary", title, blocks, (26, 19, 19, 19, 19), one_page=True)


def _other(report: Report, display: Display) -> Iterator[Table | Page]:
    keys, rows = report.table()
    fields = [_field(key, rows, display) for key in keys]
    yield tabulate(
        "Causes" if isinstance(report, Troubleshooting) else "Drives", fields, rows, display
    )
    results = report.results if isinstance(report, Results) else [report]
    if isinstance(report, Result) and report.trains:
        results = [report.stage(1), report.stage(2)]
    firsts = [(r.name, r.drives[0]) for r in results if isinstance(r, Result) and r.drives]
    if firsts:
        yield _parts(firsts, display)
        yield _rules(firsts, display)
    blocks = []
    if isinstance(report, Results):
        blocks += [Block(["Result"], [("Plan", labels.proof(report.status, report.gap))])]
        blocks += _sharing(report.sharing)
    for result in report.results if isinstance(report, Results) else [report]:
        blocks += _remarks(result, display)
    yield Page("Assumptions", "Notes and assumptions", blocks)


def _field(
    key: str, rows: Sequence[dict[str, object]], display: Display
) -> Field[dict[str, object]]:
    """A column of `Report.table`. A varied key keeps its name, and its ranges stay metric."""
    read = methodcaller("get", key)
    if key_of(key) and key != "name":
        if any(isinstance(read(row), str) for row in rows):
            return Field(key_title(key, Display()), read)
        return Field(key, read, key_kind(key), "General" if display.system == "metric" else None)
    if key in ("reason", "evidence"):
        return Field(key.capitalize(), lambda row: display.words(read(row) or ""), wrap=60)
    ending = next((ending for ending in _KIND_OF_ENDING if key.endswith(ending)), "")
    heading = key.removesuffix(ending).replace("_", " ").capitalize()
    return Field(heading, read, _KIND_OF_ENDING.get(ending, "number"), _FORMATS.get(key))


def _parts(drives: Sequence[tuple[str, Drive]], display: Display) -> Table:
    fields: tuple[Field[OrderLine], ...] = (
        Field("Role", lambda line: line.role),
        Field("Part", lambda line: line.part),
        Field("Description", lambda line: line.description),
        Field("Quantity", lambda line: line.quantity),
        Field("From stock", lambda line: line.on_hand),
        Field("Unit price", lambda line: line.unit_price, format=MONEY),
        Field("Cost", lambda line: line.cost, format=MONEY),
        Field("Price", lambda line: line.basis),
    )
    return _named("Parts", fields, [(name, drive.parts) for name, drive in drives], display)


def _rules(drives: Sequence[tuple[str, Drive]], display: Display) -> Table:
    def figure(name: str, of: Callable[[RuleCheck], float | None]) -> Field[RuleCheck]:
        def read(rule: RuleCheck) -> float | None:
            value, kind = of(rule), KIND_OF_UNIT.get(rule.unit, "number")
            offset = display.convert(0, kind) if name == "margin" else 0  # of a difference in °F
            return None if value is None else display.convert(value, kind) - offset

        return Field(name.capitalize(), read, format="#,##0.00")

    def unit(rule: RuleCheck) -> str:
        return display.unit(KIND_OF_UNIT[rule.unit]) if rule.unit in KIND_OF_UNIT else rule.unit

    fields: tuple[Field[RuleCheck], ...] = (
        Field("Rule", lambda rule: rule.name),
        Field("Result", labels.rule_state),
        figure("value", lambda rule: rule.value),
        figure("min", lambda rule: rule.min),
        figure("max", lambda rule: rule.max),
        figure("margin", lambda rule: rule.margin),
        Field("Unit", unit),
        Field("Detail", lambda rule: display.words(rule.detail)),
        Field("Source", lambda rule: rule.source),
    )
    return _named("Rules", fields, [(name, drive.rules) for name, drive in drives], display)


def _named(
    sheet: str,
    fields: Sequence[Field[Record]],
    groups: list[tuple[str, Sequence[Record]]],
    display: Display,
) -> Table:
    """One table of all the groups' records, each behind the name of its scenario."""
    table = tabulate(sheet, fields, (record for _, some in groups for record in some), display)
    names = (name for name, some in groups for _ in some)
    rows = ((name, *row) for name, row in zip(names, table.rows, strict=True))
    return Table(sheet, [Column("Name"), *table.columns], rows, frozen=2)


def _remarks(report: Report, display: Display) -> Iterator[Block]:
    if isinstance(report, Result):
        answer = [] if isinstance(report, Front) and report.drives else [labels.verdict(report)]
        answer += [report.reason or "", *(remedy.text for remedy in report.remedies)]
        notes = report.drives[0].notes if report.drives else ()
        for train in report.trains[:1]:
            notes = (*train.notes, *train.of_stages(lambda drive: drive.notes))
        yield _paragraphs(f"{report.name}: result", map(display.words, answer))
        yield _paragraphs(f"{report.name}: notes", map(display.words, notes))
    if isinstance(report, Result | Sweep | Troubleshooting):
        yield _paragraphs(f"{report.name}: assumptions", map(display.words, report.assumptions))


def _sharing(sharing: Sharing | None) -> Iterator[Block]:
    if sharing is None:
        return
    headings, rows = labels.sharing_table(sharing)
    both = (*sharing.alone, sharing.sections_alone), (*sharing.plan, sharing.sections)
    figures = [
        (name, *map(Figure, totals, ("0", MONEY, MONEY, "0")))
        for (name, *_), totals in zip(rows, both, strict=False)
    ]
    yield Block(["Chosen together", *headings[1:]], [*figures, *labels.sharing_terms(sharing)])


def _paragraphs(heading: str, texts: Iterable[str]) -> Block:
    return Block([heading], [(text,) for text in texts if text])
