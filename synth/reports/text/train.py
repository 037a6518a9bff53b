"""The text of `solve` for a train of two stages."""

from synth.drives.results import Result
from synth.reports import labels, train_labels
from synth.reports.text.drive import write_missed, write_order, write_parts
from synth.reports.text.layout import Page


def write_train(page: Page, result: Result) -> None:
    (train, *others), display = result.trains, page.display
    page.heading(f"{result.name}: {labels.verdict(result)}")
    said = tuple(write_missed(page, result))
    whole = page.shows("installation")
    page.gap()
    if page.cuts.tight:
        page.labeled(train_labels.in_brief(train, result.objective, display))
    else:
        page.labeled(train_labels.headline(train, display))
    for number, drive in enumerate(train.stages, 1):
        page.heading(train_labels.stage_title(train, number, display))
        if page.cuts.tight:
            write_parts(page, drive)
            page.labeled(train_labels.stage_in_brief(drive, display))
        else:
            write_order(page, drive, with_movement=not whole)
    if others:
        table = train_labels.ranked(page.alternatives(others), result.objective, display, first=2)
        page.table(*table, spare=("Margin", "Center", "Gives"))
    for number, drive in enumerate(train.stages if whole else (), 1):
        page.heading(f"Installation of stage {number} ({drive.install.source})")
        page.labeled(labels.installation(drive, display))
    notes = train.of_stages(lambda drive: [note for note in drive.notes if note not in said])
    page.bullets("Notes", (*train.notes, *notes))
    page.assumptions(result.assumptions)
