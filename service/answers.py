"""Making an answer: JSON in the client's language, and on disk if it is large."""

import json
from contextlib import suppress
from io import BytesIO
from tempfile import TemporaryFile
from threading import BoundedSemaphore
from typing import IO, Any

from flask import Response
from werkzeug.wsgi import FileWrapper

from reports.language import in_language
from service.bodies import BLOCK_BYTES, SMALL_BYTES
from service.language import message_language

JSON = "application/json"
DOWNLOADS = BoundedSemaphore(2)
"""Held while a stored document is in memory. No holder waits for a client, so the wait for it needs
no limit, and cannot become a 503 that hides an accepted job's id."""


def encoded(document: dict[str, Any], result: bytes | None = None) -> bytes:
    """One line. A stored `result` is joined on as it is, since it may be very large."""
    # A plugin's text may hold half a surrogate pair, which only JSON's escape can carry.
    text = json.dumps(document, ensure_ascii=False, allow_nan=False)
    line = text.encode(errors="backslashreplace")
    if result is None:
        return line + b"\n"
    return b"".join((line[:-1], b', "result": ', result, b"}\n"))


def json_response(
    document: Any, status: int = 200, content_type: str = JSON, result: bytes | None = None
) -> Response:
    if not (language := message_language()):
        return response_of(encoded(document, result), content_type, status)
    if result is not None:
        document = document | {"result": json.loads(result)}
    response = response_of(encoded(in_language(document, language)), content_type, status)
    response.content_language = language
    return response


def response_of(content: bytes, content_type: str, status: int = 200) -> Response:
    headers = {"Content-Length": str(len(content))}
    return Response(set_aside(content), status, headers, content_type=content_type)


def set_aside(content: bytes) -> FileWrapper:
    """Its blocks, from disk if it is large, so that it takes no memory while a slow client reads.

    With the disk full it stays in memory: fetching and deleting jobs is how room is made.
    """
    file: IO[bytes] = BytesIO(content)
    if len(content) > SMALL_BYTES:
        with suppress(OSError):
            file = _on_disk(content)
    return FileWrapper(file, BLOCK_BYTES)


def _on_disk(content: bytes) -> IO[bytes]:
    file = TemporaryFile()  # noqa: SIM115 - closed with the response
    try:
        file.write(content)
        file.seek(0)
    except OSError:
        file.close()
        raise
    return file


def no_content() -> Response:
    response = Response(status=204)
    del response.headers["Content-Type"]
    return response
