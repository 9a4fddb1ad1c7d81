"""Every concrete pier of a block. Its shear follows from the bars placed at its base, and those
from its shear, so bars are chosen again until they stop changing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from codes.e060_2009 import clauses
from codes.e060_2009.actions import PATTERNS, Actions, Effects
from codes.e060_2009.clauses import PHI_SHEAR, Concrete
from codes.e060_2009.column_lines import Column
from codes.e060_2009.detailing import WEAK_STORY
from codes.e060_2009.ratings import Rated, unrated
from codes.e060_2009.wall_choice import choose_bars, wall_remedy
from codes.e060_2009.wall_ratings import wall_ratings
from codes.e060_2009.wall_sections import Blade, Embedded
from codes.e060_2009.walls import THICK_ENOUGH, Panel, WallDemand
from formats.request.reinforcement import KEYS, mesh_area
from formats.request.schedule import Schedule
from formats.units import FORCE, LENGTH, MOMENT, NUMBER
from solver.forces.cuts import M2, M3, V2, V3, P
from solver.forces.piers import Pier
from solver.forces.stacks import Stacked, stacks

_ROUNDS = 40
_LIMITED_DUCTILITY_THICKNESS = 0.1
_START_CONFINING, _STOP_CONFINING = 0.2, 0.15
_LEVER = 0.9


@dataclass(kw_only=True, eq=False)
class WallPier(Rated):
    pier: Pier
    effects: Effects
    """At its cuts, as analysed."""
    axis: int
    stacked: Stacked
    panel: Panel | None = None
    """None where it is not a concrete wall."""


def rated_piers(actions: Actions, piers: list[Pier]) -> list[WallPier]:
    """With their forces, and no rating yet."""
    building, effects, first, found = actions.structure.building, actions.on_piers(piers), 0, []
    for pier, stacked in zip(piers, stacks(building, piers), strict=True):
        own = effects[first : (first := first + len(pier.cuts(building.heights[pier.story])))]
        start, end = (pier.ends + building.origin).round(6).tolist()
        wall = WallPier(
            type="wall",
            story=pier.story,
            place={"start": start, "end": end},
            section=f"{pier.material.ref} {pier.thickness}",
            ratings=[],
            pier=pier,
            effects=own,
            axis=int(actions.axis_of(pier.along)),
            stacked=stacked,
        )
        (least, greatest), largest = own.extremes(), own.largest().max(axis=0).tolist()
        wall.figures = {
            "length": (pier.length, LENGTH),
            "thickness": (pier.thickness, LENGTH),
            "Pu": (
                {"least": -float(greatest[:, P].max()), "greatest": -float(least[:, P].min())},
                FORCE,
            ),
            "Mu": ({"M3": largest[M3], "M2": largest[M2]}, MOMENT),
            "Vu": ({"V2": largest[V2], "V3": largest[V3]}, FORCE),
        }
        found.append(wall)
    return found


class WallDesign:
    def __init__(
        self, actions: Actions, walls: list[WallPier], columns: Sequence[Column], schedule: Schedule
    ) -> None:
        self._actions, self._walls, self._building = actions, walls, actions.structure.building
        self._columns = {(column.frame, column.story): column for column in columns}
        self._panels: dict[int, Panel] = {}
        self._quakes: dict[int, Effects] = {}
        stories = np.array([wall.story for wall in walls], np.intp)
        ends = np.reshape([wall.pier.ends for wall in walls], (-1, 2, 2))
        self._factors = actions.seismic_factors(stories, ends, framed=False)
        for index, wall in enumerate(walls):
            if wall.pier.material.kind == "concrete":
                drawn, place = (
                    self._building.walls[wall.pier.walls[0]],
                    wall.pier.ends + self._building.origin,
                )
                given = schedule.of_wall(drawn, wall.story, place) or {}
                wall.given = bool(given)
                bars = {key: given[key] for key in KEYS["wall"] if key in given}
                self._panels[index] = Panel(self._blade(wall), self._demand(index), bars)

    def design(self) -> None:
        panels, walls = self._panels, self._walls
        waiting = {index for index in panels if not walls[index].given}
        for _ in range(_ROUNDS):
            for index in sorted(waiting, reverse=True):
                above = panels.get(-1 if (own := walls[index].stacked.above) is None else own)
                least = WEAK_STORY * mesh_area(above.bars["horizontal"]) if above else 0.0
                panels[index] = replace(panels[index], bars=choose_bars(panels[index], least))
                self._actions.pause()
            waiting = self._follow_bars()
            waiting |= {index for index in panels if walls[index].stacked.above in waiting}
            if not (waiting := {index for index in waiting if not walls[index].given}):
                break
        for index in panels:
            self._rate(index)

    def _follow_bars(self) -> set[int]:
        """Sets each pier's shear and confinement, and returns those that changed."""
        changed, panels = set(), self._panels
        bases = {self._base(index) for index in panels}
        ratios = {base: self._overstrength(base) for base in bases}
        for index, panel in panels.items():
            base = self._base(index)
            rise = self._level(index) - self._level(base)
            is_hinging = (
                rise < self._hinge_height(base) - 1e-6
                or self._walls[index].story <= self._walls[base].story + 1
            )
            found = ratios[base] if is_hinging else 1.0, self._confined(index)
            if found != (panel.amplification, panel.confined):
                panels[index] = replace(panel, amplification=found[0], confined=found[1])
                changed.add(index)
        return changed

    def _base(self, index: int) -> int:
        base = self._walls[index].stacked.base
        return base if base in self._panels else index

    def _level(self, index: int) -> float:
        return float(self._building.levels[self._walls[index].story])

    def _hinge_height(self, base: int) -> float:
        demand = self._panels[base].demand
        moment = float(np.abs(demand.moments[:, :, 0]).max())
        return max(self._panels[base].blade.length, moment / (4 * max(demand.analysis_shear, 1.0)))

    def _overstrength(self, base: int) -> float:
        """Mn over Mua, at most R. A flange adds its steel and its weight to the one, and its
        share of the overturning to the other."""
        wall, panel = self._walls[base], self._panels[base]
        strength = panel.cage.greatest_moment(*panel.demand.seismic_axial)
        moment, pulls = float(np.abs(panel.demand.moments[PATTERNS:, :, 0]).max()), np.zeros(2)
        half = panel.blade.length / 2
        for index, offset in wall.stacked.joined:
            if flange := self._panels.get(index):
                share = min(
                    0.1 * self._height(wall) * self._overhangs(wall, index) / flange.blade.length,
                    1.0,
                )
                force = flange.cage.own_steel * flange.blade.concrete.fy + flange.demand.dead
                pulls += share * force * _LEVER * np.array([half + offset, half - offset])
                shaken = self._quakes[index].quake[int(np.abs(wall.pier.along).argmax()), 0, P]
                moment += share * shaken * abs(offset)
        R = self._actions.earthquakes[0].demands[wall.axis].R
        return max(min(float((strength + pulls.max()) / max(moment, 1.0)), R), 1.0)

    def _overhangs(self, web: WallPier, flange: int) -> int:
        own = self._walls[flange]
        offset = next((at for other, at in own.stacked.joined if self._walls[other] is web), 0.0)
        return 1 if abs(offset) > own.pier.length / 2 - web.pier.thickness else 2

    def _height(self, wall: WallPier) -> float:
        stacked, building = wall.stacked, self._building
        bottom = (
            stacked.bottom if stacked.top < building.grade else max(stacked.bottom, building.grade)
        )
        return float(building.levels[stacked.top + 1] - building.levels[bottom])

    def _confined(self, index: int) -> float:
        wall, panel = self._walls[index], self._panels[index]
        blade, demand = panel.blade, panel.demand
        if wall.stacked.is_continuous:
            base = self._base(index)
            root, runs = self._panels[base], [quake.demands for quake in self._actions.earthquakes]
            tops = [
                own.displacement[wall.stacked.top]
                for demands in runs
                for own in (d.movement for d in demands)
                if own
            ]
            along = np.abs(wall.pier.along) @ np.max(np.reshape(tops, (-1, 2)), axis=0)
            limit = clauses.confining_depth(blade.length, float(along) / self._height(wall))
            needed = root.cage.neutral_axis(root.demand.seismic_axial[1]) >= limit
            needed &= abs(self._level(index) - self._level(base)) < self._hinge_height(base) - 1e-6
        else:
            below = self._panels.get(-1 if wall.stacked.below is None else wall.stacked.below)
            share = _STOP_CONFINING if below and below.confined else _START_CONFINING
            needed = (
                blade.edge_stress(demand.axial[PATTERNS:], demand.moments[PATTERNS:, :, 0])
                > share * blade.concrete.fc
            )
        length = clauses.confined_length(
            panel.cage.neutral_axis(demand.seismic_axial[1]), blade.length
        )
        return min(length, blade.length / 2) if needed else 0.0

    def _standing_in(self, wall: WallPier) -> list[Column]:
        found = (
            self._columns.get((self._building.frames[own], wall.story)) for own in wall.pier.columns
        )
        return [column for column in found if column and column.shaft]

    def _blade(self, wall: WallPier) -> Blade:
        pier, embedded = wall.pier, []
        middle, heading = (
            pier.ends.mean(axis=0) + self._building.origin,
            math.degrees(math.atan2(*pier.along[::-1])),
        )
        for column in self._standing_in(wall):
            assert column.shaft
            offset = float((column.frame.start - middle) @ pier.along)
            embedded.append(
                Embedded(
                    round(offset, 5), round(column.frame.angle - heading, 5), column.shaft.cage
                )
            )
        return Blade(
            round(pier.length, 5), pier.thickness, Concrete.of(pier.material), tuple(embedded)
        )

    def _demand(self, index: int) -> WallDemand:
        wall, pier = self._walls[index], self._walls[index].pier
        factors = np.repeat(self._factors[:, index, None], len(wall.effects.dead), axis=1)
        effects = self._quakes[index] = self._actions.for_design(wall.effects, factors, True)
        forces, largest = effects.combinations(), effects.largest().max(axis=0)
        in_columns = 0.0
        for column in self._standing_in(wall):
            assert column.shaft
            assert column.reinforcement
            turn = math.radians(column.frame.angle)
            across = int(abs(pier.along @ (math.cos(turn), math.sin(turn))) > math.sqrt(0.5))
            in_columns += PHI_SHEAR * column.shaft.shear_strength(
                column.reinforcement["hoops"], across
            )
        whole = self._height(wall) / pier.length
        own = min([whole, *((head - sill) / pier.length for sill, head in pier.openings)])
        system = self._actions.study.systems[wall.axis].name
        is_limited = system == "rc-limited-ductility"
        return WallDemand(
            -forces[:, :, P],
            forces[:, :, [M3, M2]],
            max(-float(effects.dead[0, P]), 0.0),
            float(largest[V2]),
            max(float(largest[V3]) - in_columns, 0.0),
            float(self._building.heights[pier.story]),
            (whole, own),
            _LIMITED_DUCTILITY_THICKNESS if is_limited or system == "masonry" else THICK_ENOUGH,
            is_limited,
        )

    def _rate(self, index: int) -> None:
        wall, panel = self._walls[index], self._panels[index]
        ends = [own.cage for own in panel.blade.end_columns if own]
        hoops = [
            c.reinforcement["hoops"]
            for c in self._standing_in(wall)
            if c.reinforcement and c.shaft and c.shaft.cage in ends
        ]
        wall.panel, wall.reinforcement, wall.steel = panel, panel.bars, panel.steel()
        wall.ratings += wall_ratings(panel, hoops)
        if wall.pier.openings:
            wall.ratings.append(
                unrated(
                    "not-designed",
                    "the spandrels over and under the openings beside it are not designed",
                )
            )
        wall.remedy = partial(wall_remedy, panel, wall.given)
        worst = np.unravel_index(panel.usage[0].argmax(), panel.usage[0].shape)
        moments = panel.demand.moments[worst].tolist()
        wall.figures |= {
            "seismic_factor": (float(self._factors[:, index].max()), NUMBER),
            "governing_load": (float(panel.demand.axial[worst]), FORCE),
            "governing_moments": ({"M3": moments[0], "M2": moments[1]}, MOMENT),
            "shear_amplification": (panel.amplification, NUMBER),
            "design_shear": (panel.shear, FORCE),
            "neutral_axis": (panel.cage.neutral_axis(panel.demand.seismic_axial[1]), LENGTH),
            "boundary_length": (panel.confined, LENGTH),
        }
