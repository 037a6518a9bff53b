"""Idlers in stock, and what an idler must be for each belt. Each file is read on first use."""

from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from catalog.errors import CatalogError
from catalog.files import Sheet
from catalog.layers import Layers
from catalog.tables import Floats

FORMS = ("flat polyamide", "flat steel", "grooved")


class StockIdler(NamedTuple):
    part: str
    form: str
    profiles: list[str]  # of a grooved one
    diameter: float
    width: float  # its face, or its grooves
    max_rpm: float | None
    mass: float


class IdlerRules(NamedTuple):
    """catalog/data/idler_rules.csv explains the columns."""

    inside: float
    outside: float
    least_outside: float
    face: float
    flex_rate: float
    factor: float
    least_teeth: float
    back: float
    depth: float


class IdlerTables:
    def __init__(self, layers: Layers) -> None:
        self._stock, self._rules = layers.every("idlers.csv"), layers.every("idler_rules.csv")
        self._wrap = layers.every("idler_wrap.csv")[-1]
        if layers.is_users("idler"):  # so that a fault in them shows at once
            _ = self.stock, self.rules, self.wrap_factors

    @cached_property
    def stock(self) -> tuple[StockIdler, ...]:
        return tuple({i.part: i for path in self._stock for i in _read_stock(path)}.values())

    @cached_property
    def rules(self) -> dict[str, IdlerRules]:
        """By profile or family."""
        return {name: row for path in self._rules for name, row in _read_rules(path).items()}

    def rules_of(self, profile: str, family: str) -> IdlerRules:
        """A premium belt such as RP-SPB goes by its last word."""
        names = profile, profile.rpartition("-")[2]
        return self.rules[next((name for name in names if name in self.rules), family)]

    @cached_property
    def wrap_factors(self) -> Floats:
        """[degrees, factor] rows, rising."""
        sheet = Sheet(self._wrap, ("wrap", "factor"))
        sheet.only(("wrap", "factor"))
        rows = sorted(zip(sheet.numbers("wrap"), sheet.numbers("factor"), strict=True))
        sheet.close()
        if len(rows) < 2:
            raise CatalogError(f"{self._wrap}: holds under two rows. List a factor for each wrap.")
        return np.array(rows)


def _read_stock(path: Path) -> list[StockIdler]:
    sheet = Sheet(path, ("part", "form", "diameter", "width", "mass"))
    sheet.only(StockIdler._fields)
    idlers = map(
        StockIdler,
        sheet.names("part"),
        sheet.texts("form", FORMS),
        [text.split() for text in sheet.texts("profiles")],
        sheet.numbers("diameter"),
        sheet.numbers("width"),
        sheet.optional("max_rpm"),
        sheet.numbers("mass"),
    )
    sheet.close()
    return list(idlers)


def _read_rules(path: Path) -> dict[str, IdlerRules]:
    sheet = Sheet(path, ("belts", *IdlerRules._fields))
    sheet.only(("belts", *IdlerRules._fields))
    rows = map(
        IdlerRules,
        sheet.numbers("inside", zero=True),
        sheet.numbers("outside", zero=True),
        [least or 0.0 for least in sheet.optional("least_outside")],
        sheet.numbers("face", zero=True),
        [rate or np.inf for rate in sheet.optional("flex_rate")],
        sheet.numbers("factor"),
        [teeth or 0.0 for teeth in sheet.optional("least_teeth")],
        sheet.numbers("back", zero=True),
        sheet.numbers("depth", zero=True),
    )
    names = sheet.names("belts")
    sheet.close()
    return dict(zip(names, rows, strict=True))
