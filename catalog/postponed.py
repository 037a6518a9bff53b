"""Records of which some fields are read from their files only when they are first used."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Self

Reader = Callable[[], Mapping[str, object]]
_READERS = "_readers_of_the_rest"


class Postponable:
    """A base for dataclasses. Only shipped files may wait: a user's faults must show at once."""

    @classmethod
    def postponed(cls, *readers: Reader, **known: object) -> Self:
        """A record with the `known` fields. For another, it calls the readers until one has it."""
        record = object.__new__(cls)
        vars(record).update(known, **{_READERS: readers})
        return record

    def _read_on(self, wanted: str | None = None) -> dict[str, object]:
        """The fields, read as far as the `wanted` one, or else all."""
        fields = vars(self)
        while (readers := fields.get(_READERS)) and wanted not in fields:
            fields |= {**readers[0](), **fields, _READERS: readers[1:]}
        return fields

    def __getstate__(self) -> dict[str, object]:
        """A worker on another machine has none of the files."""
        return self._read_on()

    if not TYPE_CHECKING:  # which would accept any name

        def __getattr__(self, name):
            if name in self.__dataclass_fields__ and name in self._read_on(name):
                return vars(self)[name]
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
