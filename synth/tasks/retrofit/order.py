"""One order for many drives."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from synth.drives.records import OrderLine, Spare


class PartTotal(NamedTuple):
    """One line of the consolidated order."""

    kind: str  # belt, pulley or bush
    part: str
    description: str
    quantity: int
    on_hand: int  # of the quantity, taken free
    unit_price: float
    cost: float
    basis: str
    drives: tuple[str, ...]
    role: str = ""  # as on a drive's order; the kind, where it serves both shafts
    bore_mm: float | None = None


class Need(NamedTuple):
    drive: str  # its id
    line: OrderLine
    spare: Spare | None = None  # the drive's belt, where any maker's will do


def added_up(needs: Iterable[Need]) -> tuple[PartTotal, ...]:
    """Bushes and pilot-bore pulleys are equal only in the same bore. A standard belt is one line
    whichever maker's table it stood under, unless it takes no substitute or has another price."""
    uses: dict[Hashable, list[Need]] = {}
    for need in needs:
        line = need.line
        standard = need.spare and line.role == "belt" and "no substitute" not in line.description
        key = need.spare if standard else (_kind(line), line.part, line.description)
        uses.setdefault((key, round(line.unit_price, 7)), []).append(need)
    return tuple(sorted(map(_total, uses.values()), key=lambda total: total[:3]))


def _kind(line: OrderLine) -> str:
    return line.role.rpartition(" ")[2]


def _total(needs: Sequence[Need]) -> PartTotal:
    lines = [need.line for need in needs]
    first = lines[0]
    return PartTotal(
        kind=_kind(first),
        part=first.part,
        description=" or ".join(dict.fromkeys(line.description for line in lines)),
        quantity=sum(line.quantity for line in lines),
        on_hand=sum(line.on_hand for line in lines),
        unit_price=first.unit_price,
        cost=sum(line.cost for line in lines),
        basis=first.basis,
        drives=tuple(dict.fromkeys(need.drive for need in needs)),
        role=first.role if all(line.role == first.role for line in lines) else _kind(first),
        bore_mm=first.bore_mm,
    )
