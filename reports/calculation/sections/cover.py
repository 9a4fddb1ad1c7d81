"""Page one: the verdict, what fails or was not checked, and what the drawings must state."""

from collections.abc import Iterator
from dataclasses import replace

from codes.checks import VERDICTS
from reports.calculation.parts import Banner, Cell, Detail, Heading, Mark, Paragraph, Part, Table
from reports.calculation.sections import isolation, pushover
from reports.calculation.sections.checks import (
    WORST_FIRST,
    gathered,
    is_uncovered,
    others,
    place,
    worst_of,
)
from reports.calculation.sections.stated import drawings_table
from reports.calculation.sections.subject import block_name, entry_number
from reports.calculation.svg import shortened
from reports.calculation.voice import Document, Voice

_MOST_STRUCTURES, _LONGEST_MESSAGE = 2, 190
_MOST_SCOPES, _LONGEST_SCOPE = 2, 900
_LINES, _LINES_OF_A_FINDING = 40, 3
"""Of tables, so that the PDF seldom has to shrink them to keep to one page."""


def parts(v: Voice, document: Document) -> Iterator[Part]:
    yield from _project(v, document["project"])
    yield _banner(v, document)
    results = document["results"]
    yield _codes(v, results)
    figures = list(_figures(v, results))
    taken = len(results) + sum(len(own.rows) + 3 for own in figures if isinstance(own, Table))
    yield from _findings(v, results, (_LINES - taken) // _LINES_OF_A_FINDING)
    yield from figures


def _codes(v: Voice, results: list[Document]) -> Table:
    """A verdict means nothing without its code, and what that leaves out."""
    scopes = [own["scope"] for own in results]
    is_scoped = len(set(scopes)) <= _MOST_SCOPES
    rows: list[list[Cell]] = [
        [
            Detail(
                v.tell(own["title"]) + entry_number(results, own),
                note=shortened(v.tell(own["scope"]), _LONGEST_SCOPE)
                * (is_scoped and own["scope"] not in scopes[index + 1 :]),
            ),
            v.mark(own["verdict"]),
        ]
        for index, own in enumerate(results)
    ]
    header = [v.say("Code", "Norma"), v.say("Result", "Resultado")]
    return Table("", header, rows, (86, 14), is_numbered=False)


def _figures(v: Voice, results: list[Document]) -> Iterator[Part]:
    blocks = [
        (
            f"{v.code(result['code'])}{entry_number(results, result)} "
            f"{block_name(result, block) or ''}".strip(),
            block,
        )
        for result in results
        for block in result.get("blocks", [result])
    ]
    more = Paragraph(
        v.say("Those of the others are in their own sections.", "Los demás figuran en su sección.")
    )
    if stated := [(name, block["drawings"]) for name, block in blocks if "drawings" in block]:
        title = v.say("What the drawings must state", "Datos que deben figurar en los planos")
        yield Heading(title + f": {stated[0][0]}" * (len(stated) == 1), 0)
        yield drawings_table(v, stated[:_MOST_STRUCTURES], "")
        yield from [more] * (len(stated) > _MOST_STRUCTURES)
    for key, table, title in (
        ("isolated_modes", isolation.summary_table, v.say("Isolation", "Aislamiento")),
        ("objectives", pushover.objectives_table, v.say("Performance", "Desempeño")),
    ):
        if found := [own for own in blocks if key in own[1]]:
            name, worst = max(found, key=lambda own: VERDICTS.index(own[1]["verdict"]))
            yield Heading(f"{title}: {name}", 0)
            yield replace(table(v, worst), caption="", is_numbered=False, is_in_workbook=False)
            yield from [more] * (len(found) > 1)


def _project(v: Voice, project: Document) -> Iterator[Part]:
    labels = {
        "address": v.say("Address", "Dirección"),
        "owner": v.say("Owner", "Propietario"),
        "engineer": v.say("Engineer", "Ingeniero responsable"),
        "cip": "CIP",
        "file_number": v.say("File number", "Expediente"),
    }
    if given := [f"{label}: {project[key]}" for key, label in labels.items() if project.get(key)]:
        yield Paragraph("  ·  ".join(given))


def _banner(v: Voice, document: Document) -> Banner:
    verdict = document["verdict"]
    text = {
        "pass": v.say(
            "No check fails, and every required one was made.",
            "Ninguna verificación falla y se hicieron todas las obligatorias.",
        ),
        "fail": v.say("At least one check fails.", "Al menos una verificación no se cumple."),
        "incomplete": v.say(
            "No check fails, but some required ones could not be made. This is not a pass.",
            "Ninguna verificación falla, pero algunas obligatorias no se pudieron hacer. Esto "
            "no equivale a cumplir.",
        ),
    }[verdict]
    text += v.say(
        " Each code's section says what it does not cover.",
        " La sección de cada norma indica lo que queda fuera de su alcance.",
    )
    if count := len(document["warnings"]):
        text += v.say(
            f" Warnings on the input: {count}.", f" Advertencias sobre los datos: {count}."
        )
    return Banner(verdict, v.mark(verdict).text.upper(), text)


def _findings(v: Voice, results: list[Document], most: int) -> Iterator[Part]:
    """One row for each kind of check that is not met, and then the names of any more."""
    kinds: dict[tuple[str, str, bool], list[Document]] = {}
    for result in results:
        for run in gathered(own for own in result["checks"] if own["status"] in WORST_FIRST[:3]):
            kinds.setdefault(_kind(run[0]), []).extend(run)
    listed = sorted(
        map(worst_of, kinds.values()),
        key=lambda own: (
            is_uncovered(own),
            WORST_FIRST.index(own["status"]),
        ),
    )
    rows: list[list[Cell]] = [
        [
            Detail(
                ", ".join(filter(None, (v.title(own["id"]), shortened(place(v, own, True), 40)))),
                note=v.clause(own["clause"]),
            ),
            f"{_opening(v.tell(own['message']))} {others(v, kinds[_kind(own)])}",
            _status(v, own),
        ]
        for own in listed[: max(most, 3)]
    ]
    yield Heading(
        v.say(
            "What fails, warns or was not checked",
            "Lo que no cumple, merece atención o no se verificó",
        ),
        0,
    )
    yield Table("", (), rows, (29, 57, 14), is_numbered=False, is_in_workbook=False)
    names = (
        f"{v.title(own['id'])} ({_status(v, own).text.lower()})" for own in listed[len(rows) :]
    )
    if rest := "; ".join(names):
        yield Paragraph(f"{v.say('Also', 'Además')}: {rest}.")


def _kind(check: Document) -> tuple[str, str, bool]:
    return check["id"], check["status"], is_uncovered(check)


def _opening(message: str) -> str:
    """Whole sentences, where that leaves enough to read."""
    end = message.rfind(". ", _LONGEST_MESSAGE // 2, _LONGEST_MESSAGE)
    is_cut = len(message) > _LONGEST_MESSAGE and end > 0
    return message[: end + 1] if is_cut else shortened(message, _LONGEST_MESSAGE)


def _status(v: Voice, check: Document) -> Mark:
    if is_uncovered(check):
        return Mark("not_applicable", v.say("Not covered", "Fuera de alcance"))
    return v.mark(check["status"])
