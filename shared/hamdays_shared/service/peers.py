"""Calling another service over HTTP."""

import json
from typing import Any, TypeVar

import httpx
import msgspec
from httpx_aiohttp import AiohttpTransport
from starlette.requests import ClientDisconnect

from hamdays_shared.service.access import CALLER_HEADER, SERVICE, Caller
from hamdays_shared.service.problems import MEDIA_TYPE, ProblemError, unavailable
from hamdays_shared.settings import Settings
from hamdays_shared.text import Text
from hamdays_shared.tracing import TRACE_HEADER, trace

T = TypeVar("T")

_STANDARD_MEMBERS = frozenset({"type", "title", "status", "detail", "messages"})


class Peers:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._authorization = f"Bearer {settings.peer_token()}"
        # Used with no client around it, this takes a quarter of the CPU time of httpx's own.
        self._transport = AiohttpTransport(
            # Shorter than the servers' keep-alive, so that they never close one as we reuse it.
            limits=httpx.Limits(keepalive_expiry=20),
            trust_env=False,
        )

    async def send(
        self,
        service: str,
        method: str,
        path: str,
        caller: Caller = SERVICE,
        **options: Any,
    ) -> httpx.Response:
        """Any answer of the service. Raises a 503 problem if there is none.

        Options are those of an `httpx.Request`, and `timeout` in seconds.
        """
        headers = {
            **options.pop("headers", {}),
            "authorization": self._authorization,
            # Headers are ASCII, and a caller's name need not be.
            CALLER_HEADER: json.dumps(msgspec.to_builtins(caller)),
            TRACE_HEADER: trace.get(),
        }
        if query := httpx.QueryParams(options.pop("params", None)):
            # Given apart, they would have httpx parse the address twice.
            path = f"{path}?{query}"
        request = httpx.Request(
            method,
            self._settings.url_of(service) + path,
            headers=headers,
            extensions={"timeout": {"connect": 5, "read": options.pop("timeout", 600)}},
            **options,
        )
        try:
            response = await self._transport.handle_async_request(request)
            try:
                await response.aread()
            finally:
                await response.aclose()
        except httpx.TransportError as error:
            raise _fault_of_body(error) or unavailable() from error
        return response

    async def get(self, service: str, path: str, kind: type[T], **params: Any) -> T:
        """The decoded answer. Raises the service's own problem if it refuses."""
        response = checked(await self.send(service, "GET", path, params=params))
        return msgspec.json.decode(response.content, type=kind)

    async def close(self) -> None:
        await self._transport.aclose()


def _fault_of_body(error: BaseException) -> Exception | None:
    """What a body that was being passed on raised, and aiohttp has wrapped."""
    cause = error.__cause__ and error.__cause__.__cause__
    return cause if isinstance(cause, ProblemError | ClientDisconnect) else None


def checked(response: httpx.Response) -> httpx.Response:
    """The response, unless it is a refusal: that is raised as the problem that it tells of."""
    if not response.is_error:
        return response
    if response.headers.get("content-type") != MEDIA_TYPE:
        raise unavailable()
    document = response.json()
    members = {name: value for name, value in document.items() if name not in _STANDARD_MEMBERS}
    raise ProblemError(response.status_code, Text(**document["messages"]), **members)
