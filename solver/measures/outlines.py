"""Notches, openings and narrow sections of a floor, along the axes of its own grid."""

from dataclasses import dataclass

import numpy as np
import shapely

from solver.arrays import Floats, cross
from solver.geometry import TOLERANCE, hull_of, rotated


@dataclass(frozen=True)
class Notch:
    shares: tuple[float, float]
    """Its size over the plan's, along each axis."""
    corner: Floats
    """Its deepest point, from the building's origin."""


def largest_notch(region: shapely.Geometry, grid: float) -> Notch | None:
    """Of the pockets between a floor and its convex outline, the one largest in both directions."""
    if _fills(region, region.convex_hull):
        return None
    size = np.ptp(rotated(shapely.get_coordinates(region), -grid), axis=0)
    notches = []
    for part in shapely.get_parts(region):
        ring = shapely.get_coordinates(part.exterior)[:-1]
        on_hull = shapely.dwithin(part.convex_hull.exterior, shapely.points(ring), TOLERANCE)
        touching = np.flatnonzero(on_hull)
        for first, last in zip(touching, [*touching[1:], touching[0] + len(ring)], strict=True):
            if last - first > 1:
                pocket = ring[np.arange(first, last + 1) % len(ring)]
                scaled = rotated(pocket, -grid) / size
                mouth = scaled[-1] - scaled[0]
                depth = np.abs(cross(mouth, scaled - scaled[0])) / max(np.hypot(*mouth), 1e-12)
                # A slight kink in a sloping edge is wide both ways, but shallow. The bound never
                # cuts the smaller side of a square-cornered notch.
                shares = np.ptp(scaled, axis=0)
                if np.sqrt(2) * depth.max() < shares.min() - 1e-9:
                    shares = np.full(2, np.sqrt(2) * depth.max())
                notches.append(Notch((shares[0], shares[1]), pocket[depth.argmax()]))
    return max(notches, key=lambda notch: min(notch.shares), default=None)


def gross_floor(
    region: shapely.Geometry,
    outlines: list[Floats],
    above: shapely.Geometry | None,
    members: Floats | None,
) -> shapely.Geometry:
    """All that a floor's slabs enclose, and any void of double height beside them: what lies
    among the story's members and under the floor above, as at a mezzanine."""
    parts = [shapely.polygons(outline) for outline in outlines]
    if above is not None and members is not None and not region.covers(above):
        parts.append(hull_of(members).intersection(above))
    parts = [region, *(part for part in parts if not region.covers(part))]
    if len(parts) == 1 and _fills(region, region.convex_hull):
        return region
    joined = shapely.get_parts(shapely.union_all([part for part in parts if part.area]))
    return shapely.union_all([shapely.Polygon(part.exterior) for part in joined if part.area])


def narrowest_section(
    region: shapely.Geometry, gross: shapely.Geometry, grid: float, axis: int, within: Floats | None
) -> float:
    """The least net width of a cut along `axis`, over the plan's whole size that way.

    Only cuts that an opening or a notch shortens count, so the tip of a tapering plan does not;
    and only those between the plan points `within`, so a balcony does not.
    """
    order, hull = [1 - axis, axis], gross.convex_hull
    if _fills(region, hull):
        return 1.0
    net, whole = (_edges(shape, grid)[:, :, order] for shape in (region, hull))
    breaks = np.unique(net[:, :, 0])
    cuts = np.concatenate([breaks[:-1] + 5 * TOLERANCE, breaks[1:] - 5 * TOLERANCE])
    reach = breaks if within is None else rotated(within, -grid)[:, 1 - axis]
    cuts = np.append(cuts, [reach.min() + 5 * TOLERANCE, reach.max() - 5 * TOLERANCE])
    cuts = cuts[(cuts > reach.min() + 4 * TOLERANCE) & (cuts < reach.max() - 4 * TOLERANCE)]
    cuts = cuts[(cuts > breaks[0]) & (cuts < breaks[-1])]
    widths = _widths(net, cuts)
    shortened = widths < _widths(whole, cuts) - 2 * TOLERANCE
    return float((widths[shortened] / np.ptp(whole[:, :, 1])).min(initial=1.0))


def _fills(region: shapely.Geometry, hull: shapely.Geometry) -> bool:
    return bool(hull.area - region.area < TOLERANCE**2 / 100)


def _edges(region: shapely.Geometry, grid: float) -> Floats:
    """(n, 2, 2), with outer rings running one way and holes the other."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region)))
    points = [rotated(shapely.get_coordinates(ring), -grid) for ring in rings]
    return np.vstack([np.stack([ring[:-1], ring[1:]], axis=1) for ring in points])


def _widths(edges: Floats, cuts: Floats) -> Floats:
    widths = np.zeros(len(cuts))
    for (x0, y0), (x1, y1) in edges.tolist():
        if x0 != x1:
            crossed = (min(x0, x1) <= cuts) & (cuts < max(x0, x1))
            widths[crossed] += np.sign(x1 - x0) * (
                y0 + (y1 - y0) * (cuts[crossed] - x0) / (x1 - x0)
            )
    return np.abs(widths)
