"""Diplomas that nobody can earn."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from math import inf
from string import ascii_uppercase

from hamdays_shared import geography
from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.rules.among import listed_values
from hamdays_shared.rules.awards import Award, Condition, Different, Spelling
from hamdays_shared.rules.checking.finding import Remark
from hamdays_shared.rules.checking.reach import Reach
from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.filters import When
from hamdays_shared.rules.prose.countables import of_different
from hamdays_shared.rules.prose.phrases import number, points, quoted, say
from hamdays_shared.rules.references import awards_in_order
from hamdays_shared.rules.values import Path
from hamdays_shared.text import Text

Filters = tuple[When, ...]

_IN_THE_WORLD = {
    "continent": len(geography.CONTINENTS),
    "federal_district": len(geography.FEDERAL_DISTRICTS),
    "call_area": 10,
}


def unearnable(rules: Rules, roster: Sequence[RosterEntry]) -> Iterator[Remark]:
    """Each such diploma, at the key that can't be met."""
    ever = _Obstacles(Reach(rules)).of_awards()
    now = _Obstacles(Reach(rules, roster)).of_awards() if roster else {}
    for name, (path, why) in (now | ever).items():
        if name in ever:
            en, ru = "nobody can earn {}: {}", "диплом {} никто не сможет получить: {}"
        else:
            en = "with this roster nobody can earn {}: {}"
            ru = "с этим списком участников диплом {} никто не сможет получить: {}"
        yield path, say(en, ru, quoted(name), why)


class _Obstacles:
    def __init__(self, reach: Reach) -> None:
        self._reach = reach
        self._awards = {
            award.id: (award, ("awards", index)) for index, award in enumerate(reach.rules.awards)
        }
        self._found: dict[str, Remark] = {}
        # A diploma that comes with a prize or by decision is within reach whatever it asks for.
        self._given = {name for prize in reach.rules.prizes for name in prize.diplomas}

    def of_awards(self) -> dict[str, Remark]:
        for award in awards_in_order(self._reach.rules):
            if obstacle := self._first(award, self._awards[award.id][1], ()):
                self._found[award.id] = obstacle
        return self._found

    def _first(self, asked: Condition, path: Path, filters: Filters) -> Remark | None:
        filters += (asked.only,) if asked.only else ()
        found = (*self._own(asked, path, filters), *self._inner(asked, path, filters))
        return next(iter(found), None)

    def _own(self, asked: Condition, path: Path, filters: Filters) -> Iterator[Remark]:
        reach = self._reach
        if reach.calls(asked.applicant) == set():
            why = Text("no participant fits “applicant”", "под «applicant» не подходит никто")
            yield (*path, "applicant"), why
        if asked.only and not reach.is_open(filters):
            why = Text(
                "“only” leaves none of the event's bands, modes or dates",
                "«only» не оставляет ни одного из диапазонов, видов излучения или дней мероприятия",
            )
            yield (*path, "only"), why
        if asked.points and (most := reach.points(filters)) < float(asked.points):
            en, ru = "it asks for {}, and there are no more than {}", "нужно {}, а есть не более {}"
            yield (*path, "points"), say(en, ru, points(asked.points), _number(most))
        if asked.qsos and (most := reach.qsos(filters)) < asked.qsos:
            en = "it asks for {} scoring QSOs, and there are no more than {}"
            ru = "связей нужно {}, а зачётных может быть не более {}"
            yield (*path, "qsos"), say(en, ru, number(asked.qsos), _number(most))
        for index, call in enumerate(asked.mandatory):
            if not reach.is_activator(call):
                en = "{} is in no class, or is not on the air during the event"
                ru = "{} не входит ни в одну категорию или не работает в дни мероприятия"
                yield (*path, "mandatory", index), say(en, ru, call)
        for index, different in enumerate(asked.different):
            if lack := self._too_few(different, filters):
                yield (*path, "different", index), lack
        if asked.spell and (lack := self._unspellable(asked.spell, filters)):
            yield (*path, "spell"), lack

    def _inner(self, asked: Condition, path: Path, filters: Filters) -> Iterator[Remark]:
        for name in asked.award:
            if name in self._found and name not in self._given:
                en, ru = "it needs {}, which is out of reach", "для него нужен недостижимый {}"
                yield (*path, "award"), say(en, ru, quoted(name))
        if asked.same_as:
            original: Award = self._awards[asked.same_as][0]
            if obstacle := self._first(original, path, filters):
                yield (*path, "same_as"), obstacle[1]
        for index, part in enumerate(asked.all):
            if obstacle := self._first(part, (*path, "all", index), filters):
                yield obstacle
        ways = (self._first(way, (*path, "any", n), filters) for n, way in enumerate(asked.any))
        closed = [obstacle for obstacle in ways if obstacle]
        if closed and len(asked.any) - len(closed) < asked.at_least:
            yield closed[0]

    def _too_few(self, different: Different, filters: Filters) -> Text | None:
        filters += (different.only,) if different.only else ()
        wanted = different.at_least or len(listed_values(different, self._reach.rules))
        most = self._most_different(different, filters) + _joker_cover(different)
        if most >= wanted:
            return None
        return say(
            "it asks for {1} different {0}, and there are no more than {2}",
            "разных {0} нужно {1}, а есть не более {2}",
            of_different(different.of),
            number(wanted),
            _number(most),
        )

    def _most_different(self, different: Different, filters: Filters) -> float:
        reach, of = self._reach, different.of
        stations = reach.stations(filters)
        limits = [
            len(listed_values(different, reach.rules)) or inf,
            _IN_THE_WORLD.get(of, inf),
            reach.spread(of, filters),
            inf if reach.qsos(filters) else 0,
        ]
        if stations is not None and of == "station":
            limits.append(len(stations))
        if stations is not None and of == "city" and reach.roster:
            limits.append(len({key for call in stations for key in reach.cities.get(call, ())}))
        for who in (when.station for when in filters if when.station):
            if of in ("district", "region", "country", "city"):
                limits.append(len(getattr(who, of)) or inf)
            if of == "city" and who.city_title:
                cities = geography.titled_cities().values()
                limits.append(sum(not city.titles.isdisjoint(who.city_title) for city in cities))
        return min(limits)

    def _unspellable(self, spelling: Spelling, filters: Filters) -> Text | None:
        stations = self._reach.stations((*filters, spelling.only) if spelling.only else filters)
        if stations is None:
            return None
        suffixes = [call[len(call.rstrip(ascii_uppercase)) :] for call in stations]
        part = {"first": slice(1), "last": slice(-1, None), "any": slice(None)}[spelling.letter]
        letters = [letter for letter in spelling.word.upper() if letter.isalpha()]
        short = {
            letter: letters.count(letter) - sum(letter in suffix[part] for suffix in suffixes)
            for letter in letters
        }
        missing = [letter for letter, lack in short.items() for _ in range(lack)]
        if len(missing) > _joker_cover(spelling):
            en, ru = "too few stations give the letters {}", "не хватает станций с буквами {}"
            return say(en, ru, ", ".join(dict.fromkeys(missing)))
        if len(letters) > len(stations) + _joker_cover(spelling):
            return Text("there are fewer stations than letters", "станций меньше, чем букв")
        return None


def _joker_cover(measure: Different | Spelling) -> float:
    return (measure.jokers.at_most or inf) * measure.jokers.worth if measure.jokers else 0


def _number(value: float) -> Text:
    return number(Decimal(str(value)))
