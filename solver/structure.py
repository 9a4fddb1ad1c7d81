"""A building ready to be loaded: the one interface that code editions work with.

A 3D building and a story model both reduce to a stiffness on three freedoms a floor. It is found
once, so each further mass position, direction or edition is a small dense problem.
"""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Self

import numpy as np

from solver.arrays import Floats, cross
from solver.building import LIVE_LOAD_USES, Building
from solver.cholesky import MAX_ENTRIES, TooLargeError
from solver.errors import ModelError, Problem, refuse
from solver.mesh import Mesh, build_mesh, soundness
from solver.mesh.diaphragms import floor_of
from solver.mesh.doubts import modelling_doubts
from solver.mesh.limits import too_large
from solver.model import Model
from solver.modes import Modes, solve_modes, translation_period
from solver.plans import floor_plans
from solver.response import Response, static_response
from solver.statics import JointMechanismError, LoadCase, Statics, SwayMechanismError
from solver.weights import Masses, Weights


class Structure:
    def __init__(self, building: Building, progress: Callable[[float], None] | None = None) -> None:
        """Meshes the building, and raises `ModelError` if it does not hold together."""
        self.building = building
        self._progress = progress
        self._modes: dict[bytes, Modes] = {}
        self._masses: dict[tuple[float, ...], Masses] = {}
        self.twists = not building.is_story_model
        """A story model has no plan, so its floors do not turn."""
        self.has_stiffness = self.twists or all(story.stiffness for story in building.stories)
        if self.twists:
            soundness.refuse_unmeshable(building)
        self.plans = floor_plans(building)
        if self.twists:
            soundness.refuse_unsound_joining(building, self.plans, self.mesh)
        self.weights = self._weigh()
        self._refuse_weightless_floors()

    @cached_property
    def mesh(self) -> Mesh:
        return build_mesh(self.building, self.plans)

    @cached_property
    def statics(self) -> Statics:
        try:
            return self._factor()
        except JointMechanismError as error:
            raise ModelError(soundness.joint_mechanism(self.building, self.mesh, error)) from None
        except SwayMechanismError as error:
            problem = soundness.sway_mechanism(self.building, self.plans, self.mesh, error)
            raise ModelError([problem]) from None
        except TooLargeError:
            size = "slab_mesh_size" if len(self.mesh.model.slabs.nodes) else "mesh_size"
            advice = f"Split it into blocks, or give it a larger {size}."
            what = "numbers in its factored stiffness"
            raise too_large(MAX_ENTRIES, what, self.building.ref, advice) from None

    @cached_property
    def stiffness(self) -> Floats:
        """On ux, uy and rz of each floor in turn, about the building's origin."""
        if self.twists:
            return self.statics.condensed
        # The third spring only keeps the matrix regular: nothing ever turns a story model.
        springs = [(*(story.stiffness or ()), 1.0) for story in self.building.stories]
        drifts = np.eye(3 * len(springs)) - np.eye(3 * len(springs), k=-3)
        return drifts.T @ (np.ravel(springs)[:, None] * drifts)

    @cached_property
    def flexibility(self) -> Floats:
        return np.linalg.inv(self.stiffness).astype(float, copy=False)

    def restiffened(self, model: Model) -> Self:
        """The same mesh and masses with these members' stiffness, and without P-delta."""
        other = copy(self)
        for solved in ("statics", "stiffness", "flexibility"):
            vars(other).pop(solved, None)
        other.building, other._modes = replace(self.building, p_delta=None), {}
        other.mesh = replace(self.mesh, model=model)
        return other

    def refuse_mechanism(self) -> None:
        """Raise `ModelError` if unstable, factoring only where the joints leave it in doubt."""
        if self.twists and not soundness.is_rigidly_joined(self.mesh):
            _ = self.statics

    def doubts(self) -> list[Problem]:
        return list(modelling_doubts(self.building, self.mesh)) if self.twists else []

    def masses(self, live_shares: Mapping[str, float]) -> Masses:
        key = tuple(live_shares[use] for use in LIVE_LOAD_USES)
        if key not in self._masses:
            self._masses[key] = self.weights.masses(live_shares)
        return self._masses[key]

    def modes(self, masses: Masses) -> Modes:
        if masses.key not in self._modes:
            self._modes[masses.key] = self._solve_modes(masses)
        return self._modes[masses.key]

    def translation_period(self, masses: Masses, axis: int) -> float:
        return translation_period(self.stiffness, masses, axis)

    def push(self, forces: Floats, direction: Floats, points: Floats) -> Response:
        """A static load case: on each floor a force along `direction`, at a plan point."""
        loads = self._floor_loads(forces, direction, points)
        return static_response((self.flexibility @ loads.ravel()).reshape(-1, 3), loads)

    def push_masses(self, masses: Masses, forces: Floats, direction: Floats) -> Response:
        """As `push`, with each floor's force spread as its mass is."""
        return self.push(forces, direction, masses.center)

    def load_case(self, masses: Masses, forces: Floats, direction: Floats) -> LoadCase:
        """The load of `push_masses`, for finding the forces in members."""
        return LoadCase(diaphragms=self._floor_loads(forces, direction, masses.center))

    def unit_loads(self, masses: Masses) -> Response:
        """Under a unit Fx, Fy and torque on each floor in turn, which it leaves uncombined."""
        shape = (len(self.plans), 3, -1)
        loads = np.eye(len(self.flexibility)).reshape(shape)
        return Response(self.flexibility.reshape(shape), loads, lambda values: values)

    def unit_movements(self, masses: Masses) -> Floats:
        """(equations, unit loads): every response is a sum of these, by its `factors`."""
        size, count = self.statics.size, len(self.stiffness)
        return self.statics.movements(np.eye(size, count, count - size))

    def drift_points(self, direction: Floats) -> Floats:
        """(floors, points, 2): the `edges`, and then wherever else the drift may be largest."""
        return self.edges(direction)

    def rigid_floors(self) -> set[int]:
        """The stories with a rigid diaphragm on the floor itself, and not only on a landing."""
        model = self.mesh.model
        return set(floor_of(self.building, model.xyz[model.diaphragm >= 0]).tolist()) - {-1}

    def pieces(self) -> list[int]:
        """For each story, how many parts of its floor move apart from each other."""
        return [1] * len(self.plans)

    def massless_stories(self) -> list[int]:
        """Those that a mass source leaves empty. They are analysed with a token weight."""
        return []

    def edges(self, direction: Floats) -> Floats:
        """(floors, 2, 2): the two ends of each floor across `direction`."""
        ends = {}
        for plan in set(self.plans):
            across = cross(plan.extremes, direction)
            ends[plan] = plan.extremes[[across.argmin(), across.argmax()]]
        return np.array([ends[plan] for plan in self.plans])

    def centers_of_rigidity(self, masses: Masses | None = None) -> Floats:
        """(floors, 2): where a force on that floor alone does not turn it."""
        floors = np.arange(len(self.plans))
        turn = self._floor_flexibility(masses).reshape(len(floors), 3, -1, 3)[floors, 2, floors]
        return np.column_stack([-turn[:, 1], turn[:, 0]]) / turn[:, 2:]

    def _weigh(self) -> Weights:
        return Weights(self.building, self.plans)

    def _factor(self) -> Statics:
        return Statics(self.mesh.model, self._progress)

    def _solve_modes(self, masses: Masses) -> Modes:
        return solve_modes(self.stiffness, masses, self.twists)

    def _floor_flexibility(self, masses: Masses | None) -> Floats:
        return self.flexibility

    def _floor_loads(self, forces: Floats, direction: Floats, points: Floats) -> Floats:
        arms = cross(points, direction) * self.twists
        return forces[:, None] * np.column_stack([np.tile(direction, (len(forces), 1)), arms])

    def _refuse_weightless_floors(self) -> None:
        refuse(
            Problem(
                story.ref, f"Story {story.name} has no weight. Give it one, or a slab's dead load."
            )
            for story, dead in zip(self.building.stories, self.weights.dead[:, 0], strict=True)
            if not story.weight and dead <= 0
        )
