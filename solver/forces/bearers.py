"""The beams, walls and columns that bear one level, in plan."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree, Voronoi

from solver.arrays import Floats, Ints, expand_ranges
from solver.geometry import TOLERANCE, hull_of, rotated
from solver.plans import REACH

GAUSS = 0.5 + np.array([-1, 1]) / np.sqrt(12)
PATCH, _MOST_PATCHES = 0.3, 32
ON_BEARER = 0.02
NOTHING = 1e-9


@dataclass(frozen=True, eq=False)
class Bearers:
    ends: Floats
    """(bearers, 2, 2) in plan. A column's two ends are one point."""

    @cached_property
    def length(self) -> Floats:
        return np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)

    @cached_property
    def patches(self) -> tuple[Ints, Floats]:
        """The stretches of uniform slab load: each one's bearer, and its two fractions."""
        counts = np.ceil(self.length / PATCH - 1e-6).clip(1, _MOST_PATCHES).astype(np.intp)
        bearer, step = expand_ranges(np.zeros(len(counts), np.intp), counts)
        return bearer, (step[:, None] + np.arange(2)) / counts[bearer, None]

    def at(self, bearer: Ints, fraction: Floats) -> Floats:
        along = fraction[..., None]
        return self.ends[bearer, 0] * (1 - along) + self.ends[bearer, 1] * along

    def behind(
        self, bearer: int, fraction: float, load: float, moment: Floats, floor: shapely.Geometry
    ) -> tuple[int, float, float, Floats] | None:
        """An overhang is held down by the slab behind it, and presses so much harder on its own
        bearer. Gives the next bearer, the fraction along it, that force and the moment left."""
        if self.length[bearer] <= TOLERANCE:
            return None
        start, end = self.ends[bearer]
        outwards = (end - start)[::-1] * (-1, 1) / self.length[bearer]
        outwards *= np.sign(outwards @ moment)
        if (overhang := float(outwards @ moment)) <= NOTHING:
            return None
        at, degrees = start + fraction * (end - start), np.degrees(np.arctan2(*-outwards[::-1]))
        x, fractions = crossings(rotated(self.ends - at, -degrees), 0.0)
        # A bearer nearer than the load is would give way, and the slab would reach past it.
        x = np.where(x > max(overhang / max(load, NOTHING), ON_BEARER), x, np.inf)
        if not np.isfinite(span := x[other := int(x.argmin())]):
            return None
        back = shapely.LineString(at - np.outer([0, span - min(REACH, span / 2)], outwards))
        if not floor.covers(back):
            return None
        return other, float(fractions[other]), overhang / span, moment - overhang * outwards

    @cached_property
    def middles(self) -> tuple[Ints, Floats]:
        return self.patches[0], self.patches[1].mean(axis=1)

    @cached_property
    def sites(self) -> Floats:
        return self.at(*self.middles)

    @cached_property
    def site_tree(self) -> KDTree:
        return KDTree(self.sites)

    @cached_property
    def panels(self) -> tuple[np.ndarray, shapely.Geometry]:
        """What the bearers cut their convex outline into, and all that lies beyond it."""
        hull = hull_of(self.ends.reshape(-1, 2))
        lines = [*shapely.linestrings(self.ends[self.length > TOLERANCE])]
        lines += [hull.boundary] if hull.area else []
        panels = shapely.get_parts(shapely.polygonize([shapely.union_all(lines, grid_size=1e-6)]))
        around = hull.envelope.buffer(1000, quad_segs=1)
        return panels, around.difference(shapely.union_all(panels))

    @cached_property
    def cells(self) -> tuple[shapely.STRtree, Ints]:
        """The cells and their patches. A site just inside each end of a patch parts it from the
        next at that very end, however unlike their lengths."""
        bearer, fractions = self.patches
        inset = np.minimum(ON_BEARER / self.length[bearer, None].clip(1e-9), np.diff(fractions) / 4)
        sites = self.at(bearer[:, None], fractions + inset * (1, -1)).reshape(-1, 2)
        sites, first = np.unique(sites.round(6), axis=0, return_index=True)
        # Four far sites close every cell, so that any slab within the plan is covered.
        far = sites.mean(axis=0) + (1000 + 10 * np.ptp(sites)) * np.array(
            [[-1, -1], [1, -1], [1, 1], [-1, 1]]
        )
        diagram = Voronoi(np.vstack([sites, far]))
        rings = [diagram.regions[region] for region in diagram.point_region[: len(sites)]]
        cell = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
        corners = shapely.linestrings(diagram.vertices[np.concatenate(rings)], indices=cell)
        return shapely.STRtree(shapely.convex_hull(corners)), first // 2

    def nearest_to(self, points: Floats) -> Ints:
        return self.patches[0][self.site_tree.query(points)[1]]

    def patch_at(self, bearer: Ints, fraction: Floats) -> Ints:
        own, fractions = self.patches
        return (
            np.searchsorted(own + fractions[:, 0], bearer + fraction.clip(0, 1 - 1e-9), "right") - 1
        )


def crossings(ends: Floats, y: float) -> tuple[Floats, Floats]:
    """Where each line crosses this y, and at what fraction of it; NaN where it does not."""
    rise = ends[:, 1, 1] - ends[:, 0, 1]
    fraction = (y - ends[:, 0, 1]) / np.where(np.abs(rise) > TOLERANCE, rise, np.nan)
    fraction[~(np.abs(fraction - 0.5) <= 0.5 + 1e-9)] = np.nan
    return ends[:, 0, 0] + fraction * (ends[:, 1, 0] - ends[:, 0, 0]), fraction
