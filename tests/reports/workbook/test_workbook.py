import re
import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from openpyxl.utils.escape import unescape

import synth
from synth.reports.workbook.render import write_workbook
from synth.units import Display

FAN = {
    "Tag": "AHU-1",
    "Equipment": "centrifugal fan",
    "Motor kW": 22,
    "Motor RPM": 1440,
    "Belt": "3x SPB 2500",
    "Motor pulley (mm)": 200,
    "Driven pulley (mm)": 400,
    "Measured RPM": 709,
    "Area": "Roof",
    "Year": 1998,
}
ROWS = [
    FAN,
    FAN | {"Tag": "No power", "Motor kW": None},
    FAN | {"Tag": "One belt", "Belt": "1x SPB 2500"},
    FAN | {"Tag": "Toothed", "Belt": "1600-8M-30"},
    FAN | {"Tag": "Narrow", "max_width": 20},
]
DUTY = {
    "name": "=Pump",
    "driver": {"power": "10 hp", "speed": 1450},
    "driven": {"machine": "centrifugal pump", "speed": 725},
    "duty": {"temperature": 40},
    "space": {"center": [450, 550]},
}


@pytest.fixture(scope="module")
def plan():
    return synth.retrofit(pd.DataFrame(ROWS), part_cost=60)


@pytest.fixture
def written(tmp_path):
    def write(report, units="metric"):
        write_workbook(report, tmp_path / "out.xlsx", Display(units))
        return openpyxl.load_workbook(tmp_path / "out.xlsx")

    return write


def records(sheet):
    """The rows under the filter's headings, which are the last frozen row."""
    headings, *rows = ([cell.value for cell in row] for row in sheet[sheet.auto_filter.ref])
    assert sheet.freeze_panes[1:] == str(sheet.max_row - len(rows) + 1)
    assert len(set(headings)) == len(headings)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def lines(sheet):
    return [[cell for cell in row if cell is not None] for row in sheet.values]


def test_a_retrofit_has_one_row_per_input_row_old_beside_new(plan, written):
    book = written(plan)
    assert book.sheetnames == [
        "Summary",
        "Actions",
        "Order",
        "Fitting",
        "Drives",
        "Parts",
        "Problems",
        "Notes",
    ]
    rows = records(book["Drives"])
    assert [row["ID"] for row in rows] == [row["Tag"] for row in ROWS]
    statuses = ["converted", "invalid", "converted", "skipped", "infeasible"]
    assert [row["Status"] for row in rows] == statuses
    assert {(row["Area"], row["Year"]) for row in rows} == {("Roof", 1998)}
    fan, drive = rows[0], plan.rows[0].drive
    assert (fan["Old belt"], fan["Belt"]) == ("3x SPB 2500", drive.belt.part)
    assert fan["Old center (mm)"] == pytest.approx(772.3, abs=0.1)
    assert fan["Span frequency, run in (Hz)"] == pytest.approx(drive.install.frequency_hz)
    assert fan["Payback (years)"] == pytest.approx(fan["Cost"] / fan["Saving a year"])
    assert all(text in fan["Assumptions"] for text in drive.assumptions)
    assert "stiff frame" in fan["Notes"]


def test_us_units_change_headings_and_figures(plan, written):
    fan = records(written(plan, "us")["Drives"])[0]
    assert fan["Motor power (hp)"] == pytest.approx(29.502, abs=0.001)
    assert fan["Old motor pulley (in)"] == pytest.approx(7.874, abs=0.001)
    newtons = plan.rows[0].drive.install.tension_n
    assert fan["Strand tension, run in (lbf)"] == pytest.approx(newtons / 4.44822, rel=1e-5)
    assert not [heading for heading in fan if re.search(r"\((mm|kW|N)\)", heading)]


def test_the_order_adds_up_equal_parts(plan, written):
    parts = records(written(plan)["Parts"])
    [belt] = [part for part in parts if part["Kind"] == "belt"]
    assert (belt["Quantity"], belt["To order"], belt["Drives"]) == (2, 2, "AHU-1, One belt")
    assert sum(part["Cost"] for part in parts) == pytest.approx(2 * plan.rows[0].drive.cost)


def test_problems_are_rows_without_a_drive_and_overloaded_old_drives(plan, written):
    problems = {row["ID"]: row for row in records(written(plan)["Problems"])}
    assert list(problems)[-4:] == ["No power", "One belt", "Toothed", "Narrow"]
    assert "power" in problems["No power"]["Problem"]
    assert "overloaded" in problems["One belt"]["Problem"]
    assert "max_width" in problems["Narrow"]["Problem"]


def test_the_summary_has_totals_the_comparison_and_what_was_assumed(plan, written):
    summary = lines(written(plan)["Summary"])
    assert ["Rows", "5: 2 converted, 1 infeasible, 1 invalid, 1 skipped"] in summary
    cost = plan.totals.cost
    assert ["This plan", 1, pytest.approx(cost), pytest.approx(cost + 60), 1] in summary
    assert all([text] in summary for text in (*plan.assumptions, plan.action_rule))
    every = plan.actions[-1]
    assert ["All", 3, *map(pytest.approx, every[2:5])] in summary


def test_every_printed_page_has_the_headings_and_the_id(plan, written):
    summary, *tables = written(plan)
    assert summary.sheet_properties.pageSetUpPr.fitToPage
    assert {summary.page_setup.fitToWidth, summary.page_setup.fitToHeight} <= {1, None}
    for sheet in tables:
        assert sheet.print_title_rows.endswith(f":${int(sheet.freeze_panes[1:]) - 1}")
        assert sheet.print_title_cols.startswith("$A:")
        assert next(iter(records(sheet)[0])) in ("ID", "Part")
        assert sheet.page_setup.fitToHeight == 0
        assert (sheet.page_setup.fitToWidth or 1) == 1 or sheet.title == "Drives"
    assert (summary.page_setup.paperSize, written(plan, "us")["Drives"].page_setup.paperSize) == (
        9,
        1,
    )


def test_notes_print_whole_also_for_many_drives(plan, written):
    rows = [plan.rows[0]._replace(id=f"Fan {n}", notes=(f"Own {n}.",)) for n in range(100)]
    sheet = written(replace(plan, rows=(*rows, *plan.rows[1:])))["Notes"]
    notes = records(sheet)
    for row in (rows[-1], plan.rows[2]):
        said = " ".join(note["Text"] for note in notes if row.id in note["ID"].split(", "))
        assert all(text in said for text in (*row.all_notes, *row.all_assumptions))
    assert [note["Text"] for note in notes if note["ID"] == "The file"] == list(plan.reading)
    for cells in sheet.iter_rows(min_row=2):
        height = sheet.row_dimensions[cells[0].row].height or 15
        for cell in cells[0], cells[2]:
            room = height / 15 * sheet.column_dimensions[cell.column_letter].width
            assert cell.alignment.wrap_text and len(cell.value) <= room


def test_the_fitter_gets_a_short_table_and_the_buyer_what_we_would_do(plan, written):
    book = written(plan)
    fitted, other = records(book["Fitting"])
    assert len(fitted) <= 16 and (fitted["To be fitted"], other["To be fitted"]) == ("yes", "no")
    assert (fitted["Motor bore"], fitted["Belt"]) == ("48 mm *", plan.rows[0].drive.belt.part)
    spent = sum(row["Cost"] for row in records(book["Actions"]))
    assert sum(part["Cost"] for part in records(book["Order"])) == pytest.approx(spent)


def test_figures_have_a_format_and_room(plan, written):
    sheet = written(plan)["Drives"]
    widths = {
        column: size.width
        for size in sheet.column_dimensions.values()
        for column in range(size.min, size.max + 1)
    }
    cells = {head.value: cell for head, cell in zip(sheet[2], sheet[3], strict=True)}
    assert cells["Cost"].number_format == "#,##0.00"
    assert cells["Center (mm)"].number_format == "0.0"
    assert widths[cells["Motor pulley"].column] > len(cells["Motor pulley"].value)
    assert len(widths) == len(cells) and max(widths.values()) < 62


@pytest.mark.parametrize(
    "text",
    [
        *("=1+1", "+1", "-1", "@SUM(A1)", "{=A1}", "007", "#N/A", "TRUE", " spaced ", "Büro 🏭"),
        *("https://example.com", "mailto:a@example.com", "<r><t>bold</t></r>", "a & <b>"),
        *("bell\x07 null\x00 return\r\nend", "\ufffe", "_x0041_"),
    ],
)
def test_users_text_stays_text(plan, written, text):
    row = plan.rows[0]._replace(id=text, extra={text: text})
    book = written(replace(plan, name=text, rows=(row,), extra_columns=(text,), reading=(text,)))
    drives = book["Drives"]
    cells = [drives["A3"], drives[2][-4], drives[3][-4], book["Parts"][2][-1]]
    cells += [book[name]["A2"] for name in ("Actions", "Fitting", "Notes")]
    cells.append(book["Notes"].cell(book["Notes"].max_row, 3))
    for cell in cells:
        assert (unescape(cell.value), cell.data_type, cell.hyperlink) == (text, "s", None)


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("x" * 40_000, "x" * 32_766 + "…"),
        ("🏭" * 20_000, "🏭" * 16_383 + "…"),
        ("a\ud800", "a\ufffd"),
    ],
    ids=["long", "long in UTF-16", "half a surrogate pair"],
)
def test_text_that_excel_cannot_hold_is_marked(plan, written, text, kept):
    row = plan.rows[0]._replace(id=text)
    assert written(replace(plan, rows=(row,), reading=(text,)))["Drives"]["A3"].value == kept


def test_a_users_column_with_one_of_our_headings_is_kept_apart(plan, written):
    row = plan.rows[0]._replace(extra={"Cost": "theirs"})
    [cells] = records(written(replace(plan, rows=(row,), extra_columns=("Cost",)))["Drives"])
    assert (cells["Cost"], cells["Cost (input)"]) == (pytest.approx(row.drive.cost), "theirs")


def test_a_plant_without_a_new_drive_has_an_empty_order(written):
    book = written(synth.retrofit(pd.DataFrame(ROWS[1:2]), budget=100))
    assert (len(records(book["Parts"])), len(records(book["Problems"]))) == (0, 1)


def test_the_bytes_do_not_depend_on_the_time_or_the_name(plan, tmp_path):
    paths = [tmp_path / "one.xlsx", tmp_path / "two.xlsx"]
    for path in paths:
        write_workbook(plan, path, Display())
    assert paths[0].read_bytes() == paths[1].read_bytes()
    with zipfile.ZipFile(paths[0]) as archive:
        assert {entry.date_time[0] for entry in archive.infolist()} == {1980}
        assert set(re.findall(r">(\d{4})-", archive.read("docProps/core.xml").decode())) == {"2000"}


def test_a_file_that_cannot_be_written_raises_oserror(plan, tmp_path):
    with pytest.raises(FileNotFoundError):
        write_workbook(plan, Path(tmp_path, "missing", "out.xlsx"), Display())


def test_a_solve_has_its_table_parts_rules_and_assumptions(written):
    result = synth.solve(DUTY)
    book = written(result, "us")
    assert book.sheetnames == ["Drives", "Parts", "Rules", "Assumptions"]
    drives = records(book["Drives"])
    assert [row["Belt part"] for row in drives] == [drive.belt.part for drive in result.drives]
    assert drives[0]["Name"] == "=Pump"
    assert drives[0]["Design power (hp)"] == pytest.approx(10 * drives[0]["Service factor"])
    assert sum(part["Cost"] for part in records(book["Parts"])) == pytest.approx(drives[0]["Cost"])
    rules = {rule["Rule"]: rule for rule in records(book["Rules"])}
    assert (rules["center"]["Unit"], rules["center"]["Min"]) == ("in", pytest.approx(450 / 25.4))
    heat = rules["temperature"]
    assert (heat["Value"], heat["Unit"]) == (pytest.approx(104), "°F")
    assert heat["Margin"] == pytest.approx(min(heat["Max"] - 104, 104 - heat["Min"]))
    assert all([text] in lines(written(result)["Assumptions"]) for text in result.assumptions[:2])


def test_an_infeasible_solve_gives_its_reason_and_remedies(written):
    result = synth.solve(DUTY, overrides={"space.max_width": 5})
    book = written(result)
    assert book.sheetnames == ["Drives", "Assumptions"]
    said = lines(book["Assumptions"])
    assert [result.reason] in said and [result.remedies[0].text] in said


def test_several_scenarios_list_the_parts_of_each(written):
    book = written(synth.solve([DUTY, DUTY | {"name": "Twin"}], part_cost=60))
    belts = [part["Name"] for part in records(book["Parts"]) if part["Role"] == "belt"]
    assert belts == ["=Pump", "Twin"]
    assert ["This plan", 1] in [line[:2] for line in lines(book["Assumptions"])]


def test_a_sweep_shows_its_keys_in_the_units_asked_for(written):
    vary = {"driver.power": "5,10 hp", "space.center": "[450, 550]"}
    points = records(written(synth.sweep(DUTY, vary=vary), "us")["Drives"])
    assert [point["driver.power (hp)"] for point in points] == pytest.approx([5, 10])
    assert points[0]["space.center (mm)"] == "[450, 550]"


def test_a_front_lists_its_drives(written):
    front = synth.tradeoff(DUTY, overrides={"search.sections": ["SPZ"]})
    costs = [row["Cost"] for row in records(written(front)["Drives"])]
    assert costs == pytest.approx([drive.cost for drive in front.drives])
