"""The belt's path on a plain drive, told in the same records as any other path."""

import math

from synth.drives.figures import Figures
from synth.drives.install import span_frequency
from synth.drives.records import PathPulley, known
from synth.inputs.scenario.model import Scenario
from synth.search.parts import Parts


def two_pulleys(scenario: Scenario, parts: Parts, row: Figures) -> tuple[PathPulley, ...]:
    """Its margin is that of the small pulley."""
    section, (first, second) = parts.section, row.pulleys
    belts = parts.width.width if section.width_key == "belts" else 1
    kg_per_m = section.mass * parts.width.width / belts
    pull = 1000 * scenario.power / row.belt_speed
    slack = max(belts * row.tension.run_in - pull / 2, 0)
    lean = math.radians(180 - row.wrap) / 2
    running = known(math.hypot((2 * slack + pull) * math.cos(lean), pull * math.sin(lean)))
    frequency = known(span_frequency(row.tension.run_in, kg_per_m, row.span))
    margin = known(100 * (row.rated_power / row.design_power - 1))
    own = (
        (0.0, scenario.driver.speed, slack, None),
        (known(row.center), row.driven_speed, slack + pull, round(row.speed_error, 9)),
    )
    path = []
    for pulley, each, (x, speed, tension, error) in zip(
        parts.pulleys, row.pulleys, own, strict=True
    ):
        small = (each is first) == (first.diameter <= second.diameter)
        wrap = known(row.wrap if small else 360 - row.wrap)
        in_mesh = int(pulley.size * wrap / 360 + 1e-9) if section.toothed and wrap else None
        place = each.name, each.name, pulley.part, x, 0.0, "inside", each.diameter, wrap, in_mesh
        forces = known(row.shaft_load), running, known(row.span), known(tension), frequency
        duty = scenario.power, margin if small else None, error
        path.append(PathPulley(*place, speed, *forces, *duty))
    return tuple(path)
