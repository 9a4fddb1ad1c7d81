"""The lowest modes of a large model, by block Krylov iteration on its one factorisation.

Vectors live in "mass space": joint movements times the root of their mass. There the flexibility
is a symmetric operator whose largest eigenvalues are 1/ω², and a vector's image is what that makes
of it. The basis starts with each floor piece's rigid movements, so it holds all of the mass from
the first step, and moving a piece's centre of mass changes only one 3 x 3 block. Next come the
shapes in which each piece deforms under those, and last whatever the lowest modes still lack.

Only the last few are dense. Images pass through a few at a time, and are kept at the drift stations
alone, so memory does not grow with the joints times the stories.
"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from scipy.sparse import block_diag, csr_array, diags_array

from solver.arrays import Floats, Ints
from solver.building import GRAVITY
from solver.lumped.pieces import Pieces
from solver.lumped.stations import Stations
from solver.mesh.limits import require_within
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
_MAX_DENSE = 45_000_000
"""Numbers in the dense vectors and their probes, at which the search stops."""
_MAX_FIRST_PROBES, _MAX_MOVEMENTS = 10_000_000, 100_000_000
_NUMBERS_AT_ONCE, _FEWEST_AT_ONCE = 2_000_000, 12
_SHAPES = "numbers in its mode shapes"


def refuse_large_basis(ref: str, pieces: int, stations: Stations) -> None:
    """Before anything is factored."""
    require_within(pieces, _MAX_PIECES, "parts of floors that move separately", ref)
    numbers = 3 * pieces * 3 * stations.top.size
    require_within(numbers, _MAX_FIRST_PROBES, _SHAPES, ref, "Split it into blocks.")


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
        self._statics, self._pause = statics, pause
        self.pieces = Pieces(statics.model.xyz, weights, labels)
        freedoms, moving = IN_PLANE, np.outer(weights, [1.0, 1.0, LEAST_RADIUS**2])
        if vertical is not None:
            freedoms, moving = [*IN_PLANE, 2], np.column_stack([moving, vertical])
        self._root = np.sqrt(moving[self.pieces.nodes] / GRAVITY)
        self._reader = diags_array(self._root.ravel()) @ statics.reader(self.pieces.nodes, freedoms)
        self._probe_reader = stations.reader(statics)

        self._parts: list[Floats | csr_array] = []
        self._probed: list[Floats] = []
        self.flexibility: Floats = np.empty((0, 0))
        """On the basis, whose first vectors are the pieces' rigid movements."""
        self.count = self._find(vertical is None and self.pieces.are_rigid(statics.model.diaphragm))
        """How many of the lowest modes are true ones."""
        moved, relative = np.hstack(self._probed).reshape(2, *stations.top.shape, 3, -1)
        unmixed = np.eye(len(self.flexibility))
        self.probes = Probes(stations.points, stations.weights, moved, relative, unmixed)
        del self._probed

    def movements(self, ref: str) -> Floats:
        """(equations, vectors): under each vector as a load."""
        size, count = self._statics.size, len(self.flexibility)
        advice = "Give it a larger slab_mesh_size, or split it into blocks."
        require_within(size * count, _MAX_MOVEMENTS, _SHAPES, ref, advice)
        found, unit = np.empty((size, count)), np.eye(count)
        for block in self._blocks(count):
            found[:, block] = self._solve(self._vectors(unit[:, block]))
        return found

    def joint_loads(self, loads: Floats) -> Floats:
        """(nodes, 6), from loads on the pieces' rigid movements."""
        forces = (self._parts[0] @ loads).reshape(self._root.shape) * self._root
        on_nodes = np.zeros((len(self._statics.model.xyz), 6))
        on_nodes[self.pieces.nodes[:, None], IN_PLANE] = forces[:, :3]
        return on_nodes

    def _find(self, is_rigid: bool) -> int:
        """Build the basis. Returns `count`."""
        rigid = self.pieces.rigid_vectors(self._root)
        rows = np.cumsum([0, *map(len, rigid)])
        on_own_piece = [np.empty_like(own) for own in rigid]
        for vector, image in enumerate(self._appending(csr_array(block_diag(rigid)))):
            piece, movement = divmod(vector, 3)
            on_own_piece[piece][:, movement] = image[rows[piece] : rows[piece + 1]]
        if is_rigid:
            return len(self.flexibility)
        deformed = [_beyond(own, [moves]) for own, moves in zip(on_own_piece, rigid, strict=True)]
        self._append(csr_array(block_diag(deformed)))
        self._append(_beyond(self._reader @ self._solve(self._unexcited()), self._parts))
        return self._converge()

    def _converge(self) -> int:
        room = _MAX_DENSE // (self._root.size + self._probe_reader.shape[0])
        room += 2 * len(self.pieces.to_basis)
        for step in range(1, _MAX_STEPS + 1):
            values, shapes = (part[..., ::-1] for part in np.linalg.eigh(self.flexibility))
            wanted, known = _modes_wanted(self.pieces.mass_ratios(shapes)), len(values)
            most = min(_MAX_BLOCK, room - known) if step < _MAX_STEPS else 0
            # Of the shapes that stand in for higher modes, the next few matter most.
            tried = wanted + _FEWEST_MODES * (step == 1)
            settled = min(self._refine(values[:tried], shapes[:, :tried], most), wanted)
            if len(self.flexibility) == known:
                break
        # If room or steps ran out, a shape that has not settled must not count towards the mass.
        return max(settled, 1)

    def _refine(self, values: Floats, shapes: Floats, most: int) -> int:
        """How many of these modes have settled, from the first on. Adds what the others lack, for
        `most` of them."""
        unsettled: list[int] = []
        for modes in self._blocks(len(values)):
            vectors = self._vectors(shapes[:, modes])
            residuals = self._reader @ self._solve(vectors)
            residuals -= np.multiply(vectors, values[modes], out=vectors)
            del vectors
            limits = _RESIDUAL * np.maximum(values[modes], _RIGID_EIGENVALUE)
            loose = np.flatnonzero(_lengths(residuals) > limits)
            residuals = residuals[:, loose[: max(most - len(unsettled), 0)]]
            self._append(_beyond(residuals, self._parts))
            unsettled += modes[loose].tolist()
            if len(unsettled) >= max(most, 1):
                break
        return min(unsettled, default=len(values))

    def _unexcited(self) -> Floats:
        """Floors that stretch, shear and bow: by symmetry, rigid pushes may never excite them."""
        pieces = self.pieces
        x, y = (pieces.arms / pieces.radius[pieces.of_node, None]).T
        z = self._statics.model.xyz[pieces.nodes, 2]
        shapes = np.column_stack([np.ones(len(x)), x, y, x * x, x * y, y * y]) * z[:, None]
        freedoms = self._root.shape[1]
        sliding = np.delete(np.eye(freedoms), 2, axis=1)
        return np.einsum("nf,fd,ns->nfds", self._root, sliding, shapes).reshape(self._root.size, -1)

    def _append(self, part: Floats | csr_array) -> None:
        for _ in self._appending(part):
            pass

    def _appending(self, part: Floats | csr_array) -> Iterator[Floats]:
        """Add these orthonormal vectors to the basis, yielding each one's image on the way."""
        count, known = part.shape[1], len(self.flexibility)
        if not count:
            return
        self._parts.append(part)
        border, unit = np.empty((known + count, count)), np.eye(count)
        for block in self._blocks(count):
            images = self._probe(self._solve(part @ unit[:, block]))
            border[:, block] = np.vstack([own.T @ images for own in self._parts])
            yield from images.T
        corner = (border[known:] + border[known:].T) / 2
        self.flexibility = np.block(
            [[self.flexibility, border[:known]], [border[:known].T, corner]]
        )

    def _probe(self, movements: Floats) -> Floats:
        """Keep these movements at the stations. Returns them in mass space."""
        self._probed.append(self._probe_reader @ movements)
        return self._reader @ movements

    def _solve(self, vectors: Floats) -> Floats:
        self._pause()
        return self._statics.movements(self._reader.T @ vectors)

    def _vectors(self, coordinates: Floats) -> Floats:
        """The coordinates may be on an earlier basis, without the last parts."""
        vectors = np.zeros((self._root.size, coordinates.shape[1]))
        for part in self._parts:
            own, coordinates = np.vsplit(coordinates, [part.shape[1]])
            if own.any():
                vectors += part @ own
        return vectors

    def _blocks(self, count: int) -> list[Ints]:
        """So many columns, in even blocks to be solved at once."""
        width = max(_NUMBERS_AT_ONCE // self._statics.size, _FEWEST_AT_ONCE)
        return np.array_split(np.arange(count), -(-count // width))


def _beyond(trials: Floats, parts: Sequence[Floats | csr_array]) -> Floats:
    """An orthonormal basis of what the trials add to these orthonormal parts."""
    trials = trials / _lengths(trials).clip(1e-300)
    for least in (1e-12, 0.25):  # the second pass removes the rounding of the first
        for part in parts:
            trials -= part @ (part.T @ trials)
        values, mixes = np.linalg.eigh(trials.T @ trials)
        trials = trials @ (mixes[:, values > least] / np.sqrt(values[values > least]))
    return trials


def _lengths(vectors: Floats) -> Floats:
    return np.sqrt(np.einsum("ij,ij->j", vectors, vectors))


def _modes_wanted(ratios: Floats) -> int:
    """Enough for the mass, and for the first three that carry a fair part of it, each way."""
    counts = [_FEWEST_MODES]
    for own, other in (ratios, ratios[::-1]):
        counts.append(int(np.searchsorted(np.cumsum(own), _MASS_TARGET)) + 1)
        counts += (np.flatnonzero((own > other) & (own > 0.005))[:_PREDOMINANT] + 1).tolist()
    return min(max(counts), ratios.shape[1])
