"""A result says where its rating rests on a cell that is higher than the print."""

import pytest

import synth
from catalog.loader import load
from catalog.tables import Correction
from synth.drives.restored import restored_cells


def said(name, rpm, size, ratio=1.0, catalog=None):
    return " ".join(restored_cells(load(catalog).sections[name], rpm, size, ratio))


@pytest.mark.parametrize(
    ("name", "rpm", "size", "restored"),
    [
        ("pibelt/XPZ", 1450, 140, True),
        ("pibelt/3VX", 1450, 140, True),
        ("pibelt/XPZ", 1450, 138, True),  # read between two columns
        ("pibelt/XPZ", 5, 140, True),  # below the first row
        ("pibelt/XPZ", 1450, 125, False),
        ("pibelt/XPZ", 99_000, 140, False),
        ("pibelt/XPA", 1450, 140, True),
        ("pibelt/XPA", 950, 140, False),
        ("optibelt/XXH", 200, 19, True),
        ("optibelt/XXH", 200, 20, False),  # exactly on the next column
        ("optibelt/XXH", 2500, 20, False),  # corrected downward
    ],
)
def test_only_the_cells_that_are_read_count(name, rpm, size, restored):
    assert bool(said(name, rpm, size)) == restored


@pytest.mark.parametrize(
    ("printed", "value", "raises"),
    [
        ("", 2.0, True),
        ("x", 2.0, True),
        ("1,9", 2.0, True),
        ("2/00", 2.0, False),
        ("", None, False),
    ],
)
def test_a_correction_raises_unless_the_print_says_as_much(printed, value, raises):
    assert Correction("ratings", 100, 50, printed, value, "").raises == raises


def test_added_power_counts_in_its_own_band(tmp_path):
    folder = tmp_path / "sections/pibelt/SPB"
    folder.mkdir(parents=True)
    (folder / "added.csv").write_text("rpm,1.1,1.5\n100,0.02,0.04\n2000,0.4,0.08\n")
    (folder / "corrections.csv").write_text(
        "table,rpm,size,printed,value,reason\nadded,2000,1.5,0.08,0.8,A slipped point.\n"
    )
    assert "2000 rpm from a ratio of 1.5" in said("pibelt/SPB", 950, 200, 1.5, tmp_path)
    assert "added power" not in said("pibelt/SPB", 950, 200, 1.49, tmp_path)


def test_the_result_names_the_cells(duty):
    pins = {"search.sections": ["pibelt/XPZ"], "drive.driver": 140, "driver.speed": 1000}
    drive = synth.solve(duty | pins | {"driven.speed": 500}).drives[0]
    [sentence] = [each for each in drive.assumptions if "restored" in each]
    assert "rpm at 140 mm" in sentence
