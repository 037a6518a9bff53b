"""Every kind of report as a page and in a notebook."""

import re
import subprocess
import sys
import tomllib
from dataclasses import replace
from html.parser import HTMLParser
from pathlib import Path

import pandas as pd
import pytest

import synth
from synth.reports.pages.render import notebook_html, page
from synth.units import Display

ROOT = Path(__file__).parents[3]
BLOWER = ROOT / "scenarios/check/blower.toml"
HOSTILE = "<script>$\\x$&lt;\"'风"
DUTY = {
    "name": HOSTILE,
    "driver.power": 4,
    "driver.speed": 1450,
    "driven.speed": 580,
    "driven.machine": "agitator",
    "space.center": [260, 380],
    "space.max_driven_diameter": 210,
    "search.sections": ["SPZ", "sit/8M"],
}
ROW = {"power": 7.5, "motor_speed": 1450, "belt": "2 x SPA 1600", "driver_pulley": "125 mm"}
ROW |= {"driven_pulley": "250 mm", "machine": "belt conveyor"}


class Read(HTMLParser):
    """A page's tags, attributes, table rows and texts."""

    def __init__(self, markup):
        super().__init__()
        self.tags, self.attributes, self.rows, self.texts = [], [], [], {}
        self.in_row = False
        self.feed(markup)
        self.text = " ".join(text for texts in self.texts.values() for text in texts)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs
        if tag == "tr":
            self.rows.append([])
            self.in_row = True
        if tag in ("td", "th"):
            self.rows[-1].append("")

    def handle_endtag(self, tag):
        self.in_row &= tag != "tr"

    def handle_data(self, data):
        if data.strip():
            self.texts.setdefault(self.tags[-1], []).append(data)
            if self.in_row:
                self.rows[-1][-1] += data

    def row(self, first):
        return next(row for row in self.rows if row[0] == first)


def read(report, units="metric"):
    return Read(page(report, Display(units)))


@pytest.fixture(scope="module")
def reports():
    rows = [ROW | {"id": HOSTILE, HOSTILE: 1}, ROW | {"id": "bad", "power": HOSTILE}]
    cases = {HOSTILE: {"search.sections": "SPZ"}, "toothed": {"search.sections": "sit/8M"}}
    return {
        "solve": synth.solve(DUTY, explain=True),
        "infeasible": synth.solve(DUTY | {"space.max_driven_diameter": 100}),
        "failed": synth.check(BLOWER, overrides={"name": HOSTILE, "driver.power": 30}),
        "several": synth.solve([DUTY, DUTY | {"driver.power": 3}], part_cost=500),
        "front": synth.tradeoff(DUTY),
        "sweep": synth.sweep(DUTY | {"cases": cases}, {"driver.power": [1, 4, 400]}),
        "retrofit": synth.retrofit(pd.DataFrame(rows)),
    }


@pytest.mark.parametrize(
    "kind", ["solve", "infeasible", "failed", "several", "front", "sweep", "retrofit"]
)
def test_names_stay_text_and_nothing_is_fetched(reports, kind):
    for markup in page(reports[kind], Display("us")), notebook_html(reports[kind]):
        seen = Read(markup)
        assert HOSTILE in seen.text
        assert "<script" not in markup
        assert not {"link", "img", "iframe", "metadata"} & set(seen.tags)
        links = [value for name, value in seen.attributes if name.endswith(("href", "src"))]
        assert all(link.startswith(("#", "data:")) for link in links)
        assert not re.search(r"@import|url\((?!#)", markup)


def test_charts_show_names_as_typed_and_do_not_change_between_runs(reports):
    for kind in "sweep", "retrofit":
        markup = page(reports[kind], Display())
        assert HOSTILE in Read(markup).texts["text"]
        assert markup == page(reports[kind], Display())


def test_a_notebook_fragment_keeps_its_styles_to_itself(reports):
    seen = Read(notebook_html(reports["front"]))
    assert "svg" in seen.tags
    assert not {"html", "body", "title"} & set(seen.tags)
    selectors = re.findall(r"([^{}]+)\{", "".join(seen.texts["style"]))
    assert {one.split()[0] for group in selectors for one in group.split(",")} == {".beltsynth"}


def test_the_sheet_of_the_manuals_blower():
    """HTD note 22062: 15 kW × 1.8, on pulleys of 56 teeth at 1176 mm."""
    result = synth.check(BLOWER)
    seen = read(result)
    assert seen.row("belt")[1:3] == ["1", "HTD 2800-8M-50"]
    assert seen.row("belt")[-1] == "estimated"
    assert seen.row("Design power")[1] == "27 kW"
    assert seen.row("× Length factor")[1] == "1.2"
    assert "HTD note 22062" in seen.row("× Length factor")[2]
    assert seen.row("center")[1:5] == ["ok", "1176 mm", "1150 to 1250 mm", "26 mm"]
    assert seen.row("Span frequency")[1].endswith("span of 1176 mm")
    assert set(result.assumptions) <= set(seen.texts["li"])
    assert "DO NOT" not in seen.text
    assert read(result, "us").row("Design power")[1] == "36.2 hp"


def test_listed_prices_and_stock_are_told_from_estimates(tmp_path):
    prices = tmp_path / "my prices.csv"
    prices.write_text("part,price,on_hand\nHTD 2800-8M-50,99.50,1\n")
    seen = read(synth.solve(BLOWER, prices=prices))
    assert seen.row("belt")[4:] == ["99.50", "0.00", "listed, 1 on hand"]
    assert seen.row("driver pulley")[-1] == "estimated"
    assert seen.texts["pre"][1] == f"beltsynth solve scenario.toml --prices '{prices}'"


def test_the_printed_input_gives_the_same_result(reports):
    seen = read(reports["solve"])
    scenario, command = seen.texts["pre"]
    assert command == "beltsynth solve scenario.toml --explain"
    assert synth.solve(tomllib.loads(scenario)).drives == reports["solve"].drives
    assert f"beltsynth {synth.__version__}" in seen.text
    assert {"Headroom", "The best of each section"} <= set(seen.texts["h2"])


def test_a_failed_check_says_so_first(reports):
    seen = read(reports["failed"])
    assert seen.texts["title"][0].startswith("FAILED")
    assert seen.texts["p"][1].startswith("DO NOT BUILD: this drive FAILS capacity")
    assert seen.rows[1][:2] == ["capacity", "FAIL"]
    assert "Parts to order" not in seen.text


def test_a_belt_that_is_too_short_gets_a_page_without_a_drawing():
    seen = read(synth.check(BLOWER, overrides={"drive.length": 480}))
    assert "svg" not in seen.tags
    assert "too short for its pulleys" in seen.text
    assert not re.search(r"\b(None|nan)\b", seen.text)


def test_no_drive_shows_the_reason_the_counts_and_the_remedies(reports):
    result = reports["infeasible"]
    seen = read(result)
    assert result.reason in seen.text
    assert seen.row(result.remedies[0].text)[1].startswith("--set space.max_driven_diameter=")
    assert [rule for rule, count in result.removed if [rule, f"{count:,}"] not in seen.rows] == []


def test_a_joint_plan_is_compared_and_does_not_call_each_drive_the_cheapest(reports):
    seen = read(reports["several"])
    _, parts, hardware, total = (cell.replace(",", "") for cell in seen.row("This plan")[:4])
    assert float(total) == pytest.approx(float(hardware) + 500 * int(parts))
    assert seen.tags.count("article") == 2
    assert "cheapest" not in seen.text
    assert seen.texts["pre"][1].endswith("scenario-1.toml scenario-2.toml --part-cost 500")


def test_each_drive_of_a_front_is_labeled(reports):
    labels = [text for text in read(reports["front"]).texts["text"] if text.startswith("#")]
    assert len(labels) > 1
    for at, (label, drive) in enumerate(zip(labels, reports["front"].drives, strict=True)):
        assert label.startswith(f"#{at + 1}: ") and drive.belt.part in label


def test_a_sweep_marks_changes_and_points_without_a_drive(reports):
    seen = read(reports["sweep"])
    assert [row[-1] for row in seen.rows[1:]] == ["", "parts", "status"] * 2
    assert seen.rows[3][2].startswith("No drive")
    assert {"no drive", "toothed", "pibelt/SPZ, narrow", "sit/8M, htd"} <= set(seen.texts["text"])


def test_a_map_has_power_across_and_each_section_in_its_cell():
    vary = {"driver.power": [0.1, 1, 10], "driver.speed": [1000, 1450]}
    sweep = synth.sweep(DUTY | {"space.max_driven_diameter": None}, vary)
    markup = page(sweep, Display())
    texts = Read(markup).texts["text"]
    assert texts[:7] == [
        "0.1",
        "1",
        "10",
        "driver.power (kW)",
        "1000",
        "1450",
        "driver.speed (rpm)",
    ]
    assert texts[7:19:2] == [point.drive.section.partition("/")[2] for point in sweep.points]
    left, middle, right = map(float, re.findall(r'<text [^>]*? x="([\d.]+)"', markup)[:3])
    assert middle - left == pytest.approx(right - middle)  # a logarithmic axis


@pytest.mark.parametrize(
    ("vary", "cases", "charts", "wanted"),
    [
        ({"space.center": [[260, 300], 350]}, None, 1, {"260 to 300", "350"}),
        ({"driver.power": [4]}, None, 1, {"4"}),
        ({}, {"soft": {"driver.starting": "soft"}, "as stated": {}}, 1, {"soft", "as stated"}),
        (
            {"duty.idler": [True, False], "driver.starting": "soft,heavy", "driver.power": [1, 2]},
            None,
            2,
            {"true", "heavy", "driver.power (kW) = 2"},
        ),
    ],
)
def test_any_sweep_gets_a_chart(vary, cases, charts, wanted):
    seen = read(synth.sweep(DUTY | ({"cases": cases} if cases else {}), vary))
    assert seen.tags.count("svg") == charts
    assert wanted <= set(seen.texts["text"])


def test_a_retrofit_shows_drives_problems_and_how_the_file_was_read(reports):
    plan = reports["retrofit"]
    seen = read(plan)
    assert seen.row(HOSTILE)[1:4] == ["7.5", "2 x SPA 1600", plan.rows[0].drive.belt.part]
    assert seen.row("bad")[2] == "invalid"
    assert {*plan.reading, *plan.assumptions} <= set(seen.texts["li"])
    assert all(said in seen.text for said in plan.rows[0].all_notes + plan.rows[0].all_assumptions)
    assert "Payback (years)" in seen.texts["text"]


def test_a_long_retrofit_is_cut_and_an_empty_one_has_no_chart(reports):
    plan = reports["retrofit"]
    seen = read(replace(plan, rows=plan.rows[:1] * 2500))
    assert sum(row[0] == HOSTILE for row in seen.rows) == 1000
    assert "The first 1,000 of 2,500 converted drives" in seen.text
    empty = read(replace(plan, rows=()))
    assert "0 of 0 rows converted" in empty.text
    assert "svg" not in empty.tags


def test_a_drive_sheet_does_not_load_matplotlib():
    script = "import sys, synth; synth.check(sys.argv[1])._repr_html_(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script, BLOWER], cwd=ROOT, text=True)
    assert "jinja2" in loaded.split()
    assert "matplotlib" not in loaded.split()
