"""The bearings as one system: restoring force, layout, overturning and wind."""

from collections.abc import Iterator

import numpy as np
import shapely

from codes.checks import Check, at_least, at_most
from codes.e031_2019 import clauses
from codes.e031_2019.clauses import ARTICLES
from codes.e031_2019.design import Design
from codes.e031_2019.devices import BOUNDS
from codes.formulas import compared, lines, measured, named, worked
from formats.request.surroundings import AXES
from formats.units import FORCE, LENGTH, MOMENT
from solver.geometry import hull_of

_NEEDS_PLAN = "the bearings' places, or a slab's outline"


def system_checks(design: Design) -> Iterator[Check]:
    model, static, study = design.model, design.static, design.model.study
    name = min(BOUNDS, key=lambda bound: static.bounds[bound].restoring_force)
    force, least = static.bounds[name].restoring_force, clauses.LEAST_RESTORING_SHARE * model.weight
    status = at_least(force, least)
    yield Check(
        "restoring-force",
        ARTICLES["restoring_force"],
        status,
        f"In the {name} bound the force at D_M exceeds that at half of it by "
        f"{force / model.weight:.2%} of the weight; it must by 2.5%.",
        value=study.out(force, FORCE),
        limit=study.out(least, FORCE),
        formula=_restoring_formula(design, name, least),
        advice="Raise the stiffness after yielding: fewer flat sliders, or smaller radii."
        if status == "fail"
        else None,
    )
    for name in BOUNDS:
        bound = static.bounds[name]
        if (idle := (bound.layer.Dy >= bound.D_M) & (bound.layer.Qd > 0)).any():
            shown = study.units.show(bound.D_M, LENGTH)
            message = f"In the {name} bound {idle.sum()} devices do not yield at D_M = {shown}."
            yield Check("activation", ARTICLES["displacement"], "warning", message)
        if bound.V_st > bound.V_b:
            message = (
                f"With β_M = {bound.beta_M:.1%}, eq. 12 puts V_st above V_b in the {name} bound."
            )
            yield Check("shear-exponent", ARTICLES["shear"], "warning", message)
    if not model.is_placed:
        message = "The bearings' places are unknown, so D_TM holds no real eccentricity."
        yield Check(
            "layout",
            ARTICLES["displacement"],
            "not_evaluated",
            message,
            needs="each bearing's place",
        )
    elif design.method == "static" and design.travel.max() > 1.01 * static.totals.max():
        own, norm = (study.units.show(d.max(), LENGTH) for d in (design.travel, static.totals))
        message = f"On the devices' own stiffness the base twists to {own}, and eq. 8 gives only "
        message += f"{norm}. The bearings and the moat are checked for the larger."
        yield Check("layout", ARTICLES["displacement"], "warning", message)


def _restoring_formula(design: Design, name: str, least: float) -> str:
    bound, units = design.static.bounds[name], design.model.study.units
    ends = [bound.layer.forces(share * bound.D_M).sum() for share in (1, 0.5)]
    gain, floor, P, *forces = (
        measured(own, FORCE, units)
        for own in (bound.restoring_force, least, design.model.weight, *ends)
    )
    return lines(
        named("DM", measured(bound.D_M, LENGTH, units)),
        compared(
            worked("", "[F(DM)] − [F(DM/2)]", gain, *forces),
            "≥",
            worked("", f"{clauses.LEAST_RESTORING_SHARE}·[P]", floor, P),
        ),
    )


def overturning_checks(design: Design) -> Iterator[Check]:
    model, clause, units = design.model, ARTICLES["overturning"], design.model.study.units
    if not model.is_placed:
        message = "The bearings' places are unknown."
        yield Check("overturning", clause, "not_evaluated", message, needs="each bearing's place")
        return
    hull = hull_of(model.xy)
    for axis, name in enumerate(AXES):
        reach = 2 * np.ptp(np.vstack([model.xy, model.center]), axis=0) * np.eye(2)[axis]
        rays = shapely.linestrings(
            [[model.center, model.center + sign * reach] for sign in (1, -1)]
        )
        arm = float(shapely.length(shapely.intersection(rays, hull)).min())
        factor = model.weight * arm / max(design.overturning[axis], 1e-9)
        P, a = measured(model.weight, FORCE, units), measured(arm, LENGTH, units)
        moment = measured(design.overturning[axis], MOMENT, units)
        message = f"The safety factor against overturning on the bearings is {factor:.2f}."
        yield Check(
            "overturning",
            clause,
            at_least(factor, 1.0),
            message,
            direction=name,
            value=factor,
            limit=1.0,
            formula=compared(worked("FS", "[P]·[a]/[Mv]", factor, P, a, moment), "≥", 1.0),
        )


def wind_check(design: Design) -> Check:
    """The bearings may not yield under wind or, if they have no yield point, move more than a
    story may (1 % of its height, E.020)."""
    model, study, clause = design.model, design.model.study, ARTICLES["wind"]
    given = model.isolation.keys() & {"wind_speed", "wind_shear"}
    if not model.sizes.all() and "wind_shear" not in given:
        message = "The building's width is unknown."
        return Check(
            "wind", clause, "not_evaluated", message, needs=f"isolation.wind_shear, {_NEEDS_PLAN}"
        )
    layer, shear = design.static.bounds["lower"].layer, float(design.static.wind.max())
    allowed = float(layer.forces(0.01 * study.building.heights.min()).sum())
    limit = min(layer.yield_force or allowed, allowed)
    status, needs = at_most(shear, limit), None
    if status == "fail" and not given:
        status, needs = "not_evaluated", "isolation.wind_speed, from E.020's map"
    message = (
        f"The wind shear is {study.units.show(shear, FORCE)}{' at 130 km/h' * (not given)}, and "
    )
    message += f"the bearings hold {study.units.show(limit, FORCE)} in the lower bound."
    V, held, Fy, F = (
        measured(own, FORCE, study.units) for own in (shear, limit, layer.yield_force, allowed)
    )
    most = (
        worked("", "min([Fy], [F(0.01·h)])", held, Fy, F) if Fy.value else named("F(0.01·h)", held)
    )
    formula = compared(named("Vw", V), "≤", most)
    return Check(
        "wind",
        clause,
        status,
        message,
        value=V.value,
        limit=held.value,
        needs=needs,
        formula=formula,
    )
