import contextlib
import io
import socket

import pytest
from pypdf import PdfReader

from hamdays_shared.messages.addresses import AddressGiven
from hamdays_shared.messages.diplomas import DiplomaChange, DiplomasChanged
from hamdays_shared.messages.events import EventConfigured
from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.rules import preset_text
from tests.services.notify.posting import (
    THREE_DIPLOMAS,
    drained,
    handled,
    new_address,
    publish,
    qsos,
    settled,
    trouble,
)
from tests.support.adif import eighty_points, log, slots
from tests.support.contest import RULES, close, contest, reopen
from tests.support.mail import mail_to, written_mail
from tests.support.site import ok


@pytest.fixture
async def moscow(site, to):
    """An event with fees and prizes. A diploma that awaits its fee needs no PDF from awards."""
    event = await site.event(preset="moscow-2009")
    await event.roster(f"call,email\nUA3ABC,{to}\n")
    await settled(event)
    return event


@pytest.fixture
async def leader(site, to):
    """An open event whose leader, UA3AA, has been mailed a diploma and stands to win prizes."""
    event = await contest(site)
    rules = RULES.replace('language = "en"', 'language = "ru"')
    ok(await event.request("PUT", "", json={"rules": rules}))
    await event.roster(f"call,email\nUA3AA,{to}\n")
    await settled(event)
    return event


@contextlib.asynccontextmanager
async def mail_held(event):
    """The one mail that is queued inside the block has its turn only after it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(event.site.settings, "mail_delay", 3600)
        yield
        await handled(event.site, event.slug)
    [mail] = (await event.get("/mail", state="waiting"))["mail"]
    ok(await event.request("POST", "/mail/retry", params={"id": mail["id"]}))
    await drained(event.site, event.slug)


def unpaid(slug, version=1, state="awaiting_fee", award="bitva"):
    change = DiplomaChange("UA3ABC", award, "7-1", version, state, "russia")
    return DiplomasChanged(event=slug, diplomas=[change])


async def test_a_winner_gets_the_diploma_in_the_language_of_the_event(site, event, to):
    await event.roster(f"call,email\nUA3ABC,{to}\n")
    await event.upload(eighty_points("UA3ABC/P"))
    [mail] = await mail_to(site, to)
    [diploma] = (await event.get("/participants/UA3ABC/diplomas"))["diplomas"]
    assert mail.subject == "UA3ABC: ваш диплом «80 лет освобождения Кубани»"
    assert f"Вам выдан диплом «80 лет освобождения Кубани» № {diploma['number']}." in mail.text
    assert mail.link == f"/events/{event.slug}/UA3ABC"
    [(name, pdf)] = mail.attachments.items()
    assert name == f"UA3ABC-{event.slug}-base.pdf"
    assert diploma["number"] in PdfReader(io.BytesIO(pdf)).pages[0].extract_text()


async def test_diplomas_make_one_mail_and_none_is_announced_twice(site, to):
    event = await site.event(rules=THREE_DIPLOMAS)
    await event.roster(f"call,email\nUA3ABC,{to}\n")
    upload = await event.upload(qsos(2))
    await settled(event)
    ok(await event.request("DELETE", f"/logs/{upload['id']}"))
    await settled(event)
    await event.roster(f"call,email\nUA3ABC,{to.upper()}\n")
    await event.upload(qsos(3))
    await settled(event)
    first, second = written_mail(site, to)
    assert first.subject == "UA3ABC: 2 diplomas in “Spring days”"
    assert [name.rpartition("-")[2] for name in first.attachments] == ["bronze.pdf", "silver.pdf"]
    assert second.subject == "UA3ABC: your diploma “Gold”"
    assert len(second.attachments) == 1


async def test_an_address_that_comes_later_gets_what_the_call_holds(site, to):
    event, corrected = await site.event(rules=THREE_DIPLOMAS), new_address()
    await event.upload(qsos(1))
    await settled(event)
    for address in (to, corrected, to):
        await event.roster(f"call,email\nUA3ABC,{address}\n")
        await settled(event)
    assert [len(written_mail(site, each)) for each in (to, corrected)] == [1, 1]


async def test_a_diploma_tells_of_its_fee_and_comes_when_it_is_released(site, to):
    fee = '[[fees]]\nid = "all"\namount = "3 IRC"\nhow_to_pay = "Send them to box 88."\n'
    event = await site.event(rules=THREE_DIPLOMAS + fee)
    await event.roster(f"call,email\nUA3ABC,{to}\n")
    await event.upload(qsos(1))
    [notice] = await mail_to(site, to)
    assert notice.subject == "UA3ABC: your diploma “Bronze” awaits its fee"
    assert " — 3 IRC\n\nSend them to box 88.\n" in notice.text
    assert notice.attachments == {}
    for rules in (THREE_DIPLOMAS, THREE_DIPLOMAS + fee, THREE_DIPLOMAS):
        ok(await event.request("PUT", "", json={"rules": rules}))
        await settled(event)
    _, diploma = written_mail(site, to)
    assert diploma.subject == "UA3ABC: your diploma “Bronze”"
    assert len(diploma.attachments) == 1


async def test_news_may_come_twice_and_out_of_order(site, moscow, to):
    await publish(site, unpaid(moscow.slug, 2, "revoked"))
    await publish(site, unpaid(moscow.slug, 1))
    await drained(site, moscow.slug)
    assert written_mail(site, to) == []
    await publish(site, unpaid(moscow.slug, 3), unpaid(moscow.slug, 2, "revoked"))
    await drained(site, moscow.slug)
    await publish(site, unpaid(moscow.slug, 3))
    await drained(site, moscow.slug)
    assert len(written_mail(site, to)) == 1


async def test_news_may_come_before_the_setup(site, to):
    slug, applicant = "early-diploma", new_address()
    given = AddressGiven(
        event=slug, source="application/1", version=1, call="UA3ABC", email=applicant, language="en"
    )
    await publish(site, unpaid(slug), given)
    roster = (RosterEntry("UA3ABC", email=to),)
    rules = preset_text("moscow-2009")
    await publish(site, EventConfigured(event=slug, version=1, rules=rules, roster=roster))
    [russian], [english] = await mail_to(site, to), await mail_to(site, applicant)
    assert russian.subject == "UA3ABC: ваш диплом «Битва под Москвой» ждёт оплаты"
    assert english.subject == "UA3ABC: your diploma “The Battle of Moscow” awaits its fee"


async def test_an_address_that_was_taken_back_is_not_restored_by_an_older_message(site, moscow):
    applicant = new_address()
    usual = {"event": moscow.slug, "source": "application/1", "call": "UA3ABC", "language": "ru"}
    await publish(site, AddressGiven(version=2, email=None, **usual))
    await publish(site, AddressGiven(version=1, email=applicant, **usual), unpaid(moscow.slug))
    await drained(site, moscow.slug)
    assert written_mail(site, applicant) == []


async def test_prizes_are_told_once(site, leader, to):
    for _ in range(2):
        await close(leader)
        await drained(site, leader.slug)
        await reopen(leader)
    _, mail = written_mail(site, to)
    assert "Вам присуждено:\n• Best hunter (1-е место)\n" in mail.text
    assert "\n• Medal (1-е место, группа «Russia»)\n" in mail.text


async def test_a_prize_is_not_told_while_the_event_is_reopened(site, leader, to):
    async with mail_held(leader):
        await close(leader)
        await reopen(leader)
    assert len(written_mail(site, to)) == 1
    await close(leader)
    _, mail = await mail_to(site, to, count=2)
    assert "• Medal" in mail.text
    assert list(mail.attachments) == [f"UA3AA-{leader.slug}-honour.pdf"]


async def test_a_prize_that_the_next_closing_gives_to_another_is_not_told(site, leader, to):
    async with mail_held(leader):
        await close(leader)
        await reopen(leader)
        await leader.upload(log(*slots("RO80GL", "UA3CC", 9)))
        await close(leader)
    assert len(written_mail(site, to)) == 1


async def test_a_new_address_is_not_told_of_a_prize_that_the_jury_took_back(site, leader):
    await close(leader)
    ok(await leader.request("PUT", "/prizes/jury/winners/UA3AA"))
    ok(await leader.request("DELETE", "/prizes/jury/winners/UA3AA"))
    await leader.roster(f"call,email\nUA3AA,{(later := new_address())}\n")
    [mail] = await mail_to(site, later)
    assert ("• Medal" in mail.text, "Jury's prize" in mail.text) == (True, False)


async def test_a_mail_waits_until_awards_gives_the_pdf(site, to):
    event = await site.event(rules=THREE_DIPLOMAS)
    await event.roster(f"call,email\nUA3ABC,{to}\n")
    awards_url = site.settings.awards_url
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        site.settings.awards_url = f"http://127.0.0.1:{unanswered.getsockname()[1]}"
        try:
            await event.upload(qsos(1))
            assert "bronze.pdf can't be had yet" in await trouble(event)
            assert written_mail(site, to) == []
        finally:
            site.settings.awards_url = awards_url
    [mail] = await mail_to(site, to)
    assert len(mail.attachments) == 1


async def test_files_too_large_for_a_mail_are_left_on_the_page(site, to, monkeypatch):
    monkeypatch.setattr("hamdays_notify.mail.drafting._MOST_ATTACHED", 100)
    event = await site.event(rules=THREE_DIPLOMAS)
    await event.roster(f"call,email\nUA3ABC,{to}\n")
    await event.upload(qsos(1))
    [mail] = await mail_to(site, to)
    assert mail.attachments == {}
    assert "Not every file would fit in this mail. The rest are on your page." in mail.text
