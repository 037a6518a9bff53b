"""Reads a section's rating and added-power tables, and applies their corrections."""

import math
import re
from collections.abc import Callable
from functools import cache
from itertools import chain, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from catalog.files import LARGEST, Sheet
from catalog.layers import SHIPPED, Layers
from catalog.tables import Correction, Floats, Grid, Kept

_NUMBER = re.compile(r"\d*[.,]?\d+")


class SectionTables(NamedTuple):
    ratings: Grid | None
    added: Grid | None
    corrections: tuple[Correction, ...]
    kept: tuple[Kept, ...]
    width_ratings: dict[float, Grid]


class PostponedTables(NamedTuple):
    grids: dict[str, Grid | None]  # `ratings` and `added`, still unread
    read: Callable[[], dict[str, object]]  # all the fields of SectionTables


def read_tables(layers: Layers, folder: str, scale: float) -> SectionTables:
    paths = {name: layers.find(f"{folder}/{name}.csv") for name in ("ratings", "added")}
    grids = {name: _read_grid(path, scale) for name, path in paths.items() if path}
    fixes = (_correct(grids, path) for path in layers.every(f"{folder}/corrections.csv"))
    corrections = tuple({fix[:3]: fix for layer in fixes for fix in layer}.values())
    kept = _read_kept(layers.find(f"{folder}/kept.csv"))
    beside = layers.of_the_same_layer(f"{folder}/ratings.csv", f"{folder}/ratings-")
    by_width = {_width_of(path): _read_grid(path, scale) for path in beside}
    return SectionTables(grids.get("ratings"), grids.get("added"), corrections, kept, by_width)


def postponed_tables(layers: Layers, folder: str, scale: float) -> PostponedTables:
    """A solve rates few of the sections, so their tables are read on first use."""
    read = cache(lambda: read_tables(layers, folder, scale)._asdict())

    def grid(name: str) -> Grid | None:
        listed = layers.has(f"{folder}/{name}.csv")
        return Grid.postponed(lambda: vars(read()[name])) if listed else None

    return PostponedTables({name: grid(name) for name in ("ratings", "added")}, read)


def _width_of(path: Path) -> float:
    return float(path.stem.removeprefix("ratings-"))


def _read_grid(path: Path, scale: float) -> Grid:
    sheet = Sheet(path, ("rpm",))
    heads = sheet.header[1:]
    if sheet.header[0] != "rpm" or not heads or not sheet.lines:
        sheet.fault(
            sheet.header_line, "rpm", "must come first, with sizes beside it and rows below."
        )
        sheet.close()
    sizes = None
    if heads != ["any"] or path.stem == "added":
        sizes = [sheet.number(head, sheet.header_line, head) for head in heads]
    speeds = sheet.numbers("rpm")
    printed = tuple(zip(*sheet.columns[1:], strict=True))
    values = _plain_cells(printed)
    if values is None:
        values = np.array(
            [
                [
                    sheet.number(text, line, head, zero=True) if text else math.nan
                    for head, text in zip(heads, cells[1:], strict=True)
                ]
                for line, cells in sheet.rows
            ]
        )
    sheet.close()
    for before, size in pairwise(sizes or ()):
        if size <= before:
            sheet.fault(sheet.header_line, f"{size:g}", f"follows {before:g}. Sort the columns.")
    for line, (before, rpm) in zip(sheet.lines[1:], pairwise(speeds), strict=True):
        if rpm <= before:
            sheet.fault(line, "rpm", f"{rpm:g} follows {before:g}. Sort the rows by speed.")
    sheet.close()
    return Grid(
        str(path),
        np.array(speeds),
        None if sizes is None else np.array(sizes),
        values * scale,
        printed,
        scale,
    )


def _plain_cells(rows: tuple[tuple[str, ...], ...]) -> Floats | None:
    """The quick way through a table whose cells are all empty or plain numbers; else None."""
    cells = list(chain.from_iterable(rows))
    try:
        values = np.fromiter(map(float, [text or "nan" for text in cells]), float, len(cells))
    except ValueError:
        return None
    sound = np.count_nonzero((values >= 0) & (values < LARGEST))
    return values.reshape(len(rows), -1) if sound + cells.count("") == len(cells) else None


def _sizes(sheet: Sheet) -> list[float | None]:
    return [
        None if text in ("", "any") else sheet.number(text, line, "size")
        for line, text in sheet.cells("size")
    ]


def _correct(grids: dict[str, Grid], path: Path) -> tuple[Correction, ...]:
    """Write the corrections into the grids.

    Shipped corrections follow a user's copy of a table wherever it still holds the misprint,
    and a user's corrections come on top of them.
    """
    sheet = Sheet(path, Correction._fields)
    rows = map(
        Correction,
        sheet.texts("table", ("ratings", "added")),
        sheet.numbers("rpm"),
        _sizes(sheet),
        sheet.texts("printed"),
        sheet.optional("value"),
        sheet.names("reason"),
    )
    applied = []
    for line, fix in zip(sheet.lines, rows, strict=True):
        grid = grids.get(fix.table)
        fault = f"there is no {fix.table}.csv beside it." if grid is None else _apply(grid, fix)
        if fault is None:
            applied.append(fix)
        elif grid is None or Path(grid.file).parent == path.parent or SHIPPED not in path.parents:
            sheet.fault(line, "printed", fault)
    sheet.close()
    return tuple(applied)


def _apply(grid: Grid, fix: Correction) -> str | None:
    try:
        row = grid.rpm.tolist().index(fix.rpm)
        column = 0 if grid.sizes is None else grid.sizes.tolist().index(fix.size)
    except ValueError:
        return f"{fix.table}.csv has no cell at {fix.rpm:g} rpm, size {fix.size}. Mend the place."
    text = grid.printed[row][column]
    if _number(text) != _number(fix.printed):
        return f"{fix.printed!r} is not the cell, which holds {text!r}. Make them agree."
    grid.values[row, column] = math.nan if fix.value is None else fix.value * grid.scale
    return None


def _number(text: str) -> float | None:
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def _read_kept(path: Path | None) -> tuple[Kept, ...]:
    if path is None:
        return ()
    sheet = Sheet(path, Kept._fields)
    columns = sheet.names("table"), sheet.optional("rpm"), _sizes(sheet), sheet.names("reason")
    sheet.close()
    return tuple(map(Kept, *columns))
