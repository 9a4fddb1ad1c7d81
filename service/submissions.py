"""What a job and a batch share on their way in: an idempotency key, a webhook, and room."""

import re
from collections.abc import Callable

from flask import g, request
from werkzeug.exceptions import ServiceUnavailable

from formats.documents import fingerprint
from formats.errors import Fault, InputError
from formats.fields import Data, Record, Text
from service.access import client
from service.backend import backend
from service.problems import FullQueueError
from service.resource import problem_answer
from workers.jobs import Lane, Submission
from workers.targets import LONGEST_URL, RefusedTargetError, check_url

_KEY = re.compile(r"[ -~]{1,255}")
IDEMPOTENCY_KEY = {
    "in": "header",
    "name": "Idempotency-Key",
    "description": "Any text of your own. Sent again with the same body, it gives what it gave the "
    "first time and creates nothing. With another body it is refused, with 422.",
    "schema": {"type": "string", "minLength": 1, "maxLength": 255},
}
NO_ROOM = {
    503: problem_answer(
        "The store is down or full, or the service is too busy. Nothing was created."
    )
}


class WebhookSchema(Record):
    webhook = Text("A URL that is sent a signed POST when it has ended.", longest=LONGEST_URL)


def submission(content_hash: Callable[[], str], options: Data) -> Submission:
    """The hash is asked for only where there is an idempotency key."""
    if (webhook := options.get("webhook")) is not None:
        try:
            check_url(webhook, backend().policy.webhook_networks)
        except RefusedTargetError as refusal:
            raise InputError([Fault("/webhook", str(refusal))]) from None
    key = request.headers.get("Idempotency-Key")
    if key is not None and not _KEY.fullmatch(key):
        raise InputError([Fault("", "An Idempotency-Key has from 1 to 255 ASCII characters.")])
    body = key and fingerprint([content_hash(), options])
    return Submission(client(), g.request_id, key, body, webhook)


def require_room(lane: Lane, count: int = 1) -> None:
    store, policy = backend().store, backend().policy
    most = policy.waiting_batch_items if lane is Lane.BATCH else policy.waiting_jobs
    if store.jobs.unfinished(client(), lane) + count > most:
        what = "items of batches" if lane is Lane.BATCH else "jobs outside batches"
        raise FullQueueError(int(most), what)
    if not store.has_room():
        raise ServiceUnavailable("The store's disk is nearly full, so no new work is accepted.")
