"""Bringing the job store's schema up to date. A released migration is never edited."""

from pathlib import Path

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.util import CommandError

from workers.database import UnusableDatabaseError, connect, reason
from workers.logs import without_passwords

_MIGRATING_LOCK = 0x6B7579757901


def migrate(url: str) -> None:
    """Create or upgrade the schema. Any number of processes may do so at once."""
    try:
        engine = connect(url)
    except (sa.exc.ArgumentError, ValueError, ImportError) as error:
        raise UnusableDatabaseError(f"cannot use the database URL: {reason(error)}") from error
    try:
        _upgrade(engine)
    except sa.exc.DBAPIError as error:
        message = f"cannot open the database {without_passwords(str(engine.url))}: {reason(error)}"
        raise UnusableDatabaseError(message) from error
    except CommandError as error:
        message = (
            f"the database {without_passwords(str(engine.url))} is from a newer Kuyuy: "
            f"{reason(error)}"
        )
        raise UnusableDatabaseError(message) from error
    finally:
        engine.dispose()


def _upgrade(engine: sa.Engine) -> None:
    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    with engine.begin() as connection:
        if engine.dialect.name == "sqlite":
            # Take the write lock before Alembic reads the version, so that others wait their turn.
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        else:
            connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_MIGRATING_LOCK)))
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
