"""How soon the local page answers a change of input:  python -m results.benchmark.page"""

import json
import random
import time
from collections.abc import Iterator
from http.client import HTTPConnection
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlencode, urlsplit

from results.benchmark.markdown import paragraph, table
from results.benchmark.sizes import size
from results.remake import SCENARIOS
from results.serving import serving
from synth.inputs.scenario.reading import read
from synth.web.form import fields_of
from synth.web.texts import as_text

TARGET_MS, CHANGES = 150, 18  # of each example
_KNOBS = ("driver.power", "driver.speed", "space.center")
_EXAMPLES = {
    "Two pulleys": ("blower", "compressor", "lathe", "pump", "woodworking"),
    "An idler": ("fixed-centers",),
    "Three shafts": ("three-shafts",),
    "Two stages": ("two-stages",),
}


def _changes(path: Path) -> Iterator[dict[str, str]]:
    """The example, and then one knob after another turned by up to 15 %. No two are equal."""
    fields, stated = fields_of(path.read_bytes(), path.name), read(path).values
    knobs, chance = [key for key in _KNOBS if key in stated], random.Random(path.name)
    yield fields
    for at in range(size(CHANGES, least=3)):
        key, by = knobs[at % len(knobs)], chance.uniform(0.85, 1.15)
        value = stated[key]
        turned = [end * by for end in value] if isinstance(value, tuple) else value * by
        yield fields | {key: as_text(key, turned)}


def _answered(line: HTTPConnection, fields: dict[str, str]) -> float | None:
    """Milliseconds, with the requests that the page's script makes. Bad input does not count."""
    start, path = time.perf_counter(), "/run/drive"
    while True:
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        line.request("POST", path, urlencode(fields), headers)
        reply = json.load(line.getresponse())
        if reply.get("state") == "done":
            return 1000 * (time.perf_counter() - start)
        if "placed" in reply:
            return None
        if reply.get("state") != "running":
            raise SystemExit(f"The page gave no answer to {fields}: {reply}")
        path = f"/jobs/{reply['job']}"


def page(folder: Path) -> Iterator[str]:
    times: dict[str, list[float]] = {kind: [] for kind in _EXAMPLES}
    with serving() as (address, _):
        line = HTTPConnection(urlsplit(address).netloc)
        for kind, names in _EXAMPLES.items():
            for name in names:
                took = [_answered(line, fields) for fields in _changes(SCENARIOS / f"{name}.toml")]
                times[kind] += filter(None, took[1:])
    yield "## The local page"
    yield paragraph(
        f"""From a changed field to the HTML of the new drive and its alternatives, over HTTP from a
        running `beltsynth serve`, without the browser's painting. Power, speed and center of the
        examples are changed in turn, and a change that leaves no drive counts with its remedies.
        The target for two pulleys is a median of {TARGET_MS} ms."""
    )
    yield table(
        ("Drive", "Changes", "Median, ms", "Nine in ten within, ms"),
        (
            (kind, len(each), f"{median(each):.0f}", f"{quantiles(each, n=10)[-1]:.0f}")
            for kind, each in times.items()
        ),
    )


if __name__ == "__main__":
    print(*page(Path()), sep="\n\n")
