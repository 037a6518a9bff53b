"""The command that needs no duty."""

from pathlib import Path
from typing import TypedDict, Unpack

import click

import synth
from synth.cli import options as shared
from synth.cli.options import Output
from synth.cli.running import deliver
from synth.tasks.writing import DATA


class _Parts(TypedDict):
    belt: str | None
    section: str | None
    driver: str
    driven: str
    center: str | None
    catalog: Path | None


@click.command()
@click.option("--belt", help="Its name, such as B112; or with --section its length or teeth.")
@click.option("--section", help="Any section, rated or not: SPB, HTD 5M, GT2.")
@click.option("--driver", required=True, help='Teeth, a diameter such as "4 in OD", or a name.')
@click.option("--driven", required=True, help="The same for the driven pulley.")
@click.option("--center", help="The center distance wanted, in place of --belt.")
@shared.output(" ".join(DATA))
@shared.own_catalog
def geometry(output: Output, **parts: Unpack[_Parts]) -> None:
    """Find the center for a belt, or the belts for a center.

    \b
    Examples:
      beltsynth geometry --belt B112 --driver "7.4 in" --driven "11 in"
      beltsynth geometry --section GT2 --driver 20T --driven 60T --center 60
    """
    deliver(lambda: synth.geometry(**parts), output, DATA)
