"""Taking back a change."""

from sqlmodel import col, select

from hamdays_ingest.corrections.following import apply
from hamdays_ingest.corrections.history import Details, details_of, last_amendment, lock_history
from hamdays_ingest.corrections.tables import Amendment, Move, move_source
from hamdays_ingest.events.tables import Event
from hamdays_ingest.qsos.revising import Edit
from hamdays_ingest.uploads.tables import Upload
from hamdays_ingest.uploads.withdrawing import switch
from hamdays_shared.clock import now
from hamdays_shared.service.access import Caller
from hamdays_shared.service.problems import ProblemError
from hamdays_shared.service.runtime import Work
from hamdays_shared.text import Text

_CHANGED_SINCE = Text(
    "This QSO has been changed again since. Undo the later change first.",
    "Эту связь потом изменили ещё раз. Сначала отмените более позднюю правку.",
)


async def undo(work: Work, event: Event, caller: Caller, amendment: Amendment) -> None:
    """A change that is already undone stays so."""
    details = details_of(amendment)
    query = select(Upload).where(col(Upload.id).in_([details.upload, *details.replaced]))
    uploads = {upload.id: upload for upload in await work.session.exec(query)}
    await lock_history(
        work, event, [amendment.station, *(each.station for each in uploads.values())]
    )
    for row in (amendment, *uploads.values()):
        await work.session.refresh(row)
    if amendment.undone_at:
        return
    if details.upload is None:
        await _undo_qso(work, event, amendment, details)
    elif amendment.kind == "withdrawn":
        await switch(work, event, restore=[uploads[details.upload]])
    else:
        replaced = [uploads[id] for id in details.replaced]
        await switch(work, event, withdraw=[uploads[details.upload]], restore=replaced)
    amendment.undone_at, amendment.undone_by = now(), caller.name


async def _undo_qso(work: Work, event: Event, amendment: Amendment, details: Details) -> None:
    ids = [id for id in (amendment.before_id, amendment.after_id) if id is not None]
    if await last_amendment(work, event, amendment.station, ids) is not amendment:
        raise ProblemError(409, _CHANGED_SINCE)
    move = await work.session.get(Move, amendment.id)
    edit = Edit(
        withdraw=[move_source(amendment.id)] if move else [],
        lift=[qso for qso in (details.before, details.after) if qso],
        override=dict(details.overrides),
    )
    await apply(work, event, edit)
    # Only now, under the log's lock: an upload that holds that lock may be about to change the row.
    if move:
        await work.session.delete(move)
