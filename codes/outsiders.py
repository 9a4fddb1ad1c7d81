"""Results of outside plugins, whose `data` and `details` may give our keys other meanings."""

from collections.abc import Callable, Mapping
from typing import Any

Document = Mapping[str, Any]
BUILT_IN = frozenset(
    ("e030-2006", "e030-2016", "e030-2018", "e030-2026", "e031-2019", "e060-2009", "atc-40")
)
_PROMISED = ("code", "title", "version", "verdict", "scope", "assumptions", "checks", "provisions")
_TEXTS = (
    *("id", "clause", "table", "status", "message", "formula", "advice", "needs"),
    *("block", "direction", "story", "model"),
)


def readable(result: Document, read: Callable[[Document], object]) -> Document:
    """With its figures if `read` can take them, as those of an outside edition of E.030, and else
    with its checks alone. A fault in reading a built-in code's result is never hidden."""
    if result["code"] in BUILT_IN:
        return result
    whole = {
        **result,
        "scope": str(result["scope"]),
        "assumptions": list(map(str, result["assumptions"])),
        "checks": list(map(_plain, result["checks"])),
    }
    try:
        read(whole)
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        return {key: whole[key] for key in _PROMISED if key in whole}
    return whole


def _plain(check: Document) -> Document:
    found: dict[str, Any] = {key: str(check[key]) for key in _TEXTS if check.get(key) is not None}
    found |= {key: bool(check.get(key)) for key in ("required", "unverified")}
    found |= {key: check[key] for key in ("value", "limit") if type(check.get(key)) in (int, float)}
    if check.get("source") == "submitted":
        found["source"] = "submitted"
    return {"message": "", **found}
