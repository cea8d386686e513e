import asyncio

import pytest

from hamdays_shared.service.peers import Peers
from hamdays_shared.settings import BACKENDS
from hamdays_web.gateway.directory import Directory


@pytest.fixture
async def directory(site):
    peers = Peers(site.settings)
    yield Directory(peers)
    await peers.close()


async def test_an_upload_that_comes_while_web_learns_the_routes_finds_its_own(directory):
    learning = asyncio.create_task(directory.learn(list(BACKENDS)))
    # The very turn of the event loop in which the last service has answered.
    while directory.missing and not learning.done():  # noqa: ASYNC110
        await asyncio.sleep(0)
    route, _ = await directory.find("POST", "/api/v1/events/kuban/logs")
    await learning
    assert route.service == "ingest"
