"""A batch at a glance: one row of a CSV file for each building."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from reports.text import as_cell

Document = Mapping[str, Any]
COLUMNS = (
    *("index", "id", "project", "status", "verdict", "codes", "failed_checks"),
    *("checks_not_evaluated", "max_drift", "warnings", "error", "input_sha256"),
)
_SHOWN_FAULTS = 3


def digest(document: Document) -> dict[str, Any]:
    """What a row shows of a result document."""
    checks = [check for result in document["results"] for check in result["checks"]]
    drifts = [own.get("value") for own in checks if own["id"] == "drift"]
    drifts = [own for own in drifts if isinstance(own, int | float)]

    def named(status: str) -> str:
        found = (
            own["id"]
            for own in checks
            if own["status"] == status and (own["required"] or status == "fail")
        )
        return " ".join(dict.fromkeys(found))

    return {
        "project": document["project"].get("name"),
        "verdict": document["verdict"],
        "codes": " ".join(f"{own['code']}:{own['verdict']}" for own in document["results"]),
        "failed_checks": named("fail"),
        "checks_not_evaluated": named("not_evaluated"),
        "max_drift": round(max(drifts), 6) if drifts else None,
        "warnings": len(document["warnings"]),
        "input_sha256": document["input_sha256"],
    }


def error_text(error: Document) -> str:
    faults = [f"{own['pointer']}: {own['detail']}".lstrip(": ") for own in error.get("errors", ())]
    more = [f"And {len(faults) - _SHOWN_FAULTS} more."] * (len(faults) > _SHOWN_FAULTS)
    return " ".join([*faults[:_SHOWN_FAULTS], *more]) or str(error["detail"])


def summary_csv(rows: Iterable[Document], columns: tuple[str, ...] = COLUMNS) -> Iterator[bytes]:
    """Line by line, in UTF-8 with the mark that Excel needs to read accents."""
    yield "\ufeff".encode() + _line(columns)
    for row in rows:
        yield _line(row.get(name) for name in columns)


def _line(cells: Iterable[Any]) -> bytes:
    text = io.StringIO()
    # Text is quoted, so that a spreadsheet which splits at semicolons finds no new cell in it.
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerow(
        as_cell(own) if isinstance(own, str) else own for own in cells
    )
    return text.getvalue().encode(errors="replace")
