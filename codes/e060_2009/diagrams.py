"""Interaction diagrams of the columns and walls that are nearest to their strength."""

import numpy as np

from codes.e060_2009.column_lines import Column
from codes.e060_2009.design import Design
from codes.e060_2009.wall_design import WallPier
from codes.rounding import rounded
from formats.fields import Data
from formats.units import FORCE, LENGTH, MOMENT, Units
from solver.arrays import Floats
from solver.interaction import Surface

_MOST_DIAGRAMS, _MOST_DEMANDS, _LEVELS = 12, 40, 25
_AXES = ("M3", "M2")


def interaction_figures(design: Design, units: Units) -> list[Data]:
    """Of each column section and each size of wall, its worst member; the worst first."""
    worst: dict[object, tuple[float, int, Column | WallPier]] = {}
    members: list[Column | WallPier] = [*design.columns, *design.walls]
    for index, member in enumerate(members, len(design.beams)):
        if rated := member.worst.get(f"{member.type}-interaction"):
            kind: object = member.section
            if isinstance(member, WallPier):
                kind = round(member.pier.thickness, 3), round(member.pier.length, 3)
            if kind not in worst or rated[1] > worst[kind][0]:
                worst[kind] = rated[1], index, member
    return [
        {"member": index}
        | (_column(member, units) if isinstance(member, Column) else _wall(member, units))
        for _, index, member in sorted(worst.values(), key=lambda own: -own[0])[:_MOST_DIAGRAMS]
    ]


def _column(column: Column, units: Units) -> Data:
    assert column.shaft
    shaft, cage, length = column.shaft, column.shaft.cage, units.size(LENGTH)
    demands = [
        _demands(shaft.moments[:, :, axis], shaft.demand.axial, shaft.usage) for axis in (0, 1)
    ]
    diameters = [bar.diameter for bar in cage.bars.each]
    return {
        "curves": [
            _curve(name, cage.surfaces, way, own, units)
            for name, way, own in zip(_AXES, np.eye(2), demands, strict=True)
        ],
        "outline": rounded(np.array(cage.profile.shape.outline) / length),
        "bars": rounded(np.column_stack([cage.positions, diameters]) / length),
    }


def _wall(wall: WallPier, units: Units) -> Data:
    assert wall.panel
    cage, demand = wall.panel.cage, wall.panel.demand
    planes = zip(_AXES, (cage.surfaces, cage.cross_surfaces), wall.panel.usage, strict=True)
    return {
        "curves": [
            _curve(name, surfaces, np.eye(2)[0], _demands(moments, demand.axial, usage), units)
            for axis, (name, surfaces, usage) in enumerate(planes)
            for moments in [demand.moments[:, :, axis]]
        ],
        "outline": rounded(cage.blade.outline / units.size(LENGTH)),
    }


def _curve(
    name: str, surfaces: tuple[Surface, Surface], way: Floats, demands: Floats, units: Units
) -> Data:
    sizes = units.size(MOMENT), units.size(FORCE)
    nominal, design = (rounded(_outline(own, way) / sizes) for own in surfaces)
    return {"axis": name, "nominal": nominal, "design": design, "demands": rounded(demands / sizes)}


def _outline(surface: Surface, way: Floats) -> Floats:
    """(points, 2): M and P where the other moment is zero, up one side and down the other."""
    if surface.contours.shape[1] == 2:
        ahead, behind = surface.contours[:, :, 0].T
    else:
        ahead, behind = (sign * surface.moment(surface.loads, sign * way) for sign in (1, -1))
    even = np.linspace(0, len(ahead) - 1, _LEVELS).round().astype(np.intp)
    up, down = (
        np.column_stack([moments, surface.loads])[np.union1d(even, [np.abs(moments).argmax()])]
        for moments in (ahead, behind)
    )
    return np.vstack([up, down[::-1], up[:1]])


def _demands(moments: Floats, axial: Floats, usage: Floats) -> Floats:
    """(points, 2): the governing one first, then the extremes, then the next nearest to failing."""
    points, order = np.column_stack([moments.ravel(), axial.ravel()]), np.argsort(-usage.ravel())
    ranked = [int(usage.argmax()), *points.argmin(axis=0), *points.argmax(axis=0), *order]
    return np.array([*dict.fromkeys(map(tuple, points[ranked].tolist()))][:_MOST_DEMANDS])
