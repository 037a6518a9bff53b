"""Readers for single values. Each raises ValueError with a reason and a remedy.

A reader is only ever called, and each further method that `dataclass` writes would slow the start.
"""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Generic, TypeVar

from catalog.schema import STARTING, plain_words
from synth.errors import InputError, suggestion
from synth.units import Display, parse_quantity

Value = TypeVar("Value")
Reader = Callable[[object], Value]


@dataclass(eq=False, repr=False)
class Number:
    """A quantity of one kind, between bounds past which it can only be a slip."""

    kind: str
    least: float
    most: float

    def __call__(self, value: object) -> float:
        if isinstance(value, str):
            number = parse_quantity(value, self.kind)
        elif isinstance(value, Real) and not isinstance(value, bool):
            number = math.inf if abs(value) > 1e300 else float(value)  # type: ignore[operator]
        else:
            raise ValueError(f"is not a number. Give {self._range()}.")
        if not self.least <= number <= self.most:
            raise ValueError(f"is out of range. Give {self._range()}.")
        return number

    def _range(self) -> str:
        return f"{self.least:g} to {self.most:g} {Display().unit(self.kind)}".strip()


@dataclass(eq=False, repr=False)
class NumberOrName:
    """A quantity, or a text for the reader of part names, which needs the catalog."""

    number: Number

    @property
    def kind(self) -> str:
        return self.number.kind

    def __call__(self, value: object) -> float | str:
        if isinstance(value, str) and re.search(r"[^\W\d_]|⌀", value):
            try:
                parse_quantity(value, self.kind)
            except ValueError:
                return text(value)
        return self.number(value)


class Whole(Number):
    def __call__(self, value: object) -> int:
        number = super().__call__(value)
        if number != int(number):
            raise ValueError(f"is not a whole number. Give {self._range()}.")
        return int(number)


class Choice:
    """One of some names, whatever its case or hyphens."""

    def __init__(self, names: Iterable[str], synonyms: Mapping[str, str] | None = None) -> None:
        self.names = tuple(names)
        self.known = {plain_words(name): name for name in self.names} | dict(synonyms or {})

    def __call__(self, value: object) -> str:
        word = plain_words(str(value))
        if word not in self.known:
            raise ValueError(
                f"is not known.{suggestion(word, self.names)} Choose from {', '.join(self.names)}."
            )
        return self.known[word]


def flag(value: object) -> bool:
    word = str(value).strip().casefold()
    if word not in ("true", "yes", "1", "false", "no", "0"):
        raise ValueError("is neither true nor false. Write one of them.")
    return word in ("true", "yes", "1")


def text(value: object) -> str:
    if isinstance(value, list | tuple | Mapping | bool):
        raise ValueError("is not a text. Write one text, in quotes.")
    return " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", str(value)).split())


@dataclass(eq=False, repr=False)
class Several(Generic[Value]):
    """A list of one or more."""

    each: Reader[Value]

    def __call__(self, value: object) -> tuple[Value, ...]:
        items = value if isinstance(value, list | tuple) else _split(str(value))
        if not items:
            raise ValueError("is empty. Name at least one, or remove the key.")
        read_items = []
        for item in items:
            try:
                read_items.append(self.each(item))
            except ValueError as error:
                raise ValueError(f"holds {item!r}, which {error}") from None
        return tuple(read_items)


def _split(items: str) -> list[str]:
    """`[a, b]` or `a,b`, as a shell leaves a list once it has taken the quotes."""
    return [item.strip(" '\"") for item in items.strip("[] ").split(",") if item.strip()]


@dataclass(eq=False, repr=False)
class OneOrRange:
    """A single value, or [least, most]."""

    one: Number
    end: Number

    @property
    def kind(self) -> str:
        return self.one.kind

    def __call__(self, value: object) -> float | tuple[float, float]:
        if isinstance(value, str) and not value.lstrip().startswith("["):
            return self.one(value)
        if not isinstance(value, list | tuple | str):
            return self.one(value)
        return Ends(self.end, "one value, or [least, most]")(value)


@dataclass(eq=False, repr=False)
class Ends:
    """[least, most]."""

    end: Number
    form: str = "[least, most]"

    @property
    def kind(self) -> str:
        return self.end.kind

    def __call__(self, value: object) -> tuple[float, float]:
        listed = not isinstance(value, str) or "," in value
        ends = Several(self.end)(value) if listed else ()
        if len(ends) != 2:
            raise ValueError(f"is not a range. Give {self.form}.")
        if ends[0] > ends[1]:
            raise ValueError("runs backward. Give the smaller value first.")
        return ends[0], ends[1]


@dataclass(eq=False, repr=False)
class NumberOrShare:
    """A quantity, or a percentage of another one, which stays a text such as "250 %"."""

    number: Number
    share: Number

    @property
    def kind(self) -> str:
        return self.number.kind

    def __call__(self, value: object) -> float | str:
        if isinstance(value, str) and value.strip().casefold().endswith(("%", "percent")):
            return f"{self.share(value):.12g} %"
        return self.number(value)


@dataclass(eq=False, repr=False)
class Place:
    """[x, y]."""

    each: Number

    @property
    def kind(self) -> str:
        return self.each.kind

    def __call__(self, value: object) -> tuple[float, float]:
        figures = Several(self.each)(value)
        if len(figures) != 2:
            raise ValueError("is not a place. Give [x, y], such as [180, 80].")
        return figures[0], figures[1]


@dataclass(eq=False, repr=False)
class Line:
    """[[x, y], [x, y]]."""

    end: Place

    def __call__(self, value: object) -> tuple[tuple[float, float], tuple[float, float]]:
        ends = re.findall(r"\[[^][]*\]", value) if isinstance(value, str) else value
        if not isinstance(ends, list | tuple) or len(ends) != 2 or isinstance(ends[0], Real):
            raise ValueError("is not a line. Give its two ends, such as [[150, 140], [150, 40]].")
        first, last = Several(self.end)(ends)
        return first, last


def ratio(value: object) -> float:
    """Driver speed over driven speed: 2.5, or "5:2"."""
    number = Number("number", 0.001, 1000)
    if isinstance(value, str) and value.count(":") == 1:
        driver, driven = map(Number("number", 0.001, 100_000), value.split(":"))
        return number(driver / driven)
    return number(value)


def starting(value: object) -> str:
    """A starting class, or a starter's everyday name."""
    if (words := text(value)) in STARTING:
        return words
    from synth.inputs.names.starting import read_starting

    try:
        return read_starting(words)
    except ValueError:
        raise ValueError(
            f"is not known.{suggestion(words, STARTING)} Choose from {', '.join(STARTING)}, or name"
            " the starter: VFD, star-delta, soft starter or DOL."
        ) from None


def read_options(options: object, readers: Mapping[str, Reader[object]]) -> None:
    """Validate the fields of a frozen set of options, in place; a fault names the option's flag."""
    faults = []
    for name, read in readers.items():
        value = getattr(options, name)
        try:
            object.__setattr__(options, name, None if value is None else read(value))
        except ValueError as error:
            faults.append(f"--{name.replace('_', '-')} {value!r} {error}")
    if faults:
        raise InputError(*faults)
