"""Which column of an inventory holds what."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from synth.errors import InputError, suggestion
from synth.inputs.inventory.headings import COLUMNS, Heading, is_unit, mapped_heading, read_heading
from synth.inputs.inventory.machines import MachineFinder
from synth.inputs.names.belts import MOST_BELTS
from synth.inputs.tables.grid import Cell, quoted, text_of
from synth.inputs.tables.headers import Layout
from synth.inputs.tables.numbers import is_blank, number_or_none, plain
from synth.inputs.tables.table import Table

_OURS = [name for name in COLUMNS if name != "hours"]
_GEOMETRY = {"belt", "belts", "center", "center_min", "center_max"}
_WANTED = (
    "An inventory needs power, motor_speed, and belt or center."
    ' Name an odd heading with --column OURS=THEIRS, as in --column "power=Leist.".'
)
_SAMPLE = 500
_TAGS = 99  # the rank of a column of tags such as AHU-1, which also tell the machine


class Column(NamedTuple):
    at: int
    heading: str
    unit: str | None
    basis: str | None


Columns = dict[str, list[Column]]  # our name → its columns; several only in different units


def _key(heading: str) -> str:
    return re.sub(r"[\s_]", "", plain(heading))


class Headings:
    """Reads headings: by the user's mapping of our names to theirs, else by their words."""

    def __init__(self, mapping: Mapping[str, str]) -> None:
        self._theirs: dict[str, tuple[str, str]] = {}
        self._mapped: set[str] = set()
        faults = []
        for ours, theirs in mapping.items():
            name = re.sub(r"[\s-]+", "_", plain(ours)).replace("centre", "center")
            if name not in _OURS:
                hint = suggestion(name, _OURS) or f" Use one of {', '.join(_OURS)}."
                faults.append(
                    f"--column {ours}={theirs}: '{ours}' is not one of our columns.{hint}"
                )
            elif _key(str(theirs)) in self._theirs:
                faults.append(f"--column names '{theirs}' twice. Give it one meaning.")
            self._mapped.add(name)
            if key := _key(str(theirs)):  # without a heading, no column is read under this name
                self._theirs[key] = name, str(theirs)
        if faults:
            raise InputError(*faults)

    def layout(self) -> Layout:
        def complete(names: set[str]) -> bool:
            given = names | self._mapped
            enough = {"power", "motor_speed"} <= given and bool(given & _GEOMETRY)
            return enough and len(names) > 1

        return Layout(self._meaning, is_unit, complete, _WANTED)

    def assign(self, table: Table, machines: MachineFinder) -> tuple[Columns, list[str]]:
        """The columns in use, and a sentence for each choice that their headings left open."""
        self._check_mapping(table)
        remarks: list[str] = []
        rivals: dict[str, list[tuple[Heading, Column]]] = {}
        for index, text in enumerate(table.headings):
            if heading := self._heading(text, table, index, machines, remarks):
                column = Column(index, text, heading.unit, heading.basis)
                rivals.setdefault(heading.name, []).append((heading, column))
        columns = {name: _best(name, each, table, remarks) for name, each in rivals.items()}
        tags = [column for heading, column in rivals.get("machine", ()) if heading.rank == _TAGS]
        if tags and "id" not in columns:
            columns["id"] = tags[:1]
        return columns, remarks

    def _given(self, text: str) -> str | None:
        """The user may name a heading without the unit that a second row adds to it."""
        keys = _key(text), _key(re.sub(r"\s*[(\[][^()]*[)\]]$", "", text))
        return next((self._theirs[key][0] for key in keys if key in self._theirs), None)

    def _meaning(self, text: str) -> str | None:
        heading = read_heading(text)
        return self._given(text) or (heading.name if heading else None)

    def _check_mapping(self, table: Table) -> None:
        found = set(map(self._given, table.headings))
        listed = f" The headings are {', '.join(map(quoted, table.headings[:30]))}."
        if faults := [
            f"--column {name}={theirs}: {table.place} has no heading '{theirs}'."
            + (suggestion(theirs, table.headings) or listed)
            for name, theirs in self._theirs.values()
            if name not in found
        ]:
            raise InputError(*faults)

    def _heading(
        self, text: str, table: Table, index: int, machines: MachineFinder, remarks: list[str]
    ) -> Heading | None:
        if name := self._given(text):
            try:
                return mapped_heading(name, text)
            except ValueError as error:
                raise InputError(f"{table.place}: the heading {quoted(text)} {error}") from None
        heading = read_heading(text)
        if heading and heading.name in ("belt", "belts", "hours", "machine"):
            by_words = heading.name
            heading = _by_contents(heading, _sample(table, index), machines)
            if heading and heading.name != by_words:
                remarks.append(f"{quoted(text)} is taken as {heading.name}, going by its cells.")
        return None if heading is None or heading.name in self._mapped else heading


def _sample(table: Table, index: int) -> list[Cell]:
    cells = (row.cells[index] for row in table.rows)
    distinct = dict.fromkeys(cell for cell in cells if not is_blank(cell))
    return list(distinct)[:_SAMPLE]


def _by_contents(heading: Heading, cells: list[Cell], machines: MachineFinder) -> Heading | None:
    """Some headings say too little: Belts, Hours, Equipment, Type."""
    if heading.name == "machine":
        return _machine_or_id(heading, [text_of(cell) for cell in cells], machines)
    values = [max(n.point, n.comma) for n in map(number_or_none, cells) if n and n.unit != "v"]
    if heading.name == "hours":
        if values and max(values) <= 24:
            return heading._replace(name="hours_per_day", rank=1)
        yearly = values and min(values) > 24 and 744 < max(values) <= 8784  # over a month's
        return heading._replace(name="hours_per_year", rank=1) if yearly else None
    if heading.name == "belt":
        counts = values and len(values) == len(cells) and max(values) <= MOST_BELTS
        return heading._replace(name="belts") if counts else heading
    names = sum(bool(re.search(r"[a-z].*\d\d", plain(text_of(cell)))) for cell in cells)
    return heading._replace(name="belt", rank=1) if 2 * names > len(cells) else heading


def _machine_or_id(heading: Heading, texts: list[str], machines: MachineFinder) -> Heading | None:
    if heading.rank < 2:
        return heading
    named = sum(machines.find(text).machine is not None for text in texts)
    tags = sum(bool(re.fullmatch(r"[^\W\d]{0,8}[-./ ]?\d[\w.-]*", text)) for text in texts)
    if 2 * tags > len(texts) and heading.rank < 5:
        return heading._replace(rank=_TAGS) if 2 * named > len(texts) else Heading("id", _TAGS)
    return heading if heading.rank < 5 or (texts and 2 * named >= len(texts)) else None


def _best(
    name: str, rivals: list[tuple[Heading, Column]], table: Table, remarks: list[str]
) -> list[Column]:
    if len(rivals) > 1:
        rivals = [each for each in rivals if _sample(table, each[1].at)] or rivals[:1]
    if name == "belt":  # of "Belt type" and "Belt size", the one with the lengths
        sized = [each for each in rivals if _has_lengths(_sample(table, each[1].at))]
        rivals = sized or rivals
    surest = min(heading.rank for heading, _ in rivals)
    best = [column for heading, column in rivals if heading.rank == surest]
    units = {column.unit for column in best}
    if name in ("id", "machine"):
        best = best[:1]
    elif len(best) > 1 and (len(units) < len(best) or None in units):
        raise InputError(
            f"{table.place}: {' and '.join(quoted(column.heading) for column in best)} could each"
            f' be {name}. Choose with --column "{name}={best[0].heading}".'
        )
    remarks += [
        f"{quoted(column.heading)} could also be {name}; {quoted(best[0].heading)} was used."
        for _, column in rivals
        if column not in best
    ]
    return best


def _has_lengths(cells: list[Cell]) -> bool:
    return any(isinstance(cell, str) and re.search(r"\d\d", cell) for cell in cells)
