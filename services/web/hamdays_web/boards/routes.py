import asyncio
from dataclasses import replace
from functools import partial
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Response

from hamdays_shared.radio.calls import home_call, is_call, tidy_call
from hamdays_web.boards.choice import PER_PAGE, BoardView, Choice, Kind, countries_in, modes_in
from hamdays_web.live.readings import Reader, reader_for, shared_page
from hamdays_web.live.studio import stream_for
from hamdays_web.pages import Anyone, Visit
from hamdays_web.pages.shield import FRAMEABLE_POLICY

router = APIRouter(prefix="/events/{slug}")

_Name = Annotated[str, Query(max_length=100)]
_EMBEDDED_ROWS = 10


async def _chosen(
    kind: Kind = "hunters",
    by: _Name = "",
    country: _Name = "",
    page: Annotated[int, Query(ge=1, le=10_000)] = 1,
    limit: Annotated[int, Query(ge=1, le=100)] = PER_PAGE,
) -> Choice:
    return Choice(kind, by, country, page, limit)


Chosen = Annotated[Choice, Depends(_chosen)]


@router.get("/boards")
async def boards(slug: str, choice: Chosen, visit: Anyone, call: _Name = "") -> Response:
    return await shared_page(visit, slug, partial(_board_page, visit, choice, call))


async def _board_page(visit: Visit, choice: Choice, call: str, reader: Reader) -> Response:
    event = await reader.event()
    call = home_call(tidy_call(call))
    board, bands, places, behind = await asyncio.gather(
        choice.read(reader, call if is_call(call) else ""),
        reader.bands(),
        reader.places(),
        reader.is_behind(),
    )
    if board:
        choice = replace(choice, page=board["offset"] // choice.limit + 1)
    return await visit.render(
        "boards/page.html",
        event=event,
        choice=choice,
        board=board,
        call=call,
        bands=bands,
        modes=modes_in(event.rules),
        countries=countries_in(places, visit.language),
        behind=behind,
        failed=reader.failed,
    )


@router.get("/boards/live")
async def live_board(slug: str, choice: Chosen, visit: Anyone) -> Response:
    await visit.event(slug, age=60)
    return stream_for(visit, slug, BoardView(choice, visit.language))


@router.get("/embed")
async def embed(slug: str, choice: Chosen, visit: Anyone) -> Response:
    """The one page that other sites may frame. It has no form, and shows nothing of a session."""
    if "limit" not in visit.request.query_params:
        choice = replace(choice, limit=_EMBEDDED_ROWS)
    reader = reader_for(visit, slug)
    event, board = await reader.event(), await choice.read(reader)
    page = visit.html(
        "boards/embed.html", event=event, choice=choice, board=board, failed=reader.failed
    )
    # Without cookies: the framing site's choice of language isn't the visitor's.
    headers = {"content-security-policy": FRAMEABLE_POLICY, "cache-control": "no-cache"}
    return Response(page, headers=headers, media_type="text/html")
