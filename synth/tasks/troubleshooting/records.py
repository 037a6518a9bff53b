"""What `troubleshoot` returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from synth.drives.records import Drive, plain
from synth.drives.results import SCHEMA, Json, Report

BELTS = {"toothed": "toothed belts", "v": "V-belts", "poly-v": "Poly-V belts"}
FINDINGS = BORNE_OUT, OPEN, UNLIKELY = "borne out", "open", "unlikely"


class Cause(NamedTuple):
    """One cause of one symptom. Without a scenario, `finding` and `evidence` are None."""

    symptom: str
    belts: tuple[str, ...]  # toothed, v or poly-v
    cause: str
    remedy: str
    source: str
    finding: str | None  # borne out, open or unlikely
    evidence: str | None  # the drive's figures; for an open cause, those to measure against


@dataclass(frozen=True, repr=False)
class Troubleshooting(Report):
    """The causes, those that the drive's figures bear out first."""

    name: str
    symptom: str | None  # as asked
    causes: tuple[Cause, ...]
    drive: Drive | None = None  # as checked
    assumptions: tuple[str, ...] = ()
    status: str = "found"

    def to_dict(self) -> Json:
        keys = ("name", "status", "symptom", "causes", "drive", "assumptions")
        return plain({"schema": SCHEMA} | {key: getattr(self, key) for key in keys})

    def table(self) -> tuple[Sequence[str], list[dict[str, object]]]:
        return Cause._fields, [c._asdict() | {"belts": ", ".join(c.belts)} for c in self.causes]
