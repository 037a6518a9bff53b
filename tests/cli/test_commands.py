"""The commands, as a user types them."""

import csv
import io
import json
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from synth.cli import main
from synth.drives.results import Result
from synth.errors import SolverError

SCENARIOS = Path("scenarios").absolute()
BLOWER, CHECK, PLANT = (SCENARIOS / n for n in ("blower.toml", "check/blower.toml", "plant.csv"))


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments, status=0, columns=100):
    result = CliRunner().invoke(main, list(map(str, arguments)), env={"COLUMNS": str(columns)})
    assert isinstance(result.exception, SystemExit | None), result.exception
    assert result.exit_code == status, result.output
    return result


def table(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))


def test_the_text_leads_with_the_answer_and_nothing_is_written():
    text = run("solve", BLOWER).stdout
    marks = ["Order", "Center distance", "Driven speed", "Margin", "(estimated)", "Alternatives"]
    places = [text.index(mark) for mark in (*marks, "Notes", "Assumptions")]
    assert places == sorted(places)
    assert not list(Path().iterdir())


@pytest.mark.parametrize("columns", [200, 60, 40])
@pytest.mark.parametrize(
    "command",
    [
        ("solve", BLOWER, "--explain", "--units", "us", "--set", "name=" + "long\x1b[31m" * 30),
        ("check", CHECK),
        ("sweep", BLOWER, "--vary", "driver.power=5,900", "--vary", "driven.machine=lathe,crusher"),
        ("retrofit", PLANT),
        ("catalog", "show", "SPC"),
        ("catalog", "ratings", "sit/8M"),
    ],
    ids=lambda command: command[0],
)
def test_the_text_fits_the_terminal_and_has_no_color_in_a_pipe(command, columns):
    text = run(*command, columns=columns).stdout
    assert max(map(len, text.splitlines())) <= min(columns, 100)
    assert "\x1b" not in text


def test_us_units_change_the_text_and_not_the_data():
    assert "46.3 in" in run("check", CHECK, "--units", "us").stdout  # 1176 mm
    metric, us = (
        run("check", CHECK, "--format", "json", "--units", u).stdout for u in ("metric", "us")
    )
    assert metric == us


def test_a_printed_remedy_can_be_pasted():
    tight = "solve", BLOWER, "--set", "space.center=[60,70]"
    line = " ".join(
        run(*tight, status=1).stdout.split("What would give a drive")[1].split("\n\n")[0].split()
    )
    assert json.loads(
        run(*tight, *shlex.split(line[line.index("--set") :]), "--format", "json").stdout
    )["drives"]


def test_exit_statuses(monkeypatch):
    assert "FAILS capacity" in run("check", CHECK, "--set", "drive.width=30", status=1).stdout
    refused = run("solve", BLOWER, "--set", "driver.power=-1", "--set", "x=1", status=2)
    assert (refused.stdout, refused.stderr.count("error: --set")) == ("", 2)

    def fail(*arguments, **options):
        raise SolverError("HiGHS ended with the status error")

    monkeypatch.setattr("models.highs.Solver.solve", fail)
    assert "HiGHS" in run("solve", BLOWER, status=3).stderr


def test_files_hold_what_standard_output_would():
    endings = ["json", "csv", "xlsx", "html", "svg", "dxf"]
    printed = run("solve", BLOWER, "--format", "csv", *(f"--output=d.{e}" for e in endings))
    assert sorted(path.suffix[1:] for path in Path().iterdir()) == sorted(endings)
    assert Path("d.csv").read_text("utf-8-sig") == printed.stdout
    drives = json.loads(Path("d.json").read_text())["drives"]
    assert [row["belt_part"] for row in table(printed)] == [d["belt"]["part"] for d in drives]


@pytest.mark.parametrize(
    ("output", "said"),
    [
        ("plant.csv", "is an input"),
        ("no/plan.csv", "no folder"),
        ("plan.pdf", "Use"),
        ("plan.svg", "Use"),
    ],
)
def test_a_bad_output_is_refused_before_the_work(output, said):
    Path("plant.csv").write_bytes(PLANT.read_bytes())
    assert said in run("retrofit", "plant.csv", "--output", output, status=2).stderr
    assert Path("plant.csv").read_bytes() == PLANT.read_bytes()


def test_an_interrupt_leaves_the_old_file_whole(monkeypatch):
    def interrupt(path, text):
        path.write_text("".join(text)[:10])
        raise KeyboardInterrupt

    Path("d.json").write_text("before")
    monkeypatch.setattr("synth.reports.files.write_text", interrupt)
    run("solve", BLOWER, "--output", "d.json", status=130)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("d.json", "before")]


def test_no_drive_is_no_drawing_and_no_error():
    result = run("solve", BLOWER, "--set", "driver.power=9000", "--output", "d.svg", status=1)
    assert "no drive to draw" in result.stderr and not Path("d.svg").exists()


@pytest.mark.parametrize("name", ["=1+1", "+SUM(A1)", "-2+3", "@x"])
def test_a_name_is_no_formula_in_csv(name):
    rows = table(run("solve", BLOWER, "--set", f"name={name}", "--format", "csv"))
    assert rows[0]["name"] == f"'{name}"


def test_several_scenarios_give_results():
    data = json.loads(run("solve", BLOWER, SCENARIOS / "pump.toml", "--format", "json").stdout)
    assert [result["name"] for result in data["results"]] == ["Blower", "Pump"]


def test_a_result_is_frozen_and_has_a_frame():
    import synth

    result = synth.solve(BLOWER)
    assert isinstance(result, Result) and list(result.to_frame()["rank"]) == [1, 2, 3, 4, 5]
    with pytest.raises(AttributeError):
        result.status = "pass"


def test_catalog_ratings_are_corrected_kilowatts():
    def cells(section):
        rows = table(run("catalog", "ratings", section, "--format", "csv"))
        return {(row["rpm"], row["size"]): float(row["kw"]) for row in rows}

    assert cells("SPC")["300", "425"] == 14.76
    assert cells("PJ")["2850", "56"] == 0.357
    assert cells("T10")["3000", ""] == 0.010583
    assert "pibelt/8M, sit/8M" in run("catalog", "ratings", "8M", status=2).stderr


def test_catalog_list_and_machines():
    listed = [row["section"] for row in table(run("catalog", "list", "--format", "csv"))]
    makers = {name.split("/")[0] for name in listed}
    assert makers == {"pibelt", "sit", "megadyne", "optibelt", "bando"}
    assert sum(not name.startswith(("optibelt/", "bando/")) for name in listed) == 43
    machines = {row["machine"]: row for row in table(run("catalog", "machines", "--format", "csv"))}
    assert "exhaust fan" in machines["centrifugal fan"]["synonyms"]


def test_the_starters_work_as_they_are_and_overwrite_nothing():
    for kind, name in (("scenario", "d.toml"), ("inventory", "i.csv"), ("prices", "p.csv")):
        run("init", kind, name)
    run("init", "catalog")
    own = "--catalog", "my-catalog", "--set", "search.sections=mymaker/SPB"
    solved = run("solve", "d.toml", "--prices", "p.csv", *own)
    assert "mymaker/SPB" in solved.stdout
    assert solved.stderr == "warning: The list holds no price.\n"  # the starter is yet to be filled
    assert "3 of 3" in run("retrofit", "i.csv").stdout
    for again in (("scenario", "d.toml"), ("catalog",)):
        assert "exists already" in run("init", *again, status=2).stderr


def test_the_price_starter_names_every_part_of_a_result():
    listed = {row["part"] for row in table(run("init", "prices"))}
    plan = json.loads(run("retrofit", PLANT, "--format", "json").stdout)
    assert listed > {line["part"] for line in plan["parts"]} != set()


def test_the_audit_finds_a_slip_and_a_barren_section_in_an_export():
    run("catalog", "export", "mine")
    ratings, section = (
        Path("mine/sections/pibelt", n) for n in ("SPB/ratings.csv", "Z/section.toml")
    )
    ratings.write_text(ratings.read_text().replace("11.95", "119.5"))
    section.write_text(section.read_text().replace("min_size = 50", "min_size = 500"))
    text = " ".join(run("catalog", "audit", "--catalog", "mine", status=1).stdout.split())
    assert "pibelt/SPB, ratings, 1440 rpm, size 200" in text and "pibelt/Z, section" in text
