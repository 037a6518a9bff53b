"""Service factors as the manuals print them, and the list of machines that reaches them."""

import pytest

import synth
from catalog.loader import load

V = {"section": "pibelt/SPB", "driver": 200, "driven": 200, "length": 2500, "belts": 3}
POLY_V = {"section": "sit/PK", "driver": 100, "driven": 100, "length": 1230, "ribs": 8}
TOOTHED = {"driver": 40, "driven": 40, "length": 1280, "width": 20}
DRIVES = {
    "pibelt-v": V,
    "sit-poly-v": POLY_V,
    "pibelt-toothed": TOOTHED | {"section": "pibelt/8M"},
    "htd-note": TOOTHED | {"section": "sit/8M"},
    "stpd": TOOTHED | {"section": "sit/S8M"},
    "megapower": TOOTHED | {"section": "megadyne/T10", "length": 1400, "width": 25},
}


def factor(table, machine, starting="direct", hours=8, kw=3, idler=False, sizes=None):
    drive = DRIVES[table] | dict(zip(("driver", "driven"), sizes or (), strict=False))
    result = synth.check(
        {
            "driver": {"power": kw, "speed": 1000, "starting": starting},
            "driven": {"machine": machine, "speed": 1000 * drive["driver"] / drive["driven"]},
            "duty": {"hours_per_day": hours, "idler": idler},
            "space": {"center": [100, 1500]},
            "drive": drive,
        }
    )
    return pytest.approx(result.to_dict()["drives"][0]["service_factor"])


@pytest.mark.parametrize(("table", "rows"), list(zip(DRIVES, (4, 5, 4, 41, 8, 46), strict=True)))
def test_every_printed_row_is_some_machines_own(table, rows):
    places = [machine.rows[table] for machine in load().machines.values()]
    reached = {row for p in places if not p.nearest for row in (p.row, p.row_above)}
    assert reached == set(load().services[table].factors)
    assert len(reached) == rows


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Exhaust Fan", "centrifugal fan"),
        ("AHU", "centrifugal fan"),
        ("Lüfter", "centrifugal fan"),
        ("cooling-tower fan", "axial fan"),
        ("pompa", "centrifugal pump"),
        ("compressor", "piston compressor"),
        ("convoyeur", "belt conveyor"),
        ("molino de martillos", "hammer mill"),
    ],
)
def test_a_machine_is_found_as_people_type_it(text, name):
    assert load().machine(text).name == name


@pytest.mark.parametrize(
    ("table", "machine", "starting", "hours", "expected"),
    [
        ("pibelt-v", "centrifugal fan", "soft", 8, 1.0),
        ("pibelt-v", "lathe", "direct", 12, 1.3),
        ("pibelt-v", "bucket elevator", "heavy", 8, 1.4),
        ("pibelt-v", "crusher", "direct", 24, 1.8),
        ("pibelt-toothed", "centrifugal pump", "soft", 12, 1.2),
        ("pibelt-toothed", "generator", "direct", 8, 1.6),
        ("pibelt-toothed", "piston compressor", "soft", 24, 1.9),
        ("pibelt-toothed", "crusher", "heavy", 24, 2.5),
        ("sit-poly-v", "centrifugal fan", "soft", 8, 1.0),
        ("sit-poly-v", "lathe", "direct", 8, 1.2),
        ("sit-poly-v", "axial fan", "direct", 12, 1.4),
        ("sit-poly-v", "piston pump", "heavy", 24, 1.8),
        ("sit-poly-v", "extruder", "soft", 12, 1.7),
        ("htd-note", "instrument", "soft", 2, 1.0),  # no deduction: the note gives it no hours
        ("htd-note", "centrifugal fan", "direct", 12, 1.6 + 0.2),
        ("htd-note", "band saw", "heavy", 8, 1.5),
        ("htd-note", "screw compressor", "direct", 8, 1.5),
        ("htd-note", "ball mill", "heavy", 24, 2.1 + 0.4),
        ("stpd", "instrument", "soft", 4, 1.0),
        ("stpd", "centrifugal pump", "direct", 24, 1.9),
        ("stpd", "centrifugal fan", "heavy", 8, 2.0),
        ("stpd", "screw compressor", "heavy", 24, 2.4),
        ("stpd", "vibrating screen", "direct", 8, 2.0),  # 1.7, but a shock load takes at least 2
        ("stpd", "hammer mill", "direct", 24, 2.1),
        ("megapower", "typewriter", "soft", 2, 1.0),
        ("megapower", "band saw", "soft", 8, 1.2),
        ("megapower", "centrifugal fan", "direct", 12, 1.5 + 0.1),
        ("megapower", "crusher", "heavy", 24, 2.1 + 0.2),
    ],
)
def test_factors_are_the_manuals(table, machine, starting, hours, expected):
    assert factor(table, machine, starting, hours) == expected


@pytest.mark.parametrize(
    ("table", "by_hours"),
    [
        ("pibelt-v", {9.9: 1.2, 10: 1.3, 16: 1.3, 16.1: 1.4}),
        ("pibelt-toothed", {9.9: 1.6, 10: 1.8, 16: 1.8, 16.1: 2.0}),
        ("sit-poly-v", {9.9: 1.2, 10: 1.3, 16: 1.3, 16.1: 1.4}),
        ("htd-note", {9.9: 1.4, 10: 1.6, 16: 1.6, 16.1: 1.8}),
        ("stpd", {5: 1.4, 5.1: 1.6, 10: 1.6, 10.1: 1.8}),
        ("megapower", {9.9: 1.4, 10: 1.5, 15.9: 1.5, 16: 1.6}),
    ],
)
def test_hours_that_two_bands_or_none_name_take_the_higher_factor(table, by_hours):
    assert {hours: factor(table, "lathe", hours=hours) for hours in by_hours} == by_hours


def test_pibelt_moves_fans_to_the_next_row_above_seven_and_a_half_kilowatts():
    assert [factor("pibelt-v", "fan", kw=kw) for kw in (7.5, 7.6)] == [1.1, 1.2]


@pytest.mark.parametrize(
    ("table", "sizes", "expected"),
    [
        ("htd-note", (40, 32), 1.4),  # 1.25 is still the first band
        ("htd-note", (56, 32), 1.4 + 0.1),
        ("htd-note", (80, 32), 1.4 + 0.2),
        ("htd-note", (112, 32), 1.4 + 0.3),
        ("htd-note", (112, 30), 1.4 + 0.4),
        ("htd-note", (32, 80), 1.4),  # a reduction
        ("stpd", (40, 32), 1.6 + 0.1),  # here 1.25 begins the second band
        ("stpd", (56, 32), 1.6 + 0.2),
        ("stpd", (80, 32), 1.6 + 0.3),
        ("stpd", (112, 32), 1.6 + 0.4),
        ("megapower", (31, 25), 1.4),  # 1.24
        ("megapower", (40, 32), 1.4 + 0.1),
        ("megapower", (56, 16), 1.4 + 0.4),  # neither band names 3.5
        ("pibelt-toothed", (80, 32), 1.6),  # PI BELT has no surcharge
    ],
)
def test_speed_up_surcharges(table, sizes, expected):
    assert factor(table, "lathe", sizes=sizes) == expected


@pytest.mark.parametrize(
    ("table", "expected"), [("htd-note", 1.4 + 0.2), ("stpd", 1.6 + 0.2), ("megapower", 1.4)]
)
def test_an_idler_adds_where_the_manual_says_so(table, expected):
    assert factor(table, "lathe", idler=True) == expected
