"""A structure under E.030: forces, drifts, and the gaps that follow from them."""

from collections.abc import Iterator
from itertools import accumulate

from reports.calculation.parts import COLOURS, Cell, Figure, Heading, Number, Paragraph, Part, Table
from reports.calculation.plots import Series, chart
from reports.calculation.sections.subject import AXES, Subject, by_direction, by_story, stepped
from reports.calculation.svg import HALF, PALETTE
from reports.calculation.voice import Document
from reports.text import number

_PERIODS = {
    "rayleigh": ("Rayleigh's formula", "Fórmula de Rayleigh"),
    "modal": ("The main mode", "Modo principal"),
    "height": ("hn/CT", "hn/CT"),
    "given": ("As given", "Dato"),
}
_ELEMENTS = {
    "exterior": ("Exterior", "Exteriores"),
    "partition": ("Partitions", "Tabiques"),
    "rooftop": ("On the roof", "En azotea"),
    "equipment": ("Equipment", "Equipos"),
    "sign": ("Signs, towers", "Letreros, torres"),
    "fence": ("Fences", "Cercos"),
}


def models(subject: Subject) -> list[tuple[str, Document]]:
    """Each with what its captions end in."""
    v, block = subject.v, subject.block
    if "without_infill" not in block:
        return [("", block)]
    return [
        (v.say(", with infill", ", con tabiquería"), block),
        (v.say(", without infill", ", sin tabiquería"), block["without_infill"]),
    ]


def parts(subject: Subject) -> Iterator[Part]:
    yield from _static(subject)
    yield from _design_forces(subject)
    yield from _drifts(subject)
    yield from _separation(subject)
    yield from _nonstructural(subject)


def _static(subject: Subject) -> Iterator[Part]:
    v = subject.v
    yield Heading(v.say("Static analysis", "Análisis estático"))
    rows = [
        (v.say("Period, T (s)", "Periodo, T (s)"), "period", 3),
        (v.say("Amplification factor, C", "Factor de amplificación sísmica, C"), "C", 3),
        (v.say("Exponent on height, k", "Exponente de la altura, k"), "k", 3),
        (
            f"V = Z·U·C·S·P/R, {v.say('with the floor on', 'con el mínimo de')} C/R ({v.force})",
            "static_base_shear",
            v.force_decimals,
        ),
    ]
    if any(model[axis]["top_force"] for _, model in models(subject) for axis in AXES):
        label = v.say("Force at the top, Fa", "Fuerza concentrada en el último nivel, Fa")
        rows.append((f"{label} ({v.force})", "top_force", v.force_decimals))
    source = v.say(*_PERIODS[subject.block["x"]["period_method"]])
    yield Paragraph(f"{v.say('Source of the period', 'Origen del periodo')}: {source}.")
    columns = [
        (f"F {{}} ({v.force})", "static_force", v.force_decimals),
        (f"Mt {{}} ({v.moment})", "static_torque", v.force_decimals),
    ]
    for suffix, model in models(subject):
        yield by_direction(
            v,
            v.say("Static base shear", "Fuerza cortante estática en la base") + suffix,
            model,
            rows,
        )
        yield by_story(
            v,
            v.say(
                "Static forces and accidental torques", "Fuerzas estáticas y torsores accidentales"
            )
            + suffix,
            model,
            columns,
        )
    yield subject.checks.table("static-method", "period")


def _design_forces(subject: Subject) -> Iterator[Part]:
    v, block, digits = subject.v, subject.block, subject.v.force_decimals
    if is_modal := block["method"] == "modal":
        yield Heading(v.say("Dynamic analysis", "Análisis dinámico modal espectral"))
        rule = "CQC" if block["combination"] == "cqc" else "0.25·ABS + 0.75·SRSS"
        yield Paragraph(
            v.say(
                f"The modes are combined by {rule}. Each case of eccentricity is scaled by its "
                "own factor, and the larger shear is that for design.",
                f"Los modos se combinan con el criterio {rule}. Cada caso de excentricidad se "
                "escala con su propio factor, y el mayor cortante es el de diseño.",
            )
        )
    else:
        yield Heading(v.say("Design forces", "Fuerzas de diseño"))
    rows = [
        (
            f"{v.say('Dynamic base shear', 'Cortante dinámico en la base')} ({v.force})",
            "dynamic_base_shear",
            digits,
        ),
        (
            f"{v.say('Least base shear', 'Cortante mínimo')} ({v.force})",
            "minimum_base_shear",
            digits,
        ),
        (v.say("Scale factor", "Factor de escala"), "scale_factor", 3),
        (
            f"{v.say('Design base shear', 'Cortante de diseño')} ({v.force})",
            "design_base_shear",
            digits,
        ),
    ]
    for suffix, model in models(subject) if is_modal else ():
        yield by_direction(
            v, v.say("Base shear", "Fuerza cortante en la base") + suffix, model, rows
        )
    yield subject.checks.table("minimum-shear")
    columns = [
        (f"V {{}} ({v.force})", "shear", digits),
        (f"M {{}} ({v.moment})", "overturning", digits),
        ("a {} (g)", "acceleration", 3),
    ]
    for suffix, model in models(subject):
        caption = v.say(
            "Design shears, overturning moments and accelerations",
            "Cortantes, momentos de volteo y aceleraciones de diseño",
        )
        yield by_story(v, caption + suffix, model, columns)
    pictures = _profiles(subject, "shear", f"V ({v.force})")
    yield Figure(
        v.say("Design shear by story.", "Fuerza cortante de diseño por entrepiso."), pictures, 2
    )
    yield subject.checks.table("overturning", "vertical-action")


def _drifts(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield Heading(v.say("Displacements and drifts", "Desplazamientos y derivas"))
    has_plan = subject.geometry is not None or not subject.modelled
    if block["x"]["max_drift"] is not None:
        where = (
            v.say(
                "Each drift is that of the worst point of the plan.",
                "Cada deriva (distorsión de entrepiso) es la del punto más desfavorable de "
                "la planta.",
            )
            if has_plan
            else v.say(
                "A story model has no torsion, so the drifts at the plan's edges are larger.",
                "Un modelo de pisos no tiene torsión: las derivas en los bordes son mayores.",
            )
        )
        x, y = (number(block[axis]["displacement_multiplier"]) for axis in AXES)
        yield Paragraph(
            v.say(
                f"Displacements under the reduced forces are multiplied by {x} along X and {y} "
                f"along Y. {where}",
                f"Los desplazamientos con fuerzas reducidas se multiplican por {x} en X y por "
                f"{y} en Y. {where}",
            )
        )
    drift = v.say("Drift", "Deriva")
    yield Figure(
        v.say("Drifts against the limit.", "Derivas frente al límite."),
        _profiles(subject, "drift", drift, "drift_limit"),
        2,
    )
    columns = [
        (f"u {{}} ({v.length})", "displacement", v.length_decimals),
        *[(f"{drift} {{}}, CM", "center_drift", 5)] * has_plan,
        (f"{drift} {{}}", "drift", 5),
    ]
    for suffix, model in models(subject):
        caption = v.say(
            "Inelastic displacements, and drifts at the centre of mass and at the worst point",
            "Desplazamientos inelásticos y derivas en el centro de masas y en el punto más "
            "desfavorable",
        )
        if not has_plan:
            caption = v.say(
                "Inelastic displacements and drifts", "Desplazamientos inelásticos y derivas"
            )
        yield by_story(v, caption + suffix, model, columns)
        yield Table(
            v.say(
                "Drifts with the earthquake in its worst direction",
                "Derivas con el sismo en su dirección más desfavorable",
            )
            + suffix,
            [
                v.story,
                v.say("Angle from X (°)", "Ángulo desde X (°)"),
                drift,
                v.say("Limit", "Límite"),
            ],
            [
                [own["name"], Number(own["angle"]), Number(own["drift"], 5), Number(own["limit"])]
                for own in reversed(model.get("worst_direction", {}).get("stories", ()))
            ],
        )
    yield subject.checks.table("drift", "drift-worst-direction", "drift-mesh", "stability")


def _profiles(subject: Subject, key: str, label: str, limit: str = "") -> list[str]:
    v, levels = subject.v, [0.0, *accumulate(own["height"] for own in subject.block["stories"])]
    pictures = []
    for axis in AXES:
        series = [
            Series(
                suffix.removeprefix(", ").capitalize() or label * bool(limit),
                list(stepped(values, levels)),
                colour,
            )
            for (suffix, model), colour in zip(models(subject), PALETTE, strict=False)
            if None not in (values := [own[key] for own in model[axis]["stories"]])
        ]
        if series and (most := subject.block[axis].get(limit)):
            series.append(
                Series(
                    f"{v.say('Limit', 'Límite')} {number(most)}",
                    [(most, 0), (most, levels[-1])],
                    COLOURS["fail"],
                    "dashed",
                )
            )
        height = f"{v.say('Height', 'Altura')} ({v.length})"
        pictures += [
            chart(
                series,
                label,
                height,
                HALF,
                200,
                title=f"{v.say('Along', 'Dirección')} {axis.upper()}",
            )
        ] * bool(series)
    return pictures


def _separation(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield Heading(v.say("Separation from other buildings", "Separación entre edificios"))
    gap = f"{number(block['minimum_gap'], v.length_decimals - 1)} {v.length}"
    yield Paragraph(
        v.say(
            f"At the building's full height, a seismic joint is at least {gap} wide. The "
            "displacements of the two buildings may call for more.",
            f"A la altura total del edificio, la junta sísmica mide como mínimo {gap}. Los "
            "desplazamientos de ambos edificios pueden exigir más.",
        )
    )
    rows = [
        (
            f"{v.say('Top displacement', 'Desplazamiento del último nivel')} ({v.length})",
            "top_displacement",
            v.length_decimals,
        ),
        (
            f"{v.say('Least setback', 'Retiro mínimo del lindero')} ({v.length})",
            "setback",
            v.length_decimals,
        ),
    ]
    stated = block["drawings"]["top_displacement"]  # of the worse model, as the setback is
    figures = {axis: {**block[axis], "top_displacement": stated[axis]} for axis in AXES}
    yield by_direction(v, v.say("Setbacks", "Retiros"), figures, rows)
    yield subject.checks.table("setback", "separation", "joint")


def _nonstructural(subject: Subject) -> Iterator[Part]:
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
    yield Table(caption, [v.story, *(v.say(*_ELEMENTS[key]) for key in keys)], rows)
    header = [v.say("Element", "Elemento"), v.say("Type", "Tipo"), v.story]
    header += [f"{name} ({v.force})" for name in ("Pe", "Fx", "Fy", "Fv")]
    rows = [
        [
            *(row["name"], v.say(*_ELEMENTS[row["type"]]), row["story"], Number(row["weight"])),
            *(Number(row["force"][key]) for key in (*AXES, "vertical")),
        ]
        for row in own.get("elements", ())
    ]
    yield Table(
        v.say("Forces on the elements that were given", "Fuerzas en los elementos indicados"),
        header,
        rows,
    )
