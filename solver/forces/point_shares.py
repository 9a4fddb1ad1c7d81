"""How a point load, or a piece of a line load, is shared among the bearers of its level."""

import numpy as np
import shapely

from solver.arrays import Floats, Ints
from solver.forces.bearers import ON_BEARER, Bearers, crossings
from solver.geometry import rotated
from solver.plans import REACH


def point_shares(
    bearers: Bearers, points: Floats, degrees: Floats, floor: shapely.Geometry
) -> tuple[Ints, Floats, Floats, Floats]:
    """(points, 4) bearers, fractions along them and shares, for a force at each point, and
    (points, 2) the first moment that is left for the joints of the first of them.

    Off a bearer it goes by the lever rule along its slab's span. Where `degrees` is NaN the
    slab spans square to the nearest bearer and along it, and each way takes a share that falls
    with the fourth power of its span. A share is negative behind an overhang.
    """
    lines = shapely.STRtree(shapely.convex_hull(shapely.linestrings(bearers.ends)))
    (_, nearest), gap = lines.query_nearest(shapely.points(points), None, True, all_matches=False)
    span = bearers.ends[nearest, 1] - bearers.ends[nearest, 0]
    along = ((points - bearers.ends[nearest, 0]) * span).sum(axis=1) / (span**2).sum(axis=1).clip(
        1e-30
    )
    bearer, fraction = np.tile(nearest[:, None], 4), np.tile(along.clip(0, 1)[:, None], 4)
    share = np.zeros((len(points), 4))
    heading, reached = np.degrees(np.arctan2(span[:, 1], span[:, 0])), floor.buffer(REACH)
    shapely.prepare(reached)
    for index in np.flatnonzero(gap > ON_BEARER):
        is_two_way, on_slab = (
            np.isnan(degrees[index]),
            reached.covers(shapely.Point(points[index])),
        )
        angles = (heading[index], heading[index] + 90) if is_two_way else (degrees[index],)
        for way, angle in enumerate(angles):
            x, fractions = crossings(rotated(bearers.ends - points[index], -angle), 0.0)
            sides = np.array([np.where(x * sign > 0, x * sign, np.inf) for sign in (-1, 1)])
            if np.isfinite(reach := sides.min(axis=1)).all():
                slots, met = slice(2 * way, 2 * way + 2), sides.argmin(axis=1)
                path = shapely.LineString(bearers.at(met, fractions[met]))
                if not on_slab or reached.covers(path):
                    bearer[index, slots], fraction[index, slots] = met, fractions[met]
                    share[index, slots] = reach[::-1] / reach.sum() ** 5
    leaning = ~share.any(axis=1)
    share[leaning, 0] = 1.0
    share /= share.sum(axis=1, keepdims=True)
    left = points - (bearers.at(bearer, fraction) * share[:, :, None]).sum(axis=1)
    for index in np.flatnonzero(leaning & (gap > ON_BEARER)):
        if behind := bearers.behind(bearer[index, 0], fraction[index, 0], 1.0, left[index], floor):
            bearer[index, 1], fraction[index, 1], force, left[index] = behind
            share[index, :2] += force, -force
    return bearer, fraction, share, left
