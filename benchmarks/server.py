"""`hamdays serve` as the benchmark uses it: over HTTP, and watched from outside."""

import asyncio
import os
import secrets
import socket
import sys
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import httpx
import psutil
from prometheus_client.parser import text_string_to_metric_families

from benchmarks.event import PRESET, MadeUpEvent

SLUG = "bench"
_UPLOADERS = 3


class Server:
    def __init__(self, process: psutil.Process, port: int, key: str) -> None:
        self.port = port
        self.key = key
        self.peak_bytes = 0
        self._process = process
        self._client = httpx.AsyncClient(
            base_url=f"http://127.0.0.1:{port}",
            headers={"Authorization": f"Bearer {key}"},
            timeout=600,
            trust_env=False,
        )

    async def call(self, method: str, path: str, **options: Any) -> Any:
        response = await self._client.request(method, f"/api/v1/events/{SLUG}{path}", **options)
        return response.raise_for_status().json()

    async def upload(self, content: bytes) -> Any:
        return await self.call("POST", "/logs", files={"file": ("log.adi", content)})

    async def settle(self) -> None:
        while not (status := await self.call("GET", "/status"))["settled"]:
            if status["parked"]:
                raise RuntimeError("a message was parked")
            await asyncio.sleep(0.1)

    async def load(self, event: MadeUpEvent) -> float:
        """Seconds from the first upload until every standing is final."""
        await self.call("PUT", "", json={"preset": PRESET})
        await self.call("PUT", "/roster", files={"file": event.roster.read_bytes()})
        await self.settle()
        logs = iter(event.logs)

        async def uploader() -> None:
            for log in logs:
                await self.upload(log.read_bytes())

        began = time.perf_counter()
        await asyncio.gather(*(uploader() for _ in range(_UPLOADERS)))
        await self.settle()
        return time.perf_counter() - began

    async def metric(self, name: str) -> float:
        text = (await self._client.get("/metrics")).raise_for_status().text
        families = text_string_to_metric_families(text)
        return sum(s.value for family in families for s in family.samples if s.name == name)

    def services(self) -> list[psutil.Process]:
        family = [self._process, *self._process.children(recursive=True)]
        return [each for each in family if "postgres" not in each.name()]

    async def watch_memory(self) -> None:
        processes = self.services()
        while True:
            self.peak_bytes = max(self.peak_bytes, sum(p.memory_info().rss for p in processes))
            await asyncio.sleep(0.2)

    async def ready(self) -> None:
        while self._process.is_running():
            with suppress(httpx.TransportError):
                if (await self._client.get("/healthz")).is_success:
                    return
            await asyncio.sleep(0.2)
        raise RuntimeError("the server did not start")

    async def close(self) -> None:
        await self._client.aclose()


@asynccontextmanager
async def serving(kafka: str = "") -> AsyncIterator[Server]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    key = secrets.token_hex(20)
    settings = {"HAMDAYS_ADMIN_TOKEN": key, "HAMDAYS_KAFKA": kafka, "HAMDAYS_LOG_LEVEL": "warning"}
    inherited = {name: v for name, v in os.environ.items() if not name.startswith("HAMDAYS_")}
    with TemporaryDirectory() as folder:
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-m", "hamdays_cli", "serve"),
            *("--data", Path(folder) / "data", "--port", str(port)),
            env=inherited | settings,
            stdout=asyncio.subprocess.DEVNULL,
        )
        server = Server(psutil.Process(process.pid), port, key)
        try:
            await server.ready()
            watching = asyncio.create_task(server.watch_memory())
            yield server
            watching.cancel()
        finally:
            await server.close()
            with suppress(ProcessLookupError):
                process.terminate()
            await process.wait()
