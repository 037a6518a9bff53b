"""What a sweep varies: its axes of values, and its named cases."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from synth.errors import InputError
from synth.inputs.scenario.keys import RIVALS, key_of
from synth.inputs.scenario.reading import typed_value
from synth.inputs.scenario.stating import Values, flatten, read_values, shown, unknown_key

MOST_POINTS = 1_000_000
_NUMBER_AND_UNIT = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)\s*([^\d:,.]*)")
_COMMA_OUTSIDE_LISTS = re.compile(r",(?![^\[]*\])")


class _Steps:
    """`from:to:step`, counted before any value is made."""

    def __init__(self, text: str) -> None:
        matches = [_NUMBER_AND_UNIT.fullmatch(part) for part in text.split(":")]
        numbers = [float(match[1]) for match in matches if match]
        units = {match[2].strip() for match in matches if match} - {""}
        if len(numbers) != 3 or len(units) > 1:
            raise ValueError("is not a range. Write from:to:step in one unit, such as 5:30:5 hp.")
        (self.start, self.end, step), self.unit = numbers, "".join(units)
        if step == 0 or (step < 0 < self.end - self.start):
            raise ValueError("never reaches its end. Give a step above zero.")
        self.step = math.copysign(step, self.end - self.start)
        steps = min((self.end - self.start) / self.step, 1e18)
        self.steps = math.ceil(steps - 1e-9)  # the end is included, also off the step

    def __len__(self) -> int:
        return self.steps + 1

    def __iter__(self) -> Iterator[float | str]:
        return map(self._value, range(len(self)))

    def _value(self, at: int) -> float | str:
        value = self.end if at == self.steps else float(f"{self.start + at * self.step:.12g}")
        return f"{value:.12g} {self.unit}" if self.unit else value


def _listed(values: object) -> Sequence[object] | _Steps:
    if not isinstance(values, str):
        if isinstance(values, range):
            return values
        return list(values) if isinstance(values, Iterable) else [values]
    if values.count(":") == 2 and "," not in values:
        return _Steps(values)
    items = [item.strip() for item in _COMMA_OUTSIDE_LISTS.split(values) if item.strip()]
    matches = [_NUMBER_AND_UNIT.fullmatch(item) for item in items]
    units = [match[2].strip() for match in matches if match]
    if items and len(units) == len(items) and units[-1] and not any(units[:-1]):
        items = [f"{item} {units[-1]}" for item in items[:-1]] + items[-1:]  # 5,10,15 hp
    return [typed_value(item) for item in items]


def read_axes(
    stated: Mapping[str, object], cases: int, most: int = MOST_POINTS
) -> dict[str, list[object]]:
    """Each varied key's values, in the product's units."""
    faults, axes = [], {}
    for key, values in stated.items():
        try:
            if key_of(key) is None:
                raise ValueError(unknown_key(key))
            axes[key] = _listed(values)
            if not axes[key]:
                raise ValueError("has no values. Write 5,7.5,11 or 5:30:5.")
        except ValueError as error:
            faults.append(f"--vary {key} = {shown(values)[:80]} {error}")
    for rivals in RIVALS:
        if len(both := [key for key in rivals if key in axes]) > 1:
            faults.append(f"--vary {' and '.join(both)} state the same thing. Vary one.")
    points = math.prod(map(len, axes.values())) * cases
    if points > most:
        faults.append(
            f"The sweep has {points:,} points, and the limit is {most:,}."
            " Take larger steps, or vary fewer keys."
        )
    if faults:
        raise InputError(*faults)
    read = {
        key: [read_values({key: value}, "--vary ", faults)[key] for value in values]
        for key, values in axes.items()
    }
    if faults:
        raise InputError(*faults[:20])
    return read


def sweep_table(table: object, place: str) -> dict[str, object]:
    if not isinstance(table, Mapping):
        raise InputError(f'{place} is not a table. Write it as "driver.power" = [5, 7.5, 11].')
    return dict(flatten(table))


def read_cases(table: object, place: str) -> dict[str, Values]:
    """Each case's overrides, by its name."""
    if not isinstance(table, Mapping) or not all(isinstance(c, Mapping) for c in table.values()):
        raise InputError(f"{place}cases is not a set of tables. Write each as [cases.NAME].")
    faults: list[str] = []
    cases = {str(n): read_values(c, f"{place}[cases.{n}] ", faults) for n, c in table.items()}
    if faults:
        raise InputError(*faults)
    return cases
