"""The client's language. Messages are stored in English, and translated on the way out."""

from flask import request

from formats.errors import Fault, InputError, quote
from reports.calculation import LANGUAGES

PARAMETER = {
    "in": "query",
    "name": "lang",
    "description": "The language of the messages, or of a report. It also gives each check a "
    "`title`. Left out, messages follow `Accept-Language`, and a report is in Spanish.",
    "schema": {"type": "string", "enum": list(LANGUAGES)},
}


def named_language() -> str | None:
    given = request.args.get("lang", "").lower().partition("-")[0]
    return given if given in LANGUAGES else None


def message_language() -> str | None:
    """None where messages go out as they are stored."""
    if not request.path.startswith("/v1"):
        return None
    prefers_spanish = request.accept_languages.best_match(("en", "es")) == "es"
    return named_language() or ("es" if prefers_spanish else None)


def refuse_unknown_language() -> None:
    given = request.args.getlist("lang")
    if request.path.startswith("/v1") and given and (len(given) > 1 or not named_language()):
        got = quote(given if len(given) > 1 else given[0])
        raise InputError([Fault("/lang", f"Must be one of: es, en. Got {got}.")])
