"""What services may rely on, on either bus."""

import asyncio
import random

import pytest

from hamdays_shared.bus import backlog
from hamdays_shared.bus.envelope import Envelope
from hamdays_shared.bus.outbox import prune
from hamdays_shared.bus.reader import Reader
from hamdays_shared.tracing import trace
from tests.shared.bus.bench import Announced, Hurried, Noted, Piled, new_bench
from tests.support.brokers import BUSES
from tests.support.site import eventually


@pytest.fixture(scope="module", params=BUSES)
async def running_bench(request, new_database, shared_broker):
    kafka = (await shared_broker()).address if request.param == "kafka" else None
    async with new_bench(await new_database(), kafka) as bench:
        await bench.start("author", "clerk", "herald")
        yield bench


@pytest.fixture
def bench(running_bench):
    running_bench.begin_test()
    return running_bench


async def test_each_reader_gets_a_message_with_its_trace(bench):
    trace.set("the-trace")
    await bench.publish("Привет", kind=Announced)
    await bench.settled_notes()
    rows = await bench.fetch("SELECT reader, text, trace FROM notes WHERE event = $1", bench.event)
    assert sorted(rows) == [("clerk", "Привет", "the-trace"), ("herald", "Привет", "the-trace")]


async def test_a_message_that_commits_after_a_later_one_is_not_lost(bench):
    async with bench.database.transaction() as slow:
        await bench.write(slow, "first")
        await bench.publish("second")
        assert await bench.settled_notes() == ["second"]
    assert await bench.settled_notes() == ["first", "second"]


async def test_a_message_is_rolled_back_with_its_transaction(bench):
    async def fail_after_writing():
        async with bench.database.transaction() as session:
            await bench.write(session, "undone")
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        await fail_after_writing()
    await bench.publish("done")
    assert await bench.settled_notes() == ["done"]


async def test_a_message_that_comes_again_is_handled_once(bench):
    await bench.publish("once")
    await bench.settled_notes()
    query = "SELECT id, type, trace, body FROM bus.outbox WHERE event = $1"
    [again] = [Envelope(*row) for row in await bench.fetch(query, bench.event)]
    handled = []

    async def handle(_session, notes):
        handled.extend(notes)

    await Reader("clerk", bench.database, {Noted: handle}).deliver([again, again])
    assert handled == []


async def test_a_backlog_is_handled_together_but_never_across_partitions(bench):
    async with bench.database.transaction() as session:
        await bench.write(session, "a1", "a2", "a3", partition=1)
        await bench.write(session, "b1", "b2", partition=2)
    await bench.settled_notes()
    assert sorted(map(sorted, bench.batches)) == [["a1", "a2", "a3"], ["b1", "b2"]]


async def test_a_topic_that_mixes_is_handled_across_partitions(bench):
    async def mixed():
        # Kafka may bring the partitions in separate fetches.
        async with bench.database.transaction() as session:
            for partition in range(4):
                await bench.write(session, str(partition), kind=Hurried, partition=partition)
        await bench.settled_notes()
        return any(len(batch) > 1 for batch in bench.batches)

    await eventually(mixed)


async def test_two_lanes_handle_two_partitions_at_once_and_no_more(bench):
    async def at_work_together():
        """None for just one: Kafka may bring the partitions in separate fetches."""
        bench.batches.clear()
        gate = bench.gates["pile"] = asyncio.Event()
        async with bench.database.transaction() as session:
            for partition in range(3):
                await bench.write(session, "pile", kind=Piled, partition=partition)
        await asyncio.sleep(1)
        at_work = len(bench.batches)
        gate.set()
        await bench.settled_notes()
        return at_work if at_work > 1 else None

    assert await eventually(at_work_together) == 2


async def test_a_failing_message_is_parked_holds_up_nothing_and_can_be_replayed(bench):
    async def parked():
        async with bench.database.transaction() as session:
            return await backlog.parked(session)

    bench.refused.add("poison")
    await bench.publish("before", "poison", "queued")
    [message] = await eventually(parked)
    assert (message.reader, message.type, message.failures) == ("clerk", "Noted.v1", 3)
    assert message.error == "FileNotFoundError('no poison')"
    await bench.publish("later")
    await bench.has("later")
    await prune(bench.database)
    assert await bench.notes() == ["before", "later", "queued"]
    assert [(lag.waiting, lag.parked) for lag in await bench.lags()] == [(0, 1)]

    bench.refused.clear()
    async with bench.database.transaction() as session:
        assert await backlog.replay(session, message.id) == 1
    assert await bench.settled_notes() == ["before", "later", "poison", "queued"]


async def test_a_busy_topic_does_not_hold_up_another(bench):
    async def is_at_work():
        return ["big log"] in bench.batches

    gate = bench.gates["big log"] = asyncio.Event()
    await bench.publish("big log")
    await eventually(is_at_work)
    await bench.publish("live", kind=Hurried)
    await bench.has("live")
    assert await bench.notes() == ["live"]
    gate.set()
    assert await bench.settled_notes() == ["big log", "live"]


async def test_messages_of_any_size_arrive_whole(bench):
    # Random, so that compression doesn't make them small.
    texts = [
        random.Random(size).randbytes(size // 2).hex() for size in (900_000, 949_900, 5_000_000)
    ]
    await bench.publish(*texts)
    assert await bench.settled_notes() == sorted(texts)


async def test_lost_connections_to_the_database_are_made_again(bench):
    listeners = """
        SELECT pid FROM pg_stat_activity WHERE datname = current_database()
        AND application_name = 'hamdays listener'
    """

    async def three_listen():
        found = set(await bench.fetch(listeners)) - lost
        return found if len(found) == 3 else None

    lost = set()
    lost = await eventually(three_listen)
    await bench.fetch(
        """
        SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity
        WHERE datname = current_database() AND pid <> pg_backend_pid() AND usename IS NOT NULL
        """
    )
    await bench.publish("after")
    assert await bench.settled_notes() == ["after"]
    await eventually(three_listen)


async def test_a_message_is_kept_until_its_last_reader_has_it(bench):
    query = "SELECT count(*) FROM bus.outbox WHERE event = $1"
    await bench.stop("herald")
    await bench.publish("kept", kind=Announced)
    await bench.publish("pruned")
    await bench.has("kept", "pruned")

    async def pruned_to(count):
        await prune(bench.database)
        return await bench.fetch(query, bench.event) == [(count,)]

    await eventually(lambda: pruned_to(1))
    assert [(lag.reader, lag.waiting) for lag in await bench.lags()] == [("herald", 1)]
    await bench.start("herald")
    await eventually(lambda: pruned_to(0))
    assert await bench.notes("herald") == ["kept"]


async def test_two_processes_share_the_work_and_one_takes_over_from_the_other(bench):
    sent = []

    async def publish_round():
        async with bench.database.transaction() as session:
            for partition in range(4):
                sent.append(f"note {len(sent):05}")
                await bench.write(session, sent[-1], partition=partition)

    async def both_have_worked():
        await publish_round()
        await bench.settled_notes()
        query = "SELECT DISTINCT reader FROM notes WHERE event = $1"
        return len(await bench.fetch(query, bench.event)) == 2

    await bench.start("clerk2")
    await eventually(both_have_worked)
    await publish_round()
    await bench.stop("clerk")
    await publish_round()
    assert await bench.settled_notes() == sent
