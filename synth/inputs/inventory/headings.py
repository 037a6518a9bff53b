"""What a column's heading means.

A heading is split into known words, whatever its spacing, and each word stands for an idea. The set
of ideas names the column, so "Motor RPM", "rpm_motor" and "Motordrehzahl" are all one.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from synth.inputs.tables.numbers import plain
from synth.units import UNITS

_ASIDES = ("final", "found", "asfound", "asbuilt", "value", "data")  # a heading without comes first
_WORDS = {
    "": "the of at per pro de del di du der des la old existing present est estimated avg average"
    f" approx s {' '.join(_ASIDES)}",
    "rated": "rated nameplate nominal installed fullload nenn nominale",
    "motor": "motor motors mtr driver drivers driving input engine motore moteur motrice antrieb",
    "drive": "drive",
    "driven": "driven output abtrieb condotta",
    "fan": "fan pump blower ventilator lufter pumpe",
    "machine": "machine machines maschine maschinen macchina maquina",
    "equipment": "equipment equip anlage anlagen aggregat equipo",
    "use": "application applications service duty function anwendung",
    "type": "type types kind typ art tipo",
    "text": "description desc bezeichnung beschreibung descrizione designation",
    "name": "name",
    "id": "id tag identifier kennzeichen",
    "asset": "asset unit item ref reference position pos code",
    "number": "number no nr num nummer #",
    "count": "count qty quantity anzahl",
    "power": "power leistung potenza puissance potencia",
    "rating": "rating",
    "speed": "speed drehzahl giri velocita vitesse velocidad",
    "measured": "measured actual tach tacho gemessen gemessene ist misurata",
    "belt": "belt vbelt riemen keilriemen cinghia courroie correa",
    "belts": "belts vbelts cinghie courroies correas",
    "section": "section profile profil",
    "part": "part spec model",
    "size": "size",
    "length": "length lange",
    "grooves": "grooves groove rillen ribs",
    "pulley": "pulley pulleys sheave sheaves scheibe riemenscheibe puleggia poulie polea",
    "diameter": "diameter dia diam durchmesser diametro ø",
    "outside": "od outside outer",
    "datum": "datum pitch pd dd",
    "li": "li inside",
    "center": "center centre centers centres ctr ctrs cd ctoc c2c cc ctc centertocenter"
    " centretocentre achsabstand achs interasse entraxe",
    "distance": "distance dist abstand",
    "min": "min minimum",
    "max": "max maximum limit",
    "starting": "starting start starter startup anlauf avviamento demarrage arranque",
    "method": "method mode",
    "sf": "servicefactor sf betriebsfaktor",
    "factor": "factor",
    "hours": "hours hour hrs hr h stunden std betriebsstunden laufzeit runtime ore heures horas",
    "running": "operating operation running run op time",
    "day": "day daily d giorno jour protag",
    "year": "year yearly annual annum yr y a pa jahr anno an ano",
    "load": "load loading auslastung carico charge carga",
    "efficiency": "efficiency eff wirkungsgrad rendimento rendement",
    "shaft": "shaft shafts bore welle wellen albero arbre eje",
    "width": "width breite",
    "travel": "travel takeup",
    "frame": "frame baugroße baugrosse",
    "standard": "nema iec",
    "torque": "torque drehmoment moment",
    "peak": "peak breakdown lockedrotor pullout kipp",
    "law": "law characteristic curve",
    "range": "range bereich",
    "inverter": "inverter vfd vsd",
    "frequency": "frequency freq frequenz",
    "transmission": "transmission",
}
_IDEAS = {word: idea for idea, words in _WORDS.items() for word in words.split()}

# our name → its kind of unit, and its sets of ideas from the surest down. ? marks an optional
# idea, and / a choice.
_MOTOR, _DRIVEN = "motor/drive", "driven/fan/machine/equipment/load"
_ACROSS = "?diameter ?size ?outside ?datum"
_BY_PART = "part/type/name/number/text ?number"
_VARIED = "speed/frequency ?motor ?inverter ?drive"
COLUMNS: dict[str, tuple[str, tuple[str, ...]]] = {
    "id": (
        "text",
        (
            "id ?number ?drive ?asset ?equipment ?machine ?name",
            "asset/drive/equipment/machine number ?asset",
            "asset ?name ?equipment",
            "id/number motor/fan",
            "name ?drive",
            "drive",
            "number",
        ),
    ),
    "power": (
        "power",
        (
            "power ?motor ?rated ?rating ?drive ?size",
            "motor size/rating",
            "rating",
            "power driven/fan",
        ),
    ),
    "motor_speed": ("speed", (f"speed {_MOTOR} ?rated", "speed motor measured", "speed ?rated")),
    "belt": (
        "text",
        (
            "belt ?drive ?size ?type ?name ?text ?part",
            "belt part/asset number/asset",
            "belts size/type/part/text",
            "section ?belt ?type",
        ),
    ),
    "belts": ("number", ("belts ?number ?count ?drive", "belt count/number", "count")),
    "belt_length": ("length", ("belt length ?li ?datum ?outside",)),
    "grooves": ("number", ("grooves ?number ?count ?pulley",)),
    "driver_pulley": (
        "length",
        (
            f"{_MOTOR} pulley {_ACROSS}",
            f"{_MOTOR} diameter/outside/datum {_ACROSS}",
            f"{_MOTOR} pulley {_BY_PART}",
        ),
    ),
    "driven_pulley": (
        "length",
        (
            f"{_DRIVEN} pulley {_ACROSS}",
            f"driven diameter/outside/datum {_ACROSS}",
            f"{_DRIVEN} pulley {_BY_PART}",
        ),
    ),
    "center": (
        "length",
        ("center ?distance ?shaft ?pulley ?measured", "shaft distance", "center range ?distance"),
    ),
    "center_min": ("length", ("center min ?distance",)),
    "center_max": ("length", ("center max ?distance",)),
    "driven_speed": (
        "speed",
        (f"speed measured ?{_DRIVEN} ?shaft", f"speed {_DRIVEN} ?shaft ?pulley"),
    ),
    "machine": (
        "text",
        (
            f"{_DRIVEN} type",
            "machine ?driven",
            "equipment ?driven",
            "use ?type",
            "machine/equipment/asset name/text",
            "driven/fan",
            "text",
            "type",
        ),
    ),
    "starting": ("text", ("starting ?method ?type ?motor",)),
    "service_factor": ("number", ("sf drive/belt", "sf")),
    "motor_service_factor": ("number", ("sf motor/rated/standard",)),  # known, so as not to use it
    "drive_type": ("text", ("drive/transmission type/method", "transmission")),
    "frame": ("text", ("frame ?motor ?size ?standard ?number ?rated",)),
    "motor": ("text", ("motor type/standard", "motor")),
    "peak_torque": ("torque", ("torque peak ?motor", "torque starting/max ?motor")),
    "torque_law": ("text", ("torque law/type ?load",)),
    "speed_range": ("inverter", (f"range {_VARIED}", "range inverter")),
    "speed_min": ("inverter", (f"min motor/inverter {_VARIED}", f"min {_VARIED}")),
    "speed_max": ("inverter", (f"max motor/inverter {_VARIED}", f"max {_VARIED}")),
    "hours_per_day": ("hours", ("hours/running day ?running",)),
    "hours_per_year": ("hours", ("hours/running year ?running",)),
    "hours": ("hours", ("hours ?running",)),  # a day or a year, as its values show
    "load": ("percent", ("load ?motor ?factor ?measured",)),
    "motor_efficiency": ("percent", ("efficiency motor ?rated", "efficiency ?rated")),
    "belt_efficiency": ("percent", ("efficiency belt/drive ?drive",)),
    "driver_shaft": ("length", (f"shaft {_MOTOR} ?diameter ?size ?pulley",)),
    "driven_shaft": (
        "length",
        ("shaft driven/fan/machine/equipment ?diameter ?size ?pulley",),
    ),
    "max_driver_diameter": ("length", (f"max {_MOTOR} pulley/diameter ?diameter ?outside",)),
    "max_driven_diameter": ("length", (f"max {_DRIVEN} pulley/diameter ?diameter ?outside",)),
    "max_width": ("length", ("max width ?pulley ?drive",)),
    "max_shaft_load": ("force", ("max shaft load",)),
    "max_travel": ("length", ("max travel",)),
}

_SPELLINGS = {"horsepower": "hp", "kilowatt": "kw", "kilowatts": "kw", "zoll": "in", "pct": "%"}
_SPELLINGS |= dict.fromkeys(("upm", "umin", "1min", "min1", "rmin", "trmin", "girimin"), "rpm")
_SPELLINGS |= dict.fromkeys(("revmin", "rpms"), "rpm") | {'"': "in"}
_KINDS = {
    unit: kind
    for kind in ("power", "speed", "length", "force", "percent", "torque")
    for unit in UNITS[kind]
    if re.fullmatch("[a-z%]+", unit)
} | {"hz": "frequency"}
_SUITED = {"torque": {"torque", "percent"}, "inverter": {"speed", "frequency", "percent"}}
_UNITS = {unit: unit for unit in _KINDS} | _SPELLINGS
_ONE_WORD = {"d", "y", "a", "h", "w", "m", "n", "an", "pa"}  # too short to seek in a word
_OTHER_UNITS = re.compile(r"\b(kva|kwh|mw|amps?|hz|m/s|fpm|ft/min|week|wk|month|woche|monat)\b")
_CHANGES_THE_MEANING = re.compile(  # an unknown word that is more than a remark
    r"\d.*|.|new|neu|propos.*|recomm.*|target|soll|req.*|desi.*|spare|stock|price|cost|date|last"
    r"|previous|next|since|until|life|age|absorb.*|brake|demand|current|loss.*|sav.*|no|idle|sync.*"
    r"|slip|ratio|error|dev.*|tol.*|diff.*|delta|bearing|hub|key.*|bush.*|wheel|impeller|blade|idler"
    r"|gear.*|guard|hous.*|tip|tension|defl.*|wear|worn|weight|height|temp.*|vib.*|air.*|cool.*"
    r"|heat.*|total|down.*|off|standby|shift|second.*|low|high|each|ft|kg|bar|psi|cfm"
)


class Heading(NamedTuple):
    name: str
    rank: int = 0  # 0 is the surest
    unit: str | None = None
    basis: str | None = None  # of a diameter or length: outside, datum or li


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading | None:
    """
    >>> read_heading("Motor pulley (mm)")[::2], read_heading("HP")[::2]
    (('driver_pulley', 'mm'), ('power', 'hp'))
    """
    return _heading_of(_words(text) or [])


@lru_cache(maxsize=4096)
def guess_heading(text: str) -> Heading | None:
    """For a heading that reads without one unknown word, or without a remark in brackets.

    >>> guess_heading("Supply fan RPM").name, guess_heading("Proposed fan RPM")
    ('driven_speed', None)
    """
    if len(text) >= 80 or _OTHER_UNITS.search(plain(text)) or _words(text):
        return None
    tokens = _tokens(text)
    unknown = [token for token in tokens if not _split(token)]
    remarks = _tokens(" ".join(re.findall(r"[(\[].*?[)\]]", text)))
    now = tokens[:1] == ["current"]  # as the first word, it is no amperage
    if any(_CHANGES_THE_MEANING.fullmatch(token) for token in unknown[now:]):
        return None
    outside = [token for token in unknown if token not in remarks]
    words = _split(*(token for token in tokens if token not in unknown)) or []
    if len(outside) > 1 or (outside and not now and len(words) < 2):
        return None
    return _heading_of(words)


def has_an_aside(text: str) -> bool:
    return not set(_ASIDES).isdisjoint(_words(text) or ())


def ideas_in(text: str) -> set[str]:
    """Those of the known words in any heading."""
    return _ideas([word for token in _tokens(text[:200]) for word in _split(token) or ()])


def _ideas(words: list[str]) -> set[str]:
    kinds = {_KINDS[unit] for unit in _units(words)} & {"power", "speed", "frequency"}
    return {_IDEAS[word] for word in words if word not in _UNITS} - {""} | kinds


def _heading_of(words: list[str]) -> Heading | None:
    if not words:
        return None
    units, ideas = _units(words), _ideas(words)
    kinds = {_KINDS[unit] for unit in units}
    unit = units[0] if len(units) == 1 else None  # under "kW/hp", each cell has to say
    for name, (kind, patterns) in COLUMNS.items():
        for rank, pattern in enumerate(patterns):
            if kinds <= _SUITED.get(kind, {kind}) and _suits(ideas, pattern):
                return Heading(name, rank, unit, _basis(ideas))
    return None


def mapped_heading(name: str, text: str) -> Heading:
    """A heading whose meaning the user gave. Raises ValueError if its unit does not suit."""
    kind = COLUMNS[name][0]
    words = _words(text) or [word for token in _tokens(text) for word in _split(token) or ()]
    if not re.search(r"[(\[]\s*(in|[wmn])\s*[)\]]|[\W_]in\W*$", plain(text)):
        words = [word for word in words if word not in ("in", "w", "m", "n")]  # too easily no unit
    units = [unit for unit in _units(words) if _KINDS[unit] in _SUITED.get(kind, {kind})]
    if kind not in ("text", *_SUITED) and _OTHER_UNITS.search(plain(text)):
        usable = ", ".join(list(UNITS[kind])[:4]) or "no unit"
        raise ValueError(f"has a unit that does not suit {name}. Convert it to {usable}.")
    return Heading(name, 0, units[0] if len(units) == 1 else None, _basis(_ideas(words)))


def is_unit(text: str) -> bool:
    """Whether a cell below a heading only gives its unit."""
    words = _words(text) or []
    times = ("hours", "day", "year", "")
    about_time = bool(words) and all(_IDEAS.get(word) in times for word in words)
    single = len(words) == 1 and (words[0] in _UNITS or words[0] in ("h", "hrs", "hours"))
    return single or (about_time and len(words) > 1) or plain(text) in ("pcs", "qty", "stk")


def _basis(ideas: set[str]) -> str | None:
    return next((basis for basis in ("outside", "datum", "li") if basis in ideas), None)


def _units(words: list[str]) -> list[str]:
    """The units among the words. "in" before another is the preposition."""
    units = list(dict.fromkeys(_UNITS[word] for word in words if word in _UNITS))
    return units[1:] if len(units) > 1 and units[0] == "in" else units


def _suits(ideas: set[str], pattern: str) -> bool:
    terms = [(term[0] == "?", set(term.lstrip("?").split("/"))) for term in pattern.split()]
    allowed = {idea for _, choice in terms for idea in choice}
    return ideas <= allowed and all(optional or ideas & choice for optional, choice in terms)


def _tokens(text: str) -> list[str]:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", re.sub(r"(?<=.) #\d+$", "", text))
    text = plain(text).replace("(s)", "").replace("⌀", "ø").replace("/tag", "/day")
    text = "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    return re.findall(r'[^\W_]+|[%#"]', text)


def _words(text: str) -> list[str] | None:
    """None where any part of the heading is unknown: "Motor kVA" is not the power."""
    return _split(*_tokens(text)) if len(text) < 80 else None


def _split(*tokens: str) -> list[str] | None:
    """The fewest known words that spell the tokens."""
    text, edges = "".join(tokens), {0}
    for token in tokens:
        edges.add(max(edges) + len(token))
    best: dict[int, list[str]] = {0: []}
    for start in range(len(text)):
        for end in range(start + 1, len(text) + 1) if start in best else ():
            word = text[start:end]
            alone = start in edges and end in edges
            if word not in _IDEAS and word not in _UNITS:
                continue
            if word in _ONE_WORD and not alone:
                continue
            if end not in best or len(best[start]) + 1 < len(best[end]):
                best[end] = [*best[start], word]
    return best.get(len(text))
