"""Reading and writing records, holdings and overrides, in bulk."""

from collections.abc import Collection, Iterable, Mapping, Sequence

import msgspec

from hamdays_ingest.qsos.logbook import Logbook
from hamdays_ingest.qsos.records import Record, Spans, encode, pack, unpack
from hamdays_shared.database.connection import Connection
from hamdays_shared.radio.qso import Qso
from hamdays_shared.threads import compute

ALL_TIME = (-(2**40), 2**40)

_COLUMNS = ["event_id", "owner", "minute", "variant", "qso_id", "body", "live"]
_FEW = 20
"""A COPY takes three trips to the server, and an INSERT one."""

_SPANS = "unnest($2::text[], $3::int8[], $4::int8[]) AS span (who, since, until)"
# OFFSET 0 keeps each span a range scan of the key, even while the planner thinks the table empty.
_IN_SPANS = f"""{_SPANS}, LATERAL (
    SELECT * FROM ingest.{{}}
    WHERE event_id = $1 AND owner = who AND minute BETWEEN since AND until OFFSET 0
) AS found"""


class Shelf:
    """One event's stored logs."""

    def __init__(self, connection: Connection, event_id: int) -> None:
        self._connection = connection
        self._event_id = event_id

    async def load(self, spans: Spans) -> Logbook:
        rows = await self._connection.fetch(
            f"""
            SELECT owner, minute, variant, qso_id, body, live FROM {_IN_SPANS.format("records")}
            UNION ALL
            SELECT owner, minute, NULL, qso_id, body, false FROM {_IN_SPANS.format("overrides")}
            """,
            *(self._event_id, *spans.columns()),
        )

        def build() -> Logbook:
            overrides = (row for row in rows if row[2] is None)
            return Logbook(
                {row[2]: Record(*row[:5]) for row in rows if row[2] is not None},
                {row[2] for row in rows if row[5]},
                {row[3]: msgspec.json.decode(row[4], type=Qso | None) for row in overrides},
            )

        return await compute(len(rows), build)

    async def cover(self, spans: Spans, sources: Sequence[str]) -> None:
        """Widens the spans to all that these sources hold."""
        for row in await self._connection.fetch(
            """
            SELECT owner, first_minute, last_minute FROM ingest.holdings
            WHERE event_id = $1 AND source = ANY($2)
            """,
            *(self._event_id, sources),
        ):
            spans.cover(*row)

    async def held_variants(self, spans: Spans) -> set[int]:
        """What the active sources that touch the spans hold, inside the spans or not."""
        rows = await self._connection.fetch(
            f"""
            SELECT variants FROM {_SPANS} JOIN ingest.holdings ON event_id = $1 AND owner = who
            WHERE active AND last_minute >= since AND first_minute <= until
            """,
            *(self._event_id, *spans.columns()),
        )
        return {variant for row in rows for variant in unpack(row[0])}

    async def activate(self, sources: Sequence[str], active: bool) -> None:
        await self._connection.execute(
            "UPDATE ingest.holdings SET active = $3 WHERE event_id = $1 AND source = ANY($2)",
            *(self._event_id, sources, active),
        )

    async def release(self, sources: Collection[str]) -> None:
        await self._connection.execute(
            "DELETE FROM ingest.holdings WHERE event_id = $1 AND source = ANY($2)",
            *(self._event_id, list(sources)),
        )

    async def hold(self, source: str, by_owner: Mapping[str, Sequence[Record]]) -> None:
        await self._connection.executemany(
            """
            INSERT INTO ingest.holdings
                (source, event_id, owner, first_minute, last_minute, active, variants)
            VALUES ($1, $2, $3, $4, $5, true, $6)
            """,
            [
                (
                    *(source, self._event_id, owner, records[0].minute, records[-1].minute),
                    pack([record.variant for record in records]),
                )
                for owner, records in by_owner.items()
            ],
        )

    async def insert(self, records: Collection[Record]) -> None:
        rows = (
            (self._event_id, r.owner, r.minute, r.variant, r.qso_id, r.body, True) for r in records
        )
        if len(records) > _FEW:
            await self._connection.copy_records_to_table(
                "records", schema_name="ingest", columns=_COLUMNS, records=rows
            )
        elif records:
            into = f"ingest.records ({', '.join(_COLUMNS)})"
            await self._connection.executemany(
                f"INSERT INTO {into} VALUES ($1, $2, $3, $4, $5, $6, $7)", rows
            )

    async def flip(self, records: Collection[Record]) -> None:
        """Makes live records dead, and dead ones live."""
        if records:
            await self._connection.executemany(
                """
                UPDATE ingest.records SET live = NOT live
                WHERE event_id = $1 AND owner = $2 AND minute = $3 AND variant = $4
                """,
                [(self._event_id, r.owner, r.minute, r.variant) for r in records],
            )

    async def override(self, target: Record, qso: Qso | None) -> None:
        await self.lift([target])
        await self._connection.execute(
            """
            INSERT INTO ingest.overrides (event_id, owner, minute, qso_id, body)
            VALUES ($1, $2, $3, $4, $5)
            """,
            *(self._event_id, target.owner, target.minute, target.qso_id, encode(qso)),
        )

    async def lift(self, targets: Iterable[Record]) -> None:
        for target in targets:
            await self._connection.execute(
                """
                DELETE FROM ingest.overrides
                WHERE event_id = $1 AND owner = $2 AND minute = $3 AND qso_id = $4
                """,
                *(self._event_id, target.owner, target.minute, target.qso_id),
            )
