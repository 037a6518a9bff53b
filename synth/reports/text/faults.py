"""The text of `troubleshoot`."""

from synth.reports import faults
from synth.reports.text.layout import Page
from synth.tasks.troubleshooting.records import Troubleshooting


def write_troubleshooting(page: Page, report: Troubleshooting) -> None:
    if report.symptom is None and report.drive is None:
        _write_symptoms(page, report)
        return
    if report.drive:
        page.heading(report.name)
    for sentence in faults.summary(report):
        page.say(sentence)
    for title, entries in faults.groups(report).items():
        page.heading(title)
        for at, entry in enumerate(entries):
            if at:
                page.gap()
            page.say(entry.cause)
            page.labeled((f"  {label}", page.display.words(text)) for label, text in entry.lines)
    page.bullets("Assumptions", page.in_view(report.assumptions))


def _write_symptoms(page: Page, report: Troubleshooting) -> None:
    page.heading(report.name)
    page.say('For causes and remedies, name one in your own words: beltsynth troubleshoot "squeal"')
    symptoms: dict[str, dict[str, None]] = {}
    for cause in report.causes:
        symptoms.setdefault(faults.belts_text(cause), {})[cause.symptom] = None
    for belts, names in symptoms.items():
        page.bullets(f"Of {belts}", names)
