"""A structure's irregularities under E.030 or E.031, with their evidence."""

from collections.abc import Iterator

from reports.calculation.parts import Cell, Heading, Part, Table
from reports.calculation.sections.checks import place
from reports.calculation.sections.subject import (
    Subject,
    by_story,
    models,
)
from reports.calculation.voice import Document, Voice
from reports.text import number

CHECKS = (
    *("soft-story", "weak-story", "mass", "vertical-geometry", "discontinuity", "torsional"),
    *("reentrant-corners", "diaphragm", "non-parallel", "transfer", "irregularity-restrictions"),
    "declared-irregularity",
)
_PRINTED_OCCURRENCES = 3


def found_table(v: Voice, block: Document) -> Table:
    rows: list[list[Cell]] = [
        [
            v.term(item["type"]) + v.say(" (extreme)", " (extrema)") * bool(own.get("extreme")),
            place(v, {key: value for key, value in own.items() if value is not None}),
            v.tell(own.get("measure") or ""),
            f"{number(own['ratio'])} {own['irregular_if'].replace('>=', '≥')} "
            f"{number(own['threshold'])}"
            if own.get("ratio") is not None
            else None,
            " = ".join(filter(None, (item.get("group"), number(own["factor"])))),
        ]
        for item in block["irregularities"]
        for own in (item.get("occurrences") or [item])[:_PRINTED_OCCURRENCES]
    ]
    header = [
        v.say("Irregularity", "Irregularidad"),
        v.say("Place", "Ubicación"),
        v.say("Measure", "Medida"),
        v.say("Value and limit", "Valor y límite"),
        "Factor",
    ]
    return Table(
        v.say(
            "Irregularities found, where each is worst",
            "Irregularidades encontradas, en sus casos más severos",
        ),
        header,
        rows,
        (24, 19, 30, 16, 11),
    )


def parts(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield Heading(v.say("Irregularities", "Irregularidades"))
    yield found_table(v, block)
    yield subject.checks.table(*CHECKS)
    columns = [
        (f"{v.say('Stiffness', 'Rigidez')} {{}} ({v.force}/{v.length})", "stiffness", None),
        (f"{v.say('Torsion ratio', 'Razón de torsión')} {{}}", "torsion_ratio", 3),
    ]
    for suffix, model in models(subject):
        yield by_story(
            v,
            v.say("Stiffness and torsion by story", "Rigidez y torsión por entrepiso") + suffix,
            model,
            columns,
        )
