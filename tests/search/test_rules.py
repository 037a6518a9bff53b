"""For each rule, a small solve whose answer it changes."""

import pytest

import synth
from synth.search.practice import INDUSTRIAL_PROFILE
from synth.search.rules import PATH_RULES, RULES
from synth.search.sheaves import SHEAVES
from tests.support import brute_force
from tests.support.brute_force import parts_of
from tests.support.examples import failed, rule


def on(*sections):
    return {"search.sections": list(sections)}


MANUALS = {"search.practice": "manuals"}
STRICT = {"search.strict": True}
FAST_AND_NARROW = {"driver.speed": 5000, "driven.speed": 5000, "search.objective": "width"}
CASES = {
    "speed": {},
    "center": {},
    "clearance": {"space.center": [100, 150]},
    "rated": {"driver.power": 7.5, "driven.speed": 1450, "search.objective": "shaft_load"},
    "capacity": {},
    "min_margin": {"search.min_margin": 40},
    "min_diameter": on("sit/S8M") | {"driver.power": 1.5},
    "belt_speed": on("sit/8M") | FAST_AND_NARROW | {"driver.power": 30},
    "teeth_in_mesh": on("megadyne/T10") | {"driver.power": 0.25},
    "tooth_ratio": on("sit/8M") | {"space.center": [300, 350]},
    "belt_pull": on("sit/8M")
    | {"driver.power": 11, "space.center": [800, 900], "duty.service_factor": 1},
    "flange": on("sit/5M") | {"driver.power": 1.5, "driven.speed": 1450},
    "bore": {"driver.shaft": 48},
    "temperature": on("pibelt/SPZ", "sit/8M") | {"duty.temperature": 90},
    "no_slip": on("pibelt/SPZ", "sit/8M") | {"driven.no_slip": True},
    "antistatic": on("pibelt/SPZ", "sit/5M")
    | {"duty.antistatic": True, "driver.power": 1.1, "search.objective": "size"},
    "min_driver_diameter": {"space.min_driver_diameter": 140},
    "driver_diameter": {"space.max_driver_diameter": 100},
    "driven_diameter": {"space.max_driven_diameter": 200},
    "width": on("pibelt/SPZ", "pibelt/SPA") | {"space.max_width": 20, "driver.power": 3},
    "shaft_load": {"space.max_shaft_load": 700},
    "travel": {"space.max_travel": 50, "space.center": [300, 450]},
    "recommended_center": STRICT | {"space.center": [600, 650], "driver.power": 1.1},
    "motor_pulley": STRICT
    | {"space.center": [250, 300], "driver.power": 5.5, "search.objective": "size"},
    "both_flanged": STRICT | on("sit/5M") | {"duty.vertical_shafts": True, "driver.power": 0.55},
    "balancing": STRICT | on("sit/PK") | FAST_AND_NARROW | {"driver.power": 15},
}
SIZE = {"search.objective": "size"}
PRACTICE_CASES = {
    "motor_shaft": on("megadyne/AT10") | {"driver.power": 0.55},
    "motor_pulley": SIZE | {"driver.power": 7.5},
    "motor_width": SIZE | {"duty.service_factor": 3},
    "shaft_bending": SIZE | {"driver.motor": "other", "driver.power": 7.5, "driver.shaft": 17},
    "any_maker": on("8M") | {"driver.power": 7.5, "driver.motor": "other"},
    "slack_strand": on("sit/PK")
    | {"driver.motor": "other", "driver.power": 5.5, "duty.service_factor": 1}
    | {"driver.speed": 400, "driven.speed": 200},
    "bush_torque": {},
}


@pytest.mark.parametrize("name", PRACTICE_CASES)
def test_the_rule_of_practice_changes_the_answer(duty, name, tmp_path):
    """The shipped bushes outlast their belts, so `bush_torque` needs a weaker one."""
    duty |= PRACTICE_CASES[name] | {"search.top": 1}
    (tmp_path / "bushes.csv").write_text("bush,system,max_bore,price,torque\n1610,taper,42,15,20\n")
    own = {"catalog": tmp_path} if name == "bush_torque" else {}
    [tempting] = synth.solve(duty | MANUALS, **own).drives
    sizes = [each.teeth or each.diameter_mm for each in (tempting.driver, tempting.driven)]
    belt = tempting.belt
    pins = {"section": tempting.section.split("/")[1], "driver": sizes[0], "driven": sizes[1]}
    pins |= {"length": belt.length_mm, "width": belt.width_mm, "ribs": belt.ribs}
    pins["belts"] = None if belt.width_mm or belt.ribs else belt.count
    assert name in synth.check(duty | {"drive": pins}, **own).drives[0].missed
    fast, slow = (synth.solve(duty, presolve=each, **own).drives[0] for each in (True, False))
    assert parts_of(fast) == parts_of(slow) != parts_of(tempting)
    assert not fast.missed


@pytest.mark.parametrize("name", sorted(brute_force.PRACTICE - {"bush_torque"}))
def test_the_rule_of_practice_alone_changes_the_answer(duty, name):
    duty |= PRACTICE_CASES[name] | {"search.top": 1}
    right, tempting = brute_force.best(duty), brute_force.best(duty, without=name)
    assert tempting.parts != right.parts and not right.missed
    assert parts_of(synth.solve(duty).drives[0]) == right.parts
    pins = tempting.pins | {"drive.section": tempting.section.split("/")[1]}
    assert synth.check(duty | pins).drives[0].missed == (name,)


def test_every_rule_has_a_case():
    elsewhere = (*PATH_RULES, *SHEAVES, INDUSTRIAL_PROFILE)
    assert {*CASES, *PRACTICE_CASES} == {rule.name for rule in RULES if rule not in elsewhere}


@pytest.mark.parametrize("name", CASES)
def test_the_rule_changes_the_answer(duty, name):
    duty |= CASES[name] | MANUALS | {"search.top": 1}
    right, tempting = brute_force.best(duty), brute_force.best(duty, without=name)
    assert tempting.parts != right.parts
    for presolve in (True, False):
        assert parts_of(synth.solve(duty, presolve=presolve).drives[0]) == right.parts
    [refused] = synth.check(duty | tempting.pins).drives
    assert failed(refused) == ({name, "capacity"} if name == "rated" else {name})


@pytest.mark.parametrize("name", sorted(brute_force.ADVISORIES))
def test_an_advisory_only_gives_a_note_unless_strict(duty, name):
    duty |= CASES[name] | MANUALS | {"search.strict": False, "search.top": 1}
    [drive] = synth.solve(duty).drives
    assert parts_of(drive) == brute_force.best(duty).parts
    assert (rule(drive, name).kind, rule(drive, name).ok) == ("advisory", False)
    assert drive.notes
