"""Finding the members and areas that pass through a joint."""

import numpy as np
import shapely

from formats.etabs.model.areas import Area
from formats.etabs.model.frames import Line
from formats.etabs.model.source import Joint
from solver.geometry import TOLERANCE, hull_of


class Objects:
    def __init__(self, lines: list[Line], areas: list[Area]) -> None:
        self._objects: list[Line | Area] = [*lines, *(area for area in areas if area.sheet)]
        self._in_plan = shapely.STRtree(list(map(_footprint, self._objects)))

    def through(self, joint: Joint) -> list[Line | Area]:
        near = self._in_plan.query(shapely.Point(joint.plan), "dwithin", 2 * TOLERANCE)
        return [own for index in near if _reaches(own := self._objects[index], joint)]


def _footprint(own: Line | Area) -> shapely.Geometry:
    if isinstance(own, Line):
        return hull_of([own.start.plan, own.end.plan])
    return own.polygon if own.is_level else shapely.LineString(own.ends)


def _reaches(own: Line | Area, joint: Joint) -> bool:
    if isinstance(own, Area):
        return own.low - TOLERANCE <= joint.z <= own.high + TOLERANCE
    span, offset = np.subtract(own.end, own.start), np.subtract(joint, own.start)
    along = np.clip(offset @ span / (span @ span), 0, 1)
    return bool(np.linalg.norm(offset - along * span) <= 2 * TOLERANCE)
