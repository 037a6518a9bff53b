"""The process's own streams and signals, and the faults that are the system's, not the input's."""

import atexit
import codecs
import errno
import io
import os
import signal
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import click

from models.interrupts import STOPS, interrupt_once

SYSTEM_FAILED = 4
_RESERVE = 4 << 20  # bytes, given back so that running out of memory can still be reported
_STAND_INS = {
    "×": "x", "±": "+/-", "→": "->", "−": "-", "–": "-", "—": "-", "≤": "<=", "≥": ">=", "≈": "~",
    "°": "deg", "·": "*", "µ": "u", "Ø": "dia ", "⌀": "dia ", "‘": "'", "’": "'",
    "“": '"', "”": '"',
}  # fmt: skip
_NO_MEMORY = ("failed to map segment", "cannot allocate memory", "can't start new thread")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    """Plain letters for a sign that the stream's code page lacks."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    sign = error.object[error.start]
    plain = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _STAND_INS.get(sign, plain or "?"), error.start + 1


def prepare_process() -> None:
    for number in STOPS:  # also SIGTERM raises, so that it leaves no half-written file
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, interrupt_once)
    if sys.stderr is None:  # closed; the solver needs one
        _discard(2)
        sys.stderr = os.fdopen(2, "w")
    if isinstance(getattr(sys.stdout, "buffer", None), io.FileIO):
        # Unbuffered, as under `python -u`, a write that the disk cuts short raises nothing.
        sys.stdout = os.fdopen(1, "w", encoding=sys.stdout.encoding, closefd=False)
    codecs.register_error("beltsynth", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="beltsynth")


def ignore_interrupts() -> None:
    """For a process that is ending anyway."""
    for number in STOPS:
        if signal.getsignal(number) is interrupt_once:
            signal.signal(number, signal.SIG_IGN)


@contextmanager
def ending_the_process() -> Iterator[None]:
    """After a plain exit, Python need not take each module apart: that takes as long as HiGHS.

    Threads are still joined, and the exit handlers that the block registers still run.
    """
    status = None

    def leave() -> None:
        if isinstance(status, int):
            _settle()
            os._exit(status)

    atexit.register(leave)  # before the block's own, so that it runs after them
    try:
        yield
    except SystemExit as end:
        status = end.code
        raise
    finally:
        _settle()


def _settle() -> None:
    """Nothing is left to interrupt, and what a stream could not take is dropped."""
    ignore_interrupts()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            _discard(stream.fileno())


def _discard(descriptor: int) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


def print_data(text: str) -> None:
    """A program reads redirected data as UTF-8, whatever the code page."""
    click.echo(text if sys.stdout.isatty() else text.encode("utf-8", "replace"), nl=False)


@contextmanager
def system_faults() -> Iterator[None]:
    """Ends with one line and status 4. A reader that has left a pipe needs no line."""
    reserve = bytes(_RESERVE)
    try:
        if sys.stdout is None:
            raise OSError(errno.EBADF, "standard output is closed")
        yield
    except BrokenPipeError:
        sys.exit(SYSTEM_FAILED)
    except Exception as error:
        del reserve
        reason = _reason(error)
        if reason is None:
            raise
        with suppress(OSError):
            click.echo(f"system error: {reason}", err=True)
        sys.exit(SYSTEM_FAILED)


def _reason(error: BaseException | None) -> str | None:
    failure = error if isinstance(error, OSError) else None
    while error is not None:  # a library that cannot be loaded may wrap the cause
        if isinstance(error, MemoryError) or any(s in str(error).lower() for s in _NO_MEMORY):
            return "out of memory. Close other programs, or use fewer jobs or a smaller study."
        error = error.__cause__ or error.__context__
    if failure is None:
        return None
    place = f"{failure.filename}: " if failure.filename else ""
    return f"{place}{failure.strerror or failure}. The output is not complete."
