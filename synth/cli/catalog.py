"""The commands that show the catalog, and write files to start from."""

from pathlib import Path
from typing import Any

import click

from synth.cli import options as shared
from synth.cli.running import Commands, deliver
from synth.errors import InputError
from synth.tasks.writing import DATA, check_ending, check_target, whole_file, write_text

_listing = shared.group(shared.output(" ".join(DATA)), shared.own_catalog)


def _open(options: dict[str, Any]) -> Any:
    from synth.search.offer import open_offer

    return open_offer(options["catalog"])


@click.group(cls=Commands)
def catalog() -> None:
    """Show and audit the belt data.

    \b
    Example:
      beltsynth catalog show sit/8M
    """


@catalog.command("list")
@_listing
def list_(**options: Any) -> None:
    """List the sections.

    \b
    Example:
      beltsynth catalog list --format csv
    """
    from synth.tasks.listings.overview import list_sections

    deliver(lambda rest: list_sections(_open(rest).catalog), options, DATA)


@catalog.command()
@click.argument("section")
@_listing
def show(section: str, **options: Any) -> None:
    """Show a section's limits, ranges, sources and corrections.

    \b
    Example:
      beltsynth catalog show pibelt/SPC
    """
    from synth.tasks.listings.section import show_section

    deliver(lambda rest: show_section(_open(rest).catalog, section), options, DATA)


@catalog.command()
@click.argument("section")
@_listing
def ratings(section: str, **options: Any) -> None:
    """Print a section's corrected rating table, in kW.

    \b
    Example:
      beltsynth catalog ratings sit/PK --format csv
    """
    from synth.tasks.listings.overview import list_ratings

    deliver(lambda rest: list_ratings(_open(rest).catalog, section), options, DATA)


@catalog.command()
@_listing
def machines(**options: Any) -> None:
    """List the machines and their synonyms.

    \b
    Example:
      beltsynth catalog machines
    """
    from synth.tasks.listings.overview import list_machines

    deliver(lambda rest: list_machines(_open(rest).catalog), options, DATA)


@catalog.command()
@_listing
def audit(**options: Any) -> None:
    """Look for slips in the data. Exits with 1 where a finding is open.

    \b
    Example:
      beltsynth catalog audit --catalog my-catalog
    """
    from synth.tasks.listings.auditing import audit_catalog

    deliver(lambda rest: audit_catalog(_open(rest)), options, DATA)


@catalog.command()
@click.argument("folder", type=shared.PATH, required=False)
@_listing
def export(folder: Path | None, **options: Any) -> None:
    """Copy the catalog's files to FOLDER, to edit and use with --catalog.

    Without a folder, it gives every section's ratings as one table.

    \b
    Examples:
      beltsynth catalog export my-catalog
      beltsynth catalog export --output ratings.xlsx
    """
    from synth.tasks.listings.overview import all_ratings
    from synth.tasks.listings.starters import export_catalog

    if folder is None and len(options["outputs"]) == 1 and not options["outputs"][0].suffix:
        folder, options["outputs"] = options["outputs"][0], ()
    if folder is not None:
        export_catalog(_open(options).catalog, folder)
        click.echo(f"Wrote {folder}. Use it with --catalog {folder}.", err=True)
    if folder is None or options["outputs"]:
        deliver(lambda rest: all_ratings(_open(rest).catalog), options, DATA)


@click.command()
@click.argument(
    "kind",
    type=click.Choice(["scenario", "inventory", "prices", "catalog"], case_sensitive=False),
    default="scenario",
)
@click.argument("path", type=shared.PATH, required=False)
@click.option("--output", "-o", type=shared.PATH, metavar="PATH", help="The same as PATH.")
@shared.own_catalog
def init(kind: str, path: Path | None, output: Path | None, **options: Any) -> None:
    """Write a starter file to PATH, or to standard output.

    A catalog is a folder: my-catalog, unless you name another. Nothing is overwritten.

    \b
    Examples:
      beltsynth init scenario duty.toml
      beltsynth init prices prices.csv
    """
    from synth.tasks.listings.starters import starter_text, write_catalog_starter

    path = path or output
    if kind == "catalog":
        path = path or Path("my-catalog")
        write_catalog_starter(path)
    elif path is None:
        click.echo(starter_text(kind, _open(options)), nl=False)
        return
    else:
        check_ending(path, (".toml",) if kind == "scenario" else (".csv",))
        check_target(path)
        if path.exists():
            raise InputError(f"{path}: exists already, and is left as it is. Name a new file.")
        with whole_file(path) as draft:
            write_text(draft, starter_text(kind, _open(options)))
    click.echo(f"Wrote {path}.", err=True)
