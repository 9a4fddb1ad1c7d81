"""Drifts in each direction and at any angle, against hand calculations and closed forms."""

import math

import pytest
from pytest import approx

from tests.buildings import (
    ZS_C,
    G,
    checks,
    column_stiffness,
    frame,
    judge,
    shear_frame,
    story_model,
    turned,
    wall,
)


@pytest.mark.parametrize(
    ("edition", "regular", "irregular"),
    [(2006, 0.75, 0.75), (2016, 0.75, 1), (2018, 0.75, 0.85), (2026, 0.75, 0.85)],
)
def test_displacements_are_amplified_and_do_not_depend_on_r(edition, regular, irregular):
    building = story_model([3], [100], [20_000])
    elastic = (0.4 if edition == 2006 else 0.35) * 2.5 * 100 / 20_000 / 3
    declared = {"regular": False} if edition == 2006 else {"Ip": 0.9}
    for method in ("modal", "static"):
        for system in ("rc-frame", "rc-walls"):
            drifts = [
                judge(building, edition, method=method, system=system, **d)["x"]["max_drift"]
                for d in ({}, declared)
            ]
            assert drifts == approx([regular * elastic, irregular * elastic])


def test_static_drifts_leave_out_the_floor_on_c_over_r():
    stiffness = 100 / G * (2 * math.pi / 2) ** 2  # T = 2 s, so C = 0.5
    x = judge(story_model([3], [100], [stiffness], partitions="isolated"), method="static")["x"]
    assert x["static_base_shear"] == approx(0.35 * 0.11 * 100)
    assert x["max_drift"] == approx(0.75 * 0.35 * 0.5 * 100 / stiffness / 3)


def off_center():
    """Four columns at ±5 m, with the mass at (2, 1). A force with arm e turns the floor so that an
    edge moves e·5/(5² + 5²) times the translation."""
    building = shear_frame((-5, 5), (-5, 5))
    building["stories"][0]["center_of_mass"] = [2, 1]
    return building, 0.75 * ZS_C * 100 / (4 * column_stiffness()) / 3


def test_static_torsion_and_the_30_percent_of_2026():
    building, translation = off_center()
    old, new = (judge(building, year, method="static", Ip=1) for year in (2018, 2026))
    assert [old[axis]["max_drift"] / translation for axis in "xy"] == approx([1.15, 1.25], rel=1e-3)
    expected = [1.15 + 0.3 * 0.2, 1.25 + 0.3 * 0.1]
    assert [new[axis]["max_drift"] / translation for axis in "xy"] == approx(expected, rel=1e-3)
    assert new["x"]["stories"][0]["static_torque"] == approx(0.5 * new["x"]["static_base_shear"])


def test_the_worst_direction_of_an_irregular_building():
    # With the mass moved to (2.5, 1.5), at 135° the arm is 4/√2 and the corner is 10/√2 away.
    building, translation = off_center()
    result = judge(building, method="static", Ip=0.9)
    assert result["worst_direction"]["angle"] == approx(130, abs=5)
    assert result["worst_direction"]["drift"] == approx(translation * 0.85 / 0.75 * 1.406, rel=2e-3)
    assert "worst_direction" not in judge(building, method="static")
    assert "worst_direction" not in judge(building, 2026, Ip=0.9)


def test_a_regular_building_drawn_askew_is_loaded_along_its_own_axes():
    building = frame(walls=[wall([0, y], [10, y]) for y in (0, 10)], column=0.4)
    straight = judge(building, 2026)
    askew = judge(turned(building, 45), 2026)
    assert askew["worst_direction"]["angle"] == approx(135, abs=5)
    assert askew["worst_direction"]["drift"] == approx(straight["y"]["max_drift"], rel=0.03)
    assert askew["irregularities"] == []


@pytest.mark.parametrize(("stiffness", "expected"), [(260, "pass"), (240, "not_evaluated")])
def test_the_stability_index_of_2006(stiffness, expected):
    # Q = N·(0.75·R·V/K)/(V·h·R) = 0.75·N/(K·h)
    (check, _) = checks(judge(story_model([3], [100], [stiffness]), 2006), "stability")
    assert (check["value"], check["status"]) == (approx(0.75 * 100 / (stiffness * 3)), expected)


@pytest.mark.parametrize(
    ("industrial", "given", "used"),
    [(False, 0.005, 0.005), (False, 0.01, 0.007), (True, 0.01, 0.01), (True, 0.02, 0.014)],
)
def test_only_an_industrial_building_may_raise_the_drift_limit(industrial, given, used):
    building = story_model([3], [100], industrial=industrial)
    assert judge(building, drift_limit=given)["x"]["drift_limit"] == used


def test_a_failed_drift_says_how_much_stiffness_is_lacking():
    needed = 0.75 * ZS_C * 100 / (0.005 * 3)
    advice = checks(judge(story_model([3], [100], [needed / 1.25], "masonry")), "drift")[0][
        "advice"
    ]
    assert "25.0% over" in advice
    assert f"lacks {needed / 5:.0f} tonf/m" in advice


def test_a_failed_drift_names_the_eccentricity_behind_its_torsion():
    building, _ = off_center()
    building["stories"][0]["weight"] = 900
    advice = checks(judge(building), "drift", direction="y")[0]["advice"]
    assert "edge x = 5" in advice
    assert "2 m from the centre of rigidity" in advice
