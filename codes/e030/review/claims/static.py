"""The weight, the period and the static base shear."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from codes.e030 import static
from codes.e030.review.claims.distribution import distribution_claims
from codes.e030.review.claims.hazard import OF_C, OF_SHEAR
from codes.e030.review.evidence import Evidence
from codes.e030.review.ledger import TABULATED, Claim
from codes.e030.review.reworked import Reworked
from codes.e030.spectrum import PLATEAU
from codes.e030.systems import CT_WITH_CORES
from formats.request.printed import figure, rounding_slack
from formats.units import FORCE, TIME
from solver.building import GRAVITY

MODEL_WEIGHT_TOLERANCE = 0.03
_USUAL_GRAVITIES = (9.8, 9.807, 9.81)


def weight_claims(evidence: Evidence) -> Iterator[Claim]:
    study, claimed, weights = evidence.study, evidence.claimed, evidence.weights
    is_sum = all(story.weight for story in study.building.stories)
    slack = sum(rounding_slack(study.out(w, FORCE)) for w in weights) * study.units.size(FORCE)
    # A weight that comes from masses carries its author's g, and often the base's share too.
    totals = evidence.weight + np.array([0.0, evidence.data.get("base_weight", 0.0)])
    yield Claim(
        "weight",
        "weight",
        "The weight P",
        claimed.get("weight"),
        evidence.weight,
        dimension=FORCE,
        also=[total * g / GRAVITY for total in totals for g in (GRAVITY, *_USUAL_GRAVITIES)]
        if "base_weight" in evidence.data or slack < 1e-7 * evidence.weight
        else (),
        slips=[
            ("It is the mass, not the weight.", evidence.weight / GRAVITY),
            ("The top floor is left out.", weights[evidence.first : -1].sum()),
            ("The basements are left out.", weights[study.building.grade :].sum()),
            *[("The stories' weights do not add up to it.", claimed.get("weight", 0.0))] * is_sum,
        ],
        tolerance=0.0 if is_sum else MODEL_WEIGHT_TOLERANCE,
        slack=slack,
        sets_forces=True,
    )
    yield Claim(
        "live_share",
        "weight",
        f"The share of live load in category {study.basis.category}",
        claimed.get("live_share"),
        static.live_shares(study.basis.category)["floor"],
        slips=[("It is that of category C, so every weight is low.", 0.25)],
        tolerance=TABULATED,
        sets_forces=True,
    )
    yield Claim(
        "eccentricity",
        "eccentricity",
        "The accidental eccentricity",
        claimed.get("eccentricity"),
        static.ACCIDENTAL_ECCENTRICITY,
        tolerance=TABULATED,
        sets_forces=True,
    )


def period_claims(evidence: Evidence, axis: int) -> Iterator[Claim]:
    study, claims, period = evidence.study, evidence.claims(axis), evidence.periods[axis]
    choice, modes = study.systems[axis], evidence.modes
    yield Claim(
        "CT",
        "period",
        f"CT of {choice.name}",
        claims.get("CT"),
        choice.CT,
        axis,
        needs="a system that has one",
        also=[CT_WITH_CORES] * (choice.name == "rc-frame" and not choice.layout),
        tolerance=TABULATED,
    )
    fundamental = [(modes and modes.fundamental(along)) or np.nan for along in (axis, 1 - axis)]
    yield Claim(
        "period",
        "period",
        "The period for the static shear",
        claims.get("period"),
        period.used if period.verified else None,
        axis,
        TIME,
        larger_is_safer=False,
        needs="the submitted modes, or a model",
        own=evidence.elevations[-1] / claims["CT"] if "CT" in claims else None,
        inputs=("CT",),
        slips=[
            (
                "It is the modal period without the factor 0.85, which holds unless the partitions "
                "are isolated or modelled.",
                fundamental[0],
            ),
            ("It is the other direction's.", fundamental[1]),
            ("It is the other direction's.", fundamental[1] * study.partition_factor),
            ("The basements are counted in hn.", study.building.levels[-1] / (choice.CT or np.inf)),
        ],
        sets_forces=True,
    )


def shear_claims(evidence: Evidence, axis: int, right: Reworked) -> Iterator[Claim]:
    study, claims, (U, theirs) = evidence.study, evidence.claims(axis), evidence.author_spectrum
    period, floor = evidence.periods[axis], study.edition.least_C_over_R
    T, R, ZUS = period.stated or period.used, evidence.author_R(axis), theirs.Z * U * theirs.S
    R = R if evidence.stated_R(axis) else right.R
    C, P = claims.get("C", theirs.static_C(T)), evidence.claimed.get("weight", evidence.weight)
    common = Claim("", "base_shear", "", None, None, axis, inputs=OF_SHEAR, sets_forces=True)
    yield replace(
        common,
        id="C",
        topic="C",
        words="C",
        claimed=claims.get("C"),
        right=right.C,
        own=theirs.static_C(T),
        inputs=OF_C,
        slips=[
            ("It is 2.5·Tp/T at a period where that does not hold.", PLATEAU * theirs.Tp / T),
            ("The plateau is used past Tp.", PLATEAU),
            (
                "The rising branch is used, which is not for the static shear.",
                1 + 7.5 * T / theirs.Tp,
            ),
        ],
    )
    yield replace(
        common,
        id="C_over_R",
        words="C/R",
        claimed=claims.get("C_over_R"),
        right=right.C / right.R,
        own=C / R,
        also=[max(right.C / right.R, floor)],
    )
    own = static.base_shear(ZUS, C, R, 1.0, floor)
    slips = [
        (f"The floor of {floor:g} on C/R is left out.", ZUS * C / R),
        ("It has R0 in place of R.", ZUS * C / evidence.author_R0(axis)),
        ("It has the other direction's R.", ZUS * C / evidence.author_R(1 - axis)),
        ("U is left out.", own / U),
        ("S is left out.", own / theirs.S),
        ("The floor on C/R is another edition's.", ZUS * 0.11),
        ("The floor on C/R is another edition's.", ZUS * 0.125),
    ]
    yield replace(
        common,
        id="shear_coefficient",
        words="ZUCS/R",
        claimed=claims.get("shear_coefficient"),
        right=right.static_shear / evidence.weight,
        own=own,
        slips=slips,
    )
    shear = replace(
        common,
        id="static_base_shear",
        words="The static base shear",
        claimed=claims.get("static_base_shear"),
        right=right.static_shear,
        dimension=FORCE,
        own=own * P,
        slips=[(text, value * P) for text, value in slips],
    )
    yield shear
    yield from _applied_shear(evidence, axis, right, shear)
    yield from distribution_claims(evidence, axis, right, claims.get("static_base_shear", own * P))


def _applied_shear(evidence: Evidence, axis: int, right: Reworked, shear: Claim) -> Iterator[Claim]:
    """The base shear that the static load case really has."""
    case, period = evidence.cases[axis].get("static"), evidence.periods[axis]
    if not case or not (applied := case.base_shear(evidence.from_foundation)):
        return
    study, stated = evidence.study, shear.claimed
    by_period = [
        static.base_shear(
            study.basis.ZUS,
            study.site.spectrum.static_C(T),
            right.R,
            evidence.weight,
            study.edition.least_C_over_R,
        )
        for T in (evidence.period_by_height(axis), *evidence.computed_periods(axis))
        if T and not period.stated
    ]
    unknown_period = not period.stated and not evidence.computed_periods(axis)
    on_plateau = right.C == PLATEAU and applied >= 0.99 * right.static_shear
    agrees = abs(applied / right.static_shear - 1) < 0.02
    mismatch = "The load case does not hold the base shear that the report works out."
    yield replace(
        shear,
        id="applied_base_shear",
        words="The static case's base shear",
        claimed=figure(applied / case.scale),
        right=None if unknown_period and not (on_plateau or agrees) else right.static_shear,
        needs="the period that it was made with, or the modes",
        own=stated if isinstance(stated, float) else shear.own,
        inputs=(*OF_SHEAR, "static_base_shear"),
        also=by_period,
        slips=[*shear.slips, *[(mismatch, applied / case.scale)] * (stated is not None)],
        tolerance=0.02 if study.building.is_story_model else MODEL_WEIGHT_TOLERANCE,
        case=case.name,
    )
