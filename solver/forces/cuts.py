"""Forces across frame members.

They are P (tension positive), V2, V3, T, M2 and M3. M3 compresses the side of axis 2, so in a beam
it is sagging, and M2 compresses that of axis 3. A shear is the slope of its moment.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints, expand_ranges, sum_by
from solver.forces.gravity import Gravity
from solver.statics import Solution
from solver.structure import Structure

FORCES = ("P", "V2", "V3", "T", "M2", "M3")
P, V2, V3, T, M2, M3 = range(6)
_APART = 1e5
"""Longer than any member, so that one sorted number places a point on a member."""
_AT_ONCE = 1_000_000
"""Numbers in a batch. Larger batches leave the processor's cache, and are slower."""


@dataclass(frozen=True)
class Places:
    """Points on frame members, which can be found in any mesh of the building."""

    member: Ints
    story: Ints
    distance: Floats


class _Passed(NamedTuple):
    """Each member load that begins before a place on its element. It is the same in every case."""

    place: Ints
    load: Ints
    share: Floats
    """Of the load, that lies before the place."""
    arm: Floats


def element_starts(structure: Structure) -> Floats:
    """How far along its member each frame element starts."""
    mesh = structure.mesh
    length = np.linalg.norm(np.diff(mesh.model.xyz[mesh.model.frames.nodes], axis=1)[:, 0], axis=1)
    keys = mesh.frames.member * len(structure.plans) + mesh.frames.story
    before = np.cumsum(length) - length
    return before - before[np.searchsorted(keys, keys)]


class FrameCuts:
    def __init__(self, structure: Structure, places: Places) -> None:
        placed, count = structure.mesh.frames, len(structure.plans)
        self._statics, starts = structure.statics, element_starts(structure)
        owners = placed.member * count + placed.story
        wanted = np.searchsorted(owners, places.member * count + places.story)
        keys = np.searchsorted(owners, owners) * _APART + starts
        self.element = np.searchsorted(keys, wanted * _APART + places.distance.clip(0), "right") - 1
        self.distance = places.distance - starts[self.element]
        self._passed: dict[Gravity, _Passed] = {}

    def under_gravity(self, gravity: Gravity, solution: Solution, weights: Floats) -> Floats:
        """(places, 6), in a case that `gravity` made, with its member loads."""
        at_start = self._local(solution.frame_forces()[:, 0, :, None], slice(None))[self.element]
        forces = self._carried(at_start, slice(None))[:, :, 0]
        if gravity not in self._passed:
            self._passed[gravity] = self._loads_passed(gravity)
        place, load, share, arm = self._passed[gravity]
        passed = weights[load] * share
        force, moment = (sum_by(place, own, len(forces)) for own in (passed, passed * arm))
        down = -self._statics.frame_elements.axes[self.element, :, 2]
        forces[:, [P, V2, V3]] += down * force[:, None] * (-1, 1, 1)
        forces[:, [M3, M2]] += down[:, 1:] * moment[:, None]
        return forces

    def influences(self, movements: Floats, rows: slice) -> Floats:
        """(places, 6, cases), for some of the places. `movements` has a last row of zeros."""
        frames = self._statics.frames
        elements, which = np.unique(self.element[rows], return_inverse=True)
        forces = frames.stiffness[elements, :6] @ movements[frames.equations[elements]]
        return self._carried(self._local(self._untied(forces, elements), elements)[which], rows)

    def weights(self) -> Floats:
        """(places, 6, 6): the forces at each, from those on its element's first six equations."""
        units = self._untied(np.tile(np.eye(6), (len(self.element), 1, 1)), self.element)
        return self._carried(self._local(units, self.element), slice(None))

    def batches(self, cases: int) -> list[slice]:
        size = max(_AT_ONCE // (12 * cases), 1)
        return [slice(first, first + size) for first in range(0, len(self.element), size)]

    def _loads_passed(self, gravity: Gravity) -> _Passed:
        first = np.searchsorted(gravity.element, self.element)
        place, load = expand_ranges(
            first, np.searchsorted(gravity.element, self.element, "right") - first
        )
        begun = self.distance[place] > gravity.reach[load, 0]
        place, load = place[begun], load[begun]
        begin, end, x = gravity.reach[load, 0], gravity.reach[load, 1], self.distance[place]
        share = ((x - begin) / np.maximum(end - begin, 1e-12)).clip(0, 1)
        return _Passed(place, load, share, x - (begin + np.minimum(x, end)) / 2)

    def _untied(self, forces: Floats, elements: Ints) -> Floats:
        statics = self._statics
        along_x, along_y = statics.lever_arms(statics.model.frames.nodes[elements, :1])
        forces[:, 5] -= along_x * forces[:, 0] + along_y * forces[:, 1]
        return forces

    def _local(self, forces: Floats, elements: Ints | slice) -> Floats:
        """From what the start joint exerts, in global axes, to the forces across that end."""
        frames = self._statics.frame_elements
        force, moment = forces[:, :3], forces[:, 3:]
        if frames.frames.offsets is not None:
            moment = moment - np.cross(frames.frames.offsets[elements, 0, :, None], force, axis=1)
        axes = frames.axes[elements]
        return np.hstack([axes @ force, axes @ moment]) * np.array([-1, 1, 1, -1, 1, -1])[:, None]

    def _carried(self, forces: Floats, rows: slice) -> Floats:
        forces[:, M3] += forces[:, V2] * self.distance[rows, None]
        forces[:, M2] += forces[:, V3] * self.distance[rows, None]
        return forces
