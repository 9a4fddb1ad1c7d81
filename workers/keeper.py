"""The process beside each set of workers that sees that nothing is left waiting: it calls workers
to jobs, takes jobs back from silent workers, sends webhooks and deletes what has expired.

Any number may run at once.
"""

import argparse
import logging
import math
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path

from workers import logs
from workers.broker import Broker, BrokerDownError
from workers.database import OUTAGES
from workers.jobs import Lane, new_id, now
from workers.settings import Policy, Settings
from workers.store import Store
from workers.store.claims import Claim
from workers.webhooks import Courier

_ROUND_SECONDS, _EXPIRY_SECONDS, _LONGEST_RETENTION_DAYS = 0.5, 10.0, 365_000

log = logging.getLogger(__name__)


class Keeper:
    def __init__(self, store: Store, broker: Broker, policy: Policy, processes: int) -> None:
        self._store, self._broker, self._policy, self._processes = store, broker, policy, processes
        self._courier, self._name = Courier(store, policy), new_id()
        self._heard: dict[tuple[Claim, datetime], float] = {}
        self._failing: set[str] = set()
        self._next_expiry = 0.0

    def round(self) -> None:
        for chore in (
            self._reclaim,
            self._store.batches.close_finished,
            self._call,
            self._courier.send_due,
            self._expire,
        ):
            self._attempt(chore)

    def _attempt(self, chore: Callable[[], None]) -> None:
        """An outage is logged once. Workers could not write in it, so their leases start anew."""
        try:
            chore()
        except (*OUTAGES, BrokerDownError) as outage:
            if not isinstance(outage, BrokerDownError):
                self._heard = {}
            if chore.__name__ not in self._failing:
                log.warning("The keeper waits out an outage: %s", outage)
            self._failing.add(chore.__name__)
        except Exception:  # one chore's fault must not stop the others
            if chore.__name__ not in self._failing:
                log.exception("One of the keeper's chores failed")
            self._failing.add(chore.__name__)
        else:
            self._failing.discard(chore.__name__)

    def _reclaim(self) -> None:
        """Silence is timed on this process's own clock, so machines' clocks need not agree."""
        moment = time.monotonic()
        self._heard = {
            beat: self._heard.get(beat, moment) for beat in self._store.claims.held().items()
        }
        for (claim, beat), since in self._heard.items():
            if moment - since > self._policy.lease_seconds:
                for job_id in self._store.claims.release(claim.token, is_loss=True, last_beat=beat):
                    log.warning("The job's worker fell silent", extra=logs.fields(job_id=job_id))

    def _call(self) -> None:
        self._broker.announce(self._name)
        for lane in Lane:
            if self._broker.is_idle(lane) and self._store.claims.has_work(lane):
                self._broker.wake(lane, self._processes)

    def _expire(self) -> None:
        days = self._policy.retention_days
        if math.isfinite(days) and time.monotonic() > self._next_expiry:
            before = now() - timedelta(days=min(days, _LONGEST_RETENTION_DAYS))
            if not self._store.jobs.delete_finished(before) + self._store.batches.delete_finished(
                before
            ):
                self._next_expiry = time.monotonic() + _EXPIRY_SECONDS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--processes", type=int, required=True)
    parser.add_argument("--ready-file", type=Path, required=True)
    arguments = parser.parse_args()
    settings, policy = Settings.from_environment(), Policy.from_environment()
    logs.configure(policy.log_level)
    keeper = Keeper(
        Store(settings.database_url), Broker(settings.broker_url), policy, arguments.processes
    )
    keeper.round()
    arguments.ready_file.touch()
    while True:
        time.sleep(_ROUND_SECONDS)
        keeper.round()
