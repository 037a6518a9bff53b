"""`troubleshoot`: the causes of a symptom, and their remedies."""

from collections.abc import Mapping

from catalog.fitting.faults import Fault, fault_table
from catalog.schema import TOOTHED_FAMILIES
from synth.drives.results import Result
from synth.errors import InputError, suggestion
from synth.inputs.scenario.assumptions import assumptions
from synth.inputs.scenario.reading import Source
from synth.search.offer import Folder
from synth.tasks.check import check
from synth.tasks.troubleshooting.evidence import weigh
from synth.tasks.troubleshooting.records import BELTS, FINDINGS, OPEN, Cause, Troubleshooting

_BLANK = None, None  # the finding and the evidence, without a drive


def troubleshoot(
    symptom: str | None = None,
    scenario: Source | None = None,
    *,
    overrides: Mapping[str, object] | None = None,
    catalog: Folder | None = None,
) -> Troubleshooting:
    """The causes of a symptom in everyday words, such as "tooth jump"; without one, of every fault.

    With a scenario, the drive under its [drive] is checked. Only its kind of belt is then
    considered, and the causes that its figures bear out come first.
    """
    if symptom is not None and not isinstance(symptom, str):
        raise InputError(f'symptom = {symptom!r} is not a text. Give words, such as "squeal".')
    if scenario is None and (overrides or catalog):
        raise InputError("--set and --catalog apply to a scenario. Name one with --scenario FILE.")
    symptom = (symptom or "").strip() or None
    checked = None if scenario is None else _checked(scenario, overrides, catalog)
    drive = checked.drives[0] if checked else None
    causes = [
        Cause(fault.symptom, fault.belts, *reason[:3], *(weigh(reason, drive) if drive else _BLANK))
        for fault in _faults(symptom, _kind(drive.family) if drive else None)
        for reason in fault.reasons
    ]
    causes.sort(key=lambda cause: FINDINGS.index(cause.finding or OPEN))
    if checked is None:
        return Troubleshooting("Faults of belt drives", symptom, tuple(causes))
    assumed = *assumptions(checked.scenario), *checked.drives[0].assumptions
    return Troubleshooting(checked.name, symptom, tuple(causes), drive, assumed)


def _kind(family: str) -> str:
    return "toothed" if family in TOOTHED_FAMILIES else "poly-v" if family == "poly-v" else "v"


def _checked(
    scenario: Source, overrides: Mapping[str, object] | None, catalog: Folder | None
) -> Result:
    try:
        return check(scenario, overrides=overrides, catalog=catalog)
    except InputError as error:
        faults = (fault.replace("`check` needs", "`troubleshoot` needs") for fault in error.faults)
        raise InputError(*faults) from None


def _faults(symptom: str | None, belts: str | None) -> list[Fault]:
    table = fault_table()
    if symptom is None:
        return [fault for fault in table.faults if belts is None or belts in fault.belts]
    belts = belts or table.belts_named(symptom)
    if found := table.search(symptom, belts):
        return found
    shown = repr(symptom[:80])
    if belts and (others := table.search(symptom)):
        kinds = " and ".join(dict.fromkeys(BELTS[kind] for f in others for kind in f.belts))
        raise InputError(
            f"The symptom {shown} is known of {kinds}, but not of {BELTS[belts]}. Use other words,"
            " or leave the symptom out to list them all."
        )
    near = suggestion(symptom[:80], (words for fault in table.faults for words in fault.words))
    raise InputError(
        f'The symptom {shown} is not known.{near} Use words such as "tooth jump", "squeal" or'
        ' "edge wear", or leave the symptom out to list them all.'
    )
