"""Explaining a participant's score, without doing so anew for every visitor."""

import asyncio
import time
from dataclasses import dataclass, field

from hamdays_scoring.standings.lookup import entry_of, qsos_in, qsos_of
from hamdays_scoring.standings.storage import Stored
from hamdays_shared.radio.qso import Qso
from hamdays_shared.scoring import Standing
from hamdays_shared.scoring.explanation import Explanation
from hamdays_shared.service.runtime import Work
from hamdays_shared.service.setups import Setup
from hamdays_shared.threads import compute

_LONG_LOG = 5_000
_LONG_LOG_SECONDS = 15
"""A long log takes a while to explain and changes with every QSO, so it may be this much behind."""
_KEPT = 4


@dataclass
class _LongLogs:
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)
    kept: dict[tuple[int, str], tuple[int, float, Explanation]] = field(default_factory=dict)
    """By the setup's version and the call: the standing's version, when, and what was made."""


async def explanation_of(work: Work, setup: Setup, call: str) -> tuple[Standing, Explanation]:
    stored, pages = await entry_of(work, setup, call, _LONG_LOG)
    if stored.held < _LONG_LOG:
        return stored.standing, await _explain(setup, call, await qsos_in(pages, setup))
    return stored.standing, await _of_long_log(work, setup, stored)


async def _of_long_log(work: Work, setup: Setup, stored: Stored) -> Explanation:
    call = stored.standing.call
    logs = work.runtime.kept(_LongLogs)
    async with logs.turn:
        version, made_at, explanation = logs.kept.pop((setup.version, call), (0, 0.0, None))
        is_recent = version == stored.version or time.monotonic() - made_at < _LONG_LOG_SECONDS
        if explanation is None or not is_recent:
            explanation = await _explain(setup, call, await qsos_of(work, setup, call))
            version, made_at = stored.version, time.monotonic()
        logs.kept[setup.version, call] = (version, made_at, explanation)
        if len(logs.kept) > _KEPT:
            del logs.kept[next(iter(logs.kept))]
        return explanation


async def _explain(setup: Setup, call: str, qsos: list[Qso]) -> Explanation:
    return await compute(len(qsos), lambda: setup.judge.explain(call, qsos))
