"""Megadyne's polyurethane sections against the tables of the Megapower manual."""

import pytest

from tests.support.toothed import belt_length, check

# rpm: W per cm, at the first speed, a middle one and the last.
CELLS = {
    "T2.5": {600: 0.195, 5000: 0.942, 15000: 1.765},
    "T5": {100: 0.168, 3600: 3.476, 15000: 10.204},
    "T10": {100: 0.709, 3000: 10.583, 15000: 27.574},
    "AT5": {100: 0.222, 3800: 4.871, 15000: 13.910},
    "AT10": {100: 0.922, 3600: 17.449, 15000: 46.614},
    "MXL": {600: 0.137, 4800: 0.642, 15000: 1.235},
    "XL": {100: 0.160, 2800: 2.700, 10000: 7.231},
    "L": {100: 0.498, 3000: 7.408, 10000: 15.847},
    "H": {100: 0.730, 3900: 13.065, 15000: 28.401},
}

# (rpm, driver, driven, length, width), then kW per cm × cm × teeth × teeth in mesh (15 at most).
DRIVES = [
    ("T2.5", 2.5, (3000, 20, 30, 177.5, 6), "6 T2.5/177.5", 0.664e-3 * 0.6 * 20 * 9),
    ("T5", 5, (1450, 20, 40, 455, 16), "16 T5/455", (1.616e-3 + 1.710e-3) / 2 * 1.6 * 20 * 9),
    ("T10", 10, (3000, 12, 38, 880, 50), "50 T10/880", 10.583e-3 * 5 * 12 * 5),
    ("AT5", 5, (1000, 40, 20, 545, 25), "25 AT5/545", 2.895e-3 * 2.5 * 20 * 9),  # at 2000 rpm
    ("AT10", 10, (1000, 40, 60, 1500, 32), "32 AT10/1500", 6.408e-3 * 3.2 * 40 * 15),
    ("MXL", 2.032, (2000, 18, 36, 223.52, 4.82), "80110 MXL 019 PU", 0.346e-3 * 0.482 * 18 * 8),
    ("XL", 5.08, (1400, 16, 32, 381, 9.525), "150 XL 037 PU", 1.534e-3 * 0.939 * 16 * 7),
    ("L", 9.525, (900, 18, 36, 933.45, 19.05), "367 L 075 PU", 3.019e-3 * 1.905 * 18 * 8),
    ("H", 12.7, (1500, 20, 40, 1295.4, 50.8), "510 H 200 PU", 6.574e-3 * 5.08 * 20 * 9),
]


@pytest.mark.parametrize("name", CELLS)
def test_cells_match_the_manual(sections, name):
    table = sections[f"megadyne/{name}"].ratings
    for rpm, watts in CELLS[name].items():
        assert table.cell(rpm, None) == pytest.approx(watts / 1000), rpm


@pytest.mark.parametrize(
    ("name", "sister", "ratio"),
    [("MXL", "T2.5", 0.7), ("XL", "T5", 0.95), ("L", "T10", 0.7), ("H", "T10", 1.03)],
)
def test_inch_table_is_a_multiple_of_its_metric_sister(sections, name, sister, ratio):
    inch, metric = (sections[f"megadyne/{each}"].ratings for each in (name, sister))
    for rpm in range(600, 5001, 200):
        expected = pytest.approx(ratio * metric.cell(rpm, None), rel=0.001, abs=1e-6)
        assert inch.cell(rpm, None) == expected, rpm


@pytest.mark.parametrize(("name", "pitch", "drive", "part", "kw"), DRIVES)
def test_drive_is_rated_as_the_manual_rates_it(name, pitch, drive, part, kw):
    result = check(f"megadyne/{name}", *drive)
    _, driver, driven, length, _ = drive
    assert result["belt"]["part"] == part
    assert result["rated_power_kw"] == pytest.approx(kw, rel=1e-4)
    assert belt_length(pitch, driver, driven, result["center_mm"]) == pytest.approx(
        length, abs=0.03
    )
