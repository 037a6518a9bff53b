"""How much more power, and what other speeds, a chosen drive would stand."""

import math
from collections.abc import Callable

import numpy as np

from synth.drives.advice import Headroom
from synth.drives.figures import combine
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.stating import Values
from synth.search.offer import Offer
from synth.search.parts import Parts
from synth.search.rules import RULES

_SPAN = 1000.0  # times the duty's own figure
_POINTS, _ROUNDS = 48, 4


def headroom(offer: Offer, scenario: Scenario, parts: Parts) -> Headroom:
    ratio = scenario.driver.speed / scenario.driven_speed

    def at_speed(rpm: float) -> Values:
        return {"driver.speed": rpm, "driven.ratio": ratio}

    def edge(
        values: Callable[[float], Values], start: float, end: float
    ) -> tuple[float, str | None]:
        """Scans outward to the first failure, then ever closer around it."""
        last, rule = start, None
        for _ in range(_ROUNDS):
            points = np.geomspace(last, end, _POINTS)[1:].tolist()
            duties = [scenario.changed(values(point), offer.catalog) for point in points]
            combos = combine(offer, duties, [parts] * len(duties))
            broken = np.array([each.excludes(combos) for each in RULES])
            if not broken.any():
                return end, rule
            first = int(broken.any(axis=0).argmax())
            last, end = [last, *points][first], points[first]
            rule = RULES[broken[:, first].argmax()].name
        return _toward(last, start), rule

    power, speed = scenario.power, scenario.driver.speed
    return Headroom(
        *edge(lambda kw: {"driver.power": kw}, power, power * _SPAN),
        *edge(at_speed, speed, speed / _SPAN),
        *edge(at_speed, speed, speed * _SPAN),
    )


def _toward(value: float, start: float) -> float:
    """Five significant digits, rounded to the side that passes."""
    scale = 10.0 ** (4 - math.floor(math.log10(value)))
    if value > start:
        return max(math.floor(value * scale) / scale, start)
    return min(math.ceil(value * scale) / scale, start)
