"""The lowest modes of a large model, by block Krylov iteration on its one factorisation.

Vectors live in "mass space": joint movements times the root of their mass. There the flexibility
is a symmetric operator whose largest eigenvalues are 1/ω², and a vector's image is what that makes
of it. The basis starts with each floor piece's rigid movements, so it holds all of the mass from
the first step, and moving a piece's centre of mass changes only one 3 x 3 block.

Those first vectors are sparse. All that is dense passes through a few columns at a time, and of an
image only the movements at the drift stations must be kept.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg import blas
from scipy.sparse import diags_array

from solver.arrays import Floats, Ints
from solver.building import GRAVITY
from solver.lumped.pieces import Pieces
from solver.lumped.stations import Stations
from solver.mesh.limits import COARSER_OR_SPLIT, require_within
from solver.model import IN_PLANE
from solver.probes import Probes
from solver.statics import Statics
from solver.weights import LEAST_RADIUS

_FEWEST_MODES = 12
_MASS_TARGET = 0.92
"""A little over the 90 % that codes ask for, which shifted masses must reach too."""
_PREDOMINANT = 3
_RESIDUAL = 1e-3
"""Of an eigenvalue. The error in a period goes with its square."""
_RIGID_EIGENVALUE = (0.02 / (2 * np.pi)) ** 2
"""Modes shorter than 0.02 s move with the ground, so any mixture of them is as good."""
_MAX_STEPS, _MAX_BLOCK, _MAX_PIECES = 30, 48, 500
_MAX_IMAGES = 20_000_000
"""Numbers. Up to so many, images are kept and not found again. The first step adds no more."""
_MAX_ADDED = 45_000_000
"""Numbers in the added vectors and their probes, at which the search stops."""
_MAX_FIRST_PROBES = 20_000_000
_MAX_MOVEMENTS = 100_000_000
_NUMBERS_AT_ONCE, _FEWEST_AT_ONCE = 2_000_000, 12


def refuse_large_basis(ref: str, pieces: int, stations: Stations) -> None:
    """Before anything is factored."""
    require_within(pieces, _MAX_PIECES, "parts of floors that move separately", ref)
    numbers, what = 3 * pieces * 3 * stations.top.size, "numbers in its mode shapes"
    require_within(numbers, _MAX_FIRST_PROBES, what, ref, "Split it into blocks.")


class Basis:
    def __init__(
        self,
        statics: Statics,
        weights: Floats,
        labels: Ints,
        stations: Stations,
        vertical: Floats | None,
        pause: Callable[[], None],
    ) -> None:
        """`weights`, the pieces' `labels` and any `vertical` weights are by node. `pause` is called
        before each solution, and may raise."""
        self._statics, self._stations, self._pause = statics, stations, pause
        self.pieces = Pieces(statics.model.xyz, weights, labels)
        nodes = self.pieces.nodes
        freedoms, moving = IN_PLANE, np.outer(weights, [1.0, 1.0, LEAST_RADIUS**2])
        if vertical is not None:
            freedoms, moving = [*IN_PLANE, 2], np.column_stack([moving, vertical])
        self._root = np.sqrt(moving[nodes] / GRAVITY)
        self._reader = diags_array(self._root.ravel()) @ statics.reader(nodes, freedoms)
        self._probe_reader = stations.reader(statics)

        self._rigid = self.pieces.rigid_vectors(self._root)
        self._added: list[Floats] = []
        self._images: list[Floats] | None = []
        self._probed: list[Floats] = []
        count = self._rigid.shape[1]
        is_rigid = self.pieces.are_rigid(statics.model.diaphragm) and vertical is None
        if is_rigid or count * self._root.size > _MAX_IMAGES:
            self._images = None
        blocks = (self._rigid @ np.eye(count)[:, own] for own in self._blocks(count))
        first = np.hstack([*map(self._record, blocks)])
        self.flexibility: Floats = (first + first.T) / 2
        """On the basis, whose first vectors are the pieces' rigid movements."""
        self.count = count if is_rigid else self._converge()
        """How many of the lowest modes are true ones."""
        self._images = None
        moved, relative = np.hstack(self._probed).reshape(2, *stations.top.shape, 3, -1)
        unmixed = np.eye(len(self.flexibility))
        self.probes = Probes(stations.points, stations.weights, moved, relative, unmixed)
        del self._probed

    def movements(self, ref: str) -> Floats:
        """(equations, vectors): under each vector as a load."""
        size, count = self._statics.size, len(self.flexibility)
        what = "numbers in its mode shapes"
        require_within(size * count, _MAX_MOVEMENTS, what, ref, COARSER_OR_SPLIT)
        found, unit = np.empty((size, count)), np.eye(count)
        for own in self._blocks(count):
            found[:, own] = self._solve(self._vectors(unit[:, own]))
        return found

    def joint_loads(self, loads: Floats) -> Floats:
        """(nodes, 6), from loads on the pieces' rigid movements."""
        forces = (self._rigid @ loads).reshape(self._root.shape) * self._root
        on_nodes = np.zeros((len(self._statics.model.xyz), 6))
        on_nodes[self.pieces.nodes[:, None], IN_PLANE] = forces[:, :3]
        return on_nodes

    def _converge(self) -> int:
        size = self._root.size
        lowest = self._modes()[1][:, : max(_MAX_IMAGES // size, _FEWEST_MODES)]
        for own in self._blocks(lowest.shape[1]):
            self._extend(self._images_of(lowest[:, own]))
        self._extend(self._reader @ self._solve(self._deformations()))
        room = _MAX_ADDED // (size + self._probe_reader.shape[0]) + self._rigid.shape[1]
        for steps_left in reversed(range(_MAX_STEPS)):
            values, shapes = self._modes()
            wanted, known = _modes_wanted(self.pieces.mass_ratios(shapes)), len(values)
            most = min(_MAX_BLOCK, room - known) if steps_left else 0
            settled = self._refine(values[:wanted], shapes[:, :wanted], most)
            if len(self.flexibility) == known:
                break
        # If room or steps ran out, a shape that has not settled must not count towards the mass.
        return max(settled, 1)

    def _refine(self, values: Floats, shapes: Floats, most: int) -> int:
        """How many of these modes have settled, from the first on. Adds what the others lack, for
        `most` of them."""
        unsettled: list[int] = []
        for modes in self._blocks(len(values)):
            residuals = self._images_of(shapes[:, modes])
            residuals -= self._vectors(shapes[:, modes] * values[modes])
            limits = _RESIDUAL * np.maximum(values[modes], _RIGID_EIGENVALUE)
            loose = np.flatnonzero(_lengths(residuals) > limits)
            self._extend(residuals[:, loose[: max(most - len(unsettled), 0)]])
            unsettled += modes[loose].tolist()
            if len(unsettled) >= max(most, 1):
                break
        return min(unsettled, default=len(values))

    def _modes(self) -> tuple[Floats, Floats]:
        """On the present basis, longest first: 1/ω², and the shapes."""
        values, shapes = np.linalg.eigh(self.flexibility)
        return values[::-1], shapes[:, ::-1]

    def _deformations(self) -> Floats:
        """Floors that stretch, shear and bow: by symmetry, rigid pushes may never excite them."""
        pieces = self.pieces
        x, y = (pieces.arms / pieces.radius[pieces.of_node, None]).T
        z = self._statics.model.xyz[pieces.nodes, 2]
        shapes = np.column_stack([np.ones(len(x)), x, y, x * x, x * y, y * y]) * z[:, None]
        moving = np.diag([1.0, 1.0, 0.0, 1.0])[: self._root.shape[1], [0, 1, 3]]
        moving = moving[:, moving.any(axis=0)]
        patterns = np.einsum("nf,fd,ns->nfds", self._root, moving, shapes)
        return patterns.reshape(self._root.size, -1)

    def _extend(self, trials: Floats) -> None:
        """By an orthonormal basis of what these add. They are overwritten."""
        trials /= _lengths(trials).clip(1e-300)
        for least in (1e-12, 0.25):  # the second pass removes the rounding of the first
            if not trials.size:
                return
            trials -= self._vectors(self._coordinates(trials))
            values, mixes = np.linalg.eigh(trials.T @ trials)
            trials = trials @ (mixes[:, values > least] / np.sqrt(values[values > least]))
        if trials.size:
            self._added.append(trials)
            border, corner = np.vsplit(self._record(trials), [len(self.flexibility)])
            corner = (corner + corner.T) / 2
            self.flexibility = np.block([[self.flexibility, border], [border.T, corner]])

    def _record(self, vectors: Floats) -> Floats:
        """Solve for the next vectors of the basis. Returns their images' coordinates."""
        movements = self._solve(vectors)
        self._probed.append(self._probe_reader @ movements)
        images = self._reader @ movements
        if self._images is not None:
            self._images.append(images)
            if sum(own.size for own in self._images) > 2 * _MAX_IMAGES:
                self._images = None
        return self._coordinates(images)

    def _solve(self, vectors: Floats) -> Floats:
        self._pause()
        return self._statics.movements(self._reader.T @ vectors)

    def _coordinates(self, vectors: Floats) -> Floats:
        return np.vstack([own.T @ vectors for own in (self._rigid, *self._added)])

    def _vectors(self, coordinates: Floats) -> Floats:
        count = self._rigid.shape[1]
        return _add_mixtures(self._rigid @ coordinates[:count], self._added, coordinates[count:])

    def _images_of(self, coordinates: Floats) -> Floats:
        if self._images is None:
            return self._reader @ self._solve(self._vectors(coordinates))
        nothing = np.zeros((self._root.size, coordinates.shape[1]))
        return _add_mixtures(nothing, self._images, coordinates)

    def _blocks(self, count: int) -> list[Ints]:
        """So many columns, in even blocks to be solved at once."""
        width = max(_NUMBERS_AT_ONCE // self._statics.size, _FEWEST_AT_ONCE)
        return np.array_split(np.arange(count), -(-count // width))


def _add_mixtures(total: Floats, blocks: list[Floats], factors: Floats) -> Floats:
    """`total` plus the blocks, side by side, times `factors`, which may omit the last blocks."""
    for block in blocks:
        if len(factors):
            own, factors = np.vsplit(factors, [block.shape[1]])
            total = blas.dgemm(1.0, own.T, block.T, 1.0, total.T, overwrite_c=1).T
    return total


def _lengths(vectors: Floats) -> Floats:
    return np.sqrt(np.einsum("ij,ij->j", vectors, vectors))


def _modes_wanted(ratios: Floats) -> int:
    """Enough for the mass, and for the first three that carry a fair part of it, each way."""
    counts = [_FEWEST_MODES]
    for own, other in (ratios, ratios[::-1]):
        counts.append(int(np.searchsorted(np.cumsum(own), _MASS_TARGET)) + 1)
        counts += (np.flatnonzero((own > other) & (own > 0.005))[:_PREDOMINANT] + 1).tolist()
    return min(max(counts), ratios.shape[1])
