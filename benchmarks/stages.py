"""What is measured on a server that holds the whole event."""

import time
from datetime import UTC, datetime

from benchmarks import report
from benchmarks.event import PRESET, START, MadeUpEvent, record
from benchmarks.latency import Probe
from benchmarks.pages import PAGES_A_SECOND, QSOS_A_SECOND, VIEWERS, Crowd
from benchmarks.server import Server
from hamdays_shared.rules import preset_text

_DIPLOMA_FOR_ALL = '\n[[awards]]\nid = "everyone"\ntitle = "Everyone"\npoints = 1\n'
_NEW_QSOS = 100
_UNDER_WAY = {
    "start": datetime.fromtimestamp(START, UTC).isoformat(),
    "end": datetime.fromtimestamp(time.time() // 60 * 60 + 86_400, UTC).isoformat(),
}
"""Until tomorrow. Pages then have most to show: who is on the air, and what to work next."""


def probes(server: Server, event: MadeUpEvent) -> tuple[Probe, Probe]:
    """From a station with a short log, and from the one with the longest."""
    hunters = [call for call in event.hunters if call in event.points][:1000]
    return Probe(server, event.stations[-1], hunters), Probe(server, event.stations[0], hunters)


async def sending_again(server: Server, event: MadeUpEvent) -> None:
    """Scoring's work is counted by its own metric of the changes that it has taken."""
    station, before = event.stations[0], await server.metric("hamdays_scored_changes_total")
    new = (record(station, call, START, ("60m", "CW")) for call in event.hunters[:_NEW_QSOS])
    content = event.logs[0].read_bytes() + "".join(new).encode()
    began = time.perf_counter()
    receipt = await server.upload(content)
    await server.settle()
    seconds = time.perf_counter() - began
    changes = await server.metric("hamdays_scored_changes_total") - before
    report.row(
        f"the longest log again, with {_NEW_QSOS} new QSOs",
        f"{receipt['accepted']} accepted; scoring took {changes:.0f} changes; {seconds:.1f} s",
        f"{_NEW_QSOS * 2}: a hunter and the station for each",
        changes == _NEW_QSOS * 2,
    )


async def under_load(server: Server, event: MadeUpEvent, probe: Probe, floor: float) -> None:
    async def upload() -> None:
        longest = event.logs[0].read_bytes()
        for copy in ("RP80ZY", "RP80ZZ"):
            await server.upload(longest.replace(event.stations[0].encode(), copy.encode()))
        await server.settle()

    async def rescore(rules: str) -> None:
        # Other dates would take QSOs from the figures that the probe expects to grow.
        await server.call("PUT", "", json={"rules": rules, **_UNDER_WAY})
        await server.settle()

    rules = preset_text(PRESET).replace("points = 150", "points = 160")
    began = time.perf_counter()
    slowest = await probe.during(rescore(rules))
    report.ratio("rescoring, with the site up", time.perf_counter() - began, floor, "the floor", 1)
    report.delay("one QSO during that rescoring, p95", slowest, 1)
    slowest = await probe.during(rescore(rules + _DIPLOMA_FOR_ALL))
    issued = (await server.call("GET", "/diplomas/counts"))["awards"][-1]["issued"]
    report.delay(f"one QSO while {issued:,} diplomas are issued, p95", slowest, 1)
    report.delay(
        "one QSO during two uploads of the longest log, p95", await probe.during(upload()), 1
    )


async def crowded(server: Server, event: MadeUpEvent) -> None:
    """If the target's rate is too much, lower ones show what the server does keep up with."""
    await server.call("PUT", "", json={"preset": PRESET, **_UNDER_WAY})
    await server.settle()
    for offered in (PAGES_A_SECOND, 150, 100, 50):
        served, slowest = await Crowd(server, event, offered).measure()
        what = f"{offered} pages a second, {VIEWERS:,} live viewers, {QSOS_A_SECOND} QSOs a second"
        measured = f"{served:.0f} a second, p95 {slowest * 1000:.0f} ms"
        if offered == PAGES_A_SECOND:
            report.row(what, measured, "200 ms", slowest < 0.2)
        else:
            report.row(what, measured)
        await server.settle()
        if slowest < 0.2:
            return
