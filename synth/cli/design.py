"""The commands that design drives."""

from pathlib import Path
from typing import Unpack

import click

import synth
from synth.cli import options as shared
from synth.cli.options import Output
from synth.cli.progress import Meter
from synth.cli.running import deliver
from synth.cli.start import load_pyomo
from synth.tasks.writing import DRAWINGS, PAGES

_scenario = click.argument("scenario", type=shared.PATH)


class _Solve(shared.Joint):
    explain: bool
    write_model: Path | None
    presolve: bool


class _Sweep(shared.Offered):
    vary: dict[str, str]
    jobs: int


class _Tradeoff(shared.Offered):
    objectives: str


class _Retrofit(shared.Joint):
    sheet: str | None
    columns: dict[str, str]
    energy_price: float
    load: float
    motor_efficiency: float
    belt_efficiency: float | None
    hours_per_year: float | None
    budget: float | None
    max_payback: float | None
    labor: float
    jobs: int


@click.command()
@click.argument("scenarios", type=shared.PATH, nargs=-1, required=True, metavar="SCENARIO...")
@shared.overrides
@shared.output(" ".join(DRAWINGS))
@shared.cards
@click.option("--explain", is_flag=True, help="Each section's best, the limits' cost, headroom.")
@shared.offer
@shared.sharing
@click.option("--write-model", type=shared.PATH, metavar="FILE", help="Save it as .lp or .mps.")
@click.option(
    "--presolve/--no-presolve", default=True, help="With --no-presolve, HiGHS applies the rules."
)
def solve(
    scenarios: tuple[Path, ...], output: Output, cards: Path | None, **options: Unpack[_Solve]
) -> None:
    """Find the best drives for a duty.

    Several scenarios are a product family, which can share belts and stock.

    \b
    Examples:
      beltsynth solve duty.toml
      beltsynth solve duty.toml --set driver.power="20 hp" -o drive.html
      beltsynth solve duty.toml other.toml --part-cost 60
    """
    several = len(scenarios) > 1

    def make() -> "synth.Report":
        load_pyomo()
        with Meter() as meter:
            return synth.solve(scenarios if several else scenarios[0], progress=meter, **options)

    inputs = [*scenarios, options["prices"]]
    deliver(make, output, PAGES if several else DRAWINGS, inputs, options["write_model"], cards)


@click.command()
@_scenario
@shared.overrides
@shared.output(" ".join(DRAWINGS))
@shared.cards
@shared.prices
def check(
    scenario: Path, output: Output, cards: Path | None, **options: Unpack[shared.Priced]
) -> None:
    """Check a given drive against every rule.

    The scenario names the drive under [drive].

    \b
    Example:
      beltsynth check duty.toml --set drive.belt=XPA1700 --set drive.driver=190 \\
        --set drive.driven=280
    """
    inputs = [scenario, options["prices"]]
    deliver(lambda: synth.check(scenario, **options), output, DRAWINGS, inputs, cards=cards)


@click.command()
@_scenario
@click.option(
    "--vary",
    multiple=True,
    metavar="KEY=VALUES",
    callback=shared.pairs,
    help="Values as 5,7.5,11 or from:to:step, ends included. Repeat it for a grid.",
)
@shared.overrides
@shared.output(" ".join(PAGES))
@shared.offer
@shared.jobs
def sweep(scenario: Path, output: Output, **options: Unpack[_Sweep]) -> None:
    """Find the best drive at each point of a what-if study.

    The scenario's [sweep] and [cases.NAME] tables are varied too.

    \b
    Example:
      beltsynth sweep duty.toml --vary driver.power=5:30:5 -o study.html
    """

    def make() -> "synth.Report":
        with Meter() as meter:
            return synth.sweep(scenario, progress=meter, **options)

    deliver(make, output, PAGES, [scenario, options["prices"]])


@click.command()
@_scenario
@click.option(
    "--objectives",
    default="cost,size",
    show_default=True,
    help="Two of cost, size, width, mass, shaft_load and speed_error.",
)
@shared.overrides
@shared.output(" ".join(PAGES))
@shared.offer
def tradeoff(scenario: Path, output: Output, **options: Unpack[_Tradeoff]) -> None:
    """Find the Pareto front of two objectives.

    \b
    Example:
      beltsynth tradeoff duty.toml --objectives cost,width -o front.html
    """
    inputs = [scenario, options["prices"]]
    deliver(lambda: synth.tradeoff(scenario, **options), output, PAGES, inputs)


def _default(flag: str, default: float | None, text: str) -> shared.Decorator:
    return click.option(flag, type=float, default=default, show_default=True, help=text)


@click.command()
@click.argument("inventory", type=shared.PATH)
@click.option("--sheet", help="The workbook's sheet, by name or number, or all.")
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="OURS=THEIRS",
    callback=shared.pairs,
    help='Map an odd header: power="Leistung". Repeatable.',
)
@shared.overrides
@shared.output(" ".join(PAGES))
@shared.cards
@_default("--energy-price", 0.15, "Per kWh.")
@_default("--load", 75.0, "Motor load in percent, where a row has none.")
@_default("--motor-efficiency", 92.0, "In percent, where a row has none.")
@_default("--belt-efficiency", None, "Of the old belts, in percent.  [default: by family]")
@_default("--hours-per-year", None, "Where a row has none.  [default: by the day's, else 4000]")
@_default("--labor", 0.0, "The cost of fitting one new drive; it enters payback and budget.")
@_default("--budget", None, "Convert the drives that save the most within this cost.")
@_default("--max-payback", None, "Convert only the drives that pay back within these years.")
@shared.sharing
@shared.offer
@shared.jobs
def retrofit(
    inventory: Path, output: Output, cards: Path | None, **options: Unpack[_Retrofit]
) -> None:
    """Redesign a plant's V-belt drives, and say which to convert.

    INVENTORY is a CSV or xlsx list of drives; `beltsynth init inventory` shows one.

    \b
    Examples:
      beltsynth retrofit plant.csv --output plan.xlsx --cards cards.html
      beltsynth retrofit plant.csv --max-sections 2 --labor 150 --max-payback 4
    """

    def make() -> "synth.Report":
        with Meter() as meter:
            return synth.retrofit(inventory, progress=meter, **options)

    deliver(make, output, PAGES, [inventory, options["prices"]], cards=cards)
