"""The broker between the API and the workers.

A message only says that a lane has work, and the worker asks the store which job is next. So a
message that is lost, late or doubled changes nothing but the wait.
"""

import os
import re
import socket
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from urllib.parse import parse_qs, urlsplit

from celery import Celery
from kombu.exceptions import OperationalError
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from workers.jobs import Lane

WORK_TASK = "kuyuy.work"
TIMEOUT_SECONDS = 2
_OUTAGES = (OperationalError, RedisError, OSError)
_REST_SECONDS = 1.0
"""After an outage, how long counting goes without asking again, so that no request waits for it."""
_KEEPALIVE = {"TCP_KEEPIDLE": 10, "TCP_KEEPINTVL": 2, "TCP_KEEPCNT": 5}
_WORKERS, _TALLIES, _PRESENT_SECONDS = "kuyuy:workers", "kuyuy:tallies", 10


class BrokerDownError(Exception):
    """The broker did not answer."""


def queue_name(lane: Lane) -> str:
    return f"kuyuy.{lane}"


def celery_app(broker_url: str) -> Celery:
    app = Celery("kuyuy", broker=broker_url, fixups=(), set_as_current=False)
    app.conf.update(
        task_default_queue=queue_name(Lane.INTERACTIVE),
        task_ignore_result=True,  # outcomes go to the store
        # A message is fetched only for an idle process. Not by late acknowledgement with a prefetch
        # of one: there, each acknowledgement that an outage refuses idles a process for good.
        worker_disable_prefetch=True,
        worker_prefetch_multiplier=0,
        worker_enable_prefetch_count_reduction=False,
        worker_lost_wait=1.0,
        worker_enable_remote_control=False,
        worker_cancel_long_running_tasks_on_connection_loss=False,
        worker_redirect_stdouts=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        # A broker whose machine vanishes closes nothing, and a worker would listen for ever.
        broker_transport_options={
            "socket_connect_timeout": TIMEOUT_SECONDS,
            "socket_keepalive": True,
            "socket_keepalive_options": {
                getattr(socket, name): value
                for name, value in _KEEPALIVE.items()
                if hasattr(socket, name)
            },
        },
    )
    return app


class Broker:
    """The sending side, and the counts that are shared through it. It fails fast."""

    def __init__(self, broker_url: str) -> None:
        timeouts = {"socket_timeout": TIMEOUT_SECONDS, "socket_connect_timeout": TIMEOUT_SECONDS}
        self._app = celery_app(broker_url)
        self._app.conf.broker_transport_options = {"max_retries": 0, **timeouts}
        self._client = Redis.from_url(
            _client_url(broker_url), retry=Retry(NoBackoff(), 1), **timeouts
        )
        self._failed_at = -_REST_SECONDS

    def close(self) -> None:
        self._app.close()
        self._client.close()

    def wake(self, lane: Lane, count: int = 1) -> None:
        with self._asking():
            for _ in range(count):
                self._app.send_task(
                    WORK_TASK, args=[lane], queue=queue_name(lane), retry=False, ignore_result=True
                )

    def is_idle(self, lane: Lane) -> bool:
        with self._asking():
            return not self._client.llen(queue_name(lane))

    def announce(self, worker: str) -> None:
        with self._asking():
            self._client.zadd(_WORKERS, {worker: self._client.time()[0]})

    def workers(self) -> int:
        """Those heard from lately, by the broker's own clock."""
        with self._asking():
            self._client.zremrangebyscore(_WORKERS, 0, self._client.time()[0] - _PRESENT_SECONDS)
            return self._client.zcard(_WORKERS)

    def count_in_window(self, name: str, seconds: int) -> tuple[int, int]:
        """One more; gives the count and the seconds until it starts again. In an outage, zeros."""
        if self._is_resting():
            return 0, 0
        key = f"kuyuy:rate:{name}"
        with suppress(BrokerDownError), self._asking():
            pipeline = self._client.pipeline()
            pipeline.set(key, 0, ex=seconds, nx=True)
            pipeline.incr(key)
            pipeline.ttl(key)
            _, count, left = pipeline.execute()
            return count, max(left, 1)
        return 0, 0

    def tally(self, amounts: Mapping[str, float]) -> None:
        """For metrics, which may miss some."""
        if not self._is_resting():
            with suppress(BrokerDownError), self._asking():
                pipeline = self._client.pipeline(transaction=False)
                for name, amount in amounts.items():
                    pipeline.hincrbyfloat(_TALLIES, name, amount)
                pipeline.execute()

    def tallies(self) -> dict[str, float]:
        with self._asking():
            return {
                os.fsdecode(name): float(value)
                for name, value in self._client.hgetall(_TALLIES).items()
            }

    def _is_resting(self) -> bool:
        return time.monotonic() - self._failed_at < _REST_SECONDS

    @contextmanager
    def _asking(self) -> Iterator[None]:
        try:
            yield
        except _OUTAGES as error:
            self._failed_at = time.monotonic()
            raise BrokerDownError(str(error)) from error


def _client_url(broker_url: str) -> str:
    """Celery and the Redis client spell a socket's URL and its certificate rule differently."""
    parts = urlsplit(broker_url)
    if parts.scheme != "redis+socket":
        return re.sub("(?<=ssl_cert_reqs=)CERT_(\\w+)", lambda found: found[1].lower(), broker_url)
    number = parse_qs(parts.query).get("virtual_host", ["0"])[0]
    return f"unix://{parts.netloc}{parts.path}?db={number}"
