"""Opens a file by what it holds, whatever its ending says."""

import io
import os
import sys
import zipfile
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from synth.errors import InputError
from synth.inputs.tables import grid
from synth.inputs.tables.delimited import csv_grids
from synth.inputs.tables.frames import frame_grid
from synth.inputs.tables.grid import Grid
from synth.inputs.tables.workbook import Workbook, damaged

if TYPE_CHECKING:
    from pandas import DataFrame

Source: TypeAlias = "str | os.PathLike[str] | DataFrame"

ALL_SHEETS = "all"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def open_grids(source: Source, sheet: str | int | None) -> list[Grid]:
    """The grids that may hold the table, the likeliest first. Hidden sheets come last."""
    if isinstance(source, str | os.PathLike):
        name, data = Path(source).name, _read(Path(source))
        if data.startswith(b"PK\3\4"):
            return _sheets(data, name, sheet)
        if data.startswith(_OLD_EXCEL):
            raise InputError(
                f"{name} is an old Excel file (.xls) or has a password."
                " Save it as .xlsx or CSV, without a password."
            )
        grids = csv_grids(data, name)
    elif "pandas" in sys.modules and isinstance(source, sys.modules["pandas"].DataFrame):
        grids = [frame_grid(source)]
    else:
        raise InputError(f"A {type(source).__name__} is not a table. Give a path or a DataFrame.")
    if sheet is not None and not is_all(sheet):
        for each in grids:
            each.remarks.append(f"It has no sheets, so the choice of sheet '{sheet}' was not used.")
    return grids


def is_all(sheet: str | int | None) -> bool:
    return str(sheet).strip().casefold() == ALL_SHEETS


def _read(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give a CSV or .xlsx file.")
        with path.open("rb") as file:
            large = os.fstat(file.fileno()).st_size > grid.MAX_BYTES
            data = b"" if large else file.read(grid.MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be opened: {error.strerror}. Close it elsewhere, or copy it."
        ) from None
    if large or len(data) > grid.MAX_BYTES:
        raise InputError(
            f"{path.name} is over the limit of {grid.MAX_BYTES / 1e6:g} MB."
            " Split it into smaller files."
        )
    return data


def _sheets(data: bytes, name: str, sheet: str | int | None) -> list[Grid]:
    try:
        book = Workbook(zipfile.ZipFile(io.BytesIO(data)), name)
    except (zipfile.BadZipFile, NotImplementedError, UnicodeError):
        raise damaged(name) from None
    every = is_all(sheet) and not any(is_all(each.name) for each in book.sheets)
    if sheet is not None and not every:
        return [book.grid(book.find(sheet))]
    return [book.grid(each) for each in sorted(book.sheets, key=lambda each: each.hidden)]
