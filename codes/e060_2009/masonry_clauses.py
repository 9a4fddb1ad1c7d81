"""E.070's formulas as pure functions, in N and m."""

import math

import numpy as np

from formats.units import KGF_PER_CM2
from solver.building import Material

MODERATE_R, SEVERE_R = 6, 3
SHORTEST = 1.2
UNCRACKED = 0.55
MOST_STORIES, MOST_HEIGHT = 5, 15.0
# Table 9, for clay: f'm, and then v'm, in kgf/cm².
_TABLE_9 = (0, 35, 65, 85), (0, 5.1, 8.1, 9.2)


def least_density(zus: float, stories: int) -> float:
    return zus * stories / 56


def least_thickness(clear: float, zone: int) -> float:
    return clear / (25 if zone == 1 else 20)


def widest_panel(height: float) -> float:
    """Between the centres of its confining columns."""
    return min(2 * height, 5.0)


def most_axial_stress(fm: float, clear: float, thickness: float) -> float:
    return fm * max(min(0.2 * (1 - (clear / (35 * thickness)) ** 2), 0.15), 0.0)


def diagonal_strength(material: Material) -> float:
    """v'm, which design may not take above √f'm."""
    fm = (material.strength or 0.0) / KGF_PER_CM2
    return min(
        material.shear_strength or float(np.interp(fm, *_TABLE_9)) * KGF_PER_CM2,
        math.sqrt(fm) * KGF_PER_CM2,
    )


def slenderness_factor(shear: float, length: float, moment: float) -> float:
    return min(max(shear * length / max(moment, 1e-9), 1 / 3), 1.0)


def cracking_shear(vm: float, alpha: float, area: float, weight: float) -> float:
    return 0.5 * vm * alpha * area + 0.23 * weight
