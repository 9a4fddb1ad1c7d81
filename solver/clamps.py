"""What builds a beam into the wall that it ends at.

In its own plane a shell barely resists a moment at one node. So the beam is carried on into the
wall as a weightless stub, which bends only in that plane and hands the moment over as vertical
forces on the nodes of its level. Each element of a stub is in equilibrium by itself.
"""

import numpy as np

from solver.arrays import Floats, Ints, among, expand_ranges
from solver.frames import FrameElements, local_axes
from solver.geometry import TOLERANCE
from solver.model import Frames, Model

_DEPTHS = 2.0
"""A stub's length, in depths of an equally stiff beam of the wall's width and material."""
_DECAYS = 3.0
"""And at least so many times √(EI/GA), over which its moment dies away in a rigid wall."""
_IN_LINE, _ACROSS = 0.9998, 1e-6


def clamps(model: Model, frames: FrameElements) -> tuple[Ints, Floats]:
    """(n, 2) nodes and (n, 12, 12) stiffness of the stubs' elements."""
    nodes, bending, shear = _stubs(model, frames)
    if not len(nodes):
        return nodes, np.empty((0, 12, 12))
    rigidity = np.zeros((len(nodes), 7))
    rigidity[:, 3], rigidity[:, 5], rigidity[:, 6] = bending, shear, np.inf
    count = len(nodes)
    unreleased = np.zeros((count, 2, 4), bool)
    stubs = FrameElements(
        model.xyz, Frames(nodes, rigidity, np.zeros(count), unreleased, np.zeros((count, 2)))
    )
    compatibility = stubs.compatibility()
    return nodes, compatibility.mT @ stubs.basic_stiffness() @ compatibility


def _stubs(model: Model, frames: FrameElements) -> tuple[Ints, Floats, Floats]:
    """The sides of shells that stubs run along, with their EI and GA."""
    found = [(np.empty(0, np.intp), np.empty(0), np.empty(0))]
    if not len(model.shells.nodes) or not model.has_point_joint:
        return np.empty((0, 2), np.intp), *found[0][1:]
    sides, membrane = _level_sides(model)
    chord = model.xyz[sides[:, 1]] - model.xyz[sides[:, 0]]
    length = np.linalg.norm(chord, axis=1)
    way = chord / length[:, None]
    side, bending, shear = _roots(model, frames, sides, way)
    left = _DEPTHS * np.cbrt(12 * bending / membrane[side])
    left = np.maximum(left, _DECAYS * np.sqrt(bending / shear))
    while len(side):
        # The last element counts by the share that the stub covers, so no mesh makes a jump.
        share = np.minimum(left / length[side], 1.0)
        found.append((side, bending * share, shear * share))
        own, onward = _leaving(sides, sides[side, 1])
        goes = (np.vecdot(way[side[own]], way[onward]) > _IN_LINE) & (left > length[side])[own]
        own = own[goes]
        left, bending, shear = (left - length[side])[own], bending[own], shear[own]
        side = onward[goes]
    side, bending, shear = map(np.concatenate, zip(*found, strict=True))
    # Where stubs overlap there is still only one beam: the stiffest.
    order = np.argsort(-bending)
    kept = order[np.unique(model.pair_keys(sides[side[order]]), return_index=True)[1]]
    return sides[side[kept]], bending[kept], shear[kept]


def _level_sides(model: Model) -> tuple[Ints, Floats]:
    """Of the walls' shells, both ways and in order of their first node, and E·t beside each.
    A support takes a moment by itself, and no stub touches one."""
    sides, own = model.shells.sides(), model.shells.properties
    membrane = np.repeat(own[:, 0] * own[:, 1], 4)
    (start, end), z = sides.T, model.xyz[:, 2]
    supported = np.count_nonzero(model.supports[:, 2:5], axis=1) > 0
    level = np.abs(z[start] - z[end]) < TOLERANCE
    kept = np.flatnonzero(level & ~supported[start] & ~supported[end] & (start != end))
    sides, membrane = np.vstack([sides[kept], sides[kept, ::-1]]), np.tile(membrane[kept], 2)
    order = np.argsort(-membrane)
    first = order[np.unique(sides[order] @ (len(model.xyz), 1), return_index=True)[1]]
    return sides[first], membrane[first]


def _roots(
    model: Model, frames: FrameElements, sides: Ints, way: Floats
) -> tuple[Ints, Floats, Floats]:
    """Each side that starts at a beam's end, with that beam's EI and GA in the wall's plane."""
    nodes, rigidity = model.frames.nodes, model.frames.rigidity
    is_level = np.abs(frames.along[:, 2]) < 1e-3
    in_wall = model.along_walls(nodes)
    beams = np.flatnonzero(is_level & ~in_wall)
    own, side = _leaving(sides, nodes[beams].ravel())
    beam, end = beams[own // 2], own % 2

    normal = np.cross(way[side], (0, 0, 1.0))
    released = model.frames.releases[beam, end, 2:]
    if model.frames.fixity is not None:
        released = released & (model.frames.fixity[beam, end, 2:] == 0)
    axes = local_axes(frames.along[beam], model.frames.angle[beam])
    shares = np.vecdot(axes[:, 1:], normal[:, None]) ** 2 * ~released
    shares *= shares > _ACROSS
    bending = (shares * rigidity[beam, 2:4]).sum(axis=1)
    shear = (shares * np.where(shares > 0, rigidity[beam][:, [6, 5]], 0.0)).sum(axis=1)

    # A column in the wall's edge, or a beam along the wall, already holds the joint.
    held = np.isin(sides[side, 0], nodes[in_wall & ~is_level])
    root, other = _leaving(sides, sides[side, 0])
    covered = among(model.pair_keys(sides[other]), model.pair_keys(nodes[in_wall]))
    held[root[covered & (np.abs(np.vecdot(way[side[root]], way[other])) > _IN_LINE)]] = True
    kept = ~held & (bending > 0)
    return side[kept], bending[kept], shear[kept]


def _leaving(sides: Ints, nodes: Ints) -> tuple[Ints, Ints]:
    """The sides that start at these nodes: which node each starts at, and which side it is."""
    first = np.searchsorted(sides[:, 0], nodes)
    return expand_ranges(first, np.searchsorted(sides[:, 0], nodes, "right") - first)
