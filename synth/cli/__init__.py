"""The command line: parse, call, print. Nothing heavy is imported until a command runs."""

import gc
import os

import click

import synth
from synth.cli.catalog import catalog, init
from synth.cli.design import check, retrofit, solve, sweep, tradeoff
from synth.cli.geometry import geometry
from synth.cli.options import verbose
from synth.cli.running import Commands
from synth.cli.serve import serve
from synth.cli.start import on_a_roomy_stack
from synth.cli.system import ending_the_process, prepare_process
from synth.cli.troubleshoot import troubleshoot


@click.group(
    cls=Commands,
    commands=[
        solve,
        check,
        geometry,
        sweep,
        tradeoff,
        retrofit,
        troubleshoot,
        serve,
        catalog,
        init,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(synth.__version__, prog_name="beltsynth", message="%(prog)s %(version)s")
@verbose()
def main() -> None:
    """Find the cheapest or smallest belt drive for a duty: V, Poly-V or synchronous.

    \b
    Example:
      beltsynth init scenario duty.toml
      beltsynth solve duty.toml --output drive.html

    Exit status: 0 done; 1 no feasible drive, a failed check, or an inventory row without a drive;
    2 bad input; 3 the solver failed; 4 the system failed, such as a full disk.
    """


def run() -> None:
    """The command. It owns its process, so it may tune it."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix work here: spare the threads
    gc.set_threshold(200_000, 20, 100)  # importing Pyomo makes many objects and no garbage
    gc.enable()
    prepare_process()
    with ending_the_process():
        on_a_roomy_stack(lambda: main(prog_name="beltsynth"))
