"""The one module that talks to HiGHS."""

import logging
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike
from pyomo.common.log import pyomo_handler
from pyomo.contrib.solver.common.results import SolutionStatus, TerminationCondition
from pyomo.contrib.solver.solvers.highs import Highs
from pyomo.core import ConcreteModel
from pyomo.core.base.var import VarData
from pyomo.core.expr import LinearExpression, MonomialTermExpression

from models.arrays import Floats
from models.errors import SolverError
from models.interrupts import deferred

LARGEST_COEFFICIENT = 1e14
_INFEASIBLE = (TerminationCondition.provenInfeasible, TerminationCondition.infeasibleOrUnbounded)
_LOG = logging.getLogger(Highs.__module__)
_ONE_AT_A_TIME = threading.Lock()  # a solve takes over the process's output, so threads would hang

pyomo_handler.setStream(sys.stderr)  # standard output holds results only


class Outcome(NamedTuple):
    """`values` is None without a solution; `bound` is the objective's proven limit."""

    values: Floats | None
    proven: bool  # optimal, or infeasible
    bound: float


def linear(coefficients: ArrayLike, variables: Iterable[VarData]) -> LinearExpression:
    """Σ coefficient × variable. HiGHS drops rows with NaN or huge coefficients in silence."""
    numbers = np.asarray(coefficients, float)
    if not (np.abs(numbers) < LARGEST_COEFFICIENT).all():
        raise SolverError("the model has a coefficient that is not a finite number")
    terms = zip(numbers.tolist(), variables, strict=True)
    return LinearExpression([MonomialTermExpression(term) for term in terms])


def total(variables: Iterable[VarData]) -> LinearExpression:
    return LinearExpression(list(variables))


@contextmanager
def _own_scheduler() -> Iterator[None]:
    """HiGHS keeps the thread count of a thread's first solve, and refuses any other.

    So the count is cleared before our solve, and after it for the program that called us.
    """
    highspy.Highs.resetGlobalScheduler(True)
    try:
        yield
    finally:
        highspy.Highs.resetGlobalScheduler(True)


class Solver:
    """Solves one model, again after each change to it."""

    def __init__(self, model: ConcreteModel, **options: bool | float | str) -> None:
        self._model, self._highs, self._options = model, Highs(), options

    def solve(
        self,
        wanted: Sequence[VarData],
        time_limit: float | None = None,
        warm: bool = False,
        watch: Callable[[float, float], None] | None = None,
    ) -> Outcome:
        """The values of the `wanted` variables.

        `warm` starts from the variables' values. `watch` hears each new best objective and bound.
        """
        with _ONE_AT_A_TIME, self._interruptible(), _own_scheduler():
            if watch is not None:
                self._listen(watch)
            results = self._highs.solve(
                self._model,
                load_solutions=False,
                raise_exception_on_nonoptimal_result=False,
                threads=1,
                rel_gap=0,
                abs_gap=1e-7,
                time_limit=time_limit,
                warmstart_discrete_vars=warm,
                solver_options={"output_flag": False, **self._options},
            )
        ending = results.termination_condition
        proven = (
            ending == TerminationCondition.convergenceCriteriaSatisfied or ending in _INFEASIBLE
        )
        if not proven and ending != TerminationCondition.maxTimeLimit:
            raise SolverError(f"HiGHS ended with the status {ending.name}")
        values = None
        if results.solution_status in (SolutionStatus.optimal, SolutionStatus.feasible):
            found = results.solution_loader.get_vars(wanted)
            values = np.array([found[variable] for variable in wanted])
        bound = results.objective_bound
        return Outcome(values, proven, -np.inf if bound is None else bound)

    @contextmanager
    def _interruptible(self) -> Iterator[None]:
        """Ctrl-C inside a callback would end as a solver fault: stop HiGHS first, then raise it."""
        was_disabled = _LOG.disabled

        def stop() -> None:
            _LOG.disabled = True  # Pyomo would warn of a status that it does not know
            if self._highs._solver_model is not None:
                self._highs._solver_model.cancelSolve()

        try:
            with deferred(stop):
                yield
        finally:
            _LOG.disabled = was_disabled

    def _listen(self, watch: Callable[[float, float], None]) -> None:
        """Pyomo has no hook for progress, so this reaches for its highspy object."""
        self._highs.set_instance(self._model)
        self._highs._solver_model.cbMipInterrupt.subscribe(
            lambda event: watch(event.data_out.mip_primal_bound, event.data_out.mip_dual_bound)
        )


def write(model: ConcreteModel, path: str) -> None:
    """As .lp or .mps, by the ending, with the model's own names."""
    import pyomo.environ  # noqa: F401  (registers the writers)

    model.write(path, io_options={"symbolic_solver_labels": True})
