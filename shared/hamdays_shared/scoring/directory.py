"""Who and where each call is, by the QSO, the roster, the rules and the call itself."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import partial

from msgspec import Struct
from msgspec.structs import replace

from hamdays_shared.geography import RUSSIA, Place, city_key, find_region, locate
from hamdays_shared.radio.calls import home_call
from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.rules import Rules, Station
from hamdays_shared.rules.filters import Who
from hamdays_shared.rules.points import Turn
from hamdays_shared.rules.spellings import code_key, tag_key
from hamdays_shared.rules.values import tables_in
from hamdays_shared.scoring.memo import Memo
from hamdays_shared.scoring.traits import Answer, Traits, answer, fits_pattern

_LOW_POWER = frozenset({"QRP", "QRPP"})
_NOBODY = RosterEntry("")
_Logged = tuple[str, str | None, str | None]


@dataclass(frozen=True, slots=True, eq=False)
class Kind:
    """All the stations that these rules treat alike. Judgements are cached by it."""

    answers: dict[int, Answer]
    """By the `id` of each filter in the rules."""
    call: str | None
    """The home call, if the rules name it."""
    special: Station | None
    excluded: bool
    listener: bool

    def fits(self, who: Who) -> Answer:
        return self.answers[id(who)]


class Party(Struct, frozen=True, eq=False):
    """One side of a QSO."""

    sent: str
    home: str
    place: Place
    state: str | None
    city: str | None
    """This and `state` are keys that are the same for every spelling."""
    qrp: bool
    kind: Kind


class Directory:
    def __init__(
        self, rules: Rules, roster: Iterable[RosterEntry], excluded: Iterable[str], first_day: date
    ) -> None:
        tables = list(tables_in(rules))
        filters = [table for _, table in tables if isinstance(table, Who)]
        inner = {id(part) for who in filters for part in (*who.any, *who.all, *who.except_)}
        self._filters = [who for who in filters if id(who) not in inner]
        self._patterns = {pattern for who in filters for pattern in who.pattern}
        self._special = {station.call: station for station in rules.stations}
        self._excluded = frozenset(excluded)
        self._timed = {table.call for _, table in tables if isinstance(table, Turn)}
        self._timed |= {*self._special, *self._excluded}
        self._named = self._timed | {call for who in filters for call in who.call}
        self._first_day = first_day
        self._entries = {entry.call: entry for entry in roster}
        for call, station in self._special.items():
            self._entries[call] = _listed(station, self._entries.get(call, RosterEntry(call)))
        self._kinds = Memo(self._new_kind, 1 << 14)
        self._kinds_by_traits = Memo(self._kind_of, 1 << 15)
        self.by_call = Memo(self._party, 1 << 18)
        """A station as its call was sent, with nothing said of its place."""
        self.by_log: Memo[_Logged, Party] = Memo(lambda key: self._party(*key), 1 << 16)
        """By the call as sent, and the district and the region that its own log gives."""
        self.listeners: Memo[str, Party] = Memo(partial(self._party, listener=True), 1 << 12)

    def listed_calls(self) -> list[str]:
        """Every call that the rules or the roster name."""
        return sorted({*self._entries, *self._named})

    def spellings(self) -> dict[tuple[str, str], str]:
        """How the roster writes each city and state, by which of the two it is and its key."""
        entries = list(reversed(self._entries.values()))
        cities = {("city", city_key(e.city)): e.city for e in entries if e.city}
        return cities | {("state", code_key(e.region)): e.region for e in entries if e.region}

    def _party(
        self,
        call: str,
        district: str | None = None,
        region: str | None = None,
        listener: bool = False,
    ) -> Party:
        home = home_call(call)
        entry = self._entries.get(home, _NOBODY)
        at_home = locate(home, region=entry.region, district=entry.district)
        place = _as_logged(call, district, region, at_home) or _as_listed(call, entry, at_home)
        state = None if place.country == RUSSIA else region or entry.region
        state = state and code_key(state)
        traits = Traits(
            call=home if home in self._named else None,
            patterns=frozenset(p for p in self._patterns if fits_pattern(home, p)),
            special_call=home in self._special,
            tags=frozenset(map(tag_key, entry.tags)),
            place=place,
            state=state,
            city=entry.city,
            visiting=_is_away(place, at_home),
            stroke=_signs_stroke(call),
            listener=listener,
            age=_age(entry.born, self._first_day) if entry.born else None,
        )
        city = city_key(entry.city) if entry.city else None
        qrp = not _LOW_POWER.isdisjoint(call.split("/"))
        return Party(call, home, place, state, city, qrp, self._kinds_by_traits[traits])

    def _kind_of(self, traits: Traits) -> Kind:
        answers = tuple(answer(who, traits) for who in self._filters)
        call = traits.call if traits.call in self._timed else None
        return self._kinds[answers, call, traits.listener]

    def _new_kind(self, key: tuple[tuple[Answer, ...], str | None, bool]) -> Kind:
        answers, call, listener = key
        by_filter = dict(zip(map(id, self._filters), answers, strict=True))
        special = self._special.get(call or "")
        return Kind(by_filter, call, special, call in self._excluded, listener)


def _listed(station: Station, entry: RosterEntry) -> RosterEntry:
    """The roster's row for a special call, with the rules filling its gaps."""
    entry = replace(entry, tags=(*entry.tags, *station.tags), city=entry.city or station.city)
    region = station.district[:2] if station.district else station.region
    if entry.district or entry.region not in (None, region):
        return entry
    return replace(entry, region=region, district=station.district)


def _as_logged(call: str, district: str | None, region: str | None, at_home: Place) -> Place | None:
    """Where a station's own log puts it; None if the log says nothing that we can use."""
    if not (district or region):
        return None
    place = locate(call, region=region, district=district)
    if place.district:
        return place
    if not (region and place.country == RUSSIA and find_region(region)):
        return None
    # The roster may know the district where the log gives only the region.
    return at_home if place.region == at_home.region else place


def _as_listed(call: str, entry: RosterEntry, at_home: Place) -> Place:
    """Where the roster puts a station, or else its call as it was sent."""
    if not (entry.region or entry.district):
        return locate(call)
    if at_home.region:
        return at_home
    # A Russian region means nothing for DL1ABC, but does for RA3/DL1ABC.
    signed = locate(call, region=entry.region)
    return signed if signed.region else at_home


def _is_away(place: Place, at_home: Place) -> bool:
    pairs = ((place.country, at_home.country), (place.region, at_home.region))
    return any(here and home and here != home for here, home in pairs)


def _signs_stroke(call: str) -> bool:
    return "/" in call and sum(part not in _LOW_POWER for part in call.split("/")) > 1


def _age(born: date, day: date) -> int:
    return day.year - born.year - ((day.month, day.day) < (born.month, born.day))
