"""One maker's belt on two pulleys: the rules that it breaks, and its figures with each length."""

import math
from typing import NamedTuple

from tests.support import formulas, shafts
from tests.support.opinions import HAIR, Loading, Opinion
from tests.support.supply import CATALOG, makers_of

ADVISORIES = {"recommended_center", "motor_pulley", "both_flanged", "balancing"}
PRACTICE = {"any_maker", "motor_shaft", "motor_pulley", "motor_width"}
PRACTICE |= {"shaft_bending", "slack_strand", "bush_torque"}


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
    margin: float
    missed: frozenset  # the rules of practice that count against it: none under `manuals`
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


class Terms:
    """How a duty takes each rule. The one named in `without` is not kept at all."""

    def __init__(self, duty, without):
        self.duty, self.without, self.loading = duty, without, Loading(duty)
        self.sound = duty.get("search.practice", "sound") == "sound"
        self.motor = shafts.standard_motor(duty) if self.sound else None
        self.counted = PRACTICE - {without} if self.sound else set()
        if not duty.get("search.strict"):
            self.excused = {without, *ADVISORIES, *PRACTICE}
        else:
            self.excused = {without} if self.sound else {without, *(PRACTICE - ADVISORIES)}
        machine = CATALOG.machines.get(duty.get("driven.machine"))
        self.no_slip = duty.get("driven.no_slip", machine and machine.positioning)
        self.least_margin = 0 if without == "min_margin" else duty.get("search.min_margin", 0)

    def over(self, key, value):
        return value > self.duty.get(key, math.inf) + HAIR


class Pair:
    """Two pulleys and a width, with what follows from them whatever the belt's length."""

    def __init__(self, terms, section, width, driver, driven, asked):
        self.terms, self.duty, self.section, self.width = terms, terms.duty, section, width
        self.driver, self.driven = self.both = driver, driven
        self.own = Opinion(terms.loading, section, width, driver, driven)
        self.asked, self.small, self.large = asked, self.own.small, self.own.large
        self.flanged = (driver.pulley.flange is not None) + (driven.pulley.flange is not None)
        self.face = max(driver.pulley.face, driven.pulley.face)
        design = self.own.pull * self.own.factor * driver.pitch / 2000
        torque = max(design, self.duty.get("driver.peak_torque", 0))
        self.running_share = design / torque
        self.torques = torque, torque * driven.pitch / driver.pitch
        self.broken, self.others, self.objected = set(), [], False

    def _limits(self):
        duty, section, speed = self.duty, self.section, self.own.top_speed
        pulleys = [wheel.pulley for wheel in self.both]
        iron = any(CATALOG.pulley_kinds[p.kind].iron and not p.made_to_order for p in pulleys)
        if iron and speed > 35:
            yield "belt_speed"
        if max(speed * wheel.outside / wheel.pitch for wheel in self.both) > 30:
            yield "balancing"
        if section.toothed and not self.flanged:
            yield "flange"
        for side, wheel in zip(("driver", "driven"), self.both, strict=True):
            if self.terms.over(f"space.max_{side}_diameter", wheel.outer):
                yield f"{side}_diameter"
        coldest, hottest = section.temperature
        if not coldest <= duty.get("duty.temperature", coldest) <= hottest:
            yield "temperature"
        if self.terms.no_slip and not section.toothed:
            yield "no_slip"
        if duty.get("duty.antistatic") and not section.antistatic:
            yield "antistatic"
        if self.driver.outside < duty.get("space.min_driver_diameter", 0) - HAIR:
            yield "min_driver_diameter"
        if self.terms.over("space.max_width", self.face):
            yield "width"

    def _mounting(self):
        duty, motor, pulley = self.duty, self.terms.motor, self.driver.pulley
        for side, wheel, torque in zip(("driver", "driven"), self.both, self.torques, strict=True):
            stated = duty.get(f"{side}.shaft")
            if stated and not shafts.takes(wheel.pulley, stated):
                yield "bore"
            least = shafts.shaft_for(torque * self.running_share)
            if side == "driver" and motor:  # a motor's shaft carries what the motor gives
                least = min(least, motor.shaft)
            if not stated and least > wheel.pulley.max_bore:
                yield "bore"
            if wheel.pulley.bush and torque > CATALOG.bushes[wheel.pulley.bush].torque:
                yield "bush_torque"
        if motor:
            least, measure, widest = shafts.motor_limits(motor, self.section)
            if "driver.shaft" not in duty and not pulley.min_bore <= motor.shaft <= pulley.max_bore:
                yield "motor_shaft"
            if getattr(self.driver, measure) < least - HAIR:
                yield "motor_pulley"
            if pulley.face > widest + HAIR:
                yield "motor_width"
        elif not self.terms.sound:
            power, rpm = duty["driver.power"], duty["driver.speed"]
            if self.driver.outside < formulas.least_motor_pulley(CATALOG.motor_pulleys, power, rpm):
                yield "motor_pulley"

    def _bends(self, load):
        motor = self.terms.motor
        known = self.duty.get("driver.shaft", motor and motor.shaft), self.duty.get("driven.shaft")
        for wheel, shaft, torque in zip(self.both, known, self.torques, strict=True):
            thickest = shaft or shafts.thickest_standard_shaft(wheel.pulley)
            if not shaft and thickest < shafts.shaft_for(torque):
                return True
            if shafts.bending(load, wheel.pulley.face, thickest) > 100:
                return True
        return False

    def drives(self, lengths, prices):
        excused, small, large = self.terms.excused, self.small.diameter, self.large.diameter
        size = self.small.pulley.size
        if "rated" in excused:  # a pulley past the table would take its last column
            size = min(size, self.section.ratings.sizes[-1])
        if not self.own.worst_case(size):
            return
        strong = []
        for length in lengths:
            center = formulas.center_distance(small, large, length.length)
            verdict = center and self.own.verdict(length.length, center)
            if verdict and (verdict.margin > -HAIR or "capacity" in excused):
                strong.append((length, center, verdict))
        if not strong:
            return
        self.broken = {*self.own.objections(), *self._limits(), *self._mounting()}
        if not excused >= self.broken:
            return
        others = [each for each in self.asked if each[0] is not self.section]
        self.others = [Opinion(self.terms.loading, *each, *self.both) for each in others]
        self.objected = any(any(other.objections()) for other in self.others)
        for each in strong:
            yield from self._drive(*each, prices)

    def _holds(self, other, length, center):
        verdict = other.verdict(length.length, center)
        return verdict and verdict.margin > self.terms.least_margin - HAIR

    def _tension(self, verdict, resultant):
        """A Poly-V or STPD belt's is raised until its slack strand keeps a share."""
        tension = self.own.tension(verdict)
        if self.section.family not in ("poly-v", "stpd") or not self.terms.sound:
            return tension
        if self.section.family == "stpd":
            most, share = self.width.tension_max * formulas.KGF, 1
        else:
            most, share = self.width.width * self.section.install.rib_tension[1], 0.67
        allowed = self.duty.get("space.max_shaft_load", math.inf) / resultant
        return max(tension, min(self.own.pull / (2 * share), most, allowed))

    def _drive(self, length, center, verdict, prices):
        duty, terms, section = self.duty, self.terms, self.section
        small, large = self.small.diameter, self.large.diameter
        resultant = 2 * math.sin(math.radians(formulas.wrap_angle(small, large, center) / 2))
        tension = self._tension(verdict, resultant)
        radii = (self.driver.outer + self.driven.outer) / 2
        travel = formulas.travel(section, length.length, self.flanged, center)
        low, high = duty["space.center"]
        slides_out = not low + travel[0] <= center <= high - travel[1]
        breaks = {
            "center": slides_out and duty.get("space.center_includes_travel"),
            "clearance": center - radii < 5,
            "min_margin": terms.least_margin and verdict.margin < terms.least_margin - HAIR,
            "shaft_load": terms.over("space.max_shaft_load", tension * resultant),
            "travel": terms.over("space.max_travel", sum(travel)),
            "any_maker": self.objected
            or not all(self._holds(other, length, center) for other in self.others),
            "shaft_bending": self._bends(tension * resultant),
            "slack_strand": section.family == "poly-v" and self.own.pull > 1.34 * tension + 1e-6,
        }
        if section.toothed:
            in_mesh = formulas.in_mesh(self.small.pulley.size, small, large, center)
            whole = any(length.teeth % wheel.pulley.size == 0 for wheel in self.both)
            wanders = center > 8 * small or duty.get("duty.vertical_shafts")
            breaks["teeth_in_mesh"] = in_mesh < duty.get("search.min_teeth_in_mesh", 6)
            breaks["tooth_ratio"] = whole and not duty.get("search.allow_integer_ratio")
            breaks["both_flanged"] = wanders and self.flanged < 2
        elif section.method in formulas.V_METHODS:
            breaks["recommended_center"] = not 0.7 <= center / (small + large) <= 2
        broken = self.broken | {name for name, is_broken in breaks.items() if is_broken}
        if not terms.excused >= broken:
            return
        count = round(self.width.width) if section.method in formulas.V_METHODS else 1
        belt, cost = self._priced(length, count, prices)
        belt_mass = section.mass * self.width.width * length.length / 1000
        gearing = duty["driver.speed"] / duty["driven.speed"]
        yield Found(
            *(section.id, self.driver.pulley.part, self.driven.pulley.part, belt, count),
            sizes=(self.driver.pulley.size, self.driven.pulley.size),
            length=length.length,
            belt_width=self.width.width,
            center=center,
            service_factor=self.own.factor,
            rated=verdict.rated,
            margin=verdict.margin,
            missed=frozenset(broken & terms.counted),
            cost=cost,
            size=(center + radii) * max(self.driver.outer, self.driven.outer) * self.face / 1e6,
            width=self.face,
            mass=self.driver.mass + self.driven.mass + belt_mass,
            shaft_load=tension * resultant,
            speed_error=abs(100 * (gearing * self.driver.pitch / self.driven.pitch - 1)),
        )

    def _priced(self, length, count, prices):
        """The belt's name and the drive's cost. A price under any maker's name serves."""
        section, width, sides = self.section, self.width, self.duty.get("search.double_sided")
        belt = section.belt_name(length, width, sides)
        if prices and belt not in prices:
            names = (
                other.belt_name(length, its, sides) for other, its in makers_of(section, width)
            )
            belt = next((name for name in names if name in prices), belt)
        estimate = (section.price[0] + section.price[1] * length.length / 1000) * width.width
        cost = count * prices.get(belt, estimate / count)
        for wheel in self.both:
            bush = CATALOG.bushes.get(wheel.pulley.bush)
            cost += prices.get(wheel.pulley.part, wheel.price)
            cost += prices.get(bush.name, bush.price) if bush else 0
        return belt, cost
