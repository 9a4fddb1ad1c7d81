"""One structure under one edition, before R is known.

Responses here are elastic (R = 1). R only scales them, so settling it needs no new solution.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from codes.e030 import static
from codes.e030.edition import Edition
from codes.e030.site import Site
from codes.e030.systems import Choice, choose_system, measure_layout
from codes.plugin import Job
from formats.fields import Data
from formats.request.blocks import Block
from formats.request.surroundings import AXES
from formats.units import LENGTH, Dimension
from solver.arrays import Floats, sum_from_top
from solver.building import GRAVITY, Building
from solver.geometry import rotated
from solver.response import Response, spectral_response
from solver.weights import Masses

DIRECTIONS = np.eye(2)
_OFF_AXES = 2.0
"""Degrees between a building's grid and X, past which X and Y are not its main directions."""
NEEDS_MEMBERS = "a 3D model, with columns or walls"
NEEDS_STIFFNESS = "members, or stiffness on every story"


@dataclass(frozen=True)
class Basis:
    """What all the blocks of a building share under one entry."""

    edition: Edition
    options: Data
    category: str
    U: float
    site: Site

    @property
    def ZUS(self) -> float:
        return self.site.spectrum.Z * self.U * self.site.spectrum.S


@dataclass(frozen=True)
class Effects:
    """Of one elastic load case along one axis, by story. Signed if the case is static."""

    shear: Floats
    floor_force: Floats
    overturning: Floats
    edge_drift: Floats
    """(stories, 2): relative displacements at the two ends of the plan."""
    center_drift: Floats
    point_drift: Floats
    """(stories, points): the same at each of `Study.drift_points`, among which is the largest."""
    point_displacement: Floats


def declared_system(options: Data, block: Block, axis: str) -> str | None:
    for source in (options, block.data):
        system = source.get("system", {})
        if name := system if isinstance(system, str) else system.get(axis):
            return str(name)
    return None


class Study:
    def __init__(
        self, basis: Basis, job: Job, block: Block, building: Building, turn: float = 0.0
    ) -> None:
        """With `turn`, in degrees, X and Y are the axes at that angle from those drawn."""
        drawn, building = building, job.turned(building, -turn) if turn else building
        self.basis, self.block, self.building, self._turn = basis, block, building, turn
        self.lacks_infill = drawn is not block.building
        self.edition, self.options, self.site = basis.edition, basis.options, basis.site
        self.units = job.request.units
        self.structure = job.structure(building)
        self.uprights = job.uprights(building) if self.structure.twists else None
        self.masses = self.structure.masses(static.live_shares(basis.category))
        self.names = [story.name for story in building.stories]
        self.is_static = self.options.get("method") == "static"
        self.combination = self.options.get("combination", self.edition.combination)
        self.weight = float(self.masses.weight[building.grade :].sum())
        self.height = float(building.elevations[-1])
        grid = self.uprights.grid if self.uprights and not turn else 0.0
        self._on_grid = Study(basis, job, block, drawn, grid) if abs(grid) > _OFF_AXES else None

    @property
    def aligned(self) -> "Study":
        """Along the building's own grid, where its system and irregularities are judged."""
        return self._on_grid or self

    def out(self, value: float, dimension: Dimension) -> float:
        """In the request's units."""
        return float(value) / self.units.size(dimension)

    def place(self, point: Floats) -> list[float]:
        """A plan point as the user would write it."""
        return (self.as_drawn(point) / self.units.size(LENGTH)).tolist()

    def as_drawn(self, points: Floats) -> Floats:
        return rotated(points + self.building.origin, self._turn)

    @cached_property
    def systems(self) -> list[Choice]:
        if self.aligned is not self:
            return self.aligned.systems
        return [
            choose_system(
                self.edition,
                declared_system(self.options, self.block, name),
                measure_layout(self.edition, self.uprights, self.masses, axis)
                if self.uprights
                else None,
            )
            for axis, name in enumerate(AXES)
        ]

    @cached_property
    def drift_limits(self) -> list[float]:
        allowance = 2 if self.block.data.get("industrial") else 1
        return [
            min(self.options.get("drift_limit", choice.drift_limit), allowance * choice.drift_limit)
            for choice in self.systems
        ]

    @cached_property
    def period_method(self) -> str:
        method = self.options.get(
            "period", "rayleigh" if self.structure.has_stiffness else "height"
        )
        return method if isinstance(method, str) else "given"

    @property
    def partition_factor(self) -> float:
        """A model that leaves out partitions which act is softer than the building."""
        partitions = self.block.data.get("partitions")
        counted = partitions == "isolated" or (partitions == "modelled" and not self.lacks_infill)
        return 1.0 if counted else static.BARE_FRAME_PERIOD_FACTOR

    @property
    def period_factor(self) -> float:
        return self.partition_factor if self.period_method in ("rayleigh", "modal") else 1.0

    @cached_property
    def periods(self) -> list[float]:
        return [self.period_by(self.period_method, axis) * self.period_factor for axis in (0, 1)]

    def period_coefficient(self, axis: int) -> float:
        return self.options["CT"] if "CT" in self.options else self.systems[axis].CT or 0.0

    def period_by(self, method: str, axis: int) -> float:
        if method == "given":
            return self.options["period"][AXES[axis]]
        if method == "height":
            return self.height / self.period_coefficient(axis)
        if method == "rayleigh":
            return self.structure.translation_period(self.masses, axis)
        modes = self.structure.modes(self.masses)
        return float(modes.period[modes.mass_ratio[axis].argmax()])

    @cached_property
    def patterns(self) -> list[Floats]:
        """Each floor's share of the static base shear."""
        weights, elevations = self.masses.weight, self.building.elevations
        top_force = self.edition.top_force
        return [static.distribution(weights, elevations, T, top_force) for T in self.periods]

    @cached_property
    def eccentricities(self) -> Floats:
        """(floors, 2): how far the masses move along X and along Y."""
        sizes = np.array([plan.size for plan in self.structure.plans])
        return static.ACCIDENTAL_ECCENTRICITY * sizes

    def respond(self, masses: Masses, axis: int) -> Response:
        """To the elastic earthquake along one axis, by the entry's method."""
        if self.is_static:
            return self.push(masses, axis)
        modes = self.structure.modes(masses)
        accelerations = self.basis.U * GRAVITY * self.site.spectrum.accelerations(modes.period)
        accelerations[self.options.get("modes", len(accelerations)) :] = 0.0
        return spectral_response(modes, accelerations, DIRECTIONS[axis], self.combination)

    def push(self, masses: Masses, axis: int) -> Response:
        shear = self.basis.ZUS * self.site.spectrum.static_C(self.periods[axis]) * self.weight
        return self.structure.push_masses(masses, shear * self.patterns[axis], DIRECTIONS[axis])

    @cached_property
    def eccentric_cases(self) -> list[list[Effects]]:
        """For each axis, with the masses moved across it one way and the other."""
        return self._eccentric(self.respond)

    @cached_property
    def eccentric_pushes(self) -> list[list[Effects]]:
        """The same under the static forces, whatever the entry's method."""
        return self._eccentric(self.push)

    def _eccentric(self, respond: Callable[[Masses, int], Response]) -> list[list[Effects]]:
        signs = (1, -1) if self.structure.twists else (0,)
        return [
            [
                self._effects(respond(self.masses.shifted(sign * across), axis), axis)
                for sign in signs
            ]
            for axis in (0, 1)
            for across in [self.eccentricities * DIRECTIONS[1 - axis]]
        ]

    @cached_property
    def perpendicular_cases(self) -> list[Effects]:
        """For each axis, what the earthquake across it does along it, with unshifted masses."""
        return [self._effects(self.respond(self.masses, 1 - axis), axis) for axis in (0, 1)]

    @cached_property
    def centered_pushes(self) -> list[Effects]:
        """The static forces at the centres of mass, from which stories' stiffness is measured."""
        return [self._effects(self.push(self.masses, axis), axis) for axis in (0, 1)]

    def story_stiffness(self, axis: int) -> Floats:
        """Shear over drift at the centre of mass; NaN where a story does not drift forward."""
        case = self.centered_pushes[axis]
        return case.shear / np.where(case.center_drift > 0, case.center_drift, np.nan)

    @cached_property
    def weight_above(self) -> Floats:
        return sum_from_top(self.masses.weight)

    @cached_property
    def rigidity_offsets(self) -> Floats:
        """(floors, 2): from the centre of rigidity to that of mass."""
        return self.masses.center - self.structure.centers_of_rigidity(self.masses)

    @cached_property
    def edges(self) -> list[Floats]:
        return [self.structure.edges(direction) for direction in DIRECTIONS]

    @cached_property
    def drift_points(self) -> list[Floats]:
        return [self.structure.drift_points(direction) for direction in DIRECTIONS]

    def _effects(self, response: Response, axis: int) -> Effects:
        direction, points = DIRECTIONS[axis], self.drift_points[axis]
        drifts = response.drift(direction, points)
        return Effects(
            response.story_shear(direction),
            response.floor_force(direction),
            response.overturning(direction, self.building.heights),
            drifts[:, :2],
            response.mean_drift(direction, self.masses.center[:, None])[:, 0],
            drifts,
            response.displacement(direction, points),
        )
