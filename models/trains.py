"""The program that chooses both stages of a train. See docs/two-stages.md."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from pyomo.core import Binary, ConcreteModel, Constraint, Objective, Var
from pyomo.core.expr import LinearExpression

from models.arrays import Bools, Floats, Ints
from models.highs import Solver, linear, total, write
from models.selection import members

_TIE = 1e-6
_OPTIONS: dict[str, bool | float | str] = {
    "mip_heuristic_run_feasibility_jump": False,
    "presolve": "off",
    "mip_feasibility_tolerance": 1e-9,
}


class Stages(NamedTuple):
    """One entry for each drive of either stage, on each intermediate shaft that it could take."""

    second: Bools  # which stage it is
    joint: Ints  # the same for the same intermediate speed and shaft
    value: Floats  # of the objective
    missed: Ints  # rules of practice
    stress: Floats  # its share of the bending that the shaft may take
    rank: Ints  # its place in its stage, by value and then the tie-breaks
    alternative: Ints  # the same for drives of a stage that count as one


class TrainSelection:
    """A binary x for each entry."""

    def __init__(self, stages: Stages) -> None:
        self.stages, self.model = stages, ConcreteModel(name="beltsynth")
        model = self.model
        model.x = Var(range(len(stages.joint)), domain=Binary)
        self.x = list(model.x.values())
        model.one_train = Constraint(expr=self._sum(~stages.second) == 1)
        self._same_speed_and_shaft()
        model.intermediate_shaft = Constraint(expr=linear(stages.stress, self.x) <= 1)
        model.objective = Objective(expr=linear(stages.value, self.x))
        self._solver = Solver(model, **_OPTIONS)
        missed = linear(stages.missed, self.x)
        if stages.missed.any() and (chosen := self._solve(missed)) is not None:
            model.fewest_missed = Constraint(expr=missed <= int(stages.missed[chosen].sum()))

    def _same_speed_and_shaft(self) -> None:
        """For each speed and shaft, Σ x of the first stage = Σ x of the second."""
        joints, sign = members(self.stages.joint.tolist()), np.where(self.stages.second, -1, 1)

        def balance(entries: list[int]) -> LinearExpression:
            return linear(sign[entries], (self.x[entry] for entry in entries))

        self.model.same_speed_and_shaft = Constraint(
            list(joints), rule=lambda _, joint: balance(joints[joint]) == 0
        )

    def _sum(self, which: Bools) -> LinearExpression:
        return total(self.x[entry] for entry in np.flatnonzero(which))

    def _solve(self, objective: LinearExpression) -> Ints | None:
        usual = self.model.objective.expr
        self.model.objective.set_value(objective)
        values = self._solver.solve(self.x).values
        self.model.objective.set_value(usual)
        return None if values is None else np.flatnonzero(values > 0.5)

    def best(self) -> Ints | None:
        """The two entries of the best train. A second solve breaks ties by the ranks."""
        value = linear(self.stages.value, self.x)
        if (chosen := self._solve(value)) is None:
            return None
        reached = float(self.stages.value[chosen].sum())
        self.model.tied = Constraint(expr=value <= reached + _TIE * (1 + reached / 1000))
        ranked = self._solve(linear(self.stages.rank, self.x))
        self.model.del_component("tied")
        return chosen if ranked is None else ranked

    def best_alternatives(self) -> Iterator[Ints]:
        """Best first. After each train, Σ x ≤ 1 over the alternatives of its two stages."""
        stages, count = self.stages, 0
        while (chosen := self.best()) is not None:
            yield chosen
            first, second = stages.alternative[chosen]
            same = stages.alternative == np.where(stages.second, second, first)
            count += 1
            self.model.add_component(f"other_than_{count}", Constraint(expr=self._sum(same) <= 1))

    def write(self, path: str) -> None:
        write(self.model, path)
