"""Receiving a body, in bounded time and memory."""

import gc
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from flask import request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge, RequestTimeout

from formats.documents import MAX_DOCUMENT_BYTES, read_json
from service.backend import Turns, backend

MAX_DRAINED_BYTES = 16 * MAX_DOCUMENT_BYTES
SMALL_BYTES, BLOCK_BYTES = 2**18, 2**16
CHECKS = Turns(2, "requests")
_ARRIVALS, _LARGE_CHECKS = Turns(16, "uploads"), Turns(1, "large requests")


@contextmanager
def received(limit: int) -> Iterator[IO[bytes]]:
    """The whole body, on disk if it is large. So it takes no memory while it waits for its turn to
    be read, and a slow sender keeps nobody else from theirs."""
    too_large = RequestEntityTooLarge(f"The body is over the limit of {limit:,} bytes.")
    if (request.content_length or 0) > limit:
        raise too_large
    patience = backend().policy.silence_seconds
    with SpooledTemporaryFile(SMALL_BYTES) as body, ExitStack() as turn:
        with _impatient(connection(), patience):
            while block := _next_block(patience):
                if body.tell() + len(block) > limit:
                    raise too_large
                if body.tell() <= SMALL_BYTES < body.tell() + len(block):
                    turn.enter_context(_ARRIVALS.taken())
                body.write(block)
        if body.tell() < (request.content_length or 0):
            raise BadRequest("The body is shorter than its Content-Length says.")
        body.seek(0)
        yield body


def _next_block(patience: float) -> bytes:
    try:
        return request.stream.read(BLOCK_BYTES)
    except TimeoutError:
        raise RequestTimeout(f"No more of the body came for {patience:g} seconds.") from None
    except OSError:
        raise BadRequest("The body broke off, or its chunks are malformed.") from None


def connection() -> socket.socket | None:
    return request.environ.get("gunicorn.socket")


@contextmanager
def _impatient(link: socket.socket | None, patience: float) -> Iterator[None]:
    """Gunicorn would wait for a silent client for ever."""
    if link is None:
        yield
        return
    usual = link.gettimeout()
    link.settimeout(patience)
    try:
        yield
    finally:
        link.settimeout(usual)


@contextmanager
def turn_to_check(body: IO[bytes]) -> Iterator[bytes]:
    """Its bytes, within one of the few turns to parse a document and build its model."""
    is_large = len(body.read(SMALL_BYTES + 1)) > SMALL_BYTES
    with (_LARGE_CHECKS if is_large else CHECKS).taken():
        if is_large:
            gc.collect()  # the traceback of a refusal may still hold the one before
        body.seek(0)
        yield body.read()


def read_small_body() -> Any:
    with received(SMALL_BYTES) as body:
        return read_json(body.read())


def drain(body: IO[bytes], link: socket.socket | None, patience: float) -> None:
    """Discard a refused body: many clients read no answer until they have sent all of theirs."""
    with suppress(OSError), _impatient(link, patience):
        for _ in range(MAX_DRAINED_BYTES // BLOCK_BYTES):
            if not body.read(BLOCK_BYTES):
                return
