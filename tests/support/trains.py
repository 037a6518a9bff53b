"""Every train of two stages, by plain loops over the brute force of one drive."""

import math
from collections import defaultdict
from typing import NamedTuple

from tests.support import brute_force, shafts
from tests.support.supply import CATALOG, belt_of

_OF_THE_MOTOR = ("driver.shaft", "space.min_driver_diameter", "space.max_driver_diameter")


class FoundTrain(NamedTuple):
    missed: int
    value: float
    stages: tuple
    speed: float


def _pulley(drive, part):
    return next(p for p in CATALOG.sections[drive.section].pulleys if p.part == part)


def every_pair_of_stages(duty):
    """Best first, whether or not a shaft can join them."""
    rated, wanted = duty["driver.speed"], duty["driven.speed"]
    off = duty.get("driven.tolerance", 3) / 100
    ends = rated, wanted * (1 - off), wanted * (1 + off)
    first = {key: value for key, value in duty.items() if key != "driven.shaft"}
    first |= {"driven.speed": min(ends), "driven.tolerance": [0, 100 * (max(ends) / min(ends) - 1)]}
    by_speed = defaultdict(list)
    for drive in brute_force.every_drive(first):
        driver, driven = (
            size + CATALOG.sections[drive.section].pitch_offset for size in drive.sizes
        )
        by_speed[round(rated * driver / driven, 10)].append(drive)
    second = {key: value for key, value in duty.items() if key not in _OF_THE_MOTOR}
    second |= {"driver.motor": "other", "space.center": duty["space.second_center"]}
    objective, found = duty.get("search.objective", "cost"), []
    for speed, ones in by_speed.items():
        if "driver.peak_torque" in duty:
            second["driver.peak_torque"] = duty["driver.peak_torque"] * rated / speed
        if "driver.speed_range" in duty:
            second["driver.speed_range"] = [n * speed / rated for n in duty["driver.speed_range"]]
        for two in brute_force.every_drive(second | {"driver.speed": speed}):
            for one in ones:
                value = getattr(one, objective) + getattr(two, objective)
                missed = len(one.missed) + len(two.missed)
                found.append(FoundTrain(missed, value, (one, two), speed))
    return sorted(found, key=lambda train: train[:2])


def least_shaft(duty, train):
    """The thinnest standard one that both pulleys take and that holds; None without one."""
    one, two = train.stages
    pulleys = _pulley(one, one.driven), _pulley(two, two.driver)
    design = max(one.service_factor, two.service_factor) * duty["driver.power"]
    peak = duty.get("driver.peak_torque", 0) * duty["driver.speed"] / train.speed
    torque = max(design * 30_000 / (math.pi * train.speed), peak)
    for size in shafts.STANDARD_SHAFTS:
        fits = all(
            size in CATALOG.bushes[p.bush].bores if p.bush else p.min_bore <= size <= p.max_bore
            for p in pulleys
        )
        bent = shafts.bending(one.shaft_load, pulleys[0].face, size)
        bent += shafts.bending(two.shaft_load, pulleys[1].face, size)
        if fits and size >= shafts.shaft_for(torque) and bent <= 100:
            return size
    return None


def alternatives(duty, pairs_of_stages, top):
    """The best train of each two belts and four pulley sizes, of those that miss the fewest."""
    firsts = {}
    for train in pairs_of_stages:
        if len(firsts) == top or any(train.missed > kept.missed for kept in firsts.values()):
            break
        if least_shaft(duty, train):
            kinds = ((belt_of(CATALOG.sections[s.section]), s.sizes) for s in train.stages)
            firsts.setdefault(tuple(kinds), train)
    return list(firsts.values())
