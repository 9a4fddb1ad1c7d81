from contextlib import closing

import pytest

from tests.workers.servers import PostgreSQL
from workers.database import sqlite_url
from workers.jobs import new_id
from workers.migrations import migrate
from workers.store import Store


@pytest.fixture(scope="session")
def postgresql():
    with PostgreSQL() as server:
        yield server


@pytest.fixture
def new_database(request, tmp_path):
    """Gives the URL of an empty database of either kind."""

    def make(kind):
        if kind == "sqlite":
            return sqlite_url(tmp_path / f"{new_id()}.sqlite3")
        return request.getfixturevalue("postgresql").new_database()

    return make


@pytest.fixture(params=["sqlite", "postgresql"])
def url(request, new_database):
    return new_database(request.param)


@pytest.fixture
def store(url):
    migrate(url)
    with closing(Store(url)) as store:
        yield store
