"""Runs every measurement, and writes results/benchmark.md.

With `--quick` it does a little of each, and prints the page without writing it.
"""

import argparse
import os
import platform
import sys
import tempfile
import time
from importlib.metadata import version
from pathlib import Path

from results.benchmark import sizes, speed
from results.benchmark.census import census
from results.benchmark.markdown import paragraph
from results.benchmark.page import page
from results.benchmark.rival import rival
from results.benchmark.worth import worth

PARTS = (
    speed.start_up,
    page,
    rival,
    speed.bulk,
    speed.sweeps,
    speed.extreme_ranges,
    speed.whole_plant,
    worth,
    census,
)


def main() -> None:
    parser = argparse.ArgumentParser("python -m results.benchmark", description=__doc__)
    parser.add_argument("--quick", action="store_true")
    sizes.quick = parser.parse_args().quick
    libraries = ", ".join(f"{name} {version(name)}" for name in ("pyomo", "highspy", "numpy"))
    blocks = [
        "# Benchmark",
        paragraph(
            f"""Written by `python -m results.benchmark`, in one run on {platform.system()}
            {platform.machine()} with {os.cpu_count()} cores, Python {platform.python_version()},
            {libraries}. Seconds depend on the machine; the ratios carry over better."""
        ),
    ]
    with tempfile.TemporaryDirectory() as folder:
        speed.cache_bytecode(Path(folder))
        for part in PARTS:
            start = time.perf_counter()
            blocks += part(Path(folder))
            print(f"{part.__name__}: {time.perf_counter() - start:.0f} s", file=sys.stderr)
    if sizes.quick:
        print(*blocks, sep="\n\n")
    else:
        Path(__file__).parent.with_suffix(".md").write_text("\n\n".join(blocks) + "\n", "utf-8")


if __name__ == "__main__":
    main()
