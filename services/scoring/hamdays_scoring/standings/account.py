"""One participant's QSOs as changes arrive in any order, and the tally of those that hold."""

import math
from array import array
from collections.abc import Sequence
from operator import attrgetter

from hamdays_shared.messages.events import EventConfigured
from hamdays_shared.messages.qsos import QsoChange
from hamdays_shared.radio.qso import Qso
from hamdays_shared.service.setups import Setup


def latest(changes: Sequence[QsoChange], configured: EventConfigured) -> dict[int, QsoChange]:
    """For each QSO, the change that holds."""
    lowest, highest = configured.base_revision, configured.frozen_revision
    if lowest or highest is not None:
        last = math.inf if highest is None else highest
        changes = [change for change in changes if lowest <= change.revision <= last]
    found = {change.id: change for change in changes}
    if len(found) < len(changes):
        found = {change.id: change for change in sorted(changes, key=attrgetter("revision"))}
    return found


def held_qsos(changes: Sequence[QsoChange], configured: EventConfigured) -> list[Qso]:
    return [change.qso for change in latest(changes, configured).values() if change.qso]


class Account:
    """A tally can only grow, so an account takes new QSOs, and is opened anew for other changes."""

    __slots__ = ("_ids", "held", "setup", "tally")

    def __init__(self, setup: Setup, call: str, changes: Sequence[QsoChange]) -> None:
        self.setup = setup
        self.tally = setup.judge.tally(call)
        self.held = 0
        self._ids = array("q")
        self.add(changes)

    @property
    def size(self) -> int:
        return len(self._ids)

    def can_add(self, changes: Sequence[QsoChange]) -> bool:
        return {change.id for change in changes}.isdisjoint(self._ids)

    def add(self, changes: Sequence[QsoChange]) -> None:
        found = latest(changes, self.setup.configured)
        qsos = [change.qso for change in found.values() if change.qso]
        self._ids.extend(found)
        self.held += len(qsos)
        self.tally.add(qsos)
