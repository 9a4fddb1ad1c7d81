"""How much too stiff the walls' mesh may be, and the finer one that shows it."""

from dataclasses import replace

import numpy as np

from solver.building import Building
from solver.mesh.walls import EDGE_SIZE
from solver.model import Model

FINEST = 0.1
"""Below this size, shells only soften the joints that a model draws as points."""
_PLAIN, _SINGULAR, _MOST = 0.03, 0.08, 0.35
"""By how much drifts may be low on the default mesh, and on any. The verification survey measures
it. Stress has no bound at an opening's corner, nor where a beam meets a bare wall."""


def possible_error(building: Building, model: Model) -> float:
    """The share by which a drift may grow as the walls' mesh is refined."""
    size = building.mesh_size or EDGE_SIZE
    if not building.walls or size <= FINEST:
        return 0.0
    is_singular = any(wall.openings for wall in building.walls) or _has_point_joint(model)
    return min((_SINGULAR if is_singular else _PLAIN) * size / EDGE_SIZE, _MOST)


def refined(building: Building) -> Building:
    """With half the size of its own shells, or of the default ones if they are smaller."""
    is_coarse = (building.mesh_size or 0.0) > EDGE_SIZE
    return replace(
        building, mesh_size=None if is_coarse else building.mesh_size, halved_shells=True
    )


def _has_point_joint(model: Model) -> bool:
    """Whether a member ends on a wall where no column in that wall spreads its forces."""
    bare = np.zeros(len(model.xyz), bool)
    bare[model.shells.nodes] = True
    nodes = model.frames.nodes
    in_wall = model.along_walls(nodes)
    is_upright = (model.xyz[nodes[:, 0], :2] == model.xyz[nodes[:, 1], :2]).all(axis=1)
    bare[nodes[in_wall & is_upright]] = False
    return bool(bare[nodes[~in_wall]].any())
