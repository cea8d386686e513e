import re

import pytest

from tests.support.adif import log
from tests.support.running_event import recent, running_event
from tests.support.site import ADMIN_KEY, ok
from tests.support.visitor import Visitor, words

FEE = """
[[fees]]
id = "abroad"
who.country = "Germany"
amount = "4 IRC"
how_to_pay = "Post them to the club."
"""


@pytest.fixture(scope="module")
async def sparks(site):
    event = await running_event(site, FEE)
    await event.upload(
        log(
            recent("R1SPARK", "UA3ABC", 70),
            recent("R1SPARK", "UA3ABC/P", 2),
            recent("R1SPARK", "UA3ABC", 50, band="20m", mode="SSB"),
            *(recent("R2COIL", "DL1AAA", 3, band=band) for band in ("80m", "10m")),
        )
    )
    await event.settle()
    return event


async def test_the_page_says_where_a_hunter_stands_and_what_to_work_next(site, sparks):
    shown = words(await site.client.get(f"/events/{sparks.slug}/UA3ABC"))
    assert "10 points 1st place among hunters 2 valid QSOs" in shown
    assert "Look for R2COIL on the air: 80m CW" in shown
    # R1SPARK is on the air too, but in a slot that the hunter has had.
    assert "new to you: R2COIL 80m CW R2COIL 10m CW Special calls" in shown
    assert "Station 80m 40m 20m 10m Points R1SPARK CW PHONE 10" in shown
    assert re.findall(r"R1SPARK (\d+m \w+ \S+)", shown) == ["40m CW —", "20m PHONE 5", "40m CW 5"]


async def test_a_station_is_not_told_that_it_is_on_the_air_itself(site):
    event = await running_event(site)
    await event.upload(log(recent("R1SPARK", "R2COIL", 2), recent("R2COIL", "UA3ABC", 2)))
    await event.settle()
    for call, is_told in (("UA3ABC", True), ("R1SPARK", False)):
        shown = words(await site.client.get(f"/events/{event.slug}/{call}"))
        assert "Look for R" in shown
        assert ("R1SPARK on the air:" in shown) == is_told


@pytest.mark.parametrize(
    ("path", "marked"),
    [
        ("", ["Overview"]),
        ("/boards", ["Leaderboards"]),
        ("/stations/R1SPARK", ["Stations"]),
        ("/UA3ABC", []),
    ],
)
async def test_the_events_tab_that_a_page_is_under_is_marked(site, sparks, path, marked):
    page = await site.client.get(f"/events/{sparks.slug}{path}")
    tabs = re.search(r'<nav class="tabs".*?</nav>', page.text, re.DOTALL)[0]
    assert re.findall(r'aria-current="page">([^<]+)', tabs) == marked


async def test_a_diploma_that_another_needs_is_not_looked_for_on_the_air(site):
    further = '[[awards]]\nid = "more"\ntitle = "More"\naward = "base"\nmandatory = ["R2COIL"]'
    event = await running_event(site, further)
    await event.upload(log(recent("R1SPARK", "UA3ABC")))
    await event.settle()
    page = await site.client.get(f"/events/{event.slug}/UA3ABC")
    assert "the diploma “First Spark” is needed" in words(page)
    assert set(re.findall(r"<li>([^<]+)</li>", page.text)) == {"R2COIL"}


async def test_exact_times_are_for_the_manager_alone_while_the_event_is_open(site, sparks):
    async def times(key):
        async with Visitor(site, key) as visitor:
            page = await visitor.get(f"/events/{sparks.slug}/UA3ABC")
        return len(re.findall(r"\d\d:\d\d", words(page)))

    assert (await times(ADMIN_KEY), await times(None)) == (3, 0)


@pytest.mark.parametrize(
    "typed", ["ua3abc", "UA3ABC/P", "dl%2Fua3abc", "ua3abc/", "UАЗ", "find?call=+uа3+авс/p"]
)
async def test_a_call_may_be_typed_in_any_way(site, sparks, typed):
    async with Visitor(site) as visitor:
        answer = await visitor.get(f"/events/{sparks.slug}/{typed}")
    assert (answer.status_code, "10 points" in words(answer)) == (
        (404, False) if typed == "UАЗ" else (200, True)
    )


async def test_an_unknown_call_and_text_that_is_no_call_are_told_so(site, sparks):
    unknown = await site.client.get(f"/events/{sparks.slug}/r9zz")
    assert (unknown.status_code, "R9ZZ is in no log so far" in words(unknown)) == (404, True)
    junk = await site.client.get(f"/events/{sparks.slug}/find", params={"call": "<hello>"})
    assert (junk.status_code, words(junk)[:29]) == (422, "“<hello>” is not a call sign.")


async def test_a_diploma_that_waits_for_its_fee_says_how_to_pay(site, sparks):
    shown = words(await site.client.get(f"/events/{sparks.slug}/DL1AAA"))
    assert "Fee: 4 IRC. Post them to the club." in shown
    assert "Download" not in shown


async def test_a_diploma_verifies_until_it_is_revoked(site):
    event = await running_event(site)
    upload = await event.upload(log(*(recent(s, "UA3ABC") for s in ("R1SPARK", "R2COIL"))))
    await event.settle()
    number = (await event.get("/participants/UA3ABC/diplomas"))["diplomas"][0]["number"]
    async with Visitor(site) as visitor:
        valid = words(await visitor.get("/verify", params={"number": f" {number} "}))
        assert "genuine and valid. First Spark Holder UA3ABC" in valid
        assert (await visitor.get("/verify/nothing")).status_code == 404
        ok(await event.request("DELETE", f"/logs/{upload['id']}"))
        await event.settle()
        assert "has been revoked" in words(await visitor.get(f"/verify/{number}"))
