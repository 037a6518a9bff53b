"""The options that several commands share."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import NamedTuple, TypedDict

import click

Command = Callable[..., None]
Decorator = Callable[[Command], Command]
PATH = click.Path(path_type=Path, readable=False)
_VERBOSE = "beltsynth.verbose"


class Output(NamedTuple):
    """What the options of `output` ask for."""

    form: str
    files: tuple[Path, ...]
    units: str


class Priced(TypedDict):
    """The keywords that `overrides` and `prices` give a command."""

    overrides: dict[str, object]
    prices: Path | None
    price_scale: float
    catalog: Path | None


class Offered(Priced):
    """Those of `overrides` and `offer`."""

    priced_only: bool


class Joint(Offered):
    """Those of `overrides`, `offer` and `sharing`."""

    part_cost: float | None
    max_belt_parts: int | None
    max_sections: int | None
    time_limit: float


def group(*options: Decorator) -> Decorator:
    def apply(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return apply


def pairs(_: click.Context, option: click.Parameter, texts: tuple[str, ...]) -> dict[str, str]:
    """KEY=VALUE texts as a mapping. Of a repeated key, the last holds."""
    for text in texts:
        if "=" not in text:
            raise click.BadParameter(f"{text!r} has no '='. Write it as {option.metavar}.")
    return {key.strip(): value for key, _, value in (text.partition("=") for text in texts)}


def _typed_pairs(
    context: click.Context, option: click.Parameter, texts: tuple[str, ...]
) -> dict[str, object]:
    if not texts:
        return {}
    stated = pairs(context, option, texts)
    from synth.inputs.scenario.reading import typed_value

    return {key: typed_value(text) for key, text in stated.items()}


def _note_verbose(context: click.Context, _: click.Parameter, asked: bool) -> None:
    if asked:
        context.meta[_VERBOSE] = True


def verbose(
    text: str = "Also print the standing assumptions, and other detail, where there are any.",
) -> Decorator:
    """The flag may stand before or after a command's name; `is_verbose` reads it."""
    return click.option(
        "--verbose", "-v", is_flag=True, expose_value=False, callback=_note_verbose, help=text
    )


def is_verbose() -> bool:
    return _VERBOSE in click.get_current_context().meta


def _as_one_output(command: Command) -> Command:
    @wraps(command)
    def call(form: str, outputs: tuple[Path, ...], units: str, **rest: object) -> None:
        command(output=Output(form, outputs, units), **rest)

    return call


def output(endings: str) -> Decorator:
    """Three options, which the command gets as one argument, `output`; and --verbose."""
    return group(
        click.option(
            "--format",
            "form",
            type=click.Choice(["text", "json", "csv"], case_sensitive=False),
            default="text",
            help="What standard output gets.  [default: text]",
        ),
        click.option(
            "--output",
            "-o",
            "outputs",
            type=PATH,
            multiple=True,
            metavar="FILE",
            help=f"Also write a file, by its ending: {endings}. Repeatable.",
        ),
        click.option(
            "--units",
            type=click.Choice(["metric", "us"], case_sensitive=False),
            default="metric",
            help="Units of text, pages and workbooks.  [default: metric]",
        ),
        verbose(),
        _as_one_output,
    )


overrides = click.option(
    "--set",
    "overrides",
    multiple=True,
    metavar="KEY=VALUE",
    callback=_typed_pairs,
    help='Override a scenario key: driver.power="20 hp". An empty value removes it. Repeatable.',
)
cards = click.option(
    "--cards", type=PATH, metavar="FILE.html", help="Write a fitter's card for each drive."
)
own_catalog = click.option(
    "--catalog", type=PATH, metavar="DIR", help="Your own sections, laid over the shipped catalog."
)
prices = group(
    click.option("--prices", type=PATH, metavar="FILE", help="Your price list, CSV or xlsx."),
    click.option("--price-scale", type=float, default=1.0, help="Multiply the estimated prices."),
    own_catalog,
)
offer = group(
    prices, click.option("--priced-only", is_flag=True, help="Search only the listed parts.")
)
jobs = click.option(
    "--jobs", "-j", type=int, default=0, help="Processes to use.  [default: as many as pay off]"
)
sharing = group(
    click.option("--part-cost", type=float, help="A charge for each distinct belt part number."),
    click.option("--max-belt-parts", type=int, help="The most distinct belt part numbers."),
    click.option("--max-sections", type=int, help="The most distinct profiles, such as 8M."),
    click.option(
        "--time-limit",
        type=float,
        default=60.0,
        show_default=True,
        help="Seconds for choosing drives together.",
    ),
)
