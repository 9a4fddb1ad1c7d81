"""Cross-section properties.

Local axis 2 runs along the depth `h` and axis 3 along the width `b`. The member's axis passes
through the centroid. Corners have no fillets.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
import shapely

from solver.geometry import Point, ring_moments
from solver.warping import torsion_and_shear_areas


@dataclass(frozen=True)
class Shape:
    area: float
    i22: float
    i33: float
    i23: float
    torsion: float
    shear2: float
    """Shear area along axis 2; infinite where shear strain is left out."""
    shear3: float
    outline: tuple[Point, ...]
    """The outer boundary in (axis 2, axis 3), about the centroid."""

    @cached_property
    def depth(self) -> float:
        return max(x for x, _ in self.outline) - min(x for x, _ in self.outline)

    @cached_property
    def width(self) -> float:
        return max(y for _, y in self.outline) - min(y for _, y in self.outline)


def rectangle(b: float, h: float) -> Shape:
    shear = 5 / 6 * b * h
    return Shape(
        b * h, h * b**3 / 12, b * h**3 / 12, 0.0, _solid_torsion(b, h), shear, shear, _box(b, h)
    )


def circle(d: float) -> Shape:
    area, inertia = math.pi * d**2 / 4, math.pi * d**4 / 64
    return Shape(area, inertia, inertia, 0.0, 2 * inertia, 0.9 * area, 0.9 * area, _round(d))


def pipe(d: float, t: float) -> Shape:
    outer, bore = circle(d), circle(d - 2 * t)
    area, inertia = outer.area - bore.area, outer.i33 - bore.i33
    hollowness = (1 - 2 * t / d) ** 2
    shear = 6 * area / (7 + 20 * hollowness / (1 + hollowness) ** 2)  # Cowper's, at Poisson 0
    return Shape(area, inertia, inertia, 0.0, 2 * inertia, shear, shear, outer.outline)


def tube(b: float, h: float, tf: float, tw: float) -> Shape:
    return rectilinear(_box(b, h), bore=_box(b - 2 * tw, h - 2 * tf))


def ell(b: float, h: float, tf: float, tw: float) -> Shape:
    """The corner is at (-2, -3): a leg `h` by `tw` along axis 2, one `b` by `tf` along axis 3."""
    return rectilinear(((0, 0), (h, 0), (h, tw), (tf, tw), (tf, b), (0, b)))


def tee(b: float, h: float, tf: float, tw: float) -> Shape:
    """The flange is on the +2 side: on top, in a beam."""
    return rectilinear(_mirrored([(0, tw / 2), (h - tf, tw / 2), (h - tf, b / 2), (h, b / 2)]))


def wide_flange(b: float, h: float, tf: float, tw: float, bottom: Point | None = None) -> Shape:
    """`bottom` is the width and thickness of a lower flange that differs from the upper."""
    bb, tb = bottom or (b, tf)
    half = [(0, bb / 2), (tb, bb / 2), (tb, tw / 2), (h - tf, tw / 2), (h - tf, b / 2), (h, b / 2)]
    return rectilinear(_mirrored(half))


def by_properties(
    area: float,
    i22: float,
    i33: float,
    torsion: float,
    shear2: float = math.inf,
    shear3: float = math.inf,
    b: float | None = None,
    h: float | None = None,
) -> Shape:
    """Without `b` and `h`, the outline is the rectangle with the same radii of gyration."""
    outline = _box(b or math.sqrt(12 * i22 / area), h or math.sqrt(12 * i33 / area))
    return Shape(area, i22, i33, 0.0, torsion, shear2, shear3, outline)


def mirror(shape: Shape) -> Shape:
    """Turned over across its width."""
    return replace(shape, i23=-shape.i23, outline=tuple((x, -y) for x, y in shape.outline[::-1]))


def _solid_torsion(first_side: float, second_side: float) -> float:
    c, a = sorted((first_side, second_side))
    return a * c**3 * (1 / 3 - 0.21 * c / a * (1 - c**4 / (12 * a**4)))


def _box(b: float, h: float) -> tuple[Point, ...]:
    return ((-h / 2, -b / 2), (h / 2, -b / 2), (h / 2, b / 2), (-h / 2, b / 2))


def _round(d: float) -> tuple[Point, ...]:
    turns = [math.tau * step / 32 for step in range(32)]
    return tuple((d / 2 * math.cos(turn), d / 2 * math.sin(turn)) for turn in turns)


def _mirrored(half: list[Point]) -> tuple[Point, ...]:
    return (*((x, -y) for x, y in half), *half[::-1])


@lru_cache(maxsize=1024)
def rectilinear(corners: tuple[Point, ...], bore: tuple[Point, ...] = ()) -> Shape:
    """A section whose sides all run along its axes."""
    rings = [np.array(ring, float) for ring in (corners, bore) if ring]

    def moments() -> list[float]:
        return np.subtract.reduce([ring_moments(ring) for ring in rings]).tolist()

    area, first2, first3, *_ = moments()
    rings = [ring - (first2 / area, first3 / area) for ring in rings]
    *_, i33, i22, i23 = moments()

    # Rounding drops the slivers of sides that differ only in their last digits.
    lines = [
        np.unique((axis / np.ptp(axis)).round(7)) * np.ptp(axis) for axis in np.vstack(rings).T
    ]
    middle2, middle3 = ((axis[:-1] + axis[1:]) / 2 for axis in lines)
    solid = shapely.contains_xy(shapely.Polygon(rings[0], rings[1:]), middle2[:, None], middle3)
    torsion, shear2, shear3 = torsion_and_shear_areas(lines[0], lines[1], solid)
    outline = tuple((x, y) for x, y in rings[0].tolist())
    return Shape(area, i22, i33, i23, torsion, shear2, shear3, outline)
