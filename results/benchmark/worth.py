"""What optimizing saves against the manuals' step-by-step procedure."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from catalog.files import Sheet
from catalog.schema import FAMILIES
from catalog.tables import Floats
from results.benchmark import sizes
from results.benchmark.markdown import paragraph, table
from results.benchmark.workloads import duties
from synth.inputs.scenario.reading import read
from synth.search.candidates import Reach, list_pairs, tables_for
from synth.search.combos import Combos
from synth.search.offer import open_offer
from synth.search.presolve import eligible
from synth.search.rules import misses

DUTIES = 500
USUAL_BELTS = 4
_TABLE_5 = Sheet(Path(__file__).with_name("poly_v_diameters.csv"), ("rpm",))


def _recommended_poly_v(rpm: float, design_power: float) -> float:
    """The next lower speed and the next higher power, as the manual says."""
    row = max(bisect_right(_TABLE_5.numbers("rpm"), rpm) - 1, 0)
    sizes = [float(cell) for cell in _TABLE_5.rows[row][1][1:] if cell]
    column = bisect_left([float(kw) for kw in _TABLE_5.header[1:]], design_power)
    return sizes[min(column, len(sizes) - 1)]


def by_the_manual(combos: Combos, family: str) -> int:
    """The row that the procedure reaches first, among one family's sound drives."""
    section, small = combos.section, combos.small.size
    lightness = np.where(section.toothed, section.pitch, section.mass)
    pulley = small
    if family == "poly-v":
        pulley = np.abs(small - _recommended_poly_v(combos.small_speed[0], combos.design_power[0]))
    middle = (combos.duty.center_min + combos.duty.center_max) / 2
    steps = (
        combos.range.belts > USUAL_BELTS,
        lightness,
        pulley,
        combos.objective("speed_error"),
        np.abs(combos.center - middle).round(6),
        combos.range.width,
        combos.cost,
    )
    return int(np.lexsort(steps[::-1])[0])


def _saved(baseline: Floats, best: Floats) -> Floats:
    return 100 * (1 - best / baseline)


def _spread(values: Floats) -> str:
    low, middle, high = np.percentile(values, (10, 50, 90))
    return f"{middle:.0f} % ({low:.0f} to {high:.0f})"


def worth(folder: Path) -> Iterator[str]:
    offer = open_offer()
    found: dict[str, list[tuple[Floats, Floats]]] = {family: [] for family in FAMILIES}
    against_best = []
    for duty in duties(sizes.size(DUTIES), wide=False):
        scenario = read(duty).scenario(offer.catalog)
        combos = eligible(list_pairs(tables_for(offer, scenario), [scenario], Reach()))
        combos = combos.take(misses(combos) == 0)
        figures = np.stack((combos.cost, combos.size), axis=1)
        families = np.array([section.family for section in combos.tables.sections])[
            combos.section.at
        ]
        manuals = []
        for family in dict.fromkeys(families.tolist()):
            own = figures[families == family]
            manuals.append(own[by_the_manual(combos.take(families == family), family)])
            saved = (_saved(manuals[-1], among.min(axis=0)) for among in (own, figures))
            found[family].append((next(saved), next(saved)))
        if manuals:
            against_best.append(_saved(np.min(manuals, axis=0), figures.min(axis=0)))
    found["all families"] = [each for family in FAMILIES for each in found[family]]
    yield "## What optimizing is worth"
    yield paragraph(
        f"""{sizes.size(DUTIES)} seeded duties: motors of 0.75 to 75 kW at 960, 1450 or 2900 rpm,
        ratios up to
        4:1 down, ±3 % on speed and ±15 % on the center. The baseline follows the manuals' steps
        within one family: the lightest section that gives a drive (with at most {USUAL_BELTS}
        V-belts where that is possible), the recommended small pulley, the mate that is nearest in
        speed, the length nearest to the middle of the center range, and the narrowest width that
        carries the power. Where a step leads to no drive it takes the next size, so it always ends
        on a sound drive: one that passes every limit and every rule of practice, as the optimum
        does. The {len(against_best)} duties that have such a drive count."""
    )
    yield paragraph(
        """The recommended pulley is table 5's for Poly-V, and else the smallest that works, as in
        the STPD and Megapower examples. PI BELT only advises large pulleys, without a figure; and
        the manuals' section charts are pictures that are not transcribed. So the baseline stands
        for a designer who takes the first drive that works, and one who compares a few would do
        better. Costs are estimates, least certain between families. Cost and size are optimized
        in separate runs: one drive does not give both savings. Figures are the median saving, with
        the 10th to 90th percentile."""
    )
    header = ("Baseline's family", "Duties", "Cost, same family", "Size, same family")
    yield table(
        (*header, "Cost, any family", "Size, any family"),
        (
            (family, len(rows), *map(_spread, np.array(rows).reshape(-1, 4).T))
            for family, rows in found.items()
            if rows
        ),
    )
    cost, size = map(_spread, np.array(against_best).T)
    yield paragraph(
        f"""Against a designer who works through every family and keeps the best, the optimum
        saves {cost} of the cost, or {size} of the size."""
    )
