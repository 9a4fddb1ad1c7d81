"""Where drift is read: at the top of every column and wall, and at the corners of the slabs."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import csr_array, diags_array, vstack
from scipy.spatial import KDTree

from solver.arrays import Bools, Floats, Ints, components, sum_by
from solver.building import Building
from solver.lumped.pieces import joined_by
from solver.mesh import Mesh
from solver.model import IN_PLANE
from solver.plans import Plan, convex_corners
from solver.statics import Statics

_STEEP = 0.5
"""The run over the rise, below which a sloping member drifts as a column does."""


@dataclass(frozen=True)
class Stations:
    """Each array is (floors, stations, ...), as in `Probes`."""

    points: Floats
    weights: Floats
    on_floor: Bools
    """It tells how the floor moves over the one beneath. A member that stands apart, or is taller
    or shorter than its story, does so only where no other can."""
    top: Ints
    foot: Ints
    """The node next below `top`, on its column or wall, that a floor or a support holds."""
    stretch: Floats
    """The story's height over the distance between the two."""

    def reader(self, statics: Statics) -> csr_array:
        """Turns values by equation into `Probes.moved` and then `Probes.relative`, flattened."""
        top, foot = (self._carried(statics, nodes.ravel()) for nodes in (self.top, self.foot))
        return csr_array(vstack([top, diags_array(self.stretch.repeat(3)) @ (top - foot)]))

    def _carried(self, statics: Statics, nodes: Ints) -> csr_array:
        """Reads ux, uy and rz at the stations, as if each were rigidly tied to its node."""
        x, y = (self.points.reshape(-1, 2) - statics.model.xyz[nodes, :2]).T
        levers = diags_array(np.column_stack([-y, x, np.zeros(len(x))]).ravel())
        return statics.reader(nodes, IN_PLANE) + levers @ statics.reader(nodes, [5, 5, 5])


def drift_stations(
    building: Building, plans: list[Plan], mesh: Mesh, floor: Ints, weights: Floats
) -> Stations:
    """`floor` and `weights` are by node."""
    xyz = mesh.model.xyz
    story_of = np.searchsorted(building.levels, xyz[:, 2]) - 1
    stands, foot = _uprights(mesh, floor, story_of)
    attached = _attached(mesh, floor)
    rows = []
    for story, plan in enumerate(plans):
        top = np.flatnonzero(stands & (story_of == story))
        bottom = foot[top]
        if not (floor[top] == story).any():
            top, bottom = np.hstack([(top, bottom), _nearest_beneath(building, mesh, story)])
        kept = _telling(mesh, top, bottom)
        top, bottom = top[kept], bottom[kept]
        whole = (xyz[bottom, 2] == building.levels[story]) & (attached[bottom] | (story == 0))
        choices = (attached[top] & whole, attached[top], floor[top] == story)
        on_floor = next(choice for choice in choices if choice.any())
        tree, own = KDTree(xyz[top[on_floor], :2]), np.flatnonzero(on_floor)
        corners, nodes = _slab_corners(plan), np.flatnonzero(floor == story)
        which = np.append(np.arange(len(top)), own[tree.query(corners)[1]])
        served = sum_by(own[tree.query(xyz[nodes, :2])[1]], weights[nodes], len(which))
        points = np.vstack([xyz[top, :2], corners])
        rows.append((points, served, on_floor[which], top[which], bottom[which]))
    counts = np.array([len(row[0]) for row in rows])[:, None]
    slots = np.arange(counts.max())
    padded = counts.cumsum(axis=0) - counts + slots % counts
    points, served, on_floors, tops, feet = (
        np.concatenate(part)[padded] for part in zip(*rows, strict=True)
    )
    stretch = building.heights[:, None] / (xyz[tops, 2] - xyz[feet, 2])
    return Stations(points, served * (slots < counts), on_floors, tops, feet, stretch)


def _uprights(mesh: Mesh, floor: Ints, story_of: Ints) -> tuple[Bools, Ints]:
    """The nodes at which a column or a wall has a drift, and the foot of each."""
    model = mesh.model
    xyz, nodes = model.xyz, np.arange(len(floor))
    edges = np.vstack([model.frames.nodes, model.shells.nodes[:, [[0, 3], [1, 2]]].reshape(-1, 2)])
    edges = np.take_along_axis(edges, xyz[edges, 2].argsort(axis=1), axis=1)
    span = xyz[edges[:, 1]] - xyz[edges[:, 0]]
    run = np.linalg.norm(span[:, :2], axis=1)
    plumb, beneath = run == 0, nodes.copy()
    for rising in (edges[run < _STEEP * span[:, 2]], edges[plumb]):
        beneath[rising[:, 1]] = rising[:, 0]

    floored = _floored(mesh)
    framed = np.isin(nodes, edges[~plumb])
    held = (floored | framed | mesh.supported | ~np.isin(nodes, edges[plumb, 0])) & (floor >= 0)
    # Where its story's floor does not hold a column, the highest landing on it does.
    key = components(len(nodes), edges[plumb]) * len(nodes) + story_of + 1
    downwards = np.flatnonzero(held | floored)
    downwards = downwards[np.argsort(-xyz[downwards, 2], kind="stable")]
    held[downwards[np.unique(key[downwards], return_index=True)[1]]] = True

    foot = beneath.copy()
    while (sinks := ~held[foot] & (beneath[foot] != foot)).any():
        foot[sinks] = beneath[foot[sinks]]
    # The wall above an opening has no foot, and so no drift of its own.
    return held & (beneath != nodes) & (held | floored | framed | mesh.supported)[foot], foot


def _floored(mesh: Mesh) -> Bools:
    floored = mesh.model.diaphragm >= 0
    floored[mesh.tributary.node] |= ~mesh.passing[mesh.tributary.node]
    floored[mesh.model.slabs.nodes] = True
    return floored


def _attached(mesh: Mesh, floor: Ints) -> Bools:
    """The nodes of a floor's slabs and diaphragms, and those that beams and walls join to them."""
    model = mesh.model
    group = joined_by(model, model.edges[np.ptp(model.xyz[model.edges, 2], axis=1) == 0])
    return np.isin(group, group[_floored(mesh)]) & (floor >= 0)


def _slab_corners(plan: Plan) -> Floats:
    if not plan.has_slab:
        return np.empty((0, 2))
    parts = () if plan.is_in_one_piece else shapely.convex_hull(shapely.get_parts(plan.region))
    return np.unique(np.vstack([plan.outline, *map(shapely.get_coordinates, parts)]), axis=0)


def _nearest_beneath(building: Building, mesh: Mesh, story: int) -> tuple[Ints, Ints]:
    """For a floor that no column or wall holds: its joints, each with the nearest one below."""
    xyz, used = mesh.model.xyz, mesh.model.uses > 0
    top = np.flatnonzero(used & (xyz[:, 2] == building.levels[story + 1]))
    lower = np.flatnonzero(used & (xyz[:, 2] <= building.levels[story]))
    lower = lower[xyz[lower, 2] == xyz[lower, 2].max()]
    return top, lower[KDTree(xyz[lower, :2]).query(xyz[top, :2])[1]]


def _telling(mesh: Mesh, top: Ints, foot: Ints) -> Bools:
    """Between the same two rigid bodies, only the outermost stations can drift the most."""
    model = mesh.model
    fixed = np.isinf(model.supports[foot][:, [0, 1, 5]]).all(axis=1)
    rigid = (model.diaphragm[top] >= 0) & ((model.diaphragm[foot] >= 0) | fixed)
    pairs = np.column_stack([model.diaphragm[top], model.diaphragm[foot], model.xyz[foot, 2]])
    kept = ~rigid
    for pair in np.unique(pairs[rigid], axis=0):
        own = np.flatnonzero(rigid & (pairs == pair).all(axis=1))
        xy = model.xyz[top[own], :2]
        kept[own[KDTree(xy).query(convex_corners(xy))[1]]] = True
    return kept
