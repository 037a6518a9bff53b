"""What `sweep` and `tradeoff` return."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from synth.drives.advice import Remedy
from synth.drives.records import DRIVE_COLUMNS, TRAIN_COLUMNS, Drive, Train, plain
from synth.drives.results import SCHEMA, Report, Result
from synth.inputs.scenario.stating import shown
from synth.search.offer import Offer


class Point(NamedTuple):
    case: str | None
    values: dict[str, object]  # the case's overrides and the varied keys, in the product's units
    status: str  # optimal, feasible or infeasible
    drive: Drive | None
    change: str | None  # against the point before it on the last axis: section, parts or status
    reason: str | None
    remedy: Remedy | None
    train: Train | None = None  # with two stages; `drive` is then the first of them
    gap: float | None = None  # only where the time limit ended its search before a proof

    @property
    def best(self) -> Train | Drive | None:
        return self.train or self.drive


@dataclass(frozen=True, repr=False)
class Sweep(Report):
    """The points run through the cases, then the axes, the last axis fastest."""

    status: str  # infeasible only where no point has a drive; feasible where any is unproven
    name: str
    objective: str  # of the first point
    axes: Mapping[str, Sequence[object]]
    cases: tuple[str, ...]
    points: tuple[Point, ...]
    assumptions: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "schema": SCHEMA,
            "name": self.name,
            "status": self.status,
            "objective": self.objective,
            "assumptions": plain(self.assumptions),
            "points": plain(self.points),
        }

    def table(self) -> tuple[Sequence[str], list[dict[str, object]]]:
        head = ["case"] * bool(self.cases) + list(self.axes)
        rows = [
            ({"case": point.case} if self.cases else {})
            | {key: _cell(point.values[key]) for key in self.axes}
            | {"status": point.status, "change": point.change, "reason": point.reason}
            | (point.best.to_row() if point.best else {})
            for point in self.points
        ]
        of_trains = TRAIN_COLUMNS * any(point.train for point in self.points)
        return (*head, "status", "change", *DRIVE_COLUMNS, "reason", *of_trains), rows


def _cell(value: object) -> object:
    if isinstance(value, tuple):
        return ", ".join(value) if isinstance(value[0], str) else shown(value)
    return plain(value)


@dataclass(frozen=True, repr=False)
class Front(Result):
    """`drives` run along the Pareto front, from the best in the first objective."""

    objectives: tuple[str, str] = ("cost", "size")

    @property
    def objective(self) -> str:
        return self.objectives[0]

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"objectives": list(self.objectives)}


def uncounted_on_hand(offer: Offer) -> tuple[str, ...]:
    return ("Stock on hand is not counted in a study.",) * bool(offer.prices.on_hand)
