"""When two spellings are one name. Keys are for comparing, and are never shown."""

from functools import lru_cache
from unicodedata import normalize

from hamdays_shared.radio.calls import tidy_call


@lru_cache(maxsize=1 << 14)
def tag_key(tag: str) -> str:
    """Without case, stray spaces and the dots of ё. A roster may tell the tag «в» from “b”."""
    return " ".join(normalize("NFC", tag).lower().replace("ё", "е").split())


@lru_cache(maxsize=1 << 14)
def code_key(code: str) -> str:
    """For a mode group, a state or an exchange: Cyrillic look-alikes are Latin too."""
    return tidy_call(tag_key(code))


def tidy_code(typed: str) -> str:
    """In upper case. `РМ04` becomes Latin, and a Russian word stays Russian."""
    return latin if (latin := tidy_call(typed)).isascii() else typed.strip().upper()
