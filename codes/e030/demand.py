"""Design forces and amplified displacements along each axis, once R is settled."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from codes.e030 import dynamic, static
from codes.e030.study import Effects, Study
from formats.request.surroundings import AXES
from solver.arrays import Floats, first_largest, sum_from_top


@dataclass(frozen=True)
class Factors:
    Ia: float = 1.0
    Ip: float = 1.0

    @property
    def regular(self) -> bool:
        return self.Ia == 1 and self.Ip == 1


@dataclass(frozen=True)
class Movement:
    """Amplified and never scaled, by story."""

    drift: Floats
    """The ratio to the story's height, at the worst point of the plan."""
    center_drift: Floats
    worst_point: Floats
    displacement: Floats


@dataclass(frozen=True)
class Demand:
    R: float
    C: float
    static_shear: float
    static_forces: Floats
    dynamic_shear: float | None
    """Unscaled: the smaller of the eccentric cases. None without a modal analysis."""
    scale_factor: float
    base_shear: float
    """For design, and without the perpendicular component."""
    shear: Floats
    floor_force: Floats
    overturning: Floats
    movement: Movement | None
    """None where the stories' stiffness is unknown."""
    factors: list[float]
    """From each elastic eccentric case to its design forces."""


def demands(study: Study, factors: Factors) -> list[Demand]:
    reductions = [choice.R0 * factors.Ia * factors.Ip for choice in study.systems]
    amplifications = [study.site.spectrum.static_C(period) for period in study.periods]
    floor = study.edition.least_C_over_R
    static_shears = [
        static.base_shear(study.basis.ZUS, C, R, study.weight, floor)
        for C, R in zip(amplifications, reductions, strict=True)
    ]
    is_modal = study.structure.has_stiffness and not study.is_static
    scales = [
        _scales(study, axis, reductions[axis], static_shears[axis], factors) if is_modal else [1.0]
        for axis in (0, 1)
    ]
    found = []
    for axis, R in enumerate(reductions):
        forces = static_shears[axis] * study.patterns[axis]
        dynamic_shear, base_shear = None, static_shears[axis]
        shear = sum_from_top(forces)
        design = [shear, forces, sum_from_top(shear * study.building.heights)]
        if is_modal:
            bases = [case.shear[study.building.grade] / R for case in study.eccentric_cases[axis]]
            dynamic_shear = float(min(bases))
            base_shear = float(max(np.multiply(bases, scales[axis])))
            own, across = np.divide(scales[axis], R), max(scales[1 - axis]) / reductions[1 - axis]
            design = [
                _envelope(study, axis, quantity, own, across)
                for quantity in (
                    lambda e: e.shear,
                    lambda e: e.floor_force,
                    lambda e: e.overturning,
                )
            ]
        found.append(
            Demand(
                R,
                amplifications[axis],
                static_shears[axis],
                forces,
                dynamic_shear,
                max(scales[axis]),
                base_shear,
                design[0],
                design[1],
                design[2],
                _movement(study, axis, factors) if study.structure.has_stiffness else None,
                [scale / R for scale in scales[axis]]
                if is_modal
                else [static_shears[axis] / (study.basis.ZUS * amplifications[axis] * study.weight)]
                * 2,
            )
        )
    return found


def _scales(
    study: Study, axis: int, R: float, static_shear: float, factors: Factors
) -> list[float]:
    given, grade = study.options.get("scale_factor"), study.building.grade
    return [
        given[AXES[axis]]
        if given
        else dynamic.scale_factor(float(case.shear[grade]) / R, static_shear, factors.regular)
        for case in study.eccentric_cases[axis]
    ]


def _movement(study: Study, axis: int, factors: Factors) -> Movement:
    # R divides the forces and multiplies the displacements, so only this factor is left.
    factor = dynamic.displacement_factor(study.edition, factors.regular)
    own, heights = np.full(len(study.eccentric_cases[axis]), factor), study.building.heights
    at_edges = _envelope(study, axis, lambda effects: effects.point_drift, own, factor)
    return Movement(
        at_edges.max(axis=1) / heights,
        _envelope(study, axis, lambda effects: effects.center_drift, own, factor) / heights,
        study.drift_points[axis][np.arange(len(heights)), first_largest(at_edges)],
        _envelope(study, axis, lambda effects: effects.point_displacement, own, factor).max(axis=1),
    )


def _envelope(
    study: Study, axis: int, quantity: Callable[[Effects], Floats], own: Floats, across: float
) -> Floats:
    """The larger of the eccentric cases, each times its own factor, with the perpendicular
    earthquake where the edition adds it."""
    cases = zip(study.eccentric_cases[axis], own, strict=True)
    worst = np.max([factor * np.abs(quantity(case)) for case, factor in cases], axis=0)
    if not (share := study.edition.orthogonal_share):
        return worst
    perpendicular = across * quantity(study.perpendicular_cases[axis])
    return dynamic.with_orthogonal(worst, perpendicular, share, study.is_static)
