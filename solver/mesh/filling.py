"""The shells that fill a slab's cells, and the area that each of their nodes carries."""

from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from solver.arrays import Floats, Ints, cross, sum_by
from solver.geometry import TOLERANCE, ring_moments
from solver.mesh.grid import PlanGrid

_LEAST_TURN = 1e-3
"""The sine below which a cell's corner is straight."""


class Filling(NamedTuple):
    """A layer's shells, on its own nodes and then on those added inside its cells."""

    middles: Floats
    shells: Ints
    """(n, 5): the corners, and the cell."""
    carriers: Ints
    """(n, 2): a node, and the cell of which it carries one of the `areas`."""
    areas: Floats


def fill_cells(grid: PlanGrid, sides: Ints, cell: Ints, vertices: Ints) -> Filling:
    """`sides` and `cell` are a `Layer`'s. `vertices` are the nodes at its elevation, in order."""
    stations, xy = grid.stations(sides), grid.vertices[vertices]
    on_ring = (stations.fraction < 1) & np.isin(stations.vertex, vertices)
    nodes, cell = (
        np.searchsorted(vertices, stations.vertex[on_ring]),
        cell[stations.line[on_ring]],
    )
    cells, starts = np.unique(cell, return_index=True)
    known: dict[bytes, tuple[Floats, Ints, Floats]] = {}
    middles: list[Floats] = []
    shells, shares = [], [np.empty(0)]
    for number, ring in zip(cells.tolist(), np.split(nodes, starts[1:]), strict=False):
        outline = xy[ring] - xy[ring[0]]
        if (key := (outline.round(7) + 0.0).tobytes()) not in known:
            known[key] = _fill(outline)
        middle, corners, areas = known[key]
        shares.append(areas)
        if len(middle):
            ring = np.append(ring, len(vertices) + len(middles))
            middles.append(xy[ring[0]] + middle)
        shells += [(*own, number) for own in ring[corners].tolist()]
    table, carriers = np.array(shells, np.intp).reshape(-1, 5), np.column_stack([nodes, cell])
    return Filling(np.reshape(middles, (-1, 2)), table, carriers, np.concatenate(shares))


def _fill(ring: Floats) -> tuple[Floats, Ints, Floats]:
    """A cell's added middle point, if any; its shells; and the area that each corner carries.

    Each side carries the triangle that it makes with the centroid, which keeps the centroid.
    """
    count, none = len(ring), np.empty(0)
    area, x, y, *_ = ring_moments(ring)
    if area < TOLERANCE**2 / 2:
        return none, np.empty((0, 4), np.intp), np.zeros(count)
    middle, sides = np.array([x, y]) / area, np.roll(ring, -1, axis=0) - ring
    length = np.linalg.norm(sides, axis=1)
    fan = cross(ring - middle, sides) / 2
    if (fan > length * TOLERANCE / 20).all():
        areas = (fan + np.roll(fan, 1)) / 2
        turns = cross(np.roll(sides, 1, axis=0), sides) / (length * np.roll(length, 1))
        if count == 3 or (count == 4 and turns.min() > _LEAST_TURN):
            return none, np.minimum(np.arange(4), count - 1)[None], areas
        around = np.arange(count)
        return middle, np.column_stack([around, (around + 1) % count, [[count] * 2] * count]), areas
    parts = shapely.get_parts(shapely.make_valid(shapely.Polygon(ring)))
    triangles = shapely.get_parts(
        shapely.constrained_delaunay_triangles(parts[shapely.area(parts) > 0])
    )
    triangles = triangles[shapely.area(triangles) > shapely.length(triangles) * TOLERANCE / 40]
    corners = KDTree(ring).query(shapely.get_coordinates(triangles))[1].reshape(-1, 4)[:, :3]
    areas = sum_by(corners.ravel(), np.repeat(shapely.area(triangles) / 3, 3), count)
    whole = (corners != np.roll(corners, 1, axis=1)).all(axis=1)
    return none, corners[whole][:, [0, 1, 2, 2]], areas
