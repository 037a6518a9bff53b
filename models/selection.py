"""The program that chooses one combination of parts for each duty. See docs/model.md."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

import numpy as np
from pyomo.core import Binary, Block, ConcreteModel, Constraint, NonNegativeReals, Objective, Var
from pyomo.core.expr import LinearExpression

from models.arrays import Bools, Floats, Ints
from models.highs import Solver, linear, total, write

_TIE = 1e-4  # HiGHS's tolerances cannot order closer values; the ranks do
_LEAST_SHORTFALL = 1e-3  # well above HiGHS's feasibility tolerance
_MOST_SHORTFALL = 1e7
# On one exact-cover row with forcing rules, these two cost HiGHS far more time than they save.
_OPTIONS: dict[str, bool | str] = {"mip_heuristic_run_feasibility_jump": False, "presolve": "off"}

_Label = TypeVar("_Label", bound=Hashable)


class Choices(NamedTuple):
    """One entry per combination."""

    duty: Ints
    value: Floats | Ints  # of the objective
    rank: Ints  # its place in its duty, by value and then the tie-breaks
    decisions: Mapping[str, Sequence[str]] = {}  # the option that it takes in each decision
    shortfalls: Mapping[str, Floats] = {}  # by how much it breaks each rule
    missed: Mapping[str, Bools] = {}  # whether it misses each rule of practice; for one duty


def members(labels: Sequence[_Label]) -> dict[_Label, list[int]]:
    """The entries under each label, in the order of first appearance."""
    groups: dict[_Label, list[int]] = {}
    for entry, label in enumerate(labels):
        groups.setdefault(label, []).append(entry)
    return groups


class Selection:
    """A binary x for each combination, and the rows that hold over them."""

    def __init__(self, choices: Choices) -> None:
        self.choices, self.model = choices, ConcreteModel(name="beltsynth")
        self.duties = members(choices.duty.tolist())
        self.model.x = Var(range(len(choices.duty)), domain=Binary)
        self.x = list(self.model.x.values())
        self._one_drive()
        for name, options in choices.decisions.items():
            self._decision(name, options)
        self.model.slack = Var(list(choices.shortfalls), domain=NonNegativeReals, bounds=(0, 0))
        for name, shortfall in choices.shortfalls.items():
            self._rule(name, shortfall)
        self.model.objective = Objective(expr=linear(choices.value, self.x))
        self._solver = Solver(self.model, **_OPTIONS)
        if choices.missed:
            self._practice(choices.missed)

    def _one_drive(self) -> None:
        """Σ x = 1 for each duty."""
        self.model.one_drive = Constraint(
            list(self.duties), rule=lambda _, duty: self._sum(self.duties[duty]) == 1
        )

    def _decision(self, name: str, options: Sequence[str]) -> None:
        """A binary per option, equal to the sum of the combinations that take it."""
        taking = members(options)
        block = Block()
        self.model.add_component(f"choose_{name}", block)
        block.option = Var(list(taking), domain=Binary)
        block.link = Constraint(
            list(taking), rule=lambda b, option: self._sum(taking[option]) == b.option[option]
        )

    def _rule(self, name: str, shortfall: Floats) -> None:
        """Σ shortfall × x ≤ slack. The slack is fixed at zero unless the rule is made elastic."""
        breaking = np.flatnonzero(shortfall > 0)
        amounts = np.clip(shortfall[breaking], _LEAST_SHORTFALL, _MOST_SHORTFALL)
        variables = [*(self.x[entry] for entry in breaking), self.model.slack[name]]
        self.model.add_component(name, Constraint(expr=linear([*amounts, -1], variables) <= 0))

    def _practice(self, missed: Mapping[str, Bools]) -> None:
        """Σ x ≤ missed over those that miss a rule, and Σ missed ≤ the fewest that any drive needs.

        A first solve finds that number, unless all combinations miss equally many.
        """
        model = self.model
        model.missed = Var(list(missed), domain=Binary)
        for name, missing in missed.items():
            entries = np.flatnonzero(missing).tolist()
            model.add_component(name, Constraint(expr=self._sum(entries) <= model.missed[name]))
        counts, all_missed = np.sum(list(missed.values()), axis=0), total(model.missed.values())
        chosen = self._solve_for(all_missed) if counts.min() < counts.max() else None
        fewest = counts.min() if chosen is None else counts[chosen[0]]
        model.fewest_missed = Constraint(expr=all_missed <= int(fewest))

    def _sum(self, entries: Sequence[int]) -> LinearExpression:
        return total(self.x[entry] for entry in entries)

    def make_elastic(self) -> None:
        """Let every rule give, and minimize Σ slack. `value` must be the sum of the shortfalls."""
        for slack in self.model.slack.values():
            slack.setub(None)
        self.model.objective.set_value(total(self.model.slack.values()))

    def bound(self, name: str, coefficients: Floats | Ints, most: float) -> None:
        """Σ coefficient × x ≤ most, in place of any earlier row of this name."""
        self.model.del_component(name)
        self.model.add_component(name, Constraint(expr=linear(coefficients, self.x) <= most))

    def best(self) -> Ints | None:
        """Each duty's best combination, or None where the rules leave a duty without one.

        Where others tie with a choice, a second solve minimizes the rank.
        """
        chosen = self._solve()
        if chosen is None:
            return None
        duty, value, rank = self.choices[:3]
        reached = np.zeros(duty.max() + 1)
        reached[duty[chosen]] = value[chosen]
        held = np.zeros(duty.max() + 1, int)
        held[duty[chosen]] = rank[chosen]
        near = np.abs(value - reached[duty]) <= _TIE * (1 + np.abs(value))
        if not (near & (rank < held[duty]) & self._open).any():
            return chosen
        return self._solve_for(linear(rank, self.x))

    def _solve_for(self, other: LinearExpression) -> Ints | None:
        objective = self.model.objective.expr
        self.model.objective.set_value(other)
        chosen = self._solve()
        self.model.objective.set_value(objective)
        return chosen

    def best_alternatives(self, alternative: Ints) -> Iterator[int]:
        """One duty's combinations, best first, each from another alternative than those before."""
        while self._open.any() and (chosen := self.best()) is not None:
            yield int(chosen[0])
            for entry in np.flatnonzero(alternative == alternative[chosen[0]]):
                self.x[entry].setub(0)

    @property
    def _open(self) -> Bools:
        return np.array([variable.ub > 0 for variable in self.x])

    def _solve(self) -> Ints | None:
        values = self._solver.solve(self.x).values
        return None if values is None else np.flatnonzero(values > 0.5)

    def write(self, path: str) -> None:
        write(self.model, path)
