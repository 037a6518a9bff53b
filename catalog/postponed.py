"""Records of which some fields are read from their files only when they are first used."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Self

_READER = "_read_the_rest"


class Postponable:
    """A base for dataclasses. Only shipped files may wait: a user's faults must show at once."""

    @classmethod
    def postponed(cls, rest: Callable[[], Mapping[str, object]], **known: object) -> Self:
        """A record with the `known` fields, which calls `rest` once any other is wanted."""
        record = object.__new__(cls)
        vars(record).update(known, **{_READER: rest})
        return record

    def _complete(self) -> dict[str, object]:
        fields = vars(self)
        if read := fields.get(_READER):
            fields |= read() | fields
            fields.pop(_READER, None)
        return fields

    def __getstate__(self) -> dict[str, object]:
        """A worker on another machine has none of the files."""
        return self._complete()

    if not TYPE_CHECKING:  # which would accept any name

        def __getattr__(self, name):
            if name in self.__dataclass_fields__ and name in self._complete():
                return vars(self)[name]
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
