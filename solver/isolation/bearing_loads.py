"""How a building's weight reaches its bearings."""

from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from solver.arrays import Floats, sum_by
from solver.building import Building, Frame, Support
from solver.geometry import Point, hull_of
from solver.statics import LoadCase
from solver.structure import Structure
from solver.weights import Masses

_SAMPLES = 80


def nearest_bearings(bearings: Floats, points: Floats, weights: Floats) -> Floats:
    """Each weight goes to the bearing nearest to it, shared where two are as near. A plane of
    corrections then brings their resultant under that of the weights."""
    distance, nearest = KDTree(bearings).query(points, [1, 2, 3, 4][: len(bearings)])
    ties = distance <= distance[:, :1] + 1e-6
    shares = weights[:, None] * ties / ties.sum(axis=1, keepdims=True)
    loads = sum_by(nearest.ravel(), shares.ravel(), len(bearings))
    return _balanced(loads, bearings, weights @ points) if loads.any() else loads


def _balanced(loads: Floats, bearings: Floats, moment: Floats) -> Floats:
    taking = np.abs(loads) + 0.01 * np.abs(loads).mean()
    arms = bearings - np.average(bearings, axis=0, weights=taking)
    lacking = moment - loads @ bearings
    return loads + taking * (arms @ np.linalg.solve(arms.T * taking @ arms, lacking))


def spread_over(region: shapely.Geometry, center: Floats, bearings: Floats) -> Floats:
    """Each bearing's share of a weight that covers a region, with its resultant at `center`."""
    region = region if region.area else hull_of(bearings)
    low, high = np.reshape(region.bounds, (2, 2))
    steps = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
    points = low + (high - low) * np.dstack(np.meshgrid(steps, steps)).reshape(-1, 2)
    inside = shapely.intersects_xy(region, *points.T)
    points = points[inside] if inside.any() else points
    shares = nearest_bearings(bearings, points, np.full(len(points), 1 / len(points)))
    return _balanced(shares, bearings, center)


def on_base_beams(
    building: Building, beams: tuple[Frame, ...], bearings: list[tuple[str, Point, float]]
) -> Building:
    """The building on a base that is rigid only in plan. Each bearing is a ref, a place and a
    vertical stiffness."""
    inf = np.inf
    supports = [Support(building.ref, (inf, inf, 0.0, 0.0, 0.0, inf))]
    supports += [Support(ref, (inf, inf, k, 0.0, 0.0, inf), (at, at)) for ref, at, k in bearings]
    frames = (*building.frames, *beams)
    return replace(building, frames=frames, supports=tuple(supports), lumped_mass=True)


def compressions(structure: Structure, bearings: Floats, cases: list[LoadCase]) -> Floats:
    """(bearings, cases), in a building made by `on_base_beams`."""
    xyz = structure.mesh.model.xyz
    nodes = KDTree(xyz).query(np.column_stack([bearings, np.zeros(len(bearings))]))[1]
    return np.column_stack([s.reactions()[nodes, 2] for s in structure.statics.solve(cases)])


def sway_compressions(structure: Structure, masses: Masses, bearings: Floats) -> Floats:
    """As `Superstructure.axial`. A floor's torque is a force less the same force moved aside."""
    cases = []
    for floor in np.eye(len(masses.weight)):
        cases += [structure.load_case(masses, floor, way) for way in np.eye(2)]
        cases.append(structure.load_case(masses.shifted(np.array([1.0, 0.0])), floor, np.eye(2)[1]))
    along_x, along_y, aside = (
        compressions(structure, bearings, cases).T.reshape(-1, 3, len(bearings)).transpose(1, 0, 2)
    )
    torque, (x, y) = aside - along_y, masses.center.T[:, :, None]
    about_origin = np.stack([along_x + y * torque, along_y - x * torque, torque], axis=1)
    return about_origin.reshape(-1, len(bearings)).T
