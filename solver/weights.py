"""Each floor's weight, centre of mass and radius of gyration, from its members and loads.

Anything's weight is held as four moments that add up: ∫w, ∫w·x, ∫w·y and ∫w·(x² + y²).
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import shapely

from solver.arrays import Floats, Ints, cross, expand_ranges
from solver.building import GRAVITY, LIVE_LOAD_USES, Building, Load, Slab, Wall
from solver.geometry import ring_moments
from solver.mesh.placement import Placement, end_elevations, place
from solver.plans import Plan, footprints, on_story, plan_ends, slab_region, typical_stories

LEAST_RADIUS = 0.01
"""A lone column's weight sits on its axis, but a floor with no rotary inertia has no period."""
_ON_LINE = 1e-7


@dataclass(frozen=True, eq=False)
class Masses:
    weight: Floats
    center: Floats
    """(floors, 2), from the building's origin."""
    radius: Floats
    joints: Floats | None = None
    """Each node's weight, where the mass is lumped. A shift leaves these as they are."""

    @property
    def mass(self) -> Floats:
        return self.weight / GRAVITY

    @property
    def key(self) -> bytes:
        return self.weight.tobytes() + self.center.tobytes() + self.radius.tobytes()

    def shifted(self, offsets: Floats) -> "Masses":
        return replace(self, center=self.center + offsets)


class Weights:
    def __init__(self, building: Building, plans: list[Plan]) -> None:
        self._building, self._plans = building, plans
        self.dead = _frame_moments(building) + _wall_moments(building)
        """(floors, 4)"""
        self.live = {use: np.zeros_like(self.dead) for use in LIVE_LOAD_USES}
        for slab in building.slabs:
            self._add(slab, _region_moments(slab_region(slab, building.origin)))
        for load, ends in zip(building.loads, plan_ends(building, building.loads), strict=True):
            self._add(load, line_moments(ends) * (np.hypot(*(ends[1] - ends[0])) or 1.0))

    def masses(self, live_shares: Mapping[str, float]) -> Masses:
        """With this share of each use's live load. A story's own figures replace the computed."""
        building = self._building
        moments = self.dead + sum(live_shares[use] * self.live[use] for use in LIVE_LOAD_USES)
        for index, (story, plan) in enumerate(zip(building.stories, self._plans, strict=True)):
            if story.weight and not any(slab.dead for slab in on_story(building.slabs, index)):
                # The slab's own weight is unknown, so it is whatever the stated weight has left.
                spread = _region_moments(plan.region)
                rest = max(story.weight - moments[index, 0], 0.0)
                moments[index] += rest * (spread / spread[0] if spread[0] else np.eye(4)[0])
        return self._as_masses(moments)

    def _as_masses(self, moments: Floats) -> Masses:
        building, (weight, center, radius) = self._building, weight_center_radius(moments)
        for index, story in enumerate(building.stories):
            weight[index] = story.weight or weight[index]
            radius[index] = story.radius_of_gyration or radius[index]
            if story.center_of_mass:
                center[index] = story.center_of_mass - building.origin
        return Masses(weight, center, radius)

    def _add(self, load: Slab | Load, moments: Floats) -> None:
        for story in load.stories:
            self.dead[story] += (load.dead or 0.0) * moments
            for use, live in self._building.live_by_use(load, story).items():
                self.live[use][story] += live * moments


def weight_center_radius(moments: Floats) -> tuple[Floats, Floats, Floats]:
    mean = moments / np.maximum(moments[:, :1], 1e-30)
    square = mean[:, 3] - (mean[:, 1:3] ** 2).sum(axis=1)
    return moments[:, 0].copy(), mean[:, 1:3], np.sqrt(np.maximum(square, LEAST_RADIUS**2))


def line_moments(ends: Floats) -> Floats:
    """Of a unit weight spread along each (..., 2, 2) line."""
    middle, span = ends.mean(axis=-2), ends[..., 1, :] - ends[..., 0, :]
    polar = (middle**2 + span**2 / 12).sum(axis=-1, keepdims=True)
    return np.concatenate([np.ones_like(polar), middle, polar], axis=-1)


def _region_moments(region: shapely.Geometry) -> Floats:
    total = np.zeros(4)
    for polygon in shapely.get_parts(region):
        for index, ring in enumerate(shapely.get_rings(polygon)):
            area, x, y, xx, yy, _ = ring_moments(shapely.get_coordinates(ring))
            total += np.array([area, x, y, xx + yy]) * (-1 if index else 1)
    return total


def _frame_moments(building: Building) -> Floats:
    """A member's weight goes to the floors above and below it by the lever rule."""
    frames = building.frames
    placed = place(frames)
    ends = plan_ends(building, frames)
    per_length = [
        frame.section.shape.area * frame.material.unit_weight * frame.modifier("weight")
        for frame in frames
    ]
    z = end_elevations(building, frames, placed)
    length = np.hypot(np.hypot(*(ends[:, 1] - ends[:, 0]).T)[placed.member], z[:, 1] - z[:, 0])
    spread = _clear_of_columns(building, placed, ends)
    moments = spread * (np.array(per_length)[placed.member] * length)[:, None]
    upper = ((z.mean(axis=1) - building.levels[placed.story]) / building.heights[placed.story])[
        :, None
    ]
    floors = np.zeros((len(building.levels), 4))
    np.add.at(floors, placed.story + 1, moments * upper)
    np.add.at(floors, placed.story, moments * (1 - upper))
    return floors[1:]


def _clear_of_columns(building: Building, placed: Placement, ends: Floats) -> Floats:
    """Each placed frame's moments for a unit weight, less what of a beam lies inside columns."""
    frames, whole = building.frames, line_moments(ends)
    is_beam = np.array([f.kind == "beam" and not f.weighs_whole for f in frames], bool)
    is_column = np.array([f.kind == "column" for f in frames], bool)
    outlines, models = footprints(building, frames), np.array(typical_stories(building, frames))
    spread = whole[placed.member]
    for story in np.unique(models):
        own = placed.member[placed.story == story]
        beams, columns = own[is_beam[own]], own[is_column[own]]
        if len(beams) and len(columns):
            beam, hidden = _inside(ends[beams], [outlines[column] for column in columns])
            clear, alike = whole.copy(), models[placed.story] == story
            np.subtract.at(clear, beams[beam], hidden)
            spread[alike] = clear[placed.member[alike]]
    return spread * (spread[:, :1] > 0)


def _inside(lines: Floats, rings: list[Floats]) -> tuple[Ints, Floats]:
    """Lines that may meet a ring, and the moments of the share of each that lies in it or on it."""
    counts = np.array([len(ring) for ring in rings])
    corners, first = np.vstack(rings), np.cumsum(counts) - counts
    low, high = (bound.reduceat(corners, first) for bound in (np.minimum, np.maximum))
    boxes = shapely.STRtree(shapely.box(*(low - _ON_LINE).T, *(high + _ON_LINE).T))
    line, ring = boxes.query(shapely.linestrings(lines))
    pair, corner = expand_ranges(first[ring], counts[ring])
    following = first[ring[pair]] + (corner + 1 - first[ring[pair]]) % counts[ring[pair]]
    start, end = lines[line[pair]].transpose(1, 0, 2)
    span, sides = end - start, corners[[corner, following]] - start
    length = np.hypot(*span.T).clip(_ON_LINE)
    along, across = (sides * span).sum(axis=2) / length**2, cross(span, sides) / length
    found = np.zeros((2, len(line), 4))
    # A line along a face is inside when it is moved a hair one way or the other.
    for total, (here, there) in zip(found, (across - _ON_LINE, across + _ON_LINE), strict=True):
        way = (here > 0) * 1.0 - (there > 0)
        share = here / np.where(way, here - there, np.inf)
        reach = (along[0] + share * (along[1] - along[0])).clip(0, 1)[:, None]
        up_to_crossing = line_moments(np.stack([start, start + reach * span], axis=1)) * reach
        np.add.at(total, pair, up_to_crossing * way[:, None])
    found *= np.sign(found[:, :, :1])
    return line, found[found[:, :, 0].argmax(axis=0), np.arange(len(line))]


def _wall_moments(building: Building) -> Floats:
    """Half of a wall's weight goes to the floor above and half to the one below."""
    floors = np.zeros((len(building.levels), 4))
    for wall, ends in zip(building.walls, plan_ends(building, building.walls), strict=True):
        stories = np.array(wall.stories)
        face = np.outer(building.heights[stories], line_moments(ends)) * np.hypot(*np.diff(ends.T))
        face -= _opening_moments(wall, ends)
        half = face * wall.thickness * wall.material.unit_weight * wall.modifiers.weight / 2
        floors[stories] += half
        floors[stories + 1] += half
    return floors[1:]


def _opening_moments(wall: Wall, ends: Floats) -> Floats:
    along = (ends[1] - ends[0]) / np.hypot(*(ends[1] - ends[0]))
    total = np.zeros(4)
    for opening in wall.openings:
        jambs = ends[0] + np.outer([opening.offset, opening.offset + opening.width], along)
        total += line_moments(jambs) * opening.width * opening.height
    return total
