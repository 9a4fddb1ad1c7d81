"""Checking a request without running it."""

from flask import Response

from codes.pipeline import validate
from formats.documents import MAX_DOCUMENT_BYTES, read_json
from formats.errors import InputError
from service.answers import json_response
from service.bodies import received, turn_to_check
from service.problems import SHOWN_FAULTS
from service.resource import BODY_PROBLEMS, Resource, answer
from service.routes.analyses import FACTORED_NODES, REQUEST_BODY
from service.schemas import ValidationSchema
from workers.jobs import fault_documents

validations = Resource("validations", __name__, description="Check a request without running it.")


@validations.operation(
    "POST",
    "/v1/validations",
    requestBody=REQUEST_BODY,
    responses={
        200: answer("Its faults, if any.", ValidationSchema, {"errors": [], "warnings": []}),
        413: BODY_PROBLEMS[413],
    },
)
def validate_request() -> Response:
    """Check a request

    Gives the errors and warnings that submitting it would, and stores nothing. Faults are what it
    is asked for, so its status is 200 whatever the body holds.
    """
    with received(MAX_DOCUMENT_BYTES) as body, turn_to_check(body) as content:
        try:
            errors, warnings = [], validate(read_json(content), FACTORED_NODES)
        except InputError as error:
            errors, warnings = list(error.faults), []
    found = {"errors": errors, "warnings": warnings}
    return json_response({key: fault_documents(own[:SHOWN_FAULTS]) for key, own in found.items()})
