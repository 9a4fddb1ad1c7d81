"""The hinges' surfaces of strength as a push weakens them, and how near their forces are."""

from collections import defaultdict

import numpy as np
from scipy.sparse import csr_array

from solver.arrays import Floats, Ints

TOLERANCE = 1e-6
"""Of a hinge's strength."""
_LEAST_STRENGTH = 1e-3
"""A lost hinge keeps this share, so that its facets stay apart."""
_WORTH_SHARING = 2000
"""With so many facets among the hinges that share a surface, a dense product is the quicker."""


class Facets:
    """Forces are (hinges, 3), less what hardening has added to the strength."""

    def __init__(self, surfaces: list[Floats]) -> None:
        """Each hinge's `facets`."""
        sharing = defaultdict(list)
        for hinge, surface in enumerate(surfaces):
            sharing[id(surface)].append(hinge)
        self._shared: list[tuple[Ints, Floats]] = []
        others = []
        for own in sharing.values():
            if len(own) * len(surface := surfaces[own[0]]) < _WORTH_SHARING:
                others += own
            else:
                self._shared.append((np.array(own), surface.T.copy()))
        order = np.concatenate([np.array(others, np.intp), *(own for own, _ in self._shared)])
        counts = [len(surfaces[own]) for own in order]
        self.owner: Ints = np.repeat(order, counts)
        self._whole = np.concatenate([surfaces[own] for own in order])
        facet, term = self._whole[: (first := sum(counts[: len(others)]))].nonzero()
        self._others = csr_array(
            (self._whole[facet, term], (facet, 4 * self.owner[facet] + term)),
            shape=(first, 4 * len(surfaces)),
        )
        self._kept = np.ones((len(surfaces), 4))

    def weaken(self, shares: Floats) -> None:
        """Each hinge keeps this share of its strength in its last two slots."""
        self._kept[:, 0] = self._kept[:, 3] = np.maximum(shares, _LEAST_STRENGTH)

    def rows(self, facets: Ints) -> Floats:
        """As `Hinge.facets`."""
        return self._whole[facets] * self._kept[self.owner[facets]]

    def excess(self, forces: Floats) -> Floats:
        """By facet: how far it is passed, as a share of the strength."""
        terms, found = np.full(self._kept.shape, -1.0), np.empty(len(self.owner))
        terms[:, :3] = forces
        terms *= self._kept
        found[: (last := self._others.shape[0])] = self._others @ terms.ravel()
        for own, surface in self._shared:
            first, last = last, last + len(own) * surface.shape[1]
            np.matmul(terms[own], surface, out=found[first:last].reshape(len(own), -1))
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
        rise = np.vecdot(self.rows(met)[:, :3], rates[self.owner[met]])
        room = longest * rise - ahead[met]
        apart = room > 10 * TOLERANCE
        return float((room[apart] / rise[apart]).min(initial=longest))
