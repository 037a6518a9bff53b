"""A pool of worker processes that leave Ctrl-C to their parent, and never outlive it."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context, parent_process
from typing import ParamSpec, TypeVar

from models.interrupts import deferred, handled_by, interrupt_once

Given = ParamSpec("Given")
Value = TypeVar("Value")
MOST_ON_WINDOWS = 61


def allowed(jobs: int, platform: str = sys.platform) -> int:
    return min(jobs, MOST_ON_WINDOWS) if platform == "win32" else jobs


class _Pool(ProcessPoolExecutor):
    def submit(
        self, work: Callable[Given, Value], /, *args: Given.args, **kwargs: Given.kwargs
    ) -> Future[Value]:
        """This may start a worker, which inherits the block and so hears no Ctrl-C as it starts."""
        with deferred(), _ctrl_c_blocked():
            return super().submit(work, *args, **kwargs)


@contextmanager
def process_pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """An interrupted shutdown would leave the workers waiting for ever, so it is never cut off."""
    with handled_by(interrupt_once):
        pool = _Pool(allowed(jobs), get_context("spawn"), initializer=_start_worker)
        try:
            yield pool
        finally:
            with deferred():
                pool.shutdown(cancel_futures=True)


@contextmanager
def _ctrl_c_blocked() -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)
