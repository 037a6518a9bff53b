"""One row of a retrofit's result, and the gist of it."""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar, cast

from synth.drives.advice import Remedy
from synth.drives.records import Drive, OrderLine, Spare
from synth.drives.shafts import OVER_RADIAL_LOAD
from synth.tasks.retrofit.energy import Energy

OVERLOADED = "The old drive is overloaded"
GAVE_WAY = "The row's service factor"

Cells = list[object]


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
        notes = self.drive.notes if self.drive else ()
        return next((note for note in notes if note.startswith(OVER_RADIAL_LOAD)), None)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notes that show a fault in the row, or in the drive that runs today."""
        return tuple(note for note in self.notes if note.startswith(("Contradiction", OVERLOADED)))


_Value = TypeVar("_Value", bound=Hashable)
_first_equal = lru_cache(maxsize=4096)(lambda value: value)


def _once(value: _Value) -> _Value:
    """So that many rows hold one object."""
    return cast(_Value, _first_equal(value))


class Conversion(NamedTuple):
    """What the totals, the advice and the terminal need of a new drive."""

    cost: float
    saving_per_year: float
    belt_saving_kwh: float
    speed_effect_kwh: float
    spare: Spare
    missed: tuple[str, ...]
    bases: frozenset[str]  # of its prices
    one_source: bool
    loads_the_motor: bool


class Gist(NamedTuple):
    """As much of a row as stays in memory, however many there are."""

    at: int  # among the rows
    id: str
    line: int
    action: str | None
    status: str
    reason: str | None
    new: Conversion | None
    cogged_swap: CoggedSwap | None
    old_is_known: bool
    overloaded: bool
    factor_gave_way: bool
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, at: int, row: Row) -> "Gist":
        drive, energy, new = row.drive, row.energy, None
        if drive and energy:
            new = Conversion(
                *(drive.cost, energy.saving_per_year),
                *(energy.belt_saving_kwh, energy.speed_effect_kwh),
                *(_once(drive.spare), drive.missed),
                bases=_once(frozenset(line.basis for line in drive.parts)),
                one_source=len(drive.opinions) == 1,
                loads_the_motor=row.bearing_note is not None,
            )
        return cls(
            *(at, row.id, row.line, row.action, row.status, row.reason, new, row.cogged_swap),
            old_is_known=row.legacy is not None,
            overloaded=bool(row.legacy and row.legacy.overloaded),
            factor_gave_way=any(text.startswith(GAVE_WAY) for text in row.assumptions),
            warnings=row.warnings,
        )


class ManyRows(Sequence[Row]):
    """Rows that are described when they are asked for."""

    gists: Sequence[Gist]

    @abstractmethod
    def some(self, places: Sequence[int]) -> list[Row]:
        """Quicker than one by one, where they are scattered."""

    @abstractmethod
    def cells(self) -> Iterator[tuple[Cells, Mapping[str, object]]]:
        """Each row's cells and the user's own, without describing it."""

    @abstractmethod
    def order_lines(self, places: Iterable[int]) -> Iterator[Iterable[OrderLine]]:
        """Of these rows' new drives, without describing them."""
