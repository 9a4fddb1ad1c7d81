"""Members under E.060: their forces, checks, schedules, interaction diagrams and quantities."""

from collections.abc import Iterator
from typing import Any

from reports.calculation.drawings import cross_section
from reports.calculation.parts import COLOURS, Cell, Figure, Heading, Number, Paragraph, Part, Table
from reports.calculation.plots import Series, chart
from reports.calculation.sections import schedules
from reports.calculation.sections.checks import WORST_FIRST
from reports.calculation.sections.subject import Subject, abridged, by_direction
from reports.calculation.svg import FULL, GREY, PALETTE
from reports.calculation.voice import Document, Voice

_KINDS = {
    "beam": ("Beams", "Vigas"),
    "column": ("Columns", "Columnas"),
    "wall": ("Walls", "Muros"),
    "brace": ("Braces", "Arriostres"),
    "slab": ("Slabs", "Losas"),
}
_CHECKS = {
    "beam": ("beam-",),
    "column": ("column-", "strong-column", "joint-"),
    "wall": ("wall-", "masonry-"),
}
_LOADS = {
    "dead": ("Dead", "Muerta"),
    "live": ("Live", "Viva"),
    "seismic_x": ("Earthquake X (±)", "Sismo X (±)"),
    "seismic_y": ("Earthquake Y (±)", "Sismo Y (±)"),
}
_PRINTED_SUPPORTS = 80


def parts(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield Heading(v.say("Loads and seismic rules", "Cargas y reglas de diseño sísmico"))
    rows = [
        (v.say("System", "Sistema"), "system", None),
        ("R", "R", None),
        (
            f"{v.say('Design base shear', 'Cortante de diseño')} ({v.force})",
            "design_base_shear",
            v.force_decimals,
        ),
        (v.say("Walls' share of it", "Fracción que toman las placas"), "wall_share", 2),
        (v.say("Detailed as for", "Detallado como edificio de"), "rules", None),
    ]
    caption = f"{v.say('Earthquake of', 'Sismo de')} {v.code(subject.result['seismic'])}"
    yield by_direction(v, caption, block, rows)
    yield subject.checks.table("seismic-analysis", "gravity-loads", "materials", "sway")
    for kind, prefixes in _CHECKS.items():
        yield Heading(v.say(*_KINDS[kind]))
        yield from _members(v, [own for own in block["members"] if own["type"] == kind], kind)
        yield subject.checks.table(*subject.checks.ids_starting(*prefixes))
        for own in block.get("interaction", ()):
            if (member := block["members"][own["member"]])["type"] == kind:
                yield _interaction(v, member, own)
        yield from schedules.parts(v, block, kind)
    yield from _reactions(v, block)
    yield from _take_off(v, block["take_off"])


def _members(v: Voice, members: list[Document], kind: str) -> Iterator[Table]:
    def forces(member: Document, key: str, *names: str) -> Iterator[Cell]:
        found: Any = member.get(key)
        values = [(found or {}).get(name) for name in names] if names else [found]
        return (Number(own, v.force_decimals) for own in values)

    def row(own: Document) -> list[Cell]:
        demands = (
            (*forces(own, "Mu", "negative", "positive"), *forces(own, "Vu"))
            if kind == "beam"
            else (
                *forces(own, "Pu", "least", "greatest"),
                *forces(own, "Mu", "M3", "M2"),
                *forces(own, "Vu", "V2"),
            )
        )
        named = (own["story"], v.span(own), own.get("section"))
        ratios = (Number(own.get(key), 2) for key in ("seismic_factor", "ratio"))
        return [*named, *demands, *ratios, v.mark(own["status"])]

    force, moment = f" ({v.force})", f" ({v.moment})"
    labels = (
        ("Mu−" + moment, "Mu+" + moment, "Vu" + force)
        if kind == "beam"
        else (
            *(v.say("Pu min", "Pu mín.") + force, v.say("Pu max", "Pu máx.") + force),
            *("Mu3" + moment, "Mu2" + moment, "Vu2" + force),
        )
    )
    header = [v.story, f"{v.say('Place', 'Ubicación')} ({v.length})", v.say("Section", "Sección")]
    header += [*labels, "fE", "D/C", v.say("Result", "Resultado")]
    worst = {
        own["story"]: own
        for own in sorted(
            members, key=lambda own: (-WORST_FIRST.index(own["status"]), own["ratio"] or 0)
        )
    }
    stories = reversed(dict.fromkeys(own["story"] for own in members))
    caption = v.say(
        "The worst of each story: the envelope of factored forces, and demand over capacity. The "
        "checks multiply the earthquake by fE, and may take the shear from capacity",
        "El caso más desfavorable de cada piso: envolvente de fuerzas últimas y razón de demanda a "
        "capacidad. Las verificaciones multiplican el sismo por fE y pueden tomar el cortante "
        "por capacidad",
    )
    yield Table(caption, header, [row(worst[own]) for own in stories], is_in_workbook=False)
    yield Table(v.say(*_KINDS[kind]), header, list(map(row, members)), is_printed=False)


def _interaction(v: Voice, member: Document, diagram: Document) -> Figure:
    width = 0.36 * FULL
    pictures = [
        chart(
            [
                Series("Nominal", own["nominal"], GREY, "dashed"),
                Series(v.say("Design", "De diseño"), own["design"], PALETTE[0]),
                Series(v.say("Loads", "Cargas"), own["demands"], COLOURS["fail"], "dots"),
            ],
            f"{own['axis']} ({v.moment})",
            f"P ({v.force})",
            width,
            170,
        )
        for own in diagram["curves"]
    ]
    pictures.append(cross_section(diagram["outline"], diagram.get("bars") or (), v.length))
    name = ", ".join(filter(None, (member.get("section"), member["story"], v.span(member))))
    taken = (
        v.say("each moment alone", "cada momento por separado")
        if member["type"] == "wall"
        else v.say("both moments at once", "ambos momentos a la vez")
    )
    caption = v.say(
        f"Interaction diagrams: {name}. The check takes {taken}.",
        f"Diagramas de interacción: {name}. La verificación toma {taken}.",
    )
    return Figure(caption, pictures, len(pictures))


def _reactions(v: Voice, block: Document) -> Iterator[Part]:
    yield Heading(v.say("Reactions on the foundation", "Reacciones en la cimentación"))
    place, digits = f"{v.say('Support', 'Apoyo')} ({v.length})", v.force_decimals
    yield from abridged(
        v,
        Table(
            f"{v.say('Unfactored vertical reactions', 'Reacciones verticales sin factorar')} "
            f"({v.force})",
            [place, *(v.say(*own) for own in _LOADS.values())],
            [
                [v.span(own), *(Number(own[load]["Fz"], digits) for load in _LOADS)]
                for own in block["supports"]
            ],
        ),
        _PRINTED_SUPPORTS,
    )
    keys = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
    units = (f"{key} ({v.force if key[0] == 'F' else v.moment})" for key in keys)
    rows: list[list[Cell]] = [
        [v.span(own), v.say(*name), *(Number(own[load][key], digits) for key in keys)]
        for own in block["supports"]
        for load, name in _LOADS.items()
    ]
    header = [place, v.say("Load", "Carga"), *units]
    yield Table(v.say("Reactions", "Reacciones"), header, rows, is_printed=False)


def _take_off(v: Voice, take_off: Document) -> Iterator[Part]:
    yield Heading(v.say("Quantities", "Metrados"))
    labels = {
        "concrete": f"{v.say('Concrete', 'Concreto')} ({v.length}³)",
        "formwork": f"{v.say('Formwork', 'Encofrado')} ({v.length}²)",
        "steel": f"{v.say('Steel', 'Acero')} ({v.force})",
        "masonry": f"{v.say('Masonry', 'Albañilería')} ({v.length}²)",
        "cost": v.say("Cost, at the prices given", "Costo, a los precios dados"),
    }
    named = [(own["story"], v.say(*_KINDS[own["kind"]]), own) for own in take_off["rows"]]
    rows: list[list[Cell]] = [
        [story, kind, *(Number(own.get(key) or None, 2) for key in labels)]
        for story, kind, own in (*named, ("Total", "", take_off["totals"]))
    ]
    header = [v.story, v.say("Members", "Elementos"), *labels.values()]
    yield Table(v.say("Quantities by story", "Metrados por piso"), header, rows)
    if omitted := "; ".join(map(v.tell, take_off["omitted"])):
        yield Paragraph(v.say(f"They leave out {omitted}.", f"No incluyen {omitted}."))
