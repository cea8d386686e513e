"""Pages under a crowd. The clients are bare sockets, since they share the cores with the server."""

import asyncio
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


@dataclass
class Crowd:
    server: Server
    event: MadeUpEvent
    rate: int
    latencies: list[float] = field(default_factory=list)
    streamed: int = 0
    _idle: asyncio.Queue[Connection] = field(default_factory=asyncio.Queue)

    def __post_init__(self) -> None:
        self._chance = random.Random(self.rate)

    async def measure(self) -> tuple[float, float]:
        """Pages a second, and the p95 of their delays."""
        for _ in range(_CONNECTIONS):
            self._idle.put_nowait(await asyncio.open_connection("127.0.0.1", self.server.port))
        # Most watch the board, and a fifth their own page.
        own = [f"/participants/{call}/live" for call in self.event.hunters[: VIEWERS // 5]]
        streams = own + ["/live"] * (VIEWERS - len(own))
        viewers = [asyncio.create_task(self._watch(await self._open(path))) for path in streams]
        await _at_rate(PAGES_A_SECOND // 4, 4, self._page)
        self.latencies.clear()
        began = time.perf_counter()
        await asyncio.gather(
            _at_rate(self.rate, _SECONDS, self._page),
            _at_rate(QSOS_A_SECOND, _SECONDS, self._qso),
        )
        seconds = time.perf_counter() - began
        if any(viewer.done() for viewer in viewers) or self.streamed < VIEWERS * 2:
            raise RuntimeError("the live viewers were not kept up to date")
        for viewer in viewers:
            viewer.cancel()
        while not self._idle.empty():
            self._idle.get_nowait()[1].close()
        return len(self.latencies) / seconds, p95(self.latencies)

    async def _open(self, path: str) -> Connection:
        connection = await asyncio.open_connection("127.0.0.1", self.server.port)
        await _ask(connection, path)
        return connection

    async def _watch(self, connection: Connection) -> None:
        try:
            while await connection[0].read(1 << 16):
                self.streamed += 1
        finally:
            connection[1].close()

    async def _page(self, due: float) -> None:
        """Half are the leaderboard, and half the page of any hunter at all."""
        hunter = self._chance.choice(self.event.hunters)
        path = (
            f"/{hunter}"
            if hunter in self.event.points and self._chance.random() < 0.5
            else "/boards"
        )
        connection = await self._idle.get()
        length = _LENGTH.search(await _ask(connection, path))
        assert length
        await connection[0].readexactly(int(length[1]))
        self.latencies.append(time.perf_counter() - due)
        self._idle.put_nowait(connection)

    async def _qso(self, _due: float) -> None:
        station = self._chance.choice(self.event.stations)
        hunter = self._chance.choice(self.event.hunters)
        adif = record(station, hunter, int(time.time()), ("30m", "FT8"))
        await self.server.call("POST", "/qsos", json={"adif": adif})


async def _ask(connection: Connection, path: str) -> bytes:
    reader, writer = connection
    request = f"GET /events/{SLUG}{path} HTTP/1.1\r\nHost: bench\r\nAccept-Encoding: gzip\r\n\r\n"
    writer.write(request.encode())
    head = await reader.readuntil(b"\r\n\r\n")
    if not head.startswith(b"HTTP/1.1 200"):
        raise RuntimeError(f"{path}: {head.splitlines()[0]!r}")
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
