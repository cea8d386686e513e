"""Web as an ASGI application. Like the other services it is made of features with `routes.py`."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial

from fastapi import FastAPI
from fastapi.routing import APIRoute
from starlette.middleware.gzip import GZipMiddleware

from hamdays_shared.loops import forever
from hamdays_shared.service.definition import feature_files
from hamdays_shared.settings import BACKENDS, Settings
from hamdays_web.gateway.api import Api
from hamdays_web.gateway.proxy import Proxy
from hamdays_web.live.readings import Readings
from hamdays_web.live.studio import Studio
from hamdays_web.pages.errors import answer_with_pages
from hamdays_web.pages.events import Events
from hamdays_web.pages.guards import stated_rules
from hamdays_web.pages.shield import Shield

_RELEARN_SECONDS = 60
_NOT_PAGES = ("hamdays_web.gateway.routes", "hamdays_web.pages.routes")


def create_app(settings: Settings) -> FastAPI:
    app = FastAPI(lifespan=_running, openapi_url=None)
    app.state.api = Api(settings)
    app.state.events = Events(app.state.api)
    app.state.readings = Readings(app.state.api, app.state.events)
    app.state.studio = Studio(app.state.readings)
    # The server calls this before it waits for connections to close.
    app.state.end_streams = app.state.studio.close
    app.state.rules = {}
    answer_with_pages(app)
    app.add_middleware(Proxy, api=app.state.api)
    app.add_middleware(Shield)
    app.add_middleware(GZipMiddleware, compresslevel=4)
    routes = []
    for feature in feature_files("hamdays_web", "routes"):
        if feature.__name__ not in _NOT_PAGES:
            app.state.rules |= stated_rules(feature.router)
        routes += feature.router.routes
    # A flat list is matched several times faster than routers within a router.
    app.routes.extend(sorted(routes, key=_turn))
    return app


def _turn(route: APIRoute) -> tuple[bool, bool]:
    """An event's public pages are the busiest, and are tried first. A participant's is the last of
    them: a call may hold strokes, so that page would hide the others.
    """
    return not route.path.startswith("/events/"), ":path}" in route.path


@asynccontextmanager
async def _running(app: FastAPI) -> AsyncIterator[None]:
    api: Api = app.state.api
    # A service may be upgraded while web runs.
    learn = partial(api.directory.learn, list(BACKENDS))
    learning = asyncio.create_task(forever("learning routes", learn, _RELEARN_SECONDS))
    try:
        yield
    finally:
        learning.cancel()
        await api.peers.close()
