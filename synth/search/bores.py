"""The standard shafts that each pulley can be ordered for."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np

from catalog.schema import Bush, Catalog
from catalog.tables import Bools, Floats
from synth.engineering.shafts import BORE_MATCH, INCH_SHAFTS, METRIC_SHAFTS
from synth.search.columns import PulleyColumns
from synth.search.noise import NOISE

_SIZES = np.array(sorted((*METRIC_SHAFTS, *INCH_SHAFTS)), float)


class StandardBores:
    """For metric and inch shafts, each bush and each size: the nearest on offer, up and down.

    A bush offers the standard sizes that it lists. Without a list, or a bush, all are on offer.
    A pulley with `finished` bores offers those, in either system.
    """

    def __init__(self, bushes: Iterable[Bush], finished: Sequence[Sequence[float]] = ()) -> None:
        lists = [((), ()), *((bush.bores, tuple(bush.inch_bores.values())) for bush in bushes)]
        systems = [(_SIZES[:, None] == each).any(axis=1) for each in (METRIC_SHAFTS, INCH_SHAFTS)]
        offered = np.array(
            [
                [_offered(standard, each[system]) for each in lists]
                + [_offered(systems[1], bores) for bores in finished]
                for system, standard in enumerate(systems)
            ]
        )
        self._bushes = len(lists) - 1
        none = np.zeros((*offered.shape[:2], 1))
        up = np.concatenate((np.where(offered, _SIZES, np.inf), none + np.inf), axis=2)
        self._up = np.minimum.accumulate(up[..., ::-1], axis=2)[..., ::-1]
        self._down = np.maximum.accumulate(np.concatenate((none, offered * _SIZES), axis=2), axis=2)

    def fitting(self, pulley: PulleyColumns, inch: Bools, needed: Floats) -> Floats:
        """The least standard shaft that is thick enough, or else the thickest that fits.

        A pulley that takes no standard shaft gives its largest bore.
        """
        own_list = np.where(pulley.finished, self._bushes + pulley.finished, pulley.bush)
        table = inch.astype(np.intp), own_list
        least = np.fmax(needed, pulley.metric_min_bore)
        enough = self._up[(*table, _SIZES.searchsorted(least - NOISE))]
        thickest = self._down[(*table, _SIZES.searchsorted(pulley.max_bore + NOISE))]
        none = (thickest == 0) | (thickest < pulley.metric_min_bore)
        return np.where(none, pulley.max_bore, np.minimum(enough, thickest))


@lru_cache(maxsize=32)
def standard_bores(catalog: Catalog, finished: tuple[tuple[float, ...], ...]) -> StandardBores:
    return StandardBores(catalog.bushes.values(), finished)


def _offered(standard: Bools, listed: Sequence[float]) -> Bools:
    """Those of the standard sizes that are listed; all of them if none is."""
    both = standard & (np.abs(_SIZES[:, None] - np.array(listed)) < BORE_MATCH).any(axis=1)
    return both if both.any() else standard
