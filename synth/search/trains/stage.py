"""One stage's drives, as far as the other stage and the intermediate shaft must know them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from catalog.tables import Bools, Floats, Ints
from synth.engineering.shafts import INCH_SHAFTS, METRIC_SHAFTS, SHAFT_BENDING, bending
from synth.search.candidates import Pairs
from synth.search.combos import Combos
from synth.search.duties import Duties
from synth.search.noise import NOISE
from synth.search.part_tables import PartTables
from synth.search.presolve import Measure
from synth.search.rule import Rule
from synth.search.rules import PRACTICE, RULES, misses, repeated

# Rules missed + objective × i. numpy orders complex numbers by the real part first, and they add.
Scores = NDArray[np.complex128]
NO_SCORE = complex(np.inf, 0)


class Found(NamedTuple):
    """Drives of one stage. Each field has an entry for each of them."""

    rows: Ints  # of Combos, turned on their side
    speed: Ints  # the number of its intermediate speed
    score: Scores
    load: Floats  # on the intermediate shaft
    face: Floats  # of its pulley there
    shafts: Bools  # for each standard size: it fits that pulley, and takes this stage alone

    def take(self, which: Ints | Bools) -> "Found":
        return Found._make(column[which] for column in self)

    def joined(self, other: "Found") -> "Found":
        return Found._make(map(np.concatenate, zip(self, other, strict=True)))

    def stress(self, sizes: Floats) -> Floats:
        """For each size, the share of its allowed bending that this stage takes."""
        return bending(self.load[:, None], self.face[:, None], sizes) / SHAFT_BENDING


class Stage:
    """Puts one stage's candidates through the rules, and remembers how far they came."""

    def __init__(self, tables: PartTables, duties: Duties, second: bool, measure: Measure) -> None:
        self.tables, self.duties, self.second, self.measure = tables, duties, second, measure
        self.inch = bool(duties.inch_shafts[0])
        self.sizes = np.array(INCH_SHAFTS if self.inch else METRIC_SHAFTS, float)
        self.passed = False  # whether any drive has passed every rule
        self._furthest = (0, -1)  # the step and the rule that last removed anything

    @property
    def last_rule(self) -> str | None:
        return RULES[self._furthest[1]].name if self._furthest[0] else None

    def _passing(self, combos: Combos, step: int) -> Bools:
        left = np.ones(len(combos), bool)
        for at, rule in enumerate(RULES):
            if _belongs(rule, step) and (removed := left & rule.excludes(combos)).any():
                left &= ~removed
                self._furthest = max(self._furthest, (step, at))
        return left

    def screened(self, pairs: Pairs) -> Ints:
        """The pairs that some belt might make into a drive."""
        cheap = np.flatnonzero(self._passing(pairs, 1))
        return cheap[self._passing(pairs.take(cheap), 2)]

    def bounds(self, pairs: Pairs) -> Scores:
        return misses(pairs, (rule for rule in PRACTICE if rule.screens)) + 1j * self.measure(pairs)

    def combos(self, found: Found) -> Combos:
        return Combos(self.tables, self.duties, found.rows.T)

    def drives(self, pairs: Pairs, speeds: Floats, room: Scores) -> Found:
        """Those that pass, with a score within the `room` that their speed leaves."""
        combos = pairs.with_belts()
        value = self.measure(combos)
        combos = combos.take((value < np.inf) & (1j * value <= room[self.speed(combos, speeds)]))
        combos = combos.take(self._passing(combos, 3))
        self.passed |= len(combos) > 0
        speed, score = self.speed(combos, speeds), misses(combos) + 1j * self.measure(combos)
        if 2 * (kept := score <= room[speed]).sum() < len(combos):  # else rating anew costs more
            combos, speed, score, kept = combos.take(kept), speed[kept], score[kept], kept[kept]
        pulley = combos.driver if self.second else combos.driven
        shafts = self._taken_by(pulley.at)
        shafts &= self.sizes >= combos.torsion_shafts[not self.second][:, None]
        found = Found(combos.rows.T, speed, score, combos.shaft_load, pulley.face, shafts)
        shafts &= found.stress(self.sizes) <= 1
        return found.take(kept & shafts.any(axis=1) & ~repeated(combos))

    def speed(self, combos: Combos, speeds: Floats) -> Ints:
        """The number of each row's intermediate speed."""
        if self.second:
            return combos.duty.at
        return speeds.searchsorted(combos.driven_speed * (1 - 1e-10))

    def _taken_by(self, pulleys: Ints) -> Bools:
        """For each pulley and standard size, whether it can be ordered with that bore."""
        distinct, place = np.unique(pulleys, return_inverse=True)
        sizes = np.tile(self.sizes, len(distinct))
        each = self.tables.pulley.rows(np.repeat(distinct, len(self.sizes)))
        bores = self.tables.bores.fitting(each, np.full(len(sizes), self.inch), sizes)
        return (np.abs(bores - sizes) < NOISE).reshape(-1, len(self.sizes))[place]


def _belongs(rule: Rule, step: int) -> bool:
    return step == 3 or rule.screens == step


def least_by(groups: Ints, scores: Scores, count: int) -> Scores:
    """
    >>> least_by(np.array([0, 0]), np.array([1 + 2j, 9j]), 2).tolist()
    [9j, (inf+0j)]
    """
    least = np.full(count, NO_SCORE)
    np.minimum.at(least, groups, scores)
    return least
