"""The columns, walls and braces that carry each story's shear, and how they share it."""

from functools import cached_property

import numpy as np
import shapely

from solver.arrays import Bools, Floats, Ints, components, cross, sum_by, sum_from_top
from solver.building import Member
from solver.geometry import TOLERANCE, rotated
from solver.mesh.diaphragms import floor_of
from solver.plans import plan_ends, typical_stories
from solver.statics import Solution
from solver.structure import Structure
from solver.weights import Masses

PARALLEL = np.sin(np.radians(5))
"""Members whose directions differ by less than 5 degrees are parallel."""
SAME_LINE = 0.3


class Uprights:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.building = building = structure.building
        self._index = np.flatnonzero([member.kind != "beam" for member in building.members])
        self.members: list[Member] = [building.members[index] for index in self._index]
        self.kind = np.array([member.kind for member in self.members], str)
        self.material = np.array([member.material.kind for member in self.members], str)
        self.is_infill: Bools = (self.kind == "brace") & (self.material == "masonry")
        self.ends = plan_ends(building, self.members)
        self.length: Floats = np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)
        self.along = (self.ends[:, 1] - self.ends[:, 0]) / np.maximum(self.length, 1e-9)[:, None]
        """Unit vectors in plan; zero for a column."""
        self.present = np.zeros((len(building.stories), len(self.members)), bool)
        for column, member in zip(self.present.T, self.members, strict=True):
            column[list(member.stories)] = True
        self._typical = typical_stories(building, self.members)
        self._shears: dict[bytes, Floats] = {}
        self._wall_shares: dict[bytes, Floats] = {}
        self._lines: dict[tuple[int, int], tuple[Ints, Ints, Floats]] = {}

    def structural(self, story: int) -> Ints:
        """The members on a story, infill left out."""
        return np.flatnonzero(self.present[story] & ~self.is_infill)

    def shares(self, masses: Masses) -> Floats:
        """(stories, members, 2): each one's share of the story shear, along X and along Y."""
        return self._forces(masses).diagonal(axis1=2, axis2=3)

    def wall_shares(self, masses: Masses) -> Floats:
        """As `shares`, but only what acts in the plane of a wall, credited to that wall.

        A column that stands in a wall is part of it.
        """
        if masses.key in self._wall_shares:
            return self._wall_shares[masses.key]
        forces = self._forces(masses)
        shares = self._wall_shares[masses.key] = np.zeros(forces.shape[:3])
        if self.building.walls:
            hosts = np.array([self._hosts[typical] for typical in self._typical])
            story, axis, member = np.nonzero(hosts >= 0)
            host = hosts[story, axis, member]
            in_plane = np.vecdot(forces[story, member, axis], self.along[host])
            np.add.at(shares, (story, host, axis), in_plane * self.along[host, axis])
        return shares

    def in_wall(self, story: int, axis: int) -> Bools:
        """The walls, and the columns that stand in a wall that runs mostly along this axis."""
        host = self._hosts[self._typical[story]][axis]
        return (host >= 0) & ((self.kind == "wall") | (np.abs(self.along[host, axis]) > 0.7))

    def piers(self, story: int) -> Ints:
        """A label for each member. Walls that run on in one line share theirs."""
        return self._piers[self._typical[story]]

    def lines(self, story: int, axis: int) -> tuple[Ints, Ints, Floats]:
        """A story's members, the line of the grid along `axis` on which each one acts, and where
        each line lies across the grid."""
        key = self._typical[story], axis
        if key not in self._lines:
            members = self.structural(story)
            across = rotated(self.ends[members].mean(axis=1), -self.grid)[:, 1 - axis]
            order = np.argsort(across)
            starts = np.diff(across[order], prepend=-np.inf) > SAME_LINE
            self._lines[key] = members[order], np.cumsum(starts) - 1, across[order][starts].round(3)
        return self._lines[key]

    @cached_property
    def extents(self) -> Floats:
        """(stories, 2): the size of the lateral system along the plan's grid, between axes."""
        sizes = {
            story: np.ptp(rotated(self.ends[self.structural(story)], -self.grid), axis=(0, 1))
            for story in set(self._typical)
        }
        return np.array([sizes[story] for story in self._typical])

    @cached_property
    def grid(self) -> float:
        """The angle, within 45 degrees of X, that most beams and walls run along or across."""
        ends = plan_ends(self.building, [m for m in self.building.members if m.kind != "column"])
        span = ends[:, 1] - ends[:, 0]
        angle = np.round(np.degrees(np.arctan2(span[:, 1], span[:, 0])) + 45, 6) % 90 - 45
        length, candidates = np.linalg.norm(span, axis=1), np.unique(np.append(angle, 0.0))
        degree = np.round(angle).astype(int) % 90
        by_degree = np.bincount(degree, length, 90)
        support = by_degree[np.round(candidates).astype(int) % 90] - 1e-6 * np.abs(candidates)
        return float(candidates[support.argmax()])

    def skew(self, along: Floats) -> Floats:
        """Degrees, up to 45, between these directions and the nearest line of the grid."""
        angle = np.degrees(np.arctan2(along[..., 1], along[..., 0])) - self.grid
        return np.where(along.any(axis=-1), np.round(np.abs((angle + 45) % 90 - 45), 6), 0.0)

    def _forces(self, masses: Masses) -> Floats:
        """(stories, members, load axis, force axis), per unit of story shear, at each story's
        foot. The load grows with weight and height, and acts at the centres of mass."""
        if masses.key not in self._shears:
            pattern = masses.weight * self.building.levels[1:]
            cases = [self.structure.load_case(masses, pattern, way) for way in np.eye(2)]
            forces = [self._foot_forces(case) for case in self.structure.statics.solve(cases)]
            shears, total = np.stack(forces, axis=2), sum_from_top(pattern)[:, None]
            if self.building.is_lumped:
                # Supports above the base take some of the shear, and P-delta adds to it.
                carried = shears.sum(axis=1).diagonal(axis1=1, axis2=2)
                total = np.where(np.abs(carried) > 1e-6 * total, carried, total)
            self._shears[masses.key] = shears / total[:, None, :, None]
        return self._shears[masses.key]

    def _foot_forces(self, solution: Solution) -> Floats:
        forces = np.zeros((self.present.size, 2))
        for (cut, at_foot, place), recover in zip(
            self._feet, (solution.frame_forces, solution.shell_forces), strict=True
        ):
            if len(cut):
                held = np.einsum("nka,nk->an", recover(cut)[:, :, :2], at_foot)
                forces -= np.column_stack([sum_by(place, own, len(forces)) for own in held])
        return forces.reshape(*self.present.shape, 2)

    @cached_property
    def _feet(self) -> list[tuple[Ints, Bools, Ints]]:
        """For frames and for shells: the elements that rise from a story's foot, which of their
        nodes are on it, and their member's flat index in `present`."""
        mesh, levels, feet = self.structure.mesh, self.building.levels, []
        footings = mesh.supported & (floor_of(self.building, mesh.model.xyz) < 0)
        for placed, nodes, first in (
            (mesh.frames, mesh.model.frames.nodes, 0),
            (mesh.shells, mesh.model.shells.nodes, len(self.building.frames)),
        ):
            at_foot = mesh.model.xyz[nodes, 2] < levels[placed.story, None] + TOLERANCE
            at_foot |= footings[nodes]
            rises = np.isin(first + placed.member, self._index)  # a beam may end on a footing too
            cut = np.flatnonzero(rises & at_foot.any(axis=1) & ~at_foot.all(axis=1))
            member = np.searchsorted(self._index, first + placed.member[cut])
            feet.append((cut, at_foot[cut], placed.story[cut] * len(self.members) + member))
        return feet

    @cached_property
    def _hosts(self) -> dict[int, Ints]:
        """By typical story, (2, members): for each axis, the wall that a member is part of."""
        hosts = {}
        for story in set(self._typical):
            walls = np.flatnonzero(self.present[story] & (self.kind == "wall"))
            columns = np.flatnonzero(self.present[story] & (self.kind == "column"))
            tree = shapely.STRtree(shapely.linestrings(self.ends[walls]))
            column, wall = tree.query(
                shapely.points(self.ends[columns, 0]), "dwithin", 2 * TOLERANCE
            )
            hosts[story] = np.full((2, len(self.members)), -1)
            for axis, host in enumerate(hosts[story]):
                order = np.argsort(np.abs(self.along[walls[wall], axis]))  # the best comes last
                host[columns[column[order]]] = walls[wall[order]]
                host[walls] = walls
        return hosts

    @cached_property
    def _piers(self) -> dict[int, Ints]:
        labels = {}
        for story in set(self._typical):
            walls = np.flatnonzero(self.present[story] & (self.kind == "wall"))
            lines = shapely.linestrings(self.ends[walls])
            pairs = walls[shapely.STRtree(lines).query(lines, "dwithin", 2 * TOLERANCE)].T
            in_line = np.abs(cross(self.along[pairs[:, 0]], self.along[pairs[:, 1]])) < PARALLEL
            labels[story] = components(len(self.members), pairs[in_line])
        return labels
