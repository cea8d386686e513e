"""Russia's regions, federal districts and RDA districts."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal

from hamdays_shared.geography.tables import folded, rows
from hamdays_shared.radio.calls import tidy_call
from hamdays_shared.text import Text

Part = Literal["europe", "asia"]

PARTS: dict[Part, Text] = {
    "europe": Text("European Russia", "европейская часть России"),
    "asia": Text("Asiatic Russia", "азиатская часть России"),
}

FEDERAL_DISTRICTS = {
    english: Text(f"{english} Federal District", f"{russian} федеральный округ")
    for english, russian in {
        "Central": "Центральный",
        "Northwestern": "Северо-Западный",
        "Southern": "Южный",
        "North Caucasian": "Северо-Кавказский",
        "Volga": "Приволжский",
        "Ural": "Уральский",
        "Siberian": "Сибирский",
        "Far Eastern": "Дальневосточный",
    }.items()
}
_ABBREVIATIONS = ("ЦФО", "СЗФО", "ЮФО", "СКФО", "ПФО", "УФО", "СФО", "ДФО")

_KIND_OF_REGION = re.compile(
    r"\b(?:republic|of|oblast|obl|region|krai|kray|autonomous|okrug"
    r"|республика|респ|область|обл|край|автономн\w+|округ|ао|город|г)\b",
    re.IGNORECASE,
)
_SHORT_NAMES = {
    "MO": "Подмосковье",
    "SP": "СПб Петербург",
    "HM": "ХМАО Югра",
    "YN": "ЯНАО",
    "YA": "Якутия Саха Yakutia",
    "BA": "Башкирия",
    "CU": "Чувашия",
    "UD": "Удмуртия",
    "CN": "Чечня",
}
_DISTRICT = re.compile(r"([^\W\d_]{2})\s*[-–—]?\s*0*([1-9][0-9]{0,2})")
_SOUND_ALIKES = str.maketrans("АБВГДЕЗИЙКЛМНОПРСТУХЧЯ", "ABVGDEZIJKLMNOPRSTUHCY")


@dataclass(frozen=True, slots=True)
class Region:
    code: str
    """As the RDA programme has it: `PM`."""
    name: Text
    federal_district: str | None
    part: Part
    latitude: float
    longitude: float

    def __hash__(self) -> int:
        return hash(self.code)


@cache
def russian_regions() -> dict[str, Region]:
    """Every region, by its code."""
    return {
        row["code"]: Region(
            row["code"],
            Text(row["name_en"], row["name_ru"]),
            row["federal_district"] or None,
            "europe" if row["part"] == "europe" else "asia",
            float(row["latitude"]),
            float(row["longitude"]),
        )
        for row in rows("regions.csv")
    }


def region_code(typed: str) -> str:
    """In Latin letters. Cyrillic РМ looks like PM, and КР sounds like KR."""
    by_look, by_sound = tidy_call(typed), typed.strip().upper().translate(_SOUND_ALIKES)
    regions = russian_regions()
    return by_sound if by_look not in regions and by_sound in regions else by_look


@lru_cache(maxsize=1024)
def find_region(typed: str) -> Region | None:
    """The region for its code, a former or an ADIF code (`CT`), or its name in either language.

    A name may be cut short (`Московская обл.`, `Адыгея`) if that leaves no doubt.
    """
    spellings = _by_spelling()
    if exact := spellings.get(folded(region_code(typed))) or spellings.get(folded(typed)):
        return exact
    alike = _by_short_name().get(_short_name(typed), ())
    return russian_regions()[min(alike)] if len(alike) == 1 else None


def region_name(code: str) -> Text:
    region = find_region(code)
    return region.name if region else Text(code, code)


def region_of_block(block: str) -> Region | None:
    """Where calls with this digit and first suffix letter (`9F`) are issued."""
    return _by_block().get(block)


@lru_cache(maxsize=4096)
def find_district(typed: str) -> str | None:
    """`PM-04` for `pm4` and the like; None unless it is a district of a known region."""
    match = _DISTRICT.fullmatch(typed.strip().upper().replace("Ø", "0").replace("∅", "0"))
    if not match or not find_region(code := region_code(match[1])) or not code.isascii():
        return None
    return f"{code}-{match[2]:0>2}"


def find_federal_district(typed: str) -> str | None:
    """`Place.federal_district` for `Siberian`, `Сибирский федеральный округ`, `СФО`…"""
    for (key, name), short in zip(FEDERAL_DISTRICTS.items(), _ABBREVIATIONS, strict=True):
        if folded(typed) in map(folded, (key, name.en, name.ru, name.ru.split()[0], short)):
            return key
    return None


@cache
def _by_block() -> dict[str, Region]:
    return {
        block: russian_regions()[row["code"]]
        for row in rows("regions.csv")
        for block in row["blocks"].split()
    }


@cache
def _by_spelling() -> dict[str, Region]:
    return {
        folded(spelling): russian_regions()[row["code"]]
        for row in rows("regions.csv")
        for spelling in (row["code"], row["name_en"], row["name_ru"], *row["other_codes"].split())
    }


def _short_name(name: str) -> str:
    return folded(_KIND_OF_REGION.sub("", name))


@cache
def _by_short_name() -> dict[str, set[str]]:
    codes = defaultdict(set)
    for code, region in russian_regions().items():
        for name in (region.name.en, region.name.ru, *_SHORT_NAMES.get(code, "").split()):
            codes[_short_name(name)].add(code)
    return codes
