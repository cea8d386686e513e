"""One thing that changes, told to any number of viewers as server-sent events."""

import asyncio
from collections.abc import AsyncIterator

import msgspec

_NOTHING_NEW = b":\n\n"
_WOKEN_AT_ONCE = 20


class Feed:
    """Its content is lines of text, and a message holds only the lines that have changed.

    Nothing queues up behind a slow viewer: one who has missed a message gets the whole content.
    """

    def __init__(self) -> None:
        self.viewers = 0
        self.refreshed = 0.0
        self._lines: list[str] = []
        self._version = 0
        self._change = self._whole = b""
        self._waiting: list[asyncio.Event] = []
        self._ended = False

    def show(self, content: str) -> None:
        lines, old = content.split("\n"), self._lines
        if lines != old:
            changed = {n: line for n, line in enumerate(lines) if old[n : n + 1] != [line]}
            self._change = _message(len(lines), changed)
            self._whole = _message(len(lines), dict(enumerate(lines)))
            self._lines = lines
            self._version += 1
            self.wake()

    def wake(self) -> None:
        """With nothing new, viewers get a comment, which keeps proxies from hanging up."""
        waiting, self._waiting = self._waiting, []
        _wake_in_turn(waiting)

    def end(self) -> None:
        self._ended = True
        self.wake()

    async def messages(self) -> AsyncIterator[bytes]:
        seen = 0
        while not self._ended:
            self._waiting.append(woken := asyncio.Event())
            missed, seen = self._version - seen, self._version
            yield {0: _NOTHING_NEW, 1: self._change}.get(missed, self._whole)
            await woken.wait()


def _wake_in_turn(waiting: list[asyncio.Event]) -> None:
    """A few at each turn of the event loop, so that no page waits behind a thousand viewers."""
    for _ in range(min(len(waiting), _WOKEN_AT_ONCE)):
        waiting.pop().set()
    if waiting:
        asyncio.get_running_loop().call_soon(_wake_in_turn, waiting)


def _message(length: int, lines: dict[int, str]) -> bytes:
    return b"data: " + msgspec.json.encode({"length": length, "lines": lines}) + b"\n\n"
