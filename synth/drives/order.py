"""What to order for a drive: the belt, the pulleys, their bushes and their bores."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from catalog.schema import Pulley, Section
from synth.drives.figures import Figures
from synth.drives.records import OrderLine
from synth.drives.shafts import Bores
from synth.search.offer import Offer
from synth.search.parts import Parts
from synth.search.pricing import bush_part

KEPT = "kept"  # the basis of a line that is not ordered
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


def belt_description(section: Section, double_sided: bool) -> str:
    sides = ", double-sided" if double_sided else ""
    kind = "light-duty V-belt" if section.light_duty else _KINDS[section.family]
    return f"{section.maker_name} {kind}{sides}"


def order_lines(
    offer: Offer, parts: Parts, row: Figures, bores: Bores, no_substitute: bool
) -> Iterator[OrderLine]:
    basis, section, belt = offer.prices.basis, parts.section, offer.prices.name(parts.belt_name)
    count = int(parts.width.width) if section.width_key == "belts" else 1
    description = belt_description(section, parts.double_sided) + ", no substitute" * no_substitute
    if parts.length.kept:
        yield _kept("belt", belt, count)
    else:
        yield OrderLine("belt", belt, description, count, row.belt_unit_price, basis(belt))
    for bore in bores:
        prices = bore.figures.bare_price, bore.figures.bush_price
        words = bore.in_words, bore.keyway_in_words
        yield from _pulley_lines(offer, bore.side, bore.pulley, bore.mm, *prices, *words)


@lru_cache(maxsize=4096, typed=True)
def _pulley_lines(
    offer: Offer,
    side: str,
    pulley: Pulley,
    mm: float,
    price: float,
    bush_price: float,
    bore: str,
    keyway: str,
) -> tuple[OrderLine, ...]:
    """The pulley, and its bush if it has one. Many drives of a plant order the same."""
    if pulley.kept:
        return (_kept(f"{side} pulley", pulley.part, 1),)
    basis, bored = offer.prices.basis, f"{keyway}, {bore}"
    traits = [
        "made to order" if pulley.made_to_order else "",
        "finished bore" if pulley.inch_bores else "",
        "flanged" if pulley.flange else "",
        f"for bush {pulley.bush}" if pulley.bush else bored,
    ]
    name, text = pulley.part, ", ".join(filter(None, traits))
    own = OrderLine(f"{side} pulley", name, text, 1, price, basis(name))
    if not pulley.bush:
        return (own._replace(bore_mm=mm, bore=bore),)
    bush = offer.catalog.bushes[pulley.bush]
    name, text = bush_part(bush), f"{bush.system} bush, {bored}"
    fitted = 0, mm, bore, bush.system, bush.screw_torque
    return own, OrderLine(f"{side} bush", name, text, 1, bush_price, basis(name), *fitted)


def _kept(role: str, part: str, count: int) -> OrderLine:
    return OrderLine(role, part, "yours, kept: do not order", count, 0.0, KEPT, on_hand=count)


def cost_basis(lines: Iterable[OrderLine]) -> str:
    return cost_basis_of(line.basis for line in lines)


def cost_basis_of(of_lines: Iterable[str]) -> str:
    bases = set(of_lines) - {KEPT}
    return "mixed" if len(bases) > 1 else next(iter(bases), "estimated")
