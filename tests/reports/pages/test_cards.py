"""The fitter's card: its steps, its figures, and that it prints on one page."""

import html
import os
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

import synth
from catalog.fitting.procedures import guide_tension, instructions
from catalog.schema import FAMILIES
from synth.cli import main
from synth.reports.pages.render import cards_page, page
from synth.units import Display

BLOWER = Path(__file__).parents[3] / "scenarios/check/blower.toml"
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
ROW = {"power": 7.5, "motor_speed": 1450, "belt": "2 x SPA 1600", "driver_pulley": "125 mm"}
ROW |= {"driven_pulley": "250 mm", "machine": "belt conveyor"}


def checked(section, driver, driven, length, power, catalog=None, **width):
    drive = {"section": section, "driver": driver, "driven": driven, "length": length, **width}
    duty = {"driver.power": power, "driver.speed": 1450, "driven.ratio": driven / driver}
    duty |= {"duty.service_factor": 1.2, "space.center": [50, 3000], "driven.tolerance": 8}
    result = synth.check(duty | {"drive": drive}, catalog=catalog)
    assert result.status == "pass", result
    return result


def words(report, units="metric"):
    body = cards_page(report, Display(units)).partition("<body>")[2]
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", body)).split())


@pytest.fixture(scope="module")
def drives():
    return {
        "SPB": checked("pibelt/SPB", 200, 400, 2500, 15, belts=3),
        "8V": checked("pibelt/8V", 457.2, 901.7, 5385, 150, belts=5),
        "PL": checked("sit/PL", 90, 180, 1333, 4, ribs=8),
        "PJ": checked("pibelt/PJ", 50, 100, 610, 0.2, ribs=8),
        "HTD": synth.check(BLOWER),
        "STPD": checked("sit/S8M", 32, 64, 1200, 4, width=50),
        "T5": checked("megadyne/T5", 22, 44, 475, 0.1, width=10),
    }


@pytest.mark.parametrize(
    ("belt", "diameter", "expected"),
    [
        ("SPZ", 71, (200, 150)),
        ("3VX", 100, (350, 300)),
        ("B", 140, (400, 350)),
        ("XPC", 560, (1900, 1500)),
        ("PL", 140, (180, 140)),
        ("SPA", 224, None),
        ("PL", 35, None),
        ("D", 355, None),
    ],
)
def test_guide_tensions_are_the_manuals(belt, diameter, expected):
    assert guide_tension(belt, diameter) == expected


def test_the_guide_stands_beside_the_calculated_tension(drives):
    data = drives["SPB"].drives[0].install
    calculated = f"{data.tension_new_n:.0f} N {data.tension_n:.0f} N"
    assert f"{calculated} PI BELT's guide tension 700 N 550 N" in words(drives["SPB"])
    assert "guide tension 1320 N 1040 N" in words(drives["PL"])  # 8 ribs of 165 and 130 N
    assert "guide tension 157 lbf 124 lbf" in words(drives["SPB"], "us")
    assert "PI BELT has no guide tension" in words(drives["8V"])
    assert "guide" not in words(drives["HTD"])


def test_the_card_gives_the_frequency_of_the_notes_own_example(drives):
    assert "1176 mm span 24.5 Hz" in words(drives["HTD"])
    assert "strand tension 913 N" in words(drives["HTD"])


def test_each_kind_of_hub_has_its_own_step(drives):
    marks = {"SPB": "oil the screws", "8V": "A gap must remain", "T5": "without a bush"}
    for name, mark in marks.items():
        assert [each for each in marks.values() if each in words(drives[name])] == [mark]
    assert "Nm, dry" in words(drives["8V"])


def test_a_kept_belt_is_not_tensioned_as_new_and_kept_pulleys_stay_on(drives):
    kept = words(synth.check(BLOWER, overrides={"drive.keep": ["belt", "driver", "driven"]}))
    assert "If the belt has run before" in kept
    assert "oil the screws" not in kept
    assert "has run before" not in words(drives["HTD"])


@pytest.mark.parametrize(
    ("name", "again", "credit", "borrowed"),
    [
        ("SPB", "After a few hours", "after PI BELT", None),
        ("PL", "After a few minutes", "after SIT Poly-V", None),
        ("PJ", "After a few minutes", "workshop practice", "SIT Poly-V"),
        ("HTD", "After about an hour", "after HTD note 22062", None),
        ("STPD", "After about an hour", "after SIT STPD", "HTD note 22062"),
        ("T5", "After about an hour", "workshop practice", "HTD note 22062"),
    ],
)
def test_the_steps_are_the_manuals_or_said_to_be_borrowed(drives, name, again, credit, borrowed):
    text = words(drives[name])
    assert again in text
    assert credit in text
    assert re.findall(r"borrowed from (.+?)\.", text) == ([borrowed] if borrowed else [])


@pytest.mark.parametrize("family", FAMILIES)
def test_a_method_without_steps_takes_its_familys(family):
    assert any(step.checks for step in instructions("new", family, ()))


def test_a_section_of_ones_own_gets_the_steps_of_its_method(tmp_path):
    CliRunner().invoke(main, ["init", "catalog", str(tmp_path / "mine")])
    settings = next((tmp_path / "mine").rglob("section.toml"))
    text = settings.read_text("utf-8")
    assert '"pibelt-v"' in text
    settings.write_text(re.sub('method = "pibelt-v"', 'method = "optibelt-v"', text), "utf-8")
    own = checked("mymaker/SPB", 200, 400, 2500, 15, tmp_path / "mine", belts=3)
    assert "1.3 times the run-in figure" in words(own)


def test_the_sheet_has_the_card_unless_the_drive_fails(drives, tmp_path):
    assert page(drives["HTD"], Display()).count('class="card"') == 1
    failed = synth.check(BLOWER, overrides={"driver.power": 40})
    assert 'class="card"' not in page(failed, Display())
    with pytest.raises(synth.InputError, match="no drive to fit"):
        failed.save_cards(tmp_path / "cards.html")
    assert not list(tmp_path.iterdir())


def test_a_retrofit_writes_a_card_for_each_converted_drive(tmp_path):
    rows = [ROW | {"id": "<i>P1"}, ROW | {"id": "bad", "power": "?"}, ROW | {"id": "P2"}]
    pd.DataFrame(rows).to_csv(tmp_path / "plant.csv", index=False)
    cards = tmp_path / "cards.html"
    CliRunner().invoke(main, ["retrofit", str(tmp_path / "plant.csv"), "--cards", str(cards)])
    text = cards.read_text("utf-8")
    assert re.findall('class="name">(.+?)<', text) == ["&lt;i&gt;P1", "P2"]
    assert "replaces 2 x SPA 1600" in text


@pytest.mark.parametrize(
    ("name", "message"),
    [("c.pdf", "Use .html"), ("no/c.html", "no folder"), ("s.html", "both --cards and --output")],
)
def test_a_bad_name_for_the_cards_is_refused_at_once(tmp_path, name, message):
    files = ["-o", str(tmp_path / "s.html"), "--cards", str(tmp_path / name)]
    run = CliRunner().invoke(main, ["check", str(BLOWER), *files])
    assert (run.exit_code, message in run.stderr, list(tmp_path.iterdir())) == (2, True, [])


@pytest.fixture(scope="module")
def layouts():
    """A 3 kW drive with an outside idler, one with none, and five driven shafts with an idler."""
    duty = {"driver.power": 3, "driver.speed": 1450, "duty.service_factor": 1.3, "search.top": 1}
    fixed = duty | {"space.fixed": True, "driven.ratio": 1, "search.sections": ["sit/8M"]}
    fixed |= {"drive.driver": 44, "drive.driven": 44, "drive.width": 30}
    ribbed = {"space.fixed": True, "driven.ratio": 2, "search.sections": ["sit/PK"]}
    ribbed |= {"drive.driver": 118, "drive.ribs": 4}
    places = [600, 0], [600, 330], [450, 230], [300, 330], [0, 330]
    shafts = [
        {"name": f"feed roller {n}", "position": at, "speed": 966, "power": 0.2, "pulley": 30}
        for n, at in enumerate(places)
    ]
    shafts[2]["side"] = "outside"
    many = duty | {"shafts": shafts, "search.double_sided": True, "search.sections": ["pibelt/H"]}
    return {
        "idler": synth.solve(duty | ribbed | {"space.center": 600, "idler.side": "outside"}),
        "none": synth.check(fixed | {"space.center": 424, "drive.length": 1200}),
        "many": synth.solve(many | {"driver.power": 1, "drive.driver": 20, "drive.width": 25.4}),
    }


def test_the_card_of_a_belt_path_gives_its_route_and_rotation(layouts):
    text = words(layouts["idler"])
    assert re.search(r"driver \[0, 0\] mm → idler .+ on the belt's back → driven \[600, 0\]", text)
    assert "must turn clockwise" in text  # the idler is above, on the strand that leaves the driver


def test_a_belt_that_nothing_adjusts_is_not_tensioned(layouts):
    text = words(layouts["none"])
    assert "slide them onto their shafts together" in text
    assert "back off the idler" not in text
    assert "Adjust until" not in text


def crowded(result, parts, notes):
    """With a long name, two kinds of bush, and this many order lines and notes."""
    drive = result.drives[0]
    lines = (*drive.parts[:-1], drive.parts[-1]._replace(bush_system="QD")) * 3
    note = "The shaft load rises from 2679 N to 3118 N: check the bearings of both machines."
    drive = drive._replace(notes=(note,) * notes, parts=lines[:parts])
    scenario = replace(
        result.scenario, values={**result.scenario.values, "name": "Long name " * 40}
    )
    return replace(result, drives=(drive,), scenario=scenario)


def test_every_card_prints_on_one_page(drives, layouts, tmp_path):
    """On the paper that both A4 and Letter hold: as wide as the one, as tall as the other."""
    browser = next(filter(None, map(shutil.which, BROWSERS)), None)
    if browser is None:
        reason = "No browser: install chromium to test the printed card."
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    sizes = ("SPB", 12, 20), ("PL", 5, 5), ("STPD", 5, 5), ("HTD", 12, 20), ("HTD", 7, 3)
    results = (*drives.values(), *(crowded(drives[name], *size) for name, *size in sizes))
    results += (*layouts.values(), *(crowded(layouts["many"], *n) for n in ((16, 20), (12, 7))))
    markup = cards_page(synth.Results("optimal", None, results), Display("us"))
    assert "more to mind" in markup
    path, pdf = tmp_path / "cards.html", tmp_path / "cards.pdf"
    path.write_text(markup + "<style>@page { size: 210mm 11in; }</style>", encoding="utf-8")
    flags = ["--headless", "--disable-gpu", "--disable-background-networking"]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    flags += [f"--user-data-dir={tmp_path / 'profile'}", f"--print-to-pdf={pdf}"]
    subprocess.run([browser, *flags, path.as_uri()], capture_output=True, timeout=120, check=True)
    assert len(re.findall(rb"/Type /Page\b", pdf.read_bytes())) == len(results)
