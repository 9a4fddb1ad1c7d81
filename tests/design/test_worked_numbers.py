"""Textbook members worked by hand from E.060 and E.070, in kgf and cm, with f'c 210 and fy 4200.

Each figure is held to the last digit that the hand calculation kept.
"""

import math

import numpy as np
import pytest
from pytest import approx

import kuyuy
from codes.e060_2009 import clauses
from codes.e060_2009.actions import PATTERNS
from codes.e060_2009.beam_ratings import beam_ratings
from codes.e060_2009.beams import BeamDemand, Span, Web
from codes.e060_2009.cages import Profile, cage_of
from codes.e060_2009.clauses import FRAMES, Concrete
from codes.e060_2009.column_ratings import column_ratings
from codes.e060_2009.columns import ColumnDemand, Shaft
from codes.e060_2009.joints import Arm, joint_ratings, joint_sides
from codes.e060_2009.wall_ratings import wall_ratings
from codes.e060_2009.wall_sections import Blade
from codes.e060_2009.walls import Panel, WallDemand
from formats.request.reinforcement import BARS, Bar, Bars
from tests.buildings import BRICK, box, checks, request, wall

TONF, CM, CM2 = 9806.65, 0.01, 1e-4
STRESS = TONF / 1000 / CM2
CONCRETE = Concrete(210 * STRESS, 4200 * STRESS, 217_371 * STRESS)
PROFILE = Profile.of({"shape": "rectangle", "b": 0.4, "h": 0.4}, CONCRETE)
AXIS_2 = np.array([[1.0, 0.0]])


def printed(figure, unit=1.0):
    return approx(float(figure) * unit, abs=0.5 * 10 ** -len(figure.partition(".")[2]) * unit)


def bars(count, size="3/4"):
    return Bars(((count, BARS[size]),))


def rating(ratings, what):
    return next(own for own in ratings if own.what == what)


def span(top=None):
    """25 by 50 over 5 m clear, with 8.52 cm² on top and 5.68 below, under 3 tonf/m."""
    simple = [1.25 * 3 * TONF * reach for reach in (2.5, 1.5)]
    demand = BeamDemand(
        clear=5.0,
        hogging=[10 * TONF, 0.0, 10 * TONF],
        sagging=[0.0] * 3,
        shear=[0.0] * 2,
        shear_cap=[0.0] * 2,
        simple_shear=[(-own, own) for own in simple],
        torque=0.0,
        redistributes=True,
        axial=(0.0, 0.0),
        hinges=(True, True),
        rules=FRAMES,
        least_depth=0.0,
        largest_bar=1.0,
    )
    placed = {"top": (top or bars(3),) * 3, "bottom": (bars(2),) * 3}
    return Span(Web(0.25, 0.5, CONCRETE), demand, placed)


def hoops(spacing, **more):
    return {"bar": BARS["3/8"], "spacing": spacing, **more}


class TestBeam:
    def test_steel_for_ten_tonf_metres(self):
        web = span().web
        area = clauses.required_steel(10 * TONF, web.b, web.d, CONCRETE)
        assert web.d == approx(0.44)
        assert area == printed("6.459", CM2)
        assert area * 4200 / (0.85 * 210 * web.b) == printed("6.079", CM)

    def test_that_steel_is_fully_used(self):
        bar = Bar(0.0191, 6.459 * CM2 / 3, "by area")
        found = beam_ratings(span(Bars(((3, bar),))), hoops(0.1))
        assert rating(found, "the hogging moment near an end").ratio == printed("1.000")

    def test_limits_on_steel(self):
        found = beam_ratings(span(), hoops(0.1))
        assert rating(found, "the least steel").demand == printed("2.657", CM2)
        assert clauses.balanced_ratio(CONCRETE) == printed("0.02125")
        assert rating(found, "the most steel").capacity == printed("17.53", CM2)

    def test_capacity_shear(self):
        beam = span()
        assert beam.top[0].moment == printed("14.310", TONF)
        assert beam.bottom[0].moment == printed("9.859", TONF)
        assert beam.shears[0] == printed("15.417", TONF)
        assert beam.concrete_shear == printed("8.448", TONF)
        assert beam.shears[0] / 0.85 - beam.concrete_shear == printed("9.690", TONF)

    @pytest.mark.parametrize(("spacing", "status"), [(0.2705, "pass"), (0.2715, "fail")])
    def test_strength_alone_allows_hoops_at_27_1_cm(self, spacing, status):
        found = beam_ratings(span(), hoops(spacing))
        assert rating(found, "the shear at its ends").status == status

    def test_a_quarter_and_a_half_of_the_depth_govern_the_hoops(self):
        found = beam_ratings(span(), hoops(0.1))
        assert rating(found, "the hoops' spacing at its ends").capacity == approx(0.11)
        assert rating(found, "the hoops' spacing in its middle").capacity == approx(0.22)


class TestColumn:
    """40 by 40, with eight 3/4" bars."""

    cage = cage_of(PROFILE, bars(8))

    def test_bars_lie_in_rows_of_three_two_and_three(self):
        assert self.cage.bars.area == printed("22.72", CM2)
        depths = sorted(20 - self.cage.positions[:, 0] / CM)
        assert depths == approx([6, 6, 6, 20, 20, 34, 34, 34])

    def test_axial_strengths(self):
        nominal, reduced = self.cage.surfaces
        assert nominal.loads[-1] == printed("376.97", TONF)
        assert reduced.loads[-1] == printed("211.10", TONF)
        assert nominal.loads[0] == printed("-95.42", TONF)
        assert reduced.loads[0] == approx(0.9 * nominal.loads[0])

    def test_balanced_point(self):
        axial, moment, _ = self.cage.reinforced.strength(AXIS_2, np.array([[0.2]]))[0, 0]
        assert self.cage.reinforced.balanced(AXIS_2)[0] == printed("119.86", TONF)
        assert (axial, moment) == (printed("119.86", TONF), printed("23.77", TONF))

    def test_pure_bending(self):
        around = self.cage.reinforced.strength(AXIS_2, np.array([[7.975, 7.985]]) * CM)[0]
        assert around[0, 0] < 0 < around[1, 0]
        assert np.interp(0, around[:, 0], around[:, 1]) == printed("14.62", TONF)

    @pytest.mark.parametrize(("axial", "moment"), [(0, 14.62), (119.86, 23.77)])
    def test_the_surface_is_just_inside_those_points(self, axial, moment):
        """It joins its points with straight lines."""
        least, _ = self.cage.moments(axial * TONF, axial * TONF)[0]
        assert 0.99 * moment < least / TONF < moment + 0.005

    @pytest.mark.parametrize(("legs", "status"), [(3, "fail"), (4, "pass")])
    def test_hoops_at_10_cm_need_four_legs(self, legs, status):
        axial, moments = np.full((PATTERNS + 1, 2), 50 * TONF), np.zeros((PATTERNS + 1, 2, 2))
        demand = ColumnDemand(
            axial=axial,
            moments=moments,
            seismic_axial=(50 * TONF, 50 * TONF),
            curvature=[[-1.0, -1.0]] * 2,
            sustained=0.6,
            shear=[0.0] * 2,
            shear_cap=[0.0] * 2,
            clear=2.5,
            unbraced=2.5,
            rules=[FRAMES] * 2,
            beam_limits=[[math.inf] * 2] * 2,
        )
        found = column_ratings(Shaft(self.cage, demand, moments), hoops(0.1, legs=legs))
        area = rating(found, "the area of legs along its depth")
        assert PROFILE.core_area == approx(1024 * CM2)
        assert (area.demand, area.status) == (printed("2.62", CM2), status)


class TestJoint:
    """That column, between two of those beams."""

    def sides(self):
        return joint_sides([Arm(0.0, span(), 0), Arm(math.pi, span(), 2)], 0.0)

    def shear(self, height):
        found = joint_ratings(PROFILE, self.sides(), 0, height)
        return next(own for own in found if own.check == "joint-shear")

    def test_it_fails_in_shear(self):
        # The column's shear is 10 tonf where 1.25 × 24.169 tonf·m acts over this height.
        joint = self.shear(1.25 * 24.169 / 10)
        assert self.shear(None).demand == printed("74.55", TONF)
        assert joint.demand == printed("64.55", TONF)
        assert joint.capacity == printed("63.07", TONF)
        assert joint.status == "fail"

    def test_what_the_columns_must_resist(self):
        moment = self.sides()[0].moment
        assert moment == printed("24.17", TONF)
        assert clauses.STRONG_COLUMN * moment == printed("29.00", TONF)


class TestWall:
    """25 by 300, and 12 m tall."""

    def panel(self, ratio, shear):
        demand = WallDemand(
            axial=np.full((PATTERNS + 1, 2), 100 * TONF),
            moments=np.zeros((PATTERNS + 1, 2, 2)),
            dead=80 * TONF,
            analysis_shear=shear * TONF,
            cross_shear=0.0,
            height=3.0,
            aspects=(4.0, 4.0),
            thinnest=0.15,
        )
        mesh = {"bar": BARS["3/8"], "spacing": 2 * 0.71 / (ratio * 25) * CM}
        return Panel(Blade(3.0, 0.25, CONCRETE), demand, {"vertical": mesh, "horizontal": mesh})

    def strength(self, ratio):
        return rating(wall_ratings(self.panel(ratio, 100), []), "the shear").capacity

    def test_shear_strength(self):
        concrete = self.panel(0.0025, 100).concrete_shear
        assert concrete == printed("57.60", TONF)
        assert self.strength(0.0025) / 0.85 - concrete == printed("78.75", TONF)
        assert self.strength(0.0025) == printed("115.90", TONF)
        assert self.strength(0.02) / 0.85 == printed("282.58", TONF)

    def test_steel_for_130_tonf(self):
        found = wall_ratings(self.panel(0.0025, 130), [])
        assert rating(found, "the least horizontal ratio").demand == printed("0.00303")
        assert rating(found, "the shear").status == "fail"

    @pytest.mark.parametrize("drift", [0.001, 0.005])
    def test_its_ends_are_confined_from_a_neutral_axis_of_100_cm(self, drift):
        assert clauses.confining_depth(3.0, drift) == approx(1.0)


@pytest.mark.parametrize(("length", "status"), [(25.97, "pass"), (25.95, "fail")])
def test_four_masonry_stories_need_25_96_m_of_wall_each_way_on_100_m2(length, status):
    """Z 0.45, U 1 and S 1.05, with walls 13 cm thick."""
    lines, start, end = (0, 3, 7, 10), 5 - length / 8, 5 + length / 8
    building = {
        "materials": {"BRICK": BRICK},
        "stories": [{"name": f"N{n}", "height": 2.6} for n in range(1, 5)],
        "walls": [wall([start, at], [end, at], 0.13, "BRICK") for at in lines]
        + [wall([at, start], [at, end], 0.13, "BRICK") for at in lines],
        "slabs": [{"outline": box(0, 0, 10, 10), "dead": 0.4, "live": 0.2}],
    }
    asked = request(building, site={"zone": 4, "soil": "S2"})
    asked["codes"] = [{"id": "e060-2009", "seismic": "e030-2018"}]
    found = checks(kuyuy.analyze(asked)["results"][0], "masonry-density")
    assert [(own["limit"], own["status"]) for own in found] == [(approx(0.03375), status)] * 2
