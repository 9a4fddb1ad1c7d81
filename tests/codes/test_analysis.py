"""Forces and drifts, against hand calculations and closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from codes.e030 import static
from solver.modes import modal_correlation
from tests.buildings import (
    box,
    checks,
    column_of,
    column_stiffness,
    faults,
    frame,
    judge,
    request,
    shear_frame,
    status,
    story_model,
    turned,
    wall,
)

G = 9.80665
ZS_C = 0.35 * 2.5
"""Zone 3, soil S1, on the plateau."""


def test_a_complete_3d_model_passes_with_no_reinforcement():
    result = judge(frame(), 2026)
    assert result["verdict"] == "pass"
    assert "reinforcement" in result["scope"]
    assert checks(result, "drift")[0]["clause"] == "E.030-2026 art. 51"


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


@pytest.mark.parametrize(("stiffness", "expected"), [(260, "pass"), (240, "not_evaluated")])
def test_the_stability_index_of_2006(stiffness, expected):
    # Q = N·(0.75·R·V/K)/(V·h·R) = 0.75·N/(K·h)
    (check, _) = checks(judge(story_model([3], [100], [stiffness]), 2006), "stability")
    assert (check["value"], check["status"]) == (approx(0.75 * 100 / (stiffness * 3)), expected)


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


def test_a_floor_with_no_load_or_in_pieces_cannot_pass():
    building = frame()
    del building["slabs"][0]["dead"]
    assert (status(result := judge(building), "weight"), result["verdict"]) == (
        "not_evaluated",
        "incomplete",
    )
    building["slabs"] = [{"outline": box(x, 0, x + 4, 10), "dead": 0.5} for x in (0, 6)]
    assert status(judge(building), "rigid-diaphragm") == "not_evaluated"


@pytest.mark.parametrize(
    ("loads", "share", "expected"),
    [(True, 0.96, "pass"), (True, 0.94, "fail"), (False, 0.94, "warning"), (False, 0.49, "fail")],
)
def test_a_given_weight_may_not_be_less_than_the_models(loads, share, expected):
    members = 2.4 * (9 * 0.55**2 * 1.5 + 12 * 0.3 * 0.6 * (5 - 0.55))
    building = frame(heights=(3,))
    if not loads:
        building["slabs"] = [{"outline": box(0, 0, 10, 10)}]
    building["stories"][0]["weight"] = share * (members + loads * 100 * (0.5 + 0.25 * 0.2))
    assert status(judge(building), "weight") == expected


@pytest.mark.parametrize(
    ("kind", "modifiers", "word"),
    [
        ("beams", {"i33": 2}, "raise"),
        ("columns", {"i22": 0.7}, "lower"),
        ("walls", {"f22": 0.5}, "lower"),
    ],
)
def test_sections_that_are_not_gross_get_a_warning(kind, modifiers, word):
    building = frame(heights=(3,), walls=[wall([0, 0], [5, 0])])
    assert "gross-sections" not in {check["id"] for check in judge(building)["checks"]}
    building[kind][0]["modifiers"] = modifiers
    (check,) = checks(judge(building), "gross-sections", status="warning")
    assert f"{word} the stiffness" in check["message"]
    assert f"/building/{kind}/0" in check["message"]


def test_2006_marks_what_is_not_confirmed():
    result = judge(frame(), 2006)
    assert checks(result, "drift")[0]["unverified"] is True
    assert "unverified" not in checks(result, "soft-story")[0]
    assert {"topic": "R0", "clause": "E.030-2006 art. 12"} in result["unverified"]
    assert judge(frame(), 2026)["unverified"] == []
