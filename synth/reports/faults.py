"""How the text and the page of `troubleshoot` group and word its causes."""

from typing import NamedTuple

from synth.reports.labels import belt_text
from synth.tasks.troubleshooting.records import (
    BELTS,
    BORNE_OUT,
    OPEN,
    UNLIKELY,
    Cause,
    Troubleshooting,
)

_FINDINGS = {
    BORNE_OUT: "Borne out by the drive's figures",
    OPEN: "To look for on the machine",
    UNLIKELY: "Unlikely, if the duty is as stated",
}


class Entry(NamedTuple):
    cause: str
    lines: list[tuple[str, str]]


def belts_text(cause: Cause) -> str:
    return (
        "any belt"
        if len(cause.belts) == len(BELTS)
        else " and ".join(map(BELTS.__getitem__, cause.belts))
    )


def summary(report: Troubleshooting) -> list[str]:
    """What was asked, and how the drive stands."""
    said = []
    if drive := report.drive:
        broken = [rule for rule in drive.rules if not rule.ok]
        failed = ", ".join(rule.name for rule in broken if rule.kind == "limit")
        missed = ", ".join(rule.name for rule in broken if rule.kind != "limit")
        said.append(
            f"The drive, {belt_text(drive)} on {drive.driver.part} and {drive.driven.part},"
            f" {f'FAILS {failed}' if failed else 'passes every limit'}."
            + (f" It misses {missed}." if missed else "")
            + (" `beltsynth check` shows each rule." if broken else "")
        )
        if report.symptom:
            symptoms = dict.fromkeys(cause.symptom for cause in report.causes)
            said.append(f"Taken as: {'. '.join(symptoms)}.")
        if all(cause.finding != BORNE_OUT for cause in report.causes):
            said.append("Its figures bear out none of the causes.")
    return said


def groups(report: Troubleshooting) -> dict[str, list[Entry]]:
    """By symptom; or for a checked drive by finding, with each cause once."""
    merged: dict[tuple[str, str], list[Cause]] = {}
    for cause in report.causes:
        title = _FINDINGS.get(cause.finding or "") or f"{cause.symptom} ({belts_text(cause)})"
        merged.setdefault((title, cause.cause), []).append(cause)
    several = report.drive and len({cause.symptom for cause in report.causes}) > 1
    grouped: dict[str, list[Entry]] = {}
    for (title, text), causes in merged.items():
        lines = (
            ("Figures", causes[0].evidence),
            ("Shows as", ". ".join(c.symptom for c in causes) + "." if several else None),
            ("Remedy", causes[0].remedy),
            ("Source", "; ".join(dict.fromkeys(c.source for c in causes))),
        )
        grouped.setdefault(title, []).append(Entry(text, [(a, b) for a, b in lines if b]))
    return grouped
