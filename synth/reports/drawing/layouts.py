"""Lays out the drawing of a belt path: each shaft's place, the travel, and a table of pulleys."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from synth.drives.records import Drive
from synth.reports import labels, path_labels
from synth.reports.drawing import front
from synth.reports.drawing.shapes import (
    WIDTH,
    Box,
    Circle,
    Distance,
    Line,
    Point,
    Shape,
    Text,
    lettered,
    polar,
)
from synth.units import Display

# In dots.
_TALLEST, _LOWEST = 430, 150  # the band that holds the view
_STEP = 22  # between two dimension lines
_ROW = 18  # of the table
_LEFT, _RIGHT, _ABOVE = 70, 170, 84  # the right holds the driver's edge view
_COLUMNS = (22, 175, 385, 450, 530, 600, 670, 690)


class Plan(NamedTuple):
    """The box around the view, in mm, and the sheet."""

    left: float
    right: float
    bottom: float
    top: float
    dot: float
    frame: Box


def plan(drive: Drive, warning: int) -> Plan:
    """`warning` is the room in dots for the line that says that it fails."""
    circles = [c for c in (*front.wheels(drive, 0), *_stops(drive)) if isinstance(c, Circle)]
    left, bottom = (min(c.center[axis] - c.radius for c in circles) for axis in (0, 1))
    right, top = (max(c.center[axis] + c.radius for c in circles) for axis in (0, 1))
    across, upright = (len(_offsets(drive, axis)) for axis in (0, 1))
    before = _LEFT + _STEP * upright
    dot = max(
        (right - left + drive.driver.face_mm) / (WIDTH - before - _RIGHT), (top - bottom) / _TALLEST
    )
    spare = max(_LOWEST * dot - (top - bottom), 0) / 2
    bottom, top = bottom - spare, top + spare
    below = (44 + _STEP * across + _ROW * (len(drive.path) + 3) + 34) * dot
    middle = (left - before * dot + right + drive.driver.face_mm + _RIGHT * dot) / 2
    corner = middle - WIDTH * dot / 2, bottom - below
    height = top - bottom + below + (_ABOVE + warning) * dot
    frame = Box("FAILED" if warning else "FRAME", corner, WIDTH * dot, height)
    return Plan(left, right, bottom, top, dot, frame)


def shapes(drive: Drive, plan: Plan, display: Display) -> Iterator[Shape]:
    at = front.places(drive)
    yield from front.wheels(drive, 5 * plan.dot)
    yield from _stops(drive)
    yield from front.strands(drive, at)
    yield from _arrow(drive, plan.dot)
    yield from _names(drive, plan.dot)
    yield from _dimensions(drive, plan)
    yield from _table(drive, plan, display)


def _stops(drive: Drive) -> Iterator[Shape]:
    """The idler or the driver at each end of its travel, and the belt at full take-up."""
    assert drive.layout is not None
    _, moves, fitting, take_up = drive.layout
    mover = drive.idler if drive.idler and moves == "idler" else drive.driver
    yield from (Circle("HIDDEN", end, mover.outer_mm / 2) for end in (fitting, take_up) if end)
    if fitting and take_up:
        yield Line("DIMENSIONS", fitting, take_up)
        at = front.places(drive)
        at[moves == "idler"] = take_up
        spans = front.belt(drive, at, "HIDDEN")[1]
        moved = spans[:2] if moves == "idler" else (spans[0], spans[-1])
        yield from (span for span in moved if math.isfinite(span.end[0]))


def _arrow(drive: Drive, dot: float) -> Iterator[Line]:
    """On the span that the driver pulls in: the way that the belt runs."""
    _, (x0, y0), (x1, y1) = front.belt(drive, front.places(drive))[1][-1]
    if math.isfinite(x1):
        tip, heading = ((x0 + x1) / 2, (y0 + y1) / 2), math.degrees(math.atan2(y1 - y0, x1 - x0))
        yield from (Line("BELT", polar(tip, -13 * dot, heading + s), tip) for s in (-28, 28))


def _names(drive: Drive, dot: float) -> Iterator[Text]:
    """Beside the middle of each wrap, on the belt's other face."""
    outers = [pulley.outer_mm for pulley in drive.pulleys]
    outers[1:1] = [drive.idler.outer_mm] if drive.idler else []
    for each, arc, outer in zip(
        drive.path, front.belt(drive, front.places(drive))[0], outers, strict=True
    ):
        angle = arc.start + arc.sweep / 2 + 180 * (each.side == "outside")
        angle = angle if math.isfinite(angle) else 90.0
        lean = math.cos(math.radians(angle))
        if abs(lean) > 0.5:  # a long name would run into the dimensions at the side
            angle = 90.0 if math.sin(math.radians(angle)) > 0 else 270.0
        x, y = polar(arc.center, outer / 2 + 15 * dot, angle)
        yield Text("TEXT", (x, y - 4 * dot), lettered(each.name, 18), bold=True)


def _offsets(drive: Drive, axis: int) -> list[tuple[Point, Point]]:
    """From the driver to each shaft that does not stand level with it, nearest first."""
    driver, *others = front.places(drive)
    distinct = {round(place[axis] - driver[axis], 1): place for place in others}
    ends = (
        sorted((driver, distinct[d]), key=lambda p: p[axis]) for d in sorted(distinct, key=abs) if d
    )
    return [(start, end) for start, end in ends]


def _dimensions(drive: Drive, plan: Plan) -> Iterator[Distance]:
    for at, ends in enumerate(_offsets(drive, 0)):
        yield Distance(*ends, plan.bottom - (44 + _STEP * at) * plan.dot, "<>")
    for at, ends in enumerate(_offsets(drive, 1)):
        yield Distance(*ends, plan.left - (26 + _STEP * at) * plan.dot, "<>", True, -1)


def _table(drive: Drive, plan: Plan, display: Display) -> Iterator[Text]:
    (x, y), dot = plan.frame.corner, plan.dot
    rows = [("", "Part", "x", "y", "Path Ø", "Wrap", "rpm", "Bore")]
    for p in drive.path:
        lengths = (display.number(mm, "length") for mm in (p.x_mm, p.y_mm, p.path_diameter_mm))
        last = f"{p.side} the belt" if p.role == "idler" else _bore(drive, p.name)
        figures = path_labels.degrees(p.wrap_deg), display.number(p.speed_rpm, "speed")
        x_at, y_at, diameter = lengths
        rows.append(
            (lettered(p.name, 20), lettered(p.part, 22), x_at, y_at, diameter, *figures, last)
        )
    for up, row in enumerate(reversed(rows)):
        for column, (across, cell) in enumerate(zip(_COLUMNS, row, strict=True)):
            at, anchor = (
                (x + across * dot, y + (76 + _ROW * up) * dot),
                "end" if 1 < column < 7 else "start",
            )
            if cell:
                yield Text("TEXT", at, cell, anchor, 12, column == 0 or row is rows[0])
    belt = f"Belt: {labels.belt_text(drive)}, {display(drive.belt.length_mm, 'length')} long."
    travel = " ".join(f"{label}: {text}." for label, text in path_labels.travel(drive, display))
    for up, text in ((52, belt), (35, travel)):
        if text:
            yield Text(
                "TEXT", (x + _COLUMNS[0] * dot, y + up * dot), lettered(text, 160), "start", 12
            )
    note = (
        f"To scale; figures in {'inches' if display.system == 'us' else 'mm'}. The arrow shows the"
        " way the belt runs, dashed circles the ends of the travel. The edge view is the driver's."
    )
    yield Text("NOTES", (x + WIDTH / 2 * dot, y + 15 * dot), note, dots=11)


def _bore(drive: Drive, name: str) -> str:
    roles = f"{name} pulley", f"{name} bush"
    line = next((line for line in drive.parts if line.role in roles and line.bore), None)
    if line is None or line.bore is None:
        return "kept"
    return line.bore.removeprefix("bore ") + f", bush {line.part}" * bool(line.bush_system)
