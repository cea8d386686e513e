"""Getting a mail ready at the moment when it goes."""

from collections.abc import Sequence
from datetime import timedelta

from msgspec.structs import replace
from sqlmodel import select

from hamdays_notify.carriers.carrier import DeferredError, RefusedError
from hamdays_notify.format.content import Content
from hamdays_notify.format.mime import Draft
from hamdays_notify.mail.tables import Mail
from hamdays_notify.schema import SETUPS
from hamdays_notify.winners.announcing import lock_winners
from hamdays_notify.winners.writing import write
from hamdays_shared.clock import now
from hamdays_shared.service.fields import checked_email
from hamdays_shared.service.peers import checked
from hamdays_shared.service.problems import ProblemError
from hamdays_shared.service.runtime import Runtime, Work
from hamdays_shared.service.setups import Setup
from hamdays_shared.text import LANGUAGES, InputError, Language, Text

_WAIT_FOR_RULES = timedelta(minutes=10)
"""Messages overtake each other, so a mail may be here before the rules that it needs."""
_PDF_SECONDS = 60
_MOST_ATTACHED = 7_000_000
"""In bytes. Encoded, that is just under the 10 MB that a stock Postfix takes."""
_TOO_LARGE = Text(
    "P.S. Not every file would fit in this mail. The rest are on your page.",
    "P. S. В письмо поместились не все файлы. Остальные есть на вашей странице.",
)


async def draft_of(runtime: Runtime, mail_id: int) -> Draft | None:
    """None if there is no longer anything to send."""
    async with runtime.work() as work:
        mail, setup = await _written(work, mail_id)
    if mail is None or mail.content is None:
        return None
    try:
        address = checked_email(mail.address)
    except InputError as error:
        raise RefusedError(str(error)) from error
    content, languages = Content.unpacked(mail.content), languages_of(mail, setup)
    pdfs = await _fetch_pdfs(runtime, content, languages[0])
    if len(pdfs) < len(content.pdfs):
        content = replace(content, paragraphs=(*content.paragraphs, _TOO_LARGE))
    unsubscribe = f"/mail/unsubscribe/{mail.token.hex}" if mail.call else None
    return Draft(mail.file_name, address, content, languages, unsubscribe, pdfs)


def languages_of(mail: Mail, setup: Setup | None) -> Sequence[Language]:
    language = mail.language or (setup.rules.language if setup else None)
    return [language] if language else LANGUAGES


async def _written(work: Work, mail_id: int) -> tuple[Mail | None, Setup | None]:
    slug = (await work.session.exec(select(Mail.event).where(Mail.id == mail_id))).first() or ""
    await lock_winners(work, slug, shared=True)
    mail = await work.session.get(Mail, mail_id, with_for_update=True)
    if mail is None or mail.state != "waiting":
        return None, None
    setup = await SETUPS.find(work, slug)
    patient = now() < mail.created_at + _WAIT_FOR_RULES
    if slug and not setup and (mail.call or (patient and not mail.language)):
        raise DeferredError("The event's rules have yet to arrive.")
    if setup and mail.call and not await write(work, mail, setup, patient=patient):
        return None, None
    return mail, setup


async def _fetch_pdfs(runtime: Runtime, content: Content, language: Language) -> dict[str, bytes]:
    """Those that fit. If awards refuses one, the news of its revocation is on its way."""
    pdfs: dict[str, bytes] = {}
    for pdf in content.pdfs:
        try:
            answer = await runtime.peers.send(
                "awards", "GET", pdf.path, params={"lang": language}, timeout=_PDF_SECONDS
            )
            checked(answer)
        except ProblemError as problem:
            raise DeferredError(f"{pdf.name} can't be had yet. {problem.text.en}") from problem
        if sum(map(len, pdfs.values())) + len(answer.content) <= _MOST_ATTACHED:
            pdfs[pdf.name] = answer.content
    return pdfs
