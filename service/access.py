"""Who may call the service, from which pages, and how often."""

from urllib.parse import urlsplit

from flask import Flask, Response, g, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Forbidden, TooManyRequests, Unauthorized

from service.answers import no_content
from service.backend import backend
from workers.jobs import KEYLESS
from workers.targets import is_loopback

_WINDOW_SECONDS = 60
_CORS_HEADERS = {
    "Access-Control-Allow-Methods": "GET, POST, DELETE",
    "Access-Control-Allow-Headers": (
        "Accept-Language, Authorization, Content-Type, Idempotency-Key, Prefer, X-Request-Id"
    ),
    "Access-Control-Expose-Headers": "Content-Disposition, Location, Retry-After, X-Request-Id",
    "Access-Control-Max-Age": "600",
}
_UNGUARDED = ("/healthz", "/readyz")
"""A load balancer asks for these under any name, and they must answer without the store."""


def guard(app: Flask) -> None:
    app.before_request(_admit)
    app.after_request(_share)


def client() -> str:
    return str(g.client)


def _admit() -> Response | None:
    if request.path in _UNGUARDED:
        return None
    is_api, is_local = request.path.startswith("/v1"), _refusal() is None
    if is_local and not is_api:
        return None
    if not (is_keyed := backend().store.keys.exist()) and (refusal := _refusal()):
        raise Forbidden(f"{refusal} Create a key with `kuyuy keys create NAME` to serve others.")
    if request.method == "OPTIONS" and "Access-Control-Request-Method" in request.headers:
        return no_content()  # a browser sends no key with this question
    if is_api:
        g.client = _holder_of_key() if is_keyed else KEYLESS
        _count_request()
    return None


def _refusal() -> str | None:
    """With no key, a page of another site must not reach the service through the user's browser."""
    host, origin = request.headers.get("Host", "localhost"), request.headers.get("Origin")
    try:
        name = urlsplit(f"//{host}").hostname or ""
    except ValueError:
        name = ""
    if "@" in host or not (is_loopback(name) and is_loopback(request.remote_addr or "")):
        return "With no API key, the service answers only this machine, as localhost or 127.0.0.1."
    if origin is not None and origin.lower() not in (
        f"http://{host.lower()}",
        *backend().policy.cors_origins,
    ):
        return "With no API key, the service answers no other site's pages."
    return None


def _holder_of_key() -> str:
    scheme, _, key = request.headers.get("Authorization", "").strip().partition(" ")
    if scheme.lower() != "bearer":
        detail = "Send an API key, as `Authorization: Bearer KEY`."
    elif (holder := backend().store.keys.client_of(key.strip())) is not None:
        return holder
    else:
        detail = "This API key is unknown, or has been revoked."
    raise Unauthorized(detail, www_authenticate=WWWAuthenticate("bearer", {"realm": "Kuyuy"}))


def _count_request() -> None:
    most = backend().policy.rate_per_minute
    count, left = backend().broker.count_in_window(client(), _WINDOW_SECONDS)
    if count > most:
        raise TooManyRequests(f"A client may make {most:,.0f} requests a minute.", retry_after=left)


def _share(response: Response) -> Response:
    if allowed := backend().policy.cors_origins:
        response.vary.add("Origin")
        if (origin := request.headers.get("Origin", "")).lower() in allowed:
            response.headers.update({"Access-Control-Allow-Origin": origin, **_CORS_HEADERS})
    return response
