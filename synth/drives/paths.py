"""A belt path's figures and records: each pulley in the belt's order, the idler and the travel."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from catalog.schema import ANY_MARKET, METRIC
from synth.drives.figures import Figures, figures, judged
from synth.drives.install import span_frequency
from synth.drives.records import (
    IdlerChoice,
    LayoutChoice,
    OrderLine,
    PathPulley,
    known,
)
from synth.inputs.scenario.model import Scenario
from synth.search.offer import Offer
from synth.search.part_tables import PartTables
from synth.search.parts import Idler, Parts, Range
from synth.search.paths.idlers import Idlers
from synth.search.paths.layout import Layout
from synth.search.paths.paths import Paths, Stock, rows_of
from synth.search.pricing import IDLER_ARM, bush_part

Part = TypeVar("Part")


class Laid(NamedTuple):
    """What a drive on a belt path has beyond the figures of two pulleys."""

    path: tuple[PathPulley, ...]
    layout: LayoutChoice
    idler: IdlerChoice | None
    heaviest: int  # the shaft whose service factor serves all


def is_rigid(scenario: Scenario, parts: Parts) -> bool:
    """Nothing takes up the belt."""
    return parts.idler is None and scenario.driver.slide is None


def combine_paths(offer: Offer, scenario: Scenario, drives: Sequence[Parts]) -> Paths:
    """One row per drive, in tables that hold nothing but these parts. All are rigid, or none."""
    belts = {(p.section, p.width, p.length, p.double_sided): None for p in drives}
    place = {belt: at for at, belt in enumerate(belts)}
    ats = [place[p.section, p.width, p.length, p.double_sided] for p in drives]
    pulleys = _numbered(
        [(at, each) for at, p in zip(ats, drives, strict=True) for each in p.pulleys]
    )
    idlers = _numbered([(at, p.idler) for at, p in zip(ats, drives, strict=True) if p.idler])
    ranges = [
        Range(section, width, [p for of, p in pulleys if of == at], (length,), double_sided)
        for at, (section, width, length, double_sided) in enumerate(belts)
    ]
    tables = PartTables(
        offer.catalog, offer.prices, ranges, ANY_MARKET if scenario.inch_shafts else METRIC
    )
    stock = Stock(
        tables, Idlers([[i for of, i in idlers if of == at] for at in range(len(ranges))])
    )
    lines = np.array(
        [
            [
                at,
                idlers[at, p.idler] if p.idler else 0,
                p.line,
                *(pulleys[at, each] for each in p.pulleys),
            ]
            for at, p in zip(ats, drives, strict=True)
        ]
    ).T
    layout = Layout(scenario, offer.catalog, is_rigid(scenario, drives[0]))
    return Paths(stock, layout, rows_of(list(lines[3:]), *lines[:3]))


def _numbered(parts: list[tuple[int, Part]]) -> dict[tuple[int, Part], int]:
    """Each distinct part of each range, by range."""
    return {
        part: at for at, part in enumerate(sorted(dict.fromkeys(parts), key=lambda each: each[0]))
    }


def path_figures(c: Paths, drives: Sequence[Parts]) -> Iterator[tuple[Figures, Laid]]:
    """The rating is that of the pulley which governs."""
    seats, loaded = [list(figures(seat, with_rules=False)) for seat in c.seats()], c.layout.loaded
    sizes, wraps = [seat.rated_size for seat in c.seats()], c.path.wrap[loaded].min(axis=0)
    for at, (rules, opinions) in enumerate(zip(*judged(c), strict=True)):
        own, governing, heaviest = (
            [seat[at] for seat in seats],
            c.governing[at],
            int(c.heaviest[at]),
        )
        pulleys, path = [each.pulleys[0] for each in own], tuple(_path(c, at, drives[at], own))
        row = own[governing]._replace(
            center=float(c.center[at]),
            driven_speed=own[1].driven_speed,
            speed_error=float(c.speed_error[at]),
            small_size=float(sizes[governing][at]),
            small_diameter=float(c.small.diameter[at]),
            wrap=float(wraps[at]),
            teeth_in_mesh=min(each.teeth_in_mesh for each in own),
            belt_speed=own[0].belt_speed,
            cost=float(c.cost[at]),
            size=float(c.size[at]),
            face=float(c.face[at]),
            mass=float(c.mass[at]),
            shaft_load=float(c.shaft_load[at]),
            fitting=float(c.travel[0, at]),
            take_up=float(c.travel[1, at]),
            span=float(c.path.span[:, at].max()),
            pulleys=tuple(pulleys),
            governs=c.layout.names[governing],
            service=c.layout.legs.services[heaviest][c.section.service[at]],
            rules=rules,
            opinions=opinions,
        )
        yield (
            row,
            Laid(
                path,
                _layout(c, at),
                _idler(drives[at], row, path, c.layout.mover == "idler"),
                heaviest,
            ),
        )


def _path(c: Paths, at: int, parts: Parts, seats: list[Figures]) -> Iterator[PathPulley]:
    section, layout, course = parts.section, c.layout, c.course
    kg_per_m = section.mass * (1 if section.width_key == "belts" else parts.width.width)
    for node, name in enumerate(layout.nodes):
        place, radius, wrap = (
            course.at[node, at],
            course.radius[node, at],
            float(c.path.wrap[node, at]),
        )
        span = float(c.path.span[node, at])
        if node in layout.loaded:
            number = layout.loaded.index(node)
            pulley, seat = parts.pulleys[number], seats[number]
            role, part, speed = "driven" if number else "driver", pulley.part, seat.driven_speed
            teeth, power = pulley.size, float(layout.power[number])
            error = round(float(c.speed_errors[number, at]), 9) if number else None
            margin = known(100 * (seat.rated_power / seat.design_power - 1))
        else:
            assert parts.idler is not None
            role, part, speed = "idler", parts.idler.part, float(c.idler_speed[at])
            teeth = parts.idler.pulley.size if parts.idler.pulley else math.nan
            power, error, margin = 0.0, None, None
        in_mesh = known(teeth * wrap / 360 + 1e-9) if section.toothed else None
        yield PathPulley(
            *(role, name, part, float(place.real), float(place.imag)),
            side="inside" if radius > 0 else "outside",
            path_diameter_mm=2 * abs(float(radius)),
            wrap_deg=known(wrap),
            teeth_in_mesh=None if in_mesh is None else max(int(in_mesh), 0),
            speed_rpm=speed,
            shaft_load_n=known(float(c.static_loads[node, at])),
            running_load_n=known(float(c.running_loads[node, at])),
            span_mm=known(span),
            span_tension_n=known(float(c.span_tensions[node, at])),
            span_frequency_hz=known(
                span_frequency(seats[0].tension.run_in, kg_per_m, span or math.nan)
            ),
            power_kw=power,
            margin_percent=margin,
            speed_error_percent=error,
        )


def _layout(c: Paths, at: int) -> LayoutChoice:
    course, mover = c.course, c.layout.mover
    ends = course.at[int(mover == "idler"), at] + course.moves[:, at] * course.direction[at]
    fitting, take_up = (
        (float(end.real), float(end.imag)) if mover and np.isfinite(end) else None for end in ends
    )
    rotation = "counterclockwise" if course.sense[at] > 0 else "clockwise"
    return LayoutChoice(rotation, mover, fitting, take_up)


def _idler(
    parts: Parts, row: Figures, path: Sequence[PathPulley], takes_up: bool
) -> IdlerChoice | None:
    if (idler := parts.idler) is None:
        return None
    placed, moves = path[1], (known(row.fitting), known(row.take_up))
    force = placed.shaft_load_n
    return IdlerChoice(
        *(idler.part, idler.form, placed.side, idler.diameter),
        teeth=int(idler.pulley.size) if idler.pulley and parts.section.toothed else None,
        outer_mm=idler.outer,
        face_mm=idler.face,
        made_to_order=idler.made_to_order,
        x_mm=placed.x_mm,
        y_mm=placed.y_mm,
        fitting_mm=moves[0] if takes_up else None,
        take_up_mm=moves[1] if takes_up else None,
        force_n=force,
        force_new_n=force and force * row.tension.new / row.tension.run_in,
    )


def idler_lines(offer: Offer, idler: Idler) -> Iterator[OrderLine]:
    basis, pulley = offer.prices.basis, idler.pulley
    traits = [
        "made to order" * idler.made_to_order,
        f"{idler.form}, {idler.diameter:g} mm" if pulley is None else "a pulley of the belt's own",
        f"{idler.face:g} mm wide, not crowned" * idler.form.startswith("flat"),
        ""
        if pulley is None
        else f"for bush {pulley.bush}"
        if pulley.bush
        else "bored to suit the arm",
    ]
    yield OrderLine(
        "idler", idler.part, ", ".join(filter(None, traits)), 1, idler.price, basis(idler.part)
    )
    if pulley and pulley.bush:
        bush = offer.catalog.bushes[pulley.bush]
        name, text = bush_part(bush), f"{bush.system} bush, bored to suit the arm"
        line = OrderLine("idler bush", name, text, 1, idler.bush_price, basis(name))
        yield line._replace(bush_system=bush.system, screw_torque_nm=bush.screw_torque)
    text = "bearing, and an arm or slide that locks"
    yield OrderLine("idler arm", IDLER_ARM, text, 1, idler.arm_price, basis(IDLER_ARM))
