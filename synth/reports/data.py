"""A result as JSON and as CSV."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice

from synth.drives.results import Report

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
    return "".join(csv_pieces(columns, rows))


def csv_pieces(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> Iterator[str]:
    """The text, some rows at a time."""
    lines = (
        [_cell(value) if isinstance(value, str) else value for value in line]
        for line in chain([columns], (map(row.get, columns) for row in rows))
    )
    while some := list(islice(lines, _AT_ONCE)):
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(some)
        yield text.getvalue()


def _cell(value: str) -> str:
    """A spreadsheet would run a text that looks like a formula, unless an apostrophe leads it."""
    value = value.replace("\r\n", "\n").replace("\r", "\n")
    return f"'{value}" if value.lstrip(" \n").startswith(_FORMULA_STARTS) else value
