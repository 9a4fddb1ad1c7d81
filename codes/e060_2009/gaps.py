"""Members whose load takes a path that the design does not follow."""

from collections.abc import Sequence

import numpy as np
import shapely

from codes.e060_2009.actions import Actions
from codes.e060_2009.column_lines import Column
from codes.e060_2009.ratings import unrated
from codes.e060_2009.wall_design import WallPier
from solver.forces.footings import Footings
from solver.geometry import TOLERANCE


def mark_gaps(
    actions: Actions, columns: Sequence[Column], walls: Sequence[WallPier], footings: Footings
) -> None:
    building = actions.structure.building
    for column in columns:
        if (
            column.shaft
            and not column.in_wall
            and not any(side.has_deep_beam for side in column.top)
        ):
            plan, at = actions.structure.plans[column.story], column.frame.start - building.origin
            if plan.has_slab and shapely.intersects_xy(plan.region, *at):
                why = "it carries a slab with no concrete beam, and punching is not checked"
                if any(any(side.widths) for side in column.top):
                    why = "it carries a slab on flat beams alone, and art. 21.8 is not checked"
                column.ratings.append(unrated("not-designed", why))
    for wall in walls:
        foot = np.column_stack([wall.pier.ends, np.full(2, building.levels[wall.story])])
        is_founded = (np.abs(footings.ends - foot).max(axis=(1, 2)) <= TOLERANCE).any()
        if not is_founded and (wall.story == 0 or not wall.stacked.is_borne):
            why = "it stands on no wall or footing, and what carries it is not designed"
            wall.ratings.append(unrated("not-designed", why))
        if wall.pier.material.kind not in ("concrete", "masonry"):
            wall.ratings.append(
                unrated("not-designed", f"E.060 does not cover {wall.pier.material.kind}")
            )
