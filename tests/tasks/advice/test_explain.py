"""`solve` with `explain`."""

import pytest
from pytest import approx

import synth
from tests.support import brute_force
from tests.support.duties import limited_duty, pins
from tests.support.examples import failed

HOUSED = {
    "driver.power": 4,
    "driver.speed": 1450,
    "driven.speed": 580,
    "driven.machine": "agitator",
    "space.center": [260, 380],
    "space.max_driven_diameter": 210,
}
DUTIES = [
    HOUSED,
    HOUSED | {"search.objective": "size", "search.strict": True},
    limited_duty(4, chance=0.3),
]


@pytest.fixture(scope="module", params=DUTIES, ids=["housed", "strict", "seeded"])
def explained(request):
    duty = request.param | {"search.top": 1}
    return duty, synth.solve(duty, explain=True)


def test_each_section_and_family_has_its_best_drive_or_none(explained):
    duty, result = explained
    drives, explanation = list(brute_force.every_entry(duty)), result.explanation
    sections = [section for section in brute_force.CATALOG.sections.values() if section.orderable]
    assert {verdict.name for verdict in explanation.sections} == {each.id for each in sections}
    assert len(explanation.families) == 8
    for verdict in (*explanation.sections, *explanation.families):
        own = [
            found
            for found in drives
            if verdict.name in (found.section, brute_force.CATALOG.sections[found.section].family)
        ]
        if own:
            least = min(getattr(found, result.objective) for found in brute_force.soundest(own))
            assert verdict.drive.objective(result.objective) == approx(least)
        else:
            assert verdict.drive is None and verdict.shut_out_by


def test_a_belts_best_is_that_of_a_solve_of_it(explained):
    """A solve that named the maker too would ask no other."""
    duty, result = explained
    solved = [verdict for verdict in result.explanation.sections if verdict.drive]
    for name in {verdict.name.split("/")[1] for verdict in solved[:6]}:
        best = synth.solve(duty | {"drive.section": name}).drives[0]
        assert best in [verdict.drive for verdict in solved if verdict.name.endswith(f"/{name}")]


def test_relaxing_a_binding_limit_gives_its_saving(explained):
    duty, result = explained
    assert result.explanation.binding
    for binding in result.explanation.binding:
        relaxed = synth.solve(duty, overrides=binding.set)
        before, after = (each.drives[0].objective(result.objective) for each in (result, relaxed))
        assert before - after == approx(binding.saving, abs=1e-6)
        assert binding.drive.objective(result.objective) == approx(after)


def test_a_limit_that_costs_nothing_is_not_listed():
    result = synth.solve(HOUSED | {"space.max_width": 500}, explain=True)
    limits = {binding.limit for binding in result.explanation.binding}
    assert "driven_diameter" in limits and "width" not in limits


def test_the_headroom_passes_and_a_hair_beyond_fails(explained):
    duty, result = explained
    room, ratio = result.explanation.headroom, duty["driver.speed"] / duty["driven.speed"]
    drive = duty | pins(result.drives[0])
    for key, last, beyond, rule in (
        ("driver.power", room.max_power_kw, 1.0002, room.max_power_rule),
        ("driver.speed", room.min_speed_rpm, 0.9998, room.min_speed_rule),
        ("driver.speed", room.max_speed_rpm, 1.0002, room.max_speed_rule),
    ):
        within, past = (
            synth.check(drive, overrides={key: value, "driven.ratio": ratio}).drives[0]
            for value in (last, last * beyond)
        )
        assert not failed(within)
        assert rule in failed(past)


def test_what_shuts_a_section_out(duty):
    duty |= {"search.sections": ["SPZ", "sit/8M", "PM"], "duty.antistatic": True}
    sections = synth.solve(duty, explain=True).explanation.sections
    causes = {verdict.name: verdict.shut_out_by for verdict in sections}
    assert [causes[name] for name in ("pibelt/SPZ", "sit/8M", "sit/PM", "pibelt/A")] == [
        *(None, "antistatic", "made_to_order", "not searched")
    ]


def test_an_infeasible_duty_is_explained_too(duty):
    explanation = synth.solve(duty | {"space.max_width": 5}, explain=True).explanation
    assert explanation.headroom is None
    assert {verdict.shut_out_by for verdict in explanation.sections} == {"width", "not searched"}


def test_the_saving_is_that_of_the_whole_range_offered():
    """With room for the travel, the range offered reaches past the centers that were searched."""
    duty = {"driver.power": 0.692, "driver.speed": 2940, "driven.speed": 2952}
    duty |= {"driven.machine": "ball mill", "driver.starting": "soft", "duty.hours_per_day": 10}
    duty |= {"space.center": [212, 257], "space.center_includes_travel": True}
    duty |= {"driven.tolerance": 1, "search.objective": "size", "search.top": 1}
    binding = synth.solve(duty, explain=True).explanation.binding
    [center] = [each for each in binding if each.limit == "center"]
    before, after = brute_force.best(duty), brute_force.best(duty | center.set)
    assert center.saving == approx(before.size - after.size, abs=1e-6)
