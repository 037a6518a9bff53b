"""The scenarios, inventories and price lists of the release open whole."""

import csv
import json
import lzma
import tomllib
from itertools import product

import pytest

import synth
from tests.promises.release import FROZEN, rows_of

SCENARIOS, INVENTORIES, PRICES = (FROZEN / name for name in ("scenarios", "inventories", "prices"))
DUTIES = sorted(
    path.relative_to(SCENARIOS).as_posix()
    for path in SCENARIOS.rglob("*.toml")
    if "\n[sweep]" not in path.read_text("utf-8")
)
DRIVES = json.loads((PRICES / "drives.json").read_text("utf-8"))
_UNITS = {"kW": 1, "hp": 0.7457, "rpm": 1, "Nm": 1, "cm": 10, "kN": 1000}
_SPELT = {"1-1/8 in": 1.125 * 25.4, "5:2": 5 / 2}


def meant(value):
    """A value of a frozen file, in kW, rpm, mm and N."""
    if isinstance(value, list):
        return tuple(value)
    if not isinstance(value, str):
        return value
    number, _, unit = value.partition(" ")
    if unit in _UNITS or value in _SPELT:
        return pytest.approx(_SPELT.get(value) or float(number) * _UNITS[unit], rel=1e-4)
    return value


def stated(name):
    return tomllib.loads((SCENARIOS / name).read_text("utf-8"))


@pytest.mark.parametrize("name", DUTIES)
def test_every_value_of_a_scenario_is_read(name):
    tables = stated(name)
    result = (synth.check if "drive" in tables else synth.solve)(SCENARIOS / name)
    assert result.name == tables.pop("name")
    assert result.drives
    for table, values in tables.items():
        for key, value in values.items():
            assert result.scenario[f"{table}.{key}".replace("centre", "center")] == meant(value), (
                key
            )
    if "drive" in tables:
        drive, named = result.drives[0], tables["drive"]
        assert drive.section == named["section"]
        assert drive.belt.length_mm == pytest.approx(named["length"])
        assert (drive.driver.teeth or drive.driver.diameter_mm) == named["driver"]
        assert (drive.driven.teeth or drive.driven.diameter_mm) == named["driven"]


@pytest.mark.parametrize("name", ["studies/fan-range.toml", "studies/selection-chart.toml"])
def test_a_sweep_has_every_case_and_point(name):
    tables, study = stated(name), synth.sweep(SCENARIOS / name)
    axes, cases = tables["sweep"], tables.get("cases", {})
    points = [(point.case, *(point.values[key] for key in axes)) for point in study.points]
    assert points == list(product(cases or [None], *axes.values()))
    for point in (point for point in study.points if point.drive):
        assert point.drive.power_kw == point.values["driver.power"]
        if point.case:
            assert (point.drive.belt.teeth is not None) == (point.case == "synchronous")


@pytest.mark.parametrize(
    ("name", "headings"),
    [
        ("plant.csv", ("Tag", "Motor power (kW)", "Motor RPM", "Measured RPM", "Area")),
        ("starter.csv", ("id", "power (kW)", "motor_speed (rpm)", "driven_speed (rpm)", "area")),
    ],
)
def test_every_row_of_an_inventory_is_read(name, headings):
    plan = synth.retrofit(INVENTORIES / name)
    assert list(plan.extra_columns) == [headings[-1]]
    for row, cells in zip(plan.rows, rows_of(INVENTORIES / name, skip=1), strict=True):
        tag, power, speed, measured, area = (cells[heading] for heading in headings)
        assert (row.id, row.extra[headings[-1]]) == (tag, area)
        if cells.get("Belt") in ("direct drive", "1600-8M-50"):  # no V-belt to replace
            assert row.status != "invalid"
            continue
        assert row.status not in ("invalid", "skipped")
        assert row.power_kw == meant(power if " " in power else float(power))
        assert row.motor_speed_rpm == float(speed)
        if measured:
            assert row.legacy.driven_speed_rpm == float(measured)


@pytest.mark.parametrize("name", ["every-column.csv", "every-column.xlsx"])
def test_every_column_of_an_inventory_is_read(name):
    plan = synth.retrofit(INVENTORIES / name)
    assert list(plan.extra_columns) == ["area"]
    for row, cells in zip(plan.rows, rows_of(INVENTORIES / "every-column.csv"), strict=True):
        old, new, energy = row.legacy, row.drive, row.energy
        texts = {"id": row.id, "machine": row.machine, "belt": old.section, **row.extra}
        assert texts == {column: cells[column] for column in texts}
        figures = {
            "power": row.power_kw,
            "motor_speed": row.motor_speed_rpm,
            "belt_length": old.length_mm,
            "belts": old.count,
            "driver_pulley": old.driver_mm,
            "driven_pulley": old.driven_mm,
            "center": old.center_mm,
            "driven_speed": old.driven_speed_rpm,
            "service_factor": new.service_factor,
            "driver_shaft": new.driver.shaft_mm,
            "driven_shaft": new.driven.shaft_mm,
            "hours_per_year": energy.hours_per_year,
            "load": energy.load_percent,
            "motor_efficiency": energy.motor_efficiency_percent,
            "belt_efficiency": energy.old_belt_efficiency_percent,
        }
        assert figures == pytest.approx({key: float(cells[key]) for key in figures}, rel=0.002)
        limits = {float(cells[key]) for key in cells if key.startswith("max_")}
        assert limits <= {bound for rule in new.rules for bound in (rule.min, rule.max)}
        center = next(rule for rule in new.rules if rule.name == "center")
        assert float(cells["center_min"]) <= center.min < center.max <= float(cells["center_max"])


@pytest.mark.parametrize("name", ["prices.csv", "prices.xlsx"])
def test_every_part_of_a_price_list_is_priced_and_on_hand(name):
    listed = {row["part"]: row for row in rows_of(PRICES / "prices.csv")}
    plan = synth.solve(DRIVES, prices=PRICES / name, priced_only=True)
    assert not plan.warnings
    lines = [line for result in plan.results for line in result.drives[0].parts]
    assert {line.part for line in lines} == listed.keys()
    for line in lines:
        row = listed[line.part]
        assert (line.basis, line.unit_price) == ("listed", float(row["price"]))
        assert line.on_hand == min(line.quantity, int(row["on_hand"] or 0))


def test_every_name_of_the_starter_price_list_is_known(tmp_path):
    text = lzma.decompress((PRICES / "starter.csv.xz").read_bytes()).decode()
    rows = [row | {"price": row["estimate"]} for row in csv.DictReader(text.splitlines())]
    with (tmp_path / "filled.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)
    result = synth.check(DRIVES[0], prices=tmp_path / "filled.csv")
    assert not result.warnings
    listed = {row["part"]: float(row["price"]) for row in rows}
    for line in result.drives[0].parts:
        assert (line.basis, line.unit_price) == ("listed", listed[line.part])


def test_an_unknown_part_would_show_as_a_warning():
    assert synth.check(DRIVES[0], prices={"no such part": 1.0}).warnings
