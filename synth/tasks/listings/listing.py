"""What the `catalog` commands return."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from synth.drives.records import plain
from synth.drives.results import SCHEMA, Report
from synth.reports.text.layout import Page


@dataclass(frozen=True, repr=False)
class Listing(Report):
    """A table, which the JSON holds under `key` beside `facts`. `write` lays it out as text."""

    name: str
    key: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    write: Callable[[Page], None]
    facts: Mapping[str, Any] = field(default_factory=dict)
    status: str = "pass"
    assumptions: tuple[str, ...] = ()

    def _records(self) -> list[dict[str, Any]]:
        return [plain(dict(zip(self.columns, row, strict=True))) for row in self.rows]

    def to_dict(self) -> dict[str, Any]:
        return {"schema": SCHEMA, **plain(dict(self.facts)), self.key: self._records()}

    def table(self) -> tuple[Sequence[str], list[dict[str, Any]]]:
        def flat(value: Any) -> Any:
            return "; ".join(map(str, value)) if isinstance(value, list) else value

        return self.columns, [{k: flat(v) for k, v in row.items()} for row in self._records()]
