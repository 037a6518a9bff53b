"""Text files as people save them: the one place that turns bytes into text."""

import codecs
import itertools
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_MIXED = "utf-8 mixed with cp1252"
_STRAY = re.compile("[\udc80-\udcff]")  # a byte that is not UTF-8
_PADDING = re.compile(r'(?<=[^\0\n])\0+(?=[,;\t|"\r\n]|\Z)')  # left by fixed-width exports

# The likeliest first. The East Asian pages also hold signs such as × among plain Latin text.
_LATIN_PAGES = (
    *("cp1252", "cp1250", "cp850", "mac_roman", "cp1254", "cp1257", "cp852"),
    *("gbk", "cp932"),
)
_HAN = "\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e"
_OTHER_PAGES = {  # page → its usual characters
    "cp1251": "А-яЁёЄєІіЇї№",
    "cp866": "А-яЁё№",
    "cp1253": "Ά-ώ",
    "gb2312": _HAN,
    "cp932": _HAN + "ぁ-ヿ",
    "euc_kr": "가-힣",
    "cp950": _HAN,
    "gbk": _HAN,
}
_SIGNS = frozenset("´×°±µ²³½¼¾€£¥§©®™·•–—‘’‚“”„«»…ºª¿¡Øø\xa0")
_ALPHABETS = (
    "äöüßé",
    "àâçèéêëîïôùûüœ",
    "áéíóúñü",
    "àèéìòù",
    "áàâãçéêíóôõú",
    "àçèéíïòóúü",
    "åäöé",
    "æøåé",
    "áðéíóúýþæö",
    "äöõüšž",
    "ąćęłńóśźż",
    "áčďéěíňóřšťúůýž",
    "áäčďéíĺľňóôŕšťúýž",
    "áéíóöőúüű",
    "čćđšž",
    "ăâîşţ",
    "çğıİöşüâ",
    "ąčęėįšųūž",
    "āčēģīķļņšūž",
)
_LETTERS = frozenset("".join(_ALPHABETS) + "ÿ")
_LETTER = "[A-Za-zÀ-ÖØ-öø-ž]"
_UNLIKELY = (
    rf"(?<={_LETTER})[°±µ½¼¾€£¥§©™•‘‚„«…ª¿¡](?={_LETTER})"  # a sign inside a word
    rf"|(?<=[A-Za-ln-z])[³‚„«¿¡£¥§]|[‚£¥](?=[a-zà-ÿ])|œ(?![uidt])|[À-ÖØ-öø-ÿ]{{3}}|[^\0-\x7f][|~]"
)
_RARE = (
    "[źŹŸÿ]|(?<=[A-Za-z])[–—](?=[a-z])|Ł(?![a-zóą])"
    r"|(?<=[b-df-hj-np-tv-z])[ëðđğ](?<![rfg]ð)(?<![nr]đ)|\b[ðÐ]|(?<=[A-Za-z])þ"  # Baltic ė, š and ž
)


def decode(data: bytes) -> tuple[str, str]:
    """The text, with plain line ends, and the name of its encoding.

    Raises ValueError where the bytes are not text.
    """
    encoding = _encoding(data)
    try:
        if encoding == _MIXED:
            text = _STRAY.sub(_as_western, data.decode("utf-8", "surrogateescape"))
        else:
            text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise ValueError(f"byte {error.start} is not {encoding} text") from None
    if "\0" in text and "\0" in (text := _PADDING.sub("", text)):
        raise ValueError("it is not a text file")
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n"), encoding


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _fits(data: bytes, encoding: str = "utf-8") -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _encoding(data: bytes) -> str:
    if data.isascii() and 0 not in data:
        return "utf-8"
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _MIXED if mark == codecs.BOM_UTF8 and not _fits(data) else encoding
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if abs(odd - even) > min(len(data), 4096) // 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    if _fits(data):
        return "utf-8"
    high = re.sub(r"[\0-\x7f]+", "", data.decode("utf-8", "surrogateescape"))
    if 2 * len(_STRAY.sub("", high)) >= len(high):  # a UTF-8 file, added to in another editor
        return _MIXED
    return _code_page(data)


def _code_page(data: bytes) -> str:
    """The page in which the words with high bytes read best; Windows-1252 where it reads well.

    A table has too few such words for a statistical detector to tell the Latin pages apart, so
    that decides only among the other scripts, whose words are runs of high bytes.
    """
    pieces = dict.fromkeys(re.split(rb"[\0-\x2f\x3a-\x3f]+", data))
    words = [piece for piece in pieces if not piece.isascii()][:2000]
    sample = b" ".join(words)
    pages = [page for page in _LATIN_PAGES if _fits(sample, page)]
    oddness = {page: _oddness(sample.decode(page)) for page in pages}
    best = min(pages, key=oddness.__getitem__)
    in_runs = sum(map(len, re.findall(rb"(?:[\x81-\xff][\x40-\xff]){2,}|[\xc0-\xff]{3}", sample)))
    if oddness.get("cp1252", 1) >= 1 and in_runs > 0.7 * len(re.sub(rb"[ \d]", b"", sample)):
        return (
            _other_script(sample, spaced=bool(re.search(rb"[\xa1-\xfe] [\xb0-\xc8]", data))) or best
        )
    return best


def _oddness(text: str) -> float:
    """How little this looks like Latin text: about one for each character out of place."""
    letters = {char if char == "İ" else char.lower() for char in text if not char.isascii()}
    letters &= _LETTERS - {"ø"}
    foreign = sum(
        not (char.isascii() or char in _SIGNS or char in _LETTERS or char.lower() in _LETTERS)
        for char in text
    )
    capitals = sum(
        a.islower() and b.isupper() and not b.isascii() for a, b in itertools.pairwise(text)
    )
    one_language = any(letters <= set(alphabet) for alphabet in _ALPHABETS)
    unlikely = len(re.findall(_UNLIKELY, text)) + 0.4 * len(re.findall(_RARE, text))
    return foreign + capitals + unlikely + (0 if one_language else 0.5)


def _other_script(sample: bytes, spaced: bool) -> str | None:
    from charset_normalizer import from_bytes

    pages = [
        page
        for page, usual in _OTHER_PAGES.items()
        if _fits(sample, page) and _is_written_in(sample.decode(page), usual)
    ]
    if "euc_kr" in pages and (spaced or len(set(sample.decode("euc_kr"))) > 6):
        return "euc_kr"  # it reads as Chinese too, but that has no spaces and more characters
    match = from_bytes(sample, cp_isolation=pages).best() if len(pages) > 1 else None
    return match.encoding if match and match.coherence else next(iter(pages), None)


def _is_written_in(text: str, usual: str) -> bool:
    """Whether nearly every letter is of the script, and no capital follows a small letter."""
    high = [char for char in text if not char.isascii() and char not in _SIGNS]
    strange = len(re.sub(f"[{usual}]", "", "".join(high)))
    strange += len(re.findall(f"[{usual}][|~^`¼½¾±]|[А-я][A-Za-z]", text))
    strange += sum(a.islower() and b.isupper() for a, b in itertools.pairwise(text))
    return strange <= len(high) // 20
