"""Says where a rating rests on a cell that is higher than the manual prints it."""

from collections.abc import Iterator
from functools import lru_cache

from catalog.schema import Section


@lru_cache(maxsize=256)
def _raised(section: Section) -> set[tuple[str, float, float | None]]:
    return {(fix.table, fix.rpm, fix.size) for fix in section.corrections if fix.raises}


def restored_cells(section: Section, rpm: float, size: float, ratio: float) -> Iterator[str]:
    """For a small pulley of this speed and size, on a drive of this ratio, large over small."""
    raised = _raised(section)
    if not raised or section.ratings is None:
        return
    unit = "teeth" if section.toothed else "mm"
    tables = [("ratings", "rating", section.ratings.cells_at(rpm, size), f"at {{:g}} {unit}")]
    if section.added is not None:
        cells = section.added.cells_in_band(rpm, round(ratio, 9))
        tables.append(("added", "added power", cells, "from a ratio of {:g}"))
    for table, what, cells, heading in tables:
        speeds: dict[float | None, list[str]] = {}
        for speed, column in cells:
            if (table, speed, column) in raised:
                speeds.setdefault(column, []).append(f"{speed:g}")
        places = [
            f"{' and '.join(rows)} rpm" + ("" if column is None else f" {heading.format(column)}")
            for column, rows in speeds.items()
        ]
        if places:
            yield (
                f"The {what} rests on table cells that are restored, or corrected upward, and not"
                f" as printed: {'; '.join(places)}. `beltsynth catalog show {section.id}` says why."
            )
