from collections import defaultdict

from prometheus_client import Counter

from hamdays_scoring.schema import SETUPS
from hamdays_scoring.standings.updating import open_books, update
from hamdays_shared.bus.outbox import Outgoing
from hamdays_shared.database.connection import lock
from hamdays_shared.messages.base import PARTITIONS, partition_of
from hamdays_shared.messages.events import EventConfigured
from hamdays_shared.messages.qsos import (
    LiveQsosChanged,
    LiveQsosRevised,
    Packed,
    QsosChanged,
    QsosRevised,
)
from hamdays_shared.messages.standings import RescoringBegun
from hamdays_shared.service.runtime import Handlers, Work

_RESCORED_AT_ONCE = 25_000
"""In QSOs. A live QSO of the same partition waits for two such slices at most."""

_SCORED = Counter("hamdays_scored_changes", "Changes to QSOs taken, one for each participant")


async def score_revisions(work: Work, messages: list[QsosRevised]) -> None:
    """A whole backlog at once, so that a hunter is scored once for many logs."""
    news: defaultdict[str, defaultdict[str, list[Packed]]] = defaultdict(lambda: defaultdict(list))
    partitions: defaultdict[str, set[int]] = defaultdict(set)
    for message in messages:
        partitions[message.event].add(partition_of(next(iter(message.changes))))
        by_call = news[message.event]
        for call, changes in message.changes.items():
            by_call[call] += changes
        _SCORED.inc(sum(map(len, message.changes.values())))
    for slug in sorted(news):
        await update(work, *await open_books(work, slug, partitions[slug]), news[slug])


async def score_changes(work: Work, messages: list[QsosChanged]) -> None:
    await score_revisions(work, [message.packed() for message in messages])


async def take_setups(work: Work, messages: list[EventConfigured]) -> None:
    newest = {each.event: each for each in sorted(messages, key=lambda each: each.version)}
    await lock(work.session, *(f"scoring setup {slug}" for slug in newest))
    for slug, new in newest.items():
        old = await SETUPS.find(work, slug)
        if await SETUPS.keep(work, new) and not (old and _alike(old.configured, new)):
            await _begin_rescoring(work, slug, range(PARTITIONS))


def _alike(old: EventConfigured, new: EventConfigured) -> bool:
    windows = [(each.base_revision, each.frozen_revision) for each in (old, new)]
    return old.scores_like(new) and windows[0] == windows[1]


async def _begin_rescoring(work: Work, slug: str, numbers: range) -> None:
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
            await _begin_rescoring(work, slug, range(number, number + 1))


HANDLERS: Handlers = {
    EventConfigured: take_setups,
    QsosRevised: score_revisions,
    LiveQsosRevised: score_revisions,
    QsosChanged: score_changes,
    LiveQsosChanged: score_changes,
    RescoringBegun: rescore,
}
