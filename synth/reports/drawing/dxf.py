"""A drive's drawing as a DXF file, at true size in mm."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import ezdxf
from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from synth.drives.results import Result
from synth.reports.drawing.drafting import lay_out
from synth.reports.drawing.shapes import (
    ARROW,
    LETTERING,
    Angle,
    Arc,
    Box,
    Circle,
    Distance,
    Line,
    Shape,
    Sheet,
    Text,
    polar,
)
from synth.units import Display

# name → color number, line type, line weight in hundredths of a mm
_LAYERS = {
    "PULLEYS": (7, "Continuous", 50),
    "BORES": (7, "Continuous", 35),
    "HIDDEN": (8, "HIDDEN", 18),
    "PITCH": (8, "CENTER", 18),
    "AXES": (8, "CENTER", 18),
    "BELT": (150, "Continuous", 70),
    "BELT-EDGE": (150, "Continuous", 25),
    "DIMENSIONS": (7, "Continuous", 18),
    "TEXT": (7, "Continuous", 25),
    "NOTES": (8, "Continuous", 18),
    "FRAME": (8, "Continuous", 25),
    "FAILED": (1, "Continuous", 140),
}
_DASHES = {"HIDDEN": [7.0, 4, -3], "CENTER": [18.0, 10, -3, 2, -3]}  # in dots; the sum first
_ANCHORS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}
_CAPITALS = 0.7  # CAD sizes text by its capitals, not by its body
_STYLE = "BELTSYNTH"


def write_dxf(result: Result, path: Path, display: Display) -> None:
    """The result's first drive. `display` sets the figures' units, never the geometry's."""
    sheet = lay_out(result, display)
    with _undated():
        document = _blank(sheet, display)
        for shape in (sheet.frame, *sheet.shapes):
            _add(document.modelspace(), shape, sheet.dot)
        # ezdxf would add these while saving, in the order of a set.
        for kind in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(kind)
        document.saveas(path)


@contextmanager
def _undated() -> Iterator[None]:
    """Fixed dates and identifiers in place of the clock's."""
    options = vars(ezdxf)["options"]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _blank(sheet: Sheet, display: Display) -> Drawing:
    document, dot = new("R2010", units=units.MM), sheet.dot
    for name, dashes in _DASHES.items():
        document.linetypes.add(name, [dash * dot for dash in dashes])
    for name, (color, linetype, lineweight) in _LAYERS.items():
        document.layers.add(name, color=color, linetype=linetype, lineweight=lineweight)
    document.styles.add(_STYLE, font="arial.ttf")
    dimensions = {
        "dimtxsty": _STYLE,
        "dimtxt": _CAPITALS * LETTERING * dot,
        "dimasz": ARROW * dot,
        "dimexo": 2 * dot,
        "dimexe": 4 * dot,
        "dimgap": 6 * dot,
        "dimtad": 1,  # text above the line
        "dimlfac": display.convert(1, "length"),
        "dimdec": 2 if display.system == "us" else 1,
        "dimadec": 1,
        "dimzin": 8,  # no trailing zeros
        "dimazin": 2,
        "dimdsep": ord("."),
    }
    document.dimstyles.new(_STYLE, dimensions).set_arrows(blk="")  # filled
    (x, y), width, height = sheet.frame.corner, sheet.frame.width, sheet.frame.height
    document.modelspace().reset_extents((x, y, 0), (x + width, y + height, 0))
    document.set_modelspace_vport(0.7 * width, center=(x + width / 2, y + height / 2))
    return document


def _add(space: Modelspace, shape: Shape, dot: float) -> None:
    if isinstance(shape, Distance | Angle):
        _add_dimension(space, shape, dot)
        return
    on = {"layer": shape.layer}
    match shape:
        case Line(_, start, end):
            space.add_line(start, end, dxfattribs=on)
        case Circle(_, center, radius):
            space.add_circle(center, radius, dxfattribs=on)
        case Arc(_, center, radius, first, sweep):
            space.add_arc(center, radius, first, (first + sweep) % 360, dxfattribs=on)
        case Box(_, (x, y), width, height):
            corners = (x, y), (x + width, y), (x + width, y + height), (x, y + height)
            space.add_lwpolyline(corners, close=True, dxfattribs=on)
        case Text():
            on["style"] = _STYLE
            text = space.add_text(
                _literal(shape.text), height=_CAPITALS * shape.dots * dot, dxfattribs=on
            )
            text.set_placement(shape.at, align=_ANCHORS[shape.anchor])


def _add_dimension(space: Modelspace, shape: Distance | Angle, dot: float) -> None:
    """A dimension that measures its own points, so that it follows an edit."""
    common: dict[str, Any] = {"text": shape.caption, "dimstyle": _STYLE}
    common["dxfattribs"] = {"layer": "DIMENSIONS"}
    if isinstance(shape, Angle):
        _, center, radius, start, sweep = shape.arc
        ends = (polar(center, shape.inner, angle) for angle in (start, start + sweep))
        base = polar(center, radius, start + sweep / 2)
        side = math.copysign(1, base[0] - center[0])
        common |= {"location": (base[0] + 11 * side * dot, base[1]), "text_rotation": 90}
        space.add_angular_dim_3p(base, center, *ends, override={"dimtad": 0}, **common).render()
        return
    base = (shape.level, 0) if shape.vertical else (0, shape.level)
    if shape.beside:
        end = shape.end if shape.beside > 0 else shape.start
        common["location"] = (
            (shape.level + shape.beside * 12 * dot, (shape.start[1] + shape.end[1]) / 2)
            if shape.vertical
            else (end[0] + shape.beside * 58 * dot, shape.level)
        )
        common["override"] = {"dimtad": 0, "dimtmove": 2}
    space.add_linear_dim(base, shape.start, shape.end, angle=90 * shape.vertical, **common).render()


def _literal(text: str) -> str:
    """Text in which a CAD program finds none of its codes: %%c, ^J, \\U+2205.

    >>> _literal("50 % of 5%%d ^I")
    '50 % of 5%%%%%%d ^ I'
    """
    text = re.sub("%{2,}", lambda signs: "%%%" * len(signs[0]), text).replace("^", "^ ")
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)
