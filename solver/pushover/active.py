"""The yield facets that are slipping, with the inverse of their coupling kept up to date."""

import numpy as np
from scipy.linalg import blas, lapack

from solver.arrays import Floats, Ints


class ActiveSet:
    """Facets join or leave in blocks, each by one update of low rank. A place that is free has
    zeros for its normal, its flow and its row of the inverse."""

    def __init__(self) -> None:
        self.facets: Ints = np.empty(0, np.intp)
        """-1 at a free place."""
        self.slots: Ints = np.empty((0, 3), np.intp)
        """Of each one's hinge, among all the hinges' slots."""
        self.normals: Floats = np.empty((0, 3))
        self.bounds: Floats = np.empty(0)
        self.flow: Floats = np.empty(0)
        """How far each slips along its normal in the present step."""
        self._inverse: Floats = np.empty((0, 0), order="F")
        """The upper triangle, over zeros."""

    def solve(self, values: Floats) -> Floats:
        if not len(values):
            return values
        if values.size == len(values):
            return blas.dsymv(1.0, self._inverse, values.ravel()).reshape(values.shape)
        return blas.dsymm(1.0, self._inverse, values)

    def along(self, values: Floats) -> Floats:
        """What each normal reads of (hinges, 3) values."""
        return np.vecdot(self.normals, values.take(self.slots))

    def make_room(self, count: int) -> None:
        """For so many more. It may move the others."""
        kept = (self.facets >= 0).nonzero()[0]
        needed = len(kept) + count
        if needed <= len(self.facets) <= 2 * needed + 64:
            return
        size = needed + needed // 8 + 16
        inverse = np.zeros((size, size), order="F")
        inverse.T[: len(kept), : len(kept)] = self._inverse.T[kept].take(kept, axis=1)
        self._inverse, order = inverse, np.append(kept, np.full(size - len(kept), -1))
        self.facets = np.append(self.facets, -1)[order]
        self.bounds, self.flow = (np.append(own, 0.0)[order] for own in (self.bounds, self.flow))
        self.slots, self.normals = (
            np.vstack([own, (0, 0, 0)])[order] for own in (self.slots, self.normals)
        )

    def add(self, facets: Ints, slots: Ints, rows: Floats, solved: Floats, factor: Floats) -> Ints:
        """Gives their places. `rows` holds their normals and bounds, `solved` is `solve` of their
        coupling with the others, and `factor` is Cholesky's, of the stiffness left to them."""
        places = (self.facets < 0).nonzero()[0][: len(facets)]
        solved[places, np.arange(len(places))] = -1.0
        self._update(1.0, solved, factor)
        self.facets[places], self.slots[places] = facets, slots
        self.normals[places], self.bounds[places] = rows[:, :3], rows[:, 3]
        return places

    def remove(self, places: Ints) -> None:
        """The others take up their flow, so that they stay on their facets."""
        columns = self._inverse[:, places] + self._inverse[places].T
        columns[places, np.arange(len(places))] /= 2
        factor, shares, failed = lapack.dposv(columns[places], self.flow[places], lower=1)
        if failed:  # rounding has spoilt the inverse
            self.clear()
            return
        self.flow -= columns @ shares
        self._update(-1.0, columns, factor)
        self._free(places)

    def unload(self, at_once: bool) -> None:
        """Until none would slip backwards."""
        while len(places := (self.flow < 0).nonzero()[0]):
            self.remove(places if at_once else self.flow.argmin(0, keepdims=True))

    def clear(self) -> None:
        self._free(np.arange(len(self.facets)))

    def _update(self, sign: float, columns: Floats, factor: Floats) -> None:
        half = blas.dtrsm(1.0, factor, columns, side=1, lower=1, trans_a=1)
        blas.dsyrk(sign, half, 1.0, self._inverse, overwrite_c=1)

    def _free(self, places: Ints) -> None:
        self._inverse[places] = self._inverse[:, places] = 0.0
        self.normals[places] = self.bounds[places] = self.flow[places] = 0.0
        self.facets[places] = -1
