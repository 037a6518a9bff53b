"""A price as people write it: its currency, and the number of pieces that it is for."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from synth.inputs.tables.grid import Cell, Measure
from synth.inputs.tables.numbers import plain

_CODES = (
    "usd gbp chf cad aud nzd jpy cny inr sek nok dkk pln czk huf ron zar brl mxn krw eur aed ars"
    " bgn clp cop egp hkd idr ils isk kes myr ngn pen php pkr rsd rub sar sgd thb try twd uah vnd"
)
_SIGNS = {  # a sign → the currencies that it may stand for
    "$": "usd cad aud nzd mxn sgd hkd twd ars clp cop",
    "kr": "sek nok dkk isk",
    "¥": "jpy cny",
    "rs": "inr pkr",
    **dict.fromkeys(("€", "euro", "euros"), "eur"),
    **dict.fromkeys(("fr", "sfr"), "chf"),
    **dict.fromkeys(("c$", "ca$"), "cad"),
    **dict.fromkeys(("a$", "au$"), "aud"),
    "£": "gbp",
    "us$": "usd",
    "nz$": "nzd",
    "r$": "brl",
    "s$": "sgd",
    "hk$": "hkd",
    "zł": "pln",
    "kč": "czk",
    "lei": "ron",
    "лв": "bgn",
    "руб": "rub",
    "грн": "uah",
    "₹": "inr",
    "₩": "krw",
    "₽": "rub",
    "₺": "try",
    "₪": "ils",
    "₫": "vnd",
    "₱": "php",
    "฿": "thb",
    "₦": "ngn",
    "₴": "uah",
    "rmb": "cny",
    "元": "cny",
    "円": "jpy",
    "tl": "try",
    "r": "zar",
    "rm": "myr",
    "rp": "idr",
    "ksh": "kes",
} | {code: code for code in _CODES.split()}
CURRENCY = rf"(?:(?:{'|'.join(map(re.escape, sorted(_SIGNS, key=len, reverse=True)))})\.?)"
_PIECE = r"(?:each|ea|pcs?|pce|pieces?|units?|stk|stck|stück|st|pz|nos?)\.?"
EACH = rf"(?:(?:/|per )? ?{_PIECE})"
NOT_PIECES = re.compile(
    r"(?:per |/)?[\d ]*(?:[cm]?m|mtrs?|met(?:er|re)s?|lfm|ft|foot|feet|in|inch|kg|lbs?"
    r"|box|bx|pack|pk|pkg|case|carton|roll|sleeve)\.?"
)
_COUNT = r"[1-9]\d{0,2}(?:[ .,']000)|[1-9]\d{0,4}"
_WORDS = {"e": 1, "pair": 2, "pr": 2, "paar": 2, "dozen": 12, "doz": 12, "dz": 12}
_WORDS |= {"c": 100, "hundred": 100, "thousand": 1000}
_PER = re.compile(
    rf" ?(?:/|\b(?:per|je|pro|par|por)\b) ?({_COUNT}|pair|dozen|hundred|thousand|c)"
    rf"(?: ?{_PIECE})?(?=[)\]]| ?[(\[]|$)"
)
_PIECES = re.compile(
    rf"(?:per |je |/ ?)?(?:(?:box|pack|bag|set|case)(?: of |/| ))?({_COUNT})?(?:[.,]00?)?"
    rf" ?(?:{_PIECE}|[-/]?(?:pack|pk))?"
)
_AMOUNT = re.compile(rf"(-?) ?({CURRENCY})? ?(?![a-z])(.*?)(?:[.,]-+)? ?({CURRENCY})? ?{EACH}?")


class Amount(NamedTuple):
    number: Cell
    currency: str | None = None
    per: int | None = None


def currency_of(text: str) -> str | None:
    sign = plain(text).removesuffix(".")
    return sign if sign in _SIGNS else None


def is_one_currency(signs: Iterable[str]) -> bool:
    """
    >>> is_one_currency(["$", "cad"]), is_one_currency(["$", "€"])
    (True, False)
    """
    meanings = [set(_SIGNS.get(sign, sign).split()) for sign in signs]
    return not meanings or bool(set.intersection(*meanings))


@lru_cache(maxsize=1024)
def pieces_in(text: str) -> int | None:
    """
    >>> [pieces_in(text) for text in ("EA", "100 pcs", "1,000", "box of 10", "C", "m")]
    [1, 100, 1000, 10, 100, None]
    """
    text = plain(text)
    if word := _WORDS.get(re.sub(r"^(per |/)|\.$", "", text)):
        return word
    match = _PIECES.fullmatch(text)
    if match and match[1]:
        return int(re.sub(r"\D", "", match[1]))
    return 1 if re.fullmatch(EACH, text) else None


def without_per(text: str) -> tuple[str, int | None]:
    """
    >>> without_per("Price (€/100 pcs)")
    ('price (€)', 100)
    """
    text = plain(text)
    found = _PER.search(text)
    return (_PER.sub("", text, count=1), pieces_in(found[1])) if found else (text, None)


def amount_of(cell: Cell) -> Amount:
    """A cell's format may show any currency; a typed one has to be known."""
    if isinstance(cell, Measure):
        unit, per = without_per(cell.unit)
        unit = re.sub(rf"(?:^| ?/ ?| per | ){_PIECE}$", "", unit)
        if re.search(r"[/%\d]|\bper\b", unit) or (unit != "ft" and NOT_PIECES.fullmatch(unit)):
            return Amount(cell)
        return Amount(cell.value, currency_of(unit) or unit or None, per)
    if not isinstance(cell, str):
        return Amount(cell)
    text, per = without_per(cell[:80])
    match = _AMOUNT.fullmatch(text)
    if match is None:
        return Amount(cell)
    return Amount(match[1] + match[3], currency_of(match[2] or match[4] or ""), per)
