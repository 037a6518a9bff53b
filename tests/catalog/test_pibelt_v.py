"""PI BELT's V-belt sections, against the manual's cells and its method worked out here."""

import math

import numpy as np
import pytest

import synth
from tests.support import formulas

EMPTY = math.nan

# rpm, diameter, kW: the corners and the middle of each table, as printed.
PRINTED = {
    "Z": [(730, 63, 0.42), (730, 150, 1.67), (1745, 95, 1.82), (4500, 63, 1.36), (4500, 150, 5.45)],
    "A": [(730, 71, 0.59), (730, 170, 2.70), (1455, 112, 2.59), (4500, 71, 1.47),
          (4500, 140, 6.27), (4500, 150, EMPTY)],
    "B": [(400, 112, 1.02), (400, 265, 3.92), (1455, 180, 6.61), (4500, 112, 3.13),
          (4500, 140, 5.41), (2400, 265, EMPTY)],
    "C": [(200, 170, 1.51), (200, 400, 5.2), (1160, 250, 11.93), (2910, 170, 7.83),
          (2910, 224, 12.78), (1750, 400, EMPTY)],
    "D": [(200, 300, 5.49), (200, 600, 13.50), (970, 425, 31.50), (2200, 300, 24.57),
          (1160, 560, 43.20), (1160, 600, EMPTY)],
    "SPZ 3V": [(100, 63, 0.10), (100, 140, 0.38), (1700, 95, 2.55), (3500, 63, 1.59),
               (3500, 140, 7.94)],
    "SPA": [(100, 90, 0.23), (100, 200, 0.90), (1440, 125, 4.38), (2900, 90, 2.84),
            (2800, 200, 14.91), (2880, 200, EMPTY)],
    "SPB 5V": [(100, 160, 0.84), (100, 315, 2.25), (1440, 212, 13.15), (3000, 160, 12.22),
               (3000, 190, 16.99), (1900, 315, EMPTY)],
    "SPC": [(100, 224, 1.99), (100, 560, 7.82), (1000, 355, 31.08), (2000, 224, 19.29),
            (2000, 400, 47.65), (1600, 530, EMPTY)],
    "8V": [(100, 315, 4.21), (100, 750, 14.80), (960, 450, 48.65), (2000, 315, 37.00),
           (2000, 335, 41.90), (1100, 750, EMPTY)],
    "XPZ 3VX": [(100, 63, 0.13), (100, 132, 0.46), (1700, 95, 3.37), (3500, 63, 2.10),
                (3500, 132, 9.72)],
    "XPA": [(100, 90, 0.30), (100, 200, 1.19), (1900, 125, 7.15), (3500, 90, 4.01),
            (3500, 160, 16.30), (3200, 180, EMPTY)],
    "XPB 5VX": [(100, 160, 1.11), (100, 315, 2.97), (1440, 212, 17.36), (3000, 160, 16.13),
                (3000, 190, 22.43), (1900, 315, EMPTY)],
    "XPC": [(100, 224, 2.43), (100, 560, 9.07), (1000, 355, 37.92), (2000, 224, 23.53),
            (2000, 400, 55.27), (1600, 530, EMPTY)],
}  # fmt: skip

# Misprinted or lost cells, from a neighbor's digits or from the sister table.
MENDED = [
    ("SPC", 300, 425, 14.76),
    ("SPC", 600, 560, 37.89),
    ("8V", 300, 425, 17.28),
    ("XPC", 300, 425, 171.40 * 14.76 / 147.76),
    ("XPC", 600, 560, 78.75 * 37.89 / 67.89),
    ("XPC", 960, 250, 16.30 * 1.22),
    ("3VX", 3500, 140, 7.94 * 1.32),
    ("XPA", 1440, 125, 4.38 * 1.32),
    ("SPA", 3500, 160, 16.30 / 1.32),
]

# Section, rpm, d, D, length, belts; then the manual's base kW, added kW and length factor, and
# the two rows of its wrap table that (D - d) / center lies between. XPB, 5VX and XPC take the
# length factors of SPB and SPC.
DRIVES = [
    ("Z", 1455, 80, 160, 1038, 2, 1.18, 0, 1.0, {0.20: 0.97, 0.25: 0.97}),
    ("A", 1455, 100, 250, 1554, 3, 2.12, 0, 0.9, {0.30: 0.96, 0.35: 0.95}),
    ("B", 970, 160, 400, 1947, 3, 4.05, 0, 0.9, {0.45: 0.93, 0.50: 0.93}),
    ("C", 970, 250, 630, 3611, 4, 10.44, 0, 0.9, {0.30: 0.96, 0.35: 0.95}),
    ("D", 730, 400, 1000, 6171, 5, 24.21, 0, 1.02, {0.30: 0.96, 0.35: 0.95}),
    ("SPZ", 2880, 90, 125, 987, 2, 3.49, 0.36, 0.85, {0.10: 0.99, 0.15: 0.98}),
    ("SPA", 1440, 125, 500, 2000, 3, 4.38, 0.59, 0.95, {0.75: 0.88, 0.80: 0.87}),
    ("SPB", 1440, 200, 400, 2500, 3, 11.95, 1.15, 0.95, {0.25: 0.97, 0.30: 0.96}),
    ("SPC", 960, 315, 355, 4000, 4, 25.02, 1.37, 0.9, {0.00: 1.0, 0.05: 0.99}),
    ("3V", 1440, 100, 200, 1266, 2, 2.42, 0.22, 0.95, {0.25: 0.97, 0.30: 0.96}),
    ("5V", 960, 250, 630, 3545, 4, 12.20, 0.77, 1.0, {0.35: 0.95, 0.40: 0.94}),
    ("8V", 960, 381, 762, 5080, 4, 38.21 + 6 / 25 * (41.78 - 38.21), 3.90, 1.0,
     {0.20: 0.97, 0.25: 0.97}),
    ("XPZ", 2880, 71, 250, 1250, 3, 2.69, 0.45, 0.9, {0.45: 0.93, 0.50: 0.93}),
    ("XPA", 2880, 112, 118, 1400, 2, 7.44, 0.10, 0.9, {0.00: 1.0, 0.05: 0.99}),
    ("XPB", 1440, 180, 280, 2000, 2, 13.11, 0.94, 0.9, {0.15: 0.98, 0.20: 0.97}),
    ("XPC", 1440, 280, 560, 3350, 3, 32.87, 3.50, 0.9, {0.25: 0.97, 0.30: 0.96}),
    ("3VX", 1440, 112, 112, 2536, 1, 3.84, 0, 1.08, {0.00: 1.0, 0.05: 0.99}),
    ("5VX", 1440, 200, 500, 2529, 3, 15.77, 1.15, 0.95, {0.40: 0.94, 0.45: 0.93}),
]  # fmt: skip


@pytest.mark.parametrize(
    ("name", "cells"), [(name, cells) for names, cells in PRINTED.items() for name in names.split()]
)
def test_cells_are_the_manuals(sections, name, cells):
    ratings = sections[f"pibelt/{name}"].ratings
    found = [ratings.cell(rpm, size) for rpm, size, _ in cells]
    assert found == pytest.approx([kw for _, _, kw in cells], nan_ok=True)


@pytest.mark.parametrize(("name", "rpm", "size", "kw"), MENDED)
def test_misprinted_and_lost_cells_are_mended(sections, name, rpm, size, kw):
    assert sections[f"pibelt/{name}"].ratings.cell(rpm, size) == pytest.approx(kw, abs=0.01)


@pytest.mark.parametrize("row", DRIVES, ids=lambda row: row[0])
def test_drive_is_rated_by_the_manuals_method(row):
    name, rpm, small, large, length, belts, base, added, length_factor, wrap_rows = row
    center = formulas.center_distance(small, large, length)
    spread = (large - small) / center
    assert min(wrap_rows) <= spread <= max(wrap_rows)
    wrap_factor = np.interp(spread, list(wrap_rows), list(wrap_rows.values()))
    scenario = {
        "driver": {"power": 1, "speed": rpm},
        "driven": {"speed": rpm * small / large},
        "duty": {"service_factor": 1.3},
        "space": {"center": [100, 3000]},
        "drive": {
            "section": f"pibelt/{name}",
            "driver": small,
            "driven": large,
            "length": length,
            "belts": belts,
        },
    }
    drive = synth.check(scenario).to_dict()["drives"][0]
    assert drive["center_mm"] == pytest.approx(center, rel=1e-4)
    rated = (base + added) * wrap_factor * length_factor * belts
    assert drive["rated_power_kw"] == pytest.approx(rated, rel=1e-4)
