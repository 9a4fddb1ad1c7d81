"""The commands that work on the service's database: `keys`, `backup` and `restore`."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from kuyuy import data_directory
from kuyuy.service_error import ServiceError, SettingError
from reports.text import printable, table
from workers import backups
from workers.database import OUTAGES, UnusableDatabaseError, reason
from workers.jobs import timestamp
from workers.logs import without_passwords
from workers.migrations import migrate
from workers.settings import DATABASE_VARIABLE
from workers.store import Store

_LONGEST_NAME = 64


def create_key(name: str, adopt: bool, data: Path | None) -> None:
    if (
        not (name := name.strip())
        or len(name) > _LONGEST_NAME
        or not name.isprintable()
        or re.fullmatch("[0-9a-f]{8}", name)
    ):
        raise SettingError(
            f"a client's name has 1 to {_LONGEST_NAME} printable characters, and is not like a "
            "key's id"
        )
    with _database(data) as url, closing(Store(url)) as store:
        print(store.keys.create(name), flush=True)
        print(
            f"This key of {name} is not shown again. Its hash is in {without_passwords(url)}",
            file=sys.stderr,
        )
        if adopt:
            print(
                f"Jobs from before there were keys that are now {name}'s: {store.keys.adopt(name)}",
                file=sys.stderr,
            )


def list_keys(data: Path | None) -> None:
    with _database(data, must_exist=True) as url, closing(Store(url)) as store:
        rows = [
            [key.id, key.client, timestamp(key.created_at) or "", timestamp(key.revoked_at) or ""]
            for key in store.keys.listed()
        ]
    print(
        "\n".join(table([["Id", "Client", "Created", "Revoked"], *rows], left=range(4)))
        if rows
        else "There are no keys."
    )


def revoke_keys(name: str, data: Path | None) -> None:
    with _database(data, must_exist=True) as url, closing(Store(url)) as store:
        # A whole key is accepted too, since that is what turns up in a leak.
        found = re.fullmatch("kuyuy_([0-9a-f]{8})_[0-9a-f]+", name)
        if not (count := store.keys.revoke(name := printable(found[1] if found else name))):
            raise SettingError(
                f"no key in use has the id or the client {name}; see `kuyuy keys list`"
            )
    print(f"Revoked {count} key{'s' * (count > 1)}.")


def back_up(file: Path, data: Path | None) -> None:
    with _database(data, must_exist=True) as url:
        print(f"Jobs copied to {file}: {backups.back_up(url, file)}")


def restore(file: Path, data: Path | None) -> None:
    with _database(data) as url:
        print(f"Jobs restored into {without_passwords(url)}: {backups.restore(file, url)}")


@contextmanager
def _database(data: Path | None, must_exist: bool = False) -> Iterator[str]:
    """`--data` comes before the environment's database."""
    if data or not (url := os.environ.get(DATABASE_VARIABLE)):
        directory = data_directory.location(data)
        if must_exist and not (directory / data_directory.DATABASE_FILE).exists():
            raise SettingError(f"{directory} holds no database; name the service's with --data")
        url = data_directory.database_url(data_directory.prepare(data))
    try:
        migrate(url)
        yield url
    except UnusableDatabaseError as error:
        raise ServiceError(str(error)) from error
    except OUTAGES as error:
        raise ServiceError(f"the database failed: {reason(error)}") from error
