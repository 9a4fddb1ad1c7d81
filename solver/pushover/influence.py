"""What a slip at one gauge does to the force at another."""

import numpy as np
from scipy.sparse import csr_array

from solver.arrays import Floats, Ints
from solver.statics import Statics

_AT_ONCE = 64
_MOST_KEPT = 4_000_000
"""Past so many numbers, a solution is quicker than a product with the influences."""


class Influence:
    """A gauge's influence is solved for only once its hinge comes near to yielding."""

    def __init__(self, statics: Statics, reader: csr_array, held: csr_array) -> None:
        self.statics, self.reader, self._held = statics, reader, held
        self._loads = reader.T
        self.stiffness: Floats = held.diagonal()
        self.forget()

    def forget(self) -> None:
        count = len(self.stiffness)
        self.known: Ints = np.empty(0, np.intp)
        self.place: Ints = np.full(count, -1)
        """Of each gauge among the known."""
        self.among_known: Floats = np.empty((0, 0))
        self._rows: Floats | None = np.empty((min(_MOST_KEPT // count, count), count))

    def movements(self, gauges: Ints, slips: Floats) -> Floats:
        """(equations, cases), from (gauges, cases)."""
        return self.statics.movements(self.reader[gauges].T @ slips)

    def relief(self, slips: Floats) -> Floats:
        """What these slips, all at known gauges, take from every gauge's force."""
        if self._rows is None:
            moved = self.statics.movements((self._loads @ slips)[:, None])[:, 0]
            return self._held @ slips - self.reader @ moved
        moving = slips.nonzero()[0]
        return slips[moving] @ self._rows[self.place[moving]]

    def learn(self, gauges: Ints) -> None:
        fresh = np.unique(gauges[self.place[gauges] < 0])
        if (count := len(self.known) + len(fresh)) > len(self.among_known):
            # Rows of fresh zeros take no memory until they are written to.
            room, known = np.zeros((min(count * 3 // 2, len(self.place)),) * 2), len(self.known)
            room[:known, :known] = self.among_known[:known, :known]
            self.among_known = room
        if self._rows is not None and count > len(self._rows):
            self._rows = None
        for first in range(0, len(fresh), _AT_ONCE):
            own, before = fresh[first : first + _AT_ONCE], len(self.known)
            self.known = known_now = np.append(self.known, own)
            self.place[own] = np.arange(before, after := len(known_now))
            moved, held = self.statics.movements(self.reader[own].T.toarray()), self._held[own]
            if self._rows is None:
                rows = held[:, known_now].toarray() - (self.reader[known_now] @ moved).T
            else:
                self._rows[before:after] = held.toarray() - (self.reader @ moved).T
                rows = self._rows[before:after, known_now]
            self.among_known[before:after, :after] = rows
            self.among_known[:after, before:after] = rows.T
