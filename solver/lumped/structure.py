"""A building with its mass on its joints, behind the same interface as one with rigid floors."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy.linalg import block_diag

from solver.arrays import Floats, Ints, cross
from solver.building import LIVE_LOAD_USES, Building
from solver.errors import ModelError, Problem, refuse
from solver.lumped.basis import Basis, refuse_large_basis
from solver.lumped.p_delta import geometric_stiffness
from solver.lumped.pieces import floor_pieces, rigid_coordinates
from solver.lumped.stations import Stations, drift_stations
from solver.lumped.weights import JointWeights
from solver.model import Model
from solver.modes import Modes, align_repeated
from solver.response import Response, static_response
from solver.statics import JointMechanismError, LoadCase, Statics, SwayMechanismError
from solver.structure import Structure
from solver.weights import Masses, weight_center_radius

_SHORTEST_PERIOD = 1e-6


class LumpedStructure(Structure):
    weights: JointWeights

    def __init__(self, building: Building, progress: Callable[[float], None] | None = None) -> None:
        self._bases: dict[bytes, Basis] = {}
        super().__init__(building, progress)

    @cached_property
    def stations(self) -> Stations:
        floor, weights = self.weights.floor, self._plain_masses().joints
        assert weights is not None
        return drift_stations(self.building, self.plans, self.mesh, floor, weights)

    def restiffened(self, model: Model) -> Self:
        other = super().restiffened(model)
        other._bases = {}
        return other

    def refuse_mechanism(self) -> None:
        refuse_large_basis(self.building.ref, sum(self.pieces()), self.stations)
        _ = self.statics

    def pieces(self) -> list[int]:
        floor = self.weights.floor
        return [len(np.unique(self._pieces[floor == story])) for story in range(len(self.plans))]

    def massless_stories(self) -> list[int]:
        return self.weights.massless

    def diaphragm_masses(self, masses: Masses) -> tuple[Floats, Floats, Floats]:
        """The weight on each rigid diaphragm's own joints, its centre and its radius."""
        assert masses.joints is not None
        model = self.mesh.model
        moments = np.zeros((model.diaphragm_count + 1, 4))
        np.add.at(moments, model.diaphragm, masses.joints[:, None] * self.weights.unit_moments)
        return weight_center_radius(moments[:-1])

    def translation_period(self, masses: Masses, axis: int) -> float:
        basis = self._basis(masses)
        count = len(basis.pieces.to_basis)
        stiffness = np.linalg.inv(basis.flexibility[:count, :count])
        return float(2 * np.pi / np.sqrt(np.linalg.eigvalsh(stiffness[axis::3, axis::3])[0]))

    def push_masses(self, masses: Masses, forces: Floats, direction: Floats) -> Response:
        basis, loads = self._basis(masses), self._piece_loads(masses, forces, direction)[:, None]
        moved, applied = self._on_floors(basis, loads)
        response = static_response(moved[..., 0], applied[..., 0], basis.probes.mixed(loads))
        return replace(
            response, loads=np.pad(loads, ((0, len(basis.flexibility) - len(loads)), (0, 0)))
        )

    def load_case(self, masses: Masses, forces: Floats, direction: Floats) -> LoadCase:
        loads = self._piece_loads(masses, forces, direction)
        return LoadCase(nodes=self._basis(masses).joint_loads(loads))

    def unit_loads(self, masses: Masses) -> Response:
        basis = self._basis(masses)
        loads = _means(self._floors(basis)[1]).T
        moved, applied = self._on_floors(basis, loads)
        return Response(moved, applied, lambda values: values, basis.probes.mixed(loads))

    def unit_movements(self, masses: Masses) -> Floats:
        return self._basis(masses).movements(self.building.ref)

    def drift_points(self, direction: Floats) -> Floats:
        return np.hstack([self.edges(direction), self.stations.points])

    def edges(self, direction: Floats) -> Floats:
        points = self.stations.points
        across = cross(points, direction).round(6)
        # Of the probes along an edge, the one nearest to its middle.
        off_middle = np.abs(points @ direction - (points @ direction).mean(axis=1, keepdims=True))
        order = np.where(self.stations.on_floor, 1e-9 * off_middle, np.inf)
        ends = [(sign * across + order).argmin(axis=1) for sign in (1, -1)]
        return np.take_along_axis(points, np.column_stack(ends)[:, :, None], axis=1)

    @cached_property
    def _pieces(self) -> Ints:
        return floor_pieces(self.mesh, self.weights.floor)

    def _weigh(self) -> JointWeights:
        return JointWeights(self.building, self.mesh)

    def _factor(self) -> Statics:
        statics, gravity = super()._factor(), self.building.p_delta
        if not gravity:
            return statics
        case = LoadCase(nodes=np.outer(self.weights.gravity(gravity), [0, 0, -1, 0, 0, 0]))
        leaning = geometric_stiffness(self.building, self.mesh, statics.solve([case])[0])
        del statics
        try:
            return Statics(self.mesh.model, self._progress, leaning)
        except (JointMechanismError, SwayMechanismError) as error:
            where = ""
            if isinstance(error, JointMechanismError):
                x, y, z = self.mesh.model.xyz[error.node] + [*self.building.origin, 0]
                where = f", at or near ({x:g}, {y:g}, {z:g}) m"
            text = f"The structure buckles under this gravity load{where}. It needs more stiffness."
            raise ModelError([Problem(f"{self.building.ref}/p_delta", text)]) from None

    def _basis(self, masses: Masses) -> Basis:
        assert masses.joints is not None
        if (key := masses.joints.tobytes()) not in self._bases:
            source, progress = self.building.mass_source, self._progress
            self._bases[key] = Basis(
                self.statics,
                masses.joints,
                self._pieces,
                self.stations,
                vertical=self.weights.carried(masses.joints)
                if source and source.vertical
                else None,
                pause=lambda: progress(0.0) if progress else None,
            )
        return self._bases[key]

    def _floors(self, basis: Basis) -> tuple[Ints, Floats]:
        """Each piece's floor, and the basis's coordinates for each floor's rigid movements."""
        floor = self.weights.floor[basis.pieces.first_nodes]
        return floor, basis.pieces.to_basis @ np.kron(np.eye(len(self.plans))[floor], np.eye(3))

    def _placed(self, masses: Masses) -> Floats:
        """(pieces, 3, 3): `rigid_coordinates` with the floors' centres and radii as `masses` has
        them. A piece of a floor moves by its share of the floor's size."""
        basis = self._basis(masses)
        pieces, (floor, _) = basis.pieces, self._floors(basis)
        share = pieces.mass / masses.mass[floor]
        own = np.column_stack([np.bincount(floor, share * along) for along in pieces.center.T])
        spread = pieces.radius**2 + ((pieces.center - own[floor]) ** 2).sum(axis=1)
        sizes = np.array([plan.size for plan in self.plans])[floor].clip(1e-9)
        alone = np.bincount(floor)[floor, None] == 1
        shift = (masses.center - own)[floor] * np.where(
            alone, 1.0, (pieces.size / sizes).clip(0, 1)
        )
        growth = (masses.radius / np.sqrt(np.bincount(floor, share * spread)))[floor]
        return rigid_coordinates(pieces.mass, pieces.center + shift, pieces.radius * growth)

    def _piece_loads(self, masses: Masses, forces: Floats, direction: Floats) -> Floats:
        basis, placed = self._basis(masses), self._placed(masses)
        acceleration = (forces / masses.mass)[self._floors(basis)[0], None]
        about_origin = (placed.mT @ placed)[:, :, :2] @ direction * acceleration
        return np.linalg.solve(basis.pieces.to_basis.T, about_origin.ravel())

    def _on_floors(self, basis: Basis, loads: Floats) -> tuple[Floats, Floats]:
        """(floors, 3, cases): mean movements and resultants, under loads on the first vectors."""
        _, floors = self._floors(basis)
        moved = basis.flexibility[: len(floors), : len(loads)] @ loads
        mean = _means(floors) @ moved
        shape = (len(self.plans), 3, -1)
        return mean.reshape(shape), (floors.T @ loads[: len(floors)]).reshape(shape)

    def _solve_modes(self, masses: Masses) -> Modes:
        basis = self._basis(masses)
        placed, rigid = self._placed(masses), len(basis.pieces.to_basis)
        root = np.eye(len(basis.flexibility))
        root[:rigid, :rigid] = block_diag(*placed) @ np.linalg.inv(basis.pieces.to_basis)
        values, vectors = (a[..., ::-1] for a in np.linalg.eigh(root @ basis.flexibility @ root.T))
        squares = 1 / np.maximum(values, (_SHORTEST_PERIOD / (2 * np.pi)) ** 2)

        x, y = masses.mass @ masses.center / masses.mass.sum()
        ground = np.zeros((3, len(root)))
        ground[:, :rigid] = np.array([[1, 0, 0], [0, 1, 0], [y, -x, 1]]) @ placed.reshape(-1, 3).T
        vectors = vectors.copy()
        align_repeated(squares, vectors, ground)
        loads = root.T @ vectors
        moved, inertia = self._on_floors(basis, loads)
        probes, residual = basis.probes.mixed(loads * squares), len(root) - basis.count
        frequency, participation = np.sqrt(squares), ground @ vectors
        return Modes(
            masses,
            frequency,
            moved * squares,
            inertia,
            participation,
            probes,
            residual,
            loads=loads,
        )

    def _floor_flexibility(self, masses: Masses | None) -> Floats:
        basis = self._basis(masses or self._plain_masses())
        _, floors = self._floors(basis)
        return self._on_floors(basis, _means(floors).T)[0].reshape(len(floors.T), -1)

    def _plain_masses(self) -> Masses:
        return self.masses(dict.fromkeys(LIVE_LOAD_USES, 0.0))

    def _refuse_weightless_floors(self) -> None:
        joints, floor = self._plain_masses().joints, self.weights.floor
        assert joints is not None
        weights = np.bincount(floor + 1, joints, len(self.building.levels))[1:]
        source = " in the mass source" * bool(self.building.mass_source)
        refuse(
            Problem(story.ref, f"Story {story.name} has no weight{source}. Give it some.")
            for story, weight in zip(self.building.stories, weights, strict=True)
            if weight <= 1e-9 * weights.sum()
        )


def _means(floors: Floats) -> Floats:
    """From the basis's coordinates to each floor's mean movement, weighted by mass."""
    return np.linalg.solve(floors.T @ floors, floors.T).astype(float, copy=False)
