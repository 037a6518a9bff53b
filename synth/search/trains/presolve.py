"""Drops the drives of each stage that cannot be part of one of the best trains."""

from collections.abc import Iterator

import numpy as np

from catalog.tables import Floats, Ints
from synth.inputs.scenario.model import Scenario
from synth.search.candidates import Pairs, Reach, list_pairs, spread, tables_for
from synth.search.combos import Combos
from synth.search.duties import Duties
from synth.search.offer import Offer
from synth.search.presolve import by_objective, first_of_each, group_numbers, places
from synth.search.rules import PRACTICE
from synth.search.trains.duties import at_speeds, giving, open_first, open_second, speeds_wanted
from synth.search.trains.stage import Found, Scores, Stage, least_by

_ANY_TRAIN = complex(2 * len(PRACTICE) + 1, 0)  # a score that every train beats
_FIRST_WAVE, _LARGEST_WAVE = 15_000, 800_000  # pairs of the second stage
_FIRST_ROUND = 6  # pairs for each speed; each round is four times the last
_PAIRS_AT_ONCE, _TRAINS_AT_ONCE = 10_000, 20_000  # keep the arrays small
_HAIR = 1e-6j


class Trains:
    """The candidates of both stages. `best` holds the drives of the best trains seen so far."""

    def __init__(self, offer: Offer, scenario: Scenario, keep: int) -> None:
        catalog, tables = offer.catalog, tables_for(offer, scenario)
        measure, self.keep = by_objective(scenario.search.objective), keep
        first, second = open_first(scenario, catalog), open_second(scenario, catalog)
        pairs = list_pairs(tables, [first], Reach())
        one = Stage(tables, pairs.duties, False, measure)
        self.firsts = pairs.take(one.screened(pairs))
        speeds = np.unique(self.firsts.driven_speed)
        self.speeds = speeds[np.diff(speeds, prepend=0) > 1e-10 * speeds]
        self._first_speed = one.speed(self.firsts, self.speeds)
        self._first_bound = one.bounds(self.firsts)
        two = Stage(tables, at_speeds(Duties([second], catalog), self.speeds), True, measure)
        self.stages = one, two
        self._list_seconds(second, *speeds_wanted(scenario))
        self.cutoff = _ANY_TRAIN
        self.reached_second = False  # whether any pair of the second stage passed the screen
        nothing = np.zeros((0, 4), np.intp), np.zeros(0, np.intp), np.zeros(0, complex)
        self._none = Found(*nothing, np.zeros(0), np.zeros(0), np.zeros((0, len(one.sizes)), bool))
        self.best = self._none, self._none

    def _list_seconds(self, second: Scenario, slowest: float, fastest: float) -> None:
        """Pairs and their belts do not depend on the speed, so they are listed once, by ratio."""
        stage, rated = self.stages[1], second.driver.speed
        low, high = slowest / self.speeds * (1 - 1e-9), fastest / self.speeds * (1 + 1e-9)
        any_ratio = giving(second, rated * low.min(initial=1), rated * high.max(initial=1))
        pairs = list_pairs(stage.tables, [any_ratio], Reach())
        self._seconds, self._second_value = pairs.rows, stage.measure(pairs)
        self._by_ratio = np.argsort(pairs.speed_up, kind="stable")
        ratios = pairs.speed_up[self._by_ratio]
        self._windows = ratios.searchsorted(low), ratios.searchsorted(high, "right")

    def waves(self) -> Iterator[Ints]:
        """Some speeds at a time, each wave from all over their range."""
        counts = self._windows[1] - self._windows[0]
        left = np.flatnonzero(counts)
        left, size = left[np.argsort(left * 0.618034 % 1)], _FIRST_WAVE
        while len(left):
            taken = max(int(counts[left].cumsum().searchsorted(size)), 1)
            yield left[:taken]
            left, size = left[taken:], min(8 * size, _LARGEST_WAVE)

    def _room(self, others: Scores) -> Scores:
        """The worst score that may join the other stage's best, at each speed."""
        return self.cutoff + _HAIR - others

    def _queues(self, wave: Ints) -> tuple["_Queue", "_Queue"]:
        one, two = self.stages
        mine = np.isin(self._first_speed, wave)
        first = _Queue(
            one, self.firsts.take(mine), self._first_bound[mine], self.speeds, self._none
        )
        room = self._room(first.least())
        at, place = spread(self._windows[0][wave], self._windows[1][wave])
        speed, pair = wave[at], self._by_ratio[place]
        hopeful = np.flatnonzero(1j * self._second_value[pair] <= room[speed])
        hopeful = hopeful[np.argsort(pair[hopeful], kind="stable")]  # by section, as listed
        rows = np.vstack((speed[hopeful], self._seconds[1:, pair[hopeful]]))
        pairs = Pairs(two.tables, two.duties, rows)
        pairs = pairs.take(two.screened(pairs))
        self.reached_second |= len(pairs) > 0
        return first, _Queue(two, pairs, two.bounds(pairs), self.speeds, self._none)

    def search(self, any_will_do: bool = False) -> None:
        """Pairs get their belts in rounds, lowest bound first, while any could enter the list."""
        for wave in self.waves():
            queues, end = self._queues(wave), _FIRST_ROUND
            while True:
                sides = zip(queues, queues[::-1], strict=True)
                if not sum(own.advance(end, self._room(other.least())) for own, other in sides):
                    break
                self._join(queues[0].found, queues[1].found)
                if any_will_do and len(self.best[0].speed):
                    return
                end *= 4

    def every_drive(self) -> Iterator[tuple[Found, Found]]:
        """For each wave, all that pass the rules of their own stage."""
        for wave in self.waves():
            first, second = self._queues(wave)
            for own, other in ((first, second), (second, first)):
                own.advance(len(own.pairs), self._room(other.least()))
            yield first.found, second.found

    def _join(self, first: Found, second: Found) -> None:
        """Enters the trains of these drives that have a shaft, and that make the list."""
        count, sizes = len(self.speeds), self.stages[0].sizes
        least = [least_by(each.speed, each.score, count) for each in (first, second)]
        both = least[0] + least[1]
        for speed in np.argsort(both, kind="stable"):
            if both[speed] > self.cutoff + _HAIR:
                return
            a, b = (_by_score(each, speed) for each in (first, second))
            while len(a) and len(b := b[second.score[b] <= self._room(first.score[a[:1]])]):
                some, a = np.split(a, [max(_TRAINS_AT_ONCE // len(b), 1)])
                i, j = np.nonzero(second.score[b] <= self._room(first.score[some, None]))
                one, two = first.take(some[i]), second.take(b[j])
                shafts = one.shafts & two.shafts
                used = shafts.any(axis=0)
                holds = one.stress(sizes[used]) + two.stress(sizes[used]) <= 1
                if len(built := np.flatnonzero((shafts[:, used] & holds).any(axis=1))):
                    self._enter(one.take(built), two.take(built))

    def _enter(self, first: Found, second: Found) -> None:
        """Keeps the best train of each of the best alternatives, of those that miss the fewest."""
        found = self.best[0].joined(first), self.best[1].joined(second)
        one, two = (stage.combos(each) for stage, each in zip(self.stages, found, strict=True))
        score = (found[0].score + found[1].score).round(7)
        ties = (one.cost + two.cost).round(7), (one.size + two.size).round(7)
        rows = *one.rows[1:], *two.rows[1:]
        order = np.lexsort((*rows, two.objective("speed_error"), *ties[::-1], score.imag))
        order = order[score.real[order] == score.real.min()]
        kept = first_of_each(group_numbers(alternative(one), alternative(two)), order)[: self.keep]
        self.best = found[0].take(kept), found[1].take(kept)
        last = score[kept[-1]]
        self.cutoff = complex(last.real, last.imag if len(kept) == self.keep else np.inf)


class _Queue:
    """One stage's pairs that wait for their belts, and the drives that the others gave."""

    def __init__(
        self, stage: Stage, pairs: Pairs, bound: Scores, speeds: Floats, none: Found
    ) -> None:
        self.stage, self.pairs, self.bound, self.speeds = stage, pairs, bound, speeds
        self.found, self.speed = none, stage.speed(pairs, speeds)
        self.waiting, self.turn = np.ones(len(pairs), bool), np.empty(len(pairs), int)
        order = np.lexsort((bound.imag, bound.real, self.speed))
        self.turn[order] = places(self.speed[order])

    def least(self) -> Scores:
        """For each speed, a score that no drive beats."""
        speed = np.append(self.speed[self.waiting], self.found.speed)
        score = np.append(self.bound[self.waiting], self.found.score)
        return least_by(speed, score, len(self.speeds))

    def advance(self, end: int, room: Scores) -> bool:
        """Gives belts to the first pairs of each speed. False where none was left with hope."""
        self.waiting &= self.bound <= room[self.speed]
        self.found = self.found.take(self.found.score <= room[self.found.speed])
        if not self.waiting.any():
            return False
        due = np.flatnonzero(self.waiting & (self.turn < end))
        self.waiting[due] = False
        for start in range(0, len(due), _PAIRS_AT_ONCE):
            pairs = self.pairs.take(due[start : start + _PAIRS_AT_ONCE])
            self.found = self.found.joined(self.stage.drives(pairs, self.speeds, room))
        return True


def _by_score(found: Found, speed: int) -> Ints:
    rows = np.flatnonzero(found.speed == speed)
    return rows[np.argsort(found.score[rows], kind="stable")]


def alternative(combos: Combos) -> Ints:
    """A number that two drives share where the belt's kind and both pulleys' sizes are equal."""
    return group_numbers(combos.section.kind, combos.driver.size, combos.driven.size)
