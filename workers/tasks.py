"""The Celery application of a worker. Importing it reads the settings and loads the plugins."""

import logging
import secrets
import time
from contextlib import closing, suppress
from functools import cache
from typing import Any

from celery import Task, signals

from codes.registry import installed
from workers import logs
from workers.broker import WORK_TASK, Broker, BrokerDownError, celery_app
from workers.database import OUTAGES
from workers.execution import run_job
from workers.heartbeat import cap_memory
from workers.jobs import Lane
from workers.settings import Policy, Settings
from workers.stopping import Stop
from workers.store import Store

_TURN_SECONDS = 2.0
"""One message runs jobs for this long, which spares the broker."""
_STUCK_SECONDS = 900
"""Past a job's own limit. It ends a process that cannot even run its heartbeat."""
_MOST_KEPT_MB = 400

settings, policy = Settings.from_environment(), Policy.from_environment()
app = celery_app(settings.broker_url)
app.conf.task_time_limit = policy.job_seconds + _STUCK_SECONDS
app.conf.worker_max_memory_per_child = int(1024 * min(_MOST_KEPT_MB, policy.job_memory_mb / 2))
installed()  # once, and not again in each process that is forked
stop = Stop()
log = logging.getLogger(__name__)


@cache
def _own_connections() -> tuple[Store, Broker]:
    return Store(settings.database_url), Broker(settings.broker_url)


def work(task: Task, name: str) -> None:
    with stop.held_off():
        _take_turn(Lane(name), task.request.id)


def _take_turn(lane: Lane, task_id: str) -> None:
    store, broker = _own_connections()
    deadline = time.monotonic() + _TURN_SECONDS * (lane is Lane.BATCH)
    try:
        while not stop.is_asked and (
            claim := store.claims.take(lane, f"{task_id}:{secrets.token_hex(4)}")
        ):
            start = time.monotonic()
            outcome = run_job(store, claim, policy)
            broker.tally(
                {f"job {lane} {outcome}": 1, f"job_seconds {lane}": time.monotonic() - start}
            )
            if time.monotonic() > deadline:
                if store.claims.has_work(lane) and broker.is_idle(lane):
                    broker.wake(lane)
                return
    except (*OUTAGES, BrokerDownError) as outage:  # the keeper will call again
        log.warning("No job could be taken: %s", outage)


def release_lost_job(task_id: str, **_: Any) -> None:
    """Called in the pool's parent when a process dies, since the task itself says nothing."""
    # The parent forks new processes, which must not inherit an open connection.
    with closing(Store(settings.database_url)) as store, suppress(*OUTAGES):
        for job_id in store.claims.release(f"{task_id}:", is_loss=True):
            log.warning("The job's process died", extra=logs.fields(job_id=job_id))


app.task(name=WORK_TASK, bind=True, shared=False)(work)
signals.task_failure.connect(release_lost_job)
signals.worker_shutting_down.connect(lambda **_: stop.ask(), weak=False)
signals.setup_logging.connect(lambda **_: logs.configure(policy.log_level), weak=False)
signals.worker_process_init.connect(lambda **_: cap_memory(policy), weak=False)
