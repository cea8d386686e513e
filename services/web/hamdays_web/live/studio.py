"""The one loop for each event that refreshes all that its viewers watch."""

import asyncio
import logging
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Hashable
from contextlib import suppress
from functools import partial
from typing import Protocol, cast

from starlette.responses import Response, StreamingResponse

from hamdays_shared.service.problems import ProblemError, unavailable
from hamdays_web.live.feed import Feed
from hamdays_web.live.readings import Reader, Readings
from hamdays_web.pages import Visit

log = logging.getLogger(__name__)

TURN_SECONDS = 0.4
_CROWDED_TURN_SECONDS, _CROWD = 0.7, 500
"""Telling this many viewers costs so much that they are told less often."""
_LEAST_REST = 0.15
_KEEP_ALIVE_SECONDS = 20
_MOST_VIEWERS = 10_000
_CALLS_AT_ONCE = 500
# Each turn refreshes the most watched views, and then those that have waited longest.
_POPULAR_VIEWS, _OTHER_VIEWS = 6, 3


class View(Hashable, Protocol):
    """Parts of a page that are the same for all who watch an equal view."""

    async def html(self, reader: Reader) -> str: ...


Subject = View | str
"""A view, or a participant's home call."""
_Refresh = Callable[[], Awaitable[None]]


class Studio:
    def __init__(self, readings: Readings) -> None:
        self._readings = readings
        self._feeds: dict[str, dict[Subject, Feed]] = {}
        self._loops: dict[str, asyncio.Task[None]] = {}
        self._closed = False
        self.viewers = 0

    def stream(self, slug: str, subject: Subject) -> Response:
        if self._closed or self.viewers >= _MOST_VIEWERS:
            raise unavailable()
        headers = {"cache-control": "no-store", "x-accel-buffering": "no"}
        return StreamingResponse(self._watch(slug, subject), 200, headers, "text/event-stream")

    def close(self) -> None:
        """Ends every stream, so that the server can stop. Browsers come back by themselves."""
        self._closed = True
        for slug, feeds in self._feeds.items():
            self._loops[slug].cancel()
            for feed in feeds.values():
                feed.end()

    async def _watch(self, slug: str, subject: Subject) -> AsyncIterator[bytes]:
        if self._closed:
            return
        if slug not in self._feeds:
            self._feeds[slug] = {}
            self._loops[slug] = asyncio.create_task(self._run(slug, self._feeds[slug]))
        feeds = self._feeds[slug]
        feed = feeds.setdefault(subject, Feed())
        feed.viewers += 1
        self.viewers += 1
        try:
            async for message in feed.messages():
                yield message
        finally:
            feed.viewers -= 1
            self.viewers -= 1
            if not feed.viewers:
                del feeds[subject]
            if not feeds:
                del self._feeds[slug]
                self._loops.pop(slug).cancel()

    async def _run(self, slug: str, feeds: dict[Subject, Feed]) -> None:
        kept_alive = time.monotonic()
        while True:
            started = time.monotonic()
            await asyncio.gather(*map(_survived, self._turn(slug, feeds)))
            if started - kept_alive > _KEEP_ALIVE_SECONDS:
                kept_alive = started
                for feed in feeds.values():
                    feed.wake()
            turn = TURN_SECONDS if self.viewers < _CROWD else _CROWDED_TURN_SECONDS
            await asyncio.sleep(max(_LEAST_REST, started + turn - time.monotonic()))

    def _turn(self, slug: str, feeds: dict[Subject, Feed]) -> list[_Refresh]:
        calls = [(call, feed) for call, feed in feeds.items() if isinstance(call, str)]
        views = [(view, feed) for view, feed in feeds.items() if not isinstance(view, str)]
        views.sort(key=lambda each: -each[1].viewers)
        others = sorted(views[_POPULAR_VIEWS:], key=lambda each: each[1].refreshed)
        return [
            *(
                partial(_refresh_view, Reader(self._readings, slug, shared=True), view, feed)
                for view, feed in views[:_POPULAR_VIEWS] + others[:_OTHER_VIEWS]
            ),
            *(
                partial(_refresh_calls, self._readings, slug, dict(calls[at : at + _CALLS_AT_ONCE]))
                for at in range(0, len(calls), _CALLS_AT_ONCE)
            ),
        ]


async def _refresh_view(reader: Reader, view: View, feed: Feed) -> None:
    feed.refreshed = time.monotonic()
    feed.show(await view.html(reader))


async def _refresh_calls(readings: Readings, slug: str, feeds: dict[str, Feed]) -> None:
    """A participant's feed only says that there is news, and the page then reads itself again."""
    found = await readings.versions(slug, list(feeds))
    for call, feed in feeds.items():
        standing = found.get(call, {"points": 0, "activity": 0, "version": ""})
        feed.show("{points} {activity}\n{version}".format_map(standing))


async def _survived(refresh: _Refresh) -> None:
    """While a service is down, viewers keep what they have."""
    try:
        with suppress(ProblemError):
            await refresh()
    except Exception:
        log.exception("a live page could not be refreshed")


def stream_for(visit: Visit, slug: str, subject: Subject) -> Response:
    return cast(Studio, visit.request.app.state.studio).stream(slug, subject)
