"""What irregularities do to R, and where the norm's tables forbid them."""

import pytest
from pytest import approx

from tests.buildings import (
    checks,
    judge,
    shear_frame,
    status,
    story_model,
)
from tests.codes.test_plan_irregularities import notched
from tests.codes.test_vertical_irregularities import weighing


def test_2006_reduces_r_once_and_lacks_two_of_the_irregularities():
    building = weighing(100, 151, 140)
    building["slabs"][0]["outline"] = notched(3, 3)
    result = judge(building, 2006)
    assert (len(result["irregularities"]), result["x"]["R"]) == (2, 6)
    assert {status(result, kind) for kind in ("weak-story", "non-parallel")} == {"not_applicable"}


@pytest.mark.parametrize(
    ("edition", "declared", "R", "expected"),
    [
        (2018, {"Ia": 1, "Ip": 1}, 8, "fail"),
        (2018, {"Ia": 0.9}, 7.2, "pass"),
        (2018, {"Ia": 0.75, "Ip": 0.9}, 5.4, "pass"),
        (2018, {"Ip": 0.75}, 5.4, "pass"),
        (2006, {"regular": True}, 8, "fail"),
        (2006, {"regular": False}, 6, "pass"),
    ],
)
def test_declared_factors_are_used_and_checked(edition, declared, R, expected):
    result = judge(weighing(100, 151, 140), edition, **declared)
    assert (result["x"]["R"], status(result, "declared-irregularity")) == (approx(R), expected)


@pytest.mark.parametrize(
    ("category", "zone", "soft", "heights", "expected"),
    [
        ("A2", 2, 0.69, (3, 3), "fail"),
        ("A2", 1, 0.69, (3, 3), "pass"),
        ("A2", 1, 0.5, (3, 3), "fail"),
        ("B", 2, 0.69, (3, 3), "pass"),
        ("B", 2, 0.5, (3, 3), "fail"),
        ("B", 1, 0.5, (3, 3), "pass"),
        ("C", 3, 0.5, (3, 3), "fail"),
        ("C", 2, 0.5, (3, 3), "pass"),
        ("C", 2, 0.5, (4.5, 4.5), "warning"),
        ("C", 2, 0.5, (3, 3, 3), "fail"),
    ],
)
def test_restrictions(category, zone, soft, heights, expected):
    building = shear_frame(stiffness=(soft, *[1] * (len(heights) - 1)))
    for story, height in zip(building["stories"], heights, strict=True):
        story["height"] = height
    result = judge(building, site={"zone": zone, "soil": "S1"}, category=category)
    assert status(result, "irregularity-restrictions") == expected


def test_what_a_story_model_cannot_show_counts_as_1_and_is_never_a_pass():
    result = judge(story_model([3, 3], [100, 100], [9e4, 9e4]))
    assert (result["x"]["R"], result["verdict"]) == (8, "incomplete")
    assert "3D model" in checks(result, "torsional", status="not_evaluated")[0]["needs"]
