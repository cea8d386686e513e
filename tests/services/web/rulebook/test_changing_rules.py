import pytest
from playwright.async_api import expect

from hamdays_shared.rules import preset_text
from tests.support.adif import log, record
from tests.support.forms import press
from tests.support.site import ADMIN_KEY, ok
from tests.support.visitor import words

KUBAN = preset_text("kuban-80")


async def text_of(event):
    return (await event.get("/rules"))["rules"]


async def run(event):
    """DL1ABC has 4 points, and OK1XYZ has 2."""
    worked = [("RO80BK", "DL1ABC"), ("RO80GL", "DL1ABC"), ("RO80BK", "OK1XYZ")]
    await event.upload(log(*(record(station, call) for station, call in worked)))
    await event.settle()


@pytest.mark.parametrize("preset", ["moscow-2009", "pobeda-80"])
@pytest.mark.parametrize("page", ["settings", "rules"])
async def test_an_untouched_page_saves_nothing(site, admin, preset, page):
    event = await site.event(preset=preset, start="2030-03-01T00:00:00Z")
    version = (await event.get(""))["version"]
    answer = await press(admin, await admin.get(f"/manage/{event.slug}/{page}"), "Save")
    assert "Nothing has changed." in words(answer)
    assert (await event.get(""))["version"] == version


async def test_an_event_moved_by_the_api_shows_and_keeps_its_real_dates(site, admin):
    event = await site.event(preset="perm-300", start="2030-03-01T00:00:00Z")
    page = await admin.get(f"/manage/{event.slug}/settings")
    assert 'name="stations.0.until" value="2030-03-12"' in page.text
    assert "The rules are saved." in words(await press(admin, page, "Save", {"language": "en"}))
    stored = await event.get("/rules")
    assert (stored["start"], "2023" in stored["rules"]) == (None, False)
    assert (await event.get(""))["end"] == "2030-03-31T00:00:00Z"


async def test_adding_a_row_and_a_mistake_both_keep_what_was_typed(admin, event):
    page = await admin.get(f"/manage/{event.slug}/settings")
    page = await press(admin, page, "Add a special call", {"classes.0.points": "3"})
    page = await press(admin, page, "Save", {"stations.new0.call": "<b>"})
    assert page.status_code == 422
    assert "“<b>” is not a call." in words(page)
    assert await text_of(event) == KUBAN
    await press(admin, page, "Save", {"stations.new0.call": "R80NEW"})
    added = '\n[[stations]]\ncall = "R80NEW"\n'
    assert await text_of(event) == KUBAN.replace("points = 2\n", "points = 3\n") + added


async def test_a_running_event_changes_only_after_the_dry_run_is_confirmed(admin, event):
    await run(event)
    page = await admin.get(f"/manage/{event.slug}/settings")
    review = await press(admin, page, "Save", {"awards.0.any.0.points": "2"})
    assert "2 would gain this diploma DL1ABC OK1XYZ" in words(review)
    assert "Was Score 80 points. Will be Score 2 points." in words(review)
    page = await press(admin, review, "Back to editing")
    assert 'name="awards.0.any.0.points" value="2"' in page.text
    assert await text_of(event) == KUBAN

    await press(admin, await press(admin, page, "Save"), "Save and rescore")
    assert (await event.results())["OK1XYZ"]["awards"] == ["base"]
    editor = await admin.get(f"/manage/{event.slug}/rules")
    review = await press(admin, editor, "Save", {"text": KUBAN.replace("= 80 ", "= 4 ")})
    assert "Nobody's points change." in words(review)
    assert "1 would lose this diploma OK1XYZ" in words(review)


async def test_a_newer_change_is_replaced_only_on_purpose(admin, event):
    page = await admin.get(f"/manage/{event.slug}/settings")
    theirs = KUBAN.replace("= 80 ", "= 90 ")
    ok(await event.request("PUT", "", json={"rules": theirs}))
    review = await press(admin, page, "Save", {"classes.0.points": "3"})
    assert review.status_code == 409
    assert "Was Score 90 points. Will be Score 80 points." in words(review)
    again = await press(admin, await press(admin, review, "Back to editing"), "Save")
    assert (again.status_code, await text_of(event)) == (409, theirs)
    await press(admin, again, "Replace the newer rules with mine")
    assert await text_of(event) == KUBAN.replace("points = 2\n", "points = 3\n")


async def test_a_change_during_the_review_stops_the_confirmation(admin, event):
    await run(event)
    page = await admin.get(f"/manage/{event.slug}/settings")
    review = await press(admin, page, "Save", {"classes.0.points": "3"})
    ok(await event.request("PUT", "", json={"rules": KUBAN + "# theirs\n"}))
    assert (await press(admin, review, "Save and rescore")).status_code == 409
    assert await text_of(event) == KUBAN + "# theirs\n"


async def test_a_new_roster_is_no_conflict(admin, event):
    page = await admin.get(f"/manage/{event.slug}/settings")
    await event.roster("call\nR6AA\n")
    assert "The rules are saved." in words(await press(admin, page, "Save", {"language": "en"}))


async def test_the_editor_names_the_line_and_keeps_the_text(admin, event):
    editor = await admin.get(f"/manage/{event.slug}/rules?lang=ru")
    page = await press(admin, editor, "Сохранить", {"text": KUBAN.replace("times =", "tims =")})
    assert page.status_code == 422
    assert "Строка 54 , multipliers.tims : Здесь нет ключа «tims»." in words(page)
    assert "tims = 2" in page.text


@pytest.mark.browser
async def test_the_editor_checks_as_one_types(new_page, event):
    page = await new_page(key=ADMIN_KEY)
    await page.goto(f"/manage/{event.slug}/rules")
    text, verdict = page.get_by_role("textbox"), page.locator("#verdict")
    await text.fill(KUBAN.replace("times =", "tims ="))
    await verdict.get_by_role("link", name="Line 54").click()
    chosen = "text => text.value.slice(text.selectionStart, text.selectionEnd)"
    assert await text.evaluate(chosen) == "tims = 2"
    await text.fill(KUBAN.replace("= 80 ", "= 77 "))
    await expect(verdict).to_contain_text("Score 77 points")
