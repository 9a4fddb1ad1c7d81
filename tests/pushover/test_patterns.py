"""Load patterns, and the warnings that one is not enough, against closed forms."""

import math

import pytest
from pytest import approx

from tests.buildings import (
    checks,
    column_stiffness,
    status,
)
from tests.pushover.buildings import (
    gaps,
    given,
    on_columns,
    push,
)
from tests.pushover.by_hand import (
    G,
)


@pytest.mark.parametrize(
    ("pattern", "upper"), [("uniform", 1 / 2), ("code", 2 / 3), ("mode", (math.sqrt(5) - 1) / 2)]
)
def test_the_patterns(pattern, upper):
    """Two equal stories have the golden ratio as their mode. The upper one yields at 8 × 9/3."""
    building = given(stiffness=(1, 1))
    building["hinges"] = on_columns(["N2"], moment=9)
    result = push(building, pattern=pattern, cracked=False)
    own = result["x"]
    assert own["pattern"] == approx([1 - upper, upper], 2e-3)
    assert own["peak_shear"] == approx(24 / upper, 2e-3)
    assert (own["participation"], own["mass_ratio"]) == approx((1.1708, 0.9472), 1e-3)
    (mechanism,) = checks(result, "story-mechanism")
    assert (mechanism["status"], mechanism["story"]) == ("warning", "N2")
    assert status(result, "higher-modes", direction="x") == "pass"


def test_a_frame_that_stays_elastic_has_no_story_mechanism():
    assert status(push(given(1e3, (1, 1), shear=1e4)), "story-mechanism") == "pass"


def test_a_long_period_is_warned_of():
    result = push(given(weight=400, stiffness=(0.15,)), cracked=False)
    period = 2 * math.pi * math.sqrt(400 / G / (0.6 * column_stiffness()))
    assert result["x"]["period"] == approx(period, 1e-3)
    assert period > 1
    assert status(result, "higher-modes", direction="x") == "warning"


def test_a_second_mode_with_half_of_the_mass_is_warned_of():
    """On a story 50 times as stiff the modes hold 0.52 and 0.48: √(0.52² + 0.48²)/0.52 = 1.36."""
    result = push(given(stiffness=(50, 1)), cracked=False)
    (check,) = checks(result, "higher-modes", direction="x")
    assert (check["status"], "1.36 times" in check["message"]) == ("warning", True)


def test_a_top_that_moves_against_the_main_mode_is_not_pushed():
    """Its own period is longer than the building's, so the main mode is the second."""
    building = given(stiffness=(1, 0.004))
    building["stories"][1]["weight"] = 1
    result = push(building, cracked=False)
    assert "does not follow the main mode" in gaps(result, "performance-point")
    assert result["verdict"] == "incomplete"
