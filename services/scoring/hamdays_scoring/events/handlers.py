from hamdays_scoring.rescoring.handlers import begin_rescoring
from hamdays_scoring.schema import SETUPS
from hamdays_shared.database.connection import lock
from hamdays_shared.messages.base import PARTITIONS
from hamdays_shared.messages.events import EventConfigured
from hamdays_shared.service.runtime import Handlers, Work


async def take_setups(work: Work, messages: list[EventConfigured]) -> None:
    newest = {each.event: each for each in sorted(messages, key=lambda each: each.version)}
    await lock(work.session, *(f"scoring setup {slug}" for slug in newest))
    for slug, new in newest.items():
        old = await SETUPS.find(work, slug)
        if await SETUPS.keep(work, new) and not (old and _alike(old.configured, new)):
            await begin_rescoring(work, slug, range(PARTITIONS))


def _alike(old: EventConfigured, new: EventConfigured) -> bool:
    windows = [(each.base_revision, each.frozen_revision) for each in (old, new)]
    return old.scores_like(new) and windows[0] == windows[1]


HANDLERS: Handlers = {EventConfigured: take_setups}
