"""Redundancy, overturning and the other rules on a building as a whole, worked by hand."""

import math

import pytest
from pytest import approx

from tests.buildings import (
    ZS_C,
    G,
    box,
    checks,
    column_of,
    judge,
    shear_frame,
    status,
    story_model,
)


@pytest.mark.parametrize(("lines", "expected"), [(3, "warning"), (4, "pass")])
def test_redundancy(lines, expected):
    result = judge(shear_frame(ys=tuple(range(0, 4 * lines, 4))))
    (check,) = checks(result, "redundancy", direction="x")
    assert (check["value"], check["status"]) == (approx(1 / lines, rel=1e-3), expected)


@pytest.mark.parametrize(("edition", "Z", "least"), [(2018, 0.35, 1.2), (2006, 0.4, 1.5)])
@pytest.mark.parametrize("margin", [0.99, 1.01])
def test_overturning(edition, Z, least, margin):
    half = margin * least * Z * 2.5 / 8 * 3  # W·half against V·h
    building = story_model([3], [100], foundation={"outline": box(-half, -9, half, 9)})
    (check,) = checks(judge(building, edition), "overturning", direction="x")
    assert (check["value"], check["status"]) == (
        approx(margin * least),
        "pass" if margin > 1 else "fail",
    )


@pytest.mark.parametrize(("half", "expected"), [(7.1, "pass"), (4.7, "warning"), (4.5, "fail")])
def test_overturning_with_no_foundation_fails_only_if_a_generous_one_would(half, expected):
    # 1.2·V·h = 1.2·(0.875/3)·20·W = 7·W. A foundation that reaches 1 m further and adds a quarter
    # to the weight resists 1.25·(half + 1)·W.
    slabs = [{"outline": box(-half, -9, half, 9)}]
    building = story_model([20], [100], system="masonry", slabs=slabs)
    assert status(judge(building), "overturning", direction="x") == expected


@pytest.mark.parametrize(
    ("edition", "zone", "expected"), [(2018, 3, 0.35 * 1.3 * 1.15), (2006, 3, 0.4), (2006, 1, 0)]
)
def test_vertical_action(edition, zone, expected):
    result = judge(story_model([3], [100]), edition, {"zone": zone, "soil": "S2"}, "B")
    assert result["vertical"] == approx(
        {"coefficient": 2 / 3 * expected, "force": 200 / 3 * expected}
    )


def test_forces_on_nonstructural_elements():
    # Masonry: V = 0.875/3 of the weight, so the floors take 2/3 and 4/3 of that in g.
    first, second = ZS_C / 3 * 2 / 3, ZS_C / 3 * 4 / 3
    elements = [
        {"name": "tank", "type": "rooftop", "weight": 2, "story": "N2"},
        {"name": "wall", "type": "partition", "weight": 2, "story": "N2", "spans_story": True},
        {"name": "fence", "type": "fence", "weight": 2},
    ]
    building = story_model([3, 3], [100, 100], system="masonry", nonstructural=elements)
    result = judge(building, method="static")
    forces = [element["force"] for element in result["nonstructural"]["elements"]]
    assert column_of(result["x"], "acceleration") == approx([first, second])
    assert [force["x"] for force in forces] == approx([6 * second, 2 * (first + second), 0.35])
    assert forces[0]["vertical"] == approx(4 * second)
    old = judge(building, 2006)["nonstructural"]["elements"]
    assert [element["force"]["y"] for element in old] == approx([0.72, 0.72, 0.48])


def test_what_the_drawings_state():
    drawings = judge(story_model([3], [100], [20_000]))["drawings"]
    assert drawings["system"] == {"x": "rc-frame", "y": "rc-frame"}
    assert drawings["period"]["x"] == approx(2 * math.pi * math.sqrt(100 / G / 20_000))
    assert drawings["base_shear"]["y"] == approx(ZS_C / 8 * 100)
    assert drawings["top_displacement"]["x"] == approx(0.75 * ZS_C * 100 / 20_000)
    assert drawings["accelerographs"] == []
    assert judge(story_model([3] * 21, [100] * 21))["drawings"]["accelerographs"] == [
        "base",
        "roof",
    ]


@pytest.mark.parametrize(
    ("edition", "category", "side", "expected"),
    [
        (2026, "A1", 10, ["base"]),
        (2026, "A2", 10, []),
        (2018, "A1", 10, []),
        (2018, "C", 100, ["base"]),
    ],
)
def test_accelerographs_by_category_and_area(edition, category, side, expected):
    building = story_model([3], [100], slabs=[{"outline": box(0, 0, side, side)}])
    assert judge(building, edition, category=category)["drawings"]["accelerographs"] == expected
