"""Reads a plant's list of drives. docs/inventory.md describes the columns and the spellings."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from catalog.schema import Catalog
from synth.errors import InputError, Standing
from synth.inputs.inventory.cells import RANGES, Reader
from synth.inputs.inventory.columns import Columns, Headings
from synth.inputs.inventory.machines import MachineFinder
from synth.inputs.inventory.records import Entry, Inventory
from synth.inputs.inventory.rows import Reading, Shared
from synth.inputs.tables.grid import Cell, Unusable, quoted, text_of
from synth.inputs.tables.numbers import mark_name, marks_in, plain
from synth.inputs.tables.source import Source
from synth.inputs.tables.table import Row, Table, line_list, read_tables

_UNIT_NAMES = {"kw": "kW", "w": "W", "ps": "PS", "cv": "CV", "n": "N", "kn": "kN", "dan": "daN"}


def read_inventory(
    source: Source,
    catalog: Catalog,
    *,
    sheet: str | int | None = None,
    columns: Mapping[str, str] | None = None,
) -> Inventory:
    """One entry per data row. `columns` maps our names to the file's.

    Sheets count from 1, and "all" reads every one that has such a table.
    A bad row is an invalid entry. Only a file that cannot be read as a whole raises InputError.
    """
    headings, machines = Headings(columns or {}), MachineFinder(catalog)
    tables = read_tables(source, headings.layout(), sheet)
    tables = [table for table in tables if table.rows] or tables
    if not tables[0].rows:
        raise InputError(f"{tables[0].place} has a header but no drives. Add a row for each drive.")
    faults, sheets = headings.unmatched(tables), []
    for table in tables:
        try:
            sheets.append((table, *headings.assign(table, machines)))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)
    entries: list[Entry] = []
    reading: list[str] = []
    for table, used, remarks in sheets:
        shared = Shared(used, _readers(table, used), catalog, machines)
        ours = {column.at for each in used.values() for column in each}
        extra = {heading: at for at, heading in enumerate(table.headings) if at not in ours}
        named = table.sheet if len(tables) > 1 else None
        entries += [_entry(row, shared, extra, named) for row in table.rows]
        reading += [*table.reading, *_column_sentences(shared), *remarks]
        if extra:
            reading.append(
                Standing(f"Not read, only carried through: {', '.join(map(quoted, extra))}.")
            )
    carried = dict.fromkeys(heading for entry in entries for heading in entry.extra)
    if len(tables) > 1:
        entries = [replace(entry, extra=carried | entry.extra) for entry in entries]
    return Inventory(tuple(_with_repeats_noted(entries)), tuple(reading), tuple(carried))


def _readers(table: Table, columns: Columns) -> dict[str, list[Reader]]:
    cells = {
        column.at: {row.cells[column.at] for row in table.rows}
        for name, each in columns.items()
        for column in each
        if name in RANGES
    }
    marks = {at: marks_in(column) for at, column in cells.items()}
    return {
        name: [Reader(name, column, cells[column.at], marks) for column in columns[name]]
        for name in RANGES
        if name in columns
    }


def _entry(row: Row, shared: Shared, extra_columns: Mapping[str, int], sheet: str | None) -> Entry:
    """`sheet` is given where several are read."""
    cell = row.cells[shared.columns["id"][0].at] if "id" in shared.columns else None
    name = text_of(cell) or f"{sheet or ''} row {row.line}".lstrip()
    extra = {heading: _carried(row.cells[index]) for heading, index in extra_columns.items()}
    if sheet:
        extra = {"source sheet": sheet, **extra}
    if row.fault:
        return Entry(row.line, name, "invalid", row.fault, extra=extra, sheet=sheet)
    read = Reading(shared, row.cells)
    if isinstance(cell, Unusable):
        read.notes.append(f"id {quoted(cell)} {cell.why}")
    found = read.status, read.reason, tuple(read.notes), read.values, read.legacy
    return Entry(row.line, name, *found, extra, sheet, read.in_hp)


def _carried(cell: Cell) -> str | float | None:
    if cell is None or (isinstance(cell, float) and math.isfinite(cell)):
        return cell
    return text_of(cell)


def _with_repeats_noted(entries: list[Entry]) -> list[Entry]:
    counts = Counter(plain(entry.id) for entry in entries)
    repeats: dict[str, list[int]] = {}
    for index, entry in enumerate(entries):
        if counts[key := plain(entry.id)] > 1:
            repeats.setdefault(key, []).append(index)
    for indexes in repeats.values():
        lines = line_list([entries[index].line for index in indexes])
        if sheets := dict.fromkeys(filter(None, (entries[index].sheet for index in indexes))):
            lines += f" of {' and '.join(map(quoted, sheets))}"
        note = f"The same id is on {lines}; each row counts as a drive of its own."
        for index in indexes:
            entries[index] = replace(entries[index], notes=(*entries[index].notes, note))
    return entries


def _column_sentences(shared: Shared) -> Iterator[str]:
    readers = {reader.column.at: reader for each in shared.readers.values() for reader in each}
    for column, name in sorted((c, name) for name, each in shared.columns.items() for c in each):
        details = []
        if column.unit:
            details.append(f"in {_UNIT_NAMES.get(column.unit, column.unit)}")
        if column.basis:
            details.append(f"as {column.basis.replace('li', 'inside')} size")
        settled = ""
        if reader := readers.get(column.at):
            if reader.marks:
                details.append("with " + " or ".join(map(mark_name, sorted(reader.marks))))
            counts = sorted(reader.settled.items())
            settled = "".join(f"; {n:,} cell{'s' * (n > 1)} {how}" for how, n in counts)
        said = f"{quoted(column.heading)} → {', '.join([name, *details])}{settled}."
        yield said if settled else Standing(said)
