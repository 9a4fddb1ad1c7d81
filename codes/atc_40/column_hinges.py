"""A column's hinges: axial load with both moments at each end, and brittle shear between them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from codes.atc_40 import backbones
from codes.atc_40.limits import ENDLESS, HARDENING, hardening, overridden, slot_limits
from codes.atc_40.members import Member, Members, Site
from codes.e060_2009 import clauses
from codes.e060_2009.cages import Cage, cage_of
from codes.e060_2009.column_lines import Column
from formats.request.reinforcement import legs_of, spacings
from solver.arrays import Floats, Ints
from solver.building import Frame
from solver.forces.cuts import M2, M3, V2, V3, P
from solver.pushover.gauges import Gauges
from solver.pushover.hinges import NO_GAUGE, UNLIMITED, Hinge, box_facets, hull_facets

CRUSHING = 0.005
"""Of its depth: the plastic shortening at which a section is taken to have crushed."""
_LOADS = (0.0, 0.08, 0.16, 0.25, 0.35, 0.45, 0.6, 0.8)
"""Of the squash load: where the surface of strength is cut into facets."""
_INSIDE = 1e-4


@dataclass(frozen=True)
class _Strength:
    """By axis: bending in the plane of the depth, and then across the width."""

    facets: Floats
    moments: list[float]
    """Under gravity."""
    flexure: list[Floats]
    shears: list[float]
    in_shear: list[Floats]
    crushing: float = UNLIMITED


def column_sites(members: Members, gauges: Gauges, designed: list[Column] | None) -> Iterator[Site]:
    posts = members.posts
    if not members.columns:
        return
    numbers = gauges.on_frames(replace(posts.places, distance=_distances(members))).reshape(
        -1, 2, 6
    )
    hosts = {(own, pier.story): pier for pier in members.piers for own in pier.columns}
    for index, (member, frame) in enumerate(
        zip(members.columns, members.column_frames, strict=True)
    ):
        axes = [0, 1]
        if pier := hosts.get((int(posts.member[index]), member.story)):
            # In the wall's plane it is part of the wall's hinges.
            turn = math.radians(frame.angle)
            axes = [int(abs(pier.along @ (math.cos(turn), math.sin(turn))) > math.sqrt(0.5))]
        for length in range(*posts.first[index : index + 2]):
            clear = float(posts.clear[length])
            if member.has_strength:
                strength = _given(member)
            elif designed and designed[index].shaft:
                strength = _from_bars(members, index, designed[index], clear)
            else:
                break
            yield from _sites(member, frame, strength, numbers[length], axes, clear)


def _distances(members: Members) -> Floats:
    """Hinges of a given moment are at the member's ends, and not at the beams' faces."""
    posts, distance = members.posts, members.posts.places.distance.copy()
    for index, (member, frame) in enumerate(
        zip(members.columns, members.column_frames, strict=True)
    ):
        if member.has_strength:
            foot, top, height = (
                2 * posts.first[index],
                2 * posts.first[index + 1] - 1,
                posts.height[index],
            )
            distance[foot] = distance[foot] * frame.rigid_zone + _INSIDE
            distance[top] = height - (height - distance[top]) * frame.rigid_zone - _INSIDE
    return distance


def _given(member: Member) -> _Strength:
    moment, shear = member.given["moment"], member.given.get("shear")
    return _Strength(
        box_facets((moment, moment), (moment, moment)),
        [moment] * 2,
        [np.array([ENDLESS] * 2)] * 2,
        [shear] * 2 if shear else [],
        [backbones.column(3, 0.0, 0.0)] * 2,
    )


def _from_bars(members: Members, index: int, column: Column, clear: float) -> _Strength:
    """Shear is brittle, and so keeps the specified strengths."""
    shaft, profile = column.shaft, column.shaft and column.shaft.cage.profile
    assert shaft
    assert profile
    assert column.reinforcement
    expected = replace(profile, concrete=members.expected(profile.concrete))
    cage = cage_of(expected, shaft.cage.bars, shaft.cage.given_positions, shaft.cage.spiral)
    hoops, load = column.reinforcement["hoops"], float(members.column_loads[index])
    pitch, flexure, shears, in_shear = spacings(hoops)[0], [], [], []
    for axis, (_, greatest) in enumerate(cage.moments(*shaft.demand.seismic_axial)):
        (width, _), d = profile.webs[axis], profile.depths[axis]
        legs = profile.web_legs(legs_of(hoops)[axis], axis) * hoops["bar"].area
        ratio = 0.0 if column.lacks_hoops else legs / (width * pitch)
        own = (
            shaft.concrete_shears[axis] if column.lacks_hoops else shaft.shear_strength(hoops, axis)
        )
        shears.append(members.columns[index].given.get("shear", max(own, 1.0)))
        from_beams = [clauses.PROBABLE * HARDENING * own for own in shaft.demand.beam_limits[axis]]
        plastic = sum(min(greatest, limit) for limit in from_beams) / clear
        condition = backbones.column_condition(plastic / shears[-1], ratio, pitch <= d / 2)
        v = backbones.shear_index(plastic, width * d, profile.concrete.fc)
        flexure.append(backbones.column(condition, ratio, v))
        in_shear.append(backbones.column(3, ratio * pitch / max(spacings(hoops)), v))
    moments = [max(least, 1.0) for least, _ in cage.moments(load, load)]
    return _Strength(_facets(cage), moments, flexure, shears, in_shear, CRUSHING * profile.larger)


@lru_cache(maxsize=256)
def _facets(cage: Cage) -> Floats:
    surface = cage.surfaces[0]
    loads = surface.loads
    levels = np.searchsorted(loads, [loads[0] / 2, *np.multiply(_LOADS, loads[-1])])
    rings = surface.contours[levels, ::3]
    points = np.column_stack([np.repeat(-loads[levels], rings.shape[1]), rings.reshape(-1, 2)])
    tips = np.column_stack([-loads[[0, -1]], surface.contours[[0, -1], 0]])
    return hull_facets(np.vstack([points, tips]))


def _sites(
    member: Member, frame: Frame, strength: _Strength, gauges: Ints, axes: list[int], clear: float
) -> Iterator[Site]:
    squash = (frame.material.strength or 1.0) * frame.section.shape.area
    light, heavy = backbones.COLUMN_LOADS
    loads = light * squash, heavy * squash

    def watched(at: int, forces: tuple[int, int]) -> tuple[int, int, int]:
        first, second, *_ = *(gauges[at, forces[axis]] for axis in axes), NO_GAUGE
        return gauges[at, P], first, second

    rows = [overridden(strength.flexure[axis], member.given)[:, None] for axis in axes]
    moments = [strength.moments[axis] for axis in axes]
    first, second, *_ = (
        *(hardening(*own, member.given) for own in zip(moments, rows, strict=True)),
        0.0,
    )
    facets = strength.facets if len(axes) == 2 else box_facets((moments[0], moments[0]))
    limits = slot_limits(*rows, crushing=strength.crushing)
    for at, where in enumerate(("foot", "top")):
        hinge = Hinge(watched(at, (M3, M2)), facets, limits, loads, (first, second), bears=True)
        yield Site(member, "flexure", where, hinge)
    if strength.shears:
        facets = box_facets(*((strength.shears[axis],) * 2 for axis in axes))
        limits = slot_limits(*(strength.in_shear[axis][:, None] for axis in axes), length=clear)
        hinge = Hinge(watched(0, (V2, V3)), facets, limits, loads, bears=True)
        yield Site(member, "shear", "span", hinge, clear)
