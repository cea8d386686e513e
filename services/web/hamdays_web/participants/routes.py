import asyncio
from functools import lru_cache
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Query, Response

from hamdays_shared.radio.calls import home_call, is_call, tidy_call
from hamdays_shared.rules.prose.section import reference
from hamdays_shared.service.fields import HomeCall, checked_call
from hamdays_shared.text import Language, Text
from hamdays_web.live.readings import reader_for
from hamdays_web.live.studio import stream_for
from hamdays_web.pages import Anyone, Event, Visit, url
from hamdays_web.pages.formats import say
from hamdays_web.participants.advice import advise
from hamdays_web.participants.grid import grid_of

router = APIRouter(prefix="/events/{slug}")

_QSOS_PER_PAGE = 50


@router.get("/find")
async def find(slug: str, visit: Anyone, call: str = "") -> Response:
    with visit.attempt():
        return visit.redirect(url("events", slug, home_call(checked_call("".join(call.split())))))
    return await visit.render("participants/find.html", typed=call[:64])


@router.get("/participants/{call}/live")
async def live_participant(slug: str, call: HomeCall, visit: Anyone) -> Response:
    await visit.event(slug, age=60)
    return stream_for(visit, slug, call)


@router.get("/participants/{call}/diplomas/{award}.pdf")
async def diploma(slug: str, call: str, award: str, visit: Anyone, name: str = "") -> Response:
    """As the API gives it, but a refusal is a page."""
    segments = ("events", slug, "participants", call, "diplomas", f"{award}.pdf")
    answer = await visit.relay(*segments, params={"name": name.strip()})
    disposition = answer.headers["content-disposition"]
    answer.headers["content-disposition"] = disposition.replace("inline;", "attachment;", 1)
    return answer


# Last, since it matches every address above too.
@router.get("/{typed:path}")
async def show_participant(
    slug: str, typed: str, visit: Anyone, page: Annotated[int, Query(ge=1, le=100_000)] = 1
) -> Response:
    if not typed:
        return visit.redirect(url("events", slug))
    if not is_call(call := tidy_call(typed.strip("/"))):
        raise HTTPException(404)
    call, reader = home_call(call), reader_for(visit, slug)
    event = await reader.event()
    explanation, signals, bands, behind = await asyncio.gather(
        visit.maybe(
            *("events", slug, "participants", call, "explanation"),
            offset=(page - 1) * _QSOS_PER_PAGE,
            limit=_QSOS_PER_PAGE,
            newest_first=True,
        ),
        reader.signals(event),
        reader.bands(),
        reader.is_behind(),
    )
    values: dict[str, Any] = {"signals": signals}
    if explanation:
        values |= await _honours(visit, event, explanation["standing"])
        values["advice"] = advise(event.rules, call, explanation, signals, visit.language)
        values["grid"] = grid_of(explanation["slots"], bands)
        for verdict in (each for each in explanation["verdicts"] if each["clause"]):
            verdict["clause"] = _clause(visit.language, **verdict["clause"])
        values["paging"] = (page, explanation["verdict_count"], _QSOS_PER_PAGE)
    # The page's own warning says it, and goes away by itself.
    failed, visit.degraded = visit.degraded or reader.failed, False
    return await visit.render(
        "participants/page.html",
        200 if explanation else 503 if failed else 404,
        event=event,
        call=call,
        explanation=explanation,
        behind=behind,
        failed=failed,
        **values,
    )


@lru_cache(maxsize=1024)
def _clause(language: Language, en: str, ru: str) -> object:
    return say(language, reference(Text(en, ru)))


async def _honours(visit: Visit, event: Event, standing: dict[str, Any]) -> dict[str, Any]:
    """Awards is asked only about those who can have something there."""
    own = ("events", event.slug, "participants", standing["call"])
    diplomas = standing.get("awards") and await visit.maybe(*own, "diplomas")
    may_win = event.rules.prizes and (standing.get("prizes") or event.closed_at)
    prizes = may_win and await visit.maybe(*own, "prizes")
    held = [each for each in diplomas["diplomas"] if each["state"] != "revoked"] if diplomas else []
    return {
        "diplomas": held,
        "unissued": set(standing.get("awards", ())) - {each["award"] for each in held},
        "prizes": prizes["prizes"] if prizes else [],
    }
