"""How the static base shear is spread over the floors, and off their centres."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from codes.e030 import static
from codes.e030.review.claims.hazard import OF_SHEAR
from codes.e030.review.evidence import Evidence
from codes.e030.review.ledger import Claim, Slips
from codes.e030.review.reworked import Reworked
from formats.request.printed import Column
from formats.units import FORCE, LENGTH
from solver.arrays import Floats, sum_from_top


def distribution_claims(
    evidence: Evidence, axis: int, right: Reworked, V: float
) -> Iterator[Claim]:
    """`V` is the author's base shear."""
    claims, period = evidence.claims(axis), evidence.periods[axis]
    top_force, T = evidence.study.edition.top_force, period.stated or period.used
    yield Claim(
        "k",
        "distribution",
        "The exponent k",
        claims.get("k"),
        1.0 if top_force else static.height_exponent(period.used),
        axis,
        own=1.0 if top_force else static.height_exponent(T),
        inputs=("period", "CT"),
        slips=[("It is not limited to the range from 1 to 2.", 0.75 + 0.5 * T)],
    )
    own = V * static.distribution(evidence.weights, evidence.elevations, T, top_force)
    if "k" in claims and not top_force:
        stated = evidence.weights * evidence.elevations ** claims["k"]
        own = V * stated / stated.sum()
    slips = [(text, V * shares) for text, shares in _misdistributions(evidence, axis, T)]
    forces = Claim(
        "static_force",
        "distribution",
        "The static force",
        claims.get("static_force"),
        right.static_shear * right.pattern,
        axis,
        FORCE,
        own=own,
        inputs=(*OF_SHEAR, "static_base_shear", "k"),
        slips=slips,
        slack=0.001 * right.static_shear * right.pattern.max(),
        sets_forces=True,
    )
    if isinstance(forces.claimed, Column):
        stated = np.abs(forces.claimed.values)
        total = float(np.nansum(stated))
        if np.isfinite(stated[evidence.first :]).all() and abs(total / V - 1) > 0.01:
            shown = [evidence.study.units.show(value, FORCE) for value in (total, V)]
            short = f"They add up to {shown[0]}, not to the base shear of {shown[1]}."
            named = [(f"{text} {short}", value) for text, value in slips]
            forces = replace(forces, slips=[*named, (short, stated)])
    yield forces
    shears = [(text, sum_from_top(np.asarray(value))) for text, value in slips]
    if isinstance(forces.claimed, Column) and np.isfinite(forces.claimed.values).all():
        own = np.abs(forces.claimed.values)
    yield replace(
        forces,
        id="static_shear",
        words="The static shear",
        claimed=claims.get("static_shear"),
        right=sum_from_top(right.static_shear * right.pattern),
        own=sum_from_top(own),
        inputs=(*forces.inputs, forces.id),
        slips=shears,
    )
    yield _eccentricity(evidence, axis)


def _eccentricity(evidence: Evidence, axis: int) -> Claim:
    if size := evidence.data.get("plan", {}).get("size"):
        along, across = (static.ACCIDENTAL_ECCENTRICITY * size[a] for a in (axis, 1 - axis))
    return Claim(
        "accidental_eccentricity",
        "eccentricity",
        "The accidental eccentricity for the earthquake",
        evidence.claims(axis).get("accidental_eccentricity"),
        across if size else evidence.study.eccentricities[:, 1 - axis].max() or None,
        axis,
        LENGTH,
        needs="the plan's size",
        slips=[("It is taken from the side along the load, not across it.", along)] if size else (),
        sets_forces=True,
    )


def _misdistributions(evidence: Evidence, axis: int, T: float) -> Slips:
    weights, elevations, building = evidence.weights, evidence.elevations, evidence.building
    top_force, other = evidence.study.edition.top_force, evidence.periods[1 - axis]
    other_T, above = other.stated or other.used, elevations > 0

    def spread(heights: Floats, period: float = T, top: bool = top_force) -> Floats:
        return static.distribution(weights, heights, period, top)

    terms, other_terms = (weights * elevations ** static.height_exponent(t) for t in (T, other_T))
    return [
        ("Story heights are used in place of elevations.", spread(building.heights * above)),
        ("The exponent k, or the force at the top, is left out.", spread(elevations, 0.0)),
        ("It has the other direction's period.", spread(elevations, other_T)),
        ("The forces are spread by another edition's rule.", spread(elevations, T, not top_force)),
        ("The forces follow the weights alone.", spread(above.astype(float), 0.0)),
        ("The stories are listed upside down.", spread(elevations)[::-1]),
        ("The elevations are listed upside down.", spread(elevations[::-1])),
        ("Elevations are measured from the foundation.", spread(building.levels[1:])),
        (
            "The other direction's terms P·h^k are divided by this direction's total.",
            other_terms / terms.sum(),
        ),
        ("The terms P·h^k are divided by the other direction's total.", terms / other_terms.sum()),
    ]
