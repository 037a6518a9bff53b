import csv
import pickle
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from catalog.loader import load
from synth.errors import InputError
from synth.inputs.inventory.headings import COLUMNS
from synth.inputs.inventory.reading import read_inventory

ROOT = Path(__file__).parents[3]
CATALOG = load()
SURVEY = """\
Gießerei Nord: Riementriebe;;;;;;;;;;
;;;;;;;;;;
Asset;Machine;Power (kW);Motor speed;V-belt;Driver pulley mm;Driven pulley mm;C-C;Fan RPM;h/a;Ort
F1;Centrifugal fan;22;1440;3x SPB 2500;200;400;;709;8760;Süd
F2;fan;7,5;1450;2 × SPA1600 Lw;125;250;;;6000;Süd
F3;Exhaust fan;5,5;1455;(2) B-60;140;224;;;4000;Dach
P1;Centrifugal pump;11;2920;XPZ 1250 x3;112;140;;;5000;Hof
C1;Piston compressor;40 hp;1770;3/5VX1000;7.1 in;14 in;;;3000;Hof
;;;;;;;;;;
B1;Belt conveyor;4;960;17x1473 Li;125;250;;;2000;Lager
M1;Hammer mill;55;1480;SPB 3550;SPB 250-5;SPB 200-5;;;2500;Mühle
F4;Centrifugal fan;15;1460;;;;650;980;8760;Nord
F5;Centrifugal fan;11;1460;1600-8M-30;;;;;8760;Nord
F6;Exhaust fan;1,5;1420;direct drive;N/A;N/A;N/A;;8760;Dach
P2;Centrifugal pump;;1450;SPZ 1000;90;125;;;4000;Hof
F7;Centrifugal fan;3;1430;SPZ 630;100;315;;;4000;Nord
=F8;Centrifugal fan;2,2;1430;A42;100;160;;;4000;<i>Büro</i>
"""
FAN = {"power": "22", "motor_speed": "1440", "belt": "3x SPB 2500"}
FAN |= {"driver_pulley": "200", "driven_pulley": "400"}


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    path = tmp_path_factory.mktemp("survey") / "survey.csv"
    path.write_bytes(SURVEY.replace("\n", "\r\n").encode("cp1252"))
    return read_inventory(path, CATALOG)


def entry(survey, name):
    return next(each for each in survey.entries if each.id == name)


def table(*rows, **options):
    return read_inventory(pd.DataFrame(list(rows)), CATALOG, **options)


def one(**cells):
    return table(FAN | cells).entries[0]


def notes(read):
    return " ".join(read.notes)


@pytest.mark.parametrize(
    ("name", "section", "family", "length", "count", "center"),
    [
        ("F1", "SPB", "narrow", 2500, 3, 772.3),
        ("F2", "SPA", "narrow", 1600, 2, 501.6),
        ("F3", "B", "classical", 1566, 2, 495.3),
        ("P1", "XPZ", "cogged", 1250, 3, 426.9),
        ("C1", "5VX", "cogged", 2529, 3, 844.5),
        ("B1", "B", "classical", 1515, None, 458.7),
        ("M1", "SPB", "narrow", 3550, 5, 1421.4),
        ("F4", None, None, None, None, 650),
        ("=F8", "A", "classical", 1096.8, None, 342.9),
    ],
)
def test_old_drives(survey, name, section, family, length, count, center):
    old = entry(survey, name).legacy
    assert (old.section, old.family, old.count) == (section, family, count)
    assert old.catalog_section == (section and f"pibelt/{section}")
    assert old.length_mm == (length and pytest.approx(length))
    assert old.center_mm == pytest.approx(center, abs=0.06)


def test_speeds_powers_and_faces(survey):
    measured, nominal = entry(survey, "F1").legacy, entry(survey, "M1").legacy
    assert (measured.driven_speed_rpm, measured.speed_measured) == (709, True)
    assert nominal.driven_speed_rpm == pytest.approx(1480 * 250 / 200 * 0.985)
    assert (nominal.face_mm, nominal.driver_outside_mm) == (4 * 19 + 25, 257)
    assert entry(survey, "F2").values["power"] == 7.5
    assert entry(survey, "C1").values["power"] == pytest.approx(29.83, abs=0.005)


def test_rows_without_a_drive(survey):
    others = {e.id: (e.status, e.reason) for e in survey.entries if e.status != "ready"}
    assert [status for status, _ in others.values()] == ["skipped"] * 2 + ["invalid"] * 2
    causes = {"F5": "synchronous", "F6": "no belt", "P2": "No power", "F7": "cannot go round"}
    assert all(cause in others[name][1] for name, cause in causes.items())


def test_lines_other_columns_and_the_reading(survey):
    assert [each.line for each in survey.entries] == [*range(4, 9), *range(10, 18)]
    assert entry(survey, "=F8").extra == {"Ort": "<i>Büro</i>"}
    assert "'Power (kW)' → power, in kW, with a decimal comma." in survey.reading
    assert "cp1252" in survey.reading[0]
    assert pickle.loads(pickle.dumps(survey)) == survey


def test_a_workbook_reads_like_the_text(survey, tmp_path):
    book = Workbook()
    for row in csv.reader(SURVEY.splitlines(), delimiter=";"):
        book.active.append([int(c) if c.isdigit() else c.lstrip("=") or None for c in row])
    book.save(tmp_path / "survey.xlsx")
    assert read_inventory(tmp_path / "survey.xlsx", CATALOG).entries[:-1] == survey.entries[:-1]


def test_the_shipped_inventories():
    plant = read_inventory(ROOT / "scenarios/plant.csv", CATALOG).entries
    starter = read_inventory(
        ROOT / "synth/tasks/listings/starter_files/inventory.csv", CATALOG
    ).entries
    assert [each.id for each in plant if each.status != "ready"] == ["EF-6", "BL-2"]
    assert [each.status for each in starter] == ["ready"] * 3
    assert not any("Contradiction" in notes(each) for each in plant + starter)


@pytest.mark.parametrize(
    ("name", "text", "value", "said"),
    [
        ("motor_speed", "1,450", 1450, "1450 rpm"),
        ("motor_speed", "1.450", 1450, "1450 rpm"),
        ("motor_speed", "1 450 min⁻¹", 1450, ""),
        ("hours_per_year", "8.760", 8760, "8760 h"),
        ("hours_per_day", "7:30", 7.5, ""),
        ("hours_per_day", "24/7", 24, ""),
        ("power", "7,500", 7.5, "7.5 kW"),
        ("power", "750 W", 0.75, ""),
        ("power", "1½ hp", 1.11855, ""),
        ("power", "7.5 kW (10 hp)", 7.5, ""),
        ("power", "40", 40, "Add hp"),
        ("load", "0.8", 80, "80 %"),
        ("load", "80%", 80, ""),
        ("driver_shaft", "1-7/16", 36.5125, ""),
        ("driver_shaft", "1.625", 41.275, "1.625 in"),
        ("max_width", "15", 15, "other lengths"),
        ("max_shaft_load", "2 kN", 2000, ""),
        ("service_factor", "1.15", 1.15, ""),
    ],
)
def test_quantities(name, text, value, said):
    read = one(**{name: text})
    assert read.values[name] == pytest.approx(value, rel=1e-5)
    assert said in notes(read)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"power": "0"}, "not between"),
        ({"power": "-5"}, "not between"),
        ({"power": "NaN"}, "not one number"),
        ({"power": float("inf")}, "finite"),
        ({"power": "1,100"}, "could be 1100 kW or 1.1 kW"),
        ({"power": "22 kVA"}, "unit"),
        ({"power": "11/15"}, "two numbers"),
        ({"power": "07. Mai"}, "is a date"),
        ({"motor_speed": "1450/960"}, "not one number"),
        ({"motor_speed": 1.45}, "If it is 1450"),
        ({"hours_per_year": 8.76}, "If it is 8760"),
        ({"hours_per_day": "25"}, "not between"),
        ({"belts": "2.5"}, "whole number"),
        ({"starting": "banana"}, "soft, direct or heavy"),
        ({"machine": "centrifugal fna"}, "Did you mean 'centrifugal fan'"),
        ({"driver_pulley": "40 mm"}, "too small"),
        ({"driver_pulley": "SPA 200-3"}, "does not fit"),
        ({"driver_pulley": "2VP60"}, "adjustable"),
        ({"driven_speed": "1440"}, "Contradiction"),
        ({"belt": "SPB"}, "center distance is unknown"),
        ({"belt": "SPB", "center": "250 mm"}, "would touch"),
        ({"center_min": "800", "center_max": "700"}, "Swap"),
    ],
)
def test_invalid_rows_name_their_cause(cells, cause):
    read = one(**cells)
    assert (read.status, read.legacy) == ("invalid", None)
    assert cause in read.reason


def test_all_of_a_rows_faults_are_given():
    reason = one(power="", hours_per_day="25", belt="?!").reason
    assert all(cause in reason for cause in ("No power", "hours_per_day '25'", "belt '?!'"))


@pytest.mark.parametrize(("other", "power"), [("7,5", 1.1), ("7.5", 1100)])
def test_the_column_settles_what_physics_cannot(other, power):
    read = table(FAN | {"power": "1,100"}, FAN | {"power": other}).entries[0]
    assert read.values["power"] == power
    assert "other numbers" in notes(read)


def test_bare_diameters_are_settled_by_physics():
    read = one(belt="5V1400", driver_pulley="7.1", driven_pulley="28", center="41")
    assert (read.legacy.driver_outside_mm, read.legacy.driven_outside_mm) == pytest.approx(
        (180.34, 711.2)
    )
    assert "driven_pulley '28' is read as 28 in" in notes(read)
    assert read.values["center"] == pytest.approx(41 * 25.4)
    assert one(belt="SPZ 800", driver_pulley="63", driven_pulley="90").legacy.driver_mm == 63


def test_what_stays_open_is_refused():
    read = one(belt="", driver_pulley="", driven_pulley="", center="60", driven_speed="700")
    assert "could be 60 mm or 60 in" in read.reason


def test_a_stated_unit_is_never_overruled():
    row = {"kW": 5, "RPM": 1440, "Belt": "B75", "Motor pulley (mm)": 7.1, "Fan pulley (mm)": 14}
    assert "If it is inches, add the unit" in table(row).entries[0].reason


def test_outside_diameters_become_datum():
    assert one(driver_pulley="207 mm OD").legacy.driver_mm == 200


@pytest.mark.parametrize(
    ("center", "length", "basis"),
    [("", 1280, "inside"), ("483", 1280, "inside"), ("468", 1250, "datum")],
)
def test_a_bare_metric_length_on_a_classical_belt(center, length, basis):
    # On two 100 mm pulleys: (1280 − 314.16) / 2 = 482.9, and (1250 − 314.16) / 2 = 467.9.
    read = one(belt="A 1250", driver_pulley="100", driven_pulley="100", center=center)
    assert read.legacy.length_mm == length
    assert f"its {basis} length" in notes(read)


def test_an_adjustable_pulley_follows_from_the_measured_speed():
    old = one(belt="B75", driver_pulley="2VP60", driven_pulley="2B10.0", driven_speed="720").legacy
    assert (old.driver_mm, old.count) == (pytest.approx(254 * 720 / 1440 / 0.985), 2)


def test_an_a_belt_runs_deeper_in_a_bk_sheave():
    old = one(belt="A60", driver_pulley="BK50", driven_pulley="BK90").legacy
    assert (old.driver_mm, old.driven_mm) == pytest.approx((4.0 * 25.4, 8.0 * 25.4))


def test_poly_v_goes_by_pitch_diameters_for_its_speed():
    old = one(belt="8PK1230", motor_speed="2880", driver_pulley="80", driven_pulley="160").legacy
    assert (old.catalog_section, old.count) == ("sit/PK", 8)
    assert old.center_mm == pytest.approx(424.62, abs=0.01)
    assert old.driven_speed_rpm == pytest.approx(2880 * 83.2 / 163.2 * 0.985)


def test_an_unrated_belt_is_ready():
    old = one(belt="8VX1000", driver_pulley="355", driven_pulley="400").legacy
    assert (old.section, old.family, old.catalog_section) == ("8VX", "cogged", None)


@pytest.mark.parametrize(
    ("cells", "field", "used"),
    [
        ({"center": "900"}, "center_mm", 900),
        ({"center": "250 mm"}, "center_mm", 772.28),
        ({"center_min": "800"}, "center_mm", 772.28),
        ({"driven_speed": "600"}, "driven_speed_rpm", 600),
        ({"driver_pulley": "400", "driven_pulley": "200", "driven_speed": "709"}, "count", 3),
        ({"driver_pulley": "SPB 200-4"}, "count", 3),
        ({"belts": "2"}, "count", 2),
        ({"belt": "SPB 1250", "center": "770", "driven_speed": "709"}, "center_mm", 770),
        ({"hours_per_day": "8", "hours_per_year": "8000"}, "count", 3),
    ],
)
def test_contradictions_say_what_was_used(cells, field, used):
    read = one(**cells)
    assert getattr(read.legacy, field) == pytest.approx(used, abs=0.01)
    assert any(note.startswith("Contradiction:") and "used" in note for note in read.notes)


def test_a_center_within_the_belts_travel_is_no_contradiction():
    read = one(center="785")
    assert read.legacy.center_mm == pytest.approx(772.28, abs=0.01)
    assert "Contradiction" not in notes(read)


def test_an_unknown_machine_needs_a_service_factor():
    read = one(machine="Widget", service_factor="1.6")
    assert (read.status, read.values["machine_text"]) == ("ready", "Widget")
    assert "machine" not in read.values


def test_missing_and_repeated_ids():
    entries = table(FAN | {"id": "a"}, FAN | {"id": None}, FAN | {"id": "A"}).entries
    assert [each.id for each in entries] == ["a", "row 3", "A"]
    assert ["lines 2, 4" in notes(each) for each in entries] == [True, False, True]


def test_section_and_length_in_two_columns():
    read = one(belt="B", **{"Belt length (in)": 90})
    assert read.legacy.length_mm == pytest.approx(90 * 25.4 + 42)


def test_power_in_two_units():
    row = {name: text for name, text in FAN.items() if name != "power"}
    rows = [row | {"kW": kw, "HP": hp} for kw, hp in ((22, 30), (None, 10), (22, 10))]
    first, second, third = table(*rows).entries
    assert (first.values["power"], round(second.values["power"], 3)) == (22, 7.457)
    assert "Contradiction" in third.reason


def test_headings_that_say_too_little_go_by_their_cells():
    row = {name: text for name, text in FAN.items() if name != "belt"}
    row |= {"Belts": "SPB 2500", "Hours": 6000, "Equipment": "X-101", "Description": "Supply fan"}
    read = table(row | {"Type": "M3BP"}).entries[0]
    assert (read.id, read.legacy.section, read.extra) == ("X-101", "SPB", {"Type": "M3BP"})
    assert (read.values["hours_per_year"], read.values["machine"]) == (6000, "centrifugal fan")


def test_mapping_columns():
    row = FAN | {"Pn alt (PS)": 30, "Load": "heavy"}
    read = table(row, columns={"power": "pn alt (ps)", "load": ""}).entries[0]
    assert read.values["power"] == pytest.approx(22.065, abs=0.001)
    assert read.extra == {"power": "22", "Load": "heavy"}


@pytest.mark.parametrize(
    ("row", "columns", "message"),
    [
        (FAN, {"pwer": "power"}, "Did you mean 'power'"),
        (FAN, {"load": "belts"}, "no heading 'belts'. Did you mean 'belt'"),
        (FAN | {"S (kVA)": 3}, {"power": "S (kVA)"}, "does not suit power"),
        (FAN | {"Motor RPM": 1440}, {}, "could each be motor_speed"),
        ({"Leist.": 3, "RPM": 1440, "Belt": "B75"}, {}, "--column"),
    ],
)
def test_columns_that_cannot_be_told(row, columns, message):
    with pytest.raises(InputError, match=message):
        table(row, columns=columns)


def test_a_header_without_rows():
    with pytest.raises(InputError, match="no drives"):
        read_inventory(pd.DataFrame(columns=list(FAN)), CATALOG)


TEXTS = ["", "0", "1,450", "7.1", "60", "250", "980", "B75", "6PK1500", "2VP60", "BK90", "E 180"]
CELLS = st.sampled_from(TEXTS) | st.text(max_size=8) | st.floats()


@settings(max_examples=120, derandomize=True, deadline=None)
@given(st.dictionaries(st.sampled_from(sorted(set(COLUMNS) - {"hours"})), CELLS, max_size=4))
def test_any_cells_give_a_drive_or_a_reason(cells):
    read = table(FAN | cells, FAN).entries[0]
    if read.status == "ready":
        assert min(read.values["power"], read.legacy.center_mm, read.legacy.driven_speed_rpm) > 0
    else:
        assert read.reason.endswith(".")
