"""beltsynth: an optimizer for belt drives.

>>> import synth
>>> result = synth.solve("scenarios/blower.toml")  # doctest: +SKIP
>>> result.drives[0].belt.part  # doctest: +SKIP
"""

from importlib import import_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from synth.errors import InputError, SolverError
    from synth.tasks.check import check
    from synth.tasks.retrofit.run import retrofit
    from synth.tasks.solve import solve
    from synth.tasks.studies.front import tradeoff
    from synth.tasks.studies.grid import sweep

__version__ = "0.1.0"
__all__ = ["InputError", "SolverError", "check", "retrofit", "solve", "sweep", "tradeoff"]

# Imported on first use, so that `--help` loads neither numpy nor Pyomo.
_HOMES = {
    "InputError": "synth.errors",
    "SolverError": "synth.errors",
    "check": "synth.tasks.check",
    "retrofit": "synth.tasks.retrofit.run",
    "solve": "synth.tasks.solve",
    "sweep": "synth.tasks.studies.grid",
    "tradeoff": "synth.tasks.studies.front",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'synth' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
