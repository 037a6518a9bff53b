"""What a drive's user should know of parts that they keep, or that the catalog does not list."""

from collections.abc import Iterator

from synth.inputs.scenario.model import Scenario
from synth.search.parts import Parts

OF_OWN_PARTS = frozenset(("size_only", "unlisted"))  # words of `Pulley.assumed` that are told here


def notes(scenario: Scenario, parts: Parts) -> Iterator[str]:
    section, width = parts.section, parts.width.width
    for side, pulley in (("driver", parts.driver), ("driven", parts.driven)):
        if not pulley.kept or "size_only" not in pulley.assumed:
            continue
        if section.toothed:
            flanges = ", and have flanges" if pulley.flange else ""
            needs = f"take a belt of {section.name} that is {width:g} mm wide{flanges}"
        else:
            needs = f"have {width:g} groove{'s' * (width > 1)} for section {section.name}"
        free = scenario.pins.width is None and (width > 1)
        other = f" If it does not, state drive.{section.width_key}, or its name." if free else ""
        yield f"Your {side} pulley must {needs}.{other}"
    if parts.length.kept and section.width_key == "belts" and width > 1:
        yield "Your belts must be one matched set: do not mix them with new ones."


def assumptions(scenario: Scenario, parts: Parts) -> Iterator[str]:
    pins = scenario.pins
    sides = ("driver", parts.driver, pins.driver), ("driven", parts.driven, pins.driven)
    for side, pulley, pin in sides:
        if pulley.kept and pin and not pin.bore and not pulley.min_bore:
            yield f"Your {side} pulley is taken to fit its shaft, and not to be worn."
        if "unlisted" in pulley.assumed:
            yield (
                f"The catalog does not list {pulley.part}: its size is read from its name, and its"
                f" face{'' if pulley.kept else ', bores and price'} estimated."
            )
    if pins.width is None and pins.usual_count == parts.width.width > 1:
        yield f"The belts are counted by the pulleys' grooves: {pins.usual_count}."
