"""The weight on each joint. Members give half to each end, as in ETABS."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from solver.arrays import Bools, Floats, sum_by
from solver.building import LIVE_LOAD_USES, Building, Load, LoadMix, Slab
from solver.lumped.shares import load_shares, span_ends, to_floors
from solver.mesh import Mesh
from solver.mesh.diaphragms import floor_of
from solver.mesh.placement import place
from solver.plans import on_story
from solver.weights import Masses, Weights, line_moments

_TOKEN_SHARE = 1e-6
"""Of the building's weight: too little to change a result, and enough to follow a floor by."""


class JointWeights(Weights):
    def __init__(self, building: Building, mesh: Mesh) -> None:
        self._building, self._mesh = building, mesh
        xyz = mesh.model.xyz
        self.floor = floor_of(building, xyz)
        self.unit_moments = line_moments(np.stack([xyz[:, :2]] * 2, axis=1))
        moves: Bools = np.isfinite(mesh.model.supports[:, :2]).sum(axis=1) == 2
        # A member that only runs past a slab does not carry it.
        moves[mesh.tributary.node[mesh.passing[mesh.tributary.node]]] = False
        self._takers = moves & (self.floor >= 0)
        self._to_floors = to_floors(building, xyz, self._takers)
        self._placed_loads = place(building.loads)
        self._spans = span_ends(building, mesh)
        walls = mesh.model.shells.nodes.reshape(-1, 2)
        bearers = np.vstack([np.unique(self._spans, axis=0), walls])
        self._load_shares = load_shares(building, xyz, bearers, self.floor, self._placed_loads)
        self._dead = self._to_floors @ self.of(LoadMix(self_weight=1.0, dead=1.0))
        self._live = {use: self._to_floors @ self._live_load(use) for use in LIVE_LOAD_USES}
        self.dead = self._by_floor(self._dead)
        self.live = {use: self._by_floor(weights) for use, weights in self._live.items()}

    def of(self, mix: LoadMix) -> Floats:
        """By node, where the weight lies."""
        members = mix.self_weight * self._members(False) + mix.self_mass * self._members(True)
        return members + self._loads(lambda load, _: mix.of(load))

    def gravity(self, mix: LoadMix) -> Floats:
        return self.carried(self._gravity_load(mix))

    def on_floors(self, totals: Floats, live: bool) -> Floats:
        """By node: each floor's total, spread as its dead or its live load is."""
        weights = np.maximum(np.sum([*self._live.values()], axis=0) if live else self._dead, 0.0)
        if not live:
            weights += self._unaccounted(weights)
        own = self._by_floor(weights)[:, 0]
        return weights * np.append(totals / np.maximum(own, 1e-30), 0.0)[self.floor]

    def carried(self, weights: Floats) -> Floats:
        """By node. What lies on a membrane alone goes to the nearest node that can carry it."""
        model = self._mesh.model
        carries = model.uses > 0
        carries[model.slabs.nodes[model.slabs.bends]] = True
        # Height counts for more, so that a load stays on its own level.
        nearest = KDTree(model.xyz[carries] * (1, 1, 100)).query(model.xyz * (1, 1, 100))[1]
        return sum_by(np.flatnonzero(carries)[nearest], weights, len(weights))

    def gravity_by_floor(self, mix: LoadMix) -> Floats:
        return self._by_floor(self._to_floors @ self._gravity_load(mix))[:, 0]

    def masses(self, live_shares: Mapping[str, float]) -> Masses:
        """From the building's mass source if it has one, and else with these live loads."""
        building = self._building
        if building.mass_source:
            weights = self._source_weights + self._tokens
        else:
            weights = self._dead + sum(live_shares[use] * self._live[use] for use in LIVE_LOAD_USES)
        weights = np.maximum(weights, 0.0)
        weights += self._unaccounted(weights)
        for index, story in enumerate(building.stories):
            if story.weight:
                own = self.floor == index
                weights[own] *= story.weight / max(weights[own].sum(), 1e-30)
        return replace(self._as_masses(self._by_floor(weights)), joints=weights)

    @property
    def massless(self) -> list[int]:
        """The stories that the mass source leaves empty, and that take a token weight."""
        return sorted(set(self.floor[self._tokens > 0].tolist()))

    @cached_property
    def _source_weights(self) -> Floats:
        mix = self._building.mass_source or LoadMix()
        return np.maximum(self._to_floors @ self.of(mix), 0.0)

    @cached_property
    def _tokens(self) -> Floats:
        """By node. A floor's movement is read through its mass, so none may be without."""
        by_floor, tokens = self._by_floor(self._source_weights)[:, 0], np.zeros(len(self.floor))
        token = _TOKEN_SHARE * by_floor.sum()
        for index, story in enumerate(self._building.stories):
            own = self._takers & (self.floor == index)
            if by_floor[index] < token and not story.weight and own.any():
                tokens[own] = token / own.sum()
        return tokens

    def _gravity_load(self, mix: LoadMix) -> Floats:
        return self.of(mix) + mix.dead * self._unaccounted(self._dead)

    def _unaccounted(self, weights: Floats) -> Floats:
        """Where a slab's own weight is unknown, it is whatever the story's stated one has left."""
        building, tributary = self._building, self._mesh.tributary
        areas = self._to_floors @ sum_by(tributary.node, tributary.area, len(weights))
        rest = np.zeros(len(weights))
        for index, story in enumerate(building.stories):
            if story.weight and not any(slab.dead for slab in on_story(building.slabs, index)):
                own = self.floor == index
                spread = areas[own] if areas[own].any() else self._mesh.model.uses[own] > 0
                rest[own] = max(story.weight - weights[own].sum(), 0.0) * spread / spread.sum()
        return rest

    def _by_floor(self, weights: Floats) -> Floats:
        moments = np.zeros((len(self._building.levels), 4))
        np.add.at(moments, self.floor + 1, weights[:, None] * self.unit_moments)
        return moments[1:]

    def _live_load(self, use: str) -> Floats:
        return self._loads(lambda load, story: self._building.live_by_use(load, story)[use])

    def _loads(self, intensity: Callable[[Slab | Load, int], float]) -> Floats:
        building, tributary = self._building, self._mesh.tributary
        table = np.zeros((len(building.all_slabs), len(building.stories)))
        for row, slab in zip(table, building.all_slabs, strict=True):
            row[list(slab.stories)] = [intensity(slab, story) for story in slab.stories]
        on_slabs = table[tributary.of.member, tributary.of.story] * tributary.area
        others = [intensity(load, story) for load in building.loads for story in load.stories]
        return sum_by(tributary.node, on_slabs, len(self.floor)) + self._load_shares @ others

    def _members(self, as_mass: bool) -> Floats:
        building, mesh, model = self._building, self._mesh, self._mesh.model
        name, xyz, weights = "mass" if as_mass else "weight", model.xyz, np.zeros(len(self.floor))
        frames, ends = building.frames, model.frames.nodes
        per_length = np.array(
            [f.section.shape.area * f.material.density(as_mass) * f.modifier(name) for f in frames]
        )
        clear = np.array([frame.kind == "beam" and not frame.weighs_whole for frame in frames])
        length = np.linalg.norm(xyz[ends[:, 1]] - xyz[ends[:, 0]], axis=1)
        length -= clear[mesh.frames.member] * mesh.end_zones.sum(axis=1)
        np.add.at(weights, self._spans, (per_length[mesh.frames.member] * length / 2)[:, None])

        corners = model.shells.nodes
        per_area = np.array(
            [
                wall.thickness * wall.material.density(as_mass) * getattr(wall.modifiers, name)
                for wall in building.walls
            ]
        )
        sides = np.linalg.norm(xyz[corners[:, [1, 3]]] - xyz[corners[:, :1]], axis=2)
        np.add.at(
            weights, corners, (per_area[mesh.shells.member] * sides.prod(axis=1) / 4)[:, None]
        )
        return weights
