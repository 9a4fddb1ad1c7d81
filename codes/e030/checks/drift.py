"""Story drifts against their limits, and the stability index."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from codes.checks import Check, at_least, at_most
from codes.e030 import dynamic
from codes.e030.demand import Demand, Factors, Movement
from codes.e030.formulas import drift_formula
from codes.e030.study import NEEDS_STIFFNESS, Study
from codes.e030.worst_direction import WorstDirection
from codes.formulas import compared, lines, measured, named, worked
from formats.request.surroundings import AXES
from formats.units import FORCE, FORCE_PER_LENGTH, LENGTH
from solver.arrays import Floats, sum_from_top
from solver.lumped.structure import LumpedStructure

_NOTABLE_TWIST = 1.1


def drift_checks(study: Study, factors: Factors, demands: Sequence[Demand]) -> Iterator[Check]:
    factor = dynamic.displacement_factor(study.edition, factors.regular)
    clause = study.edition.clause("drift")
    for axis, (name, demand) in enumerate(zip(AXES, demands, strict=True)):
        movement = demand.movement
        if movement is None:
            message = "The stories' stiffness is unknown."
            yield Check(
                "drift", clause, "not_evaluated", message, direction=name, needs=NEEDS_STIFFNESS
            )
            continue
        where = "" if study.structure.twists else ", with no torsion"
        for story, drift in enumerate(movement.drift.tolist()):
            check = drift_check(study, axis, story, drift, where, (factor, demand.R))
            if check.status == "fail":
                check = replace(check, advice=_advice(study, axis, story, movement))
            yield check


def drift_check(
    study: Study, axis: int, story: int, drift: float, where: str, amplifiers: tuple[float, float]
) -> Check:
    """`amplifiers` are the factor on R, and R. `drift` has them both."""
    name, limit = AXES[axis], study.drift_limits[axis]
    return Check(
        "drift",
        study.edition.clause("drift"),
        at_most(drift, limit),
        f"Story {study.names[story]} drifts {drift:.5f} along {name.upper()}{where}; the limit is "
        f"{limit:g}.",
        direction=name,
        story=study.names[story],
        value=drift,
        limit=limit,
        formula=drift_formula(drift, limit, *amplifiers),
    )


def _advice(study: Study, axis: int, story: int, movement: Movement) -> str:
    show, drift = study.units.show, float(movement.drift[story])
    excess = drift / study.drift_limits[axis]
    text = f"It is {excess - 1:.1%} over the limit."
    stiffness = float(study.story_stiffness(axis)[story])
    if math.isfinite(stiffness):
        text += (
            f" The story's stiffness is {show(stiffness, FORCE_PER_LENGTH)}; under the same shear "
            f"it lacks {show(stiffness * (excess - 1), FORCE_PER_LENGTH)}."
        )
    ends, worst = study.edges[axis][story, :, 1 - axis].tolist(), movement.worst_point[story]
    at_end = any(math.isclose(end, worst[1 - axis], rel_tol=1e-5, abs_tol=1e-8) for end in ends)
    if ends[0] != ends[1] and not at_end:
        x, y = (round(along, 3) + 0 for along in study.place(worst))
        text += f" It is largest at ({x:g}, {y:g}), away from the ends of the plan."
    elif drift > _NOTABLE_TWIST * movement.center_drift[story]:
        offset = float(study.rigidity_offsets[story, 1 - axis])
        edge = study.place(worst)[1 - axis]
        text += (
            f" Torsion governs at the edge {AXES[1 - axis]} = {round(edge, 3) + 0:g}: the centre "
            f"of mass drifts only {movement.center_drift[story]:.5f}, and lies "
            f"{show(round(abs(offset), 3), LENGTH)} from the centre of rigidity, before the "
            "accidental eccentricity."
        )
    return text


def worst_direction_check(study: Study, worst: WorstDirection) -> Check:
    story = int((worst.drift / worst.limit).argmax())
    drift, limit, angle = (
        float(values[story]) for values in (worst.drift, worst.limit, worst.angle)
    )
    status = at_most(drift, limit)
    return Check(
        "drift-worst-direction",
        study.edition.clause("directions"),
        status,
        f"With the earthquake at {angle:g}° from X, story {study.names[story]} drifts {drift:.5f}; "
        f"the limit is {limit:.3g}.",
        story=study.names[story],
        value=drift,
        limit=limit,
        advice=f"It is {drift / limit - 1:.0%} over the limit." if status == "fail" else None,
        details={"angle": angle},
        formula=lines(f"θ = {angle:g}°", compared(named("Δi(θ)/hi", drift), "≤", limit)),
    )


def stability_checks(study: Study, factors: Factors, demands: Sequence[Demand]) -> Iterator[Check]:
    limit = study.edition.stability_limit
    if limit is None or not study.structure.has_stiffness:
        return
    factor = dynamic.displacement_factor(study.edition, factors.regular)
    for name, cases, demand in zip(AXES, study.eccentric_cases, demands, strict=True):
        heights, weights = study.building.heights, study.weight_above
        moves = factor * np.abs([case.center_drift for case in cases])
        shears = np.maximum(np.array([case.shear for case in cases]) / demand.R, 1e-9)
        indices = dynamic.stability_index(weights, moves / heights, shears, demand.R)
        check = stability_check(study, name, indices.max(axis=0), limit, _includes_p_delta(study))
        story = int(indices.max(axis=0).argmax())
        worst = int(indices[:, story].argmax()), story
        N, V = (measured(own, FORCE, study.units) for own in (weights[story], shears[worst]))
        move, h = (measured(own, LENGTH, study.units) for own in (moves[worst], heights[story]))
        Q = worked("Q", "[Ni]·[Δi]/([Vi]·[hi]·[R])", indices[worst], N, move, V, h, demand.R)
        yield replace(check, formula=compared(Q, "≤", limit))


def _includes_p_delta(study: Study) -> bool:
    """Under no less than the seismic weight, on which the index is defined."""
    structure, gravity = study.structure, study.building.p_delta
    if not (gravity and isinstance(structure, LumpedStructure)):
        return False
    carried = sum_from_top(structure.weights.gravity_by_floor(gravity))
    return at_least(float((carried / study.weight_above).min()), 1.0) == "pass"


def stability_check(
    study: Study, name: str, indices: Floats, limit: float, included: bool = False
) -> Check:
    story = int(indices.argmax())
    stable = at_most(indices[story], limit) == "pass"
    effects = "may be left out." if stable else "must be included, and this analysis lacks them."
    if included:
        stable, effects = True, "are included." if stable else "must be included, and are."
    return Check(
        "stability",
        study.edition.clause("stability"),
        "pass" if stable else "not_evaluated",
        f"Q is {indices[story]:.3f} on story {study.names[story]}, so second-order effects "
        + effects,
        direction=name,
        story=study.names[story],
        value=indices[story],
        limit=limit,
        formula=compared(named("Q = Ni·Δi/(Vi·hi·R)", indices[story]), "≤", limit),
        needs=None if stable else "building.p_delta, under at least the seismic weight",
    )
