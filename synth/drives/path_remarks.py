"""What the user of a belt path should know beyond what two pulleys call for."""

from collections.abc import Iterator

from synth.drives.records import Drive
from synth.errors import Standing
from synth.inputs.scenario.model import Scenario
from synth.search.paths.layout import IDLER_SURCHARGE, STATIONS
from synth.search.paths.paths import LEAST_SLACK

NO_IDLER_NEEDED = "An alternative needs no idler"


def notes(scenario: Scenario, drive: Drive) -> Iterator[str]:
    assert drive.layout is not None
    idler, moves = drive.idler, drive.layout.moves
    length = next(rule for rule in drive.rules if rule.name == "path_length")
    if not length.ok and length.value is not None:
        excess = drive.belt.length_mm - length.value
        pinned = moves == "idler" and scenario.idler.position
        yield (
            f"The belt is {abs(excess):.1f} mm too {'long' if excess > 0 else 'short'} here."
            + " Remove idler.position, or give idler.path, to see where the idler must stand."
            * bool(pinned)
        )
    if moves is None:
        yield (
            "Nothing sets or takes up this belt's tension. Hold the center exactly, and put the"
            " belt on together with its pulleys: never pry it over a flange."
        )
    if idler and idler.made_to_order:
        yield f"The idler ({idler.part}) is not in stock: it is made to order."


def assumptions(scenario: Scenario, drive: Drive) -> Iterator[str]:
    assert drive.layout is not None
    if drive.other_driven:
        yield Standing(
            "Each pulley is rated for its own power, wrap and speed, under the service factor of"
            " the heaviest machine. The driver's is rated for the driver's full power."
        )
        if scenario.driver.peak_torque:
            yield "At the driver's peak, each shaft's torque rises in the same proportion."
    if drive.belt.teeth:
        yield Standing(
            "Where the manual's tension would leave the slack strand under"
            f" {100 * LEAST_SLACK:g} % of the pull, it is raised to keep that much."
        )
    if drive.idler is None:
        return
    if scenario.idler.position is None and scenario.idler.path is None:
        yield Standing(
            f"The idler is tried on {len(STATIONS)} lines across the slack strand, and moves along"
            " its line. idler.path or idler.position places it elsewhere."
        )
    elif drive.layout.moves == "idler" and scenario.idler.path is None:
        yield "The idler moves square to the line from the driver to the shaft after it."
    if drive.belt.teeth and scenario.duty.service_factor is None:
        yield Standing(f"The service factor includes {IDLER_SURCHARGE:g} for the idler.")
    elif drive.belt.teeth:
        yield f"The stated service factor is taken to include the {IDLER_SURCHARGE:g} for an idler."
    yield "The idler is locked in place, not sprung. Its arm and bearing are priced as one line."
