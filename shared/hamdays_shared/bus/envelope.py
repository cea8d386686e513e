"""A message on its way."""

from uuid import UUID

import msgspec


class Envelope(msgspec.Struct, frozen=True):
    id: UUID
    type: str
    trace: str
    body: bytes
