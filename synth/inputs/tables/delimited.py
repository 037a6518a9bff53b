"""CSV files, with any usual separator."""

import csv
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain

from catalog.text import decode
from synth.errors import InputError, Standing
from synth.inputs.tables import grid
from synth.inputs.tables.grid import Cell, Grid, Line

_SEPARATORS = {";": "semicolons", "\t": "tabs", ",": "commas", "|": "bars"}
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t]*$', re.IGNORECASE | re.MULTILINE)
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|html|table)|%PDF|\{\\rtf)", re.IGNORECASE)
_END = "\0"  # follows the last line, and shows whether a quote is still open there


def csv_grids(data: bytes, name: str) -> list[Grid]:
    """The file as each separator would split it. The header decides among them."""
    remedy = "Save the table as .xlsx or CSV."
    try:
        text, encoding = decode(data)
    except ValueError as error:
        raise InputError(f"{name} cannot be read: {error}. {remedy}") from None
    if _MARKUP.match(text):
        raise InputError(f"{name} is a web page or a document, not a table. {remedy}")
    if text.count("\n") > grid.MAX_ROWS + grid.HEAD_ROWS:
        filled = sum(1 for _ in re.finditer(r'^[;,\t| "]*[^;,\t| "\n]', text, re.MULTILINE))
        if filled > grid.MAX_ROWS + grid.HEAD_ROWS:
            raise grid.too_many_rows(name)
    separators = [mark for mark in _SEPARATORS if mark in text] or [","]
    if (declared := _DECLARED.match(text)) and declared[1] != '"':
        separators, text = [declared[1]], text[declared.end() :]
    lines = text.split("\n")
    return [
        Grid(
            name,
            _records(lines, mark, name),
            [
                Standing(
                    f"{name} is text in {encoding}, separated by"
                    f" {_SEPARATORS.get(mark, repr(mark))}."
                )
            ],
            mark,
        )
        for mark in separators
    ]


def _records(lines: list[str], separator: str, name: str) -> Iterator[Line]:
    source = chain((line + "\n" for line in lines), [_END])
    reader = csv.reader(source, delimiter=separator, skipinitialspace=separator != " ")
    tidy = lru_cache(maxsize=65536)(grid.tidy)
    last = width = 0
    try:
        for record in reader:
            first, last = last + 1, reader.line_num
            if last > first and (
                last > len(lines) or _are_rows(lines[first - 1 : last], separator, width)
            ):
                raise _open_quote(name, first)
            width = max(width, len(record))
            cells: list[Cell] = list(map(tidy, record))
            if any(cells):
                if any(cells[grid.MAX_COLUMNS :]):
                    raise grid.too_many_columns(name)
                yield first, cells[: grid.MAX_COLUMNS]
    except csv.Error:
        raise _open_quote(name, last + 1) from None


def _are_rows(lines: list[str], separator: str, width: int) -> bool:
    """Whether a cell of several lines is really whole rows, caught between two stray quotes."""
    return width > 2 and all(line.count(separator) >= width - 1 for line in (lines[0], lines[-1]))


def _open_quote(name: str, line: int) -> InputError:
    return InputError(
        f'{name}, line {line}: a cell begins with a quote (") that is not closed on that line.'
        " Close the quote or remove it."
    )
