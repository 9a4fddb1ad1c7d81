"""A backup is one SQLite file, whichever database it came from or goes into."""

import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import sqlalchemy as sa

from workers.database import OUTAGES, UnusableDatabaseError, connect, reason, sqlite_url
from workers.migrations import migrate
from workers.tables import api_keys, batches, jobs, metadata, probes

_ROWS_AT_ONCE = 200


def back_up(database_url: str, file: Path) -> int:
    """Of one moment, while the service runs. Gives the number of jobs."""
    if file.exists():
        raise UnusableDatabaseError(f"{file} exists already; choose another name")
    try:
        with tempfile.TemporaryDirectory(prefix=".kuyuy-", dir=file.parent) as folder:
            draft = Path(folder) / "backup"
            migrate(sqlite_url(draft))
            count = _copy(database_url, sqlite_url(draft))
            with closing(sqlite3.connect(draft)) as connection:
                connection.execute("PRAGMA journal_mode = DELETE")  # so that it is one file
            draft.chmod(0o600)
            draft.rename(file)
    except OSError as error:
        raise UnusableDatabaseError(f"cannot write {file}: {error.strerror}") from error
    return count


def restore(file: Path, database_url: str) -> int:
    """Into an empty database. The file, which may be an older release's, stays as it is."""
    with tempfile.TemporaryDirectory(prefix="kuyuy-") as folder:
        draft = Path(folder) / "backup"
        try:
            shutil.copyfile(file, draft)
            if (journal := file.with_name(f"{file.name}-wal")).exists():  # a copied data directory
                shutil.copyfile(journal, draft.with_name("backup-wal"))
            with closing(sqlite3.connect(draft)) as connection:
                connection.execute("SELECT version_num FROM alembic_version, jobs LIMIT 1")
        except OSError as error:
            raise UnusableDatabaseError(f"cannot read {file}: {error.strerror}") from error
        except sqlite3.Error as error:
            raise UnusableDatabaseError(f"{file} is not a backup of Kuyuy's ({error})") from error
        migrate(sqlite_url(draft))
        return _copy(sqlite_url(draft), database_url)


def _copy(source_url: str, target_url: str) -> int:
    source, target = connect(source_url), connect(target_url)
    try:
        with source.connect() as reading, target.begin() as writing:
            if any(
                writing.scalar(sa.select(table.c.id).limit(1))
                for table in (jobs, batches, api_keys)
            ):
                raise UnusableDatabaseError(
                    "the database holds jobs or keys already; restore into an empty one"
                )
            if source.dialect.name == "sqlite":
                reading.exec_driver_sql("BEGIN")
            else:
                reading.execution_options(isolation_level="REPEATABLE READ")
            for table in (own for own in metadata.sorted_tables if own is not probes):
                writing.execute(table.delete())
                rows = reading.execute(table.select().execution_options(yield_per=_ROWS_AT_ONCE))
                for some in rows.mappings().partitions():
                    writing.execute(table.insert(), [dict(row) for row in some])
            writing.execute(jobs.update().values(claim=None))  # their workers are not running here
            return writing.scalar(sa.select(sa.func.count()).select_from(jobs)) or 0
    except (*OUTAGES, sa.exc.DatabaseError) as error:
        raise UnusableDatabaseError(f"nothing was copied: {reason(error)}") from error
    finally:
        source.dispose()
        target.dispose()
