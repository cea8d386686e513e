from typing import Annotated

from fastapi import APIRouter, Query

from hamdays_scoring.schema import SETUPS
from hamdays_scoring.standings.storage import Books
from hamdays_shared.database.connection import driver
from hamdays_shared.scoring import plain_number
from hamdays_shared.service.access import Anyone
from hamdays_shared.service.responses import StructResponse
from hamdays_shared.service.runtime import Looking

router = APIRouter(prefix="/api/v1/events/{slug}", tags=["Results"])

Calls = Annotated[str, Query(max_length=15_000, description="Home calls, separated by commas.")]


@router.get("/versions")
async def versions(slug: str, calls: Calls, _: Anyone, work: Looking) -> StructResponse:
    """`{"participants": {CALL: {"version", "points", "activity"}}}`, less calls in no log.

    A version is text, and changes whenever the participant is scored again.
    """
    await SETUPS.get(work, slug)
    rows = await Books(await driver(work.session), slug).versions(set(calls.upper().split(",")))
    # The version is a moment, which would give a live QSO's time away: only microseconds show.
    found = {
        call: {
            "version": str(version % 10**6),
            "points": plain_number(points),
            "activity": activity,
        }
        for call, version, points, activity in rows
    }
    return StructResponse({"participants": found})
