"""Serves the page on this machine alone, until it is interrupted."""

import logging
import socket
from collections.abc import Callable
from contextlib import closing, suppress

from waitress.server import create_server

from models.interrupts import deferred
from synth.errors import InputError
from synth.web import guards
from synth.web.app import Page
from synth.web.work import Offered

USUAL_PORT = 8765  # a bookmark holds the port, so it is the same whenever it can be
_THREADS = 16


def serve(port: int | None, offered: Offered, ready: Callable[[str], object]) -> None:
    """`ready` hears the address. Without a `port`, any free one serves if the usual is taken."""
    page = Page(offered)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    with closing(_listen(port)) as listener:
        server = create_server(
            page,
            sockets=[listener],
            threads=_THREADS,
            max_request_body_size=guards.LARGEST_UPLOAD + guards.LARGEST_TEXT,
            ident="beltsynth",
        )
        try:
            with suppress(KeyboardInterrupt):
                page.lanes["drive"].start()
                ready(f"http://{guards.HOST}:{listener.getsockname()[1]}/")
                server.run()
        finally:
            with deferred():
                page.close()


def _listen(port: int | None) -> socket.socket:
    if port is None:
        with suppress(OSError):
            return socket.create_server((guards.HOST, USUAL_PORT))
    try:
        return socket.create_server((guards.HOST, port or 0))
    except OSError as error:
        reason = (error.strerror or str(error)).partition(" (while")[0]
        raise InputError(f"--port {port} cannot be used ({reason}). Give another port.") from None
