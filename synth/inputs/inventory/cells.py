"""A cell's quantity: every value that it could have, and the choice among them."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from synth.inputs.inventory.columns import Column
from synth.inputs.inventory.headings import COLUMNS
from synth.inputs.names.belts import MOST_BELTS
from synth.inputs.tables.grid import Cell, Measure, quoted
from synth.inputs.tables.numbers import (
    Number,
    is_blank,
    mark_name,
    number_or_none,
    plain,
    read_number,
    split_range,
)
from synth.units import INCH, UNITS

_PULLEY, _CENTER, _SHAFT = (15, 2500), (50, 10000), (5, 300)
_WIDTH, _TRAVEL = (10, 1000), (2, 1000)
_MOST_BARE_INCHES: dict[tuple[float, float], int]  # a larger bare number is mm
_MOST_BARE_INCHES = {_PULLEY: 72, _CENTER: 160, _SHAFT: 6, _WIDTH: 18, _TRAVEL: 12}
RANGES: dict[str, tuple[float, float]] = {  # what is possible, in our units
    "power": (0.01, 1500),
    "motor_speed": (20, 30000),
    "driven_speed": (10, 30000),
    "belts": (1, 2 * MOST_BELTS),
    "grooves": (1, 2 * MOST_BELTS),
    "driver_pulley": _PULLEY,
    "driven_pulley": _PULLEY,
    "center": _CENTER,
    "center_min": _CENTER,
    "center_max": _CENTER,
    "service_factor": (1, 5),
    "hours_per_day": (0.05, 24),
    "hours_per_year": (10, 8784),
    "load": (5, 150),
    "motor_efficiency": (30, 100),
    "belt_efficiency": (70, 100),
    "driver_shaft": _SHAFT,
    "driven_shaft": _SHAFT,
    "max_driver_diameter": _PULLEY,
    "max_driven_diameter": _PULLEY,
    "max_width": _WIDTH,
    "max_shaft_load": (10, 500000),
    "max_travel": _TRAVEL,
}
OUR_UNITS = {"power": "kW", "speed": "rpm", "length": "mm", "force": "N", "percent": "%"}
OUR_UNITS |= {"hours": "h", "number": ""}
_UNIT_NAMES = {"mm": "mm", "in": "inches", "kw": "kW", "n": "N", "share": "a share of 1"}
_HOURS = ("h", "hr", "hrs", "hour", "hours", "std")
_OWN_UNITS = {
    "hours_per_day": [h + per for h in _HOURS for per in ("", "/d", "/day", "perday", "/tag")],
    "hours_per_year": [
        h + per for h in _HOURS for per in ("", "/a", "/y", "/yr", "/year", "peryear", "/jahr")
    ],
    "belts": ["x", "×", "pc", "pcs", "off", "belt", "belts", "rib", "ribs", "stk"],
    "grooves": ["g", "groove", "grooves"],
    "motor_speed": ["upm", "tr/min", "giri/min"],
    "driven_speed": ["upm", "tr/min", "giri/min"],
}
_BASIS = re.compile(
    r"\(?(?<![a-z])(?:(?P<outside>o\.?d|outside|da)|p\.?d|pcd|dd|dw|datum|pitch)(?![a-z])\.?\)?"
)
_SPREAD = {  # how far apart the ends of a range may be for its middle to serve
    **dict.fromkeys(("motor_speed", "driven_speed"), 1.04),
    **dict.fromkeys(("hours_per_year", "load", "motor_efficiency", "belt_efficiency"), math.inf),
}
_SAFE_END = {"hours_per_day": max, "service_factor": max, "center_min": max, "center_max": min}
_SAFE_END |= {name: min for name in RANGES if name.startswith("max_")}
_TWO_UNITS = re.compile(r'(.*?\d ?(?:[a-z]+|")) ?[(/=] ?(\d.*?(?:[a-z]|"))\)?')


class Option(NamedTuple):
    """One reading of a cell, in our units, and what it takes for granted."""

    value: float
    mark: str | None = None  # the decimal mark, where the text leaves it open
    unit: str | None = None  # as typed, or as taken
    bare: bool = False  # neither the cell nor its heading has a unit
    basis: str | None = None  # of a diameter: outside or datum


class Reader:
    """Reads the cells of one column, and keeps count of what it had to settle."""

    def __init__(
        self, name: str, column: Column, cells: Iterable[Cell], marks: Mapping[int, set[str]]
    ) -> None:
        """`marks` are the decimal marks that each column of the table proves."""
        self.name, self.column, self.kind = name, column, COLUMNS[name][0]
        self.settled: Counter[str] = Counter()
        self._units = UNITS[self.kind] | dict.fromkeys(_OWN_UNITS.get(name, ()), 1.0)
        self._read = lru_cache(maxsize=65536)(self._options_or_fault)
        distinct = {cell for cell in cells if not is_blank(cell)}
        self.marks = marks[column.at]
        proven = self.marks or set().union(*marks.values())
        self.mark = next(iter(proven)) if len(proven) == 1 else None
        sure = [read for read in map(self._read, distinct) if not isinstance(read, str)]
        self.typed_units = {o.unit for read in sure for o in read if o.unit and not o.bare}
        bare = {read[0].unit for read in sure if len({o.unit for o in read}) == 1 and read[0].bare}
        self.bare_unit = bare.pop() if len(bare) == 1 else None

    def options(self, cell: Cell) -> tuple[Option, ...]:
        """The possible readings of a cell that is not blank. Raises ValueError if there is none."""
        read = self._read(cell)
        if isinstance(read, str):
            raise ValueError(f"{self.name} {quoted(cell)} {read}")
        return read

    def is_quantity(self, cell: Cell) -> bool:
        """Whether the cell is a number in a unit that suits, be it possible or not."""
        if not isinstance(self._read(cell), str):
            return True
        number = number_or_none(self._stripped(cell)[0])
        return number is not None and number.unit in ("", *self._units)

    def ends(self, cell: Cell) -> tuple[str, str] | None:
        """Those of a range, where both are possible."""
        ends = split_range(self._stripped(cell)[0]) if isinstance(self._read(cell), str) else None
        return None if ends is None or any(isinstance(self._read(e), str) for e in ends) else ends

    def _within(self, cell: Cell, low: Option, high: Option, notes: list[str]) -> Option:
        """One value for a range: the safe end where there is one, else the middle."""
        values = low.value, high.value
        if self.name in _SAFE_END:
            value, which = _SAFE_END[self.name](values), "the safe end"
        elif max(values) / min(values) <= _SPREAD.get(self.name, 1):
            value, which = sum(values) / 2, "the middle"
        else:
            remedy = "Write the one that holds."
            if self.name == "motor_speed":
                remedy = "Write the rated speed, and an inverter's range under speed_range."
            raise ValueError(f"{self.name} {quoted(cell)} is a range of values. {remedy}")
        option = high._replace(value=value)
        notes.append(f"{self.name} {quoted(cell)} is read as {self.shown(option)}, {which}.")
        return option

    def choose(self, cell: Cell, notes: list[str], row_unit: str | None = None) -> Option:
        """The one reading: by what is possible, then by the row's unit, then by the column."""
        try:
            options: Sequence[Option] = self.options(cell)
        except ValueError:
            if not (ends := self.ends(cell)):
                raise
            low, high = (self.choose(end, [], row_unit) for end in ends)
            return self._within(cell, low, high, notes)
        why = ""
        if len(options) > 1:
            for kept, reason in (
                ([o for o in options if o.unit == row_unit], "like the row's other lengths"),
                ([o for o in options if o.unit == self.bare_unit], "like the rest of its column"),
            ):
                if kept and len(kept) < len(options):
                    options, why = kept, reason
                    break
            if len(options) > 1 and self.mark:
                options = [o for o in options if o.mark in (None, self.mark)] or options
                why = f"since the other numbers have {mark_name(self.mark)}"
            if len(options) > 1:
                raise ValueError(self.undecided(cell, options))
        self.record(cell, options[0], why, notes)
        return options[0]

    def undecided(self, cell: Cell, options: Sequence[Option]) -> str:
        units = len({option.unit for option in options}) > 1
        remedy = "Add its unit" if units else "Write it without a mark before three digits"
        could = " or ".join(dict.fromkeys(map(self.shown, options)))
        return f"{self.name} {quoted(cell)} could be {could}. {remedy}."

    def record(self, cell: Cell, option: Option, why: str, notes: list[str]) -> None:
        """Says what was taken. `why` is empty where nothing else was possible."""
        if option.mark:
            self.settled[f"open to two readings, read with {mark_name(option.mark)}"] += 1
        if option.bare and option.unit:
            self.settled[f"without a unit, read as {_UNIT_NAMES[option.unit]}"] += 1
        if why or option.mark or (option.bare and option.unit in ("in", "share")):
            why = why or "since nothing else is possible"
            notes.append(f"{self.name} {quoted(cell)} is read as {self.shown(option)}, {why}.")

    def shown(self, option: Option) -> str:
        if option.unit == "in":
            return f"{option.value / INCH:g} in"
        return f"{option.value:g} {OUR_UNITS[self.kind]}".rstrip()

    def _options_or_fault(self, cell: Cell) -> tuple[Option, ...] | str:
        try:
            return self._options(cell)
        except ValueError as error:
            return str(error)

    def _options(self, cell: Cell) -> tuple[Option, ...]:
        typed = isinstance(cell, str) and self.kind in ("power", "length")
        if typed and (both := _TWO_UNITS.fullmatch(plain(str(cell))[:80])):
            first, second = self._options(both[1]), self._options(both[2])
            if abs(first[0].value / second[0].value - 1) > 0.05:
                raise ValueError("gives two values that differ. Write the one that holds.")
            return first
        cell, basis = self._stripped(cell)
        number = read_number(cell)
        low, high = RANGES[self.name]
        every = [
            Option(value * factor, mark, unit, bare, basis)
            for mark, value in number.readings().items()
            for unit, factor, bare in self._scales(number)
        ]
        possible = [option for option in every if low <= option.value <= high]
        if len({option.unit for option in possible}) > 1:
            most = _MOST_BARE_INCHES.get(RANGES[self.name], math.inf) * INCH
            possible = [o for o in possible if o.unit != "in" or o.value <= most]
        if self.name in ("belts", "grooves"):
            possible = [option for option in possible if option.value.is_integer()]
        if not possible:
            raise ValueError(self._impossible(every[0]))
        return tuple(possible)

    def _stripped(self, cell: Cell) -> tuple[Cell, str | None]:
        """A cell's format is read like typed text, so that Ø0 is no unit."""
        if isinstance(cell, Measure):
            unit, basis = self._bare(plain(cell.unit), self.column.basis)
            return Measure(cell.value, re.sub(r"^\s*(~|≈|ca\.|approx\.?)", "", unit)), basis
        if isinstance(cell, str):
            return self._bare(plain(cell), self.column.basis)
        return cell, self.column.basis

    def _bare(self, text: str, basis: str | None) -> tuple[str, str | None]:
        """The text without what this column allows around a number, and the kind of diameter."""
        if self.kind == "length":
            text = re.sub(r"[ø⌀∅φ]|(?<![a-z])dia(m|meter)?\b\.?", " ", text)
            if found := _BASIS.search(text):
                text, basis = _BASIS.sub("", text), "outside" if found["outside"] else "datum"
        elif self.kind == "hours":
            if re.fullmatch("24 ?[/x] ?7", text):
                text = "24" if self.name == "hours_per_day" else "8760"
            elif clock := re.fullmatch(r"(\d{1,4}):([0-5]\d)(?::00)?", text):
                text = f"{int(clock[1]) + int(clock[2]) / 60:.4f}"
        return text, basis

    def _scales(self, number: Number) -> list[tuple[str | None, float, bool]]:
        """Each unit that the number may be in: its name, its factor, and whether it is a guess."""
        if number.unit and number.unit not in self._units:
            usual = ", ".join(list(self._units)[:4]) or "none"
            raise ValueError(f"has the unit '{number.unit}', which does not suit. Use {usual}.")
        unit = number.unit or self.column.unit
        if number.fraction and self.kind == "length" and not number.unit:
            return [("in", INCH, unit is not None and self._units[unit] != INCH)]
        if number.fraction and self.kind != "length" and unit not in ("hp", "bhp"):
            raise ValueError("is a fraction, which only inches and hp come in. Write a decimal.")
        if self.kind == "percent" and not number.unit:
            return [("%", 1, False), ("share", 100, True)]
        if unit:
            return [("in" if self._units[unit] == INCH else unit, self._units[unit], False)]
        if self.kind == "length":
            return [("mm", 1, True), ("in", INCH, True)]
        return [({"power": "kw", "force": "n"}.get(self.kind), 1, True)]

    def _impossible(self, typed: Option) -> str:
        (low, high), unit = RANGES[self.name], OUR_UNITS[self.kind]
        if self.name in ("belts", "grooves"):
            return f"is not a whole number from {low:g} to {high:g}. Write how many there are."
        remedy = "Correct it."
        if self.kind == "length" and low <= typed.value * INCH <= high:
            remedy = "If it is inches, add the unit."
        elif (
            self.kind in ("speed", "hours") and 1 <= typed.value < low <= typed.value * 1000 <= high
        ):
            remedy = f"If it is {typed.value * 1000:g}, write it without a thousands separator."
        elif typed.value == 0:
            remedy = "Correct it, or leave the cell empty if it is not known."
        return f"is not between {low:g} and {f'{high:g} {unit}'.rstrip()}. {remedy}"
