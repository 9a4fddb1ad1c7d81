"""Checks for load balancers and monitors."""

from contextlib import suppress

from flask import Response
from werkzeug.exceptions import ServiceUnavailable

from service.answers import json_response
from service.backend import backend
from service.metrics import exposition
from service.resource import Resource, answer, problem_answer
from service.schemas import HealthSchema
from workers.broker import BrokerDownError

health = Resource("health", __name__, description="Checks for load balancers and monitors.")

OK = {"status": "ok"}


@health.operation("GET", "/healthz", responses={200: answer("It is alive.", HealthSchema, OK)})
def check_alive() -> Response:
    """Is the API alive?

    Touches neither the job store nor the broker.
    """
    return json_response(OK)


@health.operation(
    "GET",
    "/readyz",
    responses={
        200: answer("It can accept jobs.", HealthSchema, OK | {"workers": 1}),
        503: problem_answer("It cannot, and `detail` names what is wrong."),
    },
)
def check_ready() -> Response:
    """Can the API accept jobs?

    Writes to the store, looks at the room on its disk, and asks the broker how many workers run.
    With no worker, jobs are accepted and wait.
    """
    store, workers = backend().store, None
    with suppress(BrokerDownError):
        workers = backend().broker.workers()
    faults = {
        "The job store takes no writes.": not store.takes_writes(),
        "The job store's disk is nearly full.": not store.has_room(),
        "The broker does not answer.": workers is None,
    }
    if any(faults.values()):
        raise ServiceUnavailable(" ".join(text for text, is_so in faults.items() if is_so))
    return json_response(OK | {"workers": workers})


@health.operation(
    "GET",
    "/metrics",
    responses={
        200: {
            "description": "The metrics.",
            "content": {"text/plain": {"schema": {"type": "string"}}},
        }
    },
)
def get_metrics() -> Response:
    """Get metrics for Prometheus

    They are the whole service's, whichever API is asked, and name no client.
    """
    return Response(exposition(backend()), content_type="text/plain; version=0.0.4; charset=utf-8")
