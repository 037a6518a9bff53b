"""What a drive's user should know of North American sheaves."""

from collections.abc import Iterator

from synth.inputs.scenario.model import Scenario
from synth.search.parts import Parts
from synth.units import INCH

_PITCH_OVER_DATUM = {"A": 0.25 * INCH, "B": 0.35 * INCH, "C": 0.40 * INCH}  # the trade's (assumed)
_WORTH_SAYING = 0.01


def assumptions(scenario: Scenario, parts: Parts) -> Iterator[str]:
    """North American tables take a classical belt's cord to run above its datum line."""
    over = _PITCH_OVER_DATUM.get(parts.section.profile.removesuffix("X"))
    driver, driven = parts.driver, parts.driven
    if over and (driver.inch or driven.inch) and not scenario.legs:
        by_pitch = (driver.size + over) / (driven.size + over)
        if abs(by_pitch * driven.size / driver.size - 1) > _WORTH_SAYING:
            yield (
                "The driven speed goes by datum diameters, without slip. North American makers'"
                f" tables go by pitch diameters, and give {scenario.driver.speed * by_pitch:.0f}"
                " rpm: mind that where a faster fan or pump would overload the motor."
            )
