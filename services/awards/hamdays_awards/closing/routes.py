from fastapi import APIRouter
from sqlmodel import select

from hamdays_awards.closing.tables import AnnouncedPrize
from hamdays_shared.service.access import Internal
from hamdays_shared.service.runtime import Working

router = APIRouter()


@router.get("/internal/events/{slug}/announced-prizes")
async def list_announced_prizes(slug: str, call: str, _: Internal, work: Working) -> list[str]:
    """The ids of the call's prizes that notify was told of, and that still stand."""
    query = select(AnnouncedPrize.prize).filter_by(event=slug, call=call)
    return list(await work.session.exec(query))
