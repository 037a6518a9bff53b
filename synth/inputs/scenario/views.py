"""Typed views of a scenario's tables: each key is declared once, with reader and default."""

from collections.abc import Mapping
from typing import Generic, TypeVar

from synth.inputs.scenario.values import Reader

Value = TypeVar("Value", covariant=True)
Read = TypeVar("Read")


class Table:
    """One table of a scenario. Its name is that of its class, in lower case."""

    __slots__ = ("values",)

    def __init__(self, values: Mapping[str, object]) -> None:
        self.values = values


class Key(Generic[Value]):
    """Gives the stated value, or the default."""

    def __init__(self, read: Reader[Value], about: str, default: Value | None = None) -> None:
        self.read, self.about, self.default, self.name = read, about, default, ""

    def __set_name__(self, table: type[Table], name: str) -> None:
        self.name = f"{table.__name__.lower()}.{name}"

    def __get__(self, table: Table, _: type[Table]) -> Value:
        return table.values.get(self.name, self.default)  # type: ignore[return-value]


def optional(read: Reader[Read], about: str) -> Key[Read | None]:
    """A key that is None unless stated."""
    return Key(read, about)


def keys_of(*tables: type[Table]) -> dict[str, Key[object]]:
    keys = (each for table in tables for each in vars(table).values() if isinstance(each, Key))
    return {key.name: key for key in keys}
