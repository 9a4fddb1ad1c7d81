"""Periods, base shears and their scaling, against hand calculations and closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from codes.e030 import static
from solver.modes import modal_correlation
from tests.buildings import (
    ZS_C,
    G,
    column_of,
    column_stiffness,
    faults,
    judge,
    request,
    shear_frame,
    status,
    story_model,
)


def test_static_shear_of_the_worked_example():
    building = story_model([3], [14044.93])
    x = judge(building, 2018, {"zone": 4, "soil": "S2"}, "A2", period={"x": 0.836, "y": 1})["x"]
    assert (x["C"], x["k"], x["static_base_shear"]) == approx((1.794, 1.168, 2232.6), rel=2e-4)


@pytest.mark.parametrize(
    ("edition", "floor"), [(2006, 0.125), (2016, 0.125), (2018, 0.11), (2026, 0.11)]
)
def test_the_floor_on_c_over_r(edition, floor):
    result = judge(story_model([3], [100]), edition, period={"x": 2, "y": 2})
    assert result["x"]["static_base_shear"] == approx(result["parameters"]["Z"] * floor * 100)


def test_height_exponent_and_top_force():
    assert [static.height_exponent(T) for T in (0.5, 1.0, 3.0)] == [1, 1.25, 2]
    assert [static.top_force_share(T) for T in (0.7, 1.0, 3.0)] == [0, 0.07, 0.15]


def test_2006_puts_a_force_at_the_top():
    x = judge(story_model([3, 3], [100, 100]), 2006, period={"x": 1, "y": 1})["x"]
    shares = np.divide(column_of(x, "static_force"), x["static_base_shear"])
    assert shares == approx([0.93 / 3, 0.93 * 2 / 3 + 0.07])


def test_y_does_not_reuse_the_data_of_x():
    building = story_model([3, 3], [100, 100], system={"x": "rc-walls", "y": "masonry"})
    y = judge(building, period={"x": 0.3, "y": 1.0})["y"]
    assert np.divide(column_of(y, "static_force"), y["static_base_shear"]) == approx(
        [0.296, 0.704], abs=5e-4
    )
    building = story_model([3], [100], [0.75 * ZS_C * 100 / (0.006 * 3)], building["system"])
    result = judge(building)
    assert [result[axis]["max_drift"] for axis in "xy"] == approx([0.006] * 2)
    assert [status(result, "drift", direction=axis) for axis in "xy"] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("options", "partitions", "factor"),
    [({}, None, 0.85), ({"period": "modal"}, None, 0.85), ({}, "isolated", 1), ({}, "modelled", 1)],
)
def test_computed_periods(options, partitions, factor):
    period = 2 * math.pi * math.sqrt(100 / G / (4 * column_stiffness()))
    x = judge(shear_frame(partitions=partitions), **options)["x"]
    assert x["period"] == approx(factor * period, rel=1e-3)


@pytest.mark.parametrize(
    ("edition", "system", "CT"),
    [(2018, "rc-frame", 35), (2018, "rc-dual", 60), (2006, "rc-dual", 45), (2018, "steel-ebf", 45)],
)
def test_period_by_height(edition, system, CT):
    x = judge(story_model([3, 3], [9, 9], [9e4] * 2, system), edition, period="height")["x"]
    assert x["period"] == approx(6 / CT)


def test_periods_that_cannot_be_had_are_refused():
    assert "/codes/0/period" in faults(request(story_model([3], [9], system="timber")))
    assert "/codes/0/period" in faults(request(story_model([3], [9]), period="modal"))


def test_a_given_period_that_lowers_the_forces_fails():
    result = judge(shear_frame(), period={"x": 0.3, "y": 1.5})
    assert [status(result, "period", direction=axis) for axis in "xy"] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("partitions", "share", "expected"),
    [(None, 0.85, "pass"), (None, 1, "fail"), ("isolated", 1, "pass"), ("isolated", 1.03, "fail")],
)
def test_a_given_period_does_not_escape_the_factor_for_partitions(partitions, share, expected):
    stiffness = 100 / G * (2 * math.pi) ** 2  # T = 1 s, where C falls as 1/T
    building = story_model([3], [100], [stiffness], partitions=partitions)
    assert status(judge(building, period={"x": share, "y": share}), "period") == expected


@pytest.mark.parametrize(("CT", "expected"), [(60, "pass"), (45, "fail")])
def test_a_given_ct_that_lowers_the_forces_fails(CT, expected):
    building = story_model([30], [100], system="rc-dual")
    assert status(judge(building, period="height", CT=CT), "period") == expected


def two_story_modes():
    """Equal masses on equal springs: mass shares (5 ± 2√5)/10, frequencies in the ratio φ²."""
    return (5 + 2 * 5**0.5) / 10, (5 - 2 * 5**0.5) / 10, ((1 + 5**0.5) / 2) ** 2


def test_cqc_coefficient():
    assert modal_correlation(np.array([0.9, 1.0]), 0.05) == approx([0.473, 1], abs=5e-4)


def test_each_edition_combines_modes_by_its_own_rule():
    first, second, ratio = two_story_modes()
    rho = 0.02 * (1 + ratio) * ratio**1.5 / ((1 - ratio**2) ** 2 + 0.01 * ratio * (1 + ratio) ** 2)
    building = story_model([3, 3], [100, 100], [50_000] * 2)
    cqc = math.sqrt(first**2 + second**2 + 2 * rho * first * second)
    assert judge(building)["x"]["dynamic_base_shear"] == approx(ZS_C / 8 * 200 * cqc)
    mixed = 0.25 + 0.75 * math.hypot(first, second)
    assert judge(building, 2006)["x"]["dynamic_base_shear"] == approx(0.4 * 2.5 / 8 * 200 * mixed)


@pytest.mark.parametrize(("declared", "share"), [({}, 0.8), ({"Ip": 0.9}, 0.9)])
def test_forces_are_scaled_to_the_minimum_and_drifts_are_not(declared, share):
    building = story_model([3], [100], [100 / G * (2 * math.pi / 0.8) ** 2])  # C = 1.25
    x = judge(building, period="height", **declared)["x"]  # C = 2.5
    assert x["scale_factor"] == approx(2 * share)
    assert x["stories"][0]["shear"] == approx(share * x["static_base_shear"])
    assert x["max_drift"] == approx(judge(building, **declared)["x"]["max_drift"])


def test_a_given_scale_factor_that_is_too_small_fails():
    building = story_model([3], [100], [100 / G * (2 * math.pi / 0.8) ** 2])
    result = judge(building, period="height", scale_factor={"x": 1.6, "y": 1.5})
    assert [status(result, "minimum-shear", direction=axis) for axis in "xy"] == ["pass", "fail"]


def test_too_few_modes_fail():
    building = story_model([3] * 4, [100] * 4, [{"x": 9e4, "y": 8e4}] * 4)
    assert [status(judge(building, modes=count), "modal-mass") for count in (5, 6)] == [
        "fail",
        "pass",
    ]


@pytest.mark.parametrize(
    ("edition", "zone", "height", "system", "declared", "allowed"),
    [
        (2018, 3, 30, "rc-frame", {}, True),
        (2018, 3, 30.1, "rc-frame", {}, False),
        (2018, 1, 60, "rc-frame", {"Ip": 0.9}, True),
        (2018, 3, 9, "rc-dual", {"Ip": 0.9}, False),
        (2026, 3, 15, "masonry", {"Ip": 0.9}, True),
        (2026, 3, 15.1, "rc-walls", {"Ip": 0.9}, False),
        (2006, 3, 45, "rc-frame", {}, True),
        (2006, 1, 46, "rc-frame", {}, False),
    ],
)
def test_when_the_static_method_is_allowed(edition, zone, height, system, declared, allowed):
    building = story_model([height], [100], system=system)
    result = judge(building, edition, {"zone": zone, "soil": "S1"}, method="static", **declared)
    assert status(result, "static-method") == ("pass" if allowed else "fail")


def test_basements_are_left_out_of_heights_and_base_shear():
    building = story_model([4, 3, 3], [500, 100, 100], [5e8, 5e4, 5e4])
    building["stories"][0]["basement"] = True
    result, above = judge(building), judge(story_model([3, 3], [100, 100], [5e4] * 2))
    assert (result["height"], result["weight"], result["total_weight"]) == approx((6, 200, 700))
    assert column_of(result["x"], "static_force") == approx(
        [0, *column_of(above["x"], "static_force")]
    )
    assert result["x"]["dynamic_base_shear"] == approx(above["x"]["dynamic_base_shear"], rel=1e-3)
    assert result["irregularities"] == []
