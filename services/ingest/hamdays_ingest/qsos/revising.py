"""The one way in which stored QSOs change."""

import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from hamdays_ingest.applications.watching import note_changes
from hamdays_ingest.events.configuring import next_revision
from hamdays_ingest.events.tables import Event
from hamdays_ingest.qsos.logbook import Change, Logbook
from hamdays_ingest.qsos.publishing import messages_for
from hamdays_ingest.qsos.records import Record, Spans, id_of, records_of
from hamdays_ingest.qsos.storage import Shelf
from hamdays_ingest.statistics.counting import count_changes
from hamdays_shared.database.connection import driver, lock
from hamdays_shared.radio.qso import Qso
from hamdays_shared.service.runtime import Work
from hamdays_shared.threads import compute

_LOCKS = 251
"""Owners share this many locks: a file may name more stations than PostgreSQL has locks."""


@dataclass(frozen=True)
class Edit:
    """Changes that happen as one. A source is named by its feature, as in `upload/12`."""

    hold: Mapping[str, Sequence[Qso]] = field(default_factory=dict)
    """What each of these sources holds from now on, in place of whatever it held.

    Unless a source is new, the caller holds a lock that keeps others from changing it.
    """
    withdraw: Sequence[str] = ()
    restore: Sequence[str] = ()
    override: Mapping[Qso, Qso | None] = field(default_factory=dict)
    """For a stored QSO, another with the same key to stand for it; or None, to delete it."""
    lift: Sequence[Qso] = ()
    """QSOs whose overrides end."""


@dataclass(frozen=True)
class Outcome:
    new: int
    """How many of the held QSOs were not stored before."""
    changes: list[Change]
    logbook: Logbook
    """The part of the logs that the edit touched, as it now is."""


async def revise(work: Work, event: Event, edit: Edit) -> Outcome:
    """Stores the edit, and publishes just what it changes."""
    shelf = Shelf(await driver(work.session), event.id)
    size = sum(map(len, edit.hold.values()))
    held = await compute(size, lambda: {s: _by_owner(qsos) for s, qsos in edit.hold.items()})
    spans, takes_away = await _lock(work, event, shelf, edit, held)
    old = await shelf.load(spans)

    if takes_away and held:
        await shelf.release(held)
    await _store_sources(shelf, edit, held)
    still_held = await shelf.held_variants(spans) if takes_away else None
    size += len(old.records)
    revision = await next_revision(work)
    outcome, fresh = await compute(size, lambda: _applied(old, edit, held, still_held))
    messages = await compute(size, lambda: messages_for(event.slug, revision, outcome.changes))

    await shelf.insert(fresh)
    flipped = (outcome.logbook.live ^ old.live) & old.records.keys()
    await shelf.flip([old.records[variant] for variant in flipped])
    await count_changes(work, event, outcome.changes)
    await note_changes(work, event, outcome.changes)
    await work.runtime.outbox.send(work.session, messages)
    return outcome


Held = Mapping[str, Mapping[str, Sequence[Record]]]


def _by_owner(qsos: Sequence[Qso]) -> dict[str, list[Record]]:
    """Each owner's records in order of time."""
    by_owner: dict[str, list[Record]] = {}
    for record in sorted(records_of(qsos), key=attrgetter("minute")):
        by_owner.setdefault(record.owner, []).append(record)
    return by_owner


async def _lock(
    work: Work, event: Event, shelf: Shelf, edit: Edit, held: Held
) -> tuple[Spans, bool]:
    """Locks the logs that the edit touches. Tells which, and whether old sources are among them."""
    sources = [*edit.hold, *edit.withdraw, *edit.restore]
    await lock(work.session, f"qsos {event.slug}", shared=True)
    spans = Spans()
    await shelf.cover(spans, sources)
    takes_away = bool(spans)
    for by_owner in held.values():
        for owner, records in by_owner.items():
            spans.cover(owner, records[0].minute, records[-1].minute)
    for target in records_of([*edit.override, *edit.lift]):
        spans.cover(target.owner, target.minute, target.minute)
    await lock_logs(work, event, spans)
    return spans, takes_away


async def lock_logs(work: Work, event: Event, owners: Iterable[str]) -> None:
    """While it is held, nobody else changes these logs or numbers a revision of them."""
    await lock(work.session, *{f"log {event.id} {zlib.crc32(o.encode()) % _LOCKS}" for o in owners})


async def _store_sources(shelf: Shelf, edit: Edit, held: Held) -> None:
    for sources, active in ((edit.withdraw, False), (edit.restore, True)):
        if sources:
            await shelf.activate(sources, active)
    for source, by_owner in held.items():
        await shelf.hold(source, by_owner)
    await shelf.lift(records_of(edit.lift))
    for target, qso in zip(records_of(edit.override), edit.override.values(), strict=True):
        await shelf.override(target, qso)


def _applied(
    old: Logbook, edit: Edit, held: Held, still_held: set[int] | None
) -> tuple[Outcome, list[Record]]:
    """The outcome, and the records that have yet to be stored."""
    given = {
        record.variant: record
        for by_owner in held.values()
        for records in by_owner.values()
        for record in records
    }
    records = old.records | given
    live = old.live | given.keys() if still_held is None else still_held & records.keys()
    lifted = set(map(id_of, edit.lift))
    overrides = {qso_id: qso for qso_id, qso in old.overrides.items() if qso_id not in lifted}
    overrides |= {id_of(target): qso for target, qso in edit.override.items()}
    new = Logbook(records, live, overrides)
    outcome = Outcome(len(new.ids(given) - old.ids(old.live)), new.changes_since(old), new)
    return outcome, [record for variant, record in given.items() if variant not in old.records]
