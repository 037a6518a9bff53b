"""What `retrofit` returns."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from synth.drives.advice import Remedy
from synth.drives.records import DRIVE_COLUMNS, Drive, OrderLine, plain
from synth.drives.results import SCHEMA, Report
from synth.drives.shafts import OVER_RADIAL_LOAD
from synth.drives.sharing import Sharing, profiles
from synth.errors import Caution
from synth.tasks.retrofit.energy import Energy, payback
from synth.tasks.retrofit.order import Need, PartTotal, added_up

STATUSES = ("converted", "deferred", "infeasible", "invalid", "skipped")
ACTIONS = ("convert", "swap", "leave")
OVERLOADED = "The old drive is overloaded"


class OldDrive(NamedTuple):
    """The legacy drive as rebuilt, and as rated where its table allows."""

    section: str | None
    belt: str | None  # as typed
    length_mm: float | None
    count: int | None  # type: ignore[assignment]
    driver_mm: float | None
    driven_mm: float | None
    center_mm: float
    driven_speed_rpm: float
    speed_measured: bool
    rated_power_kw: float | None
    design_power_kw: float | None
    overloaded: bool | None
    shaft_load_n: float | None


class CoggedSwap(NamedTuple):
    """The cost is that of the belts, at their full price."""

    part: str
    count: int  # type: ignore[assignment]
    cost: float
    saving_per_year: float
    payback_years: float | None

    def order_line(self, basis: str) -> OrderLine:
        price = self.cost / self.count
        return OrderLine("belt", self.part, "cogged V-belt", self.count, price, basis)


class Row(NamedTuple):
    id: str
    line: int  # in the user's file
    status: str
    reason: str | None
    machine: str | None = None
    power_kw: float | None = None
    motor_speed_rpm: float | None = None
    legacy: OldDrive | None = None
    drive: Drive | None = None
    energy: Energy | None = None
    remedy: Remedy | None = None
    notes: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    extra: Mapping[str, str | float | None] = {}  # the user's other columns
    cogged_swap: CoggedSwap | None = None
    action: str | None = None  # what we would do; None where the old drive is not known
    action_reason: str | None = None

    @property
    def all_notes(self) -> tuple[str, ...]:
        return (*self.notes, *(self.drive.notes if self.drive else ()))

    @property
    def all_assumptions(self) -> tuple[str, ...]:
        return (*self.assumptions, *(self.drive.assumptions if self.drive else ()))

    @property
    def bearing_note(self) -> str | None:
        """Where the new drive loads the motor more than the catalog's motors allow."""
        return next((note for note in self.all_notes if note.startswith(OVER_RADIAL_LOAD)), None)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notes that show a fault in the row, or in the drive that runs today."""
        return tuple(note for note in self.notes if note.startswith(("Contradiction", OVERLOADED)))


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


_HEAD = ("id", "status", "reason", "machine", "power_kw", "motor_speed_rpm")
_OLD = tuple(f"legacy_{field}" for field in OldDrive._fields)
_OWN_COLUMNS = (*_HEAD, *_OLD, *DRIVE_COLUMNS, *Energy._fields[:5])
_TAIL = ("notes", "assumptions")
_ADVICE = ("action", "action_reason", *(f"cogged_swap_{field}" for field in CoggedSwap._fields))


@dataclass(frozen=True, repr=False)
class Retrofit(Report):
    """One row per row of the inventory, in its order."""

    status: str
    gap: float | None
    name: str
    rows: tuple[Row, ...]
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
    def totals(self) -> Totals:
        counts = Counter(row.status for row in self.rows)
        done = [(row.drive, row.energy) for row in self.rows if row.drive and row.energy]
        cost, saving = sum(d.cost for d, _ in done), sum(e.saving_per_year for _, e in done)
        labor = self.labor * len(done)
        return Totals(
            rows=len(self.rows),
            **{status: counts[status] for status in STATUSES},
            cost=cost,
            saving_per_year=saving,
            payback_years=payback(cost + labor, saving),
            belt_parts=len({drive.spare for drive, _ in done}),
            belt_saving_kwh=sum(energy.belt_saving_kwh for _, energy in done),
            speed_effect_kwh=sum(energy.speed_effect_kwh for _, energy in done),
            sections=len(profiles(drive for drive, _ in done)),
            labor=labor,
        )

    @cached_property
    def parts(self) -> tuple[PartTotal, ...]:
        """The order for every converted drive."""
        return added_up(need for row in self.rows for need in _needs(row))

    @cached_property
    def recommended_parts(self) -> tuple[PartTotal, ...]:
        """The order for what we would do: some conversions, and the cogged belts."""
        needs = [need for row in self.rows if row.action == "convert" for need in _needs(row)]
        for row in self.rows:
            if row.action == "swap" and (swap := row.cogged_swap):
                basis = "listed" if swap.part in self.listed_swaps else "estimated"
                needs.append(Need(row.id, swap.order_line(basis)))
        return added_up(needs)

    @cached_property
    def actions(self) -> tuple[ActionTotal, ...]:
        """One for each of ACTIONS, and last for all of them."""
        some = {name: [row for row in self.rows if row.action == name] for name in ACTIONS}
        some["all"] = [row for row in self.rows if row.action]
        return tuple(self._action_total(name, rows) for name, rows in some.items())

    def outlay(self, row: Row) -> tuple[float, float]:
        """The cost and the yearly saving of what we would do with this drive."""
        if row.action == "convert" and row.drive and row.energy:
            return row.drive.cost + self.labor, row.energy.saving_per_year
        if row.action == "swap" and row.cogged_swap:
            return row.cogged_swap.cost, row.cogged_swap.saving_per_year
        return 0.0, 0.0

    def _action_total(self, name: str, rows: Sequence[Row]) -> ActionTotal:
        cost, saving = (sum((self.outlay(row)[at] for row in rows), 0.0) for at in (0, 1))
        drives = [row.drive for row in rows if row.drive and row.action == "convert"]
        cogged = {r.cogged_swap.part for r in rows if r.cogged_swap and r.action == "swap"}
        belts = len({drive.spare for drive in drives}) + len(cogged)
        years = payback(cost, saving)
        return ActionTotal(name, len(rows), cost, saving, years, len(profiles(drives)), belts)

    def to_dict(self) -> dict[str, Any]:
        data = {
            "name": self.name,
            "status": self.status,
            "gap": self.gap,
            "totals": self.totals,
            **({"sharing": self.sharing} if self.sharing else {}),
            "reading": self.reading,
            "assumptions": self.assumptions,
            "rows": self.rows,
            "parts": self.parts,
            "action_rule": self.action_rule,
            "actions": self.actions,
            "recommended_parts": self.recommended_parts,
        }
        return {"schema": SCHEMA} | {key: plain(value) for key, value in data.items()}

    def table(self) -> tuple[Sequence[str], list[dict[str, object]]]:
        """A user's column that shares a name with one of ours gets " (input)" behind it."""
        ours = (*_OWN_COLUMNS, *_TAIL, *_ADVICE)
        extra = {c: f"{c} (input)" if c in ours else c for c in self.extra_columns}
        rows = []
        for row in self.rows:
            head = row.id, row.status, row.reason, row.machine, row.power_kw, row.motor_speed_rpm
            cells: dict[str, object] = dict(zip(_HEAD, map(plain, head), strict=True))
            cells |= dict(zip(_OLD, map(plain, row.legacy or ()), strict=False))
            cells |= row.drive.to_row() if row.drive else {}
            cells |= dict(zip(Energy._fields[:5], map(plain, row.energy or ()), strict=False))
            cells["notes"] = " ".join(row.all_notes)
            cells["assumptions"] = " ".join(row.all_assumptions)
            advice = row.action, row.action_reason, *(row.cogged_swap or ())
            cells |= dict(zip(_ADVICE, map(plain, advice), strict=False))
            rows.append(cells | {extra[name]: value for name, value in row.extra.items()})
        return (*ours, *extra.values()), rows


def _needs(row: Row) -> list[Need]:
    return [Need(row.id, line, row.drive.spare) for line in row.drive.parts] if row.drive else []
