"""A retrofit's time for each drive, beside the time that `vbelts` takes to rate one candidate.

That package, from PyPI, is no dependency of beltsynth. It is installed into the run's own folder.
"""

import importlib
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from unittest import mock

import synth
from results.benchmark.markdown import paragraph, table
from results.benchmark.sizes import size
from results.benchmark.workloads import write_plant
from synth.tasks import bulk

TARGET = 1.2
_PACKAGE = "vbelts==0.3.10"


def _rating(folder: Path) -> Callable[[], object] | None:
    """The example of its manual: the belt's length, the center and the number of belts."""
    if find_spec("vbelts") is None:
        target = str(folder / "vbelts")
        command = sys.executable, "-m", "pip", "install", "--no-deps", "--target", target, _PACKAGE
        if subprocess.run(command, capture_output=True, check=False).returncode:
            return None
        sys.path.append(target)
    length, power = (importlib.import_module(f"vbelts.{name}") for name in ("length", "power"))

    def rate() -> object:
        drive = length.PulleyBelt(130, 240, "HiPower", "a")
        mm, name = drive.l_c()
        belts = power.TransPower("HiPower", "a", name, 2, 130 / 240, mm, 130, 240, 1750)
        return drive.c_c(), belts.belt_qty()

    return rate


def _cpu(work: Callable[[], object], times: int = 1) -> float:
    start = time.process_time()
    for _ in range(times):
        work()
    return (time.process_time() - start) / times


def _retrofit(plant: Path, output: Path) -> list[float]:
    """Seconds in the search, in the remedies, in the rest, and in all."""
    spent = {"best_of_each": 0.0, "remedies": 0.0}

    def timed(name: str) -> Callable[..., object]:
        work = getattr(bulk, name)

        def run(*given: object, **named: object) -> object:
            start = time.process_time()
            found = work(*given, **named)
            spent[name] += time.process_time() - start
            return found

        return run

    with (
        mock.patch.object(bulk, "best_of_each", timed("best_of_each")),
        mock.patch.object(bulk, "remedies", timed("remedies")),
    ):
        whole = _cpu(lambda: synth.retrofit(plant).save(output))
    return [*spent.values(), whole - sum(spent.values()), whole]


def rival(folder: Path) -> Iterator[str]:
    yield "## A drive beside one rating by `vbelts`"
    rate = _rating(folder)
    if rate is None:
        yield paragraph(f"Not measured: `pip install {_PACKAGE}` failed, and it is not installed.")
        return
    count, ratings = size(3000), size(500)
    synth.retrofit(write_plant(folder / "warm.csv", size(200)))
    theirs, ours = [_cpu(rate, ratings)], []
    for turn in range(size(5)):
        plant = write_plant(folder / "rival.csv", count, seed=10 + turn)  # so that no row is cached
        ours.append(_retrofit(plant, folder / "rival-plan.csv"))
        theirs.append(_cpu(rate, ratings))
    one = median(theirs)
    yield paragraph(
        f"""CPU time for each of {count:,} different drives, from the inventory to the CSV, on one
        core and after start-up; the median of {len(ours)} runs, each on another plant. Between
        them, `{_PACKAGE}` rates one given candidate (belt length, center and number of belts) in
        {1000 * one:.2f} ms. The target for the whole is {TARGET} times that."""
    )
    names = (
        "The search",
        "Remedies for rows without a drive",
        "Reading, old drives, checking and writing",
        "The whole",
    )
    each = [median(times) / count for times in zip(*ours, strict=True)]
    yield table(
        ("Work", "ms a drive", "Times `vbelts`"),
        (
            (n, f"{1000 * took:.2f}", f"{took / one:.2f}")
            for n, took in zip(names, each, strict=True)
        ),
    )
