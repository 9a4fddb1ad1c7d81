"""How figures and a comparison's rows are named, in the summary and in the report alike."""

from collections.abc import Callable, Mapping
from typing import Any

from codes.comparison import DIMENSIONS
from formats.units import Units

Document = Mapping[str, Any]


def unit_of(key: str, units: Units) -> str:
    """Of a figure that a comparison or a review names by its id."""
    if key in DIMENSIONS:
        return units.symbol(DIMENSIONS[key])
    if key.endswith(("_shear", "_force", "_weight")):
        return units.force
    return "s" if key.endswith(("period", "Tp", "TL")) else "g" * key.endswith("acceleration")


def with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def placed(name: str, row: Document, joint: str) -> str:
    """Between the row's block and its direction."""
    return joint.join(filter(None, (row.get("block"), name, (row["direction"] or "").upper())))


def cause_numbers(row: Document, causes: list[Document]) -> list[str]:
    """Of a row's causes, by their place in `causes`, to which it adds the new ones."""
    causes.extend(cause for cause in row["causes"] if cause not in causes)
    return list(map(str, sorted(causes.index(cause) + 1 for cause in row["causes"])))


def stated(cause: Document, show: Callable[[Any], str], cite: Callable[[str], str] = str) -> str:
    """Each value of a provision, with its clause."""
    pairs = zip(cause["values"], cause["clauses"], strict=True)
    return "; ".join(
        dict.fromkeys(f"{show(value)} ({cite(clause)})" for value, clause in pairs if clause)
    )
