"""How a slab's load is shared among the bearers of its level.

A load keeps its moment as well as its force. Where that lifts a bearer, the lift is put on its
joints, so that no beam counts on relief from a load that may be absent.
"""

from dataclasses import dataclass

import numpy as np
import shapely

from solver.arrays import Floats, Ints
from solver.forces.bearers import GAUSS, NOTHING, ON_BEARER, PATCH, Bearers, crossings
from solver.geometry import rotated
from solver.plans import REACH

_MOST_TILT = 0.5
"""A panel that would need its reactions changed by more than this share to balance overhangs."""


@dataclass(frozen=True)
class Shares:
    """Of a unit load per area."""

    patches: Floats
    joints: Floats
    """(bearers, 2, 3): at each end, a downward force and its first moments along X and Y."""


def two_way(bearers: Bearers, region: shapely.Geometry, floor: shapely.Geometry) -> Shares:
    """The area that is nearest to each patch, which cuts a bay along lines at 45 degrees.

    `floor` is all the slabs of the level. Each of its panels is balanced on its own bearers.
    """
    count = len(bearers.sites)
    areas, lifts, moments = np.zeros(count), np.zeros(count), np.zeros((count, 2))
    panels, beyond = bearers.panels
    shapely.prepare(region)
    for panel in panels[shapely.intersects(region, panels)]:
        for whole in shapely.get_parts(shapely.intersection(panel, floor)):
            if not (part := shapely.intersection(whole, region)).area:
                continue
            patch, area, moment = nearest = _nearest(bearers, part)
            np.add.at(areas, patch, area)
            around = nearest if whole.area - part.area < NOTHING else _nearest(bearers, whole)
            if (tilt := _tilt(bearers, *around)) is None:
                np.add.at(moments, patch, moment)
            else:
                change = tilt @ moment.sum(axis=0)
                np.add.at(areas, around[0], change.clip(0))
                np.add.at(lifts, around[0], change.clip(max=0))
    patch, area, moment = _nearest(bearers, shapely.intersection(region, beyond))
    np.add.at(areas, patch, area)
    np.add.at(moments, patch, moment)
    shares = _balanced(bearers, areas, moments, floor)
    _to_joints(shares.joints, *bearers.middles, np.outer(lifts, [1, 0, 0]))
    return shares


def one_way(
    bearers: Bearers, region: shapely.Geometry, degrees: float, floor: shapely.Geometry
) -> Shares:
    """Strips along this direction span between bearers, as far as `floor` runs unbroken, and
    overhang the last. A strip that meets none leans on the patch nearest to it."""
    turned_floor = shapely.transform(floor, lambda points: rotated(points, -degrees))
    region = shapely.transform(region, lambda points: rotated(points, -degrees))
    low, high = np.reshape(region.bounds, (2, 2))
    ends = rotated(bearers.ends, -degrees)
    bearer, fractions = bearers.patches
    marks = ends[bearer, :1, 1] + fractions * np.diff(ends[bearer, :, 1])
    marks = np.concatenate(
        [
            marks.ravel(),
            shapely.get_coordinates(region)[:, 1],
            np.arange(low[1], high[1], PATCH),
        ]
    )
    marks = np.unique(marks.clip(low[1], high[1]).round(9))
    # Two lines a strip give the moment of its sloping ends exactly.
    across = (marks[:-1, None] + np.outer(np.diff(marks), GAUSS)).ravel()
    width = np.repeat(np.diff(marks) / 2, 2)
    spans, strip = _solid(region, across)
    runs, run_strip = _solid(turned_floor, across)
    found = []
    for (first, last), own in zip(spans, strip, strict=True):
        y, run = across[own], runs[run_strip == own]
        run = run[(run[:, 0] <= last) & (run[:, 1] >= first)]
        x, fraction = crossings(ends, y)
        met = np.flatnonzero(
            (x >= run.min(initial=first) - REACH) & (x <= run.max(initial=last) + REACH)
        )
        if len(met):
            met = met[np.argsort(x[met])]
            length, at = _lever_rule(x[met], first, last)
            patch = bearers.patch_at(met, fraction[met])
            moment = np.column_stack([at, length * y])
        else:
            limits = np.linspace(first, last, int((last - first) / PATCH) + 2)
            length = np.diff(limits)
            middles = np.column_stack([limits[1:] - length / 2, np.full(len(length), y)])
            patch = bearers.site_tree.query(rotated(middles, degrees))[1]
            moment = middles * length[:, None]
        found.append((patch, length * width[own], moment * width[own]))
    areas, moments = np.zeros(len(bearers.sites)), np.zeros((len(bearers.sites), 2))
    for patch, area, moment in found:
        np.add.at(areas, patch, area)
        np.add.at(moments, patch, moment)
    moments = rotated(moments, degrees) - areas[:, None] * bearers.sites
    return _balanced(bearers, areas, moments, floor)


def _nearest(bearers: Bearers, region: shapely.Geometry) -> tuple[Ints, Floats, Floats]:
    """The patches that are nearest to some of it, those areas, and their first moments."""
    tree, owner = bearers.cells
    near = tree.query(region, "intersects")
    cells = shapely.intersection(tree.geometries[near], region)
    area = shapely.area(cells)
    patch, cells, area = owner[near][area > 0], cells[area > 0], area[area > 0]
    arms = shapely.get_coordinates(shapely.centroid(cells)) - bearers.sites[patch]
    return patch, area, arms * area[:, None]


def _tilt(bearers: Bearers, patch: Ints, area: Floats, moment: Floats) -> Floats | None:
    """(patches, 2): the reactions that a unit first moment adds to a panel, which vary linearly
    across it. None where its bearers do not surround it."""
    if area.sum() < NOTHING:
        return None
    arms = bearers.sites[patch] - area @ bearers.sites[patch] / area.sum()
    inertia = arms.T @ (arms * area[:, None])
    if np.linalg.eigvalsh(inertia)[0] < area.sum() * ON_BEARER**2:
        return None
    tilt = arms @ np.linalg.inv(inertia)
    if np.abs(tilt @ moment.sum(axis=0)).max() > _MOST_TILT:
        return None
    return tilt * area[:, None]


def _balanced(bearers: Bearers, areas: Floats, moments: Floats, floor: shapely.Geometry) -> Shares:
    """`moments` are the first moments about each patch of what overhangs it."""
    (bearer, fraction), joints = bearers.middles, np.zeros((len(bearers.ends), 2, 3))
    for own in np.flatnonzero(np.linalg.norm(moments, axis=1) > NOTHING):
        if behind := bearers.behind(bearer[own], fraction[own], areas[own], moments[own], floor):
            other, along, force, moments[own] = behind
            areas[own] += force
            joints[other, :, 0] -= force * np.array([1 - along, along])
    _to_joints(joints, bearer, fraction, np.pad(moments, ((0, 0), (1, 0))))
    return Shares(areas, joints)


def _to_joints(joints: Floats, bearer: Ints, fraction: Floats, loads: Floats) -> None:
    np.add.at(joints, bearer, np.column_stack([1 - fraction, fraction])[..., None] * loads[:, None])


def _solid(region: shapely.Geometry, across: Floats) -> tuple[Floats, Ints]:
    """From what x to what x the region runs at each of these y, and which y that is."""
    low, _, high, _ = region.bounds
    lines = np.stack(np.broadcast_arrays([low - 1, high + 1], across[:, None]), axis=2)
    parts, strip = shapely.get_parts(
        shapely.intersection(shapely.linestrings(lines), region), return_index=True
    )
    solid = shapely.length(parts) > 0
    return shapely.bounds(parts[solid])[:, [0, 2]], strip[solid]


def _lever_rule(supports: Floats, first: float, last: float) -> tuple[Floats, Floats]:
    """Each support's part of a unit load from `first` to `last`, and that part's first moment."""
    limits = np.concatenate([[first], supports.clip(first, last), [last]])
    load, middle = np.diff(limits), (limits[1:] + limits[:-1]) / 2
    onward = load[1:-1] * (middle[1:-1] - supports[:-1]) / np.diff(supports).clip(NOTHING)
    parts = np.append(load[1:-1] - onward, load[-1]) + np.append(load[0], onward)
    moments = parts * supports
    for end in (0, -1):
        moments[end] += load[end] * (middle[end] - supports[end])
    return parts, moments
