"""Checks the factors and allowances of a section."""

import math
from collections.abc import Iterator
from itertools import pairwise

from catalog.audit.findings import Finding
from catalog.schema import Section
from catalog.tables import Floats

_WIDTH_POWER = (0.85, 1.45)  # a figure goes with the width to a power in this range
_TRAVEL = (30.0, 0.05)  # the most travel: mm, plus a share of the belt's length


def check_factors(section: Section) -> Iterator[Finding]:
    yield from _widths(section)
    if (bands := section.length_factors) is not None:
        yield from _curve(section, "length_factors", bands[:, [0, -1]], (0.6, 1.4), 0.12)
    if (wrap := section.wrap_factors) is not None:
        # Wrap goes by degrees, or by (D − d) / center, which falls as the wrap grows.
        by_degrees = wrap[-1, 0] > 2
        yield from _curve(
            section, "wrap_factors", wrap[:: 1 if by_degrees else -1], (0.4, 1.2), 0.1
        )
    if (mesh := section.mesh_factors) is not None:
        yield from _curve(section, "mesh_factors", mesh, (0.1, 1.0), 0.25)
    if section.install.travel is not None:
        yield from _travel(section, section.install.travel)


def _widths(section: Section) -> Iterator[Finding]:
    for narrow, wide in pairwise(section.rated_widths):
        for column, low, high in (
            ("factor", narrow.factor, wide.factor),
            ("max_pull", narrow.max_pull, wide.max_pull),
            ("tension_min", narrow.tension_min, wide.tension_min),
            ("tension_max", narrow.tension_max, wide.tension_max),
        ):
            if low and high:
                least, most = (low * (wide.width / narrow.width) ** p for p in _WIDTH_POWER)
                if not least <= high <= most:
                    message = (
                        f"{column} is {high:g}, after {low:g} at width {narrow.width:g}; growth"
                        f" with width gives {least:.3g} to {most:.3g}."
                    )
                    yield Finding(section.id, "growth", "widths", message, size=wide.width)


def _curve(
    section: Section, key: str, points: Floats, limits: tuple[float, float], most_step: float
) -> Iterator[Finding]:
    """[x, factor] rows, in the order in which the factor must rise."""
    before = None
    for x, factor in points.tolist():
        if not limits[0] <= factor <= limits[1]:
            message = f"The factor {factor:g} is outside {limits[0]:g} to {limits[1]:g}."
            yield Finding(section.id, "factors", key, message, size=x or None)
            before = None
            continue
        if before is not None and not before <= factor <= before + most_step + 1e-9:
            message = f"The factor {factor:g} is out of step with its neighbor, {before:g}."
            yield Finding(section.id, "factors", key, message, size=x or None)
        before = factor


def _travel(section: Section, rows: Floats) -> Iterator[Finding]:
    longest = section.lengths[-1].length
    before = [0.0] * 3
    for up_to, *travels in rows.tolist():
        length = up_to if math.isfinite(up_to) else longest
        too_much = max(travels) > _TRAVEL[0] + _TRAVEL[1] * length
        if too_much or any(now < then for now, then in zip(travels, before, strict=True)):
            fault = "too much for that length" if too_much else "less than for shorter belts"
            listed = ", ".join(f"{travel:g}" for travel in travels)
            message = f"A travel among {listed} mm is {fault}."
            yield Finding(section.id, "factors", "travel", message, size=length)
        before = travels
