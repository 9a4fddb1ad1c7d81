"""Each irregularity in height, just under and just over its threshold.

The buildings are simple enough that every ratio is worked by hand, as each test says.
"""

import math

import pytest
from pytest import approx

from tests.buildings import (
    FROM_2016,
    checks,
    factor,
    frame,
    irregularity,
    judge,
    rectangle,
    shear_frame,
    status,
    wall,
)


@pytest.mark.parametrize("edition", [2018, 2026])
@pytest.mark.parametrize(
    ("ratio", "expected"), [(0.71, 1), (0.69, 0.75), (0.61, 0.75), (0.59, 0.5)]
)
def test_soft_story_by_stiffness(edition, ratio, expected):
    result = judge(shear_frame(stiffness=(ratio, 1)), edition)
    assert factor(result, "soft-story") == result["x"]["Ia"] == result["y"]["Ia"] == expected
    assert checks(result, "soft-story")[0]["value"] == approx(ratio, rel=1e-3)


@pytest.mark.parametrize(
    ("ratio", "expected"), [(0.81, 1), (0.79, 0.75), (0.71, 0.75), (0.69, 0.5)]
)
def test_soft_story_against_the_mean_of_three(ratio, expected):
    assert factor(judge(shear_frame(stiffness=(ratio, 0.9, 1, 1.1))), "soft-story") == expected


def test_the_mean_of_only_two_stories_is_a_warning():
    result = judge(shear_frame(stiffness=(0.75, 1, 1)))
    assert (factor(result, "soft-story"), status(result, "soft-story")) == (1, "warning")


@pytest.mark.parametrize(
    ("ratio", "expected"), [(1.39, 1), (1.41, 0.75), (1.59, 0.75), (1.61, 0.5)]
)
def test_soft_story_by_drift_in_2016(ratio, expected):
    # Equal weights at 3 and 6 m give shears of 3 to 2.
    result = judge(shear_frame(stiffness=(1.5 / ratio, 1)), 2016)
    assert factor(result, "soft-story") == expected
    assert checks(result, "soft-story")[0]["value"] == approx(ratio, rel=1e-3)


@pytest.mark.parametrize(("ratio", "expected"), [(1.24, 1), (1.26, 0.75), (1.39, 0.75)])
def test_soft_story_by_mean_drift_in_2016(ratio, expected):
    # The shears are as 10, 9, 7 and 4, so these stories above all drift alike.
    building = shear_frame(stiffness=(10 / ratio, 9, 7, 4))
    assert factor(judge(building, 2016), "soft-story") == expected


def thinner_below(area_ratio, heights=(3, 3)):
    building = frame(heights=heights, column=0.5)
    building["sections"]["LOW"] = rectangle(*[0.5 * math.sqrt(area_ratio)] * 2)
    above = [story["name"] for story in building["stories"][1:]]
    building["columns"] = [
        {**column, "section": section, "stories": stories}
        for column in building["columns"]
        for section, stories in (("LOW", ["N1"]), ("COL", above))
    ]
    return building


@pytest.mark.parametrize(
    ("ratio", "heights", "expected"),
    [
        (0.86, (3, 3), 1),
        (0.84, (3, 3), 0.75),
        (0.91, (3, 3, 3, 3), 1),
        (0.89, (3, 3, 3, 3), 0.75),
        (1, (3.5, 3), 1),
        (1, (3.6, 3), 0.75),
    ],
)
def test_soft_story_by_area_in_2006(ratio, heights, expected):
    assert factor(judge(thinner_below(ratio, heights), 2006), "soft-story") == expected


@pytest.mark.parametrize("edition", FROM_2016)
@pytest.mark.parametrize(
    ("ratio", "expected"), [(0.81, 1), (0.79, 0.75), (0.66, 0.75), (0.64, 0.5)]
)
def test_weak_story(edition, ratio, expected):
    result = judge(thinner_below(ratio), edition)
    assert factor(result, "weak-story") == expected
    assert "estimated from the sections" in checks(result, "weak-story")[0]["message"]


def test_given_strengths_replace_the_estimate():
    building = frame(heights=(3, 3))
    for story, strength in zip(building["stories"], (70, 100), strict=True):
        story["strength"] = {"x": 100, "y": strength}
    found = irregularity(judge(building), "weak-story")
    assert (found["story"], found["direction"], found["ratio"]) == ("N1", "y", approx(0.7))


def weighing(*weights, **flags):
    building = frame(heights=(3,) * len(weights))
    for story, weight in zip(building["stories"], weights, strict=True):
        story["weight"] = weight
    building["stories"][0] |= flags
    return building


@pytest.mark.parametrize(
    ("edition", "irregular"), [(2006, 0.75), (2016, 0.9), (2018, 0.9), (2026, 0.9)]
)
def test_mass(edition, irregular):
    assert factor(judge(weighing(100, 150, 100), edition), "mass") == 1
    found = irregularity(judge(weighing(100, 151, 140), edition), "mass")
    assert (found["factor"], found["story"], found["ratio"]) == (irregular, "N2", approx(1.51))


def test_roofs_are_exempt_from_mass_and_basements_from_2016():
    assert factor(judge(weighing(200, 200, 100)), "mass") == 1
    heavy_basement = weighing(200, 100, 100, basement=True)
    assert [factor(judge(heavy_basement, year), "mass") for year in (2006, 2018)] == [0.75, 1]


def test_the_roof_of_a_podium_is_not_exempt():
    found = irregularity(judge(weighing(200, 100, 100, roof=True)), "mass")
    assert (found["story"], found["ratio"]) == ("N1", approx(2))


@pytest.mark.parametrize(("edition", "irregular"), [(2006, 0.75), (2018, 0.9)])
@pytest.mark.parametrize("length", [12.9, 13.1])
def test_vertical_geometry(edition, irregular, length):
    building = frame()
    low = {"section": "COL", "stories": ["N1"]}
    building["columns"] += [{"at": [length, y], **low} for y in (0, 10)]
    building["beams"] += [{"from": [10, y], "to": [length, y], **low} for y in (0, 10)]
    result = judge(building, edition)
    assert factor(result, "vertical-geometry") == (irregular if length > 13 else 1)
    assert checks(result, "vertical-geometry")[0]["value"] == approx(length / 10)


def shifted(xs, count, shift):
    """Equal columns under rigid beams share the shear equally. `count` of them move along X."""
    building = shear_frame(xs, (0, 5, 10), stiffness=(1, 1))
    upper = [c for c in building["columns"] if c["stories"] == ["N2"] and c["at"][0] == xs[1]]
    for column in upper[:count]:
        column["at"] = [xs[1] + shift * 0.4, column["at"][1]]
    return building


@pytest.mark.parametrize("edition", FROM_2016)
@pytest.mark.parametrize(
    ("xs", "count", "shift", "expected"),
    [
        ((0, 5, 10), 1, 0.24, 1),
        ((0, 5, 10), 1, 0.26, 0.8),  # 1/9 of the shear
        ((0, 5, 10, 15), 1, 0.26, 1),  # 1/12
        ((0, 5, 10), 2, 0.26, 0.8),  # 2/9
        ((0, 5, 10), 3, 0.26, 0.6),  # 3/9
    ],
)
def test_discontinuity(edition, xs, count, shift, expected):
    assert factor(judge(shifted(xs, count, shift), edition), "discontinuity") == expected


@pytest.mark.parametrize(("shift", "expected"), [(0.98, 1), (1.02, 0.75)])
def test_discontinuity_in_2006(shift, expected):
    assert factor(judge(shifted((0, 5, 10, 15), 1, shift), 2006), "discontinuity") == expected


def test_a_column_that_turns_is_discontinuous():
    building = frame((0, 6), (0, 6), heights=(3, 3))
    building["sections"]["COL"] = rectangle(0.4, 0.7)
    first = building["columns"].pop(0)
    building["columns"] += [first | {"stories": ["N1"]}, first | {"stories": ["N2"], "angle": 90}]
    assert irregularity(judge(building), "discontinuity")["member"] == "/building/columns/4"


def test_walls_that_stop_above_the_ground_floor_fail():
    walls = [wall([0, y], [5, y], stories=["N2", "N3"]) for y in (0, 10)]
    result = judge(frame(walls=walls))
    assert factor(result, "discontinuity") == 0.6
    assert (status(result, "transfer"), status(result, "irregularity-restrictions")) == (
        "fail",
    ) * 2


def test_a_wall_drawn_story_by_story_and_in_pieces_is_continuous():
    walls = [wall([0, 0], [5, 0], stories=["N1"]), wall([0, 0], [2, 0], stories=["N2", "N3"])]
    walls.append(wall([2, 0], [5, 0], 0.15, stories=["N2", "N3"]))
    result = judge(frame(walls=walls))
    assert (factor(result, "discontinuity"), checks(result, "transfer")[0]["value"]) == (1, 0)


@pytest.mark.parametrize(
    ("count", "zone", "expected"), [(2, 3, "pass"), (4, 3, "fail"), (4, 1, "not_applicable")]
)
def test_transfer_structures(count, zone, expected):
    # Of 12 equal columns on the upper stories, `count` at the short sides stand on beams.
    building = shear_frame((0, 5, 10, 15), (0, 5, 10), stiffness=(1, 1, 1))
    missing = [[0, 5], [15, 5], [5, 0], [10, 10]][:count]
    building["columns"] = [
        c for c in building["columns"] if c["at"] not in missing or c["stories"] != ["N1"]
    ]
    (check,) = checks(judge(building, site={"zone": zone, "soil": "S1"}), "transfer")
    assert check["status"] == expected
    assert zone == 1 or check["value"] == approx(count / 12, abs=0.01)
