"""What a scenario leaves unsaid, and what is taken in its place."""

from collections.abc import Collection

from catalog.schema import Machine
from synth.inputs.scenario.layout import layout_assumptions
from synth.inputs.scenario.loading import loading_assumptions
from synth.inputs.scenario.market import SUGGESTION
from synth.inputs.scenario.model import CENTER_PLAY, Scenario
from synth.inputs.scenario.motor import motor_assumption
from synth.inputs.scenario.positioning import exact_ratio, positioning_assumptions
from synth.inputs.scenario.stages import stage_assumptions
from synth.inputs.scenario.starting import starting_assumptions

_OF_THE_MOTOR = ("driver.power", "driver.torque", "driver.speed", "driver.shaft")
# The keys whose value a sentence repeats.
FIGURED = ("space.center", "duty.service_factor", *_OF_THE_MOTOR)
_IDLER_LEFT_OUT = "The idler is left out of the geometry: length and wrap are of two pulleys."


def assumptions(scenario: Scenario, varied: Collection[str] = ()) -> list[str]:
    """The figures of the `varied` keys are left out, so that one sentence serves a study."""
    own = [text for leg in scenario.legs or [scenario] for text in _of_two_shafts(leg, varied)]
    placed = scenario.layout and scenario.driver.slide is None
    left_out = [_IDLER_LEFT_OUT] * bool(scenario.duty.idler and not placed)
    unnamed = scenario.market == "metric" and "search.market" not in scenario.values
    return [
        *[SUGGESTION] * (scenario.typed_in_inches and unnamed),
        *dict.fromkeys(own),
        *left_out,
        *layout_assumptions(scenario.values),
        *stage_assumptions(scenario.values),
    ]


def _of_two_shafts(scenario: Scenario, varied: Collection[str]) -> list[str]:
    stated, said = scenario.values, list(scenario.pins.said)
    figures = set(varied).isdisjoint(_OF_THE_MOTOR)
    if motor := motor_assumption(scenario.motor, "driver.frame" in stated, figures):
        said.append(motor)
    said += positioning_assumptions(scenario.driven, scenario.machine)
    if exact_ratio(scenario.driven, scenario.machine):
        said.append("The ratio is taken as exact; state driven.tolerance if it may be off.")
    elif "driven.tolerance" not in stated and not scenario.any_speed:
        said.append(f"The driven speed may be off by ±{scenario.driven.tolerance:g} %.")
    if not isinstance(stated.get("space.center", ()), tuple) and not scenario.space.fixed:
        low, high = scenario.center
        ends = "" if "space.center" in varied else f": {low:.1f} mm to {high:.1f} mm"
        said.append(f"The single center distance is taken ±{100 * CENTER_PLAY:g} %{ends}.")
    if "duty.service_factor" in stated:
        factor = stated["duty.service_factor"]
        below = ", and is below 1: the belt may be rated under the motor" if factor < 1 else ""
        figure = "" if "duty.service_factor" in varied else f" {factor:g}"
        said.append(f"The service factor{figure} replaces the manuals' tables{below}.")
    else:
        if scenario.machine and scenario.machine.name != stated["driven.machine"].casefold():
            said.append(f"{stated['driven.machine']!r} is taken as: {scenario.machine.name}.")
        if scenario.machine and (tables := _derived_tables(scenario.machine)):
            said.append(
                f"Your catalog gives {scenario.machine.name} no row in {tables}: it takes that of"
                " the most alike machine that no other table rates lighter, or else the heaviest."
            )
        said += starting_assumptions(scenario)
        if "duty.hours_per_day" not in stated:
            said.append(f"The drive runs {scenario.duty.hours_per_day:g} hours a day.")
    said += loading_assumptions(scenario.driver, scenario.loading)
    if "duty.temperature" not in stated:
        said.append("No temperature is stated, so a normal room is assumed.")
    if "space.max_width" in stated:
        said.append("The width is the pulleys' face: a hub or a bush may stand out beyond it.")
    return said


def _derived_tables(machine: Machine) -> str:
    return ", ".join(name for name, row in machine.rows.items() if row.derived)
