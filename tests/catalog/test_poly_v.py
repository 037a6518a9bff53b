"""The Poly-V sections against SIT's Poly-V manual and PI BELT's PJ table."""

import math

import numpy as np
import pytest

import synth
from catalog.layers import SHIPPED
from catalog.loader import load
from tests.support import formulas

EMPTY = math.nan

# rpm, outside diameter, kW per rib
PRINTED = {
    "sit/PK": [
        (100, 50, 0.025), (100, 630, 0.640), (1440, 125, 1.301), (1440, 132, 1.395),
        (1440, 630, 6.067), (1600, 630, 6.191), (1800, 630, EMPTY), (2880, 80, 1.248),
        (2880, 355, 5.710), (2880, 400, EMPTY), (5000, 200, 4.869), (7800, 132, 3.805),
        (8000, 132, EMPTY), (10000, 50, 0.845), (10000, 100, 2.933), (10000, 106, EMPTY),
    ],
    "sit/PM": [
        (100, 180, 0.633), (100, 700, 3.358), (1000, 700, 22.535), (1200, 700, EMPTY),
        (1440, 280, 12.418), (2400, 315, 17.289), (4000, 180, 9.906), (4000, 190, 10.423),
        (4000, 200, EMPTY),
    ],
    "pibelt/PJ": [
        (100, 20, 0.003), (100, 56, 0.019), (2850, 38, 0.194), (4200, 20, 0.018),
        (4800, 20, EMPTY), (10000, 24, 0.092), (10000, 56, 0.853),
    ],
}  # fmt: skip

# section, rpm, outside diameters, length, ribs, rating and added power per rib, length factor,
# and the rows of the wrap table on either side
DRIVES = [
    ("sit/PK", 2880, 80, 160, 1230, 8, 1.248, 0.18, 0.95, {160: 0.94, 170: 0.97}),
    # 100/125 is 1.25 by outside diameters, but 1.242 by pitch diameters: the band below.
    ("sit/PK", 1500, 100, 125, 2030, 6, 0.959 + 60 / 160 * (1.054 - 0.959), 0.06, 1.05,
     {170: 0.97, 180: 1.0}),
    ("sit/PM", 960, 250, 630, 4089, 10, 7.816, 0.65, 1.05, {160: 0.94, 170: 0.97}),
    ("pibelt/PJ", 2850, 40, 125, 610, 8, (0.194 + 0.231) / 2, 0, 0.90, {150: 0.91, 160: 0.94}),
    # Two length bands name 1200 mm: the lower factor holds.
    ("pibelt/PJ", 1450, 56, 56, 1200, 4, 0.202, 0, 1.0, {170: 0.97, 180: 1.0}),
]  # fmt: skip


@pytest.mark.parametrize("name", PRINTED)
def test_cells_are_the_manuals(sections, name):
    found = [sections[name].ratings.cell(rpm, size) for rpm, size, _ in PRINTED[name]]
    assert found == pytest.approx([kw for _, _, kw in PRINTED[name]], nan_ok=True)


@pytest.mark.parametrize(
    ("name", "rpm", "size", "kw"),
    [
        ("sit/PK", 1200, 140, 1.274),
        ("pibelt/PJ", 2000, 26, (0.048 + 0.076) / 2),
        ("pibelt/PJ", 1450, 48, 0.133 + 6 / 11 * (0.188 - 0.133)),
        ("pibelt/PJ", 9000, 24, 0.093),
    ],
)
def test_misprints_are_mended(sections, name, rpm, size, kw):
    assert sections[name].ratings.cell(rpm, size) == pytest.approx(kw)


@pytest.mark.parametrize(
    ("name", "above", "below"),
    [("sit/PK", 0.001, 0.001), ("sit/PM", 0.015, 0.05), ("pibelt/PJ", 0.004, 0.01)],
)
def test_every_cell_lies_on_the_friction_belt_formula(sections, name, above, below):
    """Power = v (a - b / d - c v² - e log v), which a misplaced or misread cell would leave."""
    section = sections[name]
    rpm, size = np.meshgrid(section.ratings.rpm, section.ratings.sizes, indexing="ij")
    rated = np.isfinite(section.ratings.values)
    diameter, power = size[rated] + section.pitch_offset, section.ratings.values[rated]
    v = math.pi * diameter * rpm[rated] / 60000
    terms = np.column_stack((v, v / diameter, v**3, v * np.log(v)))
    excess = power - terms @ np.linalg.lstsq(terms, power, rcond=None)[0]
    assert -below < excess.min() and excess.max() < above


@pytest.mark.parametrize(
    ("name", "rpm", "ratio", "kw"),
    [
        ("sit/PK", 2880, 1.49, 0.18), ("sit/PK", 10000, 2.76, 0.81), ("sit/PK", 100, 1.25, 0.01),
        ("sit/PL", 1440, 1.27, 0.10), ("sit/PL", 10000, 1.75, 0.95),
        ("sit/PM", 1400, 1.07, 0.28), ("sit/PM", 4000, 2.01, 2.70),
    ],
)  # fmt: skip
def test_added_power_is_the_manuals(sections, name, rpm, ratio, kw):
    assert sections[name].added.cell(rpm, ratio) == pytest.approx(kw)


@pytest.mark.parametrize(
    ("name", "part", "expected"),
    [  # outside diameter, grooves, face, bush, kind
        ("pibelt/PJ", "PY 020 J 4", (20, 4, 13.5, None, "poly-v-steel")),
        ("pibelt/PJ", "PYB 400 J 20", (400, 20, 52, "3020", "poly-v")),
        ("sit/PK", "PY 050 K 6", (50, 6, 28.5, None, "poly-v-steel")),
        ("sit/PK", "PY 056 K 6", (56, 6, 28.5, None, "poly-v")),
        ("sit/PK", "PYB 080 K 6", (80, 6, 28.5, "1210", "poly-v")),
        ("sit/PL", "PYB 800 L 20", (800, 20, 105, "5050", "poly-v")),
    ],
)
def test_pulleys_are_the_manuals(sections, name, part, expected):
    (found,) = (pulley for pulley in sections[name].pulleys if pulley.part == part)
    assert (found.size, found.width, found.face, found.bush, found.kind) == expected


def test_pl_is_rated_by_the_rma_formula_and_says_so():
    inches = (125 + 4.6) / 25.4
    x = inches * 1.44
    hp = x * (0.5761 / x**0.09 - 0.8987 / inches - 0.0001018 * x**2)
    duty = {"driver.power": 5, "driver.speed": 1440, "driven.speed": 1440, "space.center": 800}
    duty |= {"duty.service_factor": 1.3, "drive.section": "PL", "drive.ribs": 6}
    duty |= {"drive.driver": 125, "drive.driven": 125, "drive.length": 1981}
    [drive] = synth.check(duty).drives
    assert drive.rated_power_kw == pytest.approx(6 * 0.7457 * hp, rel=1e-3)
    assert any("RMA formula" in line and "third hand" in line for line in drive.assumptions)


def test_pl_keeps_its_warning_under_a_section_file_that_lacks_it(tmp_path):
    folder = tmp_path / "sections" / "sit" / "PL"
    folder.mkdir(parents=True)
    lines = (SHIPPED / "sections/sit/PL/section.toml").read_text("utf-8").splitlines()
    (folder / "section.toml").write_text("\n".join(x for x in lines if "RMA" not in x), "utf-8")
    section = load(tmp_path).sections["sit/PL"]
    assert "RMA" in section.source("ratings") and "RMA" in section.assumed["ratings"]


def test_a_users_table_replaces_the_formula_for_pl(tmp_path):
    folder = tmp_path / "sections" / "sit" / "PL"
    folder.mkdir(parents=True)
    (folder / "ratings.csv").write_text("rpm,100,150\n1000,1.0,2.0\n2000,2.0,4.0\n")
    section = load(tmp_path).sections["sit/PL"]
    assert section.ratings.cell(2000, 150) == 4.0
    assert section.source("ratings") == "your own ratings.csv" and "ratings" not in section.assumed
    assert section.added.cell(2000, 1.75) == 0.19
    assert all(section.pulleys_for(width) for width in section.widths)


@pytest.mark.parametrize("row", DRIVES, ids=lambda row: f"{row[0]}-{row[4]}")
def test_drive_is_rated_by_sits_method(row):
    name, rpm, small, large, length, ribs, base, added, length_factor, wrap_rows = row
    center = formulas.center_distance(small, large, length)
    wrap = formulas.wrap_angle(small, large, center)
    assert min(wrap_rows) <= wrap <= max(wrap_rows)
    wrap_factor = np.interp(wrap, list(wrap_rows), list(wrap_rows.values()))
    scenario = {
        "driver": {"power": 0.5, "speed": rpm},
        "driven": {"speed": rpm * small / large},
        "duty": {"service_factor": 1.3},
        "space": {"center": [100, 3000]},
        "drive": {
            "section": name,
            "driver": small,
            "driven": large,
            "length": length,
            "ribs": ribs,
        },
    }
    drive = synth.check(scenario).to_dict()["drives"][0]
    assert drive["center_mm"] == pytest.approx(center, rel=1e-4)
    rated = (base + added) * length_factor * wrap_factor * ribs
    assert drive["rated_power_kw"] == pytest.approx(rated, rel=1e-4)
