"""The order of a report's sections. A result gets those that it has figures for."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from codes.outsiders import readable
from reports.calculation.parts import (
    Bullets,
    Figure,
    Heading,
    Paragraph,
    Part,
    Report,
    Table,
    cell_text,
    worth_showing,
)
from reports.calculation.sections import (
    closing,
    comparison,
    cover,
    design,
    isolation,
    model,
    pushover,
    review,
    seismic,
    site,
)
from reports.calculation.sections.checks import Checks
from reports.calculation.sections.subject import Subject, block_name, entry_number
from reports.calculation.voice import Document, Voice

# By the key that a block's figures must have.
_SECTIONS: dict[str, Callable[[Subject], Iterable[Part]]] = {
    "review": review.parts,
    "drawings": seismic.parts,
    "isolated_modes": isolation.parts,
    "take_off": design.parts,
    "objectives": pushover.parts,
}


def outline(document: Document, language: str) -> Report:
    v = Voice(language, **document["units"])
    document = {
        **document,
        "results": [readable(own, partial(_try_alone, v, document)) for own in document["results"]],
    }
    body = [*model.parts(v, document)]
    for result in document["results"]:
        body += _of_code(v, document, result)
    body += comparison.parts(v, document)
    body += closing.parts(v, document)
    digest = document.get("input_sha256", "")[:12]
    return Report(
        language,
        v.say("Structural calculation report", "Memoria de cálculo estructural"),
        document["project"].get("name") or v.say("Unnamed project", "Proyecto sin nombre"),
        " · ".join(filter(None, (f"Kuyuy {document['kuyuy']}", digest))),
        {
            "contents": v.say("Contents", "Contenido"),
            "table": v.say("Table", "Tabla"),
            "figure": v.say("Figure", "Figura"),
            "page": v.say("Page", "Página"),
            "of": v.say("of", "de"),
        },
        _tidied(cover.parts(v, document)),
        _tidied(body),
    )


def _try_alone(v: Voice, document: Document, result: Document) -> None:
    document = {**document, "results": [result]}
    for part in (*cover.parts(v, document), *_of_code(v, document, result)):
        for row in part.rows if isinstance(part, Table) else ():
            list(map(cell_text, row))


def _of_code(v: Voice, document: Document, result: Document) -> Iterator[Part]:
    checks, title = Checks(v, result["checks"]), v.tell(result["title"])
    yield Heading(title + entry_number(document["results"], result), 1)
    yield Paragraph(
        f"{v.say('Verdict', 'Resultado')}: {v.mark(result['verdict']).text.lower()}. "
        f"{v.tell(result['scope'])}"
    )
    yield Heading(v.say("Assumptions", "Hipótesis"))
    yield Bullets([v.tell(own) for own in result["assumptions"]])
    yield from site.parts(v, result, checks)
    for block in result.get("blocks", [result]):
        name = block_name(result, block)
        subject = Subject(v, document, result, block, checks.of_block(name))
        parts = [
            part for key, section in _SECTIONS.items() if key in block for part in section(subject)
        ]
        parts += subject.checks.rest(is_alone=not parts)
        if name is not None:
            yield Heading(
                f"{v.say('Block', 'Bloque')} {name}: {v.mark(block['verdict']).text.lower()}"
            )
            parts = [
                replace(own, level=3 * (own.level == 2)) if isinstance(own, Heading) else own
                for own in parts
            ]
        yield from parts
    yield from checks.rest(is_alone=False)
    yield checks.whole_table(result["code"])


def _tidied(parts: Iterable[Part]) -> list[Part]:
    """Without what is empty, nor the headings that this leaves with nothing under them."""
    kept: list[Part] = []
    following = 1
    for part in reversed(list(parts)):
        if isinstance(part, Heading):
            if (depth := part.level or 4) < following:
                kept.append(part)
                following = depth
        elif shown := _filled(part):
            kept.append(shown)
            following = following if isinstance(shown, Table) and not shown.is_printed else 5
    return kept[::-1]


def _filled(part: Part) -> Part | None:
    if isinstance(part, Table):
        return worth_showing(part)
    is_empty = (isinstance(part, Bullets) and not part.items) or (
        isinstance(part, Figure) and not part.pictures
    )
    return None if is_empty else part
