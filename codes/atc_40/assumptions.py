"""What a pushover took for granted, and what its pass does not cover."""

from collections.abc import Iterator

from codes.atc_40.coverage import chosen_bars
from codes.atc_40.model import PushModel
from codes.e030.study import Basis

SCOPE = (
    "A pass covers the structure's drifts, hinges and lateral strength at each performance point, "
    "under one load pattern along each direction. It does not cover non-structural elements, "
    "joints, splices and anchorage, diaphragms, foundations, masonry out of its plane, "
    "pounding, or E.030's own verdict. It does not replace the responsible engineer."
)
_PATTERNS = {
    "mode": "weight times the main mode's shape",
    "code": "E.030's static forces",
    "uniform": "weight",
}


def demand_assumptions(basis: Basis, behavior: str, is_given: bool) -> Iterator[str]:
    yield f"The demand is {basis.edition.norm}'s elastic spectrum, with U = {basis.U:g} and R = 1."
    if basis.U > 1:
        yield 'Importance counts twice, in U and in the objective. "U": 1 leaves only the second.'
    if not is_given:
        why = (
            "concrete that meets E.060" if behavior == "B" else "a building not shown to be ductile"
        )
        yield f"Its behaviour is of type {behavior}, that of {why} under long shaking."


def model_assumptions(model: PushModel) -> Iterator[str]:
    options, members = model.options, model.members
    yield (
        f"Forces follow {_PATTERNS[options.get('pattern', 'mode')]}, at the centres of mass, "
        "with no accidental eccentricity. The main mode turns the curve into a spectrum."
    )
    if model.has_gravity:
        yield (
            "The seismic weight acts first, and stays."
            + " P-delta keeps its axial loads." * model.has_p_delta
        )
    if options.get("cracked", True):
        yield "Concrete is cracked as ASCE 41-13 says, with a tenth of its stiffness in torsion."
    if any(slab.plate and slab.plate.model != "membrane" for slab in members.building.all_slabs):
        yield "Slabs lend the frames no stiffness or strength in bending."
    if design := model.design:
        fc, fy = members.expected_factors["concrete"], members.expected_factors["steel"]
        yield (
            f"Hinges are ASCE 41-13's, at the members' faces, with {fc:g}·f'c and {fy:g}·fy, and "
            "harden by a tenth. A column's shear keeps the specified strengths. Hoops have 135° "
            "hooks, bars are fully anchored, and slab bars count only where they are given."
        )
        if count := chosen_bars(model, design):
            yield f"The bars of {count} members are those that E.060's design chose."
        if count := sum(own.lacks_hoops for own in design.members):
            yield f"The {count} members whose bars are given without hoops have none."
    if any(own.has_strength for own in members.every):
        yield (
            "A given moment holds at the member's ends, whatever its axial load. Such a member "
            "neither crushes nor yields within its span."
        )
    if any(pier.material.kind == "masonry" for pier in members.piers):
        yield "Confined masonry yields in shear at E.070's Vm, and is lost at a drift of 1/200."
    if members.block.panels:
        yield (
            "Infill is E.070's strut, from joint to joint and in compression only, and is "
            "lost at a drift of 1/200. Its thrust against the columns' ends is not followed."
        )
