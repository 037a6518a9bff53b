"""The program over many drives: shared spares, a budget, parts on hand. See docs/plant.md."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from pyomo.core import Binary, ConcreteModel, Constraint, NonNegativeIntegers, Objective, Var
from pyomo.core.expr.numvalue import NumericValue
from pyomo.core.expr.relational_expr import RelationalExpression

from models.arrays import Floats, Ints
from models.highs import Outcome, Solver, linear, total
from models.selection import members

_OPTIONS = {"mip_feasibility_tolerance": 1e-9}  # a budget is kept to the cent


class Variants(NamedTuple):
    """One entry per way to build a drive, by duty and then cheapest first."""

    duty: Ints
    cost: Floats  # with the labor of fitting it
    saving: Floats  # a year
    belt: Ints  # its part, as a number
    uses: Sequence[Mapping[int, int]]  # how many of each part that is on hand
    section: Ints  # its profile, as a number


class Terms(NamedTuple):
    part_cost: float = 0.0
    max_belt_parts: int | None = None
    budget: float | None = None
    max_payback: float | None = None
    on_hand: Sequence[int] = ()  # by part
    price: Sequence[float] = ()
    max_sections: int | None = None

    @property
    def may_defer(self) -> bool:
        return self.budget is not None or self.max_payback is not None


class Plan(NamedTuple):
    chosen: Ints  # entries of the variants, at most one for each duty
    free: Mapping[tuple[int, int], int]  # (duty, part) → how many it takes of those on hand


class Joint:
    """x: a variant is built. y: a belt part is kept. z: a profile is kept.
    free: a duty takes a part on hand."""

    def __init__(self, variants: Variants, terms: Terms) -> None:
        self.variants, self.terms, self.model = (
            variants,
            terms,
            ConcreteModel(name="beltsynth plant"),
        )
        self.duties = members(variants.duty.tolist())
        self.model.x = Var(range(len(variants.duty)), domain=Binary)
        self.x = list(self.model.x.values())
        self._one_drive()
        self._belt_parts()
        self._sections()
        self._on_hand()
        if terms.max_belt_parts is not None:
            self._max_belt_parts(terms.max_belt_parts)
        if terms.max_sections is not None:
            self._max_sections(terms.max_sections)
        if terms.budget is not None:
            self._budget(terms.budget)
        if terms.max_payback is not None:
            self._payback(terms.max_payback)
        self.model.objective = Objective(expr=self.expense())

    def _one_drive(self) -> None:
        """Σ x = 1 for each duty; ≤ 1 where it may be deferred."""
        least = 0 if self.terms.may_defer else 1
        self.model.one_drive = Constraint(
            list(self.duties), rule=lambda _, duty: (least, self._sum(self.duties[duty]), 1)
        )

    def _belt_parts(self) -> None:
        """Σ x ≤ y over the variants of one duty with one belt."""
        counted = self.terms.part_cost > 0 or self.terms.max_belt_parts is not None
        self.model.y, self.model.belt_part = self._kept(self.variants.belt, counted)

    def _sections(self) -> None:
        """Σ x ≤ z over the variants of one duty with one profile."""
        counted = self.terms.max_sections is not None
        self.model.z, self.model.section = self._kept(self.variants.section, counted)

    def _kept(self, kinds: Ints, counted: bool) -> tuple[Var, Constraint]:
        """A variable for each kind, which is 1 where any duty builds a variant of that kind."""
        pairs = zip(self.variants.duty.tolist(), kinds.tolist(), strict=True)
        using = members(list(pairs) if counted else [])
        kept = Var(sorted({kind for _, kind in using}), domain=Binary)
        return kept, Constraint(
            list(using), rule=lambda _, duty, kind: self._sum(using[duty, kind]) <= kept[kind]
        )

    def _max_sections(self, most: int) -> None:
        """Σ z ≤ M."""
        self.model.max_sections = Constraint(expr=self.sections() <= most)

    def _max_belt_parts(self, most: int) -> None:
        """Σ y ≤ N."""
        self.model.max_belt_parts = Constraint(expr=self.belt_parts() <= most)

    def _on_hand(self) -> None:
        """free ≤ Σ quantity × x for each duty and part, and Σ free ≤ on hand for each part."""
        needs: dict[tuple[int, int], dict[int, int]] = {}
        for entry, duty in enumerate(self.variants.duty.tolist()):
            for part, quantity in self.variants.uses[entry].items():
                needs.setdefault((duty, part), {})[entry] = quantity
        takers = list(needs)
        by_part = members([part for _, part in takers])
        m = self.model
        m.free = Var(takers, domain=NonNegativeIntegers)

        def needed(_: object, *taker: int) -> RelationalExpression:
            entries = needs[taker[0], taker[1]]
            return m.free[taker] <= linear([*entries.values()], (self.x[e] for e in entries))

        def held(_: object, part: int) -> RelationalExpression:
            return total(m.free[takers[at]] for at in by_part[part]) <= self.terms.on_hand[part]

        m.on_hand_needed = Constraint(takers, rule=needed)
        m.on_hand_held = Constraint(list(by_part), rule=held)

    def _budget(self, budget: float) -> None:
        """Σ cost × x − Σ price × free ≤ B."""
        self.model.budget = Constraint(expr=self.outlay() <= budget)

    def _payback(self, years: float) -> None:
        """Σ (cost − years × saving) × x − Σ price × free ≤ 0 for each duty."""
        unpaid = self.variants.cost - years * self.variants.saving
        takers = list(self.model.free)
        taking = members([duty for duty, _ in takers])

        def paid_back(_: object, duty: int) -> RelationalExpression:
            entries, own = self.duties[duty], [takers[at] for at in taking.get(duty, ())]
            return (
                linear(unpaid[entries], (self.x[e] for e in entries)) - self._free_worth(own) <= 0
            )

        self.model.payback = Constraint(list(self.duties), rule=paid_back)

    def _sum(self, entries: Sequence[int]) -> NumericValue:
        return total(self.x[entry] for entry in entries)

    def _free_worth(self, takers: Sequence[tuple[int, int]]) -> NumericValue:
        prices = [self.terms.price[part] for _, part in takers]
        return linear(prices, (self.model.free[taker] for taker in takers))

    def outlay(self) -> NumericValue:
        return linear(self.variants.cost, self.x) - self._free_worth(list(self.model.free))

    def belt_parts(self) -> NumericValue:
        return total(self.model.y.values())

    def sections(self) -> NumericValue:
        return total(self.model.z.values())

    def expense(self) -> NumericValue:
        return self.outlay() + self.terms.part_cost * self.belt_parts()

    def worth(self, values: Floats) -> NumericValue:
        """Σ value × x."""
        return linear(values, self.x)

    def hold(self, expression: NumericValue, least: float) -> None:
        """Keep what an earlier stage reached."""
        self.model.reached = Constraint(expr=expression >= least)

    def minimize(
        self,
        expression: NumericValue,
        start: Plan | None,
        seconds: float,
        watch: Callable[[float, float], None] | None = None,
    ) -> tuple[Plan | None, Outcome]:
        self.model.objective.set_value(expression)
        if start is not None:
            self._start_from(start)
        free = self.model.free
        solver = Solver(self.model, **_OPTIONS)
        outcome = solver.solve([*self.x, *free.values()], seconds, start is not None, watch)
        if outcome.values is None:
            return None, outcome
        built, taken = np.split(outcome.values.round().astype(int), [len(self.x)])
        by_taker = {taker: n for taker, n in zip(free, taken.tolist(), strict=True) if n}
        return Plan(np.flatnonzero(built), by_taker), outcome

    def _start_from(self, plan: Plan) -> None:
        built = set(plan.chosen.tolist())
        for entry, variable in enumerate(self.x):
            variable.set_value(int(entry in built))
        for kept, kinds in (
            (self.model.y, self.variants.belt),
            (self.model.z, self.variants.section),
        ):
            used = set(kinds[plan.chosen].tolist())
            for kind, variable in kept.items():
                variable.set_value(int(kind in used))
        for taker, variable in self.model.free.items():
            variable.set_value(plan.free.get(taker, 0))
