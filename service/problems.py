"""Every error becomes an RFC 9457 problem."""

import errno
from collections.abc import Sequence
from functools import partial
from http import HTTPStatus
from typing import Any

from flask import Flask, Response, current_app, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from codes.plugin import PluginError
from formats.documents import MAX_DOCUMENT_BYTES
from formats.errors import Fault, InputError, NotJsonError
from service.answers import json_response
from service.backend import backend
from service.bodies import connection, drain
from workers.database import OUTAGES, reason
from workers.jobs import KeyReusedError, fault_documents

PROBLEM_JSON = "application/problem+json"
RETRY_SECONDS, FULL_QUEUE_RETRY_SECONDS, SHOWN_FAULTS = 5, 30, 1000
_PASSED_ON = ("Retry-After", "WWW-Authenticate")
# Python renamed these in 3.13; a title must not change with the interpreter.
TITLES = {413: "Content Too Large", 414: "URI Too Long", 422: "Unprocessable Content"}


class FullQueueError(Exception):
    def __init__(self, limit: int, what: str) -> None:
        super().__init__(f"A client may have {limit:,} unfinished {what}.")
        self.limit = limit


def problem_document(status: int, detail: str) -> dict[str, Any]:
    title = TITLES.get(status) or HTTPStatus(status).phrase
    return {"type": "about:blank", "title": title, "status": status, "detail": detail}


def problem(status: int, detail: str, faults: Sequence[Fault] = (), **more: Any) -> Response:
    document = problem_document(status, detail) | more
    if faults:
        document["errors"] = fault_documents(faults[:SHOWN_FAULTS])
    response = json_response(document, status, PROBLEM_JSON)
    if status == HTTPStatus.SERVICE_UNAVAILABLE:
        response.headers["Retry-After"] = str(RETRY_SECONDS)
    patience = backend().policy.silence_seconds
    response.call_on_close(partial(drain, request.input_stream, connection(), patience))
    return response


def answer_errors_with_problems(app: Flask) -> None:
    app.register_error_handler(NotJsonError, _not_json)
    app.register_error_handler(InputError, _bad_input)
    app.register_error_handler(PluginError, _plugin_failed)
    app.register_error_handler(KeyReusedError, _key_reused)
    app.register_error_handler(FullQueueError, _full_queue)
    for outage in OUTAGES:
        app.register_error_handler(outage, _database_down)
    app.register_error_handler(OSError, _no_room)
    # Flask logs any other exception, then passes it here as a 500.
    app.register_error_handler(HTTPException, _http_error)


def _not_json(error: NotJsonError) -> Response:
    return problem(400, "The body is not JSON.", error.faults)


def _bad_input(error: InputError) -> Response:
    count = "1 fault" if len(error.faults) == 1 else f"{len(error.faults):,} faults"
    shown = f" for the first {SHOWN_FAULTS:,}" * (len(error.faults) > SHOWN_FAULTS)
    return problem(422, f"The request has {count}; see `errors`{shown}.", error.faults)


def _plugin_failed(error: PluginError) -> Response:
    current_app.logger.error("A plugin failed", exc_info=error)
    return problem(500, str(error))


def _key_reused(_error: KeyReusedError) -> Response:
    detail = (
        "This Idempotency-Key was first sent with another body. Use a new key for a new request."
    )
    return problem(422, detail, [Fault("", detail)])


def _full_queue(error: FullQueueError) -> Response:
    response = problem(429, str(error), unfinished_limit=error.limit)
    response.headers["Retry-After"] = str(FULL_QUEUE_RETRY_SECONDS)
    return response


def _database_down(error: Exception) -> Response:
    current_app.logger.error("The job store failed: %s", reason(error))
    return problem(503, "The job store is not available, or its disk is full. Try again shortly.")


def _no_room(error: OSError) -> Response:
    if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        raise error
    return problem(503, "The service's disk is full. Try again shortly.")


def _http_error(error: HTTPException) -> Response:
    status = error.code or 500
    response = problem(status, _detail(error, status))
    response.headers.update(
        {name: value for name, value in error.get_headers() if name in _PASSED_ON}
    )
    if isinstance(error, MethodNotAllowed):
        response.headers["Allow"] = ", ".join(sorted(error.valid_methods or ()))
    return response


def _detail(error: HTTPException, status: int) -> str:
    if error.description != type(error).description:
        return str(error.description)
    details = {
        404: f"There is nothing at {request.path}. The routes are listed at /docs.",
        405: f"{request.path} does not take {request.method}; see the Allow header.",
        413: f"The body is over the limit of {MAX_DOCUMENT_BYTES:,} bytes.",
        500: "The service failed unexpectedly. Its log has the details.",
    }
    return details.get(status) or str(error.description)
