"""The order in which nodes are eliminated, chosen to keep the dense blocks small."""

from collections.abc import Iterator
from itertools import chain, groupby, pairwise

import numpy as np

from solver.arrays import Bools, Floats, Ints, components, sum_by
from solver.geometry import TOLERANCE
from solver.model import Model

_SMALLEST_SPLIT = 30
"""Below this many nodes, one dense block is quicker than two."""
_SMALLEST_BATCH = 12
_LARGEST_FLOOR = 150
"""With more nodes than this, a floor is too large to take as one dense block."""
_MOST_LINKS, _MOST_WALL_LINKS = 250, 100
"""Nodes that link a meshed floor to others. With more, cuts across the plan are cheaper."""
_LINKS_AT_ONCE = 64
"""Taken in parts, the links' factors are a narrower band."""
_STACK, _FEWEST_STACKS = 3, 3
"""A floor inside a stack of stories costs twice as much to eliminate, so stacks must repeat."""
_CUT_QUANTILES = (0.5, 0.42, 0.58)
"""Where cuts are tried: the middle one may happen to run along a wall."""


def elimination_groups(model: Model) -> list[Ints]:
    free: Bools = np.isfinite(model.supports).sum(axis=1) > 0
    largest = np.bincount(model.diaphragm + 1)[1:].max(initial=0)
    if largest <= _LARGEST_FLOOR and not len(model.slabs.nodes):
        groups = _floor_by_floor(model, free)
    elif not (groups := _slabs_first(model, free)):
        edges = model.edges[free[model.edges].all(axis=1)]
        groups = list(_dissect(np.flatnonzero(free), edges, model.xyz))
    return [group for group in groups if len(group)]


def _floor_by_floor(model: Model, free: Bools) -> list[Ints]:
    """Upwards, each floor after the nodes inside the stories below and above it.

    A wall panel then touches only its own edges.
    """
    z = model.xyz[:, 2]
    floors = [np.flatnonzero(model.diaphragm == floor) for floor in range(model.diaphragm_count)]
    floors.sort(key=lambda nodes: z[nodes].mean())
    levels = np.array([z[nodes].mean() for nodes in floors])
    stories = _inside_stories(model, (model.diaphragm < 0) & free, levels)
    groups: list[Ints] = []
    done = 0
    for floor in _floor_order(model, levels):
        groups += chain(*stories[done : floor + 2], [floors[floor]])
        done = max(done, floor + 2)
    return [*groups, *chain(*stories[done:])]


def _slabs_first(model: Model, free: Bools) -> list[Ints]:
    """Each meshed floor is reduced to its links, by sums that typical floors share whatever their
    columns. There are no groups if a floor has too many links for that."""
    z, edges = model.xyz[:, 2], model.edges
    if not len(levels := np.unique(z[model.slabs.nodes[:, 0]])):
        return []
    floor = np.where(np.isin(z, levels) & free, np.searchsorted(levels, z), -1)
    is_link = np.zeros(len(z), bool)
    is_link[edges[z[edges[:, 0]] != z[edges[:, 1]]]] = True
    links = [np.flatnonzero(is_link & (floor == index)) for index in range(len(levels))]
    walled = np.bincount(floor[np.unique(model.shells.nodes)] + 1)[1:].max(initial=0)
    if max(map(len, links)) > _MOST_LINKS or walled > _MOST_WALL_LINKS:
        return []
    inner = np.where(is_link, -1, floor)
    edges = edges[(inner[edges] >= 0).all(axis=1)]
    edge_floor = inner[edges[:, 0]]
    stories = _inside_stories(model, free & (floor < 0), levels)
    known: dict[tuple[bytes, bytes], list[Ints]] = {}
    groups = list(chain(*stories))
    for index in range(len(levels)):
        nodes = np.flatnonzero(inner == index)
        xy, own = model.xyz[nodes, :2], np.searchsorted(nodes, edges[edge_floor == index])
        if (key := (xy.tobytes(), own.tobytes())) not in known:
            known[key] = list(_dissect(np.arange(len(nodes)), own, xy))
        groups += [nodes[group] for group in known[key]]
    for index in _floor_order(model, levels):
        groups += np.array_split(links[index], len(links[index]) // _LINKS_AT_ONCE + 1)
    return groups


def _floor_order(model: Model, levels: Floats) -> list[int]:
    """Typical stories go in stacks, each with its inner floors ahead of the floor it stands on.

    Every stack is then the same sum, which the factorisation does once. It finds that out for
    itself: stories taken here for alike that are not cost time, and nothing else.
    """
    marks = [np.diff(levels, prepend=0.0).round(6)]
    for nodes, values in (
        (model.frames.nodes, model.frames.rigidity[:, :4]),
        (model.shells.nodes, model.shells.properties),
    ):
        story = np.searchsorted(levels + TOLERANCE, model.xyz[nodes[:, -1], 2])
        marks.append(sum_by(story, values.sum(axis=1), len(levels))[: len(levels)])
    order = list(range(len(levels)))
    for _, run in groupby(range(1, len(levels)), np.transpose(marks).tolist().__getitem__):
        alike = list(run)
        if len(alike) >= _STACK * _FEWEST_STACKS:
            for first in alike[: 1 - _STACK : _STACK]:
                order.remove(first - 1)
                order.insert(order.index(first + _STACK - 1), first - 1)
    return order


def _inside_stories(model: Model, inside: Bools, levels: Floats) -> list[list[Ints]]:
    """The groups under each floor, and last those above the roof."""
    stories: list[list[Ints]] = [[] for _ in range(len(levels) + 1)]
    if not inside.any():
        return stories
    story = np.where(inside, np.searchsorted(levels, model.xyz[:, 2]), -1)
    start, end = story[model.edges.T]
    within = (start == end) & (start >= 0)
    edges, edge_story = model.edges.compress(within, axis=0), start[within]
    piece = components(len(story), edges)
    for index, groups in enumerate(stories):
        story_edges = edges.compress(edge_story == index, axis=0)
        for nodes in _batches(np.flatnonzero(story == index), piece):
            groups += _dissect(nodes, story_edges, model.xyz)
    return stories


def _batches(nodes: Ints, piece: Ints) -> list[Ints]:
    """The nodes by connected piece, with the small pieces gathered."""
    nodes = nodes[np.argsort(piece[nodes], kind="stable")]
    labels = piece[nodes]
    cuts = [0]
    for start in ((labels[1:] != labels[:-1]).nonzero()[0] + 1).tolist():
        if start // _SMALLEST_BATCH > cuts[-1] // _SMALLEST_BATCH:
            cuts.append(start)
    return [nodes[first:last] for first, last in pairwise([*cuts, len(nodes)])]


def _dissect(nodes: Ints, edges: Ints, xyz: Floats) -> Iterator[Ints]:
    """Nested dissection: halve the nodes; those on the cut come after both halves."""
    if len(nodes) <= _SMALLEST_SPLIT:
        yield nodes
        return
    position = np.full(len(xyz), -1)
    position[nodes] = np.arange(len(nodes))
    edges = edges[position[edges[:, 0]] >= 0]
    ends = position[edges]
    side = min(_cuts(xyz[nodes], ends), key=_cut_cost)
    for half in (0, 1):
        inside = side == half
        yield from _dissect(nodes[inside], edges[inside[ends[:, 0]] & inside[ends[:, 1]]], xyz)
    yield nodes[side == 2]


def _cuts(points: Floats, edges: Ints) -> Iterator[Ints]:
    """Trial cuts across each axis. Each marks the nodes 0 or 1 by their half, and 2 on the cut."""
    ranks = (np.array(_CUT_QUANTILES) * len(points)).astype(np.intp)
    for along in points.T:
        limits = np.minimum(np.sort(along)[ranks], np.nextafter(along.max(), -np.inf))
        for limit in {limit for limit in limits.tolist() if limit >= along.min()}:
            side = (along > limit).astype(np.intp)
            crossing = edges[side[edges[:, 0]] != side[edges[:, 1]]]
            side[crossing[side[crossing] == 0]] = 2
            yield side


def _cut_cost(side: Ints) -> float:
    """Small cuts between equal halves are best."""
    first, second, cut = np.bincount(side, minlength=3).tolist()
    return (cut + 1) / ((first + 1) * (second + 1))
