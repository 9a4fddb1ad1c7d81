"""Connecting to the database."""

import sqlite3
import time
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from workers.logs import without_passwords

LOCK_WAIT_SECONDS = 30
OUTAGES = (
    sa.exc.OperationalError,
    sa.exc.InterfaceError,
    sa.exc.InternalError,
    sa.exc.TimeoutError,
)
"""What a database raises while it is down, restarting, read-only, full or too busy."""
_KEPT_JOURNAL_BYTES = 8 * 2**20
# A server that has vanished must not hold a caller for the minutes that TCP would wait.
_POSTGRESQL_OPTIONS: dict[str, Any] = {
    "pool_pre_ping": True,
    "connect_args": {
        "connect_timeout": 5,
        "tcp_user_timeout": 15_000,
        "keepalives_idle": 10,
        "keepalives_interval": 2,
    },
}


class UnusableDatabaseError(Exception):
    """The database cannot be opened or migrated. The message is one line, fit for users."""


def sqlite_url(file: Path) -> str:
    return sa.URL.create("sqlite", database=str(file)).render_as_string()


def connect(url: str) -> sa.Engine:
    """An engine with no connection yet, so that it is safe to fork until first used."""
    # Parameters hold clients' buildings, which do not belong in logged errors.
    parsed, options = sa.make_url(url), dict[str, Any]()
    if parsed.get_backend_name() in ("postgres", "postgresql"):
        parsed, options = parsed.set(drivername="postgresql+psycopg"), _POSTGRESQL_OPTIONS
    elif parsed.get_backend_name() != "sqlite":
        raise ValueError("it must start with sqlite:/// or postgresql://")
    engine = sa.create_engine(parsed, hide_parameters=True, **options)
    if engine.dialect.name == "sqlite":
        if engine.url.database in (None, "", ":memory:"):
            raise ValueError("the API and the workers cannot share a database in memory")
        sa.event.listen(engine, "connect", _configure_sqlite)
    return engine


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.execute(f"PRAGMA busy_timeout = {LOCK_WAIT_SECONDS * 1000}")
    _switch_to_wal(connection)
    connection.execute("PRAGMA synchronous = FULL")  # an accepted job outlives a power cut
    connection.execute("PRAGMA foreign_keys = ON")
    # Or the journal keeps for good the size of the largest batch.
    connection.execute(f"PRAGMA journal_size_limit = {_KEPT_JOURNAL_BYTES}")


def _switch_to_wal(connection: sqlite3.Connection) -> None:
    # When two processes switch a new file together, SQLite fails one without waiting.
    deadline = time.monotonic() + LOCK_WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith("SQLITE_BUSY") or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
        else:
            return


def reason(error: BaseException) -> str:
    """On one line, in the driver's own words."""
    return without_passwords(" ".join(str(getattr(error, "orig", None) or error).split()))
