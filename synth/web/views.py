"""A report as a part of the page, by the templates of the saved reports, and as a download."""

import re
import tempfile
from functools import cache, partial
from pathlib import Path
from typing import TypedDict

from jinja2 import ChoiceLoader, Environment, PackageLoader

from synth.drives.results import Report, Result
from synth.reports import labels
from synth.reports.pages import cards, render
from synth.tasks.retrofit.outcome import Retrofit
from synth.tasks.studies.records import Front, Sweep
from synth.units import Display
from synth.web.form import Fields, changes_of

CARDS = "cards.html"
DOWNLOADS = {"sheet.html": "Sheet", "drawing.dxf": "DXF", "book.xlsx": "Workbook", CARDS: "Cards"}
_STUDIES = {Front: "trade-off", Sweep: "sweep", Retrofit: "plan"}


class View(TypedDict):
    html: str
    summary: str  # one line, which stays in sight on a small screen and is read aloud
    downloads: list[str]


@cache
def templates() -> Environment:
    """The reports' own, but that ours of the same name stand in for them."""
    shared = render.environment()
    assert shared.loader
    return shared.overlay(loader=ChoiceLoader([PackageLoader("synth.web"), shared.loader]))


def chosen(report: Report, rank: int) -> Report:
    """Raises IndexError where the report has no such alternative."""
    return report.alternative(rank) if type(report) is Result else report


def view(report: Report, fields: Fields, display: Display, rank: int = 1) -> View:
    shown = chosen(report, rank)
    name, single = render.template_of(shown), type(report) is Result
    context = render.context(shown, display, brief=single) | {
        "whole": report,
        "sheet_template": name,
        "changes": partial(changes_of, fields=fields),
    }
    html = templates().get_template("drive.html" if single else name).render(context)
    return View(html=html, summary=_summary(shown, display), downloads=downloads(shown))


def _summary(report: Report, display: Display) -> str:
    if isinstance(report, Result) and not report.drives:
        return "No drive meets the duty."
    if type(report) is not Result:
        return f"The {_STUDIES[type(report)]} is ready."
    drives = report.drives  # one, or a train's two
    belts = " and ".join(labels.belt_text(drive) + labels.misses(drive) for drive in drives)
    margin = labels.percent(min(drive.margin_percent or 0 for drive in drives))
    return f"{belts}, margin {margin}, cost {labels.money(sum(drive.cost for drive in drives))}"


def downloads(report: Report) -> list[str]:
    drawn = type(report) is Result and bool(report.drives)
    offered = {"drawing.dxf": drawn, CARDS: bool(cards.cards_of(report))}
    return [name for name in DOWNLOADS if offered.get(name, True)]


def download(report: Report, kind: str, units: str) -> bytes:
    """`kind` is one of DOWNLOADS."""
    with tempfile.TemporaryDirectory(prefix="beltsynth-") as folder:
        file = Path(folder, kind)
        (report.save_cards if kind == CARDS else report.save)(file, units)
        return file.read_bytes()


def file_name(text: str, otherwise: str) -> str:
    """The last part of a name, without any sign that a file system or a header could act on.

    >>> file_name("../../Lüfter <2>.csv", "x"), file_name("..", "x")
    ('Lüfter _2_.csv', 'x')
    """
    last = re.split(r"[/\\]", text)[-1]
    return re.sub(r"[^\w .,()+-]", "_", last)[-60:].strip(" .") or otherwise
