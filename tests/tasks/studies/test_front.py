"""`tradeoff` against the brute force's front."""

import pytest
from pytest import approx

import synth
from tests.support import brute_force
from tests.support.duties import loaded_duty, plain_duty

PAIRS = [
    ("cost", "size"),
    ("size", "cost"),
    ("cost", "speed_error"),
    ("width", "mass"),
    ("shaft_load", "size"),
    ("speed_error", "width"),
]


def points(duty, pair):
    drives = synth.tradeoff(duty, pair).drives
    return [tuple(drive.objective(name) for name in pair) for drive in drives]


@pytest.mark.parametrize("seed", [2, 3, 4, 5, 6, 7, 10, 11])
def test_the_front_is_the_brute_forces(seed):
    duty, pair = plain_duty(seed, power=(0.05, 15)), PAIRS[seed % len(PAIRS)]
    if seed >= 10:
        duty = loaded_duty(seed)
    duty["search.practice"] = "manuals" if seed in (6, 7, 8) else "sound"
    wanted = brute_force.front(brute_force.every_drive(duty), *pair)
    assert wanted
    assert points(duty, pair) == [approx(point, abs=1e-6) for point in wanted]


def test_it_has_points_that_a_weighted_sum_would_miss(duty):
    """Such a point lies above the line between its neighbors."""
    duty["search.sections"] = ["SPZ", "SPA", "PK", "sit/8M", "T10"]
    front = points(duty, ("cost", "size"))
    wanted = brute_force.front(brute_force.every_drive(duty), "cost", "size")
    assert front == [approx(point) for point in wanted]
    assert any(
        y > y0 + (y1 - y0) * (x - x0) / (x1 - x0)
        for (x0, y0), (x, y), (x1, y1) in zip(front, front[1:], front[2:], strict=False)
    )


def test_its_ends_are_the_two_optima(duty):
    drives = synth.tradeoff(duty).drives
    assert drives[0] == synth.solve(duty).drives[0]
    assert drives[-1] == synth.solve(duty | {"search.objective": "size"}).drives[0]


def test_no_drive_gives_remedies(duty):
    result = synth.tradeoff(duty | {"space.max_width": 5})
    assert (result.status, result.drives) == ("infeasible", ())
    assert "space.max_width" in result.remedies[0].set


@pytest.mark.parametrize("objectives", ["cost", "cost,cost", "cost,size,mass", "cost,beauty"])
def test_it_takes_two_different_objectives(duty, objectives):
    with pytest.raises(synth.InputError, match="--objectives"):
        synth.tradeoff(duty, objectives)
