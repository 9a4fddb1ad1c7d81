"""Faults in how members are joined, each named by the member or story that the user drew."""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely

from solver.arrays import Floats, components
from solver.building import Building
from solver.errors import Problem, refuse
from solver.geometry import TOLERANCE
from solver.mesh.build import Mesh
from solver.mesh.diaphragms import floor_of
from solver.mesh.placement import end_elevations, place
from solver.plans import REACH, Plan, member_lines, slab_region
from solver.statics import JointMechanismError, SwayMechanismError

_MOVEMENTS = (
    *("moving along X", "moving along Y", "moving vertically"),
    *("turning about X", "turning about Y", "turning about Z"),
)
_SHORTEST_OVERLAP = 0.05
"""Members that meet at a sharp angle stay within the tolerance of each other for a short way."""
_LANDING = 0.25
"""A column that ends within this share of a story's height from a floor was meant to reach it."""


def refuse_unmeshable(building: Building) -> None:
    refuse([*_empty_stories(building), *_misdrawn_members(building)])


def refuse_unsound_joining(building: Building, plans: list[Plan], mesh: Mesh) -> None:
    refuse(_vanished_members(building, mesh))
    refuse(
        [
            *_overlaps(building, mesh),
            *(() if building.is_lumped else _short_columns(building, mesh)),
            *_loose_members(building, mesh),
            *_loose_masses(building, plans),
        ]
    )


def is_rigidly_joined(mesh: Mesh) -> bool:
    """With no release and a fixed base, a connected structure cannot be a mechanism."""
    frames, supports = mesh.model.frames, mesh.model.supports
    return bool(
        not frames.releases.any()
        and not len(mesh.tributary.node)
        and not mesh.passing.any()
        and frames.rigidity[:, :4].all()
        and np.isinf(supports[mesh.model.xyz[:, 2] == 0]).all()
    )


def joint_mechanism(building: Building, mesh: Mesh, error: JointMechanismError) -> list[Problem]:
    x, y, z = mesh.model.xyz[error.node] + [*building.origin, 0]
    at_joint = mesh.members_at(building, np.arange(len(mesh.model.xyz)) == error.node)
    things: list[tuple[str, str, list[int]]] = [(m.ref, m.kind, on) for m, on in at_joint.items()]
    if not things:
        shells = np.flatnonzero((mesh.model.slabs.nodes == error.node).any(axis=1))
        slabs = mesh.slab_shells.take(shells).by_member()
        things = [(building.all_slabs[index].ref, "slab", on) for index, on in slabs.items()]
    return [
        Problem(
            ref,
            f"The structure is unstable (a mechanism) on {building.story_names(stories)}: nothing "
            f"keeps this {kind} from {_MOVEMENTS[error.freedom]} at ({x:g}, {y:g}, {z:g}) "
            "m. Check the releases, supports and modifiers there.",
        )
        for ref, kind, stories in things
    ]


def sway_mechanism(
    building: Building, plans: list[Plan], mesh: Mesh, error: SwayMechanismError
) -> Problem:
    floors = [story for story, _ in mesh.diaphragms]
    reach: Floats = np.array([(1, 1, np.hypot(*plans[story].size) / 2) for story in floors])
    slip = np.abs(np.diff(error.movement, axis=0, prepend=0) * reach)
    index, freedom = np.unravel_index(slip.argmax(), slip.shape)
    story = building.stories[floors[index]]
    return Problem(
        story.ref,
        f"The structure is unstable (a mechanism): nothing keeps story {story.name} from "
        f"{('swaying along X', 'swaying along Y', 'twisting')[freedom]}. Check the releases and "
        "supports of its members, or add a wall or a brace.",
    )


def _empty_stories(building: Building) -> Iterator[Problem]:
    held = {story for wall in building.walls for story in wall.stories}
    held |= {story for frame in building.frames if frame.kind != "beam" for story in frame.stories}
    for index, story in enumerate(building.stories):
        if index not in held:
            text = f"Nothing holds up story {story.name}: it has no column, wall or brace."
            yield Problem(story.ref, text)


def _misdrawn_members(building: Building) -> Iterator[Problem]:
    for wall in building.walls:
        if math.dist(wall.start, wall.end) <= TOLERANCE:
            yield Problem(wall.ref, "This wall has no length.")
        top = max((hole.sill + hole.height for hole in wall.openings), default=0.0)
        if low := [story for story in wall.stories if top > building.heights[story] + TOLERANCE]:
            names = building.story_names(low)
            yield Problem(wall.ref, f"An opening in this wall rises past the floor of {names}.")
    placed = place(building.frames)
    rise = end_elevations(building, building.frames, placed) - building.levels[placed.story, None]
    outside = (rise < -TOLERANCE) | (rise > building.heights[placed.story, None] + TOLERANCE)
    for index, stories in placed.take(np.flatnonzero(outside.any(axis=1))).by_member().items():
        frame, names = building.frames[index], building.story_names(stories)
        yield Problem(frame.ref, f"An end of this {frame.kind} lies outside {names}.")


def _vanished_members(building: Building, mesh: Mesh) -> Iterator[Problem]:
    for members, meshed in ((building.frames, mesh.frames), (building.walls, mesh.shells)):
        placed = place(members)
        present = np.zeros((len(members), len(building.stories)), bool)
        present[meshed.member, meshed.story] = True
        missing = placed.take(np.flatnonzero(~present[placed.member, placed.story]))
        for index, stories in missing.by_member().items():
            member, names = members[index], building.story_names(stories)
            cause = (
                "is all openings, or has no length" if member.kind == "wall" else "has no length"
            )
            yield Problem(member.ref, f"On {names} this {member.kind} {cause}.")


def _short_columns(building: Building, mesh: Mesh) -> Iterator[Problem]:
    """A column that stops just short of a floor would drop out of its diaphragm unnoticed."""
    model = mesh.model
    is_column = np.array([frame.kind == "column" for frame in building.frames], bool)
    columns = np.flatnonzero(is_column[mesh.frames.member])
    nodes, story = model.frames.nodes[columns], mesh.frames.story[columns, None]
    gap = np.abs(model.xyz[nodes, 2] - building.levels[story + np.arange(2)])
    stops = (gap > 0) & (np.bincount(nodes.ravel())[nodes] == 1)
    stops &= (gap < _LANDING * building.heights[story]) | (model.uses[nodes] == 1)
    short = mesh.frames.take(columns[stops.any(axis=1)])
    for index, stories in short.by_member().items():
        yield Problem(
            building.frames[index].ref,
            f"On {building.story_names(stories)} this column stops short of a floor, which "
            "therefore does not hold it. Carry it to the floor, or set lumped_mass.",
        )


def _overlaps(building: Building, mesh: Mesh) -> Iterator[Problem]:
    """A member drawn twice would count its stiffness twice."""
    model = mesh.model
    for members, placed, diagonal in (
        (building.frames, mesh.frames, model.frames.nodes),
        (building.walls, mesh.shells, np.sort(model.shells.nodes)[:, [0, 3]]),
    ):
        keys = model.pair_keys(diagonal)
        order = np.argsort(keys, kind="stable")
        stories = defaultdict(list)
        for twin in np.flatnonzero(np.diff(keys[order]) == 0):
            first, second = order[twin : twin + 2]
            if math.dist(*model.xyz[diagonal[first]]) > _SHORTEST_OVERLAP:
                stories[placed.member[first], placed.member[second]].append(placed.story[second])
        for (first, second), shared in stories.items():
            yield Problem(
                members[second].ref,
                f"This {members[second].kind} lies on top of {members[first].ref} on "
                f"{building.story_names(shared)}, which would count it twice.",
            )


def _loose_members(building: Building, mesh: Mesh) -> Iterator[Problem]:
    model = mesh.model
    bearing = [model.frames.nodes, model.shells.edges(), model.slabs.edges(model.slabs.bends)]
    group = components(len(model.xyz), np.concatenate(bearing))
    grounded = np.isin(group, group[mesh.supported | (model.xyz[:, 2] == 0)])
    floor = floor_of(building, model.xyz) if building.is_lumped else model.diaphragm
    useful = np.isin(group, group[floor >= 0]) | building.is_lumped
    for faulty, cause in (
        (~grounded, "nothing that reaches the ground; slabs do not hold members up"),
        (grounded & ~useful, "nothing: it touches no slab, and no member that does"),
    ):
        for member, stories in mesh.members_at(building, faulty).items():
            names = building.story_names(stories)
            yield Problem(member.ref, f"On {names} this {member.kind} is joined to {cause}.")
    for index in np.setdiff1d(np.arange(len(building.stories)), floor[grounded]):
        story = building.stories[index]
        yield Problem(
            story.ref, f"Nothing holds up story {story.name}: no member carries its floor."
        )


def _loose_masses(building: Building, plans: list[Plan]) -> Iterator[Problem]:
    loose: dict[tuple[str, str, str], list[int]] = defaultdict(list)
    for plan in dict.fromkeys(plans):
        stories = [index for index, other in enumerate(plans) if other is plan]
        slabs = [slab for slab in building.slabs if stories[0] in slab.stories]
        loads = [load for load in building.loads if not set(stories).isdisjoint(load.stories)]
        members = member_lines(building, stories[0])
        parts = [
            p for p in shapely.get_parts(plan.region) if shapely.dwithin(p, members, REACH).any()
        ]
        if len(parts) < shapely.get_num_geometries(plan.region):
            for slab in slabs:
                if not shapely.intersects(slab_region(slab, building.origin), parts).any():
                    loose[slab.ref, "slab", "member"] += stories
        landings = [slab_region(slab, building.origin) for slab in building.landings]
        carriers = shapely.STRtree([*parts, *members, *landings])
        for load in loads:
            for end in shapely.points(np.array([load.start, load.end]) - building.origin):
                if not len(carriers.query(end, "dwithin", REACH)):
                    loose[load.ref, "load", "slab or member"] += set(stories) & set(load.stories)
    for (ref, kind, carrier), stories in loose.items():
        names = building.story_names(stories)
        yield Problem(
            ref, f"On {names} this {kind} is joined to nothing: no {carrier} is under it."
        )
