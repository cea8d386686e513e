"""Writing a winner's mail."""

import msgspec
from sqlmodel import col, delete

from hamdays_notify.carriers.carrier import DeferredError
from hamdays_notify.format.content import Content
from hamdays_notify.mail.tables import Mail
from hamdays_notify.winners.announcing import news_for, origin_of
from hamdays_notify.winners.tables import Announcement, Honour
from hamdays_notify.winners.wording import congratulation, is_in_rules
from hamdays_shared.service.peers import checked
from hamdays_shared.service.problems import ProblemError
from hamdays_shared.service.runtime import Work
from hamdays_shared.service.setups import Setup

_ANSWER_SECONDS = 10
"""Short, since the event's news waits behind a mail that is being written."""


async def preview(work: Work, mail: Mail, setup: Setup) -> Content | None:
    """What the mail would say if it went now."""
    origin, news = await origin_of(work, mail), await _standing_news(work, mail)
    return congratulation(setup, news, origin) if origin and news else None


async def write(work: Work, mail: Mail, setup: Setup, *, patient: bool) -> bool:
    """Fixes what the mail tells. If it has nothing to tell, deletes it and returns False.

    This commits before the mail goes. While `patient`, it waits for rules that know every honour.
    """
    try:
        origin, news = await origin_of(work, mail), await _standing_news(work, mail)
    except ProblemError as problem:
        raise DeferredError(f"The prizes can't be confirmed yet. {problem.text.en}") from problem
    if not origin or not news:
        await work.session.delete(mail)
        return False
    if patient and not all(is_in_rules(honour, setup.rules) for honour in news):
        raise DeferredError("The event's new rules have yet to arrive.")
    await work.session.exec(delete(Announcement).where(col(Announcement.mail_id) == mail.id))
    work.session.add_all(
        Announcement(
            event=honour.event,
            call=honour.call,
            item=honour.item,
            state=honour.state,
            addressee=mail.addressee,
            mail_id=mail.id,
        )
        for honour in news
    )
    mail.content = congratulation(setup, news, origin).packed()
    return True


async def _standing_news(work: Work, mail: Mail) -> list[Honour]:
    """No message tells of a prize that a reopening or a jury took back, so awards is asked."""
    news = await news_for(work, mail)
    if all(honour.state != "won" for honour in news):
        return news
    path = f"/internal/events/{mail.event}/announced-prizes"
    answer = await work.runtime.peers.send(
        "awards", "GET", path, params={"call": mail.call}, timeout=_ANSWER_SECONDS
    )
    standing = msgspec.json.decode(checked(answer).content, type=set[str])
    return [honour for honour in news if honour.state != "won" or honour.id in standing]
