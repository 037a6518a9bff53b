"""Which column of an inventory holds what."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from synth.errors import Caution, InputError, suggestion
from synth.inputs.inventory import contents
from synth.inputs.inventory.contents import TAGS, is_part_number, sample
from synth.inputs.inventory.driver import DRIVER_COLUMNS
from synth.inputs.inventory.headings import (
    COLUMNS,
    Heading,
    guess_heading,
    has_an_aside,
    is_unit,
    mapped_heading,
    read_heading,
)
from synth.inputs.inventory.machines import MachineFinder
from synth.inputs.tables.grid import Cell, quoted
from synth.inputs.tables.headers import Layout
from synth.inputs.tables.numbers import plain
from synth.inputs.tables.table import Table

_NAMEPLATE = "motor_service_factor"
_OURS = [name for name in COLUMNS if name not in ("hours", _NAMEPLATE)]
_ENDS = ("speed_min", "speed_max")
_GEOMETRY = {"belt", "belts", "center", "center_min", "center_max"}
_WANTED = (
    "An inventory needs power, motor_speed, and belt or center."
    ' Name an odd heading with --column OURS=THEIRS, as in --column "power=Leist.".'
)


class Column(NamedTuple):
    at: int
    heading: str
    unit: str | None
    basis: str | None


Columns = dict[str, list[Column]]  # several for one name: in two units, or a part and its size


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

        def guess(text: str) -> str | None:
            heading = guess_heading(text)
            return heading.name if heading else None

        other_sheets = "--sheet all reads every sheet, and --sheet NAME one."
        return Layout(self._meaning, is_unit, complete, _WANTED, guess, "id", other_sheets)

    def assign(self, table: Table, machines: MachineFinder) -> tuple[Columns, list[str]]:
        """The columns in use, and a sentence for each choice that their headings left open.

        Raises InputError with every heading that is in doubt.
        """
        faults: list[str] = []
        remarks: list[str] = []
        headings = self._headings(table, machines, remarks, faults)
        names = [heading.name if heading else None for heading in headings]
        told = set()  # the columns that have a remark of their own
        rivals: dict[str, list[tuple[Heading, Column]]] = {}
        for at, (text, heading) in enumerate(zip(table.headings, headings, strict=True)):
            if heading is None:
                continue
            if heading.name in _ENDS and heading.rank and not set(_ENDS) <= set(names):
                continue  # a lone "Max RPM" is as likely the fan's limit
            if _is_the_motors(heading, table, at, names):
                told.add(at)
                remarks.append(_nameplate_remark(heading, table, at))
            else:
                column = Column(at, text, heading.unit, heading.basis)
                rivals.setdefault(heading.name, []).append((heading, column))
        columns = {
            name: [
                column
                for kind in _kinds(name, each, table)
                for column in _best(name, kind, table, remarks, faults)
            ]
            for name, each in rivals.items()
        }
        if faults:
            raise InputError(*faults)
        tags = [column for heading, column in rivals.get("machine", ()) if heading.rank == TAGS]
        if tags and "id" not in columns:
            columns["id"] = tags[:1]
        told |= {c.at for name, each in rivals.items() for _, c in each if name != "id"}
        told |= {column.at for column in columns.get("id", ())}
        told |= {
            at for at, text in enumerate(table.headings) if self._meaning(text) in self._mapped
        }
        if doubtful := [
            quoted(text)
            for at, text in enumerate(table.headings)
            if at not in told
            and contents.may_matter(
                text, sample(table, at), None if "machine" in columns else machines
            )
        ]:
            remarks.append(
                Caution(
                    f"{table.place}: not read, though it may bear on the drives:"
                    f" {', '.join(doubtful)}. --column OURS=THEIRS reads a column."
                )
            )
        return columns, remarks

    def _given(self, text: str) -> str | None:
        """The user may name a heading without the unit that a second row adds to it."""
        keys = _key(text), _key(re.sub(r"\s*[(\[][^()]*[)\]]$", "", text))
        return next((self._theirs[key][0] for key in keys if key in self._theirs), None)

    def _meaning(self, text: str) -> str | None:
        heading = read_heading(text)
        if heading and heading.name == "motor" and heading.rank:
            heading = None  # a bare "Motor" is more often a group, or the pulley in one
        return self._given(text) or (heading.name if heading else None)

    def unmatched(self, tables: Sequence[Table]) -> list[str]:
        """A fault for each of the user's headings that no table has."""
        headings = list(dict.fromkeys(text for table in tables for text in table.headings))
        found = set(map(self._given, headings))
        listed = f" The headings are {', '.join(map(quoted, headings[:30]))}."
        return [
            f"--column {name}={theirs}: {tables[0].place} has no heading '{theirs}'."
            + (suggestion(theirs, headings) or listed)
            for name, theirs in self._theirs.values()
            if name not in found
        ]

    def _headings(
        self, table: Table, machines: MachineFinder, remarks: list[str], faults: list[str]
    ) -> list[Heading | None]:
        """Each column's meaning. On a sheet that lacks a mapped heading, the usual ones hold."""
        elsewhere = {name for name, _ in self._theirs.values()}
        taken = self._mapped - elsewhere | set(map(self._given, table.headings))
        headings: list[Heading | None] = []
        for at, text in enumerate(table.headings):
            heading = None
            if name := self._given(text):
                try:
                    heading = mapped_heading(name, text)
                except ValueError as error:
                    faults.append(f"{table.place}: the heading {quoted(text)} {error}")
            elif by_words := read_heading(text):
                heading = contents.by_contents(by_words, sample(table, at), machines)
                if heading and heading.name in taken:
                    heading = None
                elif heading and heading.name != by_words.name:
                    remarks.append(
                        f"{quoted(text)} is taken as {heading.name}, going by its cells."
                    )
            headings.append(heading)
        taken |= {heading.name for heading in headings if heading}
        guesses: dict[str, list[tuple[int, Heading]]] = {}
        for at, text in enumerate(table.headings):
            guess = None if headings[at] else guess_heading(text)
            if guess is None or not contents.bears_out(guess.name, sample(table, at), machines):
                continue
            guess = contents.by_contents(guess, sample(table, at), machines)
            if guess and guess.name not in (*taken, "service_factor", _NAMEPLATE):
                guesses.setdefault(guess.name, []).append((at, guess))
        for (at, guess), *others in guesses.values():
            if not others:
                headings[at], text = guess, table.headings[at]
                remarks.append(
                    Caution(
                        f"{table.place}: {quoted(text)} is taken as {guess.name}, though not all"
                        f" its words are known. If it is not, add --column {guess.name}=."
                    )
                )
        return headings


def _is_the_motors(heading: Heading, table: Table, at: int, names: list[str | None]) -> bool:
    """Whether the column holds the service factor of a motor's nameplate."""
    if heading.name != "service_factor" or not heading.rank or table.headings[at] == heading.name:
        return heading.name == _NAMEPLATE
    return contents.is_nameplate_factor(table, at, names)


def _nameplate_remark(heading: Heading, table: Table, at: int) -> str:
    text = table.headings[at]
    if heading.name == _NAMEPLATE and not contents.exceeds_a_nameplate(sample(table, at)):
        return f"{quoted(text)} is the motor's service factor, which sizes no belt."
    return Caution(
        f"{table.place}: {quoted(text)} is taken as the motor's nameplate figure, which sizes no"
        f' belt. If it is the drive\'s, add --column "service_factor={text}".'
    )


def _kinds(
    name: str, rivals: list[tuple[Heading, Column]], table: Table
) -> list[list[tuple[Heading, Column]]]:
    """A pulley may have a column for its diameter and one for its part's name."""
    if len(rivals) == 1 or name not in ("driver_pulley", "driven_pulley"):
        return [rivals]
    names = [each for each in rivals if contents.holds_part_names(sample(table, each[1].at))]
    return [kind for kind in ([each for each in rivals if each not in names], names) if kind]


def _best(
    name: str,
    rivals: list[tuple[Heading, Column]],
    table: Table,
    remarks: list[str],
    faults: list[str],
) -> list[Column]:
    if len(rivals) > 1:
        rivals = [each for each in rivals if sample(table, each[1].at)] or rivals[:1]
    if name == "belt":  # of "Belt type" and "Belt size", the one with the lengths
        sized = [each for each in rivals if _has_lengths(sample(table, each[1].at))]
        rivals = sized or rivals
    surest = min(heading.rank for heading, _ in rivals)
    best = [column for heading, column in rivals if heading.rank == surest]
    best = [column for column in best if not has_an_aside(column.heading)] or best
    units = {column.unit for column in best}
    if name == "peak_torque":
        best = [column for _, column in rivals]
    elif name in ("id", "machine", "drive_type", *DRIVER_COLUMNS) or is_part_number(name, surest):
        best = best[:1]
    elif sorted(column.basis or "" for column in best) == ["datum", "outside"]:
        best.sort(key=lambda column: column.basis != "datum")
    elif len(best) > 1 and (len(units) < len(best) or None in units):
        faults.append(
            f"{table.place}: {' and '.join(quoted(column.heading) for column in best)} could each"
            f' be {name}. Choose with --column "{name}={best[0].heading}".'
        )
    remarks += [
        (str if COLUMNS[name][0] == "text" else Caution)(
            f"{quoted(column.heading)} could also be {name}; {quoted(best[0].heading)} was used."
        )
        for _, column in rivals
        if column not in best
    ]
    return best


def _has_lengths(cells: list[Cell]) -> bool:
    return any(isinstance(cell, str) and re.search(r"\d\d", cell) for cell in cells)
