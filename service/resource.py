"""A blueprint whose routes document themselves, and the pieces of that documentation."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from flask import Response
from flask_smorest import Blueprint
from marshmallow import Schema

from service.answers import JSON
from service.language import PARAMETER as LANGUAGE
from service.problems import PROBLEM_JSON
from service.schemas import ProblemSchema

View = TypeVar("View", bound=Callable[..., Response])
Documentation = dict[str, Any]
FILE_CONTENT = {"schema": {"type": "string", "format": "binary"}}


class Resource(Blueprint):  # type: ignore[misc]
    def operation(
        self, method: str, rule: str, responses: Mapping[int, Documentation], **documentation: Any
    ) -> Callable[[View], View]:
        """Route to a view, whose name and docstring become the operation's id and description.

        Schemas given here only document. Input is checked by the same code as on the command line.
        """

        def register(view: View) -> View:
            answers = {str(status): response for status, response in responses.items()}
            if rule.startswith("/v1"):
                answers = {"422": QUERY_PROBLEMS[422]} | answers | _ACCESS_PROBLEMS
                documentation["parameters"] = [*documentation.get("parameters", ()), LANGUAGE]
                documentation["security"] = [{"key": []}, {}]
            answers["default"] = problem_answer("Any other error.")
            document = self.doc(
                operationId=view.__name__, responses=dict(sorted(answers.items())), **documentation
            )
            self.route(rule, methods=[method])(document(view))
            return view

        return register


def json_content(schema: type[Schema], example: Any = None) -> Documentation:
    return {JSON: {"schema": schema} if example is None else {"schema": schema, "example": example}}


def json_body(schema: type[Schema], example: Any) -> Documentation:
    return {"required": True, "content": json_content(schema, example)}


def answer(description: str, schema: type[Schema], example: Any = None) -> Documentation:
    return {"description": description, "content": json_content(schema, example)}


def problem_answer(description: str, example: Any = None) -> Documentation:
    content = json_content(ProblemSchema, example)[JSON]
    return {"description": description, "content": {PROBLEM_JSON: content}}


def id_parameter(what: str) -> Documentation:
    description = f"The `id` that the {what} was given."
    return {"in": "path", "name": "id", "description": description, "schema": {"type": "string"}}


_ACCESS_PROBLEMS = {
    "401": problem_answer("The service has keys, and none was sent that is in use."),
    "403": problem_answer("The service has no key, and the call is not from its own machine."),
    "429": problem_answer("Too many requests or unfinished jobs; see `Retry-After`."),
}
EXAMPLE_PROBLEM = {
    "type": "about:blank",
    "title": "Unprocessable Content",
    "status": 422,
    "detail": "The request has 1 fault; see `errors`.",
    "errors": [
        {"pointer": "/building/stories/0/height", "detail": "Must be greater than zero. Got -3."}
    ],
}
BODY_PROBLEMS = {
    400: problem_answer("The body is not JSON."),
    413: problem_answer("The body is too large."),
    422: problem_answer("The body has faults, and `errors` points at each.", EXAMPLE_PROBLEM),
}
QUERY_PROBLEMS = {422: problem_answer("The query has faults, and `errors` points at each.")}
