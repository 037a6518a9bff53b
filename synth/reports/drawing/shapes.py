"""What a drawing is made of. Lengths are in mm, angles in degrees, and y points up."""

import math
import unicodedata
from typing import NamedTuple

Point = tuple[float, float]
WIDTH = 1000  # dots, of every sheet
ARROW = 8  # dots
LETTERING = 13  # dots


class Line(NamedTuple):
    layer: str
    start: Point
    end: Point


class Circle(NamedTuple):
    layer: str
    center: Point
    radius: float


class Arc(NamedTuple):
    """Counterclockwise, from `start` through `sweep`."""

    layer: str
    center: Point
    radius: float
    start: float
    sweep: float


class Box(NamedTuple):
    layer: str
    corner: Point  # lower left
    width: float
    height: float


class Text(NamedTuple):
    layer: str
    at: Point  # on the baseline
    text: str
    anchor: str = "middle"  # or start or end
    dots: float = LETTERING
    bold: bool = False
    angle: float = 0


class Distance(NamedTuple):
    """From `start` rightward or upward to `end`. Its line lies at `level`: a y, or an x."""

    start: Point
    end: Point
    level: float
    caption: str  # with <> in place of the figure
    vertical: bool = False
    beside: int = 0  # -1 or 1 puts the caption to the left or right, instead of over the line


class Angle(NamedTuple):
    """The angle of `arc`, which is also its line, between two points at `inner` from its center."""

    arc: Arc
    inner: float
    caption: str


Shape = Line | Circle | Arc | Box | Text | Distance | Angle


class Sheet(NamedTuple):
    """Lettering and gaps are sized in dots, so that drives of every size look alike."""

    frame: Box
    dot: float  # in mm
    shapes: tuple[Shape, ...]


def polar(center: Point, radius: float, degrees: float) -> Point:
    """
    >>> polar((1, 2), 3, 0)
    (4.0, 2.0)
    """
    angle = math.radians(degrees)
    return center[0] + radius * math.cos(angle), center[1] + radius * math.sin(angle)


def lettered(text: str, most: int) -> str:
    """A user's text as one printable line of about `most` letters; a wide letter counts double.

    >>> lettered("Fan\\x00 no. 12", 20), lettered("Exhaust fan", 8)
    ('Fan no. 12', 'Exhaust…')
    """
    line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    widths = [1 + (unicodedata.east_asian_width(letter) in "WF") for letter in line]
    if sum(widths) <= most:
        return line
    fitting = sum(sum(widths[: at + 1]) < most for at in range(min(most, len(line))))
    return line[:fitting].rstrip() + "…"
