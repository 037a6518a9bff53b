"""The cells that describe a row's motor: its kind, its peak torque and its range of speeds.

Each reader raises ValueError with the cause and a remedy, to follow the cell's text.
"""

import re
from collections.abc import Mapping

from synth.engineering.motors import winding_above
from synth.inputs.scenario.drivers import MOTOR_WORDS, MOTORS
from synth.inputs.tables.grid import Cell, Unusable, quoted, text_of
from synth.inputs.tables.numbers import number_or_none, plain, read_number, split_range, unit_key
from synth.units import RPM_NM_PER_KW, UNITS

DRIVER_COLUMNS = (
    "frame",
    "motor",
    "torque_law",
    "peak_torque",
    "speed_range",
    "speed_min",
    "speed_max",
)
_TIMES = ("x", "×", "pu")  # of the rated torque
_LAWS = {
    "constant": "constant|const|constant torque|ct|konstant",
    "fan": "fan|fan law|pump|variable|variable torque|vt|quadratic|square|square law|quadratisch",
}
_FASTEST = 30000


class Driver:
    """Reads a row's cells, each with its column's unit, and adds to the row's notes and faults."""

    def __init__(
        self,
        cells: Mapping[str, list[tuple[Cell, str | None]]],
        power: float | None,
        rated: float | None,
        notes: list[str],
        faults: list[str],
    ) -> None:
        self.words: dict[str, str] = {}
        self.numbers: dict[str, float] = {}
        if not (power and rated):
            return  # the row has a fault already
        self._rated, self._torque = rated, RPM_NM_PER_KW * power / rated
        for name, each in cells.items():
            for cell, unit in each:
                try:
                    self._read(name, cell, unit)
                except ValueError as error:
                    if name in ("frame", "motor"):
                        notes.append(f"{name} {quoted(cell)} was not used: it {error}")
                    else:
                        faults.append(f"{name} {quoted(cell)} {error}")
        if self.numbers:
            low = self.numbers.setdefault("speed_min", min(rated, *self.numbers.values()))
            high = self.numbers.setdefault("speed_max", max(rated, low))
            if low > high:
                faults.append(f"The speeds run backward, from {low:g} to {high:g} rpm. Swap them.")
            elif high < rated / 10:
                faults.append(f"A top speed of {high:g} rpm is unlikely. Add Hz or % if it is so.")

    def _read(self, name: str, cell: Cell, unit: str | None) -> None:
        if isinstance(cell, Unusable):
            raise ValueError(cell.why)
        text = text_of(cell)
        if name == "frame":
            self.words[name] = text
        elif name == "motor":
            self.words[name] = read_kind(text)
        elif name == "torque_law":
            self.words[name] = read_torque_law(text)
        elif name == "peak_torque":  # of the starting and the breakdown torque, the greater
            peaks = read_peak_torque(cell, unit), self.words.get(name, "0 Nm")
            self.words[name] = max(peaks, key=self._in_nm)
        elif name != "speed_range":
            self.numbers[name] = read_speed(cell, unit, self._rated)
        elif plain(text) not in ("fixed", "constant", "no"):
            ends = read_speed_range(cell, unit, self._rated)
            self.numbers["speed_min"], self.numbers["speed_max"] = ends

    def _in_nm(self, peak: str) -> float:
        number, unit = peak.split()
        return float(number) * (self._torque / 100 if unit == "%" else 1)


def read_kind(text: str) -> str:
    words = " ".join(re.findall(r"\w+", plain(text)))
    if words not in MOTOR_WORDS:
        raise ValueError(f"is no known kind of motor. Write one of {', '.join(MOTORS)}.")
    return MOTOR_WORDS[words]


def read_torque_law(text: str) -> str:
    words = " ".join(re.findall(r"\w+", plain(text)))
    for law, spellings in _LAWS.items():
        if words in spellings.split("|"):
            return law
    raise ValueError("is not known. Write constant or fan.")


def has_unit(cell: Cell) -> bool:
    number = number_or_none(cell)
    return bool(number and number.unit)


def read_peak_torque(cell: Cell, column_unit: str | None) -> str:
    """As a scenario states it.

    >>> read_peak_torque("2,5 x", None), read_peak_torque(100.0, "lbft")
    ('250 %', '135.582 Nm')
    """
    number = read_number(cell)
    unit, value = re.sub("[-·*]", "", number.unit) or column_unit or "", number.point
    if number.point != number.comma:
        raise ValueError("could be two numbers. Write it without a mark before three digits.")
    if value <= 0:
        raise ValueError("is not above zero. Correct it, or leave the cell empty.")
    if unit in UNITS["torque"]:
        return f"{value * UNITS['torque'][unit]:g} Nm"
    if unit in _TIMES or unit in UNITS["percent"]:
        return f"{value * (100 if unit in _TIMES else 1):g} %"
    raise ValueError("is neither a torque nor a share of the rated one. Write 300 Nm or 250 %.")


def read_speed(cell: Cell, column_unit: str | None, rated: float) -> float:
    """One end of an inverter's range in rpm, from rpm, Hz or percent of the rated speed."""
    number = read_number(cell)
    unit = number.unit or column_unit or "rpm"
    scales = UNITS["speed"] | {"%": rated / 100, "hz": rated / winding_above(rated).hertz}
    if unit_key(unit) not in scales:
        raise ValueError(f"has the unit '{unit}', which does not suit. Use rpm, Hz or %.")
    speed = max(number.point, number.comma) * scales[unit_key(unit)]
    if not 0 <= speed <= _FASTEST:
        raise ValueError(f"is not between 0 and {_FASTEST} rpm. Correct it.")
    return speed


def read_speed_range(cell: Cell, column_unit: str | None, rated: float) -> tuple[float, float]:
    """
    >>> read_speed_range("25-50 Hz", None, 1460)
    (730.0, 1460.0)
    """
    ends = split_range(text_of(cell))
    if ends is None:
        raise ValueError("is no range. Write both ends, as in 600-1800.")
    return read_speed(ends[0], column_unit, rated), read_speed(ends[1], column_unit, rated)
