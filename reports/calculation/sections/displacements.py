"""A structure's drifts under E.030, and the gaps that follow from its displacements."""

from collections.abc import Iterator

from reports.calculation.parts import Figure, Heading, Number, Paragraph, Part, Table
from reports.calculation.sections.profiles import model_profiles
from reports.calculation.sections.subject import AXES, Subject, by_direction, by_story, models
from reports.text import number


def parts(subject: Subject) -> Iterator[Part]:
    yield from _drifts(subject)
    yield from _separation(subject)


def _drifts(subject: Subject) -> Iterator[Part]:
    v, block = subject.v, subject.block
    yield Heading(v.say("Displacements and drifts", "Desplazamientos y distorsiones"))
    has_plan = subject.geometry is not None or not subject.modelled
    if block["x"]["max_drift"] is not None:
        where = (
            v.say(
                "Each drift is that of the worst point of the plan.",
                "Cada distorsión de entrepiso (deriva) es la del punto más desfavorable de "
                "la planta.",
            )
            if has_plan
            else v.say(
                "A story model has no torsion, so the drifts at the plan's edges are larger.",
                "Un modelo de pisos no tiene torsión: las distorsiones en los bordes son mayores.",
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
    drift = v.say("Drift", "Distorsión")
    yield Figure(
        v.say("Drifts against the limit.", "Distorsiones frente al límite."),
        model_profiles(subject, "drift", drift, "drift_limit"),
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
            "Desplazamientos inelásticos y distorsiones en el centro de masas y en el punto más "
            "desfavorable",
        )
        if not has_plan:
            caption = v.say(
                "Inelastic displacements and drifts", "Desplazamientos inelásticos y distorsiones"
            )
        yield by_story(v, caption + suffix, model, columns)
        yield Table(
            v.say(
                "Drifts with the earthquake in its worst direction",
                "Distorsiones con el sismo en su dirección más desfavorable",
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
