"""Lays out a drive's drawing, once, for the SVG and the DXF.

The driver's shaft is the origin and the driven shaft lies on the x axis. Each pulley's edge view
stands beside it.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from synth.drives.records import Drive, PulleyChoice
from synth.drives.results import Result
from synth.engineering.shafts import inches, keyway_text
from synth.reports import labels
from synth.reports.drawing.shapes import (
    Angle,
    Arc,
    Box,
    Circle,
    Distance,
    Line,
    Shape,
    Sheet,
    Text,
    lettered,
    polar,
)
from synth.units import Display

# In dots.
WIDTH = 1000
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


def _plan(drive: Drive) -> _Plan:
    assert drive.center_mm is not None
    pulleys = drive.driver, drive.driven
    radii = [max(pulley.outer_mm, pulley.diameter_mm) / 2 for pulley in pulleys]
    reach = max(radii[0], drive.install.take_up_mm or 0), radii[1]
    across = sum(reach) + drive.center_mm + sum(pulley.face_mm for pulley in pulleys)
    room = WIDTH - 2 * (_MARGIN + _DIAMETER + _GAP)
    dot = max(across / room, 2 * max(reach) / _TALLEST)
    return _Plan(drive.center_mm, dot, max(*reach, _LOWEST / 2 * dot), reach)


def _wraps(drive: Drive, center: float) -> tuple[Arc, Arc]:
    """The belt around the driver and around the driven pulley."""
    first, second = drive.driver.diameter_mm / 2, drive.driven.diameter_mm / 2
    lean = math.degrees(math.asin((second - first) / center))
    return (
        Arc("BELT", (0, 0), first, 90 + lean, 180 - 2 * lean),
        Arc("BELT", (center, 0), second, 270 - lean, 180 + 2 * lean),
    )


def _front_view(drive: Drive, plan: _Plan) -> Iterator[Shape]:
    wraps, past = _wraps(drive, plan.center), 5 * plan.dot
    for pulley, wrap in zip((drive.driver, drive.driven), wraps, strict=True):
        at, top = wrap.center, pulley.outer_mm / 2 + past
        yield Circle("PULLEYS", at, pulley.outer_mm / 2)
        if pulley.flanged:
            yield Circle("HIDDEN", at, pulley.outside_mm / 2)
        yield Circle("BORES", at, pulley.bore_mm / 2)
        yield from _keyway(pulley, at[0])
        yield Circle("PITCH", at, wrap.radius)
        yield Line("AXES", (at[0], -top), (at[0], top))
    yield Line("AXES", (-plan.reach[0] - past, 0), (plan.center + plan.reach[1] + past, 0))
    for wrap, onto in (wraps, wraps[::-1]):
        leaves = polar(wrap.center, wrap.radius, wrap.start + wrap.sweep)
        yield wrap
        yield Line("BELT", leaves, polar(onto.center, onto.radius, onto.start))


def _keyway(pulley: PulleyChoice, x: float) -> Iterator[Line]:
    """At the top of the bore. An inch keyway's depth counts from its sides, a metric one's not."""
    if pulley.keyway:
        radius, half = pulley.bore_mm / 2, pulley.keyway.width_mm / 2
        edge = math.sqrt(radius**2 - half**2)
        top = (edge if inches(pulley.bore_mm) else radius) + pulley.keyway.depth_mm
        corners = (x - half, edge), (x - half, top), (x + half, top), (x + half, edge)
        yield from (Line("BORES", *ends) for ends in pairwise(corners))


def _edge_view(
    drive: Drive, pulley: PulleyChoice, x: float, side: int, plan: _Plan
) -> Iterator[Shape]:
    """From `x` rightward, with its diameter on the left (`side` -1) or the right."""
    face, dot = pulley.face_mm, plan.dot
    outer, pitch = pulley.outer_mm / 2, pulley.diameter_mm / 2
    yield Box("PULLEYS", (x, -pulley.outside_mm / 2), face, pulley.outside_mm)
    for edge in (x, x + face) if pulley.flanged else ():
        yield Line("PULLEYS", (edge, -outer), (edge, outer))
    share = face / drive.belt.count
    width = drive.belt.width_mm or 0.7 * share
    for belt in range(drive.belt.count):
        yield Box("BELT-EDGE", (x + (belt + 0.5) * share - width / 2, -pitch), width, 2 * pitch)
    for y in (-pulley.bore_mm / 2, pulley.bore_mm / 2):
        yield Line("HIDDEN", (x, y), (x + face, y))
    yield Line("AXES", (x - 5 * dot, 0), (x + face + 5 * dot, 0))
    yield Distance((x, outer), (x + face, outer), plan.half + 16 * dot, "face <>")
    edge, caption = x + face * (side > 0), f"Ø<> {_measured_at(drive)}"
    yield Distance((edge, -pitch), (edge, pitch), edge + side * 20 * dot, caption, True, side)


def _measured_at(drive: Drive) -> str:
    if drive.driver.teeth:
        return "pitch"
    return "outside" if drive.driver.outside_mm == drive.driver.diameter_mm else "datum"


def _dimensions(drive: Drive, plan: _Plan) -> Iterator[Shape]:
    """The center, the wrap on the small pulley, and the travel of the driver's shaft."""
    over, under = plan.half + 16 * plan.dot, -plan.half - 20 * plan.dot
    yield Distance((0, 0), (plan.center, 0), over, "center <>")
    small = int(drive.driven.diameter_mm < drive.driver.diameter_mm)
    wrap = _wraps(drive, plan.center)[small]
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
    speeds += f" to {display(drive.driven_speed_rpm, 'speed')}"
    duty = f"{lettered(drive.section, 20)}, {display(drive.power_kw, 'power')}, {speeds}"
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
