"""Changing an event's setup, and telling the other services."""

from typing import Any

from msgspec.structs import replace

from hamdays_ingest.events.tables import Event
from hamdays_ingest.schema import REVISIONS, SETUPS
from hamdays_shared.database.connection import driver, lock
from hamdays_shared.messages.events import EventConfigured
from hamdays_shared.service.problems import ProblemError, no_such_event
from hamdays_shared.service.runtime import Work
from hamdays_shared.service.setups import Setup
from hamdays_shared.text import Text

_FROZEN = Text(
    "The event is closed and its results are frozen. Reopen it first.",
    "Мероприятие закрыто, итоги зафиксированы. Сначала откройте его снова.",
)


async def find_event(work: Work, slug: str) -> Event | None:
    """Plain SQL, as on all of a live QSO's way: through the ORM it would cost a millisecond."""
    connection = await driver(work.session)
    row = await connection.fetchrow("SELECT * FROM ingest.events WHERE slug = $1", slug)
    return Event(**row) if row else None


async def get_event(work: Work, slug: str) -> Event:
    event = await find_event(work, slug)
    if event is None:
        raise no_such_event(slug)
    return event


async def lock_setup(work: Work, slug: str) -> None:
    """Take this before reading a setup in order to change it."""
    await lock(work.session, f"setup {slug}")


async def locked_setup(work: Work, slug: str, version: int | None = None) -> Setup:
    """For a change that was drafted from this version, if one is given."""
    await lock_setup(work, slug)
    setup = await SETUPS.get(work, slug)
    if version not in (None, setup.version):
        raise ProblemError(
            409,
            Text(
                "The event was changed while you were editing. Load it again and repeat your edit.",
                "Пока вы вносили правки, мероприятие изменили. Откройте его заново и повторите их.",
            ),
        )
    return setup


async def lock_open_event(work: Work, slug: str) -> Event:
    """The event, which then can't be closed until the transaction ends. A closed one is a 409."""
    await lock_setup(work, slug)
    if (await SETUPS.get(work, slug)).configured.closed_at:
        raise ProblemError(409, _FROZEN)
    return await get_event(work, slug)


async def create_event(work: Work, slug: str, **fields: Any) -> Setup:
    """The fields are those of `EventConfigured`."""
    work.session.add(Event(slug=slug))
    return await announce(work, EventConfigured(event=slug, version=0, **fields))


async def reconfigure(work: Work, slug: str, **changes: Any) -> Setup:
    """Changes these fields of `EventConfigured`. Setting or clearing `closed_at` freezes or thaws
    the results, and while they are frozen nothing that they depend on may change.
    """
    await lock_setup(work, slug)
    setup = await SETUPS.get(work, slug)
    old = setup.configured
    new = replace(old, **changes)
    if new == old:
        return setup
    if new.closed_at is None:
        new = replace(new, frozen_revision=None)
    elif old.closed_at is None:
        # Uploads under way hold this lock shared, so all below the frozen revision is committed.
        await lock(work.session, f"qsos {slug}")
        new = replace(new, frozen_revision=await next_revision(work))
    elif not _without_addresses(new).scores_like(_without_addresses(old)):
        raise ProblemError(409, _FROZEN)
    return await announce(work, new)


def _without_addresses(configured: EventConfigured) -> EventConfigured:
    return replace(configured, roster=tuple(replace(row, email=None) for row in configured.roster))


async def next_revision(work: Work) -> int:
    query = f"SELECT nextval('{REVISIONS.schema}.{REVISIONS.name}')"
    return int(await (await driver(work.session)).fetchval(query))


async def announce(work: Work, configured: EventConfigured) -> Setup:
    configured = replace(configured, version=await next_revision(work))
    await SETUPS.keep(work, configured)
    await work.publish(configured)
    return await SETUPS.get(work, configured.event)
