"""One row of an inventory, from its cells to an entry."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar, TypeVarTuple, cast

from catalog.schema import Catalog
from synth.inputs.inventory.cells import Option, Reader
from synth.inputs.inventory.columns import Columns
from synth.inputs.inventory.contents import is_not_belted
from synth.inputs.inventory.driver import DRIVER_COLUMNS, Driver
from synth.inputs.inventory.legacy import PULLEY_COLUMNS, Stated, rebuild, size_for
from synth.inputs.inventory.machines import MachineFinder
from synth.inputs.inventory.parts import belt_named
from synth.inputs.inventory.records import Legacy, Status
from synth.inputs.inventory.settle import Known, settle, size_of
from synth.inputs.inventory.sheaves import Sheave, agrees, read_sheave
from synth.inputs.names.belts import Belt
from synth.inputs.names.pulleys import Part
from synth.inputs.names.starting import read_starting
from synth.inputs.tables.grid import Cell, Unusable, quoted, text_of
from synth.inputs.tables.numbers import is_blank, plain

_TOGETHER = (*PULLEY_COLUMNS, "center")
_ONLY_HP = frozenset((5, 10, 20, 25, 40, 50, 60, 100, 125, 150))  # motor sizes that kW lacks
_LENGTH_MARKS = {"li": " Li", "datum": " Ld", "outside": " La", None: ""}

Given = TypeVarTuple("Given")
Value = TypeVar("Value")


class Shared(NamedTuple):
    """What the rows of one table share."""

    columns: Columns
    readers: Mapping[str, list[Reader]]
    catalog: Catalog
    machines: MachineFinder


class Reading:
    """Reads a row, and gathers all its faults."""

    def __init__(self, shared: Shared, cells: list[Cell]) -> None:
        self._shared, self._cells = shared, cells
        self._faults: list[str] = []
        self._numbers: dict[str, float] = {}
        self._words: dict[str, str] = {}
        self._stated = {
            name: found
            for name, readers in shared.readers.items()
            if (found := [(r, c) for r in readers if not is_blank(c := cells[r.column.at])])
        }
        self._sheaves: dict[str, Sheave] = {}
        self.notes: list[str] = []
        self.legacy: Legacy | None = None
        self.in_hp = False
        self.status, self.reason = self._read()

    @property
    def values(self) -> dict[str, float | str]:
        return {name: v for name, v in self._numbers.items() if name != "grooves"} | self._words

    def _read(self) -> tuple[Status, str | None]:
        for name in self._stated:
            if self._stated[name][0][0].kind != "length":
                self._number(name)
        belt = self._belt()
        parts = self._parts(belt)
        self._machine()
        self._starting()
        self._driver()
        if skipped := self._skipped(belt, parts):
            self.notes.clear()
            return "skipped", skipped
        for name, what in (("power", "motor's rated power"), ("motor_speed", "motor's rpm")):
            if name not in self._stated:
                self._faults.append(f"No {name} is stated. Write the {what}.")
        belt = self._with_section(belt, parts)
        self._lengths(belt, parts)
        self._bores(parts)
        self._cross_check()
        if not self._faults:
            stated = Stated(belt, parts, self._numbers, quoted(self._words.get("belt")))
            self.legacy = self._tried(rebuild, stated, self._shared.catalog, self.notes)
        return ("invalid", " ".join(self._faults)) if self._faults else ("ready", None)

    def _tried(
        self, read: Callable[[*Given], Value], *given: *Given, column: str = ""
    ) -> Value | None:
        """None after a fault, which is gathered. With a `column`, its cell is the first given."""
        try:
            return read(*given)
        except ValueError as error:
            cell = f"{column} {quoted(cast(Cell, next(iter(given))))} " if column else ""
            self._faults.append(f"{cell}{error}")
            return None

    def _cell(self, name: str) -> Cell:
        columns = self._shared.columns.get(name)
        return self._cells[columns[0].at] if columns else None

    def _text(self, name: str) -> str | None:
        cell = self._cell(name)
        if isinstance(cell, Unusable):
            self._faults.append(f"{name} {quoted(cell)} {cell.why}")
            return None
        return None if is_blank(cell) else text_of(cell)

    def _number(self, name: str, row_unit: str | None = None) -> None:
        (reader, cell), *others = self._stated[name]
        try:
            option = reader.choose(cell, self.notes, row_unit)
            _check_twins(option, cell, others)
        except ValueError as error:
            self._faults.append(str(error))
            return
        self._numbers[name] = option.value
        self.in_hp |= option.unit in ("hp", "bhp")
        if (
            name == "power"
            and option.bare
            and (option.value in _ONLY_HP or reader.typed_units - {"kw"})
        ):
            self.notes.append(
                f"power {quoted(cell)} has no unit and is read as kW. Add hp if it is."
            )

    def _belt(self) -> Belt:
        if plain(text_of(self._cell("belt"))) == "none":
            return Belt("none")
        text = self._text("belt")
        if text is None:
            return Belt()
        self._words["belt"] = text
        belt = self._named_belt(text) or Belt()
        if belt.note:
            self.notes.append(belt.note)
        length = self._text("belt_length")
        return self._with_length(belt, length) if length else belt

    def _with_length(self, belt: Belt, length: str) -> Belt:
        """Some lists give the section and the length in two columns."""
        if belt.profile is None or belt.lengths:
            self.notes.append(f"belt_length {quoted(length)} was not used: the belt's name holds.")
            return belt
        column = self._shared.columns["belt_length"][0]
        if re.fullmatch(r"[\d., ]+", length):
            length += f" {column.unit or ''}".rstrip() + _LENGTH_MARKS[column.basis]
        self._words["belt"] = text = f"{self._words['belt']} {length}"
        return self._named_belt(text) or belt

    def _named_belt(self, text: str) -> Belt | None:
        return self._tried(belt_named, text, self._shared.catalog, column="belt")

    def _parts(self, belt: Belt) -> dict[str, Part]:
        """The pulleys that are named by their part. Their diameters stay among the lengths."""
        self._sheaves = {
            s: read_sheave(self._stated[s], self._shared.catalog, belt)
            for s in PULLEY_COLUMNS
            if s in self._stated
        }
        for side, sheave in self._sheaves.items():
            if sheave.unknown:
                self.notes.append(f"{side} {sheave.unknown}, and was not used.")
        return {side: sheave.part for side, sheave in self._sheaves.items() if sheave.part}

    def _driver(self) -> None:
        if self._shared.columns.keys().isdisjoint(DRIVER_COLUMNS):
            return
        cells = {
            name: [
                (cell, column.unit)
                for column in self._shared.columns.get(name, ())
                if not is_blank(cell := self._cells[column.at])
            ]
            for name in DRIVER_COLUMNS
            if name in self._shared.columns
        }
        rating = self._numbers.get("power"), self._numbers.get("motor_speed")
        read = Driver(cells, *rating, self.notes, self._faults)
        self._words |= read.words
        self._numbers |= read.numbers

    def _machine(self) -> None:
        text = self._text("machine")
        if text is None:
            return
        self._words["machine_text"] = text
        machine, remark = self._shared.machines.find(text)
        if machine:
            self._words["machine"] = machine.name
            if remark:
                self.notes.append(f"machine {quoted(text)} is read {remark}.")
        elif "service_factor" in self._stated:
            self.notes.append(f"machine {quoted(text)} {remark}; its service_factor was used.")
        else:
            self._faults.append(
                f"machine {quoted(text)} {remark}.{self._shared.machines.suggest(text)}"
                " Name one of `beltsynth catalog machines`, or state a service_factor."
            )

    def _starting(self) -> None:
        text = self._text("starting")
        if text and (starting := self._tried(read_starting, text, column="starting")):
            self._words["starting"] = starting

    def _skipped(self, belt: Belt, parts: Mapping[str, Part]) -> str | None:
        cell = self._cell("belt")
        if belt.kind == "synchronous":
            return f"The belt is already synchronous: {quoted(cell)}."
        if belt.kind == "none":
            return f"It has no belt: {quoted(cell)}."
        kind = text_of(self._cell("drive_type"))
        if kind and is_not_belted(kind):
            if is_blank(cell) and not self._sheaves:
                return f"It has no belt: {quoted(kind)}."
            self.notes.append(
                f"Contradiction: drive_type is {quoted(kind)}, but the row states a belt or a"
                " pulley. Those were used."
            )
        if not is_blank(cell):
            return None
        if any(part.toothed for part in parts.values()):
            return "The drive is already synchronous: its pulleys are toothed."
        if not self._stated:
            return "The row states no drive."
        signs = {*_TOGETHER, "center_min", "center_max", "driven_speed", "grooves"}
        counted = "belts" in self._numbers
        if "power" in self._stated and not (counted or signs & self._stated.keys()):
            return "It has no belt: the row states no belt, pulley or center."
        return None

    def _with_section(self, belt: Belt, parts: Mapping[str, Part]) -> Belt:
        if belt.profile and any(part.toothed for part in parts.values()):
            self._faults.append(
                "Contradiction: a friction belt does not run on a toothed pulley. Correct one."
            )
        profile = next((part.profile for part in parts.values() if part.profile), None)
        if belt.profile is None and profile:
            self.notes.append(f"The belt's section is taken from the pulley: {profile.name}.")
            return belt._replace(profile=profile)
        return belt

    def _lengths(self, belt: Belt, parts: dict[str, Part]) -> None:
        """Reads every length, and adds the pulleys that are given by diameter to the parts."""
        self._center_range()
        stated = {side: self._diameters(side, parts, belt) for side in self._sheaves}
        stated["center"] = self._stated.get("center", [])
        cells = {}
        for name, (reader, cell) in ((name, each[0]) for name, each in stated.items() if each):
            if self._tried(reader.options, cell):
                cells[name] = reader, cell
        sizes = {
            side: size for side, part in parts.items() if (size := size_for(part, belt.profile))
        }
        self._numbers |= sizes
        motor, driven = self._numbers.get("motor_speed"), self._numbers.get("driven_speed")
        units = set()
        try:
            known = Known(belt, sizes, motor / driven if motor and driven else None)
            for name, option in settle(cells, known, self.notes).items():
                _check_twins(option, cells[name][1], stated[name][1:])
                self._numbers[name] = option.value
                units.add(option.unit)
                if name in PULLEY_COLUMNS:
                    part = parts.get(name, Part())
                    size = size_of(option, belt.profile or part.profile)
                    groove = None if part.takes_a else part.profile
                    parts[name] = Part(groove, size, grooves=part.grooves, bore=part.bore)
        except ValueError as error:
            self._faults.append(str(error))
        row_unit = units.pop() if len(units) == 1 else None
        for name, ((reader, _), *_) in self._stated.items():
            if reader.kind == "length" and name not in _TOGETHER:
                self._number(name, row_unit)

    def _center_range(self) -> None:
        """A range of centers is what the base allows."""
        reader, cell = self._stated.get("center", [(None, None)])[0]
        if reader and (ends := reader.ends(cell)):
            del self._stated["center"]
            for name, end in zip(("center_min", "center_max"), ends, strict=True):
                self._stated.setdefault(name, [(reader, end)])
            self.notes.append(f"center {quoted(cell)} is read as center_min and center_max.")

    def _diameters(
        self, side: str, parts: dict[str, Part], belt: Belt
    ) -> list[tuple[Reader, Cell]]:
        """The diameters that count: none where they only repeat the part's name."""
        part, name, diameters, _ = self._sheaves[side]
        if not (part and part.size and diameters):
            return diameters
        if self._tried(agrees, part, diameters[0], belt.profile or part.profile) is not False:
            return []
        self.notes.append(
            f"Contradiction: {side} {name} does not have the stated diameter of"
            f" {quoted(diameters[0][1])}. The stated diameter was used."
        )
        parts[side] = part._replace(size=None)
        return diameters

    def _bores(self, parts: Mapping[str, Part]) -> None:
        for side, part in parts.items():
            shaft = side.replace("pulley", "shaft")
            if part.bore and shaft not in self._stated:
                self._numbers[shaft] = part.bore
                self.notes.append(f"{shaft} is taken from the bore of {self._sheaves[side].name}.")

    def _cross_check(self) -> None:
        day, year = self._numbers.get("hours_per_day"), self._numbers.get("hours_per_year")
        if day and year and year > 366 * day:
            self.notes.append(
                f"Contradiction: {year:g} hours a year are more than {day:g} a day allow."
                " Each was used as stated."
            )


def _check_twins(option: Option, cell: Cell, others: list[tuple[Reader, Cell]]) -> None:
    """A quantity that is stated in two units must be the same in both."""
    for reader, other in others:
        if not any(abs(each.value / option.value - 1) < 0.1 for each in reader.options(other)):
            raise ValueError(
                f"Contradiction: {reader.name} is {quoted(cell)} in one column and {quoted(other)}"
                f" under {quoted(reader.column.heading)}. Correct one of them."
            )
