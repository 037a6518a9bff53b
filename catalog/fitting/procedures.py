"""The steps of mounting a belt, and PI BELT's guide tensions."""

import tomllib
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import NamedTuple

from catalog.files import Sheet, read_text

_HERE = Path(__file__).parent
NO_TAKE_UP = "no take-up"  # stands for the method where nothing adjusts the belt


class Instruction(NamedTuple):
    text: str
    manual: str | None  # None: workshop practice
    when: str | None  # what a drive must have for the step to apply
    checks: tuple[str, ...]  # the times at which it has the tension read again


class _Procedure(NamedTuple):
    methods: list[str]
    families: list[str]
    steps: list[Instruction]


@cache
def _procedures() -> list[_Procedure]:
    data = tomllib.loads(read_text(_HERE / "procedures.toml"))
    steps = {
        name: Instruction(s["text"], s.get("manual"), s.get("when"), tuple(s.get("checks", ())))
        for name, s in data["steps"].items()
    }
    return [
        _Procedure(p["methods"], p.get("families", []), [steps[name] for name in p["steps"]])
        for p in data["procedures"]
    ]


def instructions(method: str, family: str, has: Collection[str]) -> list[Instruction]:
    """The method's steps, or else the family's, for a drive that `has` such parts."""
    own = [each for each in _procedures() if method in each.methods]
    procedure = (own or [each for each in _procedures() if family in each.families])[0]
    return [step for step in procedure.steps if step.when is None or step.when in has]


@cache
def _guide_rows() -> list[tuple[list[str], list[float]]]:
    sheet = Sheet(_HERE / "guide_tensions.csv", ("belts", "over", "up_to", "new", "run_in"))
    return [(cells[0].split(), list(map(float, cells[1:]))) for _, cells in sheet.rows]


def guide_tension(standard: str, small_diameter: float) -> tuple[float, float] | None:
    """New and run in, in N per belt or rib. None where PI BELT's table has no figure.

    >>> guide_tension("SPB", 200), guide_tension("SPB", 400)
    ((700.0, 550.0), None)
    """
    for belts, (over, up_to, new, run_in) in _guide_rows():
        if standard in belts and over < small_diameter <= up_to:
            return new, run_in
    return None
