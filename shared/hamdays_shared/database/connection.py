"""A pool of connections, and the transaction in which all work is done."""

import errno
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any, TypeAlias, cast

import asyncpg
import msgspec
import sqlalchemy.event
import sqlalchemy.exc
from sqlalchemy.ext.asyncio import create_async_engine
from sqlmodel.ext.asyncio.session import AsyncSession

from hamdays_shared.text import InputError, Text

Session = AsyncSession
Connection: TypeAlias = "asyncpg.Connection[Any]"

_BAD_ADDRESS = Text(
    "HAMDAYS_DATABASE_URL can't be read. In a password, write @ as %40, / as %2F and # as %23.",
    "HAMDAYS_DATABASE_URL не читается. В пароле пишите %40 вместо @, %2F вместо / и %23 вместо #.",
)

# A missing file or the like is the work's own fault, and waiting would hold up all other work.
_PASSING_ERRORS = frozenset(
    {errno.ENOSPC, errno.EDQUOT, errno.EMFILE, errno.ENFILE, errno.EHOSTUNREACH, errno.ENETUNREACH}
)


class Database:
    def __init__(self, url: str) -> None:
        # asyncpg reads the address itself, so all of libpq's forms and options work.
        self._url = url.replace("postgresql+asyncpg://", "postgresql://", 1)
        self.engine = create_async_engine(
            "postgresql+asyncpg://",
            async_creator=self.connect,
            pool_size=14,
            max_overflow=0,
            pool_timeout=30,
            # The connection used last has its statements prepared and its caches warm.
            pool_use_lifo=True,
            hide_parameters=True,
            json_deserializer=msgspec.json.decode,
        )
        sqlalchemy.event.listen(self.engine.sync_engine, "checkout", _refuse_closed)

    async def connect(self, name: str = "hamdays") -> Connection:
        """A connection outside the pool, which the caller closes."""
        try:
            return await asyncpg.connect(
                self._url, timeout=10, server_settings={"jit": "off", "application_name": name}
            )
        except OSError as error:
            raise ConnectionError(f"PostgreSQL doesn't answer: {error!r}") from None
        except ValueError:
            raise InputError(_BAD_ADDRESS) from None

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[Session]:
        """Commits when the block ends, or rolls back if it raises."""
        async with Session(self.engine, expire_on_commit=False) as session, session.begin():
            yield session

    @asynccontextmanager
    async def reading(self) -> AsyncIterator[Session]:
        """For queries that change nothing and keep no lock: it spares them a BEGIN and a COMMIT."""
        async with Session(self.engine, info={"reading": True}) as session:
            yield session

    async def close(self) -> None:
        await self.engine.dispose()


def _refuse_closed(pooled: Any, _record: object, _proxy: object) -> None:
    """asyncpg notices by itself when the server hangs up, so no ping is needed to know."""
    if pooled.driver_connection.is_closed():
        raise sqlalchemy.exc.DisconnectionError


async def driver(session: Session) -> Connection:
    """The session's asyncpg connection, inside its transaction: for COPY and for arrays of rows."""
    if session.new or session.dirty or session.deleted:
        await session.flush()
    transaction = session.sync_session.get_transaction()
    known: tuple[object, Connection] | None = session.info.get("driver")
    if known and known[0] is transaction:
        return known[1]
    connection = await session.connection()
    raw = cast(Connection, (await connection.get_raw_connection()).driver_connection)
    if not raw.is_in_transaction() and not session.info.get("reading"):
        # SQLAlchemy sends BEGIN only with the first statement of its own.
        await connection.exec_driver_sql("SELECT 1")
    session.info["driver"] = (session.sync_session.get_transaction(), raw)
    return raw


async def lock(session: Session, *names: str, shared: bool = False) -> None:
    """Holds the named locks until the transaction ends. Taking them in order avoids deadlocks."""
    function = "pg_advisory_xact_lock_shared" if shared else "pg_advisory_xact_lock"
    await (await driver(session)).execute(
        f"SELECT {function}(hashtextextended(name, 0)) FROM unnest($1::text[]) AS name",
        sorted(names),
    )


def sqlstate(error: BaseException) -> str:
    """PostgreSQL's code for an error, however it was wrapped; empty for any other error."""
    return str(getattr(getattr(error, "orig", error), "sqlstate", None) or "")


def is_outage(error: BaseException) -> bool:
    """Whether the database, and not the work, is at fault, so that trying later may succeed."""
    # Connection, transaction conflict, resources (a full disk), shutdown, I/O.
    if sqlstate(error)[:2] in ("08", "40", "53", "57", "58"):
        return True
    if isinstance(error, asyncpg.InterfaceError | sqlalchemy.exc.InterfaceError):
        return "closed" in str(error)
    if isinstance(error, asyncpg.InternalClientError | sqlalchemy.exc.InternalError):
        # Of an idle connection that has been told of a shutdown, and isn't closed yet.
        return "cannot switch to state" in str(error)
    if isinstance(error, OSError) and error.errno in _PASSING_ERRORS:
        return True
    return isinstance(error, ConnectionError | TimeoutError | sqlalchemy.exc.TimeoutError)


def refused(error: Exception) -> Exception:
    """For the operator: a wrong password, database or right in plain words; else the error."""
    if sqlstate(error)[:2] not in ("28", "3D") and sqlstate(error) not in ("42501", "25006"):
        return error
    cause = getattr(error, "orig", error)
    return InputError(
        Text(
            f"PostgreSQL refuses: {cause}. Check HAMDAYS_DATABASE_URL.",
            f"PostgreSQL отказывает: {cause}. Проверьте HAMDAYS_DATABASE_URL.",
        )
    )
