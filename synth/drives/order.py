"""What to order for a drive: the belt, the pulleys, their bushes and their bores."""

from collections.abc import Iterable, Iterator

from catalog.schema import Section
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
        side, pulley, prices = bore.side, bore.pulley, bore.figures
        if pulley.kept:
            yield _kept(f"{side} pulley", pulley.part, 1)
            continue
        bored = f"{bore.keyway_in_words}, {bore.in_words}"
        traits = [
            "made to order" if pulley.made_to_order else "",
            "finished bore" if pulley.inch_bores else "",
            "flanged" if pulley.flange else "",
            f"for bush {pulley.bush}" if pulley.bush else bored,
        ]
        name, text = pulley.part, ", ".join(filter(None, traits))
        line = OrderLine(f"{side} pulley", name, text, 1, prices.bare_price, basis(name))
        if pulley.bush:
            bush = offer.catalog.bushes[pulley.bush]
            name, text = bush_part(bush), f"{bush.system} bush, {bored}"
            yield line
            line = OrderLine(f"{side} bush", name, text, 1, prices.bush_price, basis(name))
            line = line._replace(bush_system=bush.system, screw_torque_nm=bush.screw_torque)
        yield line._replace(bore_mm=bore.mm, bore=bore.in_words)


def _kept(role: str, part: str, count: int) -> OrderLine:
    return OrderLine(role, part, "yours, kept: do not order", count, 0.0, KEPT, on_hand=count)


def cost_basis(lines: Iterable[OrderLine]) -> str:
    return cost_basis_of(line.basis for line in lines)


def cost_basis_of(of_lines: Iterable[str]) -> str:
    bases = set(of_lines) - {KEPT}
    return "mixed" if len(bases) > 1 else next(iter(bases), "estimated")
