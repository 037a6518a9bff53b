"""Every drive for a duty, by plain loops. It takes the catalog's data, and no code from synth.

A duty is a flat mapping of scenario keys to bare numbers, with `space.center` as a range.
"""

import math
from functools import cache
from typing import NamedTuple

from catalog.loader import load
from tests.support import formulas

CATALOG = load()
GROUPS = {
    "v-belt": ("classical", "narrow", "cogged"),
    "synchronous": ("trapezoidal", "htd", "stpd", "polyurethane"),
}
ADVISORIES = {"recommended_center", "motor_pulley", "both_flanged", "balancing"}
HAIR = 1e-9


class Found(NamedTuple):
    section: str
    driver: str
    driven: str
    belt: str
    count: int
    sizes: tuple
    length: float
    belt_width: float  # mm, belts or ribs
    center: float
    service_factor: float
    rated: float
    cost: float
    size: float
    width: float
    mass: float
    shaft_load: float
    speed_error: float

    @property
    def parts(self):
        return self[:5]

    @property
    def pins(self):
        keys = "section", "driver", "driven", "length", CATALOG.sections[self.section].width_key
        values = self.section, *self.sizes, self.length, self.belt_width
        return {f"drive.{key}": value for key, value in zip(keys, values, strict=True)}


class Wheel(NamedTuple):
    pulley: tuple
    diameter: float  # on which the belt's length is laid out
    pitch: float  # on which the ratio and the belt's speed are
    outside: float
    outer: float
    mass: float
    price: float


def parts_of(drive):
    """The same five fields of a drive that synth returned."""
    return drive.section, drive.driver.part, drive.driven.part, drive.belt.part, drive.belt.count


def rank(found, objective):
    return tuple(round(getattr(found, x), 7) for x in (objective, "cost", "size", "speed_error"))


def alternatives(drives, objective, top):
    """The best drive of each section and pair of pulley sizes, best first."""
    firsts = {}
    for found in sorted(drives, key=lambda found: rank(found, objective)):
        firsts.setdefault((found.section, found.sizes), found)
    return list(firsts.values())[:top]


def best(duty, prices=None, without=None):
    objective = duty.get("search.objective", "cost")
    return min(every_drive(duty, prices, without), key=lambda d: rank(d, objective), default=None)


def front(drives, first, second):
    points = sorted({(round(getattr(d, first), 7), round(getattr(d, second), 7)) for d in drives})
    kept = []
    for point in points:
        if not kept or point[1] < kept[-1][1]:
            kept.append(point)
    return kept


def sections_for(duty):
    sections = [section for section in CATALOG.sections.values() if section.orderable]
    if "drive.section" in duty:
        return [s for s in sections if duty["drive.section"] in (s.id, s.name)]
    if "search.sections" in duty:
        sections = [s for s in sections if {s.id, s.name} & set(duty["search.sections"])]
    if "search.families" in duty:
        families = [f for name in duty["search.families"] for f in GROUPS.get(name, [name])]
        sections = [s for s in sections if s.family in families]
    return sections


def _pulleys(section, width, made_to_order):
    if section.toothed:
        listed = []
        for bushed in (True, False):
            takers = [p for p in section.pulleys if bool(p.bush) == bushed]
            takers = [p for p in takers if p.width > width.width - 0.05]
            narrowest = min((p.width for p in takers), default=None)
            listed += [p for p in takers if p.width == narrowest]
    else:
        listed = [p for p in section.pulleys if p.width == width.width]
    if made_to_order:
        return listed + section.special_pulleys_for(width)
    return [pulley for pulley in listed if not pulley.made_to_order]


@cache
def wheels(section, width, made_to_order):
    found = []
    for pulley in _pulleys(section, width, made_to_order):
        diameter = pulley.size * section.pitch / math.pi if section.toothed else pulley.size
        outside = diameter + section.outside_offset
        kind = CATALOG.pulley_kinds[pulley.kind]
        mass = kind.mass_k * (diameter / 100) ** kind.mass_a * (pulley.face / 25) ** kind.mass_b
        price = max(6, kind.price_k * mass**kind.price_p) * (1.5 if pulley.made_to_order else 1)
        price += 0 if pulley.bush else 10 + 0.6 * pulley.max_bore
        pitch, outer = diameter + section.pitch_offset, max(outside, pulley.flange or 0)
        found.append(Wheel(pulley, diameter, pitch, outside, outer, mass, price))
    return found


def _least_bore(pulley):
    inch_bores = CATALOG.bushes[pulley.bush].inch_bores.values() if pulley.bush else ()
    return min([pulley.min_bore, *inch_bores])


def _pinned(duty, key, value):
    return abs(duty.get(key, value) - value) < 0.051


def _lengths(section, duty):
    if not duty.get("search.double_sided"):
        offered = [length for length in section.lengths if length.sides != "double"]
    else:
        offered = [length for length in section.lengths if length.sides != "single"]
    return [length for length in offered if _pinned(duty, "drive.length", length.length)]


def every_drive(duty, prices=None, without=None):
    """All drives that keep every rule, but the one named in `without`."""
    tolerance = duty.get("driven.tolerance", 3)
    slow, fast = tolerance if isinstance(tolerance, list) else (-tolerance, tolerance)
    gearing = duty["driver.speed"] / duty["driven.speed"]
    excused = {without} | (set() if duty.get("search.strict") else ADVISORIES)
    counted = {"drive.width", "drive.belts", "drive.ribs"} & duty.keys()
    drives = []
    for section in sections_for(duty):
        lengths, key = _lengths(section, duty), f"drive.{section.width_key}"
        for width in section.widths:
            if counted - {key} or not _pinned(duty, key, width.width):
                continue
            offered = wheels(section, width, duty.get("search.made_to_order", False))
            drivers = [w for w in offered if _pinned(duty, "drive.driver", w.pulley.size)]
            drivens = [w for w in offered if _pinned(duty, "drive.driven", w.pulley.size)]
            for driver in drivers:
                for driven in drivens:
                    error = 100 * (gearing * driver.pitch / driven.pitch - 1)
                    if without == "speed" or slow - HAIR <= error <= fast + HAIR:
                        pair = _Pair(duty, section, width, driver, driven, error)
                        if excused.issuperset(pair.broken()):
                            drives += pair.drives(lengths, excused, prices or {})
    return drives


class _Pair:
    """Two pulleys and a width, with what follows from them whatever the belt's length."""

    def __init__(self, duty, section, width, driver, driven, error):
        self.duty, self.section, self.width, self.error = duty, section, width, error
        self.driver, self.driven = self.both = driver, driven
        self.small, self.large = sorted(self.both, key=lambda wheel: wheel.diameter)
        self.power, self.rpm = duty["driver.power"], duty["driver.speed"]
        self.small_rpm = self.rpm * driver.pitch / self.small.pitch
        self.speed = math.pi * driver.pitch * self.rpm / 60_000
        self.flanged = sum(wheel.pulley.flange is not None for wheel in self.both)
        self.face = max(wheel.pulley.face for wheel in self.both)
        self.machine = CATALOG.machines.get(duty.get("driven.machine"))
        self.factor = duty.get("duty.service_factor") or formulas.service_factor(
            CATALOG.services[section.service],
            self.machine.rows[section.service].at(self.power),
            duty,
            self.machine.load == "shock",
            round(driver.pitch / driven.pitch, 9),
        )

    def _over(self, key, value):
        return value > self.duty.get(key, math.inf) + HAIR

    def broken(self):
        duty, section = self.duty, self.section
        if self.small.pulley.size < formulas.least_size(section, self.small_rpm):
            yield "min_diameter"
        pulleys = [wheel.pulley for wheel in self.both]
        iron = any(CATALOG.pulley_kinds[p.kind].iron and not p.made_to_order for p in pulleys)
        if self.speed > min(section.max_speed, 35 if iron else math.inf):
            yield "belt_speed"
        if max(self.speed * wheel.outside / wheel.pitch for wheel in self.both) > 30:
            yield "balancing"
        if self.width.max_pull and 1000 * self.power / self.speed > self.width.max_pull:
            yield "belt_pull"
        if section.toothed and not self.flanged:
            yield "flange"
        for side, wheel in zip(("driver", "driven"), self.both, strict=True):
            stated, rpm = duty.get(f"{side}.shaft"), self.rpm * self.driver.pitch / wheel.pitch
            shaft = stated or formulas.least_shaft(self.power * self.factor, rpm)
            if shaft > wheel.pulley.max_bore or (stated and stated < _least_bore(wheel.pulley)):
                yield "bore"
            if self._over(f"space.max_{side}_diameter", wheel.outer):
                yield f"{side}_diameter"
        coldest, hottest = section.temperature
        if not coldest <= duty.get("duty.temperature", coldest) <= hottest:
            yield "temperature"
        if duty.get("driven.no_slip") and section.pitch is None:
            yield "no_slip"
        if duty.get("duty.antistatic") and not section.antistatic:
            yield "antistatic"
        if self.driver.outside < duty.get("space.min_driver_diameter", 0) - HAIR:
            yield "min_driver_diameter"
        if self._over("space.max_width", self.face):
            yield "width"
        if duty.get("search.strict"):
            least = formulas.least_motor_pulley(CATALOG.motor_pulleys, self.power, self.rpm)
            if self.driver.outside < least:
                yield "motor_pulley"

    def drives(self, lengths, excused, prices):
        small, large = self.small.diameter, self.large.diameter
        low, high = (0, 1e6) if "center" in excused else self.duty["space.center"]
        shortest, longest = (
            formulas.belt_length(small, large, max(center, (large - small) / 2 + HAIR))
            for center in (low, high)
        )
        ratio = self.large.pitch / self.small.pitch
        size = self.small.pulley.size
        if "rated" in excused:  # a pulley past the table would take its last column
            size = min(size, self.section.ratings.sizes[-1])
        power = formulas.width_power(self.section, self.width, self.small_rpm, size, ratio)
        if power is None:
            return
        for length in lengths:
            if shortest - HAIR <= length.length <= longest + HAIR:
                center = formulas.center_distance(small, large, length.length)
                drive = center and self._drive(length, center, power, excused, prices)
                if drive:
                    yield drive

    def _drive(self, length, center, power, excused, prices):
        duty, section, width = self.duty, self.section, self.width
        small, large = self.small.diameter, self.large.diameter
        wrap = formulas.wrap_angle(small, large, center)
        in_mesh = math.floor(self.small.pulley.size * wrap / 360 + HAIR)
        if section.toothed:
            grip = formulas.mesh_factor(section, self.small.pulley.size, in_mesh)
        else:
            grip = formulas.wrap_factor(section, small, large, center)
        for_length = formulas.length_factor(section, length.length)
        if grip is None or for_length is None:
            return None
        if formulas.flexes_too_often(section, self.speed, length.length):
            return None
        rated = power * grip * for_length
        load = self.machine.load if self.machine else None
        tension = formulas.strand_tension(
            section, width, self.power, self.speed, grip, rated / self.power, load, self.factor
        )
        shaft_load = 2 * tension * math.sin(math.radians(wrap / 2))
        radii = (self.driver.outer + self.driven.outer) / 2
        travel = formulas.travel(section, length.length, self.flanged, center)
        low, high = duty["space.center"]
        slides_out = not low + travel[0] <= center <= high - travel[1]
        broken = {
            "center": slides_out and duty.get("space.center_includes_travel"),
            "clearance": center - radii < 5,
            "capacity": rated < self.power * self.factor - HAIR,
            "shaft_load": self._over("space.max_shaft_load", shaft_load),
            "travel": self._over("space.max_travel", sum(travel)),
        }
        if section.toothed:
            whole = any(length.teeth % wheel.pulley.size == 0 for wheel in self.both)
            wanders = center > 8 * small or duty.get("duty.vertical_shafts")
            broken["teeth_in_mesh"] = in_mesh < duty.get("search.min_teeth_in_mesh", 6)
            broken["tooth_ratio"] = whole and not duty.get("search.allow_integer_ratio")
            broken["both_flanged"] = wanders and self.flanged < 2
        elif section.method in formulas.V_METHODS:
            broken["recommended_center"] = not 0.7 <= center / (small + large) <= 2
        if any(is_broken and name not in excused for name, is_broken in broken.items()):
            return None
        belt = section.belt_name(length, width, duty.get("search.double_sided", False))
        count = round(width.width) if section.method in formulas.V_METHODS else 1
        estimate = (section.price[0] + section.price[1] * length.length / 1000) * width.width
        cost = count * prices.get(belt, estimate / count)
        for wheel in self.both:
            bush = CATALOG.bushes.get(wheel.pulley.bush)
            cost += prices.get(wheel.pulley.part, wheel.price)
            cost += prices.get(bush.name, bush.price) if bush else 0
        belt_mass = section.mass * width.width * length.length / 1000
        return Found(
            *(section.id, self.driver.pulley.part, self.driven.pulley.part, belt, count),
            sizes=(self.driver.pulley.size, self.driven.pulley.size),
            length=length.length,
            belt_width=width.width,
            center=center,
            service_factor=self.factor,
            rated=rated,
            cost=cost,
            size=(center + radii) * max(self.driver.outer, self.driven.outer) * self.face / 1e6,
            width=self.face,
            mass=self.driver.mass + self.driven.mass + belt_mass,
            shaft_load=shaft_load,
            speed_error=abs(self.error),
        )
