"""The API process that `kuyuy serve` and `kuyuy api` start: gunicorn, on a socket they opened."""

import argparse
import socket
from pathlib import Path

from flask import Flask
from gunicorn import util
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger
from gunicorn.workers.base import Worker

from service.answers import encoded
from service.app import create_app
from service.backend import Backend
from service.problems import PROBLEM_JSON, problem_document
from service.waiting import MAX_WAITING_CLIENTS
from workers import logs
from workers.settings import Policy, Settings

PROCESSES = 2
THREADS = MAX_WAITING_CLIENTS + 60  # in each process, started only as they are needed


class _Log(Logger):  # type: ignore[misc]
    """Gunicorn's own lines go out as everyone else's do."""

    def setup(self, _configuration: object) -> None:
        self.error_log.propagate = True


def _write_problem(link: socket.socket, status: int, reason: str, detail: str) -> None:
    """In place of the HTML with which gunicorn refuses what never reaches the application."""
    body = encoded(problem_document(status, detail or reason))
    head = (
        f"HTTP/1.1 {status} {reason}\r\nConnection: close\r\nContent-Type: {PROBLEM_JSON}\r\n"
        f"X-Content-Type-Options: nosniff\r\nContent-Length: {len(body)}\r\n\r\n"
    )
    util.write_nonblock(link, head.encode() + body)


class Server(BaseApplication):  # type: ignore[misc]
    """Configured here alone: no gunicorn.conf.py in the user's directory has a say."""

    def __init__(self, listener: int, ready_file: Path) -> None:
        self._listener = listener
        self._ready_file = ready_file
        self._backend = Backend.from_settings(
            Settings.from_environment(), Policy.from_environment()
        )
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": f"fd://{self._listener}",
            "workers": PROCESSES,
            "worker_class": "gthread",
            "threads": THREADS,
            "preload_app": True,  # safe, since the backend connects on first use
            "graceful_timeout": 20,
            "limit_request_line": 8190,  # room for the longest webhook URL, once it is escaped
            "logger_class": _Log,
            "post_worker_init": self._on_worker_ready,
        }
        if "control_socket_disable" in self.cfg.settings:  # older releases have no such socket
            options["control_socket_disable"] = True
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return create_app(self._backend)

    def _on_worker_ready(self, worker: Worker) -> None:
        # At a stop, waiting clients get their job's id rather than a broken connection.
        self._backend.waiting_room.is_open = lambda: worker.alive
        self._ready_file.touch()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--listener", type=int, required=True, help="a file descriptor")
    parser.add_argument("--ready-file", type=Path, required=True)
    arguments = parser.parse_args()
    logs.configure(Policy.from_environment().log_level)
    util.write_error = _write_problem
    Server(arguments.listener, arguments.ready_file).run()
