"""The way of starting, from the words that people use for it."""

import re
import unicodedata
from functools import lru_cache

from synth.inputs.tables.numbers import plain

_STARTING = {  # the hardest first: it holds where a text names two
    "heavy": "heavy|high torque|high starting torque|clutch|single cylinder|schwer|schweranlauf",
    "direct": "direct|dol|d o l|across the line|across line|atl|full voltage|fvnr|contactor|direkt"
    "|direktanlauf|diretto|directo",
    "soft": "soft|softstart|softstarter|vfd|vsd|asd|afd|vvvf|inverter|frequency converter"
    "|frequency drive|variable speed|variable frequency|star delta|stardelta|wye delta|y d|yd"
    "|y delta|y δ|autotransformer|reduced voltage|rvss|stern dreieck|sterndreieck|fu"
    "|frequenzumrichter|umrichter|sanftanlauf|sanftanlasser|stella triangolo|etoile triangle"
    "|variateur|variador|estrella triangulo",
}


def words_of(text: str) -> list[str]:
    """Its words, without case, accents or a plural's s."""
    letters = unicodedata.normalize("NFD", plain(text))
    words = re.findall(r"[^\W\d_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    return [word[:-1] if re.search("..[^s]s$", word) else word for word in words]


@lru_cache(maxsize=4096)
def read_starting(text: str) -> str:
    """Raises ValueError with a remedy, to follow the text.

    >>> read_starting("Star-Delta"), read_starting("VFD with DOL bypass")
    ('soft', 'direct')
    """
    words = f" {' '.join(words_of(text))} "
    if not re.search(" (no|not|non|without|kein|ohne) ", words):
        for starting, names in _STARTING.items():
            if any(f" {' '.join(words_of(name))} " in words for name in names.split("|")):
                return starting
    raise ValueError("is not a known way of starting. Write soft, direct or heavy.")
