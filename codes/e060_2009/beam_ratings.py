"""One span of a beam against its bars and hoops."""

import math
from functools import cache

from codes.e060_2009 import clauses
from codes.e060_2009.beams import (
    BeamDemand,
    Span,
    Web,
    design_moments,
    design_torque,
)
from codes.e060_2009.clauses import FRAMES, PHI_FLEXURE, PHI_SHEAR
from codes.e060_2009.detailing import least_hoop
from codes.e060_2009.ratings import Rating, unrated
from formats.fields import Data
from formats.request.reinforcement import spacings
from formats.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS

_ZONES = ("near an end", "in its middle", "near an end")


def beam_ratings(span: Span, hoops: Data | None) -> list[Rating]:
    return [*_size(span.web, span.demand), *_bars(span), *_hoops(span, hoops)]


def _size(web: Web, demand: BeamDemand) -> list[Rating]:
    found = [
        Rating(
            "beam-deflection",
            "the depth that needs no deflection check",
            demand.least_depth,
            web.h,
            LENGTH,
            "warning",
        )
    ]
    if demand.axial[1] > clauses.LIGHT_AXIAL * web.concrete.fc * web.b * web.h:
        found.append(unrated("beam-flexure", "its compression is a column's"))
    narrowest = Rating("beam-size", "the least width", max(0.25, web.h / 4), web.b, LENGTH)
    if demand.couples:
        # The norm waives a coupling beam's width where an analysis shows it to be stable.
        why = "it couples walls, and is so narrow that its lateral stability must be shown"
        found.append(narrowest if narrowest.status == "pass" else unrated("beam-size", why))
    elif demand.rules is FRAMES:
        widest = clauses.widest_beam(demand.support_width, web.h)
        found.append(narrowest)
        found.append(
            Rating("beam-size", "the width that its support allows", web.b, widest, LENGTH)
        )
        if all(demand.hinges):
            found.append(
                Rating(
                    "beam-size",
                    "four depths within the clear span",
                    4 * web.h,
                    demand.clear,
                    LENGTH,
                )
            )
    return found


def _bars(span: Span) -> list[Rating]:
    web, demand, rules = span.web, span.demand, span.demand.rules
    concrete, faces = web.concrete, span.top + span.bottom
    hogging, sagging = design_moments(web, demand)
    moments = hogging + sagging
    worst = max(range(6), key=lambda zone: moments[zone] / faces[zone].moment)
    lightest, heaviest = min(faces), max(faces)
    found = [
        Rating(
            "beam-flexure",
            _flexure(worst),
            moments[worst],
            PHI_FLEXURE * faces[worst].moment,
            MOMENT,
            terms=faces[worst],
        ),
        Rating(
            "beam-steel",
            "the most steel",
            heaviest.area,
            clauses.most_steel(web.b, heaviest.d, concrete, rules),
            AREA,
            terms=heaviest,
        ),
        Rating("beam-steel", "layers of bars", max(own.layers for own in faces), 2, NUMBER),
    ]
    cracking = 1.2 * clauses.cracking_moment(web.b, web.h, concrete)
    # Outside a seismic frame, a third more than is needed waives the minimum.
    for own, moment in [(lightest, math.inf)] if rules else zip(faces, moments, strict=True):
        if PHI_FLEXURE * own.moment < 4 / 3 * moment:
            found.append(
                Rating(
                    "beam-steel",
                    "the least steel",
                    clauses.least_steel(web.b, own.d, concrete),
                    own.area,
                    AREA,
                    terms=own,
                )
            )
            found.append(
                Rating(
                    "beam-steel",
                    "1.2 times the cracking moment",
                    cracking,
                    PHI_FLEXURE * own.moment,
                    MOMENT,
                )
            )
    if rules:
        ends = [zone for zone, hinges in zip((0, 2), demand.hinges, strict=True) if hinges]
        for zone in ends:
            needed = rules.sagging_share * span.top[zone].moment
            found.append(
                Rating(
                    "beam-steel",
                    "the least sagging strength at a face",
                    needed,
                    span.bottom[zone].moment,
                    MOMENT,
                )
            )
        largest = max(faces[zone + side].moment for zone in ends for side in (0, 3))
        found.append(
            Rating(
                "beam-steel",
                "a quarter of a face's strength anywhere",
                largest / 4,
                lightest.moment,
                MOMENT,
            )
        )
        fewest = min(len(bars.each) for bars in (*span.bars["top"], *span.bars["bottom"]))
        found.append(Rating("beam-steel", "continuous bars", 2, fewest))
    return found


@cache
def _flexure(zone: int) -> str:
    return f"the {'hogging' if zone < 3 else 'sagging'} moment {_ZONES[zone % 3]}"


def _hoops(span: Span, hoops: Data | None) -> list[Rating]:
    web, demand, d = span.web, span.demand, span.d
    most = PHI_SHEAR * (span.concrete_shear + clauses.most_hoop_shear(web.b, d, web.concrete))
    found = [
        Rating(
            "beam-shear", "the shear that its section can ever take", span.shears[0], most, FORCE
        )
    ]
    if span.torsion:
        twisting = design_torque(web, demand) * web.core[1] / (1.7 * web.core[0] ** 2)
        stress = math.hypot(demand.shear[0] / (web.b * d), twisting)
        found.append(
            Rating(
                "beam-shear", "the stress of shear with torsion", stress, most / (web.b * d), STRESS
            )
        )
    if demand.couples and clauses.needs_diagonals(
        span.shears[0], demand.clear, web.b, web.h, web.concrete
    ):
        why = "it couples walls, and the diagonal bars that its shear needs are not designed"
        found.append(unrated("not-designed", why))
    if not hoops:
        return [*found, unrated("beam-shear", "its bars are given without hoops")]
    bar = hoops["bar"]
    limits = span.most_spacings(bar.diameter, hoops.get("legs", 2) * bar.area)
    places = ("at its ends", "in its middle")[: 1 + (demand.clear > 4 * web.h)]
    for where, spacing, limit, shear in zip(
        places, spacings(hoops), limits, span.shears, strict=False
    ):
        found.append(
            Rating(
                "beam-shear",
                f"the shear {where}",
                shear,
                PHI_SHEAR * span.shear_strength(hoops, spacing),
                FORCE,
            )
        )
        found.append(Rating("beam-hoops", f"the hoops' spacing {where}", spacing, limit, LENGTH))
    if demand.rules:
        least = least_hoop(span.diameters[1], demand.rules).diameter
        found.append(Rating("beam-hoops", "the hoops' least diameter", least, bar.diameter, LENGTH))
    if demand.rules is FRAMES:
        fewest = span.fewest_legs(bar.diameter)
        found.append(Rating("beam-hoops", "the number of legs", fewest, hoops.get("legs", 2)))
    return found
