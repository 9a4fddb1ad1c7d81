"""Batches: many buildings at once, which never hold up an interactive job."""

import gc
import hashlib
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import islice
from typing import IO

from flask import Response, g, request, url_for
from marshmallow import fields
from werkzeug.exceptions import NotFound

from codes.schemas import EXAMPLE_REQUEST
from formats.batches import ITEMS, MAX_BATCH_BYTES, MAX_BATCH_ITEMS, BatchBody
from formats.errors import Fault, child, quote, reject
from formats.fields import Data, Text
from reports.digest import error_text, summary_csv
from service.access import client
from service.answers import DOWNLOADS, encoded, json_response, no_content, set_aside
from service.backend import Turns, backend
from service.bodies import SMALL_BYTES, received
from service.queries import Moment, PageQuerySchema, checked, page, query
from service.resource import (
    BODY_PROBLEMS,
    FILE_CONTENT,
    QUERY_PROBLEMS,
    Documentation,
    Resource,
    answer,
    id_parameter,
    json_content,
    problem_answer,
)
from service.schemas import AcceptedBatchSchema, BatchPageSchema, BatchSchema
from service.submissions import IDEMPOTENCY_KEY, NO_ROOM, WebhookSchema, require_room, submission
from workers.documents import batch_document, job_document
from workers.jobs import Batch, Job, Lane, Status
from workers.store import Store
from workers.store.rows import packed

batches = Resource("batches", __name__, description="Many buildings at once.")

JSON_LINES = "application/x-ndjson"
SHOWN_ERRORS = 100
BATCH_ID, UNKNOWN_BATCH = id_parameter("batch"), problem_answer("No batch of yours has this id.")
_UPLOADS = Turns(1, "batches", patience=120)
_LINE_TYPES = ("ndjson", "jsonl", "json-lines", "jsonlines")


class BatchOptionsSchema(WebhookSchema):
    name = Text("What to call it.")
    start_at = Moment("Nothing of it runs before this time.")


class BatchRequestSchema(BatchOptionsSchema):
    """Requests, and how to run them. With JSON Lines, the options go in the query."""

    analyses = fields.List(
        fields.Dict(),
        required=True,
        metadata={
            "description": "Each as `POST /v1/analyses` takes it.",
            "minItems": 1,
            "maxItems": MAX_BATCH_ITEMS,
        },
    )


def _download(description: str, media_type: str) -> Documentation:
    content = FILE_CONTENT if media_type == JSON_LINES else {"schema": {"type": "string"}}
    return {"description": description, "content": {media_type: content}}


@batches.operation(
    "POST",
    "/v1/batches",
    parameters=[IDEMPOTENCY_KEY, {"in": "query", "schema": BatchOptionsSchema}],
    requestBody={
        "required": True,
        "content": json_content(BatchRequestSchema, {ITEMS: [EXAMPLE_REQUEST]})
        | {JSON_LINES: FILE_CONTENT},
    },
    responses={
        202: answer("The batch, and the id of each job.", AcceptedBatchSchema),
        **BODY_PROBLEMS,
        **NO_ROOM,
    },
)
def create_batch() -> Response:
    """Submit a batch

    As one JSON document, or as JSON Lines with a request on each line. All of it is stored before
    the answer. Each item is checked in its turn: a bad one fails alone, and is reported by index.
    """
    store = backend().store
    with received(MAX_BATCH_BYTES) as body, _UPLOADS.taken():
        items, content_hash, options = _read_batch(body)
        sent = submission(lambda: content_hash, options)
        if not (batch_id := store.batches.earlier(sent)):
            require_room(Lane.BATCH, len(items))
            batch_id = store.batches.create(
                sent, items, options.get("name"), options.get("start_at")
            )
        del items  # the next batch has its turn before this one is answered
    backend().wake(Lane.BATCH)
    document = _document(_own_batch(batch_id))
    document[ITEMS] = [
        {"index": job.position, "id": job.id} for job in store.batches.jobs(batch_id)
    ]
    response = json_response(document, 202)
    response.headers["Location"] = url_for(".get_batch", id=batch_id)
    return response


@batches.operation(
    "GET",
    "/v1/batches",
    parameters=[{"in": "query", "schema": PageQuerySchema}],
    responses={200: answer("A page of batches.", BatchPageSchema), **QUERY_PROBLEMS},
)
def list_batches() -> Response:
    """List your batches

    The newest first. Pass `next` as `cursor` for the page that follows.
    """
    fetch = partial(backend().store.batches.page, client())
    return json_response(page("batches", checked(PageQuerySchema, query()), fetch, batch_document))


@batches.operation(
    "GET",
    "/v1/batches/<id>",
    parameters=[BATCH_ID],
    responses={200: answer("The batch.", BatchSchema), 404: UNKNOWN_BATCH},
)
def get_batch(id: str) -> Response:
    """Follow a batch

    Counts its jobs by status and by verdict, and gives the first of those that failed.
    """
    return json_response(_document(_own_batch(id)))


@batches.operation(
    "POST",
    "/v1/batches/<id>/cancel",
    parameters=[BATCH_ID],
    responses={200: answer("The batch as it now stands.", BatchSchema), 404: UNKNOWN_BATCH},
)
def cancel_batch(id: str) -> Response:
    """Cancel a batch

    Stops its queued and running jobs. Those that have ended keep their results.
    """
    backend().store.batches.cancel(_own_batch(id).id)
    return json_response(_document(_own_batch(id)))


@batches.operation(
    "DELETE",
    "/v1/batches/<id>",
    parameters=[BATCH_ID],
    responses={204: {"description": "It is gone."}, 404: UNKNOWN_BATCH},
)
def delete_batch(id: str) -> Response:
    """Delete a batch

    Stops it, and removes it with all of its jobs and their results.
    """
    backend().store.batches.delete(_own_batch(id).id)
    return no_content()


@batches.operation(
    "GET",
    "/v1/batches/<id>/summary",
    parameters=[BATCH_ID],
    responses={200: _download("One row for each job.", "text/csv"), 404: UNKNOWN_BATCH},
)
def get_batch_summary(id: str) -> Response:
    """Download a batch's summary

    A CSV file with each job's status, verdict, failed checks or error, as they stand now.
    """
    batch = _own_batch(id)
    return _file(
        summary_csv(map(_row, backend().store.batches.jobs(batch.id))),
        f"{batch.id}.csv",
        "text/csv",
    )


@batches.operation(
    "GET",
    "/v1/batches/<id>/results",
    parameters=[BATCH_ID],
    responses={200: _download("One job on each line.", JSON_LINES), 404: UNKNOWN_BATCH},
)
def get_batch_results(id: str) -> Response:
    """Download a batch's results

    JSON Lines: every job in the batch's order, with its `index` and its `result` or `error`.
    """
    batch = _own_batch(id)
    return _file(_result_lines(backend().store, batch.id), f"{batch.id}.jsonl", JSON_LINES)


def _read_batch(sent: IO[bytes]) -> tuple[list[bytes], str, Data]:
    if (request.content_length or MAX_BATCH_BYTES) > SMALL_BYTES:
        gc.collect()  # the traceback of a refusal may still hold the one before
    body = BatchBody(sent.read(), any(own in request.mimetype for own in _LINE_TYPES))
    items, content = [], hashlib.sha256()
    for item in body.items():
        items.append(packed(item))
        content.update(hashlib.sha256(item).digest())
    in_query = query()
    reject(
        Fault(child("", key), "Give this in the body or in the query, not both.")
        for key in in_query.keys() & body.options.keys()
    )
    return items, content.hexdigest(), checked(BatchOptionsSchema, in_query | body.options)


def _own_batch(batch_id: str) -> Batch:
    if (batch := backend().store.batches.find(client(), batch_id)) is None:
        raise NotFound(f"No batch has the id {quote(batch_id)}.")
    g.batch_id = batch.id
    return batch


def _document(batch: Batch) -> Data:
    store = backend().store
    failed = (
        islice(store.batches.jobs(batch.id, Status.FAILED), SHOWN_ERRORS)
        if batch.counts[Status.FAILED]
        else ()
    )
    errors = [{"index": job.position, "id": job.id, **(job.error or {})} for job in failed]
    webhook = store.webhooks.progress(batch.id)
    return batch_document(batch) | {"errors": errors} | ({"webhook": webhook} if webhook else {})


def _row(job: Job) -> Data:
    known = {"index": job.position, "id": job.id, "project": job.project, "status": str(job.status)}
    return (job.digest or {}) | known | {"error": job.error and error_text(job.error)}


def _result_lines(store: Store, batch_id: str) -> Iterator[bytes]:
    for job in store.batches.jobs(batch_id):
        with DOWNLOADS:
            line = set_aside(_result_line(store, job))
        with closing(line):
            yield from line


def _result_line(store: Store, job: Job) -> bytes:
    result = store.jobs.content(job.id, "result") if job.status is Status.SUCCEEDED else None
    return encoded(job_document(job), result)


def _file(parts: Iterable[bytes], name: str, media_type: str) -> Response:
    return Response(
        parts,
        mimetype=media_type,
        headers={"Content-Disposition": f'attachment; filename="kuyuy-{name}"'},
    )
