"""An isolated building's checks in their order, and those of its procedure, minimums and drift."""

from collections.abc import Iterator

from codes.checks import Check, at_most
from codes.e030.study import NEEDS_STIFFNESS
from codes.e031_2019 import clauses, procedure
from codes.e031_2019.clauses import ARTICLES
from codes.e031_2019.design import LEAST_DISPLACEMENT, Design, least_totals
from codes.e031_2019.gap_checks import gap_checks
from codes.e031_2019.record_checks import record_checks
from codes.e031_2019.system_checks import (
    overturning_checks,
    system_checks,
    wind_check,
)
from codes.formulas import compared, lines, measured, named, worked
from formats.request.surroundings import AXES
from formats.units import FORCE, LENGTH


def design_checks(design: Design) -> Iterator[Check]:
    yield _procedure(design)
    yield from system_checks(design)
    yield from record_checks(design.records) if design.records else ()
    yield from _minimums(design)
    yield from _drifts(design)
    yield from overturning_checks(design)
    yield from gap_checks(design)
    yield wind_check(design)


def _procedure(design: Design) -> Check:
    own, clause = procedure.bearing_on(design.method, design.conditions), ARTICLES["procedure"]
    subject = f"The {design.method} procedure"
    if unmet := [f"{c.text} (art. {c.article})" for c in own if c.met is False]:
        advice = f'Use "method": "{procedure.least_method(design.conditions)}".'
        return Check(
            "procedure", clause, "fail", f"{subject} needs {'; '.join(unmet)}.", advice=advice
        )
    if any(condition.met is None for condition in own):
        message = f"{subject} is allowed only if the superstructure is regular, which is not known."
        return Check(
            "procedure", clause, "not_evaluated", message, needs="a 3D model, or time history"
        )
    return Check("procedure", clause, "pass", f"{subject} is allowed.")


def _minimums(design: Design) -> Iterator[Check]:
    """They are met by raising the design values, so what matters is by how much."""
    static, study, show = design.static, design.model.study, design.model.study.units.show
    for axis, name in enumerate(AXES):
        own, needed = design.worst["shear"][axis, 1] / static.R_a[axis], design.shears[axis, 0]
        factor = design.scale_factors[axis]
        raised = at_most(factor, 1.0) == "fail"
        message = f"The analysis gives the superstructure {show(own, FORCE)}, once divided by R_a. "
        message += (
            f"To meet the minimums on every story, multiply its forces by {factor:.3f}."
            if raised
            else "That meets the minimums."
        )
        V, reduced, least = (
            measured(force, FORCE, study.units)
            for force in (design.worst["shear"][axis, 1], own, needed)
        )
        formula = lines(
            compared(
                worked("Vs", "[Vst]/[Ra]", reduced, V, static.R_a[axis]),
                "≥",
                named("Vs,min", least),
            ),
            compared(named("f = max(Vi,min/Vi)", factor), "≤", 1.0),
        )
        yield Check(
            "minimum-shear",
            ARTICLES["shear" if design.method == "static" else "minimums"],
            "warning" if raised else "pass",
            message,
            direction=name,
            value=study.out(own, FORCE),
            limit=study.out(needed, FORCE),
            formula=formula,
        )
    if design.method != "static" and design.travel.max() > design.worst["travel"].max():
        own, least = design.worst["travel"].max(), least_totals(design.model, static).max()
        message = f"The analysis gives a total displacement of {show(own, LENGTH)}. It is raised "
        message += f"to 80% of the static one, {show(least, LENGTH)}."
        total, static_total, floor = (
            measured(d, LENGTH, study.units) for d in (own, least, LEAST_DISPLACEMENT * least)
        )
        formula = compared(
            named("DTM", total),
            "≥",
            worked("", f"{LEAST_DISPLACEMENT}·[D'TM]", floor, static_total),
        )
        yield Check(
            "minimum-displacement", ARTICLES["minimums"], "warning", message, formula=formula
        )


def _drifts(design: Design) -> Iterator[Check]:
    study, limit = design.model.study, clauses.DRIFT_LIMITS[design.method]
    clause = ARTICLES["static_drift" if design.method == "static" else "dynamic_drift"]
    for name, drifts in zip(AXES, design.worst["drift"].tolist(), strict=True):
        if not study.structure.has_stiffness:
            message = "The stories' stiffness is unknown."
            yield Check(
                "drift", clause, "not_evaluated", message, direction=name, needs=NEEDS_STIFFNESS
            )
            continue
        for story, drift, height in zip(study.names, drifts, study.building.heights, strict=True):
            parts = (measured(own, LENGTH, study.units) for own in (drift * height, height))
            status = at_most(drift, limit)
            advice = f"It is {drift / limit - 1:.1%} over the limit. Stiffen that story, or "
            advice += "soften the bearings."
            yield Check(
                "drift",
                clause,
                status,
                f"Story {story} drifts {drift:.5f} along {name.upper()}; the limit is {limit:g}.",
                direction=name,
                story=story,
                value=drift,
                limit=limit,
                advice=advice if status == "fail" else None,
                formula=compared(worked("", "[Δi]/[hi]", drift, *parts), "≤", limit),
            )
