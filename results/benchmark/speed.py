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
from results.benchmark.sizes import size
from results.benchmark.workloads import write_plant
from results.remake import SCENARIOS
from synth.inputs.inventory.reading import read_inventory
from synth.search.offer import open_offer
from synth.tasks.retrofit.duty import Defaults, Terms

JOBS = 2
_JOINT_SECONDS = 8
_TARGETS = {"blower": 1.5, "fixed-centers": 5, "three-shafts": 10, "two-stages": 25}  # floors
_FLOOR = "import numpy, highspy, pyomo.core, pyomo.contrib.solver.solvers.highs"


def start_up(folder: Path) -> Iterator[str]:
    commands: dict[str, tuple[object, ...]] = {"Import floor": (sys.executable, "-c", _FLOOR)}
    targets = {}
    for example, target in _TARGETS.items():
        name = f"`solve scenarios/{example}.toml`"
        commands[name], targets[name] = (*BELTSYNTH, "solve", SCENARIOS / f"{example}.toml"), target
    commands["`--help`"] = *BELTSYNTH, "--help"
    peaks = {name: watched(*command).megabytes for name, command in commands.items()}  # and warm
    times: dict[str, list[float]] = {name: [] for name in commands}
    for turn in range(size(31)):
        for name, command in commands.items():
            if targets.get(name, 0) < 5 or turn % 5 == 0:
                times[name].append(seconds(*command))
    took = {name: median(each) for name, each in times.items()}
    yield "## One solve"
    yield paragraph(
        f"""Whole processes, the median of {size(31)} interleaved runs; of every fifth run where the
        target is 5 or more. The floor is `python -c "{_FLOOR}"`."""
    )
    floor = took["Import floor"]
    yield table(
        ("Process", "Seconds", "Times the floor", "Target", "Peak MB"),
        (
            (n, f"{took[n]:.3f}", f"{took[n] / floor:.2f}", targets.get(n, ""), f"{peaks[n]:.0f}")
            for n in commands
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
    runs = (1000, "csv", JOBS), (5000, "xlsx", JOBS), (50_000, "csv", JOBS), (50_000, "csv", 1)
    plants = {n: write_plant(folder / f"plant-{n}.csv", size(n)) for n, *_ in runs}
    slow = _unpresolved_rate(plants[1000], size(20, least=4))
    rows = []
    for full, ending, jobs in runs:
        count, output = size(full), folder / f"plan.{ending}"
        run = watched(*BELTSYNTH, "retrofit", plants[full], "--jobs", jobs, "--output", output)
        rate = count / run.seconds
        figures = f"{run.seconds:.1f}", f"{rate:.0f}", f"{rate / jobs / slow:.0f}"
        rows.append((f"{count:,}", ending, jobs, *figures, f"{run.megabytes:,.0f}"))
    yield "## Retrofit in bulk"
    yield paragraph(
        f"""Whole `retrofit` processes on made-up plants whose drives all differ: reading, solving,
        checking, remedies and writing. Memory is the peaks of all processes, added up; the target
        for 50,000 rows is 400 MB. One unpresolved model per drive solves {slow:.1f} drives a second
        on one core, without start-up, files or remedies."""
    )
    header = "Rows", "Output", "Jobs", "Seconds", "Drives a second", "Per core, times unpresolved"
    yield table((*header, "Peak MB"), rows)


def sweeps(folder: Path) -> Iterator[str]:
    grids = {
        "1 to 50 kW, 550 to 3000 rpm": (f"1:{size(50, 2)}:1", "550:3000:50"),
        "4 to 200 kW, 100 to 5000 rpm": (f"4:{size(200, 8)}:4", "100:5000:100"),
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
    count = size(200, least=20)
    made_up = f"{count} made-up drives", write_plant(folder / "joint.csv", count)
    rows = []
    for (name, path), part_cost, belts, sections in (
        (("scenarios/plant.csv", SCENARIOS / "plant.csv"), 60, None, None),
        (made_up, 60, None, None),
        (made_up, None, None, 5),
        (made_up, None, 70, None),
        (made_up, None, 45, 5),
        (made_up, None, 36, None),
    ):
        start = time.perf_counter()
        plan = synth.retrofit(
            path,
            part_cost=part_cost,
            max_belt_parts=belts,
            max_sections=sections,
            time_limit=_JOINT_SECONDS,
        )
        took, sharing = time.perf_counter() - start, plan.sharing
        assert sharing is not None
        stated = {"part-cost": part_cost, "max-belt-parts": belts, "max-sections": sections}
        options = " ".join(f"--{flag} {value}" for flag, value in stated.items() if value)
        parts = f"{sharing.alone.belt_parts} → {sharing.plan.belt_parts}"
        cost = f"{sharing.alone.hardware_cost:,.0f} → {sharing.plan.hardware_cost:,.0f}"
        proof = plan.status, "" if plan.gap is None else f"{plan.gap:.2%}"
        rows.append((name, f"`{options}`", f"{took:.1f}", *proof, parts, cost))
    yield "## The whole plant"
    yield paragraph(
        f"""`retrofit --time-limit {_JOINT_SECONDS}` on one core. The seconds include solving each
        drive alone, which comes before the clock starts. The target for 200 drives is a gap of 1 %
        in 10 seconds. Arrows lead from each drive chosen alone."""
    )
    header = "Plant", "Options", "Seconds", "Status", "Gap", "Belt part numbers", "Hardware cost"
    yield table(header, rows)


def cache_bytecode(folder: Path) -> None:
    """As an installed package has it."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
