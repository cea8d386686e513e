"""Where the rules and the roster likely miss each other."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from hamdays_shared import geography
from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.rules.awards import Different
from hamdays_shared.rules.checking.finding import Remark, sentences
from hamdays_shared.rules.checking.suggestions import did_you_mean, nearest
from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.filters import Who
from hamdays_shared.rules.prose.phrases import quoted, say
from hamdays_shared.rules.qsos import Station
from hamdays_shared.rules.spellings import code_key, tag_key
from hamdays_shared.rules.values import Path, tables_in
from hamdays_shared.text import Text

# Looking for likenesses is slow, and a roster with more odd names than this has other troubles.
_MOST_COMPARED = 300

Filters = list[tuple[Path, Who]]


def roster_doubts(rules: Rules, roster: Sequence[RosterEntry]) -> Iterator[Remark]:
    filters = [(path, table) for path, table in tables_in(rules) if isinstance(table, Who)]
    yield from _tags(filters, rules, roster)
    yield from _places(rules, roster)
    yield from _cities(filters, roster)
    aged = [path for path, who in filters if (who.age_at_most, who.age_at_least) != (None, None)]
    if aged and not any(row.born for row in roster):
        text = Text(
            "this goes by age, but no roster row has a date of birth",
            "здесь важен возраст, но в списке участников нет ни одной даты рождения",
        )
        yield aged[0], text


def _tags(filters: Filters, rules: Rules, roster: Sequence[RosterEntry]) -> Iterator[Remark]:
    rows: list[RosterEntry | Station] = [*reversed(roster), *rules.stations]
    given = {tag_key(tag): (tag, row.call) for row in rows for tag in row.tags}
    asked = {
        tag_key(tag): (tag, (*path, "tag", index))
        for path, who in reversed(filters)
        for index, tag in enumerate(who.tag)
    }
    spare = dict(given[key] for key in given if key not in asked)
    alike = {code_key(tag): tag for tag in spare}
    compared = list(spare)[:_MOST_COMPARED]
    for key, (tag, path) in asked.items():
        if twin := alike.get(code_key(tag)):
            en = "the roster gives {} the tag {}, which is not {}: one has Cyrillic in it"
            ru = (
                "в списке участников у {} стоит метка {}, которая только похожа на {}: "
                "перепутаны русские и латинские буквы"
            )
            yield path, say(en, ru, spare[twin], quoted(twin), quoted(tag))
            continue
        meant = nearest(tag, compared, 0.75)
        if key not in given:
            en, ru = "no roster row has the tag {}", "в списке участников ни у кого нет метки {}"
            yield path, sentences(say(en, ru, quoted(tag)), did_you_mean(meant))
        elif meant:
            en = "the roster gives {} the tag {}, which the rules don't use. Is it {} misspelt?"
            ru = "в списке участников у {} стоит метка {}, которой нет в правилах. Может быть, {}?"
            yield path, say(en, ru, spare[meant], quoted(meant), quoted(tag))


def _places(rules: Rules, roster: Sequence[RosterEntry]) -> Iterator[Remark]:
    """A city comes from the roster alone, and so does a state that is more than a code."""
    rows: list[RosterEntry | Station] = [*roster, *rules.stations]
    cities = {geography.city_key(row.city): row.city for row in rows if row.city}
    untitled = [city for city in cities.values() if not geography.find_city(city)][:_MOST_COMPARED]
    states = {code_key(row.region): row.region for row in roster if row.region}
    for path, name in islice(_named(rules, "city"), _MOST_COMPARED):
        if geography.city_key(name) in cities:
            continue
        # A titled city is spelt right, and may simply have no station yet.
        meant = nearest(name, untitled, 0.8)
        if meant or not geography.find_city(name):
            en, ru = "no roster row has the city {}", "в списке участников ни у кого нет города {}"
            yield path, sentences(say(en, ru, quoted(name)), did_you_mean(meant))
    for path, name in _named(rules, "state"):
        if code_key(name) not in states and not re.fullmatch("[A-Z0-9]{1,6}", code_key(name)):
            en = "no roster row has the state {}, and logs give only codes, such as CA"
            ru = "в списке участников ни у кого нет штата {}, а в логах бывают лишь коды вида CA"
            yield path, say(en, ru, quoted(name))


def _named(rules: Rules, of: str) -> Iterator[tuple[Path, str]]:
    for path, table in tables_in(rules):
        if isinstance(table, Who) or (isinstance(table, Different) and table.of == of):
            key = of if isinstance(table, Who) else "among"
            yield from (((*path, key, n), name) for n, name in enumerate(getattr(table, key)))


def _cities(filters: Filters, roster: Sequence[RosterEntry]) -> Iterator[Remark]:
    path = next((path for path, who in filters if who.city_title), None)
    if path is None:
        return
    cities = geography.titled_cities().values()
    titled = [name for city in cities for name in (city.name.en, city.name.ru)]
    others = {
        row.city: row.call for row in roster if row.city and not geography.find_city(row.city)
    }
    for city, call in list(others.items())[:_MOST_COMPARED]:
        if meant := nearest(city, titled, 0.85):
            en = "the roster puts {} in {}, which has no title"
            ru = "в списке участников у {} указан город {}, у которого нет почётного звания"
            text = say(en, ru, call, quoted(city))
            yield (*path, "city_title"), sentences(text, did_you_mean(meant))
