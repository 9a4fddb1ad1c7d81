"""Array types and the few index tricks that the solver shares."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Thing = TypeVar("Thing")


def expand_ranges(starts: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """Concatenate `range(start, start + count)`; returns each value's row, and the values."""
    rows = np.repeat(np.arange(len(counts)), counts)
    firsts = np.cumsum(counts) - counts
    return rows, starts[rows] + np.arange(len(rows)) - firsts[rows]


def among(values: Ints, pool: Ints) -> Bools:
    """As `np.isin`, which is several times slower on keys that lie far apart."""
    pool = np.sort(pool)
    return np.searchsorted(pool, values, "right") > np.searchsorted(pool, values)


def sorted_once(values: Ints) -> Ints:
    """As `np.unique`, which hashes, and is several times slower."""
    values = np.sort(values)
    return values[np.append(True, values[1:] != values[:-1])[: len(values)]]


def components(size: int, edges: Ints) -> Ints:
    """Label the connected groups of a graph given as (n, 2) pairs."""
    if not len(edges):
        return np.arange(size)
    graph = coo_array((np.ones(len(edges), bool), (edges[:, 0], edges[:, 1])), shape=(size, size))
    return connected_components(graph, directed=False)[1].astype(np.intp)


def distinct_rows(*columns: NDArray[np.generic]) -> tuple[Ints, Ints]:
    """Of these arrays side by side: the first row of each kind, and each row's kind."""
    count = len(columns[0])
    if not count:
        return np.empty(0, np.intp), np.empty(0, np.intp)
    table = np.hstack([column.reshape(count, -1) for column in columns])
    table = np.add(table, 0.0, order="C")  # rows are compared as bytes, and -0.0 must equal 0.0
    seen: dict[bytes, int] = {}
    rows = table.view(f"V{table[0].nbytes}").ravel().tolist()
    first = np.fromiter(map(seen.setdefault, rows, range(count)), np.intp, count)
    is_first = first == np.arange(count)
    return np.flatnonzero(is_first), (np.cumsum(is_first) - 1)[first]


def tabulated(
    things: Iterable[Thing], kind: Callable[[Thing], Hashable], row: Callable[[Thing], ArrayLike]
) -> Floats:
    """A row for each thing, worked out once for each kind."""
    numbers: dict[Hashable, int] = {}
    rows, like = list[ArrayLike](), []
    for thing in things:
        like.append(numbers.setdefault(kind(thing), len(rows)))
        if like[-1] == len(rows):
            rows.append(row(thing))
    return np.array(rows, float)[like]


def first_largest(sizes: Floats) -> Ints:
    """As `argmax` along the last axis, but rounding does not choose between equals."""
    return (sizes >= (1 - 1e-9) * sizes.max(axis=-1, keepdims=True)).argmax(axis=-1)


def sum_by(labels: Ints, values: Floats, size: int = 0) -> Floats:
    return np.bincount(labels, values, size).astype(float, copy=False)


def sum_from_top(values: Floats) -> Floats:
    """For each story, the sum over it and those above (axis 0 runs bottom up)."""
    return np.cumsum(values[::-1], axis=0)[::-1]


def unit_vector(degrees: float) -> Floats:
    """The plan direction at this angle from X, exact at multiples of 90 degrees."""
    radians = np.radians(degrees)
    return np.array([np.cos(radians), np.sin(radians)]).round(15)


def cross(first: Floats, second: Floats) -> Floats:
    """The vertical component of the cross product of plan vectors."""
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]
