"""Whether a plant is North American: which motors are NEMA's, and whose parts it gets."""

from collections.abc import Sequence
from typing import NamedTuple

from catalog.schema import Catalog
from synth.engineering.motors import is_motor_speed, winding_above
from synth.errors import Caution
from synth.inputs.inventory.parts import belt_named
from synth.inputs.inventory.records import Entry
from synth.inputs.scenario.motor import read_motor
from synth.units import INCH

NORTH_AMERICAN = Caution(
    "The inventory has motors in hp or NEMA frames, and few or no metric belts, so it gets"
    " North American parts. For metric ones, add --set search.market=metric."
)


class Region(NamedTuple):
    """What the rows of an inventory show together."""

    nema_frames: bool = False  # most of its stated frames are NEMA's
    north_american: bool = False

    def has_nema_motor(self, entry: Entry) -> bool:
        """Of a row that names neither a frame nor a kind of motor."""
        return (entry.in_hp or self.nema_frames) and _hertz(entry) == 60


def region_of(entries: Sequence[Entry], catalog: Catalog) -> Region:
    """North American where most motors are in hp or NEMA frames, and neither 50 Hz speeds nor
    metric belts prevail: hp and inch belts are common in 50 Hz countries too."""
    ready = [entry for entry in entries if entry.status == "ready"]
    systems = [_frame_system(entry, catalog) for entry in ready]
    nema_frames = systems.count("nema") > systems.count("iec")
    american = sum(
        system == "nema" if system else entry.in_hp or nema_frames
        for entry, system in zip(ready, systems, strict=True)
    )
    if 2 * american <= len(ready):
        return Region(nema_frames)
    hertz, inch = list(map(_hertz, ready)), [_has_inch_belt(entry, catalog) for entry in ready]
    at_60, in_inches = hertz.count(60) >= hertz.count(50), inch.count(True) >= inch.count(False)
    return Region(nema_frames, at_60 and in_inches)


def _hertz(entry: Entry) -> int | None:
    speed = entry.number("motor_speed") or 0
    return winding_above(speed).hertz if is_motor_speed(speed) else None


def _frame_system(entry: Entry, catalog: Catalog) -> str | None:
    if "frame" not in entry.values:
        return None
    columns = {"frame": "frame", "power": "power", "speed": "motor_speed"}
    values = {f"driver.{key}": entry.values[column] for key, column in columns.items()}
    return read_motor(values, None, catalog, []).kind


def _has_inch_belt(entry: Entry, catalog: Catalog) -> bool | None:
    """None where its name does not tell. A classical belt's inside length is whole inches."""
    belt = belt_named(entry.text("belt") or "v", catalog)
    profile, length = belt.profile, entry.legacy.length_mm if entry.legacy else None
    if profile is None or profile.family == "poly-v":
        return None
    if belt.light_duty or profile.inside is None:
        return True
    if profile.name.startswith(("SP", "XP", "Z")):
        return False
    if length is None:
        return None
    inches = (length - profile.inside) / INCH
    return abs(2 * inches - round(2 * inches)) < 1e-3
