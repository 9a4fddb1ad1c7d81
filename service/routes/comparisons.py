"""Alternatives of a building, side by side."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from flask import Response

from codes.comparison import compare_alternatives
from codes.schemas import AlternativesSchema
from formats.errors import Fault, quoting, reject
from formats.fields import Data, Items, Objections, Record, Text
from service.access import client
from service.answers import json_response
from service.backend import backend
from service.bodies import CHECKS, read_small_body
from service.problems import problem
from service.queries import checked
from service.resource import BODY_PROBLEMS, Resource, answer, json_body, problem_answer
from service.routes.analyses import own_job, result_of
from workers.jobs import Job, Status

comparisons = Resource("comparisons", __name__, description="Weigh alternatives of a building.")

MAX_ALTERNATIVES = 20
EXAMPLE = {
    "analyses": ["5f0c1e6a9d3b4c27a8e1f4b2c7d90a63", "b81d47c02e6f4a95936c0d5e7a1f28b4"],
    "names": ["Frames only", "With walls"],
}


class AlternativesRequestSchema(Record):
    """The analyses to compare."""

    analyses = Items(
        "The ids of jobs that succeeded.", Text(""), fewest=2, most=MAX_ALTERNATIVES, required=True
    )
    names = Items(
        "A name for each, in the same order. Left out, its project's name, or else its id.",
        Text(""),
        most=MAX_ALTERNATIVES,
    )

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        if "names" not in data:
            return
        names = data["names"]
        if "analyses" in data and len(names) != len(data["analyses"]):
            yield "names", f"Must have a name for each of the {len(data['analyses'])} analyses."
        elif "" in names or len(set(names)) < len(names):
            yield "names", "The names must differ from each other, and none may be empty."


@comparisons.operation(
    "POST",
    "/v1/comparisons",
    requestBody=json_body(AlternativesRequestSchema, EXAMPLE),
    responses={
        200: answer("The comparison.", AlternativesSchema),
        404: problem_answer("An id is of no job of yours, and `errors` points at it."),
        **BODY_PROBLEMS,
    },
)
def compare_analyses() -> Response:
    """Compare alternatives

    Sets the results of finished analyses side by side; nothing is stored. To try the example,
    put in it the ids of two analyses of your own.
    """
    chosen = checked(AlternativesRequestSchema, body := read_small_body())
    jobs = [backend().store.jobs.find(client(), job_id) for job_id in chosen["analyses"]]
    faults = [quoting(fault, body) for fault in _without_result(jobs)]
    if None in jobs:
        return problem(404, "Not every id is of an analysis; see `errors`.", faults)
    reject(faults)
    with CHECKS.taken():
        results = [json.loads(result_of(own_job(job_id)) or "") for job_id in chosen["analyses"]]
        names = chosen.get("names") or _default_names(chosen["analyses"], results)
        return json_response(compare_alternatives(list(zip(names, results, strict=True))))


def _without_result(jobs: Sequence[Job | None]) -> Iterator[Fault]:
    for index, job in enumerate(jobs):
        if job is None:
            yield Fault(f"/analyses/{index}", "No analysis has this id.")
        elif job.status is not Status.SUCCEEDED:
            detail = f"This analysis has no result: its status is {job.status}."
            yield Fault(f"/analyses/{index}", detail)


def _default_names(job_ids: Sequence[str], results: Sequence[Data]) -> list[str]:
    names = [
        (result.get("project") or {}).get("name") or job_id
        for job_id, result in zip(job_ids, results, strict=True)
    ]
    # Alternatives often share their project's name.
    return [
        name if names.count(name) == 1 else f"{name} ({position})"
        for position, name in enumerate(names, start=1)
    ]
