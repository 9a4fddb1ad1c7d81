"""The site and its seismic parameters, for any code that takes E.030's."""

from collections.abc import Iterator

from reports.calculation.parts import Cell, Heading, Number, Part, Table
from reports.calculation.sections.checks import Checks
from reports.calculation.voice import Document, Voice
from reports.text import number


def parts(v: Voice, result: Document, checks: Checks) -> Iterator[Part]:
    if not isinstance(own := result.get("site"), dict) or not {"zone", "soil"} <= own.keys():
        return
    yield Heading(v.say("Site and seismic parameters", "Sitio y parámetros sísmicos"))
    labels = {
        "Z": v.say("Zone factor", "Factor de zona"),
        "U": v.say("Use factor", "Factor de uso"),
        "S": v.say("Soil factor", "Factor de suelo"),
        "Tp": v.say("End of the plateau (s)", "Periodo que define la plataforma (s)"),
        "TL": v.say(
            "Start of constant displacement (s)", "Inicio del desplazamiento constante (s)"
        ),
    }
    where = ", ".join(own[key] for key in ("district", "province", "department") if own.get(key))
    soil = f"{v.say('Soil', 'Perfil de suelo')} {own['soil']}"
    if own.get("vs30"):
        soil += f", Vs = {number(own['vs30'])} {v.length}/s"
    sources = {
        "Z": f"{v.say('Zone', 'Zona')} {own['zone']}{f' ({where})' * bool(where)}",
        "U": f"{v.say('Category', 'Categoría')} {result.get('category')}",
        **dict.fromkeys(("S", "Tp", "TL"), soil),
        **dict.fromkeys(own.get("from_study", ()), v.say("The site study", "Estudio de sitio")),
    }
    clauses = {item["id"]: item["clause"] for item in result.get("provisions", ())}
    rows: list[list[Cell]] = [
        [
            label,
            key,
            Number(value, 2 if round(value, 2) == round(value, 6) else None),
            sources[key],
            clauses.get(key),
        ]
        for key, label in labels.items()
        if (value := result.get("parameters", {}).get(key)) is not None
    ]
    header = [
        v.say("Parameter", "Parámetro"),
        "",
        v.say("Value", "Valor"),
        v.say("From", "Según"),
        v.say("Clause", "Artículo"),
    ]
    yield Table(v.say("Seismic parameters", "Parámetros sísmicos"), header, rows)
    yield checks.table("site", "site-period", "category")
