"""How much too stiff the walls' mesh may be, and the finer one that shows it."""

from dataclasses import replace

from solver.building import Building
from solver.mesh.walls import EDGE_SIZE
from solver.model import Model

FINEST = 0.1
"""Below this size, shells only soften the joints that a model draws as points."""
_PLAIN, _SINGULAR = 0.03, 0.2
"""About the most by which drifts have been found to grow from the default mesh's."""


def likely_error(building: Building, model: Model) -> float:
    """The share by which a drift may grow as the walls' mesh is refined."""
    size = building.mesh_size or EDGE_SIZE
    if not building.walls or size <= FINEST:
        return 0.0
    coarseness = size / EDGE_SIZE
    return (_PLAIN if _is_plain(building, model) else _SINGULAR) * max(coarseness, coarseness**2)


def _is_plain(building: Building, model: Model) -> bool:
    """Solid walls, all from a fixed base to one height. Otherwise stress has no bound somewhere:
    at the corner of an opening or a step, at a support, or where a member meets a bare wall."""
    stories = tuple(range(len(building.walls[0].stories)))
    return (
        all(wall.stories == stories and not wall.openings for wall in building.walls)
        and not building.supports
        and not model.has_point_joint
    )


def refined(building: Building) -> Building:
    """With half the size of its own shells, or of the default ones if they are smaller."""
    is_coarse = (building.mesh_size or 0.0) > EDGE_SIZE
    return replace(
        building, mesh_size=None if is_coarse else building.mesh_size, halved_shells=True
    )
