"""What `retrofit` returns."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from synth.drives.records import OrderLine, plain
from synth.drives.results import SCHEMA, Json, Report, TableInTurn
from synth.drives.sharing import Sharing
from synth.errors import Caution
from synth.tasks.retrofit.cells import COLUMNS, cells_of
from synth.tasks.retrofit.energy import payback
from synth.tasks.retrofit.order import Need, PartTotal, added_up
from synth.tasks.retrofit.rows import Gist, ManyRows, Row

STATUSES = ("converted", "deferred", "infeasible", "invalid", "skipped")
ACTIONS = ("convert", "swap", "leave")


class Totals(NamedTuple):
    rows: int
    converted: int
    deferred: int
    infeasible: int
    invalid: int
    skipped: int
    cost: float  # the hardware alone
    saving_per_year: float
    payback_years: float | None
    belt_parts: int
    belt_saving_kwh: float
    speed_effect_kwh: float
    sections: int = 0  # the different profiles
    labor: float = 0.0  # which the payback includes


class ActionTotal(NamedTuple):
    """The drives for which we would do the same."""

    action: str  # convert, swap or leave; or all
    drives: int
    cost: float  # with the labor
    saving_per_year: float
    payback_years: float | None
    sections: int  # the different profiles of the converted drives
    belt_parts: int


@dataclass(frozen=True, repr=False)
class Retrofit(Report):
    """One row per row of the inventory, in its order."""

    status: str
    gap: float | None
    name: str
    rows: Sequence[Row]
    reading: tuple[str, ...]  # how the file and its columns were read
    assumptions: tuple[str, ...]
    extra_columns: tuple[str, ...]
    sharing: Sharing | None
    labor: float = 0.0  # for each converted drive
    action_rule: str = ""
    in_short: str = ""  # the assumptions that weigh most
    listed_swaps: frozenset[str] = frozenset()  # the cogged belts that the price list has

    @property
    def complete(self) -> bool:
        """Skipped and deferred rows are as asked; invalid and infeasible ones are not."""
        return not self.totals.invalid and not self.totals.infeasible

    @property
    def warnings(self) -> tuple[str, ...]:
        """With what may change an answer in how the inventory was read."""
        return (*(text for text in self.reading if isinstance(text, Caution)), *super().warnings)

    @property
    def warnings_in_text(self) -> tuple[str, ...]:
        return tuple(text for text in self.warnings if isinstance(text, Caution))

    @cached_property
    def gists(self) -> Sequence[Gist]:
        if isinstance(self.rows, ManyRows):
            return self.rows.gists
        return [Gist.of(at, row) for at, row in enumerate(self.rows)]

    def rows_of(self, gists: Iterable[Gist]) -> list[Row]:
        rows, places = self.rows, [gist.at for gist in gists]
        return rows.some(places) if isinstance(rows, ManyRows) else [rows[at] for at in places]

    def whole(self) -> "Retrofit":
        return replace(self, rows=tuple(self.rows)) if isinstance(self.rows, ManyRows) else self

    @cached_property
    def totals(self) -> Totals:
        counts = Counter(gist.status for gist in self.gists)
        done = [gist.new for gist in self.gists if gist.new]
        cost, saving = sum(new.cost for new in done), sum(new.saving_per_year for new in done)
        labor, spares = self.labor * len(done), {new.spare for new in done}
        return Totals(
            rows=len(self.rows),
            **{status: counts[status] for status in STATUSES},
            cost=cost,
            saving_per_year=saving,
            payback_years=payback(cost + labor, saving),
            belt_parts=len(spares),
            belt_saving_kwh=sum(new.belt_saving_kwh for new in done),
            speed_effect_kwh=sum(new.speed_effect_kwh for new in done),
            sections=len({spare.profile for spare in spares}),
            labor=labor,
        )

    @cached_property
    def parts(self) -> tuple[PartTotal, ...]:
        """The order for every converted drive."""
        return added_up(self._needs(self.gists))

    @cached_property
    def recommended_parts(self) -> tuple[PartTotal, ...]:
        """The order for what we would do: some conversions, and the cogged belts."""
        needs = list(self._needs(gist for gist in self.gists if gist.action == "convert"))
        for gist in self.gists:
            if gist.action == "swap" and (swap := gist.cogged_swap):
                basis = "listed" if swap.part in self.listed_swaps else "estimated"
                needs.append(Need(gist.id, swap.order_line(basis)))
        return added_up(needs)

    def _needs(self, gists: Iterable[Gist]) -> Iterator[Need]:
        seen: dict[OrderLine, OrderLine] = {}  # equal lines are held once
        new = [(gist, gist.new.spare) for gist in gists if gist.new]
        ordered = self._order_lines(gist.at for gist, _ in new)
        for (gist, spare), lines in zip(new, ordered, strict=True):
            for line in lines:
                yield Need(gist.id, seen.setdefault(line, line), spare)

    def _order_lines(self, places: Iterable[int]) -> Iterable[Iterable[OrderLine]]:
        if isinstance(self.rows, ManyRows):
            return self.rows.order_lines(places)
        return (drive.parts if (drive := self.rows[at].drive) else () for at in places)

    @cached_property
    def actions(self) -> tuple[ActionTotal, ...]:
        """One for each of ACTIONS, and last for all of them."""
        some = {name: [gist for gist in self.gists if gist.action == name] for name in ACTIONS}
        some["all"] = [gist for gist in self.gists if gist.action]
        return tuple(self._action_total(name, gists) for name, gists in some.items())

    def outlay(self, row: Row | Gist) -> tuple[float, float]:
        """The cost and the yearly saving of what we would do with this drive."""
        gist = row if isinstance(row, Gist) else Gist.of(0, row)
        if gist.action == "convert" and gist.new:
            return gist.new.cost + self.labor, gist.new.saving_per_year
        if gist.action == "swap" and gist.cogged_swap:
            return gist.cogged_swap.cost, gist.cogged_swap.saving_per_year
        return 0.0, 0.0

    def _action_total(self, name: str, gists: Sequence[Gist]) -> ActionTotal:
        cost, saving = (sum((self.outlay(gist)[at] for gist in gists), 0.0) for at in (0, 1))
        spares = {gist.new.spare for gist in gists if gist.new and gist.action == "convert"}
        cogged = {g.cogged_swap.part for g in gists if g.cogged_swap and g.action == "swap"}
        sections, belts = len({spare.profile for spare in spares}), len(spares) + len(cogged)
        return ActionTotal(name, len(gists), cost, saving, payback(cost, saving), sections, belts)

    def to_dict(self) -> Json:
        data = self.data_in_turn()
        return data | {"rows": list(data["rows"])}

    def data_in_turn(self) -> Json:
        data = {
            "name": self.name,
            "status": self.status,
            "gap": self.gap,
            "totals": self.totals,
            **({"sharing": self.sharing} if self.sharing else {}),
            "reading": self.reading,
            "assumptions": self.assumptions,
            "rows": map(plain, self.rows),
            "parts": self.parts,
            "action_rule": self.action_rule,
            "actions": self.actions,
            "recommended_parts": self.recommended_parts,
        }
        return {"schema": SCHEMA} | {key: plain(value) for key, value in data.items()}

    def table(self) -> tuple[Sequence[str], list[dict[str, object]]]:
        columns, lines, ours = self.table_in_turn()
        rows = ([*map(plain, line[:ours]), *line[ours:]] for line in lines)
        return columns, [
            {column: cell for column, cell in zip(columns, row, strict=True) if cell is not ...}
            for row in rows
        ]

    def table_in_turn(self) -> TableInTurn:
        """A user's column that shares a name with one of ours gets " (input)" behind it."""
        extra = self.extra_columns
        rows = (
            self.rows.cells()
            if isinstance(self.rows, ManyRows)
            else ((cells_of(row), row.extra) for row in self.rows)
        )
        return TableInTurn(
            (*COLUMNS, *(f"{name} (input)" if name in COLUMNS else name for name in extra)),
            (ours + [theirs.get(name, ...) for name in extra] for ours, theirs in rows),
            unrounded=len(COLUMNS),
        )
