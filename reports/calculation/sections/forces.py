"""A structure's static and design forces under E.030."""

from collections.abc import Iterator

from reports.calculation.parts import Figure, Heading, Paragraph, Part
from reports.calculation.sections.profiles import model_profiles
from reports.calculation.sections.subject import AXES, Subject, by_direction, by_story, models

_PERIODS = {
    "rayleigh": ("Rayleigh's formula", "Fórmula de Rayleigh"),
    "modal": ("The main mode", "Modo principal"),
    "height": ("hn/CT", "hn/CT"),
    "given": ("As given", "Dato"),
}


def parts(subject: Subject) -> Iterator[Part]:
    yield from _static(subject)
    yield from _design_forces(subject)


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
    pictures = model_profiles(subject, "shear", f"V ({v.force})")
    yield Figure(
        v.say("Design shear by story.", "Fuerza cortante de diseño por entrepiso."), pictures, 2
    )
    yield subject.checks.table("overturning", "vertical-action")
