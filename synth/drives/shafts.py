"""A drive's two shafts: the bore and keyway to order, and what the user should know of them."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from catalog.schema import Catalog, Pulley
from synth.drives.figures import Figures, PulleyFigures
from synth.drives.install import new_shaft_load
from synth.drives.records import RuleCheck
from synth.engineering.shafts import (
    BORE_MATCH,
    INCH_SHAFTS,
    SHAFT_BENDING,
    SHAFT_SHEAR,
    Keyway,
    bending,
    keyway,
    keyway_text,
    shaft_text,
)
from synth.inputs.scenario.model import Scenario
from synth.search.parts import Parts

OVER_RADIAL_LOAD = "A new belt loads the motor's shaft"


class Bore(NamedTuple):
    side: str
    pulley: Pulley
    figures: PulleyFigures
    basis: str  # of the shaft: stated, motor (assumed), sized (for bending too) or torque
    mm: float
    listed: bool  # False where a bush must be rebored or specially ordered
    keyway: Keyway | None

    @property
    def text(self) -> str:
        return shaft_text(self.mm)

    @property
    def shaft(self) -> float:
        """As stated or assumed. Not the bore, where the pulley does not take the motor's."""
        return self.mm if self.basis == "sized" else self.figures.shaft

    @property
    def in_words(self) -> str:
        return f"bore {self.text}{'' if self.basis == 'stated' else ' (assumed)'}"

    @property
    def keyway_in_words(self) -> str:
        return keyway_text(self.keyway, self.mm)


Bores = tuple[Bore, ...]


def bores_to_order(catalog: Catalog, scenario: Scenario, parts: Parts, row: Figures) -> Bores:
    unstated, motor = "sized" if scenario.search.practice == "sound" else "torque", scenario.motor
    driver = "motor" if motor.assumed else "stated" if motor.shaft else unstated
    driven = ["stated" if leg.driven.shaft else unstated for leg in scenario.legs or [scenario]]
    sides = zip(parts.pulleys, row.pulleys, (driver, *driven), strict=True)
    inch, fits = scenario.inch_shafts, not row.breaks("motor_shaft")
    return tuple(_bore(catalog, each.name, p, each, basis, inch, fits) for p, each, basis in sides)


def _bore(
    catalog: Catalog,
    side: str,
    pulley: Pulley,
    row: PulleyFigures,
    basis: str,
    in_inches: bool,
    fits: bool = True,
) -> Bore:
    bush = catalog.bushes[pulley.bush] if pulley.bush else None
    metric, inch = (bush.bores, bush.inch_bores.values()) if bush else ((), pulley.inch_bores)
    mm = row.shaft
    if basis == "motor" and not fits:
        mm = row.nearest_bore
    elif basis == "torque" or (basis == "sized" and mm < row.least_shaft):
        least = row.least_shaft
        whole = min(max(math.ceil(least), pulley.min_bore), max(pulley.max_bore, least))
        standard = [size for size in INCH_SHAFTS if pulley.min_bore <= size <= pulley.max_bore]
        usual = (inch or standard) if in_inches or pulley.inch_bores else metric
        mm = min((size for size in usual if size >= least), default=round(float(whole), 1))
    listed = basis == "torque" or mm in metric or _is_among(mm, *metric, *inch)
    return Bore(side, pulley, row, basis, mm, listed, keyway(catalog.motors, mm, pulley.bush))


@lru_cache(maxsize=1024)
def _is_among(bore: float, *sizes: float) -> bool:
    """Any bore is, where no sizes are listed."""
    return not sizes or any(abs(size - bore) < BORE_MATCH for size in sizes)


def advice(rule: RuleCheck, bores: Bores) -> str:
    """What a missed rule of the shafts means; nothing for another rule."""
    if rule.name == "motor_shaft":
        return (
            f"The driver pulley does not take the standard motor's shaft of"
            f" {shaft_text(bores[0].shaft)}: its bores run from {shaft_text(rule.min or 0)} to"
            f" {shaft_text(rule.max or 0)}. State driver.shaft or driver.frame before you order."
        )
    if rule.name == "shaft_bending":
        ruled = (bore for bore in bores if bore.basis != "torque")
        return " ".join(filter(None, (_overloaded(bore) for bore in ruled)))
    return ""


def _overloaded(bore: Bore) -> str | None:
    shaft = bore.mm if bore.basis == "torque" else bore.figures.shaft
    thickest = ", the thickest standard one that its pulley takes," * (bore.basis == "sized")
    if bore.basis == "sized" and shaft < bore.figures.torsion_shaft:
        return (
            f"A {bore.side} shaft of {shaft_text(shaft)}{thickest} is thinner than the"
            f" {bore.figures.torsion_shaft:.1f} mm that the torque needs at {SHAFT_SHEAR:g} MPa."
        )
    if (stress := bending(bore.figures.load, bore.pulley.face, shaft)) > SHAFT_BENDING:
        return (
            f"The shaft load of {bore.figures.load:.0f} N bends an overhung {bore.side} shaft of"
            f" {shaft_text(shaft)}{thickest} with about {stress:.0f} MPa: check it for fatigue."
        )
    return None


def notes(scenario: Scenario, row: Figures, bores: Bores) -> Iterator[str]:
    for bore in bores:
        side, pulley, least = bore.side, bore.pulley, bore.figures.least_shaft
        if not bore.listed and pulley.min_bore <= bore.mm <= pulley.max_bore:
            part = f"bush {pulley.bush}" if pulley.bush else f"pulley {pulley.part}"
            yield (
                f"The catalog lists no {bore.text} bore for the {side} {part}:"
                " ask the supplier for it, or have a smaller bore opened."
            )
        if bore.keyway and bore.keyway.shallow:
            yield (
                f"The {side} bush {pulley.bush} has a shallow keyway at this bore: a standard key"
                " is too high for it. Order a low key with the bush; makers differ in the depth."
            )
        if bore.basis == "stated" and bore.mm < least:
            yield (
                f"The {side} shaft of {bore.text} is thinner than the {least:.1f} mm that the"
                f" design torque needs at {SHAFT_SHEAR:g} MPa: check it."
            )
        if bore.basis == "torque" and (text := _overloaded(bore)):
            yield text
    frame, load = scenario.motor.frame, new_shaft_load(row, bores[0].figures.load)
    if frame and frame.radial_load and load > frame.radial_load:
        yield (
            f"{OVER_RADIAL_LOAD} with {load:.0f} N. No maker in the catalog allows"
            f" over {frame.radial_load:.0f} N on frame {frame.name}: ask the motor's maker, or"
            " set space.max_shaft_load."
        )


def assumptions(bores: Bores) -> Iterator[str]:
    sized = [f"{bore.side} {bore.text}" for bore in bores if bore.basis == "sized"]
    if sized:
        yield (
            "An unstated shaft is taken as the least standard steel shaft for the torque and the"
            f" belt's bending: {', '.join(sized)}. State your shafts before you order."
        )
    least = [f"{bore.side} {bore.shaft:.1f} mm" for bore in bores if bore.basis == "torque"]
    if least:
        yield (
            f"An unstated shaft is taken as the least steel shaft for the design torque at"
            f" {SHAFT_SHEAR:g} MPa: {', '.join(least)}. State your shafts before you order."
        )
