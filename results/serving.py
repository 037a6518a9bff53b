"""`beltsynth serve` and a browser, for the screenshot, the benchmark and the tests."""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from playwright.sync_api import Browser

SERVE = (sys.executable, "-m", "synth", "serve", "--port", "0", "--no-browser")
CHROMIUM = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
_QUIET = ("gpu", "quic", "background-networking", "component-update", "sync")


@contextmanager
def serving() -> Iterator[tuple[str, subprocess.Popen[str]]]:
    """A server on a free port, and its address."""
    root = Path(__file__).parents[1]
    with subprocess.Popen(SERVE, stdout=subprocess.PIPE, text=True, cwd=root) as server:
        try:
            address = server.stdout and re.search(r"http://\S+", server.stdout.readline())
            if not address:
                raise SystemExit("beltsynth serve did not start")
            yield address[0], server
        finally:
            server.terminate()


@contextmanager
def browser() -> Iterator["Browser"]:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = [f"--disable-{name}" for name in _QUIET]
        with playwright.chromium.launch(executable_path=CHROMIUM, args=flags) as chromium:
            yield chromium
