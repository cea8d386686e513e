"""Countries and continents, and their names as an organiser would type them."""

from functools import cache

from babel import Locale

from hamdays_shared.geography.country_file import Entity, country_file
from hamdays_shared.geography.tables import folded, rows
from hamdays_shared.text import Text

CONTINENTS = {
    "EU": Text("Europe", "Европа"),
    "AS": Text("Asia", "Азия"),
    "AF": Text("Africa", "Африка"),
    "NA": Text("North America", "Северная Америка"),
    "SA": Text("South America", "Южная Америка"),
    "OC": Text("Oceania", "Океания"),
}

# The members, and Turkmenistan, an associate. Rules for a time when Ukraine or Georgia took part
# name those countries themselves.
CIS = frozenset({"AM", "AZ", "BY", "KG", "KZ", "MD", "RU", "TJ", "TM", "UZ"})

# The file also lists parts of DXCC entities that only some contests count apart.
_DXCC_PARENTS = {"4U1V": "OE", "GM/s": "GM", "IG9": "I", "IT9": "I", "JW/b": "JW", "TA1": "TA"}


def country_code(entity: Entity) -> str | None:
    """The ISO 3166 code; None for disputed reefs and for entities newer than our table."""
    return _codes_by_entity().get(entity.prefix)


def country_of(entity: Entity) -> str:
    code = country_code(entity)
    return _territory("en", code) if code else entity.name


def dxcc_of(entity: Entity) -> str:
    """The name of the DXCC entity: Italy for Sicily, and for most entities their own."""
    parent = _DXCC_PARENTS.get(entity.prefix, entity.prefix)
    return country_file().entities.get(parent, entity).name


def dxcc_around(typed: str) -> str | None:
    """The DXCC entity that the named one is only a part of: Italy for Sicily, None for Italy."""
    entities = country_file().entities
    parts = (entities[prefix] for prefix in _DXCC_PARENTS if prefix in entities)
    return next((dxcc_of(part) for part in parts if folded(part.name) == folded(typed)), None)


def find_country(typed: str) -> str | None:
    """`Place.country` for an English or Russian name or a two-letter ISO code."""
    return _countries_by_spelling().get(folded(typed))


def country_name(country: str) -> Text:
    """Both names of a `Place.country`. A name that we can't translate stands for both."""
    return country_names().get(country) or Text(country, country)


@cache
def country_names() -> dict[str, Text]:
    """Every country with an ISO code, by its `Place.country`."""
    codes = dict.fromkeys(_codes_by_entity().values())
    names = (Text(_territory("en", code), _territory("ru", code)) for code in codes)
    return {name.en: name for name in names}


def find_continent(typed: str) -> str | None:
    """`Place.continent` for a code or a name in either language."""
    for code, name in CONTINENTS.items():
        if folded(typed) in (folded(code), folded(name.en), folded(name.ru)):
            return code
    return None


def find_entity(typed: str) -> str | None:
    """`Place.entity` for a name as the country file has it, in any case."""
    wanted = folded(typed)
    entities = country_file().entities.values()
    return next((entity.name for entity in entities if folded(entity.name) == wanted), None)


@cache
def _territory(language: str, code: str) -> str:
    return str(Locale(language).territories[code])


@cache
def _codes_by_entity() -> dict[str, str]:
    return {
        prefix: row["code"] for row in rows("countries.csv") for prefix in row["entities"].split()
    }


@cache
def _countries_by_spelling() -> dict[str, str]:
    entities = country_file().entities.values()
    countries = {
        folded(entity.name): entity.name for entity in entities if not country_code(entity)
    }
    for row in rows("countries.csv"):
        country = _territory("en", row["code"])
        spellings = [row["code"], country, _territory("ru", row["code"])]
        spellings += filter(None, row["other_names"].split("|"))
        countries.update(dict.fromkeys(map(folded, spellings), country))
    return countries
