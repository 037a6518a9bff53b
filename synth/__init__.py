"""beltsynth: an optimizer for belt drives.

>>> import synth
>>> result = synth.solve("scenarios/blower.toml")  # doctest: +SKIP
>>> result.drives[0].belt.part  # doctest: +SKIP
"""

import os
import sys
from importlib import import_module
from importlib.machinery import PathFinder

from synth.drives import hooks as _hooks
from synth.reports import formats as _formats
from synth.reports.version import __version__ as __version__

TYPE_CHECKING = False
if TYPE_CHECKING:
    from synth.drives.advice import Binding, Explanation, Headroom, Remedy, Removal, Verdict
    from synth.drives.records import (
        BeltChoice,
        Drive,
        Governing,
        IdlerChoice,
        Install,
        LayoutChoice,
        Opinion,
        OrderLine,
        PathPulley,
        PulleyChoice,
        RuleCheck,
        Step,
        Train,
    )
    from synth.drives.results import Report, Result, Results
    from synth.drives.sharing import PlanTotals, Sharing
    from synth.engineering.shafts import Keyway
    from synth.errors import InputError, SolverError
    from synth.inputs.scenario.model import Scenario
    from synth.tasks.check import check
    from synth.tasks.geometry import BeltFit, Geometry, geometry
    from synth.tasks.retrofit.energy import Energy
    from synth.tasks.retrofit.order import PartTotal
    from synth.tasks.retrofit.outcome import ActionTotal, Retrofit, Totals
    from synth.tasks.retrofit.rows import CoggedSwap, OldDrive, Row
    from synth.tasks.retrofit.run import retrofit
    from synth.tasks.solve import solve
    from synth.tasks.studies.front import tradeoff
    from synth.tasks.studies.grid import sweep
    from synth.tasks.studies.records import Front, Point, Sweep
    from synth.tasks.troubleshooting.records import Cause, Troubleshooting
    from synth.tasks.troubleshooting.run import troubleshoot

__all__ = [
    "ActionTotal",
    "BeltChoice",
    "BeltFit",
    "Binding",
    "Cause",
    "CoggedSwap",
    "Drive",
    "Energy",
    "Explanation",
    "Front",
    "Geometry",
    "Governing",
    "Headroom",
    "IdlerChoice",
    "InputError",
    "Install",
    "Keyway",
    "LayoutChoice",
    "OldDrive",
    "Opinion",
    "OrderLine",
    "PartTotal",
    "PathPulley",
    "PlanTotals",
    "Point",
    "PulleyChoice",
    "Remedy",
    "Removal",
    "Report",
    "Result",
    "Results",
    "Retrofit",
    "Row",
    "RuleCheck",
    "Scenario",
    "Sharing",
    "SolverError",
    "Step",
    "Sweep",
    "Totals",
    "Train",
    "Troubleshooting",
    "Verdict",
    "check",
    "geometry",
    "retrofit",
    "solve",
    "sweep",
    "tradeoff",
    "troubleshoot",
]

# Imported on first use, so that `--help` loads neither numpy nor Pyomo.
_HOMES = {
    "synth.drives.advice": "Binding Explanation Headroom Remedy Removal Verdict",
    "synth.drives.records": "BeltChoice Drive Install OrderLine PulleyChoice RuleCheck Step Train"
    " Governing Opinion IdlerChoice LayoutChoice PathPulley",
    "synth.drives.results": "Report Result Results",
    "synth.drives.sharing": "PlanTotals Sharing",
    "synth.engineering.shafts": "Keyway",
    "synth.errors": "InputError SolverError",
    "synth.inputs.scenario.model": "Scenario",
    "synth.tasks.check": "check",
    "synth.tasks.geometry": "BeltFit Geometry geometry",
    "synth.tasks.retrofit.energy": "Energy",
    "synth.tasks.retrofit.order": "PartTotal",
    "synth.tasks.retrofit.outcome": "ActionTotal Retrofit Totals",
    "synth.tasks.retrofit.rows": "CoggedSwap OldDrive Row",
    "synth.tasks.retrofit.run": "retrofit",
    "synth.tasks.solve": "solve",
    "synth.tasks.studies.front": "tradeoff",
    "synth.tasks.studies.grid": "sweep",
    "synth.tasks.studies.records": "Front Point Sweep",
    "synth.tasks.troubleshooting.records": "Cause Troubleshooting",
    "synth.tasks.troubleshooting.run": "troubleshoot",
}


def _refuse_shadows() -> None:
    """Python would take a user's own `models` or `catalog` for ours, and fail obscurely."""
    home, shadows = os.path.dirname(os.path.dirname(__file__)), []
    for name in ("models", "catalog"):
        if name in sys.modules:
            file = getattr(sys.modules[name], "__file__", None)
        else:
            file = getattr(PathFinder.find_spec(name), "origin", None)
        ours = os.path.realpath(os.path.join(home, name))
        if file and os.path.realpath(os.path.dirname(file)) != ours:
            package = os.path.basename(file).startswith("__init__.")
            which = f"its folder, say to my_{name}" if package else f"it, say to my_{name}.py"
            shadows.append(f"{file} hides beltsynth's own package `{name}`. Rename {which}.")
    if shadows:
        raise ImportError(" ".join([*shadows, "The `beltsynth` command is not affected."]))


if not TYPE_CHECKING:  # a type checker would accept any name, a misspelt one too

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names.split():
                if home not in sys.modules:
                    _refuse_shadows()
                return getattr(import_module(home), name)
        raise AttributeError(f"module 'synth' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


_hooks.to_text, _hooks.save, _hooks.to_html = _formats.to_text, _formats.save, _formats.to_html
_hooks.save_cards = _formats.save_cards
if sys.argv[:1] != ["-m"]:  # `python -m synth` has yet to take the working folder off the path
    _refuse_shadows()
