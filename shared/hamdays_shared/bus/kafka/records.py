"""A message as a Kafka record: its body is the value, and the rest is in headers."""

from typing import NamedTuple
from uuid import UUID

from aiokafka import ConsumerRecord

from hamdays_shared.bus.envelope import Envelope

LARGEST_BODY = 950_000
"""Kafka takes a megabyte by default. A larger body is left out, and read from the outbox."""


class Record(NamedTuple):
    key: bytes
    value: bytes
    headers: list[tuple[str, bytes]]


def record_of(envelope: Envelope, partition: int) -> Record:
    """An empty body stands for the one in the outbox."""
    headers = {"id": str(envelope.id), "type": envelope.type, "trace": envelope.trace}
    encoded = [(name, value.encode()) for name, value in headers.items()]
    return Record(str(partition).encode(), envelope.body, encoded)


def envelope_in(record: ConsumerRecord) -> Envelope | None:
    """None for a record that hamdays didn't write."""
    try:
        headers = {name: (value or b"").decode() for name, value in record.headers}
        return Envelope(UUID(headers["id"]), headers["type"], headers["trace"], record.value or b"")
    except (KeyError, ValueError):
        return None
