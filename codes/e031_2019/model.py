"""One block on its bearings: its masses, its plan, its superstructure and its bearings' loads."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from codes.e030 import static
from codes.e030.irregularities.settle import Regularity, settle
from codes.e031_2019 import clauses
from codes.e031_2019.devices import Device, effective_device, layer_of, read_device, shared_out
from codes.e031_2019.gravity import gravity_loads
from codes.e031_2019.seat import Seat
from codes.plugin import Job
from formats.errors import child
from formats.fields import Data, as_text
from formats.request.surroundings import AXES
from solver.arrays import Floats
from solver.geometry import hull_of
from solver.isolation import bearing_loads
from solver.isolation.layer import Layer
from solver.isolation.superstructure import (
    Superstructure,
    influences,
    on_rigid_base,
    story_influences,
    tipping_loads,
)
from solver.modes import translation_period
from solver.structure import Structure
from solver.weights import Masses

_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) / 2
_NOMINAL_PLAN = 10.0
"""With no plan at all, any size gives the same answers: nothing is eccentric."""


@dataclass(frozen=True)
class Bearing:
    name: str
    ref: str
    device: Device
    data: Data


def catalogue(isolation: Data, ref: str) -> dict[str, Device]:
    return {
        str(as_text(name)): read_device(str(as_text(name)), child(f"{ref}/devices", name), data)
        for name, data in isolation.get("devices", {}).items()
    }


class Model:
    def __init__(
        self, seat: Seat, options: Data, job: Job, bearings: Sequence[Data], stated: bool = True
    ) -> None:
        """Unless `stated`, the system's effective values give way to its bearings' own."""
        study = seat.study
        self.seat, self.study, self.options, self._job = seat, study, options, job
        self.isolation: Data = dict(study.block.data["isolation"])
        if not stated:
            del self.isolation["effective"]
        self.ref = f"{study.building.ref}/isolation"
        devices = catalogue(self.isolation, self.ref)
        self.bearings = [
            Bearing(
                own.get("name") or str(i + 1),
                f"{self.ref}/bearings/{i}",
                devices[own["device"]],
                own,
            )
            for i, own in enumerate(bearings)
        ]
        self.is_placed = bool(bearings) and "at" in bearings[0]
        self.xy = seat.local([b["at"] for b in bearings if "at" in b])
        self.judged = slice(len(self.xy) or None)
        """Of `points`, those whose displacement is D_TM."""
        sizes = np.array([plan.size for plan in study.structure.plans])
        sizes[~sizes.all(axis=1)] = np.ptp(self.xy, axis=0) if self.is_placed else 0.0
        self.sizes: Floats = np.vstack([sizes[0], sizes])
        """Each level's sides, the base's first; zero with no plan."""
        self.plan: Floats = self.sizes.max(axis=0) if sizes.all() else np.full(2, _NOMINAL_PLAN)
        self.masses = self._masses()
        self.weight = float(self.masses.weight.sum())
        self.center = np.average(self.masses.center, axis=0, weights=self.masses.weight)
        tall = self.isolation.get("pedestal", 0.0) > clauses.TALL_PEDESTAL
        self.super_weight = self.weight - (0.0 if tall else float(self.masses.weight[0]))
        self.eccentricities = static.ACCIDENTAL_ECCENTRICITY * self.sizes

    def SaM(self, periods: Floats) -> Floats:
        return clauses.acceleration(self.study.site.spectrum, periods)

    @cached_property
    def regularity(self) -> Regularity:
        return settle([self.study])

    @cached_property
    def fixed_periods(self) -> list[float]:
        """T_f along each axis."""
        study, given = self.study, self.options.get("fixed_period")
        method = "modal" if study.structure.has_stiffness else "height"
        return [given[name] if given else study.period_by(method, i) for i, name in enumerate(AXES)]

    @property
    def points(self) -> Floats:
        """The bearings that have a place, and then the corners of the base level."""
        plan = self.study.structure.plans[0]
        if plan.size.all():
            return np.vstack([self.xy, plan.outline])
        return self.xy if self.is_placed else self.center + _CORNERS * self.plan

    def layer(self, bound: str) -> Layer:
        devices, loads = [bearing.device for bearing in self.bearings], self.average_loads
        effective = self.isolation.get("effective")
        if self.is_placed and not effective:
            return layer_of(devices, self.xy, loads, bound)
        # At the radius of gyration of a uniform plan, so that P_T is 1 and nothing is eccentric.
        xy, shares = self.center + _CORNERS * self.plan / np.sqrt(3), np.ones(4)
        if self.is_placed:
            xy, shares = self.xy, layer_of(devices, self.xy, loads, "nominal").kd
            shares = shares if shares.any() else shares + 1
        if effective:
            devices, loads = [effective_device(effective, f"{self.ref}/effective")], np.zeros(1)
        return shared_out(layer_of(devices, xy, loads, bound), xy, shares)

    @property
    def is_restored(self) -> bool:
        """One spring alone leaves the building free to turn about it."""
        return int(np.count_nonzero(self.layer("lower").kd)) > 1

    @cached_property
    def fixed(self) -> Superstructure:
        """On the ground."""
        study, heights = self.study, self.study.building.heights
        if study.uprights:
            return self._superstructure(*influences(study.structure, study.masses))
        floors = Masses(self.masses.weight[1:], self.masses.center[1:], self.masses.radius[1:])
        springs = np.array([story.stiffness or (1.0, 1.0) for story in study.building.stories])
        if not study.structure.has_stiffness:  # equal stories that give the fixed-base periods
            stiffness = np.linalg.inv(story_influences(floors, heights, springs)[0]).astype(float)
            unit = [translation_period(stiffness, floors, axis) for axis in (0, 1)]
            springs *= np.divide(unit, self.fixed_periods) ** 2
        return self._superstructure(*story_influences(floors, heights, springs))

    @cached_property
    def superstructure(self) -> Superstructure:
        pedestal = self.isolation.get("pedestal", 0.0)
        if not self.is_placed:
            return replace(self.fixed, pedestal=pedestal)
        if structure := self._on_beams:
            masses = structure.masses(static.live_shares(self.study.basis.category))
            axial = bearing_loads.sway_compressions(structure, masses, self.xy)
            above = replace(self._superstructure(*influences(structure, masses)), axial=axial)
        else:
            above = on_rigid_base(self.fixed, self.xy, self.vertical_stiffness)
        tipping = tipping_loads(self.xy, self.vertical_stiffness)
        return replace(above, pedestal=pedestal, tipping=tipping)

    @cached_property
    def vertical_stiffness(self) -> Floats | None:
        """A bearing that states none is as stiff as the stiffest that does."""
        stated = [bearing.device.vertical_stiffness or 0.0 for bearing in self.bearings]
        return np.where(stated, stated, max(stated)) if any(stated) else None

    @cached_property
    def gravity(self) -> tuple[Floats, Floats]:
        """Each placed bearing's dead load, and its unreduced live load."""
        return gravity_loads(self.study, self._job, self.masses, self.xy, self._on_beams)

    @cached_property
    def average_loads(self) -> Floats:
        own = (
            self.gravity[0] + self.gravity[1] / 2
            if self.is_placed
            else np.zeros(len(self.bearings))
        )
        given = [b.data.get("axial", {}).get("average", np.nan) for b in self.bearings]
        return np.where(np.isnan(given), own, given)

    @cached_property
    def _on_beams(self) -> Structure | None:
        study, stiffness = self.study, self.vertical_stiffness
        if not (study.block.base_beams and self.is_placed):
            return None
        springs = np.full(len(self.xy), np.inf) if stiffness is None else stiffness
        rows = np.column_stack([self.xy + self.seat.origin, springs]).tolist()
        supports = [(b.ref, (x, y), k) for b, (x, y, k) in zip(self.bearings, rows, strict=True)]
        building = self._job.derived(
            (study.building, *supports),
            lambda: bearing_loads.on_base_beams(study.building, self.seat.base_beams, supports),
        )
        return self._job.structure(building)

    def _superstructure(self, flexibility: Floats, drift: Floats) -> Superstructure:
        heights, none = self.study.building.heights, np.empty((0, len(flexibility)))
        return Superstructure(
            self.masses, heights, flexibility, drift, none, self.points, self.masses.center[0]
        )

    def _masses(self) -> Masses:
        study, radius = self.study, self.study.masses.radius.copy()
        center = study.masses.center + (study.building.origin - self.seat.origin)
        hull = hull_of(self.xy) if self.is_placed else shapely.Point(0, 0)
        for index, (story, plan) in enumerate(
            zip(study.building.stories, study.structure.plans, strict=True)
        ):
            if not (study.uprights or plan.has_slab):
                if not story.center_of_mass:
                    center[index] = hull.centroid.coords[0]
                radius[index] = story.radius_of_gyration or np.sqrt(self.plan @ self.plan / 12)
        given = self.isolation.get("center_of_mass")
        base = self.seat.local([given])[0] if given else center[0]
        return Masses(
            np.append(self.isolation["base_weight"], study.masses.weight),
            np.vstack([base, center]),
            np.append(self.isolation.get("radius_of_gyration", radius[0]), radius),
        )
