import asyncio
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from hamdays_awards.closing.results import FinalResults, final_results
from hamdays_awards.diplomas.lookup import select_diplomas
from hamdays_awards.printing.press import PDF, BulkPress, printed
from hamdays_awards.prizes.deciding import Outcome
from hamdays_awards.prizes.evidence import with_jury
from hamdays_awards.protocol.contents import Clerk
from hamdays_awards.protocol.formats import XLSX, as_document, as_workbook
from hamdays_awards.protocol.views import protocol_view
from hamdays_awards.recent import Recent
from hamdays_awards.schema import SETUPS
from hamdays_shared.database.connection import driver
from hamdays_shared.service.access import Anyone
from hamdays_shared.service.problems import ProblemError
from hamdays_shared.service.responses import StructResponse, file_response
from hamdays_shared.service.runtime import Running, Work, Working
from hamdays_shared.service.setups import Setup
from hamdays_shared.text import Language, Text

router = APIRouter(prefix="/api/v1/events/{slug}", tags=["Prizes"])

_NOT_YET = Text(
    "The final protocol is drawn up when the manager closes the event.",
    "Итоговый протокол появится, когда менеджер подведёт итоги.",
)


@router.get("/protocol")
async def protocol(
    slug: str,
    _: Anyone,
    work: Working,
    offset: Annotated[int, Query(ge=0, le=1_000_000)] = 0,
    limit: Annotated[int, Query(ge=0, le=1000, description="Rows of each table.")] = 100,
) -> StructResponse:
    """`{"closed_at", "participants", "prizes", "groups", "tables"}`; 404 until the closing.

    A table has `id`, `title`, `measure`, `note`, `total` and `rows`, and a row has `rank`, `call`,
    `value`, `country` and the numbers of its `diplomas`.
    """
    setup, final, outcome = await _closed(work, slug)
    return StructResponse(await protocol_view(work, setup, final, outcome, offset, limit))


@router.get("/protocol.{kind}")
async def protocol_file(
    slug: str,
    kind: Literal["pdf", "xlsx"],
    _: Anyone,
    runtime: Running,
    lang: Language | None = None,
) -> Response:
    """In the event's language, unless `lang` is given. A table in the PDF has at most 1000 rows."""
    async with runtime.work() as work:
        setup, final, outcome = await _closed(work, slug)
    language = lang or setup.rules.language

    async def make() -> bytes:
        async with runtime.work() as work:
            in_force = "event = $1 AND state <> 'revoked' ORDER BY series, serial"
            diplomas = await select_diplomas(await driver(work.session), in_force, slug)
        clerk = Clerk(setup.rules, language)
        contents = await asyncio.to_thread(clerk.contents, final, outcome, diplomas)
        if kind == "xlsx":
            return await asyncio.to_thread(as_workbook, contents)
        return await printed(runtime, as_document(contents), on=BulkPress)

    content = await runtime.kept(Recent).get(
        (slug, kind, language), (final.setup_version, outcome), make
    )
    media_type = PDF if kind == "pdf" else XLSX
    return file_response(content, media_type, f"{slug}-protocol.{kind}", inline=kind == "pdf")


async def _closed(work: Work, slug: str) -> tuple[Setup, FinalResults, Outcome]:
    setup = await SETUPS.get(work, slug)
    final = await final_results(work, setup)
    if final is None:
        raise ProblemError(404, _NOT_YET)
    return setup, final, await with_jury(work, setup, final.outcome)
