"""Analyses: submit one, follow it, list, cancel and delete them."""

from contextlib import nullcontext, suppress
from dataclasses import fields
from functools import partial

from flask import Response, g, request, url_for
from werkzeug.exceptions import Conflict, NotFound

from codes.checks import VERDICTS
from codes.pipeline import validate
from codes.schemas import EXAMPLE_REQUEST, request_schema
from formats.documents import MAX_DOCUMENT_BYTES, decode_text, fingerprint, read_json
from formats.errors import InputError, quote
from formats.fields import Choice, Text
from service.access import client
from service.answers import DOWNLOADS, JSON, json_response, no_content, response_of
from service.backend import backend
from service.bodies import received, turn_to_check
from service.queries import Moment, PageQuerySchema, checked, page, query
from service.resource import (
    BODY_PROBLEMS,
    QUERY_PROBLEMS,
    Resource,
    answer,
    id_parameter,
    json_body,
    problem_answer,
)
from service.schemas import JobPageSchema, JobSchema
from service.submissions import IDEMPOTENCY_KEY, NO_ROOM, WebhookSchema, require_room, submission
from service.waiting import MAX_WAIT_SECONDS, preferred_wait
from workers.database import OUTAGES
from workers.documents import job_document
from workers.jobs import Job, Lane, Status
from workers.store.jobs import NO_BATCH, JobFilter

analyses = Resource("analyses", __name__, description="Analyse a building, as a job.")

EXAMPLE_JOB = {
    "id": "5f0c1e6a9d3b4c27a8e1f4b2c7d90a63",
    "status": "queued",
    "progress": 0.0,
    "stage": None,
    "project": "Two-story house",
    "verdict": None,
    "attempts": 0,
    "created_at": "2026-06-01T14:30:00.000Z",
    "started_at": None,
    "finished_at": None,
    "warnings": [],
}
EXAMPLE_FINISHED_JOB = EXAMPLE_JOB | {
    "status": "succeeded",
    "progress": 1.0,
    "verdict": "pass",
    "attempts": 1,
    "started_at": "2026-06-01T14:30:00.010Z",
    "finished_at": "2026-06-01T14:30:00.090Z",
    "result": {
        "units": {"force": "tonf", "length": "m"},
        "verdict": "pass",
        "results": [{"code": "e030-2026", "verdict": "pass"}],
    },
}
FACTORED_NODES = 6000
"""Only factoring tells whether a model with releases or slab shells stands. A mesh of this size
takes about 100 MiB; a larger one may take gigabytes, and is left for a worker to judge."""
ABRIDGED = "The example's result is abridged."
REQUEST_BODY = json_body(request_schema(), EXAMPLE_REQUEST)
JOB_ID = id_parameter("job")
PREFER = {
    "in": "header",
    "name": "Prefer",
    "description": f"`wait=N` holds the answer until the job ends, for up to N seconds "
    f"({MAX_WAIT_SECONDS} at most).",
    "schema": {"type": "string"},
    "example": "wait=30",
}
LOCATION = {"Location": {"description": "The job's path.", "schema": {"type": "string"}}}
UNKNOWN_JOB = problem_answer("No job of yours has this id.")


class JobQuerySchema(PageQuerySchema):
    status = Choice("Only those with this status.", list(map(str, Status)))
    verdict = Choice("Only those with this verdict.", VERDICTS)
    batch = Text(f"Only those of this batch; or, with `{NO_BATCH}`, those of no batch.")
    project = Text("Only those whose project's name holds this text.")
    created_after = Moment("Only those accepted then or later.")
    created_before = Moment("Only those accepted before then.")


@analyses.operation(
    "POST",
    "/v1/analyses",
    parameters=[PREFER, IDEMPOTENCY_KEY, {"in": "query", "schema": WebhookSchema}],
    requestBody=REQUEST_BODY,
    responses={
        200: answer(f"The job, ended within the wait. {ABRIDGED}", JobSchema, EXAMPLE_FINISHED_JOB)
        | {"headers": LOCATION},
        202: answer("The job, accepted.", JobSchema, EXAMPLE_JOB) | {"headers": LOCATION},
        **BODY_PROBLEMS,
        **NO_ROOM,
    },
)
def create_analysis() -> Response:
    """Submit a building

    The request is checked at once and analysed by a worker. Once accepted, the job ends exactly
    once. A building that breaks the code gives a job that `succeeded`, whose verdict is `fail`.
    """
    job = _after_wait(_submit())
    response = _job_response(job, 200 if job.finished and _wait() else 202)
    response.headers["Location"] = url_for(".get_analysis", id=job.id)
    return response


@analyses.operation(
    "GET",
    "/v1/analyses",
    parameters=[{"in": "query", "schema": JobQuerySchema}],
    responses={200: answer("A page of jobs.", JobPageSchema), **QUERY_PROBLEMS},
)
def list_analyses() -> Response:
    """List your jobs

    The newest first, without their results. Pass `next` as `cursor` for the page that follows.
    """
    wanted = checked(JobQuerySchema, query())
    chosen = JobFilter(**{own.name: wanted.get(own.name) for own in fields(JobFilter)})
    return json_response(
        page("analyses", wanted, partial(backend().store.jobs.page, client(), chosen), job_document)
    )


@analyses.operation(
    "GET",
    "/v1/analyses/<id>",
    parameters=[JOB_ID, PREFER],
    responses={
        200: answer(f"The job. {ABRIDGED}", JobSchema, EXAMPLE_FINISHED_JOB),
        404: UNKNOWN_JOB,
    },
)
def get_analysis(id: str) -> Response:
    """Follow a job

    Gives its status and progress and, once it has ended, its `result` or its `error`.
    """
    return _job_response(_after_wait(own_job(id)))


@analyses.operation(
    "GET",
    "/v1/analyses/<id>/request",
    parameters=[JOB_ID],
    responses={
        200: {
            "description": "The request.",
            "content": {JSON: {"schema": {}}, "text/plain": {"schema": {"type": "string"}}},
        },
        404: UNKNOWN_JOB,
    },
)
def get_analysis_request(id: str) -> Response:
    """Fetch a job's request

    As it was sent, but in UTF-8. With the versions that its result names, it reproduces that
    result. An item of a batch that could not be read as JSON comes back as plain text.
    """
    job = own_job(id)
    with DOWNLOADS:
        if (content := backend().store.jobs.content(job.id, "request")) is None:
            raise _unknown(id)
        try:
            if job.batch_id and job.status is not Status.SUCCEEDED:
                read_json(content)
            return response_of(decode_text(content).encode(), JSON)
        except InputError:
            return response_of(content, "text/plain")


@analyses.operation(
    "POST",
    "/v1/analyses/<id>/cancel",
    parameters=[JOB_ID],
    responses={200: answer("The job as it now stands.", JobSchema), 404: UNKNOWN_JOB},
)
def cancel_analysis(id: str) -> Response:
    """Cancel a job

    Stops a queued or running job. One that has already ended stays as it is.
    """
    backend().store.jobs.cancel(own_job(id).id)
    return _job_response(own_job(id))


@analyses.operation(
    "DELETE",
    "/v1/analyses/<id>",
    parameters=[JOB_ID],
    responses={
        204: {"description": "It is gone."},
        404: UNKNOWN_JOB,
        409: problem_answer("It is an item of a batch, which is deleted whole."),
    },
)
def delete_analysis(id: str) -> Response:
    """Delete a job

    Stops it if it is running, and removes it with its request, its result and its idempotency key.
    """
    if (job := own_job(id)).batch_id:
        raise Conflict(
            f"This job is an item of batch {job.batch_id}. Cancel it, or delete the batch."
        )
    backend().store.jobs.delete(job.id)
    return no_content()


def own_job(job_id: str) -> Job:
    if (job := backend().store.jobs.find(client(), job_id)) is None:
        raise _unknown(job_id)
    g.job_id = job.id
    return job


def result_of(job: Job) -> bytes | None:
    """None unless it has succeeded."""
    if job.status is not Status.SUCCEEDED:
        return None
    if (result := backend().store.jobs.content(job.id, "result")) is None:
        raise _unknown(job.id)
    return result


def _unknown(job_id: str) -> NotFound:
    return NotFound(f"No analysis has the id {quote(job_id)}.")


def _submit() -> Job:
    jobs = backend().store.jobs
    # It is JSON whatever its Content-Type says: curl's default is a form's.
    with received(MAX_DOCUMENT_BYTES) as body, turn_to_check(body) as content:
        document = read_json(content)
        sent = submission(partial(fingerprint, document), checked(WebhookSchema, query()))
        if first := jobs.earlier(sent):
            return own_job(first)
        require_room(Lane.INTERACTIVE)
        job = jobs.create(sent, document, validate(document, FACTORED_NODES), content)
    g.job_id = job.id
    backend().wake(Lane.INTERACTIVE)
    return job


def _wait() -> float:
    return preferred_wait(request.headers.get("Prefer", ""))


def _after_wait(job: Job) -> Job:
    return backend().waiting_room.wait(job, partial(own_job, job.id), _wait())


def _job_response(job: Job, status: int = 200) -> Response:
    """An outage must not hide an accepted job's id, so its webhook is then left out."""
    document = job_document(job)
    with suppress(*OUTAGES):
        if webhook := backend().store.webhooks.progress(job.id):
            document["webhook"] = webhook
    with DOWNLOADS if job.status is Status.SUCCEEDED else nullcontext():
        return json_response(document, status, result=result_of(job))
