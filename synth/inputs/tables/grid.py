"""Rows of cells, as every kind of file gives them, and the limits on their size."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from synth.errors import InputError

MAX_ROWS = 1_000_000
MAX_COLUMNS = 1_000
MAX_BYTES = 200_000_000
HEAD_ROWS = 100  # the header lies within this many rows that are not empty


class Measure(NamedTuple):
    """A number whose cell format adds to it, as in 75 %, 20 hp, Ø200 or AHU-001."""

    value: float
    unit: str  # all that stands before and after the number
    shown: str = ""


class Unusable(NamedTuple):
    """A cell that holds neither number nor text. `why` gives the cause and the remedy."""

    text: str
    why: str


Cell = str | float | Measure | Unusable | None
Line = tuple[int, list[Cell]]

DATE = (
    "is a date: a spreadsheet makes one out of text such as 3-4, 7.5 or 1-7/16."
    " Format the cell as text and type it again."
)
ERROR = "is a spreadsheet error. Mend the formula, or type the value."
RECALCULATE = (
    "Open the file in a spreadsheet, recalculate it (Ctrl+Shift+F9 in LibreOffice) and save it"
    " again."
)
UNCOMPUTED = f"is a formula that was never computed. {RECALCULATE}"


@dataclass(eq=False)
class Grid:
    """One sheet. `lines` yields its rows that are not empty, once, with their line numbers.

    `merges` and `spans` are known from the first row on, and `remarks` only after the last.
    """

    place: str  # for messages: "plant.xlsx, sheet 'Fans'"
    lines: Iterator[Line]
    remarks: list[str]
    separator: str | None = None
    merges: list[tuple[int, int, int]] = field(default_factory=list)  # column, first, last line
    spans: dict[int, dict[int, int]] = field(default_factory=dict)  # line → first → last column
    sheet: str | None = None
    hidden: bool = False


_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\0-\x08\x0b\x0c\x0e-\x1f\x7f\xad\u200b\u2060\ufeff]")


def tidy(text: str) -> str | None:
    """A cell's text without outer spaces or invisible characters; None if that leaves nothing."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
        text = re.sub("[\xa0\u2009\u202f]", " ", text)
    return text.strip() or None


def text_of(cell: Cell) -> str:
    """A cell as its user sees it.

    >>> text_of(1108.0), text_of(Measure(75.0, "%")), text_of(None)
    ('1108', '75 %', '')
    """
    if cell is None:
        return ""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, Measure):
        return cell.shown or f"{cell.value:.15g} {cell.unit}"
    return cell.text if isinstance(cell, Unusable) else f"{cell:.15g}"


def quoted(cell: Cell) -> str:
    """A cell for a message: on one line, and cut if it is long."""
    text = " ".join(text_of(cell).split())
    return f"'{text if len(text) <= 60 else text[:57] + '...'}'"


def too_many_rows(place: str) -> InputError:
    return InputError(f"{place} has more than {MAX_ROWS:,} rows. Split it into smaller files.")


def too_many_columns(place: str) -> InputError:
    return InputError(
        f"{place} has more than {MAX_COLUMNS:,} columns. Delete what lies right of the table."
    )
