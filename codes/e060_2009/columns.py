"""One column on one story: what it must resist, and the strength of its bars and hoops."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from codes.e060_2009 import clauses
from codes.e060_2009.actions import PATTERNS
from codes.e060_2009.cages import Cage, Profile
from codes.e060_2009.clauses import FRAMES, PHI_SHEAR, WALLS, RuleSet
from codes.e060_2009.detailing import legs_across
from codes.e060_2009.ratings import Rating
from formats.fields import Data
from formats.request.reinforcement import legs_of, spacings
from formats.units import FORCE
from solver.arrays import Floats

LEGS = ("legs", "cross_legs")
ALONG = ("along its depth", "along its width")
_SPIRAL_GAP = 0.075


@dataclass(frozen=True, eq=False)
class ColumnDemand:
    axial: Floats
    """(combinations, places). Compression is positive."""
    moments: Floats
    """(combinations, places, 2): M3 and M2."""
    seismic_axial: tuple[float, float]
    curvature: list[list[float]]
    """M1/M2 along each axis: under gravity, and under the earthquake."""
    sustained: float
    shear: list[float]
    shear_cap: list[float]
    clear: float
    """Its shortest free length."""
    unbraced: float
    rules: list[RuleSet | None]
    """Along each axis; None in the plane of a wall that it stands in."""
    beam_limits: list[list[float]]
    """Along each axis: the most moment that the beams can bring to its foot and to its top."""

    @property
    def detailing(self) -> RuleSet:
        return FRAMES if FRAMES in self.rules else WALLS


def magnified(profile: Profile, demand: ColumnDemand) -> tuple[Floats, list[Rating]]:
    """Its moments as it bows between its ends, and whether it may be so slender."""
    moments, found, shape = demand.moments, [], profile.shape
    for axis, inertia in enumerate((shape.i33, shape.i22)):
        slenderness = demand.unbraced / math.sqrt(inertia / shape.area)
        if not demand.rules[axis]:
            continue
        found.append(
            Rating(
                "column-slenderness",
                f"its slenderness {ALONG[axis]}",
                slenderness,
                clauses.MOST_SLENDERNESS,
            )
        )
        for rows, curvature in zip(
            (slice(PATTERNS), slice(PATTERNS, None)), demand.curvature, strict=True
        ):
            if slenderness > clauses.braced_slenderness(curvature[axis]):
                critical = clauses.critical_load(
                    inertia, demand.unbraced, demand.sustained, profile.concrete
                )
                axial, own = demand.axial[rows], moments[rows, :, axis]
                least = axial * clauses.least_eccentricity(profile.webs[axis][1])
                grown = np.maximum(np.abs(own), least) * clauses.braced_magnifier(
                    axial, critical, curvature[axis]
                )
                moments = moments.copy()
                moments[rows, :, axis] = np.copysign(grown, own)
                found.append(
                    Rating(
                        "column-slenderness",
                        "its load over what buckles it",
                        float(axial.max()),
                        critical,
                        FORCE,
                        terms=(inertia,),
                    )
                )
    return moments, found


@dataclass(frozen=True)
class Shaft:
    """A column with its longitudinal bars."""

    cage: Cage
    demand: ColumnDemand
    moments: Floats
    """Magnified."""

    @cached_property
    def usage(self) -> Floats:
        return self.cage.surfaces[1].usage(self.demand.axial, self.moments)

    @cached_property
    def strengths(self) -> list[tuple[float, float]]:
        return self.cage.moments(*self.demand.seismic_axial)

    @cached_property
    def shears(self) -> list[float]:
        demand, found = self.demand, list(self.demand.shear)
        for axis, rules in enumerate(demand.rules):
            strength = self.strengths[axis][1]
            if rules is FRAMES:
                ends = sum(min(strength, limit) for limit in demand.beam_limits[axis])
                found[axis] = max(found[axis], clauses.hinging_shear(ends, demand.clear, rules))
            elif rules:
                hinged = clauses.hinging_shear(2 * strength, demand.clear, rules)
                found[axis] = max(found[axis], min(hinged, demand.shear_cap[axis]))
        return found

    @cached_property
    def concrete_shears(self) -> list[float]:
        profile = self.cage.profile
        stress = self.demand.seismic_axial[0] / profile.shape.area
        return [
            clauses.concrete_shear(b, d, profile.concrete, stress)
            for (b, _), d in zip(profile.webs, profile.depths, strict=True)
        ]

    @cached_property
    def end_zone(self) -> float:
        return clauses.column_end_zone(self.demand.clear, self.cage.profile.larger)

    @cached_property
    def shear_limit(self) -> float:
        """On the hoops' spacing."""
        profile = self.cage.profile
        parts = zip(self.shears, self.concrete_shears, profile.webs, profile.depths, strict=True)
        return min(
            clauses.shear_spacing(v / PHI_SHEAR - vc, b, d, profile.concrete)
            for v, vc, (b, _), d in parts
        )

    def most_spacings(self, hoop: float, whole_height: bool) -> tuple[float, float]:
        profile, bar = self.cage.profile, self.cage.bars.each[-1].diameter
        ends, middle = clauses.column_spacings(
            bar, hoop, profile.smaller, min(profile.depths), self.demand.detailing
        )
        ends = min(ends, self.shear_limit, _SPIRAL_GAP + hoop if self.cage.spiral else ends)
        confined = whole_height or self.cage.spiral or 2 * self.end_zone >= self.demand.clear
        return ends, ends if confined else min(middle, self.shear_limit)

    def shear_strength(self, hoops: Data, axis: int) -> float:
        """Nominal, where the hoops are farthest apart."""
        profile, (b, _) = self.cage.profile, self.cage.profile.webs[axis]
        d, area = (
            profile.depths[axis],
            profile.web_legs(legs_of(hoops)[axis], axis) * hoops["bar"].area,
        )
        steel = area * profile.concrete.fy * d / max(spacings(hoops))
        return self.concrete_shears[axis] + min(
            steel, clauses.most_hoop_shear(b, d, profile.concrete)
        )


def core_width(profile: Profile, axis: int, hoop: float) -> float:
    """Across the legs that run along this axis, between the outer ones' centres."""
    return max(profile.webs[1 - axis][1] - 2 * profile.cover - hoop, 0.01)


def fewest_legs(cage: Cage, axis: int, hoop: float, rules: RuleSet) -> int:
    """Its bars are held, and under the frames' rules the legs are close enough."""
    if cage.profile.is_round:
        return 1
    spaced = legs_across(core_width(cage.profile, axis, hoop))
    return max(cage.held[axis], spaced if rules is FRAMES else 2)


def confinement(cage: Cage, axis: int, hoop: float, rules: RuleSet) -> float:
    """The area of legs that each length of an end zone needs."""
    profile = cage.profile
    if rules is not FRAMES and not cage.spiral:
        return 0.0
    gross, core, width = profile.shape.area, profile.core_area, core_width(profile, axis, hoop)
    if profile.is_round:
        return clauses.spiral_ratio(gross, core, profile.concrete) * (width + hoop) / 2
    return clauses.confining_area(gross, core, width, profile.concrete)


def column_steel(shaft: Shaft, hoops: Data, height: float) -> float:
    profile, (ends, middle) = shaft.cage.profile, spacings(hoops)
    between = max(shaft.demand.clear - 2 * shaft.end_zone, 0.0)
    return (
        shaft.cage.bars.area * height
        + ((height - between) / ends + between / middle)
        * hoop_length(profile, legs_of(hoops))
        * hoops["bar"].area
    )


def hoop_length(profile: Profile, legs: tuple[int, ...]) -> float:
    if profile.is_round:
        return math.pi * (profile.larger - 2 * profile.cover)
    whole = [profile.web_legs(legs[axis], axis) for axis in (0, 1)]
    return sum(
        whole[axis] * profile.webs[axis][1]
        + (legs[axis] - whole[axis]) * profile.webs[1 - axis][0]
        - 2 * profile.cover * legs[axis]
        for axis in (0, 1)
    )
