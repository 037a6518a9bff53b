"""Chooses a sweep's charts: curves for one varied key, maps for more."""

from synth.reports.charts.canvas import (
    Chart,
)
from synth.reports.charts.curves import curves
from synth.reports.charts.palette import Palette
from synth.reports.charts.scales import Scale
from synth.reports.charts.section_map import section_map
from synth.reports.varied import key_title, value_text
from synth.tasks.studies.records import Point, Sweep
from synth.units import Display

_MOST_MAPS = 6


def sweep_charts(sweep: Sweep, display: Display) -> list[Chart]:
    """Of more than two keys, the two with the most values are mapped, once for each of the rest."""
    counts = {key: len(set(values)) for key, values in sweep.axes.items()}
    keys = [key for key in counts if counts[key] > 1]
    palette = Palette(point.drive for point in sweep.points if point.drive)
    if len(keys) < 2:
        key = keys[0] if keys else None if sweep.cases else next(iter(counts))
        return [curves(sweep, key, palette, display)]
    mapped = sorted(keys, key=lambda key: -counts[key])[:2]
    # Power across and speed up, as in the manuals' selection charts.
    mapped.sort(key=lambda key: key.endswith(".speed") - (key == "driver.power"))
    across, up = (Scale(key, sweep.axes[key], display) for key in mapped)
    rest = [key for key in keys if key not in mapped]
    panels: dict[tuple[object, ...], list[Point]] = {}
    for point in sweep.points:
        panels.setdefault((point.case, *(point.values[key] for key in rest)), []).append(point)
    charts = []
    for at, ((case, *values), points) in enumerate([*panels.items()][:_MOST_MAPS]):
        title = [str(case)] * bool(case) + [
            f"{key_title(key, display)} = {value_text(key, value, display)}"
            for key, value in zip(rest, values, strict=True)
        ]
        chart = section_map(
            sweep.objective, points, (across, up), "; ".join(title), palette, display
        )
        if len(panels) > _MOST_MAPS:
            cut = f" Map {at + 1} of {len(panels):,}; only the first {_MOST_MAPS} are drawn."
            chart = chart._replace(caption=chart.caption + cut)
        charts.append(chart)
    return charts
