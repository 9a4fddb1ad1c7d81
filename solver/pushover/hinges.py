"""Rigid-plastic hinges: where they yield, and how far they may deform.

A hinge has three slots: an axial force, with tension positive, and two forces that it is there to
limit, such as a column's two moments.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import ConvexHull

from solver.arrays import Bools, Floats, Ints

DROP_AND_LOSS, _DROP, _RESIDUAL = slice(2), slice(1), slice(2, 3)
"""The first of a hinge's `limits`: the slip at which its strength drops, that at which it is lost,
and the share that is left between them. Any more are the caller's."""
UNLIMITED, NO_GAUGE = 1e9, -1
_LEAST_SLIP = 1e-9


@dataclass(frozen=True, eq=False)
class Hinge:
    gauges: tuple[int, int, int]
    facets: Floats
    """(n, 4): it holds while `facets[:, :3] @ forces <= facets[:, 3]`, which is 1 or 0."""
    limits: Floats
    """(2, 3, 2, n): at each of `loads`, by slot, for positive and for negative slip."""
    loads: tuple[float, float] = (0.0, 1.0)
    """Between these compressions the limits are interpolated, by the most that it has had."""
    hardening: tuple[float, float] = (0.0, 0.0)
    """Force per slip in the last two slots, until its strength drops."""
    bears: bool = False
    """The floors above fall when it is lost."""
    takes_gravity: bool = True
    zone: int | None = None
    """Hinges with the same number are parts of one plastic zone, and have its limits in common."""


def box_facets(*strengths: tuple[float, float]) -> Floats:
    """For forces that yield each on its own, at a positive and at a negative strength."""
    rows = []
    for slot, pair in enumerate(strengths, 1):
        for sign, strength in zip((1, -1), pair, strict=True):
            rows.append([0.0, 0.0, 0.0, float(strength > 0)])
            rows[-1][slot] = sign / (strength or max(pair))
    return np.array(rows)


def hull_facets(points: Floats) -> Floats:
    """Around (n, 2) or (n, 3) points of a surface of strength, which encloses the origin."""
    size = np.abs(points).max(axis=0)
    planes = ConvexHull(points / size).equations
    normals = np.unique((planes[:, :-1] / -planes[:, -1:].clip(None, -1e-6)).round(6), axis=0)
    # Uneven bars take their most axial load off centre. Without that tip, a surface whose moments
    # are scaled down stays within the whole one.
    caps = np.outer([normals[:, 0].min(), normals[:, 0].max()], np.eye(len(size))[0])
    normals = np.vstack([normals, caps])
    facets = np.zeros((len(normals), 4))
    facets[:, : len(size)], facets[:, 3] = normals / size, 1.0
    return facets


class Hinges:
    """All of a structure's, as arrays."""

    def __init__(self, hinges: Sequence[Hinge]) -> None:
        self.count = len(hinges)
        self.gauges: Ints = np.array([own.gauges for own in hinges])
        self.surfaces = [own.facets for own in hinges]
        self.hardening: Floats = np.array([(0.0, *own.hardening) for own in hinges])
        self.bears: Bools = np.array([own.bears for own in hinges])
        self.takes_gravity: Bools = np.array([own.takes_gravity for own in hinges])
        # By limit, sense, slot and hinge.
        limits = np.array([own.limits for own in hinges]).transpose(1, 4, 3, 2, 0)
        self._light, self._growth = limits[0].copy(), np.subtract(limits[1], limits[0], order="C")
        self._low, high = np.array([own.loads for own in hinges]).T.copy()
        self._range, self._follows_load = high - self._low, bool(self._growth.any())
        self._zoned = np.flatnonzero([own.zone is not None for own in hinges])
        self._zones = np.array([own.zone for own in hinges if own.zone is not None], np.intp)

    def deformations(self, slips: Floats) -> Floats:
        """What the limits apply to: each slip, with those of the same sense in its zone."""
        if not len(self._zoned):
            return slips
        own, found = slips[self._zoned], slips.copy()
        place = self._zones[:, None], np.arange(3), (own < 0).astype(np.intp)
        totals = np.zeros((self._zones.max(initial=0) + 1, 3, 2))
        np.add.at(totals, place, own)
        found[self._zoned] = np.where(np.abs(own) > _LEAST_SLIP, totals[place], own)
        return found

    def limits(self, kinds: slice, slips: Floats, compression: Floats) -> Floats:
        """(kinds, 3, hinges), for the sense of each slip."""
        both = self._light[kinds]
        if self._follows_load:
            share = ((compression - self._low) / self._range).clip(0, 1)
            both = both + share * self._growth[kinds]
        return np.where(np.less(slips.T, 0, order="C"), both[:, 1], both[:, 0])

    def usage(self, kinds: slice, slips: Floats, compression: Floats) -> Floats:
        """(kinds, hinges): slip over each limit. The last two slots count as on an ellipse."""
        squares = self._shares(kinds, slips, compression) ** 2
        return np.sqrt(np.maximum(squares[:, 0], squares[:, 1] + squares[:, 2]))

    def residual(self, which: Ints, slips: Floats, compression: Floats) -> Floats:
        """That of the slot which has gone farthest."""
        worst = self._shares(_DROP, slips, compression)[0][:, which].argmax(axis=0)
        return self.limits(_RESIDUAL, slips, compression)[0, worst, which]

    def _shares(self, kinds: slice, slips: Floats, compression: Floats) -> Floats:
        limits = np.maximum(self.limits(kinds, slips, compression), _LEAST_SLIP)
        return np.abs(self.deformations(slips).T, order="C") / limits
