"""A building in OpenSees: force-based members with a hinge at each end, and P-delta.

A wall is one such member on its axis, with stiff arms at each floor. It expects a rectangular slab
that spans along Y onto whole lines of beams and walls, and stories that state their weight and its
centre. Nothing here comes from the pushover's own code.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from benchmarks.opensees import OpenSeesModel, member_axes
from benchmarks.peer_mesh import peer_mesh
from formats.request.document import EntrySchema, read_request
from solver.arrays import Floats
from solver.building import Frame, Material, Wall

_SPRING_LENGTH, _FIBRE_LENGTH = 1 / 6, 0.01
"""The share of a member that an end section stands for. A spring's plastic curvature times that is
a rigid-plastic hinge. Fibres crack as well, which a hinge does not, so they are kept short."""
FLAT = 0.1
"""A spring's least slope, in strengths per radian: at zero its flexibility has no value."""
_FIBRES, _EXPECTED_FC, _EXPECTED_FY, _STEEL_MODULUS = 60, 1.5, 1.25, 2e11


@dataclass
class Hinge:
    element: int
    section: int
    length: float
    rigidities: list[float]
    given: dict[str, float]
    bears: bool
    dropped: bool = False


class HingedModel(OpenSeesModel):
    def __init__(self, ops: Any, request: dict[str, Any]) -> None:
        bare = request | {"codes": [{"id": "peer"}]}
        (self._block,) = read_request(bare, {"peer": EntrySchema}, {}).blocks
        self.building = building = self._block.building
        self._hinges: list[Hinge] = []
        self._weights: list[tuple[int, Floats]] = []
        super().__init__(ops, peer_mesh(replace(building, walls=()), math.inf))

    def _add_diaphragm(self, level: float) -> int:
        story = self.building.stories[int(np.abs(self.building.levels[1:] - level).argmin())]
        self._ops.node(master := next(self._tags), *story.center_of_mass, round(float(level), 6))
        self._ops.fix(master, 0, 0, 1, 1, 1, 0)
        self._ops.rigidDiaphragm(3, master, *self._nodes_at(level))
        return master

    def _add_frame(self, frame: Frame, nodes: list[int]) -> None:
        shape, factor, xyz = frame.section.shape, frame.modifier, self._mesh.xyz
        given, area = self._block.sections[frame.section.ref]["hinge"], shape.area * factor("area")
        inertias = shape.i33 * factor("i33"), shape.i22 * factor("i22")
        shears = shape.shear2 * factor("shear2") / area, shape.shear3 * factor("shear3") / area
        elastic = self._elastic(
            frame.material, area, inertias, shape.torsion * factor("torsion"), shears
        )
        weight = shape.area * frame.material.unit_weight * factor("weight")
        weight += self._slab_load(frame) if frame.kind == "beam" else 0.0
        for ends in pairwise(nodes):
            span = xyz[ends[1]] - xyz[ends[0]]
            length, bears = float(np.linalg.norm(span)), frame.kind == "column"
            hinge = self._springs(given, [frame.material.E * own for own in inertias], length)
            tag = self._member(ends, member_axes(span, frame.angle), elastic, hinge, weight)
            self._watch(tag, length, [frame.material.E * own for own in inertias], given, bears)

    def _add_shells(self) -> None:
        for wall, data in zip(self.building.walls, self._block.data.get("walls", ()), strict=True):
            self._add_wall(wall, data)

    def _add_wall(self, wall: Wall, data: dict[str, Any]) -> None:
        ops, material, t = self._ops, wall.material, wall.thickness
        ends, length = np.array([wall.start, wall.end], float), math.dist(wall.start, wall.end)
        along, inertias = (ends[1] - ends[0]) / length, (t * length**3 / 12, length * t**3 / 12)
        upright = member_axes(np.array([0, 0, 1.0]), math.degrees(math.atan2(along[1], along[0])))
        share = _SPRING_LENGTH if "moment" in data["hinge"] else _FIBRE_LENGTH
        elastic = self._elastic(
            material, t * length, inertias, length * t**3 / 3, (5 / 6, 5 / 6), share
        )
        ops.node(foot := next(self._tags), *ends.mean(axis=0).tolist(), 0.0)
        ops.fix(foot, *[1] * 6)
        for story, height in enumerate(self.building.heights.tolist()):
            level = round(float(self.building.levels[story + 1]), 6)
            ops.node(top := next(self._tags), *ends.mean(axis=0).tolist(), level)
            ops.rigidDiaphragm(3, self.floors[story], top)
            if "moment" in (given := data["hinge"]):
                hinge = self._springs(given, [material.E * own for own in inertias], height)
            else:
                hinge = self._fibres(wall, length, data["reinforcement"]["vertical"])
            weight = t * length * material.unit_weight * wall.modifiers.weight
            tag = self._member((foot, top), upright, elastic, hinge, weight, share)
            self._watch(
                tag,
                height,
                [material.E * own for own in inertias],
                given if "moment" in given else {},
                True,
            )
            for end, sign in zip(ends, (-1, 1), strict=True):
                self._add_arm(wall, top, np.append(end, level), np.append(sign * along, 0.0))
            foot = top

    def _add_arm(self, wall: Wall, center: int, end: Floats, way: Floats) -> None:
        """A wall gives where a beam enters it. The usual allowance for that is to carry the beam on
        for half of its depth."""
        ops, axes = self._ops, member_axes(way, 0)
        node = int(np.linalg.norm(self._mesh.xyz - end, axis=1).argmin())
        shape = next(own.section.shape for own, nodes in self._mesh.frames if node in nodes)
        ops.node(inner := next(self._tags), *(end - way * shape.depth / 2).tolist())
        ops.geomTransf("Linear", transform := next(self._tags), *axes[2].tolist())
        for ends, inertia in (((center, inner), 100.0), ((inner, node), shape.i33)):
            properties = (1.0, wall.material.E, wall.material.G, 1.0, 1.0, inertia, transform)
            ops.element("elasticBeamColumn", tag := next(self._tags), *ends, *properties)
            self._weights.append((tag, -self._slab_load(wall) * axes[:, 2]))

    def _slab_load(self, member: Frame | Wall) -> float:
        """Half of the bay on each side, for a member along X."""
        if (y := member.start[1]) != member.end[1]:
            return 0.0
        lines = sorted({own.start[1] for own in self.building.frames})
        width = sum((last - first) / 2 for first, last in pairwise(lines) if y in (first, last))
        return width * self.building.slabs[0].dead

    def _elastic(
        self,
        material: Material,
        area: float,
        inertias: tuple[float, float],
        torsion: float,
        shears: tuple[float, float],
        share: float = _SPRING_LENGTH,
    ) -> int:
        """End sections only bend, so it stretches, shears and twists for their `share` too."""
        own = 1 - 2 * share
        properties = (material.E, own * area, *inertias, material.G, own * torsion, *shears)
        self._ops.section("Elastic", tag := next(self._tags), *properties)
        return tag

    def _springs(self, given: dict[str, float], rigidities: list[float], length: float) -> int:
        """Bending about each axis yields on its own."""
        moment, parts = given["moment"], []
        slope = (given.get("hardening", 1) - 1) * moment / given.get("a", math.inf)
        for rigidity, force in zip(rigidities, ("Mz", "My"), strict=True):
            share = max(slope, FLAT * moment) * _SPRING_LENGTH * length / rigidity
            self._ops.uniaxialMaterial("Steel01", law := next(self._tags), moment, rigidity, share)
            parts += [law, force]
        self._ops.section("Aggregator", tag := next(self._tags), *parts)
        return tag

    def _fibres(self, wall: Wall, length: float, mesh: dict[str, Any]) -> int:
        """Plastic at the expected strengths: concrete at 0.85·f'c with no tension, and the bars."""
        ops, material, half = self._ops, wall.material, wall.thickness / 2
        concrete, steel, tag = next(self._tags), next(self._tags), next(self._tags)
        stress = 0.85 * _EXPECTED_FC * material.strength
        ops.uniaxialMaterial("ElasticPP", concrete, material.E, 1e-9, -stress / material.E)
        ops.uniaxialMaterial(
            "Steel01", steel, _EXPECTED_FY * material.bar_yield, _STEEL_MODULUS, 1e-6
        )
        ops.section("Fiber", tag, "-GJ", material.G * length * half**3)
        ops.patch("rect", concrete, _FIBRES, 2, -length / 2, -half, length / 2, half)
        count = round(length / mesh["spacing"])
        reach = (length - length / count) / 2
        for face in (-half / 2, half / 2):
            ops.layer("straight", steel, count, mesh["bar"].area, -reach, face, reach, face)
        return tag

    def _member(
        self,
        ends: tuple[int, int],
        axes: Floats,
        elastic: int,
        hinge: int,
        weight: float,
        share: float = _SPRING_LENGTH,
    ) -> int:
        """Its inner points stand where the rule is exact for an elastic member."""
        ops, transform, rule, tag = self._ops, next(self._tags), next(self._tags), next(self._tags)
        ops.geomTransf("PDelta" if axes[0, 2] else "Linear", transform, *axes[2].tolist())
        reach = math.sqrt(max(1 / 12 - share / 2, 0) / (1 - 2 * share))
        places, shares = (
            (0.0, 0.5 - reach, 0.5 + reach, 1.0),
            (share, 0.5 - share, 0.5 - share, share),
        )
        ops.beamIntegration(
            "UserDefined", rule, 4, hinge, elastic, elastic, hinge, *places, *shares
        )
        ops.element("forceBeamColumn", tag, *ends, transform, rule, "-iter", 20, 1e-6)
        self._weights.append((tag, -weight * axes[:, 2]))
        return tag

    def _watch(
        self,
        element: int,
        length: float,
        rigidities: list[float],
        given: dict[str, float],
        bears: bool,
    ) -> None:
        if "a" in given:
            self._hinges += [
                Hinge(element, at, _SPRING_LENGTH * length, rigidities, given, bears)
                for at in (1, 4)
            ]
