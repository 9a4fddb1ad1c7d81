"""How much too stiff the walls' mesh may be, and the finer one that shows it."""

from dataclasses import replace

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
    is_singular = any(wall.openings for wall in building.walls) or model.has_point_joint
    return min((_SINGULAR if is_singular else _PLAIN) * size / EDGE_SIZE, _MOST)


def refined(building: Building) -> Building:
    """With half the size of its own shells, or of the default ones if they are smaller."""
    is_coarse = (building.mesh_size or 0.0) > EDGE_SIZE
    return replace(
        building, mesh_size=None if is_coarse else building.mesh_size, halved_shells=True
    )
