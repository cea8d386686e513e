"""A leaderboard: who is on it, and by what they are ranked."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

import msgspec

from hamdays_shared.database.connection import Connection
from hamdays_shared.messages.base import partition_of
from hamdays_shared.scoring import plain_number

Kind = Literal["hunters", "listeners", "activators", "operators"]

_WHO = {"hunters": "NOT is_listener", "listeners": "is_listener"}
_VALUE = {"activators": "activity", "operators": "operated"}


class Row(msgspec.Struct):
    rank: int
    """Equal values share a rank."""
    call: str
    value: int | float
    country: str | None
    awards: list[str]


@dataclass(frozen=True)
class Board:
    slug: str
    kind: Kind = "hunters"
    country: str | None = None
    group: str | None = None
    """A group's board has all its members, ranked by the group's own measure."""
    band: str | None = None
    mode: str | None = None
    """With a band or a mode group, only the points made there count."""

    def _entrants(self) -> tuple[str, list[Any]]:
        """A query for each entrant's `call`, `value` and `body`, and its arguments."""
        arguments: list[Any] = [self.slug]

        def bound(value: str) -> str:
            arguments.append(value)
            return f"${len(arguments)}"

        value, who = _VALUE.get(self.kind, "points"), _WHO.get(self.kind, "true")
        if self.group:
            value, who = (
                "(body ->> 'group_value')::numeric",
                f"body ->> 'group' = {bound(self.group)}",
            )
        elif self.band:
            value = f"(body -> 'by_band' ->> {bound(self.band)})::numeric"
        elif self.mode:
            value = f"(body -> 'by_mode' ->> {bound(self.mode)})::numeric"
        if self.country:
            who += f" AND body ->> 'country' = {bound(self.country)}"
        where = f"event = $1 AND {who} AND {value} > 0"
        return (
            f"SELECT call, {value} AS value, body FROM scoring.standings WHERE {where}",
            arguments,
        )

    async def rows(self, connection: Connection, offset: int, limit: int) -> list[Row]:
        entrants, arguments = self._entrants()
        rows = await connection.fetch(
            f"""
            SELECT rank() OVER (ORDER BY value DESC), call, value::numeric, body ->> 'country',
                coalesce(body ->> 'awards', '[]')
            FROM (
                SELECT * FROM ({entrants}) AS entrants
                ORDER BY value DESC, call COLLATE "C" LIMIT ${len(arguments) + 1}
            ) AS top ORDER BY value DESC, call COLLATE "C" OFFSET ${len(arguments) + 2}
            """,
            *(*arguments, offset + limit, offset),
        )
        return [
            Row(rank, call, plain_number(value), country, msgspec.json.decode(awards))
            for rank, call, value, country, awards in rows
        ]

    async def ladder(self, connection: Connection) -> list[tuple[Decimal, int]]:
        """Each value that someone has, from the least, and how many have it or more."""
        entrants, arguments = self._entrants()
        rows = await connection.fetch(
            f"""
            SELECT value, sum(count(*)) OVER (ORDER BY value DESC)::int
            FROM ({entrants}) AS entrants GROUP BY value ORDER BY value
            """,
            *arguments,
        )
        return [(row[0], row[1]) for row in rows]

    async def rows_before(self, connection: Connection, call: str) -> int | None:
        """None if the call isn't on this board."""
        entrants, arguments = self._entrants()
        mine = f"${len(arguments) + 1}"
        before: int | None = await connection.fetchval(
            f"""
            SELECT (
                SELECT count(*) FROM ({entrants}) AS other WHERE other.value >= own.value
                    AND (other.value > own.value OR other.call COLLATE "C" < own.call)
            ) FROM ({entrants} AND partition = {partition_of(call)} AND call = {mine}) AS own
            """,
            *(*arguments, call),
        )
        return before
