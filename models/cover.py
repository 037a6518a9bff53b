"""The fewest belts or profiles that serve every drive, whatever they cost. See docs/plant.md."""

from collections.abc import Callable

import numpy as np
from pyomo.core import Binary, ConcreteModel, Constraint, Objective, Var

from models.arrays import Ints
from models.highs import Outcome, Solver, total
from models.selection import members


class Cover:
    """y: a kind is kept. z: a profile is kept. The arrays have one entry per variant."""

    def __init__(self, duty: Ints, kind: Ints, section: Ints, max_sections: int | None) -> None:
        duties, kinds = duty.tolist(), kind.tolist()
        profile = dict(zip(kinds, section.tolist(), strict=True))
        serving = {d: sorted({kinds[at] for at in own}) for d, own in members(duties).items()}
        self.model = m = ConcreteModel(name="beltsynth cover")
        m.y = Var(sorted(profile), domain=Binary)
        m.served = Constraint(
            list(serving), rule=lambda _, d: total(m.y[k] for k in serving[d]) >= 1
        )
        if max_sections is not None:
            m.z = Var(sorted(set(profile.values())), domain=Binary)
            m.section = Constraint(list(m.y), rule=lambda _, k: m.y[k] <= m.z[profile[k]])
            m.max_sections = Constraint(expr=total(m.z.values()) <= max_sections)
        m.objective = Objective(expr=total(m.y.values()))

    def fewest(
        self, seconds: float, watch: Callable[[float, float], None] | None = None
    ) -> tuple[Ints | None, Outcome]:
        """The kinds to keep."""
        y = self.model.y
        outcome = Solver(self.model).solve(list(y.values()), seconds, watch=watch)
        return None if outcome.values is None else np.array(list(y))[outcome.values > 0.5], outcome
