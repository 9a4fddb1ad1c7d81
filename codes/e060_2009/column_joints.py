"""A column against the beams that meet it: which is the stronger, and the shear between them."""

import math

from codes.e060_2009 import clauses
from codes.e060_2009.cages import Profile
from codes.e060_2009.clauses import FRAMES
from codes.e060_2009.column_lines import Column
from codes.e060_2009.columns import ColumnDemand, Shaft
from codes.e060_2009.joints import Joint, joint_ratings
from codes.e060_2009.ratings import Rating
from formats.units import MOMENT


def axis_in(other: Column, column: Column, axis: int) -> int:
    return (axis + round((other.frame.angle - column.frame.angle) / 90)) % 2


def beam_limit(column: Column, end: int, axis: int) -> float:
    """The beams' nominal moments, shared with the next column by stiffness."""
    other, moment = (
        (column.above, column.top[axis].moment) if end else (column.below, column.foot[axis].moment)
    )

    def stiffness(own: Column) -> float:
        shape = own.frame.section.shape
        return (shape.i33, shape.i22)[axis_in(own, column, axis)] / own.height

    return (
        moment / (1 + (stiffness(other) / stiffness(column) if other else 0.0))
        if moment
        else math.inf
    )


def _binds(profile: Profile, demand: ColumnDemand, axis: int) -> bool:
    light = clauses.LIGHT_AXIAL * profile.concrete.fc * profile.shape.area
    return demand.rules[axis] is FRAMES and demand.seismic_axial[1] > light


def _from_above(column: Column, axis: int) -> float:
    above = column.above
    return above.shaft.strengths[axis_in(above, column, axis)][0] if above and above.shaft else 0.0


def wanted_moments(column: Column, profile: Profile, demand: ColumnDemand) -> list[float]:
    """What the column above leaves to it at its top, and half of what its other joints need."""
    return [
        max(
            clauses.STRONG_COLUMN * column.top[axis].moment - _from_above(column, axis),
            clauses.STRONG_COLUMN * column.foot[axis].moment / 2,
            *(clauses.STRONG_COLUMN * own.sides[axis].moment / 2 for own in column.landings),
        )
        * _binds(profile, demand, axis)
        for axis in (0, 1)
    ]


def strong_column_ratings(column: Column, shaft: Shaft) -> list[Rating]:
    """Where the beams are the stronger the norm asks for hoops over the whole height, which the
    confinement check then holds both columns to."""
    return [rating for joint in column.joints for rating in _strong_at(column, shaft, joint)]


def mark_weak(column: Column, shaft: Shaft) -> None:
    """Marks both columns of each of its joints whose beams are the stronger."""
    for joint in column.joints:
        if any(own.status != "pass" for own in _strong_at(column, shaft, joint)):
            column.is_weak = True
            if column.above and joint.sides is column.top:
                column.above.is_weak = True


def _strong_at(column: Column, shaft: Shaft, joint: Joint) -> list[Rating]:
    return [
        Rating(
            "strong-column",
            f"1.2 times the beams' strength {joint.where}, over the columns'",
            clauses.STRONG_COLUMN * side.moment,
            shaft.strengths[axis][0] + _from_above(column, axis)
            if joint.sides is column.top
            else 2 * shaft.strengths[axis][0],
            MOMENT,
            "warning",
        )
        for axis, side in enumerate(joint.sides)
        if side.moment and _binds(shaft.cage.profile, shaft.demand, axis)
    ]


def column_joint_ratings(column: Column, profile: Profile, demand: ColumnDemand) -> list[Rating]:
    return [
        rating
        for sides, height, where in column.joints
        for axis in (0, 1)
        if demand.rules[axis] is FRAMES and sides[axis].moment
        for rating in joint_ratings(profile, sides, axis, height, where)
    ]
