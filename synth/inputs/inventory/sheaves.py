"""One pulley of a row, from all that is written about it: a name, a diameter, or both."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from catalog.schema import Catalog
from synth.inputs.inventory.cells import Reader
from synth.inputs.inventory.parts import pulley_named
from synth.inputs.inventory.settle import size_of
from synth.inputs.names.belts import Belt
from synth.inputs.names.profiles import Profile
from synth.inputs.names.pulleys import Part, read_pulley
from synth.inputs.tables.grid import Cell, Measure, quoted, text_of
from synth.inputs.tables.numbers import is_blank, plain, split_range
from synth.units import INCH

_BESIDE = re.compile(r"\s*[()\[\]=;]\s*|,\s+|\s+[/@–-]\s+")
_LETTER = re.compile("[a-z]")
_SAME_SHEAVE = 0.8 * INCH  # between an A belt's datum diameter and the rim of an A/B sheave

Stated = tuple[Reader, Cell]


class Sheave(NamedTuple):
    part: Part | None
    name: str  # the part's, quoted
    diameters: list[Stated]
    unknown: str | None  # a name that is not understood, and why


def read_sheave(cells: Sequence[Stated], catalog: Catalog, belt: Belt) -> Sheave:
    part, name, span, unknown = None, "", None, None
    diameters = []
    for reader, cell in (piece for each in cells for piece in _pieces(*each)):
        text = text_of(cell) if isinstance(cell, str | Measure) else ""
        is_size = not _LETTER.search(plain(text)) or reader.is_quantity(cell)
        try:
            named = pulley_named(text, catalog, belt, is_size) if text else None
        except ValueError as error:
            unknown = f"{quoted(cell)} {str(error).partition('. ')[0]}"
            continue
        if named:
            part, name = part or named, name or quoted(cell)
        elif ends := reader.ends(cell):
            sizes = [[option.value for option in reader.options(end)] for end in ends]
            span = max(sizes[0]), max(sizes[1])  # only inch sheaves are small enough to be in doubt
        elif not is_size:
            unknown = f"{quoted(cell)} is neither a known pulley nor a diameter"
        else:
            diameters.append((reader, cell))
    if span and not (part and part.size):
        part = (part or Part())._replace(open="is adjustable, so it fixes no diameter", span=span)
    if unknown and part is None and not diameters:
        part = Part(open=unknown)
    return Sheave(part, name, diameters, unknown)


def _pieces(reader: Reader, cell: Cell) -> list[Stated]:
    """A cell such as "BK90 (8.4 in)" holds a name and a diameter."""
    if isinstance(cell, str) and _BESIDE.search(cell) and not split_range(cell):
        pieces = [piece for piece in _BESIDE.split(cell) if not is_blank(piece)]
        names = list(filter(_is_part, pieces))
        if len(pieces) == 2 and len(names) == 1 and not _is_part(cell):
            return [(reader, piece) for piece in pieces]
    return [(reader, cell)]


def _is_part(text: str) -> bool:
    try:
        return read_pulley(text) is not None
    except ValueError:
        return False


def agrees(part: Part, diameter: Stated, profile: Profile | None) -> bool:
    """Whether a diameter may be this part's, measured at its datum, its pitch line or its rim."""
    reader, cell = diameter
    size = part.size or 0.0
    band = max(_SAME_SHEAVE if part.takes_a else 0.45 * INCH, 0.02 * size)
    return any(abs(size_of(option, profile) - size) <= band for option in reader.options(cell))
