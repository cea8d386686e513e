"""A sender and some readers on either bus, with messages of the tests' own."""

import asyncio
import contextlib
import itertools
from typing import ClassVar

from hamdays_shared.bus import backlog, tables
from hamdays_shared.bus.outbox import Outbox, Outgoing
from hamdays_shared.bus.reader import Reader
from hamdays_shared.bus.transport import transport_for
from hamdays_shared.database.connection import Database, driver
from hamdays_shared.database.migrations import migrate
from hamdays_shared.messages.base import Message, Topic
from hamdays_shared.settings import Settings
from hamdays_shared.tracing import trace
from tests.support.site import eventually

_events = itertools.count(1)


class Noted(Message, frozen=True, kw_only=True):
    topic: ClassVar[Topic] = Topic("notes", 4)
    readers: ClassVar[tuple[str, ...]] = ("clerk",)
    text: str


class Hurried(Noted, frozen=True, kw_only=True):
    topic: ClassVar[Topic] = Topic("notes-live", 4, mixes=True)


class Piled(Noted, frozen=True, kw_only=True):
    topic: ClassVar[Topic] = Topic("piles", 4, gathers=True, lanes=2)


class Announced(Noted, frozen=True, kw_only=True):
    topic: ClassVar[Topic] = Topic("news")
    readers: ClassVar[tuple[str, ...]] = ("clerk", "herald")


class Bench:
    """A reader writes each note into a table, in the transaction that the bus gives it."""

    def __init__(self, database, settings):
        self.database = database
        self.settings = settings
        self.event = ""
        self.refused = set()
        self.gates = {}
        self.batches = []
        self._tasks = {}

    def begin_test(self):
        self.event = f"event-{next(_events)}"
        self.batches.clear()

    async def start(self, *names):
        """A name is a service's, or that and a number for one of its several processes."""
        transports = [self.start_unready(name) for name in names]

        async def ready():
            return all(transport.ready for transport in transports)

        await eventually(ready)

    def start_unready(self, name):
        service = name.rstrip("0123456789")
        kinds = {"clerk": [Noted, Hurried, Piled, Announced], "herald": [Announced]}.get(
            service, []
        )

        async def handle(session, notes):
            await self._write(name, session, notes)

        reader = Reader(service, self.database, dict.fromkeys(kinds, handle), (0.05, 0.05))
        transport = transport_for(reader, self.settings)
        self._tasks[name] = asyncio.create_task(transport.run())
        return transport

    async def stop(self, *names):
        tasks = [self._tasks.pop(name) for name in names or list(self._tasks)]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    async def _write(self, name, session, notes):
        self.batches.append([note.text for note in notes])
        for note in notes:
            await (await driver(session)).execute(
                "INSERT INTO notes VALUES ($1, $2, $3, $4)",
                note.event,
                name,
                note.text,
                trace.get(),
            )
            if note.text in self.gates:
                await self.gates[note.text].wait()
            if note.text in self.refused:
                raise FileNotFoundError(f"no {note.text}")

    async def write(self, session, *texts, kind=Noted, partition=0):
        notes = [Outgoing.of(kind(event=self.event, text=text), partition) for text in texts]
        await Outbox("author").send(session, notes)

    async def publish(self, *texts, **options):
        async with self.database.transaction() as session:
            await self.write(session, *texts, **options)

    async def fetch(self, query, *arguments):
        async with self.database.transaction() as session:
            return [tuple(row) for row in await (await driver(session)).fetch(query, *arguments)]

    async def notes(self, reader="clerk"):
        query = "SELECT text FROM notes WHERE event = $1 AND reader LIKE $2 ORDER BY text"
        return [text for (text,) in await self.fetch(query, self.event, f"{reader}%")]

    async def has(self, *texts):
        async def written():
            return set(texts) <= set(await self.notes())

        await eventually(written)

    async def lags(self):
        async with self.database.transaction() as session:
            return await backlog.lags(session, self.event)

    async def settled_notes(self):
        async def settled():
            return not await self.lags()

        await eventually(settled)
        return await self.notes()


@contextlib.asynccontextmanager
async def new_bench(database_url, kafka, **settings):
    bench = Bench(Database(database_url), Settings(kafka=kafka, **settings))
    try:
        await migrate(bench.database, tables.SCHEMA)
        await bench.fetch("CREATE TABLE notes (event text, reader text, text text, trace text)")
        bench.begin_test()
        yield bench
    finally:
        await bench.stop()
        await bench.database.close()
