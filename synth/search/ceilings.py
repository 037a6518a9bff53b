"""The most that each pulley can carry as the small one: a quick way to pass over the weak."""

from functools import cached_property

import numpy as np

from catalog.tables import Bools, Floats
from synth.search.combos import Case, Combos
from synth.search.duties import Duties
from synth.search.part_tables import KEY_STEP, PartTables

_SPEEDS_REMEMBERED = 400


class _AtBest(Combos):
    """Each pulley as the small driver, with the best ratio, wrap and length."""

    @cached_property
    def case(self) -> Case:
        return Case(np.ones(len(self)), np.zeros(len(self), bool))

    @cached_property
    def speed_up(self) -> Floats:
        return np.full(len(self), 1e-3)

    @cached_property
    def length(self) -> Floats:
        return np.full(len(self), KEY_STEP)

    @cached_property
    def wrap(self) -> Floats:
        return np.full(len(self), 180.0)


def able_drivers(tables: PartTables, duties: Duties) -> Bools:
    """For each duty, the pulleys that could carry it as the small driver.

    The ceilings depend on the speed alone, so the tables remember them.
    """
    known, count = tables.ceilings, len(tables.pulleys)
    speeds = duties.speed.tolist()
    rows = {speed: known[speed] for speed in speeds if speed in known}
    new = [speeds.index(speed) for speed in dict.fromkeys(speeds) if speed not in rows]
    if new:
        pulley, duty = np.repeat(np.arange(count), len(new)), np.tile(new, count)
        best = _AtBest(tables, duties, np.stack((duty, pulley, pulley, np.zeros_like(duty))))
        lines = best.rated_power.reshape(count, len(new)).T
        rows |= {speeds[at]: line.copy() for at, line in zip(new, lines, strict=True)}
        tables.ceilings = known | rows if len(known) < _SPEEDS_REMEMBERED else rows
    factor = duties.service_factor[:, tables.section.service[tables.pulley.section]]
    return np.array([rows[speed] for speed in speeds]) * 1.000001 >= duties.power[:, None] * factor
