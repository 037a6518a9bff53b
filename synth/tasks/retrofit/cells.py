"""A retrofit's row as the cells of a table."""

from synth.drives.records import DRIVE_COLUMNS, plain
from synth.tasks.retrofit.energy import Energy
from synth.tasks.retrofit.rows import Cells, CoggedSwap, OldDrive, Row

_HEAD = ("id", "status", "reason", "machine", "power_kw", "motor_speed_rpm")
_OLD = tuple(f"legacy_{field}" for field in OldDrive._fields)
_ENERGY = Energy._fields[:5]
_ADVICE = ("action", "action_reason", *(f"cogged_swap_{field}" for field in CoggedSwap._fields))
COLUMNS = (*_HEAD, *_OLD, *DRIVE_COLUMNS, *_ENERGY, "notes", "assumptions", *_ADVICE)


def cells_of(row: Row) -> Cells:
    """Without the user's own columns."""
    head = row.id, row.status, row.reason, row.machine, row.power_kw, row.motor_speed_rpm
    cells: Cells = dict(zip(_HEAD, map(plain, head), strict=True))
    cells.update(zip(_OLD, map(plain, row.legacy or ()), strict=False))
    cells.update(row.drive.to_row() if row.drive else {})
    cells.update(zip(_ENERGY, map(plain, row.energy or ()), strict=False))
    cells["notes"] = " ".join(row.all_notes)
    cells["assumptions"] = " ".join(row.all_assumptions)
    advice = row.action, row.action_reason, *(row.cogged_swap or ())
    cells.update(zip(_ADVICE, map(plain, advice), strict=False))
    return cells
