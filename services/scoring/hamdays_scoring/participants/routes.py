from typing import Annotated

from fastapi import APIRouter, Query

from hamdays_scoring.boards.board import Board
from hamdays_scoring.boards.ranks import rank_on
from hamdays_scoring.participants.explaining import explanation_of
from hamdays_scoring.participants.views import ExplanationView, VerdictView, slots_in
from hamdays_scoring.schema import SETUPS
from hamdays_scoring.standings.lookup import entry_of
from hamdays_shared.scoring import plain_number
from hamdays_shared.service.access import Anyone
from hamdays_shared.service.fields import SoughtCall
from hamdays_shared.service.responses import StructResponse
from hamdays_shared.service.runtime import Looking

router = APIRouter(prefix="/api/v1/events/{slug}/participants/{call}", tags=["Results"])


@router.get("")
async def participant(slug: str, call: SoughtCall, _: Anyone, work: Looking) -> StructResponse:
    """`{"call", "points", "activity", "awards"}`; 404 for a call in no log."""
    stored, _pages = await entry_of(work, await SETUPS.get(work, slug), call)
    standing = stored.standing
    return StructResponse(
        {
            "call": call,
            "points": plain_number(standing.points),
            "activity": standing.activity,
            "awards": standing.awards,
        }
    )


@router.get("/explanation")
async def explanation(
    slug: str,
    call: SoughtCall,
    caller: Anyone,
    work: Looking,
    offset: Annotated[int, Query(ge=0)] = 0,
    limit: Annotated[int, Query(ge=0, le=10_000)] = 1000,
    newest_first: bool = False,
) -> StructResponse:
    """Each QSO's verdict, and what each diploma still needs, in both languages.

    Until the event stops taking reports, only the manager and the station itself see exact times.
    """
    setup = await SETUPS.get(work, slug)
    standing, explained = await explanation_of(work, setup, call)
    board = Board(slug, "listeners" if standing.is_listener else "hunters")
    with_time = not setup.takes_reports or caller.speaks_for(slug, call)
    indexes = range(len(explained.verdicts))[:: -1 if newest_first else 1][offset:][:limit]
    return StructResponse(
        ExplanationView(
            standing=standing,
            rank=await rank_on(work, board, standing.points),
            total=explained.total,
            progress=explained.progress,
            slots=slots_in(explained.verdicts),
            verdict_count=len(explained.verdicts),
            verdicts=[VerdictView.of(i, explained.verdicts[i], with_time) for i in indexes],
        )
    )
