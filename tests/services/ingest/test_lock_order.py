"""A corrected QSO follows its record while others wait for the same log."""

import asyncio

from hamdays_ingest.events.configuring import get_event
from hamdays_ingest.qsos.revising import lock_logs
from hamdays_shared.database.connection import driver
from tests.services.ingest.test_corrections import LOG, calls, correct, undo
from tests.support.adif import log, record
from tests.support.site import eventually, ok

_BEHIND_US = """
    SELECT count(*) = $1 FROM pg_locks
    WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))
"""


async def queued(event, *requests):
    """Lets the requests at RO80BK's log in this order, once all of them wait for it."""
    tasks = []
    async with event.site.runtimes["ingest"].work() as work:
        await lock_logs(work, await get_event(work, event.slug), ["RO80BK"])
        connection = await driver(work.session)
        for request in requests:
            tasks.append(asyncio.create_task(request))
            await eventually(lambda: connection.fetchval(_BEHIND_US, len(tasks)))
    return [ok(answer) for answer in await asyncio.gather(*tasks)]


async def test_a_correction_is_undone_while_its_record_goes(event):
    upload = await event.upload(log(record("RO80BK", "UA3ABC"), record("RO80GL", "DL1AA")))
    ok(await correct(event, call="UA3ABD"))
    await queued(event, event.request("DELETE", f"/logs/{upload['id']}"), undo(event))
    assert await calls(event) == []


async def test_a_correction_is_undone_while_its_record_comes_back(event):
    upload = await event.upload(LOG)
    ok(await correct(event, call="UA3ABD"))
    ok(await event.request("DELETE", f"/logs/{upload['id']}"))
    again = event.request("POST", "/logs", files={"file": ("log.adi", LOG)})
    await queued(event, again, undo(event, 1))
    assert await calls(event) == ["UA3ABC"]
