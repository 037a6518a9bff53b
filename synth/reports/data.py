"""A result as JSON and as CSV."""

import csv
import io
import json
from collections.abc import Iterable, Mapping, Sequence

from synth.drives.results import Report

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_INDENTED_UP_TO = 1000  # rows or points; past that, indenting costs more than it gives


def as_json(report: Report) -> str:
    data = report.to_dict()
    small = len(data.get("rows") or data.get("points") or ()) <= _INDENTED_UP_TO
    return json.dumps(data, indent=2 if small else None, allow_nan=False) + "\n"


def as_csv(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_cell, columns))
    writer.writerows([_cell(row.get(column)) for column in columns] for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    """A spreadsheet would run a text that looks like a formula, unless an apostrophe leads it."""
    if not isinstance(value, str):
        return value
    value = value.replace("\r\n", "\n").replace("\r", "\n")
    return f"'{value}" if value.lstrip(" \n").startswith(_FORMULA_STARTS) else value
