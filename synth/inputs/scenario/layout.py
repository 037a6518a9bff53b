"""The keys of a belt path: fixed centers, an idler, and several driven shafts."""

import math
from collections.abc import Iterator
from itertools import combinations, islice, pairwise

from synth.errors import suggestion
from synth.inputs.scenario import keys
from synth.inputs.scenario.keys import KEYS, MOST_SHAFTS, SHAFT_KEYS
from synth.inputs.scenario.stating import Values, shaft_label, shown

_LEAST_APART = 5.0  # mm between two shafts, as for space.center
# What a shaft's keys are called where it is the only driven one.
_AS_DRIVEN = {
    **{name: f"driven.{name}" for name in ("speed", "ratio", "tolerance", "machine", "shaft")},
    "max_diameter": "space.max_driven_diameter",
    "pulley": "drive.driven",
}
_OF_ONE_SHAFT = {
    "driven.speed": "speed",
    "driven.ratio": "ratio",
    "driven.shaft": "shaft",
    "drive.driven": "pulley",
    "space.center": "position",
}
_EXAMPLES = {"position": "[600, 100]", "speed": "720", "power": "4", "machine": '"centrifugal fan"'}


def shafts_of(values: Values) -> list[dict[str, object]]:
    """Each shaft's values, under the keys of `keys.Shafts`."""
    shafts: dict[int, dict[str, object]] = {}
    for key, value in values.items():
        if (label := shaft_label(key)) and label.isdecimal():
            shafts.setdefault(int(label), {})[f"shafts.{key.rpartition('.')[2]}"] = value
    return [shafts.get(number, {}) for number in range(1, max(shafts, default=0) + 1)]


def shaft_names(values: Values) -> list[str]:
    shafts = enumerate(shafts_of(values), 1)
    return [str(shaft.get("shafts.name") or f"shaft {number}") for number, shaft in shafts]


def point(stated: tuple[float, float] | None) -> complex:
    return complex(*stated or (0, 0))


def legs_of(values: Values) -> Iterator[Values]:
    """For each shaft, the keys of a drive from the driver to that shaft alone, at full power."""
    shafts = [keys.Shafts(shaft) for shaft in shafts_of(values)]
    common = {key: value for key, value in values.items() if not is_of_paths(key)}
    if "driver.torque" not in common:
        common.setdefault("driver.power", sum(shaft.power or 0 for shaft in shafts))
    origin = point(keys.Driver(values).position)
    for shaft in shafts:
        own = {_AS_DRIVEN.get(key.partition(".")[2]): value for key, value in shaft.values.items()}
        center = abs(point(shaft.position) - origin)
        yield common | {k: v for k, v in own.items() if k} | {"space.center": (center, center)}


def is_of_paths(key: str) -> bool:
    return key.startswith(("shafts.", "idler.", "driver.position", "driver.slide", "space.fixed"))


_OF_TWO_PULLEYS = frozenset(key for key in KEYS if not is_of_paths(key))


def has_a_layout(values: Values) -> bool:
    """Whether any key is one of a belt path."""
    return not _OF_TWO_PULLEYS.issuperset(values) and any(map(is_of_paths, values))


def layout_faults(values: Values) -> list[str]:
    """A value that reads as `...` is a fault already."""
    sound = {key: value for key, value in values.items() if value is not ...}
    several = any(map(shaft_label, values))
    faults = [*_of_shafts(values, sound)] if several else [*_of_two_shafts(values, sound)]
    line = keys.Idler(sound).path
    if line and math.dist(*line) < 1:
        faults.append(f"idler.path = {shown(line)} has no length. Give its two ends.")
    return faults


def _of_two_shafts(values: Values, sound: Values) -> Iterator[str]:
    for key in ("driver.position", "driver.slide"):
        if key in sound:
            yield (
                f"{key} = {shown(sound[key])} goes with [[shafts]]. With one driven shaft, give"
                " space.center in its place."
            )
    idler = next((key for key in sound if key.startswith("idler.")), None)
    if idler and not values.get("space.fixed"):
        yield (
            f"{idler} = {shown(sound[idler])} places an idler, which takes up the belt between"
            " fixed shafts. Under [space], add fixed = true; or remove [idler]."
        )
    center = sound.get("space.center")
    if sound.get("space.fixed") and isinstance(center, tuple) and center[0] != center[1]:
        yield f"space.center = {shown(center)} is a range, and space.fixed = true. Give one value."


def _of_shafts(values: Values, sound: Values) -> Iterator[str]:
    shafts, names = shafts_of(values), shaft_names(sound)
    for key in values:
        if (label := shaft_label(key)) and not label.isdecimal():
            known = f"The shafts are {', '.join(names)}" if names else "Write each as [[shafts]]"
            yield f"{key} names no shaft.{suggestion(label, names)} {known}."
    if len(shafts) == 1:
        yield "[[shafts]] is given once. Give two to five, or write one driven shaft as [driven]."
    if len(shafts) > MOST_SHAFTS:
        yield f"[[shafts]] is given {len(shafts)} times. One belt serves at most {MOST_SHAFTS}."
        return
    if "driver.speed" not in values:
        yield "driver.speed is missing. Under [driver], add speed = 1450."
    for key, own in _OF_ONE_SHAFT.items():
        if key in sound:
            yield f"{key} = {shown(sound[key])} is for one driven shaft. Give each shaft its {own}."
    for number, shaft in enumerate(shafts, 1):
        yield from _of_shaft(f"shafts.{number}", shaft, values)
    for name in dict.fromkeys(
        n for n in names if [*map(str.casefold, names)].count(n.casefold()) > 1
    ):
        yield f"Two shafts are named {shown(name)}. Give each its own name."
    for name in (name for name in names if name.casefold() in ("driver", "idler")):
        yield f"A shaft is named {shown(name)}, as the result names the {name.lower()}. Rename it."
    if "driven" in sound.get("drive.keep", ()):
        yield 'drive.keep = "driven" is for one driven shaft. Pin each shaft\'s pulley instead.'
    yield from _of_places(sound, names)
    yield from _of_slide(sound)


def _of_shaft(label: str, shaft: Values, values: Values) -> Iterator[str]:
    given = {key.partition(".")[2] for key in shaft}
    given |= {"speed"} if "ratio" in given else set()
    given |= {"machine"} if {"driven.machine", "duty.service_factor"} & values.keys() else set()
    for name, example in _EXAMPLES.items():
        if name not in given:
            other = ", or give duty.service_factor" * (name == "machine")
            yield f"{label}.{name} is missing. Under its [[shafts]], add {name} = {example}{other}."
    if {"shafts.speed", "shafts.ratio"} <= shaft.keys():
        yield f"{label}.speed and {label}.ratio state the same thing. Keep one."
    if shaft.get("shafts.side") == "outside" and not values.get("search.double_sided"):
        yield (
            f'{label}.side = "outside" is driven by the back of the belt, which only a belt with'
            " teeth on both sides can do. Under [search], add double_sided = true."
        )


def _of_places(sound: Values, names: list[str]) -> Iterator[str]:
    places = [("the driver", point(keys.Driver(sound).position))]
    for name, shaft in zip(names, map(keys.Shafts, shafts_of(sound)), strict=True):
        places += [(shown(name), point(shaft.position))] if shaft.position else []
    for (first, here), (second, there) in combinations(places, 2):
        if abs(here - there) < _LEAST_APART:
            at = shown((there.real, there.imag))
            yield f"The shafts of {first} and {second} both stand at {at}. Mend a position."
    if len(places) > len(names) and "outside" not in (
        s.get("shafts.side") for s in shafts_of(sound)
    ):
        yield from islice(_crossed(places), 1)


def _crossed(places: list[tuple[str, complex]]) -> Iterator[str]:
    def left(a: complex, b: complex, of: complex) -> float:
        return ((b - a).conjugate() * (of - a)).imag

    for one, other in combinations(pairwise((*places, places[0])), 2):
        (start, a), (end, b), (first, c), (last, d) = *one, *other
        if left(a, b, c) * left(a, b, d) < 0 and left(c, d, a) * left(c, d, b) < 0:
            yield (
                f"The span from {start} to {end} crosses the span from {first} to {last}. List"
                " [[shafts]] in the order that the belt meets them, round the outside."
            )


def _of_slide(sound: Values) -> Iterator[str]:
    driver = keys.Driver(sound)
    if driver.slide is None:
        return
    stated = f"driver.slide = {shown(driver.slide)}"
    if abs(point(driver.slide) - point(driver.position)) < 1:
        yield f"{stated} is the driver's own position. Give the other end of its travel."
    if sound.get("space.fixed"):
        yield f"{stated} moves the driver, and space.fixed = true. Remove one of the two."
    if any(key.startswith("idler.") for key in sound) and "idler.position" not in sound:
        yield (
            f"{stated} takes up the belt, so an idler would only guide it. Give idler.position,"
            " or remove one of the two."
        )


def overloaded(values: Values, power: float) -> list[str]:
    """The shafts cannot take more than the driver gives."""
    taken = sum(keys.Shafts(shaft).power or 0 for shaft in shafts_of(values))
    fault = (
        f"The shafts take {taken:.4g} kW together, and the driver gives {power:.4g} kW."
        " Raise driver.power, or lower a shaft's power."
    )
    return [fault] * (taken > power * 1.001)


def shafts_as_toml(values: Values) -> Iterator[str]:
    for shaft in shafts_of(values):
        yield from ("", "[[shafts]]")
        yield from (f"{k.partition('.')[2]} = {shown(shaft[k])}" for k in SHAFT_KEYS if k in shaft)


def layout_assumptions(values: Values) -> Iterator[str]:
    shafts = shafts_of(values)
    if shafts and not {"driver.power", "driver.torque"} & values.keys():
        yield "The driver's power is taken as the sum of the shafts'."
    if shafts:
        yield "The belt leaves the driver slack, and meets the shafts in the order given."
    if (shafts or values.get("space.fixed")) and "driver.slide" not in values:
        yield "The drive turns one way, with the idler on the slack strand. Do not reverse it."
