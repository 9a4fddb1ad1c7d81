"""What a pushover leaves out of a block. None of it is ever passed."""

from collections.abc import Iterator

from codes.atc_40.clauses import MODELLING, OBJECTIVE
from codes.atc_40.levels import LEVELS, Hazard, uncovered
from codes.atc_40.model import PushModel
from codes.checks import Check
from codes.e060_2009.design import Design
from formats.request.schedule import describe_place
from formats.units import Units

_UNMODELLED = {
    "joint-shear": "fails E.060 in its joint, and joints are taken as elastic",
    "wall-sliding": "fails E.060 in sliding, which no hinge follows",
    "masonry-axial": "fails E.070 under gravity, and masonry has no hinge for that",
    "masonry-columns": "lacks the confinement that its hinge takes for granted",
}


def objective_check(listed: list[Hazard], category: str) -> Check:
    if missing := uncovered(listed, category):
        own = missing[-1]
        message = (
            f"Category {category} must also meet {LEVELS[own.objective]} at {own.factor:g} times "
            "the design earthquake."
        )
        return Check(
            "objective", OBJECTIVE, "not_evaluated", message, needs="that among the hazards"
        )
    return Check(
        "objective", OBJECTIVE, "pass", f"The hazards cover category {category}'s objective."
    )


def model_checks(model: PushModel, is_designed: bool, units: Units) -> Iterator[Check]:
    """`is_designed` says that the request asks for a design, so that chosen bars will be built."""
    members, design = model.members, model.design

    def gap(name: str, message: str, needs: str) -> Check:
        return Check(name, MODELLING, "not_evaluated", message, needs=needs)

    if not model.has_gravity:
        yield gap(
            "gravity", "It was pushed with no gravity load, and so no P-delta.", '"gravity": true'
        )
    elif not model.has_p_delta:
        yield gap(
            "p-delta",
            "It was pushed without P-delta, which overstates its strength.",
            '"p_delta": true',
        )
    if not model.options.get("cracked", True):
        yield gap(
            "cracked",
            "It was pushed uncracked, which understates its displacement.",
            '"cracked": true',
        )
    if "isolation" in members.block.data:
        yield gap(
            "not-modelled",
            "It was pushed on a fixed base, without its bearings.",
            "an e031-2019 entry",
        )
    if any(pier.openings for pier in members.piers):
        yield gap(
            "not-modelled",
            "The spandrels at its walls' openings stay elastic.",
            "them drawn as beams between piers",
        )
    sheared = {site.member for site in model.sites if site.mode == "shear"}
    frames = [
        members.building.frames[own] for own in (*members.spans.member, *members.posts.member)
    ]
    owners = zip(members.every, [*frames, *members.piers], strict=True)
    if count := sum(
        own.has_strength and own not in sheared and of.material.kind != "steel"
        for own, of in owners
    ):
        yield gap(
            "hinge-shear",
            f"Members with a given moment cannot fail in shear here: {count}.",
            "shear on their hinges",
        )
    for key, unused in (
        ("hinges", members.overrides.unused),
        ("reinforcement", design.unused if design else []),
    ):
        if unused:
            message = (
                f"Entries match no member: {len(unused)}, from "
                f"{members.building.ref}/{key}/{unused[0]}."
            )
            yield gap(key, message, "each entry on a member's axis and story")
    hinged = {site.member for site in model.sites}
    if idle := [own for own in members.columns if own.given and own not in hinged]:
        message = (
            f"The column {describe_place(idle[0].place, units)} is part of its wall, and has no "
            "hinge of its own for the values that it is given."
        )
        yield gap("hinges", message, "them on the wall's hinge, or a moment with them")
    if design:
        if not is_designed and (count := chosen_bars(model, design)):
            message = (
                f"The hinges of {count} members rest on bars that were chosen here, which the "
                "building may not have."
            )
            yield gap(
                "reinforcement",
                message,
                "their reinforcement, or an e060-2009 entry to design them",
            )
        for message in _unmodelled(model, design, units):
            yield gap("not-modelled", message, "a stronger member, or an assessment made elsewhere")


def chosen_bars(model: PushModel, design: Design) -> int:
    members = model.members
    pairs = zip(members.every, design.members, strict=True)
    return sum(
        bool(rated.reinforcement) and not rated.given and not own.has_strength
        for own, rated in pairs
    )


def _unmodelled(model: PushModel, design: Design, units: Units) -> list[str]:
    """One message for each kind."""
    members, found = model.members, dict[str, str]()
    for own, rated in zip(members.every, design.members, strict=True):
        name = (
            f"The {own.type} {describe_place(own.place, units)} on "
            f"{members.building.stories[own.story].name}"
        )
        for rating in (
            rating for rating in rated.ratings if rating.status in ("fail", "not_evaluated")
        ):
            if rating.check in _UNMODELLED:  # a given moment mends none of these
                found.setdefault(rating.check, f"{name} {_UNMODELLED[rating.check]}.")
            elif (
                rating.check == "not-designed"
                and not own.has_strength
                and "spandrel" not in rating.what
            ):
                found.setdefault(rating.what, f"{name}: {rating.what}.")
    return list(found.values())
