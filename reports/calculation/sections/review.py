"""The review of submitted results, as observations that an office could send."""

from collections.abc import Iterator

from reports.calculation.parts import Cell, Detail, Heading, Number, Paragraph, Part, Table
from reports.calculation.sections.checks import cited, gathered, others, place, worst_of
from reports.calculation.sections.subject import Subject, by_direction
from reports.calculation.voice import Document, Voice
from reports.labels import with_unit

_REQUESTS = {
    "fails": (
        "Correct it and redo what rests on it.",
        "Corregir y rehacer lo que depende de ello.",
    ),
    "unsafe": ("Correct it: it errs on the unsafe side.", "Corregir: queda del lado inseguro."),
    "doubtful": ("Explain the contradiction.", "Aclarar la contradicción."),
    "clears": ("Correct it: the right value passes.", "Corregir: el valor correcto cumple."),
    "conservative": ("Correct or justify it: it is safe.", "Corregir o sustentar: es conservador."),
    "none": ("Correct it: it changes no check.", "Corregir: no altera ninguna verificación."),
}


def parts(subject: Subject) -> Iterator[Part]:
    v, review = subject.v, subject.block["review"]
    yield Heading(v.say("Observations on the submission", "Observaciones al expediente"))
    if review["claims_reviewed"]:
        agreed, differing = len(review["agreed"]), len(review["discrepancies"])
        yield Paragraph(
            v.say(
                f"The submitted values were worked out again under {v.code(review['code'])}. "
                f"Those that agree: {agreed}. Those that do not: {differing}.",
                f"Los valores presentados se recalcularon con la norma {v.code(review['code'])}. "
                f"Coinciden: {agreed}. No coinciden: {differing}.",
            )
        )
    rows: list[list[Cell]] = [
        [Number(index, 0), *own] for index, own in enumerate(_observations(subject), 1)
    ]
    header = [v.say("No.", "N.°"), v.say("Subject", "Asunto"), v.say("Observation", "Observación")]
    header.append(v.say("Requested", "Se solicita"))
    yield Table(v.say("Observations", "Observaciones"), header, rows, (5, 23, 48, 24))
    if not rows:
        yield Paragraph(v.say("There is no observation.", "No hay observaciones."))
    yield from _figures(v, review)
    yield subject.checks.table("submitted-values")


def _observations(subject: Subject) -> Iterator[list[Cell]]:
    v, review = subject.v, subject.block["review"]
    runs = gathered(own for own in subject.checks.all if own["id"] != "submitted-values")
    for run in (own for own in runs if own[0]["status"] == "fail"):
        check = worst_of(run)
        yield [
            _about(v, check),
            Detail(f"{v.tell(check['message'])} {others(v, run)}", check.get("formula", "")),
            v.say("Revise the design until it passes.", "Modificar el diseño hasta cumplir."),
        ]
    for own in review["discrepancies"]:
        request = v.say(*_REQUESTS[own["effect"]])
        if causes := ", ".join(map(v.term, own.get("follows_from", ()))):
            request = v.say(f"It follows from: {causes}.", f"Se subsana al corregir: {causes}.")
        message = Detail(v.tell(own["message"]), note=v.tell(own.get("slip", "")))
        yield [Detail(_name(v, own), note=v.clause(own["clause"])), message, request]
    needed: dict[str, list[str]] = {}
    for own in review["unchecked"]:
        needed.setdefault(own["needs"], []).append(_name(v, own))
    for check, *_ in runs:
        if check["status"] == "not_evaluated" and check["required"]:
            needed.setdefault(check.get("needs", ""), []).append(v.title(check["id"]))
    for needs, names in needed.items():
        request = f"{v.say('Supply', 'Presentar')}: {v.tell(needs)}."
        yield [
            v.say("Not checked", "Sin verificar"),
            f"{'; '.join(dict.fromkeys(names))}.",
            request if needs else v.say("Justify it.", "Sustentar."),
        ]


def _about(v: Voice, check: Document) -> Detail:
    name = ", ".join(filter(None, (v.title(check["id"]), place(v, check))))
    return Detail(name, note=cited(v, check))


def _name(v: Voice, item: Document) -> str:
    return f"{v.term(item['id'])} {(item.get('direction') or '').upper()}".strip()


def _figures(v: Voice, review: Document) -> Iterator[Table]:
    shears = {
        "static_base_shear": v.say("Static base shear", "Cortante estático"),
        "dynamic_base_shear": v.say("Submitted dynamic shear", "Cortante dinámico presentado"),
        "minimum_base_shear": v.say("Least base shear", "Cortante mínimo"),
    }
    rows = [
        (v.say("R, as submitted", "R presentado"), "submitted_R", None),
        (v.say("R, by the norm", "R según la norma"), "R", None),
        ("T (s)", "period", 3),
        ("C", "C", 3),
        *((f"{label} ({v.force})", key, v.force_decimals) for key, label in shears.items()),
        (v.say("Scale factor", "Factor de escala"), "scale_factor", 3),
        (v.say("Largest drift", "Distorsión máxima"), "max_drift", 5),
    ]
    yield by_direction(v, v.say("Values worked out again", "Valores recalculados"), review, rows)
    subject, submitted = v.say("Value", "Valor"), v.say("Submitted", "Presentado")
    yield Table(
        v.say("Each value that differs", "Cada valor que difiere"),
        [subject, v.story, "T (s)", submitted, v.say("Right", "Recalculado")],
        [
            [
                *(_with_unit(v, item), own.get("story"), Number(own.get("period"))),
                *(Number(own["claimed"]), Number(own["recomputed"])),
            ]
            for item in review["discrepancies"]
            for own in item.get("values", ())
        ],
        is_printed=False,
    )
    yield Table(
        v.say("Submitted results against the model", "Resultados presentados frente al modelo"),
        [subject, v.story, submitted, v.say("Model", "Modelo"), v.say("Ratio", "Razón")],
        [
            [
                *(_with_unit(v, own), own.get("story")),
                *(Number(own["submitted"]), Number(own["model"]), Number(own["ratio"], 3)),
            ]
            for own in review["against_model"]
        ],
    )


def _with_unit(v: Voice, item: Document) -> str:
    return with_unit(_name(v, item), v.unit_of(item["id"]))
