from collections import defaultdict

from prometheus_client import Counter

from hamdays_scoring.standings.updating import open_books, update
from hamdays_shared.messages.base import partition_of
from hamdays_shared.messages.qsos import (
    LiveQsosChanged,
    LiveQsosRevised,
    Packed,
    QsosChanged,
    QsosRevised,
)
from hamdays_shared.service.runtime import Handlers, Work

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


HANDLERS: Handlers = {
    QsosRevised: score_revisions,
    LiveQsosRevised: score_revisions,
    QsosChanged: score_changes,
    LiveQsosChanged: score_changes,
}
