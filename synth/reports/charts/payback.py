"""A retrofit's paybacks: the quickest drives, and what each further outlay saves."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from synth.reports.charts.canvas import BLUE, MOST_SHAPES, Chart, canvas, finish, plain_ticks
from synth.reports.drawing.shapes import lettered
from synth.tasks.retrofit.outcome import Retrofit

_MOST_BARS = 20


class _Conversion(NamedTuple):
    years: float
    name: str
    cost: float
    saving: float


def payback_charts(retrofit: Retrofit) -> list[Chart]:
    """None where no drive pays back."""
    paying = sorted(
        _Conversion(row.energy.payback_years, row.id, row.drive.cost, row.energy.saving_per_year)
        for row in retrofit.rows
        if row.drive and row.energy and row.energy.payback_years is not None
    )
    if not paying:
        return []
    quickest = paying[:_MOST_BARS]
    caption = (
        f"Drives that pay back: {len(paying):,} of {retrofit.totals.converted:,} converted."
        f" Left: the quickest {len(quickest)}. Right: all of them added up, the quickest first."
    )
    with canvas(max(2.8, 1 + 0.18 * len(quickest))) as figure:
        left, right = figure.subplots(1, 2)
        _bars(left, quickest)
        _running_total(right, paying)
        return [finish(figure, caption)]


def _bars(axes: Axes, quickest: list[_Conversion]) -> None:
    years = [each.years for each in quickest]
    bars = axes.barh(range(len(years)), years, 0.7, color=BLUE)
    axes.bar_label(bars, [f"{each:.1f}" for each in years], padding=3, size=8.5)
    axes.set_yticks(range(len(years)), [lettered(each.name, 22) for each in quickest], size=8.5)
    axes.set(xlabel="Payback (years)", xlim=(0, 1.15 * max(years) or 1))
    axes.set_ylim(max(len(years), 4) - 0.4, -0.6)
    plain_ticks(axes.xaxis)
    axes.grid(axis="x")


def _running_total(axes: Axes, paying: list[_Conversion]) -> None:
    totals = np.cumsum([(0, 0), *((each.cost, each.saving) for each in paying)], axis=0)
    shown = np.linspace(0, len(paying), min(len(totals), MOST_SHAPES)).round().astype(int)
    axes.plot(*totals[shown].T, color=BLUE, marker="o" if len(paying) <= 60 else "", markersize=3)
    axes.set(xlabel="Hardware cost", ylabel="Saving a year", xlim=(0, None), ylim=(0, None))
    axes.xaxis.set_major_locator(MaxNLocator(4))
    plain_ticks(axes.xaxis)
    plain_ticks(axes.yaxis)
    axes.grid()
