"""The geometry of a belt path, against hand figures and a separate calculation."""

import math
import random

import numpy as np
import pytest

from synth.engineering.paths import Path
from tests.support import belt_paths


def path_of(nodes, sense):
    at, radius = [[complex(x, y)] for x, y, _ in nodes], [[float(r)] for *_, r in nodes]
    return Path(np.array(at), np.array(radius), sense)


@pytest.mark.parametrize(
    ("nodes", "sense", "length"),
    [
        ([(0, 0, 50), (400, 0, 50), (0, 300, 50)], 1, 1200 + 100 * math.pi),
        ([(0, 0, 62.5), (600, 100, 125), (250, 450, 80)], 1, 2185.59),
        ([(0, 0, 50), (180, 80, -40), (500, 0, 100)], -1, 1479.76),
    ],
)
def test_known_lengths_either_way_round(nodes, sense, length):
    for path in (path_of(nodes, sense), path_of(nodes[::-1], -sense)):
        assert path.length[0] == pytest.approx(length, abs=0.005)
        assert path.crossings[0] == 0


def test_seeded_paths_agree_with_a_separate_calculation():
    rng, sound = random.Random(14), 0
    for _ in range(400):
        count, sense = rng.randint(2, 7), rng.choice((1, -1))
        nodes = []
        for at in range(count):
            angle, outside = sense * math.tau * (at + rng.random() / 2) / count, rng.random() < 0.2
            reach = rng.uniform(100, 250) if outside else rng.uniform(500, 700)
            radius = rng.uniform(20, 120) * (-1 if outside else 1)
            nodes.append((reach * math.cos(angle), reach * math.sin(angle), radius))
        length, path = belt_paths.length(nodes, sense), path_of(nodes, sense)
        outers = [abs(r) for *_, r in nodes]
        if length and belt_paths.is_clear(nodes, sense, outers, 0):
            sound += 1
            wraps = path.wrap[:, 0].tolist()
            assert path.length[0] == pytest.approx(length)
            assert wraps == pytest.approx(belt_paths.trace(nodes, sense)[1])
            assert belt_paths.signed_sum(nodes, wraps) == pytest.approx(360)
            assert path.crossings[0] == 0
        else:
            radii = np.array(outers)[:, None]
            gaps = [gap[0] for *_, gap in (*path.pulley_gaps(radii), *path.span_gaps(radii))]
            assert path.crossings[0] or not (path.wrap.min() > 0 and min(gaps) >= 5)
    assert sound > 150


def test_a_pulley_that_the_belt_misses_has_a_negative_wrap():
    path = path_of([(0, 0, 50), (250, 130, -40), (500, 0, 50)], -1)
    assert path.wrap[1, 0] < 0


def test_spans_that_cross_are_counted():
    assert path_of([(0, 0, 30), (400, 300, 30), (400, 0, 30), (0, 300, 30)], 1).crossings[0] > 0


def test_a_pulley_advances_to_the_length_wanted():
    path = path_of([(0, 0, 50), (180, 80, -40), (500, 0, 100)], -1)
    wanted = np.array([[1478.0], [1550.0], [1400.0]])
    near, far, never = path.advance(1, np.array([-1j]), wanted, np.zeros((3, 1)))[:, 0]
    for move, length in ((near, 1478), (far, 1550)):
        nodes = [(0, 0, 50), (180, 80 - move, -40), (500, 0, 100)]
        assert belt_paths.length(nodes, -1) == pytest.approx(length)
    assert math.isnan(never)


def test_a_shaft_load_is_the_vector_sum():
    path = path_of([(0, 0, 50), (400, 0, 50), (0, 300, 50)], 1)
    loads = path.loads(np.array([[30.0], [35.0], [40.0]]))[:, 0]
    assert loads[0] == pytest.approx(30 + 40j)
    assert loads.sum() == pytest.approx(0, abs=1e-9)
