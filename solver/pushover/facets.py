"""The hinges' surfaces of strength as a push weakens them, and how near their forces are."""

import numpy as np
from scipy.sparse import csr_array

from solver.arrays import Floats, Ints
from solver.pushover.hinges import Hinges

TOLERANCE = 1e-6
"""Of a hinge's strength."""
_LEAST_STRENGTH = 1e-3
"""A lost hinge keeps this share, so that its facets stay apart."""


class Facets:
    """Forces are (hinges, 3), less what hardening has added to the strength."""

    def __init__(self, hinges: Hinges) -> None:
        self.owner, self._whole, self._shares = hinges.owner, hinges.facets, np.ones(hinges.count)
        slots = (3 * self.owner[:, None] + np.arange(3)).astype(np.int32).ravel()
        starts = np.arange(0, len(slots) + 1, 3, dtype=np.int32)
        self._matrix = csr_array(
            (self._whole[:, :3].flatten(), slots, starts), shape=(len(self.owner), 3 * hinges.count)
        )
        # One array under both, so that weakening a hinge touches only its own facets.
        self.normals, self._bounds = self._matrix.data.reshape(-1, 3), self._whole[:, 3].copy()

    def weaken(self, shares: Floats) -> None:
        own = (shares != self._shares)[self.owner].nonzero()[0]
        kept, self._shares = np.maximum(shares[self.owner[own]], _LEAST_STRENGTH), shares.copy()
        self.normals[own, 0] = self._whole[own, 0] * kept
        self._bounds[own] = self._whole[own, 3] * kept

    def rows(self, facets: Ints) -> Floats:
        return np.concatenate([self.normals[facets], self._bounds[facets, None]], axis=1)

    def excess(self, forces: Floats) -> Floats:
        """By facet: how far it is passed, as a share of the strength."""
        found = self._matrix @ forces.ravel()
        found -= self._bounds
        return found

    def worst_passed(self, excess: Floats) -> Ints:
        """The worst facet of each hinge that is past its strength, the worst of all first."""
        if len(passed := (excess > TOLERANCE).nonzero()[0]) < 2:
            return passed
        passed = passed[(-excess[passed]).argsort(kind="stable")]
        return passed[np.sort(np.unique(self.owner[passed], return_index=True)[1])]

    def reach(self, forces: Floats, rates: Floats, longest: float) -> float:
        """How far the forces go at these rates before they meet another facet."""
        ahead = self.excess(forces + longest * rates)
        met = (ahead > 0).nonzero()[0]
        rise = np.einsum("ij,ij->i", self.normals[met], rates[self.owner[met]])
        room = longest * rise - ahead[met]
        apart = room > 10 * TOLERANCE
        return float((room[apart] / rise[apart]).min(initial=longest))
