"""Files from other programs, turned into a request."""

from collections.abc import Iterator
from contextlib import contextmanager

from flask import Response, request
from werkzeug.exceptions import RequestEntityTooLarge

from codes.record_spectra import record_spectra
from codes.schemas import ImportedSchema, RecordSpectraSchema
from formats.accelerograms import RecordOptions
from formats.errors import Fault, InputError
from formats.etabs.tables import TableOptions
from formats.etabs.tables.cases import ROLES
from formats.imports import MAX_FILES, MAX_IMPORT_BYTES, import_files
from formats.record_help import DAMPING_HELP, PERIODS_HELP, RECORD_HELP
from service.answers import json_response
from service.backend import Turns
from service.bodies import received
from service.resource import Documentation, Resource, answer, problem_answer

imports = Resource("imports", __name__, description="ETABS files and accelerograms.")

_TURNS = Turns(1, "imports")
_FORM_OVERHEAD_BYTES = 2**20
_LIMITS = f"{MAX_FILES} files and {MAX_IMPORT_BYTES // 2**20} MiB in all"
_TOO_LARGE = problem_answer("The files are too large.")
_UNREADABLE = problem_answer("A file cannot be read, and `errors` gives its line or cell.")


def _form(files: str, **more: Documentation) -> Documentation:
    binary = {"type": "string", "format": "binary"}
    properties = {
        "file": {"type": "array", "items": binary, "description": f"{files}: {_LIMITS}."},
        **more,
        **{f"record_{option}": _repeatable(text) for option, text in RECORD_HELP.items()},
    }
    schema = {"type": "object", "required": ["file"], "properties": properties}
    return {"required": True, "content": {"multipart/form-data": {"schema": schema}}}


def _repeatable(description: str) -> Documentation:
    return {"type": "array", "items": {"type": "string"}, "description": description}


@imports.operation(
    "POST",
    "/v1/imports",
    requestBody=_form(
        "A text model (.e2k, .$et), tables (.xlsx, .csv) and accelerograms, or else a JSON request "
        "and the accelerograms to add to it",
        case=_repeatable(
            "A load case of the tables, as `x=SDX`, where a warning asks for one. "
            f"The roles are {', '.join(ROLES)}."
        ),
        units={"type": "string", "description": "Of tables that state none, as `kN,mm`."},
    ),
    responses={
        200: answer("The request, as far as the files fill it.", ImportedSchema),
        413: _TOO_LARGE,
        422: _UNREADABLE,
    },
)
def create_import() -> Response:
    """Turn ETABS files and accelerograms into a request

    Each file is recognised by its content. Add what the `warnings` ask for, and post the answer
    to `/v1/analyses`. Nothing is stored.
    """
    with _uploads() as files:
        cases = [case for case in request.form.getlist("case") if case]
        options = TableOptions(cases, request.form.get("units"))
        return json_response(import_files(files, options, _record_options()).document())


@imports.operation(
    "POST",
    "/v1/records/spectra",
    requestBody=_form(
        "Accelerograms",
        periods={"type": "string", "description": f"{PERIODS_HELP} Write them as `0.2,1,2`."},
        damping={"type": "string", "description": DAMPING_HELP},
    ),
    responses={
        200: answer("Each record's peaks and spectra.", RecordSpectraSchema),
        413: _TOO_LARGE,
        422: _UNREADABLE,
    },
)
def compute_record_spectra() -> Response:
    """Get the response spectra of accelerograms

    The files are read as an import reads them, and no building is needed. Nothing is stored.
    """
    with _uploads() as files:
        periods, damping = request.form.getlist("periods"), request.form.get("damping") or None
        return json_response(record_spectra(files, _record_options(), periods, damping))


def _record_options() -> RecordOptions:
    return RecordOptions(**{key: request.form.getlist(f"record_{key}") for key in RECORD_HELP})


@contextmanager
def _uploads() -> Iterator[list[tuple[str, bytes]]]:
    """Within it, the request has the turn to read its files."""
    try:
        with received(MAX_IMPORT_BYTES + _FORM_OVERHEAD_BYTES) as body, _TURNS.taken():
            request.stream = body
            yield _files()
    except RequestEntityTooLarge:
        raise RequestEntityTooLarge(f"The form is over the limit of {_LIMITS}.") from None


def _files() -> list[tuple[str, bytes]]:
    uploads = request.files.getlist("file")
    if not uploads:
        detail = "Send multipart/form-data with each file under `file`, as `curl -F file=@a.e2k`."
        raise InputError([Fault("/file", detail)])
    return [((upload.filename or "file")[-200:], upload.read()) for upload in uploads]
