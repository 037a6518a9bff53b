"""Reads the lists of parts: pulleys, bushes, belt lengths and widths."""

import math
from collections.abc import Mapping, Sequence
from functools import cache, partial
from operator import attrgetter
from pathlib import Path
from typing import TypeVar

from catalog.files import Sheet
from catalog.schema import Bush, Length, Pulley, PulleyKind, Width

Record = TypeVar("Record", Pulley, Length)


def _records(kind: type[Record], *columns: Sequence[object]) -> list[Record]:
    """From a column for every field, in a third of the time that calling `kind` takes."""
    assert len(columns) == len(kind._fields)
    return list(map(partial(tuple.__new__, kind), zip(*columns, strict=True)))


def read_pulley_kinds(path: Path) -> dict[str, PulleyKind]:
    sheet = Sheet(path, ("kind", *PulleyKind._fields))
    fits = [sheet.numbers(column) for column in PulleyKind._fields[1:]]
    kinds = dict(zip(sheet.names("kind"), map(PulleyKind, sheet.flags("iron"), *fits), strict=True))
    sheet.close()
    return kinds


def read_bushes(path: Path, shipped: Mapping[str, Bush]) -> dict[str, Bush]:
    """A file without the column `torque` keeps the shipped bushes' torques."""
    sheet = Sheet(path, ("bush", "system", "max_bore", "price"))
    sheet.only(("bush", *Bush._fields[1:]))
    bores = [
        tuple(sheet.number(bore, line, "bores") for bore in text.split())
        for line, text in sheet.cells("bores")
    ]
    inch_bores = [
        {bore: _inches(sheet, line, bore) * 25.4 for bore in text.split()}
        for line, text in sheet.cells("inch_bores")
    ]
    torques = sheet.optional("torque")
    if "torque" not in sheet.header:
        torques = [shipped[n].torque if n in shipped else None for n in sheet.texts("bush")]
    bushes = map(
        Bush,
        sheet.names("bush"),
        sheet.texts("system", ("taper", "QD")),
        [bore or 0.0 for bore in sheet.optional("min_bore")],
        sheet.numbers("max_bore"),
        bores,
        inch_bores,
        sheet.optional("outside"),
        sheet.optional("screw_torque"),
        sheet.numbers("price"),
        sheet.texts("assumed"),
        torques,
    )
    sheet.close()
    return {bush.name: bush for bush in bushes}


@cache
def _inch_size(text: str) -> float:
    terms = (term.partition("/") for term in text.split("-"))
    size = sum(int(over) / int(under) if slash else float(over) for over, slash, under in terms)
    if not math.isfinite(size):
        raise ValueError(text)
    return size


def _inches(sheet: Sheet, line: int, text: str) -> float:
    try:
        return _inch_size(text)
    except (ValueError, ArithmeticError):
        sheet.fault(line, "inch_bores", f"{text!r} is no inch size. Write one such as 1-1/8.")
        return 1.0


def read_pulleys(
    path: Path, kinds: Mapping[str, PulleyKind], bushes: Mapping[str, Bush]
) -> tuple[Pulley, ...]:
    sheet = Sheet(path, Pulley._fields[:5])
    sheet.only([name for name in Pulley._fields if name not in ("kept", "inch")])
    finished = [
        tuple(sorted(round(_inches(sheet, line, bore) * 25.4, 4) for bore in text.split()))
        if text
        else ()
        for line, text in sheet.cells("inch_bores")
    ]
    names = sheet.texts("bush", ("", *bushes))
    max_bores, min_bores = [], []
    stated = zip(sheet.optional("max_bore"), sheet.optional("min_bore"), finished, strict=True)
    for line, name, (most, least, bores) in zip(sheet.lines, names, stated, strict=True):
        bush = bushes.get(name)
        if bores and name:
            sheet.fault(line, "inch_bores", "is for a pulley without a bush. Empty one of the two.")
        elif bores:
            least, most = bores[0], bores[-1]
        if not name and not most:
            sheet.fault(line, "max_bore", "is empty. Give the largest bore, or name a bush.")
        max_bores.append(bush.max_bore if bush else most or 0.0)
        min_bores.append(bush.min_bore if bush else least or 0.0)
    pulleys = _records(
        Pulley,
        sheet.names("part"),
        sheet.numbers("size"),
        sheet.numbers("width"),
        sheet.numbers("face"),
        sheet.texts("kind", kinds),
        [name or None for name in names],
        max_bores,
        min_bores,
        sheet.optional("hub"),
        sheet.optional("flange"),
        sheet.flags("made_to_order"),
        sheet.texts("assumed"),
        [False] * len(names),
        sheet.optional("outside"),
        finished,
        [False] * len(names),
    )
    sheet.close()
    return tuple(pulleys)


def read_lengths(path: Path, toothed: bool) -> tuple[Length, ...]:
    sheet = Sheet(path, Length._fields[: 3 if toothed else 2])
    sheet.only([name for name in Length._fields if name != "kept"])
    teeth = [round(n) for n in sheet.numbers("teeth")] if toothed else [None] * len(sheet.lines)
    sides = [text or "single" for text in sheet.texts("sides", ("", "single", "double", "both"))]
    kept = [False] * len(sides)
    lengths = _records(Length, sheet.names("code"), sheet.numbers("length"), teeth, sides, kept)
    _need_rows(sheet, "length")
    return tuple(sorted(lengths, key=attrgetter("length")))


def read_widths(path: Path) -> tuple[tuple[Width, ...], tuple[Width, ...]]:
    """The widths in stock, and the others that the manual rates."""
    sheet = Sheet(path, Width._fields[:3])
    sheet.only((*Width._fields, "stock"))
    optional = [sheet.optional(column) for column in Width._fields[3:]]
    widths = list(
        map(Width, sheet.numbers("width"), sheet.names("code"), sheet.numbers("factor"), *optional)
    )
    stocked = [text != "no" for text in sheet.texts("stock", ("yes", "no", ""))]
    if sheet.lines and not any(stocked):
        sheet.fault(sheet.lines[0], "stock", "is no in every row. Write yes for at least one.")
    _need_rows(sheet, "width")
    rows = sorted(zip(widths, stocked, strict=True), key=lambda row: row[0].width)
    return tuple(w for w, stock in rows if stock), tuple(w for w, stock in rows if not stock)


def _need_rows(sheet: Sheet, column: str) -> None:
    if not sheet.lines:
        sheet.fault(sheet.header_line + 1, column, f"is empty. List at least one {column}.")
    sheet.close()
