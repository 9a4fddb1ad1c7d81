"""A building's dead and live loads, on its joints and along its members."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from solver.arrays import Bools, Floats, Ints, expand_ranges, sum_by
from solver.building import LIVE_LOAD_USES, Load, Slab
from solver.forces.bearers import GAUSS, Bearers
from solver.forces.point_shares import point_shares
from solver.forces.slab_shares import Shares, one_way, two_way
from solver.geometry import TOLERANCE
from solver.mesh.frames import joint_zones
from solver.plans import on_story, plan_ends, slab_region
from solver.statics import LoadCase
from solver.structure import Structure

DEAD, LIVE, COUNTED = range(3)
"""The columns of a weight: dead load, live load, and the live load in the seismic weight."""
_LINE_STEP, _MOST_STEPS = 0.1, 400
_SQUARE = 1e-3

Landing = tuple[Ints, Floats, Floats, Bools]
"""Bearers, two fractions along each, weights, and which of them act at a point."""


@dataclass(frozen=True, eq=False)
class Gravity:
    structure: Structure
    zones: Floats
    """(frame elements, 2): how much of each end lies inside a joint."""
    nodes: Floats
    """(nodes, 3), downwards."""
    overhangs: Floats
    """(nodes, 2, 3): the first moments along X and Y of what hangs beside each joint."""
    nearest: Ints
    """For a joint within a shell slab, the beam element whose live load it goes with, or -1."""
    element: Ints
    """Of each load along a member, in rising order."""
    reach: Floats
    """(loads, 2): from its element's start to where it begins and ends."""
    weights: Floats
    """(loads, 3)"""
    is_point: Bools

    def case(self, factors: Floats, loaded: Floats | None = None) -> tuple[LoadCase, Floats]:
        """The load case with these three factors, and each member load in it. `loaded` multiplies
        what lies on each frame element."""
        weights = self.weights @ factors * (1.0 if loaded is None else loaded[self.element])
        distance = self.reach[:, :1] + np.diff(self.reach) * GAUSS
        elements = self.structure.statics.frame_elements
        held = elements.weight_forces(
            np.repeat(self.element, 2), distance.ravel(), np.repeat(weights / 2, 2)
        )
        down = self.nodes @ factors
        if loaded is not None:
            down *= np.append(loaded, 1.0)[self.nearest]
        nodes = np.zeros((len(down), 6))
        nodes[:, 2], nodes[:, [4, 3]] = -down, self.overhangs @ factors * (1, -1)
        return LoadCase(nodes=nodes, held=held), weights


def gravity_loads(structure: Structure, live_shares: Mapping[str, float]) -> Gravity:
    building, mesh = structure.building, structure.mesh
    model, length = mesh.model, structure.statics.frame_elements.length
    zones = joint_zones(building, mesh.frames, model.frames.nodes, length)
    joints, nearest = np.zeros((len(model.xyz), 3, 3)), np.full(len(model.xyz), -1)
    nodes, corners = joints[:, 0], model.shells.nodes.ravel()
    nodes[:, DEAD] = sum_by(corners, np.repeat(shell_weights(structure) / 4, 4), len(nodes))

    frames = building.frames
    per_length = np.array(
        [f.section.shape.area * f.material.unit_weight * f.modifier("weight") for f in frames]
    )
    clear = np.array([f.kind == "beam" and not f.weighs_whole for f in frames], bool)[
        mesh.frames.member
    ]
    reach = np.column_stack([0 * length, length]) + zones * (1, -1) * clear[:, None]
    own = np.outer(per_length[mesh.frames.member] * np.diff(reach)[:, 0], np.eye(3)[DEAD])
    found = [(np.arange(len(length)), reach, own, np.zeros(len(length), bool))]

    levels = _Levels(structure, live_shares)
    for story, drop in levels.levels():
        ends, element, bearers = levels.bearers(story, drop)
        plates = np.unique(model.slabs.nodes[model.slabs.bends])
        plates = plates[
            np.abs(model.xyz[plates, 2] - building.levels[story + 1] + drop) <= TOLERANCE
        ]
        nearest[plates] = element[bearers.nearest_to(model.xyz[plates, :2])]
        for bearer, fractions, weights, at_point in levels.landings(
            story, drop, bearers, ends, joints
        ):
            on = (element[bearer] >= 0) & weights.any(axis=1)
            beams = element[bearer[on]]
            found.append((beams, fractions[on] * length[beams, None], weights[on], at_point[on]))
            middle = fractions[~on].mean(axis=1, keepdims=True)
            np.add.at(nodes, ends[bearer[~on], 0], weights[~on] * (1 - middle))
            np.add.at(nodes, ends[bearer[~on], 1], weights[~on] * middle)
    element, reach, weights, points = (np.concatenate(part) for part in zip(*found, strict=True))
    # A wall holds a beam all along, so the beam does not bend between the mesh's nodes.
    is_beam = np.array([frame.kind == "beam" for frame in frames], bool)[mesh.frames.member]
    held = (is_beam & model.along_walls(model.frames.nodes))[element]
    middle = reach[held].mean(axis=1, keepdims=True) / length[element[held], None]
    for end, lever in enumerate((1 - middle, middle)):
        np.add.at(nodes, model.frames.nodes[element[held], end], weights[held] * lever)
    order = np.flatnonzero(~held)[np.argsort(element[~held], kind="stable")]
    along = element[order], reach[order], weights[order], points[order]
    return Gravity(structure, zones, nodes, joints[:, 1:], nearest, *along)


def shell_weights(structure: Structure) -> Floats:
    """Of each of the walls' shells."""
    mesh, walls = structure.mesh, structure.building.walls
    xyz, corners = mesh.model.xyz, mesh.model.shells.nodes
    per_area = np.array([w.thickness * w.material.unit_weight * w.modifiers.weight for w in walls])
    area = np.linalg.norm(xyz[corners[:, [1, 3]]] - xyz[corners[:, :1]], axis=2).prod(axis=1)
    return per_area[mesh.shells.member] * area


class _Levels:
    """The floors and landings. Those with the same bearers and slabs are divided only once."""

    def __init__(self, structure: Structure, live_shares: Mapping[str, float]) -> None:
        self._structure, self._shares = structure, live_shares
        self._building, self._model = structure.building, structure.mesh.model
        self._bearers: dict[bytes, Bearers] = {}
        self._areas: dict[tuple[Bearers, object, object], Shares] = {}
        self._floors: dict[object, shapely.Geometry] = {}
        walls = self._model.shells.nodes.reshape(-1, 2)
        self._edges = np.vstack([self._model.frames.nodes, walls])
        self._edge_z = self._model.xyz[self._edges, 2]

    def levels(self) -> list[tuple[int, float]]:
        landings = {
            (story, slab.drop) for slab in self._building.landings for story in slab.stories
        }
        return [(story, 0.0) for story in range(len(self._building.stories))] + sorted(landings)

    def bearers(self, story: int, drop: float) -> tuple[Ints, Ints, Bearers]:
        """Each one's nodes and frame element, or -1. A beam on a wall takes the wall's place."""
        model, z = self._model, self._building.levels[story + 1] - drop
        at_level = np.abs(self._edge_z - z) <= TOLERANCE
        level = np.flatnonzero(at_level.all(axis=1))
        level = level[np.sort(np.unique(np.sort(self._edges[level]), axis=0, return_index=True)[1])]
        posts = np.setdiff1d(self._edges[at_level], self._edges[level])
        ends = np.vstack([self._edges[level], np.column_stack([posts, posts])])
        if not len(ends):  # a landing that hangs from a slab's own shells
            ends = np.repeat(np.flatnonzero(model.uses > 0)[:, None], 2, axis=1)
        element = np.full(len(ends), -1)
        element[: len(level)] = np.where(level < len(model.frames.nodes), level, -1)
        plan = model.xyz[ends, :2]
        return ends, element, self._bearers.setdefault(plan.tobytes(), Bearers(plan))

    def landings(
        self, story: int, drop: float, bearers: Bearers, ends: Ints, joints: Floats
    ) -> Iterator[Landing]:
        """What reaches the bearers. What goes straight to the nodes is added to `joints`, as a
        force and its two first moments."""
        building, tributary = self._building, self._structure.mesh.tributary
        on_patches = np.zeros((len(bearers.patches[0]), 3))
        rest = 0.0 if drop else self._unaccounted(story)
        slabs = [s for s in on_story(building.all_slabs, story) if abs(s.drop - drop) <= TOLERANCE]
        area = sum(slab_region(slab, building.origin).area for slab in slabs) if rest else 0.0
        floor = self._floor(slabs)
        for slab in slabs:
            weights = self._weights(slab, story) + np.eye(3)[DEAD] * (rest / area if rest else 0.0)
            if slab.plate and slab.plate.model != "membrane":
                own = (tributary.of.member == building.all_slabs.index(slab)) & (
                    tributary.of.story == story
                )
                np.add.at(joints[:, 0], tributary.node[own], np.outer(tributary.area[own], weights))
            else:
                shares = self._slab_shares(bearers, slab, floor)
                on_patches += np.outer(shares.patches, weights)
                np.add.at(joints, ends, shares.joints[..., None] * weights)
        if rest and not slabs:
            sizes = bearers.length[bearers.patches[0]] * np.diff(bearers.patches[1])[:, 0] + 1e-9
            on_patches[:, DEAD] += rest * sizes / sizes.sum()
        yield *bearers.patches, on_patches, np.zeros(len(on_patches), bool)
        if not drop and (loads := on_story(building.loads, story)):
            lines = plan_ends(building, loads)
            length = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1)
            steps = np.ceil(length / _LINE_STEP - 1e-6).clip(1, _MOST_STEPS).astype(np.intp)
            load, step = expand_ranges(0 * steps, steps)
            along = ((step + 0.5) / steps[load])[:, None]
            points = lines[load, 0] * (1 - along) + lines[load, 1] * along
            each = np.array([self._weights(own, story) for own in loads])
            each = (each * np.where(length > 0, length / steps, 1.0)[:, None])[load]
            bearer, fraction, share, left = point_shares(
                bearers, points, self._spans(slabs, points), floor
            )
            weights, lifts = each[:, None] * share[:, :, None], share < 0
            for end, lever in enumerate((1 - fraction, fraction)):
                np.add.at(
                    joints[:, 0], ends[bearer[lifts], end], (weights * lever[..., None])[lifts]
                )
                moments = (left * lever[:, :1])[:, :, None] * each[:, None]
                np.add.at(joints[:, 1:], ends[bearer[:, 0], end], moments)
            # A piece of a line load keeps its length along its bearer. One that runs square to the
            # bearer lands on it at a point, where the beam then has a station.
            piece = (lines[:, 1] - lines[:, 0]) / steps[:, None]
            chord = np.diff(bearers.ends, axis=1)[bearer, 0]
            seen = np.abs((chord * piece[load, None]).sum(axis=2)) / bearers.length[bearer].clip(
                1e-9
            )
            half = np.minimum(
                seen / bearers.length[bearer].clip(1e-9) / 2, 0.5 - abs(fraction - 0.5)
            )
            taken, reach = share > 0, fraction[..., None] + half[..., None] * (-1, 1)
            yield bearer[taken], reach[taken], weights[taken], seen[taken] < _SQUARE

    def _weights(self, load: Slab | Load, story: int) -> Floats:
        by_use = self._building.live_by_use(load, story)
        counted = sum(self._shares[use] * live for use, live in by_use.items())
        return np.array([load.dead or 0.0, load.live or 0.0, counted])

    def _floor(self, slabs: list[Slab]) -> shapely.Geometry:
        """These slabs as one, with the hairline gaps between them closed."""
        if (key := tuple((slab.outline, slab.openings) for slab in slabs)) not in self._floors:
            regions = [slab_region(slab, self._building.origin) for slab in slabs]
            floor = shapely.union_all(shapely.buffer(regions, TOLERANCE, join_style="mitre"))
            shapely.prepare(floor)
            self._floors[key] = floor
        return self._floors[key]

    def _slab_shares(self, bearers: Bearers, slab: Slab, floor: shapely.Geometry) -> Shares:
        key = bearers, id(floor), (slab.outline, slab.openings, slab.span)
        if key not in self._areas:
            region = slab_region(slab, self._building.origin)
            self._areas[key] = (
                two_way(bearers, region, floor)
                if slab.span is None
                else one_way(bearers, region, slab.span, floor)
            )
        return self._areas[key]

    def _spans(self, slabs: list[Slab], points: Floats) -> Floats:
        degrees = np.full(len(points), np.nan)
        for slab in (slab for slab in slabs if slab.span is not None):
            degrees[shapely.intersects_xy(slab_region(slab, self._building.origin), *points.T)] = (
                slab.span
            )
        return degrees

    def _unaccounted(self, story: int) -> float:
        """A story's stated weight, where its slabs have no dead load, less all that is known."""
        building, weights = self._building, self._structure.weights
        stated = building.stories[story].weight
        if not stated or any(slab.dead for slab in on_story(building.slabs, story)):
            return 0.0
        live = sum(self._shares[use] * weights.live[use][story, 0] for use in LIVE_LOAD_USES)
        return max(float(stated - weights.dead[story, 0] - live), 0.0)
