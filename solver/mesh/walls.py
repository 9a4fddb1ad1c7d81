"""Walls as rectangular shells. Stacked walls share their divisions in plan, and the walls of a
story share their rows, so neighbours always meet node to node."""

from collections.abc import Sequence

import numpy as np

from solver.arrays import Floats, Ints, expand_ranges
from solver.building import Building, Plate, Wall
from solver.geometry import TOLERANCE
from solver.mesh.grid import Levels, PlanGrid, Stations
from solver.mesh.limits import MAX_SHELLS, require_within
from solver.mesh.placement import Placement

EDGE_SIZE = 0.4
"""Shells along floors, ends, junctions and openings: there strain changes fast, and larger shells
would make the wall too stiff."""
INNER_SIZE = 1.2
_NARROWEST_HALVED = 0.05
_COARSER = "Give the building a larger mesh_size."


def opening_jambs(building: Building, ends: Floats) -> Floats:
    """The plan points at the sides of every opening."""
    jambs = [
        start + (end - start) * distance / np.linalg.norm(end - start)
        for wall, (start, end) in zip(building.walls, ends, strict=True)
        for opening in wall.openings
        for distance in (opening.offset, opening.offset + opening.width)
    ]
    return np.reshape(jambs, (-1, 2))


def plan_divisions(building: Building, grid: PlanGrid, lines: Ints) -> Floats:
    """The plan points at which walls are cut, besides the vertices already on them."""
    pieces = grid.stations(lines).pieces()
    start, span = grid.vertices[pieces[:, 0]], np.diff(grid.vertices[pieces], axis=1)[:, 0]
    piece, fraction = _divisions(building, np.linalg.norm(span, axis=1))
    return start[piece] + span[piece] * fraction[:, None]


def row_elevations(building: Building, joints: Floats) -> Floats:
    """Where rows of shells meet: at floors, openings and these joints, and in between."""
    edges = [
        building.levels[story] + height
        for wall in building.walls
        for opening in wall.openings
        for height in (opening.sill, opening.sill + opening.height)
        for story in wall.stories
    ]
    breaks = Levels(building.levels, np.append(joints, edges)).values
    # A single row cannot bulge between the two rigid floors that hold it.
    band, fraction = _divisions(building, np.diff(breaks), 0.51 * building.heights.min())
    return np.sort(np.append(breaks, breaks[band] + np.diff(breaks)[band] * fraction))


def shell_corners(
    building: Building, placed: Placement, stations: Stations, rows: Floats
) -> tuple[Placement, Ints, Ints]:
    """Each shell's wall and story, and the vertex and row of its four corners."""
    owner, station = stations.of(placed.member)
    has_next = np.append(np.diff(owner) == 0, False)[: len(owner)]
    owner, station = owner[has_next], station[has_next]
    floor_row = np.searchsorted(rows, building.levels - TOLERANCE / 2)
    counts = np.diff(floor_row)[placed.story[owner]]
    require_within(counts.sum(), MAX_SHELLS, "wall shells", building.ref, _COARSER)
    strip, row = expand_ranges(floor_row[placed.story[owner]], counts)
    shells, station = placed.take(owner[strip]), station[strip]

    solid = np.ones(len(row), bool)
    for index, wall in enumerate(building.walls):
        if wall.openings:
            own = np.flatnonzero(shells.member == index)
            fraction = (stations.fraction[station[own]] + stations.fraction[station[own] + 1]) / 2
            along = fraction * np.hypot(*np.subtract(wall.end, wall.start))
            up = (rows[row[own]] + rows[row[own] + 1]) / 2 - building.levels[shells.story[own]]
            for opening in wall.openings:
                solid[own] &= (
                    np.abs(along - opening.offset - opening.width / 2) > opening.width / 2
                ) | (np.abs(up - opening.sill - opening.height / 2) > opening.height / 2)
    kept = np.flatnonzero(solid)
    vertices = stations.vertex[station[kept, None] + [0, 1, 1, 0]]
    return shells.take(kept), vertices, row[kept, None] + np.array([0, 0, 1, 1])


def shell_properties(sheets: Sequence[Wall | Plate]) -> Floats:
    """(sheets, 10), as `Shells.properties`."""
    rows = []
    for sheet in sheets:
        material, m = sheet.material, sheet.modifiers
        bends = isinstance(sheet, Wall) or sheet.model != "membrane"
        elastic = (sheet.thickness, material.E, material.G, material.poisson)
        rows.append((*elastic, m.f11, m.f22, m.f12, m.m11 * bends, m.m22 * bends, m.m12 * bends))
    return np.array(rows).reshape(-1, 10)


def _divisions(building: Building, lengths: Floats, largest: float = np.inf) -> tuple[Ints, Floats]:
    """The cuts inside these lengths: which length each is in, and at what fraction of it.

    A building's own `mesh_size` divides evenly. Otherwise the two outer shells are small.
    """
    graded = (lengths > 3 * EDGE_SIZE + TOLERANCE) & (not building.mesh_size)
    edge, size = EDGE_SIZE * graded, np.where(graded, INNER_SIZE, building.mesh_size or EDGE_SIZE)
    inner = lengths - 2 * edge
    counts = np.ceil((inner - TOLERANCE) / np.minimum(size, largest)).clip(1 + graded)
    require_within(counts.sum(), MAX_SHELLS, "wall shells", building.ref, _COARSER)
    first = (~graded).astype(np.intp)
    which, step = expand_ranges(first, counts.astype(np.intp) + 1 - 2 * first)
    fraction = (edge[which] + inner[which] * step / counts[which]) / lengths[which]
    return _halved(lengths, which, fraction) if building.halved_shells else (which, fraction)


def _halved(lengths: Floats, which: Ints, fraction: Floats) -> tuple[Ints, Floats]:
    """The same cuts, and one more in the middle of each part."""
    marks = np.sort(np.append(which + fraction, np.arange(len(lengths) + 1)))
    middles = (marks[:-1] + marks[1:]) / 2
    own = middles.astype(np.intp)
    wide = np.diff(marks) * lengths[own] > _NARROWEST_HALVED
    return np.append(which, own[wide]), np.append(fraction, (middles - own)[wide])
