"""A pier's hinges: axial load with bending at its cuts, shear over its height, and bending out of
its plane, which would otherwise lend the building a strength without end."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from codes.atc_40 import backbones
from codes.atc_40.column_hinges import CRUSHING
from codes.atc_40.limits import ENDLESS, hardening, overridden, slot_limits
from codes.atc_40.members import Member, Members, Site
from codes.e060_2009 import clauses
from codes.e060_2009.wall_design import WallPier
from codes.e060_2009.wall_sections import WallCage
from codes.e060_2009.walls import Panel
from formats.request.reinforcement import mesh_area
from solver.arrays import Floats, Ints
from solver.forces.cuts import M2, M3, V2, P
from solver.forces.piers import Pier
from solver.forces.stacks import stacks
from solver.pushover.gauges import Gauges, free_band
from solver.pushover.hinges import NO_GAUGE, UNLIMITED, Hinge, box_facets, hull_facets

MASONRY_DRIFT = 1 / 200
_SAFE_SHARE = 0.75
"""Of the drift at which masonry is lost: its limit for life safety."""
_CONFINING_DIAMETERS, _SHEAR_SHAPE = 8, 1.2


@dataclass(frozen=True)
class _Strength:
    facets: Floats | None = None
    moment: float = 0.0
    """Under gravity."""
    flexure: Floats = field(default_factory=ENDLESS.copy)
    shear: float | None = None
    fails_in_shear: bool = False
    pull: float = 0.0
    """Of its own vertical bars."""


def wall_sites(
    members: Members, gauges: Gauges, designed: list[WallPier] | None, hinged: set[Member]
) -> Iterator[Site]:
    """`hinged` holds the columns that have hinges of their own out of a wall's plane."""
    if not (piers := members.piers):
        return
    own = {
        (int(frame), c.story)
        for frame, c in zip(members.posts.member, members.columns, strict=True)
        if c in hinged
    }
    webs = [
        replace(p, columns=tuple(c for c in p.columns if (c, p.story) not in own)) for p in piers
    ]
    cuts, across, shears = gauges.on_piers(piers), gauges.on_piers(webs), gauges.along_piers(piers)
    strengths = [
        _strength(members, member, designed[index] if designed else None, load)
        for index, (member, load) in enumerate(
            zip(members.walls, members.pier_loads(piers), strict=True)
        )
    ]
    parts = zip(
        members.walls,
        piers,
        strengths,
        stacks(members.block.bare, piers),
        members.pier_loads(webs),
        strict=True,
    )
    for index, (member, pier, strength, stacked, load) in enumerate(parts):
        height = float(members.building.heights[pier.story])
        # Judged apart, the hinges on the two faces of a floor would each show half of its rotation.
        zones = [index, *[None] * (len(cuts[index]) - 2), stacked.above]
        yield from _flexure(member, pier, strength, cuts[index], zones, height)
        low, high = free_band(pier, height)
        if strength.shear and pier.material.kind == "masonry":
            yield _masonry(member, pier, strength.shear, int(shears[index]), high - low)
        elif strength.shear:
            watched = cuts[index][0, P], int(shears[index]), NO_GAUGE
            yield from _shear(member, pier, strength, watched, high - low)
        force = max(
            strength.pull + load,
            pier.length * pier.thickness * height * pier.material.unit_weight,
            1.0,
        )
        block = force / (0.85 * (pier.material.strength or np.inf) * pier.length)
        moment = force * max(pier.thickness - block, pier.thickness / 2) / 2
        for gauge in across[index][:, M2]:
            hinge = Hinge((NO_GAUGE, gauge, NO_GAUGE), box_facets((moment, moment)), slot_limits())
            yield Site(member, "minor", "span", hinge)


def _strength(members: Members, member: Member, wall: WallPier | None, load: float) -> _Strength:
    shear = member.given.get("shear")
    if moment := member.given.get("moment"):
        shear = shear or (_cracking_shear(wall) if wall else None)
        return _Strength(box_facets((moment, moment)), moment, shear=shear)
    if not (wall and wall.panel):
        return _Strength(shear=shear or (_cracking_shear(wall) if wall else None))
    blade, demand = wall.panel.blade, wall.panel.demand
    expected = members.expected(blade.concrete)
    panel = Panel(replace(blade, concrete=expected), demand, wall.panel.bars)
    steel = mesh_area(panel.bars["horizontal"]) * blade.length * expected.fy
    shear = shear or min(
        panel.concrete_shear + steel, clauses.most_wall_shear(blade.web_area, expected)
    )
    shaken = wall.effects.quake[:, :, [V2, M3]].max(axis=1)
    force, turning = shaken[shaken[:, 0].argmax()].tolist()
    plastic = panel.cage.greatest_moment(*demand.seismic_axial) * force / max(turning, 1.0)
    v = backbones.shear_index(min(plastic, shear), blade.web_area, blade.concrete.fc)
    return _Strength(
        _facets(panel.cage),
        panel.cage.greatest_moment(load, load),
        backbones.wall_flexure(_is_confined(wall.panel), v)[:, None],
        shear,
        plastic > shear,
        panel.cage.own_steel * expected.fy,
    )


def _cracking_shear(wall: WallPier) -> float | None:
    """E.070's Vm, which only masonry has."""
    found = wall.figures.get("Vm", (None,))[0]
    return found if isinstance(found, float) else None


def _is_confined(panel: Panel) -> bool:
    """ASCE 41 asks for closer hoops than E.060 does."""
    hoops, reach = panel.bars.get("hoops"), panel.bars.get("confined_length", 0.0)
    needed = clauses.confined_length(
        panel.cage.neutral_axis(panel.demand.seismic_axial[1]), panel.blade.length
    )
    return bool(
        hoops
        and reach >= needed
        and hoops["spacing"] <= _CONFINING_DIAMETERS * panel.end_bars[0] + 1e-9
    )


@lru_cache(maxsize=256)
def _facets(cage: WallCage) -> Floats:
    surface = cage.surfaces[0]
    levels = np.array([*range(0, 30, 2), *range(30, len(surface.loads), 5)])
    moments = surface.contours[levels, :, 0]
    return hull_facets(np.column_stack([np.repeat(-surface.loads[levels], 2), moments.ravel()]))


def _loads(pier: Pier, shares: tuple[float, float]) -> tuple[float, float]:
    squash = (pier.material.strength or 1.0) * pier.length * pier.thickness
    return shares[0] * squash, shares[1] * squash


def _flexure(
    member: Member,
    pier: Pier,
    strength: _Strength,
    cuts: Ints,
    zones: list[int | None],
    height: float,
) -> Iterator[Site]:
    if strength.facets is None:
        return
    backbone = overridden(strength.flexure, member.given)
    limits = slot_limits(
        backbone, crushing=UNLIMITED if member.has_strength else CRUSHING * pier.length
    )
    slope, loads = (
        hardening(strength.moment, backbone, member.given),
        _loads(pier, backbones.WALL_LOADS),
    )
    for gauges, zone, (z, _) in zip(cuts, zones, pier.cuts(height), strict=True):
        hinge = Hinge(
            (gauges[P], gauges[M3], NO_GAUGE),
            strength.facets,
            limits,
            loads,
            (slope, 0.0),
            bears=True,
            zone=zone,
        )
        yield Site(member, "flexure", "foot" if z < height / 2 else "top", hinge)


def _shear(
    member: Member, pier: Pier, strength: _Strength, gauges: tuple[int, int, int], height: float
) -> Iterator[Site]:
    """Where shear governs, a second hinge in series gives the cracked branch up to yield."""
    shear = strength.shear or 0.0
    limits = slot_limits(backbones.wall_shear()[:, None], length=height)
    loads = _loads(pier, backbones.SHEAR_WALL_LOADS)
    yield Site(
        member,
        "shear",
        "span",
        Hinge(gauges, box_facets((shear, shear)), limits, loads, bears=True),
        height,
    )
    elastic = shear / (pier.material.G * pier.length * pier.thickness)
    if strength.fails_in_shear and elastic < backbones.WALL_YIELD_DRIFT:
        cracking = backbones.WALL_CRACKING * shear
        slope = (shear - cracking) / ((backbones.WALL_YIELD_DRIFT - elastic) * height)
        hinge = Hinge(
            gauges, box_facets((cracking, cracking)), slot_limits(), hardening=(slope, 0.0)
        )
        yield Site(member, "minor", "span", hinge)


def masonry_backbone(elastic_drift: float) -> Floats:
    """Flat from cracking to E.070's repairable drift, and then lost."""
    lost, safe = (max(share * MASONRY_DRIFT - elastic_drift, 0.0) for share in (1, _SAFE_SHARE))
    return np.array([lost, lost, 0.0, 0.0, safe, lost])


def _masonry(member: Member, pier: Pier, shear: float, gauge: int, height: float) -> Site:
    material, area = pier.material, pier.length * pier.thickness
    flexibility = 4 * (height / pier.length) ** 2 / material.E + _SHEAR_SHAPE / material.G
    # A slender pier's own bending is no damage, so it never counts for more than half the drift.
    elastic = min(shear / area * flexibility, MASONRY_DRIFT / 2)
    backbone = overridden(masonry_backbone(elastic), {} if member.has_strength else member.given)
    hinge = Hinge(
        (NO_GAUGE, gauge, NO_GAUGE),
        box_facets((shear, shear)),
        slot_limits(backbone, length=height),
        bears=True,
    )
    return Site(member, "shear", "span", hinge, height)
