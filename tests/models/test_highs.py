"""HiGHS beside Ctrl-C, and beside a program that runs it too."""

import signal

import highspy
import numpy as np
import pytest
from pyomo.core import Binary, ConcreteModel, Constraint, Objective, Var

from models.highs import Solver, linear


def test_ctrl_c_in_a_callback_is_an_interrupt_and_no_solver_fault():
    weights = np.random.default_rng(1).integers(50, 100, 40)
    model = ConcreteModel()
    model.x = Var(range(len(weights)), domain=Binary)
    x = list(model.x.values())
    model.knapsack = Constraint(expr=linear(weights, x) <= 1234.5)
    model.objective = Objective(expr=linear(-weights - 7, x))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            Solver(model).solve(x, watch=lambda *_: signal.raise_signal(signal.SIGINT))
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)


def test_a_program_may_run_highs_with_two_threads_before_and_after():
    def theirs():
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("threads", 2)
        solver.addVar(0, 1)
        return solver.run()

    model = ConcreteModel()
    model.x = Var(domain=Binary)
    model.objective = Objective(expr=linear([-1], [model.x]))
    assert theirs() == highspy.HighsStatus.kOk
    assert Solver(model).solve([model.x]).values.tolist() == [1]
    assert theirs() == highspy.HighsStatus.kOk
