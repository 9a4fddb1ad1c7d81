"""A block's members as a pushover takes them, and the hinges that are gathered on them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from codes.atc_40.overrides import Overrides
from codes.e030.static import live_shares
from codes.e060_2009.clauses import Concrete
from codes.plugin import Job
from formats.fields import Data
from formats.request.blocks import Block
from solver.arrays import Floats
from solver.forces.cuts import FrameCuts, P
from solver.forces.gravity import COUNTED, DEAD, Gravity, gravity_loads
from solver.forces.piers import Pier, pier_reader, wall_piers
from solver.forces.posts import column_posts
from solver.forces.spans import beam_spans
from solver.pushover.hinges import Hinge
from solver.structure import Structure

SEISMIC_WEIGHT = np.eye(3)[DEAD] + np.eye(3)[COUNTED]
_EXPECTED = {"concrete": 1.5, "steel": 1.25}


@dataclass(frozen=True, eq=False)
class Member:
    type: str
    story: int
    place: Data
    """`at`, or `start` and `end`."""
    ref: str
    given: Data
    """What the request says of its hinges."""

    @property
    def has_strength(self) -> bool:
        return "moment" in self.given


@dataclass(frozen=True, eq=False)
class Site:
    """A hinge, and where it is."""

    member: Member
    mode: str
    """`flexure`, `shear` or `axial`; or `minor`, which is neither listed nor judged."""
    where: str
    hinge: Hinge
    length: float = 1.0
    """Its slip over this is the rotation or the strain that the tables limit."""


class Members:
    def __init__(self, job: Job, block: Block, category: str, options: Data) -> None:
        self.block, self.building = block, block.building
        self.shares = live_shares(category)
        self.expected_factors: Data = _EXPECTED | options.get("expected", {})
        self._bare, self.overrides = job.structure(block.bare), Overrides(block)
        self._gravity = gravity = gravity_loads(self._bare, self.shares)
        (case, self._weights), (dead, _) = (
            gravity.case(SEISMIC_WEIGHT),
            gravity.case(np.eye(3)[DEAD]),
        )
        self._solution, under_dead = self._bare.statics.solve([case, dead])
        self.spans = beam_spans(gravity, under_dead)
        self.posts = column_posts(job.structure(block.building))
        self.piers = wall_piers(job.uprights(block.bare))
        self.beams = [self._beam(index) for index in range(len(self.spans.member))]
        self.column_frames = [self.building.frames[own] for own in self.posts.member.tolist()]
        self.columns = [
            Member(
                "column",
                story,
                {"at": list(frame.start)},
                frame.ref,
                self.overrides.of_frame(frame, story),
            )
            for frame, story in zip(self.column_frames, self.posts.story.tolist(), strict=True)
        ]
        self.walls = [self._wall(pier) for pier in self.piers]
        self.every = [*self.beams, *self.columns, *self.walls]
        """In the order of a design's members."""

    @cached_property
    def free_columns(self) -> list[Member]:
        """Those that stand in no wall."""
        embedded = {(own, pier.story) for pier in self.piers for own in pier.columns}
        frames = zip(self.columns, self.posts.member.tolist(), strict=True)
        return [column for column, frame in frames if (frame, column.story) not in embedded]

    @cached_property
    def column_loads(self) -> Floats:
        """Each one's compression under gravity."""
        cuts = FrameCuts(self._bare, self.posts.places)
        forces = cuts.under_gravity(self._gravity, self._solution, self._weights)
        return -forces[2 * self.posts.first[:-1], P]

    def gravity_on(self, pushed: Structure) -> Gravity:
        """Where loads land does not depend on stiffness, but struts change the mesh."""
        if self.block.panels:
            return gravity_loads(pushed, self.shares)
        return replace(self._gravity, structure=pushed)

    def pier_loads(self, piers: list[Pier]) -> list[float]:
        forces = (pier_reader(self._bare, piers) @ self._solution.values).reshape(-1, 6)
        counts = [len(pier.cuts(self.building.heights[pier.story])) for pier in piers]
        return (-forces[np.cumsum([0, *counts])[:-1], P]).clip(0).tolist()

    def expected(self, concrete: Concrete) -> Concrete:
        fc, fy = self.expected_factors["concrete"], self.expected_factors["steel"]
        return replace(concrete, fc=fc * concrete.fc, fy=fy * concrete.fy)

    def _beam(self, index: int) -> Member:
        frame, story = self.building.frames[self.spans.member[index]], int(self.spans.story[index])
        ends = self._bare.mesh.model.xyz[self.spans.nodes[index], :2] + self.building.origin
        given = self.overrides.of_frame(frame, story, ends)
        return Member("beam", story, line_place(ends), frame.ref, given)

    def _wall(self, pier: Pier) -> Member:
        ends, drawn = pier.ends + self.building.origin, pier.walls[0]
        given = self.overrides.of_pier(pier.walls, pier.story, ends)
        return Member("wall", pier.story, line_place(ends), self.building.walls[drawn].ref, given)


def line_place(ends: Floats) -> Data:
    return dict(zip(("start", "end"), ends.round(6).tolist(), strict=True))
