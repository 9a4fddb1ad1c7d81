"""What E.030 asks the drawings to state."""

from collections.abc import Sequence

from reports.calculation.parts import Cell, Table
from reports.calculation.sections.subject import (
    AXES,
    figure,
)
from reports.calculation.voice import Document, Voice
from reports.text import number


def drawings_table(v: Voice, stated: Sequence[tuple[str, Document]], caption: str) -> Table:
    def row(label: str, key: str, decimals: int | None = None) -> list[Cell]:
        return [label, *(figure(v, own[key][axis], decimals) for _, own in stated for axis in AXES)]

    def joined(label: str, form: str, *keys: str) -> list[Cell]:
        pairs = [(own["parameters"], axis) for _, own in stated for axis in AXES]
        values = [
            [own[key][axis] if isinstance(own[key], dict) else own[key] for key in keys]
            for own, axis in pairs
        ]
        return [label, *(form.format(*map(number, own)) for own in values)]

    rows = [
        row(v.say("Structural system", "Sistema estructural"), "system"),
        row(v.say("Fundamental period (s)", "Periodo fundamental (s)"), "period", 3),
        joined("Z; U; S", "{}; {}; {}", "Z", "U", "S"),
        joined("Tp; TL (s)", "{}; {}", "Tp", "TL"),
        joined("R = R0·Ia·Ip", "{} × {} × {} = {}", "R0", "Ia", "Ip", "R"),
        row(
            f"{v.say('Design base shear', 'Cortante basal de diseño')} ({v.force})",
            "base_shear",
            v.force_decimals,
        ),
        row(
            f"{v.say('Top displacement', 'Desplazamiento del último nivel')} ({v.length})",
            "top_displacement",
            v.length_decimals,
        ),
        row(
            f"{v.say('Largest story displacement', 'Máximo desplazamiento relativo')} ({v.length})",
            "max_relative_displacement",
            v.length_decimals,
        ),
    ]
    if any(own.get("accelerographs") for _, own in stated):
        named = [
            ", ".join(map(v.tell, own.get("accelerographs", ()))) or None
            for _, own in stated
            for _ in AXES
        ]
        rows.append([v.say("Accelerographs", "Estaciones acelerométricas"), *named])
    header = [
        "",
        *(
            f"{name * (len(stated) > 1)} {axis.upper()}".strip()
            for name, _ in stated
            for axis in AXES
        ),
    ]
    return Table(
        caption,
        header,
        rows,
        (3.4, *[2] * (len(header) - 1)),
        is_numbered=bool(caption),
        is_in_workbook=bool(caption),
    )
