"""Reading standings, and a participant's QSOs."""

from hamdays_scoring.standings.account import held_qsos
from hamdays_scoring.standings.storage import Books, Stored, changes_in
from hamdays_shared.database.connection import driver
from hamdays_shared.radio.qso import Qso
from hamdays_shared.service.problems import ProblemError
from hamdays_shared.service.runtime import Work
from hamdays_shared.service.setups import Setup
from hamdays_shared.text import Text
from hamdays_shared.threads import compute

_BYTES_PER_QSO = 60


async def entry_of(
    work: Work, setup: Setup, call: str, short_log: int = 0
) -> tuple[Stored, list[bytes]]:
    """As `Books.entry`, but raises a 404 problem for a call in no log."""
    entry = await Books(await driver(work.session), setup.slug).entry(call, short_log)
    if entry is None:
        raise ProblemError(
            404,
            Text(
                f"{call} is in none of this event's logs so far.",
                f"Позывного {call} пока нет в логах этого мероприятия.",
            ),
        )
    return entry


async def qsos_of(work: Work, setup: Setup, call: str) -> list[Qso]:
    books = Books(await driver(work.session), setup.slug)
    return await qsos_in((await books.pages([call])).get(call, []), setup)


async def qsos_in(pages: list[bytes], setup: Setup) -> list[Qso]:
    size = sum(map(len, pages)) // _BYTES_PER_QSO
    return await compute(size, lambda: held_qsos(changes_in(pages), setup.configured))
