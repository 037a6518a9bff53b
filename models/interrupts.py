"""Ctrl-C and SIGTERM, raised only where it is safe to stop."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

STOPS = (signal.SIGINT, signal.SIGTERM)
Handler = Callable[[int, FrameType | None], None]


def interrupt_once(number: int, frame: FrameType | None) -> None:
    """Raises KeyboardInterrupt, unless the program is clearing up after one."""
    error = sys.exception()
    while error is not None and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    if error is None:
        raise KeyboardInterrupt


@contextmanager
def handled_by(handler: Handler) -> Iterator[None]:
    """Stands in for the handlers that raise KeyboardInterrupt. A program's own are left alone."""
    before = {}
    if threading.current_thread() is threading.main_thread():
        raising = (signal.default_int_handler, interrupt_once)
        before = {n: signal.signal(n, handler) for n in STOPS if signal.getsignal(n) in raising}
    try:
        yield
    finally:
        for number, previous in before.items():
            signal.signal(number, previous)


@contextmanager
def deferred(on_stop: Callable[[], None] = lambda: None) -> Iterator[None]:
    """An interrupt calls `on_stop` at once, and is raised when the block ends."""
    heard = []

    def hear(number: int, _: FrameType | None) -> None:
        heard.append(number)
        on_stop()

    try:
        with handled_by(hear):
            yield
    finally:
        if heard:
            raise KeyboardInterrupt
