"""The calculation report of a finished job."""

import logging
import re
import subprocess
import sys
import unicodedata

from flask import Response
from werkzeug.exceptions import Conflict, InternalServerError, ServiceUnavailable

from formats.fields import Choice, Record
from reports.calculation import FORMATS
from reports.calculation.html_writer import POLICY
from service.answers import response_of
from service.backend import Turns
from service.language import named_language
from service.queries import checked, query
from service.resource import FILE_CONTENT, QUERY_PROBLEMS, Resource, problem_answer
from service.routes.analyses import JOB_ID, UNKNOWN_JOB, own_job, result_of
from workers.jobs import Job

reports = Resource("reports", __name__, description="The calculation report of an analysis.")

_TURNS, _MOST_SECONDS = Turns(2, "reports"), 120

log = logging.getLogger(__name__)


class ReportQuerySchema(Record):
    format = Choice("By default `pdf`. The `xlsx` has every table.", list(FORMATS))


@reports.operation(
    "GET",
    "/v1/analyses/<id>/report",
    parameters=[JOB_ID, {"in": "query", "schema": ReportQuerySchema}],
    responses={
        200: {
            "description": "The report.",
            "content": {kind.partition(";")[0]: FILE_CONTENT for kind in FORMATS.values()},
        },
        404: UNKNOWN_JOB,
        409: problem_answer("The job has not finished, or it ended with no result."),
        **QUERY_PROBLEMS,
    },
)
def get_report(id: str) -> Response:
    """Fetch a job's report

    The *memoria de cálculo*, made from the stored result. It is in Spanish unless `lang=en`.
    """
    job, language = own_job(id), named_language() or "es"
    form = checked(ReportQuerySchema, query()).get("format", "pdf")
    with _TURNS.taken():
        if (result := result_of(job)) is None:
            raise Conflict(
                f"This analysis has no result: its status is {job.status}."
                + " Ask again once it has succeeded." * (not job.finished)
            )
        response = response_of(_rendered(result, form, language), FORMATS[form])
    shown = "inline" if form == "html" else "attachment"
    response.headers["Content-Disposition"] = f'{shown}; filename="{_name(job, language)}.{form}"'
    response.headers["Content-Language"] = language
    if form == "html":
        response.headers["Content-Security-Policy"] = f"{POLICY}; sandbox"
    return response


def _rendered(result: bytes, form: str, language: str) -> bytes:
    """In a process of its own, which holds neither this one's interpreter nor its memory."""
    command = [sys.executable, "-P", "-m", "reports.calculation", form, language]
    try:
        done = subprocess.run(command, input=result, capture_output=True, timeout=_MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise ServiceUnavailable("The report took too long. Try again shortly.") from None
    if done.returncode:
        log.error("A report failed: %s", done.stderr.decode(errors="replace")[-4000:])
        raise InternalServerError
    return done.stdout


def _name(job: Job, language: str) -> str:
    """Only ASCII letters and digits of the project's name reach the header."""
    plain = unicodedata.normalize("NFKD", job.project or "").encode("ascii", "ignore").decode()
    words = "-".join(re.findall("[a-z0-9]+", plain.lower()))[:60].rstrip("-")
    return f"{'memoria' if language == 'es' else 'report'}-{words or job.id[:8]}"
