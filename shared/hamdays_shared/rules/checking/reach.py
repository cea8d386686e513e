"""The most that anyone could work under some rules.

Every answer is an upper bound, so that what it rules out is certain. None is "no limit".
"""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta
from math import inf, prod

from hamdays_shared import geography
from hamdays_shared.radio.bands import BANDS, VHF_BANDS
from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.rules.dates import Dated, Window
from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.filters import HF, SATELLITE, VHF, When, Who
from hamdays_shared.rules.mode_groups import ModeGroups, mode_families
from hamdays_shared.rules.points import StationClass
from hamdays_shared.rules.qsos import Station
from hamdays_shared.rules.spellings import tag_key

Calls = set[str] | None

_NEVER = datetime.max.replace(tzinfo=UTC)
_RANGES = {HF: set(BANDS) - VHF_BANDS, VHF: {*VHF_BANDS, SATELLITE}}


def is_contradictory(who: Who) -> bool:
    """Whether the filter's own keys rule each other out."""
    if who.age_at_most is not None and (who.age_at_least or 0) > who.age_at_most:
        return True
    if who.state and who.country == (geography.RUSSIA,):
        return True
    if not (who.region or who.district or who.federal_district or who.part):
        return False
    if who.cis is False or (who.country and geography.RUSSIA not in who.country):
        return True
    of_districts = {geography.find_region(district[:2]) for district in who.district}
    return not any(
        (not who.region or region.code in who.region)
        and (not who.district or region in of_districts)
        and (not who.federal_district or region.federal_district in who.federal_district)
        and who.part in (None, region.part)
        and (not who.continent or {"europe": "EU", "asia": "AS"}[region.part] in who.continent)
        for region in geography.russian_regions().values()
    )


class Reach:
    """With an empty roster, any station may turn out to have any tag or city."""

    def __init__(self, rules: Rules, roster: Sequence[RosterEntry] = ()) -> None:
        self.rules = rules
        self.roster = roster
        self.tagged: dict[str, set[str]] = {}
        self.cities: dict[str, set[str]] = {}
        rows: list[RosterEntry | Station] = [*roster, *rules.stations]
        for row in rows:
            for tag in row.tags:
                self.tagged.setdefault(tag_key(tag), set()).add(row.call)
            if row.city:
                self.cities.setdefault(row.call, set()).add(geography.city_key(row.city))
        self.mode_groups = ModeGroups(rules.modes)
        self.groups = {
            name: set().union(*map(mode_families, held))
            for name, held in rules.modes.groups.items()
        }
        self._silent = {station.call for station in rules.stations if not self.meets(station)}
        self._members = {kind.id: self._in_class(kind) for kind in rules.classes}

    def meets(self, dates: Dated) -> bool:
        """Whether these dates may have a moment in common with the event."""
        end = _NEVER if isinstance(dates, Window) and dates.yearly else dates.end or _NEVER
        return any(
            period.start < end
            and (period.yearly or not (dates.start and period.end) or dates.start < period.end)
            for period in self.rules.periods
        )

    def calls(self, who: Who | None) -> Calls:
        if who is None:
            return None
        if is_contradictory(who):
            return set()
        limits: list[Calls] = [set(who.call) or None, *map(self.calls, who.all)]
        if who.special_call:
            limits.append({station.call for station in self.rules.stations})
        if who.any:
            limits.append(_union(map(self.calls, who.any)))
        if self.roster and who.tag:
            limits.append(_union(self.tagged.get(tag_key(tag), set()) for tag in who.tag))
        if self.roster and who.city_title:
            cities = geography.titled_cities().values()
            keys = {city.key for city in cities if city.titles.intersection(who.city_title)}
            limits.append({call for call, own in self.cities.items() if own & keys})
        return _intersection(limits)

    def stations(self, filters: Sequence[When] = ()) -> Calls:
        """The activators with which a QSO can pass all these filters."""
        limits = [_union(self._members.values())]
        for when in filters:
            limits.append(self.calls(when.station))
            if when.class_:
                limits.append(_union(self._members[name] for name in when.class_))
        calls = _intersection(limits)
        return None if calls is None else calls - self._silent

    def is_activator(self, call: str) -> bool:
        calls = self.stations()
        return call not in self._silent and (calls is None or call in calls)

    def bands(self, filters: Sequence[When] = ()) -> set[str]:
        rule = self.rules.bands
        bands = ({*BANDS, SATELLITE} if rule.satellites_apart else {*BANDS}) - _bands(rule.except_)
        for names in (rule.allowed, *(when.band for when in filters)):
            # Unless they are kept apart, satellite QSOs may be on any band.
            if names and (rule.satellites_apart or SATELLITE not in names):
                bands &= _bands(names)
        return bands

    def families(self, mode: str) -> set[str]:
        group = self.mode_groups.named(mode)
        return self.groups[group] if group else mode_families(mode)

    def modes(self, filters: Sequence[When] = ()) -> float:
        """How many mode groups."""
        wanted = {"CW", "SSB", "AM", "FM", "DIGITAL"}.intersection(
            *(set().union(*map(self.families, when.mode)) for when in filters if when.mode)
        )
        groups = [families & wanted for families in self.groups.values() if families & wanted]
        apart = self.rules.modes.digital_apart and any("DIGITAL" in group for group in groups)
        return inf if apart else len(groups)

    def spread(self, key: str, filters: Sequence[When] = ()) -> float:
        """How many different bands, modes, days, years, periods or classes QSOs can have."""
        if key == "band":
            return len(self.bands(filters))
        if key == "mode":
            return self.modes(filters)
        if key == "class":
            return len(self.rules.classes)
        if self.rules.end is None or key not in ("day", "year", "period"):
            return inf
        zone, second = self.rules.zone, timedelta(seconds=1)
        ends = ((p.start, p.end - second) for p in self.rules.periods if p.end)
        days = [(start.astimezone(zone).date(), end.astimezone(zone).date()) for start, end in ends]
        if key == "year":
            return len({year for first, last in days for year in range(first.year, last.year + 1)})
        return (
            len(days) if key == "period" else sum((last - first).days + 1 for first, last in days)
        )

    def qsos(self, filters: Sequence[When] = ()) -> float:
        """How many scoring QSOs."""
        stations = self.stations(filters)
        if stations == set() or not self.is_open(filters):
            return 0
        own = (kind.repeats for kind in self.rules.classes if kind.repeats)
        with_each = sum(
            min(prod(self.spread(key, filters) for key in rule.again_on), rule.at_most or inf)
            for rule in {self.rules.repeats, *own}
        )
        return inf if stations is None else len(stations) * with_each

    def is_open(self, filters: Sequence[When]) -> bool:
        """Whether the filters leave any band, mode and moment of the event."""
        dated = all(any(map(self.meets, when.during)) for when in filters if when.during)
        return dated and bool(self.bands(filters) and self.modes(filters))

    def points(self, filters: Sequence[When] = ()) -> float:
        rules = self.rules
        worth = [max([kind.points, *(r.points for r in kind.rates)]) for kind in rules.classes]
        best = sum(worth) if rules.total.classes == "sum" else max(worth)
        each = float(best + sum(bonus.points for bonus in rules.bonuses))
        qsos = self.qsos(filters)
        if not (each and qsos):
            return 0
        factors = [float(multiplier.times) for multiplier in rules.multipliers]
        factors.append(max((float(way.times) for way in rules.total.only_on), default=1))
        factors.append((rules.total.times_at_most or inf) if rules.total.times_different else 1)
        return round(each * qsos * prod(factors), 6)

    def _in_class(self, kind: StationClass) -> Calls:
        on_schedule = {turn.call for turn in kind.schedule} or None
        return _intersection([self.calls(kind.who), on_schedule])


def _bands(names: Iterable[str]) -> set[str]:
    return set().union(*(_RANGES.get(name, {name}) for name in names))


def _union(limits: Iterable[Calls]) -> Calls:
    calls: set[str] = set()
    for limit in limits:
        if limit is None:
            return None
        calls |= limit
    return calls


def _intersection(limits: Iterable[Calls]) -> Calls:
    known = [limit for limit in limits if limit is not None]
    return set.intersection(*known) if known else None
