"""A small building whose members are worked here from the forces that the result reports.

The arithmetic follows the articles of E.060, in tonf and m, and shares no code with the
plugin. Sections are solved by clipping their outline and searching for the neutral axis.
"""

import math
from itertools import product

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.optimize import brentq

from tests.buildings import checks
from tests.design.small_buildings import (
    AREA,
    FC,
    FY,
    ROOT,
    beam_moment,
    cases,
    design,
    designed,
    hoops,
    member,
    offices,
)

VERTICAL = 2 / 3 * 0.35
"""E.030-2018's vertical earthquake, of the dead load and a quarter of the live."""
SURFACE = 0.01
"""The plugin interpolates between points of a section's strength, and here it is solved."""


def combinations(own, *forces, quakes=1):
    """Art. 9.2 for a column or a wall, as rows of forces. The first is of gravity alone."""
    dead, live, *shaken = np.array([cases(own, force) for force in forces]).transpose(1, 2, 0)
    rows = [1.4 * dead + 1.7 * live]
    for gravity, quake, signs in product(
        (1.25 * (dead + live), 0.9 * dead), shaken, product((1, -1), repeat=len(forces))
    ):
        rows.append(gravity + quakes * (quake + VERTICAL * abs(dead + live / 4)) * signs)
    return np.array(rows) * [-1 if force == "P" else 1 for force in forces]


TOP, BOTTOM = 4 * AREA["3/4"], 3 * AREA["5/8"]
HOGGING, SAGGING = beam_moment(TOP), beam_moment(BOTTOM)


class Section:
    """A rectangle with its bars, under art. 10.2."""

    def __init__(self, h, b, bars):
        self.outline, self.bars = shapely.box(-h / 2, -b / 2, h / 2, b / 2), np.array(bars)
        self.corners = shapely.get_coordinates(self.outline)
        steel = self.bars[:, 2].sum()
        self.most_axial = 0.8 * 0.7 * (0.85 * FC * (h * b - steel) + FY * steel)

    def forces(self, c, turn=0.0):
        way = np.array([math.cos(turn), math.sin(turn)])
        top, side = (self.corners @ way).max(), 9 * way[::-1] * (-1, 1)
        edge = (top - 0.85 * c) * way
        block = self.outline & shapely.Polygon([edge - side, edge + side, edge + 99 * way])
        depth = top - self.bars[:, :2] @ way
        stress = np.clip(2e7 * 0.003 * (c - depth) / c, -FY, FY) - 0.85 * FC * (depth < 0.85 * c)
        steel, concrete = stress * self.bars[:, 2], 0.85 * FC * block.area
        moments = steel @ self.bars[:, :2] + concrete * np.array(block.centroid.coords[0])
        return concrete + steel.sum(), *moments

    def depth(self, axial, turn=0.0):
        return brentq(lambda c: self.forces(c, turn)[0] - axial, 1e-3, 5, xtol=1e-6)

    def moment(self, axial):
        return self.forces(self.depth(axial))[1]

    def usage(self, axial, m3, m2=0.0):
        """Art. 9.3.2. In these sections 0.1·f'c·Ag is less than φPb."""
        phi = np.interp(axial, (0, 0.1 * FC * self.outline.area), (0.9, 0.7))

        def strength(turn):
            return self.forces(self.depth(axial / phi, turn), turn)[1:]

        def astray(turn):
            return math.atan2(*strength(turn)[::-1]) - math.atan2(abs(m2), abs(m3))

        turn = brentq(astray, -0.1, 1.7, xtol=1e-4) if m2 else 0.0
        bending = math.hypot(m3, m2) / (phi * math.hypot(*strength(turn)))
        return max(bending, axial / self.most_axial)


ROWS = np.linspace(-0.19, 0.19, 4)
COLUMN = Section(
    0.5, 0.5, [(x, y, AREA["3/4"]) for x in ROWS for y in ROWS if max(abs(x), abs(y)) > 0.18]
)
# Fifteen pairs of bars at 20 cm, and at each end two pairs of 5/8", 5 and 20 cm from the edge.
WALL = Section(
    3.0,
    0.2,
    [(x, 0, 2 * AREA["3/8"]) for x in np.linspace(-1.4, 1.4, 15)]
    + [(x, 0, 2 * AREA["5/8"]) for x in (-1.45, -1.3, 1.3, 1.45)],
)


def test_the_offices_take_a_set_of_rules_each_way_and_no_factor_on_the_earthquake():
    result = designed(offices)
    assert (result["x"]["rules"], result["y"]["rules"]) == ("frames", "walls")
    assert {own["seismic_factor"] for own in result["members"]} == {1}
    assert result["verdict"] == "pass"


class TestBeam:
    @pytest.fixture
    def beam(self):
        return member("beam", (0, 4.5), (5.5, 4.5))

    def test_the_envelope_holds_every_combination(self, beam):
        dead, live, *shaken = cases(beam, "M3")
        quake = np.maximum(*shaken)
        rows = [1.4 * dead + 1.7 * live]
        rows += [g + sign * quake for g in (1.25 * (dead + live), 0.9 * dead) for sign in (1, -1)]
        assert (beam["forces"]["least"]["M3"] <= np.min(rows, axis=0) + 1e-6).all()
        assert (beam["forces"]["greatest"]["M3"] >= np.max(rows, axis=0) - 1e-6).all()

    def test_flexure(self, beam):
        hogging, sagging = (
            -min(beam["forces"]["least"]["M3"]),
            max(beam["forces"]["greatest"]["M3"]),
        )
        ratio = max(hogging / (0.9 * HOGGING), sagging / (0.9 * SAGGING))
        assert beam["ratios"]["beam-flexure"] == approx(ratio)
        assert 0.9 * beam_moment(beam["As_required"]["top"]) == approx(hogging)
        assert 0.9 * beam_moment(beam["As_required"]["bottom"]) == approx(sagging)

    def simple_shear(self, beam):
        """At the faces, from the statics of the clear span."""
        shear, moment = (1.25 * sum(cases(beam, force)[:2]) for force in ("V2", "M3"))
        return abs(shear - (moment[-1] - moment[0]) / beam["clear_span"])

    def test_shear_lets_both_ends_hinge(self, beam):
        """Art. 21.5.4. The middle starts 1.1 m in, and the station before it is at 0.94 m."""
        shears = 1.25 * (HOGGING + SAGGING) / 5 + self.simple_shear(beam)
        ends, middle = (
            0.85 * (0.53 * ROOT * 0.3 * 0.49 + 2 * AREA["3/8"] * FY * 0.49 / s) for s in (0.1, 0.2)
        )
        assert beam["clear_span"] == approx(5)
        assert beam["design_shear"] == approx(shears.max(), rel=1e-4)
        ratio = max(shears.max() / ends, shears[3:-3].max() / middle)
        assert beam["ratios"]["beam-shear"] == approx(ratio, rel=1e-4)

    def test_among_walls_shear_stops_at_two_and_a_half_earthquakes(self):
        """Art. 21.4.3. Alternating live load may add a little to what the full load gives."""
        beam = member("beam", (5.5, 0), (5.5, 4.5))
        dead, live, *shaken = cases(beam, "V2")
        cap = (1.25 * abs(dead + live) + 2.5 * np.maximum(*shaken)).max()
        assert cap < (HOGGING + SAGGING) / 4 + self.simple_shear(beam).max()
        assert cap - 1e-6 <= beam["design_shear"] <= cap + 0.1 * abs(live).max()

    def test_detailing(self, beam):
        assert beam["ratios"]["beam-hoops"] == approx(1)  # 3/8" is the least hoop
        assert beam["ratios"]["beam-steel"] == approx(HOGGING / 2 / SAGGING)
        assert beam["ratios"]["beam-size"] == approx(0.25 / 0.3)


class TestColumn:
    @pytest.fixture
    def column(self):
        return member("column", (5.5, 4.5))

    def strengths(self, column):
        axial = combinations(column, "P")[1:]
        return [COLUMN.moment(own) for own in (axial.min(), axial.max())]

    def test_biaxial_interaction(self):
        column = member("column", (0, 0))
        rows = combinations(column, "P", "M3", "M2").reshape(-1, 3)
        largest = {}
        for axial, *moments in rows:
            largest[axial] = np.maximum(largest.get(axial, 0), np.abs(moments))
        ratio = max(COLUMN.usage(axial, *moments) for axial, moments in largest.items())
        assert ratio > rows[:, 0].max() / COLUMN.most_axial
        assert column["ratios"]["column-interaction"] == approx(ratio, rel=SURFACE)

    def test_shear(self, column):
        """Art. 21.6.5: its foot hinges, and its top takes half of what the beams bring."""
        shear = 1.25 * (max(self.strengths(column)) + (HOGGING + SAGGING) / 2) / (3 - 0.55)
        stress = combinations(column, "P")[1:].min() / 0.25
        concrete = 0.53 * ROOT * (1 + stress / 1400) * 0.5 * 0.44
        strength = 0.85 * (concrete + 4 * AREA["3/8"] * FY * 0.44 / 0.15)
        assert column["design_shear"]["V2"] == approx(shear, rel=SURFACE)
        assert column["design_shear"]["V2"] / column["ratios"]["column-shear"] == approx(strength)

    def test_confinement(self):
        """Art. 21.6.4.1, with three legs."""
        needed = 0.3 * (0.25 / 0.42**2 - 1) * 0.1 * (0.42 - 0.0095) * FC / FY
        result = design(offices(column={"hoops": hoops(0.1, 0.15, 3)}))
        found = checks(result, "column-confinement", story="N1")[0]
        assert (found["status"], found["value"]) == ("fail", approx(needed / (3 * AREA["3/8"])))

    def test_it_is_stronger_than_its_beams(self, column):
        above = member("column", (5.5, 4.5), story="N2")
        strength = min(self.strengths(column)) + min(self.strengths(above))
        ratio = 1.2 * (HOGGING + SAGGING) / strength
        assert column["ratios"]["strong-column"] == approx(ratio, rel=SURFACE)

    @pytest.mark.parametrize(
        ("at", "story", "pull", "moment"),
        [
            ((5.5, 4.5), "N1", TOP + BOTTOM, HOGGING + SAGGING),
            ((0, 4.5), "N1", TOP, HOGGING),
            ((5.5, 4.5), "N3", TOP + BOTTOM, 0),
        ],
        ids=["interior", "edge", "roof"],
    )
    def test_joint(self, at, story, pull, moment):
        """Art. 21.7.4. The beams cover 30 of 50 cm, and so confine no face."""
        ratio = 1.25 * (pull * FY - moment / 3) / (0.85 * 3.2 * ROOT * 0.25)
        assert member("column", at, story=story)["ratios"]["joint-shear"] == approx(ratio)

    def test_beam_bars_pass_through_it(self, column):
        assert column["ratios"]["joint-bars"] == approx(20 * 0.0191 / 0.5)


class TestWall:
    @pytest.fixture
    def pier(self):
        return member("wall", (0, 5.5), (0, 8.5))

    def test_interaction(self, pier):
        ratio = max(WALL.usage(*row) for row in combinations(pier, "P", "M3").reshape(-1, 2))
        moments = pier["governing_moments"]
        assert WALL.usage(pier["governing_load"], moments["M3"]) == approx(ratio, rel=SURFACE)
        assert pier["ratios"]["wall-interaction"] == approx(ratio, rel=SURFACE)

    def test_shear_follows_the_strength_in_flexure(self, pier):
        """Art. 21.9.5.3 and 11.10, at a height of three lengths."""
        rows = combinations(pier, "P", "M3")[1:]
        overstrength = WALL.moment(rows[..., 0].max()) / abs(rows[..., 1]).max()
        shear = abs(combinations(pier, "V2")).max() * overstrength
        strength = 0.85 * (0.53 * ROOT * 0.6 + 2 * AREA["3/8"] / 0.2 * FY * 3)
        assert 1 < overstrength < 6
        assert pier["design_shear"] == approx(shear, rel=SURFACE)
        assert pier["design_shear"] / pier["ratios"]["wall-shear"] == approx(strength)

    def test_the_third_story_is_above_the_hinge(self):
        pier = member("wall", (0, 5.5), (0, 8.5), story="N3")
        assert pier["design_shear"] == approx(abs(combinations(pier, "V2")).max())

    def test_its_neutral_axis_is_too_shallow_to_need_confining(self, pier):
        depth = WALL.depth(combinations(pier, "P")[1:].max())
        assert depth < 3 / (600 * 0.007)  # at the most drift that E.030 allows
        assert pier["neutral_axis"] == approx(depth, rel=SURFACE)
        assert pier["boundary_length"] == 0
