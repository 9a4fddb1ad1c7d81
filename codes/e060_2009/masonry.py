"""A confined masonry wall under E.070: its thickness, axial stress, cracking and columns."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import shapely

from codes.e060_2009.actions import Actions
from codes.e060_2009.masonry_clauses import (
    MODERATE_R,
    SHORTEST,
    UNCRACKED,
    cracking_shear,
    diagonal_strength,
    least_thickness,
    most_axial_stress,
    slenderness_factor,
    widest_panel,
)
from codes.e060_2009.ratings import Rating, passes, unrated
from codes.e060_2009.wall_design import WallPier
from formats.units import FORCE, LENGTH, NUMBER, STRESS, Units
from solver.arrays import Floats
from solver.building import Building
from solver.forces.cuts import M3, V2, P
from solver.forces.piers import IN_LINE, Pier
from solver.plans import on_story, plan_ends

_COLLAR_DEPTH = 0.2


def rate_masonry(actions: Actions, walls: Sequence[WallPier]) -> dict[WallPier, float]:
    """Gives the shear that cracks each masonry wall."""
    strengths = {
        wall: _rate(actions, wall) for wall in walls if wall.pier.material.kind == "masonry"
    }
    building = actions.structure.building
    confining = {story: _confining(building, story) for story in {own.story for own in strengths}}
    for wall in strengths:
        if wall.pier.length >= SHORTEST - 1e-6:
            _rate_columns(wall, *confining[wall.story], float(building.heights[wall.story]))
    return strengths


def _rate(actions: Actions, wall: WallPier) -> float:
    study, pier, effects = actions.study, wall.pier, wall.effects
    reductions = [choice.R0 for choice in study.systems]
    reductions += [max(reductions)] * (len(effects.quake) - 2)
    moderate = effects.quake.max(axis=1) * np.array(reductions)[:, None] / MODERATE_R
    shear, moment = moderate[moderate[:, V2].argmax(), [V2, M3]].tolist()
    area, clear = (
        pier.length * pier.thickness,
        float(study.building.heights[pier.story]) - _COLLAR_DEPTH,
    )
    weight = max(-float((effects.dead + effects.counted)[0, P]), 0.0)
    stress = -float((effects.dead + effects.live[0])[:, P].min()) / area
    alpha, fm = slenderness_factor(shear, pier.length, moment), pier.material.strength or 0.0
    of_masonry = cracking_shear(diagonal_strength(pier.material), alpha, area, 0.0)
    strength = cracking_shear(diagonal_strength(pier.material), alpha, area, weight)
    thinnest = least_thickness(clear, study.site.zone)
    wall.ratings += [
        Rating(
            "masonry-thickness",
            "the least thickness",
            thinnest,
            pier.thickness,
            LENGTH,
            terms=(clear,),
        ),
        Rating(
            "masonry-axial",
            "the service stress",
            stress,
            most_axial_stress(fm, clear, pier.thickness),
            STRESS,
            terms=(fm, clear),
        ),
        Rating(
            "masonry-cracking",
            "the shear of the moderate earthquake",
            shear,
            UNCRACKED * strength,
            FORCE,
            terms=(strength, diagonal_strength(pier.material), alpha, weight),
        ),
    ]
    uncracked = pier.thickness * (shear / UNCRACKED - strength + of_masonry) / of_masonry
    wall.remedy = partial(_remedy, max(thinnest, uncracked), stress * pier.thickness, fm, clear)
    wall.figures |= {
        "Ve": (shear, FORCE),
        "Vm": (strength, FORCE),
        "alpha": (alpha, NUMBER),
        "axial_stress": (stress, STRESS),
    }
    return strength


def _confining(building: Building, story: int) -> tuple[Floats, Floats]:
    """The axes of a story's concrete columns and walls, and how far the concrete reaches."""
    columns = [own for own in on_story(building.frames, story) if own.kind == "column"]
    columns = [own for own in columns if own.material.kind == "concrete"]
    walls = [own for own in on_story(building.walls, story) if own.material.kind == "concrete"]
    sizes = [min(own.section.shape.width, own.section.shape.depth) for own in columns]
    sizes += [own.thickness for own in walls]
    return plan_ends(building, [*columns, *walls]).reshape(-1, 2, 2), np.array(sizes) / 2


def _confined_at(pier: Pier, axes: Floats, reach: Floats) -> list[float]:
    """How far along it each of those stands, in order. One at an end stands at that end."""
    line, members = shapely.linestrings(pier.ends), shapely.convex_hull(shapely.multipoints(axes))
    near = shapely.distance(line, members) <= reach + IN_LINE
    places = shapely.get_coordinates(shapely.shortest_line(line, members[near]))[::2]
    along, reach = (places - pier.ends[0]) @ pier.along, reach[near] + IN_LINE
    along = np.where(
        along <= reach, 0.0, np.where(along >= pier.length - reach, pier.length, along)
    )
    return sorted(along.tolist())


def _rate_columns(wall: WallPier, axes: Floats, reach: Floats, height: float) -> None:
    check, length, widest = "masonry-columns", wall.pier.length, widest_panel(height)
    if not len(axes) or not (places := _confined_at(wall.pier, axes, reach)):
        wall.ratings.append(unrated(check, "it is taken as confined, but no column is drawn in it"))
        return
    apart = float(np.diff([0.0, *places, length]).max())
    found = [
        Rating(check, "the ends that need a column", 2, (0.0 in places) + (length in places)),
        Rating(check, "the distance between its columns", apart, widest, LENGTH, terms=(height,)),
    ]
    if not passes(found):
        thicker = None if passes(wall.ratings) else wall.remedy
        wall.remedy = partial(_more_columns, widest, thicker)
    wall.ratings += found


def _more_columns(widest: float, also: Callable[[Units], str | None] | None, units: Units) -> str:
    apart = units.show(widest, LENGTH)
    advice = f"No wall is confined without a column at each end, and one at least every {apart}."
    return f"{advice} {also(units)}" if also else advice


def _remedy(thinnest: float, load: float, fm: float, clear: float, units: Units) -> str:
    for cm in range(math.ceil(thinnest * 100 - 1e-6), 39):
        if load <= most_axial_stress(fm, clear, cm / 100) * cm / 100:
            return f"A thickness of {units.show(cm / 100, LENGTH)} would do, under the same forces."
    return "No usual thickness would do. Make it of concrete, or add walls that relieve it."
