"""One participant's running counts, either on the air or as a listener."""

from collections.abc import Iterable, Iterator

from hamdays_shared.scoring.counters import Counters
from hamdays_shared.scoring.court import Court, Part
from hamdays_shared.scoring.directory import Party
from hamdays_shared.scoring.meeting import Role
from hamdays_shared.scoring.pairing import Pairing, channel_of
from hamdays_shared.scoring.race import Race

_NOBODY: frozenset[str] = frozenset()


class Sheet:
    __slots__ = ("_court", "applicant", "counters", "pairing", "programme", "race", "unplaced")

    def __init__(self, court: Court, applicant: Party) -> None:
        self._court = court
        self.applicant = applicant
        self.programme = court.programmes[applicant.kind]
        self.clear()

    def clear(self) -> None:
        self.counters = Counters()
        self.race = Race(self.programme) if self.programme.races else None
        evidence = self._court.rules.evidence
        self.pairing: Pairing[Part] | None = (
            Pairing(evidence.tolerance_minutes) if evidence.log == "both" else None
        )
        self.unplaced: set[str] | frozenset[str] = _NOBODY

    def enter(self, parts: Iterable[Part]) -> None:
        self._count(self._confirmed(self.pairing, parts) if self.pairing else parts)

    def _count(self, parts: Iterable[Part]) -> None:
        """Their evidence is enough."""
        rule, programme, applicant = self._court.ruling, self.programme, self.applicant
        counters, race = self.counters, self.race
        for part in parts:
            ruling = rule(programme, applicant, part)
            _, station, hunter, qso = part
            maker = key = None
            for credit in ruling.credits:
                # Neighbouring credits often count the same thing under different filters.
                if credit.key is not maker:
                    maker = credit.key
                    key = maker(station, hunter, qso)
                if key:
                    counter = counters.get(credit.address)
                    (counters.open(credit) if counter is None else counter).take(key, credit)
                    if race:
                        race.note(qso.time, key, credit)
                elif key is None:
                    self._doubt(station)
            if ruling.doubts:
                for side in ruling.doubts:
                    self._doubt({"station": station, "hunter": hunter}.get(side, applicant))

    def _confirmed(self, pairing: Pairing[Part], parts: Iterable[Part]) -> Iterator[Part]:
        """Holds a QSO back until both sides' logs have it."""
        for part in parts:
            role, station, _, qso = part
            if role not in (Role.WORKED, Role.CLAIMED):
                yield part
                continue
            channel = channel_of(station, qso, self._court.slots)
            if role is Role.CLAIMED:
                flaw = self._court.ruling(self.programme, self.applicant, part).flaw
                if flaw not in ("excluded_qso", "excluded_station"):
                    yield from pairing.claim(channel, qso.time)
            elif pairing.is_claimed(channel, qso.time):
                yield part
            else:
                pairing.hold(channel, qso.time, part)

    def awards(self, granted: set[str] | frozenset[str] = _NOBODY) -> set[str]:
        held = set(granted)
        for award, goal in self.programme.awards.items():
            if goal.met(self.counters, (), held):
                held.add(award)
        return held

    def points(self) -> int:
        return self.programme.figures["points"].units(self.counters)

    def _doubt(self, party: Party) -> None:
        if not isinstance(self.unplaced, set):
            self.unplaced = set()
        self.unplaced.add(party.sent)
