"""One block with its hinges, pushed along each of its two directions in both senses."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array, vstack

from codes.atc_40.beam_hinges import beam_sites
from codes.atc_40.capacity import Capacity, modal_factors
from codes.atc_40.column_hinges import column_sites
from codes.atc_40.members import SEISMIC_WEIGHT, Members, Site
from codes.atc_40.stiffness import pushed_model, standing_model
from codes.atc_40.strut_hinges import strut_sites
from codes.atc_40.wall_hinges import wall_sites
from codes.e030 import static
from codes.e030.study import Basis
from codes.e060_2009.design import Design
from codes.plugin import Job
from formats.errors import Fault, reject
from formats.fields import Data
from solver.arrays import Floats, Ints
from solver.lumped.p_delta import geometric_stiffness
from solver.modes import Modes
from solver.pushover.engine import HingedStructure
from solver.pushover.floors import drift_reader, floor_loads
from solver.pushover.gauges import Gauges
from solver.pushover.hinges import Hinges
from solver.pushover.path import Path, State
from solver.statics import JointMechanismError, Statics, SwayMechanismError
from solver.structure import Structure

TARGET_DRIFT = 0.04
_LEAST_PARTICIPATION = 0.5
_CUT_SHORT = ("target", "stalled")


@dataclass(frozen=True)
class Mode:
    """The one with the most mass along a direction."""

    number: int
    period: float
    shape: Floats
    """Of each floor's centre of mass; zero in the basements."""

    @classmethod
    def along(cls, structure: Structure, modes: Modes, direction: Floats) -> "Mode":
        number = int(np.abs(direction @ modes.participation[:2, : modes.count]).argmax())
        shape = direction @ modes.inertia[:, :2, number].T / modes.masses.mass
        shape[: structure.building.grade] = 0.0
        return cls(
            number, float(modes.period[number]), shape * np.sign(modes.masses.weight @ shape)
        )


@dataclass(frozen=True, eq=False)
class Push:
    model: "PushModel"
    direction: Floats
    mode: Mode
    pattern: Floats
    """Each floor's share of the base shear."""
    path: Path
    capacity: Capacity
    drifts: Floats
    """(states, stories, points): at the centre of mass, and then where it may be largest."""
    elastic_drifts: Floats
    """The same for a unit base shear, on the curve's first branch."""

    def state_at(self, roof: float) -> State:
        first, last, share = self._between(roof)
        return self.path.state(first).towards(self.path.state(last), share)

    def drifts_at(self, roof: float) -> Floats:
        first, last, share = self._between(roof)
        return self.drifts[first] + share * (self.drifts[last] - self.drifts[first])

    def _between(self, roof: float) -> tuple[int, int, float]:
        position = float(np.interp(roof, self.path.roof, np.arange(len(self.path))))
        return int(position), int(np.ceil(position)), position % 1


class PushModel:
    def __init__(
        self, basis: Basis, options: Data, job: Job, members: Members, design: Design | None
    ) -> None:
        self.basis, self.options, self.members, self.design = basis, options, members, design
        gross = job.structure(members.building)
        self.structure = gross.restiffened(
            pushed_model(members, gross.mesh, options.get("cracked", True))
        )
        self.masses = self.structure.masses(members.shares)
        self.has_gravity = options.get("gravity", True)
        self.has_p_delta = self.has_gravity and options.get("p_delta", True)
        self._gauges = Gauges(members.gravity_on(self.structure), SEISMIC_WEIGHT * self.has_gravity)
        self.sites = list(self._sites())
        self.hinges = Hinges([site.hinge for site in self.sites])

    def leaning(self) -> list[tuple[Ints, Floats]]:
        """P-delta's stiffness. Struts carry none of the weight: under it they would buckle."""
        statics, mesh = self.structure.statics, self.structure.mesh
        if self.members.block.panels:
            statics = Statics(standing_model(self.members, mesh))
        (solution,) = statics.solve([self._gauges.case])
        return geometric_stiffness(self.structure.building, mesh, solution, bowing=False)

    @cached_property
    def hinged(self) -> HingedStructure | None:
        """None where it buckles under its own weight."""
        statics = self.structure.statics
        if self.has_p_delta:
            leaning = self.leaning()
            try:
                statics = Statics(statics.model, None, leaning)
            except (JointMechanismError, SwayMechanismError):
                return None
        return HingedStructure(statics, self._gauges, self.hinges)

    def roof_follows(self, direction: Floats) -> bool:
        """A light, flexible top may stand still in the main mode, or move against it. The roof's
        displacement then says nothing of the building's."""
        mode = Mode.along(self.structure, self.structure.modes(self.masses), direction)
        return modal_factors(self.masses.weight, mode.shape)[0] >= _LEAST_PARTICIPATION

    def push(self, direction: Floats, progress: Callable[[float], None]) -> Push:
        structure, building = self.structure, self.structure.building
        mode = Mode.along(structure, structure.modes(self.masses), direction)
        pattern, floors = self._pattern(mode), floor_loads(structure, self.masses, direction)
        stories = len(pattern)
        relative = (np.eye(stories) - np.eye(stories, k=-1)) / building.heights[:, None]
        reader = csr_array(
            vstack([csr_array(relative) @ floors, drift_reader(structure, direction)])
        )
        if hinged := self.hinged:
            target = self.options.get("target_drift", TARGET_DRIFT) * float(building.elevations[-1])
            path = hinged.push(
                load := pattern @ floors, np.eye(stories)[-1] @ floors, target, progress
            )
            read = hinged.movements(load, path, reader)
        else:
            at_rest = State(0.0, 0.0, np.zeros((self.hinges.count, 3)), np.zeros(self.hinges.count))
            path, read = Path([at_rest], "gravity"), np.zeros((1, reader.shape[0]))
        drifts = np.dstack([read[:, :stories], read[:, stories:].reshape(len(read), stories, -1)])
        roof, shear = path.roof, path.load
        weights = self.masses.weight[building.grade :]
        factors = modal_factors(weights, mode.shape[building.grade :])
        capacity = Capacity(
            roof, shear, *factors, float(weights.sum()), path.ending not in _CUT_SHORT
        )
        elastic = drifts[1] / shear[1] if len(shear) > 1 else drifts[0]
        return Push(self, direction, mode, pattern, path, capacity, drifts, elastic)

    def _pattern(self, mode: Mode) -> Floats:
        weights, elevations = self.masses.weight, self.structure.building.elevations
        match self.options.get("pattern", "mode"):
            case "code":
                return static.distribution(
                    weights, elevations, mode.period, self.basis.edition.top_force
                )
            case "uniform":
                forces = weights * (elevations > 0)
            case _:
                forces = weights * mode.shape
        return forces / forces.sum()

    def _sites(self) -> Iterator[Site]:
        members, gauges, design = self.members, self._gauges, self.design
        columns = list(column_sites(members, gauges, design.columns if design else None))
        hinged = {site.member for site in columns}
        sites = [
            *beam_sites(members, gauges, design.beams if design else None),
            *columns,
            *wall_sites(members, gauges, design.walls if design else None, hinged),
            *strut_sites(members, gauges),
        ]
        hinged |= {site.member for site in sites if site.mode != "minor"}
        free = members.free_columns
        detail = "It has no bars that a hinge can be made from. Give it a hinge with a moment."
        unhinged = (own.ref for own in (*members.beams, *free, *members.walls) if own not in hinged)
        reject(Fault(ref, detail) for ref in dict.fromkeys(unhinged))
        return iter(sites)
