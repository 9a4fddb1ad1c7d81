"""A batch on a service: sent in parcels, followed, and fetched as each parcel ends."""

import http.client
import json
import time
from collections import deque
from collections.abc import Mapping
from datetime import UTC, datetime
from functools import partial
from http import HTTPStatus
from typing import Any
from urllib.parse import quote, urlencode

from formats.documents import fingerprint
from formats.errors import InputError
from kuyuy.batch.client import Client, RefusedError
from kuyuy.batch.folder import Folder, Row, Versions, failed, faulty
from kuyuy.batch.ledger import Ledger, Parcel
from kuyuy.batch.progress import Progress
from kuyuy.service_error import ServiceError, SettingError
from reports.digest import error_text
from workers.jobs import Cause

# Well within the service's limits, so that a parcel is quick to send again and to fetch.
PARCEL_ITEMS, PARCEL_BYTES = 1000, 16 * 2**20
_NEVER_STORED = (400, 413, 422)
_FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 0.1, 5.0


class Remote:
    def __init__(
        self, folder: Folder, progress: Progress, url: str, start_at: datetime | None
    ) -> None:
        self._folder, self._progress, self._url = folder, progress, url
        self._client, self._ledger = Client(url, progress.say), Ledger(folder)
        self._query = urlencode({"start_at": start_at.isoformat()} if start_at else {})
        self._most_items = PARCEL_ITEMS
        self._wanted: dict[str, str] = {}
        self._unsent: deque[str] = deque()
        self._offered: deque[Parcel] = deque()
        """Written down, and not yet known to be accepted."""
        self._running: list[Parcel] = []
        self._next_offer = 0.0
        self._said: set[str] = set()

    def versions(self) -> Versions:
        def read(response: http.client.HTTPResponse) -> Versions:
            installed = json.load(response)
            return Versions.of(installed["kuyuy"], installed)

        try:
            return self._client.call("/v1/codes", read=read)
        except RefusedError as refusal:
            raise SettingError(f"cannot use {self._url}: {refusal}") from None

    def run(self, wanted: Mapping[str, str]) -> None:
        self._wanted = dict(wanted)
        self._resume()
        pause = _FIRST_PAUSE_SECONDS
        while True:
            self._send()
            self._follow()
            if not (self._unsent or self._offered or self._running):
                break
            time.sleep(pause)
            pause = min(1.1 * pause, _LONGEST_PAUSE_SECONDS)
        # Only now, so that a run which resumes does not send again what failed in this one.
        self._ledger.clear()

    def _resume(self) -> None:
        """A batch that this service does not know stays written down: it may be another's."""
        unsent = dict.fromkeys(self._wanted)
        for parcel in self._ledger.parcels():
            names = [name for name in self._names(parcel) if name in unsent]
            if not names or (parcel.batch_id and self._state(parcel) is None):
                continue
            (self._running if parcel.batch_id else self._offered).append(parcel)
            for name in names:
                del unsent[name]
        if sent := len(self._wanted) - len(unsent):
            self._progress.say(f"Sent by an earlier run: {sent}")
        self._unsent.extend(unsent)

    def _names(self, parcel: Parcel) -> list[str]:
        """Those whose results are still wanted."""
        return [name for name, sent in parcel.files if self._wanted.get(name) == sent]

    def _send(self) -> None:
        while (self._offered or self._unsent) and time.monotonic() >= self._next_offer:
            if not self._offered:
                self._pack()
                continue
            parcel = self._offered[0]
            try:
                batch_id = self._client.call(
                    f"/v1/batches?{parcel.query}",
                    self._ledger.body(parcel),
                    {"Content-Type": "application/x-ndjson", "Idempotency-Key": parcel.key},
                    lambda response: str(json.load(response)["id"]),
                )
            except RefusedError as refusal:
                self._refused(parcel, refusal)
            else:
                self._ledger.accepted(parcel, batch_id)
                self._running.append(self._offered.popleft())
                self._progress.say(f"Sent {len(parcel.files)} as batch {batch_id}")

    def _pack(self) -> None:
        files, lines, size = list[tuple[str, str]](), list[bytes](), 0
        while self._unsent and len(files) < self._most_items and size < PARCEL_BYTES:
            if (name := self._unsent.popleft()) not in self._wanted:
                continue
            try:
                request = self._folder.request(name)
            except InputError as error:
                self._end(name, faulty(error))
                continue
            self._wanted[name] = fingerprint(request)  # it may have been edited meanwhile
            files.append((name, self._wanted[name]))
            text = json.dumps(request, ensure_ascii=False, separators=(",", ":"))
            lines.append(f"{text}\n".encode())
            size += len(lines[-1])
        if files:
            self._offered.append(self._ledger.open(self._query, files, lines))

    def _refused(self, parcel: Parcel, refusal: RefusedError) -> None:
        count, room = len(parcel.files), refusal.room
        if room and count <= room:
            self._say_once(f"Waiting for room at the service. {refusal.detail}")
            self._next_offer = time.monotonic() + max(refusal.retry_after, 1)
            return
        if not room and refusal.status not in _NEVER_STORED:
            raise refusal  # an earlier try may have been stored, so its key is kept
        self._ledger.forget(self._offered.popleft())
        if not room and refusal.status != HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
            raise refusal
        if count > 1:  # the operator, or a proxy, has set a lower limit
            self._most_items = room or count // 2
            self._unsent.extendleft(reversed(self._names(parcel)))
        else:
            for name in self._names(parcel):
                self._end(name, failed(Cause.INVALID_INPUT, "It is larger than the service takes."))

    def _follow(self) -> None:
        elsewhere = 0
        for parcel in list(self._running):
            if (state := self._state(parcel)) is None:
                raise ServiceError(f"batch {parcel.batch_id} has been deleted from the service")
            if state["status"] in ("queued", "running"):
                elsewhere += round(state["progress"] * len(self._names(parcel)))
                start = state["start_at"] and datetime.fromisoformat(state["start_at"])
                if start and start > datetime.now(UTC):
                    self._say_once(
                        f"The service starts at {start.astimezone():%Y-%m-%d %H:%M %z}. You may "
                        "stop this with Ctrl-C, and run it again later to fetch the results."
                    )
            else:
                self._client.call(f"{_path(parcel)}/results", read=partial(self._fetch, parcel))
                self._running.remove(parcel)
                self._next_offer = 0.0  # there is room again
        self._progress.show(elsewhere)

    def _state(self, parcel: Parcel) -> dict[str, Any] | None:
        try:
            return self._client.call(_path(parcel))
        except RefusedError as refusal:
            if refusal.status == HTTPStatus.NOT_FOUND:
                return None
            raise

    def _fetch(self, parcel: Parcel, response: http.client.HTTPResponse) -> None:
        for name, sent in parcel.files:
            if not (line := response.readline()).endswith(b"\n"):
                raise http.client.IncompleteRead(b"")
            if self._wanted.get(name) == sent:
                self._end(name, self._row(name, sent, json.loads(line)))

    def _row(self, name: str, sent: str, job: dict[str, Any]) -> Row:
        if job["status"] == "cancelled":
            return failed("cancelled", "It was cancelled at the service.") | {"status": "cancelled"}
        if job["status"] == "failed":
            return failed(job["error"]["cause"], error_text(job["error"]))
        if job["result"]["input_sha256"] != sent:
            return failed(Cause.INTERNAL_ERROR, "The service gave the result of another request.")
        return self._folder.keep(name, job["result"])

    def _end(self, name: str, row: Row) -> None:
        del self._wanted[name]
        self._progress.record(name, row)

    def _say_once(self, text: str) -> None:
        if text not in self._said:
            self._said.add(text)
            self._progress.say(text)


def _path(parcel: Parcel) -> str:
    return f"/v1/batches/{quote(parcel.batch_id or '', safe='')}"
