"""A catalog's files, read with faults that name the file, the row and the column."""

import csv
import math
import re
import tomllib
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, compress, repeat
from operator import le
from pathlib import Path
from typing import Any, TypeGuard

import numpy as np

from catalog.errors import CatalogError
from catalog.tables import Floats
from catalog.text import decode

LARGEST = 1e9
_COMMENT = ("#", '"#')
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def read_text(path: Path) -> str:
    try:
        with open(path, "rb", buffering=0) as file:
            return decode(file.read())[0]
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise CatalogError(f"{path}: cannot be read ({reason}). Save it as UTF-8 text.") from None


def read_toml(path: Path) -> dict[str, object]:
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise CatalogError(f"{path}: {error}. Mend the TOML syntax there.") from None


class Sheet:
    """A CSV file: a header, and rows that remember their line. `#` starts a comment line."""

    def __init__(self, path: Path, required: Sequence[str]) -> None:
        self.path = path
        self.faults: list[str] = []
        lines = read_text(path).split("\n")
        start, self.separator = self._find_header(lines, required[0])
        body = lines[start:]
        if "#" in (text := "".join(body)):
            body = ["" if line.startswith(_COMMENT) else line for line in body]
        if '"' in text:
            (_, *numbers), (names, *rows) = self._quoted_rows(body, start)
        else:  # three times as fast
            names, *rows = map(str.split, body, repeat(self.separator))
            numbers = list(range(start + 2, len(lines) + 1))
        self.header_line, self.header = start + 1, [name.strip().casefold() for name in names]
        self._check_header(required)
        filled = list(map(str.strip, map("".join, rows)))
        self.lines, rows = list(compress(numbers, filled)), list(compress(rows, filled))
        if set(map(len, rows)) != {len(self.header)}:
            rows = list(map(self._as_wide_as_the_header, self.lines, rows))
        self.close()
        self.columns: list[tuple[str, ...]] = list(zip(*rows, strict=True))
        if text.split(maxsplit=1) != [text]:  # it holds some space
            self.columns = [tuple(map(str.strip, column)) for column in self.columns]
        self._columns = dict(zip(self.header, self.columns, strict=False))

    @cached_property
    def rows(self) -> list[tuple[int, tuple[str, ...]]]:
        """Each row's line and cells."""
        return list(zip(self.lines, zip(*self.columns, strict=True), strict=True))

    def _quoted_rows(self, body: list[str], start: int) -> tuple[list[int], list[list[str]]]:
        """The line on which each row ends, and its cells."""
        reader = csv.reader(body, delimiter=self.separator)
        try:
            rows = [(start + reader.line_num, row) for row in reader]
        except csv.Error as error:
            raise CatalogError(f"{self.path}: {error}. Save it as plain CSV.") from None
        return [line for line, _ in rows], [cells for _, cells in rows]

    def _check_header(self, required: Sequence[str]) -> None:
        while not self.header[-1]:
            self.header.pop()
        for name in required:
            if name not in self.header:
                self.fault(self.header_line, name, "is missing. Add it to the header.")
        twice = self.header if len(set(self.header)) < len(self.header) else ()
        for name in sorted({n for n in twice if n and self.header.count(n) > 1}):
            self.fault(self.header_line, name, "stands twice. Remove one.")

    def _as_wide_as_the_header(self, line: int, cells: list[str]) -> list[str]:
        width = len(self.header)
        if "".join(cells[width:]).strip():
            self.fault(line, f"{width + 1}", "lies past the header. Remove the extra cell.")
        return cells[:width] + [""] * (width - len(cells))

    def _find_header(self, lines: list[str], column: str) -> tuple[int, str]:
        for number, line in enumerate(lines):
            if line.startswith(_COMMENT):
                continue
            separator = max(",;\t|", key=line.count)
            if column in (cell.strip().strip('"').casefold() for cell in line.split(separator)):
                return number, separator
        raise CatalogError(f"{self.path}: no header has the column {column!r}. Add a header row.")

    def fault(self, line: int, column: str, message: str) -> None:
        self.faults.append(f"{self.path}, row {line}, column {column}: {message}")

    def close(self) -> None:
        """Raise every fault found so far."""
        if self.faults:
            raise CatalogError(*self.faults)

    def number(self, text: str, line: int, column: str, zero: bool = False) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
            if self.separator != "," or not _THOUSANDS.fullmatch(text):
                value = _decimal_comma(text)
        if 0 < value < LARGEST or (zero and value == 0):
            return value
        least = "zero or more" if zero else "above zero"
        self.fault(line, column, f"{text!r} is not a number {least}. Write one such as 12.5.")
        return 1.0

    def texts(self, column: str, choices: Collection[str] | None = None) -> list[str]:
        """A column's cells; all empty where the file lacks it."""
        cells = list(self._columns.get(column) or [""] * len(self.lines))
        if choices is None or set(cells).issubset(choices):
            return cells
        known = {f"{choice}.0": choice for choice in choices if choice.isdigit()}  # as pandas saves
        known |= {choice.casefold(): choice for choice in choices}
        for line, text in self.cells(column):
            if text.casefold() not in known:
                listed = ", ".join(choice or "nothing" for choice in choices)
                self.fault(line, column, f"{text!r} is not known. Write one of: {listed}.")
        return [known.get(text.casefold(), text) for text in cells]

    def names(self, column: str) -> list[str]:
        """A column whose cells are all filled."""
        texts = self.texts(column)
        for line, text in self.cells(column) if "" in texts else ():
            if not text:
                self.fault(line, column, "is empty. Fill it in.")
        return texts

    def flags(self, column: str) -> list[bool]:
        return [text == "yes" for text in self.texts(column, ("yes", "no", ""))]

    def numbers(self, column: str, zero: bool = False) -> list[float]:
        sound = sound_numbers(self.texts(column))
        return sound or [self.number(text, line, column, zero) for line, text in self.cells(column)]

    def optional(self, column: str) -> list[float | None]:
        if column not in self._columns:
            return [None] * len(self.lines)
        texts = self.texts(column)
        filled = list(set(texts) - {""})
        if (sound := sound_numbers(filled)) or not filled:
            return list(map(dict(zip(filled, sound or (), strict=True)).get, texts))
        return [
            self.number(text, line, column, zero=True) if text else None
            for line, text in self.cells(column)
        ]

    def cells(self, column: str) -> Iterator[tuple[int, str]]:
        return zip(self.lines, self.texts(column), strict=True)

    def only(self, columns: Iterable[str]) -> None:
        """Refuse other columns: a misspelt optional one would drop a limit in silence."""
        known = list(columns)
        for name in self.header:
            if name and name not in known and name not in ("note", "notes"):
                self.fault(self.header_line, name, f"is not known. Use: {', '.join(known)}.")


def sound_numbers(texts: Sequence[str]) -> list[float] | None:
    """The quick way through cells that are all plain numbers above zero; else None."""
    try:
        values = list(map(float, texts))
        return values if min(values) > 0 and sum(values) < LARGEST else None
    except ValueError:
        return None


def _decimal_comma(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan


class Keys:
    """A TOML table whose keys are taken one by one; what is left over is a fault."""

    def __init__(self, data: object, place: str, faults: list[str] | None = None) -> None:
        self.place = place
        self.faults = [] if faults is None else faults
        self.data = dict(data) if isinstance(data, dict) else {}
        self.known: list[str] = []
        if not isinstance(data, dict):
            self.faults.append(f"{place}: {data!r} is not a table. Write it as [name] with keys.")

    def fault(self, key: str, message: str) -> None:
        self.faults.append(f"{self.place}, key {key}: {message}")

    def take(self, key: str, fits: Callable[[object], object], wanted: str, required: bool) -> Any:
        """The key's value, or None where it is absent or at fault."""
        self.known.append(key)
        value = self.data.pop(key, None)
        if value is None:
            if required:
                self.fault(key, f"is missing. Give {wanted}.")
        elif not fits(value):
            self.fault(key, f"{value!r} will not do. Give {wanted}.")
            return None
        return value

    def text(self, key: str, choices: Collection[str] = (), required: bool = True) -> Any:
        wanted = f"one of {', '.join(choices)}" if choices else "a text in quotes"
        return self.take(
            key, lambda v: isinstance(v, str) and (not choices or v in choices), wanted, required
        )

    def flag(self, key: str) -> bool:
        return bool(self.take(key, lambda v: isinstance(v, bool), "true or false", False))

    def number(self, key: str, required: bool = True, signed: bool = False) -> Any:
        wanted = "a number" if signed else "a number above zero"
        return self.take(
            key,
            lambda v: _is_number(v) and math.isfinite(v) and (signed or v > 0),
            wanted,
            required,
        )

    def numbers(
        self, key: str, counts: Collection[int] = (), required: bool = True, least: float = 0
    ) -> Any:
        def fits(value: object) -> bool:
            return (
                _is_row(value, least)
                and math.inf not in value
                and len(value) in (counts or (len(value),))
            )

        wanted = f"a list of {' or '.join(map(str, counts))} numbers".replace("  ", " ")
        value = self.take(key, fits, wanted, required)
        return None if value is None else tuple(map(float, value))

    def rows(self, key: str, columns: int, required: bool = False) -> Floats | None:
        def fits(value: object) -> bool:
            return (
                isinstance(value, list)
                and len(value) > 0
                and all(isinstance(r, list) and len(r) == columns for r in value)
                and _is_row(list(chain.from_iterable(value)), 0)
                and math.inf not in [row[-1] for row in value]
                and len({row[0] for row in value}) == len(value)
            )

        value = self.take(key, fits, f"rows of {columns} numbers, [[…], […]]", required)
        return None if value is None else np.array(sorted(value), float)

    def table(self, key: str) -> "Keys":
        self.known.append(key)
        return Keys(self.data.pop(key, {}), f"{self.place}, [{key}]", self.faults)

    def set_aside(self, keys: Sequence[str]) -> dict[str, object]:
        """Those of the keys that it has, to be taken later."""
        self.known += keys
        return {key: self.data.pop(key) for key in keys if key in self.data}

    def rest(self) -> dict[str, str]:
        """All remaining keys, as texts."""
        texts = {key: value for key, value in self.data.items() if isinstance(value, str)}
        return texts | {key: self.text(key) for key in list(self.data) if key not in texts}

    def close(self) -> None:
        for key in self.data:
            self.fault(key, f"is not known. Use: {', '.join(self.known)}.")


def _is_number(value: object) -> TypeGuard[float]:
    return type(value) in (int, float) and value == value


def _is_row(value: object, least: float) -> TypeGuard[list[float]]:
    if not (isinstance(value, list) and {int, float}.issuperset(map(type, value))):
        return False
    return all(map(le, repeat(least), value))  # NaN fails too
