"""From a scenario file to the fields and back, and where the faults stand."""

import tomllib
from pathlib import Path

import pytest

from synth.drives.advice import Remedy
from synth.errors import InputError
from synth.inputs.scenario.reading import read
from synth.tasks.studies.axes import read_axes, read_cases, sweep_table
from synth.web.form import as_toml, changes_of, duty_of, fields_of, plant_options

SCENARIOS = sorted((Path(__file__).parents[2] / "scenarios").rglob("*.toml"))
ODD = """name = "Lüfter \\"2\\" = <b> # none"
[Driver]
Power = "7,5 kW"
starting-torque = "250 %"
motor = "diesel"
speed_range = ["600 rpm", 2400]
[driven]
shaft = "1-7/8 in"
tolerance = [-2, 5]
no_slip = false
[space]
centre = ["1-7/8 in", "0,6 m"]
[idler]
path = [[150, 140], ["6 in", 40]]
[search]
sections = "pibelt/SPZ, 8M"
[drive]
driver = '4" OD'
[sweep]
"driver.power" = "5:30:5 hp"
space.center = [[400, 500], 600]
"search.families" = [["htd", "stpd"], ["v-belt"]]
[cases."hot, wet"]
duty.temperature = "140 °F"
"""


def meaning(tables):
    stated = read(tables)
    assert not stated.faults
    axes = read_axes(sweep_table(stated.sweep or {}, "sweep"), 1)
    return stated.values, list(axes.items()), read_cases(stated.cases or {}, "")


@pytest.mark.parametrize(
    "text",
    [ODD, *(path.read_text("utf-8") for path in SCENARIOS)],
    ids=["odd", *(path.stem for path in SCENARIOS)],
)
def test_a_scenario_means_the_same_once_opened_and_saved(text):
    saved = as_toml(fields_of(text.encode(), "duty.toml"))
    assert meaning(tomllib.loads(saved)) == meaning(tomllib.loads(text))


def test_a_file_keeps_its_units_and_its_faulty_values_whatever_its_encoding():
    fields = fields_of('[driver]\npower = "20 hp"\nspeed = "fast"'.encode("utf-16"), "pump 3.toml")
    assert fields == {"name": "pump 3", "driver.power": "20 hp", "driver.speed": "fast"}
    assert 'power = "20 hp"\nspeed = "fast"' in as_toml(fields)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[driver]\npowr = 4", "Did you mean 'driver.power'"),
        ("[space]\ncenter = 400\ncentre = 500", "stated twice"),
        ("[[shafts]]\npower = 1\n" * 6, "up to 5 driven shafts"),
        ("power = 7,5", "line 1"),
    ],
)
def test_a_file_that_the_form_cannot_hold_whole_is_refused(text, said):
    with pytest.raises(InputError, match=f"^duty.toml: .*{said}"):
        fields_of(text.encode(), "duty.toml")


@pytest.mark.parametrize(
    ("typed", "mm"),
    [
        ("450 to 550", (450, 550)),
        ("450-550", (450, 550)),
        ("450, 550", (450, 550)),
        ("[450, 550]", (450, 550)),
        ("10 – 20 in", (254, 508)),
        ("45 cm to 550", (450, 550)),
        ("10-1/2 in", 266.7),
        ("10-1/2 to 20 in", (266.7, 508)),
        ("450,5", 450.5),
    ],
)
def test_a_center_may_be_typed_as_people_write_it(typed, mm):
    assert read(duty_of({"space.center": typed})).values["space.center"] == pytest.approx(mm)


def test_words_that_toml_or_set_would_act_on_stay_words():
    assert duty_of({"name": "1e3"}) == {"name": "1e3"}
    assert read(duty_of({"driver.shaft": "none"})).faults


def test_a_remedy_fills_its_fields_and_empties_their_rivals():
    remedy = Remedy(
        "", {"driven.speed": 700.0, "space.center": (400.0, 612.5), "drive.width": None}
    )
    fields = {"driven.ratio": "2", "drive.width": "20", "driver.power": "5 hp", "units": "us"}
    assert changes_of(remedy, fields) == {
        "driven.speed": "700",
        "space.center": "400 to 612.5",
        "driven.ratio": "",
        "drive.width": "",
    }


def test_the_plants_fields_become_keywords():
    typed = {"sheet": "2020", "budget": "5000", "columns": 'power="kW Motor"; id=Nr'}
    typed["overrides"] = "duty.idler=yes"
    assert plant_options({f"plant.{name}": text for name, text in typed.items()}) == {
        "sheet": "2020",
        "budget": 5000,
        "columns": {"power": "kW Motor", "id": "Nr"},
        "overrides": {"duty.idler": True},
    }
