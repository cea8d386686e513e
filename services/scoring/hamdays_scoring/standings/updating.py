"""Bringing some of an event's standings up to date. All scoring in the service is done here."""

import asyncio
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import partial

from hamdays_scoring.schema import SETUPS
from hamdays_scoring.standings.account import Account
from hamdays_scoring.standings.keeping import LONG, WORTH_KEEPING, OpenAccounts
from hamdays_scoring.standings.storage import Books, Brief, Stored, changes_in, encode_page
from hamdays_shared.database.connection import driver, lock
from hamdays_shared.messages.qsos import Packed, QsoChange
from hamdays_shared.messages.standings import AwardsChanged, VersionedStanding
from hamdays_shared.scoring import Standing
from hamdays_shared.service.runtime import Work
from hamdays_shared.service.setups import Setup
from hamdays_shared.threads import compute

_LOOSE_PAGES = 64
"""A ledger with more pages than this is bound into one when it is next read."""

_STANDINGS_PER_MESSAGE = 500

_BULK_CALLS = 50
_NEWCOMER = Brief(0, 0, None)

News = Mapping[str, Sequence[Packed]]
"""For each call, its new changes: none, if it is only to be scored again."""


class _BulkTurn(asyncio.Lock):
    """Big batches are scored one at a time, each while PostgreSQL stores the one before."""


async def open_books(
    work: Work, slug: str, partitions: Iterable[int]
) -> tuple[Books, Setup | None]:
    """Locks the partitions, and only then reads the setup.

    In that order, a new setup is either seen here or followed by its rescoring of these partitions.
    """
    await lock(work.session, *(f"standings {slug} {partition}" for partition in partitions))
    return Books(await driver(work.session), slug), await SETUPS.find(work, slug)


async def update(work: Work, books: Books, setup: Setup | None, news: News) -> None:
    old = await books.briefs(news)
    # By the clock, so that versions go on growing even after this schema is rebuilt from nothing.
    version = max([time.time_ns() // 1000, *(each.version + 1 for each in old.values())])
    if setup is None:
        await books.append(version, {call: encode_page(news[call]) for call in news})
        await books.save(version, 0, [Stored(version, 0, Standing(call)) for call in news])
        return

    open_accounts = work.runtime.kept(OpenAccounts)
    batch = _Batch(setup, version)
    for call, brief in old.items():
        if account := open_accounts.take(setup, call, brief.version):
            batch.accounts[call] = account
    turn = work.runtime.kept(_BulkTurn) if len(news) > _BULK_CALLS else nullcontext()
    # An open account may turn out to be of no use, and its ledger is then read as well.
    while news:
        unread = [call for call in news if call in old and call not in batch.accounts]
        history = await books.pages(unread)
        size = sum(map(len, news.values())) + sum(old[call].held for call in unread)
        async with turn:
            news = await compute(size, partial(batch.score, news, history))

    await books.tear_out(batch.bound)
    await books.append(version, batch.pages)
    await books.save(version, setup.version, batch.scored)
    await _tell_awards(work, setup, old, batch.scored)
    for call, account in batch.accounts.items():
        open_accounts.keep(call, version, account)


@dataclass
class _Batch:
    setup: Setup
    version: int
    accounts: dict[str, Account] = field(default_factory=dict)
    pages: dict[str, bytes] = field(default_factory=dict)
    bound: list[str] = field(default_factory=list)
    scored: list[Stored] = field(default_factory=list)

    def score(self, news: News, history: Mapping[str, Sequence[bytes]]) -> News:
        """Returns the news that an open account could not take."""
        refused = {}
        for call, packed in news.items():
            page = encode_page(packed)
            changes = changes_in([page])
            account = self.accounts.pop(call, None)
            if account is None:
                account = self._reopen(call, history.get(call, ()), changes)
            elif account.can_add(changes):
                account.add(changes)
            else:
                refused[call] = packed
                continue
            if packed:
                self.pages.setdefault(call, page)
            # Few of those who are merely scored again will have another QSO soon.
            if account.size >= (WORTH_KEEPING if packed else LONG):
                self.accounts[call] = account
            self.scored.append(Stored(self.version, account.held, account.tally.standing()))
        return refused

    def _reopen(self, call: str, pages: Sequence[bytes], changes: list[QsoChange]) -> Account:
        whole = changes_in(pages) + changes
        if len(pages) > _LOOSE_PAGES:
            self.bound.append(call)
            self.pages[call] = encode_page(whole)
        return Account(self.setup, call, whole)


async def _tell_awards(
    work: Work, setup: Setup, old: Mapping[str, Brief], scored: Sequence[Stored]
) -> None:
    changed = [
        VersionedStanding(new.version, new.standing)
        for new in scored
        if _diplomas(new.standing) != _diplomas(old.get(new.standing.call, _NEWCOMER).decorated)
    ]
    await work.publish(
        *(
            AwardsChanged(
                event=setup.slug,
                setup_version=setup.version,
                standings=changed[start : start + _STANDINGS_PER_MESSAGE],
            )
            for start in range(0, len(changed), _STANDINGS_PER_MESSAGE)
        )
    )


def _diplomas(standing: Standing | None) -> object:
    """All that awards keeps of a standing."""
    if standing is None or not standing.awards:
        return None
    return standing.awards, standing.qualified_at, standing.fees
