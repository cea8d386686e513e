"""An event as pages know it: what ingest says of it, with its rules parsed."""

import math
from datetime import datetime, timedelta
from functools import cached_property
from typing import Literal

import httpx
import msgspec

from hamdays_shared.clock import now
from hamdays_shared.rules import Rules, load_rules
from hamdays_shared.service.access import Caller
from hamdays_shared.service.problems import ProblemError
from hamdays_shared.text import Text
from hamdays_web.gateway.api import Api
from hamdays_web.pages.addresses import url
from hamdays_web.pages.caching import Cache
from hamdays_web.pages.formats import day, days

_KEPT = 200


class Summary(msgspec.Struct, frozen=True):
    slug: str
    version: int
    title: Text
    start: datetime
    end: datetime | None
    closed_at: datetime | None
    takes_logs: bool
    takes_reports: bool

    @staticmethod
    def all_in(answer: httpx.Response) -> "list[Summary]":
        return msgspec.convert(answer.json()["events"], list[Summary])

    @property
    def phase(self) -> Literal["coming", "current", "past"]:
        if self.closed_at or (self.end and self.end <= now()):
            return "past"
        return "coming" if now() < self.start else "current"


class Event(Summary, frozen=True, dict=True):
    rules: Rules

    @cached_property
    def days(self) -> Text:
        """“1–10 October 2023”, by the event's own calendar."""
        first = self.start.astimezone(self.rules.zone).date()
        if self.end is None:
            return Text(f"From {day('en', first)}", f"С {day('ru', first)} г.")
        last = (self.end - timedelta(seconds=1)).astimezone(self.rules.zone).date()
        return Text(days("en", first, last), f"{days('ru', first, last)}\xa0г.")

    @cached_property
    def sections(self) -> tuple[str, ...]:
        """Its public pages, by the last segment of their addresses."""
        rules = self.rules
        optional = {
            "prizes": rules.prizes,
            "protocol": rules.groups or self.closed_at,
            "schedule": rules.teams.schedule,
            "swl": rules.listeners.allowed,
            "report": rules.reports.allowed,
        }
        return ("", "boards", "rules", "stations", *(name for name, has in optional.items() if has))

    def section_at(self, path: str) -> str | None:
        """The one that this address is in."""
        match path.lower().split("/"):
            case ["", "events", _]:
                return ""
            case ["", "events", _, section, *_] if section in self.sections:
                return section
        return None


class _Source(msgspec.Struct):
    rules: str
    start: datetime | None
    end: datetime | None


class Events:
    def __init__(self, api: Api) -> None:
        self._api = api
        self._events = Cache(_KEPT)
        self._rules = Cache(_KEPT)
        self._last_seen: dict[str, Event] = {}

    async def get(self, slug: str, age: float = 0) -> Event:
        """While ingest is down, an event is as it was last seen."""
        try:
            self._last_seen[slug] = await self._events.get(slug, age, lambda: self._fetch(slug))
        except ProblemError as problem:
            if problem.status < 500 or slug not in self._last_seen:
                self._last_seen.pop(slug, None)
                raise
        return self._last_seen[slug]

    async def _fetch(self, slug: str) -> Event:
        summary = msgspec.json.decode(await self._read(slug), type=Summary)
        # The title and dates tell an event from a deleted one of the same slug and version.
        key = (slug, summary.version, summary.title, summary.start, summary.end)
        rules = await self._rules.get(key, math.inf, lambda: self._parse(slug))
        return Event(**msgspec.structs.asdict(summary), rules=rules)

    async def _parse(self, slug: str) -> Rules:
        source = msgspec.json.decode(await self._read(slug, "rules"), type=_Source)
        return load_rules(source.rules, source.start, source.end)

    async def _read(self, *segments: str) -> bytes:
        path = url("api", "v1", "events", *segments)
        return (await self._api.call("GET", path, Caller())).content
