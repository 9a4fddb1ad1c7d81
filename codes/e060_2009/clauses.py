"""E.060's formulas as pure functions, in N and m, with the constants of its kgf and cm annex."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from formats.units import KGF_PER_CM2
from solver.arrays import Floats
from solver.building import Material
from solver.interaction import Law

PHI_FLEXURE, PHI_SHEAR, PHI_TIED, PHI_SPIRAL = 0.9, 0.85, 0.7, 0.75
STEEL_MODULUS = 2e6 * KGF_PER_CM2
COVER = 0.04
COLUMN_STEEL = 0.01, 0.06
SPIRAL_BARS = 6
STRONG_COLUMN = 1.2
LIGHT_AXIAL = 0.1
"""Of f'c·Ag. Below it a member is taken to work in flexure."""
PROBABLE = 1.25
SHEAR_CAP = 2.5
"""Under the walls' rules, capacity shear need not exceed that of this many earthquakes."""
WALLS_SHARE = 0.6
MOST_MAGNIFIER, MOST_SLENDERNESS, _BRACED_INDEX = 1.5, 100.0, 0.06


@dataclass(frozen=True)
class Concrete:
    fc: float
    fy: float
    E: float

    @classmethod
    def of(cls, material: Material) -> "Concrete":
        return cls(material.strength or 0.0, material.bar_yield, material.E)

    @cached_property
    def root(self) -> float:
        """√f'c in kgf/cm², as a stress."""
        return math.sqrt(self.fc * KGF_PER_CM2)

    @cached_property
    def law(self) -> Law:
        depth = float(np.interp(self.fc / KGF_PER_CM2, (280, 560), (0.85, 0.65)))
        return Law(0.85 * self.fc, depth, 0.003, self.fy, STEEL_MODULUS)


@dataclass(frozen=True, eq=False)
class RuleSet:
    """Chapter 21's rules for beams and columns, which follow from the walls' share of the shear."""

    name: str
    overstrength: float
    sagging_share: float


WALLS, FRAMES = RuleSet("walls", 1.0, 1 / 3), RuleSet("frames", PROBABLE, 1 / 2)


def rule_set(wall_share: float) -> RuleSet:
    return WALLS if round(wall_share, 9) >= WALLS_SHARE else FRAMES


def without_earthquake(dead: Floats, live: Floats) -> Floats:
    return 1.4 * dead + 1.7 * live


def beside_earthquake(dead: Floats, live: Floats) -> Floats:
    """1.25·(CM + CV) for each pattern of `live`, and then 0.9·CM."""
    return np.concatenate([1.25 * (dead + live), 0.9 * dead[None]])


def nominal_moment(area: float, b: float, d: float, concrete: Concrete) -> float:
    block = min(area * concrete.fy / (0.85 * concrete.fc * b), d)
    return 0.85 * concrete.fc * b * block * (d - block / 2)


def required_steel(moment: float, b: float, d: float, concrete: Concrete) -> float | None:
    """None where no amount of tension steel is enough."""
    radicand = d**2 - 2 * moment / (PHI_FLEXURE * 0.85 * concrete.fc * b)
    if radicand < 0 or d <= 0:
        return None
    return 0.85 * concrete.fc * b * (d - math.sqrt(radicand)) / concrete.fy


def least_steel(b: float, d: float, concrete: Concrete) -> float:
    return 0.7 * concrete.root / concrete.fy * b * d


def balanced_ratio(concrete: Concrete) -> float:
    law = concrete.law
    elastic = law.crushing_strain * law.steel_modulus
    return law.block_stress * law.block_depth / concrete.fy * elastic / (elastic + concrete.fy)


def most_steel(b: float, d: float, concrete: Concrete, rules: RuleSet | None) -> float:
    return min(0.75 * balanced_ratio(concrete), 0.025 if rules is FRAMES else 1.0) * b * d


def cracking_moment(b: float, h: float, concrete: Concrete) -> float:
    return 2 * concrete.root * b * h**2 / 6


def axial_factor(stress: float) -> float:
    """On the concrete's shear strength, from the mean stress; compression is positive."""
    return max(1 + stress / ((140 if stress > 0 else 35) * KGF_PER_CM2), 0.0)


def concrete_shear(b: float, d: float, concrete: Concrete, stress: float = 0.0) -> float:
    return 0.53 * concrete.root * axial_factor(stress) * b * d


def most_hoop_shear(b: float, d: float, concrete: Concrete) -> float:
    return 2.1 * concrete.root * b * d


def least_hoops(b: float, concrete: Concrete) -> float:
    """Av over s."""
    return max(0.2 * concrete.root, 3.5 * KGF_PER_CM2) * b / concrete.fy


def shear_spacing(hoop_shear: float, b: float, d: float, concrete: Concrete) -> float:
    return min(d / 2, 0.6) / (2 if hoop_shear > 1.1 * concrete.root * b * d else 1)


def hinging_shear(moments: float, clear: float, rules: RuleSet) -> float:
    """What lets both ends hinge, from the sum of their nominal moments."""
    return rules.overstrength * moments / clear


def beam_end_spacing(d: float, bar: float, hoop: float, rules: RuleSet) -> float:
    own = min(d / 4, 8 * bar) if rules is FRAMES else min(max(d / 4, 0.15), 10 * bar)
    return min(own, 24 * hoop, 0.3)


def widest_beam(support: float, h: float) -> float:
    return support + 2 * 0.75 * h


def needs_diagonals(shear: float, clear: float, b: float, h: float, concrete: Concrete) -> bool:
    """Of a coupling beam."""
    return clear < 2 * h and shear > 1.05 * concrete.root * b * h


def cracking_torque(b: float, h: float, concrete: Concrete) -> float:
    """Factored. A quarter of it may be neglected."""
    return PHI_SHEAR * 1.1 * concrete.root * (b * h) ** 2 / (2 * (b + h))


def squash_load(gross: float, steel: float, concrete: Concrete) -> float:
    return 0.85 * concrete.fc * (gross - steel) + concrete.fy * steel


def most_axial(squash: float, spiral: bool) -> float:
    return (0.85 * PHI_SPIRAL if spiral else 0.8 * PHI_TIED) * squash


def compression_phi(nominal: Floats, balanced: Floats, light: float, spiral: bool) -> Floats:
    """It rises to flexure's as φPn falls to zero from the lesser of `light` and φPb."""
    least = PHI_SPIRAL if spiral else PHI_TIED
    limit = np.clip(least * balanced, 1e-6 * light, light)
    return (PHI_FLEXURE / (1 + (PHI_FLEXURE - least) * nominal.clip(0) / limit)).clip(least)


def column_end_zone(clear: float, larger: float) -> float:
    return max(clear / 6, larger, 0.5)


def tie_spacing(bar: float, hoop: float, smaller: float) -> float:
    return min(16 * bar, 48 * hoop, smaller)


def column_spacings(
    bar: float, hoop: float, smaller: float, d: float, rules: RuleSet
) -> tuple[float, float]:
    """The most, in the end zones and between them."""
    ties = min(tie_spacing(bar, hoop, smaller), d / 2, 0.3)
    if rules is FRAMES:
        return min(6 * bar, smaller / 3, 0.1), min(10 * bar, 0.25, ties)
    return min(8 * bar, smaller / 2, 0.1), ties


def confining_area(gross: float, core: float, width: float, concrete: Concrete) -> float:
    """Ash over s, across a core of this width between hoop centres."""
    return max(0.3 * (gross / core - 1), 0.09) * width * concrete.fc / concrete.fy


def spiral_ratio(gross: float, core: float, concrete: Concrete) -> float:
    return max(0.45 * (gross / core - 1), 0.12) * concrete.fc / concrete.fy


def braced_slenderness(curvature: float) -> float:
    """Below it slenderness is negligible. `curvature` is M1/M2, positive where it is single."""
    return min(34 - 12 * curvature, 40)


def critical_load(inertia: float, length: float, sustained: float, concrete: Concrete) -> float:
    return 0.75 * math.pi**2 * 0.4 * concrete.E * inertia / (1 + sustained) / length**2


def braced_magnifier(axial: Floats, critical: float, curvature: float) -> Floats:
    return (max(0.6 + 0.4 * curvature, 0.4) / (1 - axial / critical).clip(0.01)).clip(1)


def least_eccentricity(depth: float) -> float:
    return 0.015 + 0.03 * depth


def sway_magnifier(index: Floats) -> Floats:
    return np.where(index > _BRACED_INDEX, 1 / (1 - index.clip(0, 0.99)), 1.0)


def joint_factor(confined: tuple[int, int]) -> float:
    return 5.3 if sum(confined) == 4 else 4.0 if 2 in confined else 3.2


def joint_strength(confined: tuple[int, int], area: float, concrete: Concrete) -> float:
    """φVn, from how many faces beams confine along each axis."""
    return PHI_SHEAR * joint_factor(confined) * concrete.root * area


def wall_shear_factor(aspect: float) -> float:
    return 0.8 - 0.27 * min(max((aspect - 1.5) / 0.5, 0.0), 1.0)


def wall_concrete_shear(
    area: float, aspect: float, concrete: Concrete, stress: float = 0.0
) -> float:
    return wall_shear_factor(aspect) * concrete.root * area * min(axial_factor(stress), 1.0)


def most_wall_shear(area: float, concrete: Concrete) -> float:
    return 2.6 * concrete.root * area


def sliding_strength(dead: float, steel: float, concrete: Concrete) -> float:
    """φVn across a roughened construction joint."""
    return PHI_SHEAR * (0.9 * dead + steel * concrete.fy)


def sliding_steel(shear: float, dead: float, concrete: Concrete) -> float:
    return (shear / PHI_SHEAR - 0.9 * dead) / concrete.fy


def wall_bearing(area: float, height: float, thickness: float, concrete: Concrete) -> float:
    """φPn of a wall that floors hold at its top and its foot."""
    return (
        0.55 * PHI_TIED * concrete.fc * area * max(1 - (0.8 * height / (32 * thickness)) ** 2, 0.0)
    )


def least_wall_ratios(
    shear: float, area: float, aspect: float, horizontal: float, concrete: Concrete
) -> tuple[float, float]:
    """Horizontal and vertical. `horizontal` is the ratio that the shear needs."""
    if shear < 0.27 * concrete.root * area:
        least, vertical = 0.002, 0.0015
    else:
        least = 0.0025
        vertical = least + 0.5 * max(2.5 - aspect, 0.0) * max(horizontal - least, 0.0)
    return least, max(vertical, max(horizontal, least) if aspect <= 2 else 0.0)


def confining_depth(length: float, drift: float) -> float:
    """The neutral axis from which a continuous wall needs confined ends."""
    return length / (600 * max(drift, 0.005))


def confined_length(neutral_axis: float, length: float) -> float:
    return max(neutral_axis - 0.1 * length, neutral_axis / 2)
