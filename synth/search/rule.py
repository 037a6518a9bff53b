"""What a rule is: some figures between bounds, over all combinations at once."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from catalog.schema import Section
from catalog.tables import Bools, Floats
from synth.search.combos import Combos
from synth.search.duties import DutyColumns

_NOISE = 1e-9  # of floating point, relative to the bound


class Term(NamedTuple):
    """low ≤ value ≤ high. A NaN breaks it."""

    value: Floats
    low: Floats | float = -np.inf
    high: Floats | float = np.inf
    label: str = ""
    source: str = ""  # where it is not the rule's

    def excess(self) -> Floats:
        """How far the value lies outside, in its own unit; negative inside."""
        return np.maximum(self.low - self.value, self.value - self.high)

    def holds(self) -> Bools:
        return self.excess() <= _NOISE * (1 + np.abs(self.value))


class Rule(NamedTuple):
    name: str
    unit: str  # a kind of quantity of synth.units; `size` is teeth or a diameter
    terms: Callable[[Combos], Sequence[Term]]
    source: Callable[[Section], str]
    advisory: bool = False
    asked: Callable[[DutyColumns], Bools] | None = None  # which duties it applies to
    concerns: Callable[[Combos], Bools] | None = None  # which drives it applies to
    screens: int = 0  # 1 or 2: where the longest belt breaks it, all do; 2 needs a rating
    practice: bool = False  # an advisory that a sound search keeps where any drive can
    manuals_advise: bool = False  # a rule of practice that `strict` holds under the manuals too
    whole: bool = False  # on a belt path, it is for the whole drive and not for each pulley

    def views(self, combos: Combos) -> Sequence[Combos]:
        return (combos,) if self.whole else combos.seats()

    def label(self, term: Term, view: Combos) -> str:
        """On a belt path, a term says which pulley it is for."""
        return term.label or (view.sides[0] if len(view.sides) == 1 else "")

    def applies(self, combos: Combos) -> Bools:
        asked = (
            np.ones(len(combos.duties), bool) if self.asked is None else self.asked(combos.duties)
        )
        rows = asked[combos.duty.at]
        return rows if self.concerns is None else rows & self.concerns(combos)

    def broken(self, combos: Combos) -> Bools:
        if not self.is_asked(combos.duties):
            return np.zeros(len(combos), bool)
        first, *others = self.views(combos)
        broken = self._broken_on(first)
        for view in others:
            broken |= self._broken_on(view)
        return broken

    def _broken_on(self, combos: Combos) -> Bools:
        first, *others = self.terms(combos)
        broken = ~first.holds()
        for term in others:
            broken |= ~term.holds()
        return broken & self.applies(combos) if self.asked or self.concerns else broken

    def binds(self, duties: DutyColumns) -> Bools:
        """For which duties it is a limit."""
        if self.practice and not self.manuals_advise:
            return duties.strict & duties.sound
        return duties.strict | (not self.advisory)

    def excludes(self, combos: Combos) -> Bools:
        """Which combinations it removes. An advisory removes none unless the search is strict."""
        if not self.advisory:
            return self.broken(combos)
        if not combos.duties.strict.any():
            return np.zeros(len(combos), bool)
        return self.broken(combos) & self.binds(combos.duty)

    def is_asked(self, duties: DutyColumns) -> bool:
        return self.asked is None or bool(self.asked(duties).any())

    def shortfall(self, combos: Combos) -> Floats:
        """Zero where it excludes nothing; else the distance to its bound, infinite if unknown."""
        broken = self.excludes(combos)
        if not broken.any():
            return np.zeros(len(combos))
        terms = (term for view in self.views(combos) for term in self.terms(view))
        excess = np.max([term.excess() for term in terms], axis=0)
        return np.where(broken, np.nan_to_num(excess, nan=np.inf, posinf=np.inf), 0.0)


def manual(key: str) -> Callable[[Section], str]:
    """A rule's source: the section's own table of this figure."""
    return lambda section: section.source(key)


def always(text: str) -> Callable[[Section], str]:
    return lambda section: text
