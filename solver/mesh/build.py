"""The meshing steps in order. A node is a vertex of the plan at one level."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Bools, Floats, Ints, sorted_once
from solver.building import Building, Member
from solver.mesh import frames, slabs, walls
from solver.mesh.diaphragms import tie_floors
from solver.mesh.grid import Levels, PlanGrid
from solver.mesh.limits import MAX_FRAMES, require_within
from solver.mesh.placement import Placement, end_elevations, place
from solver.mesh.supports import support_stiffness
from solver.model import Model, Shells
from solver.plans import Plan, plan_ends


@dataclass(frozen=True)
class Mesh:
    model: Model
    """Its plan coordinates are measured from the building's origin."""
    frames: Placement
    """For each frame element, its index in `Building.frames`, and its story."""
    shells: Placement
    """For each shell, its index in `Building.walls`, and its story."""
    slab_shells: Placement
    """For each slab shell, its index in `Building.all_slabs`, and its story."""
    tributary: slabs.Tributary
    """Empty unless the building's mass is lumped."""
    diaphragms: list[tuple[int, str | None]]
    """Each rigid diaphragm's story and name."""
    supported: Bools
    passing: Bools
    """The nodes where a member that spans stories runs past a floor alone."""
    end_zones: Floats
    """(frame elements, 2): lengths inside joints, where rigid zones or lumping need them."""

    def members_at(
        self, building: Building, nodes: Bools, top_only: bool = False
    ) -> dict[Member, list[int]]:
        """The members that have one of these nodes, and on which stories."""
        found: dict[Member, list[int]] = {}
        if not nodes.any():
            return found
        for members, placed, elements in (
            (building.frames, self.frames, self.model.frames.nodes),
            (building.walls, self.shells, self.model.shells.nodes),
        ):
            corners = elements[:, elements.shape[1] // 2 :] if top_only else elements
            touching = placed.take(np.flatnonzero(nodes[corners].any(axis=1)))
            found |= {members[index]: stories for index, stories in touching.by_member().items()}
        return found


def build_mesh(building: Building, plans: list[Plan]) -> Mesh:
    members: list[Member] = [*building.frames, *building.walls]
    placements = sum(len(member.stories) for member in members)
    require_within(placements, MAX_FRAMES, "members over all its stories", building.ref)
    placed = place(building.frames)
    elevations = end_elevations(building, building.frames, placed)

    grid = PlanGrid(building.ref)
    ends = plan_ends(building, members)
    lines = grid.add(ends.reshape(-1, 2)).reshape(-1, 2)
    frame_lines, wall_lines = np.split(lines, [len(building.frames)])
    grid.add_crossings(lines)
    in_space = np.dstack([grid.vertices[frame_lines[placed.member]], elevations])
    grid.add(frames.sloping_crossings(in_space, placed)[:, :2])
    rows, wall_cuts = building.levels, np.empty((0, 2))
    slab_z = slabs.elevations(building)
    if building.walls:
        grid.add(walls.opening_jambs(building, ends[len(building.frames) :]))
        meetings = _joints_on_walls(building, grid, frame_lines, wall_lines, placed, elevations)
        rows = walls.row_elevations(building, np.append(meetings, slab_z))
        wall_cuts = walls.plan_divisions(building, grid, wall_lines)
    layers = slabs.divide(building, grid, in_space, grid.vertices[wall_lines])
    grid.add(slabs.clear_of_corners(wall_cuts, grid, layers, walls.EDGE_SIZE / 2))
    shells, corner_vertex, corner_row = walls.shell_corners(
        building, place(building.walls), grid.stations(wall_lines), rows
    )
    owner, vertex, z = frames.station_elevations(
        building, placed, grid.stations(frame_lines), elevations
    )
    levels = Levels(rows, np.concatenate([elevations.ravel(), z, slab_z]))
    path = frames.trace(owner, vertex, levels.index(z), levels.index(elevations), building.ref)

    vertex_count = len(grid.vertices)
    corner_keys = levels.index(rows)[corner_row] * vertex_count + corner_vertex
    path_keys = path.level * vertex_count + path.vertex
    layer_keys = levels.index(np.array([layer.z for layer in layers])) * vertex_count
    slab_keys = [key + layer.sides for key, layer in zip(layer_keys, layers, strict=True)]
    corners = np.concatenate([corner_keys, *slab_keys], axis=None)
    node_keys = _joints(path_keys, path_keys[path.is_end], corners)
    level, vertex = np.divmod(node_keys, vertex_count)
    xyz = np.column_stack([grid.vertices[vertex], levels.values[level]])

    is_joint = np.isin(path_keys, node_keys)
    joints, owner = np.searchsorted(node_keys, path_keys[is_joint]), path.placed[is_joint]
    continues = np.diff(owner) == 0
    frame_nodes, owner = np.column_stack([joints[:-1], joints[1:]])[continues], owner[1:][continues]
    require_within(len(owner), MAX_FRAMES, "frame elements", building.ref)
    shell_nodes = np.searchsorted(node_keys, corner_keys)
    covering = slabs.cover(building, grid, layers, layer_keys, node_keys, xyz)
    xyz, pieces = covering.xyz, placed.take(owner)
    frame_elements, end_zones = frames.frame_properties(building, placed, owner, frame_nodes, xyz)

    passing = _passing(building, pieces, owner, frame_nodes, shell_nodes, len(xyz))
    floor_edges = np.vstack([frame_nodes, shell_nodes[:, 2:], covering.corners[:, :2]])
    tied, diaphragms = tie_floors(building, plans, xyz, floor_edges, passing)
    slab_shells, slab_placement = slabs.stiff_shells(building, covering, tied)
    rising = frame_nodes[xyz[frame_nodes[:, 0], 2] != xyz[frame_nodes[:, 1], 2]]
    supports = support_stiffness(building, xyz, np.append(rising, shell_nodes), shell_nodes, tied)
    supported = supports.sum(axis=1) > 0
    if layers:
        supports[slabs.idle_freedoms(np.append(frame_nodes, shell_nodes), slab_shells, tied)] = (
            np.inf
        )
    wall_shells = Shells(shell_nodes, walls.shell_properties(building.walls)[shells.member])
    return Mesh(
        Model(xyz, frame_elements, wall_shells, supports, tied, slab_shells),
        pieces,
        shells,
        slab_placement,
        covering.tributary,
        diaphragms,
        supported,
        passing,
        end_zones,
    )


def _passing(
    building: Building, pieces: Placement, owner: Ints, frame_nodes: Ints, walled: Ints, size: int
) -> Bools:
    passing = np.zeros(size, bool)
    if any(any(frame.passes) for frame in building.frames):
        changes = np.diff(owner, prepend=-1, append=-1) != 0
        passes = np.array([frame.passes for frame in building.frames])[pieces.member]
        passes &= np.column_stack([changes[:-1], changes[1:]])
        passing[frame_nodes[passes]] = True
        passing[np.append(frame_nodes[~passes], walled)] = False
    return passing


def _joints_on_walls(
    building: Building,
    grid: PlanGrid,
    frame_lines: Ints,
    wall_lines: Ints,
    placed: Placement,
    elevations: Floats,
) -> Floats:
    """The elevations at which frames end on a wall or pass through one."""
    owner, vertex, z = frames.station_elevations(
        building, placed, grid.stations(frame_lines), elevations
    )
    placed_walls, stations = place(building.walls), grid.stations(wall_lines)
    wall, station = stations.of(placed_walls.member)
    walled = np.zeros((len(building.stories), len(grid.vertices)), bool)
    walled[placed_walls.story[wall], stations.vertex[station]] = True
    on_wall = walled[placed.story[:, None], frame_lines[placed.member]]
    return np.append(elevations[on_wall], z[walled[placed.story[owner], vertex]])


def _joints(passed: Ints, ends: Ints, corners: Ints) -> Ints:
    """A grid point is a node where a member ends, a shell has a corner or two members pass."""
    passed = np.sort(passed)
    return sorted_once(np.concatenate([ends, corners, passed[1:][np.diff(passed) == 0]]))
