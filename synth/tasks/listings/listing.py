"""What the `catalog` commands return."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from synth.drives.records import plain
from synth.drives.results import SCHEMA, Json, Report
from synth.units import Display


class Page(Protocol):
    """What a listing needs of the page that its text goes on."""

    display: Display
    width: int

    def gap(self) -> None: ...
    def heading(self, text: str) -> None: ...
    def say(self, text: str) -> None: ...
    def bullets(self, heading: str, items: Iterable[str]) -> None: ...
    def table(
        self, header: Sequence[str], rows: Iterable[Sequence[str]], spare: Sequence[str] = ()
    ) -> None: ...


@dataclass(frozen=True, repr=False)
class Listing(Report):
    """A table, which the JSON holds under `key` beside `facts`. `write` lays it out as text."""

    name: str
    key: str
    columns: Sequence[str]
    rows: Sequence[Sequence[object]]
    write: Callable[[Page], None]
    facts: Mapping[str, object] = field(default_factory=dict)
    status: str = "pass"
    assumptions: tuple[str, ...] = ()

    def _records(self) -> list[dict[str, object]]:
        return [plain(dict(zip(self.columns, row, strict=True))) for row in self.rows]

    def to_dict(self) -> Json:
        return {"schema": SCHEMA, **plain(dict(self.facts)), self.key: self._records()}

    def table(self) -> tuple[Sequence[str], list[dict[str, object]]]:
        def flat(value: object) -> object:
            return "; ".join(map(str, value)) if isinstance(value, list) else value

        return self.columns, [{k: flat(v) for k, v in row.items()} for row in self._records()]
