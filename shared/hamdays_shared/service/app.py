"""A service as an ASGI application, with its bus and its jobs running beside its routes."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial
from typing import Any

from fastapi import APIRouter, FastAPI
from fastapi.routing import APIRoute

from hamdays_shared.bus import tables as bus_tables
from hamdays_shared.bus.outbox import Outbox, prune
from hamdays_shared.bus.reader import Handler, Reader
from hamdays_shared.bus.transport import transport_for
from hamdays_shared.database.connection import Database, Session
from hamdays_shared.database.migrations import migrate
from hamdays_shared.loops import forever
from hamdays_shared.messages.base import Message
from hamdays_shared.service import health
from hamdays_shared.service.access import Guard
from hamdays_shared.service.definition import Service
from hamdays_shared.service.gate import Gate
from hamdays_shared.service.peers import Peers
from hamdays_shared.service.problems import answer_with_problems
from hamdays_shared.service.runtime import Runtime, Work
from hamdays_shared.service.traits import ACCESS
from hamdays_shared.settings import Settings

_PRUNE_SECONDS = 10


def create_app(service: Service, settings: Settings) -> FastAPI:
    app = FastAPI(
        title=service.name,
        lifespan=partial(_running, service, settings),
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
    )
    app.add_middleware(Gate, token=settings.peer_token())
    answer_with_problems(app)
    for router in service.routers:
        _state_rules(router)
    # A flat list is matched several times faster than routers within a router.
    app.routes.extend(
        route for router in (*service.routers, health.router) for route in router.routes
    )
    return app


def _state_rules(router: APIRouter) -> None:
    """Puts each route's access rule where web reads it. A route without one can't be served."""
    for route in router.routes:
        if not isinstance(route, APIRoute):
            raise TypeError(f"{route} is not a plain route, so its access rule can't be read")
        calls = [dependency.call for dependency in route.dependant.dependencies]
        rules = [call.rule for call in calls if isinstance(call, Guard)]
        if len(rules) != 1:
            raise TypeError(f"{route.path} must state exactly one access rule")
        route.openapi_extra = {**(route.openapi_extra or {}), ACCESS: rules[0]}


@asynccontextmanager
async def _running(service: Service, settings: Settings, app: FastAPI) -> AsyncIterator[None]:
    database = Database(settings.postgres_url())
    runtime = app.state.runtime = Runtime(settings, database, Outbox(service.name), Peers(settings))
    tasks: list[asyncio.Task[Any]] = []
    try:
        await migrate(database, bus_tables.SCHEMA)
        await migrate(database, service.schema)
        for job in service.jobs:
            if job.every is None:
                await job.run(runtime)
            else:
                repeated = forever(job.run.__name__, partial(job.run, runtime), job.every)
                tasks.append(asyncio.create_task(repeated))
        reader = Reader(service.name, database, _bound_handlers(service, runtime))
        app.state.transport = transport_for(reader, settings)
        tasks.append(asyncio.create_task(app.state.transport.run()))
        pruning = forever("pruning", partial(prune, database), _PRUNE_SECONDS)
        tasks.append(asyncio.create_task(pruning))
        yield
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        await runtime.close()


def _bound_handlers(service: Service, runtime: Runtime) -> dict[type[Message], Handler]:
    async def handle(kind: type[Message], session: Session, messages: list[Any]) -> None:
        await service.handlers[kind](Work(runtime, session), messages)

    return {kind: partial(handle, kind) for kind in service.handlers}
