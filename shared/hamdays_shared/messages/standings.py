"""From scoring."""

from typing import ClassVar

import msgspec

from hamdays_shared.messages.base import PARTITIONS, Message, Topic
from hamdays_shared.scoring import Standing


class VersionedStanding(msgspec.Struct, frozen=True):
    version: int
    """Of two standings of one participant, the higher version holds."""
    standing: Standing


class AwardsChanged(Message, frozen=True, kw_only=True):
    """These participants gained or lost a diploma, or its fee or moment of earning changed.

    Points and prizes are not told: whoever needs them asks scoring.
    """

    topic: ClassVar[Topic] = Topic("standings")
    readers: ClassVar[tuple[str, ...]] = ("awards",)

    setup_version: int
    """The version of `EventConfigured` under which they were scored."""
    standings: list[VersionedStanding]


class RescoringBegun(Message, frozen=True, kw_only=True):
    """One partition has standings that an older setup gave. Scoring tells this to itself."""

    topic: ClassVar[Topic] = Topic("rescoring", PARTITIONS, lanes=2)
    readers: ClassVar[tuple[str, ...]] = ("scoring",)

    partition: int
