"""Standings as a whole: for scripts, for the manager, and for the other services."""

from decimal import Decimal

import msgspec
from fastapi import APIRouter, Response

from hamdays_scoring.schema import SETUPS
from hamdays_scoring.standings.lookup import qsos_of
from hamdays_scoring.standings.storage import TAKING_PART
from hamdays_shared.database.connection import driver
from hamdays_shared.scoring import plain_number
from hamdays_shared.service.access import Anyone, Internal, Manager
from hamdays_shared.service.fields import HomeCall
from hamdays_shared.service.responses import StructResponse
from hamdays_shared.service.runtime import Looking

router = APIRouter(tags=["Results"])

_PUBLIC = "/api/v1/events/{slug}"
_INTERNAL = "/internal/events/{slug}"


@router.get(f"{_PUBLIC}/results")
async def results(slug: str, _: Anyone, work: Looking) -> StructResponse:
    """`{"participants": {CALL: {"points", "activity", "awards"}}}`, less those with nothing."""
    await SETUPS.get(work, slug)
    rows = await (await driver(work.session)).fetch(
        """
        SELECT call, points, activity, coalesce(body ->> 'awards', '[]') FROM scoring.standings
        WHERE event = $1 AND (points <> 0 OR activity > 0 OR body ? 'awards')
        ORDER BY call COLLATE "C"
        """,
        slug,
    )

    def result(points: Decimal, activity: int, awards: str) -> dict[str, object]:
        return {"points": plain_number(points), "activity": activity, "awards": msgspec.Raw(awards)}

    return StructResponse({"participants": {row[0]: result(*row[1:]) for row in rows}})


@router.get(f"{_PUBLIC}/unplaced")
async def unplaced_calls(slug: str, _: Manager, work: Looking) -> StructResponse:
    """Calls whose unknown whereabouts matter, and to how many scores. The roster can place them."""
    await SETUPS.get(work, slug)
    rows = await (await driver(work.session)).fetch(
        """
        SELECT unplaced AS call, count(*) AS scores
        FROM scoring.standings, jsonb_array_elements_text(body -> 'unplaced') AS unplaced
        WHERE event = $1 GROUP BY unplaced ORDER BY scores DESC, unplaced
        """,
        slug,
    )
    return StructResponse({"unplaced": [dict(row) for row in rows]})


@router.get(f"{_INTERNAL}/standings")
async def standings(slug: str, _: Internal, work: Looking, prize: str | None = None) -> Response:
    """A list of `Standing`: everybody's, or of those in the running for a prize."""
    await SETUPS.get(work, slug)
    rows = await (await driver(work.session)).fetch(
        f"""
        SELECT body::text FROM scoring.standings
        WHERE event = $1 AND {TAKING_PART} AND ($2::text IS NULL OR body -> 'prizes' ? $2)
        ORDER BY call COLLATE "C"
        """,
        *(slug, prize),
    )
    return StructResponse([msgspec.Raw(row[0]) for row in rows])


@router.get(f"{_INTERNAL}/participants/{{call}}/qsos")
async def participant_qsos(slug: str, call: HomeCall, _: Internal, work: Looking) -> Response:
    """A list of `Qso`: all that concern the participant, in any role, valid or not."""
    return StructResponse(await qsos_of(work, await SETUPS.get(work, slug), call))
