"""The sheets of a retrofit that list its actions, orders, drives, problems and notes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from synth.reports import labels, plan
from synth.reports.workbook.columns import MONEY, Field, at, tabulate
from synth.reports.workbook.xlsx import Table
from synth.tasks.retrofit.energy import payback
from synth.tasks.retrofit.order import PartTotal
from synth.tasks.retrofit.outcome import Retrofit
from synth.tasks.retrofit.rows import Row
from synth.units import Display

CONTENTS = (
    "Actions: what we would do with each drive, and why. Order: the parts for that. Fitting: each"
    " new drive's parts and settings. Drives: every figure. Parts: the order for all new drives."
    " Problems: what to mend. Notes: each drive's notes and assumptions, and how the file was read."
)
_MOST_WARNINGS, _MOST_SENTENCES = 6, 8
_ROOM_FOR_IDS = 260  # characters in one cell
_COMMON = 4  # drives that share a sentence, from which it is listed once
_WHOLE = "#,##0"
_SIGNED = "+0.0;-0.0;0.0"

_ID: Field[Row] = Field("ID", lambda row: row.id, wrap=24)
_ACTION: Field[Row] = Field("We would", lambda row: row.action)
_DUTY: tuple[Field[Row], ...] = (
    _ID,
    Field("Status", lambda row: row.status),
    _ACTION,
    Field("Line in the file", lambda row: row.line),
    Field("Machine", lambda row: row.machine, wrap=24),
    Field("Motor power", lambda row: row.power_kw, "power"),
    Field("Motor speed", lambda row: row.motor_speed_rpm, "speed", "0"),
)
_OLD: tuple[Field[Row], ...] = (
    Field("Old belt", at("legacy.belt")),
    Field("Old section", at("legacy.section")),
    Field("Old belts or ribs", at("legacy.count")),
    Field("Old belt length", at("legacy.length_mm"), "length"),
    Field("Old motor pulley", at("legacy.driver_mm"), "length"),
    Field("Old driven pulley", at("legacy.driven_mm"), "length"),
    Field("Old center", at("legacy.center_mm"), "length"),
    Field("Old driven speed", at("legacy.driven_speed_rpm"), "speed"),
    Field("Speed measured", at("legacy.speed_measured")),
    Field("Old rated power", at("legacy.rated_power_kw"), "power"),
    Field("Overloaded", at("legacy.overloaded")),
    Field("Old shaft load", at("legacy.shaft_load_n"), "force"),
)


def _pulley(side: str, name: str) -> tuple[Field[Row], ...]:
    return (
        Field(f"{name} pulley", at(f"drive.{side}.part")),
        Field(f"{name} pulley diameter", at(f"drive.{side}.diameter_mm"), "length"),
        Field(f"{name} bush", at(f"drive.{side}.bush")),
        Field(f"{name} bore", at(f"drive.{side}.bore_mm"), "length", "0.0##", is_bore=True),
    )


_NEW: tuple[Field[Row], ...] = (
    Field("Belt", at("drive.belt.part")),
    Field("Belts", at("drive.belt.count")),
    Field("Section", at("drive.section")),
    *_pulley("driver", "Motor"),
    *_pulley("driven", "Driven"),
    Field("Center", at("drive.center_mm"), "length"),
    Field("Width", at("drive.width_mm"), "length"),
    Field("Driven speed", at("drive.driven_speed_rpm"), "speed"),
    Field("Real speed change", at("energy.speed_change_percent"), "percent", _SIGNED),
    Field("Service factor", at("drive.service_factor"), format="0.00"),
    Field("Rated power", at("drive.rated_power_kw"), "power"),
    Field("Margin", at("drive.margin_percent"), "percent"),
    Field("Misses", lambda row: row.drive and ", ".join(row.drive.missed), wrap=20),
)
_TENSION: tuple[Field[Row], ...] = (
    Field("Strand tension, new", at("drive.install.tension_new_n"), "force"),
    Field("Strand tension, run in", at("drive.install.tension_n"), "force"),
    Field("Span frequency, new", at("drive.install.frequency_new_hz"), "frequency"),
    Field("Span frequency, run in", at("drive.install.frequency_hz"), "frequency"),
    Field("Deflection", at("drive.install.deflection_mm"), "length"),
    Field("Test force, new", at("drive.install.test_force_new_n"), "force"),
    Field("Test force, run in", at("drive.install.test_force_n"), "force"),
    Field("Shaft load", at("drive.install.shaft_load_n"), "force"),
    Field("Fitting travel", at("drive.install.fitting_mm"), "length"),
    Field("Take-up travel", at("drive.install.take_up_mm"), "length"),
)
_ENERGY: tuple[Field[Row], ...] = (
    Field("Hours a year", at("energy.hours_per_year"), format=_WHOLE),
    Field("Motor load", at("energy.load_percent"), "percent", "0"),
    Field("Belt saving (kWh a year)", at("energy.belt_saving_kwh"), format=_WHOLE),
    Field("Speed effect (kWh a year)", at("energy.speed_effect_kwh"), format=_WHOLE),
    Field("Saving a year", at("energy.saving_per_year"), format=MONEY),
    Field("Cost", at("drive.cost"), format=MONEY),
    Field("Prices", at("drive.cost_basis")),
    Field("Payback (years)", at("energy.payback_years"), format="0.0"),
)
_SWAP: tuple[Field[Row], ...] = (
    Field("Cogged belt", at("cogged_swap.part")),
    Field("Cogged belts", at("cogged_swap.count")),
    Field("Swap cost", at("cogged_swap.cost"), format=MONEY),
    Field("Swap saving a year", at("cogged_swap.saving_per_year"), format=MONEY),
    Field("Swap payback (years)", at("cogged_swap.payback_years"), format="0.0"),
)
_PARTS: tuple[Field[PartTotal], ...] = (
    Field("Part", lambda part: part.part),
    Field("Kind", lambda part: part.kind),
    Field("Description", lambda part: part.description, wrap=58),
    Field("Quantity", lambda part: part.quantity),
    Field("From stock", lambda part: part.on_hand),
    Field("To order", lambda part: part.quantity - part.on_hand),
    Field("Unit price", lambda part: part.unit_price, format=MONEY),
    Field("Cost", lambda part: part.cost, format=MONEY),
    Field("Price", lambda part: part.basis),
    Field("Drives", lambda part: ", ".join(part.drives), wrap=30),
)


def tables(report: Retrofit, display: Display) -> Iterator[Table]:
    def order(name: str, title: str, parts: Iterable[PartTotal]) -> Table:
        return tabulate(name, _PARTS, parts, display)._replace(title=title)

    yield _actions(report, display)
    yield order("Order", "The order for what we would do", report.recommended_parts)
    yield _fitting(report, display)
    yield _drives(report, display)
    yield order("Parts", "The order for every converted drive", report.parts)
    yield _problems(report, display)
    yield _notes(report, display)


def attention(report: Retrofit) -> list[str]:
    """For the summary, which must keep to one page."""
    warnings, more = report.warnings[:_MOST_WARNINGS], len(report.warnings) - _MOST_WARNINGS
    counts = {
        "Rows that are invalid or have no drive": report.totals.invalid + report.totals.infeasible,
        "New drives that miss a rule of practice, or load the motor heavily": sum(
            any(plan.doubts(row)) for row in report.rows
        ),
        "Old drives that are overloaded, or whose row contradicts itself": sum(
            bool(row.warnings) for row in report.rows
        ),
    }
    return [
        *warnings,
        *[f"The sheet Notes has {more:,} more warnings."] * (more > 0),
        *(f"{what}: {count:,}. See the sheet Problems." for what, count in counts.items() if count),
    ]


def _actions(report: Retrofit, display: Display) -> Table:
    fields: tuple[Field[Row], ...] = (
        _ID,
        _ACTION,
        Field("Machine", lambda row: row.machine, wrap=24),
        Field("Motor power", lambda row: row.power_kw, "power"),
        Field("Old belt", at("legacy.belt"), wrap=20),
        Field("New belt", plan.new_belt),
        Field("Cost", lambda row: report.outlay(row)[0], format=MONEY),
        Field("Saving a year", lambda row: report.outlay(row)[1], format=MONEY),
        Field("Payback (years)", lambda row: payback(*report.outlay(row)), format="0.0"),
        Field("Why", lambda row: row.action_reason, wrap=76),
    )
    table = tabulate("Actions", fields, plan.in_order(report), display)
    return table._replace(title="What we would do, the quickest payback first")


def _fitting(report: Retrofit, display: Display) -> Table:
    """A bore that nobody stated is marked, as on the order."""

    def bore(side: str) -> Callable[[Row], str]:
        def read(row: Row) -> str:
            lines = row.drive.parts if row.drive else ()
            text = next((x.bore for x in lines if x.role.startswith(side) and x.bore), "")
            return text.removeprefix("bore ").replace(" (assumed)", " *")

        return read

    def pulley(side: str, name: str) -> tuple[Field[Row], ...]:
        part, _, bush, _ = _pulley(side, name)
        return part, bush, Field(f"{name} bore", bore(side))

    fields: tuple[Field[Row], ...] = (
        _ID,
        Field("To be fitted", lambda row: row.action == "convert"),
        Field("Belt", lambda row: row.drive and labels.belt_text(row.drive)),
        *pulley("driver", "Motor"),
        *pulley("driven", "Driven"),
        Field("Center", at("drive.center_mm"), "length"),
        *_TENSION[2:7],
    )
    rows = sorted((row for row in report.rows if row.drive), key=lambda r: r.action != "convert")
    table = tabulate("Fitting", fields, rows, display)
    return table._replace(title="Fitting the new drives. * An assumed bore: measure the shaft")


def _drives(report: Retrofit, display: Display) -> Table:
    def sentences(texts: Iterable[str]) -> str:
        return display.words(" ".join(texts))

    bands = {
        "Duty": _DUTY,
        "Old drive": _OLD,
        "New drive": _NEW,
        "Tension settings": _TENSION,
        "Energy and payback": _ENERGY,
        "Cogged swap": _SWAP,
    }
    fields = [field._replace(band=band) for band, some in bands.items() for field in some]
    texts: tuple[Field[Row], ...] = (
        Field("Reason", lambda row: display.words(row.reason or "")),
        Field("Notes", lambda row: sentences(row.all_notes)),
        Field("Assumptions", lambda row: sentences(row.all_assumptions)),
    )
    band = "Remarks, which print on the sheets Problems and Notes"
    remarks = [field._replace(band=band, printed=False) for field in texts]
    ours = {field.column(display).heading.casefold() for field in (*fields, *remarks)}

    def carried(name: str) -> Field[Row]:
        heading = f"{name} (input)" if name.casefold() in ours else name
        return Field(heading, lambda row: row.extra.get(name), band="Your other columns", wrap=40)

    fields += [*map(carried, report.extra_columns), *remarks]
    return tabulate("Drives", fields, report.rows, display, frozen=2)


def _problems(report: Retrofit, display: Display) -> Table:
    """Why a row has no drive, what its new drive misses, and what is wrong with the old one."""
    headings = {"ID": _ID.wrap, "Line in the file": 0, "Status": 0, "Problem": 90}
    fields: list[Field[tuple[str, int, str, str]]] = [
        Field(heading, itemgetter(n), wrap=headings[heading]) for n, heading in enumerate(headings)
    ]
    lines = (
        (row.id, row.line, row.status, display.words(problem))
        for row in report.rows
        for problem in filter(None, (row.reason, *plan.doubts(row), *row.warnings))
    )
    return tabulate("Problems", fields, lines, display)._replace(portrait=True)


def _notes(report: Retrofit, display: Display) -> Table:
    """Each sentence once: those of several drives under all their ids, the rest by drive."""
    fields: list[Field[tuple[str, str, str]]] = [
        Field("ID", itemgetter(0), wrap=20),
        Field("Kind", itemgetter(1)),
        Field("Text", lambda line: display.words(line[2]), wrap=96),
    ]
    return tabulate("Notes", fields, _note_lines(report), display)._replace(portrait=True)


def _note_lines(report: Retrofit) -> Iterator[tuple[str, str, str]]:
    said = [
        (place, kind, text)
        for place, row in enumerate(report.rows)
        for kind, texts in (("note", row.all_notes), ("assumed", row.all_assumptions))
        for text in dict.fromkeys(texts)
    ]
    places: dict[tuple[str, str], list[int]] = {}
    for place, kind, text in said:
        places.setdefault((kind, text), []).append(place)
    common = {key: some for key, some in places.items() if len(some) >= _COMMON}
    own = (line for line in said if line[1:] not in common)
    for (place, kind), lines in groupby(own, key=itemgetter(0, 1)):
        for texts in _batched([text for *_, text in lines], _MOST_SENTENCES):
            yield report.rows[place].id, kind, " ".join(texts)
    for (kind, text), some in sorted(common.items(), key=lambda item: item[0][0] != "note"):
        every = [report.rows[place].id for place in some]
        for ids in _batched(every, max(_ROOM_FOR_IDS // (max(map(len, every)) + 2), 1)):
            yield ", ".join(ids), kind, text
    more = (text for text in report.warnings[_MOST_WARNINGS:] if text not in report.reading)
    yield from (("The file", "warning", text) for text in more)
    yield from (("The file", "read", text) for text in report.reading)


def _batched(items: Sequence[str], most: int) -> Iterator[Sequence[str]]:
    """So that no cell outgrows the tallest row."""
    return (items[start : start + most] for start in range(0, len(items), most))
