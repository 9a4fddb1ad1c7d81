"""The forces on non-structural elements, under E.030."""

from collections.abc import Iterator

from reports.calculation.parts import Cell, Heading, Number, Part, Table
from reports.calculation.sections.subject import AXES, Subject

_ELEMENTS = ("exterior", "partition", "rooftop", "equipment", "sign", "fence")


def parts(subject: Subject) -> Iterator[Part]:
    v, own = subject.v, subject.block.get("nonstructural") or {}
    yield Heading(v.say("Non-structural elements", "Elementos no estructurales"))
    keys = [key for key in _ELEMENTS if any(key in row for row in own.get("coefficients", ()))]
    rows: list[list[Cell]] = [
        [row["story"], *(Number(row.get(key), 3) for key in keys)]
        for row in reversed(own.get("coefficients", ()))
    ]
    caption = (
        f"{v.say('Horizontal force over weight', 'Fuerza horizontal entre peso del elemento')} "
        f"({own.get('clause')})"
    )
    yield Table(caption, [v.story, *map(v.term, keys)], rows)
    header = [v.say("Element", "Elemento"), v.say("Type", "Tipo"), v.story]
    header += [f"{name} ({v.force})" for name in ("Pe", "Fx", "Fy", "Fv")]
    rows = [
        [
            *(row["name"], v.term(row["type"]), row["story"], Number(row["weight"])),
            *(Number(row["force"][key]) for key in (*AXES, "vertical")),
        ]
        for row in own.get("elements", ())
    ]
    yield Table(
        v.say("Forces on the elements that were given", "Fuerzas en los elementos indicados"),
        header,
        rows,
    )
