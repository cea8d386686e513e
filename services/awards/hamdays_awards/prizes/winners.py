"""The winners of a closed event, or the leaders so far of an open one."""

import asyncio
from typing import NamedTuple

from hamdays_awards.closing.results import final_results
from hamdays_awards.prizes.deciding import Outcome, decide
from hamdays_awards.prizes.evidence import contenders, entries_of, with_jury
from hamdays_awards.recent import Recent
from hamdays_awards.schema import SETUPS
from hamdays_shared.service.runtime import Runtime
from hamdays_shared.service.setups import Setup


class Known(NamedTuple):
    setup: Setup
    outcome: Outcome
    final: bool


async def winners_of(runtime: Runtime, slug: str, *, fresh: bool) -> Known:
    """Unless they must be `fresh`, a big event's leaders may be a minute old."""
    async with runtime.work() as work:
        setup = await SETUPS.get(work, slug)
        if final := await final_results(work, setup):
            return Known(setup, await with_jury(work, setup, final.outcome), final=True)
    if fresh:
        outcome = await _so_far(runtime, setup)
    else:
        recent = runtime.kept(Recent)
        outcome = await recent.get((slug, "prizes"), setup.version, lambda: _so_far(runtime, setup))
    async with runtime.work() as work:
        return Known(setup, await with_jury(work, setup, outcome), final=False)


async def _so_far(runtime: Runtime, setup: Setup) -> Outcome:
    standings, entries = await contenders(runtime, setup), await entries_of(runtime, setup)
    return await asyncio.to_thread(decide, setup.rules, standings, entries)
