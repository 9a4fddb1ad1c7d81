"""Slabs as shells that meet beams and walls node to node, and the area that each node carries."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from solver.arrays import Bools, Floats, Ints, unit_vector
from solver.building import Building
from solver.errors import Problem, refuse
from solver.geometry import TOLERANCE
from solver.mesh.cells import COARSER, cut_into_cells
from solver.mesh.filling import Filling, fill_cells
from solver.mesh.grid import PlanGrid
from solver.mesh.limits import MAX_SHELLS, require_within
from solver.mesh.placement import Placement, place
from solver.mesh.walls import shell_properties
from solver.model import IN_PLANE, Shells, no_shells
from solver.plans import slab_region

_MAX_CELLS = 200_000
"""Over all stories. Floors that repeat share their shells' matrices, so `MAX_SHELLS` bounds only
the cells of those that differ."""


@dataclass(frozen=True)
class Layer:
    """The cells at one elevation."""

    story: int
    z: float
    slab: Ints
    """By cell, in `Building.all_slabs`."""
    sides: Ints
    """(n, 2) vertices, cell after cell and anticlockwise around each."""
    cell: Ints


@dataclass(frozen=True)
class Tributary:
    node: Ints
    of: Placement
    area: Floats


@dataclass(frozen=True)
class Covering:
    xyz: Floats
    """The nodes given, and then those added inside cells."""
    corners: Ints
    """(n, 4), as `Shells.nodes`."""
    of: Placement
    tributary: Tributary


def elevations(building: Building) -> Floats:
    """Of the slabs below their floors."""
    return np.array([building.levels[i + 1] - s.drop for s in building.landings for i in s.stories])


def divide(building: Building, grid: PlanGrid, frames: Floats, walls: Floats) -> list[Layer]:
    """Cut the slabs, given each placed frame's (2, 3) ends and each wall's (2, 2)."""
    if not building.is_lumped:
        return []
    slabs, together = building.all_slabs, defaultdict(list)
    for index, slab in enumerate(slabs):
        for story in slab.stories:
            together[story, round(slab.drop / TOLERANCE)].append(index)
    regions = [slab_region(slab, building.origin) for slab in slabs]
    drawn = [
        (region.wkb, slab.plate, slab.meshed) for region, slab in zip(regions, slabs, strict=True)
    ]
    placed = place(building.walls)
    wall_z = building.levels[placed.story[:, None] + np.arange(2)]
    upright = (frames[:, 0, :2] == frames[:, 1, :2]).all(axis=1)
    layers, known = [], {}
    for (story, _), own in together.items():
        z = building.levels[story + 1] - slabs[own[0]].drop
        at_level = np.abs(frames[:, :, 2] - z) <= TOLERANCE
        walled = placed.member[(wall_z[:, 0] - TOLERANCE <= z) & (z <= wall_z[:, 1] + TOLERANCE)]
        lines = np.unique(np.vstack([frames[at_level.all(axis=1), :, :2], walls[walled]]), axis=0)
        at_level |= (upright & (frames[:, 0, 2] < z) & (z < frames[:, 1, 2]))[:, None]
        joints = np.unique(frames[at_level][:, :2], axis=0)
        key = (*(drawn[index] for index in own), lines.tobytes(), joints.tobytes())
        if key not in known:
            rings, owners = cut_into_cells(
                [regions[index] for index in own],
                [bool(slabs[index].plate) and slabs[index].meshed for index in own],
                lines,
                joints,
                building.slab_mesh_size,
                building.ref,
            )
            known[key] = (owners, *_sides(grid, rings))
            distinct = sum(len(cells) for cells, _, _ in known.values())
            require_within(distinct, MAX_SHELLS, "slab shells", building.ref, COARSER)
        owners, sides, cell = known[key]
        layers.append(Layer(story, z, np.array(own)[owners], sides, cell))
        count = sum(len(layer.slab) for layer in layers)
        require_within(count, _MAX_CELLS, "slab shells", building.ref, COARSER)
    return layers


def clear_of_corners(points: Floats, grid: PlanGrid, layers: list[Layer], gap: float) -> Floats:
    """Those of these points that no cell's corner is near."""
    if not layers or not len(points):
        return points
    corners = np.unique(np.concatenate([layer.sides for layer in layers]))
    return points[KDTree(grid.vertices[corners]).query(points)[0] > gap]


def cover(
    building: Building, grid: PlanGrid, layers: list[Layer], firsts: Ints, keys: Ints, xyz: Floats
) -> Covering:
    """Fill the cells with shells. A node's key is its layer's first plus its vertex."""
    points, count = [xyz], len(xyz)
    shells, shares = [np.empty((0, 6), np.intp)], [np.empty((0, 4))]
    known: dict[tuple[bytes, ...], Filling] = {}
    for layer, first in zip(layers, firsts, strict=True):
        nodes = np.arange(*np.searchsorted(keys, [first, first + len(grid.vertices)]))
        vertices = keys[nodes] - first
        if (key := (layer.sides.tobytes(), layer.cell.tobytes(), vertices.tobytes())) not in known:
            known[key] = fill_cells(grid, layer.sides, layer.cell, vertices)
            distinct = sum(len(own.shells) for own in known.values())
            require_within(distinct, 2 * MAX_SHELLS, "slab shells", building.ref, COARSER)
        middles, corners, carriers, areas = known[key]
        if len(middles):
            points.append(np.column_stack([middles, np.full(len(middles), xyz[nodes[0], 2])]))
        nodes = np.append(nodes, count + np.arange(len(middles)))
        count += len(middles)
        of = np.column_stack([layer.slab, np.full(len(layer.slab), layer.story)])
        shells.append(np.hstack([nodes[corners[:, :4]], of[corners[:, 4]]]))
        shares.append(np.column_stack([nodes[carriers[:, 0]], of[carriers[:, 1]], areas]))
        require_within(sum(map(len, shells)), 2 * _MAX_CELLS, "slab shells", building.ref, COARSER)
    table = np.vstack(shells)
    tributary = _whole_areas(building, np.vstack(shares))
    return Covering(np.vstack(points), table[:, :4], Placement(*table[:, 4:].T), tributary)


def stiff_shells(building: Building, covering: Covering, tied: Ints) -> tuple[Shells, Placement]:
    """A membrane that one rigid diaphragm holds all round never strains, and is left out."""
    if not len(covering.corners):
        return no_shells(), covering.of
    plates = [slab.plate for slab in building.all_slabs]
    model = np.array([plate.model if plate else "" for plate in plates])[covering.of.member]
    holders = tied[covering.corners]
    held = (holders >= 0).all(axis=1) & (holders == holders[:, :1]).all(axis=1)
    kept = np.flatnonzero((model != "") & ~(held & (model == "membrane")))
    of, made = covering.of.take(kept), [plate for plate in plates if plate]
    which = (np.cumsum([plate is not None for plate in plates]) - 1)[of.member]
    heading = np.array([(*unit_vector(plate.angle), 0.0) for plate in made]).reshape(-1, 3)
    properties, thin = shell_properties(made)[which], model[kept] == "thin-shell"
    return Shells(covering.corners[kept], properties, heading[which], thin), of


def idle_freedoms(member_nodes: Ints, shells: Shells, tied: Ints) -> Bools:
    """(nodes, 6): those of slab nodes that nothing stiffens, which are held."""
    idle = np.ones((len(tied), 6), bool)
    idle[np.append(member_nodes, shells.nodes[shells.bends])] = False
    idle[np.append(shells.nodes, np.flatnonzero(tied >= 0))[:, None], IN_PLANE] = False
    return idle


def _sides(grid: PlanGrid, rings: list[Floats]) -> tuple[Ints, Ints]:
    if not rings:
        return np.empty((0, 2), np.intp), np.empty(0, np.intp)
    counts = np.array([len(ring) for ring in rings])
    vertex, following = grid.add(np.vstack(rings)), np.arange(counts.sum()) + 1
    following[np.cumsum(counts) - 1] -= counts
    apart = vertex != vertex[following]
    cell = np.repeat(np.arange(len(rings)), counts)
    return np.column_stack([vertex, vertex[following]])[apart], cell[apart]


def _whole_areas(building: Building, shares: Floats) -> Tributary:
    """Merging points moves sides by a millimetre; each slab keeps its true area all the same."""
    node, slab, story = shares[:, :3].astype(np.intp).T
    slabs = building.all_slabs if building.is_lumped else ()
    covered = np.zeros((len(slabs), len(building.stories)))
    np.add.at(covered, (slab, story), shares[:, 3])
    regions = [slab_region(own, building.origin) for own in slabs]
    refuse(
        Problem(own.ref, "This slab cannot be meshed. Look for a sliver in its outline.")
        for own, region, areas in zip(slabs, regions, covered, strict=True)
        if (np.abs(areas[list(own.stories)] - region.area) > 3 * TOLERANCE * region.length).any()
    )
    scale = np.array([region.area for region in regions])[slab] / covered[slab, story].clip(1e-12)
    return Tributary(node, Placement(slab, story), shares[:, 3] * scale)
