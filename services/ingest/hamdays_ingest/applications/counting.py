"""Which of an application's lines count."""

from collections import Counter
from collections.abc import Sequence

from hamdays_ingest.applications.tables import Application, Line
from hamdays_shared.rules import Rules
from hamdays_shared.rules.mode_groups import mode_family

_HONEST_MISSES = 3
"""Unconfirmed lines with the same two stations, band and mode that may be mere slips."""


def is_only_a_listener(call: str) -> bool:
    """No call that transmits has a hyphen, and most listeners' numbers do."""
    return "-" in call


def guessed(lines: Sequence[Line]) -> set[int]:
    """The records that name one QSO at many times, as someone would who is fishing for its time.

    All else about a QSO is public on the hunter's page.
    """

    def slot(line: Line) -> object:
        qso = line.as_sent()
        return frozenset((line.station, line.call)), qso.band, mode_family(qso.mode)

    slots = [slot(line) for line in lines]
    misses = Counter(one for one, line in zip(slots, lines, strict=True) if not line.confirmed)
    return {
        line.record for one, line in zip(slots, lines, strict=True) if misses[one] > _HONEST_MISSES
    }


def counting(rules: Rules, application: Application, lines: Sequence[Line]) -> list[Line]:
    """The lines that score as things now stand."""
    if application.state == "accepted":
        return once_accepted(application, lines)
    # Anyone can claim any call, so only the manager may let observations add to a station's.
    if (
        application.state == "pending"
        and application.kind == "swl"
        and rules.listeners.confirmed_score_at_once
        and is_only_a_listener(application.call)
    ):
        doubtful = guessed(lines)
        return [
            line
            for line in lines
            if line.confirmed and line.mark != "rejected" and line.record not in doubtful
        ]
    return []


def once_accepted(application: Application, lines: Sequence[Line]) -> list[Line]:
    """The lines that score if the application is accepted."""
    needs_no_proof = application.kind == "report"
    return [
        line
        for line in lines
        if line.mark == "accepted" or (line.mark is None and (line.confirmed or needs_no_proof))
    ]
