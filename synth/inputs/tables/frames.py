"""pandas DataFrames."""

import datetime
import math
import numbers
from collections.abc import Iterator
from decimal import Decimal
from typing import TYPE_CHECKING

from synth.inputs.tables import grid
from synth.inputs.tables.grid import Cell, Grid, Line, Unusable

if TYPE_CHECKING:
    from pandas import DataFrame

_PLACE = "The DataFrame"


def frame_grid(frame: "DataFrame") -> Grid:
    """The frame as a sheet whose first lines hold the column names. A named index is a column."""
    if len(frame) > grid.MAX_ROWS + grid.HEAD_ROWS:
        raise grid.too_many_rows(_PLACE)
    if len(frame.columns) > grid.MAX_COLUMNS:
        raise grid.too_many_columns(_PLACE)
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    return Grid(_PLACE, _lines(frame), ["The table is a DataFrame; its first row is line 2."])


def _lines(frame: "DataFrame") -> Iterator[Line]:
    yield 1, [_heading(name) for name in frame.columns]
    values = frame.astype(object).where(frame.notna(), None)
    for line, row in enumerate(values.itertuples(index=False, name=None), 2):
        cells = list(map(_cell, row))
        if cells.count(None) < len(cells):
            yield line, cells


def _heading(name: object) -> Cell:
    levels = map(str, name if isinstance(name, tuple) else (name,))
    return grid.tidy(" ".join(level for level in levels if not level.startswith("Unnamed: ")))


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return grid.tidy(value)
    if value is None:
        return None
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        return None if math.isnan(value) else float(value)
    if isinstance(value, datetime.date):
        return Unusable(str(value).removesuffix(" 00:00:00"), grid.DATE)
    return grid.tidy(str(value))
