"""Kuyuy's own results, submitted beside the same model and beside another."""

import pytest
from pytest import approx

from tests.buildings import frame, request, status
from tests.review.submissions import YEARS, scaled, submission_of
from tests.review.typed import found, ids, reviewed


@pytest.mark.parametrize("year", YEARS)
def test_beside_a_model_the_same_results_agree(year):
    model = request(frame(), year)
    own = reviewed(model)
    result = reviewed(model | {"submitted": submission_of(own)})
    assert (ids(result), result["verdict"], result["x"]) == (set(), own["verdict"], own["x"])
    rows = result["review"]["against_model"]
    assert {row["id"] for row in rows} == {
        *("weight", "mode_1", "mode_2", "mode_3", "period", "dynamic_shear", "dynamic_drift")
    }
    assert [row["ratio"] for row in rows] == approx([1] * len(rows), abs=0.02)


def test_a_stiffer_and_lighter_submission_does_not_rescue_a_model():
    model = request(frame(column=0.3))
    submitted = submission_of(reviewed(request(frame(column=0.6))))
    submitted["weight"] = scaled(submitted["weight"], 0.6)
    result = reviewed(model | {"submitted": submitted})
    assert (status(result, "drift"), result["verdict"]) == ("fail", "fail")
    assert found(result, "model_dynamic_drift", "x")["effect"] == "fails"
    assert {found(result, name)["effect"] for name in ("model_period", "model_weight")} == {
        "unsafe"
    }
