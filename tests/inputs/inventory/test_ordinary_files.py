"""Tables as plants keep them: groups, formats, several sheets, nameplates and sheave names."""

import pandas as pd
import pytest
import xlsxwriter
from openpyxl import Workbook

from catalog.loader import load
from synth.errors import Caution, InputError
from synth.inputs.inventory.reading import read_inventory

CATALOG = load()
FAN = {"Tag": "F1", "kW": 22, "RPM": 1440, "Belt": "3x SPB 2500"}
FAN |= {"Motor pulley": 200, "Fan pulley": 400}
UNIT = {"HP": 5, "RPM": 1750, "Belt": "B60", "Motor sheave": "BK50", "Fan sheave": "BK90"}


def table(*rows, **options):
    return read_inventory(pd.DataFrame(list(rows)), CATALOG, **options)


def one(row):
    return table(row).entries[0]


def warnings(inventory):
    return " ".join(text for text in inventory.reading if isinstance(text, Caution))


@pytest.fixture
def book(tmp_path):
    class Book(Workbook):
        def fill(self, *rows, title=None, merged=()):
            sheet = self.create_sheet(title) if title else self.active
            for row in rows:
                sheet.append(list(row))
            for cells in merged:
                sheet.merge_cells(cells)
            return sheet

        def read(self, **options):
            self.save(tmp_path / "plant.xlsx")
            return read_inventory(tmp_path / "plant.xlsx", CATALOG, **options)

    return Book()


@pytest.mark.parametrize("merged", [("A1:B1", "C1:D1", "F1:G1"), ()])
def test_a_group_swallows_no_column_and_its_unit_does_not_leak(book, merged):
    book.fill(
        ["Asset", None, "Motor", None, None, "Sheave (in)"],
        ["No.", "Machine", "HP", "RPM", "Belt", "Motor", "Driven", "C to C"],
        ["M-1", "Hammer mill", 10, 1750, "2x B75", 5.4, 11, 640],
        merged=merged,
    )
    (entry,) = book.read().entries
    assert (entry.id, entry.values["machine_text"]) == ("M-1", "Hammer mill")
    assert (entry.values["center"], entry.values["driven_pulley"]) == (640, 11 * 25.4)


def test_a_type_beside_a_group_may_still_be_the_machine(book):
    book.fill(
        [None, "Motor"], ["Tag", "kW", "RPM", "Type", "Belt"], ["M", 4, 960, "Crusher", "B75"]
    )
    assert book.read().entries[0].values["machine"] == "crusher"


def test_a_merged_group_gives_its_unit_unless_a_heading_has_its_own(book):
    book.fill(
        [None, None, None, "Dimensions (cm)"],
        ["kW", "RPM", "Belt", "Motor pulley", "Fan pulley", "Center (mm)"],
        [22, 1440, "SPB 2500", 20, 40, 772],
        merged=["D1:F1"],
    )
    values = book.read().entries[0].values
    assert (values["driver_pulley"], values["driven_pulley"], values["center"]) == (200, 400, 772)


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (7, '"AHU-"000', "AHU-007"),
        (7, "0000", "0007"),
        (7, '0"A"', "7A"),
        (12007, '"P-"00\\-000', "P-12-007"),
        (1.1, '"F"0.00', "F1.10"),
        ("7b", '"EF-"@', "EF-7b"),
        (7, '"Fan "General', "Fan 7"),
    ],
)
def test_an_id_is_as_its_format_shows_it(book, value, code, shown):
    book.fill(FAN, (FAN | {"Tag": value}).values())["A2"].number_format = code
    assert book.read().entries[0].id == shown


@pytest.mark.parametrize(
    ("value", "code"),
    [(200, "\\Ø0"), (200, '"⌀ "0" mm"'), (207, '0" OD"'), (200, '"SPB "0"-3"'), (20, '0 "cm"')],
)
def test_a_format_on_a_size_reads_like_typed_text(book, value, code):
    book.fill(FAN, (FAN | {"Motor pulley": value}).values())["E2"].number_format = code
    assert book.read().entries[0].legacy.driver_mm == 200


def test_a_format_may_show_thousands(book):
    book.fill(FAN, (FAN | {"kW": 7500}).values())["B2"].number_format = '0.0, "kW"'
    assert book.read().entries[0].values["power"] == 7.5


def test_formulas_that_were_never_computed(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "plant.xlsx") as made:
        sheet = made.add_worksheet()
        for line, row in enumerate((FAN, FAN.values(), FAN.values())):
            sheet.write_row(line, 0, list(row))
        sheet.write_formula("B2", "=2*11")
        sheet.write_formula("B3", "=2*11", value=22)
    read = read_inventory(tmp_path / "plant.xlsx", CATALOG)
    assert "'=2*11' is a formula that was never computed" in read.entries[0].reason
    assert read.entries[1].values["power"] == 22
    assert "never computed: line 2." in warnings(read)


def test_further_sheets_are_named_or_all_read(book):
    book.fill([*FAN, "Hall"], [*FAN.values(), "North"])
    book.fill(UNIT, UNIT.values(), title="Roof")
    book.fill(FAN, title="Template")
    book.fill(["Tag", "kW", "Belt"], ["X", 3, "A42"], title="Half")
    book.fill(FAN, FAN.values(), title="Old").sheet_state = "hidden"
    first, every = book.read(), book.read(sheet="all")
    assert len(first.entries) == 1
    assert "'Roof' has such a table too, and was not read. --sheet all" in warnings(first)
    assert [(entry.id, entry.extra) for entry in every.entries] == [
        ("F1", {"source sheet": "Sheet", "Hall": "North"}),
        ("Roof row 2", {"source sheet": "Roof", "Hall": None}),
    ]
    named = [name for name in book.sheetnames if f"'{name}'" in warnings(every)]
    assert named == ["Half", "Old"]
    assert not warnings(book.read(sheet="Roof"))


def test_a_mapped_heading_need_not_be_on_every_sheet(book):
    book.fill(["Pn" if name == "kW" else name for name in FAN], FAN.values())
    book.fill(FAN, (FAN | {"kW": 11}).values(), title="Second")
    read = book.read(sheet="ALL", columns={"power": "Pn"})
    assert [entry.values["power"] for entry in read.entries] == [22, 11]


def test_every_doubtful_heading_is_reported_at_once():
    with pytest.raises(InputError) as caught:
        table(FAN | {"Speed": 1440, "Driven pulley": 400}, columns={"load": "Last"})
    expected = ("no heading 'Last'", "be motor_speed", "be driven_pulley")
    assert all(text in fault for text, fault in zip(expected, caught.value.faults, strict=True))


@pytest.mark.parametrize(
    ("heading", "cell", "name", "warned"),
    [
        ("Fan RPM (final)", 709, "driven_speed", False),
        ("Exhaust fan RPM", 709, "driven_speed", True),
        ("Hours/day (summer only)", 16, "hours_per_day", True),
        ("Current load", 80, "load", True),
        ("Proposed fan RPM", 709, None, True),
        ("Load current", 40, None, True),
        ("Bearing load", 40, None, True),
        ("Betr.zeit", 4000, None, True),
        ("Max RPM", 900, None, True),
        ("What it turns", "Jaw crusher", None, True),
        ("Area", "Roof", None, False),
    ],
)
def test_a_word_too_many_and_columns_left_unread(heading, cell, name, warned):
    read = table(FAN | {heading: cell})
    assert read.extra_columns == (() if name else (heading,))
    assert name is None or read.entries[0].values[name] == cell
    assert (f"'{heading}'" in warnings(read)) == warned


def test_a_guess_never_displaces_a_heading_that_is_known():
    read = one(FAN | {"Fan RPM": 709, "Fan RPM (final)": 700, "Return fan RPM": 650})
    assert read.values["driven_speed"] == 709


@pytest.mark.parametrize(
    ("cells", "factor"),
    [
        ({"Motor SF": 1.15}, None),
        ({"Nameplate service factor": 1.25}, None),
        ({"S.F.": 1.15}, None),
        ({"Volts": 460, "SF": 1.4}, None),
        ({"Frame": "180L", "SF": 1.8}, 1.8),
        ({"Service factor": 1.3}, 1.3),
        ({"Motor SF": 1.15, "Drive SF": 1.25}, 1.25),
    ],
)
def test_a_nameplates_service_factor_is_not_the_drives(cells, factor):
    values = one(FAN | cells).values
    assert [v for name, v in values.items() if "factor" in name] == [factor] * bool(factor)


def test_the_user_may_claim_the_factor_for_the_drive():
    read = table(FAN | {"SF": 1.15}, columns={"service_factor": "SF"})
    assert read.entries[0].values["service_factor"] == 1.15


@pytest.mark.parametrize(
    ("cells", "inches", "contradiction"),
    [
        ({"Fan sheave pitch dia (in)": 8.4}, 8.4, False),
        ({"Fan sheave OD (in)": 8.75}, 8.4, False),
        ({"Fan sheave": "BK90 (8.4 in)"}, 8.4, False),
        ({"Fan sheave": "W-1234", "Fan sheave dia (in)": 9}, 9, False),
        ({"Fan sheave": "8.4 in", "Fan sheave part no.": "BK90"}, 8.4, False),
        ({"Fan sheave pitch dia (in)": 11}, 11, True),
    ],
)
def test_a_part_name_beside_its_diameter(cells, inches, contradiction):
    read = one(UNIT | cells)
    assert read.legacy.driven_mm == pytest.approx(inches * 25.4)
    assert any(note.startswith("Contradiction") for note in read.notes) == contradiction


def test_an_unknown_pulley_voids_only_a_row_that_needs_it():
    row = UNIT | {"Motor sheave": "Maska 8325"}
    assert "'Maska 8325' is neither a known pulley" in one(row).reason
    size = one(row | {"Fan RPM": 875}).legacy.driver_mm
    assert size == pytest.approx(8.4 * 25.4 * 875 / 1750 / 0.985)


@pytest.mark.parametrize(("rpm", "contradiction"), [(875, False), (1300, True)])
def test_an_adjustable_sheaves_range_checks_the_speeds(rpm, contradiction):
    read = one(UNIT | {"Motor sheave": "1VP50", "Motor sheave PD": "3.7–4.7", "Fan RPM": rpm})
    assert read.status == "ready"
    assert any(note.startswith("Contradiction") for note in read.notes) == contradiction


def test_a_finished_bore_gives_the_shaft_unless_that_is_stated():
    row = UNIT | {"Fan sheave": "BK90 x 1-3/16"}
    assert one(row).values["driven_shaft"] == pytest.approx(1.1875 * 25.4)
    assert one(row | {"Fan shaft": "30 mm"}).values["driven_shaft"] == 30


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ({"Center": "740-810"}, {"center_min": 740, "center_max": 810}),
        ({"Center": "29 to 32 in"}, {"center_min": 29 * 25.4, "center_max": 32 * 25.4}),
        ({"Hours": "10-16"}, {"hours_per_day": 16}),
        ({"Load": "60 - 80 %"}, {"load": 70}),
        ({"RPM": "1430–1450"}, {"motor_speed": 1440}),
        ({"Speed range": "600..1800"}, {"speed_min": 600, "speed_max": 1800}),
        ({"VFD range (Hz)": "25-60"}, {"speed_min": 720, "speed_max": 1728}),
        ({"Min RPM": 500, "Max RPM": 2000}, {"speed_min": 500, "speed_max": 2000}),
        ({"Motor min speed (%)": 50}, {"speed_min": 720, "speed_max": 1440}),
        ({"Frame": 48, "Motor type": "TEFC"}, {"frame": "48", "motor": "electric"}),
        ({"Torque law": "Variable torque"}, {"torque_law": "fan"}),
        ({"Peak torque (lb-ft)": 300}, {"peak_torque": "406.745 Nm"}),
        # The rated torque is 146 Nm, so that 280 % is the greater.
        ({"Starting torque": "350 Nm", "Breakdown torque (%)": 280}, {"peak_torque": "280 %"}),
    ],
)
def test_ranges_and_the_motors_columns(cells, values):
    read = one(FAN | cells)
    assert read.status == "ready"
    assert {name: read.values[name] for name in values} == pytest.approx(values)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"RPM": "700-1440"}, "under speed_range"),
        ({"kW": "11-22"}, "is a range"),
        ({"Speed range": "20-60"}, "Add Hz or %"),
        ({"Speed range": "1800-600"}, "backward"),
        ({"Peak torque": "3 kg"}, "300 Nm or 250 %"),
    ],
)
def test_what_cannot_be_told_voids_its_row(cells, cause):
    assert cause in one(FAN | cells).reason


@pytest.mark.parametrize("heading", ["Drive type", "Drive"])
def test_a_direct_drive_is_skipped(heading):
    direct = {"Tag": "F2", "kW": 1, "RPM": 1440, "Fan RPM": 1440, heading: "Direct"}
    read = table(FAN | {heading: "V-belt"}, direct)
    assert [entry.status for entry in read.entries] == ["ready", "skipped"]
