"""What `solve` and `check` return."""

import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from synth.drives import hooks
from synth.drives.advice import Explanation, Remedy, Removal
from synth.drives.records import DRIVE_COLUMNS, TRAIN_COLUMNS, Drive, Train, plain
from synth.drives.sharing import PlanTotals, Sharing, profiles
from synth.errors import Caution, Standing
from synth.inputs.scenario.assumptions import assumptions as scenario_assumptions
from synth.inputs.scenario.model import Scenario
from synth.search.offer import UNKNOWN_PARTS, Offer

if TYPE_CHECKING:
    import pandas as pd

SCHEMA = 1
Json = dict[str, Any]  # as `json.loads` gives it


class TableInTurn(NamedTuple):
    """A table whose rows may come one at a time. A cell that is None or `...` is empty."""

    columns: Sequence[str]
    rows: Iterable[Sequence[object]]
    unrounded: int = 0  # so many columns, from the first, hold figures that `plain` would round

    @classmethod
    def of(cls, columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> "TableInTurn":
        return cls(columns, ([*map(row.get, columns)] for row in rows))


class Report(ABC):
    """A frozen result: JSON data, a table, and a readable display."""

    status: str
    assumptions: tuple[str, ...]

    @abstractmethod
    def to_dict(self) -> Json:
        """The data that `--format json` prints."""

    @abstractmethod
    def table(self) -> tuple[Sequence[str], list[dict[str, object]]]:
        """The columns and rows that `--format csv` prints."""

    def data_in_turn(self) -> Json:
        """As `to_dict`, but its rows may be an iterator."""
        return self.to_dict()

    def table_in_turn(self) -> TableInTurn:
        """As `table`, for writing it."""
        return TableInTurn.of(*self.table())

    def whole(self) -> Self:
        """With every drive described, for a format that goes through them many times."""
        return self

    @property
    def complete(self) -> bool:
        """False where the command exits with 1: no drive, or a failed check."""
        return self.status not in ("infeasible", "fail")

    @property
    def warnings(self) -> tuple[str, ...]:
        """The assumptions about the input that may change an answer."""
        return tuple(
            text
            for text in self.assumptions
            if isinstance(text, Caution) or text.startswith(UNKNOWN_PARTS)
        )

    @property
    def warnings_in_text(self) -> tuple[str, ...]:
        """Those that the text gives a place of their own, so that a terminal needs them once."""
        return ()

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        columns, rows = self.table()
        return pd.DataFrame(rows, columns=list(columns))

    def to_text(self, units: str = "metric", width: int = 100, verbose: bool = False) -> str:
        """What the terminal shows. `verbose` adds the standing assumptions and other detail."""
        return hooks.to_text(self, units, width, verbose)

    def save(self, path: str | os.PathLike[str], units: str = "metric") -> None:
        """Write a file, whole or not at all, in the format of its ending."""
        hooks.save(self, path, units)

    def save_cards(self, path: str | os.PathLike[str], units: str = "metric") -> None:
        """Write an HTML file with a fitter's card, one page long, for each drive to be built."""
        hooks.save_cards(self, path, units)

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return hooks.to_html(self)


@dataclass(frozen=True, repr=False)
class Result(Report):
    """`status` is optimal, feasible or infeasible from `solve`, and pass or fail from `check`."""

    status: str
    scenario: Scenario
    drives: tuple[Drive, ...]
    assumptions: tuple[str, ...]
    gap: float | None = None
    reason: str | None = None
    removed: tuple[Removal, ...] = ()
    remedies: tuple[Remedy, ...] = ()
    explanation: Explanation | None = None
    options: tuple[str, ...] = ()  # the flags that, with the scenario, reproduce it
    without_idler: Drive | None = field(default=None, kw_only=True)  # on fixed centers
    trains: tuple[Train, ...] = field(default=(), kw_only=True)  # `drives` is the first's stages
    rank: int = field(default=1, kw_only=True)  # of its first drive, among those that were found

    @property
    def name(self) -> str:
        return self.scenario.name

    @property
    def objective(self) -> str:
        return self.scenario.search.objective

    def alternative(self, rank: int) -> "Result":
        """The drive or train of that rank alone, from 1, to be shown or saved as the chosen one."""
        ranked: Sequence[Train | Drive] = self.trains or self.drives
        if not 1 <= rank <= max(len(ranked), 1):
            raise IndexError(f"rank {rank}: the result has {len(ranked)} to choose from")
        if not ranked:
            return self
        picked, first = ranked[rank - 1], _own_assumptions(ranked[0])
        assumed = (
            *(text for text in self.assumptions if text not in first),
            *_own_assumptions(picked),
        )
        drives, trains = (
            (picked.stages, (picked,)) if isinstance(picked, Train) else ((picked,), ())
        )
        rank += self.rank - 1
        return replace(self, drives=drives, trains=trains, assumptions=assumed, rank=rank)

    def stage(self, number: int) -> "Result":
        """Stage 1 or 2 of the best train, to be shown as a drive of its own."""
        named = {**self.scenario.values, "name": f"{self.name}, stage {number}"}
        scenario, drive = replace(self.scenario, values=named), self.drives[number - 1]
        return replace(self, scenario=scenario, drives=(drive,), trains=())

    def to_dict(self) -> Json:
        data: dict[str, object] = {
            "schema": SCHEMA,
            "name": self.name,
            "status": self.status,
            "objective": self.objective,
            "gap": self.gap,
            "assumptions": self.assumptions,
            "drives": self.drives,
        }
        if self.scenario.two_stages:
            data["trains"] = self.trains
        if self.status == "infeasible":
            data |= {"reason": self.reason, "removed": self.removed, "remedies": self.remedies}
        if self.without_idler is not None:
            data["without_idler"] = self.without_idler
        if self.explanation is not None:
            data["explanation"] = self.explanation
        return plain(data)

    def table(self) -> tuple[Sequence[str], list[dict[str, object]]]:
        head: dict[str, object] = {"name": self.name, "status": self.status}
        ranked: Sequence[Train | Drive] = self.trains or self.drives
        rows = [head | {"rank": at + 1} | each.to_row() for at, each in enumerate(ranked)]
        return (*head, "rank", *DRIVE_COLUMNS, *TRAIN_COLUMNS * self.scenario.two_stages), rows


@dataclass(frozen=True, repr=False)
class Results(Report):
    """Several scenarios. `sharing` is there where they were chosen together."""

    status: str
    gap: float | None
    results: tuple[Result, ...]
    sharing: Sharing | None = None

    @property
    def complete(self) -> bool:
        return super().complete and all(result.complete for result in self.results)

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.results[0].warnings

    @property
    def totals(self) -> Json:
        """Over each scenario's first drive; the cost is the hardware alone."""
        best = [result.drives[0] for result in self.results if result.drives]
        plan = PlanTotals.of(best, None)
        totals = {"solved": len(best), "cost": plan.hardware_cost, "belt_parts": plan.belt_parts}
        return totals | {"sections": len(profiles(best))}

    def to_dict(self) -> Json:
        head = {"schema": SCHEMA, "status": self.status, "gap": self.gap, "totals": self.totals}
        sharing = {"sharing": self.sharing} if self.sharing else {}
        return plain(head | sharing) | {"results": [result.to_dict() for result in self.results]}

    def table(self) -> tuple[Sequence[str], list[dict[str, object]]]:
        rows: list[dict[str, object]] = [
            row
            for result in self.results
            for row in result.table()[1] or [{"name": result.name, "status": result.status}]
        ]
        return ("name", "status", "rank", *DRIVE_COLUMNS), rows


def _own_assumptions(choice: Train | Drive) -> Sequence[str]:
    if isinstance(choice, Train):
        return choice.of_stages(lambda drive: drive.assumptions)
    return choice.assumptions


def price_assumptions(offer: Offer, drives: Sequence[Drive]) -> list[str]:
    return assumptions_of_prices(offer, {drive.cost_basis for drive in drives})


def assumptions_of_prices(offer: Offer, cost_bases: set[str]) -> list[str]:
    said = list(offer.warnings)
    if cost_bases - {"listed"}:
        scale = f" × {offer.prices.scale:g}" if offer.prices.scale != 1 else ""
        said.append(
            Standing(
                f"Estimated prices are in 2011 list euros{scale}. They rank drives and are not"
                " quotes; --prices FILE takes your own."
            )
        )
    if offer.prices.listed_only:
        said.append("Only the parts of the price list were searched.")
    return said


def all_assumptions(offer: Offer, scenario: Scenario, drives: Sequence[Drive]) -> tuple[str, ...]:
    """The scenario's, the prices' and the first drive's."""
    of_the_drive = drives[0].assumptions if drives else ()
    return (*scenario_assumptions(scenario), *price_assumptions(offer, drives), *of_the_drive)
