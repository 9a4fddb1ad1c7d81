"""Columns, beams and braces as frame elements between the joints along them."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
import shapely

from solver.arrays import Bools, Floats, Ints, expand_ranges, tabulated
from solver.building import END_FORCES, Building, Frame
from solver.errors import Problem, refuse
from solver.frames import local_axes
from solver.geometry import TOLERANCE, rotated
from solver.mesh.grid import Stations
from solver.mesh.limits import MAX_FRAMES, require_within
from solver.mesh.placement import Placement
from solver.model import Frames

_LEAST_FLEXIBLE_SHARE = 0.05


@dataclass(frozen=True)
class Path:
    """The grid points that each placed member passes through, in order."""

    placed: Ints
    vertex: Ints
    level: Ints

    @property
    def is_end(self) -> Bools:
        changes = np.diff(self.placed, prepend=-1, append=-1) != 0
        return changes[:-1] | changes[1:]


def sloping_crossings(ends: Floats, placed: Placement) -> Floats:
    """Where a sloping member crosses another in its own vertical plane, as in an X brace.

    `ends` is (placed, 2, 3). Such a crossing cannot be seen in plan.
    """
    start, span = ends[:, 0], ends[:, 1] - ends[:, 0]
    in_plan = span[:, :2].any(axis=1)
    sloping = in_plan & (np.abs(span[:, 2]) > TOLERANCE)
    points = [np.empty((0, 3))]
    stories = np.unique(placed.story[sloping])
    on_story = {story: np.flatnonzero(in_plan & (placed.story == story)) for story in stories}
    for index in np.flatnonzero(sloping):
        others = on_story[placed.story[index]]
        normal, gap = np.cross(span[index], span[others]), start[others] - start[index]
        square = np.maximum((normal * normal).sum(axis=1), 1e-30)
        own = (np.cross(gap, span[others]) * normal).sum(axis=1) / square
        other = (np.cross(gap, span[index]) * normal).sum(axis=1) / square
        meets = np.abs((gap * normal).sum(axis=1)) <= TOLERANCE * np.sqrt(square)
        meets &= (square > 1e-12) & (np.abs(own - 0.5) < 0.5) & (np.abs(other - 0.5) < 0.5)
        points.append(start[index] + own[meets, None] * span[index])
    return np.vstack(points)


def station_elevations(
    building: Building, placed: Placement, stations: Stations, elevations: Floats
) -> tuple[Ints, Ints, Floats]:
    """Each placed member's stations in plan: its index, the vertex and the elevation there."""
    count = np.bincount(stations.line, minlength=len(building.frames))[placed.member].sum()
    require_within(count, 5 * MAX_FRAMES, "points along frame members", building.ref)
    owner, station = stations.of(placed.member)
    start, end = elevations[owner].T
    return owner, stations.vertex[station], start + stations.fraction[station] * (end - start)


def trace(owner: Ints, vertex: Ints, level: Ints, end_levels: Ints, ref: str) -> Path:
    """Stations become grid points. A vertical member has one station, and passes every level."""
    vertical = np.bincount(owner)[owner] == 1
    rise = np.where(vertical, end_levels[owner, 1] - level, 0)
    require_within(np.abs(rise).sum(), 25 * MAX_FRAMES, "levels along columns", ref)
    station, step = expand_ranges(np.zeros(len(owner), np.intp), np.abs(rise) + 1)
    return Path(owner[station], vertex[station], level[station] + step * np.sign(rise[station]))


def frame_properties(
    building: Building, placed: Placement, owner: Ints, nodes: Ints, xyz: Floats
) -> tuple[Frames, Floats]:
    """The elements (n, 2) that placed members `owner` were split into, in order along each, and
    how much of each end lies inside a joint."""
    frames = building.frames
    member = placed.member[owner]
    changes = np.diff(owner, prepend=-1, append=-1) != 0
    at_member_end = np.column_stack([changes[:-1], changes[1:]])
    released = tabulated(frames, lambda frame: frame.releases, _released).reshape(-1, 2, 4) > 0
    releases, fixity = released[member] & at_member_end[:, :, None], None
    if any(frame.springs for frame in frames):
        springs = np.array([frame.springs or np.full((2, 4), np.inf) for frame in frames])[member]
        sprung = np.isfinite(springs) & at_member_end[:, :, None]
        releases, fixity = releases | sprung, np.where(sprung, springs, 0.0)
    chord = xyz[nodes[:, 1]] - xyz[nodes[:, 0]]
    length = np.linalg.norm(chord, axis=1)
    angle = np.array([frame.angle for frame in frames], float)[member]
    factor = np.array([frame.rigid_zone for frame in frames], float)[member]
    zones = _end_zones(frames, member, nodes, at_member_end, (factor > 0) | building.is_lumped)
    offsets, left = _offsets(frames, member, owner, chord, angle), length
    if offsets is not None:
        left = length + (np.diff(offsets, axis=1)[:, 0] * chord).sum(axis=1) / length
        refuse(
            Problem(
                frames[index].ref, f"The offsets of this {frames[index].kind} leave it no length."
            )
            for index in np.unique(member[left < _LEAST_FLEXIBLE_SHARE * length])
        )
    rigid = _spread(zones * factor[:, None], (1 - _LEAST_FLEXIBLE_SHARE) * left, at_member_end)
    return Frames(
        nodes=nodes,
        rigidity=tabulated(frames, _make_up, _rigidity).reshape(-1, 7)[member],
        angle=angle,
        releases=releases,
        rigid_ends=rigid,
        fixity=fixity,
        offsets=offsets,
    ), _spread(zones, length, at_member_end)


def joint_zones(building: Building, pieces: Placement, nodes: Ints, length: Floats) -> Floats:
    """(elements, 2): how much of each end lies inside a joint, rigid or not."""
    keys = pieces.member * len(building.stories) + pieces.story
    changes = np.diff(keys, prepend=-1, append=-1) != 0
    at_member_end = np.column_stack([changes[:-1], changes[1:]])
    zones = _end_zones(building.frames, pieces.member, nodes, at_member_end, length > 0)
    return _spread(zones, length, at_member_end)


def _offsets(
    frames: tuple[Frame, ...], member: Ints, owner: Ints, chord: Floats, angle: Floats
) -> Floats | None:
    """(n, 2, 3). A member's own offsets vary evenly along it."""
    if not any(frame.offsets or any(frame.insertion) for frame in frames):
        return None
    length = np.linalg.norm(chord, axis=1)
    totals = np.bincount(owner, length)
    reached = np.cumsum(length) - (np.cumsum(totals) - totals)[owner]
    along = (np.column_stack([reached - length, reached]) / totals[owner, None])[:, :, None]
    given = np.array([frame.offsets or np.zeros((2, 3)) for frame in frames], float)[member]
    insertion = np.array([frame.insertion for frame in frames], float)[member, None]
    across = insertion @ local_axes(chord / length[:, None], angle)[:, 1:]
    return across + given[:, :1] * (1 - along) + given[:, 1:] * along


def _spread(zones: Floats, room: Floats, at_member_end: Bools) -> Floats:
    """What of a zone does not fit in its element runs on into the member's next one."""
    zones = zones.copy()
    for end, step in ((0, 1), (1, -1)):
        while len(long := np.flatnonzero((zones[:, end] > room) & ~at_member_end[:, 1 - end])):
            rest = zones[long, end] - room[long]
            zones[long, end] = room[long]
            zones[long + step, end] = np.maximum(zones[long + step, end], rest)
    return zones * (room / np.maximum(zones.sum(axis=1), room))[:, None]


def _released(frame: Frame) -> list[bool]:
    return [force in end for end in frame.releases for force in END_FORCES]


def _make_up(frame: Frame) -> Hashable:
    return frame.section, frame.modifiers


def _rigidity(frame: Frame) -> tuple[float, ...]:
    shape, material, modifier = frame.section.shape, frame.material, frame.modifier
    return (
        material.E * shape.area * modifier("area"),
        material.G * shape.torsion * modifier("torsion"),
        material.E * shape.i22 * modifier("i22"),
        material.E * shape.i33 * modifier("i33"),
        material.E * shape.i23 * (modifier("i22") * modifier("i33")) ** 0.5,
        material.G * shape.shear2 * modifier("shear2"),
        material.G * shape.shear3 * modifier("shear3"),
    )


def _end_zones(
    frames: tuple[Frame, ...], member: Ints, nodes: Ints, at_member_end: Bools, wanted: Bools
) -> Floats:
    """As in ETABS, a beam's zone reaches the column's face, and a column's is the depth of the
    deepest beam at its top."""
    offsets = np.zeros(nodes.shape)
    if not wanted.any():
        return offsets
    column_at: dict[int, Frame] = {}
    beam_depth = np.zeros(nodes.max() + 1)
    for end in (0, 1):  # the column below a joint comes last, and so counts
        for index, node in zip(member.tolist(), nodes[:, end].tolist(), strict=True):
            if frames[index].kind == "column":
                column_at[node] = frames[index]
            elif frames[index].kind == "beam":
                beam_depth[node] = max(beam_depth[node], frames[index].section.shape.depth)

    to_face: dict[tuple[Frame, Frame, int], float] = {}
    for element in np.flatnonzero(wanted):
        frame = frames[member[element]]
        for end, node in enumerate(nodes[element].tolist()):
            if frame.end_offsets and at_member_end[element, end]:
                offsets[element, end] = frame.end_offsets[end]
            elif frame.kind == "column" and end == 1:
                offsets[element, end] = beam_depth[node]
            elif frame.kind == "beam" and node in column_at:
                key = (column_at[node], frame, end)
                if key not in to_face:
                    to_face[key] = _distance_to_face(*key)
                offsets[element, end] = to_face[key]
    return offsets


def _distance_to_face(column: Frame, beam: Frame, end: int) -> float:
    outward = np.subtract(beam.end, beam.start) * (-1 if end else 1)
    outline = rotated(np.array(column.section.shape.outline), column.angle)
    ray = shapely.LineString([(0, 0), outward / np.hypot(*outward) * np.ptp(outline) * 2])
    return shapely.intersection(ray, shapely.Polygon(outline)).length
