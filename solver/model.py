"""The general finite-element model: 3D nodes, frames, shells and rigid diaphragms, as arrays.

A node's six degrees of freedom are ux, uy, uz, rx, ry, rz.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from solver.arrays import Bools, Floats, Ints, among

IN_PLANE = [0, 1, 5]
"""The degrees of freedom that a rigid diaphragm ties together."""


@dataclass(frozen=True)
class Frames:
    nodes: Ints
    """(n, 2)"""
    rigidity: Floats
    """(n, 7): EA, GJ, EI22, EI33, EI23, GA2, GA3. An infinite GA leaves shear strain out."""
    angle: Floats
    """Degrees about the member's axis. At 0, axis 2 points up, or along X in a column."""
    releases: Bools
    """(n, 2, 4): at each end, axial force, torsion, m2 and m3."""
    rigid_ends: Floats
    """(n, 2): lengths that neither bend nor shear."""
    fixity: Floats | None = None
    """(n, 2, 4): the stiffness of a spring across each release."""
    offsets: Floats | None = None
    """(n, 2, 3): rigid arms from the joints to the member's ends."""


@dataclass(frozen=True)
class Shells:
    nodes: Ints
    """(n, 4) flat quadrilaterals. A triangle repeats its third node."""
    properties: Floats
    """(n, 10): thickness, E, G, Poisson's ratio, then modifiers f11, f22, f12, m11, m22, m12."""
    heading: Floats | None = None
    """(n, 3): local axis 1; by default from the first node to the second."""
    thin: Bools | None = None
    """Those with no shear strain across their thickness."""

    @property
    def bends(self) -> Bools:
        return self.properties[:, 7] > 0

    def sides(self) -> Ints:
        """(4n, 2)"""
        return self.nodes[:, [[0, 1], [1, 2], [2, 3], [3, 0]]].reshape(-1, 2)

    def edges(self, which: Bools | slice = slice(None)) -> Ints:
        return self.nodes[which][:, [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [1, 3]]].reshape(-1, 2)


def no_shells() -> Shells:
    return Shells(np.empty((0, 4), np.intp), np.empty((0, 10)))


@dataclass(frozen=True)
class Model:
    xyz: Floats
    frames: Frames
    shells: Shells
    supports: Floats
    """(nodes, 6) stiffness to the ground; infinite where held."""
    diaphragm: Ints
    """Each node's rigid diaphragm, or -1. Diaphragms move about the vertical axis x = y = 0."""
    slabs: Shells = field(default_factory=no_shells)
    """Level shells. Those in `shells` are the walls."""

    @property
    def diaphragm_count(self) -> int:
        return int(self.diaphragm.max()) + 1

    @cached_property
    def uses(self) -> Ints:
        """How many frames and wall shells meet at each node."""
        return np.bincount(np.append(self.frames.nodes, self.shells.nodes), minlength=len(self.xyz))

    @cached_property
    def edges(self) -> Ints:
        """Pairs of nodes that an element joins."""
        return np.concatenate([self.frames.nodes, self.shells.edges(), self.slabs.edges()])

    @cached_property
    def has_point_joint(self) -> bool:
        """Whether a member ends on a wall where no column in that wall spreads its forces."""
        bare = np.zeros(len(self.xyz), bool)
        bare[self.shells.nodes] = True
        nodes = self.frames.nodes[bare[self.frames.nodes].any(axis=1)]
        in_wall = self.along_walls(nodes)
        is_upright = (self.xyz[nodes[:, 0], :2] == self.xyz[nodes[:, 1], :2]).all(axis=1)
        bare[nodes[in_wall & is_upright]] = False
        return bool(bare[nodes[~in_wall]].any())

    def pair_keys(self, pairs: Ints) -> Ints:
        """One number for each pair of nodes, whichever comes first."""
        first, second = pairs.T
        return np.minimum(first, second) * len(self.xyz) + np.maximum(first, second)

    def along_walls(self, pairs: Ints) -> Bools:
        """Which pairs of nodes are a side of a wall's shell."""
        return among(self.pair_keys(pairs), self.pair_keys(self.shells.sides()))
