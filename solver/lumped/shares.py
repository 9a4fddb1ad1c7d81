"""Which joints take the weight of a member, of a load, and of what lies between floors."""

from contextlib import suppress

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.spatial import Delaunay, KDTree, QhullError

from solver.arrays import Bools, Floats, Ints, expand_ranges
from solver.building import Building
from solver.geometry import TOLERANCE
from solver.mesh import Mesh
from solver.mesh.placement import Placement
from solver.plans import plan_ends

_LOAD_STEP = 0.2
_MOST_STEPS = 200


def span_ends(building: Building, mesh: Mesh) -> Ints:
    """For each frame element, the two nodes that take its weight. A beam's are its own ends, or
    the columns and walls along it, however finely slabs and other beams divide it."""
    model, placed = mesh.model, mesh.frames
    nodes = model.frames.nodes
    is_beam = np.array([frame.kind == "beam" for frame in building.frames], bool)[placed.member]
    bears = mesh.supported.copy()
    bears[np.append(nodes[~is_beam], model.shells.nodes)] = True
    starts = bears[nodes[:, 0]]
    starts |= (np.diff(placed.member, prepend=-1) != 0) | (np.diff(placed.story, prepend=-1) != 0)
    first = np.flatnonzero(starts)
    last = np.append(first, len(nodes))[1:] - 1
    return np.column_stack([nodes[first, 0], nodes[last, 1]])[np.cumsum(starts) - 1]


def to_floors(building: Building, xyz: Floats, takers: Bools) -> csr_array:
    """Hands each node's weight to the floors above and below it by the lever rule, each time to
    the nearest of the `takers` there. What goes to the base is dropped."""
    position = np.interp(xyz[:, 2], building.levels, np.arange(len(building.levels)))
    rows, columns, values = [], [], []
    for level in range(1, len(building.levels)):
        share = 1 - np.abs(position - level)
        givers, own = np.flatnonzero(share > 0), np.flatnonzero(takers & (share == 1))
        if len(own):
            rows.append(own[KDTree(xyz[own, :2]).query(xyz[givers, :2])[1]])
            columns.append(givers)
            values.append(share[givers])
    places = (np.concatenate(rows), np.concatenate(columns))
    return csr_array((np.concatenate(values), places), shape=(len(xyz),) * 2)


def load_shares(
    building: Building, xyz: Floats, edges: Ints, floor: Ints, placed: Placement
) -> csr_array:
    """(nodes, placed loads): what each node takes of a unit load, along a line or at a point."""
    shares = csr_array((len(floor), len(placed.member)))
    ends = plan_ends(building, building.loads)[placed.member]
    length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    steps = np.ceil(length / _LOAD_STEP).clip(1, _MOST_STEPS).astype(np.intp)
    for story in np.unique(placed.story):
        own = np.flatnonzero(placed.story == story)
        load, step = expand_ranges(np.zeros(len(own), np.intp), steps[own])
        load = own[load]
        along = ((step + 0.5) / steps[load])[:, None]
        points = ends[load, 0] * (1 - along) + ends[load, 1] * along
        level = edges[(floor[edges] == story).all(axis=1)]
        nodes, parts = _bearers(xyz[:, :2], np.flatnonzero(floor == story), level, points)
        parts *= (np.where(length > 0, length, 1.0) / steps)[load, None]
        shares += csr_array((parts.ravel(), (nodes.ravel(), np.repeat(load, 3))), shares.shape)
    return shares


def _bearers(xy: Floats, nodes: Ints, edges: Ints, points: Floats) -> tuple[Ints, Floats]:
    """Three nodes and their shares for each point: the ends of the beam or wall under it, or else
    the corners of the triangle of nodes around it."""
    edges = np.vstack([edges, np.column_stack([nodes, nodes])])
    tree = shapely.STRtree(shapely.convex_hull(shapely.linestrings(xy[edges])))
    (_, edge), gap = tree.query_nearest(shapely.points(points), None, True, all_matches=False)
    start, span = xy[edges[edge, 0]], xy[edges[edge, 1]] - xy[edges[edge, 0]]
    along = (((points - start) * span).sum(axis=1) / (span**2).sum(axis=1).clip(1e-30)).clip(0, 1)
    bearers, shares = edges[edge][:, [0, 1, 1]], np.column_stack([1 - along, along, 0 * along])
    if (off := gap > 2 * TOLERANCE).any():
        with suppress(QhullError):  # the nodes lie on one line
            net = Delaunay(xy[nodes])
            triangle = net.find_simplex(points)
            off &= triangle >= 0
            maps = net.transform[triangle[off]]
            first = np.einsum("nij,nj->ni", maps[:, :2], points[off] - maps[:, 2])
            bearers[off] = nodes[net.simplices[triangle[off]]]
            shares[off] = np.column_stack([first, 1 - first.sum(axis=1)])
    return bearers, shares
