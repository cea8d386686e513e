"""From awards."""

from typing import ClassVar, Literal

import msgspec

from hamdays_shared.messages.base import Message, Topic

DiplomaState = Literal["issued", "awaiting_fee", "revoked"]
"""Only an issued diploma has a PDF. One that awaits its fee is earned and numbered."""


class DiplomaChange(msgspec.Struct, frozen=True, gc=False):
    call: str
    award: str
    number: str
    """Unique on the server, and the same for good: see `/verify/{number}`."""
    version: int
    """Of two changes of one diploma, the higher version holds."""
    state: DiplomaState
    fee: str | None = None
    """The id of the fee, while it is awaited."""


class DiplomasChanged(Message, frozen=True, kw_only=True):
    """Diplomas were issued, revoked, held for their fee or released."""

    topic: ClassVar[Topic] = Topic("diplomas")
    readers: ClassVar[tuple[str, ...]] = ("notify",)

    diplomas: list[DiplomaChange]


class PrizeWin(msgspec.Struct, frozen=True, gc=False):
    call: str
    prize: str
    place: int | None = None
    """For a prize that ranks its winners."""
    group: str | None = None


class PrizesWon(Message, frozen=True, kw_only=True):
    """These prizes of a closed event are final. One that is lost and won again comes anew."""

    topic: ClassVar[Topic] = DiplomasChanged.topic
    readers: ClassVar[tuple[str, ...]] = ("notify",)

    wins: list[PrizeWin]


class ClosingBegun(Message, frozen=True, kw_only=True):
    """A closed event's final results have yet to be drawn up. Awards tells this to itself."""

    topic: ClassVar[Topic] = Topic("closings")
    readers: ClassVar[tuple[str, ...]] = ("awards",)
