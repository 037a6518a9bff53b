"""The command that finds why a drive misbehaves."""

from pathlib import Path

import click

import synth
from synth.cli import options as shared
from synth.cli.options import Output
from synth.cli.running import deliver
from synth.tasks.writing import PAGES


@click.command()
@click.argument("words", nargs=-1, metavar="[SYMPTOM]")
@click.option(
    "--scenario", type=shared.PATH, metavar="FILE", help="Weigh the causes against its [drive]."
)
@shared.overrides
@shared.output(" ".join(PAGES))
@shared.own_catalog
def troubleshoot(
    words: tuple[str, ...],
    scenario: Path | None,
    overrides: dict[str, object],
    output: Output,
    catalog: Path | None,
) -> None:
    """Find the causes of a fault, and their remedies.

    SYMPTOM is in everyday words. Without one, the known symptoms are listed.

    \b
    Examples:
      beltsynth troubleshoot "tooth jump"
      beltsynth troubleshoot squeal --scenario duty.toml --set drive.belt=XPA1700 \\
        --set drive.driver=190 --set drive.driven=280
    """

    def make() -> "synth.Report":
        return synth.troubleshoot(" ".join(words), scenario, overrides=overrides, catalog=catalog)

    deliver(make, output, PAGES, [scenario])
