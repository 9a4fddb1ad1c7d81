"""Strengths and curves worked without the product's code, in tonf and m.

Strengths come from strain compatibility and E.060's and E.070's formulas, backbones from ASCE
41-13's tables, and curves from the statics of each mechanism. Expected strengths are 1.5 × 2100 and
1.25 × 42 000.
"""

import math

import numpy as np
from scipy.optimize import brentq

from tests.buildings import (
    E,
)

FC, FY, G = 3150, 52_500, 9.80665
FACETS = 0.01
"""A surface of strength is cut into flat facets, which lie a little inside it."""


def section_moment(b, h, layers, load):
    """`layers` are (depth, area). β1 = 0.825 at 315 kgf/cm², and Es = 2e7."""

    def forces(c):
        found = [(0.825 * c / 2, 0.85 * FC * b * 0.825 * c)]
        for depth, area in layers:
            stress = np.clip(2e7 * 0.003 * (c - depth) / c, -FY, FY)
            found.append((depth, area * (stress - 0.85 * FC * (depth < 0.825 * c))))
        return found

    c = brentq(lambda c: sum(force for _, force in forces(c)) - load, 1e-4, h)
    return sum(force * (h / 2 - depth) for depth, force in forces(c))


def roof_demand(curve, weight, factor):
    """ATC-40's procedure A for one mass of type B, on the site of `request`."""
    roofs, shears = np.transpose(curve)

    def margin(d):
        upto = np.append(roofs[roofs < d], d)
        a = np.interp(upto, roofs, shears) / weight
        x = 2 * np.trapezoid(a, upto) / (a[-1] * d) - 1
        beta = 5 + 63.7 * x * (0.67 if 63.7 * x <= 25 else 0.845 - 0.446 * x)
        SR_A = max((3.21 - 0.68 * math.log(beta)) / 2.12, 0.44)
        SR_V = max((2.31 - 0.41 * math.log(beta)) / 1.65, 0.56)
        period = 2 * math.pi * math.sqrt(d / a[-1] / G)
        return a[-1] - factor * 1.125 * min(SR_A, SR_V * 0.4 / period)

    return brentq(margin, 1e-5, roofs[-1])


EI = 0.3 * E * 0.4**4 / 12
# Bars lie 4 + 0.95 + 1.27 cm in. Overturning takes 11 tonf from each windward column's 15.
WINDWARD, LEEWARD = (
    section_moment(0.4, 0.4, [(0.0622, 10.2e-4), (0.3378, 10.2e-4)], load) for load in (4, 26)
)
FEET = np.linspace(0, 1, 200)


def column_curve(moment, a):
    """Roof and shear as its foot turns up to `a`. Its hinges, at 0 and 2.4 m, gain a tenth by
    then, and its top does not turn."""
    foot, slope = a * FEET, 0.1 * moment / a
    low = moment + slope * foot
    locked = (3 * low + EI * foot) / 4.5
    top = ((2.4 * locked - low - moment) / (slope + 2.4 * EI / 4.5)).clip(0)
    shear = locked - EI * top / 4.5
    return np.append(0, 4.5 * (low - shear) / EI + 3 * foot - 0.6 * top), np.append(0, shear)


def portal_curve(a=0.035):
    """Up to its peak, where the windward feet drop."""
    (roof, shear), leeward = column_curve(WINDWARD, a), column_curve(LEEWARD, a)
    return np.column_stack([roof, 2 * shear + 2 * np.interp(roof, *leeward)])
