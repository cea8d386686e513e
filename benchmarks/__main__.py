"""python -m benchmarks [--qsos N] [PART...], where a part is embedded, kafka or growth."""

import argparse
import logging
import resource
from collections.abc import Callable
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import uvloop

from benchmarks import report, stages
from benchmarks.event import MadeUpEvent, generate
from benchmarks.floor import measure_floor
from benchmarks.offline import check_results, score_offline
from benchmarks.server import Server, serving
from tests.support.brokers import ApacheKafka, running

PARTS = ("embedded", "kafka", "growth")

Events = Callable[[int], MadeUpEvent]


async def load(server: Server, event: MadeUpEvent) -> float:
    seconds = await server.load(event)
    check_results(event, (await server.call("GET", "/results"))["participants"])
    return seconds


async def embedded(events: Events, qsos: int) -> float:
    event = events(qsos)
    offline = score_offline(event)
    check_results(event, offline.participants)
    floor = await measure_floor(event.logs)
    report.row("the floor", f"{floor.parse:.1f} s to parse + {floor.copy:.1f} s to COPY")
    report.ratio("`hamdays score`", offline.seconds, floor.parse, "the parse", 1.5)
    report.memory("its memory", offline.peak_bytes, 1.5)

    async with serving() as server:
        await load(server, events(qsos // 100))
        small = await stages.probes(server, events(qsos // 100))[0].at_rest()
    async with serving() as server:
        seconds = await load(server, event)
        report.ratio("first upload to final standings", seconds, floor.seconds, "the floor", 2)
        served = (await server.call("GET", "/results"))["participants"]
        if served != {call: one for call, one in offline.participants.items() if any(one.values())}:
            raise SystemExit("the server and `hamdays score` disagree")
        short, long = stages.probes(server, event)
        for probe, whose in ((short, "a short log"), (long, "the longest log")):
            slowest = await probe.at_rest()
            report.delay(f"one QSO of {whose} until the API shows it, p95", slowest, 0.25)
            report.ratio("the same", slowest, small, f"that at {qsos // 100:,} QSOs", 2)
        await stages.sending_again(server, event)
        await stages.crowded(server, event)
        await stages.under_load(server, event, short, floor.seconds)
    return seconds


async def over_kafka(event: MadeUpEvent, folder: Path, embedded_seconds: float | None) -> None:
    if embedded_seconds is None:
        async with serving() as server:
            embedded_seconds = await load(server, event)
    async with running(ApacheKafka(folder)) as broker, serving(broker.address) as server:
        seconds = await load(server, event)
    report.ratio("the whole load over Apache Kafka", seconds, embedded_seconds, "embedded", 1.5)


async def growth(events: Events, qsos: int) -> None:
    async with serving() as server:
        base = await load(server, events(qsos // 5))
    async with serving() as server:
        seconds = await load(server, events(qsos * 2))
    report.ratio(f"loading {qsos * 2:,} QSOs", seconds, base, f"that of {qsos // 5:,}", 12)
    report.memory("all services' peak RSS then, PostgreSQL aside", server.peak_bytes, 2)


async def main(folder: Path, qsos: int, parts: list[str]) -> None:
    events = cache(lambda size: generate(folder / str(size), size))
    report.heading(qsos)
    seconds = await embedded(events, qsos) if "embedded" in parts else None
    if "kafka" in parts:
        await over_kafka(events(qsos), folder, seconds)
    if "growth" in parts:
        await growth(events, qsos)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--qsos", type=int, default=1_000_000)
    parser.add_argument("parts", nargs="*", default=PARTS)
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    # It complains of every try while the broker starts.
    logging.getLogger("aiokafka").setLevel(logging.CRITICAL)
    # A thousand viewers are as many sockets.
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most, 8192), most))
    with TemporaryDirectory() as name:
        uvloop.run(main(Path(name), arguments.qsos, arguments.parts))
