"""How long one new QSO takes to show in the API."""

import asyncio
import itertools
import statistics
import time
from collections.abc import Awaitable, Sequence

from benchmarks.event import START, record
from benchmarks.server import Server

_SAMPLES = 100
_LEAST_SAMPLES = 20
_PATIENCE = 60


def p95(samples: Sequence[float]) -> float:
    return statistics.quantiles(samples, n=20, method="inclusive")[-1]


class Probe:
    """Works a keen hunter from a station, each time on a band and mode not used before."""

    def __init__(self, server: Server, station: str, hunters: Sequence[str]) -> None:
        self._server = server
        self._station = station
        self._hunters = itertools.cycle(hunters)
        self._minutes = itertools.count(START, 60)
        self._bands = itertools.chain.from_iterable(
            itertools.repeat(band, len(hunters))
            for band in ("30m", "17m", "12m", "6m", "2m", "70cm")
        )

    async def once(self) -> float:
        """Seconds until both the hunter's points and the station's activity have moved."""
        hunter = next(self._hunters)
        watched = {hunter: "points", self._station: "activity"}
        before = {call: await self._figure(call, name) for call, name in watched.items()}
        qso = record(self._station, hunter, next(self._minutes), (next(self._bands), "CW"))
        began = time.perf_counter()
        await self._server.upload(qso.encode())
        for call, name in watched.items():
            while await self._figure(call, name) == before[call]:
                if time.perf_counter() - began > _PATIENCE:
                    raise RuntimeError(f"{call}: no change of {name} in {_PATIENCE} s after {qso}")
                await asyncio.sleep(0.005)
        return time.perf_counter() - began

    async def _figure(self, call: str, name: str) -> object:
        return (await self._server.call("GET", f"/participants/{call}"))[name]

    async def at_rest(self) -> float:
        return p95([await self.once() for _ in range(_SAMPLES)])

    async def during(self, work: Awaitable[object]) -> float:
        task = asyncio.ensure_future(work)
        samples = []
        while not task.done():
            samples.append(await self.once())
            await asyncio.sleep(0.1)
        await task
        # Too few for a percentile: the worst is the honest figure.
        return p95(samples) if len(samples) >= _LEAST_SAMPLES else max(samples)
