"""Lays out a drive's drawing, once, for the SVG and the DXF.

The driver's shaft is the origin and the driven shaft lies on the x axis. Each pulley's edge view
stands beside it.
"""

from collections.abc import Iterator
from typing import NamedTuple

from synth.drives.records import Drive, PulleyChoice
from synth.drives.results import Result
from synth.engineering.shafts import keyway_text
from synth.reports import labels
from synth.reports.drawing import front, layouts, train
from synth.reports.drawing.shapes import (
    WIDTH,
    Angle,
    Box,
    Distance,
    Line,
    Shape,
    Sheet,
    Text,
    lettered,
)
from synth.units import Display

# In dots.
_MARGIN = 22
_TALLEST, _LOWEST = 204, 96  # the band that holds the views
_GAP = 52  # between a pulley and its edge view
_DIAMETER = 40  # for the dimension beside an edge view
_ABOVE, _BELOW, _WARNING = 86, 110, 28


class _Plan(NamedTuple):
    """Where the views stand, in mm."""

    center: float
    dot: float
    half: float  # of the height of the views
    reach: tuple[float, float]  # of the front view, outward from each shaft


def lay_out(result: Result, display: Display) -> Sheet:
    """The drawing of the result's first drive, which must have a center distance."""
    drive, failed = result.drives[0], result.status == "fail"
    if result.trains:
        return _of_a_train(result, display)
    if drive.layout:
        return _of_a_path(result, display)
    plan = _plan(drive)
    dot = plan.dot
    left = -plan.reach[0] - drive.driver.face_mm
    right = plan.center + plan.reach[1] + drive.driven.face_mm
    frame = Box(
        "FAILED" if failed else "FRAME",
        ((left + right - WIDTH * dot) / 2, -plan.half - _BELOW * dot),
        WIDTH * dot,
        2 * plan.half + (_ABOVE + _BELOW + _WARNING * failed) * dot,
    )
    shapes = (
        *_front_view(drive, plan),
        *_edge_view(drive, drive.driver, left - _GAP * dot, -1, plan),
        *_edge_view(drive, drive.driven, right - drive.driven.face_mm + _GAP * dot, 1, plan),
        *_dimensions(drive, plan),
        *_heading(result, frame, dot, display),
        *_captions(drive, frame, dot, display),
    )
    return Sheet(frame, dot, shapes)


def _of_a_path(result: Result, display: Display) -> Sheet:
    drive = result.drives[0]
    plan = layouts.plan(drive, _WARNING * (result.status == "fail"))
    dot, pulley = plan.dot, drive.driver
    beside = _Plan(0, dot, pulley.outer_mm / 2, (0, 0))
    shapes = (
        *layouts.shapes(drive, plan, display),
        *_edge_view(drive, pulley, plan.right + 70 * dot, 1, beside, drive.path[0].y_mm),
        *_heading(result, plan.frame, dot, display),
    )
    return Sheet(plan.frame, dot, shapes)


def _of_a_train(result: Result, display: Display) -> Sheet:
    """Each stage has the captions of a drive; the first stage's stand over the second's."""
    plan = train.plan(result.trains[0])
    dot, (x, y) = plan.dot, plan.frame.corner
    shapes = [*train.shapes(result.trains[0], plan, display)]
    for number, drive in enumerate(result.drives, 1):
        foot = y + (2 - number) * train.CAPTIONS * dot
        title = f"Stage {number}: {lettered(drive.section, 20)}"
        shapes.append(Text("NOTES", (x + _MARGIN * dot, foot + 78 * dot), title, "start", 12))
        captions = _captions(drive, plan.frame._replace(corner=(x, foot)), dot, display)
        shapes += [text for text in captions if text.layer != "NOTES"]
    note = (
        f"To scale; figures in {'inches' if display.system == 'us' else 'mm'}. The shafts need not"
        " stand in line. Each travel is that of its stage's driver, against its driven shaft."
    )
    shapes.append(Text("NOTES", (x + WIDTH / 2 * dot, y + 15 * dot), note, dots=11))
    return Sheet(plan.frame, dot, (*shapes, *_heading(result, plan.frame, dot, display)))


def _plan(drive: Drive) -> _Plan:
    assert drive.center_mm is not None
    pulleys = drive.driver, drive.driven
    radii = [max(pulley.outer_mm, pulley.diameter_mm) / 2 for pulley in pulleys]
    reach = max(radii[0], drive.install.take_up_mm or 0), radii[1]
    across = sum(reach) + drive.center_mm + sum(pulley.face_mm for pulley in pulleys)
    room = WIDTH - 2 * (_MARGIN + _DIAMETER + _GAP)
    dot = max(across / room, 2 * max(reach) / _TALLEST)
    return _Plan(drive.center_mm, dot, max(*reach, _LOWEST / 2 * dot), reach)


def _front_view(drive: Drive, plan: _Plan) -> Iterator[Shape]:
    past = 5 * plan.dot
    yield from front.wheels(drive, past)
    yield Line("AXES", (-plan.reach[0] - past, 0), (plan.center + plan.reach[1] + past, 0))
    yield from front.strands(drive, front.places(drive))


def _edge_view(
    drive: Drive, pulley: PulleyChoice, x: float, side: int, plan: _Plan, y: float = 0
) -> Iterator[Shape]:
    """From `x` rightward, with its diameter on the left (`side` -1) or the right."""
    face, dot = pulley.face_mm, plan.dot
    outer, pitch = pulley.outer_mm / 2, pulley.diameter_mm / 2
    yield Box("PULLEYS", (x, y - pulley.outside_mm / 2), face, pulley.outside_mm)
    for edge in (x, x + face) if pulley.flanged else ():
        yield Line("PULLEYS", (edge, y - outer), (edge, y + outer))
    share = face / drive.belt.count
    width = drive.belt.width_mm or 0.7 * share
    for belt in range(drive.belt.count):
        yield Box("BELT-EDGE", (x + (belt + 0.5) * share - width / 2, y - pitch), width, 2 * pitch)
    for wall in (y - pulley.bore_mm / 2, y + pulley.bore_mm / 2):
        yield Line("HIDDEN", (x, wall), (x + face, wall))
    yield Line("AXES", (x - 5 * dot, y), (x + face + 5 * dot, y))
    yield Distance((x, y + outer), (x + face, y + outer), y + plan.half + 16 * dot, "face <>")
    edge, caption = x + face * (side > 0), f"Ø<> {_measured_at(drive)}"
    yield Distance(
        (edge, y - pitch), (edge, y + pitch), edge + side * 20 * dot, caption, True, side
    )


def _measured_at(drive: Drive) -> str:
    if drive.driver.teeth:
        return "pitch"
    return "outside" if drive.driver.outside_mm == drive.driver.diameter_mm else "datum"


def _dimensions(drive: Drive, plan: _Plan) -> Iterator[Shape]:
    """The center, the wrap on the small pulley, and the travel of the driver's shaft."""
    over, under = plan.half + 16 * plan.dot, -plan.half - 20 * plan.dot
    yield Distance((0, 0), (plan.center, 0), over, "center <>")
    small = int(drive.driven.diameter_mm < drive.driver.diameter_mm)
    wrap = front.belt(drive, front.places(drive))[0][small]
    line = wrap._replace(layer="DIMENSIONS", radius=plan.reach[small] + 10 * plan.dot)
    yield Angle(line, wrap.radius, "wrap <>")
    if take_up := drive.install.take_up_mm:
        yield Distance((-take_up, 0), (0, 0), under, "take-up <>", beside=-1)
    if fitting := drive.install.fitting_mm:
        yield Distance((0, 0), (fitting, 0), under, "fitting <>", beside=1)


def _heading(result: Result, frame: Box, dot: float, display: Display) -> Iterator[Text]:
    drive = result.drives[0]
    left, right = frame.corner[0] + _MARGIN * dot, frame.corner[0] + frame.width - _MARGIN * dot
    top = frame.corner[1] + frame.height - 32 * dot
    speeds = display.number(drive.driver_speed_rpm, "speed")
    speeds += f" to {labels.driven_speeds(result.drives[1] if result.trains else drive, display)}"
    kind = "Two stages" if result.trains else lettered(drive.section, 20)
    duty = f"{kind}, {display(drive.power_kw, 'power')}, {speeds}"
    yield Text("TEXT", (left, top), lettered(result.name, 46), "start", 18, bold=True)
    yield Text("TEXT", (right, top), duty, "end", 14)
    if result.status == "fail":
        warning = lettered(labels.do_not_build(result), 92)
        yield Text("FAILED", (left, top - _WARNING * dot), warning, "start", 18, bold=True)


def _captions(drive: Drive, frame: Box, dot: float, display: Display) -> Iterator[Text]:
    x, y = frame.corner
    belt = [f"{display(drive.belt.length_mm, 'length')} long"]
    belt += [f"{display(drive.belt.width_mm, 'length')} wide"] if drive.belt.width_mm else []
    belt += [f"{drive.belt.teeth} teeth"] if drive.belt.teeth else []
    belt += [f"{drive.belt.ribs} ribs"] if drive.belt.ribs else []
    columns = (
        (_MARGIN, "start", *_pulley_caption(drive, "driver", display)),
        (WIDTH / 2, "middle", f"Belt: {labels.belt_text(drive)}", ", ".join(belt)),
        (WIDTH - _MARGIN, "end", *_pulley_caption(drive, "driven", display)),
    )
    for across, anchor, name, text in columns:
        at = x + across * dot
        yield Text("TEXT", (at, y + 61 * dot), lettered(name, 42), anchor, 14, bold=True)
        yield Text("TEXT", (at, y + 46 * dot), lettered(text, 66), anchor, 12)
    for (across, anchor, *_), pulley in zip(
        columns[::2], (drive.driver, drive.driven), strict=True
    ):
        text = keyway_text(pulley.keyway, pulley.bore_mm)
        yield Text("TEXT", (x + across * dot, y + 32 * dot), text, anchor, 12)
    note = (
        f"To scale; figures in {'inches' if display.system == 'us' else 'mm'}. The belt is drawn at"
        f" the {_measured_at(drive)} diameters. Teeth, grooves and hubs are left out"
        f"{'' if drive.belt.width_mm else '; belts in the edge views are schematic'}."
    )
    yield Text("NOTES", (x + WIDTH / 2 * dot, y + 15 * dot), note, dots=11)


def _pulley_caption(drive: Drive, side: str, display: Display) -> tuple[str, str]:
    """The bore is spelled as it is ordered, in mm or inches, and says where it is assumed."""
    pulley = drive.driver if side == "driver" else drive.driven
    roles = f"{side} pulley", f"{side} bush"
    bore = next((line.bore for line in drive.parts if line.role in roles and line.bore), "kept")
    outer = display.number(pulley.outer_mm, "length")
    facts = (
        pulley.teeth and f"{pulley.teeth} teeth",
        f"{'flanges' if pulley.flanged else 'outside'} Ø{outer}",
        pulley.bush and f"bush {pulley.bush}",
        bore,
    )
    special = ", made to order" * pulley.made_to_order
    return f"{side.title()}: {pulley.part}{special}", ", ".join(fact for fact in facts if fact)
