"""Scenario input: units, encodings, and faults that name the key, the value and the remedy."""

import math
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import synth
from catalog.loader import load
from synth.inputs.scenario.keys import KEYS
from synth.inputs.scenario.reading import read
from synth.units import UNITS, Display, parse_quantity

TEXT = """name = "Lüfter Süd"
[driver]
power = "7,5 kW"
speed = 1450
shaft = "1-7/8 in"
[driven]
machine = "Centrifugal Fan"
ratio = "3:2"
[duty]
temperature = "104 °F"
[space]
centre = "20 in"
"""
DUTY = tomllib.loads(TEXT)


def scenario(source=DUTY, **overrides):
    return read(source, {k.replace("__", "."): v for k, v in overrides.items()}).scenario(load())


def faults(source=DUTY, **overrides):
    with pytest.raises(synth.InputError) as caught:
        scenario(source, **overrides)
    return caught.value.faults


def test_units_are_converted_and_a_single_center_is_five_percent():
    duty = scenario()
    assert duty.power == 7.5
    assert duty["driver.shaft"] == pytest.approx(47.625)
    assert duty.driven_speed == pytest.approx(1450 / 1.5)
    assert duty["duty.temperature"] == pytest.approx(40)
    assert duty.center == pytest.approx((0.95 * 508, 1.05 * 508))
    assert duty.tolerance == (-3, 3)


def test_an_overriding_torque_replaces_the_power():
    assert scenario(driver__torque="100 Nm").power == pytest.approx(100 * 1450 * math.pi / 30e3)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("750 W", "power", 0.75),
        ("20HP", "power", 14.914),
        ("1 450 min⁻¹", "speed", 1450),
        ("1½ in", "length", 38.1),
        ('1 7/16"', "length", 36.5125),
        ("0,750 m", "length", 750),
        ("100 lbf·ft", "torque", 135.582),
        ("−4 °F", "temperature", -20),
        ("± 2 %", "percent", 2),
    ],
)
def test_quantities(text, kind, value):
    assert parse_quantity(text, kind) == pytest.approx(value, rel=1e-5)


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(
    st.sampled_from(sorted(KEYS)), st.text("0123456789 ,./-:[]einkWm%½", max_size=12) | st.floats()
)
def test_any_value_is_read_or_refused_by_its_key(key, value):
    try:
        read(DUTY, {key: value}).scenario(load())
    except synth.InputError as error:
        assert key.split(".")[0] in str(error)


@pytest.mark.parametrize("kind", sorted(UNITS))
def test_a_thousands_comma_is_never_guessed(kind):
    with pytest.raises(ValueError, match=r"1450 or 1\.450"):
        parse_quantity("1,450", kind)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_how_a_file_was_saved_makes_no_difference(tmp_path, encoding, line_end):
    path = tmp_path / "duty.toml"
    path.write_bytes(TEXT.replace("\n", line_end).encode(encoding))
    assert scenario(path) == scenario()


def test_letter_case_makes_no_difference():
    shouted = {"DRIVER": {"Power": 7.5, "SPEED": 1450, "Starting": "SOFT"}}
    shouted |= {"Driven": {"Machine": "AXIAL-FAN", "speed": 900}, "space": {"CENTRE": 500}}
    duty = scenario(shouted, search__sections=["SIT/s8m", "8m"], search__objective="Size")
    assert (duty.machine.name, duty["driver.starting"]) == ("axial fan", "soft")
    assert duty.sections == ("optibelt/8M", "pibelt/8M", "sit/8M", "sit/S8M")
    assert duty["search.objective"] == "size"


def test_every_fault_is_reported_at_once_with_a_suggestion():
    found = faults(
        {
            "driver": {"powr": 5, "speed": -1450, "starting": "sof"},
            "driven": {"machine": "centrifugl fan", "speed": "900 kW"},
            "space": {"center": [600, 500]},
            "search": {"sections": ["sit/S8N"]},
        }
    )
    expected = [
        ("driver.powr = 5", "'driver.power'"),
        ("driver.speed = -1450", "0.1 to 100000 rpm"),
        ('driver.starting = "sof"', "'soft'"),
        ('driven.speed = "900 kW"', "Use rpm"),
        ("space.center = [600, 500]", "smaller value first"),
        ("driver.power is missing", "driver.torque"),
        ('"centrifugl fan"', "'centrifugal fan'"),
        ('"sit/S8N"', "'sit/S8M'"),
    ]
    assert len(found) == len(expected)
    for fault, (place, remedy) in zip(found, expected, strict=True):
        assert place in fault and remedy in fault


@pytest.mark.parametrize("value", [0, -5, math.nan, math.inf, 1e12, 10**400, True, "nan", [1], {}])
@pytest.mark.parametrize("key", ["driver.power", "driver.speed", "space.center", "driven.shaft"])
def test_impossible_numbers_are_refused(key, value):
    [fault] = faults(**{key: value})
    assert key in fault


@pytest.mark.parametrize("name", ["8VX", "pibelt/PH", "20M", "S5M"])
def test_a_named_but_unrated_section_says_so(name):
    assert "unrated" in faults(search__sections=name)[0]


@pytest.mark.parametrize(
    ("content", "remedy"),
    [(b"[driver]\npower = 15 kW\n", "line 2"), (b"PK\x03\x04\0\0\x08\0\xff", "TOML scenario")],
)
def test_a_broken_file_names_itself(tmp_path, content, remedy):
    (tmp_path / "broken.toml").write_bytes(content)
    [fault] = faults(tmp_path / "broken.toml")
    assert "broken.toml" in fault and remedy in fault


def test_a_scenario_written_back_is_the_same():
    duty = scenario(name='a "b" \\ c', driven__tolerance=[-3, 0.5], search__families="htd,stpd")
    again = scenario(tomllib.loads(duty.to_toml()))
    assert again.values.keys() == duty.values.keys()
    assert (again["name"], again.sections, again.tolerance) == (
        'a "b" \\ c',
        duty.sections,
        (-3, 0.5),
    )


def test_twenty_horsepower_is_the_same_drive_as_its_kilowatts():
    in_hp, in_kw = (
        synth.solve(DUTY, overrides={"driver.power": power}) for power in ("20 hp", "14.914 kW")
    )
    assert [d.parts for d in in_hp.drives] == [d.parts for d in in_kw.drives] != []


def test_us_units_stand_beside_a_notes_figures_once():
    us = Display("us")
    assert us.words(us.words("under 254 mm")) == "under 10 in (254 mm)"
    assert (us(100, "temperature"), us(4.448222, "force")) == ("212 °F", "1 lbf")
