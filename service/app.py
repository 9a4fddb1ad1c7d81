"""The Flask application."""

from functools import cache

from flask import Flask, Response, request

from service.access import guard
from service.backend import EXTENSION, Backend
from service.language import refuse_unknown_language
from service.observing import observe
from service.problems import answer_errors_with_problems
from service.routes.analyses import analyses
from service.routes.batches import batches
from service.routes.comparisons import comparisons
from service.routes.documentation import SPECIFICATION, documentation
from service.routes.health import health
from service.routes.imports import imports
from service.routes.norms import norms
from service.routes.page import page
from service.routes.presizings import presizings
from service.routes.reports import reports
from service.routes.validations import validations
from service.routes.webhooks import webhooks
from service.specification import DocumentedApi


def create_app(backend: Backend) -> Flask:
    app = _routed_app()
    app.extensions[EXTENSION] = backend
    return app


def openapi_yaml() -> str:
    return _routed_app().extensions[SPECIFICATION]()


def _routed_app() -> Flask:
    app = Flask("service")
    app.config["PROPAGATE_EXCEPTIONS"] = False  # even where FLASK_DEBUG is set
    api = DocumentedApi(app)
    for resource in (
        *(analyses, reports, validations, batches, comparisons),
        *(imports, presizings, norms, webhooks, health),
    ):
        api.register_blueprint(resource)
    # Written on demand, so that a plugin with odd options cannot keep the API from starting.
    app.extensions[SPECIFICATION] = cache(api.as_yaml)
    app.register_blueprint(documentation)
    app.register_blueprint(page)
    answer_errors_with_problems(app)
    observe(app)
    guard(app)
    app.before_request(refuse_unknown_language)
    app.after_request(_keep_private)
    return app


def _keep_private(response: Response) -> Response:
    """Answers quote the client's text, which no browser may take for a page, nor any cache keep."""
    if request.path.startswith("/v1"):
        response.cache_control.no_store = True
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
