"""A correct report raises nothing, and each slip put into it is found and named.

The report is worked by hand in `by_hand.py`; so are the slips here.
"""

from pathlib import Path

import pytest
from pytest import approx

import kuyuy
from tests.buildings import column_of, factor, status
from tests.review.by_hand import HEIGHTS, WEIGHTS, correct
from tests.review.submissions import YEARS, parts, scaled
from tests.review.typed import found, ids, reviewed


@pytest.mark.parametrize("irregular", [False, True])
@pytest.mark.parametrize("year", YEARS)
def test_a_correct_report_raises_nothing_and_tables_alone_never_pass(year, irregular):
    report = correct(year, irregular)
    result = reviewed(report)
    assert (result["review"]["discrepancies"], result["review"]["unchecked"]) == ([], [])
    for name in ("drift", "modal-mass", "minimum-shear", "torsional", "submitted-values"):
        assert status(result, name) == "pass", name
    assert column_of(result["review"]["x"], "drift") == approx(
        parts(report)[1]["dynamic_drift"], abs=6e-5
    )
    assert result["verdict"] == "incomplete"


def test_units_do_not_matter():
    report = correct()
    case, claims = parts(report)
    case["shear"] = [f"{9.80665 * shear:.2f} kN" for shear in case["shear"]]
    case["displacement"] = [
        f"{1000 * move:.2f} mm".replace(".", ",") for move in case["displacement"]
    ]
    claims["static_base_shear"] = f"{1000 * claims['static_base_shear']:.0f} kgf"
    assert ids(reviewed(report)) == set()


@pytest.mark.parametrize(
    ("key", "by", "effect", "words"),
    [
        ("dynamic_drift", 0.75 / 0.85, "unsafe", "0.75·R"),
        ("dynamic_drift", 1 / 0.85, "conservative", "the whole R"),
        ("dynamic_drift", 6 / 7, "unsafe", "other direction's R"),
        ("dynamic_drift", 1 / 0.9, "conservative", "R0"),
        ("dynamic_drift", 1 / (0.85 * 6.3), "unsafe", "not amplified"),
        ("dynamic_drift", HEIGHTS, "clears", "not divided by the story's height"),
        ("static_base_shear", 0.9, "fails", "R0 in place of R"),
        ("spectrum_scale", 1 / 9.81, "fails", "Gravity is left out"),
        ("R0", 8 / 7, "fails", "rc-frame"),
        ("period", 1 / 0.85, "fails", "without the factor 0.85"),
        ("drift_limit", 10 / 7, "unsafe", "timber"),
        ("top_displacement", 1 / (0.85 * 6.3), "unsafe", "not amplified"),
    ],
)
def test_a_slip_in_one_value(key, by, effect, words):
    report = correct(irregular=True)
    claims = parts(report)[1]
    claims[key] = scaled(claims[key], by)
    if key == "dynamic_drift":
        claims[key] = scaled(parts(report)[0]["drift"], 0.85 * 6.3 * by)
        del claims["displacement_multiplier"]
    item = found(reviewed(report), key, "x")
    assert (item["effect"], words in item["slip"]) == (effect, True), item


@pytest.mark.parametrize(
    ("shares", "words"),
    [
        (WEIGHTS * HEIGHTS, "Story heights"),
        (WEIGHTS, "weights alone"),
        ((WEIGHTS * HEIGHTS.cumsum())[::-1], "upside down"),
    ],
)
def test_a_slip_in_the_static_forces(shares, words):
    report = correct()
    claims = parts(report, "y")[1]
    claims["static_force"] = scaled(shares / shares.sum(), claims["static_base_shear"])
    result = reviewed(report)
    assert words in found(result, "static_force", "y", effect="fails")["slip"]
    assert (status(result, "submitted-values"), result["verdict"]) == ("fail", "fail")


def test_torsion_that_the_author_missed_lowers_R_and_everything_follows():
    report = correct()
    case, claims = parts(report)
    case["average_drift"] = scaled(case["drift"], 1 / 1.35)
    del claims["torsion_ratio"]
    result = reviewed(report)
    assert (factor(result, "torsional"), result["x"]["R"], result["review"]["y"]["R"]) == (
        0.75,
        5.25,
        4.5,
    )
    assert ids(result, causes_only=True) == {"Ip", "regular"}
    assert found(result, "Ip")["slip"] == "The torsional irregularity is missed."
    assert column_of(result["review"]["x"], "drift") == approx(
        scaled(case["drift"], 0.85 * 7), 1e-3
    )


def test_an_R_stated_without_its_factors_declares_an_irregularity():
    report = correct(irregular=True)
    for key in ("Ia", "Ip", "regular"):
        del report["submitted"]["claimed"][key]
    result = reviewed(report)
    assert (ids(result), result["review"]["x"]["R"]) == (set(), approx(6.3))


def test_an_analysis_run_in_the_wrong_zone_is_scaled_up():
    report = correct()
    report["site"]["zone"] = 3
    low = column_of(reviewed(correct())["review"]["x"], "drift")
    assert column_of(reviewed(report)["review"]["x"], "drift") == approx(scaled(low, 35 / 45), 1e-4)
    assert found(reviewed(report), "Z")["effect"] == "conservative"
    report["site"] = {"zone": 4, "soil": "S2"}
    result = reviewed(report)
    assert found(result, "Tp", effect="fails")["slip"] == "It is the value for soil S1."
    assert result["review"]["x"]["max_drift"] > 1.2 * max(low)


def test_rounding_does_not_hide_a_drift_just_over_the_limit():
    report = correct()
    case, claims = parts(report)
    case["drift"][1], claims["dynamic_drift"][1] = 0.00134, 0.007  # 5.25 times it is 0.007035
    case["average_drift"][1] = 0.00134 / 1.12
    result = reviewed(report)
    assert found(result, "dynamic_drift", "x", effect="fails")["story"] == "N2"
    assert found(result, "drift_passes")["effect"] == "fails"


def test_the_example_has_its_two_slips_and_its_tables_have_none():
    examples = Path(__file__).parents[2] / "examples"
    result = reviewed(kuyuy.read_json((examples / "report-review.json").read_bytes()))
    assert ids(result) == {"static_force x", "dynamic_drift x"}
    report = correct()
    tables = kuyuy.import_files(sorted((examples / "tables").glob("*.csv")))
    tables["building"]["system"] = report["building"]["system"]
    tables["submitted"]["claimed"] = report["submitted"]["claimed"]
    assert ids(reviewed(report | tables)) == set()
