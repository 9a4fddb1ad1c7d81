"""Weights, centres of mass and radii of gyration against hand calculations."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from solver import shapes
from solver.building import FrameModifiers, Opening
from solver.plans import footprint
from tests.solver.parts import (
    COLUMN,
    NO_LIVE,
    UNIT_WEIGHT,
    X,
    Y,
    beam,
    box,
    brace,
    column,
    load,
    section,
    slab,
    structure,
    table,
    wall,
)

WEIGHTLESS = replace(COLUMN, modifiers=FrameModifiers(weight=0.0))
POSTS = [column(at, WEIGHTLESS) for at in box(0, 0, 6, 4)]


def first_floor(model, shares=NO_LIVE):
    """Weight, the centre's x and y, and the radius squared."""
    masses = model.masses(shares)
    return masses.weight[0], *(masses.center[0] + model.building.origin), masses.radius[0] ** 2


@pytest.mark.parametrize("turn", [1, -1])
def test_a_rectangular_slab_drawn_either_way_round(turn):
    model = structure(*POSTS, slab(box(0, 0, 6, 4)[::turn]))
    assert first_floor(model) == pytest.approx((120e3, 3, 2, (36 + 16) / 12))


@pytest.mark.parametrize(
    "floor",
    [
        [slab(box(0, 0, 6, 4), openings=[box(4, 2, 6, 4)])],
        [slab([(0, 0), (6, 0), (6, 2), (4, 2), (4, 4), (0, 4)])],
        [slab(box(0, 0, 4, 4)), slab(box(4, 0, 6, 2))],
    ],
)
def test_an_l_shaped_floor_however_it_is_drawn(floor):
    """24 m² at (3, 2) less 4 m² at (5, 3), by parallel axes."""
    polar = 24 * (52 / 12 + 0.4**2 + 0.2**2) - 4 * (8 / 12 + 2.4**2 + 1.2**2)
    model = structure(*POSTS[:2], *floor)
    assert first_floor(model) == pytest.approx((100e3, 2.6, 1.8, polar / 20))
    assert model.plans[0].size == pytest.approx([6, 4])


def test_an_opening_inside_a_slab():
    model = structure(*POSTS, slab(box(0, 0, 6, 4), openings=[box(2, 1, 4, 3)]))
    assert first_floor(model) == pytest.approx((100e3, 3, 2, (24 * 52 - 4 * 8) / 12 / 20))


def test_line_and_point_loads():
    """12 kN along the edge y = 0 and 4 kN at (3, 4)."""
    model = structure(*POSTS, load((0, 0), (6, 0), 2e3), load((3, 4), (3, 4), 4e3))
    assert first_floor(model) == pytest.approx((16e3, 3, 1, (12 * (3 + 1) + 4 * 9) / 16))


def test_live_load_counts_by_its_use():
    both = (0, 1)
    parts = [column(at, WEIGHTLESS, both) for at in box(0, 0, 6, 4)]
    parts += [slab(box(0, 0, 6, 4), both, 5e3, 2e3), load((1, 1), (1, 1), 0, 7e3, [1], "tank")]
    shares = {"floor": 0.5, "roof": 0.25, "storage": 0.8, "tank": 1.0}
    weights = structure(*parts, heights=(3.0, 3.0)).masses(shares).weight
    assert weights == pytest.approx([24 * 6e3, 24 * 5.5e3 + 7e3])


def test_beams_weigh_by_clear_length_and_columns_by_halves():
    model = structure(*table(stories=(0, 1))[:-1], heights=(4.0, 3.0))
    beams = 0.15 * 2 * ((6 - 0.6) + (4 - 0.3))
    expected = UNIT_WEIGHT * (beams + 4 * 0.18 * np.array([3.5, 1.5]))
    assert model.masses(NO_LIVE).weight == pytest.approx(expected)


def test_a_beam_loses_what_lies_inside_each_column_that_it_passes():
    """0.3 m at the first column, 0.3 m across the turned one and 0.25 m in the round one."""
    round_post = replace(section(shapes.circle(0.5)), modifiers=WEIGHTLESS.modifiers)
    posts = POSTS[0], column((4, 0), WEIGHTLESS, angle=90), column((10, 0), round_post)
    weight, x, *_ = first_floor(structure(*posts, beam((0, 0), (10, 0))))
    assert weight == pytest.approx(UNIT_WEIGHT * 0.15 * 9.15)
    assert x == pytest.approx((3.55 * 2.075 + 5.6 * 6.95) / 9.15)


@pytest.mark.parametrize("seed", range(20))
def test_a_beam_across_any_columns_loses_what_shapely_finds_inside_them(seed):
    random = np.random.default_rng(seed)
    outlines = (
        shapes.rectangle(0.3, 0.8),
        shapes.ell(0.9, 0.7, 0.2, 0.2),
        shapes.tee(1, 1, 0.2, 0.2),
    )
    end = tuple(random.uniform(3, 6, 2).round(1).tolist())
    crossed = [
        column(at, replace(WEIGHTLESS, shape=shape), angle=random.uniform(0, 360))
        for shape, share in zip(random.permutation(outlines), (0, 0.5, 1), strict=True)
        for at in [tuple(np.multiply(end, share) + (share == 0.5) * random.uniform(-0.3, 0.3, 2))]
    ]
    model = structure(*crossed, beam((0, 0), end))
    left = shapely.LineString(np.array([(0, 0), end]) - model.building.origin)
    for own in crossed:
        left = left.difference(shapely.Polygon(footprint(model.building, own)))
    center = shapely.get_coordinates(left.centroid)[0] + model.building.origin
    assert first_floor(model)[:3] == pytest.approx(
        (UNIT_WEIGHT * 0.15 * left.length, *center), 1e-5
    )


@pytest.mark.parametrize("side", [1, -1])
def test_a_beam_along_either_face_of_a_column_loses_its_depth(side):
    posts = [column(at, WEIGHTLESS) for at in ((0, 0), (3, 0.15 * side), (6, 0))]
    weight, *_ = first_floor(structure(*posts, beam((0, 0), (6, 0))))
    assert weight == pytest.approx(UNIT_WEIGHT * 0.15 * (6 - 2 * 0.6))


def test_braces_and_dropped_beams_follow_the_lever_rule():
    parts = brace((0, 0), (0, 4)), beam((0, 0), (6, 0), drop=(1.0, 1.0))
    weight, *_ = first_floor(structure(*POSTS, *parts))
    assert weight == pytest.approx(UNIT_WEIGHT * 0.15 * (5 / 2 + 5.4 * 2 / 3))


def test_a_wall_weighs_less_its_opening():
    """18 m² at x = 3 less 2 m² at x = 1.5; half goes to the ground."""
    model = structure(wall((0, 0), (6, 0), openings=(Opening(1.0, 1.0, 0.0, 2.0),)))
    x = (18 * 3 - 2 * 1.5) / 16
    polar = 18 * (3 + (3 - x) ** 2) - 2 * (1 / 12 + (1.5 - x) ** 2)
    assert first_floor(model) == pytest.approx((UNIT_WEIGHT * 0.2 * 8, x, 0, polar / 16))


def test_a_storys_own_figures_replace_the_computed_ones():
    model = structure(*table(), weight=9e5, center_of_mass=(0.0, 0.0), radius_of_gyration=3.0)
    assert first_floor(model) == pytest.approx((9e5, 0, 0, 9))


def test_a_stated_weight_spreads_over_the_slab():
    model = structure(*POSTS, slab(box(0, 0, 8, 4), dead=None), weight=9e5)
    assert first_floor(model) == pytest.approx((9e5, 4, 2, (64 + 16) / 12))


def test_drift_is_read_at_the_far_edges_of_slab_and_members():
    model = structure(*table()[:-1], slab(box(-1.5, 0.2, 6, 3.8)))
    assert sorted(model.edges(Y)[0, :, 0] + model.building.origin[0]) == pytest.approx([-1.5, 6])
    assert sorted(model.edges(X)[0, :, 1] + model.building.origin[1]) == pytest.approx([0, 4])
