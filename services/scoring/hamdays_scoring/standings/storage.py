"""Reading and writing one event's ledger and standings, in bulk."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import chain
from typing import NamedTuple

import msgspec

from hamdays_shared.database.connection import Connection
from hamdays_shared.messages.base import partition_of
from hamdays_shared.messages.qsos import QsoChange
from hamdays_shared.scoring import Standing

encode_page = msgspec.msgpack.Encoder().encode
_decode_page = msgspec.msgpack.Decoder(list[QsoChange]).decode
_encode_standing = msgspec.json.Encoder().encode
decode_standing = msgspec.json.Decoder(Standing).decode

TAKING_PART = "(held > 0 OR body ? 'awards')"
"""A standing stays in the table when its QSOs are withdrawn. This is true of the others."""

_WANTED = "unnest($2::int2[], $3::text[]) AS wanted (part, who)"
# OFFSET 0 keeps each call a look-up by key, even while the planner thinks the table empty.
_OF_CALLS = f"""{_WANTED}, LATERAL (
    SELECT * FROM scoring.{{}} WHERE event = $1 AND partition = part AND call = who OFFSET 0
) AS found"""


def changes_in(pages: Iterable[bytes]) -> list[QsoChange]:
    return list(chain.from_iterable(map(_decode_page, pages)))


class Stored(NamedTuple):
    version: int
    held: int
    standing: Standing


class Brief(NamedTuple):
    """What scoring needs of the standing that it is about to replace."""

    version: int
    held: int
    decorated: Standing | None
    """The standing, if it has a diploma."""


class Books:
    def __init__(self, connection: Connection, slug: str) -> None:
        self._connection = connection
        self._slug = slug

    def _keys(self, calls: Collection[str]) -> tuple[str, list[int], list[str]]:
        return self._slug, list(map(partition_of, calls)), list(calls)

    async def standings(self, calls: Collection[str]) -> dict[str, Stored]:
        rows = await self._connection.fetch(
            f"SELECT call, version, held, body::text FROM {_OF_CALLS.format('standings')}",
            *self._keys(calls),
        )
        return {row[0]: Stored(row[1], row[2], decode_standing(row[3])) for row in rows}

    async def entry(self, call: str, short_log: int) -> tuple[Stored, list[bytes]] | None:
        """The standing of one who takes part, with its ledger if that is under `short_log` QSOs.

        Every participant's page asks for this, so it is one trip, and is planned only once.
        """
        row = await self._connection.fetchrow(
            f"""
            SELECT version, held, body::text, CASE WHEN held < $4 THEN ARRAY(
                SELECT changes FROM scoring.ledger WHERE event = $1 AND partition = $2 AND call = $3
            ) END
            FROM scoring.standings
            WHERE event = $1 AND partition = $2 AND call = $3 AND {TAKING_PART}
            """,
            *(self._slug, partition_of(call), call, short_log),
        )
        return (Stored(row[0], row[1], decode_standing(row[2])), row[3] or []) if row else None

    async def briefs(self, calls: Collection[str]) -> dict[str, Brief]:
        rows = await self._connection.fetch(
            f"""
            SELECT call, version, held, CASE WHEN body ? 'awards' THEN body::text END
            FROM {_OF_CALLS.format("standings")}
            """,
            *self._keys(calls),
        )
        return {
            call: Brief(version, held, body and decode_standing(body))
            for call, version, held, body in rows
        }

    async def versions(self, calls: Collection[str]) -> list[tuple[str, int, Decimal, int]]:
        """The call, version, points and activity of those who take part."""
        rows = await self._connection.fetch(
            f"""
            SELECT call, version, points, activity FROM {_OF_CALLS.format("standings")}
            WHERE {TAKING_PART}
            """,
            *self._keys(calls),
        )
        return list(map(tuple, rows))

    async def scored_before(self, partition: int, setup_version: int) -> dict[str, int]:
        """The calls whose standings an older setup gave, and how many QSOs each holds."""
        rows = await self._connection.fetch(
            """
            SELECT call, held FROM scoring.standings
            WHERE event = $1 AND partition = $2 AND setup_version < $3
            """,
            *(self._slug, partition, setup_version),
        )
        return {row[0]: row[1] for row in rows}

    async def pages(self, calls: Collection[str]) -> dict[str, list[bytes]]:
        if not calls:
            return {}
        rows = await self._connection.fetch(
            f"""
            SELECT who, ARRAY(
                SELECT changes FROM scoring.ledger
                WHERE event = $1 AND partition = part AND call = who
            ) FROM {_WANTED}
            """,
            *self._keys(calls),
        )
        return {row[0]: row[1] for row in rows}

    async def tear_out(self, calls: Sequence[str]) -> None:
        if calls:
            await self._connection.executemany(
                "DELETE FROM scoring.ledger WHERE event = $1 AND partition = $2 AND call = $3",
                [(self._slug, partition_of(call), call) for call in calls],
            )

    async def append(self, version: int, pages: Mapping[str, bytes]) -> None:
        if pages:
            await self._connection.execute(
                """
                INSERT INTO scoring.ledger (event, version, partition, call, changes)
                SELECT $1, $5, * FROM unnest($2::int2[], $3::text[], $4::bytea[])
                """,
                *(*self._keys(pages), list(pages.values()), version),
            )

    async def save(self, version: int, setup_version: int, scored: Sequence[Stored]) -> None:
        standings = [each.standing for each in scored]
        await self._connection.execute(
            """
            INSERT INTO scoring.standings (
                event, version, setup_version,
                partition, call, held, body, is_listener, points, activity, operated
            )
            SELECT $1, $4, $5, part, call, held, body::jsonb, swl, points::numeric, made, operated
            FROM unnest(
                $2::int2[], $3::text[], $6::int[], $7::text[], $8::bool[], $9::text[], $10::int[],
                $11::int[]
            ) AS scored (part, call, held, body, swl, points, made, operated)
            ON CONFLICT (event, partition, call) DO UPDATE SET
                version = $4, setup_version = $5, held = excluded.held, body = excluded.body,
                is_listener = excluded.is_listener, points = excluded.points,
                activity = excluded.activity, operated = excluded.operated
            """,
            *(*self._keys([standing.call for standing in standings]), version, setup_version),
            [each.held for each in scored],
            [_encode_standing(standing).decode() for standing in standings],
            [standing.is_listener for standing in standings],
            # asyncpg takes many times as long to send a Decimal.
            [str(standing.points) for standing in standings],
            [standing.activity for standing in standings],
            [standing.operated for standing in standings],
        )
