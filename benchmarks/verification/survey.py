"""Seeded random buildings, each solved by Kuyuy and by OpenSees."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from kuyuy.verification.comparison import Comparison
from solver.mesh.refinement import likely_error
from solver.structure import Structure
from tests.solver import random_buildings as drawn
from tests.solver.comparison import opensees_stiffness, seismic_results
from tests.solver.parts import beam, column, slab

EACH, MOST_STORIES, FINE_MESH = 16, 6, 0.1
QUANTITIES = {"period": "Period, s", "shear": "Story shear, kN", "drift": "Edge drift, mm"}
_UNITS = {"period": 1.0, "shear": 1e-3, "drift": 1e3}


def skewed_l_plan(draft: drawn.Draft) -> None:
    """One corner bay is missing, and every column is up to 0.8 m off its grid."""
    at = {
        (i, j): tuple(np.add((x, y), draft.random.uniform(-0.8, 0.8, 2)).round(1).tolist())
        for (i, x), (j, y) in product(enumerate(draft.xs), enumerate(draft.ys))
        if (i, j) != (2, 2)
    }
    corners = [(0, 0), (1, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2), (0, 1)]
    draft.parts = [slab([at[corner] for corner in corners], draft.stories, 7e3, 2e3)]
    for (i, j), point in at.items():
        angle = draft.pick(0.0, 20.0, 45.0, 90.0, 125.0)
        draft.parts.append(column(point, draft.column, draft.stories, angle=angle))
        ends = [at[near] for near in ((i + 1, j), (i, j + 1)) if near in at]
        draft.parts += [beam(point, end, draft.beam, draft.stories) for end in ends]


def l_plan_with_walls(draft: drawn.Draft) -> None:
    skewed_l_plan(draft)
    beams = [own for own in draft.parts if getattr(own, "kind", None) == "beam"]
    for index in draft.random.choice(len(beams), 3, replace=False):
        draft.add_wall(beams[index].start, beams[index].end)


FAMILIES: dict[Callable[[drawn.Draft], None], str] = {
    drawn.frames: "Regular frames",
    drawn.irregular_frames: "Skewed members, setbacks, braces, releases",
    skewed_l_plan: "L plans off the grid",
    drawn.framed_walls: "Walls between columns",
    drawn.masonry: "Confined masonry",
    drawn.openings: "Walls with openings",
    drawn.bare_walls: "Walls alone",
    drawn.cores: "L and C cores",
    drawn.short_walls: "Walls of 1.2 to 2.5 m",
    drawn.beams_over_walls: "No end columns, beams along the top",
    drawn.beams_into_walls: "No end columns, beams stop at the edge",
    drawn.irregular_walls: "Setbacks and skewed members with walls",
    l_plan_with_walls: "L plans off the grid with walls",
}


@dataclass(frozen=True)
class Sample:
    family: str
    seed: int
    worst: dict[str, Comparison]
    """Of each quantity, over the modes, stories, directions and eccentricities."""
    refined: float | None
    """Where there are walls, the worst drift's departure from our own fine mesh."""
    allowed_for: float
    """The departure that Kuyuy takes as likely for such a building."""


def survey(ops: Any, each: int = EACH) -> list[Sample]:
    # The suite's seeds guided the choice of mesh, so these start well past them.
    return [
        sample(ops, family, 1000 + 100 * index + number)
        for index, family in enumerate(FAMILIES)
        for number in range(each)
    ]


def sample(ops: Any, family: Callable[[drawn.Draft], None], seed: int) -> Sample:
    building = drawn.random_building(family, seed, MOST_STORIES)
    model = Structure(building)
    own = seismic_results(model, model.stiffness)

    def worst(stiffness: Any) -> dict[str, Comparison]:
        peer, found = seismic_results(model, stiffness), {}
        tolerance = drawn.WALL_TOLERANCE if building.walls else drawn.FRAME_TOLERANCE
        for kind, name in QUANTITIES.items():
            index = np.abs(own[kind] / peer[kind] - 1).argmax()
            ours, theirs = (float(side[kind].flat[index]) * _UNITS[kind] for side in (own, peer))
            found[kind] = Comparison(name, ours, theirs, tolerance)
        return found

    refined = None
    if building.walls:
        fine = Structure(replace(building, mesh_size=FINE_MESH))
        refined = worst(fine.stiffness)["drift"].difference
    allowed_for = 1 / (1 + likely_error(building, model.mesh.model)) - 1
    found = worst(opensees_stiffness(ops, building))
    return Sample(FAMILIES[family], seed, found, refined, allowed_for)
