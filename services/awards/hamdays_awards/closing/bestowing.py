"""Giving the winners of a closed event their diplomas and the news."""

from hamdays_awards.closing.results import final_results
from hamdays_awards.diplomas.lookup import select_diplomas
from hamdays_awards.diplomas.register import amending
from hamdays_awards.prizes.deciding import Winner
from hamdays_awards.prizes.evidence import with_jury
from hamdays_shared.database.connection import driver
from hamdays_shared.messages.diplomas import PrizesWon, PrizeWin
from hamdays_shared.service.runtime import Work
from hamdays_shared.service.setups import Setup

_WINS_PER_MESSAGE = 2000


async def bestow(work: Work, setup: Setup) -> None:
    """Makes the register agree with the final results, or with there being none.

    It may be repeated at will. The register must have been locked before the setup was read.
    """
    final = await final_results(work, setup)
    winners = (await with_jury(work, setup, final.outcome)).winners if final else {}
    await _give_diplomas(work, setup, winners)
    await _announce(work, setup.slug, winners)


async def _give_diplomas(work: Work, setup: Setup, winners: dict[str, list[Winner]]) -> None:
    due = [
        (winner.call, award)
        for prize in (setup.rules.prizes if winners else ())
        for winner in winners.get(prize.id, [])
        for award in prize.diplomas
    ]
    given = await select_diplomas(await driver(work.session), "event = $1 AND won", setup.slug)
    calls = {call for call, _ in due} | {diploma.call for diploma in given}
    async with amending(work, setup.slug, calls) as entries:
        for diploma in entries.existing():
            diploma.won = False
        for call, award in due:
            entries.diploma(call, award).won = True


async def _announce(work: Work, slug: str, winners: dict[str, list[Winner]]) -> None:
    wins = {
        (prize, winner.call): PrizeWin(winner.call, prize, winner.place, winner.group)
        for prize, its_winners in winners.items()
        for winner in its_winners
    }
    rows = await (await driver(work.session)).fetch(
        """
        WITH won AS (SELECT * FROM unnest($2::text[], $3::text[]) AS won (prize, call)),
        lost AS (
            DELETE FROM awards.announced_prizes WHERE event = $1 AND (prize, call) IN (
                SELECT prize, call FROM awards.announced_prizes WHERE event = $1 EXCEPT TABLE won
            )
        )
        INSERT INTO awards.announced_prizes (event, prize, call) SELECT $1, * FROM won
        ON CONFLICT DO NOTHING RETURNING prize, call
        """,
        *(slug, [prize for prize, _ in wins], [call for _, call in wins]),
    )
    news = [wins[prize, call] for prize, call in rows]
    await work.publish(
        *(
            PrizesWon(event=slug, wins=news[start : start + _WINS_PER_MESSAGE])
            for start in range(0, len(news), _WINS_PER_MESSAGE)
        )
    )
