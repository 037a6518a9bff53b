"""The command that opens the local page."""

import threading
from pathlib import Path

import click

from synth.cli import options as shared


@click.command()
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="0 takes any free port.  [default: 8765, if it is free]",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@shared.offer
@shared.verbose("Also print which catalog and prices the page uses.")
def serve(
    port: int | None,
    no_browser: bool,
    prices: Path | None,
    price_scale: float,
    catalog: Path | None,
    priced_only: bool,
) -> None:
    """Open a page to design on, in your browser.

    It is served to this machine alone, until Ctrl-C.

    \b
    Examples:
      beltsynth serve
      beltsynth serve --port 9000 --no-browser --prices prices.csv
    """
    from synth.web import server
    from synth.web.work import Offered

    def ready(address: str) -> None:
        click.echo(f"The page is at {address} (Ctrl-C ends it)")
        if shared.is_verbose():
            click.echo(f"Catalog: {catalog or 'as shipped'}. Prices: {prices or 'estimated'}.")
        if not no_browser:  # a text browser would hold this thread until it is closed
            import webbrowser

            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    offered = Offered(
        prices=prices, priced_only=priced_only, price_scale=price_scale, catalog=catalog
    )
    server.serve(port, offered, ready)
