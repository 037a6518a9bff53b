"""Two stages as users meet them: keys, results, remedies, studies and files."""

import csv
import math
import tomllib
from xml.etree import ElementTree

import ezdxf
import openpyxl
import pytest

import synth

DUTY = {
    "name": "Mixer <1>",
    "search.stages": 2,
    "search.sections": ["XPZ"],
    "search.top": 2,
    "driver.power": 3,
    "driver.speed": 1440,
    "driven.speed": 90,
    "driven.machine": "mixer",
    "space.center": [350, 450],
    "space.second_center": [450, 600],
}
ONE_STAGE = {key: value for key, value in DUTY.items() if key != "search.stages"}


@pytest.fixture(scope="module")
def result():
    return synth.solve(DUTY)


def test_the_stages_meet_at_one_speed_and_shaft(result):
    train = result.trains[0]
    first, second = result.drives
    assert train.stages == (first, second)
    assert first.driven_speed_rpm == pytest.approx(second.driver_speed_rpm)
    assert first.driven.bore_mm == second.driver.bore_mm == train.intermediate_shaft_mm
    assert second.power_kw == 3
    assert abs(train.driven_speed_rpm - 90) <= 2.7
    assert 350 <= first.center_mm <= 450 <= second.center_mm <= 600
    assert train.cost == pytest.approx(sum(n.cost for d in train.stages for n in d.parts))
    assert "motor_shaft" in {r.name for r in first.rules} - {r.name for r in second.rules}
    assert list(result.to_dict()["trains"][0])[:6] == [
        *("stages", "cost", "size_l", "driven_speed_rpm"),
        *("intermediate_speed_rpm", "intermediate_shaft_mm"),
    ]


def test_each_stage_has_a_scenario_that_check_passes(result):
    for drive, text in zip(result.drives, result.trains[0].scenarios, strict=True):
        checked = synth.check(tomllib.loads(text))
        assert checked.status == "pass"
        assert [n.part for n in checked.drives[0].parts] == [n.part for n in drive.parts]
        assert checked.drives[0].margin_percent == pytest.approx(drive.margin_percent)


def test_an_engines_class_is_not_lost_at_the_slower_shaft():
    engine = {"driver.cylinders": 6, "driver.speed": 1800, "search.sections": ["optibelt/XPZ"]}
    first, second = synth.solve(DUTY | engine).drives
    assert second.service_factor == first.service_factor


def test_a_positioning_train_is_toothed_and_exact_and_carries_the_peak():
    servo = {"driver.power": 0.4, "driver.speed": 3000, "driver.peak_torque": "3.8 Nm"}
    servo |= {"driven.machine": "ballscrew", "driven.ratio": 12, "space.center": [120, 200]}
    first, second = synth.solve(
        servo | {"search.stages": 2, "search.top": 1, "search.families": ["htd"]}
    ).drives
    assert first.driven.teeth * second.driven.teeth == 12 * first.driver.teeth * second.driver.teeth
    pull = 2000 * 3.8 * first.driven.teeth / first.driver.teeth / second.driver.diameter_mm
    assert second.install.tension_n >= 0.999 * pull / 2


def test_a_nema_motor_gives_inch_shafts_throughout():
    nema = {"driver.frame": "182T", "driver.power": "3 hp", "driver.speed": 1750}
    train = synth.solve(DUTY | nema | {"search.sections": ["3VX"]}).trains[0]
    for shaft in (train.intermediate_shaft_mm, train.stages[1].driven.bore_mm):
        assert math.remainder(shaft, 25.4 / 16) == pytest.approx(0, abs=1e-3)


def test_the_drivers_limits_hold_for_the_first_stage_and_the_others_for_both():
    limits = {"space.max_driver_diameter": 80, "space.max_driven_diameter": 410}
    first, second = synth.solve(DUTY | limits).drives
    assert first.driver.outer_mm <= 80 < second.driver.outer_mm
    assert max(first.driven.outer_mm, second.driven.outer_mm) <= 410


@pytest.mark.parametrize(
    "changes", [{}, {"search.objective": "width"}, {"space.max_driven_diameter": 200}]
)
def test_two_stages_are_the_first_remedy_and_give_a_train(changes):
    remedy = synth.solve(ONE_STAGE | changes).remedies[0]
    assert remedy.set["search.stages"] == 2
    assert synth.solve(ONE_STAGE | changes, overrides=remedy.set).trains


def test_two_stages_are_not_offered_where_they_would_not_do():
    result = synth.solve(ONE_STAGE | {"driven.speed": 1})
    assert not result.remedies
    assert "use two stages" not in result.reason


def test_no_train_has_a_reason_and_a_remedy():
    tight = DUTY | {"space.max_driven_diameter": 150}
    result = synth.solve(tight)
    assert (result.status, result.to_dict()["trains"]) == ("infeasible", [])
    assert "driven_diameter" in result.reason
    assert synth.solve(tight, overrides=result.remedies[0].set).trains


@pytest.mark.parametrize(
    ("run", "words"),
    [
        (lambda: synth.check(DUTY), "to check a stage"),
        (lambda: synth.tradeoff(DUTY), "tradeoff does not serve"),
        (lambda: synth.solve(DUTY, explain=True), "--explain does not serve"),
        (lambda: synth.solve([DUTY, DUTY]), "alone"),
        (lambda: synth.solve(DUTY | {"search.objective": "width"}), "cost, size or mass"),
        (lambda: synth.solve(DUTY | {"drive.driver": 90}), "drive.driver = 90 pins one drive"),
        (lambda: synth.solve(DUTY | {"space.fixed": True, "space.center": 400}), "space.fixed"),
        (lambda: synth.solve(DUTY | {"search.stages": 3}), "search.stages = 3"),
    ],
)
def test_what_does_not_serve_a_train_says_so_in_one_line(run, words):
    with pytest.raises(synth.InputError) as error:
        run()
    [fault] = error.value.faults
    assert words in fault


def test_a_sweep_compares_one_stage_with_two(result, tmp_path):
    study = synth.sweep(DUTY, {"search.stages": [1, 2]})
    one, two = study.points
    assert one.best is None
    assert [two.train.cost, study.table()[1][1]["cost"]] == pytest.approx(
        [result.trains[0].cost] * 2
    )
    study.save(tmp_path / "sweep.html")
    for shown in (study.to_text(width=200), (tmp_path / "sweep.html").read_text()):
        assert result.drives[1].belt.part in shown
        assert f"{two.train.cost:.2f}" in shown


def test_every_format_holds_both_stages(result, tmp_path):
    belts = [drive.belt.part for drive in result.drives]
    for ending in ("html", "svg", "dxf", "csv", "xlsx"):
        result.save(tmp_path / f"train.{ending}")
    result.save_cards(tmp_path / "cards.html")
    pages = [(tmp_path / name).read_text() for name in ("train.html", "cards.html", "train.svg")]
    assert all(belt in page for page in (*pages, result.to_text()) for belt in belts)
    assert all("Mixer &lt;1&gt;, stage 2" in page and "<1>" not in page for page in pages[:2])
    ElementTree.parse(tmp_path / "train.svg")
    row = next(csv.DictReader((tmp_path / "train.csv").read_text().splitlines()))
    assert [row["belt_part"], row["second_belt_part"]] == belts
    parts = openpyxl.load_workbook(tmp_path / "train.xlsx")["Parts"]
    assert [row[2] for row in parts.values if row[1] == "belt"] == belts
    circles = ezdxf.readfile(tmp_path / "train.dxf").modelspace().query('CIRCLE[layer=="PITCH"]')
    first, second = result.drives
    places = 0, first.center_mm, first.center_mm, first.center_mm + second.center_mm
    sizes = (pulley.diameter_mm for drive in result.drives for pulley in drive.pulleys)
    assert {(round(c.dxf.center.x, 3), round(2 * c.dxf.radius, 3)) for c in circles} == {
        (round(x, 3), round(size, 3)) for x, size in zip(places, sizes, strict=True)
    }


def test_the_written_model_ties_the_stages(tmp_path):
    synth.solve(DUTY, write_model=tmp_path / "train.lp")
    text = (tmp_path / "train.lp").read_text()
    assert all(row in text for row in ("one_train", "same_speed_and_shaft", "intermediate_shaft"))
