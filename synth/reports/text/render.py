"""Any result as text. Each kind's writer is imported on use, to keep `solve` quick to start."""

from importlib import import_module

from synth.drives.results import Report
from synth.reports.text.layout import Page
from synth.units import Display

_WRITERS = {
    "Result": ("drive", "write_result"),
    "Results": ("drive", "write_results"),
    "Front": ("studies", "write_front"),
    "Sweep": ("studies", "write_sweep"),
    "Retrofit": ("retrofit", "write_retrofit"),
    "Listing": ("listing", "write_listing"),
}


def render(report: Report, units: str, width: int) -> str:
    module, writer = _WRITERS[type(report).__name__]
    page = Page(Display.of(units), width)
    getattr(import_module(f"synth.reports.text.{module}"), writer)(page, report)
    return str(page)
