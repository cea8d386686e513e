"""An event's public figures, read once for everybody while the site is busy."""

import time
from collections import deque
from collections.abc import Awaitable, Callable
from typing import Any, cast

import msgspec
from starlette.responses import HTMLResponse, Response

from hamdays_shared.service.access import Caller
from hamdays_shared.service.problems import ProblemError
from hamdays_web.gateway.api import Api
from hamdays_web.pages import Event, Visit, url
from hamdays_web.pages.caching import Cache
from hamdays_web.pages.events import Events

_PATIENCE = 5
_BUSY_PAGES, _BUSY_SECONDS = 60, 3
_BUSY_READS = 10
"""Under way at once: more than one page makes. A slow server is busy at any rate of pages."""
_MANY_HUNTERS = 2000
_SHARING_SECONDS = 10
_BEHIND_SECONDS = 15


class Readings:
    """On a quiet site a small event is read anew for each page, so what a page shows is exact."""

    def __init__(self, api: Api, events: Events) -> None:
        self._api = api
        self.events = events
        self.pages = Cache(200)
        self._cache = Cache(2000)
        self._visits: deque[float] = deque(maxlen=_BUSY_PAGES)
        self._own_reads = 0
        self._busy_until = 0.0
        self._large: set[str] = set()

    def for_page(self, slug: str) -> "Reader":
        now = time.monotonic()
        self._visits.append(now)
        is_popular = len(self._visits) == _BUSY_PAGES and now - self._visits[0] < _BUSY_SECONDS
        if is_popular or self._own_reads >= _BUSY_READS:
            self._busy_until = now + _SHARING_SECONDS
        return Reader(self, slug, shared=now < self._busy_until or slug in self._large)

    async def get(self, path: str, age: float, grace: float) -> Any:
        """The JSON, which all share and none may change."""
        self._own_reads += not age
        try:
            return await self._cache.get(path, age, lambda: self._fetch(path), grace)
        finally:
            self._own_reads -= not age

    async def versions(self, slug: str, calls: list[str]) -> Any:
        path = url("api", "v1", "events", slug, "versions", calls=",".join(calls))
        return (await self._fetch(path))["participants"]

    async def _fetch(self, address: str) -> Any:
        path, _, query = address.partition("?")
        answer = await self._api.call("GET", path, Caller(), params=query, timeout=_PATIENCE)
        return msgspec.json.decode(answer.content)

    def note_size(self, slug: str, hunters: int) -> None:
        if hunters >= _MANY_HUNTERS:
            self._large.add(slug)


class Reader:
    """The readings for one page, or for one turn of a stream. What can't be had is None."""

    def __init__(self, readings: Readings, slug: str, shared: bool) -> None:
        self._readings = readings
        self._slug = slug
        self.shared = shared
        self.failed = False

    async def event(self) -> Event:
        return await self._readings.events.get(self._slug, 1 if self.shared else 0)

    async def get(self, *segments: str, age: float, grace: float = 0, **query: object) -> Any:
        path = url("api", "v1", "events", self._slug, *segments, **query)
        try:
            return await self._readings.get(path, *((age, grace) if self.shared else (0, 0)))
        except ProblemError as problem:
            # A new event is unknown to the other services for a moment.
            if problem.status < 500 and problem.status != 404:
                raise
            self.failed |= problem.status >= 500
            return None

    async def statistics(self) -> Any:
        return await self.get("statistics", age=2, grace=10)

    async def bands(self) -> list[str]:
        """Those with a QSO."""
        found = await self.get("statistics", age=30, grace=300)
        return list(found["by_band"]) if found else []

    async def diploma_counts(self) -> dict[str, int]:
        found = await self.get("diplomas", "counts", age=2, grace=10)
        return {each["award"]: each["issued"] for each in found["awards"]} if found else {}

    async def places(self) -> list[dict[str, Any]]:
        found = await self.get("places", age=30, grace=300) or {"hunters": 0, "places": []}
        self._readings.note_size(self._slug, found["hunters"])
        return list(found["places"])

    async def signals(self, event: Event) -> list[dict[str, Any]]:
        found = event.phase == "current" and await self.get("on-air", age=3, grace=10)
        return found["signals"] if found else []

    async def is_behind(self) -> bool:
        status = await self.get("status", age=3, grace=10)
        return bool(status and (status["behind_seconds"] > _BEHIND_SECONDS or status["parked"]))


def reader_for(visit: Visit, slug: str) -> Reader:
    return cast(Readings, visit.request.app.state.readings).for_page(slug)


async def shared_page(
    visit: Visit, slug: str, build: Callable[[Reader], Awaitable[Response]]
) -> Response:
    """For a page with no form to POST. In a crowd, one rendering serves all who are anonymous."""
    reader = reader_for(visit, slug)
    if not reader.shared or visit.cookies.are_personal:
        return await build(reader)

    async def body() -> bytes:
        return bytes((await build(reader)).body)

    pages = cast(Readings, visit.request.app.state.readings).pages
    return visit.finish(HTMLResponse(await pages.get((visit.here(), visit.language), 1, body, 1)))
