"""What to work next, and which of it is on the air."""

from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from hamdays_shared.geography import city_key, locate
from hamdays_shared.rules import Rules
from hamdays_shared.text import Language

Json = dict[str, Any]

_MOST_SIGNALS = 12
_KEPT_AIRS = 20


class Wanted(NamedTuple):
    """With a signal that would give it, if there is one on the air."""

    name: str
    station: str | None = None
    call: str | None = None
    band: str | None = None
    mode: str | None = None


@dataclass(frozen=True)
class Advice:
    by_award: dict[str, list[Wanted]]
    """What each diploma lacks, other diplomas aside, with what is on the air first."""
    new_signals: list[Json]
    """Some of those on the air in a slot that the participant hasn't had."""
    unworked: list[str]
    """Special calls that have brought no points yet."""


class _Air:
    """The signals by what a QSO with each would count as."""

    def __init__(self, rules: Rules, signals: list[Json]) -> None:
        self.rules, self.signals = rules, signals
        self.counting = [each for each in signals if each["mode_group"]]
        self._offers: dict[tuple[str, str | None], list[Json]] = {}
        self.wanted = cache(self._wanted)
        for signal in self.counting:
            for offer in _offered(rules, signal).items():
                self._offers.setdefault(offer, []).append(signal)
        self.stations = {signal["station"] for signal in self.counting}

    def _wanted(self, of: str, value: str, name: str, own_station: str | None) -> Wanted:
        for signal in self._offers.get((of, value), ()):
            if signal["station"] != own_station:
                return Wanted(
                    name, signal["station"], signal["call"], signal["band"], signal["mode"]
                )
        return Wanted(name)


_airs: dict[tuple[int, int], _Air] = {}
"""A busy site's visitors share one list of signals. An air keeps alive the objects in its key."""


def _air_of(rules: Rules, signals: list[Json]) -> _Air:
    key = (id(rules), id(signals))
    if key not in _airs:
        if len(_airs) >= _KEPT_AIRS:
            del _airs[next(iter(_airs))]
        _airs[key] = _Air(rules, signals)
    return _airs[key]


def advise(
    rules: Rules, call: str, explanation: Json, signals: list[Json], language: Language
) -> Advice:
    air = _air_of(rules, signals)
    own_station = call if call in air.stations else None
    by_award = {
        progress["award"]: sorted(
            (
                air.wanted(missing["of"], missing["value"], missing["name"][language], own_station)
                for missing in progress["missing"]
                if missing["of"] != "award"
            ),
            key=lambda wanted: not wanted.station,
        )
        for progress in explanation["progress"]
        if progress["open"] and not progress["earned"]
    }
    worked: dict[str, list[Json]] = {call: []}
    for slot in explanation["slots"]:
        worked.setdefault(slot["station"], []).append(slot)
    new_signals = (
        each
        for each in air.counting
        if each["station"] != call and _is_new(rules, each, worked.get(each["station"], []))
    )
    return Advice(
        by_award,
        list(islice(new_signals, _MOST_SIGNALS)),
        [station.call for station in rules.stations if station.call not in worked],
    )


def _offered(rules: Rules, signal: Json) -> dict[str, str | None]:
    """What a QSO with this signal would count as, as far as the public can know."""
    special = rules.station(signal["station"])
    district = signal["district"] or (special.district if special else None)
    place = locate(signal["call"], region=special.region if special else None, district=district)
    return {
        "station": signal["station"],
        "band": signal["band"],
        "mode": signal["mode_group"],
        "district": place.district,
        "region": place.region,
        "federal_district": place.federal_district,
        "country": place.country,
        "continent": place.continent,
        "prefix": place.prefix,
        "city": city_key(special.city) if special and special.city else None,
    }


def _is_new(rules: Rules, signal: Json, slots: list[Json]) -> bool:
    repeats = rules.repeats
    if repeats.at_most and len(slots) >= repeats.at_most:
        return False
    heard = {"band": signal["band"], "mode": signal["mode_group"]}
    apart = [key for key in heard if key in repeats.again_on]
    return not any(all(slot[key] == heard[key] for key in apart) for slot in slots)
