"""Runs every measurement, and writes results/benchmark.md."""

import os
import platform
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from results.benchmark import speed
from results.benchmark.census import census
from results.benchmark.markdown import paragraph
from results.benchmark.page import page
from results.benchmark.worth import worth

PARTS = (
    speed.start_up,
    page,
    speed.bulk,
    speed.sweeps,
    speed.extreme_ranges,
    speed.whole_plant,
    worth,
    census,
)


def main() -> None:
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
            print(f"{part.__name__}…", file=sys.stderr)
            blocks += part(Path(folder))
    Path(__file__).parent.with_suffix(".md").write_text("\n\n".join(blocks) + "\n", "utf-8")


if __name__ == "__main__":
    main()
