"""The sheets of a retrofit that list its drives, its order and its problems."""

from collections.abc import Iterable
from operator import itemgetter

from synth.reports.workbook.columns import MONEY, Field, at, tabulate
from synth.reports.workbook.xlsx import Table
from synth.tasks.retrofit.outcome import PartTotal, Retrofit, Row
from synth.units import Display

_WHOLE = "#,##0"
_SIGNED = "+0.0;-0.0;0.0"

_DUTY: tuple[Field[Row], ...] = (
    Field("ID", lambda row: row.id),
    Field("Status", lambda row: row.status),
    Field("Line in the file", lambda row: row.line),
    Field("Machine", lambda row: row.machine),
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
        Field(f"{name} bore", at(f"drive.{side}.bore_mm"), "length", "0.0##"),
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
_PARTS: tuple[Field[PartTotal], ...] = (
    Field("Part", lambda part: part.part),
    Field("Kind", lambda part: part.kind),
    Field("Description", lambda part: part.description),
    Field("Quantity", lambda part: part.quantity),
    Field("From stock", lambda part: part.on_hand),
    Field("To order", lambda part: part.quantity - part.on_hand),
    Field("Unit price", lambda part: part.unit_price, format=MONEY),
    Field("Cost", lambda part: part.cost, format=MONEY),
    Field("Price", lambda part: part.basis),
    Field("Drives", lambda part: ", ".join(part.drives)),
)


def drives_sheet(report: Retrofit, display: Display) -> Table:
    def sentences(texts: Iterable[str]) -> str:
        return display.words(" ".join(texts))

    remarks: tuple[Field[Row], ...] = (
        Field("Reason", lambda row: display.words(row.reason or "")),
        Field("Notes", lambda row: sentences(row.all_notes)),
        Field("Assumptions", lambda row: sentences(row.all_assumptions)),
    )
    bands = {
        "Duty": _DUTY,
        "Old drive": _OLD,
        "New drive": _NEW,
        "Tension settings": _TENSION,
        "Energy and payback": _ENERGY,
        "Remarks": remarks,
    }
    fields = [field._replace(band=band) for band, some in bands.items() for field in some]
    ours = {field.column(display).heading.casefold() for field in fields}

    def carried(name: str) -> Field[Row]:
        heading = f"{name} (input)" if name.casefold() in ours else name
        return Field(heading, lambda row: row.extra.get(name), band="Your other columns")

    fields += map(carried, report.extra_columns)
    return tabulate("Drives", fields, report.rows, display, frozen=2)


def parts_sheet(report: Retrofit, display: Display) -> Table:
    return tabulate("Parts", _PARTS, report.parts, display)


def problems_sheet(report: Retrofit, display: Display) -> Table:
    """Why a row has no drive, and what is wrong with the old drive or with its row."""
    headings = ("ID", "Line in the file", "Status", "Problem")
    fields: list[Field[tuple[str, int, str, str]]] = [
        Field(heading, itemgetter(n)) for n, heading in enumerate(headings)
    ]
    lines = (
        (row.id, row.line, row.status, display.words(problem))
        for row in report.rows
        for problem in filter(None, (row.reason, *row.warnings))
    )
    return tabulate("Problems", fields, lines, display)
