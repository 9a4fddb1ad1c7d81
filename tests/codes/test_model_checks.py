"""What a model needs before it can pass, and what it is warned of."""

import pytest

from tests.buildings import (
    box,
    checks,
    frame,
    judge,
    status,
    wall,
)


def test_a_complete_3d_model_passes_with_no_reinforcement():
    result = judge(frame(), 2026)
    assert result["verdict"] == "pass"
    assert "reinforcement" in result["scope"]
    assert checks(result, "drift")[0]["clause"] == "E.030-2026 art. 51"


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
