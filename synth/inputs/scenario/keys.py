"""Every key of a scenario, with the reader of its value, its meaning and its default."""

from catalog.schema import FAMILIES, TOOTHED_FAMILIES
from synth.inputs.scenario.drivers import MARKET_WORDS, MARKETS, MOTOR_WORDS, MOTORS
from synth.inputs.scenario.values import (
    Choice,
    Ends,
    Line,
    Number,
    NumberOrName,
    NumberOrShare,
    OneOrRange,
    Place,
    Several,
    Whole,
    flag,
    ratio,
    starting,
    text,
)
from synth.inputs.scenario.views import Key, Table, keys_of, optional

OBJECTIVES = ("cost", "size", "width", "mass", "shaft_load", "speed_error")
FAMILY_GROUPS = {"v-belt": ("classical", "narrow", "cogged"), "synchronous": TOOTHED_FAMILIES}

_SPEED = Number("speed", 0.1, 100_000)
_SHAFT = Number("length", 1, 500)
_SPACE = Number("length", 1, 50_000)
_CENTER = Number("length", 5, 50_000)
_PULLEY = NumberOrName(Number("length", 3, 5000))
_BELT = NumberOrName(Number("length", 10, 100_000))
_KEPT = Choice(
    ("driver", "driven", "belt"),
    {"driver pulley": "driver", "driven pulley": "driven", "belts": "belt", "length": "belt"},
)
_PEAK = NumberOrShare(Number("torque", 0.0001, 20_000_000), Number("percent", 100, 5000))
_PLACE = Place(Number("length", -50_000, 50_000))
_POWER = Number("power", 0.0001, 20_000)
_SIDE = Choice(("inside", "outside"), {"back": "outside", "backside": "outside"})
_TOLERANCE = OneOrRange(Number("percent", 0, 50), Number("percent", -50, 50))
_FAMILY = Choice(
    (*FAMILIES, *FAMILY_GROUPS),
    {"v": "v-belt", "v belts": "v-belt", "polyv": "poly-v", "toothed": "synchronous"},
)


class Driver(Table):
    power = optional(_POWER, "The motor's rated power")
    torque = optional(Number("torque", 0.0001, 2_000_000), "Its rated torque, in place of power")
    speed = Key(_SPEED, "The motor's rated speed")
    starting = Key(starting, "How hard it starts, where its kind does not say", "direct")
    shaft = optional(_SHAFT, "The diameter of its shaft")
    motor = optional(Choice(MOTORS, MOTOR_WORDS), "The kind of motor or engine")
    frame = optional(text, "A standard motor's frame, such as 132M or 184T")
    cylinders = optional(Whole("number", 1, 24), "An engine's cylinders")
    peak_torque = optional(_PEAK, 'Its greatest torque, as at the start: "300 Nm" or "250 %"')
    speed_range = optional(Ends(Number("speed", 0, 100_000)), "On an inverter: [least, most]")
    torque_law = Key(Choice(("constant", "fan")), "The torque over that range", "constant")
    position = optional(_PLACE, "With [[shafts]]: where its shaft stands, as [x, y]")
    slide = optional(_PLACE, "With [[shafts]]: the other end of its travel, if it moves")


class Driven(Table):
    machine = optional(text, "The driven machine")
    speed = optional(_SPEED, "The speed wanted")
    ratio = optional(ratio, "Driver over driven speed, in place of speed")
    tolerance = Key[float | tuple[float, float]](_TOLERANCE, "How far the speed may be off", 3.0)
    shaft = optional(_SHAFT, "The diameter of its shaft")
    no_slip = optional(flag, "Only toothed belts; a positioning machine implies it")


class Duty(Table):
    hours_per_day = Key(Number("hours", 0.01, 24), "Running hours a day", 8.0)
    service_factor = optional(Number("number", 0.5, 10), "In place of the manuals' tables")
    temperature = optional(Number("temperature", -100, 300), "Around the belt")
    antistatic = optional(flag, "Only belts that their maker calls antistatic")
    idler = optional(flag, "Add the manuals' surcharge for an idler")
    vertical_shafts = optional(flag, "The shafts stand upright")


class Space(Table):
    center = Key(OneOrRange(_CENTER, _CENTER), "The center distance, or [least, most]")
    second_center = optional(OneOrRange(_CENTER, _CENTER), "That of a second stage, if it differs")
    center_includes_travel = optional(flag, "Fitting and take-up must lie in that range too")
    min_driver_diameter = optional(_SPACE, "The least driver pulley")
    max_driver_diameter = optional(_SPACE, "The largest driver pulley, over its flanges")
    max_driven_diameter = optional(_SPACE, "The largest driven pulley, over its flanges")
    max_width = optional(_SPACE, "The widest pulley face")
    max_shaft_load = optional(Number("force", 0.1, 10_000_000), "The most load on a shaft")
    max_travel = optional(_SPACE, "The most travel for fitting and take-up together")
    fixed = optional(flag, "Neither shaft moves, and an idler takes up the belt")


class Idler(Table):
    side = optional(_SIDE, "Inside or outside the belt; by default the better")
    diameter = optional(Number("length", 3, 5000), "Pins its diameter")
    position = optional(_PLACE, "Pins where it runs, as [x, y]")
    path = optional(Line(_PLACE), "The line that it moves on, as [[x, y], [x, y]]")


class Shafts(Table):
    """One of several driven shafts. Its keys are stored by number, as in `shafts.2.power`."""

    name = optional(text, "What it drives")
    position = optional(_PLACE, "Where it stands, as [x, y]")
    speed = optional(_SPEED, "The speed wanted")
    ratio = optional(ratio, "Driver over its speed, in place of speed")
    power = optional(_POWER, "The power that it takes")
    tolerance = optional(_TOLERANCE, "How far the speed may be off")
    machine = optional(text, "The driven machine")
    shaft = optional(_SHAFT, "The diameter of the shaft")
    max_diameter = optional(_SPACE, "Its largest pulley, over the flanges")
    pulley = optional(_PULLEY, "Pins its pulley: teeth or diameter")
    side = optional(_SIDE, "Outside, where a double-sided belt drives it with its back")


class Search(Table):
    objective = Key(Choice(OBJECTIVES), "What to minimize", "cost")
    top = Key(Whole("number", 1, 1000), "How many drives to return", 5)
    stages = Key(Whole("number", 1, 2), "One belt, or two with an intermediate shaft", 1)
    families = optional(Several(_FAMILY), "The belt families to search")
    sections = optional(Several(text), "The sections to search")
    makers = optional(Several(text), "The makers to search; one maker's table decides alone")
    premium = optional(flag, "Also premium belts, which are ordered by brand")
    min_margin = Key(Number("percent", 0, 1000), "The least margin over the design power", 0.0)
    min_teeth_in_mesh = Key(Whole("number", 2, 100), "The fewest teeth in mesh", 6)
    allow_integer_ratio = optional(flag, "Allow belt teeth that are a multiple of a pulley's")
    made_to_order = optional(flag, "Also pulleys that are made to order")
    double_sided = optional(flag, "A belt with teeth on both sides")
    strict = optional(flag, "Make every advisory a limit")
    practice = Key(Choice(("sound", "manuals")), "Keep the rules of practice, or not", "sound")
    market = Key(Choice(MARKETS, MARKET_WORDS), "Whose stock parts and motors", "metric")


class Drive(Table):
    belt = optional(_BELT, 'Pins the belt by its name, such as "3 x B112"')
    section = optional(text, "Pins the section")
    driver = optional(_PULLEY, "Pins the driver pulley: teeth, diameter or name")
    driven = optional(_PULLEY, "Pins the driven pulley: teeth, diameter or name")
    length = optional(_BELT, "Pins the belt's length, also by its teeth or name")
    width = optional(Number("length", 1, 1000), "Pins a toothed belt's width")
    belts = optional(Whole("number", 1, 50), "Pins the number of V-belts")
    ribs = optional(Whole("number", 1, 100), "Pins the number of ribs")
    keep = optional(Several(_KEPT), "The parts that you own: any size, at no cost")


KEYS: dict[str, Key[object]] = {
    "name": Key(text, "The drive's name", "Drive"),
    **keys_of(Driver, Driven, Duty, Space, Idler, Search, Drive),
}
SHAFT_KEYS = keys_of(Shafts)
MOST_SHAFTS = 5
DEFAULTS = {name: key.default for name, key in KEYS.items() if key.default is not None}
WIDTH_KEYS = ("drive.width", "drive.belts", "drive.ribs")
# Keys that state the same thing: an override of one replaces the others.
RIVALS = (
    ("driver.power", "driver.torque"),
    ("driven.speed", "driven.ratio"),
    ("idler.position", "idler.path"),
    ("drive.belt", "drive.length"),
    WIDTH_KEYS,
)


def key_of(name: str) -> Key[object] | None:
    """Also a key of one shaft, which goes by its number or name: `shafts.pump.power`."""
    parts = name.split(".")
    of_a_shaft = parts[0] == "shafts" and len(parts) > 2
    return SHAFT_KEYS.get(f"shafts.{parts[-1]}") if of_a_shaft else KEYS.get(name)


def key_kind(key: str) -> str:
    """The kind of quantity that a key holds, for display; `number` where it has no unit."""
    if key in ("drive.driver", "drive.driven") or key.endswith(".pulley"):  # may be teeth
        return "number"
    return getattr(getattr(key_of(key), "read", None), "kind", "number")
