"""Writes sheets to an xlsx file, row by row. Text is always written as text."""

import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from datetime import datetime
from functools import lru_cache
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from synth.errors import InputError

LONGEST_TEXT = 32_767  # Excel's limit for a cell, in UTF-16 units
_CREATED = datetime(2000, 1, 1)  # fixed, so that equal results give equal bytes
_SAMPLE = 200  # rows that set the widths
_WIDEST = 60
_LINE = 15  # points
_TALLEST = 27  # lines: Excel allows a row 409 points
_PAPER = {"A4": 9, "Letter": 1}
_PAGE_WIDTH = 200  # characters across a printed page; more would be too small to read
_SURROGATE = re.compile("[\ud800-\udfff]")
_HEAD = {"bold": True, "bg_color": "#DDE5EE", "text_wrap": True, "valign": "top", "bottom": 1}
_BAND = {"bold": True, "bg_color": "#27455F", "font_color": "#FFFFFF"}


class Column(NamedTuple):
    heading: str
    format: str = "General"  # of its numbers
    band: str = ""  # the heading over a run of columns
    wrap: int = 0  # its greatest width, where longer texts go on in further lines
    printed: bool = True  # False only for the last columns


class Table(NamedTuple):
    """A sheet with frozen headings and a filter. The first `frozen` columns stay in view, and
    print on every page."""

    name: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[object]]
    frozen: int = 1
    title: str = ""  # at the top of each printed page
    portrait: bool = False


class Figure(NamedTuple):
    value: object
    format: str


class Block(NamedTuple):
    """Part of a page. A row of one cell is a paragraph, which spans the page."""

    headings: Sequence[str]
    rows: Sequence[Sequence[object]]


class Page(NamedTuple):
    """A sheet to be read from the top, block after block."""

    name: str
    title: str
    blocks: Sequence[Block]
    widths: Sequence[int] = (40, 20, 20, 20, 20)
    one_page: bool = False


def write_sheets(path: Path, sheets: Iterable[Table | Page], paper: str = "A4") -> None:
    with TemporaryDirectory() as scratch, ExitStack() as files:
        options = {"constant_memory": True, "tmpdir": scratch, "use_zip64": True}
        book = Workbook(str(path), options)
        book.set_properties({"created": _CREATED})
        for sheet in sheets:
            cells = book.add_worksheet(sheet.name)
            files.callback(cells.row_data_fh.close)  # XlsxWriter leaves it open after a fault
            cells.set_paper(_PAPER[paper])
            cells.set_margins(0.4, 0.4, 0.65, 0.6)
            cells.set_footer("&L&A&RPage &P of &N")
            if isinstance(sheet, Table):
                _write_table(book, cells, sheet)
            else:
                _write_page(book, cells, sheet)
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None


def _write_table(book: Workbook, cells: Worksheet, table: Table) -> None:
    rows, columns = iter(table.rows), table.columns
    sample = list(islice(rows, _SAMPLE))
    widths = [_width(column, [row[at] for row in sample]) for at, column in enumerate(columns)]
    for at, column in enumerate(columns):
        style = {"num_format": column.format, "valign": "top", "text_wrap": bool(column.wrap)}
        if any(isinstance(row[at], str | bool) for row in sample):
            style |= {"align": "left", "indent": 1}  # clear of a number to its left
        cells.set_column(at, at, widths[at], book.add_format(style))
    wrapped = [at for at, column in enumerate(columns) if column.wrap]
    top = line = int(any(column.band for column in columns))
    if top:
        _write_bands(book, cells, columns)
    lines = max(_lines(c.heading, width - 2) for c, width in zip(columns, widths, strict=True))
    cells.set_row(top, _LINE * min(lines, 6) if lines > 1 else _LINE)
    _write_row(cells, top, [column.heading for column in columns], book.add_format(_HEAD))
    for line, row in enumerate(chain(sample, rows), top + 1):
        lines = max((_lines(str(row[at] or ""), widths[at] - 2) for at in wrapped), default=1)
        if lines > 1:
            cells.set_row(line, _LINE * min(lines, _TALLEST))
        _write_row(cells, line, row)
    if line >= cells.xls_rowmax or len(columns) > cells.xls_colmax:
        raise InputError(f"The sheet {table.name} is larger than Excel allows. Write .csv instead.")
    cells.freeze_panes(top + 1, table.frozen)
    cells.autofilter(top, 0, line, len(columns) - 1)
    cells.repeat_rows(0, top)
    _set_printing(cells, table, widths, line)


def _set_printing(cells: Worksheet, table: Table, widths: Sequence[int], last_line: int) -> None:
    printed = [column for column in table.columns if column.printed]
    if not table.portrait:
        cells.set_landscape()
    cells.set_header(f"&L&B{table.title or table.name}")
    cells.hide_gridlines(0)
    cells.repeat_columns(0, table.frozen - 1)
    cells.print_area(0, 0, last_line, len(printed) - 1)
    repeated, width = sum(widths[: table.frozen]), sum(widths[table.frozen : len(printed)])
    cells.fit_to_pages(max(math.ceil(width / max(_PAGE_WIDTH - repeated, _WIDEST)), 1), 0)


def _write_bands(book: Workbook, cells: Worksheet, columns: Sequence[Column]) -> None:
    first = book.add_format(_BAND | {"left": 2, "left_color": "white"})
    rest = book.add_format(_BAND)
    for at, column in enumerate(columns):
        if at and column.band == columns[at - 1].band:
            cells.write_blank(0, at, None, rest)
        else:
            cells.write_string(0, at, column.band, first)


def _write_page(book: Workbook, cells: Worksheet, page: Page) -> None:
    for at, width in enumerate(page.widths):
        cells.set_column(at, at, width)
    last, line = len(page.widths) - 1, 1
    head, right = book.add_format(_HEAD), book.add_format(_HEAD | {"align": "right"})
    paragraph = book.add_format({"text_wrap": True, "valign": "top"})
    _write_cell(cells, 0, 0, page.title, book.add_format({"bold": True, "font_size": 14}))
    for block in (block for block in page.blocks if block.rows):
        line += 1
        for at, heading in enumerate([*block.headings, *[None] * last][: last + 1]):
            cells.write_blank(line, at, None, head)
            _write_cell(cells, line, at, heading, right if at else head)
        for row in block.rows:
            line += 1
            if len(row) == 1:
                cells.set_row(line, _LINE * min(_lines(str(row[0]), sum(page.widths)), _TALLEST))
                cells.merge_range(line, 0, line, last, "", paragraph)
                _write_cell(cells, line, 0, row[0], paragraph)
                continue
            for at, cell in enumerate(row):
                value, number = cell if isinstance(cell, Figure) else (cell, "General")
                _write_cell(cells, line, at, value, book.add_format({"num_format": number}))
        line += 1
    cells.freeze_panes(1, 0)
    cells.hide_gridlines(2)
    cells.fit_to_pages(1, int(page.one_page))


def _write_row(
    cells: Worksheet, line: int, row: Sequence[object], style: Format | None = None
) -> None:
    for at, value in enumerate(row):
        _write_cell(cells, line, at, value, style)


def _write_cell(cells: Worksheet, line: int, at: int, value: object, style: Format | None) -> None:
    if value is None or value == "":
        return
    if isinstance(value, bool):
        cells.write_string(line, at, "yes" if value else "no", style)
    elif isinstance(value, float | int):
        if math.isfinite(value):
            cells.write_number(line, at, value, style)
    else:
        cells.write_string(line, at, _storable(str(value)), style)


@lru_cache(maxsize=1024)
def _storable(text: str) -> str:
    """Half a surrogate pair has no UTF-8 form, and an over-long text ends in an ellipsis."""
    text = _SURROGATE.sub("\ufffd", text)
    units = text.encode("utf-16-le")
    if len(units) <= 2 * LONGEST_TEXT:
        return text
    return units[: 2 * (LONGEST_TEXT - 1)].decode("utf-16-le", "ignore") + "…"


def _lines(text: str, width: int) -> int:
    return sum(
        1 if len(part) <= width else len(textwrap.wrap(part[: _TALLEST * width], width))
        for part in text.split("\n")
    )


def _width(column: Column, values: Sequence[object]) -> int:
    """Wide enough for the cells, and for the heading on three lines beside its filter button."""

    def length(value: object) -> int:
        if not isinstance(value, float):
            return len(str(value or ""))
        places = len(column.format.partition(".")[2])
        return len(f"{value:.9g}" if column.format == "General" else f"{value:,.{places}f}")

    heading = max([len(column.heading) // 3, *map(len, column.heading.split())]) + 2
    return min(max(heading, 6, *map(length, values)) + 2, column.wrap or _WIDEST)
