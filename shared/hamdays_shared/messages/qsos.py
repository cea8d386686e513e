"""From ingest to scoring."""

from typing import ClassVar, Self

import msgspec

from hamdays_shared.messages.base import PARTITIONS, Message, Topic
from hamdays_shared.radio.qso import Qso

_LOGS = Topic("qsos", PARTITIONS, gathers=True, lanes=2)
_LIVE = Topic("qsos-live", PARTITIONS, mixes=True)

_encode = msgspec.msgpack.Encoder().encode

Packed = msgspec.Raw
"""A `QsoChange` in MessagePack. It is encoded once for all whom it concerns, and stays so in their
ledgers: scoring decodes only the changes of the participant at hand."""


class QsoChange(msgspec.Struct, frozen=True, gc=False, array_like=True):
    """What is now known of one QSO. Of two changes with one id, the higher revision holds."""

    id: int
    revision: int
    qso: Qso | None
    """None when the QSO is gone, or no longer concerns this participant."""

    def packed(self) -> Packed:
        return Packed(_encode(self))


class QsosRevised(Message, frozen=True, kw_only=True):
    """QSOs were logged, improved or withdrawn. All its participants are of one partition."""

    topic: ClassVar[Topic] = _LOGS
    readers: ClassVar[tuple[str, ...]] = ("scoring",)

    changes: dict[str, list[Packed]]
    """By the participant's home call."""

    def encoded(self) -> bytes:
        return _encode(self)

    @classmethod
    def decoded(cls, body: bytes) -> Self:
        return msgspec.msgpack.decode(body, type=cls)


class LiveQsosRevised(QsosRevised, frozen=True, kw_only=True):
    """The same for a handful of QSOs, on a topic of its own so as not to wait behind big logs."""

    topic: ClassVar[Topic] = _LIVE


class QsosChanged(Message, frozen=True, kw_only=True):
    """`QsosRevised` in JSON. None is sent, but a database of hamdays 0.1 may still owe some."""

    topic: ClassVar[Topic] = _LOGS
    readers: ClassVar[tuple[str, ...]] = ("scoring",)

    changes: dict[str, list[QsoChange]]

    def packed(self) -> QsosRevised:
        changes = {call: [each.packed() for each in own] for call, own in self.changes.items()}
        return QsosRevised(event=self.event, changes=changes)


class LiveQsosChanged(QsosChanged, frozen=True, kw_only=True):
    topic: ClassVar[Topic] = _LIVE
