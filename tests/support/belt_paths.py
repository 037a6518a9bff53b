"""Belt paths by plain loops and angles. It takes the catalog's data, and no code from synth.

A node is (x, y, radius), with a negative radius outside the belt. `turn` is 1 where the belt runs
counterclockwise. The brute force knows the manuals' limits alone, and one maker at a time.
"""

import math
from itertools import combinations, product
from typing import NamedTuple

from tests.support import formulas
from tests.support.brute_force import CATALOG, wheels

LARGEST_DRIVER = 130  # over its flanges; it keeps the catalog small
SHARES = (0.2, 0.35, 0.5, 0.65, 0.8)
ROLLERS = (20, 25, 32, 40, 50, 63, 80, 100, 112, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355)


def trace(nodes, turn):
    """Each span's two ends, and each node's wrap in degrees. None where a tangent is missing."""
    spans, angles = [], []
    for (x0, y0, r0), (x1, y1, r1) in zip(nodes, [*nodes[1:], nodes[0]], strict=True):
        apart = math.hypot(x1 - x0, y1 - y0)
        if abs(r1 - r0) >= apart:
            return None
        normal = math.atan2(y1 - y0, x1 - x0) - turn * math.acos((r0 - r1) / apart)
        c, s = math.cos(normal), math.sin(normal)
        spans.append(((x0 + r0 * c, y0 + r0 * s), (x1 + r1 * c, y1 + r1 * s)))
        angles.append(normal)
    wraps = [
        math.degrees(math.copysign(1, r) * turn * (angles[at] - angles[at - 1])) % 360
        for at, (_, _, r) in enumerate(nodes)
    ]
    return spans, wraps


def signed_sum(nodes, wraps):
    return sum(math.copysign(wrap, r) for (_, _, r), wrap in zip(nodes, wraps, strict=True))


def length(nodes, turn):
    """None unless the belt touches every node, and goes round once."""
    traced = trace(nodes, turn)
    if traced is None or abs(signed_sum(nodes, traced[1]) - 360) > 1e-6:
        return None
    arcs = (abs(r) * math.radians(wrap) for (_, _, r), wrap in zip(nodes, traced[1], strict=True))
    return sum(math.dist(*span) for span in traced[0]) + sum(arcs)


def nodes_of(drive):
    """The nodes and the turn of a drive that synth returned."""
    sign = {"inside": 0.5, "outside": -0.5}
    nodes = [(p.x_mm, p.y_mm, sign[p.side] * p.path_diameter_mm) for p in drive.path]
    return nodes, -1 if drive.layout and drive.layout.rotation == "clockwise" else 1


def _to_span(point, span):
    (x0, y0), (x1, y1) = span
    along = ((point[0] - x0) * (x1 - x0) + (point[1] - y0) * (y1 - y0)) / math.dist(*span) ** 2
    along = min(max(along, 0), 1)
    return math.dist(point, (x0 + along * (x1 - x0), y0 + along * (y1 - y0)))


def _cross(one, other):
    def left(a, b, p):
        return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])

    return all(left(*a, b[0]) * left(*a, b[1]) < 0 for a, b in ((one, other), (other, one)))


def is_clear(nodes, turn, outers, depth):
    """5 mm between any two pulleys, and from each to the inner face of a span that passes it."""
    spans, count = trace(nodes, turn)[0], len(nodes)
    for (a, p), (b, q) in combinations(zip(nodes, outers, strict=True), 2):
        if math.dist(a[:2], b[:2]) - p - q < 5:
            return False
    for at, ((x, y, r), outer) in enumerate(zip(nodes, outers, strict=True)):
        reach = max(outer, depth - r) + depth + 5
        others = (spans[s] for s in range(count) if at not in (s, (s + 1) % count))
        if any(_to_span((x, y), span) < reach for span in others):
            return False
    return not any(_cross(*pair) for pair in combinations(spans, 2))


class Idler(NamedTuple):
    part: str
    size: float
    diameter: float
    radius: float  # of the path, negative outside
    outer: float
    rpm: float
    price: float
    face: float


def _least_shaft(power, rpm):
    """Solid steel at 40 MPa of shear."""
    return (16 * power * 1e6 / (rpm * math.pi / 30) / (math.pi * 40)) ** (1 / 3)


def _price(wheel):
    return wheel.price + (CATALOG.bushes[wheel.pulley.bush].price if wheel.pulley.bush else 0)


def _idlers(section, width, small, speed):
    """Of each side, the three smallest sizes that the rules allow, and any that is cheaper."""
    rules = CATALOG.idlers.rules.get(section.name) or CATALOG.idlers.rules[section.family]
    makers = [section, *CATALOG.peers(section)]
    inside = [
        Idler(
            w.pulley.part,
            w.pulley.size,
            w.diameter,
            w.diameter / 2,
            w.outer,
            6000,
            _price(w),
            w.pulley.face,
        )
        for w in wheels(section, width, False)
    ]
    face = (
        width.width if section.toothed else section.special_pulley(100, width).face
    ) + rules.face
    face, outside = math.ceil(face), []
    for each in CATALOG.idlers.stock:
        d, price = each.diameter, max(6, 28 * each.mass**0.7)
        if section.name in each.profiles and each.width == width.width:
            rim = section.special_pulley(d, width).face
            inside.append(
                Idler(each.part, d, d, d / 2, d + section.outside_offset, 6000, price, rim)
            )
        elif each.form != "grooved" and each.width >= face:
            outside.append(
                Idler(each.part, d, d, -d / 2 - rules.back, d, each.max_rpm, price, each.width)
            )
    for d in ROLLERS:
        price = 1.5 * max(6, 28 * (1.22 * (d / 100) ** 1.9 * (face / 25) ** 0.47) ** 0.7)
        outside.append(
            Idler(f"flat idler {d} x {face}", d, d, -d / 2 - rules.back, d, 6000, price, face)
        )

    def rpm(idler):
        return (
            speed
            * 30_000
            / math.pi
            / (abs(idler.radius) + (idler.radius > 0) * section.pitch_offset / 2)
        )

    least_in = [
        rules.inside * small,
        *((s.install.idler_inside or 0) * (not s.toothed) for s in makers),
    ]
    least_out = [
        rules.outside * small,
        rules.least_outside,
        *(s.install.idler_outside or 0 for s in makers),
    ]
    inside = [i for i in inside if all(i.size >= formulas.least_size(s, rpm(i)) for s in makers)]
    for idlers, least in ((inside, max(least_in)), (outside, max(least_out))):
        able = [i for i in idlers if i.diameter >= least - 1e-9 and rpm(i) <= i.rpm]
        sizes = sorted({i.diameter for i in able})[:3]
        for idler in able:
            smaller = (i.price for i in able if i.diameter < idler.diameter)
            if idler.diameter in sizes or idler.price < min(smaller):
                yield idler


class Found(NamedTuple):
    cost: float
    sizes: tuple
    belt: str
    idler: str | None
    margin: float


class Problem:
    """`shafts` holds (x, y, rpm, kW); the driver stands at the origin, or slides to `slide`."""

    def __init__(self, section, power, rpm, factor, shafts, turn, slide=None):
        self.section, self.power, self.rpm, self.factor = (
            CATALOG.sections[section],
            power,
            rpm,
            factor,
        )
        self.shafts, self.turn, self.slide = shafts, turn, slide
        self._moves = {}  # many widths and parts share one geometry
        rules = CATALOG.idlers.rules
        self.rules = rules.get(self.section.name) or rules[self.section.family]

    def best(self, top):
        """Every combination in the order of its cost, until `top` sets of sizes have a drive."""
        found = {}
        for cost, *parts in sorted(self._combinations(), key=lambda each: each[0]):
            width, pulleys, belt, idler = parts
            sizes = tuple(wheel.pulley.size for wheel in pulleys)
            margins = (
                ()
                if sizes in found
                else (self._margin(*parts, line) for line in self._lines(idler))
            )
            margin = max((m for m in margins if m is not None), default=-1)
            if margin >= 0:
                found[sizes] = Found(
                    cost, sizes, self.section.belt_name(belt, width), idler and idler.part, margin
                )
                if len(found) == top:
                    break
        return list(found.values())

    def smallest(self):
        """The least box round all pulleys as they run, in liters."""
        least = math.inf
        floors = ((self._box(*parts), parts) for _, *parts in self._combinations())
        for floor, parts in sorted(floors, key=lambda each: each[0]):
            if floor >= least:
                break
            _, pulleys, belt, idler = parts
            for line in self._lines(idler):
                nodes = self._mover(pulleys, idler, line)
                move = self._move(nodes, belt.length)
                if move is None or (box := self._box(*parts, nodes(move))) >= least:
                    continue
                if (margin := self._margin(*parts, line)) is not None and margin >= 0:
                    least = box
        return least

    def _box(self, width, pulleys, belt, idler, nodes=None):
        """Without `nodes`, it is the box round the pulleys that do not move."""
        outers, faces = [w.outer / 2 for w in pulleys], [w.pulley.face for w in pulleys]
        if nodes is None:
            fixed = slice(bool(self.slide), None)
            nodes, outers = self._bare(pulleys)[fixed], outers[fixed]
        elif idler:
            outers.insert(1, idler.outer / 2)
        wide, high = (
            max(node[axis] + r for node, r in zip(nodes, outers, strict=True))
            - min(node[axis] - r for node, r in zip(nodes, outers, strict=True))
            for axis in (0, 1)
        )
        return wide * high * max(*faces, idler.face if idler else 0) / 1e6

    def _combinations(self):
        section = self.section
        for width in section.widths:
            offered = wheels(section, width, False)
            for driver in (wheel for wheel in offered if wheel.outer <= LARGEST_DRIVER):
                options = [
                    [w for w in offered if abs(self.rpm * driver.pitch / w.pitch / rpm - 1) <= 0.03]
                    for _, _, rpm, _ in self.shafts
                ]
                for pulleys in product([driver], *options):
                    if self._suit(width, pulleys):
                        yield from self._with_belts(width, pulleys)

    def _speed(self, pulleys):
        return math.pi * pulleys[0].pitch * self.rpm / 60_000

    def _loads(self, pulleys):
        powers = [self.power, *(shaft[3] for shaft in self.shafts)]
        return [
            (w, self.rpm * pulleys[0].pitch / w.pitch, p)
            for w, p in zip(pulleys, powers, strict=True)
        ]

    def _suit(self, width, pulleys):
        speed = self._speed(pulleys)
        if speed > min(self.section.max_speed, 35) or 1000 * self.power / speed > (
            width.max_pull or math.inf
        ):
            return False
        if self.section.toothed and not any(wheel.pulley.flange for wheel in pulleys):
            return False
        return all(
            wheel.pulley.size >= formulas.least_size(self.section, rpm)
            and _least_shaft(power * self.factor, rpm) <= wheel.pulley.max_bore
            for wheel, rpm, power in self._loads(pulleys)
        )

    def _bare(self, pulleys):
        places = [(0, 0), *(shaft[:2] for shaft in self.shafts)]
        return [(*place, w.diameter / 2) for place, w in zip(places, pulleys, strict=True)]

    def _with_belts(self, width, pulleys):
        section, bare = self.section, length(self._bare(pulleys), self.turn)
        small = min(wheel.diameter for wheel in pulleys)
        idlers = [None] if self.slide else [*_idlers(section, width, small, self._speed(pulleys))]
        for belt in section.lengths if bare else ():
            fits = 0.8 * bare < belt.length <= 1.25 * bare and belt.sides != "double"
            if fits and not (
                section.toothed and any(belt.teeth % w.pulley.size == 0 for w in pulleys)
            ):
                cost = (section.price[0] + section.price[1] * belt.length / 1000) * width.width
                cost += sum(map(_price, pulleys))
                for idler in idlers if self.slide or belt.length > bare else ():
                    yield cost + (idler.price + 30 if idler else 0), width, pulleys, belt, idler

    def _lines(self, idler):
        return [None] if idler is None else SHARES

    def _mover(self, pulleys, idler, share):
        """The nodes for a move from 0 to 1, over which the path grows."""
        bare = self._bare(pulleys)
        if idler is None:
            return lambda t: [(t * self.slide[0], t * self.slide[1], bare[0][2]), *bare[1:]]
        x, y = self.shafts[0][:2]
        apart = math.hypot(x, y)
        ux, uy, along = x / apart, y / apart, round(share * apart)
        (x0, y0), (x1, y1) = trace(bare, self.turn)[0][0]
        span = math.hypot(x1 - x0, y1 - y0)
        nx, ny = -self.turn * (y1 - y0) / span, self.turn * (x1 - x0) / span
        inward = (along * ux - x0) * nx + (along * uy - y0) * ny
        rate = -uy * nx + ux * ny
        touch, way = (idler.radius - inward) / rate, -math.copysign(2 * apart, idler.radius * rate)

        def nodes(t):
            off = touch + (t + 1e-9) * way
            return [
                bare[0],
                (along * ux - off * uy, along * uy + off * ux, idler.radius),
                *bare[1:],
            ]

        return nodes

    def _move(self, nodes, wanted):
        key = *nodes(0.5), wanted
        if key not in self._moves:
            self._moves[key] = self._move_for(nodes, wanted)
        return self._moves[key]

    def _move_for(self, nodes, wanted):
        """By bisection. A place with no sound path counts as too far."""
        low, high = 0.0, 1.0
        for _ in range(26):
            middle = (low + high) / 2
            found = length(nodes(middle), self.turn)
            low, high = (middle, high) if found and found < wanted else (low, middle)
        found = length(nodes(high), self.turn)
        return high if found and abs(found - wanted) < 1e-3 else None

    def _margin(self, width, pulleys, belt, idler, share):
        section, nodes = self.section, self._mover(pulleys, idler, share)
        if self._rated(width, pulleys, belt, idler, [250] * len(pulleys)) < 0:
            return None
        flanged = min(sum(bool(wheel.pulley.flange) for wheel in pulleys), 2)
        fitting, take_up = formulas.travel(section, belt.length, flanged, 0)
        moves = []
        for wanted in (belt.length - 2 * fitting, belt.length, belt.length + 2 * take_up):
            if (move := self._move(nodes, wanted)) is None:
                return None
            moves.append(move)
        outers = [wheel.outer / 2 for wheel in pulleys]
        outers[1:1] = [idler.outer / 2] if idler else []
        stops = (moves[0] + (moves[2] - moves[0]) * step / 12 for step in range(13))
        if not all(is_clear(nodes(t), self.turn, outers, self.rules.depth) for t in stops):
            return None
        wraps = [*map(min, *(trace(nodes(t), self.turn)[1] for t in moves[1:]))]
        if len(outers) * 1000 * self._speed(pulleys) / belt.length > self.rules.flex_rate:
            return None
        return self._rated(width, pulleys, belt, idler, [wraps[0], *wraps[1 + bool(idler) :]])

    def _rated(self, width, pulleys, belt, idler, wraps):
        """The least margin in percent, or -1."""
        section, pitches, margins = self.section, [wheel.pitch for wheel in pulleys], []
        ratio = max(pitches) / min(pitches) if len(pulleys) == 2 else 1
        for (wheel, rpm, power), wrap in zip(self._loads(pulleys), wraps, strict=True):
            size = wheel.pulley.size
            if wheel.pitch > min(pitches):
                size = min(size, section.ratings.sizes[-1])
            rated = formulas.width_power(
                section, width, rpm * wheel.pulley.size / size, size, ratio
            )
            if section.toothed:
                share = wrap >= 60 and wheel.pulley.size * wrap / 360 >= 6
            else:
                share = self._wrap_factor(wrap) * (0.91 if idler else 1)
            rated = (rated or 0) * share * (formulas.length_factor(section, belt.length) or 0)
            margins.append(100 * (rated / (power * self.factor) - 1))
        return max(min(margins), -1)

    def _wrap_factor(self, wrap):
        section, table = self.section, CATALOG.idlers.wrap_factors
        v_belt = section.method in formulas.V_METHODS
        within = min(max(wrap, 88 if v_belt else 100), 180)
        key = 2 * math.cos(math.radians(within / 2)) if v_belt else within
        general = formulas.along(table, min(wrap, 250)) or 0
        own = formulas.along(section.wrap_factors, round(key, 9))
        return min(general, own * general / formulas.along(table, within))
