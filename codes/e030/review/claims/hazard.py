"""Z, U, S, the spectrum's corners, and the spectrum itself."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from codes.e030.edition import Span
from codes.e030.review.evidence import Evidence
from codes.e030.review.ledger import TABULATED, Claim
from codes.e030.review.reworked import Reworked
from codes.e030.spectrum import Spectrum
from formats.request.printed import Column
from formats.units import NUMBER, TIME
from solver.building import GRAVITY

HAZARD = ("Z", "U", "S")
CORNERS = ("Tp", "TL")
REDUCTION = ("R", "R0", "Ia", "Ip")
OF_C = (*CORNERS, "period", "CT", "C")
OF_SHEAR = (*HAZARD, *REDUCTION, *OF_C, "regular", "weight")
RESPONSE = ("drift", "minimum-shear", "setback", "separation")
"""The checks that rest on the spectrum."""


def hazard_claims(evidence: Evidence) -> Iterator[Claim]:
    study, claimed = evidence.study, evidence.claimed
    edition, spectrum, profiles = study.edition, study.site.spectrum, study.edition.soils.profiles
    zone, misprinted = study.site.zone, evidence.hazard_is_misprinted
    sources: dict[str, list[tuple[str, Span | None]]] = {
        "Z": [(f"zone {number}", Z) for number, Z in edition.zone_factors.items()],
        "U": [(f"category {name}", U) for name, U in edition.use_factors.items()],
        "S": [(f"soil {name}", profile.S.get(zone)) for name, profile in profiles.items()],
        "Tp": [(f"soil {name}", profile.Tp) for name, profile in profiles.items()],
        "TL": [(f"soil {name}", profile.TL) for name, profile in profiles.items()],
    }
    topics = {"Z": "zone", "U": "category"}
    for key, right in spectrum.parameters(study.basis.U).items():
        if key not in claimed:
            continue
        slips = [
            (f"It is the value for {source}.", float(value))
            for source, span in sources[key]
            for value in np.ravel(span or ())
        ]
        harmless = misprinted
        if key in CORNERS:
            stated = replace(spectrum, **{key: claimed[key]})
            harmless = not _differ_at_its_periods(evidence, spectrum, stated)
        elif misprinted:
            slips = [("A misprint: the author's figures use the right value.", claimed[key])]
        yield Claim(
            key,
            topics.get(key, "site"),
            key,
            claimed[key],
            right,
            dimension=TIME if key in CORNERS else NUMBER,
            needs="an edition that has it",
            slips=slips,
            tolerance=TABULATED,
            checks=RESPONSE,
            sets_forces=True,
            harmless=harmless,
        )


def _periods(evidence: Evidence) -> list[float]:
    modal = evidence.modes.period.tolist() if evidence.modes else []
    return [*(period.used for period in evidence.periods), *modal]


def _differ_at_its_periods(evidence: Evidence, one: Spectrum, other: Spectrum) -> bool:
    periods = _periods(evidence)
    return not np.allclose(one.accelerations(periods), other.accelerations(periods), TABULATED)


def spectrum_claims(evidence: Evidence, axis: int, right: Reworked) -> Iterator[Claim]:
    study, claims, (U, theirs) = evidence.study, evidence.claims(axis), evidence.author_spectrum
    R = evidence.author_R(axis)
    own = theirs.Z * U * theirs.S * GRAVITY / R
    yield Claim(
        "spectrum_scale",
        "C",
        "ZUSg/R",
        claims.get("spectrum_scale"),
        study.basis.ZUS * GRAVITY / right.R,
        axis,
        own=own,
        inputs=(*HAZARD, *REDUCTION),
        slips=[
            ("Gravity is left out.", own / GRAVITY),
            ("It has the other direction's R.", own * R / evidence.author_R(1 - axis)),
            ("It has R0 in place of R.", own * R / evidence.author_R0(axis)),
        ],
        sets_forces=True,
    )
    if not (points := claims.get("spectrum")):
        return
    periods, stated = np.array(points, float).T
    ours = study.basis.U * study.site.spectrum.accelerations(periods) / right.R
    variants = [
        (f"It has Tp = {Tp:g} s, that of soil {name}.", replace(theirs, Tp=float(Tp)))
        for name, profile in study.edition.soils.profiles.items()
        for Tp in np.ravel(profile.Tp)
    ]
    variants += [
        ("The branch past TL is left out.", replace(theirs, TL=None)),
        (
            "The rising branch is that of another edition.",
            replace(theirs, rising=not theirs.rising),
        ),
    ]
    author = U * theirs.accelerations(periods) / R
    slack = min((Sa.slack for _, Sa in points if Sa), default=0.0)
    # Where the building's longest period is short of the first point in error, nothing feels it.
    right_up_to = periods[np.abs(stated - ours) > slack + 0.01 * ours].min(initial=np.inf)
    yield Claim(
        "spectrum",
        "C",
        "Sa/g",
        Column(stated, slack),
        ours,
        axis,
        own=author,
        inputs=(*HAZARD, *CORNERS, *REDUCTION),
        slips=[
            *((text, U * variant.accelerations(periods) / R) for text, variant in variants),
            ("It is in m/s², not in g.", author * GRAVITY),
            ("It has R0 in place of R.", author * R / evidence.author_R0(axis)),
            ("It has the other direction's R.", author * R / evidence.author_R(1 - axis)),
        ],
        sets_forces=True,
        harmless=max(_periods(evidence)) <= periods[periods < right_up_to].max(initial=0.0),
        labels=periods.tolist(),
    )
