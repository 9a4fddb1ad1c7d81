"""Each hazard's checks along one direction, in whichever sense is the worse."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from codes.atc_40 import cautions, clauses, wording
from codes.atc_40.levels import COLLAPSE, LEVELS, MOST_STRENGTH_LOSS, drift_limits
from codes.atc_40.performance import Curve, Outcome
from codes.checks import STATUSES, Check, at_most
from codes.formulas import compared, measured, named, worked
from formats.units import LENGTH, Units

_FAR_PAST = 999.0
"""Stands for the use of a limit that is zero."""
_A_MODEL = "a pushover of the 3D model"


def direction_checks(axis: str, curves: Sequence[Curve], units: Units) -> Iterator[Check]:
    """`curves` are towards + and, unless the user brought the first, towards −."""
    for outcomes in zip(*(curve.outcomes for curve in curves), strict=True):
        name = outcomes[0].hazard.name
        for sense, check in _worst([_of_outcome(own, units) for own in outcomes]):
            message = f"In the {name} earthquake, {check.message}"
            details = {"hazard": name, "sense": sense}
            yield replace(check, direction=axis, message=message, details=details)
    of_curves = [(cautions.mechanism(own), cautions.higher_modes(own)) for own in curves]
    for sense, check in _worst(of_curves):
        yield replace(check, direction=axis, details={"sense": sense})


def _worst(by_sense: Iterable[Sequence[Check | None]]) -> Iterator[tuple[str, Check]]:
    """Of each kind of check that is made, with its sense."""

    def badness(item: tuple[str, Check]) -> tuple[int, float]:
        check = item[1]
        return STATUSES.index(check.status), round((check.value or 0.0) / (check.limit or 1.0), 6)

    for alike in zip(*by_sense, strict=True):
        if made := [(sense, check) for sense, check in zip("+-", alike, strict=False) if check]:
            yield max(made, key=badness)


def _of_outcome(outcome: Outcome, units: Units) -> list[Check | None]:
    """Short of the point, a limit that is passed stays passed, and one that holds says nothing."""

    def settled(check: Check | None) -> Check | None:
        has_failed = check and check.status == "fail" and outcome.status == "inconclusive"
        return check if outcome.points or has_failed else None

    limits = _drift(outcome, units), _hinges(outcome, units), _strength(outcome)
    return [
        _point(outcome, units),
        *map(settled, (*limits, cautions.infill(outcome))),
        cautions.other_methods(outcome, units),
    ]


def _point(outcome: Outcome, units: Units) -> Check:
    check = partial(Check, "performance-point", clauses.POINT)
    roof, push = units.show(outcome.roof, LENGTH), outcome.curve.push
    if outcome.points:
        more = " The demand crosses the curve again farther on." * (len(outcome.points) > 1)
        value = outcome.roof / units.size(LENGTH)
        return check("warning" if more else "pass", f"the roof moves {roof}.{more}", value=value)
    why = wording.ending(push, units) if push else "the curve that was given ends"
    if outcome.status == "inconclusive":
        message = f"the demand lies beyond the curve, which stops at {roof} because {why}."
        if outcome.best_level == COLLAPSE:
            message += " The level there is already collapse."
            return check("fail", message)
        is_stalled = push and push.path.ending == "stalled"
        needs = "a capacity curve from another program" if is_stalled else "a larger target_drift"
        return check("not_evaluated", message, needs=needs)
    if not outcome.curve.stands:
        return check("fail", f"there is no performance point, because {why}.")
    advice = f"At best the capacity is {outcome.capacity_over_demand:.0%} of the reduced demand."
    return check("fail", f"there is no performance point: at {roof} {why}.", advice=advice)


def _drift(outcome: Outcome, units: Units) -> Check:
    check, level = partial(Check, "performance-drift", clauses.DRIFT), outcome.hazard.objective
    if not (damage := outcome.damage):
        drift, limit = outcome.mean_drift, min(drift_limits(level, np.inf)[0], 1.0)
        lengths = outcome.roof, outcome.curve.building.elevations[-1]
        mean = worked("", "[D]/[hn]", drift, *(measured(own, LENGTH, units) for own in lengths))
        return check(
            "fail" if drift > limit else "not_evaluated",
            f"the mean drift is {drift:.4f}, and some story's is more.",
            value=drift,
            limit=limit,
            needs=_A_MODEL if drift <= limit else None,
            formula=compared(mean, "≤", limit),
        )
    drift, limit, story, is_inelastic = damage.worst_drift(level)
    name = outcome.curve.building.stories[story].name
    kind = "inelastic drift" if is_inelastic else "drift"
    return check(
        at_most(drift, limit),
        f"the {kind} of {name} is {drift:.4f}, and {_words(level)} allows {limit:.4f}.",
        story=name,
        value=drift,
        limit=limit,
        formula=compared(named("(Δi − Δe)/hi" if is_inelastic else "Δi/hi", drift), "≤", limit),
    )


def _hinges(outcome: Outcome, units: Units) -> Check:
    check, level = partial(Check, "hinge-limits", clauses.HINGES), outcome.hazard.objective
    if not (damage := outcome.damage):
        message = "a curve alone does not show the state of the members."
        return check("not_evaluated", message, needs=_A_MODEL)
    usage, worst = damage.worst_hinge(level)
    usage = min(usage, _FAR_PAST)
    # δ is a hinge's plastic rotation, strain or drift.
    limit = ("δIO", "((δIO + δLS)/2)", "δLS", "δCP")[level]
    formula = compared(named(f"δ/{limit}", usage), "≤", 1.0)
    if worst is None:
        return check("pass", "no member yields.", value=0.0, limit=1.0, formula=formula)
    if usage <= 1 and (count := list(damage.states.values()).count("yielded")):
        message = f"hinges with no limits to be judged by have yielded: {count}."
        return check("not_evaluated", message, needs="IO, LS and CP on each hinge that is given")
    site = damage.push.model.sites[worst]
    how = "is past" if usage == _FAR_PAST else f"is at {usage:.0%} of"
    return check(
        at_most(usage, 1.0),
        f"{wording.hinge_name(damage.push, site, units)}, {how} its limit for {_words(level)}.",
        story=outcome.curve.building.stories[site.member.story].name,
        value=usage,
        limit=1.0,
        formula=formula,
    )


def _strength(outcome: Outcome) -> Check:
    loss, most = outcome.strength_loss, MOST_STRENGTH_LOSS
    return Check(
        "strength-loss",
        clauses.STRENGTH,
        at_most(loss, most),
        f"the base shear has fallen by up to {loss:.0%} from its peak, and may fall {most:.0%}.",
        value=loss,
        limit=most,
        formula=compared(named("1 − V/Vmax", loss), "≤", most),
    )


def _words(level: int) -> str:
    return LEVELS[level].replace("-", " ")
