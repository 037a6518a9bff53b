"""What to order for a drive: the belt, the pulleys, their bushes and their bores."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from catalog.schema import Bush, Pulley, Section
from synth.drives.figures import Figures
from synth.drives.records import OrderLine
from synth.search.limits import BORE_MATCH
from synth.search.offer import Offer
from synth.search.part_tables import Parts
from synth.search.pricing import bush_part
from synth.units import INCH

_KINDS = {
    "classical": "classical V-belt",
    "narrow": "narrow V-belt",
    "cogged": "cogged V-belt",
    "poly-v": "Poly-V belt",
    "trapezoidal": "timing belt",
    "htd": "HTD belt",
    "stpd": "STPD belt",
    "polyurethane": "polyurethane belt",
}


class Bore(NamedTuple):
    mm: float
    text: str
    standard: bool  # False where a bush must be rebored or specially ordered
    stated: bool


def bore_to_order(pulley: Pulley, bush: Bush | None, shaft: float, stated: bool) -> Bore:
    """A stated shaft's own size; else the least standard bore that is thick enough."""
    if not stated:
        sizes = [*bush.bores] if bush else []
        whole = min(max(math.ceil(shaft), pulley.min_bore), max(pulley.max_bore, shaft))
        mm = min((size for size in sizes if size >= shaft), default=round(float(whole), 1))
        return Bore(mm, f"{mm:g} mm", True, False)
    sizes = [*bush.bores, *bush.inch_bores.values()] if bush else []
    standard = not sizes or any(abs(size - shaft) < BORE_MATCH for size in sizes)
    return Bore(shaft, _shaft_text(shaft), standard, True)


def _shaft_text(mm: float) -> str:
    """
    >>> _shaft_text(42), _shaft_text(36.5125), _shaft_text(15.875), _shaft_text(50.8)
    ('42 mm', '1-7/16 in', '5/8 in', '2 in')
    """
    sixteenths = round(16 * mm / INCH)
    if mm == round(mm) or abs(sixteenths * INCH / 16 - mm) > BORE_MATCH:
        return f"{round(mm, 2):g} mm"
    whole, rest = divmod(Fraction(sixteenths, 16), 1)
    return "-".join(str(part) for part in (whole, rest) if part) + " in"


def belt_description(section: Section, double_sided: bool) -> str:
    sides = ", double-sided" if double_sided else ""
    return f"{section.maker_name} {_KINDS[section.family]}{sides}"


def order_lines(
    offer: Offer, parts: Parts, row: Figures, bores: tuple[Bore, Bore], no_substitute: bool
) -> Iterator[OrderLine]:
    basis, section, belt = offer.prices.basis, parts.section, offer.prices.name(parts.belt_name)
    count = int(parts.width.width) if section.width_key == "belts" else 1
    description = belt_description(section, parts.double_sided) + ", no substitute" * no_substitute
    yield OrderLine("belt", belt, description, count, row.belt_unit_price, basis(belt))
    sides = ("driver", parts.driver, row.driver), ("driven", parts.driven, row.driven)
    for (side, pulley, prices), bore in zip(sides, bores, strict=True):
        bored = f"bore {bore.text}{'' if bore.stated else ' (assumed)'}"
        traits = [
            "made to order" if pulley.made_to_order else "",
            "flanged" if pulley.flange else "",
            f"for bush {pulley.bush}" if pulley.bush else f"keyed, {bored}",
        ]
        name, text = pulley.part, ", ".join(filter(None, traits))
        line = OrderLine(f"{side} pulley", name, text, 1, prices.bare_price, basis(name))
        if pulley.bush:
            bush = offer.catalog.bushes[pulley.bush]
            name, text = bush_part(bush), f"{bush.system} bush, {bored}"
            yield line
            line = OrderLine(f"{side} bush", name, text, 1, prices.bush_price, basis(name))
        yield line._replace(bore_mm=bore.mm, bore=bored)


def cost_basis(lines: Iterable[OrderLine]) -> str:
    bases = {line.basis for line in lines}
    return "mixed" if len(bases) > 1 else next(iter(bases), "estimated")
