"""Excel workbooks.

The sheets' XML is streamed here, since openpyxl's streaming reader shows neither merged cells nor
formulas without a value, and takes several times as long.
"""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse

from synth.errors import Caution, InputError, Standing, suggestion
from synth.inputs.tables import grid
from synth.inputs.tables.formats import number_reader, text_reader
from synth.inputs.tables.grid import Cell, Grid, Line, Unusable

_DAMAGE = (zipfile.BadZipFile, zlib.error, ParseError, EOFError, LookupError, RuntimeError)
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)["']""")
_ESCAPED = re.compile(r"_x(00[0-9A-F]{2})_")


class Sheet(NamedTuple):
    name: str
    part: str
    hidden: bool


class Workbook:
    """An open .xlsx file."""

    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self._archive, self._name = archive, name
        unpacked = sum(item.file_size for item in archive.infolist())
        if unpacked > grid.MAX_BYTES:
            raise InputError(
                f"{name} unpacks to {unpacked / 1e6:,.0f} MB, over the limit of"
                f" {grid.MAX_BYTES / 1e6:g} MB. Save only the table, or split it."
            )
        with self._intact():
            parts = archive.namelist()
            main = next((part for part in parts if part.endswith("workbook.xml")), None)
            if main is None:
                raise InputError(f"{name} is {_kind(parts)}. Save the table as .xlsx or CSV.")
            book, links = fromstring(archive.read(main)), self._links(main)
            self.sheets = [
                Sheet(item.attrib["name"], link[1], item.get("state", "visible") != "visible")
                for item in book.iterfind(".//{*}sheet")
                for key, value in item.items()
                if key.endswith("}id") and (link := links[value])[0] == "worksheet"
            ]
            shared = dict(links.values())
            self._strings = self._shared_strings(shared.get("sharedStrings"))
            settings = book.find("{*}workbookPr")
            mac = settings is not None and settings.get("date1904") in ("1", "true")
            self._formats: dict[str, Callable[[float], Cell]] = {}
            self._text_formats: dict[str, Callable[[str], str]] = {}
            for style, code in self._format_codes(shared.get("styles")).items():
                if for_numbers := number_reader(code, mac):
                    self._formats[style] = for_numbers
                if for_text := text_reader(code):
                    self._text_formats[style] = for_text
            # A program that writes formulas without computing them saves 0, and sets this flag.
            calculation = book.find("{*}calcPr")
            stale = None if calculation is None else calculation.get("fullCalcOnLoad")
            self._uncomputed = stale in ("1", "true")

    def find(self, wanted: str | int) -> Sheet:
        """A sheet by its name, or by its number from 1."""
        text = str(wanted).strip()
        named = [s for s in self.sheets if s.name.strip().casefold() == text.casefold()]
        if named and isinstance(wanted, str):
            return named[0]
        if re.fullmatch(r"[0-9]{1,5}", text) and 1 <= int(text) <= len(self.sheets):
            return self.sheets[int(text) - 1]
        names = [sheet.name for sheet in self.sheets]
        listed = ", ".join(f"{number} '{name}'" for number, name in enumerate(names, 1))
        raise InputError(
            f"{self._name} has no sheet '{text}'. Give a name or a number: {listed}."
            + suggestion(text, names)
        )

    def grid(self, sheet: Sheet) -> Grid:
        hidden = " (hidden)" if sheet.hidden else ""
        said = f"{self._name} is a workbook; sheet '{sheet.name}'{hidden} was read."
        remarks = [said if hidden else Standing(said)]
        result = Grid(f"{self._name}, sheet '{sheet.name}'", iter(()), remarks)
        result.sheet, result.hidden = sheet.name, sheet.hidden
        result.lines = self._lines(sheet, result)
        return result

    @contextmanager
    def _intact(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (*_DAMAGE, ValueError):
            raise damaged(self._name) from None

    def _links(self, main: str) -> dict[str, tuple[str, str]]:
        """id → the kind of part, and its path."""
        folder, file = posixpath.split(main)
        links = fromstring(self._archive.read(posixpath.join(folder, "_rels", f"{file}.rels")))
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in links
        }

    def _shared_strings(self, part: str | None) -> list[str | None]:
        strings: list[str | None] = []
        if part in self._archive.namelist():
            with self._archive.open(part) as stream:
                for _, item in iterparse(stream):
                    if item.tag.endswith("}si"):
                        strings.append(_string(item))
                        item.clear()
        return strings

    def _format_codes(self, part: str | None) -> dict[str, str]:
        """Each style's cell format."""
        from openpyxl.styles.numbers import BUILTIN_FORMATS

        if part not in self._archive.namelist():
            return {}
        styles = fromstring(self._archive.read(part))
        east_asian_dates = dict.fromkeys((*range(27, 37), *range(50, 59)), "m/d")
        codes = east_asian_dates | BUILTIN_FORMATS
        for item in styles.iterfind("{*}numFmts/{*}numFmt"):
            codes[int(item.attrib["numFmtId"])] = item.get("formatCode", "")
        return {
            str(index): codes.get(int(style.get("numFmtId", 0)), "")
            for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        }

    def _survey(self, sheet: Sheet, into: Grid) -> None:
        """Without parsing: counts the rows that hold a value, and finds the merged cells.

        They are listed after the rows, but the header needs them first.
        """
        rows, tail = 0, b""
        merges: dict[tuple[bytes, ...], None] = {}
        with self._archive.open(sheet.part) as stream:
            while chunk := stream.read(1 << 22):
                ended = chunk.split(b"</row>")[:-1]
                rows += sum(b"</v>" in row or b"</is>" in row for row in ended)
                if rows > grid.MAX_ROWS + grid.HEAD_ROWS:
                    raise grid.too_many_rows(into.place)
                merges |= dict.fromkeys(_MERGE.findall(tail + chunk))
                tail = chunk[-100:]
        for left, top, right, bottom in merges:
            first, last = _column(left.decode()), _column(right.decode())
            into.merges.append((first, int(top), int(bottom)))
            if last > first:
                into.spans.setdefault(int(top), {})[first] = last

    def _lines(self, sheet: Sheet, into: Grid) -> Iterator[Line]:
        line = hidden = 0
        with self._intact(), self._archive.open(sheet.part) as stream:
            self._survey(sheet, into)
            for _, item in iterparse(stream):
                tag = item.tag
                if tag.endswith("}row"):
                    line = int(item.get("r") or line + 1)
                    if cells := self._row(item, tag[:-3], into.place):
                        hidden += item.get("hidden") in ("1", "true")
                        yield line, cells
                    item.clear()
        if hidden:
            into.remarks.append(Caution(f"Hidden or filtered rows were read too: {hidden}."))

    def _row(self, row: Element, space: str, place: str) -> list[Cell]:
        cells: list[Cell] = []
        column, value_tag = -1, space + "v"
        for item in row:
            address = item.get("r")
            column = _column(address.rstrip("0123456789")) if address else column + 1
            if not len(item):
                continue
            cell = self._cell(item, item.findtext(value_tag), space)
            if self._text_formats and isinstance(cell, str):
                cell = self._text_formats.get(item.get("s", "0"), str)(cell)
            if cell is not None:
                if column >= grid.MAX_COLUMNS:
                    raise grid.too_many_columns(place)
                cells += [None] * (column + 1 - len(cells))
                cells[column] = cell
        return cells

    def _cell(self, item: Element, value: str | None, space: str) -> Cell:
        kind = item.get("t", "n")
        if not value:
            if (inline := item.find(space + "is")) is not None:
                return _string(inline)
            formula = item.findtext(space + "f")
            gave_empty_text = kind == "str" and value is not None
            if formula is None or gave_empty_text:
                return None
            return Unusable(f"={formula}", grid.UNCOMPUTED)
        if value == "0" and self._uncomputed and item.find(space + "f") is not None:
            return Unusable(f"={item.findtext(space + 'f')}", grid.UNCOMPUTED)
        if kind == "n":
            reader = self._formats.get(item.get("s", "0"))
            return reader(float(value)) if reader else float(value)
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return "FALSE" if value == "0" else "TRUE"
        if kind in ("e", "d"):
            return Unusable(value, grid.ERROR if kind == "e" else grid.DATE)
        return grid.tidy(value)


def damaged(name: str) -> InputError:
    return InputError(
        f"{name} is a damaged workbook. Open it in a spreadsheet and save it again as .xlsx."
    )


def _kind(parts: list[str]) -> str:
    if "content.xml" in parts:
        return "an OpenDocument file (.ods), which cannot be read"
    if any(part.endswith("workbook.bin") for part in parts):
        return "a binary workbook (.xlsb), which cannot be read"
    return "an archive, but not an Excel workbook"


@lru_cache(maxsize=4096)
def _column(letters: str) -> int:
    from openpyxl.utils import column_index_from_string

    return column_index_from_string(letters) - 1


def _string(item: Element) -> str | None:
    """Plain or rich text, without its phonetic hints."""
    if len(item) == 1 and item[0].text:
        text = item[0].text
    else:
        runs = [*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")]
        text = "".join(run.text or "" for run in runs)
    if "_x00" in text:
        text = _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text).replace("\r\n", "\n")
    return grid.tidy(text)
