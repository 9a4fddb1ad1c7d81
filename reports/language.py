"""Answers and results in the language that their reader asks for."""

from collections.abc import Mapping
from typing import Any

from reports.spanish import to_spanish

_TEXT_KEYS = frozenset(
    (
        *("message", "advice", "needs", "rule", "detail", "title", "scope", "measure", "slip"),
        *("note", "assumptions", "omitted", "reasons", "cautions", "change", "reason", "warnings"),
        *("text", "member", "size"),
    )
)
_USERS_OWN = ("project", "request", "building", "model", "submitted", "members")
_TITLES = {
    "mass": "Mass irregularity",
    "torsional": "Torsional irregularity",
    "diaphragm": "Diaphragm discontinuity",
    "non-parallel": "Non-parallel systems",
    "reentrant-corners": "Re-entrant corners",
    "p-delta": "P-delta",
    "presize": "Pre-sizing",
}


def translated(text: str, language: str) -> str:
    return to_spanish(text) if language == "es" else text


def check_title(check_id: str, language: str) -> str:
    """An outside plugin's check is called by its id."""
    key = f"check:{check_id}"
    title = translated(key, language)
    title = title if title != key else _TITLES.get(check_id, check_id.replace("-", " "))
    return title[:1].upper() + title[1:]


def in_language(value: Any, language: str, key: str = "") -> Any:
    """A copy of any of the API's documents with its messages translated, and a title on each check.
    Ids, names and figures stay as they are."""
    if isinstance(value, str):
        is_prose = key in _TEXT_KEYS and (key != "reason" or " " in value)
        return translated(value, language) if is_prose else value
    if isinstance(value, list):
        return [in_language(item, language, key) for item in value]
    if not isinstance(value, Mapping) or key in _USERS_OWN:
        return value
    found = {name: in_language(item, language, name) for name, item in value.items()}
    is_check = key == "checks" and isinstance(value.get("id"), str)
    return found | {"title": check_title(value["id"], language)} if is_check else found
