"""The webhooks that are owed, and each client's secret for signing them."""

import base64
import secrets
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Literal

import sqlalchemy as sa

from workers.jobs import now
from workers.store import rows
from workers.tables import batches, jobs, webhook_secrets, webhooks

State = Literal["pending", "delivered", "failed"]


@dataclass(frozen=True)
class Call:
    subject_id: str
    url: str
    attempts: int
    """With this one."""
    client: str
    is_batch: bool


class Webhooks:
    def __init__(self, engine: sa.Engine) -> None:
        self._engine = engine

    def secret(self, client: str, renew: bool = False) -> str:
        fresh = "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()
        if renew:
            rows.changed(
                self._engine, webhook_secrets.update().filter_by(client=client).values(secret=fresh)
            )
        while True:
            with suppress(sa.exc.IntegrityError), self._engine.begin() as connection:
                if found := connection.scalar(
                    sa.select(webhook_secrets.c.secret).filter_by(client=client)
                ):
                    return str(found)
                connection.execute(webhook_secrets.insert().values(client=client, secret=fresh))

    def progress(self, subject_id: str) -> dict[str, object] | None:
        query = sa.select(webhooks.c.state, webhooks.c.attempts, webhooks.c.error).filter_by(
            subject_id=subject_id
        )
        with self._engine.connect() as connection:
            row = connection.execute(query).mappings().one_or_none()
        return None if row is None else dict(row)

    def pending(self) -> int:
        with self._engine.connect() as connection:
            return (
                connection.scalar(sa.select(sa.func.count()).where(webhooks.c.state == "pending"))
                or 0
            )

    def due(self, most_each: int) -> list[Call]:
        """Of jobs and batches that have ended: each client's oldest, so none hides another's."""
        found = []
        with self._engine.connect() as connection:
            for table, ended in ((batches, batches.c.closed_at), (jobs, jobs.c.finished_at)):
                place = sa.func.row_number().over(
                    partition_by=table.c.client, order_by=webhooks.c.due_at
                )
                due = (
                    sa.select(webhooks, table.c.client, place.label("place"))
                    .where(webhooks.c.state == "pending", webhooks.c.due_at <= now())
                    .where(table.c.id == webhooks.c.subject_id, ended.is_not(None))
                    .subquery()
                )
                oldest = due.select().where(due.c.place <= most_each).order_by(due.c.place)
                found += [
                    Call(row.subject_id, row.url, row.attempts + 1, row.client, table is batches)
                    for row in connection.execute(oldest)
                ]
        return found

    def record(self, call: Call, state: State, error: str | None = None, wait: float = 0) -> None:
        own = webhooks.update().filter_by(subject_id=call.subject_id, attempts=call.attempts)
        rows.changed(
            self._engine,
            own.values(
                state=state, error=rows.storable(error), due_at=now() + timedelta(seconds=wait)
            ),
        )

    def take(self, call: Call, hold: timedelta) -> bool:
        """False if another sender has it. One whose sender dies is due again after `hold`."""
        own = webhooks.update().filter_by(subject_id=call.subject_id, attempts=call.attempts - 1)
        return bool(
            rows.changed(self._engine, own.values(attempts=call.attempts, due_at=now() + hold))
        )
