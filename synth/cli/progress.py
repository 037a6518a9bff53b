"""Progress on standard error: a bar in a terminal, and else a line now and then."""

import os
import sys
import time
from contextlib import ExitStack
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from rich.progress import Progress

_SECONDS_BETWEEN_LINES = 5.0


class Meter(ExitStack):
    """Call it with a task, how much is done, and of how much. It starts on the first call."""

    def __init__(self) -> None:
        super().__init__()
        self._stream: TextIO = sys.stderr
        self._bar: Progress | None = None
        self._last_line = time.monotonic()
        if self._stream is sys.__stderr__:  # a solve takes over that descriptor, so keep our own
            own = os.fdopen(os.dup(self._stream.fileno()), "w", encoding=self._stream.encoding)
            self._stream = self.enter_context(own)

    def __call__(self, task: str, done: float, total: float) -> None:
        if self._stream.isatty():
            bar = self._bar or self._start_bar()
            bar.update(bar.task_ids[0], description=task, completed=done, total=total)
        elif time.monotonic() - self._last_line > _SECONDS_BETWEEN_LINES:
            self._last_line = time.monotonic()
            print(f"{task}: {done:,.0f} of {total:,.0f}", file=self._stream, flush=True)

    def _start_bar(self) -> "Progress":
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

        bar = Progress(
            "{task.description}",
            BarColumn(),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
            console=Console(file=self._stream),
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        bar.add_task("")
        self._bar = self.enter_context(bar)
        return bar
