from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from hamdays_scoring.boards.board import Board, Kind
from hamdays_scoring.boards.ranks import size_of
from hamdays_scoring.schema import SETUPS
from hamdays_shared.database.connection import driver
from hamdays_shared.service.access import Anyone
from hamdays_shared.service.fields import HomeCall
from hamdays_shared.service.responses import StructResponse
from hamdays_shared.service.runtime import Looking

router = APIRouter(prefix="/api/v1/events/{slug}", tags=["Results"])

_MOST_ROWS = 1_000_000


class BoardQuery(BaseModel):
    country: str | None = None
    group: str | None = None
    band: str | None = None
    mode: str | None = Field(default=None, description="One of the event's mode groups.")
    offset: int = Field(default=0, ge=0, le=_MOST_ROWS)
    limit: int = Field(default=50, ge=1, le=1000)
    call: HomeCall | None = Field(default=None, description="Turns to the page with this call.")


@router.get("/leaderboard")
async def leaderboard(
    slug: str, _: Anyone, work: Looking, limit: Annotated[int, Query(ge=0, le=_MOST_ROWS)] = 100
) -> StructResponse:
    """`{"rows": [{"rank", "call", "points"}]}`: the hunters. Equal points share a rank."""
    await SETUPS.get(work, slug)
    rows = await Board(slug).rows(await driver(work.session), 0, limit)
    return StructResponse(
        {"rows": [{"rank": row.rank, "call": row.call, "points": row.value} for row in rows]}
    )


@router.get("/boards/{kind}")
async def board(
    slug: str, kind: Kind, query: Annotated[BoardQuery, Query()], _: Anyone, work: Looking
) -> StructResponse:
    """`{"total", "offset", "rows": [{"rank", "call", "value", "country", "awards"}]}`."""
    await SETUPS.get(work, slug)
    connection = await driver(work.session)
    board = Board(slug, kind, query.country, query.group, query.band, query.mode)
    offset = query.offset
    if query.call and (before := await board.rows_before(connection, query.call)) is not None:
        offset = before - before % query.limit
    rows = await board.rows(connection, offset, query.limit)
    total = max(await size_of(work, board), offset + len(rows) if rows else 0)
    return StructResponse({"total": total, "offset": offset, "rows": rows})


@router.get("/places")
async def places(slug: str, _: Anyone, work: Looking) -> StructResponse:
    """Where the hunters are: `{"hunters", "places": [{"country", "region", "hunters"}]}`."""
    await SETUPS.get(work, slug)
    rows = await (await driver(work.session)).fetch(
        """
        SELECT body ->> 'country' AS country, body ->> 'region' AS region, count(*) AS hunters
        FROM scoring.standings WHERE event = $1 AND NOT is_listener AND body ? 'qsos'
        GROUP BY 1, 2 ORDER BY 3 DESC, 1, 2
        """,
        slug,
    )
    hunters = sum(row["hunters"] for row in rows)
    return StructResponse({"hunters": hunters, "places": [dict(row) for row in rows]})
