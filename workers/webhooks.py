"""Telling a client that its job or batch has ended, signed as Standard Webhooks lays down."""

import base64
import hmac
import http.client
import json
import logging
import socket
import ssl
import threading
import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from workers import logs
from workers.database import OUTAGES
from workers.documents import batch_document, job_document
from workers.settings import Network, Policy
from workers.store import Store
from workers.store.webhooks import Call
from workers.targets import RefusedTargetError, host_and_port, resolve

RETRY_SECONDS = (2, 10, 60, 300, 1800, 7200, 28800, 57600)
TIMEOUT_SECONDS = 10
AT_ONCE, AT_ONCE_FOR_A_CLIENT = 256, 16
_HOLD, _MOST_ADDRESSES = timedelta(seconds=45), 2

log = logging.getLogger(__name__)


def signature(secret: str, message_id: str, moment: int, body: bytes) -> str:
    key = base64.b64decode(secret.removeprefix("whsec_"))
    signed = hmac.digest(key, f"{message_id}.{moment}.".encode() + body, "sha256")
    return f"v1,{base64.b64encode(signed).decode()}"


class Courier:
    """Sends from threads of its own. One client's slow receivers can hold only a few of them."""

    def __init__(self, store: Store, policy: Policy) -> None:
        self._store, self._networks = store, policy.webhook_networks
        self._pool = ThreadPoolExecutor(AT_ONCE)
        self._sending: dict[Future[None], str] = {}
        """Each with its client."""

    def send_due(self) -> None:
        self._sending = {own: client for own, client in self._sending.items() if not own.done()}
        busy, webhooks = Counter(self._sending.values()), self._store.webhooks
        for call in sorted(webhooks.due(AT_ONCE_FOR_A_CLIENT), key=lambda own: busy[own.client]):
            has_room = busy[call.client] < AT_ONCE_FOR_A_CLIENT and len(self._sending) < AT_ONCE
            if has_room and webhooks.take(call, _HOLD):
                busy[call.client] += 1
                self._sending[self._pool.submit(self._deliver, call)] = call.client

    def _deliver(self, call: Call) -> None:
        record = self._store.webhooks.record
        with (
            logs.about(**{"batch_id" if call.is_batch else "job_id": call.subject_id}),
            suppress(*OUTAGES),
        ):
            try:
                error = self._failure(call)
            except RefusedTargetError as refusal:
                record(call, "failed", error := str(refusal))
            else:
                if error and call.attempts <= len(RETRY_SECONDS):
                    record(call, "pending", error, RETRY_SECONDS[call.attempts - 1])
                else:
                    record(call, "failed" if error else "delivered", error)
            # The URL stays out of the log: it often holds the receiver's own secret.
            log.info("A webhook was tried", extra=logs.fields(attempt=call.attempts, error=error))

    def _failure(self, call: Call) -> str | None:
        body, moment = json.dumps(self._event(call)).encode(), int(time.time())
        secret = self._store.webhooks.secret(call.client)
        headers = {
            "Content-Type": "application/json",
            "User-Agent": "Kuyuy",
            "webhook-id": call.subject_id,
            "webhook-timestamp": str(moment),
            "webhook-signature": signature(secret, call.subject_id, moment, body),
        }
        try:
            status = post(call.url, body, headers, self._networks)
        except (OSError, http.client.HTTPException) as error:
            return f"The receiver could not be reached ({type(error).__name__})."
        return None if 200 <= status < 300 else f"The receiver answered {status}."

    def _event(self, call: Call) -> dict[str, Any]:
        if call.is_batch:
            batch = self._store.batches.find(call.client, call.subject_id)
            return {"type": "batch.finished", "data": batch and batch_document(batch)}
        job = self._store.jobs.find(call.client, call.subject_id)
        return {"type": "analysis.finished", "data": job and job_document(job)}


def post(url: str, body: bytes, headers: dict[str, str], networks: Sequence[Network]) -> int:
    """To an address that was checked, through no proxy, and after no redirect."""
    (host, port), parts = host_and_port(url), urlsplit(url)
    with ExitStack() as stack:
        link = stack.enter_context(_connect(resolve(url, networks), port))
        # A timeout counts each read apart, so a receiver could go on a byte at a time for ever.
        spare = stack.enter_context(link.dup())
        timer = threading.Timer(TIMEOUT_SECONDS, _cut, [spare])
        timer.start()
        stack.callback(timer.cancel)
        if parts.scheme == "https":
            link = stack.enter_context(
                ssl.create_default_context().wrap_socket(link, server_hostname=host)
            )
        connection = http.client.HTTPConnection(host, port)
        connection.sock = link
        path = (parts.path or "/") + f"?{parts.query}" * bool(parts.query)
        connection.request("POST", path, body, headers | {"Host": parts.netloc})
        with connection.getresponse() as response:
            return response.status


def _connect(addresses: list[str], port: int) -> socket.socket:
    *others, last = addresses[:_MOST_ADDRESSES]
    for address in others:
        with suppress(OSError):
            return socket.create_connection((address, port), TIMEOUT_SECONDS)
    return socket.create_connection((last, port), TIMEOUT_SECONDS)


def _cut(link: socket.socket) -> None:
    with suppress(OSError):
        link.shutdown(socket.SHUT_RDWR)
