"""The page's controls. Those of the duty are made from the table of scenario keys."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from catalog.schema import STARTING, Catalog
from synth.inputs.scenario.keys import KEYS, MOST_SHAFTS, RIVALS, SHAFT_KEYS
from synth.inputs.scenario.model import REQUIRED
from synth.inputs.scenario.values import Choice, Ends, OneOrRange, Several, flag, starting
from synth.inputs.scenario.views import Key
from synth.units import UNITS, Display
from synth.web.texts import as_text

# The ends of each slider, in the product's units. Typing is not bound by them.
_SLIDERS = {
    "driver.power": (0.05, 400),
    "driver.speed": (100, 6000),
    "driven.speed": (50, 6000),
    "space.center": (50, 3000),
}
_LABELS = {
    "driver.power": "Motor power",
    "driver.speed": "Motor speed",
    "driven.speed": "Driven speed",
    "space.center": "Center distance",
    "driven.machine": "Driven machine",
}
_TITLES = {"driver": "Driver (motor)", "driven": "Driven shaft", "drive": "Drive (pinned parts)"}
_WORDS = {"min": "min.", "max": "max."}


class Control(NamedTuple):
    name: str
    label: str
    about: str = ""
    unit: str = ""
    placeholder: str = ""
    choices: tuple[str, ...] = ()  # all that it takes
    hints: str = ""  # the id of a list to search
    slider: Mapping[str, object] | None = None
    stand_in: str = ""  # of a required key: the one that may be given in its place
    rival: str = ""  # the field that states the same thing, and that typing here empties


class Group(NamedTuple):
    title: str
    controls: list[Control]
    groups: tuple["Group", ...] = ()


# The options of `retrofit`, by their keywords.
PLANT = (
    Control("plant.energy_price", "Energy price", unit="a kWh", placeholder="0.15"),
    Control("plant.part_cost", "Cost of a belt part number", "Makes drives share belts"),
    Control("plant.budget", "Budget", "Converts the drives that save the most"),
    Control("plant.max_payback", "Longest payback", unit="years"),
    Control("plant.max_belt_parts", "Most belt part numbers"),
    Control("plant.max_sections", "Most sections"),
    Control("plant.labor", "Labor", "For each converted drive"),
    Control("plant.load", "Motor load", "Where a row has none", "%", "75"),
    Control("plant.motor_efficiency", "Motor efficiency", "Where a row has none", "%", "92"),
    Control("plant.belt_efficiency", "Old belts' efficiency", unit="%", placeholder="by family"),
    Control("plant.hours_per_year", "Hours a year", "Where a row has none", "h"),
    Control("plant.time_limit", "Time limit", "For choosing drives together", "s", "60"),
    Control("plant.sheet", "Sheet", "Its name or number, or all"),
    Control("plant.columns", "Odd headers", "Such as power=Leistung; id=Nr"),
    Control("plant.overrides", "Keys for every row", "Such as search.market=us; duty.idler=yes"),
)


def required() -> list[Control]:
    return [
        _control(names[0], KEYS[names[0]])._replace(
            about="",
            placeholder="e.g. " + example.strip('"[]').replace(", ", " to ").removesuffix(" kW"),
            stand_in="".join(names[1:]),
        )
        for names, example in REQUIRED
    ]


def folded() -> list[Group]:
    """Every other key, by its table."""
    first, tables = {names[0] for names, _ in REQUIRED}, dict[str, list[Control]]()
    for name, key in KEYS.items():
        if name not in first:
            tables.setdefault(name.partition(".")[0], []).append(_control(name, key))
    groups = [Group(_TITLES.get(name, name.capitalize()), each) for name, each in tables.items()]
    shafts = tuple(
        Group(
            f"Shaft {number}",
            [_control(name.replace(".", f".{number}."), key) for name, key in SHAFT_KEYS.items()],
        )
        for number in range(1, MOST_SHAFTS + 1)
    )
    return [*groups, Group("Several driven shafts", [], shafts)]


def duty_names() -> list[str]:
    numbers = range(1, MOST_SHAFTS + 1)
    return [*KEYS, *(name.replace(".", f".{n}.") for n in numbers for name in SHAFT_KEYS)]


def hints(catalog: Catalog) -> dict[str, list[tuple[str, str]]]:
    """The lists that a text field searches, as values with their other names."""
    machines = sorted(catalog.machines.values(), key=lambda machine: machine.name)
    lists = {
        "machines": [(machine.name, ", ".join(machine.synonyms)) for machine in machines],
        "sections": [(name, "") for name, each in catalog.sections.items() if each.orderable],
    }
    return lists | {name: [(word, "") for word in words] for name, words in _listed_words()}


def _listed_words() -> Iterator[tuple[str, tuple[str, ...]]]:
    for name, key in KEYS.items():
        if words := _words(key):
            yield f"words-{name}", words


def _words(key: Key[object]) -> tuple[str, ...]:
    """What a key takes where a menu will not do, since it takes several, or other words too."""
    if isinstance(key.read, Several) and isinstance(key.read.each, Choice):
        return key.read.each.names
    return tuple(STARTING) if key.read is starting else ()


def _control(name: str, key: Key[object]) -> Control:
    read, last = key.read, name.rpartition(".")[2]
    kind = getattr(read, "kind", "number")
    by_name = {"machine": "machines", "section": "sections", "sections": "sections"}
    label = " ".join(_WORDS.get(word, word) for word in last.split("_")).capitalize()
    ends = _SLIDERS.get(name)
    about = key.about
    if isinstance(read, OneOrRange | Ends):
        about = about.replace("[least, most]", "least to most")
    pair = next((names for names, _ in REQUIRED if name in names and names in RIVALS), ())
    teeth = name in ("drive.driver", "drive.driven") or last == "pulley"
    return Control(
        name,
        _LABELS.get(name, label),
        about,
        unit="" if teeth else Display().unit(kind),
        placeholder="" if key.default is None else as_text(name, key.default),
        choices=read.names if isinstance(read, Choice) else ("yes", "no") * (read is flag),
        hints=f"words-{name}" if _words(key) else by_name.get(last, ""),
        slider=ends and {"least": ends[0], "most": ends[1], "units": UNITS[kind]},
        rival="".join(other for other in pair if other != name),
    )
