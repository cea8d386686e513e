"""Handing messages to a service's handlers: the part that both buses share."""

import logging
from collections.abc import Awaitable, Callable, Mapping, Sequence
from typing import Any

from prometheus_client import Counter

from hamdays_shared.bus.envelope import Envelope
from hamdays_shared.database.connection import Database, Session, driver, is_outage
from hamdays_shared.messages.base import Message, Topic
from hamdays_shared.tracing import joined_traces, trace

log = logging.getLogger(__name__)

Handler = Callable[[Session, list[Any]], Awaitable[None]]
"""Takes a backlog of messages of one type, inside a transaction. They are of one partition,
unless their topic mixes."""

RETRY_DELAYS = (0.2, 1.0, 5.0, 20.0)
"""Seconds before each further try of a message that failed. After the last it is parked."""

BATCH_BYTES = 3_000_000
BATCH_MESSAGES = 2_000
"""A transport stops gathering a backlog when it passes either of these."""

_HANDLED = Counter("hamdays_messages_handled", "Messages handled", ["reader", "type"])
_FAILED = Counter("hamdays_messages_failed", "Failed tries of a message", ["reader", "type"])


class Reader:
    def __init__(
        self,
        name: str,
        database: Database,
        handlers: Mapping[type[Message], Handler],
        retry_delays: Sequence[float] = RETRY_DELAYS,
    ) -> None:
        self.name = name
        self.database = database
        self.topics: set[Topic] = {kind.topic for kind in handlers}
        self._handlers = {kind.type_name(): (kind, handler) for kind, handler in handlers.items()}
        self._retry_delays = retry_delays

    async def deliver(self, envelopes: Sequence[Envelope]) -> None:
        """Handles those of a batch that are still owed to this reader.

        A message that fails is put off, and in the end parked, without holding up the others.
        This raises only if the database is out of order; the transport then tries again.
        """
        by_type: dict[str, list[Envelope]] = {}
        for envelope in {envelope.id: envelope for envelope in envelopes}.values():
            by_type.setdefault(envelope.type, []).append(envelope)
        outer = trace.get()
        try:
            for batch in by_type.values():
                await self._deliver(batch)
        finally:
            trace.set(outer)

    async def _deliver(self, batch: list[Envelope]) -> None:
        try:
            await self._handle(batch)
        except Exception as error:
            if is_outage(error):
                raise
            if len(batch) == 1:
                await self._put_off(batch[0], error)
            else:
                await self._deliver(batch[: len(batch) // 2])
                await self._deliver(batch[len(batch) // 2 :])

    async def _handle(self, batch: list[Envelope]) -> None:
        async with self.database.transaction() as session:
            owed = await self._claim(session, batch)
            if not owed:
                return
            trace.set(joined_traces(envelope.trace for envelope in owed))
            if owed[0].type not in self._handlers:
                raise LookupError(f"{self.name} has no handler for {owed[0].type}")
            kind, handler = self._handlers[owed[0].type]
            await handler(session, [kind.decoded(each.body) for each in owed])
        _HANDLED.labels(self.name, owed[0].type).inc(len(owed))
        log.info("handled %d %s", len(owed), owed[0].type)

    async def _claim(self, session: Session, batch: list[Envelope]) -> list[Envelope]:
        rows = await (await driver(session)).fetch(
            """
            DELETE FROM bus.deliveries WHERE reader = $1 AND message_id IN (
                SELECT message_id FROM bus.deliveries
                WHERE reader = $1 AND message_id = ANY($2) AND due_at <= clock_timestamp()
                FOR UPDATE SKIP LOCKED
            ) RETURNING message_id
            """,
            self.name,
            [envelope.id for envelope in batch],
        )
        claimed = {row[0] for row in rows}
        return [envelope for envelope in batch if envelope.id in claimed]

    async def _put_off(self, envelope: Envelope, error: Exception) -> None:
        log.error("%s %s failed", envelope.type, envelope.id, exc_info=error)
        _FAILED.labels(self.name, envelope.type).inc()
        async with self.database.transaction() as session:
            # Past the end of the array of delays lies null, which parks the message.
            await (await driver(session)).execute(
                """
                WITH failed AS (
                    UPDATE bus.deliveries SET failures = failures + 1, error = $3,
                        due_at = now() + ($4::float8[])[failures + 1] * interval '1 second'
                    WHERE reader = $1 AND message_id = $2 RETURNING due_at
                )
                UPDATE bus.outbox SET relay_at = due_at FROM failed
                WHERE id = $2 AND due_at IS NOT NULL
                """,
                self.name,
                envelope.id,
                ascii(error)[:2000],
                list(self._retry_delays),
            )
