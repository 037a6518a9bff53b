"""What one maker says of a belt on two pulleys, over all the speeds and the peak of a duty."""

import math
from typing import NamedTuple

from tests.support import formulas
from tests.support.supply import CATALOG

HAIR = 1e-9
SAMPLES = 12


class Verdict(NamedTuple):
    rated: float  # kW, in the case that leaves the least margin
    margin: float  # percent
    grip: float  # the wrap or mesh factor
    correction: float  # of the table's power, for grip and length


def rated_torque(duty):
    return 30_000 * duty["driver.power"] / (math.pi * duty["driver.speed"])


def peak_share(duty):
    """The peak over the rated torque, or 0."""
    return duty.get("driver.peak_torque", 0) / rated_torque(duty)


def power_at(duty, rpm):
    share = rpm / duty["driver.speed"]
    fan = duty.get("driver.torque_law") == "fan"
    return duty["driver.power"] * (share**3 if fan else min(share, 1))


def ends(duty):
    """The rated speed, and both ends of the range."""
    speeds = [duty["driver.speed"], *duty.get("driver.speed_range", [])]
    return sorted({min(speeds), speeds[0], max(speeds)})


class Loading:
    """What a duty asks of any belt."""

    def __init__(self, duty):
        self.duty, self.machine = duty, CATALOG.machines.get(duty.get("driven.machine"))
        self.peak, self.ends = peak_share(duty), ends(duty)
        self.powers = [power_at(duty, rpm) for rpm in self.ends]
        self._factors = {}

    def service_factor(self, section, speed_up):
        duty, machine, key = self.duty, self.machine, (section.service, speed_up)
        if key not in self._factors:
            self._factors[key] = duty.get("duty.service_factor") or formulas.service_factor(
                CATALOG.services[section.service],
                machine.rows[section.service].at(self.powers[-1]),
                duty,
                machine.load == "shock",
                speed_up,
            )
        return self._factors[key] if section.toothed else max(self._factors[key], self.peak / 1.5)


class Opinion:
    """All that does not depend on the belt's length is worked out once."""

    def __init__(self, loading, section, width, driver, driven):
        self.duty, self.section, self.width = loading.duty, section, width
        both = driver, driven
        self.small, self.large = both if driver.diameter <= driven.diameter else both[::-1]
        self.gearing = driver.pitch / self.small.pitch
        self.per_rpm = math.pi * driver.pitch / 60_000
        self.machine, self.peak, self.ends = loading.machine, loading.peak, loading.ends
        self.running = list(zip(loading.ends, loading.powers, strict=True))
        self.factor = loading.service_factor(section, round(driver.pitch / driven.pitch, 9))
        self.top_speed = self.per_rpm * self.ends[-1]
        self.pull = max([1000 * power / (self.per_rpm * rpm) for rpm, power in self.running])
        self.peak_pull = 2000 * self.duty.get("driver.peak_torque", 0) / driver.pitch
        self._cases = self._loads = None

    def objections(self):
        """The maker's limits that the pulleys break."""
        section, top = self.section, self.ends[-1] * self.gearing
        if self.small.pulley.size < formulas.least_size(section, top):
            yield "min_diameter"
        if self.top_speed > section.max_speed:
            yield "belt_speed"
        if max(self.pull, self.peak_pull) > (self.width.max_pull or math.inf):
            yield "belt_pull"

    def _speeds(self):
        """Even steps, and each speed at which a table's line has a corner."""
        section, low, top = self.section, self.ends[0], self.ends[-1]
        if low == top:
            return self.ends
        grids = filter(None, (section.ratings, section.added, *section.width_ratings.values()))
        corners = {rpm / self.gearing for grid in grids for rpm in grid.rpm.tolist()}
        steps = {low + (top - low) * step / SAMPLES for step in range(SAMPLES)}
        return [rpm for rpm in sorted({*self.ends, *corners, *steps}) if low <= rpm <= top]

    def table(self, small_rpm, size=None):
        ratio, size = self.large.pitch / self.small.pitch, size or self.small.pulley.size
        return formulas.width_power(self.section, self.width, small_rpm, size, ratio)

    def _at_rest(self):
        """The torque of the table's first row, as a power at the rated speed."""
        power = self.table(1)
        return power and power * self.duty["driver.speed"] * self.gearing

    def worst_case(self, size=None):
        """(The table's power, the design power) where they are closest; () if it has no rating."""
        if self._cases is None:
            duty = self.duty
            cases = [
                (self.table(rpm * self.gearing, size), power_at(duty, rpm) * self.factor)
                for rpm in self._speeds()
            ]
            if self.peak and self.section.toothed:
                cases.append((self._at_rest(), self.peak * duty["driver.power"]))
            rated = all(power is not None for power, _ in cases)
            self._cases = min(cases, key=lambda case: case[0] / case[1]) if rated else ()
        return self._cases

    def verdict(self, length, center):
        """None where the drive lies outside the maker's tables."""
        section, small, large = self.section, self.small.diameter, self.large.diameter
        if section.toothed:
            teeth = self.small.pulley.size
            grip = formulas.mesh_factor(
                section, teeth, formulas.in_mesh(teeth, small, large, center)
            )
        else:
            grip = formulas.wrap_factor(section, small, large, center)
        for_length = formulas.length_factor(section, length)
        if not (grip and for_length and (case := self.worst_case())):
            return None
        if formulas.flexes_too_often(section, self.top_speed, length):
            return None
        correction = grip * for_length * formulas.idler_factor(section, self.duty)
        power, design = case
        rated = power * correction
        return Verdict(rated, 100 * (rated / design - 1), grip, correction)

    def tension(self, verdict):
        """The most that the rated speed, an end of the range or the peak asks for."""
        duty, load = self.duty, self.machine and self.machine.load

        def at(rpm, power, table):
            reserve = (table or 0) * verdict.correction / power
            figures = power, self.per_rpm * rpm, verdict.grip, reserve, load, self.factor
            return formulas.strand_tension(self.section, self.width, *figures)

        if self._loads is None:
            self._loads = [(n, power, self.table(n * self.gearing)) for n, power in self.running]
        asked = [at(*each) for each in self._loads]
        if self.peak and self.section.toothed:
            peak = self.peak * duty["driver.power"]
            asked += [at(duty["driver.speed"], peak, self._at_rest()), self.peak_pull / 2]
        return max(asked)
