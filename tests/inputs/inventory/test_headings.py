import pytest

from catalog.loader import load
from synth.inputs.inventory.headings import COLUMNS, read_heading
from synth.inputs.inventory.machines import MachineFinder
from synth.inputs.names.starting import read_starting


@pytest.fixture(scope="module")
def machines():
    return MachineFinder(load())


@pytest.mark.parametrize("name", COLUMNS)
def test_our_own_names(name):
    assert read_heading(name).name == read_heading(name.upper().replace("_", " ")).name == name


@pytest.mark.parametrize(
    ("text", "name", "unit"),
    [
        ("Asset ID", "id", None),
        ("Motor K W", "power", "kw"),
        ("HP", "power", "hp"),
        ("Leistung in kW", "power", "kw"),
        ("Power (kW/hp)", "power", None),
        ("Motordrehzahl (1/min)", "motor_speed", "rpm"),
        ("Fan RPM", "driven_speed", "rpm"),
        ("No. of belts", "belts", None),
        ("Motor sheave (in)", "driver_pulley", "in"),
        ("Motor pulley in mm", "driver_pulley", "mm"),
        ("Centre distance", "center", None),
        ("C/C", "center", None),
        ("Hrs/yr", "hours_per_year", None),
        ("Stunden/Tag", "hours_per_day", None),
        ("% Load", "load", "%"),
        ("Max shaft load (lbf)", "max_shaft_load", "lbf"),
    ],
)
def test_synonyms_and_units(text, name, unit):
    heading = read_heading(text)
    assert (heading.name, heading.unit) == (name, unit)


@pytest.mark.parametrize(
    "text",
    ["Motor kVA", "Measured kW", "Load (kW)", "Hours/week", "Fan diameter"],
)
def test_lookalikes_are_not_read(text):
    assert read_heading(text) is None


@pytest.mark.parametrize(
    ("text", "machine"),
    [
        ("Supply fan AHU 3", "centrifugal fan"),
        ("Fans", "centrifugal fan"),
        ("Crusher feed conveyor", "belt conveyor"),
        ("Conveyor to crusher", "belt conveyor"),
        ("Pump, piston", "piston pump"),
        ("Reciprocating air compressor", "piston compressor"),
        ("Compressor (screw)", "screw compressor"),
        ("Cooling tower pump 2", "centrifugal pump"),
    ],
)
def test_a_machine_within_longer_text(machines, text, machine):
    match = machines.find(text)
    assert match.machine.name == machine
    assert machine in match.text


def test_a_harder_machine_is_not_passed_over_on_a_guess(machines):
    assert machines.find("Crusher pump house") == (None, "could be a centrifugal pump or a crusher")


def test_starting():
    texts = ["DOL", "D.O.L.", "VFD", "Star-Delta", "Y/Δ", "soft starter", "clutch", "VFD/DOL"]
    expected = ["direct"] * 2 + ["soft"] * 4 + ["heavy", "direct"]
    assert list(map(read_starting, texts)) == expected
    with pytest.raises(ValueError, match="soft, direct or heavy"):
        read_starting("no VFD")
