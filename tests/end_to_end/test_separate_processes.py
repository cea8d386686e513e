"""From a log to a diploma in a winner's mail, through five processes, on either bus."""

import io
import json
import random
import re

import pytest
from prometheus_client.parser import text_string_to_metric_families
from pypdf import PdfReader

from hamdays_shared.logs import read_log
from hamdays_shared.rules import load_rules, preset_text
from hamdays_shared.scoring import Judge, score_event
from hamdays_shared.settings import PORTS
from tests.support.adif import eighty_points, log, slots
from tests.support.brokers import BUSES
from tests.support.mail import running_mailbox
from tests.support.processes import SERVICE_TOKEN, separate_site
from tests.support.site import ADMIN_KEY, bearer, eventually, ok


@pytest.fixture(scope="module")
async def mailbox():
    async with running_mailbox() as mailbox:
        yield mailbox


@pytest.fixture(scope="module", params=BUSES)
async def site(request, new_database, shared_broker, mailbox, tmp_path_factory):
    async with separate_site(
        tmp_path_factory.mktemp("site"),
        database_url=await new_database(),
        kafka=request.param == "kafka" and (await shared_broker()).address,
        smtp_url=mailbox.url,
        log_format="json",
    ) as site:
        yield site


def text_of(pdf):
    return PdfReader(io.BytesIO(pdf)).pages[0].extract_text()


def log_lines(site):
    outputs = [command.output for command in site.commands.values()]
    return [json.loads(line) for output in outputs for line in output.splitlines()]


async def metrics(site, key):
    response = await site.client.get("/metrics", headers=bearer(key))
    assert response.status_code == 200
    return {
        (sample.name, *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(response.text)
        for sample in family.samples
    }


async def test_a_log_becomes_points_a_diploma_and_a_mail(site, event, mailbox):
    address = f"{event.slug}@example.org"
    await event.roster(f"call,name,email\nUA3ABC,Иван,{address}\n".encode())
    key = await event.key("RO80BK")
    response = await event.request(
        "POST", "/logs", files={"file": ("log.adi", eighty_points("UA3ABC"))}
    )
    assert ok(response)["accepted"] == 40
    assert (await event.results())["UA3ABC"] == {"points": 80, "activity": 0, "awards": ["base"]}

    [diploma] = (await event.get("/participants/UA3ABC/diplomas"))["diplomas"]
    pdf = await event.request("GET", "/participants/UA3ABC/diplomas/base.pdf", key=None)
    [mail] = await mailbox.mail_to(address)
    [attached] = mail.attachments.values()
    for text in (text_of(pdf.content), text_of(attached), mail.text):
        assert "UA3ABC" in text
        assert diploma["number"] in text

    request = response.headers["x-request-id"]
    assert {line["service"] for line in log_lines(site) if request in line["trace"]} == set(PORTS)
    for secret in (key, ADMIN_KEY, SERVICE_TOKEN, address):
        assert secret not in str(log_lines(site))

    ok(await event.request("DELETE", f"/logs/{response.json()['id']}"))
    await event.settle()
    assert [row["state"] for row in (await event.get("/diplomas"))["diplomas"]] == ["revoked"]


async def scored_by(site, name):
    url = f"http://127.0.0.1:{site.ports[name]}/metrics"
    text = (await site.client.get(url, headers=bearer(SERVICE_TOKEN))).text
    return float(re.search(r"^hamdays_scored_changes_total (\S+)", text, re.MULTILINE)[1])


async def test_two_scoring_processes_share_the_partitions_and_agree(site, event):
    chance, files = random.Random(8), {}
    hunters = [f"UA3A{a}{b}" for a in "ABCDEFGH" for b in "ABCDEFGH"]
    before = await scored_by(site, "scoring")

    async def both_have_scored():
        station = chance.choice(["RO80BK", "RO80GL", "RO80BO", "RO80SD"])
        content = log(*(r for call in hunters for r in slots(station, call, chance.randint(1, 9))))
        files[(await event.upload(content))["id"]] = content
        await event.settle()
        counts = await scored_by(site, "scoring") - before, await scored_by(site, "second")
        return len(files) > 5 and all(counts)

    async def check(rules):
        qsos = [qso for content in files.values() for qso in read_log(content).qsos]
        expected = score_event(Judge(load_rules(rules)), qsos).values()
        assert {
            call: (r["points"], r["activity"]) for call, r in (await event.results()).items()
        } == {each.call: (each.points, each.activity) for each in expected}

    async with site.add("second", "scoring"):
        await site.listens("second")
        await eventually(both_have_scored)
        await check(rules := preset_text("kuban-80"))
        for withdrawn in list(files)[:3]:
            ok(await event.request("DELETE", f"/logs/{withdrawn}"))
            del files[withdrawn]
        rules = rules.replace("points = 2", "points = 3")
        ok(await event.request("PUT", "", json={"rules": rules}))
        await check(rules)
    del site.commands["second"]


async def test_metrics_tell_the_lag_of_a_service_that_is_down(site, event):
    for key in (None, "guess", await event.key("RO80BK")):
        response = await site.client.get("/metrics", headers=bearer(key) if key else {})
        assert response.status_code in (401, 403)
    await event.settle()
    assert await site.commands["awards"].stop() == 0
    await event.upload(eighty_points("UA3ABC"))

    async def awards_alone_behind():
        found = await metrics(site, ADMIN_KEY)
        return found["hamdays_lag_messages", "scoring"] == 0

    await eventually(awards_alone_behind)
    found = await metrics(site, SERVICE_TOKEN)
    assert {name for name in PORTS if not found["hamdays_up", name]} == {"awards"}
    assert found["hamdays_lag_messages", "awards"] == 1
    assert found["process_resident_memory_bytes", "scoring"] > 0
    assert (await site.client.get("/healthz")).status_code == 503
