"""The standard motor of a duty, what it asks of a pulley, and the sizes of shafts."""

import math
from functools import cache
from typing import NamedTuple

from tests.support import formulas
from tests.support.supply import CATALOG

HP = 0.7456999
MAINS = {750: (8, 50), 900: (8, 60), 1000: (6, 50), 1200: (6, 60)}  # rpm: poles, Hz
MAINS |= {1500: (4, 50), 1800: (4, 60), 3000: (2, 50), 3600: (2, 60)}
STANDARD_SHAFTS = (
    *(3, 4, 5, 6, 8, 9, 10, 11, 12, 14, 15, 16, 18, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40),
    *(42, 45, 48, *range(50, 101, 5), 110, 120, 125, *range(130, 501, 10)),
)


class Motor(NamedTuple):
    shaft: float
    length: float
    poles: int
    hp: float  # of NEMA's motor with the same poles and torque


def standard_motor(duty):
    """The IEC motor that a duty is taken to have, or None."""
    machine = CATALOG.machines.get(duty.get("driven.machine"))
    kind = duty.get("driver.motor", "other" if machine and machine.positioning else "iec")
    power, rpm = duty["driver.power"], duty["driver.speed"]
    fields = [field for field in MAINS if 0.85 * field <= rpm <= field]
    if kind not in ("iec", "electric", "inverter") or not fields:
        return None
    poles, hertz = MAINS[min(fields)]
    ratings = CATALOG.motors.ratings["iec", poles]
    if not ratings[0].power <= power <= ratings[-1].power:
        return None
    rated = next(each for each in ratings if each.power >= power)
    shaft = duty.get("driver.shaft", rated.frame.shaft)
    frames = [f for f in CATALOG.motors.frames if f.shaft == shaft and f.poles in (0, poles)]
    frame = rated.frame if shaft == rated.frame.shaft or not frames else frames[0]
    return Motor(shaft, frame.length, poles, rated.power / HP * 60 / hertz)


@cache
def motor_limits(motor, section):
    """NEMA's least diameter, the field of a Wheel that it bounds, and its greatest width."""
    rows = [row for row in CATALOG.motors.ratings["nema", motor.poles] if row.limits]
    row = next((row for row in rows if motor.hp <= 1.01 * row.power), rows[-1])
    classical = section.family == "classical" or section.name in ("ZX", "AX", "BX", "CX")
    least, width = row.limits[:2] if classical else row.limits[2:]
    if motor.hp < rows[0].power / 1.01:
        least = 0
    elif motor.hp > 1.01 * row.power:
        rpm = {2: 3450, 4: 1750, 6: 1160, 8: 870}[motor.poles]
        least = max(least, formulas.least_motor_pulley(CATALOG.motor_pulleys, motor.hp * HP, rpm))
    share = 0.9 if section.toothed else 1
    return share * least, "diameter" if classical else "outside", width * motor.length


def takes(pulley, shaft):
    inch_bores = CATALOG.bushes[pulley.bush].inch_bores.values() if pulley.bush else ()
    return min([pulley.min_bore, *inch_bores]) <= shaft <= pulley.max_bore


@cache
def thickest_standard_shaft(pulley):
    """The thickest is the least stressed, so some standard shaft serves if this one does."""
    listed = CATALOG.bushes[pulley.bush].bores if pulley.bush else ()
    sizes = [s for s in listed or STANDARD_SHAFTS if pulley.min_bore <= s <= pulley.max_bore]
    return max(sizes, default=0)


def shaft_for(torque):
    """Solid steel at 40 MPa of shear, for a torque in Nm."""
    return (16_000 * torque / (math.pi * 40)) ** (1 / 3)


def bending(load, face, shaft):
    """In MPa, with the pulley one shaft diameter clear of its bearing."""
    return load * (shaft + face / 2) / (math.pi * shaft**3 / 32)
