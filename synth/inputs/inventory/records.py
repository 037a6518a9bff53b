"""What is read from a plant's list of drives."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Literal

Status = Literal["ready", "invalid", "skipped"]


@dataclass(frozen=True, slots=True)
class Legacy:
    """The drive that runs today, as far as its row shows it.

    Lengths and diameters are as the catalog names them: datum, but outside for 8V and Poly-V.
    """

    section: str | None  # the trade's name, "SPB"
    catalog_section: str | None  # "pibelt/SPB"; None where the catalog has no rating
    family: str | None  # classical, narrow, cogged or poly-v
    length_mm: float | None
    count: int | None  # belts, or the ribs of a Poly-V belt
    driver_mm: float | None
    driven_mm: float | None
    driver_outside_mm: float | None
    driven_outside_mm: float | None
    face_mm: float | None
    center_mm: float
    driven_speed_rpm: float  # measured, else nominal less slip
    speed_measured: bool


@dataclass(frozen=True, slots=True)
class Entry:
    """One row of the inventory. A ready entry has power, motor_speed and a legacy drive.

    `values` holds only what the row states, by our column names, in kW, rpm, mm, N, hours and
    percent. A speed_range is there as speed_min and speed_max, and peak_torque as a text with its
    unit. `extra` holds the user's other columns.
    """

    line: int
    id: str
    status: Status
    reason: str | None = None
    notes: tuple[str, ...] = ()
    values: dict[str, float | str] = field(default_factory=dict)
    legacy: Legacy | None = None
    extra: dict[str, str | float | None] = field(default_factory=dict)
    sheet: str | None = None  # where several were read
    in_hp: bool = False  # the power was written in hp

    def key(self) -> Hashable:
        """Equal for rows that differ in nothing but their id, place and unread columns."""
        said = self.status, self.reason, self.notes, self.legacy, self.in_hp
        return *said, *self.values, *self.values.values()

    def number(self, column: str) -> float | None:
        """What the row states in a column of numbers."""
        value = self.values.get(column)
        return None if isinstance(value, str) else value

    def text(self, column: str) -> str | None:
        """What the row states in a column of words."""
        value = self.values.get(column)
        return value if isinstance(value, str) else None


@dataclass(frozen=True)
class Inventory:
    """One entry per data row, in order. `reading` says how the file and its columns were read."""

    entries: tuple[Entry, ...]
    reading: tuple[str, ...]
    extra_columns: tuple[str, ...]
