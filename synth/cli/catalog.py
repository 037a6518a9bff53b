"""The commands that show the catalog, and write files to start from."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from synth.cli import options as shared
from synth.cli.options import Output
from synth.cli.running import Commands, deliver
from synth.cli.system import print_data
from synth.errors import InputError
from synth.tasks.writing import DATA, PAGES, check_ending, check_target, whole_file, write_text

if TYPE_CHECKING:
    from synth.search.offer import Offer

_listing = shared.group(shared.output(" ".join(DATA)), shared.own_catalog)
_USES = {
    "scenario": "solve",
    "inventory": "retrofit",
    "prices": "solve SCENARIO --prices",
    "catalog": "catalog audit --catalog",
}


def _open(catalog: Path | None) -> "Offer":
    from synth.search.offer import open_offer

    return open_offer(catalog)


def _starter_text(kind: str, catalog: Path | None) -> str:
    from synth.reports.data import as_csv
    from synth.tasks.listings.starters import starter_file, starter_prices

    offer = _open(catalog)  # a faulty --catalog is refused for every kind
    return as_csv(*starter_prices(offer)) if kind == "prices" else starter_file(kind)


@click.group(cls=Commands)
@shared.verbose()
def catalog() -> None:
    """Show and audit the belt data.

    \b
    Example:
      beltsynth catalog show sit/8M
    """


@catalog.command("list")
@_listing
def list_(output: Output, catalog: Path | None) -> None:
    """List the sections.

    \b
    Example:
      beltsynth catalog list --format csv
    """
    from synth.tasks.listings.overview import list_sections

    deliver(lambda: list_sections(_open(catalog).catalog), output, DATA)


@catalog.command()
@click.argument("section")
@_listing
def show(section: str, output: Output, catalog: Path | None) -> None:
    """Show a section's limits, ranges, sources and corrections.

    \b
    Example:
      beltsynth catalog show pibelt/SPC
    """
    from synth.tasks.listings.section import show_section

    deliver(lambda: show_section(_open(catalog).catalog, section), output, DATA)


@catalog.command()
@click.argument("section")
@_listing
def ratings(section: str, output: Output, catalog: Path | None) -> None:
    """Print a section's corrected rating table, in kW.

    \b
    Example:
      beltsynth catalog ratings sit/PK --format csv
    """
    from synth.tasks.listings.overview import list_ratings

    deliver(lambda: list_ratings(_open(catalog).catalog, section), output, DATA)


@catalog.command()
@click.argument("sections", metavar="SECTION...", nargs=-1, required=True)
@click.option("--width", type=float, metavar="N", help="The width in mm, or the belts or ribs.")
@click.option("--length", type=float, metavar="MM", help="The belt's length, for its factor.")
@click.option("--ratio", type=float, default=1.0, metavar="X", help="Large pulley over small.")
@shared.group(shared.output(" ".join(PAGES)), shared.own_catalog)
def compare(
    sections: tuple[str, ...],
    width: float | None,
    length: float | None,
    ratio: float,
    output: Output,
    catalog: Path | None,
) -> None:
    """Set the makers' ratings of a belt side by side.

    They are shown as ratios over speed and size: to the first section if you name its maker, else
    to the one that rates lowest.

    \b
    Examples:
      beltsynth catalog compare 8M --output 8M.html
      beltsynth catalog compare optibelt/8M HP-8M
    """
    from synth.tasks.listings.comparing import compare_sections

    deliver(
        lambda: compare_sections(_open(catalog).catalog, sections, width, length, ratio),
        output,
        PAGES,
    )


@catalog.command()
@_listing
def machines(output: Output, catalog: Path | None) -> None:
    """List the machines and their synonyms.

    \b
    Example:
      beltsynth catalog machines
    """
    from synth.tasks.listings.overview import list_machines

    deliver(lambda: list_machines(_open(catalog).catalog), output, DATA)


@catalog.command()
@_listing
def audit(output: Output, catalog: Path | None) -> None:
    """Look for slips in the data. Exits with 1 where a finding is open.

    \b
    Example:
      beltsynth catalog audit --catalog my-catalog
    """
    from synth.tasks.listings.auditing import audit_catalog

    deliver(lambda: audit_catalog(_open(catalog)), output, DATA)


@catalog.command()
@click.argument("folder", type=shared.PATH, required=False)
@_listing
def export(folder: Path | None, output: Output, catalog: Path | None) -> None:
    """Copy the catalog's files to FOLDER, to edit and use with --catalog.

    Without a folder, it gives every section's ratings as one table.

    \b
    Examples:
      beltsynth catalog export whole-catalog
      beltsynth catalog export --output ratings.csv
    """
    from synth.tasks.listings.overview import all_ratings
    from synth.tasks.listings.starters import export_catalog

    if folder is None and len(output.files) == 1 and not output.files[0].suffix:
        folder, output = output.files[0], output._replace(files=())
    if folder is not None:
        export_catalog(_open(catalog).catalog, folder)
        click.echo(f"Wrote {folder}. Use it with --catalog {folder}.", err=True)
    if folder is None or output.files:
        deliver(lambda: all_ratings(_open(catalog).catalog), output, DATA)


@click.command()
@click.argument(
    "kind",
    type=click.Choice(["scenario", "inventory", "prices", "catalog"], case_sensitive=False),
    default="scenario",
)
@click.argument("path", type=shared.PATH, required=False)
@click.option("--output", "-o", type=shared.PATH, metavar="PATH", help="The same as PATH.")
@shared.own_catalog
@shared.verbose("Also say what to do with the file next.")
def init(kind: str, path: Path | None, output: Path | None, catalog: Path | None) -> None:
    """Write a starter file to PATH, or to standard output.

    A catalog is a folder: my-catalog, unless you name another. Nothing is overwritten.

    \b
    Examples:
      beltsynth init scenario duty.toml
      beltsynth init scenario --output other.toml
      beltsynth init inventory plant.csv
      beltsynth init prices prices.csv
      beltsynth init catalog my-catalog
    """
    from synth.tasks.listings.starters import write_catalog_starter

    path = path or output
    if kind == "catalog":
        path = path or Path("my-catalog")
        write_catalog_starter(path)
    elif path is None:
        print_data(_starter_text(kind, catalog))
        return
    else:
        check_ending(path, (".toml",) if kind == "scenario" else (".csv",))
        check_target(path)
        if path.exists():
            raise InputError(f"{path}: exists already, and is left as it is. Name a new file.")
        with whole_file(path) as draft:
            write_text(draft, _starter_text(kind, catalog))
    click.echo(f"Wrote {path}.", err=True)
    if shared.is_verbose():
        click.echo(f"Edit it, and then run: beltsynth {_USES[kind]} {path}", err=True)
