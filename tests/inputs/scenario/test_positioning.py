"""Positioning drives, everyday machines, and the torque units of small motors."""

import pytest

import synth
from catalog.loader import load
from synth.inputs.inventory.machines import MachineFinder
from synth.units import parse_quantity

AXIS = {
    "driver.torque": "130 Ncm",
    "driver.speed": 3000,
    "driver.motor": "servo",
    "driver.shaft": 14,
    "driven.machine": "ballscrew",
    "driven.ratio": "2:1",
    "driven.shaft": 12,
    "space.center": [90, 130],
}
V_BELT = {"section": "pibelt/SPZ", "driver": 80, "driven": 160, "length": 1000, "belts": 1}
PINNED = AXIS | {f"drive.{key}": value for key, value in V_BELT.items()}
PINNED |= {"space.center": [250, 350], "driven.tolerance": 3, "driven.shaft": 20}


@pytest.mark.parametrize(("ratio", "over", "under"), [("2:1", 2, 1), ("5:3", 5, 3), (1, 1, 1)])
def test_a_ballscrew_gets_teeth_and_its_exact_ratio(ratio, over, under):
    result = synth.solve(AXIS | {"driven.ratio": ratio})
    assert result.drives and "taken as exact" in " ".join(result.assumptions)
    for drive in result.drives:
        assert drive.driven.teeth * under == drive.driver.teeth * over


def test_a_ratio_that_no_teeth_give_needs_a_tolerance():
    odd = AXIS | {"driven.ratio": 2.013, "search.sections": ["T5"]}
    assert not synth.solve(odd).drives
    assert synth.solve(odd | {"driven.tolerance": 1}).drives


def test_check_fails_a_v_belt_unless_slip_is_allowed():
    def failed(stated):
        rules = synth.check(stated).drives[0].rules
        return {rule.name for rule in rules if rule.kind != "advisory" and not rule.ok}

    assert failed(PINNED) == {"no_slip"}
    assert failed(PINNED | {"driven.no_slip": False}) == set()


def test_no_remedy_offers_a_friction_belt():
    stuck = AXIS | {"driver.torque": 30, "search.sections": ["T2.5"], "driven.tolerance": 3}
    stuck |= {"driver.shaft": 28, "driven.shaft": 35, "space.center": [300, 500]}
    remedies = synth.solve(stuck).remedies
    assert remedies
    for remedy in remedies:
        assert synth.solve(stuck, overrides=remedy.set).drives[0].belt.teeth


@pytest.mark.parametrize("search", [{"search.families": "v-belt"}, {"search.sections": "SPZ"}])
def test_a_search_without_toothed_belts_is_a_contradiction(search):
    with pytest.raises(synth.InputError, match=r'"ballscrew" needs a toothed belt.*search\.'):
        synth.solve(AXIS | search)
    with pytest.raises(synth.InputError, match="no_slip = true needs a toothed belt"):
        synth.solve(AXIS | search | {"driven.machine": "fan", "driven.no_slip": True})


def test_positioning_machines_and_everyday_ones():
    machine = load().machine
    for name in ("ballscrew", "lead screw", "CNC axis", "robot joint", "3D printer", "indexer"):
        assert machine(name).positioning
    for name in ("go kart", "electric skateboard", "e-bike", "mower", "firewood saw"):
        assert (machine(name).load, machine(name).positioning) == ("shock", False)
    assert machine("wood chipper").name == "shredder"
    assert machine("treadmill").load == "variable"


@pytest.mark.parametrize(
    ("text", "newton_meters"),
    [
        ("425 oz-in", 3.0012),
        ("425 in. oz", 3.0012),
        ("130 N·cm", 1.3),
        ("20 kgf cm", 1.96133),
        ("20 kg-cm", 1.96133),
        ("450 mNm", 0.45),
    ],
)
def test_torque_units_of_small_motors(text, newton_meters):
    assert parse_quantity(text, "torque") == pytest.approx(newton_meters, rel=1e-4)


def test_a_capital_m_is_not_taken_for_milli():
    with pytest.raises(ValueError, match="meganewton"):
        parse_quantity("1 MNm", "torque")


def test_in_a_plants_words_a_positioning_machine_gives_way_to_any_other():
    find = MachineFinder(load()).find
    names = [find(text).machine.name for text in ("Exhaust fan robot cell", "Robot 2")]
    assert names == ["centrifugal fan", "robot joint"]
