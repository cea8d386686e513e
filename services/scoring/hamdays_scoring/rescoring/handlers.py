from collections.abc import Iterable

from hamdays_scoring.standings.updating import open_books, update
from hamdays_shared.bus.outbox import Outgoing
from hamdays_shared.messages.base import partition_of
from hamdays_shared.messages.standings import RescoringBegun
from hamdays_shared.service.runtime import Handlers, Work

_RESCORED_AT_ONCE = 25_000
"""In QSOs. A live QSO of the same partition waits for two such slices at most."""


async def begin_rescoring(work: Work, slug: str, numbers: Iterable[int]) -> None:
    messages = [Outgoing.of(RescoringBegun(event=slug, partition=n), n) for n in numbers]
    await work.runtime.outbox.send(work.session, messages)


async def rescore(work: Work, messages: list[RescoringBegun]) -> None:
    """A slice of the partition, and another message for the rest."""
    for slug, number in sorted({(each.event, each.partition) for each in messages}):
        books, setup = await open_books(work, slug, [number])
        if setup is None:
            raise LookupError(f"{slug} is to be rescored, but its setup is gone")
        stale = await books.scored_before(number, setup.version)
        # A diploma may be granted to a call that is in no log.
        granted = {call for call, _ in setup.configured.decisions.granted}
        calls, size = [call for call in granted if partition_of(call) == number], 0
        while stale and size < _RESCORED_AT_ONCE:
            call, held = stale.popitem()
            calls.append(call)
            size += held + 1
        if calls:
            await update(work, books, setup, dict.fromkeys(calls, ()))
        if stale:
            await begin_rescoring(work, slug, [number])


HANDLERS: Handlers = {RescoringBegun: rescore}
