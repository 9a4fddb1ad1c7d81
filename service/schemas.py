"""The documents that belong to the service itself, as OpenAPI describes them."""

from typing import Any, get_args

from marshmallow import EXCLUDE, Schema, fields, validate

from codes.schemas import CatalogueSchema as CodesSchema
from codes.schemas import ResultSchema
from workers.documents import BATCH_STATUSES
from workers.jobs import Cause, Status
from workers.store.webhooks import State


def _about(description: str, **more: Any) -> dict[str, Any]:
    return {"description": description, **more}


class _Answer(Schema):
    class Meta:
        unknown = EXCLUDE  # documents it as open, so that a later release may add fields


class FaultSchema(_Answer):
    """Something wrong or doubtful in a request."""

    pointer = fields.String(
        required=True, metadata=_about("Where it is, as a JSON Pointer; empty for the whole.")
    )
    detail = fields.String(required=True, metadata=_about("What is wrong there."))


class ProblemSchema(_Answer):
    """An error, as RFC 9457 describes it."""

    type = fields.String(required=True, metadata=_about("`about:blank`: the status says it all."))
    title = fields.String(required=True, metadata=_about("The name of the HTTP status."))
    status = fields.Integer(required=True, metadata=_about("The HTTP status."))
    detail = fields.String(required=True, metadata=_about("What went wrong."))
    errors = fields.List(
        fields.Nested(FaultSchema), metadata=_about("For bad input, every fault that was found.")
    )
    unfinished_limit = fields.Integer(
        metadata=_about("On a 429 for too many unfinished jobs: how many a client may have.")
    )


class CatalogueSchema(CodesSchema):
    """What would analyse a request now."""

    kuyuy = fields.String(required=True, metadata=_about("The version of Kuyuy."))


class ValidationSchema(_Answer):
    """What submitting a request would find wrong with it."""

    errors = fields.List(
        fields.Nested(FaultSchema), required=True, metadata=_about("With none, it can be analysed.")
    )
    warnings = fields.List(
        fields.Nested(FaultSchema), required=True, metadata=_about("Given where it has no error.")
    )


class JobErrorSchema(_Answer):
    """Why a job failed."""

    cause = fields.String(
        required=True,
        validate=validate.OneOf([cause.value for cause in Cause]),
        metadata=_about("The kind of failure, for programs."),
    )
    detail = fields.String(required=True, metadata=_about("What happened, for people."))
    errors = fields.List(
        fields.Nested(FaultSchema), metadata=_about("For `invalid-input`, the faults.")
    )


class WebhookProgressSchema(_Answer):
    """How a webhook has fared."""

    state = fields.String(
        required=True,
        validate=validate.OneOf(get_args(State)),
        metadata=_about("`pending` until it is delivered, or given up."),
    )
    attempts = fields.Integer(required=True, metadata=_about("How often it has been tried."))
    error = fields.String(allow_none=True, metadata=_about("Why the last attempt failed."))


class JobSchema(_Answer):
    """One analysis. A building that breaks the code is a job that `succeeded`."""

    id = fields.String(required=True, metadata=_about("Names the job in the other routes."))
    status = fields.String(
        required=True,
        validate=validate.OneOf([status.value for status in Status]),
        metadata=_about("From `queued` to `running` to one of the rest, and never back."),
    )
    progress = fields.Float(
        required=True, validate=validate.Range(0, 1), metadata=_about("The fraction done.")
    )
    stage = fields.String(
        required=True, allow_none=True, metadata=_about("What a running job is doing, for people.")
    )
    project = fields.String(
        allow_none=True, metadata=_about("Its project's name, once it is read.")
    )
    verdict = fields.String(
        allow_none=True, metadata=_about("Its result's: `pass`, `incomplete` or `fail`.")
    )
    attempts = fields.Integer(metadata=_about("How many times a worker has taken it."))
    batch = fields.String(metadata=_about("The batch that it is an item of."))
    index = fields.Integer(metadata=_about("Its place in that batch, from 0."))
    webhook = fields.Nested(WebhookProgressSchema, metadata=_about("Present if one was asked for."))
    created_at = fields.DateTime(required=True, metadata=_about("When it was accepted, in UTC."))
    started_at = fields.DateTime(
        required=True, allow_none=True, metadata=_about("When a worker last took it.")
    )
    finished_at = fields.DateTime(required=True, allow_none=True, metadata=_about("When it ended."))
    warnings = fields.List(
        fields.Nested(FaultSchema),
        required=True,
        metadata=_about("Values in the request that are legal but implausible."),
    )
    result = fields.Nested(ResultSchema, metadata=_about("Present once it has `succeeded`."))
    error = fields.Nested(JobErrorSchema, metadata=_about("Present once it has `failed`."))


def _next() -> fields.String:
    return fields.String(
        required=True,
        allow_none=True,
        metadata=_about("The `cursor` of the next page; null on the last."),
    )


class JobPageSchema(_Answer):
    """Jobs, without their results."""

    analyses = fields.List(
        fields.Nested(JobSchema), required=True, metadata=_about("Newest first.")
    )
    next = _next()


class BatchItemSchema(_Answer):
    """One job of a batch."""

    index = fields.Integer(required=True, metadata=_about("Its place among the requests, from 0."))
    id = fields.String(required=True, metadata=_about("The job's."))


class BatchErrorSchema(BatchItemSchema, JobErrorSchema):
    """An item that failed."""


def _counts(description: str) -> fields.Dict:
    return fields.Dict(values=fields.Integer(), required=True, metadata=_about(description))


class BatchSchema(_Answer):
    """Many jobs. It is `finished` once all have ended, however they did."""

    id = fields.String(required=True, metadata=_about("Names the batch in the other routes."))
    name = fields.String(allow_none=True, metadata=_about("As it was given."))
    status = fields.String(
        required=True, validate=validate.OneOf(BATCH_STATUSES), metadata=_about("Of the whole.")
    )
    size = fields.Integer(required=True, metadata=_about("How many jobs it has."))
    progress = fields.Float(
        required=True,
        validate=validate.Range(0, 1),
        metadata=_about("The fraction that have ended."),
    )
    counts = _counts("Its jobs, by status.")
    verdicts = _counts("Those that succeeded, by verdict.")
    errors = fields.List(
        fields.Nested(BatchErrorSchema),
        metadata=_about("The first 100 that failed. A list leaves them out."),
    )
    webhook = fields.Nested(WebhookProgressSchema, metadata=_about("Present if one was asked for."))
    created_at = fields.DateTime(required=True, metadata=_about("When it was accepted, in UTC."))
    start_at = fields.DateTime(allow_none=True, metadata=_about("Nothing of it runs before then."))
    finished_at = fields.DateTime(allow_none=True, metadata=_about("When its last job ended."))


class AcceptedBatchSchema(BatchSchema):
    """A batch, with its jobs' ids."""

    analyses = fields.List(
        fields.Nested(BatchItemSchema),
        required=True,
        metadata=_about("In the order of the requests."),
    )


class BatchPageSchema(_Answer):
    """Batches."""

    batches = fields.List(
        fields.Nested(BatchSchema), required=True, metadata=_about("Newest first.")
    )
    next = _next()


class WebhookSecretSchema(_Answer):
    """What your webhooks are signed with."""

    secret = fields.String(required=True, metadata=_about("`whsec_`, and the key in base64."))


class HealthSchema(_Answer):
    """The answer of a check that passed."""

    status = fields.String(
        required=True, validate=validate.OneOf(["ok"]), metadata=_about("Always `ok`.")
    )
    workers = fields.Integer(
        metadata=_about("From `/readyz`: how many sets of workers are running.")
    )
