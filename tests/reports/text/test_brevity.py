"""The terminal leads with the answer; what it leaves out is one flag away, and in every file."""

import html
import json
import pickle
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

import synth
from synth.cli import main
from synth.errors import Caution, Standing, prefixed

SCENARIOS = Path(__file__).parents[3] / "scenarios"
ABOUT_45 = 46
BARE = {
    "driver": {"power": 7.5, "speed": 1450},
    "driven": {"speed": 960, "machine": "fan"},
    "space": {"center": [450, 550]},
}


def flat(text):
    return " ".join(text.split())


@cache
def solved(example):
    return synth.solve(SCENARIOS / f"{example}.toml")


def left_out(text):
    return int(re.search(r"Not shown: (\d+) standing", text.splitlines()[-1])[1])


@pytest.fixture(scope="module")
def bare():
    return synth.solve(BARE)


@pytest.mark.parametrize("path", sorted(SCENARIOS.glob("*.toml")), ids=lambda path: path.stem)
def test_a_solve_fits_a_screen_and_counts_what_it_leaves_out(path):
    result = solved(path.stem)
    short, whole = result.to_text(), result.to_text(verbose=True)
    assert len(short.splitlines()) <= ABOUT_45
    assert all(line.part in short for line in result.drives[0].parts)
    assert "to take up" in flat(short) and "Span frequency" in whole and "Not shown" not in whole
    assert all(text in flat(whole) for text in result.assumptions)
    assert left_out(short) == sum(text not in flat(short) for text in result.assumptions)


def test_a_tight_belt_path_keeps_its_wraps_its_loads_and_the_drive_with_no_idler():
    result = solved("fixed-centers")
    text = result.to_text()
    assert "Belt path" not in text and "Belt path" in result.to_text(verbose=True)
    for pulley in result.drives[0].path:
        assert f"{pulley.name} {pulley.wrap_deg:.1f}°" in text
        assert f"{pulley.name} {pulley.shaft_load_n:.0f}/{pulley.running_load_n:.0f} N" in text
    assert re.search(f"{result.without_idler.belt.part} .* none ", text)


def test_a_tight_train_keeps_both_orders_and_counts_its_alternatives():
    result = solved("two-stages")
    _, *stages = result.to_text().partition("\nAlternatives")[0].split("\nStage ")
    for text, drive in zip(stages, result.drives, strict=True):
        assert all(line.part in text for line in drive.parts)
        assert f"{drive.center_mm:.1f} mm" in text and f"{drive.margin_percent:+.1f} %" in text
    last = f"{result.trains[-1].cost:.2f}"
    assert "(1 of 4; --verbose lists all)" in result.to_text() and last not in result.to_text()
    asked = replace(result.scenario, values={**result.scenario.values, "search.top": 5})
    assert (
        last in result.to_text(verbose=True) and last in replace(result, scenario=asked).to_text()
    )


def test_what_is_taken_for_a_bare_duty_stays_in_view(bare):
    text = bare.to_text()
    assert len(text.splitlines()) <= ABOUT_45
    for taken in (
        "standard motor",
        "unstated shaft",
        "8 hours",
        "direct on line",
        "'fan' is taken",
    ):
        assert taken in flat(text)
    assert "2011 list euros" not in text


@pytest.mark.parametrize(
    ("overrides", "said"),
    [
        ({"search.sections": "sit/PL"}, ["RMA formula", "The rating has one source"]),
        ({"search.sections": "pibelt/XPA"}, ["cells that are restored"]),
        ({"driver.power": "10 hp", "space.center": "20 in"}, ['market = "north-america"']),
        ({"search.sections": "S8M", "space.max_driver_diameter": 90}, ["Misses motor_pulley"]),
        ({"space.max_driven_diameter": 80}, ["What would give a drive", "standard motor"]),
    ],
)
def test_what_changes_the_order_stays_in_view(overrides, said):
    text = synth.solve(BARE, overrides=overrides).to_text()
    assert len(text.splitlines()) <= ABOUT_45
    assert [each for each in said if each not in flat(text)] == []


def test_how_a_table_was_read_stands_only_where_a_second_maker_bears_it_out():
    def shown(section):
        return flat(synth.solve(BARE, overrides={"search.sections": section}).to_text())

    assert "diameters are lost in the print" not in shown("pibelt/XPZ")
    assert "partly unreadable" in shown("sit/S8M")


def test_the_files_keep_every_assumption(bare, tmp_path):
    for ending in ("json", "html", "xlsx"):
        bare.save(tmp_path / f"drive.{ending}")
    cells = [c for sheet in openpyxl.load_workbook(tmp_path / "drive.xlsx") for c in sheet.values]
    page = flat(html.unescape((tmp_path / "drive.html").read_text(encoding="utf-8")))
    assert json.loads((tmp_path / "drive.json").read_bytes())["assumptions"] == [*bare.assumptions]
    standing = [text for text in bare.assumptions if isinstance(text, Standing)]
    assert standing
    for text in standing:
        assert text in page and any(text in row for row in cells)


def test_a_mark_survives_pickling_and_a_prefix(bare):
    assert pickle.loads(pickle.dumps(bare)).to_text() == bare.to_text()
    for kind in (str, Caution, Standing):
        assert type(pickle.loads(pickle.dumps(prefixed("Stage 1: ", kind("So."))))) is kind


def test_a_retrofit_fits_a_screen_and_lists_its_columns_on_request():
    plan = synth.retrofit(SCENARIOS / "plant.csv")
    short, whole = plan.to_text(), flat(plan.to_text(verbose=True))
    assert len(short.splitlines()) <= ABOUT_45
    assert "'Tag' → id" not in short and "'Tag' → id" in whole
    for taken in ("starts direct", "4000 hours", "assumed shafts", "has one source"):
        assert taken in flat(short)
    every = (*plan.reading, *plan.assumptions)
    assert all(text in whole for text in every)
    assert left_out(short) == sum(text not in flat(short) for text in every)


def test_verbose_may_stand_before_or_after_the_command():
    def printed(*words):
        return CliRunner().invoke(main, words).stdout

    blower = str(SCENARIOS / "check/blower.toml")
    assert printed("--verbose", "check", blower) == printed("check", blower, "--verbose")
    assert "2011 list euros" in printed("check", blower, "-v")
    assert "2011 list euros" not in printed("check", blower)
