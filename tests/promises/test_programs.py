"""A program written against the release keeps working."""

import json

import pytest

import synth
from tests.promises.release import (
    FROZEN,
    SURFACE,
    Walk,
    assert_output,
    assert_takes,
    flags,
)


@pytest.fixture(autouse=True)
def _in_the_frozen_folder(monkeypatch):
    monkeypatch.chdir(FROZEN)


@pytest.mark.parametrize("command", SURFACE["commands"])
def test_a_command_keeps_its_flags(command):
    now, frozen = flags(command.split()[1:]), SURFACE["commands"][command]
    assert frozen.keys() <= now.keys()
    for name, was in frozen.items():
        assert now[name]["type"] == was["type"], name
        assert now[name]["default"] == was["default"], name
        assert now[name]["many"] >= was["many"], name
        assert set(now[name]["choices"]) >= set(was["choices"]), name
    required = {name for name, was in frozen.items() if was["required"]}
    assert {name for name in now if now[name]["required"]} <= required


@pytest.mark.parametrize("name", SURFACE["functions"])
def test_a_function_keeps_its_parameters(name):
    assert_takes(getattr(synth, name), SURFACE["functions"][name])


def test_the_package_keeps_its_names_and_errors():
    assert set(SURFACE["names"]) <= set(synth.__all__)
    assert isinstance(synth.__version__, str)
    assert issubclass(synth.SolverError, RuntimeError)
    with pytest.raises(synth.InputError) as raised:
        synth.solve({"driver.power": -1})
    assert isinstance(raised.value, ValueError)
    Walk(as_json=False).check(raised.value.faults, "tuple[str]", "faults")


def test_results_keep_their_members(tmp_path):
    objects, data = Walk(as_json=False), Walk(as_json=True)
    for call in SURFACE["calls"]:
        name = call["function"]
        result = getattr(synth, name)(*call["arguments"], **call["keywords"])
        objects.check(result, call["returns"], name)
        data.check(result.to_dict(), call["json"], f"{name}.to_dict()")
        assert set(call["csv"]) <= set(result.to_frame().columns)
        assert set(call["csv"]) <= set(result.table()[0])
        assert isinstance(result.to_text("us", 80), str)
        result.save(tmp_path / "saved.json")
        data.check(json.loads((tmp_path / "saved.json").read_bytes()), call["json"], name)
    assert objects.met >= set(SURFACE["classes"])


def test_a_drive_keeps_its_methods():
    drive = synth.check("scenarios/check/blower.toml").drives[0]
    Walk(as_json=True).check(drive.to_dict(), "Drive", "drive")
    assert set(SURFACE["drive_row"]) <= drive.to_row().keys()
    assert all(drive.objective(name) >= 0 for name in SURFACE["objectives"])


# The audit is slow, so it runs once, on the exported catalog.
@pytest.mark.parametrize("words", [key for key in SURFACE["outputs"] if key != "catalog audit"])
def test_a_command_keeps_its_json_keys_and_csv_columns(words, tmp_path):
    assert_output(words, tmp_path)
