"""One span of a beam: its section, what it must resist, and the strength of its bars and hoops."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from codes.e060_2009 import clauses
from codes.e060_2009.clauses import FRAMES, PHI_FLEXURE, PHI_SHEAR, Concrete, RuleSet
from codes.e060_2009.detailing import BEAM_LEG_PITCH, USUAL_HOOP, inset, legs_across
from formats.fields import Data
from formats.request.reinforcement import Bars, spacings

_SECOND_LAYER, _GAP = 0.03, 0.025


class Face(NamedTuple):
    """The top or the bottom bars of one zone."""

    area: float
    d: float
    moment: float
    layers: int


@dataclass(frozen=True)
class Web:
    b: float
    h: float
    concrete: Concrete
    cover: float = clauses.COVER

    @cached_property
    def d(self) -> float:
        """Of one layer of ordinary bars."""
        return max(self.h - inset(self.cover, 0.0), self.h / 10)

    @cached_property
    def core(self) -> tuple[float, float]:
        """The area within the hoop's axis, and its perimeter."""
        b, h = (
            max(side - 2 * self.cover - USUAL_HOOP.diameter, side / 10) for side in (self.b, self.h)
        )
        return b * h, 2 * (b + h)


@dataclass(frozen=True)
class BeamDemand:
    clear: float
    hogging: list[float]
    """In the first quarter of the clear span, its middle half and its last quarter."""
    sagging: list[float]
    shear: list[float]
    """Anywhere, and between the hoop zones."""
    shear_cap: list[float]
    """The same, with the earthquake multiplied."""
    simple_shear: list[tuple[float, float]]
    """The same, least and greatest, of the factored gravity load on a simple span."""
    torque: float
    redistributes: bool
    """Its torque comes from continuity alone, and so stops growing once it cracks."""
    axial: tuple[float, float]
    """The largest tension and compression."""
    hinges: tuple[bool, bool]
    rules: RuleSet | None
    """None where it is no part of a seismic frame."""
    least_depth: float
    """Below it, deflections must be computed."""
    largest_bar: float
    """What its columns can hold."""
    support_width: float = math.inf
    """Of the narrower of those that it hinges at."""
    couples: bool = False
    """It joins two concrete walls in their plane."""


@lru_cache(maxsize=8192)
def face(web: Web, bars: Bars) -> Face:
    diameter = bars.each[0].diameter
    gap, room = max(diameter, _GAP), web.b - 2 * (web.cover + USUAL_HOOP.diameter)
    layers = math.ceil(len(bars.each) / max((room + gap) // (diameter + gap), 0.25))
    d = max(web.h - inset(web.cover, diameter) - _SECOND_LAYER * (layers - 1), web.h / 10)
    return Face(bars.area, d, clauses.nominal_moment(bars.area, web.b, d, web.concrete), layers)


def design_torque(web: Web, demand: BeamDemand) -> float:
    cracking = clauses.cracking_torque(web.b, web.h, web.concrete)
    if demand.torque < cracking / 4:
        return 0.0
    return min(demand.torque, cracking) if demand.redistributes else demand.torque


def torsion_steel(web: Web, demand: BeamDemand) -> float:
    """One leg's area over the spacing."""
    return design_torque(web, demand) / (PHI_SHEAR * 2 * 0.85 * web.core[0] * web.concrete.fy)


def design_moments(web: Web, demand: BeamDemand) -> tuple[list[float], list[float]]:
    """Top and bottom. Half of any tension, and of what torsion pulls, is added to each face."""
    pull = (
        demand.axial[0] + PHI_FLEXURE * torsion_steel(web, demand) * web.core[1] * web.concrete.fy
    )
    more = pull * max(web.d - web.h / 2, 0.0)
    return [m + more for m in demand.hogging], [m + more for m in demand.sagging]


def design_shears(demand: BeamDemand, top: list[Face], bottom: list[Face]) -> list[float]:
    """Anywhere, and between the hoop zones."""
    if not (rules := demand.rules):
        return demand.shear
    start, end = demand.hinges
    one = clauses.hinging_shear(top[0].moment * start + bottom[2].moment * end, demand.clear, rules)
    other = clauses.hinging_shear(
        bottom[0].moment * start + top[2].moment * end, demand.clear, rules
    )
    hinged = [max(greatest + one, other - least) for least, greatest in demand.simple_shear]
    if rules is not FRAMES:
        hinged = list(map(min, hinged, demand.shear_cap))
    return list(map(max, hinged, demand.shear))


@dataclass(frozen=True)
class Span:
    """A span with its longitudinal bars."""

    web: Web
    demand: BeamDemand
    bars: Data

    @cached_property
    def top(self) -> list[Face]:
        return [face(self.web, bars) for bars in self.bars["top"]]

    @cached_property
    def bottom(self) -> list[Face]:
        return [face(self.web, bars) for bars in self.bars["bottom"]]

    @cached_property
    def d(self) -> float:
        return min(own.d for own in self.top + self.bottom)

    @cached_property
    def diameters(self) -> tuple[float, float]:
        groups = [
            bar.diameter
            for bars in (*self.bars["top"], *self.bars["bottom"])
            for _, bar in bars.groups
        ]
        return min(groups), max(groups)

    @cached_property
    def shears(self) -> list[float]:
        return design_shears(self.demand, self.top, self.bottom)

    @cached_property
    def concrete_shear(self) -> float:
        web = self.web
        return clauses.concrete_shear(
            web.b, self.d, web.concrete, -self.demand.axial[0] / (web.b * web.h)
        )

    @cached_property
    def torsion(self) -> float:
        return torsion_steel(self.web, self.demand)

    def with_slab(self, zone: int) -> Face:
        """Its top bars and the slab's."""
        own, web = self.top[zone], self.web
        area = own.area + (self.bars["slab"].area if "slab" in self.bars else 0.0)
        return own._replace(
            area=area, moment=clauses.nominal_moment(area, web.b, own.d, web.concrete)
        )

    def most_spacings(self, hoop: float, area: float) -> list[float]:
        """At the ends and in the middle, for hoops of this diameter and area, strength aside."""
        web, rules = self.web, self.demand.rules
        most = area / clauses.least_hoops(web.b, web.concrete)
        most = min(most, web.core[1] / 8, 0.3) if self.torsion else most
        ends, middle = (
            min(
                most,
                clauses.shear_spacing(
                    shear / PHI_SHEAR - self.concrete_shear, web.b, self.d, web.concrete
                ),
            )
            for shear in self.shears
        )
        if rules:
            ends = min(ends, clauses.beam_end_spacing(self.d, self.diameters[0], hoop, rules))
        return [ends, ends if self.demand.clear <= 4 * web.h else middle]

    def fewest_legs(self, hoop: float) -> int:
        if self.demand.rules is not FRAMES:
            return 1
        return legs_across(self.web.b - 2 * self.web.cover - hoop, BEAM_LEG_PITCH)

    def shear_strength(self, hoops: Data, spacing: float) -> float:
        """Nominal, with what is left of the hoops once they have taken the torsion."""
        web = self.web
        area = hoops.get("legs", 2) * hoops["bar"].area / spacing - 2 * self.torsion
        steel = min(
            area * web.concrete.fy * self.d, clauses.most_hoop_shear(web.b, self.d, web.concrete)
        )
        return max(self.concrete_shear + steel, 0.0)

    def steel(self, hoops: Data) -> float:
        clear, web = self.demand.clear, self.web
        along = sum(
            share * (a.area + b.area)
            for share, a, b in zip((0.25, 0.5, 0.25), self.top, self.bottom, strict=True)
        )
        ends, middle = spacings(hoops)
        count = min(4 * web.h, clear) / ends + max(clear - 4 * web.h, 0.0) / middle
        length = web.core[1] + (hoops.get("legs", 2) - 2) * (web.h - 2 * web.cover)
        return along * clear + count * length * hoops["bar"].area
