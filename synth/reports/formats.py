"""What the hooks of a result call. Every run imports this, so each format loads on use."""

import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from synth.drives.results import Report


def to_text(report: "Report", units: str, width: int, verbose: bool) -> str:
    from synth.reports.text.render import render

    return render(report, units, width, verbose)


def save(report: "Report", path: str | os.PathLike[str], units: str) -> None:
    from synth.reports import files

    files.save(report, path, units)


def save_cards(report: "Report", path: str | os.PathLike[str], units: str) -> None:
    from synth.reports import files

    files.save_cards(report, path, units)


def to_html(report: "Report") -> str:
    from synth.reports.pages.render import notebook_html

    return notebook_html(report)
