"""The capacity spectrum method: damping, the reduced demand, and where it meets the capacity."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from codes.atc_40.capacity import Capacity, secant_period
from codes.e030.spectrum import PLATEAU, Spectrum, amplification
from solver.arrays import Floats

_HYSTERETIC, _VISCOUS, _MOST_ON_FALL = 63.7, 5.0, 45.0
_TRIALS = 600


class Behavior(NamedTuple):
    """Tables 8-1 and 8-2. Past `full` damping, κ is `intercept` less `slope` times the loop."""

    kappa: float
    full: float
    intercept: float
    slope: float
    least_SR_A: float
    least_SR_V: float


BEHAVIORS = {
    "A": Behavior(1.0, 16.25, 1.13, 0.51, 0.33, 0.50),
    "B": Behavior(0.67, 25.0, 0.845, 0.446, 0.44, 0.56),
    "C": Behavior(0.33, 0.0, 0.33, 0.0, 0.56, 0.67),
}


def effective_damping(loop: Floats, behavior: Behavior) -> Floats:
    """Eq. 8-8, in percent."""
    is_full = _HYSTERETIC * loop <= behavior.full
    kappa = np.where(is_full, behavior.kappa, behavior.intercept - behavior.slope * loop)
    return kappa * _HYSTERETIC * loop + _VISCOUS


def reductions(damping: Floats, behavior: Behavior) -> tuple[Floats, Floats]:
    """Eqs. 8-9 and 8-10: SR_A and SR_V."""
    SR_A = ((3.21 - 0.68 * np.log(damping)) / 2.12).clip(behavior.least_SR_A, 1)
    SR_V = ((2.31 - 0.41 * np.log(damping)) / 1.65).clip(behavior.least_SR_V, 1)
    return np.where(damping > _VISCOUS + 1e-6, SR_A, 1.0), SR_V


@dataclass(frozen=True)
class Demand:
    """E.030's elastic spectrum, in g. It takes no credit for very short periods."""

    spectrum: Spectrum
    factor: float
    """The hazard's, times U."""

    def at(self, period: Floats, SR_A: Floats | float = 1.0, SR_V: Floats | float = 1.0) -> Floats:
        own = self.spectrum
        norm, study = amplification(period, own.Tp, own.TL), own.C(period, rising=False)
        falling = norm * np.maximum(own.Tp / period, 1.0)
        reduced = np.minimum(SR_A * PLATEAU, SR_V * falling)
        reduced = np.where(study > norm * (1 + 1e-9), SR_V * study, reduced)
        return self.factor * own.Z * own.S * reduced


class Point(NamedTuple):
    Sd: float
    Sa: float
    period: float
    damping: float
    """In percent."""
    SR_A: float
    SR_V: float
    demand: float
    """The reduced spectrum at this period. It equals Sa at a performance point."""


def trial_points(capacity: Capacity, demand: Demand, behavior: Behavior, Sd: Floats) -> Floats:
    """(fields of `Point`, trials)"""
    Sa, loop = capacity.acceleration(Sd), capacity.hysteresis(Sd)
    has_fallen = Sa < capacity.peak_before(Sd) * (1 - 1e-6)
    damping = effective_damping(
        np.where(has_fallen, loop.clip(0, _MOST_ON_FALL / _HYSTERETIC), loop), behavior
    )
    period, factors = secant_period(Sd, Sa), reductions(damping, behavior)
    return np.array([Sd, Sa, period, damping, *factors, demand.at(period, *factors)])


def performance_points(capacity: Capacity, demand: Demand, behavior: Behavior) -> list[Point]:
    """Procedure A's point, solved exactly, and then any that lie farther on. Substitution can
    swing about the point for ever, so the curve is scanned instead."""

    def margin(Sd: Floats) -> Floats:
        _, Sa, *_, needed = trial_points(capacity, demand, behavior, Sd)
        return Sa - needed

    roots = []
    for Sd in crossings(capacity, margin):
        # Eq. 8-6 takes a fall for damping, and so finds roots part of the way down a drop, where
        # no building can rest. It rests at the foot, if the demand is still met there.
        if not (drop := capacity.drop_around(Sd)):
            roots.append(Sd)
        elif drop[1] < capacity.Sd[-1] and margin(np.array(drop[1:]))[0] >= 0:
            roots.append(drop[1])
    found = trial_points(capacity, demand, behavior, np.unique(roots))
    return [Point(*own) for own in found.T.tolist()]


def crossings(capacity: Capacity, margin: Callable[[Floats], Floats]) -> list[float]:
    """Each Sd at which `margin` rises through zero."""
    from scipy.optimize import brentq  # slow to import, and every command loads this plugin

    end = capacity.Sd[-1]
    even, small = np.linspace(0, end, _TRIALS)[1:], np.geomspace(1e-9 * end, end / 10, _TRIALS // 4)
    trials = np.unique(np.concatenate([capacity.Sd[1:], even, small]))
    is_met = margin(trials) >= 0
    return [
        brentq(lambda Sd: margin(np.array([Sd]))[0], *trials[index : index + 2], xtol=1e-10 * end)
        for index in np.flatnonzero(~is_met[:-1] & is_met[1:])
    ]
