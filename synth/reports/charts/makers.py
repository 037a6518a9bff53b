"""The makers' ratings of one belt: each over the reference, and all of them at one size."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from synth.reports.charts.canvas import GRAY, INK, Chart, canvas, finish, legend, plain_ticks
from synth.reports.drawing.shapes import lettered
from synth.tasks.listings.comparing import Surfaces
from synth.units import Display

_SPEED = "Speed of the small pulley, rpm"
_MARKERS = "os^DvP*X"
_ACROSS = 2


def maker_charts(surfaces: Surfaces, display: Display) -> list[Chart]:
    ratios = [_ratios(surfaces)] if any(spread.points for spread in surfaces.spreads()) else []
    return [*ratios, _powers(surfaces, display)]


def _ratios(surfaces: Surfaces) -> Chart:
    panels = {name: r for name, r in surfaces.ratios.items() if np.isfinite(r).any()}
    across = min(len(panels), _ACROSS)
    down = -(-len(panels) // across)
    colors = colormaps["viridis"](np.linspace(0, 0.88, len(surfaces.sizes)))
    top = 1.1 * max(1.0, *(np.nanmax(ratios) for ratios in panels.values()))
    foot = 0.9 * min(1.0, *(np.nanmin(ratios) for ratios in panels.values()))
    with canvas(0.6 + 3.2 * down) as figure:
        for at, (name, ratios) in enumerate(panels.items()):
            title = f"{lettered(name, 22)} over {lettered(surfaces.reference, 22)}"
            axes = figure.add_subplot(down, across, at + 1, title=title, ylim=(foot, top))
            axes.set_ylabel("Ratio of the rated powers")
            axes.axhline(1, color=GRAY, linewidth=1.2)
            lines = [
                axes.plot(surfaces.speeds, line, marker=marker, markersize=4, color=color)[0]
                for line, marker, color in zip(ratios.T, _MARKERS, colors, strict=False)
            ]
            _speed_axis(axes, surfaces, narrow=across > 1)
        for line, size in zip(lines, surfaces.sizes, strict=True):
            line.set_label(f"{size:g} {surfaces.unit}")
        legend(figure, lines)
        caption = f"Above 1, a maker promises more than {surfaces.reference} for the same drive."
        return finish(figure, caption)


def _powers(surfaces: Surfaces, display: Display) -> Chart:
    """At the middle one of the sizes that most makers rate."""
    rated = np.isfinite(list(surfaces.kw.values())).any(axis=1).sum(axis=0)
    best = np.flatnonzero(rated == rated.max())
    column = best[len(best) // 2]
    size = f"{surfaces.sizes[column]:g} {surfaces.unit}"
    with canvas(3.4) as figure:
        axes = figure.add_subplot(title=f"Rated power on a small pulley of {size}")
        lines = []
        for at, (name, kw) in enumerate(surfaces.kw.items()):
            power = kw[:, column] * display.convert(1.0, "power")
            marker, color = _MARKERS[at % len(_MARKERS)], f"C{at}"
            lines += axes.plot(surfaces.speeds, power, marker=marker, label=lettered(name, 24))
            lines[-1].set(color=INK if name == surfaces.reference else color, markersize=4)
        axes.set(ylabel=f"Rated power, {display.unit('power')}", yscale="log")
        _speed_axis(axes, surfaces, narrow=False)
        legend(figure, lines)
        return finish(figure, f"Each maker's rating at {size}, before any service factor.")


def _speed_axis(axes: Axes, surfaces: Surfaces, narrow: bool) -> None:
    low, high = surfaces.speeds[0] / 1.25, surfaces.speeds[-1] * 1.25
    axes.set(xscale="log", xlabel=_SPEED, xlim=(low, high))
    plain_ticks(axes.xaxis)
    plain_ticks(axes.yaxis)
    if narrow:
        axes.set_xticks([n for n in (30, 100, 300, 1000, 3000, 10_000) if low < n < high])
    axes.grid()
