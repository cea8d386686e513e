"""Reading one topic from Kafka, as a member of the service's group for it."""

import asyncio
import logging
import time
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition
from aiokafka.errors import CommitFailedError, IllegalStateError
from msgspec.structs import replace

from hamdays_shared.bus.envelope import Envelope
from hamdays_shared.bus.gathering import let_gather
from hamdays_shared.bus.kafka.clients import closing
from hamdays_shared.bus.kafka.cluster import Cluster, Link
from hamdays_shared.bus.kafka.records import envelope_in
from hamdays_shared.bus.outbox import relay_channel, wake
from hamdays_shared.bus.reader import BATCH_BYTES, BATCH_MESSAGES, Reader
from hamdays_shared.database.connection import driver
from hamdays_shared.loops import until_done
from hamdays_shared.messages.base import Topic

log = logging.getLogger(__name__)

_IDLE_MILLISECONDS = 500
_MORE_MILLISECONDS = 100
_TRICKLE_BYTES = 500_000
_BACKLOG_BYTES = 64_000_000
_ASK_SECONDS = 2

_Fetched = dict[TopicPartition, list[ConsumerRecord]]

_OPTIONS = {
    "enable_auto_commit": False,
    "auto_offset_reset": "earliest",
    # A killed member's partitions wait this long. Six seconds is the least that brokers allow.
    "session_timeout_ms": 7000,
    "heartbeat_interval_ms": 1000,
    # A member that is busy for longer leaves the group, and joins again when it has finished.
    "max_poll_interval_ms": 300_000,
    # Compressed, and about a third of what is then held in memory.
    "fetch_max_bytes": 4_000_000,
    "max_partition_fetch_bytes": 1_000_000,
}

# Each time that a message is sent doubles the age at which it is asked for again.
_ASK_AGAIN = """
    UPDATE bus.outbox SET relay_at = now() WHERE id IN (
        SELECT id FROM bus.deliveries AS d JOIN bus.outbox ON id = message_id
        WHERE reader = $1 AND d.topic = $2 AND d.partition % $3 = ANY($4::int[])
            AND relay_at > now() AND due_at < now() - interval '1 second' * 2 ^ least(relays, 16)
        FOR NO KEY UPDATE OF outbox SKIP LOCKED
    ) RETURNING sender
"""


class Consumer:
    """A group for each topic, so that neither a backlog nor a rebalance holds up another topic."""

    def __init__(self, cluster: Cluster, reader: Reader, topic: Topic) -> None:
        self.topic = topic
        self.has_joined = False
        self._cluster = cluster
        self._reader = reader
        self._asked = 0.0

    async def run(self) -> None:
        """Delivers until the link is lost. A handler at work is never interrupted by that."""
        link = await self._cluster.link()
        partitions = await link.ensure(self.topic)
        client = AIOKafkaConsumer(
            link.name_of(self.topic),
            group_id=f"{link.prefix}.{self._reader.name}.{self.topic.name}",
            **self._cluster.options | _OPTIONS,
        )
        async with closing(client):
            await link.unless_lost(client.start())
            self.has_joined = True
            try:
                while not link.lost.done():
                    await self._read(link, client, partitions)
            finally:
                self.has_joined = False

    async def _read(self, link: Link, client: AIOKafkaConsumer, partitions: int) -> None:
        await until_done(f"reading {self.topic.name}", let_gather, self._reader, self.topic)
        fetched = await link.unless_lost(self._fetch(client))
        offsets = {place: records[-1].offset + 1 for place, records in fetched.items()}
        waiting = deque(_by_key(chain.from_iterable(fetched.values()), self.topic))
        del fetched

        async def lane() -> None:
            while waiting:
                for batch in _batches(waiting.popleft()):
                    await until_done(f"reading {self.topic.name}", self._deliver, batch)

        await asyncio.gather(*(lane() for _ in range(self.topic.lanes)))
        if offsets:
            # After a rebalance the new owner reads these again, and finds that none is owed.
            with suppress(CommitFailedError, IllegalStateError):
                await link.unless_lost(client.commit(offsets))
        elif time.monotonic() > self._asked + _ASK_SECONDS:
            ours = [place.partition for place in client.assignment()]
            await until_done(f"reading {self.topic.name}", self._ask_again, partitions, ours)
            self._asked = time.monotonic()

    async def _fetch(self, client: AIOKafkaConsumer) -> _Fetched:
        """Of a topic that gathers, the whole backlog: a fetch brings only a part of it."""
        fetched: _Fetched = await client.getmany(timeout_ms=_IDLE_MILLISECONDS)
        size = 0
        while fetched and self.topic.gathers and size < _BACKLOG_BYTES:
            more: _Fetched = await client.getmany(timeout_ms=_MORE_MILLISECONDS)
            for place, records in more.items():
                fetched.setdefault(place, []).extend(records)
            added = sum(len(each.value or b"") for records in more.values() for each in records)
            size += added
            if added < _TRICKLE_BYTES:
                break
        return fetched

    async def _deliver(self, batch: list[Envelope]) -> None:
        if bodiless := [envelope.id for envelope in batch if not envelope.body]:
            async with self._reader.database.transaction() as session:
                rows = await (await driver(session)).fetch(
                    "SELECT id, body FROM bus.outbox WHERE id = ANY($1)", bodiless
                )
            # One that has been pruned is owed to nobody, so its body is never looked at.
            bodies = {row["id"]: row["body"] for row in rows}
            batch = [replace(each, body=bodies.get(each.id, each.body)) for each in batch]
        await self._reader.deliver(batch)

    async def _ask_again(self, partitions: int, ours: list[int]) -> None:
        """Kafka has no more for us, so what was sent and is still owed was lost on the way."""
        async with self._reader.database.transaction() as session:
            rows = await (await driver(session)).fetch(
                _ASK_AGAIN, self._reader.name, self.topic.name, partitions, ours
            )
            if rows:
                log.info("asking again for %d messages of %s", len(rows), self.topic.name)
                await wake(session, {relay_channel(row["sender"]) for row in rows})


def _by_key(records: Iterable[ConsumerRecord], topic: Topic) -> Iterable[list[Envelope]]:
    """Not by Kafka's partition: a topic with too few of those holds several of ours in one."""
    by_key: dict[bytes | None, list[Envelope]] = {}
    for record in records:
        if envelope := envelope_in(record):
            by_key.setdefault(None if topic.mixes else record.key, []).append(envelope)
        else:
            log.warning("record %d of %s is not ours", record.offset, record.topic)
    return by_key.values()


def _batches(envelopes: Iterable[Envelope]) -> Iterator[list[Envelope]]:
    batch: list[Envelope] = []
    size = 0
    for envelope in envelopes:
        if size >= BATCH_BYTES or len(batch) >= BATCH_MESSAGES:
            yield batch
            batch, size = [], 0
        batch.append(envelope)
        size += len(envelope.body)
    yield batch
