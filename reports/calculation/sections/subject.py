"""One structure under one code, as a section sees it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reports.calculation.parts import Cell, Number, Table
from reports.calculation.sections.checks import Checks
from reports.calculation.voice import Document, Voice

AXES = ("x", "y")
Row = tuple[str, str, int | None]
"""A label, the key of a figure, and its decimals."""


@dataclass(frozen=True)
class Subject:
    v: Voice
    document: Document
    result: Document
    block: Document
    """Its figures: one of the result's `blocks`, or else the result itself."""
    checks: Checks

    @property
    def modelled(self) -> Document:
        """Its block of the document's `model`. A result from before there was one has none."""
        name, model = block_name(self.result, self.block), self.document.get("model", {})
        return next((own for own in model.get("blocks", ()) if own["name"] == name), {})

    @property
    def geometry(self) -> Document | None:
        """The same, unless it has no members to draw."""
        return self.modelled if self.modelled.get("frames") or self.modelled.get("walls") else None


def models(subject: Subject) -> list[tuple[str, Document]]:
    """Each with what its captions end in."""
    v, block = subject.v, subject.block
    if "without_infill" not in block:
        return [("", block)]
    return [
        (v.say(", with infill", ", con tabiquería"), block),
        (v.say(", without infill", ", sin tabiquería"), block["without_infill"]),
    ]


def block_name(result: Document, block: Document) -> str | None:
    return None if block is result else str(block["name"])


def entry_number(results: Sequence[Document], result: Document) -> str:
    """What tells apart the entries of one code, as in a comparison's columns."""
    if sum(own["code"] == result["code"] for own in results) < 2:
        return ""
    return f" ({[id(own) for own in results].index(id(result)) + 1})"


def figure(v: Voice, value: Any, decimals: int | None = None) -> Cell:
    """Any of a result's values as a cell. Text is taken for an id."""
    if isinstance(value, bool):
        return v.yes_no(value)
    if isinstance(value, dict | list):
        return str(value)
    return v.term(value) if isinstance(value, str) else Number(value, decimals)


def by_direction(v: Voice, caption: str, figures: Document, rows: Sequence[Row]) -> Table:
    """Of `x` and `y`, without the rows that neither has."""
    cells = [
        [label, *(figure(v, figures.get(axis, {}).get(key), decimals) for axis in AXES)]
        for label, key, decimals in rows
        if any(figures.get(axis, {}).get(key) is not None for axis in AXES)
    ]
    return Table(caption, ["", "X", "Y"], cells)


def by_story(v: Voice, caption: str, figures: Document, columns: Sequence[Row]) -> Table:
    """From the top down. Each column stands for X and for Y, which its label names as {}."""
    header = [v.story, *(label.format(axis.upper()) for axis in AXES for label, *_ in columns)]
    rows = [
        [
            pair[0]["name"],
            *(Number(story.get(key), decimals) for story in pair for _, key, decimals in columns),
        ]
        for pair in zip(*(figures[axis]["stories"] for axis in AXES), strict=True)
    ]
    return Table(caption, header, rows[::-1])


def abridged(v: Voice, table: Table, most: int) -> Iterator[Table]:
    """On paper, its first rows. The workbook has them all."""
    if (count := len(table.rows)) > most:
        first = v.say(
            f" (the first {most} of {count}; the workbook has all)",
            f" (primeras {most} filas de {count}; la hoja de cálculo tiene todas)",
        )
        yield replace(
            table, caption=table.caption + first, rows=table.rows[:most], is_in_workbook=False
        )
    yield replace(table, is_printed=count <= most)
