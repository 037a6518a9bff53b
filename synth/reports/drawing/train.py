"""The front view of a train of two stages, with its three shafts in line."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from synth.drives.records import Drive, Train
from synth.engineering.shafts import shaft_text
from synth.reports.drawing import front
from synth.reports.drawing.shapes import WIDTH, Box, Distance, Line, Shape, Text
from synth.units import Display

# In dots.
CAPTIONS = 74  # the height of one stage's
_SIDES, _TALLEST = 110, 300
_ABOVE, _BELOW = 92, 84 + 2 * CAPTIONS


class Plan(NamedTuple):
    """Where the view stands, in mm."""

    frame: Box
    dot: float
    shafts: tuple[float, ...]  # the x of each
    half: float  # of the height of the view
    ends: tuple[float, float]


def plan(train: Train) -> Plan:
    first, second = train.stages
    shafts = tuple(accumulate((drive.center_mm or 0.0 for drive in train.stages), initial=0.0))
    places = shafts[0], shafts[1], shafts[1], shafts[2]
    radii = [max(p.outer_mm, p.diameter_mm) / 2 for p in (*first.pulleys, *second.pulleys)]
    rims = [x + side * radius for x, radius in zip(places, radii, strict=True) for side in (-1, 1)]
    left, right, half = min(*rims, -(first.install.take_up_mm or 0)), max(rims), max(radii)
    dot = max((right - left) / (WIDTH - 2 * _SIDES), 2 * half / _TALLEST)
    corner = (left + right - WIDTH * dot) / 2, -half - _BELOW * dot
    frame = Box("FRAME", corner, WIDTH * dot, 2 * half + (_ABOVE + _BELOW) * dot)
    return Plan(frame, dot, shafts, half, (left, right))


def shapes(train: Train, plan: Plan, display: Display) -> Iterator[Shape]:
    """The smaller pulley of the intermediate shaft stands in front."""
    dot, first, second = plan.dot, train.stages[0], _moved(train.stages[1], plan.shafts[1])
    behind = first.driven.outer_mm >= second.driver.outer_mm
    for drive in (first, second) if behind else (second, first):
        yield from front.wheels(drive, 5 * dot)
        yield from front.strands(drive, front.places(drive))
    yield Line("AXES", (plan.ends[0] - 5 * dot, 0), (plan.ends[1] + 5 * dot, 0))
    over, under = plan.half + 16 * dot, -plan.half - 20 * dot
    for number, (drive, (x, to)) in enumerate(
        zip(train.stages, pairwise(plan.shafts), strict=True), 1
    ):
        yield Distance((x, 0), (to, 0), over, f"center {number}: <>")
        if take_up := drive.install.take_up_mm:
            yield Distance((x - take_up, 0), (x, 0), under, "take-up <>", beside=-1)
        if fitting := drive.install.fitting_mm:
            yield Distance((x, 0), (x + fitting, 0), under, "fitting <>", beside=1)
    speed = display(train.intermediate_speed_rpm, "speed")
    shaft = f"Intermediate shaft: {shaft_text(train.intermediate_shaft_mm)}, {speed}"
    middle = plan.frame.corner[0] + plan.frame.width / 2
    across = min(max(plan.shafts[1], middle - 330 * dot), middle + 330 * dot)
    yield Text("TEXT", (across, under - 26 * dot), shaft)


def _moved(drive: Drive, x: float) -> Drive:
    return drive._replace(path=tuple(p._replace(x_mm=(p.x_mm or 0.0) + x) for p in drive.path))
