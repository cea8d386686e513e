"""The bus without a broker: readers take their deliveries straight from the outbox."""

import asyncio
from functools import partial

from hamdays_shared.bus.alarm import Alarm
from hamdays_shared.bus.envelope import Envelope
from hamdays_shared.bus.gathering import let_gather
from hamdays_shared.bus.outbox import topic_channel
from hamdays_shared.bus.reader import BATCH_BYTES, BATCH_MESSAGES, Reader
from hamdays_shared.database.connection import driver
from hamdays_shared.loops import forever
from hamdays_shared.messages.base import Topic

# The backlog of the partition that has waited longest, less what others are handling.
_BACKLOG = """
    WITH oldest AS (
        SELECT partition FROM bus.deliveries
        WHERE reader = $1 AND topic = $2 AND due_at <= now() AND partition <> ALL($5::int[])
        ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED
    ), due AS (
        SELECT message_id, due_at FROM bus.deliveries
        WHERE reader = $1 AND topic = $2 AND due_at <= now() AND ($6 OR partition = (TABLE oldest))
        ORDER BY due_at LIMIT $3 FOR UPDATE SKIP LOCKED
    )
    SELECT id, type, trace, body, partition FROM (
        SELECT id, type, trace, body, partition,
            sum(length(body)) OVER (ORDER BY due_at, id) - length(body) AS bytes_before
        FROM due JOIN bus.outbox ON id = message_id
    ) AS backlog WHERE bytes_before < $4 ORDER BY bytes_before
"""


class PostgresBus:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._alarm = Alarm(reader.database, [topic_channel(t.name) for t in reader.topics])

    @property
    def ready(self) -> bool:
        """Whether messages flow, given that the database answers."""
        return True

    async def run(self) -> None:
        """Delivers messages until it is cancelled."""
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(forever("listening", self._alarm.listen))
            for topic in self._reader.topics:
                read = partial(self._read, topic, asyncio.Lock(), set[int]())
                for _ in range(topic.lanes):
                    tasks.create_task(forever(f"reading {topic.name}", read))

    async def _read(self, topic: Topic, turn: asyncio.Lock, in_hand: set[int]) -> None:
        """A topic's lanes look for work in turn, and never take the same partition."""
        async with turn:
            await let_gather(self._reader, topic)
            async with self._reader.database.reading() as session:
                rows = await (await driver(session)).fetch(
                    _BACKLOG,
                    *(self._reader.name, topic.name, BATCH_MESSAGES, BATCH_BYTES),
                    *([*in_hand], topic.mixes),
                )
        if not rows:
            await self._alarm.wait(topic_channel(topic.name))
            return
        partition = rows[0]["partition"]
        in_hand.add(partition)
        try:
            await self._reader.deliver([Envelope(*row[:4]) for row in rows])
        finally:
            in_hand.remove(partition)
