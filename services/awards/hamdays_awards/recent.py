"""Answers that are costly to make, and that anyone may ask for."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

T = TypeVar("T")

_CHEAP = 0.1
_RESTS = 30
_MOST_KEPT = 64


@dataclass
class _Kept:
    making: asyncio.Lock = field(default_factory=asyncio.Lock)
    stamp: object = None
    value: Any = None
    good_until: float = 0


class Recent:
    """Keeps an answer thirty times as long as it took, so that a crowd costs little.

    Thus a small event's answers are never stale, and a huge one's are by a minute or so.
    """

    def __init__(self) -> None:
        self._kept: dict[Hashable, _Kept] = {}

    async def get(self, key: Hashable, stamp: object, make: Callable[[], Awaitable[T]]) -> T:
        """An answer that was made under another stamp is not used."""
        kept = self._kept[key] = self._kept.pop(key, _Kept())
        if len(self._kept) > _MOST_KEPT:
            del self._kept[next(iter(self._kept))]
        asked = time.monotonic()
        if kept.stamp == stamp and kept.good_until and kept.making.locked():
            return cast(T, kept.value)
        async with kept.making:
            if kept.stamp != stamp or kept.good_until < asked:
                began = time.monotonic()
                kept.value, kept.stamp = await make(), stamp
                took = time.monotonic() - began
                kept.good_until = began + took + (_RESTS * took if took > _CHEAP else 0)
        return cast(T, kept.value)
