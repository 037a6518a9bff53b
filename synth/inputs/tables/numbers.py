"""Numbers as people type them. What could mean two things is returned as both."""

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from synth.inputs.tables.grid import DATE, ERROR, Cell, Measure, Unusable

_NOTHING = frozenset(
    {"", "na", "n/a", "none", "null", "nil", "unknown", "unk", "tbd", "tbc", "ka", "n/v", "nd"}
    | {"n/d", "notapplicable", "notknown", "unbekannt", "missing"}
)
_FILLERS = str.maketrans("", "", "-_.? ")
BARE_NUMBER = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,15})?")  # most cells are
_DIGITS = r"\d[\d.,]*(?:[ '’]\d{3}(?![\d/])[\d.,]*)*|[.,]\d+"
_NUMBER = re.compile(
    r"(?:(?:~|≈|ca\.?|approx\.?|about) ?)?(?P<sign>[-+]?) ?(?:"
    r"(?:(?P<whole>\d{1,3})[- ]+)?(?P<over>\d{1,2})/(?P<under>\d{1,2})(?![\d.,])"
    rf"|(?P<digits>{_DIGITS})(?P<exponent>e[-+]?\d{{1,3}})?"
    r") ?(?P<unit>(?:1 ?/ ?min|min ?\^?-1|[^\d]*))",
    re.ASCII,
)
_GROUPS = re.compile(r"([1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?")
_PLAIN = re.compile(r"(\d*)(?:([.,])(\d*))?")
_MONTH = "jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_DATE = re.compile(
    rf"\d\d?[-. ]+({_MONTH})[a-z]*([-. ]+\d+)?|({_MONTH})[a-z]*[-. ]+\d+"
    r"|\d\d?([-./])\d\d?\4(\d\d|\d{4})|\d{4}-\d\d-\d\d.*"
)
_RANGE_MARK = re.compile(r"(?<=[^ ]) ?(?:\.{2,3}|-|~|to|bis|à) ?(?=[\d.])")
_DENOMINATORS = (2, 3, 4, 6, 8, 16, 32, 64)


class Number(NamedTuple):
    """`point` is the value if the decimal mark is a point, and `comma` if it is a comma.

    They differ only for the likes of 1,450. `mark` is the decimal mark that the text proves.
    """

    point: float
    comma: float
    unit: str = ""
    mark: str | None = None
    fraction: bool = False

    def readings(self) -> dict[str | None, float]:
        """Each value that it may have, by the decimal mark that this takes."""
        if self.point == self.comma:
            return {None: self.point}
        return {".": self.point, ",": self.comma}


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Text in lower case with single spaces, and with ordinary digits, dashes and fractions."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text))
        text = re.sub("[‐-―−]", "-", text).replace("⁄", "/")
    return " ".join(text.lower().split())


@lru_cache(maxsize=4096)
def is_blank(cell: Cell) -> bool:
    """Whether a cell is empty or says that it is, as with - or n/a."""
    if isinstance(cell, str):
        return plain(cell).translate(_FILLERS) in _NOTHING
    return cell is None


def unit_key(unit: str) -> str:
    """A unit as `synth.units.UNITS` spells it."""
    return re.sub(r"[\s.^]", "", plain(unit))


def read_number(cell: Cell) -> Number:
    """Raises ValueError with the cause and a remedy, to follow the cell's text.

    >>> read_number("7,5 kW")[:3], read_number("1.450").readings()
    ((7.5, 7.5, 'kw'), {'.': 1.45, ',': 1450.0})
    """
    if isinstance(cell, Unusable):
        raise ValueError(cell.why)
    if isinstance(cell, Measure):
        number = Number(cell.value, cell.value, unit_key(cell.unit))
    elif isinstance(cell, float):
        number = Number(cell, cell)
    else:
        number = _from_text(plain(cell or ""))
    if not math.isfinite(number.point):
        raise ValueError("is not a finite number. Write the value.")
    return number


@lru_cache(maxsize=2048)
def _from_text(text: str) -> Number:
    if BARE_NUMBER.fullmatch(text):
        return _from_digits(text)
    if _DATE.fullmatch(text):
        raise ValueError(DATE)
    if text.startswith("#"):
        raise ValueError(ERROR)
    match = _NUMBER.fullmatch(text.removeprefix("'")) if len(text) < 80 else None
    if match is None:
        raise ValueError("is not one number. Write a single number, with or without its unit.")
    sign, unit = -1 if match["sign"] == "-" else 1, unit_key(match["unit"])
    if match["under"]:
        over, under = int(match["over"]), int(match["under"])
        if under not in _DENOMINATORS or over >= under:
            raise ValueError("is two numbers. Write the one that holds.")
        value = sign * (int(match["whole"] or 0) + over / under)
        return Number(value, value, unit, fraction=True)
    return _from_digits(match["digits"], match["exponent"] or "", sign, unit)


def _from_digits(digits: str, exponent: str = "", sign: int = 1, unit: str = "") -> Number:
    grouped = None if exponent else _GROUPS.fullmatch(digits)
    simple = _PLAIN.fullmatch(digits)
    if grouped and simple:
        whole, part = sign * float(simple[1] + simple[3]), sign * float(f"{simple[1]}.{simple[3]}")
        return Number(part, whole, unit) if simple[2] == "." else Number(whole, part, unit)
    if grouped:
        value = float(f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}")
        mark = grouped[3] or {".": ",", ",": "."}.get(grouped[2])
    elif simple:
        value = float(f"{simple[1] or 0}.{simple[3] or 0}{exponent}")
        mark = simple[2] if simple[3] and not exponent else None
    else:
        raise ValueError("has marks that fit no number. Write it without thousands separators.")
    return Number(sign * value, sign * value, unit, mark)


def number_or_none(cell: Cell) -> Number | None:
    try:
        return None if cell is None else read_number(cell)
    except ValueError:
        return None


def split_range(cell: Cell) -> tuple[str, str] | None:
    """The two ends of a range, each with the unit. 1-7/16 is one number, and no range.

    >>> split_range("7.0–8.4 in"), split_range("600 to 700"), split_range("1-7/16")
    (('7.0 in', '8.4 in'), ('600', '700'), None)
    """
    if not isinstance(cell, str) or len(cell) > 80 or number_or_none(cell):
        return None
    text = plain(cell)
    for mark in () if _DATE.fullmatch(text) else _RANGE_MARK.finditer(text):
        low, high = text[: mark.start()], text[mark.end() :]
        first, second = number_or_none(low), number_or_none(high)
        if first and second and first.unit in ("", second.unit):
            return low if first.unit else f"{low} {second.unit}".strip(), high
    return None


def marks_in(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that these cells prove."""
    typed = {cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell)}
    return {number.mark for number in map(number_or_none, typed) if number and number.mark}


def mark_name(mark: str | None) -> str:
    return "a decimal comma" if mark == "," else "a decimal point"
