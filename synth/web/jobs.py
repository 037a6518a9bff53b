"""Jobs in worker processes: a solve holds the interpreter, and cannot be stopped in a thread."""

import gc
import os
import secrets
import shutil
import signal
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import (
    get_all_start_methods,
    get_context,
    parent_process,
    resource_tracker,
    set_start_method,
)
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Generic, Literal, NamedTuple, TypeVar

from synth.errors import InputError, SolverError
from synth.search.processes import ctrl_c_blocked
from synth.search.workers import Progress

Value = TypeVar("Value")
Work = Callable[[Progress, Path], Value]  # gets a folder of its own, which is removed after it
State = Literal["running", "done", "refused", "failed", "cancelled"]

_GLANCE, _LEAST_GRACE = 0.05, 0.5  # seconds
_DIED = "The worker process ended early, perhaps for lack of memory. Try a smaller job."


class Turn(NamedTuple):
    """A page numbers its requests, since they may arrive in another order."""

    page: str = ""
    number: int = 0


class Job(Generic[Value]):
    def __init__(self, work: Work[Value]) -> None:
        self.id = secrets.token_hex(8)
        self.work: Work[Value] | None = work
        self.state: State = "running"
        self.progress: tuple[str, float, float] = "Starting", 0, 0
        self.value: Value | None = None
        self.faults: tuple[str, ...] = ()
        self.outdated = False
        self.ended = threading.Event()

    def end(self, state: State, *faults: str) -> None:
        self.work, self.faults, self.state = None, faults, state
        self.ended.set()


class Lane(Generic[Value]):
    """One job at a time in a process that stays warm. A newer job takes the place of an older."""

    def __init__(self, warm_up: Callable[[], object], kept: int) -> None:
        self._warm_up, self._kept = warm_up, kept
        self._jobs: dict[str, Job[Value]] = {}
        self._waiting: Job[Value] | None = None
        self._turn, self._closed = Turn(), False
        self._changed = threading.Condition()
        self._thread = threading.Thread(target=self._serve, daemon=True)

    def start(self) -> None:
        with self._changed:
            if self._thread.ident is None and not self._closed:
                self._thread.start()

    def submit(self, work: Work[Value], turn: Turn) -> Job[Value]:
        job = Job(work)
        with self._changed:
            if self._closed or (turn.page == self._turn.page and turn.number < self._turn.number):
                job.end("cancelled")
                return job
            for older in self._jobs.values():
                self.cancel(older)
            live = [each for each in self._jobs.values() if each.state != "cancelled"]
            self._jobs = {each.id: each for each in [*live[-self._kept :], job]}
            self._turn, self._waiting = turn, job
            self.start()
            self._changed.notify()
        return job

    def find(self, name: str) -> Job[Value] | None:
        return self._jobs.get(name)

    def cancel(self, job: Job[Value]) -> None:
        with self._changed:
            job.outdated = True
            if job is self._waiting:
                self._waiting = None
                job.end("cancelled")

    def close(self) -> None:
        with self._changed:
            self._closed = True
            if self._waiting:
                self.cancel(self._waiting)
            self._changed.notify()
        if self._thread.ident is not None:
            self._thread.join()

    def _serve(self) -> None:
        while not self._closed:
            try:
                self._with_a_process()
            except (OSError, EOFError):  # it could not start: try again for the job after this
                if job := self._next():
                    job.end("failed", _DIED)
                with self._changed:
                    self._changed.wait_for(lambda: self._waiting or self._closed)

    def _next(self) -> Job[Value] | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._closed)
            job, self._waiting = self._waiting, None
            return job

    def _with_a_process(self) -> None:
        context, begun = get_context("spawn"), time.monotonic()
        line, theirs = context.Pipe()
        if sys.platform != "win32":
            resource_tracker.ensure_running()  # its own start would lift the block on Ctrl-C
        with line, tempfile.TemporaryDirectory(prefix="beltsynth-") as folder:
            process = context.Process(target=_work_on, args=(theirs, folder), daemon=True)
            with theirs, ctrl_c_blocked():
                process.start()
            try:
                line.send(self._warm_up)
                while not line.poll(_GLANCE):
                    if self._closed:
                        return
                line.recv()  # it is warm
                grace = max(time.monotonic() - begun, _LEAST_GRACE)
                while (job := self._next()) and self._run(job, line, grace):
                    pass
            finally:
                process.kill()
                process.join()

    def _run(self, job: Job[Value], line: Connection, grace: float) -> bool:
        """Whether the process can take another job.

        An outdated job may run for the `grace`, since a new process would take as long to start.
        """
        begun, job.progress = time.monotonic(), ("Solving", 0, 0)
        try:
            line.send(job.work)
            while not self._closed and not (job.outdated and time.monotonic() - begun > grace):
                if not line.poll(_GLANCE):
                    continue
                state, *said = line.recv()
                if state == "running":
                    job.progress = said[0]
                    continue
                job.value = said.pop() if state == "done" else None
                job.end(state, *said)
                return True
            job.end("cancelled")
        except (OSError, EOFError):
            job.end("failed", _DIED)
        return False


def _work_on(line: Connection, folder: str) -> None:
    """The worker's whole life. It leaves Ctrl-C to its parent, and never outlives it."""
    for name in ("SIGINT", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, args=(folder,), daemon=True).start()
    if "fork" in get_all_start_methods():
        # Pyomo makes a lock as it loads. Under "spawn" it has a name, which a killed process leaks.
        set_start_method("fork", force=True)
    with suppress(InputError, SolverError):  # the first job will meet the same, and report it
        line.recv()()
    gc.freeze()  # the libraries and the catalog stay: no collection need walk them again

    def progress(task: str, done: float, total: float) -> None:
        line.send(("running", (task, done, total)))

    with suppress(EOFError, OSError):
        line.send("warm")
        while True:
            line.send(_outcome(line.recv(), progress, folder))
    shutil.rmtree(folder, ignore_errors=True)


def _outcome(work: Work[object], progress: Progress, folder: str) -> tuple[object, ...]:
    try:
        with tempfile.TemporaryDirectory(dir=folder) as own:
            try:
                return "done", work(progress, Path(own))
            except InputError as error:
                return "refused", *(fault.replace(own + os.sep, "") for fault in error.faults)
    except SolverError as error:
        return "failed", f"The solver failed: {error}"
    except (MemoryError, OSError) as error:
        return "failed", f"The system failed: {str(error) or 'out of memory'}."
    except Exception as error:
        traceback.print_exc()
        return "failed", f"A fault in beltsynth itself: {error!r}. Its terminal has the details."


def _end_with_parent(folder: str) -> None:
    """A parent that is killed, or whose terminal is closed, cannot remove an upload itself."""
    if parent := parent_process():
        parent.join()
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(1)
