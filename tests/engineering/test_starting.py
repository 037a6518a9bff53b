"""Starting classes of engines and other drivers, as each manual's table heads its columns."""

import pytest

from catalog.loader import load
from synth.errors import InputError
from synth.inputs.scenario.assumptions import assumptions
from synth.inputs.scenario.model import build
from synth.inputs.scenario.starting import start_of
from synth.search.duties import Duties

CATALOG = load()
PUMP = {
    "driver.power": 3.0,
    "driver.speed": 1450.0,
    "driven.machine": "centrifugal pump",
    "driven.ratio": 2.0,
    "space.center": (400.0, 600.0),
}
TABLES = "pibelt-v", "sit-poly-v", "htd-note", "stpd", "megapower", "optibelt-v", "optibelt-omega"


def pump(machine="centrifugal pump", **driver):
    stated = {f"driver.{key}": value for key, value in driver.items()}
    return build(PUMP, CATALOG).overridden(stated | {"driven.machine": machine}, CATALOG)


@pytest.mark.parametrize(
    ("driver", "columns"),
    [
        ({"motor": "diesel engine"}, "heavy high high high c high uneven"),
        ({"cylinders": 2}, "heavy normal high normal c normal uneven"),
        ({"cylinders": 4}, "light normal high normal c normal uneven"),
        ({"cylinders": 6}, "light normal medium normal b normal uneven"),
        ({"cylinders": 8}, "light normal low normal a normal even"),
        ({"cylinders": 8, "speed": 500}, "light high low normal a high even"),
        ({"cylinders": 8, "starting": "clutch"}, "heavy high high high c high uneven"),
        ({"cylinders": 1, "starting": "soft"}, "heavy high high high c normal uneven"),
        ({"motor": "hydraulic", "starting": "soft"}, "heavy high high high c high uneven"),
        ({"motor": "VFD"}, "light normal low normal a normal even"),
        ({"motor": "VFD", "starting": "DOL"}, "heavy high medium normal b high even"),
        ({"motor": "servo"}, "heavy high high high c high uneven"),
        ({"motor": "dc", "starting": "soft"}, "light normal low normal a normal even"),
        ({}, "heavy high medium normal b high even"),
    ],
)
def test_each_manual_puts_the_driver_in_its_own_column(driver, columns):
    start, tables = start_of(pump(**driver)), [CATALOG.services[name] for name in TABLES]
    assert [table.starting[start.by(table.engines)] for table in tables] == columns.split()


@pytest.mark.parametrize(
    ("table", "machine", "hours", "driver", "factor"),
    [
        ("htd-note", "centrifugal pump", 8, {"cylinders": 4}, 1.6),
        ("megapower", "centrifugal pump", 8, {"cylinders": 6}, 1.4),
        ("optibelt-v", "fan", 18, {"power": 132, "starting": "star-delta"}, 1.3),  # its example
        ("optibelt-v", "crusher", 24, {}, 1.8),
        ("optibelt-omega", "textile machine", 12, {}, 1.6),  # its example
        ("optibelt-omega", "extruder", 24, {"motor": "hydraulic"}, 2.3 + 0.2),
    ],
)
def test_the_search_gets_that_columns_factor(table, machine, hours, driver, factor):
    scenario = pump(machine, **driver).changed({"duty.hours_per_day": hours}, CATALOG)
    factors = Duties([scenario], CATALOG).service_factor[0]
    assert factors[list(CATALOG.services).index(table)] == pytest.approx(factor)


@pytest.mark.parametrize(
    ("driver", "words"),
    [
        ({"motor": "engine"}, "one cylinder"),
        ({"cylinders": 2, "starting": "soft"}, "driver.starting cannot lower"),
        ({"motor": "hydraulic"}, "heaviest"),
        ({"motor": "inverter"}, "softly"),
        ({"motor": "servo"}, "brakes hard"),
        ({"motor": "dc"}, "series motor"),
        ({"machine": "ballscrew"}, "brake hard"),
    ],
)
def test_the_assumption_suits_the_driver(driver, words):
    said = " ".join(assumptions(pump(**driver)))
    assert words in said and "starts direct on line" not in said


def test_a_starter_goes_by_its_everyday_name():
    names = "VFD", "star-delta", "Soft starter", "DOL", "direct on line", "centrifugal clutch"
    expected = ["soft", "soft", "soft", "direct", "direct", "heavy"]
    assert [pump(starting=name).driver.starting for name in names] == expected
    with pytest.raises(InputError, match="name the starter"):
        pump(starting="no VFD")


def test_an_older_table_keeps_the_shipped_classes_and_a_users_own_has_none(tmp_path):
    table = 'source = "s"\nstarting = {soft = "a", direct = "b", heavy = "c"}\nhours = [{from = 0}]'
    (tmp_path / "services.toml").write_text(f"[megapower]\n{table}\n[ours]\n{table}\n")
    (tmp_path / "services").mkdir()
    (tmp_path / "services/ours.csv").write_text("row,covers,a,b,c\nall,all,1,2,3\n")
    services, start = load(tmp_path).services, start_of(pump(cylinders=8))
    assert [start.by(services[name].engines) for name in ("megapower", "ours")] == ["soft", "heavy"]
