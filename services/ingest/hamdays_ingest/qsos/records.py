"""A QSO in the form in which it is stored, and the numbers that identify it."""

import struct
from collections.abc import Collection, Iterable
from hashlib import blake2b

import msgspec

from hamdays_shared.radio.calls import home_call
from hamdays_shared.radio.qso import Qso

encode = msgspec.json.Encoder().encode
_decode = msgspec.json.Decoder(Qso).decode


class Record(msgspec.Struct, frozen=True, gc=False):
    owner: str
    minute: int
    variant: int
    qso_id: int
    body: bytes
    decoded: Qso | None = None

    def qso(self) -> Qso:
        return self.decoded or _decode(self.body)


def _hashes(texts: Iterable[bytes]) -> tuple[int, ...]:
    # Copying a hasher takes half as long as making one.
    fresh, digests = blake2b(digest_size=8).copy, []
    for text in texts:
        hasher = fresh()
        hasher.update(text)
        digests.append(hasher.digest())
    return unpack(b"".join(digests))


def _ids(qsos: Iterable[Qso]) -> tuple[int, ...]:
    return _hashes(map(encode, map(Qso.key, qsos)))


def id_of(qso: Qso) -> int:
    """Equal for duplicates. Stored QSOs depend on it, so it never changes."""
    return _ids([qso])[0]


def owner_of(qso: Qso) -> str:
    return home_call(qso.listener or qso.station)


def records_of(qsos: Collection[Qso]) -> list[Record]:
    bodies, minutes = list(map(encode, qsos)), [qso.time // 60 for qso in qsos]
    owners = map(owner_of, qsos)
    return list(map(Record, owners, minutes, _hashes(bodies), _ids(qsos), bodies, qsos))


def pack(variants: Collection[int]) -> bytes:
    return struct.pack(f"<{len(variants)}q", *variants)


def unpack(packed: bytes) -> tuple[int, ...]:
    return struct.unpack(f"<{len(packed) // 8}q", packed)


class Spans(dict[str, tuple[int, int]]):
    """For each owner, the first and last minute of the part of its log that is at hand."""

    def cover(self, owner: str, first: int, last: int) -> None:
        known = self.get(owner, (first, last))
        self[owner] = (min(known[0], first), max(known[1], last))

    def columns(self) -> tuple[list[str], list[int], list[int]]:
        return list(self), [span[0] for span in self.values()], [span[1] for span in self.values()]
