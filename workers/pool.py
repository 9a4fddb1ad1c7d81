"""The pool of one lane's processes, which `kuyuy serve` and `kuyuy worker` start."""

import argparse
import os
import warnings
from pathlib import Path
from typing import Any

from celery import signals
from celery.apps import worker as celery_worker
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning

from workers.broker import queue_name
from workers.jobs import BATCH_NICENESS, Lane
from workers.tasks import app

_LOOK_SECONDS = 0.5


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--processes", type=int, required=True)
    parser.add_argument("--ready-file", type=Path, required=True)
    parser.add_argument("--lane", type=Lane, required=True)
    arguments = parser.parse_args()

    if arguments.lane is Lane.BATCH:
        # Not the parent, which must start and replace processes promptly on a busy machine.
        signals.worker_process_init.connect(lambda **_: os.nice(BATCH_NICENESS), weak=False)

    # Under root, Celery advises a --uid option that Kuyuy's commands do not have.
    warnings.filterwarnings("ignore", category=SecurityWarning)
    celery_worker.safe_say = lambda *_: None  # its banners would break a log of JSON lines

    def on_ready(sender: Any, **_: Any) -> None:
        # Celery often misses a process's death, and by itself looks again only every 5 s.
        sender.timer.call_repeatedly(_LOOK_SECONDS, sender.pool.maintain_pool)
        # Only now, since Celery turns these on as it starts.
        warnings.filterwarnings("ignore", category=CPendingDeprecationWarning)
        arguments.ready_file.touch()

    signals.worker_ready.connect(on_ready, weak=False)
    worker = app.Worker(
        concurrency=arguments.processes,
        queues=[queue_name(arguments.lane)],
        pool_cls="prefork",
        loglevel="WARNING",
        quiet=True,
        without_gossip=True,
        without_heartbeat=True,
        without_mingle=True,
    )
    worker.start()
    return worker.exitcode or 0
