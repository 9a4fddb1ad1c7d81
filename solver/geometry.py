"""Plane geometry shared by sections, floors and weights."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from solver.arrays import Floats, cross

Point = tuple[float, float]

TOLERANCE = 1.000001e-3
"""Points within a millimetre are one point; the excess absorbs rounding at exactly 1 mm."""


def ring_moments(ring: Floats) -> list[float]:
    """Integrals of 1, x, y, x², y² and xy over a polygon, whichever way it runs."""
    following = np.roll(ring, -1, axis=0)
    twice_area = cross(ring, following)
    (x, y), (u, v) = ring.T, following.T
    integrands = [
        np.full(len(ring), 1 / 2),
        (x + u) / 6,
        (y + v) / 6,
        (x * x + x * u + u * u) / 12,
        (y * y + y * v + v * v) / 12,
        (x * v + 2 * x * y + 2 * u * v + u * y) / 24,
    ]
    return (np.array(integrands) @ twice_area * np.sign(twice_area.sum())).tolist()


def rotated(points: Floats, degrees: float) -> Floats:
    """Turn plan points anticlockwise about the origin."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return points @ np.array([[cos, sin], [-sin, cos]])


def hull_of(points: Floats | Sequence[Sequence[float]]) -> shapely.Geometry:
    """By way of one line through them, which takes far less making than as many points."""
    return shapely.linestrings(np.vstack([points, points[:1]])).convex_hull
