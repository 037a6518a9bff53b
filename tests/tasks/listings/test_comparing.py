"""`catalog compare`, and what the other listings say of each section's kind."""

import csv
import io
import json

import pytest
from click.testing import CliRunner
from pytest import approx

from synth.cli import main


def run(*arguments, status=0):
    result = CliRunner().invoke(main, ["catalog", *map(str, arguments)])
    assert isinstance(result.exception, SystemExit | None), result.exception
    assert result.exit_code == status, result.output
    return result


def data(*arguments):
    return json.loads(run(*arguments, "--format", "json").stdout)


def point(rows, section, rpm, size):
    [row] = [r for r in rows if (r["section"], r["rpm"], r["size"]) == (section, rpm, size)]
    return row


def test_a_bare_name_compares_every_maker_with_the_lowest():
    found = data("compare", "8M")
    assert set(found["sections"]) == {"optibelt/8M", "pibelt/8M", "sit/8M"}
    medians = {each["section"]: each["median"] for each in found["summary"]}
    assert medians["sit/8M"] == approx(1.58, abs=0.01)
    assert "1.58 at the median" in " ".join(run("compare", "8M").stdout.split())


def test_each_maker_applies_its_own_width_and_length_factors():
    """At 400 rpm and 22 teeth both print 0.65 kW; 1000 mm takes 1 by Optibelt, 0.9 by PI BELT."""
    rows = data("compare", "pibelt/8M", "--width", 85, "--length", 1000)["ratings"]
    assert point(rows, "pibelt/8M", 400, 22)["kw"] == approx(0.65 * 4.76 * 0.9)
    theirs = point(rows, "optibelt/8M", 400, 22)
    assert theirs["kw"] == approx(0.652 * 4.74)
    assert theirs["ratio"] == approx(0.652 * 4.74 / (0.65 * 4.76 * 0.9), abs=1e-4)
    assert not [row for row in rows if row["section"] == "sit/8M"]
    assert "sit/8M rates no belt 85 mm wide" in run("compare", "8M", "--width", 85).stdout


def test_the_ratio_adds_power_to_a_v_belt():
    even, stepped = (data("compare", "pibelt/SPB", "--ratio", ratio)["ratings"] for ratio in (1, 3))
    size = even[0]["size"]
    without, added = (point(rows, "pibelt/SPB", 1450, size)["kw"] for rows in (even, stepped))
    assert added > without


def test_csv_has_a_row_for_each_rated_point():
    text = run("compare", "megadyne/T10", "--width", 10, "--format", "csv").stdout
    rows = list(csv.DictReader(io.StringIO(text)))
    assert float(point(rows, "megadyne/T10", "100", "12")["kw"]) == approx(0.709e-3 * 12 * 6)
    assert float(point(rows, "synchroflex/T10", "20", "60")["kw"]) == approx(0.163e-3 * 60 * 12)


def test_a_belt_with_one_source_says_so():
    assert "no second opinion" in run("compare", "PK").stdout


def test_the_page_has_charts_and_the_same_tables(tmp_path):
    run("compare", "optibelt/14M", "HP-14M", "--units", "us", "--output", tmp_path / "14M.html")
    page = (tmp_path / "14M.html").read_text("utf-8")
    assert page.count('<svg class="chart"') == 2
    assert "optibelt/HP-14M over optibelt/14M, by" in page
    assert "optibelt/14M in hp" in page


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("9M", "is not a section"),
        ("20M", "is unrated"),
        ("8M 5M", "toothed belts of one pitch"),
        ("8M --width 400", "Give 20 to 85 mm"),
        ("8M --length nan", "--length nan"),
        ("8M --ratio 0.5", "--ratio 0.5"),
        ("sit/8M --width 85", "Give another --width"),
    ],
)
def test_bad_input_is_refused_with_a_remedy(arguments, message):
    assert message in run("compare", *arguments.split(), status=2).stderr


def test_the_listings_say_what_kind_a_section_is():
    listed = data("list")
    rows = {row["section"]: row for row in listed["sections"]}
    kinds = {
        "sit/8M": ("8M", False, False),
        "optibelt/HP-8M": (None, True, False),
        "synchroflex/H": ("PU H", False, True),
    }
    for name, kind in kinds.items():
        found = data("show", name)
        assert (found["standard"], found["premium"], found["opinion_only"]) == kind
        if found["opinion_only"]:
            assert name not in rows
            assert {"section": name, "standard": kind[0]} in listed["second_opinions"]
        else:
            assert (rows[name]["standard"], rows[name]["premium"]) == kind[:2]
    assert data("show", "T10")["also_rated_by"] == ["synchroflex/T10"]
    assert "Second opinions only" in run("list").stdout
