"""A retrofit's row as the cells of a table."""

from synth.drives.records import DRIVE_COLUMNS, drive_cells
from synth.tasks.retrofit.energy import Energy
from synth.tasks.retrofit.rows import Cells, CoggedSwap, OldDrive, Row

_HEAD = ("id", "status", "reason", "machine", "power_kw", "motor_speed_rpm")
_OLD = tuple(f"legacy_{field}" for field in OldDrive._fields)
_ENERGY = Energy._fields[:5]
_SWAP = tuple(f"cogged_swap_{field}" for field in CoggedSwap._fields)
_SAID = ("notes", "assumptions", "action", "action_reason")
COLUMNS = (*_HEAD, *_OLD, *DRIVE_COLUMNS, *_ENERGY, *_SAID, *_SWAP)
_ACTION = COLUMNS.index("action")


def cells_of(row: Row) -> Cells:
    """One for each of COLUMNS, not yet rounded; `...` where the row lacks that part."""
    return [
        *(row.id, row.status, row.reason, row.machine, row.power_kw, row.motor_speed_rpm),
        *(row.legacy or [...] * len(_OLD)),
        *(drive_cells(row.drive) if row.drive else [...] * len(DRIVE_COLUMNS)),
        *(row.energy[: len(_ENERGY)] if row.energy else [...] * len(_ENERGY)),
        *(" ".join(row.all_notes), " ".join(row.all_assumptions), row.action, row.action_reason),
        *(row.cogged_swap or [...] * len(_SWAP)),
    ]


def advised(cells: Cells, name: str, action: str | None, reason: str | None) -> Cells:
    """The same under another id, and with its action."""
    return [name, *cells[1:_ACTION], action, reason, *cells[_ACTION + 2 :]]
