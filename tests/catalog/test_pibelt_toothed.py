"""PI BELT's toothed sections against its tables of power, width and length factors."""

import math

import pytest

from tests.support.toothed import belt_length, check

EMPTY = math.nan

# (rpm, teeth, kW): the four corners and the middle.
CELLS = {
    "XL": [
        (100, 10, 0.003),
        (100, 28, 0.011),
        (1750, 18, 0.134),
        (5000, 10, 0.213),
        (5000, 28, 0.574),
    ],
    "L": [(100, 10, 0.04), (100, 48, 0.19), (1500, 21, 1.21), (4400, 10, EMPTY), (4400, 48, 4.54)],
    "H": [(100, 14, 0.19), (100, 48, 0.63), (1750, 24, 5.45), (5000, 14, EMPTY), (5000, 44, 15.49)],
    "XH": [
        (100, 18, 0.57),
        (100, 40, 1.25),
        (1160, 26, 9.05),
        (3400, 24, 17.04),
        (3400, 40, EMPTY),
    ],
    "8M": [(10, 22, 0.02), (10, 72, 0.10), (1000, 36, 3.95), (6000, 38, 17.95), (6000, 72, EMPTY)],
    "14M": [(10, 28, 0.2), (10, 80, 0.8), (870, 44, 22.4), (4000, 28, EMPTY), (4000, 34, 31.4)],
}

# (rpm, driver, driven, length, width), then cell × width factor × length factor.
DRIVES = [
    ("XL", 5.08, (1600, 16, 32, 406.4, 6.35), "160 XL 025", 0.112 * 0.54),
    ("L", 9.525, (1450, 20, 40, 933.45, 19.05), "367 L 075", (1.08 + 1.16) / 2 * 0.71),
    ("H", 12.7, (1000, 48, 24, 1778, 50.8), "700 H 200", 6.18 * 2.14),  # small pulley at 2000 rpm
    ("XH", 22.225, (870, 22, 40, 2844.8, 76.2), "1120 XH 300", 5.91 * 3.36),
    ("8M", 8, (1460, 32, 64, 1120, 30), "1120-8M-30", 4.26 * 1.58 * 0.9),  # in two length bands
    ("14M", 14, (970, 32, 64, 1680, 85), "1680-14M-85", 15.1 * 2.5 * 0.9),  # in no length band
]


@pytest.mark.parametrize("name", CELLS)
def test_cells_match_the_manual(sections, name):
    table = sections[f"pibelt/{name}"].ratings
    for rpm, teeth, kw in CELLS[name]:
        assert table.cell(rpm, teeth) == pytest.approx(kw, nan_ok=True), (rpm, teeth)


@pytest.mark.parametrize(
    ("name", "misprint", "twin"),
    [
        ("XL", (1600, 20), (3200, 10)),
        ("L", (600, 12), (300, 24)),
        ("H", (1200, 44), (2400, 22)),
        ("XH", (500, 32), (800, 20)),
        ("XH", (1600, 30), (2000, 24)),
        ("XH", (2200, 24), (2400, 22)),
    ],
)
def test_corrected_inch_cell_equals_one_of_the_same_belt_speed(sections, name, misprint, twin):
    table = sections[f"pibelt/{name}"].ratings
    assert table.cell(*misprint) == pytest.approx(table.cell(*twin), rel=0.003)


@pytest.mark.parametrize(("name", "pitch", "drive", "part", "kw"), DRIVES)
def test_drive_is_rated_as_the_manual_rates_it(name, pitch, drive, part, kw):
    result = check(f"pibelt/{name}", *drive)
    _, driver, driven, length, _ = drive
    assert result["belt"]["part"] == part
    assert result["rated_power_kw"] == pytest.approx(kw, rel=1e-4)
    assert belt_length(pitch, driver, driven, result["center_mm"]) == pytest.approx(
        length, abs=0.03
    )
