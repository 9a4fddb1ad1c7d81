"""Multifrontal Cholesky factorisation, assembled straight from element matrices.

Equations are eliminated a group at a time in dense blocks. Those after the last group are kept, and
what is left on them is the condensed stiffness. Groups that sum the same matrices in the same
places, as the wall panels of typical stories do, are eliminated once.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from solver.arrays import Floats, Ints, sorted_once, sum_by

PIVOT_LIMIT = 1e-11
"""An equation left with less than this share of its own stiffness holds only rounding error."""
MAX_ENTRIES = 150_000_000
"""The most numbers held at once, at 8 bytes each."""


class TooLargeError(MemoryError):
    pass


class SingularError(ArithmeticError):
    def __init__(self, equation: int) -> None:
        super().__init__(f"equation {equation} has no stiffness")
        self.equation = equation


@dataclass(frozen=True)
class Elements:
    equations: Ints
    """(n, d). A held degree of freedom has the number `size`, one past the last equation."""
    matrices: Floats
    """(kinds, d, d)"""
    kind: Ints
    """Which of the matrices each element has."""

    @cached_property
    def stiffness(self) -> Floats:
        """(n, d, d)"""
        return self.matrices[self.kind]

    def diagonal(self, size: int) -> Floats:
        entries = self.matrices.diagonal(0, 1, 2)[self.kind]
        return sum_by(self.equations.ravel(), entries.ravel(), size + 1)


class _Recipe(NamedTuple):
    """All that a group's dense matrix is made of, by position in it."""

    own: int
    size: int
    """With the boundary, and a last row that gathers the held freedoms."""
    elements: list[tuple[int, Ints, Ints]]
    """A batch, its elements' kinds, and their rows."""
    updates: list[tuple[int, Ints]]
    """An earlier recipe, and the rows of what its elimination left."""

    def key(self) -> Hashable:
        elements = [(at, kinds.tobytes(), rows.tobytes()) for at, kinds, rows in self.elements]
        updates = [(source, rows.tobytes()) for source, rows in self.updates]
        return self.own, self.size, tuple(elements), tuple(updates)


class _Front(NamedTuple):
    own: slice
    boundary: Ints
    recipe: int


class Factorisation:
    def __init__(
        self,
        elements: Sequence[Elements],
        bounds: Ints,
        size: int,
        progress: Callable[[float], None] | None = None,
    ) -> None:
        """Group `g` holds the equations from `bounds[g]` up to `bounds[g + 1]`."""
        self.kept = slice(int(bounds[-1]), size)
        diagonal = np.sum([batch.diagonal(size) for batch in elements], axis=0)
        # A diagonal that is itself rounding error must not vouch for its pivot.
        self.diagonal: Floats = np.maximum(diagonal, 1e-9 * diagonal[:size].max(initial=0.0))
        self._fronts, recipes, last = _plan(elements, [*bounds.tolist(), size])
        self._factors: list[tuple[Floats, Floats]] = []
        """By recipe: the lower Cholesky factor of the own block, and the boundary's coupling."""
        workspace = _Workspace(elements, [*recipes, last])
        for front in self._fronts:
            if front.recipe == len(self._factors):
                matrix = workspace.assemble(recipes[front.recipe])
                pivots, coupling, update = self._eliminate(front.own, matrix)
                self._factors.append((pivots, coupling))
                workspace.keep(front.recipe, update, pivots.size + coupling.size)
            if progress:
                progress(front.own.stop / size)
        matrix = workspace.assemble(last)
        self.condensed: Floats = np.tril(matrix) + np.tril(matrix, -1).T

    def _eliminate(self, own: slice, matrix: Floats) -> tuple[Floats, Floats, Floats]:
        count = own.stop - own.start
        pivots, failed = lapack.dpotrf(matrix[:count, :count], lower=1)
        sound = failed - 1 if failed else count
        weak = ~(pivots.diagonal()[:sound] ** 2 > PIVOT_LIMIT * self.diagonal[own][:sound])
        if failed or weak.any():
            raise SingularError(own.start + int(weak.argmax() if weak.any() else sound))
        coupling, update = matrix[count:, :count], matrix[count:, count:]
        if len(update):
            coupling = blas.dtrsm(1.0, pivots, coupling, side=1, lower=1, trans_a=1)
            update = blas.dsyrk(-1.0, coupling, beta=1.0, c=update, lower=1)
        return pivots, coupling, update

    def solve(self, loads: Floats) -> Floats:
        """Displacements (size, cases) under loads of the same shape."""
        values = loads.copy()
        for own, boundary, recipe in self._fronts:
            if values[own].any():
                pivots, coupling = self._factors[recipe]
                # Transposed, the rows are laid out as BLAS wants them, and are not copied.
                solved = blas.dtrsm(
                    1.0, pivots, values[own].T, side=1, lower=1, trans_a=1, overwrite_b=1
                )
                values[own] = solved.T
                values[boundary] = values.take(boundary, axis=0) - coupling @ solved.T
        values[self.kept] = np.linalg.solve(self.condensed, values[self.kept])
        # Groups with one recipe never depend on each other, so they are solved side by side.
        for (pivots, coupling), (rows, around) in zip(
            reversed(self._factors), reversed(self._places), strict=True
        ):
            width = rows.shape[1] * values.shape[1]
            known = values.take(around, axis=0).reshape(len(around), width)
            remainder = values.take(rows, axis=0).reshape(len(rows), width) - coupling.T @ known
            solved = blas.dtrsm(1.0, pivots, remainder.T, side=1, lower=1, overwrite_b=1)
            values[rows] = solved.T.reshape(*rows.shape, values.shape[1])
        return values

    @cached_property
    def _places(self) -> list[tuple[Ints, Ints]]:
        """By recipe: the own and the boundary equations of its groups, a column for each."""
        alike: list[list[_Front]] = [[] for _ in self._factors]
        for front in self._fronts:
            alike[front.recipe].append(front)
        return [
            (
                np.arange(len(pivots))[:, None] + [front.own.start for front in fronts],
                np.array([front.boundary for front in fronts]).T,
            )
            for fronts, (pivots, _) in zip(alike, self._factors, strict=True)
        ]


def _plan(
    elements: Sequence[Elements], limits: list[int]
) -> tuple[list[_Front], list[_Recipe], _Recipe]:
    """The groups to eliminate, their distinct recipes, and the recipe of what is kept."""
    size = limits[-1]
    fronts: list[_Front] = []
    distinct: dict[Hashable, tuple[int, _Recipe]] = {}
    children: list[list[_Front]] = [[] for _ in limits]
    position, held = np.empty(size + 1, np.intp), np.array([size])
    entering = _by_first_equation(elements, limits)
    for group, (first, last) in enumerate(pairwise(limits)):
        met = [np.arange(first, last), held, *(touched for _, _, touched in entering[group])]
        equations = sorted_once(np.concatenate(met + [c.boundary for c in children[group]], None))
        position[equations] = np.arange(len(equations))
        recipe = _Recipe(
            last - first,
            len(equations),
            [(batch, kinds, position[touched]) for batch, kinds, touched in entering[group]],
            [(child.recipe, position[child.boundary]) for child in children[group]],
        )
        if group < len(limits) - 2:
            number, _ = distinct.setdefault(recipe.key(), (len(distinct), recipe))
            boundary = equations[recipe.own : -1]
            fronts.append(_Front(slice(first, last), boundary, number))
            if len(boundary):
                children[bisect_right(limits, int(boundary[0])) - 1].append(fronts[-1])
    return fronts, [own for _, own in distinct.values()], recipe


def _by_first_equation(
    elements: Sequence[Elements], limits: list[int]
) -> list[list[tuple[int, Ints, Ints]]]:
    """An element enters with the first group that it touches: its batch, kind and equations."""
    groups: list[list[tuple[int, Ints, Ints]]] = [[] for _ in limits[1:]]
    for index, batch in enumerate(elements):
        first = batch.equations.min(axis=1)
        order = np.argsort(first, kind="stable")
        kinds, equations = batch.kind[order], batch.equations[order]
        cuts = np.searchsorted(first[order], limits).tolist()
        for group, (a, b) in zip(groups, pairwise(cuts), strict=True):
            if a < b:
                group.append((index, kinds[a:b], equations[a:b]))
    return groups


class _Workspace:
    """One buffer for every group's matrix: fresh memory costs more than the sums made in it."""

    def __init__(self, elements: Sequence[Elements], recipes: list[_Recipe]) -> None:
        self._elements = elements
        self._uses = Counter(source for recipe in recipes for source, _ in recipe.updates)
        self._updates: dict[int, Floats] = {}
        self._room = MAX_ENTRIES
        largest = max(recipe.size for recipe in recipes) ** 2
        self._buffer = np.empty(min(largest, MAX_ENTRIES))
        self._used = 0

    def assemble(self, recipe: _Recipe) -> Floats:
        """Only the lower triangle is complete."""
        count = recipe.size
        self._used = max(self._used, count**2)
        if self._used + count**2 > self._room:  # with the blocks it is split into
            raise TooLargeError
        flat = self._buffer[: count**2]
        flat[:] = 0.0
        for batch, kinds, rows in recipe.elements:
            entries = rows[:, :, None] * count + rows[:, None, :]
            np.add.at(flat, entries.ravel(), self._elements[batch].matrices[kinds].ravel())
        matrix = flat.reshape(count, count, order="F")
        for source, rows in recipe.updates:
            _add_update(matrix, rows, self._updates[source])
            self._uses[source] -= 1
            if not self._uses[source]:
                self._room += self._updates.pop(source).size
        return matrix[:-1, :-1]

    def keep(self, recipe: int, update: Floats, factor_entries: int) -> None:
        self._updates[recipe] = update
        self._room -= update.size + factor_entries


def _add_update(matrix: Floats, rows: Ints, update: Floats) -> None:
    """In place. `matrix` is contiguous by columns."""
    cuts = [0, *(np.flatnonzero(np.diff(rows) != 1) + 1).tolist(), len(rows)]
    runs = [(slice(a, b), slice(rows[a], rows[b - 1] + 1)) for a, b in pairwise(cuts)]
    if len(runs) * 25 > len(rows):  # slices only pay where runs are long
        entries = rows[:, None] * len(matrix) + rows
        np.add.at(matrix.T.ravel(), entries.ravel(), update.T.ravel())
        return
    for index, (source_rows, target_rows) in enumerate(runs):
        for source_columns, target_columns in runs[: index + 1]:
            matrix[target_rows, target_columns] += update[source_rows, source_columns]
