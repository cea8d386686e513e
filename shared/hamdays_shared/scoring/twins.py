"""Counting a QSO once where either log proves it and the two records may differ."""

from collections.abc import Iterable, Iterator

from hamdays_shared.scoring.court import Part
from hamdays_shared.scoring.meeting import Role
from hamdays_shared.scoring.pairing import Pairing, channel_of
from hamdays_shared.scoring.sheet import Sheet


class TwinSheet(Sheet):
    """The station's valid record of a QSO stands in for the hunter's.

    Counts can't be taken back, so the sheet keeps its records, and counts them afresh when a
    station's record comes after the hunter's.
    """

    __slots__ = ("_overcounted", "_records", "_twins")

    def clear(self) -> None:
        super().clear()
        self._records: list[Part] = []
        self._twins: Pairing[Part] = Pairing(self._court.rules.evidence.tolerance_minutes)
        self._overcounted = False

    def enter(self, parts: Iterable[Part]) -> None:
        self._count(self._single(parts))
        if self._overcounted:
            records = sorted(self._records, key=lambda part: part[0] is Role.CLAIMED)
            self.clear()
            self._count(self._single(records))

    def _single(self, parts: Iterable[Part]) -> Iterator[Part]:
        """All but the claims for which a station's record is known."""
        for part in parts:
            role, station, _, qso = part
            channel = channel_of(station, qso, self._court.slots)
            if role is Role.CLAIMED:
                if self._twins.is_claimed(channel, qso.time):
                    continue
                self._twins.hold(channel, qso.time, part)
            elif role is Role.WORKED and self._is_valid(part):
                self._overcounted |= bool(self._twins.claim(channel, qso.time))
            self._records.append(part)
            yield part

    def _is_valid(self, part: Part) -> bool:
        return self._court.ruling(self.programme, self.applicant, part).flaw is None
