"""What is stored outlives an upgrade, and a move to another database."""

import json
import sqlite3
import stat
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import psycopg
import pytest
import sqlalchemy as sa

from kuyuy.cli import main
from workers import backups
from workers.database import UnusableDatabaseError, connect, sqlite_url
from workers.execution import run_job
from workers.jobs import KEYLESS, Lane, Status, Submission, new_id, now
from workers.keeper import Keeper
from workers.migrations import migrate
from workers.settings import DATABASE_VARIABLE, Policy
from workers.store import Store
from workers.store.jobs import JobFilter
from workers.store.rows import packed
from workers.tables import metadata, probes

REQUEST = {"project": {"name": "Los Álamos"}}


class SilentBroker:
    def announce(self, _worker):
        pass

    def is_idle(self, _lane):
        return False


def load_first_schema(url):
    parsed = sa.make_url(url)
    dump = Path(__file__).with_name(f"first_schema.{parsed.drivername}.sql").read_text()
    if parsed.drivername == "sqlite":
        with closing(sqlite3.connect(parsed.database)) as connection:
            connection.executescript(dump)
    else:
        with psycopg.connect(url) as connection:
            connection.execute(dump)


def by_project(store):
    return {job.project: job for job in store.jobs.page(KEYLESS, JobFilter(), None, 100)}


def everything(url):
    engine = connect(url)
    with engine.connect() as connection:
        found = {
            table.name: sorted(connection.execute(table.select()).all(), key=lambda row: row[:2])
            for table in metadata.sorted_tables
            if table is not probes
        }
    engine.dispose()
    return found


def test_a_database_of_the_first_schema_keeps_its_jobs_and_finishes_the_rest(url):
    load_first_schema(url)
    migrate(url)
    with closing(Store(url)) as store:
        before = by_project(store)
        assert {name: job.status for name, job in before.items()} == {
            name: name.split()[0].lower()
            for name in ("Succeeded", "Failed", "Cancelled", "Running", "Queued en Áncash")
        }
        result = json.loads(store.jobs.content(before["Succeeded"].id, "result"))
        assert before["Succeeded"].verdict == result["verdict"] == "pass"
        assert before["Failed"].error["cause"] == "internal-error"

        policy = Policy(lease_seconds=1e-9, job_memory_mb=1e8)
        keeper = Keeper(store, SilentBroker(), policy, 1)
        keeper.round()
        keeper.round()
        while claim := store.claims.take(Lane.INTERACTIVE, new_id()):
            assert run_job(store, claim, policy) == "succeeded"
        after = by_project(store)
    for name, job in before.items():
        assert after[name] == job if job.finished else after[name].status is Status.SUCCEEDED


def test_a_backup_of_the_first_schema_is_restored_and_left_as_it_was(tmp_path, store, url):
    load_first_schema(sqlite_url(file := tmp_path / "old"))
    content = file.read_bytes()
    assert backups.restore(file, url) == len(by_project(store)) == 5
    assert file.read_bytes() == content
    assert store.claims.held() == {}


def test_everything_moves_from_sqlite_to_postgresql_and_back(tmp_path, new_database, monkeypatch):
    def command(name, file, url):
        monkeypatch.setenv(DATABASE_VARIABLE, url)
        assert main([name, str(tmp_path / file)]) == 0

    first, second, third = map(new_database, ("sqlite", "postgresql", "sqlite"))
    migrate(first)
    with closing(Store(first)) as store:
        key = store.keys.create("ana")
        store.webhooks.secret("ana")
        sent = Submission("ana", "request", "permit 7", "hash", "http://127.0.0.1/")
        store.jobs.create(sent, REQUEST)
        store.batches.create(sent, [packed(REQUEST)] * 450, "Año", now() + timedelta(1))
        claim = store.claims.take(Lane.INTERACTIVE, new_id())
        store.claims.succeed(claim, {"verdict": "pass", "warnings": []}, {"drift": 0.1 + 0.2})
    original = everything(first)
    assert all(original.values())

    command("backup", "there", first)
    command("restore", "there", second)
    command("backup", "back", second)
    command("restore", "back", third)
    assert everything(second) == everything(third) == original
    assert stat.S_IMODE((tmp_path / "back").stat().st_mode) == 0o600
    with closing(Store(third)) as store:
        assert store.keys.client_of(key) == "ana"


def test_a_backup_taken_during_work_is_of_one_moment(tmp_path, store, url):
    with ThreadPoolExecutor(1) as thread:
        copying = thread.submit(backups.back_up, url, tmp_path / "backup")
        while not copying.done():
            store.batches.create(Submission(), [packed(REQUEST)] * 3, None, None)
    copy = everything(sqlite_url(tmp_path / "backup"))
    assert (
        copying.result() == len(copy["jobs"]) == len(copy["contents"]) == 3 * len(copy["batches"])
    )


def test_neither_command_overwrites_anything(tmp_path, store, url):
    store.jobs.create(Submission(), REQUEST)
    backups.back_up(url, file := tmp_path / "backup")
    before = everything(url)
    with pytest.raises(UnusableDatabaseError, match="exists already"):
        backups.back_up(url, file)
    with pytest.raises(UnusableDatabaseError, match="empty one"):
        backups.restore(file, url)
    file.write_text("notes " * 100)
    with pytest.raises(UnusableDatabaseError, match="not a backup"):
        backups.restore(file, url)
    assert everything(url) == before
