"""Which service serves which route, as the services' own OpenAPI documents tell."""

import asyncio
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from starlette.exceptions import HTTPException
from starlette.routing import compile_path

from hamdays_shared.service import traits
from hamdays_shared.service.access import Rule
from hamdays_shared.service.peers import Peers, checked
from hamdays_shared.service.problems import ProblemError, unavailable
from hamdays_shared.settings import BACKENDS

_PATIENCE = 10


@dataclass(frozen=True)
class Route:
    service: str
    method: str
    template: str
    pattern: re.Pattern[str]
    rule: Rule
    max_body: int
    rate: str


class Directory:
    def __init__(self, peers: Peers) -> None:
        self._peers = peers
        self.documents: dict[str, dict[str, Any]] = {}
        self._routes: dict[int, list[Route]] = {}
        """By the number of their segments."""

    @property
    def missing(self) -> list[str]:
        return [service for service in BACKENDS if service not in self.documents]

    async def learn(self, services: list[str]) -> None:
        """A service that doesn't answer keeps the routes that it had."""
        await asyncio.gather(*map(self._learn, services))

    async def _learn(self, service: str) -> None:
        with suppress(ProblemError):
            response = await self._peers.send(service, "GET", "/openapi.json", timeout=_PATIENCE)
            document = checked(response).json()
            document["paths"] = {
                path: methods
                for path, methods in document["paths"].items()
                if not path.startswith("/internal")
            }
            if document != self.documents.get(service):
                self._take(service, document)

    def _take(self, service: str, document: dict[str, Any]) -> None:
        """In one step: a service that is known but has no routes would make its addresses 404."""
        documents = self.documents | {service: document}
        routes = [route for each in documents.items() for route in _routes(*each)]
        # `/logs/preview` comes before `/logs/{id}`.
        routes.sort(key=lambda route: route.template.count("{"))
        self.documents, self._routes = documents, {}
        for route in routes:
            self._routes.setdefault(route.template.count("/"), []).append(route)

    async def find(self, method: str, raw_path: str) -> tuple[Route, dict[str, str]]:
        """The route for a path that is still percent-encoded, and the path's parameters."""
        matches = self._match(raw_path)
        if self.missing and not any(route.method == method for route, _ in matches):
            await self.learn(self.missing)
            matches = self._match(raw_path)
        for route, parameters in matches:
            if route.method == method:
                return route, parameters
        if self.missing:
            raise unavailable()
        if matches:
            allowed = sorted({route.method for route, _ in matches})
            raise HTTPException(405, headers={"Allow": ", ".join(allowed)})
        raise HTTPException(404)

    def _match(self, raw_path: str) -> list[tuple[Route, dict[str, str]]]:
        if {".", ".."} & set(unquote(raw_path).split("/")):
            return []
        return [
            (route, {name: unquote(value) for name, value in match.groupdict().items()})
            for route in self._routes.get(raw_path.count("/"), ())
            if (match := route.pattern.match(raw_path))
        ]


def _routes(service: str, document: dict[str, Any]) -> Iterator[Route]:
    for template, methods in document["paths"].items():
        for method, operation in methods.items():
            yield Route(
                service,
                method.upper(),
                template,
                compile_path(template)[0],
                operation[traits.ACCESS],
                operation.get(traits.MAX_BODY, traits.DEFAULT_MAX_BODY),
                operation.get(traits.RATE, traits.DEFAULT_RATE),
            )
