"""The norm's checks on the report of `by_hand.py`: what fails them, and what cannot pass."""

import numpy as np
import pytest
from pytest import approx

import kuyuy
from tests.buildings import checks, factor, faults, status
from tests.review.by_hand import correct
from tests.review.submissions import parts, scaled, unclaimed
from tests.review.typed import reviewed


def test_torsion_does_not_count_in_a_building_that_drifts_little():
    report = unclaimed()
    case = parts(report, "y")[0]
    assert 0.75 * 6 * max(case["drift"]) < 0.0035
    case["average_drift"] = scaled(case["drift"], 1 / 1.6)
    assert status(reviewed(report), "torsional") == "pass"


def test_an_extreme_soft_story_is_barred():
    report = unclaimed()
    parts(report)[0]["stiffness"][0] = 0.55 * parts(report)[0]["stiffness"][1]
    result = reviewed(report)
    assert (factor(result, "soft-story"), status(result, "irregularity-restrictions")) == (
        0.5,
        "fail",
    )


@pytest.mark.parametrize(
    "edit",
    [
        lambda s, case: [case.pop(key) for key in ("drift", "displacement")],
        lambda s, case: case["drift"].__setitem__(2, None),
        lambda s, case: case["drift"].__setitem__(2, 0),
        lambda s, case: case.update(shear=scaled(case["shear"], 0.6)),
        lambda s, case: case.update(displacement=scaled(case["displacement"], 0.1)),
        lambda s, case: s["claimed"].update(eccentricity=0),
    ],
    ids=["no edge", "a gap", "a zero", "low shear", "low sway", "no eccentricity"],
)
def test_drifts_that_cannot_be_trusted_do_not_pass(edit):
    report = unclaimed()
    edit(report["submitted"], parts(report)[0])
    assert status(reviewed(report), "drift", direction="x") == "not_evaluated"


def test_static_drifts_do_not_pass_where_the_static_method_is_not_allowed():
    report = unclaimed()
    report["submitted"]["x"] = {"static": {"drift": [0.001] * 6}}
    assert status(reviewed(report), "drift", direction="x") == "pass"
    report["submitted"]["claimed"]["Ip"] = 0.9
    assert status(reviewed(report), "drift", direction="x") == "not_evaluated"
    report["submitted"]["claimed"]["method"] = "static"
    assert status(reviewed(report), "static-method") == "fail"


def test_amplified_drifts_alone_are_checked():
    report = correct(irregular=True)
    claims = parts(report)[1]
    del report["submitted"]["x"]
    claims |= {"dynamic_drift": [0.0065] * 6, "displacement_multiplier": 0.75 * 6.3}
    result = reviewed(report)
    assert checks(result, "drift", direction="x")[0]["value"] == approx(0.0065 * 0.85 / 0.75)
    assert "dynamic_drift" in [item["id"] for item in result["review"]["unchecked"]]


def test_the_30_percent_of_2026_is_added_or_bounded():
    report = unclaimed(2026)
    x, y = parts(report)[0], parts(report, "y")[0]
    x["includes_orthogonal"], x["drift"][1] = False, 0.00133
    x["average_drift"][1] = 0.00133 / 1.12
    assert checks(reviewed(report), "drift", direction="x", story="N2")[0]["status"] == (
        "not_evaluated"
    )
    y["cross_drift"] = [0.001] * 6
    (check,) = checks(reviewed(report), "drift", direction="x", story="N2")
    assert (check["status"], check["value"]) == ("fail", approx(np.hypot(5.25 * 0.00133, 0.00135)))


def test_too_few_modes_and_an_unknown_scale_factor():
    report = unclaimed()
    report["submitted"]["modes"] = report["submitted"]["modes"][:4]
    report["submitted"]["claimed"] = {"Ia": 1, "Ip": 0.9}
    result = reviewed(report)
    assert status(result, "modal-mass") == "fail"
    assert status(result, "minimum-shear", direction="x") == "not_evaluated"


def test_the_walls_share_confirms_or_refutes_the_system():
    report = unclaimed()
    report["submitted"]["x"] |= {"wall_shear": 170, "total_shear": 200}
    report["submitted"]["y"] |= {"wall_shear": 240, "total_shear": 280}
    result = reviewed(report)
    assert [status(result, "system", direction=axis) for axis in "xy"] == ["fail", "pass"]


def test_another_edition_makes_its_checks_and_leaves_the_claims():
    report = correct(2018, irregular=True)
    report["codes"].append({"id": "e030-2016"})
    own, other = (result["review"] for result in kuyuy.analyze(report)["results"])
    assert other["x"]["max_drift"] == approx(own["x"]["max_drift"] / 0.85)
    assert (other["claims_reviewed"], other["agreed"], other["discrepancies"]) == (False, [], [])


def test_an_R_that_is_not_stated_is_an_assumption():
    report = correct()
    del report["submitted"]["claimed"]
    assert "does not say what R it ran with along X; 7" in " ".join(reviewed(report)["assumptions"])


def test_blocks_are_reviewed_apart():
    report = correct()
    report["building"]["blocks"] = [{"name": "A"}, {"name": "B"}]
    report["building"]["joints"] = [{"between": ["A", "B"], "gap": 0.11, "direction": "x"}]
    assert "Name one of" in faults(report)["/submitted/block"]
    one = report["submitted"]
    report["submitted"] = one | {"block": "A", "others": [one | {"block": "B"}]}
    result = reviewed(report)
    assert [block["review"]["discrepancies"] for block in result["blocks"]] == [[], []]
    top = 5.25 * one["x"]["dynamic"]["displacement"][-1]
    assert checks(result, "joint")[0]["limit"] == approx(max(4 / 3 * top, 0.006 * 17.6))


@pytest.mark.parametrize(("top", "expected"), [(0.02, "pass"), (None, "not_evaluated")])
def test_a_setback_needs_the_displacement_of_the_top_floor(top, expected):
    """The gap of 1 m holds 2/3 × 5.25 × 0.02 m, but a top that is left out may move any amount."""
    report = unclaimed()
    report["building"]["setback"] = {"x": 1}
    parts(report)[0]["displacement"][-1] = top
    assert status(reviewed(report), "setback", direction="x") == expected
