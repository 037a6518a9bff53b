"""The front view of any drive, from its path: the pulleys, and the belt round them."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from synth.drives.records import Drive, PulleyChoice
from synth.engineering.paths import Path
from synth.engineering.shafts import inches
from synth.reports.drawing.shapes import Arc, Circle, Line, Point, Shape


def places(drive: Drive) -> list[Point]:
    return [(each.x_mm or 0.0, each.y_mm) for each in drive.path]


def belt(drive: Drive, at: list[Point], layer: str = "BELT") -> tuple[list[Arc], list[Line]]:
    """Its arc on each pulley and the span that leaves it, with the shafts at these places."""
    sense = -1 if drive.layout and drive.layout.rotation == "clockwise" else 1
    radii = [p.path_diameter_mm / (2 if p.side == "inside" else -2) for p in drive.path]
    path = Path(np.array([[complex(*place)] for place in at]), np.array(radii)[:, None], sense)
    arcs, spans = [], []
    for center, radius, leaves, way, wrap in zip(
        at, radii, path.leaves[:, 0], (path.heading * path.span)[:, 0], path.wrap[:, 0], strict=True
    ):
        last = math.degrees(math.atan2(leaves.imag - center[1], leaves.real - center[0]))
        start = last - wrap if sense * radius > 0 else last
        arcs.append(Arc(layer, center, abs(radius), float(start % 360), float(wrap)))
        start_at, end_at = ((float(p.real), float(p.imag)) for p in (leaves, leaves + way))
        spans.append(Line(layer, start_at, end_at))
    return arcs, spans


def strands(drive: Drive, at: list[Point], layer: str = "BELT") -> Iterator[Shape]:
    """A drive that fails may have a pulley that the belt misses, or a span that cannot be."""
    for arc, span in zip(*belt(drive, at, layer), strict=True):
        if 0 < arc.sweep < 360:
            yield arc
        if math.isfinite(span.end[0]):
            yield span


def wheels(drive: Drive, past: float) -> Iterator[Shape]:
    """Each pulley with its bore and its upright axis, which runs `past` its rim."""
    loaded = iter(drive.pulleys)
    for each, (x, y) in zip(drive.path, places(drive), strict=True):
        pulley = None if each.role == "idler" else next(loaded)
        outer = (pulley or drive.idler or drive.driver).outer_mm / 2
        yield Circle("PULLEYS", (x, y), outer)
        if pulley:
            if pulley.flanged:
                yield Circle("HIDDEN", (x, y), pulley.outside_mm / 2)
            yield Circle("BORES", (x, y), pulley.bore_mm / 2)
            yield from _keyway(pulley, x, y)
        yield Circle("PITCH", (x, y), each.path_diameter_mm / 2)
        yield Line("AXES", (x, y - outer - past), (x, y + outer + past))
        if drive.layout:
            yield Line("AXES", (x - outer - past, y), (x + outer + past, y))


def _keyway(pulley: PulleyChoice, x: float, y: float) -> Iterator[Line]:
    """At the top of the bore. An inch keyway's depth counts from its sides, a metric one's not."""
    if pulley.keyway:
        radius, half = pulley.bore_mm / 2, pulley.keyway.width_mm / 2
        edge = y + math.sqrt(radius**2 - half**2)
        top = (edge if inches(pulley.bore_mm) else y + radius) + pulley.keyway.depth_mm
        corners = (x - half, edge), (x - half, top), (x + half, top), (x + half, edge)
        yield from (Line("BORES", *ends) for ends in pairwise(corners))
