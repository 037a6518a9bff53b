"""One spelling for a part's name, and the catalog's name templates as patterns that match it."""

import re
from functools import lru_cache
from string import Formatter

from synth.inputs.tables.numbers import plain

LONGEST_NAME = 100
NUMBER = r"\d{1,6}(?:\.\d{1,4})?"
_FIELDS = {"code": rf"{NUMBER}|\d{{1,3}} \d \d|\({NUMBER}MM\)"}  # 1200; 35 1/2; (1203.5 mm)


def squeeze(text: str) -> str:
    """Capitals, with spaces only between digits.

    >>> squeeze("3 × spz 1250"), squeeze("4 5v 900")
    ('3XSPZ1250', '4 5V900')
    """
    text = plain(text).upper().replace("_", " ").replace("′′", '"')
    text = re.sub("[×*✕Х]", "X", text).replace("''", '"').replace("”", '"')
    return re.sub(r"(?<!\d) | (?!\d)", "", text)


@lru_cache(maxsize=65536)
def spelled(text: str) -> str:
    """As `squeeze`, with hyphens and slashes taken for spaces.

    >>> spelled("tb 30-8M-20"), spelled("1/3V220"), spelled("6 T2,5/200")
    ('TB30 8M20', '1 3V220', '6T2.5 200')
    """
    text = re.sub(r"(?<=\d),(?=\d\d?(?!\d))", ".", plain(text[:LONGEST_NAME]))
    return squeeze(" ".join(re.sub("[-/–]", " ", text).split()))


@lru_cache(maxsize=1024)
def pattern_of(template: str) -> re.Pattern[str]:
    """Matches the spelled names that a template prints, with a group for each of its fields.

    >>> pattern_of("HTD {code}-8M-{width}").fullmatch(spelled("htd 1200 8m 30")).groupdict()
    {'code': '1200', 'width': '30'}
    """
    pieces, seen = [], set()
    for literal, field, _, _ in Formatter().parse(template):
        pieces.append(re.escape(spelled(literal)))
        if field:
            group = f"(?P<{field}>{_FIELDS.get(field, NUMBER)})"
            pieces.append(f"(?P={field})" if field in seen else group)
            seen.add(field)
    return re.compile(" ?".join(filter(None, pieces)))
