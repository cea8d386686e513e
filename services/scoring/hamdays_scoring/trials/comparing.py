"""Scoring everybody under a setup that is not in force."""

import asyncio
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from hamdays_scoring.standings.account import Account
from hamdays_scoring.standings.storage import Books, Stored, changes_in
from hamdays_shared.database.connection import Connection
from hamdays_shared.messages.base import PARTITIONS
from hamdays_shared.service.setups import Setup

_ANY_VERSION = 2**62


@dataclass
class Difference:
    points_changed: int = 0
    """For how many participants."""
    gained: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    lost: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    """Like `gained`: for each diploma, the calls."""

    def note(
        self, setup: Setup, stored: Mapping[str, Stored], pages: Mapping[str, Iterable[bytes]]
    ) -> None:
        for call, (_, _, old) in stored.items():
            new = Account(setup, call, changes_in(pages.get(call, ()))).tally.standing()
            self.points_changed += new.points != old.points
            for award in set(new.awards) - set(old.awards):
                self.gained[award].append(call)
            for award in set(old.awards) - set(new.awards):
                self.lost[award].append(call)


async def difference_under(connection: Connection, setup: Setup) -> Difference:
    difference, books = Difference(), Books(connection, setup.slug)
    for partition in range(PARTITIONS):
        if calls := await books.scored_before(partition, _ANY_VERSION):
            stored, pages = await books.standings(calls), await books.pages(calls)
            await asyncio.to_thread(difference.note, setup, stored, pages)
    for calls_of_award in (*difference.gained.values(), *difference.lost.values()):
        calls_of_award.sort()
    return difference
