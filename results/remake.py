"""Remakes results/examples and the README's sample output:  python -m results.remake"""

import re
import shutil
import tempfile
from pathlib import Path

import synth
from synth.drives.results import Report

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "results" / "examples"
SCENARIOS = ROOT / "scenarios"
_IN_US_UNITS = ("exhaust-fan",)
_SAMPLE = re.compile(r"(?<=```text\n).*?(?=```)", re.DOTALL)


def _reports() -> dict[str, Report]:
    studies, plant = SCENARIOS / "studies", SCENARIOS / "plant.csv"
    reports: dict[str, Report] = {path.stem: synth.solve(path) for path in SCENARIOS.glob("*.toml")}
    reports |= {f"check-{path.stem}": synth.check(path) for path in SCENARIOS.glob("check/*.toml")}
    return reports | {
        "fan-range": synth.sweep(studies / "fan-range.toml"),
        "selection-chart": synth.sweep(studies / "selection-chart.toml"),
        "tight-housing-front": synth.tradeoff(studies / "tight-housing.toml"),
        "tight-housing-explain": synth.solve(studies / "tight-housing.toml", explain=True),
        "plant": synth.retrofit(plant),
        "plant-shared-belts": synth.retrofit(plant, part_cost=60),
    }


def write_examples(folder: Path) -> None:
    reports = _reports()
    for name, report in reports.items():
        text = report.to_text(units="us" if name in _IN_US_UNITS else "metric")
        (folder / f"{name}.txt").write_bytes(f"{text}\n".encode())
    for name in ("compressor.svg", "blower.json", "blower.html", "plant.csv"):
        reports[Path(name).stem].save(folder / name)


def readme_with_sample(folder: Path) -> str:
    """The README, whose first `text` block is the compressor's output up to its alternatives."""
    sample = (folder / "compressor.txt").read_text("utf-8").partition("\nAlternatives")[0]
    return _SAMPLE.sub(lambda _: sample, (ROOT / "README.md").read_text("utf-8"), count=1)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as draft:
        write_examples(Path(draft))
        shutil.rmtree(EXAMPLES, ignore_errors=True)
        shutil.copytree(draft, EXAMPLES)
    (ROOT / "README.md").write_text(readme_with_sample(EXAMPLES), "utf-8")
