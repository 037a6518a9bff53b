"""An inventory through `retrofit`: each row's fate, and how the new drive must fit."""

import json

import pandas as pd
import pytest

import synth
from catalog.loader import load
from tests.support.duties import pins

SURVEY = """\
Mühle Nord, Riemenantriebe;;;;;;;;;;
;;;;;;;;;;
Tag;Equipment;Motor kW;Motor RPM;Belt(s);Motor pulley (mm);Driven pulley (mm);C to C;Measured RPM;h/year;Area
measured;Centrifugal fan;22;1440;SPB 2500 x 3;200;400;;709;8760;Süd
decimal comma;Centrifugal fan;7,5;1450;2 × SPA 1600 Lw;125;250;;;6000;Süd
inside inches;Exhaust fan;5,5;1455;(2) B60;140;224;;;4000;Nord
cogged;Centrifugal pump;11;2920;XPZ 1250 x3;112;140;;;5000;Nord
banded;Piston compressor;40 hp;1770;3/5VX1000;7.1 in;14 in;;;3000;Hof
;;;;;;;;;;
by width;Belt conveyor;4;960;17 x 1473 Li;125;250;;;2000;Hof
speed-up;Hammer mill;55;1480;SPB 3550;SPB 250-5;SPB 200-5;;;2500;Hof
speeds only;Centrifugal fan;15;1460;;;;650;980;8760;Ost
toothed;Centrifugal fan;11;1460;1600-8M-30;;;;;8760;Ost
no belt;Exhaust fan;1,5;1420;direct drive;N/A;N/A;N/A;;8760;Ost
no power;Centrifugal pump;;1450;SPZ 1000;90;125;;;4000;Ost
too short;Centrifugal fan;3;1430;SPZ 630;100;315;;;4000;Ost
=formula;Centrifugal fan;2,2;1430;A42;100;160;;;4000;<i>Tür</i>
"""  # noqa: E501
OLD_DRIVES = {  # section, belts, center, and the shaft of the IEC motor, or NEMA's 324T
    "measured": ("SPB", 3, 772.3, 48),
    "decimal comma": ("SPA", 2, 501.6, 38),
    "inside inches": ("B", 2, 495.3, 38),
    "cogged": ("XPZ", 3, 426.9, 42),
    "banded": ("5VX", 3, 844.5, 53.975),
    "by width": ("B", None, 458.7, 38),
    "speed-up": ("SPB", 5, 1421.4, 65),
    "speeds only": (None, None, 650, 42),
    "=formula": ("A", None, 342.9, 28),
}
FAN = {
    "power": 7.5,
    "motor_speed": 1450,
    "belt": "2x SPA 1600",
    "driver_pulley": 125,
    "driven_pulley": 250,
    "machine": "centrifugal fan",
}
SPEEDS_ONLY = {"power": 7.5, "motor_speed": 1450, "driven_speed": 725, "center": 600}


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    path = tmp_path_factory.mktemp("plant") / "survey.csv"
    path.write_bytes(SURVEY.replace("\n", "\r\n").encode("cp1252"))
    return synth.retrofit(path)


@pytest.fixture(scope="module")
def rows(survey):
    return {row.id: row for row in survey.rows}


def only_row(row, **options):
    return synth.retrofit(pd.DataFrame([row]), **options).rows[0]


def rule(row, name):
    return next((rule for rule in row.drive.rules if rule.name == name), None)


def travel(drive):
    """The centers that fitting and take-up need."""
    return drive.center_mm - drive.install.fitting_mm, drive.center_mm + drive.install.take_up_mm


def test_every_row_comes_back_in_order_with_its_status(survey, rows):
    lines = SURVEY.splitlines()
    assert list(rows) == [line.split(";")[0] for line in lines[3:] if line.strip(";")]
    assert all(lines[row.line - 1].startswith(row.id) for row in survey.rows)
    left = {
        "toothed": "skipped",
        "no belt": "skipped",
        "no power": "invalid",
        "too short": "invalid",
    }
    statuses = dict.fromkeys(OLD_DRIVES, "converted") | left
    assert {name: row.status for name, row in rows.items()} == statuses
    assert "power" in rows["no power"].reason and "cannot go round" in rows["too short"].reason
    assert rows["=formula"].extra == {"Area": "<i>Tür</i>"}
    assert (survey.name, survey.status, survey.complete) == ("survey", "optimal", False)


@pytest.mark.parametrize("name", OLD_DRIVES)
def test_the_old_drive_is_rebuilt_and_the_new_one_fits_and_passes_check(rows, name):
    row, (section, count, center, shaft) = rows[name], OLD_DRIVES[name]
    old, new = row.legacy, row.drive
    assert (old.section, old.count) == (section, count)
    assert old.center_mm == pytest.approx(center, abs=3)
    closer, farther = (0.015 * old.length_mm, 0.03 * old.length_mm) if section else (32.5, 32.5)
    closest, farthest = travel(new)
    assert old.center_mm - closer <= closest and farthest <= old.center_mm + farther
    assert new.belt.teeth and new.driver.bore_mm == shaft <= new.driver.max_bore_mm
    duty = {
        "driver": {"power": row.power_kw, "speed": row.motor_speed_rpm, "shaft": shaft},
        "driven": {"machine": row.machine, "speed": old.driven_speed_rpm},
        "driven.tolerance": [-3, 0.5 if "fan" in row.machine or "pump" in row.machine else 3],
        "duty.hours_per_day": min(row.energy.hours_per_year / 250, 24),
        "space.center": [closest, farthest],
    }
    checked = synth.check(duty | pins(new))
    assert (checked.status, checked.drives[0].service_factor) == ("pass", new.service_factor)


def test_the_surveys_particulars(rows):
    assert rows["measured"].legacy.driven_speed_rpm == 709
    assert rows["measured"].drive.driven_speed_rpm <= 709 * 1.005
    assert (rows["decimal comma"].power_kw, round(rows["banded"].power_kw, 2)) == (7.5, 29.83)
    assert rows["inside inches"].legacy.length_mm == pytest.approx(1566, abs=2)
    cogged = rows["cogged"].energy
    assert cogged.belt_saving_kwh / cogged.old_input_kwh == pytest.approx(1 / 98)
    assert rows["speed-up"].drive.driven_speed_rpm > 1480


def test_totals_order_json_and_frame_agree(survey):
    data = json.loads(json.dumps(survey.to_dict(), allow_nan=False))
    done = [row for row in data["rows"] if row["status"] == "converted"]
    totals = data["totals"]
    assert (data["schema"], data["gap"], totals["converted"]) == (1, 0, len(OLD_DRIVES))
    assert totals["cost"] == pytest.approx(sum(row["drive"]["cost"] for row in done))
    assert totals["cost"] == pytest.approx(sum(part["cost"] for part in data["parts"]))
    savings = [row["energy"]["saving_per_year"] for row in done]
    assert totals["saving_per_year"] == pytest.approx(sum(savings))
    assert totals["belt_parts"] == len(
        {row["drive"]["belt"]["part"].removeprefix("HTD ") for row in done}
    )
    frame = survey.to_frame()
    assert list(frame["id"]) == [row["id"] for row in data["rows"]]
    assert frame["cost"].sum() == pytest.approx(totals["cost"])
    assert frame["Area"].iloc[-1] == "<i>Tür</i>"
    assert "least standard steel shaft" in frame["assumptions"].iloc[0]


def test_a_dataframe_gives_what_its_file_gives(tmp_path):
    frame = pd.DataFrame([FAN | {"id": "A", "cost": 12}, SPEEDS_ONLY | {"id": "B"}])
    frame.to_csv(tmp_path / "plant.csv", index=False)
    from_frame, from_file = (synth.retrofit(each) for each in (frame, tmp_path / "plant.csv"))
    assert [row.drive for row in from_frame.rows] == [row.drive for row in from_file.rows]
    assert from_frame.totals.converted == 2
    assert from_frame.to_frame()["cost (input)"].iloc[0] == 12


@pytest.mark.parametrize(
    ("row", "low", "high"),
    [
        (FAN | {"center_min": 470, "center_max": 720}, 470, 720),
        (FAN | {"center_min": 420}, 420, 501.6 + 0.03 * 1600),
        (FAN, 501.6 - 0.015 * 1600, 501.6 + 0.03 * 1600),
        (SPEEDS_ONLY, 570, 630),
    ],
    ids=["stated", "half stated", "the old belt's travel", "5 percent"],
)
def test_the_center_keeps_its_own_travel_inside_the_range(row, low, high):
    result = only_row(row)
    limit, data = rule(result, "center"), result.drive.install
    assert (limit.min - data.fitting_mm, limit.max + data.take_up_mm) == pytest.approx(
        (low, high), abs=0.1
    )
    assert any("base is taken" in text for text in result.assumptions) == ("center_max" not in row)


def test_a_row_without_a_drive_gets_a_remedy_that_works():
    rows = [FAN | {"center_min": 500, "center_max": 503}, FAN | {"max_width": 15}, FAN]
    result = synth.retrofit(pd.DataFrame(rows))
    assert [row.status for row in result.rows] == ["infeasible", "infeasible", "converted"]
    short, narrow, _ = result.rows
    assert short.reason == f"{short.remedy.text} (in the inventory: center_min, center_max)"
    low, high = short.remedy.set["space.center"]
    assert only_row(FAN | {"center_min": low, "center_max": high}).status == "converted"
    assert only_row(FAN | {"max_width": narrow.remedy.set["space.max_width"]}).drive
    assert narrow.legacy and not result.complete
    none = synth.retrofit(pd.DataFrame(rows[:2]))
    assert (none.status, none.gap) == ("infeasible", None)


def test_stated_shafts_set_the_bores_and_assumed_ones_are_marked():
    stated = only_row(FAN | {"driver_shaft": "1-3/8", "driven_shaft": 55})
    assert (stated.drive.driver.bore_mm, stated.drive.driven.bore_mm) == pytest.approx((34.925, 55))
    assert stated.drive.driven.max_bore_mm >= 55
    assert not any("assumed" in line.description for line in stated.drive.parts)
    bored = [line.description for line in only_row(FAN).drive.parts if "bore" in line.description]
    assert len(bored) == 2 and all(text.endswith("mm (assumed)") for text in bored)


@pytest.mark.parametrize(
    ("pulleys", "least"),
    [((180, 360), 5.2 * 25.4), ((112, 224), 112 + 5.5), ((None, None), 5.2 * 25.4)],
    ids=["the table's", "the old one's", "no old one"],
)
def test_the_motor_pulley_is_at_least_the_lesser_of_the_old_and_the_tables(pulleys, least):
    """The table asks for 5.2 in at 30 hp and 1750 rpm; an SPA pulley's rim adds 5.5 mm."""
    row = {"power": "30 hp", "motor_speed": 1750, "driven_speed": 870, "belt": "4x SPA 2500"}
    row |= {"driver_pulley": pulleys[0], "driven_pulley": pulleys[1]}
    row |= {"center_min": 700, "center_max": 1200}
    sound = only_row(row)
    assert rule(sound, "motor_pulley").min == pytest.approx(0.9 * 5.2 * 25.4)
    assert rule(sound, "motor_shaft").value == sound.drive.driver.bore_mm == 47.625  # 286T
    result = only_row(row, overrides={"search.practice": "manuals"})
    assert rule(result, "min_driver_diameter").min == pytest.approx(least, abs=0.11)
    assert result.drive.driver.outside_mm >= least


def test_no_remedy_proposes_a_smaller_motor_pulley():
    result = only_row(FAN | {"max_driver_diameter": 80}, overrides={"search.practice": "manuals"})
    assert result.status == "infeasible" and "space.min_driver_diameter" not in result.remedy.set


def test_notes_say_where_the_new_drive_outgrows_the_old(survey):
    seen = set()
    for row in survey.rows:
        old, new, notes = row.legacy, row.drive, " ".join(row.notes)
        if new and old.section == "SPB":  # 3.5 mm of rim; grooves 19 mm apart, 12.5 from the edge
            facts = {
                "is wider": new.width_mm > 25 + 19 * (old.count - 1),
                "larger motor pulley": new.driver.outer_mm > old.driver_mm + 7,
                "larger driven pulley": new.driven.outer_mm > old.driven_mm + 7,
            }
            assert {words: words in notes for words in facts} == facts
            seen.update(facts.values())
        if new and old.shaft_load_n:
            assert ("shaft load rises" in notes) == (new.install.shaft_load_n > old.shaft_load_n)
    assert seen == {True, False}
    assert any("size is not fully known" in note for note in only_row(SPEEDS_ONLY).notes)


def test_a_higher_shaft_load_is_noted(rows):
    row = rows["measured"]
    assert row.drive.install.shaft_load_n > row.legacy.shaft_load_n
    assert any("check the bearings" in note for note in row.notes)


@pytest.mark.parametrize(
    ("change", "noted"),
    [({}, True), ({"starting": "soft"}, False), ({"machine": "centrifugal pump"}, False)],
)
def test_a_fan_started_direct_on_line_needs_a_stiff_frame(change, noted):
    assert any("stiff frame" in note for note in only_row(FAN | change).notes) == noted


@pytest.mark.parametrize(
    ("belt", "pulley", "rpm", "section"),
    [
        ("2 x AX67", 125, 1450, "optibelt/AX"),  # each at its table's reference length
        ("2 x BX88", 160, 1450, "optibelt/BX"),
        ("2 x CX148", 250, 950, "optibelt/CX"),
        ("2 x E280", 630, 700, "optibelt/E"),
        ("6PL1981", 125, 1440, "sit/PL"),
    ],
)
def test_old_drives_that_one_source_rates(belt, pulley, rpm, section):
    cells = {"belt": belt, "motor_speed": rpm, "driver_pulley": pulley, "driven_pulley": pulley}
    [row] = synth.retrofit(pd.DataFrame([FAN | cells])).rows
    each = load().sections[section].ratings.cell(rpm, pulley)
    assert row.legacy.rated_power_kw == pytest.approx(row.legacy.count * each, rel=0.01)


def test_an_overloaded_or_unrated_old_drive_is_flagged_and_converted():
    belts = ("1x SPA 1600", "4x SPA 1600", "SPA 1600")
    one, four, uncounted = synth.retrofit(pd.DataFrame([FAN | {"belt": b} for b in belts])).rows
    assert [row.legacy.overloaded for row in (one, four, uncounted)] == [True, False, None]
    assert four.legacy.rated_power_kw == pytest.approx(4 * one.legacy.rated_power_kw)
    assert one.warnings and not four.warnings
    assert any("unrated" in note for note in uncounted.notes) and uncounted.drive


@pytest.mark.parametrize("families", ["cogged", "cogged,synchronous"])
def test_cogged_belts_are_the_cheap_alternative(families):
    row = only_row(FAN | {"driven_speed": 715}, overrides={"search.families": families})
    assert row.drive.family == "cogged" and row.drive.cost < only_row(FAN).drive.cost
    assert 715 * 0.97 <= row.drive.driven_speed_rpm * 0.985 <= 715 * 1.005
    assert not any("stiff frame" in note for note in row.notes)


def test_searching_both_kinds_of_belt_gives_each_row_the_better_of_the_two():
    some = pd.read_csv("scenarios/plant.csv", skiprows=1)[::5]

    def costs(families):
        result = synth.retrofit(some, overrides={"search.families": families})
        assert not any("no substitute" in part.description for part in result.parts)
        return result.to_frame()["cost"]

    apart = pd.concat([costs("cogged"), costs("synchronous")], axis=1)
    assert costs("cogged,synchronous").equals(apart.min(axis=1))


def test_the_default_machine_is_stated_and_a_row_comes_before_a_setting():
    rows = [SPEEDS_ONLY, SPEEDS_ONLY | {"machine": "centrifugal fan"}]
    unnamed, fan = synth.retrofit(pd.DataFrame(rows), overrides={"driven.machine": "crusher"}).rows
    assert "No machine is named: taken as a crusher." in unnamed.assumptions
    assert unnamed.drive.service_factor > fan.drive.service_factor
    assert only_row(SPEEDS_ONLY).drive == fan.drive
    unknown = only_row(SPEEDS_ONLY | {"machine": "zzz", "service_factor": 2})
    assert "The machine is not known: taken as a centrifugal fan." in unknown.assumptions


def test_a_setting_of_few_hours_does_not_lighten_a_drive_that_runs_all_year():
    row = FAN | {"hours_per_year": 8760}
    assert only_row(row, overrides={"duty.hours_per_day": 4}).drive == only_row(row).drive


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ({"overrides": {"driver.power": 5}}, "differs from row to row"),
        ({"overrides": {"search.families": "chain"}}, "search.families"),
        ({"overrides": {"search.stages": 2}}, "search.stages"),
        ({"labor": -1}, "--labor"),
        ({"max_sections": 0}, "--max-sections"),
        ({"energy_price": -1}, "--energy-price"),
        ({"load": 0.75}, "--load"),
        ({"jobs": -1}, "--jobs"),
    ],
)
def test_a_bad_option_is_refused(options, named):
    with pytest.raises(synth.InputError, match=named):
        only_row(FAN, **options)
