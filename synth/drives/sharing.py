"""How drives chosen together compare with choosing each alone."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from synth.drives.records import Drive


def profiles(drives: Iterable[Drive]) -> Counter[str]:
    """How many drives have each profile."""
    return Counter(drive.profile for drive in drives)


class PlanTotals(NamedTuple):
    belt_parts: int
    hardware_cost: float
    total: float  # with the charge for each belt part

    @classmethod
    def of(cls, drives: Iterable[Drive], part_cost: float | None) -> "PlanTotals":
        drives = list(drives)
        parts, cost = len({drive.spare for drive in drives}), sum(d.cost for d in drives)
        return cls(parts, cost, cost + (part_cost or 0) * parts)


class Sharing(NamedTuple):
    """`alone` is the same drives, each chosen by itself and bought whole."""

    part_cost: float | None
    max_belt_parts: int | None
    budget: float | None
    max_payback: float | None
    alone: PlanTotals
    plan: PlanTotals
    from_stock: float  # what the parts taken from those on hand would have cost
    reason: str | None  # why there is no plan
    max_sections: int | None = None
    sections_alone: int = 0  # the different profiles
    sections: int = 0
