"""Every column of a block: its bars from the top down, its hoops, and how it rates."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from codes.e060_2009.actions import Actions, Effects
from codes.e060_2009.beam_design import Beam
from codes.e060_2009.cages import Cage, Profile, cage_of
from codes.e060_2009.clauses import Concrete
from codes.e060_2009.column_choice import choose_cage, choose_hoops, shear_steel
from codes.e060_2009.column_demands import column_demands
from codes.e060_2009.column_joints import (
    axis_in,
    column_joint_ratings,
    mark_weak,
    strong_column_ratings,
    wanted_moments,
)
from codes.e060_2009.column_lines import Column, post_nodes, unrated_columns
from codes.e060_2009.column_ratings import column_ratings
from codes.e060_2009.columns import ColumnDemand, Shaft, column_steel, magnified
from codes.e060_2009.coverage import why_not_designed
from codes.e060_2009.detailing import WEAK_STORY, larger, spaced
from codes.e060_2009.ratings import passes, unrated
from formats.errors import Fault, InputError
from formats.fields import Data
from formats.request.reinforcement import KEYS
from formats.request.schedule import Schedule
from formats.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, Units
from solver.building import Material
from solver.forces.posts import Posts

_MOST_GROWTH = 24


def design_columns(
    actions: Actions, posts: Posts, effects: Effects, beams: Sequence[Beam], schedule: Schedule
) -> list[Column]:
    if not len(posts.member):
        return []
    block, nodes = actions.study.block, post_nodes(actions.structure.mesh.model, posts)
    columns = unrated_columns(actions, posts, nodes, beams)
    given = {column: schedule.of_frame(column.frame, column.story) or {} for column in columns}
    demands, designed = column_demands(actions, posts, nodes, columns, effects), []

    @cache
    def profile_of(ref: str, material: Material) -> Profile:
        return Profile.of(block.sections[ref], Concrete.of(material))

    for column, demand in sorted(demands, key=lambda pair: -pair[0].story):
        if why := why_not_designed(column.frame, block):
            column.ratings = [unrated("not-designed", why)]
        else:
            profile = profile_of(column.frame.section.ref, column.frame.material)
            column.shaft = _with_bars(column, profile, demand, given[column])
            designed.append((column, column.shaft))
        actions.pause()
    for column, shaft in designed:
        mark_weak(column, shaft)
    for column, shaft in designed:
        _rate(column, shaft, given[column], block.sections[column.frame.section.ref])
    return columns


def _with_bars(column: Column, profile: Profile, demand: ColumnDemand, given: Data) -> Shaft:
    moments, column.ratings = magnified(profile, demand)
    if given:
        return Shaft(_given_cage(column, profile, given), demand, moments)
    return choose_cage(profile, demand, moments, wanted_moments(column, profile, demand))


def _rate(column: Column, shaft: Shaft, given: Data, section: Data) -> None:
    cage, above = shaft.cage, column.above
    least = [0.0, 0.0]
    if above and above.shaft and above.reinforcement:
        upper = shear_steel(above.shaft.cage.profile, above.reinforcement["hoops"])
        least = [
            WEAK_STORY * upper[axis_in(above, column, axis)] / cage.profile.depths[axis]
            for axis in (0, 1)
        ]
    hoops = given.get("hoops") or choose_hoops(shaft, column.is_weak, least)
    column.ratings += column_ratings(shaft, given.get("hoops") if given else hoops, column.is_weak)
    column.ratings += strong_column_ratings(column, shaft) + column_joint_ratings(
        column, cage.profile, shaft.demand
    )
    column.reinforcement = {key: given[key] for key in KEYS["column"] if key in given} | {
        "bars": cage.bars,
        "hoops": hoops,
    }
    column.rules, column.given = shaft.demand.detailing, bool(given)
    column.lacks_hoops = bool(given) and "hoops" not in given
    column.steel = column_steel(shaft, hoops, column.height)
    column.remedy = partial(_remedy, column, section, shaft)
    worst = np.unravel_index(shaft.usage.argmax(), shaft.usage.shape)
    moments = shaft.moments[worst].tolist()
    column.figures |= {
        "governing_load": (float(shaft.demand.axial[worst]), FORCE),
        "governing_moments": ({"M3": moments[0], "M2": moments[1]}, MOMENT),
        "design_shear": ({"V2": shaft.shears[0], "V3": shaft.shears[1]}, FORCE),
        "As_placed": (cage.bars.area, AREA),
        "steel_ratio": (cage.bars.area / cage.profile.shape.area, NUMBER),
        "end_zone": (shaft.end_zone, LENGTH),
    }


def _given_cage(column: Column, profile: Profile, given: Data) -> Cage:
    positions = tuple(map(tuple, given["positions"])) if "positions" in given else None
    profile = replace(profile, cover=given.get("cover", profile.cover))
    cage = cage_of(
        profile, given["bars"], positions, given.get("spiral", False) and profile.is_round
    )
    if positions and not cage.lies_inside:
        detail = (
            "A position of its bars lies outside the section. They are measured from its centroid."
        )
        raise InputError([Fault(column.frame.ref, detail)])
    return cage


def _remedy(column: Column, data: Data, shaft: Shaft, units: Units) -> str:
    """Each side grows by 5 cm until the column and its joint pass under the same forces."""
    demand, concrete = shaft.demand, shaft.cage.profile.concrete
    keys = [key for key in ("b", "h", "d", "t", "tf", "tw") if key in data]
    for steps in range(not column.given, _MOST_GROWTH):
        sizes = {key: larger(data[key] + 1e-6, steps - 1) if steps else data[key] for key in keys}
        profile = Profile.of(data | sizes, concrete)
        moments, found = magnified(profile, demand)
        if not passes(found + column_joint_ratings(column, profile, demand)):
            continue
        trial = choose_cage(profile, demand, moments, wanted_moments(column, profile, demand))
        hoops = choose_hoops(trial, False)
        if passes(column_ratings(trial, hoops)) and all(
            own.status == "pass" for own in strong_column_ratings(column, trial)
        ):
            bars = f"{trial.cage.bars} and hoops of {spaced(hoops, units)}"
            if not steps:
                return f"The section would do with {bars}."
            size = ", ".join(f"{key} = {units.show(value, LENGTH)}" for key, value in sizes.items())
            return f"A section of {size} would do with {bars}, under the same forces."
    return "No section of a like size would do. Add walls or columns that relieve it."
