"""SIT's HTD sections against the tables of HTD note 22062."""

import math

import pytest

from tests.support.toothed import belt_length, check

EMPTY = math.nan

# (rpm, teeth, kW): the four corners and the middle.
CELLS = {
    "3M": [
        (20, 10, 0.002),
        (20, 80, 0.015),
        (1450, 28, 0.19),
        (14000, 10, 0.33),
        (14000, 80, EMPTY),
    ],
    "5M": [
        (20, 14, 0.007),
        (20, 80, 0.071),
        (1450, 36, 1.18),
        (14000, 14, 1.92),
        (14000, 80, EMPTY),
    ],
    "8M": [(10, 22, 0.03), (10, 72, 0.15), (1450, 38, 9.72), (6000, 22, 14.8), (6000, 72, EMPTY)],
}

# (rpm, driver, driven, length, width), then cell × width factor × c5 × c1.
DRIVES = [
    ("3M", 3, (2850, 20, 40, 300, 15), "HTD 300-3M-15", 0.21 * 15 / 9 * 1.0),
    ("3M", 3, (2850, 12, 24, 186, 9), "HTD 186-3M-9", 0.12 * 0.8 * 0.8),  # five teeth in mesh
    ("5M", 5, (1450, 24, 48, 800, 25), "HTD 800-5M-25", 0.71 * 25 / 15 * 1.0),  # in two bands
    ("8M", 8, (1430, 56, 56, 2800, 50), "HTD 2800-8M-50", (32.6 + 5.8 * 230 / 250) * 1.2),
]


@pytest.mark.parametrize("name", CELLS)
def test_cells_match_the_manual(sections, name):
    table = sections[f"sit/{name}"].ratings
    for rpm, teeth, kw in CELLS[name]:
        assert table.cell(rpm, teeth) == pytest.approx(kw, nan_ok=True), (rpm, teeth)


@pytest.mark.parametrize(
    ("name", "rpm", "teeth", "left", "right"),
    [
        ("3M", 2000, 20, 0.14, 0.20),
        ("5M", 100, 28, 0.082, 0.12),
        ("5M", 1450, 64, 2.0, 2.55),
        ("5M", 7000, 28, 2.19, 2.88),
        ("8M", 20, 56, 0.23, 0.27),
    ],
)
def test_corrected_cell_lies_between_its_neighbors(sections, name, rpm, teeth, left, right):
    middle = pytest.approx((left + right) / 2, abs=0.011)
    assert sections[f"sit/{name}"].ratings.cell(rpm, teeth) == middle


@pytest.mark.parametrize(
    ("rpm", "teeth", "width", "printed"),
    [(2850, 24, 30, 12.5), (6000, 48, 30, 57.3), (1450, 56, 50, 38.4), (4000, 38, 50, 62.3)],
)
def test_wider_8m_belts_match_their_own_tables(rpm, teeth, width, printed):
    result = check("sit/8M", rpm, teeth, teeth, 1200, width)  # c5 is 1 at 1200 mm
    assert result["rated_power_kw"] == pytest.approx(printed, rel=0.005)


@pytest.mark.parametrize(("name", "pitch", "drive", "part", "kw"), DRIVES)
def test_drive_is_rated_as_the_manual_rates_it(name, pitch, drive, part, kw):
    result = check(f"sit/{name}", *drive)
    _, driver, driven, length, _ = drive
    assert result["belt"]["part"] == part
    assert result["rated_power_kw"] == pytest.approx(kw, rel=1e-4)
    assert belt_length(pitch, driver, driven, result["center_mm"]) == pytest.approx(
        length, abs=0.03
    )
