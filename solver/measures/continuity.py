"""Whether the members of a story stand on those of the story beneath."""

import math

import numpy as np
import shapely
from scipy.spatial import KDTree

from solver.arrays import Bools, Floats, Ints, cross, expand_ranges
from solver.building import Frame, Member, Wall
from solver.geometry import TOLERANCE, rotated
from solver.measures.uprights import PARALLEL, Uprights
from solver.plans import REACH, footprint
from solver.shapes import Shape

_OBLONG = 1.1
"""A section whose inertias differ by less than this has no orientation."""
_BEARS_WITHIN = 0.5
"""A column whose axis is within half its own size of the one beneath bears on it."""
_WALL_SHIFT = 0.25
_SAMPLES = 60


def misaligned(uprights: Uprights, story: int, shift: float) -> Bools:
    """The members that are turned from those beneath, or off them by more than `shift` times
    their own size. Walls are judged by piers: along their length, by how much has none beneath."""
    found = np.zeros(len(uprights.members), bool)
    own, beneath = uprights.structural(story), uprights.structural(story - 1)
    unsupported = np.zeros(len(found))
    for index in _not_stacked(
        uprights, own[~uprights.present[story - 1, own]], beneath, may_turn=False
    ):
        if uprights.kind[index] == "column":
            found[index] = not _column_stands(uprights, index, beneath, shift, may_turn=False)
        else:
            unsupported[index] = _unsupported_share(uprights, index, beneath, shift)
    if unsupported.any():
        piers, length = uprights.piers(story), uprights.length
        share = np.bincount(piers, unsupported * length) / np.bincount(piers, length).clip(1e-9)
        found |= np.round(share[piers], 9) > min(shift, 0.999)
    return found


def reaching_ground(uprights: Uprights) -> Bools:
    """(stories, members): those with an unbroken line of members beneath them."""
    grounded = uprights.present & ~uprights.is_infill
    for story in range(1, len(grounded)):
        beneath = np.flatnonzero(grounded[story - 1])
        starting = np.flatnonzero(grounded[story] & ~grounded[story - 1])
        for index in _not_stacked(uprights, starting, beneath, may_turn=True):
            if uprights.kind[index] == "wall":
                stands = _unsupported_share(uprights, index, beneath, _BEARS_WITHIN) <= _WALL_SHIFT
            elif uprights.kind[index] == "column":
                stands = _column_stands(uprights, index, beneath, _BEARS_WITHIN, may_turn=True)
            else:
                gaps = _gaps(uprights, uprights.ends[index, 0], beneath)
                stands = bool((np.linalg.norm(gaps, axis=1) <= REACH).any())
            grounded[story, index] = stands
    return grounded


def tributary_shares(uprights: Uprights, story: int) -> Floats:
    """The share of a story's floor that is nearer to each column or wall than to any other."""
    carriers = uprights.structural(story)
    upright = carriers[uprights.kind[carriers] != "brace"]
    carriers = upright if len(upright) else carriers
    counts = np.ceil(uprights.length[carriers] / 0.25).clip(1, 400).astype(np.intp)
    owner, step = expand_ranges(np.zeros(len(counts), np.intp), counts)
    start, end = uprights.ends[carriers[owner]].transpose(1, 0, 2)
    along_members = start + (end - start) * ((step + 0.5) / counts[owner])[:, None]

    region = uprights.structure.plans[story].region
    low, high = np.reshape(region.bounds, (2, 2))
    steps = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
    samples = low + (high - low) * np.dstack(np.meshgrid(steps, steps)).reshape(-1, 2)
    on_floor = shapely.intersects_xy(region, *samples.T)
    samples = samples[on_floor] if on_floor.any() else along_members
    nearest = carriers[owner[KDTree(along_members).query(samples)[1]]]
    return np.bincount(nearest, minlength=len(uprights.members)) / len(samples)


def _not_stacked(uprights: Uprights, starting: Ints, beneath: Ints, may_turn: bool) -> list[int]:
    """These members, less the columns that plainly go on from one beneath: nearly all of them."""
    if not len(starting):
        return []
    members = uprights.members
    columns = {m.start: m for m in (members[i] for i in beneath.tolist()) if m.kind == "column"}

    def is_stacked(upper: Member) -> bool:
        lower = columns.get(upper.start)
        if upper.kind != "column" or lower is None:
            return False
        return may_turn or not _is_turned(uprights, upper, lower)

    return [index for index in starting.tolist() if not is_stacked(members[index])]


def _gaps(uprights: Uprights, point: Floats, members: Ints) -> Floats:
    """From a point to the nearest point on each member's axis in plan."""
    start, along = uprights.ends[members, 0], uprights.along[members]
    distance = ((point - start) * along).sum(axis=1).clip(0, uprights.length[members])
    return start + along * distance[:, None] - point


def _column_stands(
    uprights: Uprights, index: int, beneath: Ints, shift: float, may_turn: bool
) -> bool:
    column = uprights.members[index]
    assert isinstance(column, Frame)
    foot, shape = uprights.ends[index, 0], column.section.shape
    gaps = _gaps(uprights, foot, beneath)
    is_brace = uprights.kind[beneath] == "brace"
    gaps[is_brace] = uprights.ends[beneath[is_brace], 1] - foot if may_turn else 1e9
    offset = (np.abs(rotated(gaps, -column.angle)) / (shape.depth, shape.width)).max(axis=1)
    for lower in (uprights.members[other] for other in beneath[np.round(offset, 9) <= shift]):
        if may_turn or isinstance(lower, Wall) or not _is_turned(uprights, column, lower):
            return True
    return False


def _is_turned(uprights: Uprights, upper: Frame, lower: Frame) -> bool:
    first, second = (_strong_axis(own.section.shape, own.angle) for own in (upper, lower))
    if first is None or second is None or abs(math.sin(first - second)) < PARALLEL:
        return False
    above, below = (shapely.Polygon(footprint(uprights.building, c)) for c in (upper, lower))
    return not below.buffer(TOLERANCE).covers(above)


def _strong_axis(shape: Shape, degrees: float) -> float | None:
    """In radians from X, by Mohr's circle."""
    mean, half_difference = (shape.i33 + shape.i22) / 2, (shape.i33 - shape.i22) / 2
    radius = math.hypot(half_difference, shape.i23)
    if mean + radius < _OBLONG * (mean - radius):
        return None
    return math.atan2(shape.i23, half_difference) / 2 + math.radians(degrees)


def _unsupported_share(uprights: Uprights, index: int, beneath: Ints, shift: float) -> float:
    """How much of a wall's or a brace's length has no wall, or brace, in line beneath it."""
    member, along, length = uprights.members[index], uprights.along[index], uprights.length[index]
    is_wall = isinstance(member, Wall)
    thickness = member.thickness if isinstance(member, Wall) else member.section.shape.width
    beneath = beneath[uprights.kind[beneath] == "wall" if is_wall else uprights.length[beneath] > 0]
    ends = uprights.ends[beneath] - uprights.ends[index, 0]
    in_line = np.round(np.abs(cross(along, ends.mean(axis=1))) / thickness, 9) <= shift
    in_line &= np.abs(cross(along, uprights.along[beneath])) < PARALLEL
    if not is_wall and (np.abs(ends[in_line, 1]).max(axis=1) <= 2 * TOLERANCE).any():
        return 0.0  # it runs on from the top of a brace beneath
    covered, reached = 0.0, 0.0
    for low, high in sorted(np.sort(ends[in_line] @ along).clip(0, length).tolist()):
        covered += max(high - max(low, reached), 0.0)
        reached = max(reached, high)
    return float(1 - covered / length)
