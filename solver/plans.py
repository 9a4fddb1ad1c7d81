"""The shape of each floor in plan, measured from the building's origin."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
import shapely

from solver.arrays import Bools, Floats
from solver.building import Building, Frame, Load, Member, Section, Slab, Wall
from solver.geometry import TOLERANCE, hull_of, rotated

REACH = 0.5
"""A slab this close to a member's axis touches it: slabs are often drawn to the member's face."""

OnStories = TypeVar("OnStories", Frame, Wall, Slab, Load)


@dataclass(frozen=True, eq=False)
class Plan:
    region: shapely.Geometry
    """The slabs less their openings; without a slab, the outline around the story's members."""
    outline: Floats
    """The corners of the convex outline of the slabs, openings included."""
    extremes: Floats
    """The corners of the convex outline of slabs and members' axes: where drift is largest."""
    has_slab: bool

    @cached_property
    def size(self) -> Floats:
        """The plan's dimensions along X and Y."""
        return np.ptp(self.outline, axis=0)

    @property
    def is_in_one_piece(self) -> bool:
        return shapely.get_num_geometries(self.region) == 1

    def reaches(self, points: Floats) -> Bools:
        reached = shapely.intersects_xy(self.region, points[:, 0], points[:, 1])
        reached[~reached] = shapely.dwithin(self.region, shapely.points(points[~reached]), REACH)
        return reached


def floor_plans(building: Building) -> list[Plan]:
    """One for each story. Stories with the same slabs and members share one object."""
    plans: dict[int, Plan] = {}
    models = typical_stories(building, [*building.frames, *building.walls, *building.slabs])
    for story in set(models):
        plans[story] = _plan(building, story)
    return [plans[story] for story in models]


def typical_stories(building: Building, things: Sequence[Member | Slab | Load]) -> list[int]:
    """For each story, the first one on which exactly the same things stand."""
    ranges = [set(stories) for stories in {thing.stories for thing in things}]
    first: dict[tuple[bool, ...], int] = {}
    return [
        first.setdefault(tuple(story in stories for stories in ranges), story)
        for story in range(len(building.stories))
    ]


def on_story(things: Sequence[OnStories], story: int) -> list[OnStories]:
    return [thing for thing in things if story in thing.stories]


def members_on(building: Building, story: int) -> list[Member]:
    return [*on_story(building.frames, story), *on_story(building.walls, story)]


def plan_ends(building: Building, members: Sequence[Member | Load]) -> Floats:
    """(members, 2, 2), from the building's origin."""
    return (
        np.array([(*m.start, *m.end) for m in members], float).reshape(-1, 2, 2) - building.origin
    )


def member_lines(building: Building, story: int) -> shapely.Geometry:
    """The axes of a story's members in plan; a column's has no length."""
    return shapely.linestrings(plan_ends(building, members_on(building, story)))


def slab_region(slab: Slab, origin: Floats) -> shapely.Geometry:
    region = shapely.Polygon(np.array(slab.outline) - origin)
    for opening in slab.openings:
        region = region.difference(shapely.Polygon(np.array(opening) - origin))
    return region


def footprint(building: Building, member: Member) -> Floats:
    """The corners of a column's or a wall's section in plan; of other members, the two ends."""
    return footprints(building, [member])[0]


def footprints(building: Building, members: Sequence[Member]) -> list[Floats]:
    found: list[Floats] = []
    sections: dict[tuple[Section, float], Floats] = {}
    for member, ends in zip(members, plan_ends(building, members), strict=True):
        if isinstance(member, Wall):
            across = rotated(ends[1] - ends[0], 90)
            across *= member.thickness / 2 / np.hypot(*across)
            found.append(np.vstack([ends + across, ends[::-1] - across]))
        elif member.kind == "column":
            if (key := (member.section, member.angle)) not in sections:
                sections[key] = rotated(np.array(member.section.shape.outline), member.angle)
            found.append(ends[0] + sections[key])
        else:
            found.append(ends)
    return found


def convex_corners(points: Floats) -> Floats:
    return shapely.get_coordinates(hull_of(points))


def _plan(building: Building, story: int) -> Plan:
    members, slabs = members_on(building, story), on_story(building.slabs, story)
    axes = plan_ends(building, members).reshape(-1, 2)
    if not slabs:
        corners = np.vstack(footprints(building, members) or [np.zeros(2)])
        outline = convex_corners(axes if members else corners)
        return Plan(hull_of(corners), outline, outline, has_slab=False)
    region = shapely.union_all([slab_region(slab, building.origin) for slab in slabs])
    if len(slabs) > 1:  # close the hairline gaps between slabs drawn side by side
        grown = region.buffer(TOLERANCE, join_style="mitre")
        region = grown.buffer(-TOLERANCE, join_style="mitre")
    shapely.prepare(region)
    outline = convex_corners(np.vstack([slab.outline for slab in slabs]) - building.origin)
    return Plan(region, outline, convex_corners(np.vstack([outline, axes])), has_slab=True)
