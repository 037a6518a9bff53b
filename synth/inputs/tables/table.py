"""One table out of a file as people save it: its header, and the rows that hold data."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from synth.errors import Caution, InputError, Standing
from synth.inputs.tables import grid as limits
from synth.inputs.tables.grid import Cell, Grid, Line, Unusable, quoted
from synth.inputs.tables.headers import Header, Layout, find_header, names_in, texts_of
from synth.inputs.tables.numbers import BARE_NUMBER, is_blank, number_or_none, plain
from synth.inputs.tables.source import Source, is_all, open_grids

_SUM = (
    r"(?:(?:grand|sub)[- ]?)?(?:totals?|totale|totaal|sum|summe|gesamt(?:summe)?|zwischensumme"
    r"|(?:gesamt|teil)?ergebnis|somme|suma|average|mittelwert)"
)
_TOTAL = re.compile(rf"{_SUM}(?:[ :].*)?|.* {_SUM}:?")
_RULE = re.compile(r"[-=_:*+ ]+")


class Row(NamedTuple):
    line: int
    cells: list[Cell]  # one for each heading
    fault: str | None  # why its cells may lie under the wrong headings


class Table(NamedTuple):
    place: str
    headings: tuple[str, ...]  # no two are the same; a column without one is "column 7"
    rows: list[Row]
    reading: list[str]
    sheet: str | None = None


_Found = tuple[Grid, list[Line], Header]  # a grid, its first lines, and the header among them


def read_table(source: Source, layout: Layout, sheet: str | int | None = None) -> Table:
    """The table whose header suits the layout. `reading` names every row that was left out."""
    return _table(_choose(open_grids(source, sheet), layout, every=False)[0], layout)


def read_tables(source: Source, layout: Layout, sheet: str | int | None = None) -> list[Table]:
    """As `read_table`, but the sheet "all" gives the table of every visible sheet that has one."""
    chosen = _choose(open_grids(source, sheet), layout, every=is_all(sheet))
    return [_table(found, layout) for found in chosen]


def _table(found: _Found, layout: Layout) -> Table:
    grid, head, header = found
    most = limits.MAX_ROWS + limits.HEAD_ROWS
    lines = head[header.stop :] + list(islice(grid.lines, most))
    if len(lines) > most:
        raise limits.too_many_rows(grid.place)
    known = [i for i, heading in enumerate(header.headings) if heading and layout.meaning(heading)]
    left_out = _fill_merged(lines, grid, known)
    sorter = _Sorter(grid.place, layout, head[header.first : header.stop], header, known)
    data = []
    for line, cells in lines:
        if kind := left_out.get(line) or sorter.kind(line, cells):
            left_out[line] = kind
        else:
            data.append((line, cells))
    if len(data) > limits.MAX_ROWS:
        raise limits.too_many_rows(grid.place)
    header_lines = [line for line, _ in head[header.first : header.stop]]
    above = "; what stands above it was passed over" if header.first else ""
    reading = [*grid.remarks, Standing(f"The header is on {line_list(header_lines)}{above}.")]
    for kind in dict.fromkeys(left_out.values()):
        listed = line_list(sorted(line for line, its in left_out.items() if its == kind))
        reading.append(f"Left out as {kind}: {listed}.")
    if uncomputed := [line for line, cells in data if grid.sheet and _is_uncomputed(cells, known)]:
        lacking = f"{grid.place} has formulas that were never computed: {line_list(uncomputed)}."
        reading.append(Caution(f"{lacking} {limits.RECALCULATE}"))
    return Table(grid.place, *_squared(header.headings, data, grid.separator), reading, grid.sheet)


def _is_uncomputed(cells: list[Cell], known: list[int]) -> bool:
    return any(
        isinstance(cell, Unusable) and cell.why == limits.UNCOMPUTED and at in known
        for at, cell in enumerate(cells)
    )


def line_list(lines: Sequence[int]) -> str:
    """
    >>> line_list([4]), line_list(range(1, 10))
    ('line 4', 'lines 1, 2, 3, 4, 5, 6 and 3 more')
    """
    more = f" and {len(lines) - 6:,} more" if len(lines) > 6 else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:6]))}{more}"


def _choose(grids: list[Grid], layout: Layout, every: bool) -> list[_Found]:
    heads, faults = [], []
    for grid in grids:
        head: list[Line] = []
        try:
            head.extend(islice(grid.lines, limits.HEAD_ROWS))
        except InputError as error:  # matters only if this grid is the one
            faults.append((grid, error))
        heads.append((grid, head, find_header(head, layout, grid.spans)))
    found = [(grid, head, header) for grid, head, header in heads if header]
    whole = [each for each in found if layout.complete(each[2].names)]
    if not whole:
        raise faults[0][1] if faults else _no_header(heads, layout)
    whole.sort(key=lambda each: each[2].stop == len(each[1]))  # an empty template comes last
    if whole[0][0].separator:
        whole = [max(whole, key=lambda each: len(each[2].names))]
    first = whole[0][0]
    further = [each for each in whole[1:] if each[2].stop < len(each[1])]
    chosen = [whole[0], *(each for each in further if every and not each[0].hidden)]
    read = [grid for grid, _, _ in chosen]
    for grid, fault in faults:
        if grid in read or (not grid.separator and grids.index(grid) < grids.index(first)):
            raise fault
        if not grid.separator:
            first.remarks.append(Caution(f"Another sheet was not read. {fault}"))
    for grid, head, header in found:
        if grid in read or grid.separator or header.stop == len(head):
            continue
        if layout.complete(header.names):
            remedy = "It is hidden." if grid.hidden else layout.other_sheets
            said = f"has such a table too, and was not read. {remedy}"
        elif 2 * len(header.names) >= max(len(whole[0][2].names), 4):
            said = f"was not read, since its header lacks a column. {layout.wanted}"
        else:
            continue
        first.remarks.append(Caution(f"{grid.place} {said}"))
    return chosen


def _no_header(heads: list[tuple[Grid, list[Line], Header | None]], layout: Layout) -> InputError:
    filled = [each for each in heads if each[1]]
    if not filled:
        place = heads[0][0].place if heads else "The workbook"
        return InputError(f"{place} is empty. {layout.wanted}")
    grid, head, header = max(filled, key=lambda each: len(each[2].names) if each[2] else 0)
    line, cells = head[header.first] if header else max(head, key=lambda each: len(each[1]))
    headings = [text for text in (header.headings if header else texts_of(cells)) if text]
    shown = [
        quoted(text) + (f" ({name})" if (name := layout.meaning(text)) else "")
        for text in headings[:30]
    ]
    return InputError(
        f"{grid.place} has no header with the columns needed. The nearest is line {line}:"
        f" {', '.join(shown)}. {layout.wanted}"
    )


def _fill_merged(lines: list[Line], grid: Grid, known: list[int]) -> dict[int, str]:
    """Copies merged cells down. Returns the lines that only go on with the row above."""
    numbers = [line for line, _ in lines]
    own: dict[int, bool] = {}
    for column, first, last in grid.merges:
        top = bisect_left(numbers, first)
        if top == len(lines) or numbers[top] != first or column >= len(lines[top][1]):
            continue
        for line, cells in lines[top + 1 : bisect_right(numbers, last)]:
            if line not in own:
                own[line] = any(i < len(cells) and cells[i] is not None for i in known)
            cells.extend([None] * (column + 1 - len(cells)))
            cells[column] = lines[top][1][column]
    if filled := sorted(line for line, has_data in own.items() if has_data):
        grid.remarks.append(
            Standing(f"A merged cell holds for each of its rows: {line_list(filled)}.")
        )
    return {line: "the rest of a merged row" for line, has_data in own.items() if not has_data}


class _Sorter:
    """Tells data from the other rows that people put in a table."""

    def __init__(
        self, place: str, layout: Layout, top: list[Line], header: Header, known: list[int]
    ) -> None:
        self._place, self._layout, self._known = place, layout, known
        self._top = [_key(cells) for _, cells in top]
        self._enough = max(2, (len(header.names) + 1) // 2)
        self._shape = lru_cache(maxsize=4096)(_shape)

    def kind(self, line: int, cells: list[Cell]) -> str | None:
        """What the row is, if it is not data."""
        shapes = set(map(self._shape, cells))
        if "total" in shapes:
            ours = [self._shape(cells[i]) for i in self._known if i < len(cells)]
            if "text" not in ours and ("total" in ours or self._shape(cells[0]) == "total"):
                return "a total"
        if "number" in shapes:
            return None
        stated = [cell for cell in cells if cell is not None]
        if shapes <= {"blank", "rule"}:
            return "empty"
        if str(stated[0]).startswith(("# ", "```")) and stated[0] is cells[0] and len(stated) == 1:
            return "a comment"
        if _key(cells) in self._top:
            return "a repeated header"
        other_units = len(stated) > 1 and all(
            is_blank(text) or self._layout.is_unit(text) for text in texts_of(stated)
        )
        if other_units or len(names_in(texts_of(cells), self._layout)) >= self._enough:
            raise InputError(
                f"{self._place}, line {line}: another header begins here"
                f" ({', '.join(map(quoted, stated[:4]))}), with other columns or units."
                " Give both parts the same header, or move one to its own file or sheet."
            )
        return None


def _shape(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "blank" if cell is None else "number"
    if BARE_NUMBER.fullmatch(cell):
        return "number"
    if is_blank(cell):
        return "blank"
    if _RULE.fullmatch(cell):
        return "rule"
    if _TOTAL.fullmatch(plain(cell)):
        return "total"
    return "number" if number_or_none(cell.strip("$€£ ")) else "text"


def _key(cells: Iterable[Cell]) -> list[tuple[int, str]]:
    return [(i, plain(text)) for i, text in enumerate(texts_of(list(cells))) if text]


def _squared(
    headings: list[str], data: list[Line], separator: str | None
) -> tuple[tuple[str, ...], list[Row]]:
    """Rows of one width, under distinct headings, without the columns that hold nothing."""
    lengths = Counter(len(cells) for _, cells in data)
    width = max([len(headings), *lengths])
    padded = sum(len(cells) > len(headings) and cells[-1] is None for _, cells in data)
    usual = len(headings) + (padded == len(data))  # some programs end each row with a separator
    faults = {}
    for line, cells in data:
        spills = any(cell is not None for cell in cells[len(headings) :])
        if separator and (spills or (separator == "," and len(cells) > usual)):
            faults[line] = (
                f"The row has {len(cells)} cells under {len(headings)} headings, so its values may"
                f" have shifted. Put quotes around any cell that holds {separator!r}."
            )
        cells.extend([None] * (width - len(cells)))
    headings = headings + [""] * (width - len(headings))
    kept = [i for i in range(width) if headings[i] or any(c[i] is not None for _, c in data)]
    distinct: dict[str, None] = {}
    for i in kept:
        name = first = headings[i] or f"column {i + 1}"
        repeat = 1
        while name in distinct:
            repeat += 1
            name = f"{first} #{repeat}"
        distinct[name] = None
    rows = [
        Row(line, cells if len(kept) == width else [cells[i] for i in kept], faults.get(line))
        for line, cells in data
    ]
    return tuple(distinct), rows
