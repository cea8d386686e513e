"""What every message has."""

import zlib
from dataclasses import dataclass
from typing import ClassVar, Self

import msgspec


@dataclass(frozen=True)
class Topic:
    name: str
    partitions: int = 1
    gathers: bool = False
    """A heavy backlog is left to grow for a while, since handling it at once costs far less."""
    lanes: int = 1
    """How many partitions a process handles at once, so that its work overlaps PostgreSQL's."""
    mixes: bool = False
    """A batch may hold several partitions, which saves small messages a transaction each."""


PARTITIONS = 32
"""Participants are split this many ways. Stored standings depend on it: see `partition_of`."""


def partition_of(call: str) -> int:
    """The same in every process and release, unlike Python's own `hash`."""
    return zlib.crc32(call.encode()) % PARTITIONS


class Message(msgspec.Struct, frozen=True, kw_only=True):
    """A fact, named in the past tense. It may arrive late, twice, or before an older one.

    Stored messages outlive an upgrade. A new field needs a default; any other change needs a new
    `schema_version`, and a handler for both.
    """

    topic: ClassVar[Topic]
    readers: ClassVar[tuple[str, ...]]
    """The services that must each handle it."""
    schema_version: ClassVar[int] = 1

    event: str
    """The event's slug; empty for a fact about the whole server."""

    @classmethod
    def type_name(cls) -> str:
        return f"{cls.__name__}.v{cls.schema_version}"

    def encoded(self) -> bytes:
        return msgspec.json.encode(self)

    @classmethod
    def decoded(cls, body: bytes) -> Self:
        return msgspec.json.decode(body, type=cls)
