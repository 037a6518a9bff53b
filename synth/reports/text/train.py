"""The text of `solve` for a train of two stages."""

from synth.drives.results import Result
from synth.reports import labels, train_labels
from synth.reports.text.drive import write_missed, write_order
from synth.reports.text.layout import Page


def write_train(page: Page, result: Result) -> None:
    (train, *others), display = result.trains, page.display
    page.heading(f"{result.name}: {labels.verdict(result)}")
    said = tuple(write_missed(page, result))
    whole = page.shows("installation")
    page.gap()
    page.labeled(train_labels.headline(train, display))
    for number, drive in enumerate(train.stages, 1):
        page.heading(train_labels.stage_title(train, number, display))
        write_order(page, drive, with_movement=not whole)
    if others:
        page.heading("Alternatives")
        table = train_labels.ranked(others, result.objective, display, first=2)
        page.table(*table, spare=("Margin", "Center", "Gives"))
    for number, drive in enumerate(train.stages if whole else (), 1):
        page.heading(f"Installation of stage {number} ({drive.install.source})")
        page.labeled(labels.installation(drive, display))
    notes = train.of_stages(lambda drive: [note for note in drive.notes if note not in said])
    page.bullets("Notes", (*train.notes, *notes))
    page.bullets("Assumptions", page.in_view(result.assumptions))
