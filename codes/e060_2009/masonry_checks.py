"""E.070's rules for a masonry building: each story's strength, its density of walls, its height."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from codes.checks import Check, Clause, at_least, at_most
from codes.e030.systems import SIGNIFICANT_SHARE
from codes.e060_2009.actions import Actions
from codes.e060_2009.masonry import (
    rate_masonry,
)
from codes.e060_2009.masonry_clauses import (
    MOST_HEIGHT,
    MOST_STORIES,
    SEVERE_R,
    SHORTEST,
    least_density,
)
from codes.e060_2009.ratings import MASONRY_NORM
from codes.e060_2009.wall_design import WallPier
from codes.formulas import compared, lines, measured, named, worked
from formats.request.surroundings import AXES
from formats.units import AREA, FORCE, LENGTH


def masonry_checks(actions: Actions, walls: Sequence[WallPier]) -> Iterator[Check]:
    """Rates the masonry walls. The concrete ones must have been designed."""
    strengths = rate_masonry(actions, walls)
    strengths |= {wall: wall.panel.concrete_shear for wall in walls if wall.panel}
    counted = [wall for wall in strengths if wall.pier.length >= SHORTEST - 1e-6]
    for axis, choice in enumerate(actions.study.systems):
        share = choice.layout.material_shares.get("masonry", 0.0) if choice.layout else 0.0
        if choice.name == "masonry" or share >= SIGNIFICANT_SHARE:
            yield from _story_strengths(actions, axis, {wall: strengths[wall] for wall in counted})
        if choice.name == "masonry":
            yield from _density(actions, axis, counted)
    if any(choice.name == "masonry" for choice in actions.study.systems):
        yield _height(actions)


def _along(actions: Actions, wall: WallPier, axis: int) -> float:
    assert actions.study.uprights
    turn = math.atan2(*wall.pier.along[::-1]) - math.radians(
        actions.study.uprights.grid + 90 * axis
    )
    return math.cos(turn) ** 2


def _story_strengths(
    actions: Actions, axis: int, strengths: dict[WallPier, float]
) -> Iterator[Check]:
    study, units = actions.study, actions.study.units
    # On a turned grid, X and Y are not the walls' directions, and the larger shear stands for both.
    axes = [axis] if study.aligned is study else [0, 1]
    shears = np.max(
        [q.demands[own].shear * study.systems[own].R0 for q in actions.earthquakes for own in axes],
        axis=0,
    )
    for story in sorted({wall.story for wall in strengths if not wall.panel}):
        strength = sum(
            own * _along(actions, wall, axis)
            for wall, own in strengths.items()
            if wall.story == story
        )
        shear = float(shears[story]) / SEVERE_R
        status = at_least(strength, shear)
        yield Check(
            "masonry-strength",
            Clause(MASONRY_NORM, "26.4"),
            status,
            f"On {study.names[story]} the walls resist {units.show(strength, FORCE)}, against the "
            f"severe earthquake's {units.show(shear, FORCE)}.",
            direction=AXES[axis],
            story=study.names[story],
            value=study.out(strength, FORCE),
            limit=study.out(shear, FORCE),
            formula=compared(
                named("ΣVm", measured(strength, FORCE, units)),
                "≥",
                named("VE", measured(shear, FORCE, units)),
            ),
            advice=f"Add walls for {units.show(shear - strength, FORCE)} more."
            if status == "fail"
            else None,
        )


def _density(actions: Actions, axis: int, walls: Sequence[WallPier]) -> Iterator[Check]:
    study, building = actions.study, actions.study.building
    story, moduli = (
        building.grade,
        [w.material.E for w in building.walls if w.material.kind == "masonry"],
    )
    if not moduli or story >= len(building.stories):
        return
    area = sum(
        own.length
        * own.thickness
        * _along(actions, wall, axis)
        * (own.material.E / max(moduli) if wall.panel else 1.0)
        for wall in walls
        if (own := wall.pier).story == story
    )
    floor = float(max(plan.region.area for plan in actions.structure.plans[story:]))
    least = least_density(study.basis.ZUS, len(building.stories) - story)
    density, status = area / max(floor, 1e-9), at_least(area, least * floor)
    thickness = min(w.thickness for w in building.walls if w.material.kind == "masonry")
    lacking = study.units.show((least * floor - area) / thickness, LENGTH)
    more = f"Add {lacking} of wall {study.units.show(thickness, LENGTH)} thick."
    areas = (measured(own, AREA, study.units) for own in (area, floor))
    factors = (
        study.site.spectrum.Z,
        study.basis.U,
        study.site.spectrum.S,
        len(building.stories) - story,
    )
    yield Check(
        "masonry-density",
        Clause(MASONRY_NORM, "19.2b"),
        status,
        f"Walls along {AXES[axis].upper()} cover {density:.4f} of the floor; the least is "
        f"{least:.4f}.",
        direction=AXES[axis],
        story=study.names[story],
        value=density,
        limit=least,
        formula=compared(
            worked("", "[ΣL·t]/[Ap]", density, *areas),
            "≥",
            worked("", "[Z]·[U]·[S]·[N]/56", least, *factors),
        ),
        advice=more if status == "fail" else None,
    )


def _height(actions: Actions) -> Check:
    study = actions.study
    count = len(study.names) - study.building.grade
    height, most = (measured(own, LENGTH, study.units) for own in (study.height, MOST_HEIGHT))
    return Check(
        "masonry-height",
        Clause(MASONRY_NORM, "27"),
        at_most(max(count / MOST_STORIES, study.height / MOST_HEIGHT), 1.0),
        f"It has {count} stories and is {study.units.show(study.height, LENGTH)} tall. Confined "
        "masonry may have 5 and 15 m.",
        value=count,
        limit=MOST_STORIES,
        formula=lines(
            compared(named("N", count), "≤", MOST_STORIES),
            compared(named("hn", height), "≤", most),
        ),
    )
