"""Second opinions, premium belts and the least margin."""

import pytest

import synth

# The HTD note's blower: SIT's table gives 45.5 kW for 27, PI BELT's falls just short.
BLOWER = {
    "driver.power": 15,
    "driver.speed": 1430,
    "driven.speed": 1430,
    "driver.motor": "other",
    "duty.service_factor": 1.8,
    "space.center": [1150, 1250],
}
PINS = {"drive.driver": 56, "drive.driven": 56, "drive.length": 2800, "drive.width": 30}


def margins(drive):
    return {each.section: each.margin_percent for each in drive.opinions}


def test_a_sound_drive_holds_by_every_maker_and_stands_under_the_strictest():
    drives = synth.solve(BLOWER | {"search.sections": "8M", "search.top": 20}).drives
    for drive in drives:
        assert set(margins(drive)) >= {"pibelt/8M", "optibelt/8M"}  # SIT has no 85 mm
        assert drive.margin_percent == min(margins(drive).values()) >= 0
        assert not drive.missed and "no substitute" not in drive.parts[0].description
    assert len({(drive.driver.teeth, drive.driven.teeth) for drive in drives}) == len(drives) > 3


def test_under_the_manuals_the_generous_table_wins_and_says_so():
    duty = BLOWER | {"search.sections": "8M"}
    sound = synth.solve(duty).drives[0]
    generous = synth.solve(duty | {"search.practice": "manuals"}).drives[0]
    assert generous.section == "sit/8M" and generous.cost < sound.cost
    assert "any_maker" in generous.missed and "no substitute" in generous.parts[0].description


def test_where_no_drive_is_sound_the_miss_stands_under_the_headline():
    duty = BLOWER | PINS | {"drive.section": "8M", "duty.service_factor": 1.7}  # 25.5 of 26.3 kW
    result = synth.solve(duty)
    assert result.drives[0].missed == ("any_maker",)
    assert result.to_text().splitlines()[1].strip().startswith("Misses any_maker")
    assert synth.check(duty).status == "pass"
    assert synth.solve(duty | {"search.strict": True}).status == "infeasible"


@pytest.mark.parametrize("naming", [{"drive.section": "sit/8M"}, {"search.makers": "SIT"}])
def test_a_named_maker_decides_alone(naming):
    duty = BLOWER | PINS | {"drive.section": "8M", "duty.service_factor": 1.7} | naming
    [drive] = synth.solve(duty | {"search.top": 1}).drives
    assert drive.section == "sit/8M" and "any_maker" not in drive.missed
    assert "no substitute" in drive.parts[0].description
    assert any("PI BELT rates this belt at" in note for note in drive.notes)


def test_one_source_is_said():
    result = synth.solve(BLOWER | {"search.sections": "S8M"})
    assert len(result.drives[0].opinions) == 1 and not result.drives[0].missed
    assert any("one source" in text for text in result.assumptions)


def test_a_price_under_one_makers_name_serves_the_others():
    duty = BLOWER | PINS | {"drive.section": "8M", "drive.width": 50}
    drive = synth.solve(duty, prices={"HTD 2800-8M-50": 999}).drives[0]
    belt = drive.parts[0]
    assert drive.section != "sit/8M"
    assert (belt.part, belt.unit_price, belt.basis) == ("HTD 2800-8M-50", 999, "listed")


def test_the_least_margin_holds_by_every_maker_and_has_a_remedy():
    duty = BLOWER | {"search.sections": "8M", "search.min_margin": 25}
    assert min(margins(synth.solve(duty).drives[0]).values()) >= 25
    duty |= PINS | {"drive.section": "8M", "drive.width": 85, "search.min_margin": 500}
    [remedy] = [r for r in synth.solve(duty).remedies if r.set.keys() == {"search.min_margin"}]
    [drive] = synth.solve(duty, overrides=remedy.set).drives
    assert not drive.missed
    assert 0 <= drive.margin_percent - remedy.set["search.min_margin"] < 1


def test_premium_belts_are_searched_on_request_and_are_a_remedy():
    duty = BLOWER | {"search.sections": "8M", "space.max_width": 40, "driver.power": 12}
    duty |= {"space.max_driver_diameter": 160, "search.makers": "optibelt"}
    [remedy] = [r for r in synth.solve(duty).remedies if "premium" in r.text]
    drive = synth.solve(duty, overrides=remedy.set).drives[0]
    assert drive.section == "optibelt/HP-8M" and "no substitute" in drive.parts[0].description


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"search.makers": "optibel"}, "Did you mean 'optibelt'"),
        ({"drive.section": "synchroflex/T10"}, "second opinion only"),
        ({"search.sections": "synchroflex/T10", "drive.driver": 20}, "second opinion only"),
        ({"search.makers": "synchroflex"}, "second opinion only"),
        ({"search.makers": "megadyne", "search.families": "v-belt"}, "holds none of"),
    ],
)
def test_makers_that_give_no_belt_are_bad_input(keys, words):
    with pytest.raises(synth.InputError, match=words):
        synth.solve(BLOWER | keys)


def test_a_maker_who_does_not_allow_the_temperature_rules_out_substitutes():
    """PI BELT's wrapped belts stand -20 °C, and Optibelt's -40 °C."""
    drive = synth.solve(BLOWER | {"search.sections": "SPB", "duty.temperature": -30}).drives[0]
    assert (drive.section, drive.missed) == ("optibelt/SPB", ())
    assert "no substitute" in drive.parts[0].description
    assert any("PI BELT does not allow the temperature" in note for note in drive.notes)
