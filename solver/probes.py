"""Movements at the places where drift is read, for floors that are not rigid bodies."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from solver.arrays import Floats, Ints, cross

_TURN_WEIGHT = 1e-6
"""In m². The probes' own rotations decide a floor's only where they all stand at one point."""


@dataclass(frozen=True, eq=False)
class Probes:
    points: Floats
    """(floors, probes, 2). A floor with fewer than the others repeats some."""
    weights: Floats
    """(floors, probes): the weight of the floor that is nearest to each column or wall."""
    moved: Floats
    """(floors, probes, 3, vectors): ux, uy and rz at each point."""
    relative: Floats
    """The same, less the movement at the foot of the member there, over one story's height."""
    mixture: Floats
    """(vectors, modes). It is applied last, so that every load case shares the arrays above."""

    def scaled(self, factors: Floats | float) -> "Probes":
        return replace(self, mixture=self.mixture * factors)

    def mixed(self, mixture: Floats) -> "Probes":
        """For new modes, each a column of factors on the first of the present ones."""
        return replace(self, mixture=self.mixture[:, : len(mixture)] @ mixture)

    def near(self, values: Floats, direction: Floats, points: Floats) -> Floats:
        """(floors, points, modes): `values` along `direction`, carried from the nearest probe."""
        found, known = [], dict[bytes, Ints]()
        for own, wanted, probed in zip(values, points, self.points, strict=True):
            if (floor := probed.tobytes() + wanted.tobytes()) not in known:
                known[floor] = KDTree(probed).query(wanted)[1]
            nearest = known[floor]
            arms = cross(wanted - probed[nearest], direction)
            found.append(direction @ own[nearest, :2] + arms[:, None] * own[nearest, 2])
        return np.array(found) @ self.mixture

    def mean_relative(self) -> Floats:
        """(stories, 3, modes): the rigid movement about the origin that best fits `relative`."""
        share = self.weights / self.weights.sum(axis=1, keepdims=True)
        center = np.einsum("fp,fpi->fi", share, self.points)
        x, y = (self.points - center[:, None]).transpose(2, 0, 1)
        levers = np.stack([-y, x, np.full(x.shape, _TURN_WEIGHT)], axis=2) * share[:, :, None]
        polar = (share * (x**2 + y**2)).sum(axis=1) + _TURN_WEIGHT
        mean = np.einsum("fp,fpim->fim", share, self.relative)
        mean[:, 2] = np.einsum("fpi,fpim->fm", levers, self.relative) / polar[:, None]
        mean[:, :2] += (center[:, ::-1] * (1, -1))[:, :, None] * mean[:, 2:]
        return mean @ self.mixture
