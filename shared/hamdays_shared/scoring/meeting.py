"""A QSO as one participant sees it, and how a filter on QSOs answers for it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal

from hamdays_shared.radio.qso import Qso
from hamdays_shared.rules.filters import When
from hamdays_shared.rules.spellings import code_key
from hamdays_shared.scoring.directory import Party
from hamdays_shared.scoring.slots import Slots
from hamdays_shared.scoring.timeline import Timeline
from hamdays_shared.scoring.traits import Answer, fits_pattern

Side = Literal["station", "hunter", "applicant"]
_SIDES: tuple[Side, ...] = ("station", "hunter", "applicant")
_QRP_WATTS = 5


class Role(IntEnum):
    """What a record is to the participant."""

    WORKED = 0
    """The hunter, in the station's log."""
    CLAIMED = 1
    """The hunter, in their own log."""
    HEARD = 2
    """A listener's observation of the station."""
    LOGGED = 3
    """The station, in its own log."""
    OPERATED = 4
    """The station's operator."""


HUNTING = frozenset({Role.WORKED, Role.CLAIMED, Role.HEARD})


def exchange_of(station: Party, qso: Qso) -> str | None:
    """What the station passed on the air, in whichever side's log."""
    passed = qso.my_exchange if qso.station == station.sent else qso.exchange
    return code_key(passed) if passed else None


def is_qrp(hunter: Party, qso: Qso) -> bool:
    watts = qso.my_power if qso.station == hunter.sent else qso.power
    return not qso.listener and (hunter.qrp or (watts is not None and 0 < watts <= _QRP_WATTS))


@dataclass(slots=True)
class Meeting:
    """`station` is the side that may be an activator, and `hunter` the other or the listener."""

    role: Role
    station: Party
    hunter: Party
    applicant: Party
    qso: Qso
    timeline: Timeline
    slots: Slots
    classes: frozenset[str] = frozenset()
    doubts: set[Side] = field(default_factory=set)
    """The sides whose unknown place has mattered so far."""

    def fits(self, *filters: When | None) -> bool:
        """Whether each filter holds. A doubtful answer is noted."""
        given = [when for when in filters if when]
        found = min(map(self.answer, given), default=Answer.YES)
        if found.doubtful:
            for when in given:
                self.doubts.update(self._doubtful_sides(when))
        return found.holds

    def answer(self, when: When) -> Answer:
        if not all(self._facts(when)):
            return Answer.NO
        answers = [found for _, found in self._sides(when)]
        answers += (self.answer(part).opposite for part in when.except_)
        if when.any:
            answers.append(max(map(self.answer, when.any)))
        return min(answers, default=Answer.YES)

    def _facts(self, when: When) -> Iterator[bool]:
        qso = self.qso
        yield not when.band or self.slots.on_band(qso, when.band)
        yield not when.mode or self.slots.in_mode(qso, when.mode)
        yield not when.propagation or qso.propagation in when.propagation
        yield not when.during or any(self.timeline.covers(w, qso.time) for w in when.during)
        yield not when.class_ or not self.classes.isdisjoint(when.class_)
        yield when.qrp is None or when.qrp == is_qrp(self.hunter, qso)
        yield when.contest in (None, bool(qso.contest))
        if when.exchange:
            passed = exchange_of(self.station, qso)
            yield bool(passed and any(fits_pattern(passed, wanted) for wanted in when.exchange))

    def _sides(self, when: When) -> Iterator[tuple[Side, Answer]]:
        for side in _SIDES:
            if who := getattr(when, side):
                yield side, getattr(self, side).kind.fits(who)

    def _doubtful_sides(self, when: When) -> Iterator[Side]:
        yield from (side for side, found in self._sides(when) if found.doubtful)
        for part in (*when.any, *when.except_):
            yield from self._doubtful_sides(part)
