"""What `kuyuy serve`, `kuyuy api` and `kuyuy worker` start, and in what order. Unix only."""

import math
import os
import socket
from contextlib import closing, suppress
from pathlib import Path
from urllib.parse import urlsplit

from kuyuy import data_directory, parts
from kuyuy.service_error import ServiceError, SettingError
from kuyuy.supervisor import Supervisor
from workers import logs
from workers.database import OUTAGES, UnusableDatabaseError, reason
from workers.migrations import migrate
from workers.settings import (
    BROKER_VARIABLE,
    DATABASE_VARIABLE,
    BadSettingError,
    Policy,
    Settings,
    default_processes,
)
from workers.store import Store
from workers.targets import is_loopback

_BACKLOG = 1024
_BROKER_SCHEMES = ("redis://", "rediss://", "redis+socket://")


def run_everything(host: str, port: int, data: Path | None, workers: int | None) -> None:
    _read_policy()
    processes = workers or default_processes()
    directory = data_directory.prepare(data)
    database_url = data_directory.database_url(directory)
    with data_directory.locked(directory) as lock, _listen(host, port, database_url) as listener:
        # Whoever held a job in this directory has gone.
        _release_jobs(database_url, is_loss=True)
        with Supervisor([lock]) as supervisor:
            private = supervisor.private_directory
            settings = Settings(parts.broker_url(private / "broker"), database_url)
            supervisor.start(parts.broker(private / "broker", directory / "broker.log"))
            if not supervisor.wait_until_ready():
                return
            # No waiting for running jobs at a stop: the next start runs them again.
            for part in parts.workers(settings, processes, private, stop_seconds=0):
                supervisor.start(part)
            supervisor.start(parts.api(settings, listener, private))
            _run(
                supervisor,
                f"Kuyuy is ready at {_url(listener)} (Ctrl-C stops it)\nJobs are kept in "
                f"{directory}",
            )
        _release_jobs(database_url, is_loss=False)


def run_api(host: str, port: int, data: Path | None) -> None:
    _read_policy()
    settings = _external_settings(data)
    with _listen(host, port, settings.database_url) as listener, Supervisor() as supervisor:
        supervisor.start(parts.api(settings, listener, supervisor.private_directory))
        _run(supervisor, f"Kuyuy's API is ready at {_url(listener)} (Ctrl-C stops it)")


def run_worker(data: Path | None, workers: int | None) -> None:
    _read_policy()
    processes = workers or default_processes()
    settings = _external_settings(data)
    _migrate(settings.database_url)
    with Supervisor() as supervisor:
        for part in parts.workers(settings, processes, supervisor.private_directory, math.inf):
            supervisor.start(part)
        _run(supervisor, f"Kuyuy's worker is ready for {processes} at a time (Ctrl-C stops it)")


def _read_policy() -> None:
    try:
        logs.configure(Policy.from_environment().log_level)
    except BadSettingError as error:
        raise SettingError(str(error)) from None


def _run(supervisor: Supervisor, announcement: str) -> None:
    if supervisor.wait_until_ready():
        print(announcement, flush=True)
        supervisor.wait_for_stop_request()


def _listen(host: str, port: int, database_url: str) -> socket.socket:
    _migrate(database_url)
    if not is_loopback(host) and not _has_keys(database_url):
        raise SettingError(
            f"listening on {host} needs an API key; make one with `kuyuy keys create NAME`"
        )
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=_BACKLOG)
    except OSError as error:
        why = os.strerror(number) if (number := error.errno or 0) > 0 else "the name is unknown"
        raise ServiceError(
            f"cannot listen on port {port} of {host} ({why}); choose another with --port or --host"
        ) from error


def _has_keys(database_url: str) -> bool:
    with closing(Store(database_url)) as store:
        try:
            return store.keys.exist()
        except OUTAGES as error:
            raise ServiceError(f"the database failed: {reason(error)}") from error


def _url(listener: socket.socket) -> str:
    host, port, *_ = listener.getsockname()
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _release_jobs(database_url: str, is_loss: bool) -> None:
    with closing(Store(database_url)) as store, suppress(*OUTAGES):  # or else the keeper does it
        store.claims.release(is_loss=is_loss)


def _external_settings(data: Path | None) -> Settings:
    broker_url = os.environ.get(BROKER_VARIABLE, "")
    if not _is_redis_url(broker_url):
        raise SettingError(
            f"set {BROKER_VARIABLE} to a Redis URL, such as redis://127.0.0.1:6379/0, "
            "or use `kuyuy serve`, which brings its own broker"
        )
    database_url = os.environ.get(DATABASE_VARIABLE)
    return Settings(
        broker_url, database_url or data_directory.database_url(data_directory.prepare(data))
    )


def _is_redis_url(url: str) -> bool:
    try:
        return url.startswith(_BROKER_SCHEMES) and urlsplit(url).port != 0
    except ValueError:
        return False


def _migrate(database_url: str) -> None:
    try:
        migrate(database_url)
    except UnusableDatabaseError as error:
        raise ServiceError(str(error)) from error
