"""A structure under ATC-40: its curves, performance points, hinges and levels."""

from collections.abc import Iterator

from reports.calculation.parts import (
    Bullets,
    Cell,
    Figure,
    Heading,
    Mark,
    Number,
    Part,
    Table,
)
from reports.calculation.plots import Band, Series, chart
from reports.calculation.sections import hinges
from reports.calculation.sections.subject import AXES, Subject, figure
from reports.calculation.svg import HALF, INK, PALETTE
from reports.calculation.voice import Document, Voice
from reports.labels import with_unit

_SECTOR_COLOURS = ("#2e8b57", "#9bc53d", "#f2c230", "#e67e22", "#b3261e")
_USUAL_HAZARDS = ("service", "design", "maximum")
_DRAWN_HAZARDS = 4
Push = tuple[str, Document]


def parts(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    pushes = {axis: _pushes(axis, block[axis]) for axis in AXES if block.get(axis)}
    every = [own for pair in pushes.values() for own in pair]
    yield Heading(v.say("Objectives and levels", "Objetivos y niveles de desempeño"))
    yield objectives_table(v, block)
    yield subject.checks.table("objective", "weight")
    yield Heading(v.say("Capacity", "Capacidad"))
    yield _capacity(v, every)
    yield Bullets(
        [f"{name}: {v.tell(own['end']['message'])}" for name, own in every if own.get("end")]
    )
    for axis, pair in pushes.items():
        yield Heading(f"{v.say('Performance along', 'Desempeño en la dirección')} {axis.upper()}")
        caption = v.say(
            "The capacity curve with the sectors of Vision 2000, and the capacity spectrum against "
            "each demand: elastic (thin) and reduced (dashed). Dots are performance points.",
            "Curva de capacidad con los sectores de Visión 2000, y espectro de capacidad frente a "
            "cada demanda: elástica (fina) y reducida (a trazos). Los puntos son los de desempeño.",
        )
        yield Figure(caption, [draw(v, *own) for own in pair for draw in (_curve, _adrs)], 2)
        yield from _points(v, pair)
        yield from hinges.parts(subject, AXES.index(axis), pair, lambda own: _hazard(v, own))
        yield subject.checks.along(axis).table(*subject.checks.ids_starting(""))
    for name, push in every:
        header = [f"D ({v.length})", f"V ({v.force})", f"Sd ({v.length})", "Sa (g)"]
        pairs = zip(push["capacity_curve"], push["capacity_spectrum"], strict=True)
        rows = [[Number(own) for own in (*one, *other)] for one, other in pairs]
        caption = f"{v.say('Capacity curve', 'Curva de capacidad')} {name}"
        yield Table(caption, header, rows, is_printed=False)


def _pushes(axis: str, along: Document) -> list[Push]:
    if not along.get("negative"):
        return [(axis.upper(), along)]
    return [(f"+{axis.upper()}", along), (f"−{axis.upper()}", along["negative"])]


def _hazard(v: Voice, hazard: Document) -> str:
    name: str = hazard["name"]
    return (
        v.term(name)
        if name in _USUAL_HAZARDS
        else name.replace(" of design", v.say(" of design", " × diseño"))
    )


def _met(v: Voice, hazard: Document) -> Mark:
    return v.mark({True: "pass", False: "fail", None: "not_evaluated"}[hazard["objective_met"]])


def objectives_table(v: Voice, block: Document) -> Table:
    header = [v.say("Earthquake", "Sismo"), "Factor", v.say("Objective", "Objetivo")]
    header += [v.say("Level reached", "Nivel alcanzado"), v.say("Result", "Resultado")]
    rows: list[list[Cell]] = [
        [
            *(_hazard(v, own), Number(own["factor"], 2), v.term(own["objective"])),
            *(figure(v, own["level"]), _met(v, own)),
        ]
        for own in block["objectives"]
    ]
    caption = v.say(
        f"The worst of every direction and sense, with behaviour of type {block['behavior']}",
        "Lo más desfavorable de cada dirección y sentido, con comportamiento tipo "
        f"{block['behavior']}",
    )
    return Table(caption, header, rows)


def _capacity(v: Voice, pushes: list[Push]) -> Table:
    force, length = (v.force, v.force_decimals), (v.length, v.length_decimals)
    quantities = [
        (v.say("Period", "Periodo"), ("period",), "s", 3),
        ("PF1·φ", ("participation",), "", 3),
        ("α1", ("mass_ratio",), "", 3),
        (v.say("Displacement at yield", "Desplazamiento de fluencia"), ("yield_point", 0), *length),
        (v.say("Shear at yield", "Cortante de fluencia"), ("yield_point", 1), *force),
        (v.say("Peak shear", "Cortante máximo"), ("peak_shear",), *force),
        (
            v.say("Ultimate displacement", "Desplazamiento último"),
            ("ultimate", "displacement"),
            *length,
        ),
        (v.say("Set by", "Lo determina"), ("ultimate", "cause"), "", None),
        (v.say("Ductility", "Ductilidad"), ("ductility",), "", 2),
        (v.say("Overstrength", "Sobrerresistencia"), ("overstrength",), "", 2),
    ]
    rows = []
    for label, (key, *inner), unit, decimals in quantities:
        values = [push.get(str(key)) for _, push in pushes]
        values = [own[inner[0]] if inner and own else own for own in values]
        rows.append([with_unit(label, unit), *(figure(v, own, decimals) for own in values)])
    header = ["", *(name for name, _ in pushes)]
    return Table(v.say("The curves' figures", "Parámetros de las curvas"), header, rows)


def _coloured(push: Document) -> Iterator[tuple[Document, str]]:
    """Of many, the mildest and the strongest."""
    hazards = sorted(push["hazards"], key=lambda own: own["factor"])
    hazards[1 : -_DRAWN_HAZARDS + 1] = []
    return zip(hazards, (PALETTE[0], PALETTE[1], PALETTE[3], PALETTE[4]), strict=False)


def _curve(v: Voice, name: str, push: Document) -> str:
    sectors = push.get("sectors") or {}
    bands = [
        Band(v.term(sector), start, end, colour)
        for (sector, end), start, colour in zip(
            sectors.items(), (0, *sectors.values()), _SECTOR_COLOURS, strict=False
        )
    ]
    series = [Series("", push["capacity_curve"], INK)] + [
        Series("", [(point["displacement"], point["base_shear"])], colour, "dots")
        for own, colour in _coloured(push)
        if (point := own["performance_point"])
    ]
    roof = f"{v.say('Roof displacement', 'Desplazamiento del techo')} ({v.length})"
    return chart(series, roof, f"V ({v.force})", HALF, 175, bands, name)


def _adrs(v: Voice, name: str, push: Document) -> str:
    series = [Series(v.say("Capacity", "Capacidad"), push["capacity_spectrum"], INK)]
    for own, colour in _coloured(push):
        if demand := own.get("demand"):
            top = max(acceleration for _, acceleration in demand["elastic"])
            series += [
                Series("", [(0, top)], colour, "thin"),  # the plateau must be in the frame
                Series("", demand["elastic"], colour, "thin", sets_range=False),
                Series(_hazard(v, own), demand["reduced"], colour, "dashed", sets_range=False),
            ]
        if point := own["performance_point"]:
            series.append(Series("", [(point["Sd"], point["Sa"])], colour, "dots"))
    return chart(series, f"Sd ({v.length})", "Sa (g)", HALF, 175, title=f"{name}, ADRS")


def _points(v: Voice, pushes: list[Push]) -> Iterator[Table]:
    cases = [
        (f"{name}, {_hazard(v, own)}", own) for name, push in pushes for own in push["hazards"]
    ]
    case, digits = v.say("Case", "Caso"), v.length_decimals
    columns = {
        "Sd": (f"Sd ({v.length})", digits),
        "Sa": ("Sa (g)", 3),
        "displacement": (f"D ({v.length})", digits),
        "base_shear": (f"V ({v.force})", v.force_decimals),
        "damping": ("β", 3),
        "period": ("T (s)", 3),
    }
    header = [case, *(label for label, _ in columns.values())]
    header += [f"D, {name} ({v.length})" for name in ("FEMA 440", "ASCE 41")]
    rows: list[list[Cell]] = [
        [
            name,
            *(
                Number((own["performance_point"] or {}).get(key), size)
                for key, (_, size) in columns.items()
            ),
            *(
                Number((own.get(key) or {}).get("displacement"), digits)
                for key in ("fema_440", "asce_41")
            ),
        ]
        for name, own in cases
    ]
    caption = v.say(
        "Performance points, and the roof's displacement D by two other methods",
        "Puntos de desempeño, y desplazamiento D del techo por otros dos métodos",
    )
    yield Table(caption, header, rows)
    header = [case, v.say("Point", "Punto"), v.say("Largest drift", "Distorsión máx."), "Sector"]
    header += [v.say("Level", "Nivel"), v.say("Objective", "Objetivo")]
    rows = [
        [
            *(name, v.term(own["status"]), Number(own.get("max_drift"), 4)),
            *(figure(v, own["sector"]), figure(v, own["level"]), _met(v, own)),
        ]
        for name, own in cases
    ]
    caption = v.say(
        "Levels of performance. The sector reads the curve alone, and decides nothing",
        "Niveles de desempeño. El sector se lee solo en la curva y es informativo",
    )
    yield Table(caption, header, rows)
