"""Many duties at once: equal ones solved once, in chunks, here or in other processes."""

import os
from array import array
from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TypeVar, cast

from synth.errors import InputError, SolverError
from synth.search.offer import Offer

Item = TypeVar("Item")
Value = TypeVar("Value")
Work = Callable[[Offer, list[Item]], Sequence[Value]]
Progress = Callable[[str, float, float], None]  # what is being done, how much of it, of how much

CHUNK = 500  # fixed, so that the result does not depend on the number of jobs
_LEFT_OVER = 250  # items in a chunk of the second round
_FEW = 0.1  # of the items
_WORTH_A_PROCESS = 2 * CHUNK
_IN_FLIGHT = 256


def no_progress(task: str, done: float, total: float) -> None:
    pass


@dataclass(frozen=True)
class Workers:
    """Where the work runs: on `executor`, else in `jobs` processes (0: as many as pay off)."""

    jobs: int = 1
    executor: Executor | None = None
    progress: Progress = no_progress
    chunk: int = field(default_factory=lambda: CHUNK)

    def __post_init__(self) -> None:
        if not isinstance(self.jobs, int) or not 0 <= self.jobs <= 1024:
            raise InputError(
                f"--jobs {self.jobs!r} is out of range. Give 1 to 1024, or 0 for auto."
            )

    def map(
        self,
        task: str,
        work: Work[Item, Value | None],
        offer: Offer,
        items: Sequence[Item],
        key: Callable[[Item], Hashable],
        then: Work[Item, Value | None] | None = None,
    ) -> list[Value]:
        """`work`'s value for each item, in order. Items with equal keys are worked on once.

        Items for which `work` gives None go to `then` in a second round. That suits work which
        few items need, and which takes nearly as long for few as for many.
        """
        distinct: list[Item] = []
        places, place_of = array("l"), dict[Hashable, int]()
        for item in items:
            places.append(place_of.setdefault(key(item), len(distinct)))
            if places[-1] == len(distinct):
                distinct.append(item)
        place_of.clear()
        values: list[Value | None] = [None] * len(distinct)
        waiting: Sequence[int] = range(len(distinct))
        finished = 0
        self.progress(task, 0, len(distinct))
        with self._pool(len(distinct)) as (pool, turn):
            for step, size in [(work, self.chunk), *([(then, _LEFT_OVER)] if then else [])]:
                chunks = [waiting[start : start + size] for start in range(0, len(waiting), size)]
                given = [[distinct[at] for at in chunk] for chunk in chunks]
                done = _results(pool, turn, step, offer, given)
                for found, chunk in zip(done, chunks, strict=True):
                    for at, value in zip(chunk, found, strict=True):
                        values[at] = value
                        finished += value is not None
                    self.progress(task, finished, len(distinct))
                waiting = [at for at in waiting if values[at] is None]
                if len(waiting) < _FEW * len(distinct):
                    turn = 0  # so this process never loads what only the second round needs
        return cast(list[Value], [values[place] for place in places])

    @contextmanager
    def _pool(self, count: int) -> Iterator[tuple[Executor | None, int]]:
        """The pool, and n where this process takes every nth chunk itself; else 0.

        This process counts as one of the jobs, which spares memory.
        """
        jobs = self.jobs or min(_cores(), count // _WORTH_A_PROCESS)
        jobs = min(jobs, -(-count // self.chunk))
        if self.executor is not None or jobs < 2:
            yield self.executor, 0
            return
        from synth.search.processes import process_pool

        try:
            with process_pool(jobs - 1) as pool:
                yield pool, jobs
        except BrokenExecutor:
            raise SolverError(
                "A worker process ended early. Try one job; a script that asks for more must"
                ' guard its work with `if __name__ == "__main__":`.'
            ) from None


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _results(
    pool: Executor | None,
    turn: int,
    work: Work[Item, Value],
    offer: Offer,
    chunks: list[list[Item]],
) -> Iterator[Sequence[Value]]:
    if pool is None:
        yield from (work(offer, chunk) for chunk in chunks)
        return
    running: deque[Future[Sequence[Value]] | list[Item]] = deque()

    def oldest() -> Sequence[Value]:
        task = running.popleft()
        return work(offer, task) if isinstance(task, list) else task.result()

    try:
        for number, chunk in enumerate(chunks):
            own = turn and number % turn == 0
            running.append(chunk if own else pool.submit(work, offer, chunk))
            if len(running) >= _IN_FLIGHT:
                yield oldest()
        while running:
            yield oldest()
    finally:
        for task in running:
            if not isinstance(task, list):
                task.cancel()
