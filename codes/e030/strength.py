"""Shear area and shear strength of members, estimated from their sections alone."""

import math
from collections.abc import Callable, Hashable

import numpy as np

from formats.units import KGF_PER_CM2
from solver.arrays import Floats, tabulated
from solver.building import Material, Member, Wall
from solver.measures.uprights import Uprights

_TIMBER_SHEAR = 12 * KGF_PER_CM2


def shear_stress(material: Material) -> float:
    """Concrete: 0.53·√f'c (E.060). Masonry: 0.5·√f'm (E.070), both in kgf/cm². Steel: 0.6·fy."""
    if material.strength is None:
        return _TIMBER_SHEAR
    if material.kind == "steel":
        return 0.6 * material.strength
    return (0.53 if material.kind == "concrete" else 0.5) * math.sqrt(
        material.strength * KGF_PER_CM2
    )


def member_areas(uprights: Uprights) -> Floats:
    """(members, 2): the sections of columns, and of walls as far as they run along each axis."""
    return _by_member(uprights, _area)


def member_strengths(uprights: Uprights) -> Floats:
    return _by_member(uprights, _strength)


def _by_member(uprights: Uprights, measure: Callable[[Member, float, Floats], Floats]) -> Floats:
    """Columns of one section and angle are measured once."""
    return tabulated(
        zip(uprights.members, uprights.length, uprights.along, strict=True),
        lambda own: _kind(own[0]),
        lambda own: measure(*own),
    )


def _kind(member: Member) -> Hashable:
    return (member.section, member.angle) if member.kind == "column" else member


def _area(member: Member, length: float, along: Floats) -> Floats:
    if not isinstance(member, Wall):
        return np.full(2, member.section.shape.area * (member.kind == "column"))
    open_widths = [
        sum(
            other.width
            for other in member.openings
            if other.sill <= level < other.sill + other.height
        )
        for level in (opening.sill for opening in member.openings)
    ]
    return (length - max(open_widths, default=0.0)) * member.thickness * along**2


def _strength(member: Member, length: float, along: Floats) -> Floats:
    stress = shear_stress(member.material)
    if isinstance(member, Wall):
        return stress * _area(member, length, along)
    shape = member.section.shape
    if member.kind == "column":
        deep, wide = (min(area, 5 / 6 * shape.area) for area in (shape.shear2, shape.shear3))
        share = math.cos(math.radians(member.angle)) ** 2
        return stress * np.array([[share, 1 - share], [1 - share, share]]) @ (deep, wide)
    if member.material.kind == "masonry":
        # One of a panel's two struts. A panel that stops short of the beam holds no story.
        thickness = math.sqrt(12 * shape.i22 / shape.area)
        return stress * thickness * length / 2 * along**2 * (not member.drop[1])
    return stress * shape.area * np.abs(along)
