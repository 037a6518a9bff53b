"""The most that a pulley can carry as the small one: a quick way to pass over the weak."""

from functools import lru_cache
from weakref import WeakKeyDictionary

import numpy as np

from catalog.schema import Section
from catalog.tables import Floats, Ints
from synth.engineering.methods import METHODS
from synth.engineering.methods.base import Point, turning_speeds
from synth.search.duties import Duties
from synth.search.part_tables import KEY_STEP, PartTables

_SPEED_STEP = 1.02  # speeds are rounded up to a power of this, so that duties share their ceilings
_SPEEDS_REMEMBERED = 400
_LEAST_POWER, _SECTION_STEP = 1e-12, 100.0  # a sort key is section × step + ln(power)
_ROUNDING = 1e-6


class _Envelope:
    """One section's rating with the best ratio, wrap and length, for a width factor of 1.

    Each entry is the most at that speed or any lower, and at that size or any smaller.
    """

    def __init__(self, section: Section, sizes: Floats) -> None:
        self.speeds = np.append(0.0, turning_speeds(section))
        rpm, size = (each.ravel() for each in np.meshgrid(self.speeds, sizes, indexing="ij"))
        ratio, length, wrap, width = (np.full(len(rpm), x) for x in (1e3, KEY_STEP, 180.0, np.nan))
        point = Point(rpm, size, ratio, length, wrap, size // 2, width)
        r = METHODS[section.method].rate(section, point)
        power = np.fmax((r.base + r.added) * r.wrap * r.length * r.mesh, _LEAST_POWER)
        power = power.reshape(len(self.speeds), len(sizes))
        self.power = np.maximum.accumulate(np.maximum.accumulate(power, axis=0), axis=1)

    def at(self, speeds: Floats) -> Floats:
        """A line for each speed. A rating is linear between the table's speeds."""
        place = np.interp(speeds, self.speeds, np.arange(len(self.speeds)))
        below, above = self.power[place.astype(int)], self.power[np.ceil(place).astype(int)]
        return below + (place % 1)[:, None] * (above - below)


@lru_cache(maxsize=512)
def _envelope(section: Section, sizes: tuple[float, ...]) -> _Envelope:
    """The tables that remedies open share most of them."""
    return _Envelope(section, np.array(sizes))


class _Ceilings:
    """The envelopes of some tables' sections, side by side, at the speeds asked for so far."""

    def __init__(self, tables: PartTables) -> None:
        kinds = tables.section.kind[tables.pulley.section]
        sizes = [np.unique(tables.pulley.size[kinds == kind]) for kind in tables.section.kind]
        self._envelopes = list(map(_envelope, tables.sections, map(tuple, sizes)))
        self.section = np.repeat(np.arange(len(sizes)), list(map(len, sizes)))
        self.size = np.concatenate(sizes)
        self._keys: dict[float, Floats] = {}

    def keys(self, speeds: list[float]) -> list[Floats]:
        """For each speed, a rising sort key of every size's ceiling."""
        known = self._keys if len(self._keys) < _SPEEDS_REMEMBERED else {}
        if new := [speed for speed in speeds if speed not in known]:
            power = np.hstack([each.at(np.array(new)) for each in self._envelopes])
            known = known | dict(zip(new, _key(self.section, power), strict=True))
        self._keys = known
        return [known[speed] for speed in speeds]


_CEILINGS: WeakKeyDictionary[PartTables, _Ceilings] = WeakKeyDictionary()


def _key(section: Ints, power: Floats) -> Floats:
    return section * _SECTION_STEP + np.log(power)


def least_sizes(tables: PartTables, duties: Duties, fastest: Floats) -> Floats:
    """For each duty and range, a size below which no small pulley carries it; else infinite.

    So it is for a range that no duty searches. `fastest` is the highest speed that each
    duty's small pulley may have.
    """
    if tables not in _CEILINGS:
        _CEILINGS[tables] = _Ceilings(tables)
    searched = np.logical_or.reduce(duties.searched[:, tables.section.number])
    ceilings, ranges = _CEILINGS[tables], np.flatnonzero(searched[tables.range.section])
    section, factor = tables.range.section[ranges], tables.range.factor[ranges]
    power = duties.power[:, None] * np.maximum(duties.service_factor, duties.least_factor)
    service = tables.section.service[section]
    sections, sizes = np.append(ceilings.section, -1), np.append(ceilings.size, np.inf)
    speed = _SPEED_STEP ** np.ceil(np.log(fastest) / np.log(_SPEED_STEP) + _ROUNDING)
    speeds = np.unique(speed).tolist()
    least = np.empty((len(duties), len(section)))
    for each, keys in zip(speeds, ceilings.keys(speeds), strict=True):
        rows = np.flatnonzero(speed == each)
        needed = np.fmax(power[rows][:, service] / factor, _LEAST_POWER)
        first = keys.searchsorted(_key(section, needed) - _ROUNDING)
        least[rows] = np.where(sections[first] == section, sizes[first], np.inf)
    every = np.full((len(duties), len(tables.ranges)), np.inf)
    every[:, ranges] = least
    return every
