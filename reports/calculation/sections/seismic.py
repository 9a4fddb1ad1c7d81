"""A structure under E.030: its order, and its weights, modes, system and spectrum."""

from collections.abc import Iterator

from reports.calculation.parts import Cell, Figure, Heading, Number, Paragraph, Part, Table
from reports.calculation.plots import Series, chart
from reports.calculation.sections import (
    displacements,
    forces,
    irregularities,
    nonstructural,
    records,
)
from reports.calculation.sections.stated import drawings_table
from reports.calculation.sections.subject import (
    AXES,
    Subject,
    abridged,
    by_direction,
    models,
)
from reports.calculation.svg import GREY, HALF
from reports.text import number

_PRINTED_MODES = 12


def parts(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield from _weights(subject)
    yield from _modes(subject)
    yield from _system(subject)
    yield from irregularities.parts(subject)
    yield from _spectrum(subject)
    yield from forces.parts(subject)
    yield from displacements.parts(subject)
    yield from nonstructural.parts(subject)
    yield from records.linear(subject)
    yield Heading(v.say("What the drawings must state", "Datos que deben figurar en los planos"))
    yield drawings_table(v, [("", block["drawings"])], block["drawings"]["clause"])


def _weights(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield Heading(v.say("Seismic weight", "Peso sísmico"))
    weight, height = (
        f"{number(block['weight'], v.force_decimals)} {v.force}",
        f"{number(block['height'])} {v.length}",
    )
    yield Paragraph(
        v.say(
            f"Above the ground it weighs P = {weight}, and is {height} tall.",
            f"Sobre el terreno pesa P = {weight} y tiene {height} de altura.",
        )
    )
    header = [
        *(
            v.story,
            f"{v.say('Height', 'Altura')} ({v.length})",
            f"{v.say('Level', 'Nivel')} ({v.length})",
        ),
        *(
            f"{v.say('Weight', 'Peso')} ({v.force})",
            f"{v.say('Centre of mass', 'Centro de masas')} ({v.length})",
        ),
        f"{v.say('Centre of rigidity', 'Centro de rigidez')} ({v.length})",
    ]
    rows: list[list[Cell]] = [
        [
            own["name"] + v.say(" (basement)", " (sótano)") * own["basement"],
            *(
                Number(own["height"], v.size_decimals),
                Number(own["elevation"], v.size_decimals),
                Number(own["weight"], v.force_decimals),
            ),
            *(v.point(own.get("center_of_mass")), v.point(own.get("center_of_rigidity"))),
        ]
        for own in reversed(block["stories"])
    ]
    yield Table(v.say("Weights by story", "Pesos por piso"), header, rows)
    yield subject.checks.table("weight", "mass-source")


def _modes(subject: Subject) -> Iterator[Part]:
    v = subject.v
    yield Heading(v.say("Modes of vibration", "Modos de vibración"))
    header = [
        v.say("Mode", "Modo"),
        "T (s)",
        *(f"{v.say('Mass', 'Masa')} {name} (%)" for name in ("X", "Y", "RZ")),
    ]
    for suffix, model in models(subject):
        rows: list[list[Cell]] = [
            [
                Number(index, 0),
                Number(own["period"], 3),
                *(Number(100 * own["mass_ratio"][key], 2) for key in ("x", "y", "rz")),
            ]
            for index, own in enumerate(model.get("modes") or (), 1)
        ]
        count = max(
            _PRINTED_MODES, *(model[axis].get("modes_for_90_percent") or 0 for axis in AXES)
        )
        caption = v.say("Periods and effective masses", "Periodos y masas efectivas") + suffix
        yield from abridged(v, Table(caption, header, rows), count)
    yield subject.checks.table("modal-mass")


def _system(subject: Subject) -> Iterator[Part]:
    v = subject.v
    yield Heading(v.say("Structural system", "Sistema estructural"))
    rows = [
        (v.say("System", "Sistema"), "system", None),
        (
            v.say(
                "Share of the base shear on concrete walls",
                "Fracción del cortante basal que toman las placas",
            ),
            "wall_share",
            2,
        ),
        (v.say("Basic reduction factor, R0", "Coeficiente básico de reducción, R0"), "R0", None),
        (v.say("Irregularity in height, Ia", "Irregularidad en altura, Ia"), "Ia", 2),
        (v.say("Irregularity in plan, Ip", "Irregularidad en planta, Ip"), "Ip", 2),
        ("R = R0·Ia·Ip", "R", None),
    ]
    yield by_direction(
        v,
        v.say("System and reduction factor", "Sistema y coeficiente de reducción"),
        subject.block,
        rows,
    )
    yield subject.checks.table(
        "system",
        "system-allowed",
        "redundancy",
        "limited-ductility",
        "dual-frames",
        "wall-density",
        "wall-thickness",
        "isolation",
    )


def _spectrum(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    elastic, designs = (
        subject.result.get("elastic_spectrum"),
        [block[axis].get("design_spectrum") for axis in AXES],
    )
    if not (elastic and all(designs)):
        return
    yield Heading(v.say("Spectrum", "Espectro de pseudoaceleraciones"))
    reduced = [
        Series(
            f"{axis.upper()}, R = {number(block[axis]['R'])}",
            own,
            style="dashed" if axis == "y" else "line",
        )
        for axis, own in zip(AXES, designs, strict=True)
    ]
    pictures = [
        chart(
            [Series("R = 1", elastic, GREY)],
            "T (s)",
            "Sa (g)",
            HALF,
            170,
            title=v.say("Elastic", "Elástico"),
        ),
        chart(reduced, "T (s)", "Sa (g)", HALF, 170, title=v.say("For design", "De diseño")),
    ]
    caption = v.say("The spectrum, Sa = Z·U·C·S/R.", "Espectro Sa = Z·U·C·S/R.")
    if subject.result["site"].get("site_spectrum"):
        caption = v.say(
            "The spectrum of the site's own study, and nowhere less than Z·U·C·S/R.",
            "Espectro del estudio de sitio, en ningún periodo menor que Z·U·C·S/R.",
        )
    yield Figure(caption, pictures, 2)
    rows = [
        [Number(own[0], 3), *(Number(pair[1], 4) for pair in (own, x, y))]
        for own, x, y in zip(elastic, *designs, strict=False)
    ]
    yield Table(
        v.say("Spectrum", "Espectro"),
        ["T (s)", "Sa, R = 1 (g)", "Sa X (g)", "Sa Y (g)"],
        rows,
        is_printed=False,
    )
