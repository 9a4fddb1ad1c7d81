"""Several codes side by side, with the provisions that set them apart."""

from collections.abc import Iterator, Sequence
from typing import Any

from reports.calculation.parts import Cell, Heading, Part, Table, cell_text
from reports.calculation.sections.subject import figure
from reports.calculation.voice import Document, Voice
from reports.labels import cause_numbers, placed, stated, with_unit
from reports.summary import is_worth_comparing

_MOST_COLUMNS = 5


def parts(v: Voice, document: Document) -> Iterator[Part]:
    if not is_worth_comparing(document):
        return
    comparison = document["comparison"]
    yield Heading(v.say("Comparison", "Comparación entre normas"), 1)
    causes: list[Document] = []

    def cited(row: Document) -> str:
        return ", ".join(cause_numbers(row, causes))

    def shown_value(value: Any) -> str:
        return cell_text(figure(v, value))

    columns = comparison["columns"]
    figures: list[list[Cell]] = [
        [v.say("Verdict", "Resultado"), *(v.mark(own["verdict"]) for own in columns), ""]
    ]
    figures += [
        [
            placed(_name(v, row["id"]), row, ", "),
            *(figure(v, own) for own in row["values"]),
            cited(row),
        ]
        for row in comparison["figures"]
        if _is_shared(row["values"]) and any(row["values"])
    ]
    checks: list[list[Cell]] = [
        [
            placed(v.title(row["id"]), row, ", "),
            *(own and v.mark(own) for own in row["statuses"]),
            cited(row),
        ]
        for row in comparison["changed_checks"]
        if _is_shared(row["statuses"]) or "fail" in row["statuses"]
    ]
    names = [v.code(own["name"]) for own in columns]
    for caption, rows in (
        (v.say("Figures", "Valores"), figures),
        (v.say("Checks whose result changes", "Verificaciones cuyo resultado cambia"), checks),
    ):
        for start in range(0, len(names), _MOST_COLUMNS):
            shown = names[start : start + _MOST_COLUMNS]
            yield Table(
                caption,
                ["", *shown, v.say("Causes", "Causas")],
                [[row[0], *row[1 + start :][: len(shown)], row[-1]] for row in rows],
                (3, *[1.2] * len(shown), 1.3),
            )
    yield Table(
        v.say("The causes: provisions that differ", "Las causas: disposiciones que difieren"),
        [v.say("No.", "N.°"), v.say("Provision", "Disposición"), v.say("Values", "Valores")],
        [
            [
                str(index),
                placed(_name(v, own["provision"]), own, ", "),
                stated(own, shown_value, v.clause),
            ]
            for index, own in enumerate(causes, 1)
        ],
        (6, 28, 66),
    )


def _is_shared(values: Sequence[Any]) -> bool:
    return sum(own is not None for own in values) > 1


def _name(v: Voice, key: str) -> str:
    key, _, hazard = key.partition(": ")
    name, unit = key.replace("_", "") if key[:1].isupper() else v.term(key), v.unit_of(key)
    return with_unit(name + f", {v.tell(hazard)}" * bool(hazard), unit)
