"""What a valid QSO brings to each counter."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from sys import intern

from hamdays_shared.radio.qso import Qso
from hamdays_shared.rules.qsos import Repeats
from hamdays_shared.scoring.countables import READERS, operator_of
from hamdays_shared.scoring.counters import Credit, Gauge, KeyMaker
from hamdays_shared.scoring.directory import Party
from hamdays_shared.scoring.meeting import HUNTING, Meeting, Role
from hamdays_shared.scoring.pricing import Price

_SUFFIX = re.compile(r"(?<=\d)[A-Z]+$")
_LETTERS = {"first": slice(1), "last": slice(-1, None), "any": slice(None)}


def credits_for(
    gauge: Gauge, meeting: Meeting, price: Price | None, repeats: Repeats, by_slot: bool
) -> Iterator[Credit]:
    """The QSO's own credit first, then its bonuses for a station's first QSO."""
    scope = tuple(_fixed_value(division, meeting) for division in gauge.divisions)
    if not (all(scope) and meeting.fits(*gauge.filters)):
        return
    credit = partial(Credit, gauge, scope, (gauge, scope) if scope else gauge)
    if gauge.subject == "different":
        yield credit(_value_key(gauge, meeting))
    elif gauge.subject == "letters":
        yield credit(_letters_key(gauge))
    elif gauge.subject == "hunted" and price:
        slot = (meeting.slots.band(meeting.qso), meeting.slots.mode(meeting.qso))
        key = _repeat_key(meeting, repeats, _channel(meeting, price, repeats))
        yield credit(key, price.units, cap=repeats.at_most, slot=slot if by_slot else None)
        for bonus, units in price.firsts:
            yield credit(_counterpart_key(meeting.role, f"|bonus {id(bonus)}"), units, qsos=0)
    elif repeats.at_most:
        key = _repeat_key(meeting, repeats, _channel(meeting, price, repeats))
        yield credit(key, cap=repeats.at_most)
    else:
        # An activator works most hunters many times: a bit a QSO is far smaller than a key a QSO.
        bit = meeting.slots.bit(_channel(meeting, price, repeats))
        yield credit(_repeat_key(meeting, repeats, ""), bit=bit)


def _fixed_value(of: str, meeting: Meeting) -> str:
    """What is the same for all the QSOs that share a ruling."""
    qso, slots, timeline = meeting.qso, meeting.slots, meeting.timeline
    if of in ("band", "mode"):
        return (slots.band(qso) if of == "band" else slots.mode(qso)) or ""
    return timeline.year(qso.time) if of == "year" else timeline.period(qso.time) or ""


def _channel(meeting: Meeting, price: Price | None, repeats: Repeats) -> str:
    """The QSO's band, mode and class, as far as they make a station count again."""
    parts = [_fixed_value(of, meeting) for of in ("band", "mode") if of in repeats.again_on]
    if "class" in repeats.again_on and price:
        parts.append(price.bases[0].station_class.id)
    return "".join(f"|{part}" for part in parts)


def _repeat_key(meeting: Meeting, repeats: Repeats, channel: str) -> KeyMaker:
    again_on = repeats.again_on
    season = "".join(f"|{_fixed_value(of, meeting)}" for of in ("year", "period") if of in again_on)
    key = _counterpart_key(meeting.role, channel + season)
    by_day, by_operator, by_minute = (of in again_on for of in ("day", "operator", "minute"))
    if not (by_day or by_operator or by_minute):
        return key
    day = meeting.timeline.day

    def varying_key(station: Party, hunter: Party, qso: Qso) -> str:
        when = qso.time // 60 if by_minute else day(qso.time) if by_day else ""
        operator = operator_of(station, hunter, qso) if by_operator else ""
        return intern(f"{key(station, hunter, qso)}|{when}|{operator}")

    return varying_key


@lru_cache(maxsize=4096)
def _counterpart_key(role: Role, suffix: str) -> KeyMaker:
    if role in HUNTING:
        # Thousands of hunters hold the same keys, and interning lets them share the strings.
        return lambda station, hunter, qso: intern(station.home + suffix)
    if role is Role.LOGGED:
        return lambda station, hunter, qso: hunter.home + suffix
    return lambda station, hunter, qso: f"{station.home} {hunter.home}{suffix}"


def _value_key(gauge: Gauge, meeting: Meeting) -> KeyMaker:
    among = frozenset(gauge.among)
    if read := READERS.get(gauge.of):
        if not among:
            return read
        return lambda station, hunter, qso: _if_among(read(station, hunter, qso), among)
    if gauge.of == "day":
        day = meeting.timeline.day
        return lambda station, hunter, qso: _if_among(day(qso.time), among)
    value = _if_among(_fixed_value(gauge.of, meeting), among) or ""
    return lambda station, hunter, qso: value


def _if_among(value: str | None, among: frozenset[str]) -> str | None:
    return value if not (value and among) or value in among else ""


def _letters_key(gauge: Gauge) -> KeyMaker:
    def key(station: Party, hunter: Party, qso: Qso) -> str:
        suffix = _SUFFIX.search(station.home)
        offered = suffix[0][_LETTERS[gauge.of]] if suffix else ""
        letters = "".join(letter for letter in offered if letter in gauge.among)
        return letters and f"{station.home}|{letters}"

    return key
