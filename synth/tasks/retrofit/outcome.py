"""What `retrofit` returns."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from synth.drives.advice import Remedy
from synth.drives.records import DRIVE_COLUMNS, Drive, OrderLine, plain
from synth.drives.results import SCHEMA, Report
from synth.drives.sharing import Sharing
from synth.errors import Caution
from synth.tasks.retrofit.energy import Energy

STATUSES = ("converted", "deferred", "infeasible", "invalid", "skipped")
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

    @property
    def all_notes(self) -> tuple[str, ...]:
        return (*self.notes, *(self.drive.notes if self.drive else ()))

    @property
    def all_assumptions(self) -> tuple[str, ...]:
        return (*self.assumptions, *(self.drive.assumptions if self.drive else ()))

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


class PartTotal(NamedTuple):
    """One line of the consolidated order."""

    kind: str  # belt, pulley or bush
    part: str
    description: str
    quantity: int
    on_hand: int  # of the quantity, taken free
    unit_price: float
    cost: float
    basis: str
    drives: tuple[str, ...]


_HEAD = ("id", "status", "reason", "machine", "power_kw", "motor_speed_rpm")
_OLD = tuple(f"legacy_{field}" for field in OldDrive._fields)
_OWN_COLUMNS = (*_HEAD, *_OLD, *DRIVE_COLUMNS, *Energy._fields[:5])
_TAIL = ("notes", "assumptions")
_KIND_OF_ROLE = {
    "belt": "belt",
    "driver pulley": "pulley",
    "driven pulley": "pulley",
    "driver bush": "bush",
    "driven bush": "bush",
}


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

    @property
    def complete(self) -> bool:
        """Skipped and deferred rows are as asked; invalid and infeasible ones are not."""
        return not self.totals.invalid and not self.totals.infeasible

    @property
    def warnings(self) -> tuple[str, ...]:
        """With what may change an answer in how the inventory was read."""
        return (*(text for text in self.reading if isinstance(text, Caution)), *super().warnings)

    @cached_property
    def totals(self) -> Totals:
        counts = Counter(row.status for row in self.rows)
        done = [(row.drive, row.energy) for row in self.rows if row.drive and row.energy]
        cost, saving = sum(d.cost for d, _ in done), sum(e.saving_per_year for _, e in done)
        return Totals(
            rows=len(self.rows),
            **{status: counts[status] for status in STATUSES},
            cost=cost,
            saving_per_year=saving,
            payback_years=cost / saving if saving > 0 else None,
            belt_parts=len({drive.belt.part for drive, _ in done}),
            belt_saving_kwh=sum(energy.belt_saving_kwh for _, energy in done),
            speed_effect_kwh=sum(energy.speed_effect_kwh for _, energy in done),
        )

    @cached_property
    def parts(self) -> tuple[PartTotal, ...]:
        """Equal parts added up. Bushes and pilot-bore pulleys are equal only in the same bore."""
        uses: dict[tuple[str, str, str], list[tuple[str, OrderLine]]] = {}
        for row in self.rows:
            for line in row.drive.parts if row.drive else ():
                key = _KIND_OF_ROLE[line.role], line.part, line.description
                uses.setdefault(key, []).append((row.id, line))
        return tuple(
            PartTotal(
                *key,
                quantity=sum(line.quantity for _, line in lines),
                on_hand=sum(line.on_hand for _, line in lines),
                unit_price=lines[0][1].unit_price,
                cost=sum(line.cost for _, line in lines),
                basis=lines[0][1].basis,
                drives=tuple(dict.fromkeys(name for name, _ in lines)),
            )
            for key, lines in sorted(uses.items(), key=lambda use: use[0])
        )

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
        }
        return {"schema": SCHEMA} | {key: plain(value) for key, value in data.items()}

    def table(self) -> tuple[Sequence[str], list[dict[str, object]]]:
        """A user's column that shares a name with one of ours gets " (input)" behind it."""
        extra = {
            c: f"{c} (input)" if c in (*_OWN_COLUMNS, *_TAIL) else c for c in self.extra_columns
        }
        rows = []
        for row in self.rows:
            head = row.id, row.status, row.reason, row.machine, row.power_kw, row.motor_speed_rpm
            cells: dict[str, object] = dict(zip(_HEAD, map(plain, head), strict=True))
            cells |= dict(zip(_OLD, map(plain, row.legacy or ()), strict=False))
            cells |= row.drive.to_row() if row.drive else {}
            cells |= dict(zip(Energy._fields[:5], map(plain, row.energy or ()), strict=False))
            cells["notes"] = " ".join(row.all_notes)
            cells["assumptions"] = " ".join(row.all_assumptions)
            rows.append(cells | {extra[name]: value for name, value in row.extra.items()})
        return (*_OWN_COLUMNS, *_TAIL, *extra.values()), rows
