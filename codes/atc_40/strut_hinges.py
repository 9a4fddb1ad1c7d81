"""Axial hinges: E.070's compression struts for infill, and braces of a given strength."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from codes.atc_40.limits import ENDLESS, hardening, overridden, slot_limits
from codes.atc_40.members import Member, Members, Site, line_place
from codes.atc_40.wall_hinges import masonry_backbone
from formats.request.infills import STRUT_WIDTH, Panel
from formats.units import KGF_PER_CM2
from solver.building import Building, Wall
from solver.forces.cuts import P, Places
from solver.mesh.placement import end_elevations, place
from solver.plans import footprint, members_on
from solver.pushover.gauges import Gauges
from solver.pushover.hinges import NO_GAUGE, Hinge, box_facets

_SLIDING_STRESS = 4 * KGF_PER_CM2


def strut_strength(fm: float, length: float, height: float, thickness: float) -> float:
    """E.070 art. 33: the least of crushing, diagonal tension and sliding."""
    sliding = _SLIDING_STRESS / max(1 - 0.4 * height / length, 1e-9)
    stress = min(0.12 * fm, 0.85 * math.sqrt(fm * KGF_PER_CM2), sliding)
    return stress * math.hypot(length, height) * thickness


def strut_sites(members: Members, gauges: Gauges) -> Iterator[Site]:
    building, placed = members.building, place(members.building.frames)
    placed = placed.take(
        np.flatnonzero([building.frames[own].kind == "brace" for own in placed.member])
    )
    if not len(placed.member):
        return
    numbers = gauges.on_frames(Places(placed.member, placed.story, np.zeros(len(placed.member))))
    rises = np.diff(end_elevations(building, building.frames, placed))[:, 0].tolist()
    panels = {(own.story, frozenset((own.start, own.end))): own for own in members.block.panels}
    solids = {own: _uprights(building, own) for own in {story for story, _ in panels}}
    for index, story, gauge, rise in zip(
        placed.member.tolist(), placed.story.tolist(), numbers[:, P], rises, strict=True
    ):
        frame = building.frames[index]
        where, run = (
            line_place(np.array([frame.start, frame.end])),
            math.dist(frame.start, frame.end),
        )
        if index >= len(members.block.bare.frames):
            panel = panels[story, frozenset((frame.start, frame.end))]
            axis = shapely.LineString(np.array([frame.start, frame.end]) - building.origin)
            # As with its height, members that overlap a panel take no more than half of it.
            clear = max(axis.difference(solids[story]).length, run / 2)
            member = Member("infill", story, where, frame.ref, {})
            yield _infill(member, panel, gauge, clear, run, rise)
        elif "axial" in (given := members.overrides.of_frame(frame, story)):
            yield _brace(
                Member("brace", story, where, frame.ref, given), gauge, math.hypot(run, rise)
            )


def _uprights(building: Building, story: int) -> shapely.Geometry:
    """The plan of its columns and walls."""
    upright = (m for m in members_on(building, story) if isinstance(m, Wall) or m.kind == "column")
    outlines = [shapely.Polygon(footprint(building, member)) for member in upright]
    return shapely.union_all(shapely.make_valid(outlines))


def _infill(
    member: Member, panel: Panel, gauge: int, clear: float, run: float, rise: float
) -> Site:
    """Its strength is that of the clear panel, and its strut runs from joint to joint."""
    strength = strut_strength(panel.material.strength or 1.0, clear, panel.height, panel.thickness)
    per_drift = rise * run / math.hypot(run, rise)
    shortening = strength / (panel.material.E * STRUT_WIDTH * panel.thickness)
    backbone = np.array([ENDLESS, masonry_backbone(shortening / per_drift)])
    limits = slot_limits(backbone, length=per_drift)
    hinge = Hinge(
        (NO_GAUGE, gauge, NO_GAUGE), box_facets((0.0, strength)), limits, takes_gravity=False
    )
    return Site(member, "axial", "span", hinge, per_drift)


def _brace(member: Member, gauge: int, length: float) -> Site:
    given = member.given
    strengths, backbone = (
        (given["axial"], given.get("compression") or given["axial"]),
        overridden(ENDLESS, given),
    )
    slope = hardening(min(strengths), backbone, given) / length
    limits = slot_limits(backbone, length=length)
    hinge = Hinge(
        (NO_GAUGE, gauge, NO_GAUGE), box_facets(strengths), limits, hardening=(slope, 0.0)
    )
    return Site(member, "axial", "span", hinge, length)
