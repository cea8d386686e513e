"""Publishing: a message commits with the change that it tells of, or not at all."""

import logging
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from uuid import uuid4

from hamdays_shared.database.connection import Database, Session, driver
from hamdays_shared.messages.base import Message
from hamdays_shared.tracing import trace

log = logging.getLogger(__name__)


class Outgoing(NamedTuple):
    """A message that is already encoded, perhaps in another process."""

    kind: type[Message]
    event: str
    partition: int
    body: bytes

    @classmethod
    def of(cls, message: Message, partition: int = 0) -> "Outgoing":
        return cls(type(message), message.event, partition, message.encoded())


def topic_channel(topic: str) -> str:
    """Notified when the topic has something new."""
    return f"hamdays.topic.{topic}"


def relay_channel(sender: str) -> str:
    """Notified when the sender's relay has something to send."""
    return f"hamdays.relay.{sender}"


class Outbox:
    def __init__(self, sender: str) -> None:
        self.sender = sender

    async def publish(self, session: Session, *messages: Message) -> None:
        """For topics of one partition."""
        await self.send(session, [Outgoing.of(message) for message in messages])

    async def send(self, session: Session, messages: Sequence[Outgoing]) -> None:
        if not messages:
            return
        connection = await driver(session)
        await connection.executemany(
            """
            WITH message AS (
                INSERT INTO bus.outbox (id, sender, trace, topic, partition, type, event, body)
                VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
            ), owed AS (
                INSERT INTO bus.deliveries (message_id, reader, topic, partition)
                SELECT $1, reader, $4, $5 FROM unnest($9::text[]) AS reader
            )
            SELECT pg_notify($10, ''), pg_notify($11, '')
            """,
            [
                (
                    *(uuid4(), self.sender, trace.get()),
                    *(kind.topic.name, partition, kind.type_name(), event, body, kind.readers),
                    *(relay_channel(self.sender), topic_channel(kind.topic.name)),
                )
                for kind, event, partition, body in messages
            ],
        )
        topics = {message.kind.topic.name for message in messages}
        log.info("publishing %d to %s", len(messages), ", ".join(sorted(topics)))


async def wake(session: Session, channels: Iterable[str]) -> None:
    await (await driver(session)).execute(
        "SELECT pg_notify(channel, '') FROM unnest($1::text[]) AS channel", list(channels)
    )


async def prune(database: Database) -> None:
    """Forgets the messages that every reader has handled."""
    async with database.transaction() as session:
        await (await driver(session)).execute(
            """
            DELETE FROM bus.outbox WHERE id IN (
                SELECT id FROM bus.outbox
                WHERE NOT EXISTS (SELECT FROM bus.deliveries WHERE message_id = id)
                FOR UPDATE SKIP LOCKED
            )
            """
        )
