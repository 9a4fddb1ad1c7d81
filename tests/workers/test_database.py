import multiprocessing
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from workers.database import UnusableDatabaseError, connect, sqlite_url
from workers.migrations import migrate
from workers.tables import metadata


def test_the_migrations_build_the_schema_that_the_code_uses(url):
    migrate(url)
    engine = connect(url)
    with engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
    engine.dispose()


def test_an_sqlite_file_may_have_any_name(tmp_path):
    file = tmp_path / "año 100%? #1.sqlite3"
    migrate(sqlite_url(file))
    engine = connect(sqlite_url(file))
    with engine.connect() as connection:
        assert connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal"
    engine.dispose()
    assert list(tmp_path.iterdir()) == [file]


@pytest.mark.filterwarnings("ignore:.*use of fork.*:DeprecationWarning")
@pytest.mark.parametrize(("kind", "attempts"), [("sqlite", 8), ("postgresql", 2)])
def test_processes_may_migrate_a_new_database_together(new_database, kind, attempts):
    context = multiprocessing.get_context("fork")
    urls = [new_database(kind) for _ in range(attempts)]
    start = context.Barrier(4, timeout=60)

    def migrate_each():
        for url in urls:
            start.wait()
            migrate(url)

    processes = [context.Process(target=migrate_each) for _ in range(start.parties)]
    for process in processes:
        process.start()
    for process in processes:
        process.join()
    assert [process.exitcode for process in processes] == [0] * start.parties


def test_a_database_from_a_newer_release_is_refused(tmp_path):
    file = tmp_path / "jobs.sqlite3"
    migrate(sqlite_url(file))
    with closing(sqlite3.connect(file)) as connection, connection:
        connection.execute("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(UnusableDatabaseError, match="newer Kuyuy"):
        migrate(sqlite_url(file))


def test_a_file_that_is_no_database_is_refused_and_left_alone(tmp_path):
    file = tmp_path / "jobs.sqlite3"
    file.write_text("notes " * 100)
    with pytest.raises(UnusableDatabaseError, match="not a database"):
        migrate(sqlite_url(file))
    assert file.read_text() == "notes " * 100


@pytest.mark.parametrize("url", ["jobs.db", "nosuchengine:///jobs", "sqlite://"])
def test_an_unusable_url_is_refused(url):
    with pytest.raises(UnusableDatabaseError, match="database URL"):
        migrate(url)
