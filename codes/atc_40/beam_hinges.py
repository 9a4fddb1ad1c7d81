"""A span's hinges: flexure at its faces and within it, and shear in each zone of its hoops."""

from collections.abc import Iterator

import numpy as np

from codes.atc_40 import backbones
from codes.atc_40.limits import ENDLESS, HARDENING, hardening, overridden, slot_limits
from codes.atc_40.members import Member, Members, Site
from codes.e060_2009 import clauses
from codes.e060_2009.beam_design import Beam
from codes.e060_2009.beams import Span
from codes.e060_2009.clauses import Concrete
from formats.fields import Data
from formats.request.reinforcement import spacings
from solver.arrays import Floats, Ints
from solver.forces.cuts import M2, M3, V2, Places
from solver.pushover.gauges import Gauges
from solver.pushover.hinges import NO_GAUGE, Hinge, box_facets

_WHERE = ("start", "span", "span", "span", "end")
_LOAD_FACTOR = 1.25
"""On the gravity shear that the design holds."""
_INSIDE = 1e-4


def beam_sites(members: Members, gauges: Gauges, designed: list[Beam] | None) -> Iterator[Site]:
    if not members.beams:
        return
    numbers = gauges.on_frames(_places(members)).reshape(len(members.beams), -1, 6)
    for index, (member, own) in enumerate(zip(members.beams, numbers, strict=True)):
        clear = float(members.spans.clear[index])
        if member.has_strength:
            yield from _given(member, own, clear)
        elif designed and (span := (beam := designed[index]).span):
            assert beam.reinforcement
            hoops = None if beam.lacks_hoops else beam.reinforcement["hoops"]
            yield from _from_bars(member, own, span, hoops, members.expected(span.web.concrete))


def _places(members: Members) -> Places:
    """Seven to a span: its ends and quarters, and then where its hoop zones stop."""
    spans, stations, shifts = members.spans, [], np.zeros((len(members.beams), 7))
    for index, member in enumerate(members.beams):
        frame = members.building.frames[spans.member[index]]
        (start, end), first = spans.faces[index], spans.first[index]
        zone = min(2 * frame.section.shape.depth, (end - start) / 2)
        wanted = np.append(np.linspace(start, end, 5), [start + zone, end - zone])
        own = spans.position[first : spans.first[index + 1]]
        stations.append(first + np.abs(own - wanted[:, None]).argmin(axis=1))
        if member.has_strength:  # such hinges are at the member's ends, and not at the faces
            length = float(np.hypot(*np.subtract(member.place["end"], member.place["start"])))
            shifts[index, [0, 4]] = np.array([-start, length - end]) * (1 - frame.rigid_zone)
    rows, places = np.concatenate(stations), spans.places
    distance = places.distance[rows] + shifts.ravel() * spans.sign[rows]
    return Places(places.member[rows], places.story[rows], distance.clip(_INSIDE))


def _given(member: Member, gauges: Ints, clear: float) -> Iterator[Site]:
    given = member.given
    moment, backbone = given["moment"], overridden(ENDLESS, given)
    facets = box_facets((moment, given.get("negative_moment") or moment), (moment, moment))
    limits, slope = slot_limits(backbone, backbone), hardening(moment, backbone, given)
    for at in (0, 4):
        watched = NO_GAUGE, gauges[at, M3], gauges[at, M2]
        yield Site(
            member, "flexure", _WHERE[at], Hinge(watched, facets, limits, hardening=(slope, slope))
        )
        if "shear" in given:
            yield _shear(member, _WHERE[at], gauges[at], given["shear"], False, clear)


def _from_bars(
    member: Member, gauges: Ints, span: Span, hoops: Data | None, expected: Concrete
) -> Iterator[Site]:
    web, clear, d = span.web, span.demand.clear, span.d
    tops = [span.with_slab(0), span.top[1], span.with_slab(2)]
    hogging, sagging = (
        [clauses.nominal_moment(face.area, web.b, face.d, expected) for face in side]
        for side in (tops, span.bottom)
    )
    swaying = HARDENING * max(hogging[0] + sagging[2], sagging[0] + hogging[2]) / clear
    shear = swaying + max(map(abs, span.demand.simple_shear[0])) / _LOAD_FACTOR
    v = backbones.shear_index(shear, web.b * d, web.concrete.fc)
    pitches = spacings(hoops) if hoops else (np.inf, np.inf)
    legs = hoops.get("legs", 2) * hoops["bar"].area if hoops else 0.0
    of_hoops = [
        min(legs * expected.fy * d / s, clauses.most_hoop_shear(web.b, d, expected))
        for s in pitches
    ]
    balanced = clauses.balanced_ratio(web.concrete) * web.b * d

    for at, zone in enumerate((0, 1, 1, 1, 2)):
        part = int(zone == 1)
        conforming = pitches[part] <= d / 3 and of_hoops[part] >= 0.75 * (
            swaying if part else shear
        )
        # The bars over a support run on past the quarter point.
        top = max((zone, (0, 0, 1, 2, 2)[at]), key=hogging.__getitem__)
        more = (span.bottom[zone].area - tops[top].area) / balanced
        rows: Floats = np.array(
            [backbones.beam_flexure(sign * more, conforming, v) for sign in (1, -1)]
        )
        backbone, strengths = overridden(rows, member.given), (sagging[zone], hogging[top])
        hinge = Hinge(
            (NO_GAUGE, gauges[at, M3], NO_GAUGE),
            box_facets(strengths),
            slot_limits(backbone),
            hardening=(hardening(min(strengths), backbone, member.given), 0.0),
        )
        yield Site(member, "flexure", _WHERE[at], hinge)
    for at, where in ((0, "start"), (4, "end"), (5, "span"), (6, "span")):
        part = int(at > 4 and clear > 4 * web.h)
        strength = member.given.get(
            "shear", clauses.concrete_shear(web.b, d, expected) + of_hoops[part]
        )
        if part or at < 5:
            yield _shear(member, where, gauges[at], strength, pitches[part] <= d / 2, clear)


def _shear(
    member: Member, where: str, gauges: Ints, strength: float, close_hoops: bool, clear: float
) -> Site:
    limits = slot_limits(backbones.beam_shear(close_hoops), length=clear)
    hinge = Hinge((NO_GAUGE, gauges[V2], NO_GAUGE), box_facets((strength, strength)), limits)
    return Site(member, "shear", where, hinge, clear)
