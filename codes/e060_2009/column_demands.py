"""What each column must resist, from the analysis."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from codes.e060_2009 import clauses
from codes.e060_2009.actions import PATTERNS, Actions, Effects
from codes.e060_2009.beam_ends import IN_PLANE
from codes.e060_2009.column_joints import (
    beam_limit,
)
from codes.e060_2009.column_lines import Column
from codes.e060_2009.columns import ColumnDemand
from codes.e060_2009.ratings import unrated
from formats.units import FORCE, MOMENT, NUMBER
from solver.arrays import Floats, Ints, components, sum_by
from solver.building import Building
from solver.forces.cuts import M2, M3, V2, V3, P
from solver.forces.posts import Posts
from solver.model import Model
from solver.plans import plan_ends


def column_demands(
    actions: Actions, posts: Posts, nodes: Ints, columns: Sequence[Column], analysed: Effects
) -> Iterator[tuple[Column, ColumnDemand]]:
    """Sets each column's figures. One that only confines masonry has no demand."""
    building = actions.study.block.bare
    ends = plan_ends(building, [column.frame for column in columns])
    factors = actions.seismic_factors(posts.story, ends, framed=True)
    effects = actions.for_design(analysed, factors[:, np.repeat(posts.length_post, 2)], True)
    first, forces = 2 * posts.first, effects.combinations()
    axial, moments = -forces[:, :, P], np.ascontiguousarray(forces[:, :, [M3, M2]])

    def peak(values: Floats) -> Floats:
        return np.maximum.reduceat(values, first[:-1])

    seismic = np.column_stack(
        [-peak(-axial[PATTERNS:].min(axis=0)), peak(axial[PATTERNS:].max(axis=0))]
    ).tolist()
    shears, caps = (
        peak(effects.largest(quakes)[:, [V2, V3]]).tolist() for quakes in (1.0, clauses.SHEAR_CAP)
    )
    clear, curvatures = sum_by(posts.length_post, posts.clear), []
    for own in (peak(np.abs(forces[0])), peak(effects.largest())):
        # The shear is the moment's slope, which tells single curvature from double.
        curvatures.append(
            (1 - own[:, [V2, V3]] * clear[:, None] / (own[:, [M3, M2]] + 1.0)).clip(-1, 1)
        )
    sustained = (
        (-1.4 * effects.dead[first[:-1], P] / axial[0, first[:-1]].clip(1.0)).clip(0, 1).tolist()
    )
    unbraced, shortest = (
        _unbraced(actions.structure.mesh.model, nodes, clear).tolist(),
        posts.shortest.tolist(),
    )
    least, greatest = analysed.extremes()
    low, high, plain = (
        (-peak(greatest[:, P])).tolist(),
        peak(-least[:, P]).tolist(),
        peak(np.maximum(-least, greatest)).tolist(),
    )
    curvature, strongest = (
        np.stack(curvatures, axis=1).tolist(),
        factors.max(axis=0).tolist(),
    )
    turns = np.radians([column.frame.angle for column in columns])[:, None] + (
        0,
        np.pi / 2,
    )
    directions = np.stack([np.cos(turns), np.sin(turns)], axis=2)
    axes, walls = (
        actions.axis_of(directions).tolist(),
        _walls(building, posts.story, ends[:, 0], directions),
    )
    for index, column in enumerate(columns):
        column.figures = {
            "Pu": ({"least": low[index], "greatest": high[index]}, FORCE),
            "Mu": ({"M3": plain[index][M3], "M2": plain[index][M2]}, MOMENT),
            "Vu": ({"V2": plain[index][V2], "V3": plain[index][V3]}, FORCE),
            "seismic_factor": (strongest[index], NUMBER),
        }
        rules = [
            None if wall else actions.rule_sets[axis]
            for axis, wall in zip(axes[index], walls[index], strict=True)
        ]
        column.in_wall = any(walls[index])
        if (
            set(walls[index]) - {""} == {"masonry"}
            and not column.meets_beams
            and column.frame.material.kind == "concrete"
        ):
            column.ratings = [
                unrated("masonry-confinement", "what confines masonry is not designed")
            ]
            continue
        is_whole = first[index + 1] - first[index] == 2
        limits = [
            [beam_limit(column, end, axis) if is_whole else math.inf for end in (0, 1)]
            for axis in (0, 1)
        ]
        places = slice(first[index], first[index + 1])
        yield (
            column,
            ColumnDemand(
                axial[:, places],
                moments[:, places],
                tuple(seismic[index]),
                curvature[index],
                sustained[index],
                shears[index],
                caps[index],
                shortest[index],
                unbraced[index],
                rules,
                limits,
            ),
        )


def _unbraced(model: Model, nodes: Ints, clear: Floats) -> Floats:
    """A column that passes a floor untouched buckles over both stories."""
    _, below, above = np.intersect1d(nodes[:, 1], nodes[:, 0], return_indices=True)
    joint = nodes[below, 1]
    free = (
        (model.uses[joint] == 2) & (model.diaphragm[joint] < 0) & ~np.isin(joint, model.slabs.nodes)
    )
    chain = components(len(nodes), np.column_stack([below, above])[free])
    return sum_by(chain, clear)[chain]


def _walls(building: Building, story: Ints, at: Floats, directions: Floats) -> list[list[str]]:
    """By column and axis: the material of a wall that it stands in, if one runs that way."""
    found = np.full((len(at), 2), "", object)
    for wall, (start, end) in zip(building.walls, plan_ends(building, building.walls), strict=True):
        length = math.dist(start, end)
        along, offsets = (end - start) / length, at - start
        reach = offsets @ along
        stands = np.linalg.norm(offsets - reach.clip(0, length)[:, None] * along, axis=1) <= 0.02
        stands &= np.isin(story, wall.stories)
        found[
            stands[:, None] & (np.abs(directions @ along) >= IN_PLANE) & (found != "concrete")
        ] = wall.material.kind
    return found.tolist()
