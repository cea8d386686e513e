"""The one way in to scoring."""

from collections.abc import Iterable

from hamdays_shared.radio.calls import home_call
from hamdays_shared.radio.qso import Qso
from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.rules import Rules
from hamdays_shared.scoring.court import Court
from hamdays_shared.scoring.decisions import Decisions
from hamdays_shared.scoring.explaining import explain
from hamdays_shared.scoring.explanation import Explanation
from hamdays_shared.scoring.tally import Tally
from hamdays_shared.scoring.verdicts import Words
from hamdays_shared.scoring.wanted import Wanted

_NO_DECISIONS = Decisions()


class Judge:
    """An event's rules, roster and decisions, compiled once. Make a new one when any changes."""

    def __init__(
        self, rules: Rules, roster: Iterable[RosterEntry] = (), decisions: Decisions = _NO_DECISIONS
    ) -> None:
        self.rules = rules
        self.decisions = decisions
        self._court = Court(rules, roster, decisions)
        self._wanted = Wanted(self._court)
        self._words = Words(rules)

    def tally(self, call: str) -> Tally:
        """An empty tally for a home call."""
        return Tally(self._court, call)

    def explain(self, call: str, qsos: Iterable[Qso]) -> Explanation:
        """The standing with its reasons. The QSOs are as for a tally; others' are passed over."""
        return explain(self._court, self._wanted, self._words, call, qsos)

    def is_activator(
        self, call: str, *, district: str | None = None, region: str | None = None
    ) -> bool:
        """Whether a call as sent is in any class; `district` and `region` are its own log's."""
        court = self._court
        return court.programmes[court.directory.by_log[call, district, region].kind].is_activator

    def has_team(self, call: str) -> bool:
        """Whether it is a special or memorial station: one with a team, a page and QSL cards."""
        return self._court.directory.by_call[call].kind.fits(self.rules.teams.who).holds

    def activators(self) -> list[str]:
        """The activators that the rules or the roster name, in alphabetical order."""
        return [call for call in self._court.directory.listed_calls() if self.is_activator(call)]

    def group_of(self, call: str, *, listener: bool = False) -> str | None:
        """The id of the group that a home call fits, whatever has been decided."""
        return self.tally(call).sheet(listener).programme.group

    def band(self, qso: Qso) -> str | None:
        """The band as the event counts it: `sat` where satellites are a band apart."""
        return self._court.slots.band(qso)

    def mode_group(self, qso: Qso) -> str | None:
        """The event's name for the QSO's mode; None if the mode doesn't count."""
        return self._court.slots.mode(qso)

    def is_valid(self, qso: Qso) -> bool:
        """Whether a record is a valid QSO of an activator's own log. A repeat is valid too."""
        if qso.listener:
            return False
        court = self._court
        applicant = court.directory.by_call[home_call(qso.station)]
        (part,) = court.parts(applicant.home, [qso], with_claims=False)
        return court.ruling(court.programmes[applicant.kind], applicant, part).flaw is None
