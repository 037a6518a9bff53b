"""The manuals' arithmetic in scalar Python, for the brute force. It shares no code with synth."""

import math
from bisect import bisect
from functools import cache

KGF = 9.80665
V_METHODS = ("pibelt-v", "optibelt-v")


def belt_length(small, large, center):
    """Two tangents and two arcs."""
    lean = math.asin((large - small) / (2 * center))
    return 2 * center * math.cos(lean) + math.pi * (large + small) / 2 + lean * (large - small)


@cache
def center_distance(small, large, length):
    """From above, since a belt shortens by less than twice the center's step.

    None where the belt does not go round pulleys that touch.
    """
    if length <= belt_length(small, large, (small + large) / 2):
        return None
    center = length / 2
    while (excess := belt_length(small, large, center) - length) > 1e-11:
        center -= excess / 2
    return center


def wrap_angle(small, large, center):
    return 2 * math.degrees(math.acos((large - small) / (2 * center)))


def in_mesh(teeth, small, large, center):
    return math.floor(teeth * wrap_angle(small, large, center) / 360 + 1e-9)


def weights(axis, x):
    """The entries that a linear interpolation at x draws on, as (index, weight)."""
    at = bisect(axis, x - 1e-7)
    if at < len(axis) and axis[at] - x < 1e-7:
        return [(at, 1.0)]
    if at in (0, len(axis)):
        return []
    share = (x - axis[at - 1]) / (axis[at] - axis[at - 1])
    return [(at - 1, 1 - share), (at, share)]


def along(rows, x):
    axis, values = rows.T.tolist()
    found = weights(axis, x)
    return sum(weight * values[at] for at, weight in found) if found else None


@cache
def _lists(grid):
    sizes = None if grid.sizes is None else grid.sizes.tolist()
    return grid.rpm.tolist(), sizes, grid.values.tolist()


def _read(grid, rpm, columns):
    speeds, _, cells = _lists(grid)
    rows = [(0, rpm / speeds[0])] if rpm < speeds[0] else weights(speeds, rpm)
    total = sum(a * b * cells[row][column] for row, a in rows for column, b in columns)
    return total if rows and columns and not math.isnan(total) else None


@cache
def table_power(grid, rpm, size):
    sizes = _lists(grid)[1]
    return _read(grid, rpm, [(0, 1.0)] if sizes is None else weights(sizes, size))


@cache
def added_power(grid, rpm, ratio):
    if grid is None:
        return 0.0
    begun = bisect(_lists(grid)[1], ratio + 1e-9)
    return _read(grid, rpm, [(begun - 1, 1.0)] * bool(begun)) or 0.0


@cache
def length_factor(section, length):
    if section.length_factors is None:
        return 1.0
    bands = section.length_factors.tolist()
    if length < bands[0][0]:
        return None
    if len(bands[0]) == 2:
        return along(section.length_factors, min(length, bands[-1][0]))
    naming = [factor for low, high, factor in bands if low <= length <= high]
    return min(naming) if naming else [factor for _, high, factor in bands if high < length][-1]


def flexes_too_often(section, speed, length):
    """Optibelt's limit on the bends per second, with two pulleys."""
    most = 80 if section.family == "classical" else 100
    return section.method == "optibelt-v" and 2000 * speed / length > most


def idler_factor(section, duty):
    """Optibelt's c4, for one idler."""
    return 0.91 if section.method == "optibelt-v" and duty.get("duty.idler") else 1.0


@cache
def wrap_factor(section, small, large, center):
    if section.method in V_METHODS:
        return along(section.wrap_factors, (large - small) / center)
    return along(section.wrap_factors, wrap_angle(small, large, center))


def mesh_factor(section, small_teeth, in_mesh):
    if section.method == "megapower":
        return small_teeth * min(in_mesh, 15)
    if section.method == "synchroflex":
        return small_teeth * min(in_mesh, 12)
    if in_mesh >= 6:
        return 1.0
    return None if section.method == "pibelt-toothed" or in_mesh < 2 else 0.2 * (in_mesh - 1)


def width_power(section, width, rpm, size, ratio):
    """The table's power for this width, before the length, wrap and mesh factors."""
    base = table_power(section.ratings, rpm, size)
    if base is None:
        return None
    power = (base + added_power(section.added, rpm, ratio)) * width.factor
    printed = section.width_ratings.get(width.width)
    return min(power, table_power(printed, rpm, size) or power) if printed else power


@cache
def least_size(section, rpm):
    rows = section.min_size.tolist()
    return next((size for top, size in rows if rpm <= top), rows[-1][1])


def service_factor(table, row, duty, shock, speed_up):
    hours = duty.get("duty.hours_per_day", 8)
    band = [b for b in table.hours if hours > b.start or (hours == b.start and b.includes_start)][
        -1
    ]
    column = table.starting[duty.get("driver.starting", "direct")]
    factor = table.factors[row][f"{column}_{band.column}" if band.column else column] + band.add
    if table.speed_up is not None:
        factor += max([0, *(add for above, add in table.speed_up.tolist() if speed_up > above)])
    if duty.get("duty.idler"):
        factor += table.idler
    return max(factor, table.shock_minimum) if shock else factor


def least_motor_pulley(tables, power, rpm):
    column = min(tables, key=lambda speed: abs(speed - rpm))
    hp = power / 0.7456999 * column / rpm
    rows = tables[column].tolist()
    if hp < rows[0][0]:
        return 0.0
    return 25.4 * next((inches for top, inches in rows if hp <= top * 1.001), rows[-1][1])


@cache
def _travel_row(section, length):
    rows = section.install.travel.tolist()
    return next((row for row in rows if length <= row[0]), rows[-1])


def travel(section, length, flanged, center):
    """(fitting, take-up)."""
    if section.install.travel is None:
        return tuple(share * length for share in section.install.travel_share)
    _, one, two, take_up = _travel_row(section, length)
    if section.method == "optibelt-omega":
        take_up = 0.004 * center
    return two if flanged == 2 else one, take_up


def strand_tension(section, width, power, speed, wrap_factor, reserve, load, service_factor):
    """Of all belts or ribs together, run in. `reserve` is the rated over the nominal power."""
    pull = 1000 * power / speed
    if section.method == "pibelt-v":
        working = 50 * (2.5 - wrap_factor) * power / (wrap_factor * speed)
        return 10 * (working + width.width * section.install.tension_k * speed**2)
    if section.method == "optibelt-v":
        working = pull * service_factor * (1.01 / wrap_factor - 0.5)
        return working + width.width * section.install.tension_k * speed**2
    if section.method == "sit-poly-v":
        return width.width * section.install.rib_tension[0]
    if section.method == "stpd":
        return width.tension_min * KGF
    if section.method in ("megapower", "synchroflex"):
        return pull / 2
    if section.method == "optibelt-omega":
        return 0.55 * pull
    k1 = {"variable": 1.25, "shock": 1.4}.get(load, 1)
    if 1.5 <= reserve <= 2:
        start, least = (1.5, 1.13) if reserve < 1.75 else (1.75, 1.17)
        k2 = least + 0.03 * (reserve - start) / 0.25
    else:
        k2 = 1.12 if reserve < 1.5 else 1.3
    return k1 * k2 * pull / 2
