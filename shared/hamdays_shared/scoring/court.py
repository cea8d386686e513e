"""One event's rules, roster and decisions, compiled; and the cached ruling on each QSO."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator

from hamdays_shared.radio.calls import home_call
from hamdays_shared.radio.qso import Qso
from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.rules import Rules
from hamdays_shared.rules.filters import When
from hamdays_shared.rules.running import Measure
from hamdays_shared.rules.values import tables_in
from hamdays_shared.scoring.decisions import Decisions
from hamdays_shared.scoring.directory import Directory, Kind, Party
from hamdays_shared.scoring.meeting import Meeting, Role, exchange_of, is_qrp
from hamdays_shared.scoring.memo import Memo
from hamdays_shared.scoring.programme import Programme
from hamdays_shared.scoring.rulings import Ruling, rule_on
from hamdays_shared.scoring.slots import Slots
from hamdays_shared.scoring.timeline import Timeline

Part = tuple[Role, Party, Party, Qso]
"""A participant's part in a QSO: their role, the station, the hunter, and the record."""

_MOST_RULINGS = 1 << 16
_LOGS_DIFFER_ON = frozenset({"minute", "day", "operator"})
_EXCLUDED = Ruling("excluded_qso")
_ONESELF = Ruling("oneself")
# Looking a member up in its enum costs as much as a step of judging.
_WORKED, _CLAIMED, _HEARD, _LOGGED, _OPERATED = Role


class Court:
    def __init__(self, rules: Rules, roster: Iterable[RosterEntry], decisions: Decisions) -> None:
        self.rules = rules
        self.decisions = decisions
        self.timeline = Timeline(rules)
        self._edges = self.timeline.edges
        self.slots = Slots(rules)
        self.directory = Directory(
            rules, roster, decisions.excluded_stations, self.timeline.first_day
        )
        self.programmes: Memo[Kind, Programme] = Memo(lambda kind: Programme(rules, kind), 1 << 11)
        self.excluded_participants = frozenset(decisions.excluded_participants)
        self.award_ids = [award.id for award in rules.awards]
        self.ranked_by: dict[str | None, Measure] = {g.id: g.ranked_by for g in rules.groups}
        self.granted: dict[str, set[str]] = {}
        for call, award in decisions.granted:
            self.granted.setdefault(call, set()).add(award)
        repeats = [rules.repeats, *(one.repeats for one in rules.classes if one.repeats)]
        self.twins_differ = rules.evidence.log == "either" and any(
            _LOGS_DIFFER_ON.intersection(one.again_on) for one in repeats
        )
        """Whether two sides' records of one QSO could pass for two QSOs."""
        self._excluded_qsos = frozenset(map(tuple, decisions.excluded_qsos))
        self._asks_details = any(
            table.exchange or table.qrp is not None or table.contest is not None
            for _, table in tables_in(rules)
            if isinstance(table, When)
        )
        self._rulings: dict[object, Ruling] = {}

    def parts(self, call: str, qsos: Iterable[Qso], with_claims: bool) -> Iterator[Part]:
        """Each part that this home call has in the QSOs. Claims are its own log's, as a hunter."""
        by_call, by_log = self.directory.by_call, self.directory.by_log
        for qso in qsos:
            if qso.my_district or qso.my_region:
                logger = by_log[qso.station, qso.my_district, qso.my_region]
            else:
                logger = by_call[qso.station]
            if qso.listener:
                if home_call(qso.listener) == call:
                    listener = self.directory.listeners[qso.listener]
                    yield _HEARD, logger, listener, qso
                    yield _HEARD, by_log[qso.call, qso.district, qso.region], listener, qso
                continue
            worked = by_call[qso.call]
            if logger.home == call:
                yield _LOGGED, logger, worked, qso
                if with_claims:
                    # Only a station's own log can say where it was, so `district` is unused.
                    yield _CLAIMED, worked, logger, qso
                continue
            if worked.home == call:
                yield _WORKED, logger, worked, qso
            if qso.operator and home_call(qso.operator) == call:
                yield _OPERATED, logger, worked, qso

    def ruling(self, programme: Programme, applicant: Party, part: Part) -> Ruling:
        role, station, hunter, qso = part
        if station.home == hunter.home or (role is _HEARD and len(_stations(qso)) < 3):
            return _ONESELF
        if self._excluded_qsos and qso.key() in self._excluded_qsos:
            return _EXCLUDED
        # The key holds all that a ruling may depend on.
        key = (
            programme,
            role,
            station.kind,
            hunter.kind,
            qso.band,
            qso.mode,
            qso.submode,
            qso.propagation,
            bisect_right(self._edges, qso.time),
            self._asks_details
            and (exchange_of(station, qso), is_qrp(hunter, qso), bool(qso.contest)),
        )
        ruling = self._rulings.get(key)
        if ruling is None:
            if len(self._rulings) >= _MOST_RULINGS:
                self._rulings.clear()
            meeting = Meeting(role, station, hunter, applicant, qso, self.timeline, self.slots)
            ruling = self._rulings[key] = rule_on(self.rules, programme, meeting)
        return ruling


def _stations(observation: Qso) -> set[str]:
    calls = (observation.station, observation.call, observation.listener or "")
    return set(map(home_call, calls))
