"""Parts on hand: what a drive could take of them, and what it then costs."""

from collections.abc import MutableMapping

import numpy as np

from catalog.schema import part_key
from catalog.tables import Floats
from synth.drives.records import Drive
from synth.search.candidates import Pairs
from synth.search.combos import Combos
from synth.search.offer import Offer
from synth.search.parts import Parts
from synth.search.pricing import bush_part


def cost_after_on_hand(combos: Combos) -> Floats:
    """What each drive costs if it has all the parts on hand to itself; on Pairs, a lower bound."""
    if isinstance(combos, Pairs):
        return np.zeros(len(combos))
    driver, driven = combos.driver, combos.driven
    free = np.minimum(combos.belt.on_hand, combos.range.belts) * combos.belt.unit_price
    same_pulley, same_bush = driver.at == driven.at, driver.bush == driven.bush
    free = free + (driver.on_hand > 0) * driver.bare_price
    free = free + (driven.on_hand > same_pulley) * driven.bare_price
    free = free + (driver.bushes_on_hand > 0) * driver.bush_price
    free = free + (driven.bushes_on_hand > same_bush) * driven.bush_price
    return (combos.cost - free).round(7)


def held_parts(
    offer: Offer, combos: Combos, row: int, parts: Parts
) -> dict[str, tuple[int, float]]:
    """The quantity and unit price of each part of a drive that is on hand, by `part_key`."""
    lines = [
        (
            offer.prices.name(parts.belt_name),
            int(combos.range.belts[row]),
            combos.belt.unit_price[row],
        )
    ]
    lines = [] if parts.length.kept else lines
    for pulley, table in ((parts.driver, combos.driver), (parts.driven, combos.driven)):
        if pulley.kept:
            continue
        lines.append((pulley.part, 1, table.bare_price[row]))
        if pulley.bush:
            lines.append((bush_part(offer.catalog.bushes[pulley.bush]), 1, table.bush_price[row]))
    held: dict[str, tuple[int, float]] = {}
    for name, quantity, price in lines:
        if offer.prices.on_hand.get(key := part_key(name)):
            held[key] = held.get(key, (0, 0))[0] + quantity, float(price)
    return held


def take_on_hand(drive: Drive, shelf: MutableMapping[str, int]) -> Drive:
    """The drive with what it needs taken off the shelf, free."""
    lines = []
    for line in drive.parts:
        key = part_key(line.part)
        taken = min(line.quantity - line.on_hand, shelf.get(key, 0))
        if taken:
            shelf[key] -= taken
        lines.append(line._replace(on_hand=line.on_hand + taken))
    if tuple(lines) == drive.parts:
        return drive
    return drive._replace(parts=tuple(lines), cost=sum(line.cost for line in lines))
