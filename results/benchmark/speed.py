"""Speed and memory, each beside its floor or its baseline from the same run."""

import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import synth
from results.benchmark.markdown import paragraph, table
from results.benchmark.processes import BELTSYNTH, seconds, watched
from results.benchmark.workloads import write_plant
from results.remake import SCENARIOS
from synth.inputs.inventory.reading import read_inventory
from synth.search.offer import open_offer
from synth.tasks.retrofit.duty import Defaults, Terms

JOBS = 2
_FLOOR = "import numpy, highspy, pyomo.core, pyomo.contrib.solver.solvers.highs"


def start_up(folder: Path) -> Iterator[str]:
    commands = {
        "Import floor": (sys.executable, "-c", _FLOOR),
        "`solve scenarios/blower.toml`": (*BELTSYNTH, "solve", SCENARIOS / "blower.toml"),
        "`solve scenarios/two-stages.toml`": (*BELTSYNTH, "solve", SCENARIOS / "two-stages.toml"),
        "`--help`": (*BELTSYNTH, "--help"),
    }
    rounds = [[seconds(*command) for command in commands.values()] for _ in range(16)][1:]
    medians = [median(times) for times in zip(*rounds, strict=True)]
    yield "## One solve"
    yield paragraph(
        f"""Whole processes, the median of {len(rounds)} interleaved runs. The floor is
        `python -c "{_FLOOR}"`."""
    )
    yield table(
        ("Process", "Seconds", "Times the floor", "Peak MB"),
        (
            (name, f"{took:.3f}", f"{took / medians[0]:.2f}", f"{watched(*command).megabytes:.0f}")
            for (name, command), took in zip(commands.items(), medians, strict=True)
        ),
    )


def _unpresolved_rate(plant: Path, count: int) -> float:
    """Drives a second, with one `--no-presolve` model for each."""
    catalog = open_offer().catalog
    terms = Terms(catalog, Defaults(0.15, 75, 92, None, None), {"search.top": 1})
    entries = read_inventory(plant, catalog).entries[:count]
    scenarios = [terms.duty(entry).scenarios[0].values for entry in entries]
    times = []
    for scenario in scenarios:
        start = time.perf_counter()
        if synth.solve(scenario, presolve=False).drives:
            times.append(time.perf_counter() - start)
    return 1 / (sum(times[1:]) / len(times[1:]))


def bulk(folder: Path) -> Iterator[str]:
    plants = {n: write_plant(folder / f"plant-{n}.csv", n) for n in (1000, 10_000, 100_000)}
    slow = _unpresolved_rate(plants[1000], 100)
    rows = []
    for count, ending in ((1000, "csv"), (10_000, "csv"), (10_000, "xlsx"), (100_000, "csv")):
        output = folder / f"plan.{ending}"
        run = watched(*BELTSYNTH, "retrofit", plants[count], "--jobs", JOBS, "--output", output)
        rate = count / run.seconds
        figures = f"{run.seconds:.1f}", f"{rate:.0f}", f"{rate / JOBS / slow:.0f}"
        rows.append((f"{count:,}", ending, *figures, f"{run.megabytes:,.0f}"))
    yield "## Retrofit in bulk"
    yield paragraph(
        f"""Whole `retrofit --jobs {JOBS}` processes on made-up plants whose drives all differ:
        reading, solving, checking, remedies and writing. Memory is the peaks of all processes,
        added up.
        One unpresolved model per drive solves {slow:.1f} drives a second on one core, without
        start-up, files or remedies."""
    )
    header = (
        "Rows",
        "Output",
        "Seconds",
        "Drives a second",
        "Per core, times unpresolved",
        "Peak MB",
    )
    yield table(header, rows)


def sweeps(folder: Path) -> Iterator[str]:
    grids = {
        "1 to 50 kW, 550 to 3000 rpm": ("1:50:1", "550:3000:50"),
        "4 to 200 kW, 100 to 5000 rpm": ("4:200:4", "100:5000:100"),
    }
    rows, output = [], folder / "sweep.csv"
    for name, (powers, speeds) in grids.items():
        vary = "--vary", f"driver.power={powers}", "--vary", f"driver.speed={speeds}"
        duty = SCENARIOS / "compressor.toml", "--set", "search.families=", "--set", "driver.shaft="
        options = "--set", "driven.shaft=", "--jobs", JOBS, "--output", output
        run = watched(*BELTSYNTH, "sweep", *duty, *vary, *options)
        infeasible = output.read_text("utf-8").count(",infeasible,")
        rows.append((name, infeasible, f"{run.seconds:.1f}", f"{run.megabytes:.0f}"))
    yield "## A 50 × 50 sweep"
    yield paragraph(
        "The compressor example over all sections and without its shafts. An infeasible point costs"
        " more, since its remedy is sought."
    )
    yield table(("Grid", "Infeasible points", "Seconds", "Peak MB"), rows)


def extreme_ranges(folder: Path) -> Iterator[str]:
    wide = "--set", "space.center=[50,5000]", "--set", "driven.tolerance=20"
    duty = SCENARIOS / "compressor.toml", "--set", "search.families=", *wide
    commands = {"solve": (), "solve --explain": ("--explain",), "tradeoff": ()}
    runs = {n: watched(*BELTSYNTH, n.split()[0], *duty, *more) for n, more in commands.items()}
    yield "## Extreme ranges"
    yield paragraph(
        "The compressor example over all sections, with a center of 50 to 5000 mm and ±20 % on"
        " speed."
    )
    yield table(
        ("Command", "Seconds", "Peak MB"),
        ((f"`{name}`", f"{run.seconds:.1f}", f"{run.megabytes:.0f}") for name, run in runs.items()),
    )


def whole_plant(folder: Path) -> Iterator[str]:
    plants = {f"{n} made-up drives": write_plant(folder / f"joint-{n}.csv", n) for n in (50, 200)}
    rows = []
    for name, path in ({"scenarios/plant.csv": SCENARIOS / "plant.csv"} | plants).items():
        start = time.perf_counter()
        plan = synth.retrofit(path, part_cost=60)
        took, sharing = time.perf_counter() - start, plan.sharing
        assert sharing is not None
        parts = f"{sharing.alone.belt_parts} → {sharing.plan.belt_parts}"
        cost = f"{sharing.alone.hardware_cost:,.0f} → {sharing.plan.hardware_cost:,.0f}"
        rows.append((name, f"{took:.1f}", plan.status, f"{plan.gap or 0:.2%}", parts, cost))
    yield "## The whole plant"
    yield paragraph(
        "`retrofit --part-cost 60` on one core. Arrows lead from each drive chosen alone."
    )
    yield table(("Plant", "Seconds", "Status", "Gap", "Belt part numbers", "Hardware cost"), rows)


def cache_bytecode(folder: Path) -> None:
    """As an installed package has it."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
