"""The structure as it was analysed: materials, sections, loads, plans and elevations."""

from collections.abc import Iterator, Sequence
from typing import Any

from reports.calculation.drawings import elevation, plan
from reports.calculation.parts import Cell, Figure, Heading, Number, Paragraph, Part, Table
from reports.calculation.svg import FULL, HALF
from reports.calculation.voice import Document, Voice

_MOST_PLANS, _MOST_WARNINGS = 6, 40


def parts(v: Voice, document: Document) -> Iterator[Part]:
    yield Heading(v.say("The structure", "La estructura"), 1)
    yield Paragraph(
        v.say(
            f"Forces are in {v.force}, lengths in {v.length} and periods in seconds, unless a "
            "figure states its own unit.",
            f"Las fuerzas están en {v.force}, las longitudes en {v.length} y los periodos en "
            "segundos, salvo que se indique otra unidad.",
        )
    )
    if model := document.get("model"):
        yield Heading(v.say("Materials and sections", "Materiales y secciones"))
        yield from _definitions(v, model)
        for block in model["blocks"]:
            name = "" if block["name"] is None else f": {block['name']}"
            yield Heading(v.say("Geometry and loads", "Geometría y cargas") + name)
            yield from _block(v, model, block)
    yield Heading(v.say("Warnings on the input", "Advertencias sobre los datos"))
    warnings = [[own["pointer"], v.tell(own["detail"])] for own in document["warnings"]]
    header = [v.say("Place in the request", "Lugar en los datos"), v.say("Warning", "Advertencia")]
    yield Table(
        "", header, warnings[:_MOST_WARNINGS], (32, 68), is_numbered=False, is_in_workbook=False
    )
    yield Table(header[1], header, warnings, is_printed=False)
    if (more := len(warnings) - _MOST_WARNINGS) > 0:
        yield Paragraph(
            v.say(f"The workbook lists {more} more.", f"La hoja de cálculo lista {more} más.")
        )


def story_range(names: Sequence[str], stories: Sequence[int]) -> str:
    runs: list[list[int]] = []
    for story in sorted(stories):
        runs += [[story]] * (not runs or story != runs[-1][-1] + 1)
        runs[-1][1:] = [story]
    return ", ".join(
        names[low] if low == high else f"{names[low]} – {names[high]}" for low, high in runs
    )


def _definitions(v: Voice, model: Document) -> Iterator[Part]:
    name = v.say("Name", "Nombre")
    yield Table(
        v.say("Materials", "Materiales"),
        [
            name,
            v.say("Type", "Tipo"),
            f"f'c, f'm, fy ({v.stress})",
            f"E ({v.stress})",
            "ν",
            f"γ ({v.force}/{v.length}³)",
        ],
        [
            [
                own["name"],
                v.term(own["type"]),
                *(Number(own[key]) for key in ("strength", "E", "poisson", "unit_weight")),
            ]
            for own in model["materials"]
        ],
    )
    yield Table(
        v.say("Sections", "Secciones"),
        [name, v.say("Shape", "Forma"), f"b ({v.length})", f"h ({v.length})", "Material"],
        [
            [
                own["name"],
                v.term(own["shape"]),
                Number(own["b"]),
                Number(own["h"]),
                own["material"],
            ]
            for own in model["sections"]
        ],
    )


def _block(v: Voice, model: Document, block: Document) -> Iterator[Part]:
    names = [own["name"] for own in block["stories"]]
    if not (block["frames"] or block["walls"]):
        yield Paragraph(
            v.say(
                f"It is a story model, with no members. Stories: {len(names)}.",
                f"Es un modelo de pisos, sin elementos. Número de pisos: {len(names)}.",
            )
        )
        return
    alike: dict[str, list[int]] = {}
    for story in range(len(names)):
        drawn = plan(model, block, story, "", "") if len(alike) <= 4 * _MOST_PLANS else str(story)
        alike.setdefault(drawn, []).append(story)
    shown = sorted(sorted(alike.values(), key=lambda own: -len(own))[:_MOST_PLANS])
    size = (FULL, 250) if len(shown) == 1 else (HALF, 220)
    caption = v.say(
        "Plans. Columns are black, beams and concrete walls blue, and masonry brown.",
        "Plantas. Las columnas van en negro, las vigas y placas en azul y la albañilería "
        "en marrón.",
    )
    if more := len(alike) - len(shown):
        caption += v.say(f" Plans not drawn: {more}.", f" Plantas no dibujadas: {more}.")
    plans = [
        plan(model, block, own[0], story_range(names, own), v.length, (), *size) for own in shown
    ]
    yield Figure(caption, plans, 1 + (len(shown) > 1))
    views = [elevation(model, block, axis, f"{'XY'[axis]}–Z", v.length) for axis in (0, 1)]
    yield Figure(
        v.say(
            "Elevations, with every frame projected.",
            "Elevaciones, con todos los ejes proyectados.",
        ),
        views,
        2,
    )
    yield from _walls_and_slabs(v, block, names)


def _walls_and_slabs(v: Voice, block: Document, names: list[str]) -> Iterator[Part]:
    def gathered(items: list[Document], keys: tuple[str, ...]) -> list[list[Cell]]:
        stories: dict[tuple[Any, ...], set[int]] = {}
        for own in items:
            stories.setdefault(tuple(own[key] for key in keys), set()).update(own["stories"])
        return [
            [
                story_range(names, sorted(on)),
                *(own if isinstance(own, str) else Number(own) for own in key),
            ]
            for key, on in stories.items()
        ]

    stories = v.say("Stories", "Pisos")
    header = [stories, f"{v.say('Thickness', 'Espesor')} ({v.length})", "Material"]
    yield Table(
        v.say("Walls", "Muros"), header, gathered(block["walls"], ("thickness", "material"))
    )
    header = [
        stories,
        f"{v.say('Dead load', 'Carga muerta')} ({v.stress})",
        f"{v.say('Live load', 'Carga viva')} ({v.stress})",
    ]
    yield Table(
        v.say(
            "Loads on the slabs, their own weight included",
            "Cargas de las losas, incluido su peso propio",
        ),
        header,
        gathered(block["slabs"], ("dead", "live")),
    )
