"""The STPD sections against SIT's Super Torque STPD manual."""

import math

import pytest

import synth
from tests.support import formulas

# The teeth that head each table, and rows as far as they can be read: "-" is an unreadable cell.
READABLE = {
    "S4.5M": ("12 14 16 18 20 22 24 25 26 28 30 32 36 40 44 48 50 60", {
        100: "0.01 0.02 0.02 - 0.02 0.02 0.03 0.03 0.03 0.03 0.03 - 0.04 0.04 - 0.05 0.06 0.07",
        1160: "0.15 0.18 0.20 0.23 0.26 0.28 0.31 0.32 0.33 0.36 0.38 - 0.46 0.51 0.56 0.61 0.64"
              " 0.76",
        3000: "- - - 0.59 0.66 0.72 0.79 0.82 0.85 0.92 0.98 1.05 1.18 1.30 1.43 1.56 1.62 1.93",
        6000: "- 0.92 1.05 1.18 1.30 1.43 1.56 1.62 1.68 1.80 1.93 - - 2.51 2.73 2.94 3.05 3.52",
        7000: "- 1.07 - 1.37 1.51 1.66 1.80 1.87 1.95 2.09 2.22 - - - - - 3.45 3.92",
        8500: "- 1.29 1.47 1.65 1.82 - 2.16 2.25 - 2.49 2.65 2.80 3.10 3.37 3.62 - 3.95",
        9000: "- 1.37 1.56 1.74 1.93 - 2.28 2.37 2.45 - - 2.94 - - 3.77 3.99",
    }),
    "S8M": ("20 21 22 24 26 28 30 32 34 36 40 44 48 50 60 72 84", {
        100: "- 0.77 0.81 0.88 0.95 1.03 1.10 1.18 1.25 1.32 1.47 1.62 1.76 1.84 2.20 2.64 3.08",
        870: "6.38 6.70 7.02 7.66 8.29 8.93 9.56 10.20 10.83 11.47 12.73 14.00 15.25 15.88 19.01",
        1400: "10.26 10.77 11.28 12.30 13.31 14.33 15.34 16.35 17.36 18.37 20.37 22.37 24.35"
              " 25.33 30.20 35.90 41.41",
        2800: "20.37 21.37 22.36 24.35 26.31 28.26 30.20 32.12 34.02 35.90 39.60 43.20 46.71"
              " 48.42 56.52 65.10 72.18",
        3500: "25.33 26.56 27.78 30.20 32.59 34.96 37.29 39.60 41.86 44.09 48.42 52.57 56.52"
              " 58.42 67.02",
        4600: "32.93 34.49 36.03 39.08 42.05 44.97 47.81 50.58 53.26 55.86",
        6000: "42.18 44.09 45.96 49.63 53.15 56.52 59.74 62.79 65.66 68.33",
    }),
    "S14M": ("28 30 32 34 36 40 42 44 48 50 56 60 64 72 84", {
        20: "- - - - - - - - - - 2.24 2.40 2.56 2.88 3.36",
        575: "32.08 34.36 36.63 38.90 41.17 45.68 47.94 50.19 54.67 56.91 63.58 68.00 72.39 81.10"
             " 93.92",
        1160: "- - 73.00 - - 90.41 94.69 98.92 107.27 111.39 123.46 131.27 138.87 153.39 173.25",
        1500: "- 87.82 - - - 114.90 120.11 125.23 135.23 140.10 154.11 162.94 171.32 186.59 205.36",
        2100: "112.80 - - - - - - - 177.67 182.96 197.25 205.36 212.22",
        3100: "- 167.19 175.58 - - - 208.95",
        4000: "191.21 199.69 207.10",
        4700: "210.08 216.68",
        5000: "216.06",
    }),
}  # fmt: skip

# section, pitch, rpm, teeth, length, width, the table's kW, width factor, teeth-in-mesh factor
DRIVES = [
    ("S8M", 8, 1400, 28, 44, 1280, 20, 14.33, 0.29, 1),
    ("S8M", 8, 1450, 38, 90, 2000, 85, (18.37 + 20.37 + 19.66 + 21.80) / 4, 1.49, 1),
    ("S14M", 14, 1160, 44, 72, 2310, 55, 98.92, 0.41, 1),
    ("S4.5M", 4.5, 6000, 26, 52, 450, 25, 1.68, 1.79, 1),
    # 14 teeth wrapped by 137°: 5 in mesh
    ("S4.5M", 4.5, 9000, 14, 60, 360, 9, 1.37, 0.56, 0.8),
]


@pytest.mark.parametrize("name", READABLE)
def test_rebuilt_table_gives_the_readable_cells(sections, name):
    heads, rows = READABLE[name]
    teeth = [int(head) for head in heads.split()]
    ratings = sections[f"sit/{name}"].ratings
    assert ratings.sizes.tolist() == teeth
    printed = {
        (rpm, size): float(text)
        for rpm, row in rows.items()
        for size, text in zip(teeth, row.split(), strict=False)
        if text != "-"
    }
    found = {place: ratings.cell(*place) for place in printed}
    assert found == pytest.approx(printed, rel=5e-4, abs=0.006)


@pytest.mark.parametrize(
    ("name", "rpm", "teeth"),
    [
        ("S4.5M", 7500, 60), ("S4.5M", 9000, 50),
        ("S8M", 2900, 72), ("S8M", 3600, 40),
        ("S14M", 1700, 84), ("S14M", 3400, 42), ("S14M", 4500, 32), ("S14M", 4800, 30),
    ],
)  # fmt: skip
def test_table_ends_where_the_print_does(sections, name, rpm, teeth):
    assert math.isnan(sections[f"sit/{name}"].ratings.cell(rpm, teeth))


@pytest.mark.parametrize(
    ("name", "reference", "pulls"),
    [  # allowed pull in kgf, printed above the width factors
        ("S4.5M", 15.0, {9: 8.4, 15: 15.0, 25: 26.8}),
        ("S8M", 279, {20: 81, 30: 126, 50: 226, 85: 416}),
        ("S14M", 865, {40: 251, 55: 354, 85: 583, 115: 823, 170: 1288}),
    ],
)
def test_width_factors_follow_the_allowed_pulls(sections, name, reference, pulls):
    factors = {width.width: width.factor for width in sections[f"sit/{name}"].widths}
    expected = {width: pull / reference for width, pull in pulls.items()}
    assert factors == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize(
    ("name", "pitch", "single", "dual"),
    [("S4.5M", 4.5, 33, 0), ("S8M", 8, 66, 34), ("S14M", 14, 28, 22)],
)
def test_lengths_are_whole_teeth_and_all_there(sections, name, pitch, single, dual):
    lengths = sections[f"sit/{name}"].lengths
    assert [belt.length for belt in lengths] == [belt.teeth * pitch for belt in lengths]
    assert all(abs(float(belt.code) - belt.length) <= 0.5 for belt in lengths)
    assert sum(belt.sides != "double" for belt in lengths) == single
    assert sum(belt.sides != "single" for belt in lengths) == dual


@pytest.mark.parametrize(
    ("name", "part", "expected"),
    [  # teeth, face, bush, hub, flange
        ("S8M", "18 S8M 20", (18, 28, None, 32, 50)),
        ("S8M", "90 S8M 85", (90, 95, None, 110, None)),
        ("S8M", "B 28 S8M 20", (28, 28, "1108", None, 77)),
        ("S8M", "B 44 S8M 20", (44, 28, "2012", 99, 121)),
        ("S14M", "64 S14M 55", (64, 70, None, 135, 288)),
        ("S14M", "B 90 S14M 40", (90, 54, "3020", 146, None)),
        ("S14M", "B 144 S14M 170", (144, 187, "5050", 267, None)),
    ],
)
def test_pulleys_are_the_manuals(sections, name, part, expected):
    (found,) = (pulley for pulley in sections[f"sit/{name}"].pulleys if pulley.part == part)
    assert (found.size, found.face, found.bush, found.hub, found.flange) == expected


@pytest.mark.parametrize("row", DRIVES, ids=lambda row: f"{row[0]}-{row[5]}")
def test_drive_is_rated_by_the_manuals_method(row):
    name, pitch, rpm, small, large, length, width, base, width_factor, mesh_factor = row
    scenario = {
        "driver": {"power": 0.3, "speed": rpm},
        "driven": {"speed": rpm * small / large},
        "duty": {"service_factor": 1.5},
        "space": {"center": [50, 3000]},
        "search": {"min_teeth_in_mesh": 5},
        "drive": {
            "section": f"sit/{name}",
            "driver": small,
            "driven": large,
            "length": length,
            "width": width,
        },
    }
    drive = synth.check(scenario).to_dict()["drives"][0]
    center = formulas.center_distance(small * pitch / math.pi, large * pitch / math.pi, length)
    assert drive["center_mm"] == pytest.approx(center, rel=1e-4)
    scale = width_factor * mesh_factor
    assert drive["rated_power_kw"] == pytest.approx(base * scale, rel=3e-4, abs=0.005 * scale)
