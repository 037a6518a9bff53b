"""What every command does around its call: guard the outputs, print, save, set the exit status."""

import os
import shutil
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from synth.cli.options import Output, is_verbose
from synth.cli.system import SYSTEM_FAILED, ignore_interrupts, print_data, system_faults
from synth.errors import InputError, SolverError
from synth.tasks.writing import DiskError, check_ending, check_target

if TYPE_CHECKING:
    from synth.drives.results import Report

NO_DRIVE, BAD_INPUT, SOLVER_FAILED, INTERRUPTED = 1, 2, 3, 130
WIDEST = 100


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with system_faults():  # --help and --version print here
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        with system_faults():
            return self._invoke(ctx)

    def _invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except DiskError as error:
            _complain("system error", error.faults)
            ctx.exit(SYSTEM_FAILED)
        except InputError as error:
            _complain("error", error.faults)
            ctx.exit(BAD_INPUT)
        except SolverError as error:
            _complain("solver error", [str(error)])
            ctx.exit(SOLVER_FAILED)
        except KeyboardInterrupt:
            ignore_interrupts()
            _complain("interrupted", ["no file is left half-written."])
            ctx.exit(INTERRUPTED)


def _complain(kind: str, sentences: Iterable[str]) -> None:
    for sentence in sentences:
        click.echo(f"{kind}: {''.join(c if c.isprintable() else ' ' for c in sentence)}", err=True)


def deliver(
    make: Callable[[], "Report"],
    output: Output,
    endings: Sequence[str],
    inputs: Sequence[Path | None] = (),
    model_file: Path | None = None,
    cards: Path | None = None,
) -> None:
    """`make` returns the result. It is called once the files are known to be writable."""
    from synth.reports.data import csv_pieces, json_pieces
    from synth.reports.files import NothingToDraw

    form, outputs, units = output
    for path in outputs:
        check_ending(path, endings)
    if cards:
        check_ending(cards, (".html",))
        if os.path.realpath(cards) in map(os.path.realpath, outputs):
            raise InputError(f"{cards}: is named by both --cards and --output. Give two names.")
    for path in filter(None, (*outputs, model_file, cards)):
        check_target(path, filter(None, inputs))

    report = make()
    shown = report.warnings_in_text if form == "text" else ()
    _complain("warning", (text for text in report.warnings if text not in shown))
    unsaved: list[InputError] = []
    for path in filter(None, (*outputs, cards)):
        try:
            (report.save_cards if path is cards else report.save)(path, units)
        except NothingToDraw as error:
            _complain("warning", error.faults)
        except InputError as error:
            unsaved.append(error)
    if form == "text":
        _print_text(report, units)
    else:
        for piece in json_pieces(report) if form == "json" else csv_pieces(report.table_in_turn()):
            print_data(piece)
    if unsaved:
        kind = DiskError if any(isinstance(each, DiskError) for each in unsaved) else InputError
        raise kind(*(fault for each in unsaved for fault in each.faults))
    if not report.complete:
        sys.exit(NO_DRIVE)


def _print_text(report: "Report", units: str) -> None:
    """Headings are bold in a terminal; click leaves the codes out in a pipe."""
    width = min(shutil.get_terminal_size((WIDEST, 24)).columns, WIDEST)
    lines = report.to_text(units, width, is_verbose()).split("\n")
    click.echo("\n".join(click.style(s, bold=True) if s[:1].strip() else s for s in lines))
