"""Messages come late, twice and in any order; standings must not depend on that."""

import itertools
import random

import pytest

from hamdays_scoring.events.handlers import take_setups
from hamdays_scoring.rescoring.handlers import rescore
from hamdays_scoring.standings.handlers import score_revisions
from hamdays_shared.messages.base import partition_of
from hamdays_shared.messages.events import EventConfigured
from hamdays_shared.messages.qsos import QsoChange, QsosRevised
from hamdays_shared.messages.standings import RescoringBegun
from hamdays_shared.radio.bands import BANDS
from hamdays_shared.radio.qso import Qso
from hamdays_shared.rules import load_rules, preset_text
from hamdays_shared.scoring import Judge, score_event
from tests.support.adif import log, record, slots
from tests.support.site import Event, ok

HUNTER = "UA3ABC"
NOON = 1696248000
RULES = preset_text("kuban-80")
_numbers = itertools.count()


class Scoring:
    """Hands messages straight to the service's handlers."""

    def __init__(self, site):
        self.runtime = site.runtimes["scoring"]
        self.event = Event(site, f"direct-{next(_numbers)}")

    def configured(self, version, **fields):
        return EventConfigured(event=self.event.slug, version=version, **{"rules": RULES, **fields})

    def changed(self, *changes):
        return QsosRevised(event=self.event.slug, changes={HUNTER: [c.packed() for c in changes]})

    async def handle(self, *messages):
        for message in messages:
            handler = take_setups if isinstance(message, EventConfigured) else score_revisions
            async with self.runtime.work() as work:
                await handler(work, [message])

    async def points(self):
        async with self.runtime.work() as work:
            await rescore(
                work, [RescoringBegun(event=self.event.slug, partition=partition_of(HUNTER))]
            )
        results = (await self.event.get("/results"))["participants"]
        return results.get(HUNTER, {"points": 0})["points"]


@pytest.fixture
def scoring(site):
    return Scoring(site)


def qso(band="40m", station="RO80BK"):
    return Qso(station, HUNTER, NOON, band, "CW")


async def test_an_upload_replayed_after_its_withdrawal_stays_withdrawn(scoring):
    logged = scoring.changed(QsoChange(1, 10, qso()), QsoChange(2, 10, qso("20m")))
    await scoring.handle(scoring.configured(1), scoring.changed(QsoChange(1, 11, None)))
    await scoring.handle(logged, logged)
    assert await scoring.points() == 2


async def test_qsos_wait_for_their_rules_and_an_older_setup_is_ignored(scoring):
    generous = RULES.replace("points = 2", "points = 7")
    await scoring.handle(scoring.changed(QsoChange(1, 10, qso())))
    await scoring.handle(scoring.configured(5, rules=generous), scoring.configured(4))
    assert await scoring.points() == 7


async def test_a_closed_event_keeps_later_changes_for_its_reopening(scoring):
    await scoring.handle(
        scoring.changed(QsoChange(1, 10, qso())),
        scoring.changed(QsoChange(1, 30, None), QsoChange(2, 30, qso("2m"))),
        scoring.configured(21, frozen_revision=20),
    )
    assert await scoring.points() == 2
    await scoring.handle(scoring.configured(40))
    assert await scoring.points() == 4


async def test_a_rollback_leaves_nothing_in_a_kept_account(scoring):
    stations = [f"UA6A{a}{b}" for a in "ABCDEFGH" for b in "ABCDEFGH"]
    many = [QsoChange(n, 10, qso(station=station)) for n, station in enumerate(stations)]
    await scoring.handle(scoring.configured(1), scoring.changed(*many))
    async with scoring.runtime.work() as work:
        await score_revisions(work, [scoring.changed(QsoChange(100, 11, qso("2m")))])
        await work.session.rollback()
    await scoring.handle(scoring.changed(QsoChange(101, 12, qso())))
    assert await scoring.points() == 64 + 2


async def test_a_kept_account_is_opened_anew_for_a_withdrawal(scoring):
    many = [QsoChange(n, 10, qso(station=f"UA6AA{chr(65 + n)}")) for n in range(20)]
    await scoring.handle(scoring.configured(1), scoring.changed(*many))
    await scoring.handle(scoring.changed(QsoChange(3, 11, None), QsoChange(20, 11, qso())))
    assert await scoring.points() == 19 + 2


async def test_one_batch_may_hold_several_partitions_and_events(site):
    events, calls = [Scoring(site), Scoring(site)], [HUNTER, "UA3ABD", "DL1ABC"]
    assert len(set(map(partition_of, calls))) == 3
    messages = []
    for each, station in zip(events, ("RO80BK", "UA6AAA"), strict=True):
        await each.handle(each.configured(1))
        for call in calls:
            change = QsoChange(1, 10, Qso(station, call, NOON, "40m", "CW")).packed()
            messages.append(QsosRevised(event=each.event.slug, changes={call: [change]}))
    async with events[0].runtime.work() as work:
        await score_revisions(work, messages)
    for each, points in zip(events, (2, 1), strict=True):
        for call in calls:
            assert (await each.event.get(f"/participants/{call}"))["points"] == points


async def test_a_call_whose_log_is_withdrawn_has_no_version(event):
    receipt = await event.upload(log(record("RO80BK", HUNTER)))
    await event.settle()
    assert list((await event.get("/versions", calls=f"{HUNTER},UA3ZZZ"))["participants"]) == [
        HUNTER
    ]
    ok(await event.request("DELETE", f"/logs/{receipt['id']}"))
    await event.settle()
    assert await event.get("/versions", calls=HUNTER) == {"participants": {}}


@pytest.mark.parametrize("seed", range(3))
async def test_running_totals_equal_a_fresh_scoring(scoring, seed):
    chance = random.Random(seed)
    pool = [
        qso(band, f"RO80{suffix}")
        for band in list(BANDS)[3:20]
        for suffix in ("BK", "GL", "BO", "SD")
    ]
    history = [QsoChange(n, 1, each) for n, each in enumerate(pool)]
    for revision in range(2, 60):
        n = chance.randrange(len(pool))
        history.append(QsoChange(n, revision, chance.choice([pool[n], None])))
    final = [each for each in {c.id: c.qso for c in history}.values() if each]
    messages = [scoring.configured(1), *map(scoring.changed, history + history[::7])]
    chance.shuffle(messages)
    await scoring.handle(*messages)
    assert await scoring.points() == score_event(Judge(load_rules(RULES)), final)[HUNTER].points


async def test_a_dry_run_tells_what_new_rules_then_do(event):
    await event.upload(log(*slots("RO80BK", HUNTER, 5), record("RO80BK", "UA3ABD")))
    before = await event.results()
    easier = {"rules": RULES.replace("points = 80", "points = 10")}
    assert ok(await event.request("POST", "/dry-run/rules", json=easier)) == {
        "points_changed": 0,
        "gained": {"base": [HUNTER]},
        "lost": {},
    }
    assert await event.results() == before
    ok(await event.request("PUT", "", json=easier))
    assert (await event.results())[HUNTER]["awards"] == ["base"]
    back = ok(await event.request("POST", "/dry-run/rules", json={"preset": "kuban-80"}))
    assert back["lost"] == {"base": [HUNTER]}


async def test_an_unplaced_call_is_listed_until_the_roster_places_it(event):
    await event.upload(log(record("R100ZZ", HUNTER)))
    assert await event.results() == {}
    assert [each["call"] for each in (await event.get("/unplaced"))["unplaced"]] == ["R100ZZ"]
    roster = b"call,region\nR100ZZ,KR\n"
    tried = ok(await event.request("POST", "/dry-run/roster", files={"file": roster}))
    assert tried["points_changed"] == 1
    await event.roster(roster)
    assert (await event.results())[HUNTER]["points"] == 1
    assert await event.get("/unplaced") == {"unplaced": []}
