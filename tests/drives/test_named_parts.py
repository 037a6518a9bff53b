"""[drive] in the trade's words, and `check` with no center and no speed."""

import pytest
from pytest import approx

import synth

INCH = 25.4
PUMP = """
[driver]
power = "10 hp"
speed = 1750
[driven]
machine = "rotary pump"
[drive]
section = "B"
driver = "7.4 in"
driven = "11 in"
length = "B112"
belts = 3
"""
MOTOR = {"driver.power": 2, "driver.speed": 1450, "duty.service_factor": 1.2}


@pytest.fixture
def pump(tmp_path):
    """Shigley's Mechanical Engineering Design, example 17-4."""
    path = tmp_path / "pump.toml"
    path.write_text(PUMP)
    return path


def checked(**drive):
    return synth.check(MOTOR | {"drive": drive}).drives[0]


def test_the_parts_fix_the_center_and_the_speed(pump):
    result = synth.check(pump)
    [drive] = result.drives
    assert result.status == "pass" and (drive.belt.count, drive.belt.part) == (3, "B112")
    assert drive.center_mm / INCH == approx(42.4, abs=0.1)  # the book adds 1.8 in, PI BELT 42 mm
    assert drive.driven_speed_rpm == approx(1750 * 7.4 / 11)
    assert not {"speed", "center"} & {rule.name for rule in drive.rules}
    assert not any("±" in sentence for sentence in result.assumptions)


@pytest.mark.parametrize(
    ("key", "right", "wrong", "rule"),
    [("space.center", "42 in", "36 in", "center"), ("driven.speed", 1180, 1000, "speed")],
)
def test_a_stated_center_or_speed_is_checked(pump, key, right, wrong, rule):
    assert synth.check(pump, overrides={key: right}).status == "pass"
    [drive] = synth.check(pump, overrides={key: wrong}).drives
    assert [each.name for each in drive.rules if each.kind == "limit" and not each.ok] == [rule]


@pytest.mark.parametrize("task", [synth.check, synth.solve])
def test_a_length_that_is_a_belts_name_keeps_its_meaning_and_is_asked_about(pump, task):
    result = task(pump, overrides={"drive.length": "112 in"})
    assert result.warnings[0].endswith("did you mean B112?")
    assert all(drive.belt.length_mm == approx(112 * INCH) for drive in result.drives)
    assert not task(pump, overrides={"drive.length": 112 * INCH + 42}).warnings


def test_a_new_belt_name_replaces_the_section_and_length_but_not_an_unsaid_count(pump):
    drive = synth.check(pump, overrides={"drive.belt": "BX90"}).drives[0]
    assert (drive.belt.part, drive.belt.count) == ("BX90", 3)
    assert synth.check(pump, overrides={"drive.belt": "2 x B90"}).drives[0].belt.count == 2


def test_the_printed_scenario_gives_the_same_drive(pump, tmp_path):
    result = synth.check(pump, overrides={"drive.belt": "2 x B90", "drive.keep": "driver"})
    (again := tmp_path / "again.toml").write_text(result.scenario.to_toml())
    assert synth.check(again).drives == result.drives


def test_teeth_marks_and_section_words():
    drive = checked(section="HTD 5M", driver="30T", driven="95.49 PD", length="120T", width=15)
    assert (drive.driver.teeth, drive.driven.teeth, drive.belt.length_mm) == (30, 60, 600)
    drive = checked(belt="A42", driver="4 in OD", driven="8 in PD")
    assert drive.driver.outside_mm == approx(4 * INCH, abs=0.8)
    assert (drive.driven.diameter_mm, drive.belt.count) == (approx(8 * INCH), 1)


@pytest.mark.parametrize(
    ("belt", "outside", "datum"), [("A42", 3.95, 3.7), ("B75", 8.75, 8.4), ("5VX900", 9, 8.86)]
)
def test_an_outside_diameter_in_inches_finds_the_inch_sheave(belt, outside, datum):
    count = "2 x " * belt.startswith("5V")
    driver = checked(belt=count + belt, driver=f"{outside} in OD", driven=250).driver
    assert not driver.made_to_order
    assert (driver.outside_mm / INCH, driver.diameter_mm / INCH) == approx(
        (outside, datum), abs=0.01
    )


@pytest.mark.parametrize(("name", "bush"), [("TB 30-8M-20", "1108"), ("30-8M-20", None)])
def test_a_name_pins_the_very_part(name, bush):
    drive = {"belt": "1200-8M-20", "driver": name, "driven": "56T"}
    assert checked(**drive).driver.bush == bush
    solved = synth.solve(
        MOTOR | {"drive": {"driver": name}, "driven.ratio": "56:30", "space.center": 400}
    )
    assert {each.driver.part for each in solved.drives} == {name}


def test_fewer_belts_than_grooves_run_on_the_named_pulley():
    pulleys = {"driver": "SPB 160-3", "driven": "3 SPB 250"}
    drive = checked(belt="2 x SPB 2500", **pulleys)
    assert (drive.belt.count, drive.driven.part, drive.width_mm) == (2, "SPB 250-3", 2 * 19 + 25)
    result = synth.check(MOTOR | {"drive": {"belt": "SPB 2500", **pulleys}})
    assert result.drives[0].belt.count == 3 and "by the pulleys' grooves" in str(result.assumptions)


def test_a_name_of_the_trade_is_the_listed_part_under_every_belt():
    duty = MOTOR | {"driver.power": 0.3, "driven.ratio": 1, "space.center": 400, "search.top": 20}
    drives = synth.solve(duty | {"drive.driver": "1-B-5.4"}).drives
    assert {drive.driver.part for drive in drives} == {"1B54"}


def test_an_inch_sheave_implies_its_market():
    stated = MOTOR | {"drive": {"belt": "A42", "driver": "AK44", "driven": "1B5V94"}}
    result = synth.check(stated)
    assert (result.scenario.market, result.scenario.motor.kind) == ("north-america", "nema")
    assert result.drives[0].driven.diameter_mm == approx(9.0 * INCH)  # an A belt runs deeper
    assert synth.check(stated | {"search.market": "metric"}).scenario.market == "metric"


@pytest.mark.parametrize(
    ("drive", "words"),
    [
        ({"belt": "4 x SPB 2500", "driver": "SPB 160-3"}, "too narrow for 4 belts"),
        ({"belt": "B75", "driver": "SPA 160-1"}, "no pulley for a belt of B"),
        ({"belt": "SPB 2500", "driver": "BK90"}, "no pulley for a belt of SPB"),
        ({"belt": "B75", "driver": "30T"}, "Give its diameter"),
        ({"belt": "B75", "driver": "2VP60"}, "4.2 to 5.5 in"),
        ({"belt": "B75", "section": "SPA"}, "section B, not SPA"),
        ({"belt": "B75", "length": 2000}, "same thing"),
        ({"belt": "2 x B75", "belts": 3}, "does not agree"),
        ({"belt": "B75", "width": 20}, "Give drive.belts"),
        ({"belt": "fan belt 7"}, "not a belt name"),
        ({"length": "53T"}, "Name the section"),
        ({"belt": "1200-8M"}, "drive.width is missing"),
        ({"belt": "200-2GT-6"}, "unrated: the catalog has no rating table for 2GT"),
        ({"section": "5GT", "length": 500}, "nearest rated section is 5M"),
        ({"section": "B", "belts": 1}, "drive.length is missing"),
    ],
)
def test_parts_that_do_not_go_together_are_bad_input(drive, words):
    with pytest.raises(synth.InputError, match=words) as error:
        checked(**{"driver": 160, "driven": 250} | drive)
    assert "space.center" not in str(error.value)


def test_a_price_list_is_read_in_the_same_words():
    prices = {"Optibelt SPB-2500 Lw": 11, "3 SPB 160": 22, "Taper Lock 3020": 33, "3x SPB 2650": 1}
    stated = {"belt": "3 x SPB 2500", "driver": "SPB 160-3", "driven": "SPB 250-3"}
    result = synth.check(MOTOR | {"drive": stated}, prices=prices)
    listed = {
        line.part: line.unit_price for line in result.drives[0].parts if line.basis == "listed"
    }
    assert listed == {"SPB 2500": 11, "SPB 160-3": 22, "3020": 33}
    assert "not searched: 3x SPB 2650." in result.warnings[0]  # a set's price is not a belt's
