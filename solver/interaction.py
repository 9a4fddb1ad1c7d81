"""The strength of a reinforced concrete section under axial load and bending, by plane sections.

Here compression is positive. Moments are (M3, M2) about the section's origin, and compress the
sides of its axes 2 and 3.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Bools, Floats, Ints

_DEPTHS = np.concatenate(
    [np.geomspace(1e-3, 0.1, 10)[:-1], np.linspace(0.1, 1.3, 41), [1.5, 1.8, 2.3, 3.2, 6, 1e3]]
)
"""Of the neutral axis, over the section's depth across it."""
_LEVELS = 81
_ANGLES = 48
_AT_ONCE = 8000
_ROUNDING = 1e-4
"""Of a surface's largest moment."""


@dataclass(frozen=True)
class Law:
    block_stress: float
    block_depth: float
    """Over that of the neutral axis."""
    crushing_strain: float
    yield_stress: float
    steel_modulus: float


@dataclass(frozen=True, eq=False)
class Reinforced:
    outline: Floats
    """Anticlockwise, on axes 2 and 3."""
    bars: Floats
    areas: Floats
    law: Law

    def strength(self, ways: Floats, depths: Floats) -> Floats:
        """(ways, depths, 3): P, M3 and M2, with the most compressed fibre towards each unit vector
        and the neutral axis at these (ways, depths) distances from it."""
        law, frames = self.law, np.stack([ways, ways[:, ::-1] * (-1, 1)], axis=2)
        up, side = (self.outline @ frames).transpose(2, 0, 1)
        top = up.max(axis=1)[:, None]
        edge = top - law.block_depth * depths
        # Green's theorem on the outline, with heights taken from the edge of the block.
        a = up[:, None] - edge[:, :, None]
        b = np.roll(a, -1, axis=2)
        u, v = side[:, None], np.roll(side, -1, axis=1)[:, None]
        crossing = u + (v - u) * a / np.where(a == b, 1.0, a - b)
        u, v = np.where(a < 0, crossing, u), np.where(b < 0, crossing, v)
        a, b = np.maximum(a, 0), np.maximum(b, 0)
        area = ((v - u) * (a + b)).sum(axis=2) / 2
        first = ((v - u) * (a * a + a * b + b * b)).sum(axis=2) / 6 + area * edge
        second = ((v - u) * (a * (2 * u + v) + b * (u + 2 * v))).sum(axis=2) / 6
        concrete = law.block_stress * np.stack([first, second], axis=2) @ frames.mT

        below = (top - ways @ self.bars.T)[:, None]
        strain = law.crushing_strain * (1 - below / depths[:, :, None])
        stress = (law.steel_modulus * strain).clip(-law.yield_stress, law.yield_stress)
        forces = (
            stress - law.block_stress * (below < law.block_depth * depths[:, :, None])
        ) * self.areas
        axial = law.block_stress * area + forces.sum(axis=2)
        return np.concatenate([axial[:, :, None], concrete + forces @ self.bars], axis=2)

    def meridians(self, ways: Floats) -> tuple[Floats, Floats]:
        """The neutral axis's depths from pure tension to pure compression, and `strength` there."""
        depths = np.ptp(ways @ self.outline.T, axis=1)[:, None] * _DEPTHS
        values = self.strength(ways, depths)
        pulling = -self.law.yield_stress * self.areas
        values[:, 0] = [pulling.sum(), *pulling @ self.bars]
        values[:, :, 0] = np.maximum.accumulate(values[:, :, 0], axis=1)
        return depths, values

    def balanced(self, ways: Floats) -> Floats:
        """The axial load at which the farthest bar yields as the concrete crushes."""
        law = self.law
        reach = (ways @ self.outline.T).max(axis=1) - (ways @ self.bars.T).min(axis=1)
        share = law.crushing_strain / (law.crushing_strain + law.yield_stress / law.steel_modulus)
        return self.strength(ways, share * reach[:, None])[:, 0, 0]


def round_ways(count: int = _ANGLES) -> Floats:
    turns = 2 * np.pi * np.arange(count) / count
    return np.column_stack([np.cos(turns), np.sin(turns)]).round(15)


@dataclass(frozen=True, eq=False)
class Surface:
    """A closed surface of strength, as contours of moment at even steps of axial load."""

    loads: Floats
    contours: Floats
    """(loads, ways, 2), anticlockwise. With two ways, the section bends only about axis 3."""

    @classmethod
    def through(cls, meridians: Floats, highest: float = np.inf) -> "Surface":
        low, high = meridians[0, 0, 0], min(meridians[:, -1, 0].min(), highest)
        loads = np.linspace(low, high, _LEVELS)
        contours = [
            [np.interp(loads, own[:, 0], own[:, part]) for part in (1, 2)] for own in meridians
        ]
        return cls(loads, np.array(contours).transpose(2, 0, 1))

    @cached_property
    def _sides(self) -> Floats:
        """(loads, ways, 3): each side's outward normal, and its distance from the origin."""
        normal = np.broadcast_to([[1.0, 0], [-1, 0]], (len(self.loads), 2, 2))
        if self.contours.shape[1] > 2:
            along = np.roll(self.contours, -1, axis=1) - self.contours
            size = np.linalg.norm(along, axis=2, keepdims=True)
            ways = round_ways(self.contours.shape[1])
            normal = np.where(
                size > 1e-6 * size.max(), along[:, :, ::-1] * (1, -1) / size.clip(1e-30), ways
            )
        # The farthest point along each normal, so that a slight dent in a contour cuts nothing off.
        reach = (normal @ self.contours.mT).max(axis=2, keepdims=True)
        return np.concatenate([normal, reach], axis=2)

    @cached_property
    def _polar(self) -> Floats:
        return _polar(self._sides[:, :, :2], self._sides[:, :, 2])

    @cached_property
    def _is_off_centre(self) -> Bools:
        """By step of load: a contour leaves out M = 0, as uneven bars make it do in tension."""
        reach = self._sides[:, :, 2]
        outside = reach.min(axis=1) < -_ROUNDING * reach.max()
        return outside[:-1] | outside[1:]

    def _from_centre(self, level: Ints, share: Floats, moments: Floats) -> Floats:
        centres, normal = self.contours.mean(axis=1), self._sides[:, :, :2]
        polar = _polar(normal, self._sides[:, :, 2] - np.vecdot(normal, centres[:, None]))
        centre = centres[level] + share[:, None] * (centres[level + 1] - centres[level])
        return _gauge(polar, level, share, moments - centre)

    def usage(self, axial: Floats, moments: Floats) -> Floats:
        """Over 1 outside the surface: the moment over the strength at the same axial load and in
        the same direction, or the axial load over its own limit if that is more. Where too little
        moment is outside too, it is also measured from the contour's centre."""
        shape, axial, moments = axial.shape, axial.ravel(), moments.reshape(-1, 2)
        position = ((axial - self.loads[0]) / (self.loads[1] - self.loads[0])).clip(
            0, _LEVELS - 1 - 1e-9
        )
        level, share = position.astype(np.intp), position % 1
        found = _gauge(self._polar, level, share, moments)
        if (off := self._is_off_centre[level]).any():
            centred = self._from_centre(level[off], share[off], moments[off])
            found[off] = np.maximum(found[off], centred)
        beyond = np.maximum(axial / self.loads[-1], axial / self.loads[0])
        return np.where(
            beyond > 1, np.maximum(beyond, np.minimum(found, 2 * beyond)), np.maximum(found, beyond)
        ).reshape(shape)

    def moment(self, axial: Floats, way: Floats) -> Floats:
        """The strength in one direction of (M3, M2), at each axial load; zero beyond them."""
        sides = self._sides
        reach = 1 / (sides[:, :, :2] @ way / sides[:, :, 2].clip(1e-9)).max(axis=1)
        return np.interp(axial, self.loads, reach, left=0.0, right=0.0)


def _polar(normal: Floats, reach: Floats) -> Floats:
    return normal / reach.clip(_ROUNDING * reach.max())[:, :, None]


def _gauge(polar: Floats, level: Ints, share: Floats, moments: Floats) -> Floats:
    """Each moment over the reach in its direction, between two contours."""
    found = np.empty(len(level))
    for first in range(0, len(level), _AT_ONCE):
        own = slice(first, first + _AT_ONCE)
        sides = polar.take(level[own, None] + (0, 1), axis=0)
        reached = moments[own, None] @ sides.reshape(len(sides), -1, 2).mT
        lower, upper = reached.reshape(len(sides), 2, -1).max(axis=2).clip(1e-12).T
        found[own] = 1 / ((1 - share[own]) / lower + share[own] / upper)
    return found
