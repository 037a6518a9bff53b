"""The driver of a scenario: what is stated of it, and the standard motor that is assumed."""

import re
from functools import lru_cache
from typing import NamedTuple

from catalog.motors import Frame, frame_of
from catalog.schema import Catalog, Machine
from synth.engineering import motors
from synth.engineering.motors import Motor, PulleyLimits
from synth.engineering.shafts import BORE_MATCH, shaft_text
from synth.errors import suggestion
from synth.inputs.scenario import keys
from synth.inputs.scenario.drivers import STANDARD_MOTORS
from synth.inputs.scenario.stating import Values, shown
from synth.units import RPM_NM_PER_KW

_FRAME_NAMES = {  # the rest of a name tells of the mounting or the core, not the shaft
    "iec": re.compile(r"(?:IEC)?D?(\d+[SML]?)[SML]?[A-CX]?\d?(?:B\d+)?"),
    "nema": re.compile(r"(?:NEMA)?(\d+(?:TS?|H)?)C?"),
}
_LARGEST_IEC_56 = 0.15  # kW: both systems have a frame 56, and NEMA's begins at 1/4 hp


class _Stated(NamedTuple):
    """All that the motor depends on."""

    kind: str | None
    frame: str | None
    cylinders: int | None
    shaft: float | None
    power: float
    speed: float
    market: str
    sound: bool  # False under the manuals' limits alone
    positioning: bool


def read_motor(
    values: Values, machine: Machine | None, catalog: Catalog, faults: list[str]
) -> Motor:
    """A missing power or speed is a fault already; any figure then serves to find the others."""
    driver, search = keys.Driver(values), keys.Search(values)
    speed = driver.speed or 1.0
    power = driver.power or (driver.torque or 1.0) * speed / RPM_NM_PER_KW
    named = driver.motor, driver.frame, driver.cylinders, driver.shaft
    sound, positioning = search.practice == "sound", bool(machine and machine.positioning)
    try:
        return _motor(catalog, _Stated(*named, power, speed, search.market, sound, positioning))
    except ValueError as error:
        faults.append(str(error))
        return Motor(None)


@lru_cache(maxsize=2048)
def _motor(catalog: Catalog, stated: _Stated) -> Motor:
    """Raises ValueError, with the whole fault, where the keys do not agree."""
    kind = stated.kind or ("engine" if stated.cylinders else None)
    if stated.cylinders and kind != "engine":
        raise ValueError(
            f"driver.cylinders = {stated.cylinders} does not suit driver.motor = {shown(kind)}."
            " Only an engine has cylinders: remove one of the two."
        )
    if kind is not None and kind not in STANDARD_MOTORS:
        if stated.frame:
            raise ValueError(
                f"driver.frame = {shown(stated.frame)} is for an IEC or NEMA motor, and the driver"
                f" is {shown(kind)}. Give driver.shaft in its place."
            )
        return Motor(kind, stated.shaft)
    if stated.frame:
        frame = _named_frame(catalog, stated)
        shaft, limits = stated.shaft or frame.shaft, _limits(catalog, stated, frame)
        return Motor(frame.system, shaft, standard=True, frame=frame, limits=limits)
    if not stated.sound:
        return Motor(kind, stated.shaft, limits=_limits(catalog, stated, None))
    if (stated.positioning and kind is None) or not motors.is_motor_speed(stated.speed):
        return Motor(kind, stated.shaft)
    return _standard_motor(catalog, stated)


def _standard_motor(catalog: Catalog, stated: _Stated) -> Motor:
    winding, shaft = motors.winding_above(stated.speed), stated.shaft
    nema = stated.market == "north-america" or (stated.market == "any" and winding.hertz == 60)
    system = stated.kind if stated.kind in _FRAME_NAMES else "nema" if nema else "iec"
    rated = motors.rated_motor(catalog.motors, system, stated.power, winding)
    if rated is None and stated.kind is None:
        return Motor(None, shaft)
    frame = rated.frame if rated else None
    rating = f"{rated.power:g} {'kW' if system == 'iec' else 'hp'}" if rated else ""
    if shaft and not (frame and abs(frame.shaft - shaft) < BORE_MATCH):
        frame = motors.frame_with_shaft(catalog.motors, shaft, winding.poles) or frame
    return Motor(
        kind=frame.system if frame else system,
        shaft=shaft or (frame.shaft if frame else None),
        assumed=shaft is None and frame is not None,
        standard=True,
        frame=frame,
        rating=rating and f"{rating}, {winding.poles} poles",
        limits=_limits(catalog, stated, frame),
    )


def _limits(catalog: Catalog, stated: _Stated, frame: Frame | None) -> PulleyLimits:
    """Under the manuals' limits alone, one least outside diameter serves every belt."""
    limits = motors.nema_limits(catalog, stated.power, stated.speed, frame)
    if stated.sound:
        return limits
    least = motors.least_motor_pulley(catalog, stated.power, stated.speed)
    return PulleyLimits(least, least, least, limits.classical_width, limits.narrow_width)


def _named_frame(catalog: Catalog, stated: _Stated) -> Frame:
    text = re.sub(r"[\s-]|FRAME", "", (stated.frame or "").upper())
    poles, frames = motors.winding_above(stated.speed).poles, catalog.motors.frames
    found = {
        system: frame
        for system, pattern in _FRAME_NAMES.items()
        if (name := pattern.fullmatch(text)) and (frame := frame_of(frames, system, name[1], poles))
    }
    fault = f"driver.frame = {shown(stated.frame)}"
    if not found:
        hint = suggestion(text, dict.fromkeys(frame.name for frame in frames))
        raise ValueError(
            f"{fault} is not known.{hint} Give an IEC frame such as 132M or a NEMA frame such as"
            " 184T; for any other motor, give driver.shaft in its place."
        )
    if stated.kind in _FRAME_NAMES and stated.kind not in found:
        raise ValueError(
            f"{fault} is no frame of driver.motor = {shown(stated.kind)}. Mend one of the two."
        )
    likely = "iec" if stated.power <= _LARGEST_IEC_56 and not text.endswith("C") else "nema"
    return found.get(stated.kind or "") or found.get(likely) or next(iter(found.values()))


def motor_assumption(motor: Motor, frame_stated: bool, figures: bool = True) -> str | None:
    """What is taken of the motor without the user's word."""
    frame = motor.frame
    if not motor.standard or frame is None or motor.shaft is None:
        return None
    named = f"{frame.system.upper()} frame {frame.name}"
    if frame_stated:
        other = abs(frame.shaft - motor.shaft) >= BORE_MATCH
        usual = f"{named} has a shaft of {shaft_text(frame.shaft)}"
        return f"{usual}; the stated shaft is taken in its place." if other else None
    if not motor.assumed:
        length = f" with a shaft {frame.length:.0f} mm long" if figures else ""
        return f"The driver is taken as a standard motor{length}; if it is not, state driver.motor."
    which = f": {motor.rating}, {named}, shaft {shaft_text(motor.shaft)}" if figures else ""
    return (
        f"The driver is taken as a standard motor{which}. Check its plate, and state driver.frame,"
        " driver.shaft or driver.motor if it differs."
    )
