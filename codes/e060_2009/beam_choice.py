"""Bars and hoops for a line of spans, and the size that a failing span would need."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate, pairwise

from codes.e060_2009 import clauses
from codes.e060_2009.beam_ratings import beam_ratings
from codes.e060_2009.beams import BeamDemand, Span, Web, design_moments, face
from codes.e060_2009.clauses import FRAMES, PHI_FLEXURE, PHI_SHEAR, RuleSet
from codes.e060_2009.detailing import COMFORTABLE, SIZE_STEP, larger, rounded_spacing, spaced
from codes.e060_2009.ratings import passes
from formats.fields import Data
from formats.request.reinforcement import BARS, Bar, Bars
from formats.units import LENGTH, Units

_SIZES = tuple(BARS[name] for name in ("3/8", "1/2", "5/8", "3/4", "1"))
_HOOPS = tuple(
    (BARS[name], legs)
    for name, legs in (("3/8", 2), ("1/2", 2), ("3/8", 4), ("1/2", 4), ("1/2", 6))
)
_WIDEST_GAP, _MOST_BARS = 0.3, 80
_ATTRACTED = 1.1
"""A deeper beam draws more of the earthquake's moment, so its size is advised with this margin."""
_HANDLING = 0.6e-4
"""What placing one more bar is worth, as an area of steel."""


def choose_bars(web: Web, line: Sequence[BeamDemand]) -> list[Data]:
    """One size of bar runs along the line, and two spans share the bars over their support."""
    needs = [[m / PHI_FLEXURE for side in design_moments(web, own) for m in side] for own in line]
    rules = FRAMES if any(own.rules is FRAMES for own in line) else None
    hardest, largest = max(map(max, needs)), min(own.largest_bar for own in line)

    def unfitness(bar: Bar) -> tuple[float, bool, bool]:
        ladder, strengths = _ladder(web, bar, rules)
        shortfall = hardest / strengths[-1] if hardest > strengths[-1] else 0.0
        unfit = not _fits(web, ladder[0], rules)
        return shortfall + 100 * unfit, bar.diameter > largest, bar is _SIZES[0]

    def placed(bar: Bar) -> tuple[float, list[Bars], list[list[int]]]:
        ladder, strengths = _ladder(web, bar, rules)
        rungs = _rungs(strengths, needs, line)
        cost = sum(len(ladder[rung].each) for own in rungs for rung in own) * (bar.area + _HANDLING)
        crowded = face(web, ladder[max(map(max, rungs))]).layers > 1
        return cost * (1 + 0.2 * crowded), ladder, rungs

    ranks = {bar: unfitness(bar) for bar in _SIZES}
    fittest = (bar for bar, rank in ranks.items() if rank == min(ranks.values()))
    _, ladder, rungs = min(map(placed, fittest), key=lambda option: option[0])
    return [
        {"top": tuple(ladder[r] for r in own[:3]), "bottom": tuple(ladder[r] for r in own[3:])}
        for own in rungs
    ]


def choose_hoops(span: Span) -> Data:
    fy, found = span.web.concrete.fy, {}
    shears = [max(shear / PHI_SHEAR - span.concrete_shear, 0.0) for shear in span.shears]
    needed = [shear / (fy * span.d) + 2 * span.torsion + 1e-12 for shear in shears]
    for bar, usual in _HOOPS:
        if usual > 2 and span.web.b < 0.08 * usual:
            break
        legs = max(usual, span.fewest_legs(bar.diameter))
        limits = span.most_spacings(bar.diameter, legs * bar.area)
        ends, middle = (
            min(limit, legs * bar.area / own) for limit, own in zip(limits, needed, strict=True)
        )
        found = {"bar": bar, "legs": legs, "spacing": rounded_spacing(ends)}
        found["middle_spacing"] = rounded_spacing(
            ends if span.demand.clear <= 4 * span.web.h else middle
        )
        if ends >= min(COMFORTABLE, limits[0]):
            break
    return found


def beam_remedy(web: Web, demand: BeamDemand, given: bool, units: Units) -> str:
    """The lightest section that passes under the same forces, at most three widths deep."""
    sizes = {
        (larger(web.b, wider), larger(web.h, deeper))
        for wider in range(12)
        for deeper in range(-6, 16)
    }
    sizes = {
        (b, h)
        for b, h in sizes
        if 4 * SIZE_STEP <= h <= max(3 * b, web.h) and (h >= web.h or 4 * web.h > demand.clear)
    }
    for b, h in [(web.b, web.h), *sorted(sizes, key=lambda size: (size[0] * size[1], size[1]))]:
        trial = replace(web, b=b, h=h)
        more = _ATTRACTED if h > web.h else 1.0
        own = replace(demand, hogging=[more * moment for moment in demand.hogging])
        span = Span(trial, own, bars := choose_bars(trial, [own])[0])
        if h >= demand.least_depth and passes(beam_ratings(span, hoops := choose_hoops(span))):
            if (b, h) != (web.b, web.h):
                size = f"{units.show(b, LENGTH)} by {units.show(h, LENGTH)}"
                return f"A section of {size} would do, under the same forces."
            if given:
                top, bottom = (
                    max(bars[side], key=lambda own: own.area) for side in ("top", "bottom")
                )
                ties = f"{hoops['legs']} legs of {spaced(hoops, units)}"
                return f"The section would do with up to {top} on top, {bottom} below, and {ties}."
    return "No section of a like size would do. Change the span, or add walls that relieve it."


def _fits(web: Web, bars: Bars, rules: RuleSet | None) -> bool:
    own = face(web, bars)
    return own.layers <= 2 and own.area <= clauses.most_steel(web.b, own.d, web.concrete, rules)


@lru_cache(maxsize=2048)
def _ladder(web: Web, bar: Bar, rules: RuleSet | None) -> tuple[list[Bars], list[float]]:
    """Each count of this bar from the least steel to the most, and the strength reached by then."""
    cracking, ladder = 1.2 * clauses.cracking_moment(web.b, web.h, web.concrete), list[Bars]()
    for count in range(max(math.ceil((web.b - 2 * web.cover) / _WIDEST_GAP), 1) + 1, _MOST_BARS):
        own = face(web, bars := Bars(((count, bar),)))
        if not _fits(web, bars, rules):
            break
        least = own.area >= clauses.least_steel(web.b, own.d, web.concrete)
        if (
            least
            and PHI_FLEXURE * own.moment >= cracking
            and (not ladder or own.moment > face(web, ladder[-1]).moment)
        ):
            ladder.append(bars)
    ladder = ladder or [Bars(((_MOST_BARS if bar is _SIZES[0] else 2, bar),))]
    return ladder, list(accumulate((face(web, bars).moment for bars in ladder), max))


def _rungs(
    strengths: list[float], needs: list[list[float]], line: Sequence[BeamDemand]
) -> list[list[int]]:
    """For each span, the top bars of its three zones and then the bottom ones."""
    last = len(strengths) - 1
    rungs = [[bisect_left(strengths, need, 0, last) for need in own] for own in needs]
    while True:
        before = sum(map(sum, rungs))
        for left, right in pairwise(rungs):
            left[2] = right[0] = max(left[2], right[0])
            left[5] = right[3] = max(left[5], right[3])
        for own, demand in zip(rungs, line, strict=True):
            if demand.rules:
                floor = bisect_left(strengths, strengths[max(own[0], own[2], own[3], own[5])] / 4)
                own[:] = [max(rung, floor) for rung in own]
                for zone in (0, 2):
                    sagging = demand.rules.sagging_share * strengths[own[zone]]
                    own[zone + 3] = max(own[zone + 3], bisect_left(strengths, sagging))
        if sum(map(sum, rungs)) == before:
            return rungs
