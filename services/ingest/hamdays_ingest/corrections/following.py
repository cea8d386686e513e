"""A corrected QSO comes and goes with the record that it was made from."""

from hamdays_ingest.corrections.tables import move_source
from hamdays_ingest.events.tables import Event
from hamdays_ingest.qsos.logbook import Change, Logbook
from hamdays_ingest.qsos.revising import Edit, Outcome, revise
from hamdays_shared.database.connection import driver
from hamdays_shared.service.runtime import Work


async def apply(work: Work, event: Event, edit: Edit) -> Outcome:
    """`revise`, and then the same for the corrections whose origins the edit removed or added."""
    first = last = await revise(work, event, edit)
    changes = list(first.changes)
    while follow_up := await _follow_up(work, event, last.logbook):
        last = await revise(work, event, follow_up)
        changes += last.changes
    return first if last is first else Outcome(first.new, _net(changes), first.logbook)


async def _follow_up(work: Work, event: Event, logbook: Logbook) -> Edit | None:
    # A move's origin is always overridden, so most edits need no query.
    if not logbook.overrides:
        return None
    held = logbook.ids(logbook.live) & logbook.overrides.keys()
    moves = await (await driver(work.session)).fetch(
        """
        UPDATE ingest.moves SET active = NOT active
        WHERE event_id = $1 AND origin_id = ANY($2) AND active <> (origin_id = ANY($3))
        RETURNING amendment_id, active
        """,
        *(event.id, list(logbook.overrides), list(held)),
    )
    if not moves:
        return None
    return Edit(
        withdraw=[move_source(id) for id, active in moves if not active],
        restore=[move_source(id) for id, active in moves if active],
    )


def _net(changes: list[Change]) -> list[Change]:
    net: dict[int, Change] = {}
    for change in changes:
        net[change.qso_id] = Change(
            change.qso_id, net.get(change.qso_id, change).before, change.after
        )
    return [change for change in net.values() if change.before != change.after]
