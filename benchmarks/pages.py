"""Pages under a crowd. The clients are bare sockets, since they share the cores with the server."""

import asyncio
import json
import random
import re
import time
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field

from benchmarks.event import MadeUpEvent, record
from benchmarks.latency import p95
from benchmarks.server import SLUG, Server

VIEWERS = 1000
PAGES_A_SECOND = 200
QSOS_A_SECOND = 20
_SECONDS = 15
_CONNECTIONS = 100
_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)

Connection = tuple[asyncio.StreamReader, asyncio.StreamWriter]


class _Audience(asyncio.Protocol):
    told = 0

    def data_received(self, data: bytes) -> None:
        self.told += 1


@dataclass
class Crowd:
    server: Server
    event: MadeUpEvent
    rate: int
    latencies: list[float] = field(default_factory=list)
    _audience: _Audience = field(default_factory=_Audience)
    _idle: asyncio.Queue[Connection] = field(default_factory=asyncio.Queue)
    _loggers: asyncio.Queue[Connection] = field(default_factory=asyncio.Queue)

    def __post_init__(self) -> None:
        self._chance = random.Random(self.rate)

    async def measure(self) -> tuple[float, float]:
        """Pages a second, and the p95 of their delays."""
        for pool in (self._idle, self._loggers):
            for _ in range(_CONNECTIONS):
                pool.put_nowait(await asyncio.open_connection("127.0.0.1", self.server.port))
        # Most watch the board, and a fifth their own page.
        own = [f"/participants/{call}/live" for call in self.event.hunters[: VIEWERS // 5]]
        streams = own + ["/live"] * (VIEWERS - len(own))
        viewers = [await self._open(path) for path in streams]
        await _at_rate(PAGES_A_SECOND // 4, 4, self._page)
        self.latencies.clear()
        began = time.perf_counter()
        await asyncio.gather(
            _at_rate(self.rate, _SECONDS, self._page),
            _at_rate(QSOS_A_SECOND, _SECONDS, self._qso),
        )
        seconds = time.perf_counter() - began
        if any(viewer.is_closing() for viewer in viewers) or self._audience.told < VIEWERS * 2:
            raise RuntimeError("the live viewers were not kept up to date")
        for viewer in viewers:
            viewer.close()
        for pool in (self._idle, self._loggers):
            while not pool.empty():
                pool.get_nowait()[1].close()
        return len(self.latencies) / seconds, p95(self.latencies)

    async def _open(self, path: str) -> asyncio.StreamWriter:
        connection = await asyncio.open_connection("127.0.0.1", self.server.port)
        await _ask(connection, f"GET /events/{SLUG}{path}")
        connection[1].transport.set_protocol(self._audience)
        return connection[1]

    async def _page(self, due: float) -> None:
        """Half are the leaderboard, and half the page of any hunter at all."""
        hunter = self._chance.choice(self.event.hunters)
        path = (
            f"/{hunter}"
            if hunter in self.event.points and self._chance.random() < 0.5
            else "/boards"
        )
        connection = await self._idle.get()
        await _fetch(connection, f"GET /events/{SLUG}{path}")
        self.latencies.append(time.perf_counter() - due)
        self._idle.put_nowait(connection)

    async def _qso(self, _due: float) -> None:
        station = self._chance.choice(self.event.stations)
        hunter = self._chance.choice(self.event.hunters)
        adif = record(station, hunter, int(time.time()), ("30m", "FT8"))
        connection = await self._loggers.get()
        headers = f"Authorization: Bearer {self.server.key}\r\nContent-Type: application/json\r\n"
        body = json.dumps({"adif": adif})
        await _fetch(connection, f"POST /api/v1/events/{SLUG}/qsos", headers, body)
        self._loggers.put_nowait(connection)


async def _fetch(connection: Connection, target: str, headers: str = "", body: str = "") -> None:
    length = _LENGTH.search(await _ask(connection, target, headers, body))
    assert length
    await connection[0].readexactly(int(length[1]))


async def _ask(connection: Connection, target: str, headers: str = "", body: str = "") -> bytes:
    """The head of the answer."""
    reader, writer = connection
    headers += f"Host: bench\r\nAccept-Encoding: gzip\r\nContent-Length: {len(body)}\r\n"
    writer.write(f"{target} HTTP/1.1\r\n{headers}\r\n{body}".encode())
    head = await reader.readuntil(b"\r\n\r\n")
    if not head.startswith(b"HTTP/1.1 200"):
        raise RuntimeError(f"{target}: {head.splitlines()[0]!r}")
    return head


async def _at_rate(rate: int, seconds: int, act: Callable[[float], Awaitable[None]]) -> None:
    """On schedule however slow the answers are, so that waiting in line counts as delay."""
    began = time.perf_counter()
    acts = []
    for number in range(rate * seconds):
        due = began + number / rate
        await asyncio.sleep(due - time.perf_counter())
        acts.append(asyncio.ensure_future(act(due)))
    await asyncio.gather(*acts)
