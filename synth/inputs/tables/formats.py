"""What a workbook's cell format makes of a value: a date, a unit, or a name such as AHU-001."""

import re
from collections.abc import Callable
from typing import NamedTuple

from synth.inputs.tables import grid
from synth.inputs.tables.grid import Cell, Measure, Unusable

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^\]-]*)[^\]]*\]|[_*].|\[[^\]]*\]'
    r"|(?P<code>general|@|[0#?]+ [0#?]+/[\d#?]+|\.?[0#?][0#?.,]*(?:e[-+]0+)?)|(?P<bare>.)",
    re.IGNORECASE,
)


class _Section(NamedTuple):
    """A format as its codes for digits or text, and the literal text around each."""

    codes: list[str]
    literals: list[str]  # one more than there are codes
    unquoted: str


def _sections(code: str) -> list[_Section]:
    sections, unquoted = [_Section([], [""], "")], ""
    for token in _TOKEN.finditer(code):
        codes, literals, _ = sections[-1]
        if token["bare"] == ";":
            sections.append(_Section([], [""], unquoted := ""))
            continue
        if token["code"]:
            codes.append(token["code"])
            literals.append("")
        elif token.lastgroup:
            literals[-1] += token[token.lastgroup]
        if token["bare"] or re.fullmatch(r"\[[hms]+\]", token[0], re.IGNORECASE):
            unquoted += token[0]
        sections[-1] = _Section(codes, literals, unquoted)
    return sections


def text_reader(code: str) -> Callable[[str], str] | None:
    """For a format that adds to a text.

    >>> text_reader('"AHU-"@')("3b")
    'AHU-3b'
    """
    codes, literals, _ = _sections(code)[-1]
    if codes != ["@"] or not "".join(literals).strip():
        return None
    return lambda text: text.join(literals).strip()


def number_reader(code: str, mac: bool) -> Callable[[float], Cell] | None:
    """For a format that changes what a number means. `mac` is for dates that count from 1904.

    >>> number_reader('"AHU-"000', False)(7.0)
    Measure(value=7.0, unit='AHU-', shown='AHU-007')
    """
    from openpyxl.styles.numbers import is_date_format
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    def date(value: float) -> Cell:
        try:
            moment = from_excel(value, MAC_EPOCH if mac else WINDOWS_EPOCH)
        except (OverflowError, ValueError):
            return Unusable(f"{value:g}", grid.DATE)
        return Unusable(str(moment).removesuffix(" 00:00:00"), grid.DATE)

    def clock(value: float) -> Cell:
        minutes = round(value * 24 * 60)
        return f"{minutes // 60}:{minutes % 60:02}"

    codes, literals, unquoted = _sections(code)[0]
    if is_date_format(unquoted):
        return clock if "h" in unquoted.lower() and not re.search("[dyDY]", unquoted) else date
    if "%" in unquoted:
        return lambda value: Measure(round(value * 100, 10), "%")
    if not codes or "@" in codes:
        return None
    unit = f"{literals[0].strip()} {literals[-1].strip()}".strip()
    if not re.search(r"[^\s\d()+.,:/-]", unit):
        unit = ""
    scale = 1000 ** (len(codes[-1]) - len(codes[-1].rstrip(",")))  # 7500 as 7.5 "kW"
    if not (unit or len(codes) > 1 or re.fullmatch("00+", codes[0])):
        return None
    return lambda value: Measure(value / scale, unit, _shown(value / scale, codes, literals))


def _shown(value: float, codes: list[str], literals: list[str]) -> str:
    """With the format's zeros and literal text, but never rounded."""
    whole, _, decimals = f"{abs(value):.15g}".partition(".")
    before, _, after = "".join(codes).partition(".")
    whole, decimals = whole.zfill(before.count("0")), decimals.ljust(after.count("0"), "0")
    text = f".{decimals}" * bool(decimals) + literals[-1]
    for code, literal in zip(codes[:0:-1], literals[-2:0:-1], strict=True):
        cut = max(len(whole) - len(code.partition(".")[0]), 0)
        whole, text = whole[:cut], literal + whole[cut:] + text
    return grid.tidy("-" * (value < 0) + literals[0] + whole + text) or ""
