"""What parts cost: the user's listed prices where there are any, else the catalog's estimates."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

import numpy as np

from catalog.schema import Bush, part_key
from catalog.tables import Bools, Floats, Ints

LEAST_PULLEY_PRICE = 6.0
MADE_TO_ORDER_SURCHARGE = 1.5
IDLER_ARM, IDLER_ARM_PRICE = "idler arm", 30.0  # with its bearing (assumed)
IDLER_PRICE = (28.0, 0.7)  # k kg^p, as for a V-pulley (assumed)
BORING = (10.0, 0.6)  # boring and keying a pilot-bore pulley: a + b × its largest bore


@dataclass(frozen=True)
class Prices:
    """Listed prices and the parts on hand, by `part_key`."""

    listed: Mapping[str, float] = field(default_factory=dict)
    on_hand: Mapping[str, int] = field(default_factory=dict)
    scale: float = 1.0
    listed_only: bool = False
    aliases: Mapping[str, str] = field(default_factory=dict)

    def name(self, part: str) -> str:
        """A standard belt goes by the maker's name that the user's list has for it."""
        return self.aliases.get(part, part)

    @property
    def names_parts(self) -> bool:
        return bool(self.listed or self.on_hand or self.listed_only)

    def of(self, names: list[str], estimates: Floats) -> tuple[Floats, Bools, Ints]:
        """Each part's price, whether it is on offer, and how many are on hand.

        `names` may be left empty unless `names_parts`.
        """
        prices, count = estimates * self.scale, len(estimates)
        if not self.names_parts:
            return prices, np.ones(count, bool), np.zeros(count, int)
        keys = [part_key(self.name(name)) for name in names]
        listed = np.array([self.listed.get(key, np.nan) for key in keys])
        on_hand = np.array([self.on_hand.get(key, 0) for key in keys], int)
        offered = ~np.isnan(listed) | (not self.listed_only)
        return np.where(np.isnan(listed), prices, listed), offered, on_hand

    def of_bushes(self, bushes: Collection[Bush]) -> tuple[Floats, Bools, Ints]:
        return self.of([bush_part(b) for b in bushes], np.array([b.price for b in bushes]))

    def basis(self, name: str) -> str:
        return "listed" if self.listed and part_key(name) in self.listed else "estimated"


def bush_part(bush: Bush) -> str:
    """A bush's name in a price list and an order."""
    return bush.name if bush.system == "taper" else f"QD {bush.name}"


def pulley_mass(fits: Floats, diameter: Floats, face: Floats) -> Floats:
    """kg, without the bush. `fits` has a row of PulleyKind for each pulley."""
    _, k, a, b, _, _ = fits.T
    return k * (diameter / 100) ** a * (face / 25) ** b


def idler_estimate(mass: Floats) -> Floats:
    """Without its arm."""
    return np.maximum(IDLER_PRICE[0] * mass ** IDLER_PRICE[1], LEAST_PULLEY_PRICE)


def pulley_estimate(
    fits: Floats, mass: Floats, made_to_order: Bools, bore_to_cut: Floats
) -> Floats:
    """k kg^p. A pulley without a bush is priced bored and keyed."""
    *_, k, p = fits.T
    bare = np.maximum(k * mass**p, LEAST_PULLEY_PRICE)
    boring = np.where(bore_to_cut > 0, BORING[0] + BORING[1] * bore_to_cut, 0.0)
    return bare * np.where(made_to_order, MADE_TO_ORDER_SURCHARGE, 1.0) + boring
