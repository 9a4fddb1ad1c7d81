"""A comparison of editions or alternatives as text."""

from collections.abc import Iterator, Mapping
from typing import Any

from formats.units import Units
from reports.design import FORCES, QUANTITIES, TYPES
from reports.labels import cause_numbers, placed, stated, unit_of, with_unit
from reports.text import number, paragraph, table

Document = Mapping[str, Any]
_LARGEST = {f"{own}_{name}" for own in TYPES for name in FORCES}


def comparison_summary(comparison: Document) -> str:
    units = comparison["units"]
    heading = f"In {units['force']}, {units['length']} and s"
    return "\n".join([heading, "", *comparison_lines(comparison, units)])


def comparison_lines(comparison: Document, units: Document) -> Iterator[str]:
    """Each cause has a number, and is cited once beneath the table."""
    causes: list[Document] = []

    def cited(row: Document) -> str:
        return " ".join(cause_numbers(row, causes))

    columns = comparison["columns"]
    rows = [["", *(column["name"] for column in columns), "Causes"]]
    rows.append(["verdict", *(column["verdict"].upper() for column in columns), ""])
    for row in comparison["figures"]:
        # A take-off lists masonry even where there is none.
        blanks = (None, 0) if row["id"] in (*_LARGEST, *QUANTITIES) else (None,)
        if any(value not in blanks for value in row["values"]):
            label = _figure_label(row, Units(**units))
            rows.append([label, *map(number, row["values"]), cited(row)])
    for row in comparison["changed_checks"]:
        own = {
            "provision": row["id"],
            "direction": None,
            "values": row["statuses"],
            "clauses": row["clauses"],
        }
        statuses = [(status or "-").replace("_", " ") for status in row["statuses"]]
        one_code = len({column["code"] for column in columns}) == 1
        because = row if row["causes"] or one_code else {"causes": [own]}
        rows.append([f"check: {placed(_name(row['id']), row, ' ')}", *statuses, cited(because)])
    yield from table(rows if causes else [row[:-1] for row in rows], left=(0, len(columns) + 1))
    yield from [""] * bool(causes)
    for index, cause in enumerate(causes, 1):
        label = placed(_name(cause["provision"]), cause, " ")
        yield from paragraph(f"{label}: {stated(cause, number)}", f"  {index:>2}  ")


def _name(key: str) -> str:
    return key if key[:1].isupper() else key.replace("_", " ")  # R_a is a symbol


def _figure_label(row: Document, units: Units) -> str:
    """Only a design's figures state their units, which are of several kinds."""
    key, name = row["id"], _name(row["id"])
    if key in _LARGEST or key in QUANTITIES:
        name = with_unit("largest " * (key in _LARGEST) + name, unit_of(key, units))
    return placed(name, row, " ")
