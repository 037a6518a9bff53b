"""A drive's dimensioned drawing, as SVG."""

import math
from collections.abc import Iterator
from html import escape

from synth.drives.results import Result
from synth.reports.drawing.drafting import lay_out
from synth.reports.drawing.shapes import (
    ARROW,
    WIDTH,
    Angle,
    Arc,
    Box,
    Circle,
    Distance,
    Line,
    Point,
    Shape,
    Sheet,
    Text,
    lettered,
    polar,
)
from synth.units import Display

_INK, _THIN, _BLUE, _RED = "#1c2530", "#4a5563", "#0b62b0", "#b91c1c"
_CHAIN = f'fill="none" stroke="{_THIN}" stroke-width="0.6" stroke-dasharray="10 3 2 3"'
# Attributes and not a style sheet, which would reach into a page that holds the drawing.
_STROKES = {
    "FRAME": 'fill="#fff" stroke="#c5ccd4" stroke-width="2"',
    "FAILED": f'fill="#fff" stroke="{_RED}" stroke-width="14"',
    "PULLEYS": f'fill="#e6eaee" stroke="{_INK}" stroke-width="1.4"',
    "BORES": f'fill="#fff" stroke="{_INK}" stroke-width="1.2"',
    "HIDDEN": f'fill="none" stroke="{_THIN}" stroke-width="0.7" stroke-dasharray="4 3"',
    "PITCH": _CHAIN,
    "AXES": _CHAIN,
    "BELT": f'fill="none" stroke="{_BLUE}" stroke-width="3" stroke-linecap="round"',
    "BELT-EDGE": f'fill="{_BLUE}" fill-opacity="0.4" stroke="{_BLUE}" stroke-width="0.7"',
    "DIMENSIONS": f'fill="none" stroke="{_THIN}" stroke-width="0.7"',
}
_LETTERS = {"FAILED": _RED, "NOTES": _THIN}


def svg(result: Result, display: Display) -> str:
    """The result's first drive, to scale, on white."""
    sheet = lay_out(result, display)
    pen, height = _Pen(sheet, display), round(sheet.frame.height / sheet.dot, 2)
    lines = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height:g}" width="{WIDTH}"'
        f' height="{height:g}" role="img" font-family="Helvetica, Arial, sans-serif">',
        f"<title>Drawing of {escape(lettered(result.name, 200))}</title>",
        *(element for shape in (sheet.frame, *sheet.shapes) for element in pen.draw(shape)),
        "</svg>\n",
    )
    return "\n".join(lines)


class _Pen:
    """Turns shapes in mm into elements in dots."""

    def __init__(self, sheet: Sheet, display: Display) -> None:
        self.dot, self.display = sheet.dot, display
        self.left, self.top = sheet.frame.corner[0], sheet.frame.corner[1] + sheet.frame.height

    def dots(self, mm: float) -> str:
        return f"{round(mm / self.dot, 2) + 0.0:g}"

    def place(self, point: Point) -> tuple[str, str]:
        return self.dots(point[0] - self.left), self.dots(self.top - point[1])

    def pair(self, point: Point) -> str:
        return " ".join(self.place(point))

    def draw(self, shape: Shape) -> Iterator[str]:
        if isinstance(shape, Distance):
            yield from self.distance(shape)
        elif isinstance(shape, Angle):
            yield from self.angle(shape)
        elif isinstance(shape, Text):
            yield self.text(shape)
        else:
            yield f'<{self.outline(shape)} class="{shape.layer.lower()}" {_STROKES[shape.layer]}/>'

    def outline(self, shape: Line | Circle | Arc | Box) -> str:
        if isinstance(shape, Line):
            return f'path d="M {self.pair(shape.start)} L {self.pair(shape.end)}"'
        if isinstance(shape, Box):
            x, y = self.place((shape.corner[0], shape.corner[1] + shape.height))
            size = f'width="{self.dots(shape.width)}" height="{self.dots(shape.height)}"'
            return f'rect x="{x}" y="{y}" {size}'
        radius = self.dots(shape.radius)
        if isinstance(shape, Circle):
            x, y = self.place(shape.center)
            return f'circle cx="{x}" cy="{y}" r="{radius}"'
        # In two halves: the ends of a half circle, once rounded, do not fix its center.
        start, *ends = (
            self.pair(polar(shape.center, shape.radius, shape.start + share * shape.sweep))
            for share in (0, 0.5, 1)
        )
        halves = " ".join(f"A {radius} {radius} 0 0 0 {end}" for end in ends)
        return f'path d="M {start} {halves}"'

    def text(self, text: Text) -> str:
        x, y = self.place(text.at)
        bold = ' font-weight="bold"' * text.bold
        turned = f' transform="rotate({-text.angle:g} {x} {y})"' * bool(text.angle)
        return (
            f'<text x="{x}" y="{y}" font-size="{text.dots:g}" text-anchor="{text.anchor}"'
            f' fill="{_LETTERS.get(text.layer, _INK)}"{bold}{turned}>{escape(text.text)}</text>'
        )

    def arrow(self, tip: Point, heading: float) -> str:
        barbs = (polar(tip, -ARROW * self.dot, heading + spread) for spread in (-16, 16))
        return f'<path d="M {" L ".join(map(self.pair, (tip, *barbs)))} Z" fill="{_THIN}"/>'

    def distance(self, shape: Distance) -> Iterator[str]:
        """Arrows stand outside a line that is too short for them."""
        dot, heading, points = self.dot, 90 * shape.vertical, (shape.start, shape.end)
        ends = [(shape.level, y) if shape.vertical else (x, shape.level) for x, y in points]
        length = math.dist(*ends)
        for point, end in zip(points, ends, strict=True):
            outward = math.degrees(math.atan2(end[1] - point[1], end[0] - point[0]))
            witness = polar(point, 2 * dot, outward), polar(end, 4 * dot, outward)
            yield from self.draw(Line("DIMENSIONS", *witness))
        tight = length < 2.5 * ARROW * dot
        for end, side in zip(ends, (-1, 1), strict=True):
            if tight and shape.beside == -side and not shape.vertical:
                continue  # its neighbor in the chain stands there
            outward = heading + 180 * (side < 0)
            yield self.arrow(end, outward + 180 * tight)
            if tight:
                yield from self.draw(Line("DIMENSIONS", end, polar(end, 12 * dot, outward)))
        yield from self.draw(Line("DIMENSIONS", *ends))
        caption = shape.caption.replace("<>", self.display.number(round(length, 9), "length"))
        x, y = polar(ends[0], length / 2, heading)
        if shape.vertical:
            yield self.upright((x, y), caption, shape.beside)
        elif shape.beside:
            at = x + shape.beside * (length / 2 + 16 * dot), y - 4 * dot
            yield self.text(Text("TEXT", at, caption, "start" if shape.beside > 0 else "end"))
        else:
            yield self.text(Text("TEXT", (x, y + 6 * dot), caption))

    def upright(self, point: Point, caption: str, side: float) -> str:
        """A caption that reads upward, left or right of a point."""
        x = point[0] + (16 if side > 0 else -7) * self.dot
        return self.text(Text("TEXT", (x, point[1]), caption, angle=90))

    def angle(self, shape: Angle) -> Iterator[str]:
        arc, dot = shape.arc, self.dot
        yield from self.draw(arc)
        bend = math.degrees(ARROW * dot / arc.radius) / 2
        for angle, side in ((arc.start, -1), (arc.start + arc.sweep, 1)):
            ray = (polar(arc.center, r, angle) for r in (shape.inner, arc.radius + 4 * dot))
            yield from self.draw(Line(arc.layer, *ray))
            yield self.arrow(polar(arc.center, arc.radius, angle), angle + side * (90 - bend))
        middle = polar(arc.center, arc.radius, arc.start + arc.sweep / 2)
        caption = shape.caption.replace("<>", f"{round(arc.sweep, 1):g}°")
        yield self.upright(middle, caption, middle[0] - arc.center[0])
