"""How the building is held: fixed at the base, unless supports say otherwise."""

from functools import cache

import numpy as np
import shapely

from solver.arrays import Floats, Ints
from solver.building import Building, Support
from solver.errors import Problem, refuse
from solver.geometry import TOLERANCE, hull_of
from solver.mesh.diaphragms import floor_of
from solver.model import IN_PLANE

_FIRM = 1e13
"""A floor that is held in plan is held by a spring, so that its mass and its diaphragm remain."""


def support_stiffness(
    building: Building, xyz: Floats, feet: Ints, shell_nodes: Ints, tied: Ints
) -> Floats:
    """(nodes, 6). A support with a place overrides one without; of equals, the later counts.

    One without a place is under the `feet` of columns, braces and walls.
    """
    stiffness = np.zeros((len(xyz), 6))
    base = feet[xyz[feet, 2] == 0]
    stiffness[base] = np.inf
    problems = []
    unplaced_spring, covered = None, np.zeros(len(xyz), bool)
    at_level = cache(lambda z: np.flatnonzero(np.abs(xyz[:, 2] - z) <= TOLERANCE))
    for support in sorted(building.supports, key=lambda support: support.place is not None):
        if support.place is None:
            stiffness[base] = support.stiffness
            unplaced_spring = support if _has_springs(support) else None
            continue
        line = np.array(support.place) - building.origin
        footing = hull_of(line)
        for story in support.stories or (-1,):
            nodes = at_level(building.levels[story + 1] - support.drop)
            nodes = nodes[shapely.dwithin(footing, shapely.points(xyz[nodes, :2]), 2 * TOLERANCE)]
            if not len(nodes):
                where = f" on {building.story_names([story])}" if support.stories else ""
                problems.append(Problem(support.ref, f"Nothing stands on this support{where}."))
                continue
            stiffness[nodes] = np.outer(_shares(xyz[nodes, :2] - line[0]), support.stiffness)
            covered[nodes] = True
    raised = np.flatnonzero((floor_of(building, xyz) >= 0) | (tied >= 0))[:, None], IN_PLANE
    stiffness[raised] = np.nan_to_num(stiffness[raised], posinf=_FIRM)

    wall_feet = np.intersect1d(base, shell_nodes) if unplaced_spring else base[:0]
    if unplaced_spring and not covered[wall_feet].all():
        x, y = xyz[wall_feet[~covered[wall_feet]][0], :2] + building.origin
        text = (
            f"A spring with no place acts under each column, and says nothing of the wall at "
            f"({x:g}, {y:g}) m. Give each wall a support with 'from' and 'to'."
        )
        problems.append(Problem(unplaced_spring.ref, text))
    refuse(problems)
    return stiffness


def _has_springs(support: Support) -> bool:
    return any(0 < value < np.inf for value in support.stiffness)


def _shares(offsets: Floats) -> Floats:
    """Each node's share of a footing, by the length that it serves.

    Such shares alone rock too stiffly, as they put too much at the ends. Where it can, a correction
    gives them the footing's own second moment.
    """
    if len(offsets) == 1:
        return np.ones(1)
    distance = np.linalg.norm(offsets, axis=1)
    order = np.argsort(distance)
    gaps = np.diff(distance[order])
    shares = np.empty(len(offsets))
    shares[order] = (np.append(gaps, 0) + np.append(0, gaps)) / (2 * gaps.sum())
    if len(offsets) == 2:
        return shares
    position = 2 * (distance - distance.min()) / gaps.sum() - 1
    powers = position ** np.arange(3)[:, None]
    corrected = shares * (np.linalg.solve(powers * shares @ powers.T, [1, 0, 1 / 3]) @ powers)
    return corrected if corrected.min() > 0.1 * shares.min() else shares
