"""A pool of worker processes that leave Ctrl-C to their parent, and never outlive it."""

import _thread
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing import get_context, parent_process
from multiprocessing.connection import Connection, wait
from typing import ParamSpec, TypeVar

from models.interrupts import deferred, handled_by, interrupt_once

Given = ParamSpec("Given")
Value = TypeVar("Value")
MOST_ON_WINDOWS = 61
_DISMISSED = threading.Event()  # in a worker: the parent wants no more results


def allowed(jobs: int, platform: str = sys.platform) -> int:
    return min(jobs, MOST_ON_WINDOWS) if platform == "win32" else jobs


class _Pool(ProcessPoolExecutor):
    def submit(
        self, work: Callable[Given, Value], /, *args: Given.args, **kwargs: Given.kwargs
    ) -> Future[Value]:
        """This may start a worker, which inherits the block and so hears no Ctrl-C as it starts."""
        with deferred(), ctrl_c_blocked():
            return super().submit(_run, partial(work, *args, **kwargs))


@contextmanager
def process_pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """An interrupted shutdown would leave the workers waiting for ever, so it is never cut off."""
    with handled_by(interrupt_once):
        context = get_context("spawn")
        theirs, ours = context.Pipe(duplex=False)
        pool = _Pool(allowed(jobs), context, _start_worker, (theirs,))
        try:
            yield pool
        finally:
            with deferred(), theirs:
                ours.close()
                pool.shutdown(cancel_futures=True)


@contextmanager
def ctrl_c_blocked() -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(line: Connection) -> None:
    signal.signal(signal.SIGINT, lambda *_: None)
    threading.Thread(target=_watch_parent, args=(line,), daemon=True).start()


def _run(work: Callable[[], Value]) -> Value:
    """Only the work may be interrupted: a result sent in part would hang the parent."""
    idle = signal.signal(signal.SIGINT, interrupt_once)
    try:
        if _DISMISSED.is_set():
            raise KeyboardInterrupt
        return work()
    finally:
        signal.signal(signal.SIGINT, idle)


def _watch_parent(line: Connection) -> None:
    """The line closes when the parent is done, interrupted or killed."""
    wait([line])
    _DISMISSED.set()
    _thread.interrupt_main()
    if parent := parent_process():
        parent.join()
        os._exit(1)
