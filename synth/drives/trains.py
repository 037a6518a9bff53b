"""A train of two stages from its parts alone: each stage as a drive, and the shaft between."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from synth.drives.inspection import confirm
from synth.drives.records import Drive, Train
from synth.engineering.shafts import SHAFT_BENDING, bending, shaft_text
from synth.errors import SolverError
from synth.inputs.scenario.model import Scenario
from synth.search.limits import LEAST_GAP
from synth.search.offer import Offer
from synth.search.parts import Parts
from synth.search.trains.choice import TrainParts
from synth.search.trains.duties import settled


def confirm_trains(offer: Offer, scenario: Scenario, chosen: Sequence[TrainParts]) -> list[Train]:
    """No stage may fail, and each shaft must take both of its stages."""
    catalog = offer.catalog
    duties = [settled(scenario, catalog, p.speed, p.shaft, p.second.section) for p in chosen]
    stages = [stage for parts in chosen for stage in (parts.first, parts.second)]
    drives = confirm(offer, [duty for both in duties for duty in both], stages)
    return list(map(_train, chosen, duties, drives[::2], drives[1::2]))


def _train(parts: TrainParts, duties: Sequence[Scenario], first: Drive, second: Drive) -> Train:
    loads = first.install.shaft_load_n or 0.0, second.install.shaft_load_n or 0.0
    faces = first.driven.face_mm, second.driver.face_mm
    stress = sum(bending(load, face, parts.shaft) for load, face in zip(loads, faces, strict=True))
    if stress > SHAFT_BENDING * (1 + 1e-6):
        raise SolverError(f"The solver chose an intermediate shaft at {stress:.0f} MPa.")
    return Train(
        stages=(first, second),
        cost=first.cost + second.cost,
        size_l=(first.size_l or 0.0) + (second.size_l or 0.0),
        driven_speed_rpm=second.driven_speed_rpm,
        intermediate_speed_rpm=first.driven_speed_rpm,
        intermediate_shaft_mm=parts.shaft,
        intermediate_load_n=sum(loads),
        intermediate_bending_mpa=stress,
        speed_error_percent=second.speed_error_percent,
        mass_kg=first.mass_kg + second.mass_kg,
        missed=(*first.missed, *second.missed),
        notes=tuple(_notes(first, second)),
        scenarios=(_to_check(duties[0], parts.first), _to_check(duties[1], parts.second)),
    )


def _notes(first: Drive, second: Drive) -> Iterator[str]:
    travel = sum(each.install.take_up_mm or 0.0 for each in (first, second))
    yield (
        "Fit and tension stage 2 first, by moving the intermediate shaft, and then stage 1, by"
        f" moving the driver. In line, the driver needs both take-ups: {travel:.0f} mm."
    )
    for pulley, other, shaft, whose in (
        (first.driven, second, second.driven.shaft_mm, "machine's"),
        (second.driver, first, first.driver.shaft_mm, "driver's"),
    ):
        closest = (other.center_mm or 0.0) - (other.install.fitting_mm or 0.0)
        if (pulley.outer_mm + shaft) / 2 + LEAST_GAP > closest:
            yield (
                f"The pulley {pulley.part} on the intermediate shaft reaches the line of the"
                f" {whose} shaft of {shaft_text(shaft)}: that shaft must end short of it."
            )


def _to_check(duty: Scenario, parts: Parts) -> str:
    """The stage as a scenario file for `check`."""
    section = parts.section
    pins = {
        "drive.section": section.id,
        "drive.driver": parts.driver.part,
        "drive.driven": parts.driven.part,
        "drive.length": parts.length.length,
        f"drive.{section.width_key}": parts.width.width,
    }
    return replace(duty, values={**duty.values, **pins}).to_toml()
