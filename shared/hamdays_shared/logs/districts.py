"""RDA districts and regions, however they were typed."""

import re
from functools import lru_cache

from hamdays_shared.geography.regions import find_region, region_code

_CODE = r"([A-ZА-Я]{2}) ?[-‐‑–—−_, ]? ?(\d\d?)"
_WHOLE = re.compile(rf"(?:(?:RDA|РДА)\W*)?{_CODE}", re.ASCII)
_HYPHENATED = re.compile(r"(?<![\w-])([A-ZА-Я]{2})[-‐‑–—−]([0-9]{2})(?![\w-])")
_LABELLED = re.compile(rf"(?:RDA|РДА)[\s:=#№-]{{0,4}}{_CODE}(?!\d)", re.ASCII)


def _district(match: re.Match[str] | None) -> str | None:
    if match and (region := region_code(match[1])).isascii():
        return f"{region}-{int(match[2]):02}"
    return None


@lru_cache(maxsize=4096)
def district_code(typed: str) -> str | None:
    """`KR-04` for `kr04`, `KR 4` or `КР–04`; None for anything but a district."""
    return _district(_WHOLE.fullmatch(typed.strip().upper()))


def districts_in(text: str) -> list[str]:
    """The districts named among other words: with a hyphen, or after "RDA"."""
    text = text.upper()
    matches = [*_LABELLED.finditer(text), *_HYPHENATED.finditer(text)]
    found = (_district(match) for match in matches)
    return list(dict.fromkeys(code for code in found if code and find_region(code[:2])))
