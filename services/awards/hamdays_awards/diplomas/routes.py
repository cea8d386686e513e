from typing import Annotated

from fastapi import APIRouter, Query, Response

from hamdays_awards.diplomas.fees import mark_fee
from hamdays_awards.diplomas.lookup import (
    diplomas_of,
    get_by_number,
    search_register,
    select_diplomas,
)
from hamdays_awards.diplomas.views import (
    AwardCount,
    AwardCounts,
    Diplomas,
    DiplomaView,
    Register,
    RegisterQuery,
    RegisterRow,
    award_title,
)
from hamdays_awards.schema import SETUPS
from hamdays_shared.database.connection import driver
from hamdays_shared.logs.delimited import csv_file
from hamdays_shared.service.access import Anyone, Manager
from hamdays_shared.service.fields import SoughtCall
from hamdays_shared.service.responses import file_response
from hamdays_shared.service.runtime import Looking, Working

router = APIRouter(prefix="/api/v1", tags=["Diplomas"])

_EVENT = "/events/{slug}"
_FEE = _EVENT + "/participants/{call}/diplomas/{award}/payment"


@router.get("/diplomas/{number}")
async def verify_diploma(number: str, _: Anyone, work: Working) -> DiplomaView:
    """Whose diploma has this number, and whether it is in force."""
    diploma = await get_by_number(work, number)
    return DiplomaView.of(diploma, (await SETUPS.get(work, diploma.event)).rules)


@router.get(_EVENT + "/participants/{call}/diplomas")
async def participant_diplomas(slug: str, call: SoughtCall, _: Anyone, work: Looking) -> Diplomas:
    """Those that are issued or await their fee, in the order of the rules."""
    rules = (await SETUPS.get(work, slug)).rules
    found = await diplomas_of(await driver(work.session), slug, [call])
    held = {each.award: each for each in found if each.state != "revoked"}
    return Diplomas(
        diplomas=[DiplomaView.of(held[each.id], rules) for each in rules.awards if each.id in held]
    )


@router.get(_EVENT + "/diplomas/counts")
async def diploma_counts(slug: str, _: Anyone, work: Working) -> AwardCounts:
    """How many of each diploma are in each state."""
    rules = (await SETUPS.get(work, slug)).rules
    counts = {each.id: AwardCount(award=each.id, title=each.title) for each in rules.awards}
    for award, state, count in await (await driver(work.session)).fetch(
        "SELECT award, state, count(*) FROM awards.diplomas WHERE event = $1 GROUP BY 1, 2", slug
    ):
        if award in counts:
            setattr(counts[award], state, count)
    return AwardCounts(awards=list(counts.values()))


@router.get(_EVENT + "/diplomas")
async def register(
    slug: str, query: Annotated[RegisterQuery, Query()], _: Manager, work: Working
) -> Register:
    """The newest first."""
    rules = (await SETUPS.get(work, slug)).rules
    total, diplomas = await search_register(work, slug, query)
    return Register(total=total, diplomas=[RegisterRow.for_manager(d, rules) for d in diplomas])


@router.get(_EVENT + "/diplomas.csv")
async def register_as_csv(slug: str, _: Manager, work: Working) -> Response:
    """The whole register."""
    rules = (await SETUPS.get(work, slug)).rules
    diplomas = await select_diplomas(
        await driver(work.session), "event = $1 ORDER BY series, serial", slug
    )
    rows = (
        (
            *(each.number, each.call, award_title(rules, each.award).say(rules.language)),
            *(each.state, each.issued_at.date(), each.fee, each.paid_at and each.paid_at.date()),
        )
        for each in diplomas
    )
    header = ("number", "call", "diploma", "state", "issued", "fee", "paid")
    return file_response(csv_file([header, *rows]), "text/csv", f"{slug}-diplomas.csv")


@router.put(_FEE)
async def mark_fee_paid(
    slug: str, call: SoughtCall, award: str, caller: Manager, work: Working
) -> RegisterRow:
    """Releases a diploma that awaits its fee."""
    return await mark_fee(work, slug, call, award, caller.name)


@router.delete(_FEE)
async def mark_fee_unpaid(
    slug: str, call: SoughtCall, award: str, _: Manager, work: Working
) -> RegisterRow:
    """Takes the mark back, so that the diploma waits again."""
    return await mark_fee(work, slug, call, award, None)
