"""The frame, through a small feature of the test's own on a second web."""

import asyncio
import re
from types import SimpleNamespace

import httpx
import pytest
from fastapi import APIRouter, Form
from jinja2 import DictLoader

from hamdays_shared.service.traits import traits
from hamdays_shared.text import LANGUAGES, InputError, Text
from hamdays_web.app import create_app
from hamdays_web.pages import WITHOUT_CSRF, Anyone, Manager, Station
from hamdays_web.pages.caching import Cache
from hamdays_web.pages.guards import stated_rules
from hamdays_web.pages.templating import environment
from tests.support.site import ADMIN_KEY
from tests.support.visitor import Visitor, words

FORM = """
{% extends "pages/" ~ layout ~ ".html" %}
{% block title %}{{ title }}{% endblock %}
{% block content %}
{% call ui.form() %}
{{ ui.input("name", title, "stored", maxlength=64) }}{{ ui.checkbox("agreed", title, true) }}
{{ ui.select("band", title, {"40m": "40", "20m": "20"}, "40m") }}{{ ui.textarea("story", title) }}
{% endcall %}
{% call ui.form("/other", upload=true) %}{{ ui.input("name", title, "other") }}{% endcall %}
{% call ui.table([title, (title, "num")]) %}{% endcall %}{{ ui.pagination(5, 1000, 50) }}
<p>{{ 12345.5|number }} {{ "2023-10-02T23:05:00+03:00"|datetime }}</p>
{% endblock %}
"""

router = APIRouter()


async def shown(visit, layout="base"):
    return await visit.render("trial/form.html", layout=layout, title=Text("Trial", "Проба"))


@router.get("/trial")
async def show(visit: Anyone):
    return await shown(visit)


@router.post("/trial", openapi_extra=traits(max_body=2000))
async def save(visit: Anyone):
    with visit.attempt():
        if visit.field("name") != "good":
            raise InputError(Text("A <bad> name.", "Плохое имя."))
        return visit.redirect(visit.field("next") or "/trial", Text("Saved.", "Сохранено."))
    return await shown(visit)


@router.post("/trial/open", openapi_extra=WITHOUT_CSRF)
async def sign_in(visit: Anyone):
    visit.sign_in(visit.field("key"))
    return visit.redirect("/trial")


@router.post("/trial/file")
async def take_file(visit: Anyone):
    visit.request.app.state.taken = visit.form["file"].file
    return visit.redirect(visit.form["next"])


@router.get("/trial/broken")
async def broken(visit: Anyone):
    raise RuntimeError("a secret")


@router.get("/trial/manage/{slug}")
async def manage(visit: Manager):
    return await shown(visit, "manage")


@router.get("/trial/station/{slug}/{call}")
async def station(visit: Station):
    return await shown(visit, "station")


@pytest.fixture(scope="module")
async def app(site):
    app = create_app(site.settings)
    app.include_router(router)
    for language in LANGUAGES:
        environment(language).loader.mapping["trial"] = DictLoader({"form.html": FORM})
    yield app
    await app.state.api.peers.close()


@pytest.fixture
def visiting(app):
    def visitor(key=None, url="http://club.test", **options):
        return Visitor(SimpleNamespace(url=url), key, transport=httpx.ASGITransport(app), **options)

    return visitor


async def test_the_language_is_asked_for_then_remembered_else_the_browsers(visiting):
    visitor = visiting(headers={"accept-language": "de, ru;q=0.8, en;q=0.5"})
    assert "12 345,5 2 окт. 2023, 20:05 UTC" in words(await visitor.get("/trial"))
    assert "12,345.5 2 Oct 2023, 20:05 UTC" in words(await visitor.get("/trial?lang=en"))
    assert '<html lang="en">' in (await visitor.get("/trial?lang=xx")).text


@pytest.mark.parametrize(("fields", "status"), [({"next": "/trial"}, 200), ({}, 500)])
async def test_a_forms_file_is_closed_even_if_the_page_fails(app, visiting, fields, status):
    answer = await visiting().submit("/trial", "/trial/file", {"file": ("a.adi", b"x")}, **fields)
    assert answer.status_code == status
    assert app.state.taken.closed


async def test_a_notice_shows_once_and_a_redirect_stays_on_the_site(visiting):
    visitor = visiting()
    assert "Saved." in words(await visitor.submit("/trial", name="good"))
    assert "Saved." not in words(await visitor.get("/trial"))
    for elsewhere in ("//elsewhere.test", "/\\elsewhere.test", "https://elsewhere.test", "/\t/x"):
        answer = await visiting(follow_redirects=False).submit(
            "/trial", name="good", next=elsewhere
        )
        assert answer.headers["location"] == "/"


async def test_a_refused_form_alone_comes_back_as_typed_with_the_cause(visiting):
    answer = await visiting().submit("/trial", name='"><b>', band="20m", story="<i>")
    assert answer.status_code == 422
    assert "A &lt;bad&gt; name." in answer.text
    assert re.findall(r'name="name" value="([^"]*)"', answer.text) == [
        "&#34;&gt;&lt;b&gt;",
        "other",
    ]
    assert re.findall(r'value="(\w+)" (?:selected|checked)', answer.text) == ["20m"]
    assert "&lt;i&gt;</textarea>" in answer.text


async def test_a_post_needs_the_token_of_this_browser(visiting):
    visitor, other = visiting(), visiting()
    token = re.search(r'name="csrf" value="([^"]+)"', (await visitor.get("/trial")).text)[1]
    await other.get("/trial")
    form = {"name": "good", "csrf": token}
    refused = [
        await visitor.post("/trial", data={"name": "good"}),
        await visitor.post("/trial", data={**form, "csrf": "ы.ы"}),
        await visitor.post("/trial", data=form, headers={"sec-fetch-site": "cross-site"}),
        await other.post("/trial", data=form),
        await visiting().post("/trial", data=form),
    ]
    assert [answer.status_code for answer in refused] == [403] * 5
    assert (await visitor.post("/trial", data=form)).status_code == 200


async def test_a_body_is_limited_whether_or_not_it_declares_its_length(visiting):
    async def endless():
        while True:
            yield b"a" * 500

    assert (await visiting().submit("/trial", name="a" * 2000)).status_code == 413
    headers = {"content-type": "application/x-www-form-urlencoded"}
    assert (await visiting().post("/trial", content=endless(), headers=headers)).status_code == 413


@pytest.mark.parametrize(("scheme", "more"), [("http", ""), ("https", "; Secure")])
async def test_the_session_cookie_is_kept_from_scripts_and_other_sites(visiting, scheme, more):
    visitor = visiting(url=f"{scheme}://club.test", follow_redirects=False)
    answer = await visitor.post("/trial/open", data={"key": "k"})
    assert answer.headers["set-cookie"] == (
        f"hamdays_session=k; HttpOnly; Max-Age=2592000; Path=/; SameSite=lax{more}"
    )


async def test_guards_send_a_stranger_to_sign_in_and_refuse_the_wrong_key(visiting, event):
    key = await event.key("RO80BK")
    paths = [f"/trial/manage/{event.slug}"]
    paths += [f"/trial/station/{event.slug}/{call}" for call in ("ro80bk", "RO80GL")]

    async def statuses(key):
        return [(await visiting(key, follow_redirects=False).get(p)).status_code for p in paths]

    assert await statuses(None) == await statuses("unknown") == [303, 303, 303]
    assert await statuses(key) == [403, 200, 403]
    assert await statuses(ADMIN_KEY) == [200, 200, 200]
    answer = await visiting(follow_redirects=False).get(paths[0])
    assert answer.headers["location"] == f"/sign-in?next=%2Ftrial%2Fmanage%2F{event.slug}"


def test_a_route_that_would_go_round_its_guard_is_refused():
    async def unguarded(): ...
    async def reads_first(visit: Manager, name: str = Form()): ...

    for endpoint, cause in ((unguarded, "exactly one"), (reads_first, "from the visit")):
        wrong = APIRouter()
        wrong.post("/wrong")(endpoint)
        with pytest.raises(TypeError, match=cause):
            stated_rules(wrong)


async def test_errors_are_pages_for_people_and_documents_for_programs(visiting):
    visitor = visiting()
    missing, failed = await visitor.get("/nowhere?lang=ru"), await visitor.get("/trial/broken")
    assert (missing.status_code, failed.status_code) == (404, 500)
    assert words(missing).startswith("На этой частоте тихо По этому адресу ничего нет.")
    assert "На сервере произошла ошибка." in words(failed)
    assert "a secret" not in failed.text
    assert "frame-ancestors 'none'" in failed.headers["content-security-policy"]
    assert (await visitor.get("/api/nowhere")).json()["status"] == 404


async def test_static_files_are_compressed_and_kept_until_they_change(site):
    address = re.search(r'href="([^"]+site.css[^"]+)"', (await site.client.get("/nowhere")).text)[1]
    answer, head = await site.client.get(address), await site.client.head(address)
    assert answer.headers["content-encoding"] == "gzip"
    assert "immutable" in answer.headers["cache-control"]
    assert (head.status_code, head.content) == (200, b"")
    again = await site.client.get(address, headers={"if-none-match": answer.headers["etag"]})
    assert again.status_code == 304
    assert (await site.client.get("/static/pages/..%2Fru.po")).status_code == 404


async def test_a_cache_computes_once_for_many_and_keeps_no_failure():
    cache, made = Cache(2), []

    async def make():
        made.append(None)
        await asyncio.sleep(0)
        return 1 / (len(made) - 1)

    with pytest.raises(ZeroDivisionError):
        await cache.get("a", 60, make)
    assert await asyncio.gather(*(cache.get("a", 60, make) for _ in range(50))) == [1] * 50
    assert await cache.get("a", 0, make) == 0.5
