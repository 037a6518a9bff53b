"""Saves a result in the format of a file's ending."""

import os
from pathlib import Path

from synth.drives.results import Report, Result
from synth.errors import InputError
from synth.reports.data import csv_pieces, json_pieces
from synth.tasks.writing import DRAWINGS, PAGES, check_ending, whole_file, write_text
from synth.units import Display


def save(report: Report, path: str | os.PathLike[str], units: str = "metric") -> None:
    path, display = Path(path), Display.of(units)
    check_ending(path, DRAWINGS if type(report) is Result else PAGES)
    with whole_file(path) as draft:
        match path.suffix.lower():
            case ".json":
                write_text(draft, json_pieces(report))
            case ".csv":
                write_text(draft, csv_pieces(report.table_in_turn()))
            case ".xlsx":
                from synth.reports.workbook.render import write_workbook

                write_workbook(report.whole(), draft, display)
            case ".html":
                from synth.reports.pages.render import page

                write_text(draft, page(report.whole(), display))
            case ".svg":
                from synth.reports.drawing.svg import svg

                write_text(draft, svg(_drawable(report, path), display))
            case ".dxf":
                from synth.reports.drawing.dxf import write_dxf

                write_dxf(_drawable(report, path), draft, display)


def save_cards(report: Report, path: str | os.PathLike[str], units: str = "metric") -> None:
    from synth.reports.pages.cards import cards_of
    from synth.reports.pages.render import cards_page

    path, display = Path(path), Display.of(units)
    check_ending(path, (".html",))
    report = report.whole()
    if not cards_of(report):
        raise NothingToDraw(
            f"{path}: not written, since there is no drive to fit. Cards are for the drives that"
            " solve or retrofit chooses, and for one that passes check."
        )
    with whole_file(path) as draft:
        write_text(draft, cards_page(report, display))


class NothingToDraw(InputError):
    """The result has no drive for this drawing or card."""


def _drawable(report: Report, path: Path) -> Result:
    if isinstance(report, Result) and report.drives and report.drives[0].center_mm:
        return report
    raise NothingToDraw(f"{path}: not written, since there is no drive to draw. Use .html.")
