"""Letting a flood of messages gather, so that a hunter is scored once for many logs."""

import asyncio

from hamdays_shared.bus.reader import Reader
from hamdays_shared.database.connection import driver
from hamdays_shared.messages.base import Topic

_HEAVY_BYTES = 1_000_000
"""Some 5,000 QSOs. A lighter backlog is handled at once."""
_LULL_SECONDS = 0.4
_LONGEST_SECONDS = 7.0


async def let_gather(reader: Reader, topic: Topic) -> None:
    """Returns when the backlog is light, has stopped growing, or has waited long enough."""
    while topic.gathers:
        async with reader.database.reading() as session:
            is_flooding = await (await driver(session)).fetchval(
                """
                SELECT sum(length(body)) > $3
                    AND max(due_at) > now() - $4 * interval '1 second'
                    AND min(due_at) > now() - $5 * interval '1 second'
                FROM bus.deliveries AS d JOIN bus.outbox ON id = message_id
                WHERE reader = $1 AND d.topic = $2 AND due_at <= now()
                """,
                *(reader.name, topic.name, _HEAVY_BYTES, _LULL_SECONDS, _LONGEST_SECONDS),
            )
        if not is_flooding:
            return
        await asyncio.sleep(_LULL_SECONDS / 2)
