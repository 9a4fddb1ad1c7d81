"""One block: its forces, its members designed or checked, and R settled with their bars."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from codes.checks import Check
from codes.e030.assessment import Assessment, assess
from codes.e030.study import Basis
from codes.e060_2009.actions import Actions, Effects
from codes.e060_2009.beam_design import Beam, beam_effects, design_beams
from codes.e060_2009.column_design import design_columns
from codes.e060_2009.column_lines import Column
from codes.e060_2009.gaps import mark_gaps
from codes.e060_2009.masonry_checks import masonry_checks
from codes.e060_2009.ratings import Rated
from codes.e060_2009.wall_design import WallDesign, WallPier, rated_piers
from codes.plugin import Job
from formats.fields import Data
from formats.request.blocks import Block
from formats.request.schedule import Schedule
from solver.forces.footings import Footings
from solver.forces.piers import wall_piers
from solver.forces.posts import Posts, column_posts

_ROUNDS = 3


@dataclass(frozen=True)
class Design:
    assessment: Assessment
    """That gave its forces."""
    reassessment: Assessment
    """The same, with the reinforcement that was chosen."""
    actions: Actions
    beams: list[Beam]
    columns: list[Column]
    walls: list[WallPier]
    masonry: list[Check]
    posts: Posts
    along_beams: Effects
    along_columns: Effects
    footings: Footings
    reactions: Effects
    unused: list[int]
    """The entries of the block's reinforcement that match no member."""

    @property
    def members(self) -> list[Rated]:
        return [*self.beams, *self.columns, *self.walls]

    def reinforcement(self) -> list[Data]:
        names = self.actions.study.names
        return [
            {"type": own.type, "stories": [names[own.story]], **own.place, **own.reinforcement}
            for own in self.members
            if own.reinforcement
        ]

    def stations(self) -> Iterator[tuple[list[float], Effects]]:
        """For each member: how far each one is from its start or its foot, and the forces there."""
        spans, posts, heights = self.actions.spans, self.posts, self.actions.study.building.heights
        for index in range(len(self.beams)):
            own = slice(*spans.first[index : index + 2])
            yield spans.position[own].tolist(), self.along_beams[own]
        for index in range(len(self.columns)):
            own = slice(*2 * posts.first[index : index + 2])
            yield posts.places.distance[own].tolist(), self.along_columns[own]
        for wall in self.walls:
            yield [z for z, _ in wall.pier.cuts(heights[wall.story])], wall.effects


def design(basis: Basis, job: Job, block: Block) -> Design:
    """Hoops and meshes decide whether a story is weak. Where that changes R, it is done again."""
    assessment = assess(basis, job, block)
    for _ in range(_ROUNDS):
        found = _designed(assessment, job, block)
        if all(own.given for own in found.members if own.reinforcement):
            return found
        reinforced = replace(block, data=block.data | {"reinforcement": found.reinforcement()})
        found = replace(found, reassessment=assess(basis, job, reinforced))
        if found.reassessment.regularity.used == assessment.regularity.used:
            break
        assessment = found.reassessment
    return found


def _designed(assessment: Assessment, job: Job, block: Block) -> Design:
    actions, schedule = Actions(assessment, job), Schedule(block)
    along_beams = beam_effects(actions)
    beams = design_beams(actions, along_beams, schedule)
    # Infill that stops short of a beam shortens the columns beside it.
    posts = column_posts(job.structure(block.building))
    along_columns = actions.on_frames(posts.places)
    columns = design_columns(actions, posts, along_columns, beams, schedule)
    piers = wall_piers(job.uprights(block.bare))
    walls, footings = rated_piers(actions, piers), Footings(actions.structure, piers)
    WallDesign(actions, walls, columns, schedule).design()
    masonry = list(masonry_checks(actions, walls))
    mark_gaps(actions, columns, walls, footings)
    unused = sorted(set(range(len(schedule.entries))) - schedule.used)
    return Design(
        assessment,
        assessment,
        actions,
        beams,
        columns,
        walls,
        masonry,
        posts,
        along_beams,
        along_columns,
        footings,
        actions.on_footings(footings),
        unused,
    )
