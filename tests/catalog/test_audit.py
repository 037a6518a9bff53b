"""The audit passes the shipped catalog, and catches misprints put back and slips put in."""

import random
from dataclasses import replace

import numpy as np
import pytest

from catalog.audit import audit
from catalog.layers import SHIPPED
from catalog.loader import load

pytestmark = pytest.mark.filterwarnings("error")
OWN_TABLES = [s.id for s in load().sections.values() if s.ratings and not s.tables_from]


def open_findings(section):
    return [f for f in audit(replace(load(), sections={section.id: section})) if not f.kept]


def with_cells(section, table, cells):
    """The section with {(rpm, size): text} printed in one table."""
    grid = getattr(section, table)
    values, printed = grid.values.copy(), [list(row) for row in grid.printed]
    for (rpm, size), text in cells.items():
        row = grid.rpm.tolist().index(rpm)
        column = 0 if size is None else grid.sizes.tolist().index(size)
        values[row, column], printed[row][column] = float(text or "nan") * grid.scale, text
    return replace(section, **{table: replace(grid, values=values, printed=printed)})


def flagged(section, table):
    findings = open_findings(section)
    return {(f.rpm, f.size) for f in findings if f.table == table and f.check != "stale"}


def audit_folder(folder, section_id):
    catalog = load(folder)
    alone = replace(catalog, sections={section_id: catalog.sections[section_id]})
    return audit(alone)


def write(folder, name, text):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8")


def test_the_shipped_catalog_has_no_open_finding():
    findings = audit(load())
    assert [f for f in findings if not f.kept] == []
    assert ("pibelt/C", "ratings, 1160 rpm, size 265") in {(f.subject, f.place) for f in findings}


@pytest.mark.parametrize(
    ("section_id", "cells"),
    [
        ("pibelt/SPC", {(300, 425): "147.76", (600, 560): "67.89"}),
        ("pibelt/XPC", {(300, 425): "171.40", (600, 560): "78.75", (960, 250): "16.23"}),
        ("pibelt/8V", {(300, 425): "172.88"}),
        ("pibelt/D", {(1750, 375): "34.74", (1750, 400): "7.74"}),
        ("sit/PK", {(1200, 140): "1274"}),
        ("sit/8M", {(20, 56): "0.14", (4000, 38): "25"}),
        ("sit/3M", {(2000, 20): "0.20"}),
        ("sit/5M", {(7000, 28): "2.99"}),
        ("pibelt/14M", {(200, 40): "", (200, 60): ""}),
    ],
)
def test_misprints_are_caught_together_and_their_neighbors_are_not(section_id, cells):
    section = with_cells(load().sections[section_id], "ratings", cells)
    assert flagged(section, "ratings") == set(cells)


@pytest.mark.parametrize(
    ("section_id", "fix"),
    [
        (section_id, fix)
        for section_id in OWN_TABLES
        for fix in load().sections[section_id].corrections
        if fix.value and fix.printed.replace(".", "").isdecimal()
        if abs(float(fix.printed) / fix.value - 1) >= 0.025
        if (section_id, fix.size) != ("pibelt/XPZ", 140)  # a whole column: the next test
    ],
)
def test_a_correction_of_two_and_a_half_percent_is_caught_when_undone(section_id, fix):
    place = fix.rpm, fix.size
    section = with_cells(load().sections[section_id], fix.table, {place: fix.printed})
    assert place in flagged(section, fix.table)


def test_a_column_copied_from_another_table_is_caught_as_a_column():
    section = load().sections["pibelt/XPZ"]
    cells = {(c.rpm, 140): c.printed for c in section.corrections if c.size == 140}
    assert flagged(with_cells(section, "ratings", cells), "ratings") == {(None, 140)}


def test_a_row_under_the_wrong_speed_is_caught_as_a_row():
    section = load().sections["pibelt/XL"]
    cells = {(1200, c.size): f"{c.value:.3f}" for c in section.corrections if c.rpm == 1600}
    assert (1200, None) in flagged(with_cells(section, "ratings", cells), "ratings")


def test_lost_rows_are_caught():
    section = load().sections["pibelt/SPA"]
    cells = {(c.rpm, c.size): "" for c in section.corrections if c.rpm == 3500}
    assert flagged(with_cells(section, "ratings", cells), "ratings") == {(3500, None)}


def test_watts_read_as_kilowatts_are_caught():
    section = load().sections["pibelt/PJ"]
    grid = replace(section.ratings, values=section.ratings.values * 1000, scale=1.0)
    assert [f.check for f in open_findings(replace(section, ratings=grid))] == ["scale"]


@pytest.mark.parametrize("section_id", OWN_TABLES)
def test_seeded_slips_are_caught(section_id):
    """Tenfold in any cell of either table, and 15 % in a rating of three digits."""
    section, chance = load().sections[section_id], random.Random(section_id)
    either = chance.choice(["ratings", "added"] if section.added else ["ratings"])
    for table, factors, digits in ((either, (10, 0.1), 1), ("ratings", (1.15, 0.85), 3)):
        grid = getattr(section, table)
        sizes = [None] if grid.sizes is None else grid.sizes
        cells = [
            ((grid.rpm[row], sizes[column]), value / grid.scale)
            for (row, column), value in np.ndenumerate(grid.values)
            if len(grid.printed[row][column].replace(".", "").lstrip("0")) >= digits
        ]
        place, value = chance.choice(cells)
        slip = f"{value * chance.choice(factors):.4g}"
        assert place in flagged(with_cells(section, table, {place: slip}), table), slip


@pytest.mark.parametrize(
    ("section_id", "table", "place", "slip"),
    [
        ("sit/3M", "ratings", (20, 10), "0.0002"),  # far below the table's rounding
        ("sit/PK", "added", (100, 2.76), "0.001"),
        ("sit/3M", "ratings", (14000, 56), "0.57"),  # 0.67, in the falling corner
        ("pibelt/B", "ratings", (4500, 140), "6.22"),  # 5.41, at the end of a ragged row
        ("megadyne/T2.5", "ratings", (600, None), "0.224"),  # 0.195, first of one column
        ("pibelt/C", "ratings", (1160, 265), "14.55"),  # kept.csv covers 12.65, not this
    ],
)
def test_slips_at_the_edges_are_caught(section_id, table, place, slip):
    assert place in flagged(with_cells(load().sections[section_id], table, {place: slip}), table)


@pytest.mark.parametrize(
    ("section_id", "field", "change", "check"),
    [
        ("sit/8M", "widths", {"factor": 27.3}, "growth"),
        ("sit/8M", "widths", {"max_pull": 380}, "growth"),
        ("sit/S8M", "lengths", {"teeth": 56}, "pitch"),
        ("pibelt/SPB", "lengths", {"length": 8800}, "code"),
        ("sit/S8M", "pulleys", {"size": 80, "flange": 240}, "pitch"),
        ("sit/S8M", "pulleys", {"face": 9}, "face"),
        ("megadyne/T10", "pulleys", {"max_bore": 66, "hub": 60}, "bore"),
        ("megadyne/T10", "pulleys", {"min_bore": 200}, "bore"),
        ("pibelt/SPB", "pulleys", {"size": 100, "bush": "3535"}, "bore"),
        ("pibelt/SPB", "pulleys", {"part": "spb250 - 3"}, "names"),
    ],
)
def test_a_slip_in_a_list_of_parts_is_caught(section_id, field, change, check):
    section = load().sections[section_id]
    *rows, last = getattr(section, field)
    changed = replace(section, **{field: (*rows, last._replace(**change))})
    assert check in {f.check for f in open_findings(changed)}


@pytest.mark.parametrize(
    ("section_id", "key", "factor"),
    [
        ("pibelt/SPB", "length_factors", 8.5),
        ("pibelt/SPB", "length_factors", 0.7),
        ("pibelt/SPB", "wrap_factors", 0.89),
        ("sit/PK", "wrap_factors", 0.96),
        ("sit/8M", "mesh_factors", 0.9),
    ],
)
def test_a_factor_out_of_step_is_caught(section_id, key, factor):
    section = load().sections[section_id]
    rows = getattr(section, key).copy()
    rows[1, -1] = factor
    assert {f.table for f in open_findings(replace(section, **{key: rows}))} == {key}


def test_a_travel_with_a_stray_digit_is_caught():
    section = load().sections["sit/PK"]
    travel = section.install.travel.copy()
    travel[0, 3] = 123
    changed = replace(section, install=section.install._replace(travel=travel))
    assert {f.table for f in open_findings(changed)} == {"travel"}


def test_swapped_ratio_bands_and_added_watts_are_caught():
    section = load().sections["pibelt/SPB"]
    for values, check in (
        (section.added.values[:, [0, 2, 1, 3, 4]], "growth"),
        (section.added.values * 1000, "scale"),
    ):
        changed = replace(section, added=replace(section.added, values=values))
        assert check in {f.check for f in open_findings(changed)}


def test_a_bore_that_its_bush_cannot_have_and_a_synonym_of_two_machines_are_caught():
    catalog = load()
    bush = catalog.bushes["1210"]._replace(inch_bores={"1-1/2": 38.1})
    lathe = catalog.machines["lathe"]._replace(synonyms=("Exhaust-Fan",))
    machines = {**catalog.machines, "lathe": lathe}
    findings = audit(replace(catalog, sections={}, bushes={"1210": bush}, machines=machines))
    assert [(f.subject, f.place) for f in findings] == [
        ("bushes.csv", "bush 1210"),
        ("machines.csv", "lathe"),
    ]


def test_a_users_reason_keeps_a_finding_and_an_idle_one_is_reported(tmp_path):
    name = "sections/pibelt/B/ratings.csv"
    write(tmp_path, name, (SHIPPED / name).read_text("utf-8").replace("6.06", "5.66"))
    kept = "table,rpm,size,reason\nratings,1455,170,As tested.\nratings,730,112,Long gone.\n"
    write(tmp_path, "sections/pibelt/B/kept.csv", kept)
    assert [(f.check, f.place, f.kept) for f in audit_folder(tmp_path, "pibelt/B")] == [
        ("smoothness", "ratings, 1455 rpm, size 170", "As tested."),
        ("stale", "ratings, 730 rpm, size 112", None),
    ]


@pytest.mark.parametrize(
    ("text", "checks"),
    [
        ("rpm,200\n1000,5\n", []),
        ("rpm,200,250,300,400\n1000,5,6.5,8,11\n", []),
        ("rpm,200\n100,0.5\n200,1\n400,1.9\n800,3.7\n1600,7\n", []),
        ("rpm,200,250\n500,2.6,3.4\n1000,5,6.5\n", []),
        ("rpm,200,250\n500,2.6,3.4\n1000,50,6.5\n", ["smoothness"]),
        ("rpm,200,250\n500,0,0\n1000,0,0\n", ["scale"]),
        ("rpm,200,250\n500,,\n", ["gap"]),
    ],
)
def test_a_users_tiny_table_is_audited(tmp_path, text, checks):
    write(tmp_path, "sections/pibelt/C/ratings.csv", text)
    assert [f.check for f in audit_folder(tmp_path, "pibelt/C")] == checks
