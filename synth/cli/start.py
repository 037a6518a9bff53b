"""Two ways in which the command spares its own process some work as it starts."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import ModuleType

_TESTING = "numpy.testing"


def on_a_roomy_stack(work: Callable[[], object]) -> None:
    """CPython keeps frames in blocks of 16 kB, and asks the system for one at each call across a
    block's end. Importing numpy from inside a command did that a thousand times. A frame that
    claims much room gets a large block, whose other half serves all the calls below it.
    """

    def call() -> None:
        work()

    call.__code__ = call.__code__.replace(co_stacksize=1 << 15)
    call()


@contextmanager
def numpy_testing_put_off() -> Iterator[None]:
    """Within the block, importing numpy.testing does not load it; using it does."""
    import numpy

    class StandIn(ModuleType):
        def __getattr__(self, wanted: str) -> object:
            withdraw()
            from numpy import testing

            return getattr(testing, wanted)

    def withdraw() -> None:
        if sys.modules.get(_TESTING) is stand_in:
            del sys.modules[_TESTING], vars(numpy)["testing"]

    stand_in = StandIn(_TESTING)
    if sys.modules.setdefault(_TESTING, stand_in) is stand_in:
        vars(numpy)["testing"] = stand_in
    try:
        yield
    finally:
        withdraw()


def load_pyomo() -> None:
    """Pyomo imports numpy's tools for tests, and with them unittest, only for SciPy's sake."""
    with numpy_testing_put_off():
        import pyomo.core  # noqa: F401
