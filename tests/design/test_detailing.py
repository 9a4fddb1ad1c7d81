"""Detailing rules that a member can break while it is strong enough, in tonf and m.

Each expected value is worked here from the article of E.060 or E.070 that its test names.
"""

import numpy as np
import pytest
from pytest import approx

from codes.e060_2009.cages import Profile, cage_of
from codes.e060_2009.clauses import WALLS
from codes.e060_2009.columns import fewest_legs
from formats.request.reinforcement import BARS, Bars
from tests.buildings import box, checks, frame, rectangle, status, wall
from tests.design.small_buildings import (
    AREA,
    FY,
    ROOT,
    beam_moment,
    design,
    hoops,
    house,
    mesh,
    offices,
)
from tests.design.test_worked_numbers import CONCRETE, TONF, bars


def find(result, kind, story="N1", **where):
    wanted = {"type": kind, "story": story, **where}
    return next(own for own in result["members"] if wanted.items() <= own.items())


def unmet(result, check, story="N1"):
    """By rule, its demand and its capacity."""
    found = checks(result, check, story=story, status="fail")
    return {own["rule"]: (own["demand"], own["capacity"]) for own in found}


def without_bars(building):
    for own in (*building["sections"].values(), *building.get("walls", ())):
        own.pop("reinforcement", None)
    return building


def fed_back(building, **options):
    chosen = design(without_bars(building), **options)
    return design(building | {"reinforcement": chosen["reinforcement"]}, **options)


class TestWalls:
    def test_sliding_counts_only_the_web_mesh(self):
        """Art. 21.9.8: 0.85·(0.9·dead + Av·fy), without the end bars."""
        pier = find(design(offices(pier={"ends": "8x3/4", "vertical": mesh(0.275)})), "wall")
        dead, steel = -pier["forces"]["dead"]["P"][0], 2 * AREA["3/8"] / 0.275 * 3
        strength = 0.85 * (0.9 * dead + steel * FY)
        assert pier["ratios"]["wall-sliding"] == approx(pier["design_shear"] / strength)

    def test_the_chosen_mesh_holds_the_joint(self):
        """Art. 21.9.8, in walls with little weight and more shear than the least mesh holds."""
        result = fed_back(offices(), site={"zone": 4, "soil": "S3"}, Ia=0.5)
        pier = find(result, "wall")
        own, dead = pier["reinforcement"]["vertical"], -pier["forces"]["dead"]["P"][0]
        steel = own["layers"] * AREA[own["bar"]] / own["spacing"] * 3
        needed = (pier["design_shear"] / 0.85 - 0.9 * dead) / FY
        assert steel >= needed > 0.0025 * 0.2 * 3
        assert (status(result, "wall-sliding"), status(result, "wall-boundary")) == ("pass", "pass")

    def test_end_bars_are_tied_as_a_columns(self):
        """Art. 21.9.7.7: the least of 16 · 1.59, 48 · 0.6, the thickness of 20, and 25 cm."""
        result = design(offices(pier={"hoops": {"bar": "6mm", "spacing": 1.0}}))
        assert unmet(result, "wall-boundary") == {"the ties' spacing": approx((1.0, 0.2))}

    def test_end_bars_with_no_ties_are_not_passed(self):
        building = offices()
        del building["walls"][0]["reinforcement"]["hoops"]
        assert status(design(building), "wall-boundary") == "not_evaluated"

    def test_ties_reach_every_end_bar(self):
        """Four rows at 15 cm, the first 5 cm from the edge."""
        ties = {"bar": "3/8", "spacing": 0.15, "legs": 3}
        found = unmet(design(offices(pier={"ends": "8x5/8", "hoops": ties})), "wall-boundary")
        assert found == {"the length over which its bars need ties": approx((0.5, 0.3))}

    def test_legs_are_at_most_35_cm_apart(self):
        """Art. 21.6.4.3: 86 cm of core take three gaps."""
        found = unmet(design(offices(pier={"confined_length": 0.9})), "wall-boundary")
        assert found == {"the number of legs across it": (4, 2)}

    def test_a_mesh_of_over_one_percent_is_tied_throughout(self):
        """Art. 21.9.4.4: 2 · 1.29 / (10 · 20) is 1.29 %."""
        found = unmet(design(offices(pier={"vertical": mesh(0.1, "1/2")})), "wall-boundary", "N3")
        assert found == {"the length over which its bars need ties": approx((1.5, 0.3))}

    @pytest.mark.parametrize(("size", "expected"), [("1/2", "pass"), ("5/8", "fail")])
    def test_a_thin_walls_untied_end_bars_are_at_most_one_percent(self, size, expected):
        """Art. 21.10.2.8: one bar in each 15 by 10 cm is 0.86 % or 1.33 %."""
        building = offices(pier={"ends": f"3x{size}"}, thickness=0.1)
        result = design(building, system={"x": "rc-frame", "y": "rc-limited-ductility"})
        pier = find(result, "wall", "N3")
        assert pier["ratios"]["wall-boundary"] == approx(AREA[size] / (0.15 * 0.1) / 0.01)
        assert checks(result, "wall-boundary", story="N3")[0]["status"] == expected


class TestMasonry:
    """E.070 art. 20.1: a column at each end, and at most twice the height or 5 m between two."""

    def test_with_no_columns_it_does_not_pass(self):
        result = design(house() | {"columns": [], "beams": []})
        assert status(result, "masonry-columns") == "not_evaluated"
        assert result["verdict"] == "incomplete"

    def test_columns_at_its_ends_confine_it(self):
        assert status(design(house()), "masonry-columns") == "pass"

    def test_an_end_with_no_column_fails(self):
        building = house()
        building["columns"] = [own for own in building["columns"] if own["at"] != [3, 0]]
        found = unmet(design(building), "masonry-columns")
        assert found == {"the ends that need a column": (2, 1)}

    @pytest.mark.parametrize(("height", "most"), [(2.6, 5.0), (2.3, 4.6)])
    def test_columns_too_far_apart_fail(self, height, most):
        building = house()
        building["stories"][0]["height"] = height
        building["walls"][0]["from"] = [1, 0]
        building["columns"].append({"at": [1, 0], "section": "TIE"})
        assert status(design(building), "masonry-columns") == "pass"
        building["columns"] = [own for own in building["columns"] if own["at"] != [3, 0]]
        found = unmet(design(building), "masonry-columns")
        assert found == {"the distance between its columns": approx((6, most))}

    def test_a_confining_column_that_carries_a_beam_is_checked(self):
        """Four 6 mm bars are 0.2 % of its section, against the 1 % of E.060 art. 10.9."""
        building = house()
        building["sections"] |= {"V": rectangle(0.25, 0.5), "P": rectangle(0.4, 0.4)}
        building["sections"]["TIE"]["reinforcement"] = {"bars": "4x6mm", "hoops": hoops(0.5)}
        building["slabs"][0]["outline"] = box(0, 0, 13, 10)
        building["columns"] += [{"at": [13, y], "section": "P"} for y in (0, 10)]
        lines = [([7, 0], [13, 0]), ([7, 10], [13, 10]), ([13, 0], [13, 10])]
        building["beams"] += [{"from": a, "to": b, "section": "V"} for a, b in lines]
        column = find(design(building), "column", at=[7, 0])
        assert column["ratios"]["column-steel"] == approx(0.01 * 0.23**2 / (4 * 0.28e-4))
        assert "column-interaction" in column["ratios"]


def coupled(gap, through=False, stories=3):
    """Two pairs of walls along Y, each joined over this gap by a weightless beam of 30 by 60 cm."""
    building = frame((0, 6, 12), (0, 10), (3,) * stories, 0.5)
    building["sections"]["LINTEL"] = rectangle(0.3, 0.6, modifiers={"weight": 0})
    low, high = 5 - gap / 2, 5 + gap / 2
    building["walls"] = [
        wall([x, a], [x, b], 0.3) for x in (0, 12) for a, b in ((1, low), (high, 9))
    ]
    start, end = (1, 9) if through else (low, high)
    building["beams"] = [
        *building["beams"][:2],
        {"from": [6, 0], "to": [6, 10], "section": "BEAM"},
        *({"from": [x, start], "to": [x, end], "section": "LINTEL"} for x in (0, 12)),
    ]
    result = design(building, site={"zone": 4, "soil": "S2"})
    return result, find(result, "beam", "N2", section="LINTEL")


class TestBeams:
    def test_a_coupling_beam_takes_the_frames_rules(self):
        """Art. 21.9.9.2 names 21.5.2 to 21.5.4, and not the span of four depths of 21.5.1."""
        result, lintel = coupled(2.0)
        assert (result["y"]["rules"], lintel["rules"]) == ("walls", "frames")
        assert lintel["ratios"]["beam-size"] == approx(0.25 / 0.3)

    def test_a_short_coupling_beam_that_needs_diagonals_is_not_passed(self):
        """Art. 21.9.9.3: shorter than two depths, with over 0.33·√f'c·Acw in MPa."""
        result, lintel = coupled(1.0, stories=6)
        assert lintel["design_shear"] > 1.06 * ROOT * 0.3 * 0.6
        assert any("diagonal" in own["message"] for own in checks(result, "not-designed"))
        assert lintel["status"] != "pass"

    def test_one_that_ends_at_the_walls_takes_the_moment_of_one_drawn_through(self):
        stopping, through = (
            coupled(2.0, own)[1]["forces"]["seismic_y"]["M3"] for own in (False, True)
        )
        assert max(stopping) == approx(max(through), rel=0.05)

    def test_legs_are_at_most_30_cm_apart(self):
        """Art. 21.5.3.3: the outer legs of a 60 cm web are 51 cm apart."""
        building = offices(beam={"top": "5x3/4", "bottom": "5x3/4"}, beam_size=(0.6, 0.45))
        assert unmet(design(building), "beam-hoops")["the number of legs"] == (3, 2)
        assert status(fed_back(building), "beam-hoops") == "pass"

    def test_a_beam_is_no_wider_than_its_column_allows(self):
        """Art. 21.5.1.4: the column's 50 cm, and three quarters of 35 cm on each side."""
        found = unmet(design(without_bars(offices(beam_size=(1.2, 0.35)))), "beam-size")
        assert found == {"the width that its support allows": approx((1.2, 1.025))}

    def test_a_floor_on_flat_beams_is_not_passed(self):
        """Art. 21.8 holds it to the limits of a flat slab."""
        result = design(without_bars(offices(beam_size=(0.6, 0.25))))
        assert any("flat beams" in own["message"] for own in checks(result, "not-designed"))


class TestColumns:
    def test_the_joint_of_a_dropped_beam(self):
        """Art. 21.7.4, with 1.5 m between the middles of the column's two lengths."""
        building, steel = offices(), 6 * AREA["3/4"]
        placed = {"top": "6x3/4", "bottom": "6x3/4", "hoops": hoops(0.1, legs=3)}
        building["sections"]["LANDING"] = rectangle(0.3, 0.55, reinforcement=placed)
        building["beams"].append(
            {"from": [0, 0], "to": [16.5, 0], "section": "LANDING", "drop": 1.5, "stories": ["N1"]}
        )
        shear = 1.25 * 2 * (steel * FY - beam_moment(steel, d=0.46) / 1.5)
        column = find(design(building), "column", at=[5.5, 0])
        assert column["ratios"]["joint-shear"] == approx(shear / (0.85 * 3.2 * ROOT * 0.25))

    @pytest.mark.parametrize(("side", "legs"), [(0.6, 3), (0.45, 2)])
    def test_a_bar_with_no_leg_lies_within_15_cm_of_one_with(self, side, legs):
        """Art. 7.10.5.3: three 1" bars to a face leave 21 cm clear, or 14 cm."""
        profile = Profile.of({"shape": "rectangle", "b": side, "h": side}, CONCRETE)
        assert fewest_legs(cage_of(profile, bars(8, "1")), 0, 0.0095, WALLS) == legs

    def test_uneven_bars_in_tension_need_their_moment(self):
        """Three 1" bars lie at +24 cm and two of 1/2" at −24 cm. Of 50 tonf, the light pair takes
        at most 0.9 · 2.58 · 4.2 = 9.8, so the pull lies over 13 cm towards the heavy ones."""
        places = (*((0.24, y) for y in (-0.09, 0, 0.09)), (-0.24, -0.09), (-0.24, 0.09))
        profile = Profile.of({"shape": "rectangle", "b": 0.3, "h": 0.6}, CONCRETE)
        cage = cage_of(profile, Bars(((3, BARS["1"]), (2, BARS["1/2"]))), places)
        moments = np.array([[0.0, 0], [-1, 0], [-5, 0], [-9.5, 0]]) * TONF
        usage = cage.surfaces[1].usage(np.full(4, -50 * TONF), moments)
        assert (usage > 1).tolist() == [True, True, True, False]
