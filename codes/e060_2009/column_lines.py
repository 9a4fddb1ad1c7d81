"""A block's columns story by story, each with its neighbours and the beams that meet it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from codes.e060_2009.actions import Actions
from codes.e060_2009.beam_design import Beam
from codes.e060_2009.columns import Shaft
from codes.e060_2009.coverage import section_name
from codes.e060_2009.joints import Arm, Joint, Side, joint_arms, joint_sides
from codes.e060_2009.ratings import Rated
from solver.arrays import Ints
from solver.building import Frame
from solver.forces.posts import Posts
from solver.mesh.build import Mesh
from solver.model import Model


@dataclass(kw_only=True, eq=False)
class Column(Rated):
    frame: Frame
    height: float
    top: list[Side]
    foot: list[Side]
    landings: list[Joint] = field(default_factory=list)
    """Where beams meet it between its ends."""
    above: "Column | None" = None
    below: "Column | None" = None
    shaft: Shaft | None = None
    """None where it is not designed."""
    in_wall: bool = False
    is_weak: bool = False
    """Its beams are stronger than the columns, at any of its joints."""

    @property
    def joints(self) -> list[Joint]:
        height = (self.height + self.above.height) / 2 if self.above else None
        return [Joint(self.top, height, "at its top"), *self.landings]

    @property
    def meets_beams(self) -> bool:
        return bool(self.landings) or any(any(side.widths) for side in (*self.top, *self.foot))


def post_nodes(model: Model, posts: Posts) -> Ints:
    """(posts, 2), or -1. Posts come from the model with its infill, which is numbered otherwise."""
    numbers = {tuple(at): node for node, at in enumerate(model.xyz.round(4).tolist())}
    return np.array(
        [[numbers.get(tuple(at), -1) for at in ends] for ends in posts.xyz.round(4).tolist()]
    )


def unrated_columns(
    actions: Actions, posts: Posts, nodes: Ints, beams: Sequence[Beam]
) -> list[Column]:
    frames = [actions.study.block.bare.frames[member] for member in posts.member.tolist()]
    arms = joint_arms(beams, actions.spans.nodes)
    columns = [
        Column(
            type="column",
            story=story,
            place={"at": list(frame.start)},
            section=section_name(frame),
            ratings=[],
            frame=frame,
            height=height,
            foot=joint_sides(arms.get(foot, ()), frame.angle),
            top=joint_sides(arms.get(top, ()), frame.angle),
        )
        for frame, story, height, (foot, top) in zip(
            frames, posts.story.tolist(), posts.height.tolist(), nodes.tolist(), strict=True
        )
    ]
    _find_landings(actions.structure.mesh, posts, columns, arms)
    standing = dict(zip(nodes[:, 0].tolist(), columns, strict=True))
    for column, top in zip(columns, nodes[:, 1].tolist(), strict=True):
        if top >= 0 and (above := standing.get(top)):
            column.above, above.below = above, column
    return columns


def _find_landings(
    mesh: Mesh, posts: Posts, columns: Sequence[Column], arms: dict[int, list[Arm]]
) -> None:
    keys = zip(posts.member.tolist(), posts.story.tolist(), strict=True)
    post_of, met = {key: index for index, key in enumerate(keys)}, defaultdict(list)
    inner = (np.diff(mesh.frames.member) == 0) & (np.diff(mesh.frames.story) == 0)
    for member, story, node in zip(
        mesh.frames.member[1:][inner].tolist(),
        mesh.frames.story[1:][inner].tolist(),
        mesh.model.frames.nodes[1:, 0][inner].tolist(),
        strict=True,
    ):
        if node in arms and (member, story) in post_of:
            met[post_of[member, story]].append(node)
    for index, nodes in met.items():
        column, (foot, top) = columns[index], posts.xyz[index, :, 2].tolist()
        z = [foot, *mesh.model.xyz[nodes, 2].tolist(), top]
        column.landings = [
            Joint(joint_sides(arms[node], column.frame.angle), (high - low) / 2, "between floors")
            for node, low, high in zip(nodes, z, z[2:], strict=False)
        ]
