"""What a column's cells say about it, where its heading says too little."""

import re
from collections.abc import Callable, Sequence
from itertools import filterfalse, islice

from synth.inputs.inventory import driver
from synth.inputs.inventory.headings import COLUMNS, Heading, ideas_in
from synth.inputs.inventory.machines import MachineFinder
from synth.inputs.names.belts import MOST_BELTS, read_belt
from synth.inputs.names.pulleys import read_pulley
from synth.inputs.names.starting import read_starting
from synth.inputs.tables.grid import Cell, text_of
from synth.inputs.tables.numbers import is_blank, number_or_none, plain, split_range
from synth.inputs.tables.table import Table
from synth.units import UNITS

TAGS = 99  # the rank of a column of tags such as AHU-1, which also tell the machine
_NOT_BELTED = re.compile(r"\b(direct|direkt|dd|coupl\w*|chain|gear\w*|kupplung|kette)\b")
_BELTED = re.compile(r"belt|riemen")
_SAMPLE = 500
_ANY_UNIT = {"", "hz", *(unit for units in UNITS.values() for unit in units)}
_MOST_ON_A_NAMEPLATE = 1.4  # NEMA's, for the smallest motors
_ONLY_ON_A_NAMEPLATE = re.compile(
    r"frame|volt|\bv\b|amp|\bfla\b|phase|\bph\b|enclos|\bhz\b|insul|poles?\b|cos|nameplate|nema"
)
_BEAR_ON_A_DRIVE = {"power", "speed", "belt", "belts", "pulley", "center", "starting", "sf"}
_BEAR_ON_A_DRIVE |= {"hours", "load", "efficiency", "shaft", "torque", "frame", "grooves"}


def sample(table: Table, index: int) -> list[Cell]:
    distinct = dict.fromkeys([row.cells[index] for row in table.rows])
    return list(islice(filterfalse(is_blank, distinct), _SAMPLE))


def _mostly(cells: Sequence[Cell], test: Callable[[str], object]) -> bool:
    def passes(cell: Cell) -> bool:
        try:
            return bool(test(text_of(cell)))
        except ValueError:
            return False

    return 2 * sum(map(passes, cells)) > len(cells)


def _is_quantity(text: str) -> bool:
    number = number_or_none(text)
    return bool(split_range(text) or (number and number.unit in _ANY_UNIT))


def holds_part_names(cells: Sequence[Cell]) -> bool:
    """Of two columns for one pulley, whether this one has its name and not its diameter."""
    marks = rf"(?<![a-z])(?:{'|'.join(UNITS['length'])}|[op]\.?d|pcd|dia)(?![a-z])"
    return _mostly(cells, lambda text: re.search("[a-z]", re.sub(marks, "", plain(text))))


def is_part_number(name: str, rank: int) -> bool:
    """Whether a heading is like "Motor sheave part no."."""
    return name.endswith("_pulley") and rank == len(COLUMNS[name][1]) - 1


def by_contents(heading: Heading, cells: list[Cell], machines: MachineFinder) -> Heading | None:
    """Some headings say too little: Belts, Hours, Equipment, Type, Drive."""
    name, texts = heading.name, [text_of(cell) for cell in cells]
    if name == "drive_type" or (name == "id" and heading.rank >= 2):
        if _mostly(cells, lambda text: not re.search(r"\d", text) and _is_transmission(text)):
            return Heading("drive_type", heading.rank)
        return heading if name == "id" or not cells else _as_type(texts, machines)
    if name == "machine":
        return _machine_or_id(heading, texts, machines)
    if name == "motor":
        kinds = not cells or _mostly(cells, driver.read_kind)
        return heading if kinds else _as_type(texts, machines)
    if name in ("torque_law", "speed_range"):
        read = split_range if name == "speed_range" else driver.read_torque_law
        return heading if not cells or any(_mostly([cell], read) for cell in cells) else None
    if name == "frame":
        return heading if not cells or _mostly(cells, re.compile(r"\d\d").search) else None
    if name == "peak_torque" and not heading.unit:
        return heading if not cells or any(map(driver.has_unit, cells)) else None
    if is_part_number(name, heading.rank):  # it may be a stock code
        return heading if _mostly(cells, read_pulley) else None
    if name not in ("hours", "belt", "belts"):
        return heading
    ends = [end for cell in cells for end in split_range(cell) or (cell,)]
    values = [max(n.point, n.comma) for n in map(number_or_none, ends) if n and n.unit != "v"]
    if name == "hours":
        if values and max(values) <= 24:
            return heading._replace(name="hours_per_day", rank=1)
        yearly = values and min(values) > 24 and 744 < max(values) <= 8784  # over a month's
        return heading._replace(name="hours_per_year", rank=1) if yearly else None
    if name == "belt":
        counts = values and len(values) == len(cells) and max(values) <= MOST_BELTS
        return heading._replace(name="belts") if counts else heading
    names = sum(bool(re.search(r"[a-z].*\d\d", plain(text))) for text in texts)
    return heading._replace(name="belt", rank=1) if 2 * names > len(cells) else heading


def _as_type(texts: list[str], machines: MachineFinder) -> Heading | None:
    """A "Type" may have got the name of the group to its left, and still hold machines."""
    return _machine_or_id(Heading("machine", len(COLUMNS["machine"][1])), texts, machines)


def _is_transmission(text: str) -> bool:
    return bool(_BELTED.search(plain(text)) or _NOT_BELTED.search(plain(text))) and len(text) < 20


def is_not_belted(text: str) -> bool:
    return bool(_NOT_BELTED.search(plain(text))) and not _BELTED.search(plain(text))


def _machine_or_id(heading: Heading, texts: list[str], machines: MachineFinder) -> Heading | None:
    if heading.rank < 2:
        return heading
    named = sum(machines.find(text).machine is not None for text in texts)
    tags = sum(bool(re.fullmatch(r"[^\W\d]{0,8}[-./ ]?\d[\w.-]*", text)) for text in texts)
    if 2 * tags > len(texts) and heading.rank < 5:
        return heading._replace(rank=TAGS) if 2 * named > len(texts) else Heading("id", TAGS)
    return heading if heading.rank < 5 or (texts and 2 * named >= len(texts)) else None


def bears_out(name: str, cells: Sequence[Cell], machines: MachineFinder) -> bool:
    """Whether the cells suit a guess at their heading."""
    if name in ("driver_pulley", "driven_pulley"):
        return _mostly(cells, lambda text: _is_quantity(text) or read_pulley(text))
    if COLUMNS[name][0] != "text":
        return _mostly(cells, _is_quantity)
    tests: dict[str, Callable[[str], object]] = {
        "belt": lambda text: read_belt(text).profile,
        "machine": lambda text: machines.find(text).machine,
        "starting": read_starting,
    }
    return name in tests and _mostly(cells, tests[name])


def _factors(cells: Sequence[Cell]) -> set[float]:
    return {min(number.point, number.comma) for number in map(number_or_none, cells) if number}


def exceeds_a_nameplate(cells: Sequence[Cell]) -> bool:
    return max(_factors(cells), default=0) > _MOST_ON_A_NAMEPLATE


def is_nameplate_factor(table: Table, index: int, names: Sequence[str | None]) -> bool:
    """Whether a bare "SF" is the motor's. `names` are those of the table's columns."""
    cells = sample(table, index)
    values = _factors(cells)
    if not values or exceeds_a_nameplate(cells):
        return False
    beside = [at for at in (index - 1, index + 1) if 0 <= at < len(names)]
    if 1.15 in values or any(
        _ONLY_ON_A_NAMEPLATE.search(plain(table.headings[at])) for at in beside
    ):
        return True
    of_the_motor = {"power", "motor_speed", "motor_efficiency", "motor"}
    return values <= {1.0, 1.25, 1.35} and any(names[at] in of_the_motor for at in beside)


def may_matter(heading: str, cells: Sequence[Cell], machines: MachineFinder | None) -> bool:
    """Whether a column that is not read could change a drive. `machines` if none is named."""
    if not cells:
        return False
    if ideas_in(heading) & _BEAR_ON_A_DRIVE or _mostly(cells, _is_quantity):
        return True
    if machines and _mostly(cells, lambda text: machines.find(text).machine):
        return True
    return _mostly(cells, read_starting)
