"""A result as JSON and as CSV."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice

from synth.drives.records import plain
from synth.drives.results import Report, TableInTurn

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_INDENTED_UP_TO = 1000  # rows or points; past that, indenting costs more than it gives
_AT_ONCE = 200


def as_json(report: Report) -> str:
    return "".join(json_pieces(report))


def json_pieces(report: Report) -> Iterator[str]:
    """The text, some rows at a time."""
    data = report.data_in_turn()
    name = "rows" if "rows" in data else "points"
    rows = iter(data.get(name) or ())
    some = list(islice(rows, _INDENTED_UP_TO + 1))
    if len(some) <= _INDENTED_UP_TO:
        yield json.dumps(data | {name: some} if name in data else data, indent=2, allow_nan=False)
        yield "\n"
        return
    dumps = json.JSONEncoder(allow_nan=False).encode
    for number, (key, value) in enumerate(data.items()):
        yield f"{', ' if number else '{'}{dumps(key)}: "
        if key != name:
            yield dumps(value)
            continue
        yield dumps(some)[:-1]
        while some := list(islice(rows, _AT_ONCE)):
            yield f", {dumps(some)[1:-1]}"
        yield "]"
    yield "}\n"


def as_csv(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> str:
    return "".join(csv_pieces(TableInTurn.of(columns, rows)))


def csv_pieces(table: TableInTurn) -> Iterator[str]:
    """The text, some rows at a time.

    Rounding a figure, and then handing it to the `csv` module, would take three times as long as
    formatting it once. In the range below, both give the same text.
    """

    def line(row: Sequence[object]) -> str:
        cells = [
            f"{cell:.9}" if type(cell) is float and 1e-4 <= cell < 1e7 else _rounded(cell)
            for cell in row[: table.unrounded]
        ]
        cells += map(_cell, row[table.unrounded :])
        return (",".join(cells) or '""') + "\n"

    yield line(table.columns)
    lines = map(line, table.rows)
    while some := "".join(islice(lines, _AT_ONCE)):
        yield some


@lru_cache(maxsize=2048, typed=True)
def _rounded(value: object) -> str:
    return _cell(plain(value))


def _cell(value: object) -> str:
    """A spreadsheet would run a text that looks like a formula, unless an apostrophe leads it."""
    if value is None or value is ...:
        return ""
    text = str(value)
    if isinstance(value, str):
        text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
        text = f"'{text}" if text.lstrip(" \n").startswith(_FORMULA_STARTS) else text
    if "," in text or '"' in text or "\n" in text:
        return '"' + text.replace('"', '""') + '"'
    return text
