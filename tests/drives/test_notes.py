"""What a result must tell its user."""

import pytest

import synth

SMALL_POLY_V = {
    "driver": {"power": 0.02, "speed": 1400, "shaft": 5},
    "driven": {"ratio": 2.8, "machine": "centrifugal fan", "shaft": 12},
    "space": {"center": 178},
    "drive": {"section": "PJ", "driver": 20, "driven": 60, "length": 483, "ribs": 4},
}


def test_a_shaft_that_the_belt_bends_too_much_gets_a_note():
    # 2 × 4 ribs × 38 N × sin(83.5°) = 302 N, at 13.5 / 2 + 5 mm: 32 × 3549 / (π × 125) = 289 MPa.
    [note] = [n for n in synth.check(SMALL_POLY_V).drives[0].notes if "bends" in n]
    assert "302 N" in note and "driver shaft of 5 mm" in note and "289 MPa" in note


@pytest.mark.parametrize(("example", "said"), [("blower", False), ("compressor", True)])
def test_a_manual_without_an_idler_surcharge_says_so(example, said):
    overrides = {"duty.idler": True, "duty.service_factor": None, "driven.machine": "lathe"}
    result = synth.check(f"scenarios/check/{example}.toml", overrides=overrides)
    assert any("no surcharge for an idler" in text for text in result.assumptions) == said


def test_optibelt_derates_a_v_belt_for_an_idler():
    """Technical Manual V-Belt Drives, table 58: c4 is 0.91 with one idler."""
    keys = {"drive.section": "optibelt/SPB", "duty.service_factor": None, "driven.machine": "lathe"}
    without, result = (
        synth.check("scenarios/check/compressor.toml", overrides=keys | {"duty.idler": idler})
        for idler in (False, True)
    )
    [drive] = result.drives
    assert drive.rated_power_kw == pytest.approx(0.91 * without.drives[0].rated_power_kw)
    assert [step.value for step in drive.calculation if "Idler" in step.name] == [0.91]
    assert not any("no surcharge" in text for text in result.assumptions)


def test_a_shaft_without_a_stock_bore_gets_a_note_and_a_fraction():
    result = synth.check("scenarios/check/compressor.toml", overrides={"driver.shaft": "1-7/16 in"})
    [drive] = result.drives
    assert drive.parts[2].description == "taper bush, keyway 3/8 × 3/16 in, bore 1-7/16 in"
    assert any("no 1-7/16 in bore" in note for note in drive.notes)


def test_a_shaft_too_thin_for_the_torque_gets_a_note():
    # 28.6 kW at 1440 rpm is 189.7 Nm, and (16 × 189 700 / (π × 40))^(1/3) = 28.9 mm.
    result = synth.check("scenarios/check/compressor.toml", overrides={"driver.shaft": 24})
    assert any("thinner than the 28.9 mm" in note for note in result.drives[0].notes)


@pytest.mark.parametrize(
    ("pins", "reason", "key"),
    [
        (
            {"drive.section": "SPZ", "drive.length": 1338},
            "standard belt of 1338 mm",
            "drive.length",
        ),
        ({"drive.section": "PM", "space.center": 1000}, "no stock pulleys", "search.made_to_order"),
        ({"drive.ribs": 8, "duty.antistatic": True}, "antistatic", "drive.ribs"),
    ],
)
def test_a_pin_that_cannot_be_met_is_named_and_has_a_remedy(pins, reason, key):
    result = synth.solve("scenarios/pump.toml", overrides=pins)
    [remedy] = [remedy for remedy in result.remedies if key in remedy.set]
    assert reason in result.reason
    assert synth.solve("scenarios/pump.toml", overrides=pins | remedy.set).drives
