"""Finds the slips in a catalog that still loads. docs/catalog-audit.md describes the checks."""

from collections.abc import Iterator
from dataclasses import replace

from catalog.audit.factors import check_factors
from catalog.audit.findings import Finding
from catalog.audit.parts import check_bushes, check_lengths, check_names, check_pulleys
from catalog.audit.ratings import check_tables
from catalog.audit.standards import check_standards
from catalog.schema import Catalog

__all__ = ["Finding", "audit"]


def audit(catalog: Catalog) -> list[Finding]:
    """Every finding. One whose `kept` is None is open: correct the data, or record a reason."""
    owners = {
        section.id: section.tables_from or section.id for section in catalog.sections.values()
    }
    reasons = {
        (owners[section.id], row.table, row.rpm, row.size): row.reason
        for section in catalog.sections.values()
        for row in section.kept
    }
    findings, stale = [], dict.fromkeys(reasons)
    for finding in _findings(catalog):
        owner = owners.get(finding.subject, finding.subject)
        key = owner, finding.table, finding.rpm, finding.size
        stale.pop(key, None)
        findings.append(finding if finding.gross else replace(finding, kept=reasons.get(key)))
    message = "kept.csv gives a reason, but nothing is flagged here. Remove that row."
    for owner, table, rpm, size in stale:
        # A shipped row goes stale where the user replaces its table, and is not theirs to remove.
        if catalog.folder is None or (catalog.folder / "sections" / owner / "kept.csv").exists():
            findings.append(Finding(owner, "stale", table, message, rpm, size))
    return findings


def _findings(catalog: Catalog) -> Iterator[Finding]:
    """Tables and pulleys that several sections share are reported once."""
    owners, pulley_faults = set(), set()
    for section in catalog.sections.values():
        if (owner := section.tables_from or section.id) not in owners:
            owners.add(owner)
            yield from check_tables(owner, section)
        yield from check_factors(section)
        yield from check_lengths(section)
        for finding in check_pulleys(section, catalog.bushes):
            if finding.message not in pulley_faults:
                pulley_faults.add(finding.message)
                yield finding
    yield from check_bushes(catalog.bushes)
    yield from check_names(catalog)
    yield from check_standards(catalog)
