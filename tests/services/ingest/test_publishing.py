import msgspec

from hamdays_ingest.qsos.logbook import Change
from hamdays_ingest.qsos.publishing import messages_for
from hamdays_shared.messages.base import partition_of
from hamdays_shared.messages.qsos import LiveQsosRevised, QsoChange, QsosRevised
from hamdays_shared.radio.qso import Qso


def told(messages):
    """Each participant's QSOs, checking that every message is of one partition."""
    by_call = {}
    for message in messages:
        for call, changes in QsosRevised.decoded(message.body).changes.items():
            assert partition_of(call) == message.partition
            qsos = (msgspec.msgpack.decode(change, type=QsoChange).qso for change in changes)
            by_call.setdefault(call, []).extend(qsos)
    return by_call


def test_a_partition_is_the_same_in_every_release():
    assert [partition_of(call) for call in ("UA3ABC", "RO80BK")] == [11, 6]


def test_a_changed_operator_is_told_that_the_qso_is_no_longer_theirs():
    before = Qso("RO80BK/P", "DL/UA3ABC", 0, operator="R6AA")
    after = Qso("RO80BK/P", "DL/UA3ABC", 0, operator="R6BB")
    messages = messages_for("event", 1, [Change(1, before, after)])
    assert told(messages) == {"RO80BK": [after], "UA3ABC": [after], "R6BB": [after], "R6AA": [None]}
    assert {message.kind for message in messages} == {LiveQsosRevised}


def test_a_long_log_of_long_records_fits_kafkas_limit():
    qsos = [Qso("RO80BK", "UA3ABC", n, name="Я" * 100) for n in range(6000)]
    messages = messages_for("event", 1, [Change(n, None, qso) for n, qso in enumerate(qsos)])
    assert max(len(message.body) for message in messages) < 1_000_000
    assert told(messages) == {"RO80BK": qsos, "UA3ABC": qsos}
    assert {message.kind for message in messages} == {QsosRevised}
