"""Faults in how a building's stories, members and slabs fit together."""

from collections.abc import Iterator

import numpy as np
import shapely

from formats.errors import Fault
from formats.fields import Data
from solver.building import Building, Diaphragm, Member, Slab, Support
from solver.geometry import TOLERANCE
from solver.plans import on_story, slab_region

_LARGEST_PLAN = 1e5


def fit_faults(building: Building, data: Data) -> Iterator[Fault]:
    yield from _story_faults(building)
    yield from _misfits(building)
    yield from _overlapping_slabs(building)
    if not building.is_story_model:
        yield from _slabs_without_stiffness(building, data)


def _story_faults(building: Building) -> Iterator[Fault]:
    if not building.is_story_model and building.stories[0].stiffness:
        yield Fault(
            f"{building.stories[0].ref}/stiffness",
            "The members give this building's stiffness. Remove it from the stories, or remove "
            "the members.",
        )
    if building.is_story_model:
        for slab in building.landings:
            yield Fault(f"{slab.ref}/drop", "A story model has no members to hold a landing.")
        for key in ("mass_source", "p_delta"):
            if getattr(building, key):
                yield Fault(building.ref, f"A story model has no members for {key} to apply to.")
        for story in (story for story in building.stories if not story.rigid):
            yield Fault(story.ref, f"In a story model the floor of {story.name} must be rigid.")
    points = [point for m in building.members for point in (m.start, m.end)]
    points += [point for slab in building.slabs for point in slab.outline]
    if points and np.ptp(points, axis=0).max() > _LARGEST_PLAN:
        yield Fault(building.ref, "The plan is over 100 km across. Look for a stray coordinate.")


def _misfits(building: Building) -> Iterator[Fault]:
    """What is taller than a story that it is on. Beams and slabs may lie on the base, but on no
    other floor than their own."""
    reaches: list[tuple[str, Member | Slab | Support | Diaphragm, float, bool]] = [
        (f"{frame.ref}/drop", frame, drop, frame.kind == "beam")
        for frame in building.frames
        for drop in frame.drop
        if drop
    ]
    level: list[Slab | Diaphragm] = [*building.landings, *building.diaphragms]
    reaches += [(f"{thing.ref}/drop", thing, thing.drop, True) for thing in level]
    reaches += [(f"{own.ref}/drop", own, own.drop, False) for own in building.supports]
    reaches += [
        (f"{wall.ref}/openings/{index}", wall, opening.sill + opening.height, False)
        for wall in building.walls
        for index, opening in enumerate(wall.openings)
    ]
    for ref, thing, needed, is_level in reaches:
        for index in sorted(thing.stories, key=lambda index: building.heights[index]):
            story = building.stories[index]
            if needed > story.height + (-TOLERANCE if is_level and index else TOLERANCE):
                yield Fault(ref, f"This does not fit within the height of story {story.name}.")
                break


def _slabs_without_stiffness(building: Building, data: Data) -> Iterator[Fault]:
    for index, story in enumerate(building.stories):
        if data["stories"][index].get("diaphragm", data.get("diaphragm")) == "semi-rigid":
            slabs = on_story(building.slabs, index)
            if not slabs:
                yield Fault(story.ref, f"The floor of {story.name} is semi-rigid, and has no slab.")
            for slab in (slab for slab in slabs if not slab.plate):
                yield Fault(slab.ref, "On a semi-rigid floor a slab needs thickness and material.")


def _overlapping_slabs(building: Building) -> Iterator[Fault]:
    slabs = building.all_slabs
    if len(slabs) < 2:
        return
    regions = np.array([slab_region(slab, building.origin) for slab in slabs])
    inner = shapely.buffer(regions, -2 * TOLERANCE)
    reported = set()
    for story in range(len(building.stories)):
        present = [i for i, slab in enumerate(slabs) if story in slab.stories and i not in reported]
        tree = shapely.STRtree(inner[present])
        for position, first in enumerate(present):
            found = [] if first in reported else tree.query(inner[first], "intersects")
            for second in (present[other] for other in found if other > position):
                if abs(slabs[first].drop - slabs[second].drop) > TOLERANCE:
                    continue
                reported.add(second)
                yield Fault(
                    slabs[second].ref,
                    f"On story {building.stories[story].name} this slab overlaps "
                    f"{slabs[first].ref}, which would count that floor's load twice. Give each "
                    "its own stories or outline.",
                )
