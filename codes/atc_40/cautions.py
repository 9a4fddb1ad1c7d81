"""Checks that may warn of a pushover, and never decide its verdict."""

from functools import partial

import numpy as np

from codes.atc_40 import clauses
from codes.atc_40.damage import STATES, Damage
from codes.atc_40.performance import Curve, Outcome
from codes.checks import Check, Status
from formats.units import LENGTH, Units
from solver.building import GRAVITY
from solver.response import spectral_response

_LONG_PERIOD, _MOST_MODAL_SHEAR, _SPREAD = 1.0, 1.3, 1.5
_caution = partial(Check, required=False)


def infill(outcome: Outcome) -> Check | None:
    """Infill sets no structural level, but its loss must not pass in silence."""
    if not (damage := outcome.damage) or not damage.push.model.members.block.panels:
        return None
    sites = damage.push.model.sites
    lost = {
        (member.story, frozenset(map(tuple, member.place.values())))
        for index, state in damage.states.items()
        if (member := sites[index].member).type == "infill" and state == STATES[-1]
    }
    message = f"panels of infill past their drift of 1/200, and lost: {len(lost)}."
    status: Status = "warning" if lost else "pass"
    return _caution("infill-drift", clauses.INFILL, status, message)


def other_methods(outcome: Outcome, units: Units) -> Check | None:
    if not outcome.points:
        return None
    capacity = outcome.curve.capacity
    others = {
        "FEMA 440": outcome.by_fema or np.inf,
        "ASCE 41": outcome.by_coefficients.Sd * capacity.participation,
    }
    name, roof = max(others.items(), key=lambda item: item[1])
    is_beyond = capacity.collapses and roof > capacity.roof[-1]
    status: Status = "warning" if is_beyond or roof > _SPREAD * outcome.roof else "pass"
    where = (
        "lies past the curve's end"
        if roof > capacity.roof[-1]
        else f"is {units.show(roof, LENGTH)}"
    )
    message = (
        f"the displacement by {name} {where}, against ATC-40's {units.show(outcome.roof, LENGTH)}."
    )
    return _caution("cross-check", clauses.CROSS_CHECK, status, message)


def mechanism(curve: Curve) -> Check | None:
    if not (push := curve.push) or len(curve.building.stories) - curve.building.grade < 2:
        return None
    stories = Damage(push, float(curve.capacity.roof[-1])).mechanisms()
    if not stories:
        return _caution(
            "story-mechanism",
            clauses.MODELLING,
            "pass",
            "No story mechanism forms.",
        )
    return _caution(
        "story-mechanism",
        clauses.MODELLING,
        "warning",
        f"By the curve's end a mechanism has formed in {curve.building.story_names(stories)}.",
        story=curve.building.stories[stories[0]].name,
        advice=(
            "Strengthen its columns or walls, so that the beams or the walls' bases yield first."
        ),
    )


def higher_modes(curve: Curve) -> Check | None:
    if not curve.stands:
        return None
    period, ratio = curve.capacity.period, _modal_shear_ratio(curve)
    message = f"The period is {period:.2f} s"
    if ratio:
        message += (
            f", and all the modes give a story up to {ratio:.2f} times the shear of the main one"
        )
    if period <= _LONG_PERIOD and (ratio or 0.0) <= _MOST_MODAL_SHEAR:
        return _caution("higher-modes", clauses.HIGHER_MODES, "pass", f"{message}.")
    advice = (
        "Past 1 s or 1.3 times, one load pattern is unreliable. Confirm it by a dynamic analysis."
    )
    return _caution(
        "higher-modes",
        clauses.HIGHER_MODES,
        "warning",
        f"{message}.",
        advice=advice,
    )


def _modal_shear_ratio(curve: Curve) -> float | None:
    if not (push := curve.push):
        return None
    modes = push.model.structure.modes(push.model.masses)
    every = GRAVITY * curve.basis.site.spectrum.accelerations(modes.period)
    shears = [
        spectral_response(modes, own, push.direction, "cqc").story_shear(push.direction)[
            curve.building.grade :
        ]
        for own in (every, every * (np.arange(len(every)) == push.mode.number))
    ]
    return min(float((shears[0] / shears[1].clip(1e-9)).max()), 999.0)
