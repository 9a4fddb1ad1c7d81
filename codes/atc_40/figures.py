"""A pushover as the figures of a result, in the request's units."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from codes.atc_40 import wording
from codes.atc_40.damage import STATES, Damage, hinge_order
from codes.atc_40.levels import LEVELS, SECTORS, sector_limits
from codes.atc_40.model import Push
from codes.atc_40.performance import Curve, Outcome
from codes.atc_40.spectrum_method import BEHAVIORS, Point, trial_points
from codes.e030.plots import plotted_periods
from codes.rounding import rounded
from formats.fields import Data
from formats.request.schedule import written
from formats.units import FORCE, LENGTH, Units
from solver.building import GRAVITY

_DEMAND_POINTS = 34


def direction_figures(curves: Sequence[Curve], design_shear: float | None, units: Units) -> Data:
    first, *others = (_curve(curve, design_shear, units) for curve in curves)
    return first | {"negative": others[0] if others else None}


def overall(curves: Sequence[Curve], is_whole: bool) -> list[Data]:
    """Each hazard's worst. `is_whole` says that both directions have a curve."""
    found = []
    for outcomes in zip(*(curve.outcomes for curve in curves), strict=True):
        level, met = max(own.best_level for own in outcomes), [own.is_met for own in outcomes]
        is_known = (is_whole and all(own.is_known for own in outcomes)) or LEVELS[
            level
        ] == "collapse"
        found.append(
            _hazard(outcomes[0])
            | {
                "level": LEVELS[level] if is_known else None,
                "objective_met": False if False in met else (is_whole and all(met)) or None,
            }
        )
    return found


def _curve(curve: Curve, design_shear: float | None, units: Units) -> Data:
    capacity, length, force = curve.capacity, units.size(LENGTH), units.size(FORCE)
    found: Data = {
        "capacity_curve": np.column_stack(
            [capacity.roof / length, capacity.shear / force]
        ).tolist(),
        "capacity_spectrum": np.column_stack([capacity.Sd / length, capacity.Sa]).tolist(),
        "participation": capacity.participation,
        "mass_ratio": capacity.mass_ratio,
        "peak_shear": float(capacity.shear.max()) / force,
        "hazards": [_outcome(outcome, units) for outcome in curve.outcomes],
    }
    if curve.stands:
        (ultimate, cause), yielding = curve.ultimate, curve.yielding
        knee = (
            capacity.slope
            * yielding
            / capacity.participation
            * capacity.weight
            * capacity.mass_ratio
        )
        found |= {
            "period": capacity.period,
            "yield_point": [yielding / length, knee / force],
            "ultimate": {"displacement": ultimate / length, "cause": cause},
            "ductility": ultimate / yielding,
            "overstrength": float(capacity.shear.max()) / design_shear if design_shear else None,
            "sectors": {
                name: own / length
                for name, own in zip(SECTORS, sector_limits(yielding, ultimate), strict=True)
            },
        }
    if push := curve.push:
        reason = wording.ending(push, units)
        found["end"] = {
            "reason": push.path.ending,
            "collapse": capacity.collapses,
            "message": f"{reason[0].upper()}{reason[1:]}.",
        }
        found |= {
            "mode_shape": (push.mode.shape / push.mode.shape[-1]).tolist(),
            "pattern": push.pattern.tolist(),
        }
        found["hinges"] = _hinges(push, curve.outcomes, units)
    return found


def _hazard(outcome: Outcome) -> Data:
    hazard = outcome.hazard
    return {"name": hazard.name, "factor": hazard.factor, "objective": LEVELS[hazard.objective]}


def _outcome(outcome: Outcome, units: Units) -> Data:
    capacity, length = outcome.curve.capacity, units.size(LENGTH)
    found = _hazard(outcome) | {
        "status": outcome.status,
        "performance_point": None,
        "level": LEVELS[outcome.best_level] if outcome.is_known else None,
        "objective_met": outcome.is_met,
        "sector": outcome.sector,
        "demand": _demand(outcome, length),
    }
    if outcome.curve.stands:
        own, by_fema = outcome.by_coefficients, outcome.by_fema
        found["fema_440"] = {"displacement": by_fema and by_fema / length}
        found["asce_41"] = {
            "displacement": own.Sd * capacity.participation / length,
            "Te": own.Te,
            "strength_ratio": own.strength_ratio,
            "C1": own.C1,
            "C2": own.C2,
        }
    if not outcome.points:
        return found | {"capacity_over_demand": outcome.capacity_over_demand}
    point = outcome.points[0]
    knee = float(capacity.yield_point(np.array([point.Sd]))[0])
    found["performance_point"] = {
        "Sd": point.Sd / length,
        "Sa": point.Sa,
        "displacement": outcome.roof / length,
        "base_shear": point.Sa * capacity.weight * capacity.mass_ratio / units.size(FORCE),
        "damping": point.damping / 100,
        "period": point.period,
        "SR_A": point.SR_A,
        "SR_V": point.SR_V,
        "yield_point": [knee / length, knee * capacity.slope],
        "ductility": point.Sd / knee,
    }
    return found | (_damage(outcome.damage, units) if outcome.damage else {})


def _demand(outcome: Outcome, length: float) -> Data:
    """As Sd and Sa: elastic, and with the damping at the point, or else at the curve's end."""
    curve, demand, spectrum = outcome.curve, outcome.demand, outcome.demand.spectrum
    point = outcome.points[0] if outcome.points else None
    if not point and curve.stands:
        end = curve.capacity.Sd[curve.capacity.Sa > 0][-1:]
        trials = trial_points(curve.capacity, demand, BEHAVIORS[curve.behavior], end)
        point = Point(*trials[:, 0].tolist()) if len(end) else None
    SR_A, SR_V = (point.SR_A, point.SR_V) if point else (1.0, 1.0)
    own = [point.period] if point and outcome.points else []
    # The reduced plateau ends at its own corner, and the curve must pass through the point.
    periods = np.union1d(
        plotted_periods(spectrum, max(own, default=0.0), _DEMAND_POINTS).clip(1e-9),
        [spectrum.Tp * SR_V / SR_A, *own],
    )
    to_Sd = GRAVITY * (periods / (2 * np.pi)) ** 2 / length
    spectra = {"elastic": demand.at(periods), "reduced": demand.at(periods, SR_A, SR_V)}
    return {name: rounded(np.column_stack([Sa * to_Sd, Sa])) for name, Sa in spectra.items()}


def _damage(damage: Damage, units: Units) -> Data:
    rows = zip(
        damage.push.model.members.building.stories,
        damage.drifts.tolist(),
        damage.center_drifts.tolist(),
        damage.shears.tolist(),
        strict=True,
    )
    return {
        "max_drift": float(damage.drifts[:, 0].max()),
        "stories": [
            {
                "name": story.name,
                "drift": total,
                "inelastic_drift": part,
                "center_drift": center,
                "shear": shear / units.size(FORCE),
            }
            for story, (total, part), center, shear in rows
        ],
        "hinge_states": dict.fromkeys(STATES[1:], 0) | Counter(damage.states.values()),
    }


def _hinges(push: Push, outcomes: Sequence[Outcome], units: Units) -> list[Data]:
    damages, found = [own.damage if own.points else None for own in outcomes], []
    for index, step in hinge_order(push).items():
        site = push.model.sites[index]
        member = site.member
        found.append(
            {
                "type": member.type,
                "story": push.model.members.building.stories[member.story].name,
                **written(member.place, units),
                "where": site.where,
                "mode": site.mode,
                "displacement": float(push.path.roof[step]) / units.size(LENGTH),
                "base_shear": float(push.path.load[step]) / units.size(FORCE),
                "states": [own and own.states.get(index, STATES[0]) for own in damages],
                "deformations": [own and own.deformation(index) for own in damages],
            }
        )
    return found
