import asyncio
import json
from contextlib import AsyncExitStack
from types import SimpleNamespace

import httpx

from hamdays_web.app import create_app
from hamdays_web.live.feed import Feed
from tests.support.adif import log
from tests.support.running_event import recent, running_event
from tests.support.site import ADMIN_KEY, eventually
from tests.support.visitor import Visitor


async def contents(lines):
    """What a browser makes of a stream, message by message."""
    known = {}
    async for line in lines:
        if line.startswith("data: "):
            change = json.loads(line.removeprefix("data: "))
            known |= change["lines"]
            yield "\n".join(known[str(n)] for n in range(change["length"]))


async def until(stream, wanted):
    async with asyncio.timeout(60):
        while wanted not in await anext(stream):
            pass


async def test_a_viewer_gets_the_changed_lines_or_after_falling_behind_them_all():
    feed = Feed()
    feed.show("a\nb")
    messages = feed.messages()
    assert await anext(messages) == b'data: {"length":2,"lines":{"0":"a","1":"b"}}\n\n'
    feed.show("a\nc")
    assert await anext(messages) == b'data: {"length":2,"lines":{"1":"c"}}\n\n'
    feed.show("x\nc")
    feed.show("x\nd")
    assert await anext(messages) == b'data: {"length":2,"lines":{"0":"x","1":"d"}}\n\n'
    feed.end()
    assert await anext(messages, None) is None


async def test_a_crowd_is_told_a_few_at_a_time_and_nobody_is_left_out():
    feed = Feed()
    viewers = [feed.messages() for _ in range(200)]
    for viewer in viewers:
        await anext(viewer)
    waiting = [asyncio.ensure_future(anext(viewer)) for viewer in viewers]
    await asyncio.sleep(0)
    feed.show("a")
    await asyncio.sleep(0)
    assert 0 < sum(each.done() for each in waiting) < 100
    assert set(await asyncio.gather(*waiting)) == {b'data: {"length":1,"lines":{"0":"a"}}\n\n'}


async def test_an_upload_reaches_the_viewers_of_every_live_page(site):
    event = await running_event(site)
    expected = {
        "live": "<span>QSO in the logs</span>",
        "boards/live?by=band:40m": 'data-key="UA3ABC" data-value="5"',
        "participants/ua3abc/live": "5 0\n",
    }
    async with AsyncExitStack() as stack:
        streams = []
        for path in expected:
            opening = site.client.stream("GET", f"/events/{event.slug}/{path}")
            streams.append(contents((await stack.enter_async_context(opening)).aiter_lines()))
            await anext(streams[-1])
        await event.upload(log(recent("R1SPARK", "UA3ABC")))
        await asyncio.gather(*map(until, streams, expected.values()))


async def test_a_crowd_shares_its_readings_and_a_lone_visitor_gets_fresh_ones(site, event):
    app = create_app(site.settings)

    async def read():
        return await app.state.readings.for_page(event.slug).statistics()

    assert await read() is not await read()
    crowd = await asyncio.gather(*(read() for _ in range(40)))
    await app.state.api.peers.close()
    assert len({id(reading) for reading in crowd[10:]}) == 1


async def test_a_crowd_shares_a_page_only_within_a_language_and_without_a_session(site, event):
    app = create_app(site.settings)
    app.state.readings.note_size(event.slug, 100_000)

    async def seen(key, language):
        host, transport = SimpleNamespace(url="http://club.test"), httpx.ASGITransport(app)
        page = await Visitor(host, key, transport=transport).get(
            f"/events/{event.slug}/boards", headers={"accept-language": language}
        )
        return "/sign-out" in page.text, "Рейтинг" in page.text

    visitors = [(ADMIN_KEY, "en"), (None, "en"), (None, "ru"), (ADMIN_KEY, "ru")] * 2
    pages = await asyncio.gather(*(seen(*visitor) for visitor in visitors))
    await app.state.api.peers.close()
    assert pages == [(key is not None, language == "ru") for key, language in visitors]


class Counted:
    turns = 0

    async def html(self, reader):
        self.turns += 1
        return str(self.turns)


async def test_many_viewers_share_one_computation_and_leave_when_the_server_stops(site):
    app, view = create_app(site.settings), Counted()
    heard = []

    async def watch():
        own = []
        heard.append(own)
        async for message in app.state.studio.stream("any", view).body_iterator:
            own.append(message)

    async def all_have_heard():
        return len(heard) == 200 and all(len(own) > 2 for own in heard)

    viewers = asyncio.gather(*(watch() for _ in range(200)))
    await eventually(all_have_heard)
    app.state.end_streams()
    await viewers
    await app.state.api.peers.close()
    assert view.turns <= len(heard[0])
    assert app.state.studio.viewers == 0
