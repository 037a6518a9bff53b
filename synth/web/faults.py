"""Puts each fault of the input beside its field, in words that suit a form."""

import re
from collections.abc import Iterable
from typing import TypedDict

from synth.web.controls import PLANT, duty_names
from synth.web.form import AXES, STUDIES, Fields

_KEY = re.compile(r"\b[a-z_]+(?:\.\w+)+|^name\b")
_MISSING = re.compile(r"(\S+) is missing\. Under \[+\w+\]+, add \w+ = (.*?)(?:, or give (\S+))?\.$")
_OF_THE_COMMAND = {
    " `beltsynth catalog machines` lists them; or give": " Choose one from the list, or give",
    "nothing is varied. Add --vary driver.power=5:30:5, a [sweep] table or [cases.NAME] tables.": (
        "vary.1.key: Choose a key to vary."
    ),
    "--objectives": "objectives.2:",
    "--column ": "plant.columns: ",
}
_OUTSIDE_THE_DUTY = {STUDIES, "objectives.2", *(f"{a}.key" for a in AXES), *(c.name for c in PLANT)}


class Placed(TypedDict):
    field: str | None
    text: str
    missing: bool  # nothing is wrong, but that the field is still empty


def placed(faults: Iterable[str], fields: Fields) -> list[Placed]:
    return [_place(fault, fields) for fault in faults]


def _place(fault: str, fields: Fields) -> Placed:
    for theirs, ours in _OF_THE_COMMAND.items():
        if fault.startswith(theirs) or theirs.startswith(" "):
            fault = fault.replace(theirs, ours, 1)
    if missing := _MISSING.match(fault):
        other = f" Or give {missing[3]}." if missing[3] else ""
        return Placed(field=missing[1], text=f"This is needed.{other}", missing=True)
    field, text = _field_of(fault, fields)
    return Placed(field=field, text=text, missing=False)


def _field_of(fault: str, fields: Fields) -> tuple[str | None, str]:
    head, _, rest = fault.partition(": ")
    if head in _OUTSIDE_THE_DUTY:
        return head, rest
    if fault.startswith(("[cases.", "cases ")):
        return STUDIES, fault
    if fault.startswith("--vary "):
        fault = fault.removeprefix("--vary ")
        axes = (axis for axis in AXES if fields.get(f"{axis}.key") == fault.partition(" ")[0])
        return next((f"{axis}.values" for axis in axes), STUDIES), fault
    if fault.startswith("--set "):
        return "plant.overrides", fault.removeprefix("--set ")
    flag, _, rest = fault.partition(" ")
    for control in PLANT:
        if flag == control.name.replace("plant.", "--").replace("_", "-"):
            return control.name, rest
    if fault.startswith("That is at the point"):
        return None, fault
    known = set(duty_names())
    named = [name for name in _KEY.findall(fault) if name in known]
    first = named[:1] if named and fault.startswith(named[0]) else []
    field = next(iter(first or [name for name in named if name in fields]), None)
    return field, fault.removeprefix(f"{field} = ") if len(
        named
    ) == 1 or " and " not in fault else fault
