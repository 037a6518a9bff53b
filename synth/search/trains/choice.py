"""Hands both stages to one model, and takes back the trains that HiGHS chose."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from models.trains import Stages, TrainSelection
from synth.errors import InputError
from synth.search.parts import Parts
from synth.search.presolve import group_numbers, ordered
from synth.search.trains.presolve import Trains, alternative
from synth.search.trains.stage import Found

MOST_UNPRESOLVED = 5_000  # drives


class TrainParts(NamedTuple):
    first: Parts
    second: Parts
    speed: float  # of the intermediate shaft
    shaft: float


class Choice:
    """The model has a column for each drive on each shaft that the other stage can take too."""

    def __init__(self, trains: Trains, found: tuple[Found, Found]) -> None:
        self.trains, sizes = trains, trains.stages[0].sizes
        found = _distinct(found[0]), _distinct(found[1])
        self.combos = [stage.combos(each) for stage, each in zip(trains.stages, found, strict=True)]
        taken = np.zeros((2, len(trains.speeds), len(sizes)), bool)
        for lines, each in zip(taken, found, strict=True):
            np.logical_or.at(lines, each.speed, each.shafts)
        columns, entries = [], []
        for second, (each, combos) in enumerate(zip(found, self.combos, strict=True)):
            order = ordered(combos, each.score.imag)
            order = order[np.argsort(each.score.imag[order], kind="stable")]
            place, size = np.nonzero((each.shafts & (taken[0] & taken[1])[each.speed])[order])
            row = order[place]
            entries.append(np.stack((row, each.speed[row], size)))
            columns.append(
                Stages(
                    second=np.full(len(row), bool(second)),
                    joint=each.speed[row] * len(sizes) + size,
                    value=each.score.imag[row],
                    missed=each.score.real[row].astype(np.intp),
                    stress=each.stress(sizes)[row, size],
                    rank=np.arange(len(row)),
                    alternative=alternative(combos)[row],
                )
            )
        self.row, self.speed, self.size = np.hstack(entries)
        stages = Stages._make(map(np.concatenate, zip(*columns, strict=True)))
        self.model = TrainSelection(stages) if len(self.row) else None

    def best_first(self) -> Iterator[TrainParts]:
        for first, second in self.model.best_alternatives() if self.model else ():
            yield TrainParts(
                self.combos[0].parts(self.row[first]),
                self.combos[1].parts(self.row[second]),
                float(self.trains.speeds[self.speed[first]]),
                float(self.trains.stages[0].sizes[self.size[first]]),
            )


def _distinct(found: Found) -> Found:
    return found.take(np.unique(group_numbers(*found.rows.T), return_index=True)[1])


def candidates(trains: Trains, presolve: bool) -> tuple[Found, Found]:
    if presolve:
        trains.search()
        return trains.best
    first, second = trains.best
    for one, two in trains.every_drive():
        first, second = first.joined(one), second.joined(two)
        if len(first.speed) + len(second.speed) > MOST_UNPRESOLVED:
            raise InputError(
                f"--no-presolve would give two stages over {MOST_UNPRESOLVED:,} drives to choose"
                " from. Leave it out, or narrow search.sections and the centers."
            )
    return first, second
