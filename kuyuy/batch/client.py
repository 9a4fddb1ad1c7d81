"""Calls to a service, which wait out its restarts. They use no proxy and follow no redirect, so the
key goes only to the address that the user gave."""

import http.client
import json
import os
import re
import ssl
import time
from collections.abc import Callable
from contextlib import closing, suppress
from http import HTTPStatus
from typing import Any
from urllib.parse import urlsplit

from kuyuy.service_error import ServiceError, SettingError

KEY_VARIABLE = "KUYUY_API_KEY"
Reader = Callable[[http.client.HTTPResponse], Any]

# An address that has never answered is more likely mistyped than restarting.
FIRST_PATIENCE_SECONDS, PATIENCE_SECONDS = 5.0, 3600.0
_CONNECT_SECONDS, _ANSWER_SECONDS, _LONGEST_PAUSE_SECONDS = 10, 300, 60
_PASSING = (408, 429, 502, 503, 504)
_PRINTABLE = re.compile("[!-~]*")
_LONGEST_PROBLEM = 2**16


class RefusedError(ServiceError):
    def __init__(self, status: int, detail: str, retry_after: float, room: int | None) -> None:
        """`room` is how many unfinished items the client may have, if that is the reason."""
        super().__init__(f"the service answered {status}: {detail}")
        self.status, self.detail, self.retry_after, self.room = status, detail, retry_after, room


class Client:
    def __init__(self, url: str, say: Callable[[str], None]) -> None:
        self._is_secure, self._host, self._port, self._root = _address(url)
        self._url, self._say, self._patience = url, say, FIRST_PATIENCE_SECONDS
        self._key = os.environ.get(KEY_VARIABLE, "").strip()
        if not _PRINTABLE.fullmatch(self._key):
            raise SettingError(f"{KEY_VARIABLE} holds characters that no key has")
        if self._key and not self._is_secure and not _is_this_machine(self._host):
            say("warning: over http, the key and the buildings travel unencrypted")

    def call(
        self,
        path: str,
        body: bytes | None = None,
        headers: dict[str, str] | None = None,
        read: Reader = json.load,
    ) -> Any:
        """A POST if there is a body. It may be sent, and `read` be called, more than once."""
        since, pause = None, 0.25
        while True:
            try:
                return self._call_once(path, body, headers or {}, read)
            except ssl.SSLCertVerificationError as error:
                why = f"the certificate of {self._url} is not trusted: {error.verify_message}"
                raise SettingError(why) from None
            except (OSError, http.client.HTTPException) as error:
                why, seconds = getattr(error, "strerror", None) or type(error).__name__, pause
            except RefusedError as refusal:
                if refusal.status not in _PASSING or refusal.room is not None:
                    raise
                why, seconds = refusal.detail.rstrip("."), max(refusal.retry_after, pause)
            if since is None:
                since = time.monotonic()
                self._say(f"Waiting for the service ({why})")
            elif time.monotonic() > since + self._patience:
                raise ServiceError(f"{self._url} does not answer ({why})")
            time.sleep(seconds)
            pause = min(1.2 * pause, 10)

    def _call_once(
        self, path: str, body: bytes | None, headers: dict[str, str], read: Reader
    ) -> Any:
        kind = http.client.HTTPSConnection if self._is_secure else http.client.HTTPConnection
        if self._key:
            headers = headers | {"Authorization": f"Bearer {self._key}"}
        with closing(kind(self._host, self._port, timeout=_CONNECT_SECONDS)) as connection:
            connection.connect()
            connection.sock.settimeout(_ANSWER_SECONDS)
            # A proxy may refuse a body before it has all been sent, and its answer says why.
            with suppress(BrokenPipeError, ConnectionResetError):
                connection.request("POST" if body else "GET", self._root + path, body, headers)
            with connection.getresponse() as response:
                self._patience = PATIENCE_SECONDS
                if response.status >= HTTPStatus.MULTIPLE_CHOICES:
                    raise self._refusal(response)
                try:
                    return read(response)
                except (ValueError, LookupError, TypeError):
                    raise SettingError(f"{self._url} does not answer as Kuyuy does") from None

    def _refusal(self, response: http.client.HTTPResponse) -> ServiceError:
        if response.status < HTTPStatus.BAD_REQUEST:
            return SettingError(
                f"{self._url} redirects, and no redirect is followed; give --url the service's "
                "own address"
            )
        if response.status == HTTPStatus.UNAUTHORIZED:
            return SettingError(
                f"the service refuses the key in {KEY_VARIABLE}: it is unknown or revoked"
                if self._key
                else f"the service needs an API key; put it in {KEY_VARIABLE}"
            )
        detail, room = response.reason, None
        with suppress(ValueError, LookupError, TypeError):
            problem = json.loads(response.read(_LONGEST_PROBLEM))
            faults = [own["detail"] for own in problem["errors"]] if "errors" in problem else []
            detail = " ".join(faults) or str(problem["detail"])
            room = int(problem["unfinished_limit"])
        if self._key:  # a proxy's error may quote the headers
            detail = detail.replace(self._key, "***")
        seconds = response.headers.get("Retry-After", "")
        retry_after = min(float(seconds), _LONGEST_PAUSE_SECONDS) if seconds.isdecimal() else 0
        return RefusedError(response.status, detail, retry_after, room)


def _address(url: str) -> tuple[bool, str, int, str]:
    with suppress(ValueError):
        parts = urlsplit(url)
        is_plain = _PRINTABLE.fullmatch(url) and not ("@" in parts.netloc or parts.query)
        if is_plain and parts.scheme in ("http", "https") and parts.hostname:
            parts.hostname.encode("idna")
            is_secure = parts.scheme == "https"
            root = parts.path.rstrip("/").removesuffix("/v1")
            return is_secure, parts.hostname, parts.port or (443 if is_secure else 80), root
    # It is not quoted, since it may hold a password.
    raise SettingError(
        "--url must be an address such as http://127.0.0.1:8000, with no query or user name"
    )


def _is_this_machine(host: str) -> bool:
    return bool(re.fullmatch(r"localhost|::1|127\.[\d.]+", host))
