"""Picks a few belts or profiles that serve many duties, and cheaply. It proves nothing."""

from collections.abc import Callable, Iterator

import numpy as np

from catalog.tables import Bools, Floats, Ints

_MANY_KINDS = 200  # among fewer, the solver needs no better start than the greedy one
_ROUNDS, _STEPS = 16, 25


class Costs:
    """What each duty costs at least with each kind that can serve it."""

    def __init__(self, duty: Ints, kind: Ints, cost: Floats) -> None:
        self.duty, self.cost = np.unique(duty, return_inverse=True)[1], cost
        self.kinds, self.kind = np.unique(kind, return_inverse=True)
        self.unserved = cost.max() * (duty.max() + 2)  # dearer than any plan

    def few_kinds(self, most: int, hurry: Callable[[], bool], first: Ints | None = None) -> Ints:
        """The best of several selections, each improved by swaps. One begins with `first`."""
        best = self._improved(np.isin(self.kinds, [] if first is None else first), most, hurry)
        for kept in self._by_prices(most, best) if len(self.kinds) > _MANY_KINDS else ():
            if hurry():
                break
            kept = self._improved(kept, most, hurry)
            if self._paid(kept).sum() < self._paid(best).sum() * (1 - 1e-9):
                best = kept
        return self.kinds[best]

    def _paid(self, kept: Bools) -> Floats:
        paid, using = np.full(self.duty.max() + 1, self.unserved), kept[self.kind]
        np.minimum.at(paid, self.duty[using], self.cost[using])
        return paid

    def _gains(self, paid: Floats) -> Floats:
        """What each kind would save the duties, if they paid this much."""
        return np.asarray(np.bincount(self.kind, np.maximum(paid[self.duty] - self.cost, 0)), float)

    def _improved(self, kept: Bools, most: int, hurry: Callable[[], bool]) -> Bools:
        """Adds the kind that gains most, one by one; then swaps single kinds while that gains."""
        while kept.sum() < most and (gain := self._gains(self._paid(kept))).any():
            kept[gain.argmax()] = True
        swapped = True
        while swapped:
            swapped = False
            for old in np.flatnonzero(kept).tolist():
                if hurry():
                    break
                kept[old] = False
                gain = self._gains(self._paid(kept))
                new = gain.argmax() if gain.max() > gain[old] * (1 + 1e-9) else old
                kept[new], swapped = True, swapped or new != old
        return kept

    def _by_prices(self, most: int, known: Bools) -> Iterator[Bools]:
        """The Lagrangian heuristic for the p-median problem: each duty offers a price, and the
        kinds that gain most are kept. Prices rise where no kind serves, and fall where several do.
        """
        price = self._paid(np.ones(len(self.kinds), bool))
        target, stride = min(self._paid(known).sum(), 1.5 * price.sum()), 2.0
        for _ in range(_ROUNDS):
            for _ in range(_STEPS):
                gain, kept = self._gains(price), np.zeros(len(self.kinds), bool)
                kept[np.argsort(-gain, kind="stable")[:most]] = True
                serving = kept[self.kind] & (self.cost < price[self.duty])
                short = 1 - np.bincount(self.duty[serving], minlength=len(price))
                if not short.any():
                    yield kept
                    return
                bound = price.sum() - gain[kept].sum()
                price = price + stride * (target - bound) / (short @ short) * short
            stride *= 0.7
            yield kept
