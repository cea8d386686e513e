"""Cities with an honorary title, found however their names are spelt."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from hamdays_shared.geography.tables import folded, rows
from hamdays_shared.text import Text

CITY_TITLES = {
    "hero_city": Text("Hero City", "город-герой"),
    "hero_fortress": Text("Hero Fortress", "крепость-герой"),
    "military_glory": Text("City of Military Glory", "город воинской славы"),
    "labour_valour": Text("City of Labour Valour", "город трудовой доблести"),
}

_STYLE = re.compile(
    r"^\s*(?:(?:город|крепость)\W+герой|город (?:воинской славы|трудовой доблести)|город|гор|г"
    r"|hero\W+city(?: of)?|city of|g)\b|\s(?:г|city)\W*$"
)
_LATIN = str.maketrans(
    dict(zip("абвгдезиіклмнопрстуфхцыэє", "abvgdeziiklmnoprstufhciee", strict=True))
    | {"ж": "zh", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "iu", "я": "ia", "ь": "", "ъ": ""}
    | {"y": "i", "j": "i"}
)
_AS_CYRILLIC = str.maketrans("abekmhopctyx", "авекмнорстух")
_AS_LATIN = str.maketrans("авекмнорстух", "abekmhopctyx")
# Where the systems of romanisation differ: Yelets and Elec, Grozny and Groznyj.
_VARIANTS = (("kh", "h"), ("ts", "c"), ("ie", "e"))


@dataclass(frozen=True, slots=True)
class City:
    key: str
    """The same for every spelling: `saint-petersburg`."""
    name: Text
    titles: frozenset[str]
    """Keys of CITY_TITLES. The Hero Fortress of Brest is a `hero_city` too."""


@cache
def titled_cities() -> dict[str, City]:
    """Every titled city, by its key."""
    return {city.key: city for city in _by_skeleton().values()}


@lru_cache(maxsize=4096)
def find_city(name: str) -> City | None:
    """The titled city of this name, present or former, in either language.

    Misprints aren't forgiven: Omsk, Orsk and Tomsk are a letter apart.
    """
    return _by_skeleton().get(_skeleton(name))


def city_key(name: str) -> str:
    """What is equal for two spellings of one city, whether it has a title or not."""
    city = find_city(name)
    return city.key if city else _skeleton(name)


def _skeleton(name: str) -> str:
    words = re.sub(r"\w+", lambda word: _in_one_alphabet(word[0]), name.casefold())
    bare = _STYLE.sub("", re.split(r"[,(]", words)[0])
    letters = folded(bare).translate(_LATIN)
    for variant, kept in _VARIANTS:
        letters = letters.replace(variant, kept)
    return re.sub(r"(.)\1+", r"\1", letters)


def _in_one_alphabet(word: str) -> str:
    """Look-alikes from the other keyboard layout give way to the letters that most of it is in."""
    cyrillic, latin = len(re.findall("[а-яё]", word)), len(re.findall("[a-z]", word))
    return word.translate(_AS_CYRILLIC if cyrillic > latin else _AS_LATIN)


@cache
def _by_skeleton() -> dict[str, City]:
    found = {}
    for row in rows("cities.csv"):
        name = Text(row["name_en"], row["name_ru"])
        city = City(name.en.lower().replace(" ", "-"), name, frozenset(row["titles"].split()))
        for spelling in filter(None, (name.en, name.ru, *row["other_names"].split("|"))):
            found[_skeleton(spelling)] = city
    return found
