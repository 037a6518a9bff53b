"""Files are written whole or not at all."""

import codecs
import errno
import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from synth.errors import InputError

DATA = (".json", ".csv", ".xlsx")
PAGES = (*DATA, ".html")
DRAWINGS = (*PAGES, ".svg", ".dxf")
_OF_THE_DISK = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO)
_BLOCK = 1 << 20


class DiskError(InputError):
    """A file that the disk did not take, through no fault of its name or place."""


def _unwritten(path: Path, error: OSError, remedy: str) -> InputError:
    said = f"{path}: cannot be written ({error.strerror or error})."
    if error.errno in _OF_THE_DISK:
        return DiskError(f"{said} Free some space, or choose another disk.")
    return InputError(f"{said} {remedy}")


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Gives a draft beside `path`, which takes its place only if the block ends without a fault."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{os.urandom(6).hex()}.draft{path.suffix.lower()}")
    try:
        _check_replaceable(path)
        yield draft
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        remedy = "Close the file if it is open, or choose another place."
        raise _unwritten(path, error, remedy) from None
    finally:
        if os.path.lexists(draft):
            draft.unlink()


def check_target(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any work is done, a file that cannot be written or that is an input."""
    try:
        if path.is_dir():
            raise InputError(f"{path}: is a folder. Name a file.")
        if not path.absolute().parent.is_dir():
            raise InputError(f"{path}: there is no folder {path.parent}. Create it first.")
        if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
            raise InputError(
                f"{path}: is an input of this run. Choose another name for the output."
            )
        _check_replaceable(path)
        if not os.access(os.path.dirname(os.path.realpath(path)), os.W_OK):
            raise InputError(
                f"{path}: cannot be written (its folder is read-only). Choose another."
            )
    except OSError as error:
        raise _unwritten(path, error, "Choose another.") from None


def _check_replaceable(path: Path) -> None:
    """Renaming a draft over a file asks no leave of that file, so it is asked here."""
    if path.is_file():
        if not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
            raise InputError(
                f"{path}: is read-only, and is left as it is. Make it writable, or name a new file."
            )
    elif path.exists() and not path.is_dir():
        raise InputError(f"{path}: is a device or a pipe. Name a file.")


def check_ending(path: Path, endings: Sequence[str]) -> None:
    if path.suffix.lower() not in endings:
        raise InputError(f"{path}: this ending cannot be written here. Use {', '.join(endings)}.")


def write_text(path: Path, text: str | Iterable[str]) -> None:
    """UTF-8. Excel needs a byte-order mark to read a CSV file that is not ASCII."""
    unmarked = path.suffix.lower() == ".csv"
    with path.open("w+b") as file:
        for piece in [text] if isinstance(text, str) else text:
            if unmarked and not piece.isascii():
                _put_first(file, codecs.BOM_UTF8)
                unmarked = False
            file.write(piece.encode("utf-8", "replace"))


def _put_first(file: BinaryIO, mark: bytes) -> None:
    """Moves what is written so far behind the mark, a block at a time."""
    file.seek(0)
    carried = mark
    while carried:
        start, block = file.tell(), carried + file.read(_BLOCK)
        size = len(block) - len(mark) if len(block) == _BLOCK + len(mark) else len(block)
        file.seek(start)
        file.write(block[:size])
        carried = block[size:]


@contextmanager
def new_folder(path: Path) -> Iterator[Path]:
    """As `whole_file`, for a folder that must not hold anything yet."""
    if path.exists() and not (path.is_dir() and not any(path.iterdir())):
        raise InputError(f"{path}: exists already, and is left as it is. Name a new folder.")
    draft = path.absolute().with_name(f".{os.urandom(6).hex()}.draft")
    try:
        draft.mkdir(parents=True)
        yield draft
        if path.exists():
            shutil.copytree(draft, path, dirs_exist_ok=True)
        else:
            draft.rename(path)
    except OSError as error:
        raise _unwritten(path, error, "Choose another.") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)
