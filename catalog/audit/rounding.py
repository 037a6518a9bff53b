"""How coarsely each cell of a table is rounded."""

from decimal import Decimal, InvalidOperation

import numpy as np

from catalog.tables import Floats, Grid

_SMALLEST = 10  # how many of the smallest values show a table's finest step
_REPEATS = 1.6  # how often each of them must occur, on average


def rounding_steps(grid: Grid) -> Floats:
    """Each cell's step in the printed unit: 0.01 for `12.34`."""
    values = np.nan_to_num(grid.values / grid.scale)
    decimals = np.array(
        [
            [_decimals(text, value) for text, value in zip(texts, row.tolist(), strict=True)]
            for texts, row in zip(grid.printed, values, strict=True)
        ],
        dtype=float,
    )
    # A spreadsheet drops trailing zeros, so a 2 among 1.77 and 2.25 is 2.00.
    decades = np.floor(np.log10(np.maximum(values, 1e-12)))
    for column, decade in zip(decimals.T, decades.T, strict=True):
        for alike in decade == np.unique(decade)[:, None]:
            usual = np.sort(column[alike])[alike.sum() // 2]
            column[alike] = np.maximum(column[alike], usual)
    steps = 10.0**-decimals
    steps[values == 0] = finest_step(values, steps)
    return np.maximum(steps, _hidden_step(values, steps))


def _decimals(text: str, value: float) -> int:
    """The decimals of the print, or of the correction where the cell has one."""
    shortest = Decimal(f"{value:.10g}")
    try:
        printed = Decimal(text.replace(",", "."))
    except InvalidOperation:
        printed = shortest
    exponent = (printed if printed == shortest else shortest).as_tuple().exponent
    return max(-int(exponent), 0)


def finest_step(values: Floats, steps: Floats) -> float:
    """The usual step among the table's smallest cells."""
    smallest = steps[values > 0][np.argsort(values[values > 0], kind="stable")[:_SMALLEST]]
    return float(np.sort(smallest)[len(smallest) // 2]) if len(smallest) else 1.0


def _hidden_step(values: Floats, steps: Floats) -> float:
    """A table converted from another unit keeps that unit's step: 0.003, 0.006, 0.008, 0.011."""
    distinct, counts = np.unique(values[values > 0], return_counts=True)
    if len(distinct) <= _SMALLEST or counts[:_SMALLEST].mean() < _REPEATS:
        return 0.0
    gap = float(np.median(np.diff(distinct[:_SMALLEST])))
    printed = float(np.median(steps[(values > 0) & (values <= distinct[_SMALLEST])]))
    return gap + printed if gap > 1.5 * printed else 0.0
