"""Gaps to property lines, to neighbours, and between the blocks of one building."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely

from codes.checks import Check, at_least
from codes.e030.formulas import least_gap_formula
from codes.e030.study import NEEDS_STIFFNESS, Study
from codes.formulas import Term, compared, lines, measured, named, worked
from formats.fields import Data
from formats.request.surroundings import AXES
from formats.units import LENGTH
from solver.arrays import Floats
from solver.building import Frame
from solver.geometry import TOLERANCE, hull_of
from solver.plans import footprint, members_on

DISPLACEMENT_SHARE = 2 / 3
_NEEDS_GAP = "the gap, in building.joints"


@dataclass(frozen=True)
class Sway:
    """How far a structure moves."""

    study: Study
    displacements: Floats | None
    """(2, floors): amplified, at the worst point; None where they are unknown."""

    def up_to(self, height: float) -> Floats:
        """The largest along X and Y, up to this height above the ground."""
        if self.displacements is None:
            return np.zeros(2)
        building = self.study.building
        levels = building.levels - building.levels[building.grade]
        peaks = np.maximum.accumulate(np.hstack([np.zeros((2, 1)), self.displacements]), axis=1)
        return np.array([np.interp(height, levels, along) for along in peaks])


def least_gap(study: Study, height: float) -> float:
    return study.edition.least_gap(height, study.site.spectrum.Z, study.site.spectrum.S)


def joint_width(first: float, second: float, least: float) -> float:
    """From the two amplified displacements, and the least gap at that height."""
    return max(DISPLACEMENT_SHARE * (first + second), least)


def setback(displacement: float, least: float) -> float:
    return max(DISPLACEMENT_SHARE * displacement, least / 2)


def setbacks(sway: Sway) -> list[float]:
    study = sway.study
    return [setback(own, least_gap(study, study.height)) for own in sway.up_to(study.height)]


def boundary_checks(sway: Sway) -> Iterator[Check]:
    study, data = sway.study, sway.study.block.data
    unknown = NEEDS_STIFFNESS if sway.displacements is None else None
    for name, own, needed in zip(AXES, sway.up_to(study.height), setbacks(sway), strict=True):
        if (gap := data.get("setback", {}).get(name)) is not None:
            steps = _setback_steps(study, "emin", own, study.height)
            check = _gap_check(
                "setback", study, gap, needed, "to the property line", unknown, steps
            )
            yield replace(check, direction=name)
    for number, neighbor in enumerate(data.get("neighbors", ()), 1):
        height = min(neighbor.get("height", study.height), study.height)
        own, least = sway.up_to(height)[AXES.index(neighbor["direction"])], least_gap(study, height)
        theirs = neighbor.get("displacement")
        needed = joint_width(own, theirs or 0.0, least)
        steps = _joint_steps(study, "emin", own, theirs or 0.0, height)
        needs = unknown or ("the neighbour's displacement" if theirs is None else None)
        if neighbor.get("without_joint") and study.edition.adds_neighbors_share:
            their_gap = least_gap(study, neighbor.get("height", study.height))
            ours = setback(own, least_gap(study, study.height))
            needed, needs = max(needed, ours + setback(theirs or 0.0, their_gap)), unknown
            parts = (
                _joint_steps(study, "e0", own, theirs or 0.0, height),
                _setback_steps(study, "e1", own, study.height, "1"),
                _setback_steps(
                    study, "e2", theirs or 0.0, neighbor.get("height", study.height), "2"
                ),
            )
            width, widths = measured(needed, LENGTH, study.units), (part[-1] for part in parts)
            steps = [step for part in parts for step in part]
            steps.append(worked("emin", "max([e0], [e1] + [e2])", width, *widths))
        what = f"to {neighbor.get('name', f'neighbour {number}')}"
        check = _gap_check("separation", study, neighbor["gap"], needed, what, needs, steps)
        yield replace(check, direction=neighbor["direction"], required=bool(unknown))
    if not data.get("setback") and not data.get("neighbors"):
        along_x, along_y = (
            _setback_steps(study, f"e{name}", own, study.height)
            for name, own in zip(AXES, sway.up_to(study.height), strict=True)
        )
        x, y = (study.units.show(needed, LENGTH) for needed in setbacks(sway))
        yield Check(
            "separation",
            study.edition.clause("separation"),
            "not_evaluated",
            f"Keep at least {x} along X and {y} along Y from the property lines."
            + " That leaves out the displacements, which are unknown." * bool(unknown),
            required=False,
            needs="building.setback or building.neighbors",
            formula=lines(along_x[0]) if unknown else lines(*along_x, along_y[-1]),
        )


def joint_checks(sways: Sequence[Sway], joints: Sequence[Data]) -> Iterator[Check]:
    """Every pair of blocks: by its stated gap, or else as it is drawn."""
    for first, second in combinations(sways, 2):
        names = [first.study.block.name, second.study.block.name]
        study, height = first.study, min(first.study.height, second.study.height)
        what = f"between {names[0]} and {names[1]}"
        unknown = first.displacements is None or second.displacements is None
        stated = [joint for joint in joints if set(joint["between"]) == set(names)]
        gaps = [
            (joint["gap"], height, np.eye(2)[AXES.index(axis)] if axis else None)
            for joint in stated
            for axis in [joint.get("direction")]
        ] or _drawn_gaps(first.study, second.study, height)
        checks = []
        for gap, level, across in gaps:
            moves = [sway.up_to(level) for sway in (first, second)]
            across = np.eye(2)[np.add(*moves).argmax()] if across is None else across
            one, other = (float(across @ own) for own in moves)
            needed = joint_width(one, other, least_gap(study, level))
            steps = _joint_steps(study, "emin", one, other, level)
            check = _gap_check(
                "joint", study, gap, needed, what, NEEDS_STIFFNESS if unknown else None, steps
            )
            details = {"blocks": names, "height": study.out(level, LENGTH)}
            checks.append(replace(check, direction=AXES[across.argmax()], details=details))
        if stated:
            drawn = min(
                (gap for gap, *_ in _drawn_gaps(study, second.study, height)), default=np.inf
            )
            yield from (_against_drawing(study, check, drawn) for check in checks)
        elif checks:
            yield min(checks, key=lambda check: (check.value or 0) - (check.limit or 0))
        else:
            # Where joints are listed, a pair that cannot be measured is taken not to adjoin.
            message = f"The gap {what} cannot be measured: their plans overlap or are unknown."
            clause, details = study.edition.clause("separation"), {"blocks": names}
            listed = all(any(name in joint["between"] for joint in joints) for name in names)
            yield Check(
                "joint",
                clause,
                "not_evaluated",
                message,
                not listed,
                needs=_NEEDS_GAP,
                details=details,
            )


def _against_drawing(study: Study, check: Check, drawn: float) -> Check:
    if check.status != "pass" or study.out(drawn, LENGTH) >= (check.limit or 0.0):
        return check
    message = f"{check.message} As drawn, it is only {study.units.show(drawn, LENGTH)}."
    return replace(check, status="warning", message=message)


def _joint_steps(
    study: Study, symbol: str, first: float, second: float, height: float
) -> list[Term]:
    least, width = (
        least_gap_formula(study, height),
        joint_width(first, second, least_gap(study, height)),
    )
    result, *moves = (measured(own, LENGTH, study.units) for own in (width, first, second))
    return [least, worked(symbol, "max(2/3·([D1] + [D2]), [s])", result, *moves, least)]


def _setback_steps(
    study: Study, symbol: str, move: float, height: float, whose: str = ""
) -> list[Term]:
    least, width = (
        least_gap_formula(study, height, f"s{whose}"),
        setback(move, least_gap(study, height)),
    )
    result, D = (measured(own, LENGTH, study.units) for own in (width, move))
    return [least, worked(symbol, f"max(2/3·[D{whose}], [s{whose}]/2)", result, D, least)]


def _gap_check(
    name: str,
    study: Study,
    gap: float,
    needed: float,
    what: str,
    needs: str | None,
    steps: list[Term],
) -> Check:
    """With a displacement unknown, `needed` is a lower bound: it can fail, but cannot pass."""
    status, show = at_least(gap, needed), study.units.show
    return Check(
        name,
        study.edition.clause("separation"),
        "not_evaluated" if needs and status == "pass" else status,
        f"The gap {what} is {show(gap, LENGTH)}, and must be {'at least ' * bool(needs)}"
        f"{show(needed, LENGTH)}.",
        value=study.out(gap, LENGTH),
        limit=study.out(needed, LENGTH),
        advice=f"Widen it by {show(needed - gap, LENGTH)}." if status == "fail" else None,
        needs=needs if status == "pass" else None,
        formula=lines(
            *steps[:-1], compared(named("e", measured(gap, LENGTH, study.units)), "≥", steps[-1])
        ),
    )


def _drawn_gaps(
    first: Study, second: Study, height: float
) -> list[tuple[float, float, Floats | None]]:
    """At each floor that they share: the clear distance, the height and the direction across."""
    levels = np.unique(np.concatenate([s.building.elevations for s in (first, second)]).round(6))
    gaps: list[tuple[float, float, Floats | None]] = []
    for level in levels[(levels > 0) & (levels <= height + TOLERANCE)].tolist():
        floors = [_floor_at(study, level) for study in (first, second)]
        if not all(floor.area for floor in floors):
            return []
        if shapely.intersection(*floors).area > 0.25 * min(floor.area for floor in floors):
            return []  # each is drawn about an origin of its own
        span = np.abs(np.diff(shapely.get_coordinates(shapely.shortest_line(*floors)), axis=0)[0])
        gap = float(np.hypot(*span))
        gaps.append((gap, level, span / gap if gap > TOLERANCE else None))
    return gaps


def _floor_at(study: Study, level: float) -> shapely.Geometry:
    """The slabs and the members' outer faces on the story at this height, as the user drew them."""
    building = study.building
    story = min(int(np.searchsorted(building.elevations, level - TOLERANCE)), len(study.names) - 1)
    parts = [study.structure.plans[story].region]
    for member in members_on(building, story):
        part = hull_of(footprint(building, member))
        if isinstance(member, Frame) and member.kind != "column":
            part = part.buffer(member.section.shape.width / 2, cap_style="flat")
        parts.append(part)
    return shapely.transform(shapely.union_all(parts), lambda points: points + building.origin)
