"""Turning changes to QSOs into messages, split by participant."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from hamdays_ingest.qsos.logbook import Change
from hamdays_shared.bus.outbox import Outgoing
from hamdays_shared.messages.base import partition_of
from hamdays_shared.messages.qsos import LiveQsosRevised, Packed, QsoChange, QsosRevised

LIVE_CHANGES = 20
"""An edit of no more QSOs than this goes by the quick topic."""

MESSAGE_BYTES = 900_000
"""Leaves room for the envelope under Kafka's default limit of 1 MB."""

ByCall = Mapping[str, list[Packed]]


def messages_for(slug: str, revision: int, changes: Sequence[Change]) -> list[Outgoing]:
    by_call: defaultdict[str, list[Packed]] = defaultdict(list)
    for change in changes:
        concerned = change.after.participants() if change.after else set()
        packed = QsoChange(change.qso_id, revision, change.after).packed()
        for call in concerned:
            by_call[call].append(packed)
        if change.before:
            for call in change.before.participants() - concerned:
                by_call[call].append(QsoChange(change.qso_id, revision, None).packed())
    parts: defaultdict[int, dict[str, list[Packed]]] = defaultdict(dict)
    for call, own in by_call.items():
        parts[partition_of(call)][call] = own
    kind = LiveQsosRevised if len(changes) <= LIVE_CHANGES else QsosRevised
    return [
        message
        for partition, part in parts.items()
        for message in _fitted(kind, slug, partition, part)
    ]


def _fitted(kind: type[QsosRevised], slug: str, partition: int, part: ByCall) -> Iterator[Outgoing]:
    """One message, or as many as it takes for each to be small enough."""
    message = Outgoing.of(kind(event=slug, changes=dict(part)), partition)
    if len(message.body) <= MESSAGE_BYTES:
        yield message
        return
    pairs = [(call, change) for call, own in part.items() for change in own]
    step = max(1, len(pairs) * MESSAGE_BYTES * 9 // (10 * len(message.body)))
    for start in range(0, len(pairs), step):
        piece: defaultdict[str, list[Packed]] = defaultdict(list)
        for call, change in pairs[start : start + step]:
            piece[call].append(change)
        yield from _fitted(kind, slug, partition, piece)
