"""`troubleshoot`: everyday words find the faults, and the figures of a drive order the causes."""

import json
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

import synth
from catalog.fitting.faults import fault_table
from synth.cli import main
from synth.tasks.troubleshooting.evidence import MEASURES, TESTS

SCENARIOS = Path(__file__).parents[3] / "scenarios"
BLOWER = SCENARIOS / "check/blower.toml"
V_DRIVE = {"driver.power": 4, "driver.speed": 1450, "driven.speed": 725, "space.center": [400, 700]}
V_DRIVE |= {"duty.service_factor": 1.2, "drive.section": "pibelt/SPA", "drive.length": 1600}
V_DRIVE |= {"drive.driver": 125, "drive.driven": 250, "drive.belts": 3}


def found(report, finding):
    return [cause for cause in report.causes if cause.finding == finding]


def test_the_stpd_table_is_whole():
    """The manual's table has 17 faults."""
    rows = [f for f in fault_table().faults if f.belts == ("toothed",)]
    assert len(rows) == 17
    assert all("Cause di rottura" in fault.reasons[0].source for fault in rows)


def test_every_fault_is_found_by_its_name_and_by_each_of_its_words():
    table = fault_table()
    for fault in table.faults:
        assert fault in table.search(fault.symptom)
        assert all(fault in table.search(words, fault.belts[0]) for words in fault.words)
        assert all(
            r.test in (None, *TESTS) and r.measure in (None, *MEASURES) for r in fault.reasons
        )


@pytest.mark.parametrize(
    ("words", "symptom", "cause"),
    [
        ("tooth jump", "jumps teeth", "too slack"),
        ("It keeps SKIPPING teeth!", "jumps teeth", "too slack"),
        ("squeal", "squeals", "too slack"),
        ("sqeal", "squeals", "too slack"),
        ("timing belt squealing", "noisy", "out of line"),
        ("edge wear", "edges wear", "out of line"),
        ("worn sides on a V-belt", "sides wear", "out of line"),
        ("stripped teeth", "shear off", "Fewer than six"),
        ("flanges came off", "flange comes off", "badly fixed"),
        ("hot bearings", "Bearings", "too tight"),
    ],
)
def test_everyday_words_find_the_fault(words, symptom, cause):
    first = synth.troubleshoot(words).causes[0]
    assert symptom in first.symptom
    assert cause in first.cause
    assert first.finding is None


def test_edge_wear_is_not_every_kind_of_wear():
    symptoms = {cause.symptom for cause in synth.troubleshoot("edge wear").causes}
    assert len(symptoms) == 3  # one for each kind of belt


def test_an_overload_comes_first_only_where_the_figures_show_it():
    sound = synth.troubleshoot("noise", BLOWER, overrides={"driver.power": 10})
    assert not found(sound, "borne out")
    assert "more than the belt can carry" in found(sound, "unlikely")[0].cause
    assert "5.9 mm" in sound.causes[0].evidence  # the offset: 0.5 % of 1176 mm
    first = synth.troubleshoot("noise", BLOWER, overrides={"driver.power": 40}).causes[0]
    assert first.finding == "borne out"
    assert "more than the belt can carry" in first.cause
    assert "design power of 72 kW" in first.evidence  # 40 kW × 1.8


def test_another_makers_rating_is_evidence():
    """The note's own drive holds by SIT's table, and not by PI BELT's."""
    report = synth.troubleshoot("stripped teeth", BLOWER)
    assert report.drive.passes
    assert [cause.finding for cause in report.causes] == ["borne out", "unlikely"]
    assert "As pibelt/8M" in report.causes[0].evidence


def test_a_missed_rule_of_practice_is_evidence():
    drive = {"section": "sit/PL", "driver": 200, "driven": 400, "length": 1981, "ribs": 6}
    duty = {"driver.power": 9, "driver.speed": 600, "driven.ratio": 2, "space.center": [300, 900]}
    report = synth.troubleshoot("squeal", duty | {"duty.service_factor": 1, "drive": drive})
    assert "slack_strand" in report.drive.missed  # a pull of 1400 N, on strands of 960 N at most
    assert any("slack strand" in cause.cause for cause in found(report, "borne out"))


@pytest.mark.parametrize(("temperature", "cause"), [(-40, "too cold"), (120, "too hot")])
def test_heat_and_cold_are_told_apart(temperature, cause):
    report = synth.troubleshoot("cracks", V_DRIVE | {"duty.temperature": temperature})
    assert [cause in each.cause for each in found(report, "borne out")] == [True]
    assert all("v" in each.belts for each in report.causes)


def test_a_rule_that_the_scenario_switches_off_is_still_evidence():
    changes = {"drive.length": 2240, "search.allow_integer_ratio": True}  # 280 = 5 × 56 teeth
    changes["driver.power"] = 10
    first = synth.troubleshoot("tooth wear", BLOWER, overrides=changes).causes[0]
    assert (first.finding, "whole multiple" in first.cause) == ("borne out", True)


def test_a_belt_too_short_for_its_pulleys_still_gets_an_answer():
    report = synth.troubleshoot(None, BLOWER, overrides={"drive.length": 480})
    assert "FAILS" in report.to_text("us")
    assert "nan" not in report.to_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["banana"], "'banana' is not known"),
        (["tooth shear", "--set", "driver.power=3"], "Name one with --scenario"),
        (["squeal", "--scenario", SCENARIOS / "pump.toml"], "`troubleshoot` needs the whole drive"),
        (["turns over", "--scenario", BLOWER], "known of V-belts, but not of toothed belts"),
    ],
)
def test_bad_input_is_named(arguments, message):
    run = CliRunner().invoke(main, ["troubleshoot", *map(str, arguments)])
    assert run.exit_code == 2
    assert message in run.stderr


def test_the_command_gives_every_format(tmp_path):
    page, book = tmp_path / "t.html", tmp_path / "t.xlsx"
    arguments = ["<b>", "tooth", "jump", "--scenario", BLOWER, "--set", "driver.power=40"]
    arguments += ["--format", "json", "-o", page, "-o", book]
    run = CliRunner().invoke(main, ["troubleshoot", *map(str, arguments)])
    assert run.exit_code == 0
    causes = json.loads(run.stdout)["causes"]
    assert causes[0]["finding"] == "borne out"
    assert "&lt;b&gt; tooth jump" in page.read_text("utf-8")
    assert openpyxl.load_workbook(book)["Causes"].max_row == len(causes) + 1
    assert "Teeth shear off" in CliRunner().invoke(main, ["troubleshoot"]).stdout
