import json
import math

import pytest
from click.testing import CliRunner
from pytest import approx

import synth
from synth.cli import main


def length_at(d1, d2, center):
    lean = math.asin(abs(d2 - d1) / (2 * center))
    return 2 * center * math.cos(lean) + math.pi * (d1 + d2) / 2 + lean * abs(d2 - d1)


@pytest.mark.parametrize(
    "belt",
    [
        {"belt": "200-2GT-6"},
        {"belt": "GT2 200"},
        {"section": "GT2", "belt": 200},
        {"section": "2gt", "belt": "100T"},
    ],
    ids=str,
)
def test_a_printers_belt(belt):
    result = synth.geometry(driver="20T", driven=60, **belt)
    assert (round(result.center_mm, 1), result.ratio, result.teeth_in_mesh) == (58.6, 3, 8)
    assert length_at(40 / math.pi, 120 / math.pi, result.center_mm) == approx(200)
    assert result.wrap_deg == approx(
        180 - 2 * math.degrees(math.asin(40 / math.pi / 58.6)), abs=0.1
    )


def test_the_stock_belts_either_side_of_a_center():
    result = synth.geometry(section="SPB", driver="SPB 200-2", driven="407 OD", center=770)
    assert result.length_mm == approx(length_at(200, 400, 770))  # 2495.5
    shorter, longer = result.belts
    assert (longer.part, shorter.stock, longer.stock) == ("SPB 2500", True, True)
    assert shorter.center_mm < 770 < longer.center_mm and shorter.length_mm > 2350
    assert length_at(200, 400, shorter.center_mm) == approx(shorter.length_mm)


def test_a_section_without_a_stock_list_gets_whole_teeth():
    result = synth.geometry(section="3GT", driver=20, driven=20, center=100)  # 260 mm
    assert [(each.teeth, each.stock) for each in result.belts] == [(86, False), (87, False)]


def test_a_poly_v_ratio_is_that_of_the_pitch_diameters():
    result = synth.geometry(belt="6PK1500", driver=50, driven=200)
    assert result.ratio == approx((200 + 3.2) / (50 + 3.2))


def test_the_command_gives_json_and_asks_about_a_name():
    parts = ["geometry", "--driver", "7.4 in", "--driven", "11 in"]
    run = CliRunner().invoke(main, [*parts, "--belt", "B112", "--format", "json"])
    assert json.loads(run.stdout)["center_mm"] == approx(42.4 * 25.4, abs=2.5)  # Shigley, 17-4
    run = CliRunner().invoke(main, [*parts, "--section", "B", "--belt", "112 in", "--units", "us"])
    assert "did you mean B112?" in run.stderr and "41.51 in" in run.stdout


@pytest.mark.parametrize(
    ("stated", "words"),
    [
        ({"section": "GT2"}, "either --belt"),
        ({"belt": 200}, "Add --section"),
        ({"section": "GT9", "belt": 200}, "is not a section"),
        ({"section": "GT2", "belt": 201}, "200 mm or 202 mm"),
        ({"section": "GT2", "belt": 100}, "too short"),
        ({"section": "GT2", "center": 20}, "touch at 25.5 mm"),
        ({"section": "GT2", "center": [50, 60]}, "one distance"),
        ({"section": "GT2", "center": 60, "driver": "1 in"}, "no whole number of teeth"),
        ({"section": "GT2", "center": 60, "driver": "BK90"}, "no pulley for a belt of 2GT"),
    ],
)
def test_bad_input(stated, words):
    with pytest.raises(synth.InputError, match=words):
        synth.geometry(**{"driver": 20, "driven": 60} | stated)
